//! A complex value as a pair of real ones, and a real or p-adic value as a formula.

use crate::number::{Field, Fraction, Gauss, Limit, Matrix};
use crate::value::constant::{Computed, Pair};
use crate::value::formula::{Operation, Rationality};
use crate::value::{Constant, Formula, Nature, Operator, RootContext, Value, ValueResult};

/// Re z and Im z.
pub(super) type Parts = [Value; 2];

fn real(a: &Value, operator: Operator, b: &Value) -> ValueResult {
    a.apply(operator, b, &Field::Real)
}

fn product([a, b]: &Parts, [c, d]: &Parts) -> ValueResult<Parts> {
    let times = |x, y| real(x, Operator::Multiply, y);
    Ok([
        real(&times(a, c)?, Operator::Subtract, &times(b, d)?)?,
        real(&times(a, d)?, Operator::Add, &times(b, c)?)?,
    ])
}

/// z/w = z·conj(w)/|w|².
fn quotient(z: &Parts, w: &Parts) -> ValueResult<Parts> {
    let [c, d] = w;
    let (top, norm) = if d.surd().is_some_and(|surd| surd.is_zero()) {
        (z.clone(), c.clone())
    } else {
        let square = |x| real(x, Operator::Multiply, x);
        let norm = real(&square(c)?, Operator::Add, &square(d)?)?;
        (product(z, &[c.clone(), d.negated()])?, norm)
    };
    let [re, im] = top.map(|part| real(&part, Operator::Divide, &norm));
    Ok([re?, im?])
}

fn apply(z: &Parts, operator: Operator, w: &Parts) -> ValueResult<Parts> {
    match operator {
        Operator::Add | Operator::Subtract => {
            Ok([real(&z[0], operator, &w[0])?, real(&z[1], operator, &w[1])?])
        }
        Operator::Multiply => product(z, w),
        Operator::Divide => quotient(z, w),
    }
}

fn parts_of_integer(z: &Gauss) -> Parts {
    [&z.re, &z.im].map(|part| Gauss::from(part.clone()).into())
}

/// The parts of √z are √((|z| ± Re z)/2), and the imaginary one has the sign of Im z.
fn parts_of_root(z: &Gauss) -> ValueResult<Parts> {
    // The roots are formulas, so they do not depend on any problem's `RootContext`.
    let abs = Value::from(Gauss::from(z.norm())).formula_root(2, &Field::Real)?;
    let part = |sign: i64| {
        let half = abs.under(&Matrix::new(1, &z.re * sign, 0, 2));
        half.expect("an affine map has no pole")
            .formula_root(2, &Field::Real)
    };
    let im = part(-1)?;
    Ok([part(1)?, if z.im < 0.into() { im.negated() } else { im }])
}

impl Value {
    /// Whether the number is written without i. A p-adic one always is.
    pub fn is_real(&self) -> bool {
        match self {
            Self::Surd(surd) => surd.is_real(),
            Self::Image { constant, map } => {
                !matches!(constant, Constant::Root(_) | Constant::Pair(_))
                    && map.entries().all(Gauss::is_real)
            }
        }
    }

    pub fn parts(&self) -> ValueResult<Parts> {
        let (constant, map) = match self {
            Self::Surd(surd) => {
                return Ok([surd.re(), surd.times(&-Gauss::I).re()].map(Self::Surd));
            }
            Self::Image { constant, map } => (constant, map),
        };
        let bare = match constant {
            Constant::Root(square) => parts_of_root(square)?,
            Constant::Pair(pair) => pair.parts.clone(),
            _ => [Self::from(constant.clone()), Gauss::ZERO.into()],
        };
        let [top, bottom] = map.0.each_ref().map(|[with, without]| {
            let scaled = product(&parts_of_integer(with), &bare)?;
            apply(&scaled, Operator::Add, &parts_of_integer(without))
        });
        quotient(&top?, &bottom?)
    }

    /// Builds re + im·i. If one part is rational, the result is an image of the other's constant.
    pub(super) fn of_parts([re, im]: Parts) -> ValueResult {
        if let (Self::Surd(re), Self::Surd(im)) = (&re, &im) {
            return Ok(Self::Surd(re + &im.times(&Gauss::I)));
        }
        let image = match (re.fraction(), im.fraction()) {
            (_, Some(Fraction { num, den })) => {
                re.under(&Matrix::new(den.clone(), &num * &Gauss::I, 0, den))
            }
            (Some(Fraction { num, den }), _) => {
                im.under(&Matrix::new(&den * &Gauss::I, num, 0, den))
            }
            (None, None) => None,
        };
        match image {
            Some(value) => Ok(value),
            None => Ok(Constant::Pair(Pair::new([re, im])?).into()),
        }
    }

    pub(super) fn apply_to_parts(&self, operator: Operator, w: &Self) -> ValueResult {
        Self::of_parts(apply(&self.parts()?, operator, &w.parts()?)?)
    }

    /// The formula of a value that [is real](Self::is_real).
    pub fn formula(&self, field: &Field) -> Result<Formula, Limit> {
        let prime = field.prime();
        let (constant, map) = match self {
            Self::Surd(surd) => return surd.formula(prime),
            Self::Image { constant, map } => (constant, map),
        };
        let bare = match constant {
            Constant::Pi => Formula::new(Operation::Pi, prime)?,
            Constant::E => Formula::new(Operation::E, prime)?,
            Constant::Random { seed, .. } => Formula::new(Operation::Random(*seed), prime)?,
            Constant::Computed(computed) => computed.formula.clone(),
            Constant::Root(_) | Constant::Pair(_) => unreachable!("the value is real"),
        };
        let integer = |n: &Gauss| Formula::rational(&n.clone().into(), prime);
        let linear = |[a, b]: &[Gauss; 2]| integer(a).times(&bare)?.plus(&integer(b));
        linear(&map.0[0])?.over(&linear(&map.0[1])?)
    }

    /// The value of a formula: a fraction if it is proven to be one.
    pub(super) fn of_formula(formula: Formula) -> Self {
        let nature = match formula.rationality() {
            Rationality::Rational(fraction) => return Self::from(&fraction),
            Rationality::Irrational => Nature::Irrational,
            Rationality::Unknown => Nature::Unknown,
        };
        Constant::Computed(Computed { formula, nature }).into()
    }

    /// The root with positive real part of a Gaussian rational that is not real: √(z/d) = √(zd)/d.
    pub(super) fn complex_root(square: &Fraction, roots: &mut RootContext) -> ValueResult {
        let Fraction { num, den } = square.reduced();
        let root = Self::root_of_integer(&(&num * &den), roots)?;
        let scaled = root.under(&Matrix::new(1, 0, 0, den));
        Ok(scaled.expect("a denominator is not 0"))
    }
}
