//! The lessons, compiled in so that an installed program has them.

use super::{FileError, Opened};

/// A file of the `sessions` folder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bundled {
    pub name: &'static str,
    text: &'static str,
}

impl Bundled {
    pub fn open(&self) -> Result<Opened, FileError> {
        Opened::from_bytes(self.name, self.text.as_bytes())
    }
}

macro_rules! bundle {
    ($($name:literal,)*) => {
        &[$(Bundled {
            name: concat!($name, ".ron"),
            text: include_str!(concat!("../../sessions/", $name, ".ron")),
        }),*]
    };
}

/// The lessons in teaching order.
pub const BUNDLED: &[Bundled] = bundle![
    "01-first-run",
    "02-carry-over",
    "03-pathological-start",
    "04-long-wait",
    "05-worked-stall",
    "06-two-inputs",
    "07-root-times-root",
    "08-four-floors",
    "09-first-real-run",
    "10-root-two-squared",
    "11-complex-run",
    "12-complex-boundary",
    "13-digits",
    "14-base-three-halves",
    "15-terms-that-stay-small",
    "16-terms-that-grow",
    "17-three-machines",
    "18-a-stall-further-in",
];
