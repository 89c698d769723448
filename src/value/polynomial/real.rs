//! The real roots of a polynomial: refining each from its bracket, and a short decimal to name it.

use std::sync::Arc;

use num_bigint::{BigInt, Sign};
use num_traits::{Signed, Zero};

use super::Polynomial;
use super::bracket::{Endpoint, RootBracket};
use super::budget::Budget;
use super::dyadic::{Dyadic, shifted};
use crate::number::{Fraction, Limit};

/// Neighbouring roots are first compared to this many binary places.
const FIRST_PLACES: i64 = 8;

/// Roots count as separated once they lie this many units of the last place from each other.
const UNITS_APART: u8 = 8;

/// A real root, to any precision.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::value) struct RealRoot {
    root: IsolatedRoot,
    label: Fraction,
}

#[derive(Clone, Debug, PartialEq)]
enum IsolatedRoot {
    Rational(Fraction),
    Positive(BracketedRoot),
    /// Minus a root of f(−t).
    Negative(BracketedRoot),
}

/// The one root of f in an open bracket of positive numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
struct BracketedRoot {
    f: Arc<Polynomial>,
    bracket: RootBracket,
    /// The sign of f between the root and the high end of the bracket.
    sign_above: Sign,
    /// The root, rounded down to the last place of this number.
    floor: Dyadic,
}

impl BracketedRoot {
    /// Whether the root is x or more.
    fn is_at_least(&self, x: &Dyadic, budget: &mut Budget) -> Result<bool, Limit> {
        let RootBracket { low, high } = &self.bracket;
        budget.products(4, x.mantissa.bits(), low.num.bits() + low.den.bits())?;
        if low.compare_dyadic(x).is_ge() {
            return Ok(true);
        }
        if high.compare_dyadic(x).is_le() {
            return Ok(false);
        }
        Ok(self.f.value(x, 0, budget)?.mantissa.sign() != self.sign_above)
    }

    /// Finds the root's leading bit by bisecting exponents, from a floor of some power of 2 and a
    /// root below 2^above.
    fn find_leading_bit(&mut self, mut above: i64, budget: &mut Budget) -> Result<(), Limit> {
        while above - self.floor.exponent > 1 {
            let middle = Dyadic::power_of_two(self.floor.exponent.midpoint(above));
            if self.is_at_least(&middle, budget)? {
                self.floor = middle;
            } else {
                above = middle.exponent;
            }
        }
        Ok(())
    }

    /// Brings the floor's last place down to 2^exponent, by Abbott's quadratic interval refinement.
    ///
    /// A secant guesses some more bits and signs check them. After a right guess the next takes
    /// twice as many, and after a wrong one half as many, down to plain bisection.
    fn refine(&mut self, exponent: i64, budget: &mut Budget) -> Result<(), Limit> {
        let mut bits = 1;
        while self.floor.exponent > exponent {
            bits = bits.min(self.floor.exponent - exponent);
            match self.finer_floor(bits, budget)? {
                Some(floor) => {
                    self.floor = floor;
                    bits *= 2;
                }
                None => bits /= 2,
            }
        }
        Ok(())
    }

    /// The floor with `bits` more bits, if a guess finds it. For one bit it always does.
    fn finer_floor(&self, bits: i64, budget: &mut Budget) -> Result<Option<Dyadic>, Limit> {
        if bits == 1 {
            let low = self.floor.finer(1);
            let is_in_upper_half = self.is_at_least(&low.moved(1), budget)?;
            return Ok(Some(low.moved(u8::from(is_in_upper_half))));
        }
        let Some(guess) = self.secant(bits, budget)? else {
            return Ok(None);
        };
        if self.is_at_least(&guess, budget)? {
            let is_floor = !self.is_at_least(&guess.moved(1), budget)?;
            return Ok(is_floor.then_some(guess));
        }
        let below = guess.moved(-1);
        Ok(self.is_at_least(&below, budget)?.then_some(below))
    }

    /// Where the secant over the floor's last unit meets the axis, rounded to `bits` more bits.
    ///
    /// With values a and b of opposite signs at the ends, that is |a|/(|a| + |b|) of the way.
    fn secant(&self, bits: i64, budget: &mut Budget) -> Result<Option<Dyadic>, Limit> {
        let a = self.f.value(&self.floor, bits as u64 + 2, budget)?;
        let b = self
            .f
            .value(&self.floor.moved(1), bits as u64 + 2, budget)?;
        if a.mantissa.sign() == b.mantissa.sign() {
            return Ok(None);
        }
        let exponent = a.exponent.min(b.exponent);
        let [a, b] = [a, b].map(|value| value.in_units(exponent).abs());
        let rise = &a + b;
        budget.products(2, rise.bits(), bits as u64)?;
        let units = ((a << bits) + (&rise >> 1)) / rise;
        Ok(Some(self.floor.finer(bits).moved(units)))
    }

    fn scaled(&mut self, places: i64, budget: &mut Budget) -> Result<BigInt, Limit> {
        self.refine(-places, budget)?;
        Ok(self.floor.in_units(-places))
    }
}

impl IsolatedRoot {
    fn rational(Endpoint { num, den }: Endpoint) -> Self {
        Self::Rational(Fraction::new(num, den))
    }

    fn negated(self) -> Self {
        match self {
            Self::Rational(Fraction { num, den }) => Self::Rational(Fraction::new(-num, den)),
            Self::Positive(root) => Self::Negative(root),
            Self::Negative(root) => Self::Positive(root),
        }
    }

    /// The root times 2^places, rounded towards 0.
    fn scaled(&mut self, places: i64, budget: &mut Budget) -> Result<BigInt, Limit> {
        match self {
            Self::Rational(x) => Ok(shifted(x.num.real(), places) / x.den.real()),
            Self::Positive(root) => root.scaled(places, budget),
            Self::Negative(root) => Ok(-root.scaled(places, budget)?),
        }
    }

    /// A lower bound on the distance to another root, of at least six units of its last place.
    fn distance(&mut self, other: &mut Self, budget: &mut Budget) -> Result<Dyadic, Limit> {
        let mut places = FIRST_PLACES;
        loop {
            budget.products(2, places as u64, places as u64)?;
            let units = (self.scaled(places, budget)? - other.scaled(places, budget)?).abs();
            if units >= UNITS_APART.into() {
                return Ok(Dyadic::new(units - 2, -places));
            }
            places += places / 2;
        }
    }

    /// The root rounded to the fewest decimals that surely move it by less than half of each gap.
    fn label(&mut self, gaps: &[Dyadic], budget: &mut Budget) -> Result<Fraction, Limit> {
        let exponents = gaps.iter().map(|gap| gap.exponent);
        let bits = -exponents.fold(-FIRST_PLACES, i64::min);
        let half = BigInt::ONE << (bits - 1);
        // Both are in units of 2^-bits·10^-places. `room` already allows for the root's own error.
        let mut root = self.scaled(bits, budget)?;
        let mut room: Option<BigInt> = gaps.iter().map(|gap| gap.in_units(-bits) / 2 - 1).min();
        let mut places = 0;
        loop {
            budget.sums(8, root.bits())?;
            let digits = (&root + &half) >> bits;
            let error = ((&digits << bits) - &root).abs();
            if error.is_zero() || room.as_ref().is_none_or(|room| error < *room) {
                return Ok(Fraction::new(digits, BigInt::from(10).pow(places)));
            }
            root *= 10;
            room = room.map(|room| room * 10);
            places += 1;
        }
    }
}

impl Polynomial {
    /// The real roots of a squarefree polynomial, in increasing order.
    pub(in crate::value) fn real_roots(&self) -> Result<Vec<RealRoot>, Limit> {
        let budget = &mut Budget::new();
        let f = self.without_zero_root();
        let mirrored = f.map(|i, a| if i % 2 == 0 { a.clone() } else { -a });
        let negative = mirrored.positive_roots(budget)?.into_iter().rev();
        let mut roots: Vec<IsolatedRoot> = negative.map(IsolatedRoot::negated).collect();
        if self.has_zero_root() {
            roots.push(IsolatedRoot::rational(Endpoint::ZERO));
        }
        roots.extend(f.positive_roots(budget)?);

        let mut gaps = Vec::new();
        for i in 1..roots.len() {
            let (below, above) = roots.split_at_mut(i);
            gaps.push(below[i - 1].distance(&mut above[0], budget)?);
        }
        let labelled = roots.into_iter().enumerate().map(|(i, mut root)| {
            let beside = &gaps[i.saturating_sub(1)..gaps.len().min(i + 1)];
            let label = root.label(beside, budget)?;
            Ok(RealRoot { root, label })
        });
        labelled.collect()
    }

    /// The positive roots in increasing order, where 0 is no root. The sign changes at each.
    fn positive_roots(self, budget: &mut Budget) -> Result<Vec<IsolatedRoot>, Limit> {
        let Some(mut sign_above) = self.0.first().map(BigInt::sign) else {
            return Ok(Vec::new());
        };
        let below = self.exponent_below_roots(budget)?;
        let above = self.exponent_above_roots(budget)?;
        let f = Arc::new(self);
        let mut roots = Vec::new();
        for bracket in f.brackets(budget)? {
            sign_above = -sign_above;
            if bracket.low == bracket.high {
                roots.push(IsolatedRoot::rational(bracket.low));
                continue;
            }
            let mut root = BracketedRoot {
                f: Arc::clone(&f),
                bracket,
                sign_above,
                floor: Dyadic::power_of_two(below),
            };
            root.find_leading_bit(above, budget)?;
            roots.push(IsolatedRoot::Positive(root));
        }
        Ok(roots)
    }
}

impl RealRoot {
    /// The root times 2^places, rounded towards 0.
    pub(in crate::value) fn scaled(&self, places: u64) -> BigInt {
        let mut root = self.root.clone();
        let scaled = root.scaled(places as i64, &mut Budget::unlimited());
        scaled.expect("the budget is unlimited")
    }

    /// A short decimal fraction that is strictly nearer to this root than to any other real one.
    pub(in crate::value) fn label(&self) -> Fraction {
        self.label.clone()
    }
}
