//! `cargo bench`: the release program beside PARI/GP, and the workbench deep in a session.
//!
//! `cargo bench -- pari` and `cargo bench -- depth` run one part.

mod depth;
mod pari;
#[path = "../../tests/support/mod.rs"]
mod support;

use std::env;
use std::time::Duration;

fn median(mut times: Vec<Duration>) -> Duration {
    times.sort();
    times[times.len() / 2]
}

fn main() {
    let parts: Vec<String> = env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    let is_wanted = |part: &str| parts.is_empty() || parts.iter().any(|wanted| wanted == part);
    if is_wanted("pari") {
        pari::compare();
    }
    if is_wanted("depth") {
        depth::measure();
    }
}
