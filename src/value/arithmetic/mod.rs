//! Arithmetic on values. Start with [`Value::apply`], for the four operations; `functions.rs` has
//! powers, roots and elementary functions.
//!
//! A result takes the simplest representation that fits: a surd, then the image of one constant,
//! and only then a new formula.

pub(super) mod functions;
pub(super) mod parts;
mod special;
mod zeros;

use super::{Constant, Surd, Value, ValueError, ValueResult};
use crate::number::{BilinearForm, Field, Fraction, Gauss, Matrix, substitute};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Operator {
    fn form(self) -> BilinearForm {
        let rows = match self {
            Self::Add => [[0, 1, 1, 0], [0, 0, 0, 1]],
            Self::Subtract => [[0, 1, -1, 0], [0, 0, 0, 1]],
            Self::Multiply => [[1, 0, 0, 0], [0, 0, 0, 1]],
            Self::Divide => [[0, 1, 0, 0], [0, 0, 1, 0]],
        };
        rows.map(|row| row.map(Gauss::from))
    }
}

impl Value {
    pub fn apply(&self, operator: Operator, other: &Self, field: &Field) -> ValueResult {
        if operator == Operator::Divide {
            other.check_divisor(field)?;
        }
        if let Some(value) = in_closed_form(operator.form(), [self, other])? {
            return Ok(value);
        }
        if !self.is_real() || !other.is_real() {
            return self.apply_to_parts(operator, other);
        }
        let (a, b) = (self.formula(field)?, other.formula(field)?);
        Ok(Self::of_formula(match operator {
            Operator::Add => a.plus(&b),
            Operator::Subtract => a.minus(&b),
            Operator::Multiply => a.times(&b),
            Operator::Divide => a.over(&b),
        }?))
    }

    /// The value of a form at x and y.
    pub fn of_form(form: &BilinearForm, [x, y]: [&Self; 2], field: &Field) -> ValueResult {
        // Closed forms assume a transcendental constant, which one of unknown nature need not be.
        let is_safe = x.nature().is_known() && y.nature().is_known();
        if is_safe && let Some(value) = in_closed_form(form.clone(), [x, y])? {
            return Ok(value);
        }
        let linear = |with: &Self, without: &Self, variable: &Self| {
            let product = with.apply(Operator::Multiply, variable, field)?;
            product.apply(Operator::Add, without, field)
        };
        // A row is (a·y + b)·x + (c·y + d).
        let row = |row: &[Gauss; 4]| {
            let [a, b, c, d] = row.clone().map(Self::from);
            linear(&linear(&a, &b, y)?, &linear(&c, &d, y)?, x)
        };
        row(&form[0])?.apply(Operator::Divide, &row(&form[1])?, field)
    }

    pub fn negated(&self) -> Self {
        self.under(&Matrix::new(-1, 0, 0, 1))
            .expect("negating divides by 1")
    }

    /// Whether the number is 0, or `None` if that cannot be decided.
    pub fn is_zero(&self, field: &Field) -> Option<bool> {
        if self.nature().is_known() {
            return Some(self.surd().is_some_and(Surd::is_zero));
        }
        if self.is_real() {
            return self.formula(field).ok()?.is_zero();
        }
        let [re, im] = self.parts().ok()?.map(|part| part.is_zero(&Field::Real));
        if re == Some(false) || im == Some(false) {
            return Some(false);
        }
        re.and(im)
    }

    fn check_divisor(&self, field: &Field) -> ValueResult<()> {
        match self.is_zero(field) {
            Some(false) => Ok(()),
            Some(true) => Err(ValueError::DivisionByZero),
            None => Err(ValueError::Undecided("the divisor from 0")),
        }
    }
}

/// The value of a form, if it is a surd or the image of a constant that the variables have.
fn in_closed_form(mut form: BilinearForm, values: [&Value; 2]) -> ValueResult<Option<Value>> {
    // A rational, and the map around a constant, go into the form. What is left for each variable
    // is an irrational surd or a bare constant.
    let mut surds = [None, None];
    let mut constants = Vec::new();
    for (variable, value) in values.into_iter().enumerate() {
        match value {
            Value::Image { constant, map } => {
                substitute(&mut form, variable, map);
                constants.push(constant);
            }
            Value::Surd(surd) => match surd.fraction() {
                Some(Fraction { num, den }) => {
                    substitute(&mut form, variable, &Matrix::new(0, num, 0, den));
                }
                None => surds[variable] = Some(surd),
            },
        }
    }
    match constants[..] {
        [] => of_surds(&form, surds).map(Some),
        [constant] if surds.iter().all(Option::is_none) => of_constant(form, constant),
        [first, second] if first == second => of_constant(form, first),
        _ => Ok(None),
    }
}

/// Evaluates a form at surds. An absent variable has zero columns, so any value will do for it.
fn of_surds(form: &BilinearForm, surds: [Option<&Surd>; 2]) -> ValueResult {
    let [x, y] = surds.map(|surd| surd.cloned().unwrap_or_else(|| Gauss::ZERO.into()));
    let monomials = [&x * &y, x, y, Gauss::ONE.into()];
    let [num, den] = form.each_ref().map(|row| {
        let summands = row.iter().zip(&monomials);
        summands.fold(Surd::from(Gauss::ZERO), |sum, (coefficient, monomial)| {
            &sum + &monomial.times(coefficient)
        })
    });
    let quotient = num.divided_by(&den)?;
    quotient.map(Value::Surd).ok_or(ValueError::DivisionByZero)
}

/// With the same constant T for both variables, each row is aT² + (b + c)T + d. The value is an
/// image of T if the rows are proportional, if T² drops out, or if they share a factor.
fn of_constant(form: BilinearForm, constant: &Constant) -> ValueResult<Option<Value>> {
    let [top, bottom] = form.map(|[a, b, c, d]| match constant {
        Constant::Root(square) => [Gauss::ZERO, b + &c, d + &(&a * square)],
        _ => [a, b + &c, d],
    });
    if bottom.iter().all(Gauss::is_zero) {
        return Err(ValueError::DivisionByZero);
    }
    // An algebraic T may be a zero of both rows, and then their ratio is not the value.
    let may_be_algebraic = constant.is_algebraic() || matches!(constant, Constant::Pair(_));
    if may_be_algebraic && !bottom[0].is_zero() {
        return Ok(None);
    }
    if let Some(ratio) = Fraction::of_proportional(&top, &bottom) {
        return Ok(Some((&ratio).into()));
    }
    let map = if top[0].is_zero() && bottom[0].is_zero() {
        let ([_, a, b], [_, c, d]) = (top, bottom);
        Some(Matrix::new(a, b, c, d))
    } else {
        without_common_factor(&top, &bottom)
    };
    Ok(map.and_then(|map| Value::image(constant.clone(), map)))
}

/// Cancels the common linear factor of two quadratics that are not proportional, if they have one.
///
/// Such a factor divides the combination u·T + v of them that has no T². If it divides
/// aT² + bT + c, then u² times the quotient is a·u·T + (b·u − a·v).
fn without_common_factor(top: &[Gauss; 3], bottom: &[Gauss; 3]) -> Option<Matrix> {
    let [u, v] = [1, 2].map(|at| &bottom[0] * &top[at] - &(&top[0] * &bottom[at]));
    let quotient = |[a, b, c]: &[Gauss; 3]| {
        let low = b * &u - &(a * &v);
        let is_exact = !u.is_zero() && &low * &v == &(c * &u) * &u;
        is_exact.then(|| [a * &u, low])
    };
    Some(Matrix([quotient(top)?, quotient(bottom)?]))
}
