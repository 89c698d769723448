//! Arithmetic on what a user wrote, which refuses before it starts what would be too large or take too long.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::number::{Gauss, Limit, Surd};

/// The word operations that one text may still spend.
#[derive(Debug)]
pub(super) struct Budget(u64);

pub(super) enum Failure {
    Limit(Limit),
    DivisionByZero,
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

fn within_limit(number: Surd) -> Result<Surd, Limit> {
    if number.bits() > Limit::NUMBER_BITS {
        Err(Limit::Bits)
    } else {
        Ok(number)
    }
}

impl Budget {
    pub(super) fn new() -> Self {
        Self(Limit::WORD_OPERATIONS)
    }

    /// Pays for `count` products of numbers with these sizes in bits, and for the gcd that follows them.
    pub(super) fn pay(&mut self, count: u64, one: u64, other: u64) -> Result<(), Limit> {
        let (short, long) = (one.min(other) / 64 + 1, one.max(other) / 64 + 1);
        let cost = count
            .saturating_mul(64 + 8 * long * short.isqrt())
            .saturating_add(16 * long.min(256).pow(2));
        self.0 = self.0.checked_sub(cost).ok_or(Limit::Work)?;
        Ok(())
    }

    fn pay_for(&mut self, count: u64, a: &Surd, b: &Surd) -> Result<(), Limit> {
        self.pay(
            count,
            a.bits() / a.term_count().max(1),
            b.bits() / b.term_count().max(1),
        )
    }

    pub(super) fn add(&mut self, a: &Surd, b: &Surd) -> Result<Surd, Limit> {
        self.pay_for(a.term_count() + b.term_count(), a, b)?;
        within_limit(a + b)
    }

    pub(super) fn multiply(&mut self, a: &Surd, b: &Surd) -> Result<Surd, Limit> {
        self.pay_for(a.term_count() * b.term_count(), a, b)?;
        within_limit(a * b)
    }

    pub(super) fn divide(&mut self, a: &Surd, b: &Surd) -> Result<Surd, Failure> {
        // The inverse of a sum of k roots has up to 2^k terms, each about that many times as long.
        let spread = 1 << (b.term_count().saturating_sub(1)).min(Limit::SQUARE_ROOTS as u64);
        self.pay(
            spread * spread.max(a.term_count()),
            a.bits().max(b.bits()),
            b.bits(),
        )?;
        Ok(within_limit(
            a.divided_by(b)?.ok_or(Failure::DivisionByZero)?,
        )?)
    }

    pub(super) fn power(&mut self, base: &Surd, exponent: &BigInt) -> Result<Surd, Failure> {
        let one = Surd::from(Gauss::ONE);
        let base = if exponent.is_negative() {
            self.divide(&one, base)?
        } else {
            base.clone()
        };
        let growth = base
            .fraction()
            .map_or(0, |fraction| fraction.bits().saturating_sub(1));
        if growth > 0
            && exponent
                .magnitude()
                .to_u64()
                .is_none_or(|e| e.saturating_mul(growth) > Limit::NUMBER_BITS)
        {
            return Err(Limit::Bits.into());
        }
        let mut result = one;
        for bit in (0..exponent.bits()).rev() {
            result = self.multiply(&result, &result)?;
            if exponent.magnitude().bit(bit) {
                result = self.multiply(&result, &base)?;
            }
        }
        Ok(result)
    }
}
