//! The machine's certain answer, to stand beside a method's.

use std::sync::Arc;

use super::{Arguments, MethodError, Walkthrough};
use crate::machine::{Goal, Machine, PATIENCE, Status};
use crate::notation::{Part, ProblemText};
use crate::number::Gauss;
use crate::report::numbers::{self, grouped};
use crate::system::{System, Term};

/// How many terms of a list are written in a sentence.
const SHOWN: usize = 16;

/// `[3; 7, 15, …]`, with `…` if there is more or if `goes_on`.
fn listed(terms: impl IntoIterator<Item = String>, goes_on: bool) -> String {
    let mut items: Vec<String> = terms.into_iter().take(SHOWN + 1).collect();
    if goes_on || items.len() > SHOWN {
        items.truncate(SHOWN);
        items.push("…".into());
    }
    format!("[{}]", items.join(", ").replacen(',', ";", 1))
}

pub(super) fn integers(terms: &[Gauss], goes_on: bool) -> String {
    listed(
        terms.iter().map(|term| term.written(numbers::brief)),
        goes_on,
    )
}

/// Terms that the machine is certain of.
#[derive(Clone, Debug)]
pub(super) struct Certain {
    pub terms: Vec<Term>,
    system: System,
    is_whole: bool,
    is_settled: bool,
}

impl Certain {
    pub(super) fn problem(expression: &str, x: &str, system: &System) -> ProblemText {
        ProblemText::default()
            .with(Part::Expression, expression)
            .with(Part::X, x)
            .with(Part::System, system.to_string())
    }

    /// Runs the machine for `count` terms, settling a stall where it can.
    pub(super) fn of(problem: &ProblemText, count: usize) -> Result<Self, MethodError> {
        let mut machine = Machine::new(Arc::new(
            problem
                .read()
                .map_err(|wrong| MethodError::Other(wrong.error.message))?,
        ));
        let outcome = machine.run(Goal {
            terms: count,
            patience: PATIENCE,
            settle: true,
        });
        let outcome = outcome.map_err(|cause| MethodError::Other(cause.to_string()))?;
        let (terms, system) = (
            machine.output().to_vec(),
            machine.problem().target().clone(),
        );
        Ok(Self {
            terms,
            system,
            is_whole: outcome.status == Status::Finished,
            is_settled: outcome.settled.is_some(),
        })
    }

    pub(super) fn listed(&self) -> String {
        let shown = self
            .terms
            .iter()
            .map(|term| numbers::term(&self.system, term).to_string());
        let list = listed(shown, !self.is_whole);
        if self.system.digits().is_some() {
            list.replace(';', ",")
        } else {
            list
        }
    }

    pub(super) fn sentence(&self) -> String {
        format!(
            "The machine: {}{}",
            self.listed(),
            if self.is_settled {
                ", settled after a stall"
            } else {
                ""
            }
        )
    }

    /// The first index at which `terms` are known to differ from the certain ones.
    pub(super) fn departure(&self, terms: &[Gauss]) -> Option<usize> {
        let differs = terms
            .iter()
            .zip(&self.terms)
            .position(|(own, certain)| *own != certain.integer);
        // Digits after the last one of a finished expansion are zeros.
        let is_extra = |index: &usize| self.system.digits().is_none() || !terms[*index].is_zero();
        differs.or((self.terms.len()..terms.len())
            .find(is_extra)
            .filter(|_| self.is_whole))
    }
}

impl Walkthrough {
    /// Gives the method's terms and the machine's as the result, and says where they part.
    pub(super) fn conclude(&mut self, terms: &[Gauss], goes_on: bool, certain: &Certain) {
        self.conclude_as("This method", terms, goes_on, certain);
    }

    /// The same, with another name for the method's terms.
    pub(super) fn conclude_as(
        &mut self,
        name: &str,
        terms: &[Gauss],
        goes_on: bool,
        certain: &Certain,
    ) {
        let departure = certain.departure(terms);
        let own = integers(terms, goes_on);
        let own = if certain.system.digits().is_some() {
            own.replace(';', ",") + ", from the lowest digit"
        } else {
            own
        };
        let verdict = match departure {
            Some(index) => {
                let right = certain.terms.get(index).map_or("nothing".into(), |term| {
                    numbers::term(&certain.system, term).to_string()
                });
                format!(
                    "They part at term {} (index {index}): {} for {right}.",
                    grouped(index + 1),
                    terms[index].written(numbers::brief)
                )
            }
            None => format!(
                "They agree on {}.",
                numbers::counted(terms.len().min(certain.terms.len()), "term")
            ),
        };
        self.answers
            .extend([format!("{name}: {own}"), certain.sentence(), verdict]);
        self.fact(
            "terms",
            terms.iter().map(Gauss::to_string).collect::<Vec<_>>(),
        );
        self.fact("certain", certain.system.show_all(&certain.terms));
        self.fact("departs", departure);
    }
}

/// The first terms of an input.
#[derive(Clone, Debug)]
pub(super) struct Beginning {
    pub terms: Vec<Gauss>,
    /// The shift of a stream of digits.
    pub shift: i64,
    pub goes_on: bool,
}

impl Arguments {
    /// As many terms of the input `name` as the argument `terms` asks for.
    pub(super) fn beginning(
        &self,
        name: &'static str,
        system: &System,
    ) -> Result<Beginning, MethodError> {
        let (mut input, count) = (self.input(name, system)?, self.terms()?);
        input.fetch(count);
        let known = &input.known()[..count.min(input.known().len())];
        known
            .iter()
            .try_for_each(|term| self.check_size(name, term.integer.bits()))?;
        let terms = known.iter().map(|term| term.integer.clone()).collect();
        Ok(Beginning {
            terms,
            shift: known.first().map_or(0, |first| first.exponent),
            goes_on: !input.ends_within(count),
        })
    }
}
