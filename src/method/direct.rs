//! What the methods share that follow a direct expansion, in any system.

use super::compare::Certain;
use super::parameter::{Optional, Parameter};
use super::readers::{AnyBase, AnySystem};
use super::{Arguments, MethodError, Walkthrough};
use crate::notation::{Part, ProblemText};
use crate::system::{System, Term};

pub(super) const SYSTEM: Parameter<AnySystem> = Parameter::defaulted(
    "system",
    "The number system, as NAME or NAME:BASE",
    AnySystem,
    ProblemText::DEFAULT_SYSTEM,
);
pub(super) const P: Optional<AnyBase> =
    Optional::new("p", "The prime, where the name has none", AnyBase);

/// The system and its base are read together, as those of a problem are.
pub(super) fn system(arguments: &Arguments) -> Result<System, MethodError> {
    let p = arguments.given(&P);
    let mut text = ProblemText::default().with(Part::System, arguments.text(&SYSTEM));
    if let Some(p) = p {
        text.set(Part::Base, arguments.text(p));
    }
    let [system, _] = text.systems().map_err(|wrong| match (wrong.part, p) {
        (Part::Base, Some(p)) => arguments.refuse(p, wrong.error),
        _ => arguments.refuse(&SYSTEM, wrong.error),
    })?;
    Ok(system)
}

impl Walkthrough {
    /// Gives scripts these first terms of a value, and the machine's, which it also returns.
    ///
    /// No machine outputs the terms of a floor that needs the exact value. The direct ones are as
    /// certain, and stand for both.
    pub(super) fn record_direct(
        &mut self,
        value: &str,
        system: &System,
        terms: &[Term],
    ) -> Result<Option<Certain>, MethodError> {
        let by_machine = match system.near_floor() {
            Some(_) => None,
            None => Some(Certain::of_value(value, system, terms.len())?),
        };
        let certain = by_machine.as_ref().map_or(terms, |certain| &certain.terms);
        self.fact("terms", system.show_all(terms));
        self.fact("certain", system.show_all(certain));
        Ok(by_machine)
    }
}
