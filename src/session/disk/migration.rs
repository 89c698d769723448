//! Migrates records whose text had another meaning in an earlier release.

use crate::notation::{Part, with_repeating_decimals_as_products};
use crate::session::record::Script;
use crate::session::replay::Replay;

fn replays_without_error(script: &Script) -> bool {
    let replayed = Replay::new(script.clone()).map(Replay::finish);
    matches!(replayed, Ok((_, None)))
}

/// Release 0.1.0 read `0.1(6)` as 0.1·6. Returns the script with `0.1*(6)` in its place, if the
/// moves and terms fit the product and not the repeating decimal.
pub fn with_old_products(script: &Script) -> Option<Script> {
    let mut old = script.clone();
    for part in Part::ALL {
        let text = with_repeating_decimals_as_products(script.problem.get(part));
        old.problem.set(part, text);
    }
    (old != *script && !replays_without_error(script) && replays_without_error(&old)).then_some(old)
}
