//! The exact value of the expression at the inputs, where exact arithmetic can give it.

use super::state::{Rows, substitute};
use super::{Input, ProblemError, Side};
use crate::number::{Constant, Fraction, Gauss, Matrix, Surd, Value};

/// The value, or `None` where it cannot be written down: a prefix, unrelated constants, or a number past the limit.
pub(super) fn evaluate(
    mut rows: Rows<Gauss>,
    inputs: &[Option<Input>; 2],
) -> Result<Option<Value>, ProblemError> {
    let (mut surds, mut constants, mut is_known) = ([None, None], Vec::new(), true);
    for (side, input) in Side::BOTH.into_iter().zip(inputs) {
        match input.as_ref().map(Input::value) {
            None => {}
            Some(None) => is_known = false,
            Some(Some(Value::Image { constant, map })) => {
                substitute(&mut rows, side, map);
                constants.push(constant);
            }
            Some(Some(Value::Surd(surd))) => match surd.fraction() {
                Some(Fraction { num, den }) => {
                    substitute(&mut rows, side, &Matrix::new(0, num, 0, den))
                }
                None => surds[side as usize] = Some(surd),
            },
        }
    }
    if rows[1].iter().all(Gauss::is_zero) {
        return Err(ProblemError::DivisionByZero);
    }
    match constants[..] {
        _ if !is_known => Ok(None),
        [] => of_surds(&rows, surds),
        [constant] if surds.iter().all(Option::is_none) => of_constant(rows, constant),
        [first, second] if first == second => of_constant(rows, first),
        _ => Ok(None),
    }
}

fn of_surds(rows: &Rows<Gauss>, surds: [Option<&Surd>; 2]) -> Result<Option<Value>, ProblemError> {
    let [x, y] = surds.map(|surd| surd.cloned().unwrap_or_else(|| Gauss::ZERO.into()));
    let monomials = [&x * &y, x, y, Gauss::ONE.into()];
    let [num, den] = rows.each_ref().map(|row| {
        monomials
            .iter()
            .zip(row)
            .fold(Surd::from(Gauss::ZERO), |sum, (monomial, c)| {
                &sum + &monomial.times(c)
            })
    });
    match num.divided_by(&den) {
        Ok(None) => Err(ProblemError::DivisionByZero),
        quotient => Ok(quotient.ok().flatten().map(Value::Surd)),
    }
}

/// With the same constant T for both variables, each row is a polynomial of degree 2 in T.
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
    let ([a, b, c], [d, e, f]) = (top, bottom);
    Ok((a.is_zero() && d.is_zero())
        .then(|| Value::image(constant.clone(), Matrix::new(b, c, e, f)))
        .flatten())
}
