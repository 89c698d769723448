//! The machine's certain answer, to stand beside a method's.

use super::terms::{Integers, Items};
use super::{MethodError, Walkthrough};
use crate::machine::{Goal, Network, PATIENCE, Status};
use crate::notation::{Part, ProblemText};
use crate::number::Gauss;
use crate::report::numbers;
use crate::system::{System, Term, Writing};
use crate::text::{Math, Phrase, counted, grouped, phrase};
use crate::value::Nature;

pub(super) fn problem(expression: &str, x: &str, system: &System) -> ProblemText {
    ProblemText::default()
        .with(Part::Expression, expression)
        .with(Part::X, x)
        .with(Part::System, system.to_string())
}

/// Whether a network that has reached its goal has no further term. It may find that out only by
/// looking for one. Only a rational's expansion can end.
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
pub(super) struct Certain {
    pub terms: Vec<Term>,
    system: System,
    is_whole: bool,
    is_settled: bool,
}

impl Certain {
    /// Runs the machine for `count` terms, settling a stall where it can.
    pub(super) fn of(problem: &ProblemText, count: usize) -> Result<Self, MethodError> {
        let mut network = problem
            .read()
            .map_err(|wrong| MethodError::Other(wrong.error.message))?;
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

    /// The same for the expansion of x itself.
    pub(super) fn of_value(x: &str, system: &System, count: usize) -> Result<Self, MethodError> {
        Self::of(&problem("x", x, system), count)
    }

    pub(super) fn listed(&self) -> Math {
        Items::of_terms(&self.system, &self.terms, !self.is_whole).in_system(&self.system)
    }

    pub(super) fn sentence(&self) -> Phrase {
        let mut sentence = phrase!("The machine: {terms}", terms = self.listed());
        if self.is_settled {
            sentence += ", settled after a stall";
        }
        sentence
    }

    /// The first index at which `terms` are known to differ from the certain ones.
    pub(super) fn departure(&self, terms: &[Gauss]) -> Option<usize> {
        let differs = |(index, own): (usize, &Gauss)| match self.terms.get(index) {
            Some(certain) => *own != certain.number(),
            None => self.is_whole && !self.may_follow_the_end(own),
        };
        terms.iter().enumerate().position(differs)
    }

    /// The digits after the last one of a finished expansion are zeros.
    fn may_follow_the_end(&self, term: &Gauss) -> bool {
        match self.system.writing() {
            Writing::List => false,
            Writing::Word(_) => term.is_zero(),
        }
    }

    /// Says where `terms` part from the certain ones, or how far they agree.
    fn verdict(&self, terms: &[Gauss]) -> Phrase {
        let Some(index) = self.departure(terms) else {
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
    /// Gives the method's terms and the machine's as the result, and says where they part.
    pub(super) fn conclude(&mut self, found: &Integers, certain: &Certain) {
        self.conclude_as(phrase!("This method"), found, certain);
    }

    /// The same, with another name for the method's terms.
    pub(super) fn conclude_as(&mut self, name: Phrase, found: &Integers, certain: &Certain) {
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

    /// Gives both lists to scripts, and where they part.
    pub(super) fn record(&mut self, found: &Integers, certain: &Certain) {
        self.fact("terms", found.texts());
        self.fact("certain", certain.system.show_all(&certain.terms));
        self.fact("departs", certain.departure(&found.terms));
    }
}
