//! Stalls, and the proofs that the rule will never output again.

use std::fmt;

use super::rule::Head;
use super::{Case, Gauge, Input, Machine, Next, Outlook, Rule, Shortage, Side};
use crate::number::Field;
use crate::number::square::Edge;
use crate::system::{End, Period, System, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StallKind {
    ShortDigits,
    Cancellation,
    Boundary,
    Slow,
    /// The limit of precision gives no next term of an input.
    Precision,
}

impl StallKind {
    /// The name that scripts see.
    pub fn name(self) -> &'static str {
        match self {
            Self::ShortDigits => "short-digits",
            Self::Cancellation => "cancellation",
            Self::Boundary => "boundary",
            Self::Slow => "slow",
            Self::Precision => "precision",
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
    /// Patience or precision has run out. The kind is only what the state suggests.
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
    /// The stall at this position, whose outlook is given: proven, or unproven after `patience`
    /// reads with no output.
    pub fn stall(&mut self, outlook: &Outlook, patience: usize) -> Option<Stall> {
        if let Next::Starved(side) = outlook.next
            && self.shortage(side) == Some(Shortage::Precision)
        {
            return Some(Stall::Unproven(StallKind::Precision));
        }
        if !matches!(outlook.next, Next::Read(_)) || self.lacking().is_some() {
            return None;
        }
        let proof = self
            .exact_obstacle()
            .or_else(|| self.short_input(outlook.gauge));
        match proof {
            Some(proof) if self.inputs_are_endless() => Some(Stall::Proven(proof)),
            _ if self.progress.waiting < patience => None,
            // It would be a proof, but an input may yet end.
            Some(proof) => Some(Stall::Unproven(proof.kind())),
            None => Some(Stall::Unproven(self.likely_kind(outlook.gauge))),
        }
    }

    /// What a long wait looks like, when nothing is known to be in the way.
    fn likely_kind(&mut self, gauge: Gauge) -> StallKind {
        if self.rule == Rule::Valuation && gauge.need.is_some() {
            StallKind::ShortDigits
        } else if self.can_settle() {
            StallKind::Slow
        } else if gauge.known.is_none() && gauge.case != Some(Case::Good) {
            StallKind::Cancellation
        } else if self.problem.source().field().is_adic() {
            StallKind::Slow
        } else {
            StallKind::Boundary
        }
    }

    /// An input that ends changes the state for good, and the rest of a prefix could be anything.
    fn inputs_are_endless(&mut self) -> bool {
        Side::BOTH
            .into_iter()
            .all(|side| !self.is_live(side) || self.input_mut(side).is_some_and(Input::is_endless))
    }

    /// What the exact value puts in the way of the next output, whatever prefix of the inputs is
    /// known.
    fn exact_obstacle(&mut self) -> Option<Proof> {
        let index = self.progress.counts.outputs;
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
            let ends_at_pole = truth.has_ended() && truth.system().end() == End::Infinite;
            return ends_at_pole.then_some(Proof::Cancellation(Vanishing::Denominator));
        };
        if truth.system().need_is_open() && truth.ends_within(index + 1) {
            return Some(Proof::Cancellation(Vanishing::Difference(term)));
        }
        truth
            .edge_at(index)
            .map(|edge| Proof::Boundary { term, edge })
    }

    /// The proof that an input will never give what the valuation rule needs.
    fn short_input(&mut self, gauge: Gauge) -> Option<Proof> {
        if self.rule != Rule::Valuation {
            return None;
        }
        let need = gauge.need?;
        Side::BOTH
            .into_iter()
            .find_map(|side| self.short_for_ever(side, need))
    }

    /// Reading does not lower the need, so a periodic input whose every coming term is short is
    /// short for ever.
    fn short_for_ever(&mut self, side: Side, need: i64) -> Option<Proof> {
        let from = self.problem.source().clone();
        let read = self.progress.counts.read(side);
        if digits_given(&from, self.head(side)?, read) >= need {
            return None;
        }
        let input = self.input_mut(side)?;
        let period = input.period()?;
        // What a term gives may depend on its place in the system's cycle, so the period is gone
        // through once for each place.
        let first = read.min(period.start);
        let end = period.end() + period.length * (from.cycle() - 1);
        let mut best: Option<(i64, &Term)> = None;
        for (index, term) in input.foresee(end).iter().enumerate().skip(first) {
            let gives = digits_given(&from, term, index);
            if gives >= need {
                return None;
            }
            if best.is_none_or(|(most, _)| gives > most) {
                best = Some((gives, term));
            }
        }
        let (gives, term) = best?;
        Some(Proof::ShortDigits {
            side,
            period,
            best: term.clone(),
            gives,
            need,
        })
    }
}

/// How many digits of its remainder a term gives. A term of 0 gives none.
fn digits_given(system: &System, term: &Term, index: usize) -> i64 {
    Head::new(system, term, index).gives().unwrap_or(0)
}
