//! The public types that describe a position: numbers, terms, the state and the next decision.

use std::fmt;

use num_rational::BigRational;

use crate::explain::numbers;
use crate::explain::why;
use crate::machine::rule::conditions;
use crate::machine::{self, Machine, Side};
use crate::number::{Fraction, Gauss};
use crate::system::{self, System};

/// An exact number: a rational, or under `hurwitz` a Gaussian rational.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Number {
    /// The number itself, or its real part.
    pub re: BigRational,
    /// 0, except under `hurwitz`.
    pub im: BigRational,
}

impl Number {
    fn of(fraction: &Fraction) -> Self {
        let Fraction { num, den } = fraction.over_real();
        let [re, im] = [num.re, num.im].map(|part| BigRational::new(part, den.re.clone()));
        Self { re, im }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [re, im] = [&self.re, &self.im].map(Fraction::from);
        let minus_i_im = Fraction::new(&im.num * &-Gauss::I, im.den);
        re.minus(&minus_i_im).fmt(f)
    }
}

/// A term of a continued fraction, or a digit. It is displayed as in the command line's JSON.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Term {
    /// The term, the digit, or the b of Schneider's `b:e`.
    pub value: Number,
    /// The e of Schneider's `b:e`.
    pub exponent: Option<i64>,
    text: String,
}

impl Term {
    pub(super) fn of(term: &system::Term, system: &System) -> Self {
        Self {
            value: Number::of(&numbers::plain_value(term, system)),
            exponent: (system.need_is_open() && term.exponent() > 0).then_some(term.exponent()),
            text: system.show(term),
        }
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

/// The state γ = (aα + b)/(cα + d), or with two inputs (aαβ + bα + cβ + d)/(eαβ + fα + gβ + h).
///
/// An input that has ended has no columns.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct State {
    /// The entries of the numerator, then those of the denominator.
    pub rows: [Vec<Number>; 2],
    /// In the p-adic numbers, the valuation of each entry. That of 0 is `None`.
    pub valuations: Option<[Vec<Option<i64>>; 2]>,
    /// The carry-over conditions, where the system has them and the heads show them.
    pub conditions: Option<Conditions>,
}

/// Whether the leading monomial of each row has a lower valuation than the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conditions {
    /// The condition N.
    pub numerator: bool,
    /// The condition D.
    pub denominator: bool,
}

impl State {
    pub(super) fn of(machine: &Machine) -> Self {
        let state = machine.state();
        let columns = machine::State::columns(machine.live()).iter();
        let entries = |row| columns.clone().map(move |&column| (row, column));
        let entry = |(row, column)| Number::of(&state.entry(row, column).value());
        let valuations = machine.problem().source().field().prime().map(|prime| {
            let valuation = |(row, column)| state.valuation(prime, row, column).finite();
            [0, 1].map(|row| entries(row).map(valuation).collect())
        });
        Self {
            rows: [0, 1].map(|row| entries(row).map(entry).collect()),
            valuations,
            conditions: Conditions::of(machine),
        }
    }
}

impl Conditions {
    fn of(machine: &Machine) -> Option<Self> {
        let situation = machine.situation().ok()?;
        if !situation.from.has_valuation_rule() || !situation.live().contains(&true) {
            return None;
        }
        let [numerator, denominator] = conditions::Conditions::of(&situation)?.0;
        Some(Self {
            numerator: numerator.holds(),
            denominator: denominator.holds(),
        })
    }
}

/// A move that can be chosen. In a network, x and y stand for a machine's first and second head.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Choice {
    /// Read the head of x.
    ReadX,
    /// Read the head of y.
    ReadY,
    /// Output the next term, which the rule must be sure of.
    Output,
    /// Take the next term, or the fact that there is none, from the exact value. The rule then goes
    /// on settling.
    Settle,
}

impl Choice {
    fn of(made: machine::Move) -> Self {
        match made {
            machine::Move::Read(Side::X) => Self::ReadX,
            machine::Move::Read(Side::Y) => Self::ReadY,
            machine::Move::Output => Self::Output,
            machine::Move::Settle => Self::Settle,
        }
    }

    pub(super) fn as_move(self) -> machine::Move {
        match self {
            Self::ReadX => machine::Move::Read(Side::X),
            Self::ReadY => machine::Move::Read(Side::Y),
            Self::Output => machine::Move::Output,
            Self::Settle => machine::Move::Settle,
        }
    }
}

/// What the rule does next, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decision {
    /// The machine whose turn it is: `result`, or the name of an inner one.
    pub machine: String,
    /// `None` if the rule has no move.
    pub choice: Option<Choice>,
    /// The term, if the choice is to output.
    pub term: Option<Term>,
    /// What the decision rests on.
    pub reason: Reason,
    /// The reason in a sentence, whose wording may change.
    pub explanation: String,
    /// How many p-adic digits, or bits, of γ the next term needs.
    pub need: Option<i64>,
    /// How many are known.
    pub known: Option<i64>,
}

/// What a [`Decision`] rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The digits needed, against those known.
    Digits,
    /// Whether the real or complex region of γ lies in one cell, or that an inner machine is
    /// narrowing its region.
    Region,
    /// A carry-over condition fails, or a head is 0, so digits cannot be counted.
    Pathological,
    /// The denominator may be 0, so γ has no bound.
    Unbounded,
    /// γ is known exactly: it is a constant, or has been settled.
    Exact,
    /// A tape has no next term, or is at its end.
    NoHead,
    /// A square root reads back the term that it has output.
    Feedback,
}

impl Decision {
    pub(super) fn of(machine: &Machine) -> Self {
        use machine::Reason as Inner;
        let decision = machine.decide();
        let term = match &decision.next {
            machine::Next::Output(term) => Some(Term::of(term, machine.problem().target())),
            _ => None,
        };
        Self {
            machine: machine.problem().name().to_string(),
            choice: decision.next.as_move().map(Choice::of),
            term,
            reason: match decision.reason {
                Inner::Count(_) | Inner::Ball(_) => Reason::Digits,
                Inner::Interval(_) | Inner::Patch(_) | Inner::Disc(_) | Inner::Batch => {
                    Reason::Region
                }
                Inner::Pathological(_) | Inner::ZeroHead => Reason::Pathological,
                Inner::Pole | Inner::NoDisc | Inner::Radicand => Reason::Unbounded,
                Inner::Constant(_) | Inner::Settled => Reason::Exact,
                Inner::NoHead | Inner::EndMark => Reason::NoHead,
                Inner::Feedback => Reason::Feedback,
            },
            explanation: why::of(machine, &decision).to_string(),
            need: decision.metrics.need,
            known: decision.metrics.known,
        }
    }
}
