//! The exact value of a machine's expression at its inputs.

use super::state::{Rows, substitute};
use super::{PerSide, ProblemError, Side};
use crate::number::{Field, Fraction, Gauss, Limit, Matrix};
use crate::value::{Value, ValueError};

/// Returns the value of `rows` at the inputs, or `None` if an input has no known value, the
/// denominator cannot be distinguished from 0, or a number exceeds a limit.
///
/// An absent input is `None`, and one of unknown value is `Some(None)`.
pub fn exact_value(
    rows: Rows<Gauss>,
    inputs: PerSide<Option<Option<&Value>>>,
    field: &Field,
) -> Result<Option<Value>, ProblemError> {
    // An absent input has zeros in its columns, so any value will do for it.
    let zero = Value::from(Gauss::ZERO);
    let values = inputs.map(|input| input.unwrap_or(Some(&zero)));
    let [Some(x), Some(y)] = values else {
        return check_denominator(rows, values).map(|()| None);
    };
    if x.bits() + y.bits() > 2 * Limit::NUMBER_BITS {
        return Ok(None);
    }
    match Value::of_form(&rows, [x, y], field) {
        Ok(value) => Ok(Some(value)),
        Err(ValueError::DivisionByZero) => Err(ProblemError::DivisionByZero),
        Err(_) => Ok(None),
    }
}

/// Fails if the rational inputs alone make the denominator 0, as x = 3 does in y/(x − 3).
fn check_denominator(
    mut rows: Rows<Gauss>,
    values: PerSide<Option<&Value>>,
) -> Result<(), ProblemError> {
    for side in Side::BOTH {
        if let Some(Fraction { num, den }) = values[side].and_then(Value::fraction) {
            substitute(&mut rows, side, &Matrix::new(0, num, 0, den));
        }
    }
    let [_, bottom] = &rows;
    if bottom.iter().all(Gauss::is_zero) {
        return Err(ProblemError::DivisionByZero);
    }
    Ok(())
}
