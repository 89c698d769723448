//! Which of the systems something takes.

use super::{Base, SYSTEMS, SystemKind, Writing};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SystemRange {
    Any,
    /// Those of continued fractions.
    Fractions,
    Digits,
    Named(&'static [&'static str]),
}

impl SystemRange {
    pub fn kinds(self) -> impl Iterator<Item = &'static SystemKind> {
        SYSTEMS.iter().filter(move |kind| self.has(kind))
    }

    fn has(self, kind: &SystemKind) -> bool {
        let writes_lists = || {
            let system = kind.over(Base::DEFAULT);
            system.is_ok_and(|system| system.writing() == Writing::List)
        };
        match self {
            Self::Any => true,
            Self::Fractions => writes_lists(),
            Self::Digits => !writes_lists(),
            Self::Named(names) => names.contains(&kind.name),
        }
    }
}
