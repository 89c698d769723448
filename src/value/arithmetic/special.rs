//! The values of functions that need no series. A rational one must be known as such, since no
//! precision would ever show that its expansion ends.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use crate::number::{Field, Fraction, Gauss, Matrix};
use crate::value::ball::AdicBall;
use crate::value::formula::Operation;
use crate::value::{Constant, Elementary, Formula, Value, ValueError, ValueResult};

/// Angles are counted in twelfths of π, so a whole turn has this many.
const TURN: i64 = 24;
const RIGHT_ANGLE: i64 = 6;

/// The angles from 0 to π/2 that have a rational sine, each with twice that sine. By Niven's
/// theorem no other rational multiple of π has one.
const SINES: [(i64, i64); 3] = [(0, 0), (2, 1), (RIGHT_ANGLE, 2)];

fn ratio(num: i64, den: i64) -> Value {
    Value::from(&Fraction::new(num, den))
}

fn sine(angle: i64) -> Option<Value> {
    let (half_turns, angle) = angle.rem_euclid(TURN).div_rem(&(TURN / 2));
    let acute = angle.min(TURN / 2 - angle);
    let (_, twice) = SINES.into_iter().find(|&(known, _)| known == acute)?;
    Some(ratio(twice * (1 - 2 * half_turns), 2))
}

/// The tangent is rational only at multiples of π/4.
fn tangent(angle: i64) -> ValueResult<Option<Value>> {
    match angle.rem_euclid(TURN / 2) {
        0 => Ok(Some(ratio(0, 1))),
        3 => Ok(Some(ratio(1, 1))),
        RIGHT_ANGLE => Err(ValueError::DivisionByZero),
        9 => Ok(Some(ratio(-1, 1))),
        _ => Ok(None),
    }
}

/// The angle from −π/2 to π/2 with this sine, if it is a rational multiple of π.
fn arcsine(Fraction { num, den }: Fraction) -> Option<i64> {
    let twice = Fraction::new(num.real() * 2, den).integer()?.re.to_i8()?;
    let (angle, _) = SINES
        .into_iter()
        .find(|&(_, known)| known == i64::from(twice.unsigned_abs()))?;
    Some(angle * i64::from(twice.signum()))
}

fn of_angle(angle: i64) -> Option<Value> {
    Value::image(Constant::Pi, Matrix::new(angle, 0, 0, TURN / 2).reduced())
}

impl Value {
    /// The value in twelfths of π modulo a turn, if it is a whole number of them.
    fn as_angle(&self) -> Option<i64> {
        match self {
            Self::Image {
                constant: Constant::Pi,
                map,
            } => {
                let [[a, b], [c, d]] = &map.0;
                let twelfths = Fraction::new(a.real() * (TURN / 2), d.clone());
                let angle = twelfths.integer().filter(|_| b.is_zero() && c.is_zero())?;
                angle.re.mod_floor(&TURN.into()).to_i64()
            }
            _ => self.fraction()?.num.is_zero().then_some(0),
        }
    }

    /// `argument` is the same value as a formula. A p-adic one is in the function's domain.
    pub(super) fn special_value(
        &self,
        function: Elementary,
        argument: &Formula,
        field: &Field,
    ) -> ValueResult<Option<Self>> {
        let fraction = self.fraction();
        let is = |n: i64| fraction == Some(Gauss::from(n).into());
        let at_zero = |value: i64| is(0).then(|| ratio(value, 1));
        let angle = self.as_angle();
        Ok(match function {
            Elementary::Exp if is(1) => Some(Constant::E.into()),
            Elementary::Exp => at_zero(1).or_else(|| exp_of_log(argument, field)),
            Elementary::Log if self.is_written_like(&Constant::E.into()) => Some(ratio(1, 1)),
            Elementary::Log => fraction
                .filter(|x| has_log_zero(x, field))
                .map(|_| ratio(0, 1)),
            Elementary::Sin => angle.and_then(sine),
            Elementary::Cos => angle.and_then(|angle| sine(RIGHT_ANGLE - angle)),
            Elementary::Tan => angle.map_or(Ok(None), tangent)?,
            Elementary::Cot => angle.map_or(Ok(None), |angle| tangent(RIGHT_ANGLE - angle))?,
            Elementary::Sinh | Elementary::Tanh | Elementary::Atan => at_zero(0),
            Elementary::Cosh => at_zero(1),
            Elementary::Coth => None,
            Elementary::Asin => fraction.and_then(arcsine).and_then(of_angle),
            Elementary::Acos => fraction
                .and_then(arcsine)
                .and_then(|angle| of_angle(RIGHT_ANGLE - angle)),
        })
    }
}

/// Whether a rational is 1, or in Q_p is ±pᵏ.
fn has_log_zero(Fraction { num, den }: &Fraction, field: &Field) -> bool {
    let Some(prime) = field.prime() else {
        return num == den;
    };
    let is_power = |n: &BigInt| prime.cancel(n, prime.finite_valuation(n)).abs().is_one();
    is_power(num.real()) && is_power(den.real())
}

/// exp(log a) = a. In Q_p that needs an a near 1, since log forgets p and the roots of unity.
fn exp_of_log(argument: &Formula, field: &Field) -> Option<Value> {
    let Operation::Call(Elementary::Log, a) = argument.operation() else {
        return None;
    };
    if let Some(prime) = field.prime() {
        let from_one = a.minus(&Formula::integer(&BigInt::ONE, Some(prime))).ok()?;
        from_one
            .has_valuation_at_least(AdicBall::exp_min_valuation(prime))?
            .then_some(())?;
    }
    Some(Value::of_formula(a.clone()))
}
