//! Arithmetic on what a user wrote, which refuses before it starts what would be too large or take
//! too long.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::number::{Field, Gauss, Limit};
use crate::value::{Operator, Surd, Value, ValueError};

/// The word operations that one text may still spend.
#[derive(Debug)]
pub struct TextBudget(u64);

fn within_limit(number: Surd) -> Result<Surd, ValueError> {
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

/// The powers of 0, ±1 and ±i have period 4 from the first on, so they need no long exponent.
fn shortened_exponent(base: &Surd, exponent: &BigInt) -> BigInt {
    let integer = base.fraction().filter(|base| base.bits() <= 1);
    match integer.and_then(|base| base.integer()) {
        Some(base) if base.norm() <= BigInt::ONE && exponent.bits() > 2 => exponent.abs() % 4 + 4,
        _ => exponent.abs(),
    }
}

impl TextBudget {
    pub fn new() -> Self {
        Self(Limit::WORD_OPERATIONS)
    }

    /// Pays for `count` products of numbers with these sizes in bits, and for the gcd that follows.
    ///
    /// A product of m by n words, m ≥ n, costs about m·√n by Toom's method. A gcd is quadratic, but
    /// is not taken beyond 256 words.
    pub fn pay(&mut self, count: u64, one: u64, other: u64) -> Result<(), Limit> {
        let short = one.min(other) / 64 + 1;
        let long = one.max(other) / 64 + 1;
        let product = 64 + 8 * long * short.isqrt();
        let gcd = 16 * long.min(256).pow(2);
        let cost = count.saturating_mul(product).saturating_add(gcd);
        self.0 = self.0.checked_sub(cost).ok_or(Limit::Work)?;
        Ok(())
    }

    /// Pays for finding the roots of a polynomial, which has a budget of its own.
    pub fn pay_for_search(&mut self, degree: usize) -> Result<(), Limit> {
        self.pay((4 * degree * degree + 1000) as u64, 0, 0)
    }

    /// Pays for a value that has been made, and for the test of whether it is rational. That takes
    /// Euclid's algorithm on numbers as long as its height.
    pub fn computed(&mut self, value: Value) -> Result<Value, ValueError> {
        if value.bits() > Limit::NUMBER_BITS {
            return Err(Limit::Bits.into());
        }
        let height = value.tested_height();
        self.pay(16 * value.operations() as u64 + height * height / 256, 0, 0)?;
        Ok(value)
    }

    pub fn apply(
        &mut self,
        a: &Value,
        operator: Operator,
        b: &Value,
        field: &Field,
    ) -> Result<Value, ValueError> {
        let (Some(a), Some(b)) = (a.surd(), b.surd()) else {
            self.pay(16, a.bits(), b.bits())?;
            return self.computed(a.apply(operator, b, field)?);
        };
        let result = match operator {
            Operator::Add => self.add(a, b),
            Operator::Subtract => self.add(a, &-b),
            Operator::Multiply => self.multiply(a, b),
            Operator::Divide => self.divide(a, b),
        };
        result.map(Value::Surd)
    }

    pub fn power(
        &mut self,
        base: &Value,
        exponent: &BigInt,
        field: &Field,
    ) -> Result<Value, ValueError> {
        match base.surd() {
            Some(surd) => self.power_of_surd(surd, exponent).map(Value::Surd),
            None => self.computed(base.integer_power(exponent, field)?),
        }
    }

    fn add(&mut self, a: &Surd, b: &Surd) -> Result<Surd, ValueError> {
        self.pay(
            a.term_count() + b.term_count(),
            coefficient_bits(a),
            coefficient_bits(b),
        )?;
        within_limit(a + b)
    }

    fn multiply(&mut self, a: &Surd, b: &Surd) -> Result<Surd, ValueError> {
        self.pay(
            a.term_count() * b.term_count(),
            coefficient_bits(a),
            coefficient_bits(b),
        )?;
        within_limit(a * b)
    }

    /// The inverse of a sum of k roots has up to 2^k terms, each about that many times as long.
    fn divide(&mut self, a: &Surd, b: &Surd) -> Result<Surd, ValueError> {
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
        within_limit(a.divided_by(b)?.ok_or(ValueError::DivisionByZero)?)
    }

    /// By repeated squaring.
    fn power_of_surd(&mut self, base: &Surd, exponent: &BigInt) -> Result<Surd, ValueError> {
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
        let exponent = shortened_exponent(&base, exponent);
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
