//! The low digits of a p-adic entry or head, in one word (`i64`) or in many (`Gauss`).

use num_traits::ToPrimitive;

use crate::machine::{Machine, Side};
use crate::number::{Fraction, Gauss, Prime};

/// An integer of which only some low digits are meaningful.
pub(super) trait Residue: Clone + From<i64> + Into<Gauss> {
    /// Returns a·x + b·y, perhaps times a fixed unit (the Montgomery factor, for words).
    fn combine(prime: Prime, factors: [&Self; 4]) -> Self;

    /// Returns a·d − b·c times the same unit, for the factors in the order a, d, b, c.
    fn cross(prime: Prime, factors: [&Self; 4]) -> Self;

    /// Returns the valuation, or `cap` if that is less.
    fn valuation(&self, prime: Prime, cap: i64) -> i64;

    /// Returns the numerator and the denominator as words, if this type is a word.
    fn words(point: [&Self; 2]) -> Option<[i64; 2]>;
}

impl Residue for i64 {
    fn combine(prime: Prime, [&a, &x, &b, &y]: [&Self; 4]) -> Self {
        prime.ring().scaled_sum(a, x, b, y)
    }

    fn cross(prime: Prime, [&a, &d, &b, &c]: [&Self; 4]) -> Self {
        prime.ring().scaled_sum(a, d, -b, c)
    }

    fn valuation(&self, prime: Prime, cap: i64) -> i64 {
        prime.ring().valuation(*self, cap)
    }

    fn words([&num, &den]: [&Self; 2]) -> Option<[i64; 2]> {
        Some([num, den])
    }
}

impl Residue for Gauss {
    fn combine(_prime: Prime, [a, x, b, y]: [&Self; 4]) -> Self {
        a * x + &(b * y)
    }

    fn cross(_prime: Prime, [a, d, b, c]: [&Self; 4]) -> Self {
        a * d - &(b * c)
    }

    fn valuation(&self, prime: Prime, cap: i64) -> i64 {
        prime.valuation(self.real()).at_most(cap)
    }

    fn words(_point: [&Self; 2]) -> Option<[i64; 2]> {
        None
    }
}

/// A head num/den. The remainder is (num + u)/den, for some multiple u of p^weight.
#[derive(Clone, Debug)]
pub(super) struct LowHead<R> {
    pub num: R,
    pub den: R,
    pub weight: i64,
    /// The valuation of the term, unless it is 0.
    pub valuation: Option<i64>,
    /// How many digits the term gives, unless it is 0.
    pub gives: Option<i64>,
}

impl<R: From<i64>> LowHead<R> {
    /// The head for a region, under whose chart the variable is any p-adic integer.
    fn of_region() -> Self {
        Self {
            num: 0.into(),
            den: 1.into(),
            weight: 0,
            valuation: None,
            gives: None,
        }
    }
}

impl LowHead<Gauss> {
    pub(super) fn in_full(machine: &Machine, side: Side, prime: Prime) -> Option<Self> {
        let place = machine.problem.source().field().place(prime)?;
        let Some(head) = machine.rule_head(side) else {
            return machine.region(side).map(|_| Self::of_region());
        };
        let den_valuation = place.prime.finite_valuation(head.centre.den.real());
        let weight = head.exponent() * place.multiplicity + den_valuation;
        let gives = head.gives();
        let Fraction { num, den } = head.centre;
        Some(Self {
            num,
            den,
            weight,
            valuation: head.valuation.finite(),
            gives,
        })
    }
}

impl LowHead<i64> {
    pub(super) fn in_words(machine: &Machine, side: Side, prime: Prime) -> Option<Self> {
        let Some(head) = machine.head(side) else {
            return machine.region(side).map(|_| Self::of_region());
        };
        let term = head.small()?;
        if let Some(floor) = machine.problem.source().adic_floor()
            && term.integer != 0
        {
            // A term's valuation is minus its exponent e, so it gives h + e digits.
            let gives = floor.holds_below(machine.progress.counts.read(side)) + term.exponent;
            return Some(Self {
                num: term.integer,
                den: prime.ring().power(term.exponent)?,
                weight: gives,
                valuation: Some(-term.exponent),
                gives: Some(gives),
            });
        }
        let full = LowHead::in_full(machine, side, prime)?;
        Some(Self {
            num: full.num.real().to_i64()?,
            den: full.den.real().to_i64()?,
            weight: full.weight,
            valuation: full.valuation,
            gives: full.gives,
        })
    }
}
