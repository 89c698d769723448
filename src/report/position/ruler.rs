//! The digit ruler: the digits that each head gives over the known digits of γ, and a bar at the
//! end of what the next term needs.

use std::ops::Range;

use num_bigint::BigInt;

use super::cancellation::RowDigits;
use super::digit_table::{Certainty, DigitRow, DigitTable};
use crate::explain::numbers::{self, digits_at};
use crate::machine::rule::Head;
use crate::machine::rule::ball::Precision;
use crate::machine::{Decision, Machine, Next, Reason, Side};
use crate::number::{Fraction, Valuation};
use crate::system::{System, Writing};
use crate::text::{counted, phrase};

/// How many powers are always shown below and above the bar, so that the bar seldom moves.
const BELOW_BAR: i64 = 4;
const ABOVE_BAR: i64 = 2;

/// Spare digits are shown up to this many powers above the bar.
const MAX_ABOVE_BAR: i64 = 6;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ruler {
    /// Rows for the remainders and then for γ, which reveals the next move.
    pub whole: DigitTable,
    /// Rows for the remainders only, for when the next move is a secret.
    pub heads: DigitTable,
    /// The numerator and the denominator, where they have the conditions N and D.
    pub rows: Option<[RowDigits; 2]>,
}

impl Ruler {
    /// Returns `None` outside the p-adic numbers, and once digits no longer decide the move.
    pub(super) fn of(machine: &Machine, decision: &Decision) -> Option<Self> {
        let from = machine.problem().source();
        let into = machine.problem().target();
        if !into.field().is_adic() {
            return None;
        }
        let (result, bar) = result_row(machine, decision)?;
        let live = Side::BOTH.into_iter().filter(|&side| machine.is_live(side));
        let heads: Vec<DigitRow> = live.map(|side| head_row(machine, side)).collect();
        let all = heads.iter().cloned().chain([result]).collect();
        Some(Self {
            whole: table([from, into], all, bar),
            heads: table([from, from], heads, None),
            rows: RowDigits::both(machine),
        })
    }
}

/// Whether a term is a single digit in the system's own base.
fn is_word(system: &System) -> bool {
    matches!(system.writing(), Writing::Word(_))
}

fn table([from, into]: [&System; 2], rows: Vec<DigitRow>, bar: Option<i64>) -> DigitTable {
    let heading = match into.base() {
        Some(base) if from.base() == into.base() => {
            phrase!("power of {base}", base = base.math())
        }
        _ => "power of base".into(),
    };
    let middle = bar.unwrap_or(1);
    let below = if is_word(into) { 1 } else { BELOW_BAR };
    let known = || rows.iter().filter_map(|row| row.certainty.known());
    let first = known()
        .map(|known| known.start)
        .fold(middle - below, i64::min);
    let last = known()
        .map(|known| known.end)
        .fold(middle + ABOVE_BAR - 1, i64::max);
    DigitTable {
        heading,
        span: first..=last.min(middle + MAX_ABOVE_BAR - 1),
        rows,
        bar,
        marked: Vec::new(),
    }
}

/// Returns the digits of `point` at `powers`, as the system writes them from the term at `index`
/// on. `point` must have no digit below `powers`.
fn digits_in(system: &System, point: &Fraction, index: usize, powers: Range<i64>) -> Vec<BigInt> {
    if let Some(prime) = system.field().prime()
        && !is_word(system)
    {
        return digits_at(point, prime, system.is_centred(), powers);
    }
    let mut rest = point.clone();
    let mut digits = Vec::new();
    for (index, _) in (index..).zip(powers) {
        let Ok(term) = system.term_of(&rest, index) else {
            break;
        };
        rest = system.step(&term).matrix.adjugate().apply(&rest);
        digits.push(term.number().into_real());
    }
    digits
}

/// Returns the digits below the power `end` of a number whose next term is certain and takes the
/// digits below `bar`. A term of 0 is written as one digit.
fn certain(system: &System, point: &Fraction, index: usize, bar: i64, end: i64) -> Certainty {
    let start = match system.field().prime() {
        Some(prime) if !is_word(system) => prime.valuation_of(point).at_most(bar - 1),
        _ => bar - 1,
    };
    Certainty::partial(start..end, |powers| digits_in(system, point, index, powers))
}

fn head_row(machine: &Machine, side: Side) -> DigitRow {
    let from = machine.problem().source();
    let name = phrase!("${name}$", name = side.remainder());
    let Some(term) = machine.head(side) else {
        return DigitRow {
            remark: match machine.region(side) {
                Some(_) => "a region stands in for the head".into(),
                None if machine.problem().is_feedback(side) => "it is γ itself".into(),
                None => "no term is under the head".into(),
            },
            ..DigitRow::new(name, Certainty::Unknown)
        };
    };
    let index = machine.progress().counts.read(side);
    let head = Head::new(from, term, index);
    let end = head.exponent();
    let shown = numbers::term(from, term);
    let remark = match head.gives() {
        _ if is_word(from) => phrase!("the head {shown} is its first digit", shown),
        Some(count) => phrase!(
            "the head {shown} gives {digits}",
            shown,
            digits = counted(count, "digit")
        ),
        None => phrase!("the head {shown} gives only zeros", shown),
    };
    DigitRow {
        remark,
        ..DigitRow::new(name, certain(from, &head.centre, index, end, end))
    }
}

/// Returns γ at the heads with its precision, if the rule has counted digits.
pub fn reach_of(reason: &Reason) -> Option<(&Fraction, Precision)> {
    match reason {
        Reason::Ball(ball) => Some((&ball.point, ball.precision)),
        Reason::Count(count) => {
            let lowest = count.tally.valuation;
            let precision = Precision {
                lowest,
                radius: lowest + count.tally.known(),
                target: lowest + count.tally.need,
            };
            Some((&count.point, precision))
        }
        _ => None,
    }
}

/// Returns the row of γ, and the power before which the bar stands.
fn result_row(machine: &Machine, decision: &Decision) -> Option<(DigitRow, Option<i64>)> {
    let into = machine.problem().target();
    let index = machine.progress().counts.outputs;
    let row = |certainty, remark: &str| DigitRow {
        remark: remark.into(),
        ..DigitRow::new(phrase!("$γ$"), certainty)
    };
    let Some((point, precision)) = reach_of(&decision.reason) else {
        return match (&decision.reason, &decision.next) {
            (Reason::Constant(value), Next::Output(_)) => {
                let bar = into.need(value, index).finite();
                let digits = certain(into, value, index, bar.unwrap_or(1), i64::MAX);
                Some((row(digits, "it is known exactly"), bar))
            }
            (Reason::Constant(_) | Reason::Settled, _) => None,
            _ => {
                let bar = into.need(&Fraction::new(0, 1), index).finite();
                Some((row(Certainty::Unknown, "the rule knows no digit"), bar))
            }
        };
    };
    let Range { start: bar, end } = in_own_base(into, point, index, precision);
    let certainty = if precision.is_enough() {
        certain(into, point, index, bar, end)
    } else if !is_word(into) {
        Certainty::partial(precision.lowest..end, |powers| {
            digits_in(into, point, index, powers)
        })
    } else if index == 0 {
        // Until its first digit is certain, neither is the place where a word begins.
        Certainty::Unknown
    } else {
        Certainty::partial(end..end, |_| Vec::new())
    };
    let remark = if into.need_is_open() && !precision.is_enough() {
        "the term needs more than is known"
    } else if is_word(into) {
        "the next digit is left of the bar"
    } else {
        "the term needs all left of the bar"
    };
    let row = DigitRow {
        missing: end..bar,
        ..row(certainty, remark)
    };
    Some((row, Some(bar)))
}

/// Converts the range from the bar to the end of the known digits into powers of the system's base.
///
/// If pᵐ divides the base, one digit of the base takes m digits of p. `precision` belongs to the prime
/// with the fewest digits to spare, so every other prime has at least as many.
fn in_own_base(into: &System, point: &Fraction, index: usize, precision: Precision) -> Range<i64> {
    if !is_word(into) {
        return precision.target..precision.radius;
    }
    let bar = Valuation::at_most(into.need(point, index), 1);
    let places = into.field().places().iter();
    let widest = places.map(|place| place.multiplicity).fold(1, i64::max);
    let spare = (precision.radius - precision.target).div_euclid(widest);
    bar..bar + spare.max(-1)
}
