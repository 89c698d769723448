//! Powers, roots and elementary functions of values. Each checks the domain of its argument.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use crate::number::{Field, Gauss, Limit, Prime};
use crate::value::ball::AdicBall;
use crate::value::formula::Operation;
use crate::value::{
    Elementary, Formula, Operator, Polynomial, RootContext, Value, ValueError, ValueResult,
};

fn sign_of(formula: &Formula, question: &'static str) -> ValueResult<Ordering> {
    formula.sign().ok_or(ValueError::Undecided(question))
}

impl Value {
    /// The value as a formula, if it can be an argument. `function` is the name used in the error.
    pub(super) fn argument(&self, function: &'static str, field: &Field) -> ValueResult<Formula> {
        if field.is_adic() && field.prime().is_none() {
            return Err(ValueError::CompositeBase);
        }
        if !self.is_real() {
            return Err(ValueError::NotReal(function));
        }
        Ok(self.formula(field)?)
    }

    /// Raises a value to an integer power. Powers of surds are taken in `notation` instead.
    pub fn integer_power(&self, exponent: &BigInt, field: &Field) -> ValueResult {
        let count = exponent.magnitude().to_u64().ok_or(Limit::Exponent)?;
        let one = Self::from(Gauss::ONE);
        let power = if count >= 2 && self.is_real() {
            Self::of_formula(self.formula(field)?.power(count)?)
        } else {
            let mut power = one.clone();
            for bit in (0..exponent.bits()).rev() {
                power = power.apply(Operator::Multiply, &power, field)?;
                if count >> bit & 1 == 1 {
                    power = power.apply(Operator::Multiply, self, field)?;
                }
                if power.bits() > Limit::NUMBER_BITS / 4 {
                    return Err(Limit::Bits.into());
                }
            }
            power
        };
        if exponent.is_negative() {
            return one.apply(Operator::Divide, &power, field);
        }
        Ok(power)
    }

    /// a^b = exp(b·log a), for a positive real a.
    pub fn real_power(&self, exponent: &Self, field: &Field) -> ValueResult {
        const NAME: &str = "a power with this exponent";
        if field.is_adic() {
            return Err(ValueError::AdicExponent);
        }
        if sign_of(&self.argument(NAME, field)?, "the sign of the base")?.is_le() {
            return Err(ValueError::NotPositive(NAME));
        }
        let log = self.call(Elementary::Log, field)?;
        let product = exponent.apply(Operator::Multiply, &log, field)?;
        product.call(Elementary::Exp, field)
    }

    /// The root of this index: the positive one or the only real one, and in Q_p the one whose
    /// digits, from the lowest, come first in dictionary order.
    pub fn root(&self, index: u32, roots: &mut RootContext) -> ValueResult {
        let field = roots.field().clone();
        if index != 2 {
            return self.formula_root(index, &field);
        }
        if let Some(square) = self.fraction() {
            return match square.rational() {
                Some(rational) => Ok(Self::Surd(roots.sqrt(&rational)?)),
                None => Self::complex_root(&square, roots),
            };
        }
        match self.formula_root(2, &field) {
            Err(ValueError::EvenRoot) if field == Field::Complex => {
                Self::of_parts([Gauss::ZERO.into(), self.negated().formula_root(2, &field)?])
            }
            root => root,
        }
    }

    /// Takes a root of any index as a formula, without trying for a surd.
    pub(super) fn formula_root(&self, index: u32, field: &Field) -> ValueResult {
        let radicand = self.argument("a root", field)?;
        let is_zero = self.is_zero(field);
        if is_zero.ok_or(ValueError::Undecided("the radicand from 0"))? {
            return Ok(Gauss::ZERO.into());
        }
        let start = match field.prime() {
            Some(prime) => Some(first_digits_of_root(&radicand, index, prime)?),
            None if index.is_even() && sign_of(&radicand, "the radicand from 0")?.is_lt() => {
                return Err(ValueError::EvenRoot);
            }
            None => None,
        };
        let root = Operation::Root {
            radicand,
            index,
            start,
        };
        Ok(Self::of_formula(Formula::new(root, field.prime())?))
    }

    pub fn call(&self, function: Elementary, field: &Field) -> ValueResult {
        let argument = self.argument(function.name(), field)?;
        if let Some(prime) = field.prime() {
            check_adic_domain(function, &argument, prime)?;
        }
        if let Some(value) = self.special_value(function, &argument, field)? {
            return Ok(value);
        }
        if field.prime().is_none() {
            check_real_domain(function, &argument)?;
        }
        let call = Operation::Call(function, argument);
        Ok(Self::of_formula(Formula::new(call, field.prime())?))
    }
}

fn check_real_domain(function: Elementary, argument: &Formula) -> ValueResult<()> {
    let check_divisor = |divisor, question| {
        check_angle(argument)?;
        sign_of(
            &argument.then(Operation::Call(divisor, argument.clone()))?,
            question,
        )
        .map(|_| ())
    };
    match function {
        Elementary::Log => match sign_of(argument, "the argument of log from 0")? {
            Ordering::Greater => Ok(()),
            Ordering::Equal => Err(ValueError::LogOfZero),
            Ordering::Less => Err(ValueError::NotPositive("the real log")),
        },
        Elementary::Sin | Elementary::Cos => check_angle(argument),
        Elementary::Tan => check_divisor(Elementary::Cos, "the cosine under this tan from 0"),
        Elementary::Cot => check_divisor(Elementary::Sin, "the sine under this cot from 0"),
        Elementary::Coth => match sign_of(argument, "the argument of coth from 0")? {
            Ordering::Equal => Err(ValueError::DivisionByZero),
            _ => Ok(()),
        },
        Elementary::Asin | Elementary::Acos => {
            let gap = Formula::integer(&BigInt::ONE, None).minus(&argument.power(2)?)?;
            match sign_of(&gap, "1 - x² for this argument x from 0")? {
                Ordering::Greater => Ok(()),
                // An argument that is known to be ±1 has a special value.
                Ordering::Equal => Err(Limit::Precision.into()),
                Ordering::Less => Err(ValueError::NotWithinOne(function.name())),
            }
        }
        // For a larger argument, exp would be beyond the limit of magnitude.
        Elementary::Exp | Elementary::Sinh | Elementary::Cosh => {
            match argument.is_within(i64::from(Limit::MAGNITUDE_BITS.ilog2()) + 2) {
                Some(true) => Ok(()),
                Some(false) => Err(Limit::Magnitude.into()),
                None => Err(Limit::Precision.into()),
            }
        }
        Elementary::Tanh | Elementary::Atan => Ok(()),
    }
}

fn check_angle(angle: &Formula) -> ValueResult<()> {
    match angle.is_within(Limit::ANGLE_BITS) {
        Some(false) => Err(Limit::Angle.into()),
        Some(true) | None => Ok(()),
    }
}

fn check_adic_domain(function: Elementary, argument: &Formula, prime: Prime) -> ValueResult<()> {
    match function {
        Elementary::Log => match argument.is_zero() {
            Some(false) => Ok(()),
            Some(true) => Err(ValueError::LogOfZero),
            None => Err(ValueError::Undecided("the argument of log from 0")),
        },
        Elementary::Exp => {
            let least = AdicBall::exp_min_valuation(prime);
            match argument.has_valuation_at_least(least) {
                Some(true) => Ok(()),
                Some(false) => Err(ValueError::Diverges(prime, least)),
                None => Err(Limit::Precision.into()),
            }
        }
        _ => Err(ValueError::NotAdic(function.name())),
    }
}

/// The unit part of the p-adic root that [`Value::root`] selects, modulo p^(k + 2), where k =
/// v(index).
///
/// A unit that is 1 modulo p^(2k + 3) has a root that is 1 modulo p^(k + 3), so that many digits of
/// the radicand decide. Two roots differ by a root of unity, and so within their first two digits.
pub fn first_digits_of_root(radicand: &Formula, index: u32, prime: Prime) -> ValueResult<BigInt> {
    let no_root = |cause| ValueError::NoAdicRoot {
        prime,
        index,
        cause,
    };
    let k = prime.finite_valuation(&index.into());
    let leading = radicand.leading(2 * k + 3).ok_or(Limit::Precision)?;
    if leading.valuation % i64::from(index) != 0 {
        return Err(no_root("the index does not divide its valuation"));
    }
    let mut coefficients = vec![BigInt::ZERO; index as usize + 1];
    coefficients[0] = -leading.unit;
    coefficients[index as usize] = BigInt::ONE;
    let roots = Polynomial::new(coefficients).adic_roots(prime)?;
    let starts = roots.iter().map(|root| root.digits(k + 2));
    starts
        .min_by_key(|start| (prime.low_digit(start), prime.low_digits(start, 2)))
        .ok_or_else(|| no_root("its first digits are not those of such a power"))
}
