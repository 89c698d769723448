//! The subset of the systems that a method or a form accepts.

use super::{Base, SYSTEMS, SystemKind, Writing};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SystemRange {
    Any,
    /// All continued fractions.
    Fractions,
    /// The continued fractions whose step is α = t + 1/α′.
    SimpleFractions,
    Digits,
    Named(&'static [&'static str]),
}

impl SystemRange {
    pub fn kinds(self) -> impl Iterator<Item = &'static SystemKind> {
        SYSTEMS.iter().filter(move |kind| self.has(kind))
    }

    fn has(self, kind: &SystemKind) -> bool {
        let Ok(system) = kind.over(Base::DEFAULT) else {
            return self == Self::Any;
        };
        let writes_lists = system.writing() == Writing::List;
        match self {
            Self::Any => true,
            Self::Fractions => writes_lists,
            Self::SimpleFractions => writes_lists && system.is_simple_quotient(),
            Self::Digits => !writes_lists,
            Self::Named(names) => names.contains(&kind.name),
        }
    }
}
