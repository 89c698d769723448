//! Arithmetic on what a user wrote, which refuses before it starts what would be too large or take
//! too long.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::number::{Gauss, Limit, Surd};

/// Why arithmetic gives no result.
#[derive(Clone, Copy, Debug, thiserror::Error)]
pub(super) enum ArithmeticError {
    #[error(transparent)]
    Limit(#[from] Limit),
    #[error("division by zero")]
    DivisionByZero,
}

type Computed = Result<Surd, ArithmeticError>;

/// The word operations that one text may still spend.
#[derive(Debug)]
pub(super) struct Budget(u64);

fn within_limit(number: Surd) -> Computed {
    if number.bits() > Limit::NUMBER_BITS {
        Err(Limit::Bits.into())
    } else {
        Ok(number)
    }
}

/// The size of a coefficient, on average.
fn coefficient_bits(number: &Surd) -> u64 {
    number.bits() / number.term_count().max(1)
}

impl Budget {
    pub(super) fn new() -> Self {
        Self(Limit::WORD_OPERATIONS)
    }

    /// Pays for `count` products of numbers with these sizes in bits, and for the gcd that follows.
    ///
    /// A product of m by n words, m ≥ n, costs about m·√n by Toom's method. A gcd is quadratic, but
    /// is not taken beyond 256 words.
    pub(super) fn pay(&mut self, count: u64, one: u64, other: u64) -> Result<(), Limit> {
        let short = one.min(other) / 64 + 1;
        let long = one.max(other) / 64 + 1;
        let product = 64 + 8 * long * short.isqrt();
        let gcd = 16 * long.min(256).pow(2);
        let cost = count.saturating_mul(product).saturating_add(gcd);
        self.0 = self.0.checked_sub(cost).ok_or(Limit::Work)?;
        Ok(())
    }

    pub(super) fn add(&mut self, a: &Surd, b: &Surd) -> Computed {
        self.pay(
            a.term_count() + b.term_count(),
            coefficient_bits(a),
            coefficient_bits(b),
        )?;
        within_limit(a + b)
    }

    pub(super) fn multiply(&mut self, a: &Surd, b: &Surd) -> Computed {
        self.pay(
            a.term_count() * b.term_count(),
            coefficient_bits(a),
            coefficient_bits(b),
        )?;
        within_limit(a * b)
    }

    /// The inverse of a sum of k roots has up to 2^k terms, each about that many times as long.
    pub(super) fn divide(&mut self, a: &Surd, b: &Surd) -> Computed {
        let roots = b
            .term_count()
            .saturating_sub(1)
            .min(Limit::SQUARE_ROOTS as u64);
        let spread = 1 << roots;
        self.pay(
            spread * spread.max(a.term_count()),
            a.bits().max(b.bits()),
            b.bits(),
        )?;
        within_limit(a.divided_by(b)?.ok_or(ArithmeticError::DivisionByZero)?)
    }

    /// By repeated squaring.
    pub(super) fn power(&mut self, base: &Surd, exponent: &BigInt) -> Computed {
        let one = Surd::from(Gauss::ONE);
        let base = if exponent.is_negative() {
            self.divide(&one, base)?
        } else {
            base.clone()
        };
        // Each factor of a fraction adds at least this many bits.
        let growth = base
            .fraction()
            .map_or(0, |fraction| fraction.bits().saturating_sub(1));
        let count = exponent.magnitude().to_u64().unwrap_or(u64::MAX);
        if count.saturating_mul(growth) > Limit::NUMBER_BITS {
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
