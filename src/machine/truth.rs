//! The exact value of the expression at the inputs, where exact arithmetic can give it.

use super::state::{Rows, substitute};
use super::{Input, PerSide, ProblemError, Side};
use crate::number::{Constant, Fraction, Gauss, Matrix, Surd, Value};

/// The value, or `None` where it cannot be written down: a prefix, unrelated constants, or a number
/// past the limit.
pub(super) fn evaluate(
    mut rows: Rows<Gauss>,
    inputs: &PerSide<Option<Input>>,
) -> Result<Option<Value>, ProblemError> {
    // A rational input, and the map around a constant, go into the rows. What is left for each
    // variable is an irrational surd or a bare constant.
    let mut surds = [None, None];
    let mut constants = Vec::new();
    let mut has_prefix = false;
    for side in Side::BOTH {
        let Some(input) = &inputs[side] else { continue };
        match input.value() {
            None => has_prefix = true,
            Some(Value::Image { constant, map }) => {
                substitute(&mut rows, side, map);
                constants.push(constant);
            }
            Some(Value::Surd(surd)) => match surd.fraction() {
                Some(Fraction { num, den }) => {
                    substitute(&mut rows, side, &Matrix::new(0, num, 0, den));
                }
                None => surds[side] = Some(surd),
            },
        }
    }
    let [_, bottom] = &rows;
    if bottom.iter().all(Gauss::is_zero) {
        return Err(ProblemError::DivisionByZero);
    }
    if has_prefix {
        return Ok(None);
    }
    match constants[..] {
        [] => of_surds(&rows, surds),
        [constant] if surds.iter().all(Option::is_none) => of_constant(rows, constant),
        [first, second] if first == second => of_constant(rows, first),
        _ => Ok(None),
    }
}

/// A variable without a surd has zeros in its columns, so any value will do for it.
fn of_surds(
    rows: &Rows<Gauss>,
    surds: PerSide<Option<&Surd>>,
) -> Result<Option<Value>, ProblemError> {
    let [x, y] = surds.map(|surd| surd.cloned().unwrap_or_else(|| Gauss::ZERO.into()));
    let monomials = [&x * &y, x, y, Gauss::ONE.into()];
    let [num, den] = rows.each_ref().map(|row| combination(row, &monomials));
    match num.divided_by(&den) {
        Ok(Some(quotient)) => Ok(Some(Value::Surd(quotient))),
        Ok(None) => Err(ProblemError::DivisionByZero),
        Err(_past_limit) => Ok(None),
    }
}

fn combination(row: &[Gauss; 4], monomials: &[Surd; 4]) -> Surd {
    let mut sum = Surd::from(Gauss::ZERO);
    for (coefficient, monomial) in row.iter().zip(monomials) {
        sum = &sum + &monomial.times(coefficient);
    }
    sum
}

/// With the same constant T for both variables, each row is aT² + (b + c)T + d. The value can be
/// written down if the rows are proportional, or if T² drops out.
fn of_constant(rows: Rows<Gauss>, constant: &Constant) -> Result<Option<Value>, ProblemError> {
    let [top, bottom] = rows.map(|[a, b, c, d]| match constant {
        Constant::Root(square) => [Gauss::ZERO, b + &c, d + &(&a * square)],
        _ => [a, b + &c, d],
    });
    if bottom.iter().all(Gauss::is_zero) {
        return Err(ProblemError::DivisionByZero);
    }
    if let Some(ratio) = Fraction::of_proportional(&top, &bottom) {
        return Ok(Some((&ratio).into()));
    }
    let [a, b, c] = top;
    let [d, e, f] = bottom;
    if !a.is_zero() || !d.is_zero() {
        return Ok(None);
    }
    Ok(Value::image(constant.clone(), Matrix::new(b, c, e, f)))
}
