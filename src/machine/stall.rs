//! Detecting stalls, and proving that the rule will never output again.

use std::fmt;

use super::rule::Head;
use super::{
    Case, DecisionSummary, Input, Kind, Machine, Metrics, Next, Rule, Side, StarvationCause,
};
use crate::number::Field;
use crate::number::square::Edge;
use crate::system::{End, Period, System, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StallKind {
    ShortDigits,
    Cancellation,
    Boundary,
    Slow,
    /// The next term of an input cannot be decided within the limit of precision.
    Precision,
}

impl StallKind {
    /// Returns the name used in machine-readable output.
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

/// The quantity that is exactly 0 at the true inputs, in a stall by cancellation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Vanishing {
    Denominator,
    Numerator,
    /// The radicand of a square root, which is therefore never seen to have a root.
    Radicand,
    /// γ minus this last term of a Schneider expansion, so its exponent e is never determined.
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
    /// Patience or precision has run out, and the kind is only a guess.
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
    /// Returns the stall at this position, given the decision made here. Without a proof, a stall
    /// is reported only after `patience` reads with no output, or when precision runs out.
    pub fn stall(&mut self, summary: &DecisionSummary, patience: usize) -> Option<Stall> {
        if let Next::Starved(side) = summary.next
            && self.starvation_cause(side) == Some(StarvationCause::Precision)
        {
            return Some(Stall::Unproven(StallKind::Precision));
        }
        // A square root whose input has ended reads only its own output, and never stalls.
        let has_input = Side::BOTH.into_iter().any(|side| self.takes_input(side));
        if !matches!(summary.next, Next::Read(_)) || self.missing_head().is_some() || !has_input {
            return None;
        }
        let proof = self
            .exact_obstacle()
            .or_else(|| self.prove_short_digits(summary.metrics));
        match proof {
            Some(proof) if self.inputs_are_endless() => Some(Stall::Proven(proof)),
            _ if self.progress.waiting < patience => None,
            // The proof needs endless inputs, and one of these may yet end.
            Some(proof) => Some(Stall::Unproven(proof.kind())),
            None => Some(Stall::Unproven(self.guess_kind(summary.metrics))),
        }
    }

    /// Returns the stall of a result whose patience has run out while other machines moved.
    pub(super) fn unproven_stall(&mut self, metrics: Metrics) -> Stall {
        let kind = self.exact_obstacle().map(|proof| proof.kind());
        Stall::Unproven(kind.unwrap_or_else(|| self.guess_kind(metrics)))
    }

    /// Guesses the kind of a long wait that has no known obstacle.
    fn guess_kind(&mut self, metrics: Metrics) -> StallKind {
        if self.rule == Rule::Valuation && metrics.need.is_some() {
            StallKind::ShortDigits
        } else if self.can_settle() || matches!(self.problem.kind(), Kind::Generalised(_)) {
            StallKind::Slow
        } else if metrics.known.is_none() && metrics.case != Some(Case::Good) {
            StallKind::Cancellation
        } else if self.problem.source().field().is_adic() {
            StallKind::Slow
        } else {
            StallKind::Boundary
        }
    }

    /// Whether every live input is sure to go on for ever, as a proof requires. The end of an input
    /// changes the state for good, and the rest of a prefix could be anything.
    fn inputs_are_endless(&mut self) -> bool {
        Side::BOTH.into_iter().all(|side| {
            !self.takes_input(side) || self.input_mut(side).is_some_and(Input::is_endless)
        })
    }

    /// Returns the reason, if the exact value has one, that no number of reads can make the next
    /// term certain.
    pub(super) fn exact_obstacle(&mut self) -> Option<Proof> {
        let index = self.progress.counts.outputs;
        let exact = self.exact.as_mut()?;
        let fraction = exact.value().fraction();
        // An irrational real or p-adic number has no last term and touches no boundary.
        if fraction.is_none() && *exact.system().field() != Field::Complex {
            return None;
        }
        let is_zero = index == 0 && fraction.is_some_and(|value| value.num.is_zero());
        if is_zero && self.problem.is_square_root() {
            return Some(Proof::Cancellation(Vanishing::Radicand));
        }
        if is_zero && self.rule == Rule::Valuation {
            return Some(Proof::Cancellation(Vanishing::Numerator));
        }
        let Some(term) = exact.take(index + 1).get(index).cloned() else {
            let ends_at_pole = exact.has_ended() && exact.system().end() == End::Infinite;
            return ends_at_pole.then_some(Proof::Cancellation(Vanishing::Denominator));
        };
        if exact.system().need_is_open() && exact.ends_within(index + 1) {
            return Some(Proof::Cancellation(Vanishing::Difference(term)));
        }
        exact
            .edge_at(index)
            .map(|edge| Proof::Boundary { term, edge })
    }

    /// Returns a proof that some input will never give the digits that the valuation rule needs.
    fn prove_short_digits(&mut self, metrics: Metrics) -> Option<Proof> {
        if self.rule != Rule::Valuation {
            return None;
        }
        let need = metrics.need?;
        Side::BOTH
            .into_iter()
            .find_map(|side| self.prove_input_short(side, need))
    }

    /// Returns a proof that the input is periodic and no term still to come gives `need` digits.
    /// That suffices, because reading does not lower the need.
    fn prove_input_short(&mut self, side: Side, need: i64) -> Option<Proof> {
        let from = self.problem.source().clone();
        let read = self.progress.counts.read(side);
        if digits_given(&from, self.head(side)?, read) >= need {
            return None;
        }
        let input = self.input_mut(side)?;
        let period = input.period()?;
        // The digits that a term gives may depend on its index modulo the system's cycle, so the
        // period is scanned once for each residue.
        let first = read.min(period.start);
        let end = period.end() + period.length * (from.cycle() - 1);
        let mut best: Option<(i64, &Term)> = None;
        for (index, term) in input.peek(end).iter().enumerate().skip(first) {
            let gives = digits_given(&from, term, index);
            if gives >= need {
                return None;
            }
            if best.is_none_or(|(max, _)| gives > max) {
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

/// Returns how many digits of its remainder a term gives. A term of 0 gives none.
fn digits_given(system: &System, term: &Term, index: usize) -> i64 {
    Head::new(system, term, index).gives().unwrap_or(0)
}
