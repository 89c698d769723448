//! Runs the machine on a method's problem, and compares the two lists of terms.

use super::terms::{Integers, ShortList};
use super::{MethodError, Walkthrough};
use crate::explain::numbers;
use crate::machine::{Goal, Network, PATIENCE, Status};
use crate::notation::{Part, ProblemText};
use crate::number::Gauss;
use crate::system::{System, Term, Writing};
use crate::text::{Math, Phrase, counted, grouped, phrase};
use crate::value::Nature;

pub(super) fn problem(expression: &str, x: &str, system: &System) -> ProblemText {
    ProblemText::default()
        .with(Part::Expression, expression)
        .with(Part::X, x)
        .with(Part::System, system.to_string())
}

/// Whether a network that has reached its goal has no further term, which it may learn only by
/// running on. Only a rational's expansion can end.
fn ends_here(network: &mut Network, reached: Goal) -> bool {
    let truth = network.result().problem().truth();
    if truth.is_none_or(|truth| truth.value().nature() != Nature::Rational) {
        return false;
    }
    let one_more = Goal {
        terms: reached.terms + 1,
        ..reached
    };
    let outcome = network.run(one_more);
    outcome.is_ok_and(|outcome| outcome.status == Status::Finished)
        && network.result().output().len() == reached.terms
}

/// Terms that the machine is certain of.
#[derive(Clone, Debug)]
pub(super) struct MachineTerms {
    pub terms: Vec<Term>,
    system: System,
    is_whole: bool,
    is_settled: bool,
}

impl MachineTerms {
    /// Runs the machine for `count` terms, settling a stall where it can.
    pub(super) fn run(problem: &ProblemText, count: usize) -> Result<Self, MethodError> {
        let mut network = problem
            .read()
            .map_err(|failure| MethodError::Other(failure.error.message))?;
        let goal = Goal {
            terms: count,
            patience: PATIENCE,
            settle: true,
        };
        let outcome = network
            .run(goal)
            .map_err(|cause| MethodError::Other(cause.to_string()))?;
        let terms = network.result().output().to_vec();
        let is_whole = match outcome.status {
            Status::Finished => true,
            Status::Enough => ends_here(&mut network, goal),
            Status::Stalled(_) | Status::Starved(_) => false,
        };
        Ok(Self {
            terms,
            system: network.result().problem().target().clone(),
            is_whole,
            is_settled: outcome.settled.is_some(),
        })
    }

    /// Runs the machine on the expression `x`, which expands the value itself.
    pub(super) fn of_value(x: &str, system: &System, count: usize) -> Result<Self, MethodError> {
        Self::run(&problem("x", x, system), count)
    }

    pub(super) fn listed(&self) -> Math {
        ShortList::of_terms(&self.system, &self.terms, !self.is_whole).in_system(&self.system)
    }

    pub(super) fn sentence(&self) -> Phrase {
        let mut sentence = phrase!("The machine: {terms}", terms = self.listed());
        if self.is_settled {
            sentence += ", settled after a stall";
        }
        sentence
    }

    /// Returns the first index at which `terms` are known to differ from the machine's.
    pub(super) fn mismatch(&self, terms: &[Gauss]) -> Option<usize> {
        let differs = |(index, own): (usize, &Gauss)| match self.terms.get(index) {
            Some(certain) => *own != certain.number(),
            None => self.is_whole && !self.may_follow_the_end(own),
        };
        terms.iter().enumerate().position(differs)
    }

    /// Whether `term` can stand after the end of the expansion, as only the digit 0 can.
    fn may_follow_the_end(&self, term: &Gauss) -> bool {
        match self.system.writing() {
            Writing::List => false,
            Writing::Word(_) => term.is_zero(),
        }
    }

    /// Returns a sentence on where `terms` first differ from the machine's, or how far they agree.
    fn verdict(&self, terms: &[Gauss]) -> Phrase {
        let Some(index) = self.mismatch(terms) else {
            let count = counted(terms.len().min(self.terms.len()), "term");
            return phrase!("They agree on {count}.", count);
        };
        let right = match self.terms.get(index) {
            Some(term) => numbers::term(&self.system, term).into(),
            None => phrase!("nothing"),
        };
        phrase!(
            "They part at term {place} (index {index}): {own} for {right}.",
            place = grouped(index + 1),
            index,
            own = Gauss::math(&terms[index]),
            right
        )
    }
}

impl Walkthrough {
    /// Adds the result: the method's terms, the machine's, and where they first differ.
    pub(super) fn conclude(&mut self, found: &Integers, certain: &MachineTerms) {
        self.conclude_as(phrase!("This method"), found, certain);
    }

    /// Like `conclude`, with `name` as the label of the method's terms.
    pub(super) fn conclude_as(&mut self, name: Phrase, found: &Integers, certain: &MachineTerms) {
        let system = &certain.system;
        let list = found.items().in_system(system);
        self.answer(match system.writing() {
            Writing::List => phrase!("{name}: {list}", name, list),
            Writing::Word(_) => phrase!("{name}: {list}, from the lowest digit", name, list),
        });
        self.answer(certain.sentence());
        self.answer(certain.verdict(&found.terms));
        self.record(found, certain);
    }

    /// Adds both lists, and the index of their first difference, to the JSON.
    pub(super) fn record(&mut self, found: &Integers, certain: &MachineTerms) {
        self.fact("terms", found.texts());
        self.fact("certain", certain.system.show_all(&certain.terms));
        self.fact("departs", certain.mismatch(&found.terms));
    }
}
