//! Taking the square factors out of the square roots in a formula, for its closed form.
//!
//! This is for display only. In arithmetic √6 may be held as √2·√3, and the zero test would need
//! more precision if it counted as a third root.

use num_bigint::BigInt;
use num_traits::One;

use crate::number::fraction::quick_gcd;
use crate::number::{Field, Fraction, Gauss, Limit, Matrix};
use crate::value::arithmetic::functions::first_digits_of_root;
use crate::value::formula::Operation;
use crate::value::surd::square_factor;
use crate::value::{Formula, RootContext, Surd, ValueResult};

/// A formula of the same value, with each sum of square roots of rationals in its closed form, and
/// with the square factors of other square roots before them.
pub(super) fn without_square_factors(formula: &Formula, field: &Field) -> ValueResult<Formula> {
    let operands = formula.operation().operands();
    if operands.is_empty() {
        return Ok(formula.clone());
    }
    if is_surd(formula)
        && let Some(surd) = as_surd(formula, &mut RootContext::new(field.clone()))
    {
        return Ok(surd.closed_formula(field)?);
    }
    let simplify = |operand: &&Formula| without_square_factors(operand, field);
    let plain: Vec<_> = operands.iter().map(simplify).collect::<Result<_, _>>()?;
    if let Operation::Root {
        index: 2, start, ..
    } = formula.operation()
        && let Some(root) = root_with_factor_outside(&plain[0], start.as_ref())?
    {
        return Ok(root);
    }
    // Building a formula evaluates it, so an unchanged one is reused.
    if plain.iter().eq(operands) {
        return Ok(formula.clone());
    }
    Ok(with_operands(formula, &plain)?)
}

/// The last operation of a formula, applied to other operands of the same values.
fn with_operands(formula: &Formula, operands: &[Formula]) -> Result<Formula, Limit> {
    match (formula.operation(), operands) {
        (Operation::Negation(_), [a]) => a.negated(),
        (Operation::Sum(..), [a, b]) => a.plus(b),
        (Operation::Product(..), [a, b]) => product(a, b),
        (Operation::Quotient(..), [a, b]) => quotient(a, b),
        (Operation::Power(_, exponent), [a]) => a.power(*exponent),
        (Operation::Call(function, _), [a]) => a.then(Operation::Call(*function, a.clone())),
        (Operation::Root { index, start, .. }, [a]) => a.then(Operation::Root {
            radicand: a.clone(),
            index: *index,
            start: start.clone(),
        }),
        _ => Ok(formula.clone()),
    }
}

/// a·b, with the signs and the integer factors of both multiplied together in front.
fn product(a: &Formula, b: &Formula) -> Result<Formula, Limit> {
    if let Some(a) = a.without_minus() {
        return product(&a, b)?.negated();
    }
    if let Some(b) = b.without_minus() {
        return product(a, &b)?.negated();
    }
    let [m, n] = [a, b].map(coefficient);
    let front = Formula::integer(&(&m * &n), a.prime());
    front.times(&divided(a, &m)?)?.times(&divided(b, &n)?)
}

/// a/b, without the integer factor that both have in front.
fn quotient(a: &Formula, b: &Formula) -> Result<Formula, Limit> {
    let common = quick_gcd(&coefficient(a), &coefficient(b));
    divided(a, &common)?.over(&divided(b, &common)?)
}

/// Writes m·x/n as x and the map that multiplies by m/n, so that m and n can join another map.
pub(super) fn without_coefficient(formula: &Formula) -> Result<(Formula, Matrix), Limit> {
    if let Some(positive) = formula.without_minus() {
        let (rest, map) = without_coefficient(&positive)?;
        return Ok((rest, &map * &Matrix::new(-1, 0, 0, 1)));
    }
    let one = Formula::integer(&BigInt::ONE, formula.prime());
    let (above, below) = match formula.operation() {
        Operation::Quotient(above, below) if below.as_rational().is_some() => (above, below),
        _ => (formula, &one),
    };
    let [m, n] = [above, below].map(coefficient);
    let rest = divided(above, &m)?.over(&divided(below, &n)?)?;
    Ok((rest, Matrix::new(m, 0, 0, n)))
}

/// Whether a formula has only the operations of [`Surd::formula`]. The test does no arithmetic, so
/// it is cheap at every level.
fn is_surd(formula: &Formula) -> bool {
    match formula.operation() {
        Operation::Rational(_) => true,
        Operation::Root {
            radicand, index: 2, ..
        } => radicand.as_rational().is_some(),
        Operation::Negation(a) => is_surd(a),
        Operation::Sum(a, b) | Operation::Product(a, b) => is_surd(a) && is_surd(b),
        Operation::Quotient(a, b) => b.as_rational().is_some() && is_surd(a),
        _ => false,
    }
}

/// The value of a formula that [is a surd](is_surd), or `None` if that is past a limit.
fn as_surd(formula: &Formula, roots: &mut RootContext) -> Option<Surd> {
    match formula.operation() {
        Operation::Rational(value) => Some(value.into()),
        Operation::Root {
            radicand, index: 2, ..
        } => roots.sqrt(&radicand.as_rational()?.rational()?).ok(),
        Operation::Negation(a) => Some(-&as_surd(a, roots)?),
        Operation::Sum(a, b) => Some(&as_surd(a, roots)? + &as_surd(b, roots)?),
        Operation::Product(a, b) => Some(&as_surd(a, roots)? * &as_surd(b, roots)?),
        Operation::Quotient(a, b) => {
            let divisor = Surd::from(b.as_rational()?);
            as_surd(a, roots)?.divided_by(&divisor).ok()?
        }
        _ => None,
    }
}

/// √(s²x/t²) as ±s·√x/t, or `None` if the radicand shows no such factors. In Q_p, `start` has the
/// first digits of the selected root, and they decide the sign.
fn root_with_factor_outside(
    radicand: &Formula,
    start: Option<&BigInt>,
) -> ValueResult<Option<Formula>> {
    let prime = radicand.prime();
    let one = Formula::integer(&BigInt::ONE, prime);
    let (above, below) = match radicand.operation() {
        Operation::Quotient(above, below) => (above, below),
        _ => (radicand, &one),
    };
    let [s, t] = [above, below].map(|part| square_factor(&content(part)));
    if s.is_one() && t.is_one() {
        return Ok(None);
    }
    let inner = divided(above, &s.pow(2))?.over(&divided(below, &t.pow(2))?)?;
    let root = Operation::Root {
        start: prime
            .map(|prime| first_digits_of_root(&inner, 2, prime))
            .transpose()?,
        radicand: inner,
        index: 2,
    };
    let multiple = Formula::integer(&s, prime).times(&radicand.then(root)?)?;
    let root = multiple.over(&Formula::integer(&t, prime))?;
    if let Some((prime, start)) = prime.zip(start) {
        // Two digits tell a unit from its negative, also for p = 2.
        let first = root.leading(2).ok_or(Limit::Precision)?;
        if first.unit != prime.low_digits(start, 2) {
            return Ok(Some(root.negated()?));
        }
    }
    Ok(Some(root))
}

/// The positive integer in front of a product. A sum has none.
fn coefficient(formula: &Formula) -> BigInt {
    match formula.operation() {
        Operation::Sum(..) => BigInt::ONE,
        _ => content(formula),
    }
}

/// A positive integer that every summand of the formula shows as a factor.
fn content(formula: &Formula) -> BigInt {
    match formula.operation() {
        Operation::Rational(Fraction { num, den }) if *den == Gauss::ONE && !num.is_zero() => {
            num.real().magnitude().clone().into()
        }
        Operation::Negation(a) | Operation::Product(a, _) => content(a),
        Operation::Sum(a, b) => quick_gcd(&content(a), &content(b)),
        _ => BigInt::ONE,
    }
}

/// The formula over a positive divisor of its [`content`].
fn divided(formula: &Formula, divisor: &BigInt) -> Result<Formula, Limit> {
    if divisor.is_one() {
        return Ok(formula.clone());
    }
    match formula.operation() {
        Operation::Rational(value) => {
            let quotient = value.num.real() / divisor;
            Ok(Formula::integer(&quotient, formula.prime()))
        }
        Operation::Negation(a) => divided(a, divisor)?.negated(),
        Operation::Product(a, b) => divided(a, divisor)?.times(b),
        Operation::Sum(a, b) => divided(a, divisor)?.plus(&divided(b, divisor)?),
        other => unreachable!("the content of {other:?} is 1"),
    }
}
