//! Records that an earlier release wrote with another meaning.

use crate::notation::{Part, with_repeating_decimals_as_products};
use crate::session::{Replay, Script};

fn replays_whole(script: &Script) -> bool {
    let Ok(replay) = Replay::new(script.clone()) else {
        return false;
    };
    let (_, flaw) = replay.finish();
    flaw.is_none()
}

/// Release 0.1.0 read `0.1(6)` as 0.1·6. This is the script with such products spelt out, if its
/// moves and terms are those of the products and not of the repeating decimals.
pub fn with_old_products(script: &Script) -> Option<Script> {
    let mut old = script.clone();
    for part in Part::ALL {
        old.problem.set(
            part,
            with_repeating_decimals_as_products(script.problem.get(part)),
        );
    }
    (old != *script && !replays_whole(script) && replays_whole(&old)).then_some(old)
}
