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

    /// Returns the lesson that follows this one in the course.
    pub fn next(self) -> Option<Self> {
        let mut from_this = BUNDLED.iter().skip_while(|&&lesson| lesson != self);
        from_this.nth(1).copied()
    }
}

macro_rules! bundle {
    ($($name:literal,)*) => {
        &[$(Bundled {
            name: concat!($name, ".ron"),
            text: include_str!(concat!("../../../sessions/", $name, ".ron")),
        }),*]
    };
}

/// The lessons in teaching order.
pub const BUNDLED: &[Bundled] = bundle![
    "01-digits-that-grow",
    "02-continued-fraction",
    "03-five-adic-fraction",
    "04-a-period",
    "05-the-machine",
    "06-first-run",
    "07-carry-over",
    "08-pathological-start",
    "09-long-wait",
    "10-worked-stall",
    "11-the-exact-rule",
    "12-terms-that-grow",
    "13-two-inputs",
    "14-root-times-root",
    "15-a-square-root",
    "16-three-machines",
    "17-a-stall-further-in",
    "18-digits",
    "19-base-three-halves",
    "20-first-real-run",
    "21-root-two-squared",
    "22-complex-run",
    "23-complex-boundary",
];
