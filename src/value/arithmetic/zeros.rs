//! Selecting the root of a polynomial for the notation `root(polynomial, near)`.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Pow, Signed};

use crate::number::{Field, Gauss, Limit, Matrix, Valuation};
use crate::value::formula::{FirstDigits, Operation};
use crate::value::{Formula, Polynomial, RootContext, Value, ValueError, ValueResult};

/// A message lists at most this many roots, with this many digits of each.
const MAX_LISTED: usize = 8;
const LISTED_DIGITS: usize = 5;

impl Value {
    /// The only root in the field, or the one nearest to `near`. In the complex field only real
    /// roots are considered.
    pub fn zero_of(
        polynomial: &Polynomial,
        near: Option<&Self>,
        roots: &mut RootContext,
    ) -> ValueResult {
        if polynomial.degree() == 0 {
            return Err(ValueError::ConstantPolynomial);
        }
        let field = match roots.field() {
            Field::Adic(places) if places.len() > 1 => return Err(ValueError::CompositeBase),
            Field::Complex => Field::Real,
            field => field.clone(),
        };
        let polynomial = Arc::new(polynomial.squarefree()?);
        let zeros = zeros_in(&polynomial, &field)?;
        let zero = match (&zeros[..], near) {
            ([], _) => return Err(ValueError::NoZero(field)),
            ([only], _) => only,
            (_, None) => {
                return Err(ValueError::SeveralZeros {
                    field,
                    count: zeros.len(),
                    listed: format_roots(&zeros),
                });
            }
            (_, Some(near)) => {
                let Some(zero) = nearest(&zeros, &near.argument("root", &field)?)? else {
                    let listed = format_roots(&zeros);
                    return Err(ValueError::NoNearestZero { field, listed });
                };
                zero
            }
        };
        let surd = as_surd(&polynomial, zero, roots);
        Ok(surd.unwrap_or_else(|| Self::of_formula(zero.clone())))
    }
}

fn zeros_in(polynomial: &Arc<Polynomial>, field: &Field) -> Result<Vec<Formula>, Limit> {
    let operations: Vec<Operation> = match field.prime() {
        None => (polynomial.real_roots()?.into_iter())
            .map(|root| Operation::RealZero(polynomial.clone(), root))
            .collect(),
        Some(prime) => (polynomial.adic_roots(prime)?.into_iter())
            .map(|root| Operation::AdicZero(polynomial.clone(), root))
            .collect(),
    };
    let formula = |operation| Formula::new(operation, field.prime());
    operations.into_iter().map(formula).collect()
}

/// The root as a surd, if the polynomial is quadratic: whichever of (−b ± √(b² − 4ac))/2a it is.
fn as_surd(polynomial: &Polynomial, zero: &Formula, roots: &mut RootContext) -> Option<Value> {
    let [c, b, a] = polynomial.coefficients() else {
        return None;
    };
    let discriminant = Value::from(Gauss::from(b * b - a * c * 4u8));
    let root = discriminant.root(2, roots).ok()?;
    let mut both = [1, -1]
        .into_iter()
        .filter_map(|sign| root.under(&Matrix::new(sign, -b, 0, a * 2u8)));
    both.find(|surd| {
        let difference = surd
            .formula(roots.field())
            .and_then(|surd| surd.minus(zero));
        difference.is_ok_and(|difference| difference.is_zero() == Some(true))
    })
}

/// The root strictly nearer to `near` than all others, if one can be shown to be.
fn nearest<'a>(zeros: &'a [Formula], near: &Formula) -> Result<Option<&'a Formula>, Limit> {
    let mut best = &zeros[0];
    let mut is_tied = false;
    for zero in &zeros[1..] {
        match compare_distances(&zero.minus(near)?, &best.minus(near)?)? {
            Some(Ordering::Less) => (best, is_tied) = (zero, false),
            Some(Ordering::Greater) => {}
            Some(Ordering::Equal) | None => is_tied = true,
        }
    }
    Ok((!is_tied).then_some(best))
}

/// Compares |a| with |b|, where a ≠ b. In the reals that is the sign of (a − b)(a + b).
fn compare_distances(a: &Formula, b: &Formula) -> Result<Option<Ordering>, Limit> {
    if a.prime().is_none() {
        let signs = a.minus(b)?.sign().zip(a.plus(b)?.sign());
        return Ok(signs.map(|(one, other)| (one as i8 * other as i8).cmp(&0)));
    }
    // Of two different numbers at most one is too near 0 for its valuation to be found.
    let valuation = |x: &Formula| match x.is_zero() {
        Some(false) => x.leading(1).map(|first| Valuation::Finite(first.valuation)),
        Some(true) | None => Some(Valuation::Infinite),
    };
    Ok(valuation(b).zip(valuation(a)).map(|(b, a)| b.cmp(&a)))
}

fn format_roots(zeros: &[Formula]) -> String {
    let mut texts: Vec<String> = zeros.iter().take(MAX_LISTED).map(format_root).collect();
    if zeros.len() > MAX_LISTED {
        texts.push("…".into());
    }
    texts.join(", ")
}

/// `about -1.41421`, or `108 + O(7^5)`.
fn format_root(zero: &Formula) -> String {
    if let Some(prime) = zero.prime() {
        let first = (zero.is_zero() == Some(false))
            .then(|| zero.leading(LISTED_DIGITS as i64))
            .flatten();
        return match first {
            None => "0".into(),
            Some(FirstDigits { valuation: 0, unit }) => {
                format!("{unit} + O({prime}^{LISTED_DIGITS})")
            }
            Some(FirstDigits { valuation, unit }) => {
                let end = valuation + LISTED_DIGITS as i64;
                format!("{unit}·{prime}^{valuation} + O({prime}^{end})")
            }
        };
    }
    const BITS: u64 = 64;
    let scaled = zero
        .scaled(BITS)
        .expect("a root has a ball at every precision");
    let unit = Pow::pow(BigInt::from(10), LISTED_DIGITS);
    let rounded: BigInt = (((scaled.middle * &unit) >> (BITS - 1)) + 1) >> 1;
    let sign = if rounded.is_negative() { "-" } else { "" };
    let (whole, places) = rounded.abs().div_rem(&unit);
    format!("about {sign}{whole}.{places:0>LISTED_DIGITS$}")
}
