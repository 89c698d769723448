//! Stalls, and the proofs that the rule will never output again.

use std::fmt;

use super::rule::Head;
use super::{Case, Machine, Next, Outlook, Rule, Side};
use crate::number::Field;
use crate::number::square::Edge;
use crate::system::{Period, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StallKind {
    ShortDigits,
    Cancellation,
    Boundary,
    Slow,
}

impl StallKind {
    /// The name that scripts see.
    pub fn name(self) -> &'static str {
        match self {
            Self::ShortDigits => "short-digits",
            Self::Cancellation => "cancellation",
            Self::Boundary => "boundary",
            Self::Slow => "slow",
        }
    }
}

impl fmt::Display for StallKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name().replace('-', " "))
    }
}

/// What is exactly 0 at the true inputs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Vanishing {
    Denominator,
    Numerator,
    /// γ less this last term of a Schneider expansion, whose exponent e is therefore never seen.
    Difference(Term),
}

/// Why the rule can never output again.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Proof {
    /// The input is periodic, and the best term still to come gives fewer digits than the need.
    ShortDigits {
        side: Side,
        period: Period,
        best: Term,
        gives: i64,
        need: i64,
    },
    Cancellation(Vanishing),
    /// γ lies on this edge of the cell of `term`.
    Boundary {
        term: Term,
        edge: Edge,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stall {
    Proven(Proof),
    /// Patience has run out. The kind is only what the state suggests.
    Unproven(StallKind),
}

impl Proof {
    fn kind(&self) -> StallKind {
        match self {
            Self::ShortDigits { .. } => StallKind::ShortDigits,
            Self::Cancellation(_) => StallKind::Cancellation,
            Self::Boundary { .. } => StallKind::Boundary,
        }
    }
}

impl Stall {
    pub fn kind(&self) -> StallKind {
        match self {
            Self::Proven(proof) => proof.kind(),
            Self::Unproven(kind) => *kind,
        }
    }

    pub fn is_proven(&self) -> bool {
        matches!(self, Self::Proven(_))
    }
}

impl Machine {
    /// The stall at this position, whose outlook is given: proven, or unproven after `patience` reads with no output.
    pub fn stall(&mut self, outlook: &Outlook, patience: usize) -> Option<Stall> {
        if !matches!(outlook.next, Next::Read(_)) {
            return None;
        }
        let need = outlook.gauge.need.filter(|_| self.rule == Rule::Valuation);
        let obstacle = self.exact_obstacle();
        let proof = obstacle.clone().or_else(|| {
            Side::BOTH
                .into_iter()
                .find_map(|side| self.short_for_ever(side, need?))
        });
        if let Some(proof) = proof.filter(|_| self.inputs_are_endless()) {
            return Some(Stall::Proven(proof));
        }
        (self.progress.waiting >= patience).then(|| {
            Stall::Unproven(match obstacle {
                Some(obstacle) => obstacle.kind(),
                None if need.is_some() => StallKind::ShortDigits,
                None if self.truth.is_some() => StallKind::Slow,
                None if outlook.gauge.known.is_none() && outlook.gauge.case != Some(Case::Good) => {
                    StallKind::Cancellation
                }
                None if self.problem.source().field().is_adic() => StallKind::Slow,
                None => StallKind::Boundary,
            })
        })
    }

    /// An input that ends changes the state for good, and the rest of a prefix could be anything.
    fn inputs_are_endless(&mut self) -> bool {
        let live = self.live();
        self.inputs
            .iter_mut()
            .zip(live)
            .all(|(input, live)| !live || input.as_mut().is_some_and(|i| i.is_endless()))
    }

    /// What the exact value puts in the way of the next output, whatever prefix of the inputs is known.
    fn exact_obstacle(&mut self) -> Option<Proof> {
        let (index, ends_at_pole) = (self.progress.counts.outputs, self.ends_at_pole());
        let truth = self.truth.as_mut()?;
        let fraction = truth.value().fraction();
        // An irrational real or p-adic number has no last term and touches no boundary.
        if fraction.is_none() && *truth.system().field() != Field::Complex {
            return None;
        }
        if self.rule == Rule::Valuation
            && index == 0
            && fraction.is_some_and(|value| value.num.is_zero())
        {
            return Some(Proof::Cancellation(Vanishing::Numerator));
        }
        let Some(term) = truth.take(index + 1).get(index).cloned() else {
            return ends_at_pole.then_some(Proof::Cancellation(Vanishing::Denominator));
        };
        if truth.system().need_is_open() && truth.ends_within(index + 1) {
            return Some(Proof::Cancellation(Vanishing::Difference(term)));
        }
        truth
            .edge_at(index)
            .map(|edge| Proof::Boundary { term, edge })
    }

    /// Reading does not lower the need, so a periodic input whose every coming term is short is short for ever.
    fn short_for_ever(&mut self, side: Side, need: i64) -> Option<Proof> {
        let (from, read) = (
            self.problem.source().clone(),
            self.progress.counts.read(side),
        );
        let gives = |term: &Term, index| Head::new(&from, term, index).gives().unwrap_or(0);
        if gives(self.head(side)?, read) >= need {
            return None;
        }
        let input = self.input_mut(side)?;
        let period = input.period()?;
        let first = read.min(period.start);
        let end = period.end() + period.length * (from.cycle() - 1);
        input.fetch(end);
        let mut best: Option<(i64, &Term)> = None;
        for (index, term) in input.known().iter().enumerate().take(end).skip(first) {
            match gives(term, index) {
                enough if enough >= need => return None,
                more if best.is_none_or(|(most, _)| more > most) => best = Some((more, term)),
                _ => {}
            }
        }
        best.map(|(gives, term)| Proof::ShortDigits {
            side,
            period,
            best: term.clone(),
            gives,
            need,
        })
    }
}
