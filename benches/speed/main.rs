//! `cargo bench`: the release program beside PARI/GP and FLINT, and the workbench deep in a
//! session.
//!
//! `cargo bench -- beside` and `cargo bench -- depth` run one part.

mod beside;
mod depth;
mod programs;
#[path = "../../tests/support/mod.rs"]
mod support;

use std::time::Duration;
use std::{env, fs};

fn median(mut times: Vec<Duration>) -> Duration {
    times.sort();
    times[times.len() / 2]
}

/// The most memory that a process has had, while it runs. It reads Linux's /proc.
fn peak_megabytes(process: u32) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let (_, after_label) = status.split_once("VmHWM:")?;
    let kibibytes: f64 = after_label.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}

fn main() {
    let parts: Vec<String> = env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    let is_wanted = |part: &str| parts.is_empty() || parts.iter().any(|wanted| wanted == part);
    if is_wanted("beside") {
        beside::compare();
    }
    if is_wanted("depth") {
        depth::measure();
    }
}
