//! Parameters and helpers shared by `table` and `unfold`, which show a direct expansion.

use super::compare::MachineTerms;
use super::parameter::{Optional, Parameter};
use super::parsers::{AnyBase, AnySystem};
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

/// Parses the system and its base together, as in a problem.
pub(super) fn system(arguments: &Arguments) -> Result<System, MethodError> {
    let p = arguments.given(&P);
    let mut text = ProblemText::default().with(Part::System, arguments.text(&SYSTEM));
    if let Some(p) = p {
        text.set(Part::Base, arguments.text(p));
    }
    let [system, _] = text.systems().map_err(|failure| match (failure.part, p) {
        (Part::Base, Some(p)) => arguments.error(p, failure.error),
        _ => arguments.error(&SYSTEM, failure.error),
    })?;
    Ok(system)
}

impl Walkthrough {
    /// Adds the first terms of a value, and the machine's, to the JSON. Returns the machine's.
    ///
    /// No machine outputs the terms of a `NearFloor`. The direct terms are as certain, so they are
    /// then recorded for both, and the result is `None`.
    pub(super) fn record_direct(
        &mut self,
        value: &str,
        system: &System,
        terms: &[Term],
    ) -> Result<Option<MachineTerms>, MethodError> {
        let by_machine = match system.near_floor() {
            Some(_) => None,
            None => Some(MachineTerms::of_value(value, system, terms.len())?),
        };
        let certain = by_machine.as_ref().map_or(terms, |certain| &certain.terms);
        self.fact("terms", system.show_all(terms));
        self.fact("certain", system.show_all(certain));
        Ok(by_machine)
    }
}
