//! Arithmetic on user input that refuses results that are too large or too slow to compute.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::number::{Field, Gauss, Limit};
use crate::value::{Operator, Surd, Value, ValueError};

/// The number of machine-word operations that evaluating one text may still spend.
#[derive(Debug)]
pub struct TextBudget(u64);

fn within_limit(number: Surd) -> Result<Surd, ValueError> {
    if number.bits() > Limit::NUMBER_BITS {
        Err(Limit::Bits.into())
    } else {
        Ok(number)
    }
}

/// Returns |exponent|, reduced if the base is 0, ±1 or ±i, whose positive powers have period 4.
fn reduced_exponent(base: &Surd, exponent: &BigInt) -> BigInt {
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

    /// Charges for `count` products of numbers with these sizes in bits, and for one gcd.
    ///
    /// A product of m by n words, m ≥ n, costs about m·√n by Toom's method. A gcd is quadratic, but
    /// is not taken beyond 256 words.
    pub fn charge(&mut self, count: u64, one: u64, other: u64) -> Result<(), Limit> {
        let short = one.min(other) / 64 + 1;
        let long = one.max(other) / 64 + 1;
        let product = 64 + 8 * long * short.isqrt();
        let gcd = 16 * long.min(256).pow(2);
        let cost = count.saturating_mul(product).saturating_add(gcd);
        self.0 = self.0.checked_sub(cost).ok_or(Limit::Work)?;
        Ok(())
    }

    /// Charges a flat fee for finding the roots of a polynomial. The search has its own budget.
    pub fn charge_search(&mut self, degree: usize) -> Result<(), Limit> {
        self.charge((4 * degree * degree + 1000) as u64, 0, 0)
    }

    /// Checks the size of a computed value, and charges for it and for its test of rationality,
    /// which runs Euclid's algorithm on numbers as long as its height.
    pub fn charge_value(&mut self, value: Value) -> Result<Value, ValueError> {
        if value.bits() > Limit::NUMBER_BITS {
            return Err(Limit::Bits.into());
        }
        let height = value.tested_height();
        self.charge(16 * value.operations() as u64 + height * height / 256, 0, 0)?;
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
            self.charge(16, a.bits(), b.bits())?;
            return self.charge_value(a.apply(operator, b, field)?);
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
            None => self.charge_value(base.integer_power(exponent, field)?),
        }
    }

    /// Charges for `count` operations on coefficients of the average sizes in `a` and `b`.
    fn charge_coefficients(&mut self, count: u64, a: &Surd, b: &Surd) -> Result<(), Limit> {
        let average_bits = |surd: &Surd| surd.bits() / surd.term_count().max(1);
        self.charge(count, average_bits(a), average_bits(b))
    }

    fn add(&mut self, a: &Surd, b: &Surd) -> Result<Surd, ValueError> {
        self.charge_coefficients(a.term_count() + b.term_count(), a, b)?;
        within_limit(a + b)
    }

    fn multiply(&mut self, a: &Surd, b: &Surd) -> Result<Surd, ValueError> {
        self.charge_coefficients(a.term_count() * b.term_count(), a, b)?;
        within_limit(a * b)
    }

    /// The inverse of a sum of k roots has up to 2^k terms, each about that many times as long.
    fn divide(&mut self, a: &Surd, b: &Surd) -> Result<Surd, ValueError> {
        let roots = b
            .term_count()
            .saturating_sub(1)
            .min(Limit::SQUARE_ROOTS as u64);
        let spread = 1 << roots;
        self.charge(
            spread * spread.max(a.term_count()),
            a.bits().max(b.bits()),
            b.bits(),
        )?;
        within_limit(a.divided_by(b)?.ok_or(ValueError::DivisionByZero)?)
    }

    /// Computes a power by repeated squaring.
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
        let exponent = reduced_exponent(&base, exponent);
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
