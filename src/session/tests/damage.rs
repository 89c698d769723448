//! Session files that are corrupted at random.

use proptest::prelude::*;

use super::{FROZEN, replayed};
use crate::testing::seeded;

/// A corruption of the bytes at some offset.
#[derive(Clone, Copy, Debug)]
enum Damage {
    Replace(u8),
    Drop { length: usize },
    Copy { from: usize, length: usize },
}

impl Damage {
    fn any() -> impl Strategy<Value = Self> {
        prop_oneof![
            any::<u8>().prop_map(Self::Replace),
            (0..12usize).prop_map(|length| Self::Drop { length }),
            (0..FROZEN.len(), 0..12usize).prop_map(|(from, length)| Self::Copy { from, length }),
        ]
    }

    fn apply(self, bytes: &mut Vec<u8>, at: usize) {
        let size = bytes.len();
        let at = at % size;
        match self {
            Self::Replace(byte) => bytes[at] = byte,
            Self::Drop { length } => {
                bytes.drain(at..size.min(at + length));
            }
            Self::Copy { from, length } => {
                let piece: Vec<u8> = bytes[from % size..].iter().copied().take(length).collect();
                bytes.splice(at..at, piece);
            }
        }
    }
}

/// Returns whether an error begins with `a.ron:LINE:COLUMN:`.
fn has_place(error: &str) -> bool {
    let is_counted = |number: &str| number.parse::<usize>().is_ok_and(|number| number > 0);
    match error.splitn(4, ':').collect::<Vec<_>>()[..] {
        ["a.ron", line, column, _] => is_counted(line) && is_counted(column),
        _ => false,
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_damage_gives_a_session_or_a_place(
        edits in prop::collection::vec((0..FROZEN.len(), Damage::any()), 1..4),
    ) {
        let mut bytes = FROZEN.as_bytes().to_vec();
        for (at, damage) in edits {
            damage.apply(&mut bytes, at);
        }
        if let Err(error) = replayed(&bytes) {
            prop_assert!(has_place(&error), "{error}");
        }
    }
}
