//! The numerator and the denominator as sums of p-adic digits, leading monomial plus the rest, to
//! show what cancels. Only low digits are computed, so long entries cost little.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::Zero;

use super::digit_table::{Certainty, DigitRow, DigitTable, MAX_WRITTEN};
use crate::explain::entries::summand_at;
use crate::explain::numbers::digits_at;
use crate::machine::column::{ALPHA, ALPHA_BETA, BETA, ONE};
use crate::machine::rule::Situation;
use crate::machine::rule::conditions::{Condition, Conditions, Violation};
use crate::machine::{Entry, Machine, PerSide, Side};
use crate::number::{Fraction, Prime};
use crate::text::{Phrase, counted, phrase};

const HEADINGS: [&str; 2] = ["numerator", "denominator"];

/// How many powers of p are shown. The maximum is exceeded if a summand's digits begin past it.
const MIN_POWERS: i64 = 5;
const MAX_POWERS: i64 = 10;

/// One row of the state as a column addition of p-adic digits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RowDigits {
    /// The leading part, the rest, and their sum.
    pub table: DigitTable,
    /// A sentence on whether the first digits cancel.
    pub outcome: Phrase,
    /// Why the row's condition, N or D, fails, if it does.
    pub failure: Option<Violation>,
    /// Whether a step of a lesson highlights that condition.
    pub is_marked: bool,
}

impl RowDigits {
    pub(super) fn both(machine: &Machine) -> Option<[Self; 2]> {
        if machine.live() == [false, false] {
            return None;
        }
        let situation = machine.situation().ok()?;
        let Conditions(conditions) = Conditions::of(&situation)?;
        let heads = Heads::of(&situation)?;
        Some([0, 1].map(|row| Self::of(&situation, &heads, &conditions[row], row)))
    }

    fn of(situation: &Situation, heads: &Heads, condition: &Condition, row: usize) -> Self {
        let columns = condition.columns;
        let entries = [ALPHA_BETA, ALPHA, BETA, ONE]
            .map(|column| {
                situation
                    .state
                    .truncated_entry(heads.prime, row, column, MAX_WRITTEN)
            })
            .map(|entry| Truncated::of_entry(heads.prime, &entry));
        let part = |columns: &[usize]| {
            let kept = |column: usize| {
                entries[column]
                    .clone()
                    .filter(|_| columns.contains(&column))
            };
            heads.evaluate([ALPHA_BETA, ALPHA, BETA, ONE].map(kept))
        };
        let parts = [part(&columns[..1]), part(&columns[1..])];
        let starts = || parts.iter().flatten().map(|part| part.start);
        let first = starts().min().unwrap_or(0);
        let last_start = starts().fold(first, i64::max);
        let written = |part: &Option<PartialSum>| heads.written(part.as_ref(), None);

        let whole = part(columns);
        let mut sum = DigitRow::new("sum".into(), heads.written(whole.as_ref(), Some(first)));
        let outcome = mark_cancelled(&mut sum);
        let end = whole.map_or(first, |whole| whole.end);
        let last = end.clamp(first + MIN_POWERS - 1, first + MAX_POWERS - 1);
        let rest = match columns[1..] {
            [only] => summand_at(columns, row, only).into(),
            _ => "the rest".into(),
        };
        let lead = summand_at(columns, row, columns[0]).into();
        let table = DigitTable {
            heading: HEADINGS[row].into(),
            rows: vec![
                DigitRow::new(lead, written(&parts[0])),
                DigitRow::new(rest, written(&parts[1])),
                sum,
            ],
            bar: None,
            marked: Vec::new(),
            span: first..=last.max(last_start),
        };
        Self {
            table,
            outcome,
            failure: condition.failure(),
            is_marked: false,
        }
    }
}

/// Marks the leading zeros of a sum as cancelled, and returns a sentence on them.
fn mark_cancelled(sum: &mut DigitRow) -> Phrase {
    let Certainty::Partial { known, digits } = &sum.certainty else {
        return "the row is 0".into();
    };
    let zeros = digits.iter().take_while(|digit| digit.is_zero()).count();
    sum.cancelled = known.start..known.start + zeros as i64;
    match zeros {
        _ if digits.is_empty() => "no digit of the sum is known".into(),
        _ if zeros == digits.len() => "these digits all cancel".into(),
        0 => "the first digit does not cancel".into(),
        _ => phrase!(
            "{digits} lost by cancelling",
            digits = counted(zeros, "digit")
        ),
    }
}

/// A number `digits · p^lowest`, correct to `MAX_WRITTEN` digits. Callers use `None` for 0.
#[derive(Clone, Debug)]
struct Truncated {
    digits: BigInt,
    lowest: i64,
}

impl Truncated {
    fn of(prime: Prime, number: &Fraction) -> Option<Self> {
        let lowest = prime.valuation_of(number).finite()?;
        let digits = prime.part_below(number, lowest + MAX_WRITTEN).digits;
        Some(Self { digits, lowest })
    }

    /// Like `of`, but applies a power of p in the denominator as a shift, without computing it.
    fn of_entry(prime: Prime, entry: &Entry) -> Option<Self> {
        let (own, below): (Vec<_>, _) = entry.below.iter().partition(|(base, _)| *base == prime);
        let fraction = entry.fraction.clone();
        let mut low = Self::of(prime, &Entry { fraction, below }.value())?;
        low.lowest -= own.iter().map(|(_, exponent)| exponent).sum::<i64>();
        Some(low)
    }

    /// Returns a lower bound on the valuation, which is exact unless all the digits kept are 0.
    fn valuation(&self, prime: Prime) -> i64 {
        self.lowest + prime.valuation(&self.digits).at_most(MAX_WRITTEN)
    }
}

/// A sum of monomials, evaluated at the heads.
struct PartialSum {
    value: Truncated,
    /// The digits below p^start are 0, and the heads fix those below p^end.
    start: i64,
    end: i64,
}

/// What the heads say of the remainders: α = t + u and β = s + w, where v(u) ≥ h and v(w) ≥ k.
struct Heads {
    prime: Prime,
    is_centred: bool,
    /// t and s.
    centres: PerSide<Option<Truncated>>,
    /// h and k.
    exponents: PerSide<i64>,
}

impl Heads {
    fn of(situation: &Situation) -> Option<Self> {
        let prime = situation.from.field().prime()?;
        let heads = situation.heads.each_ref().map(Option::as_ref);
        Some(Self {
            prime,
            is_centred: situation.from.is_centred(),
            centres: heads.map(|head| Truncated::of(prime, &head?.centre)),
            exponents: heads.map(|head| head.map_or(0, |head| head.exponent())),
        })
    }

    /// Returns factor·centre + addend, where the centre is that of the head on `side`.
    fn affine(
        &self,
        factor: &Option<Truncated>,
        side: Side,
        addend: &Option<Truncated>,
    ) -> Option<Truncated> {
        let factors = factor.as_ref().zip(self.centres[side].as_ref());
        let product = factors.map(|(factor, centre)| Truncated {
            digits: &factor.digits * &centre.digits,
            lowest: factor.lowest + centre.lowest,
        });
        let summands = || product.iter().chain(addend);
        let lowest = summands().map(|low| low.lowest).min()?;
        let digits = summands()
            .filter(|low| low.lowest < lowest + MAX_WRITTEN)
            .map(|low| &low.digits * self.prime.pow(low.lowest - lowest))
            .sum();
        Some(Truncated { digits, lowest })
    }

    /// Evaluates aαβ + bα + cβ + d = ((as + b)t + cs + d) + (as + b)u + (at + c)w + auw.
    ///
    /// The first summand is known. Each other makes the digits from its valuation on uncertain.
    fn evaluate(&self, [a, b, c, d]: [Option<Truncated>; 4]) -> Option<PartialSum> {
        let [h, k] = self.exponents;
        let of_u = self.affine(&a, Side::Y, &b);
        let of_w = self.affine(&a, Side::X, &c);
        let value = self.affine(&of_u, Side::X, &self.affine(&c, Side::Y, &d))?;
        let end = [(of_u, h), (of_w, k), (a, h + k)]
            .into_iter()
            .filter_map(|(factor, weight)| Some(factor?.valuation(self.prime) + weight))
            .fold(i64::MAX, i64::min);
        let start = value.valuation(self.prime).min(end);
        Some(PartialSum { value, start, end })
    }

    /// Returns the digits of a sum, beginning at the power `from` if that is below its own start.
    fn written(&self, part: Option<&PartialSum>, from: Option<i64>) -> Certainty {
        let Some(PartialSum { value, start, end }) = part else {
            return Certainty::Zero;
        };
        let start = from.unwrap_or(*start).min(*start);
        Certainty::partial(start..*end, |Range { start, end }| {
            let kept = start - value.lowest..(end - value.lowest).min(MAX_WRITTEN);
            let digits = Fraction::new(value.digits.clone(), 1);
            digits_at(&digits, self.prime, self.is_centred, kept)
        })
    }
}
