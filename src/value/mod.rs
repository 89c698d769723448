//! Exact numbers that can be expanded to any length.
//!
//! A [`Value`] is a [`Surd`] (a sum of square roots) or a Möbius image of a [`Constant`], such as π
//! or a [`Formula`]. Start with [`Value::estimate`], which expansions read their terms from, then
//! `arithmetic/`. `ball/` evaluates formulas, and `format/` prints values.

mod arithmetic;
mod ball;
mod constant;
mod error;
mod format;
mod formula;
mod polynomial;
mod quadratic;
mod surd;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use crate::number::{Field, Fraction, Gauss, Limit, Matrix, exact_sqrt};
use crate::window::{ErrorBound, Estimate};
pub use arithmetic::Operator;
pub use constant::Constant;
pub use error::ValueError;
pub use formula::{Elementary, Formula, Nature};
pub use polynomial::Polynomial;
pub use quadratic::Quadratic;
pub use surd::{FormRoot, QuadraticForm, RootContext, RootError, Surd};

type ValueResult<T = Value> = Result<T, ValueError>;

/// An exactly specified number.
#[derive(Clone, Debug)]
pub enum Value {
    /// A sum of square roots of rationals. Every fraction is one.
    Surd(Surd),
    /// The image of a constant under an invertible map.
    Image {
        constant: Constant,
        map: Box<Matrix>,
    },
}

impl Value {
    /// The image of `constant` under `map`, which is a fraction if the map is singular. `None` for
    /// a zero denominator.
    pub fn image(constant: Constant, map: Matrix) -> Option<Self> {
        if !map.determinant().is_zero() {
            // Images of named constants such as π stay unreduced: scripts rely on how they print.
            let is_named = constant.formulas().is_empty();
            return Some(Self::Image {
                constant,
                map: Box::new(if is_named { map } else { map.reduced() }),
            });
        }
        let [top, bottom] = &map.0;
        let ratio = Fraction::of_proportional(top, bottom)?;
        if ratio.den.is_zero() {
            return None;
        }
        Some(Self::from(&ratio))
    }

    /// The two fixed points of a map that is not affine, where the field has them:
    /// (a − d ± √Δ)/2c, with Δ = (a − d)² + 4bc.
    pub fn fixed_points(map: &Matrix, roots: &mut RootContext) -> Result<[Self; 2], RootError> {
        let [[a, b], [c, d]] = &map.0;
        let gap = a.clone() - d;
        let discriminant = &gap * &gap + &(b * c).times(&4.into());
        let twice_c = c.times(&2.into());
        let root = Self::root_of_integer(&discriminant, roots)?;
        Ok([1, -1].map(|sign| {
            let point = root.under(&Matrix::new(sign, gap.clone(), 0, twice_c.clone()));
            point.expect("the map is not affine, so c is not 0")
        }))
    }

    fn root_of_integer(square: &Gauss, roots: &mut RootContext) -> Result<Self, RootError> {
        Ok(match root_as_surd(square, roots)? {
            Some(surd) => Self::Surd(surd),
            None => Constant::Root(square.clone()).into(),
        })
    }

    pub fn nature(&self) -> Nature {
        match self {
            Self::Surd(surd) if surd.fraction().is_some() => Nature::Rational,
            Self::Surd(_) => Nature::Irrational,
            Self::Image { constant, .. } => constant.nature(),
        }
    }

    /// The bit length of the value's integers, not counting those inside a formula.
    pub fn bits(&self) -> u64 {
        match self {
            Self::Surd(surd) => surd.bits(),
            Self::Image { map, .. } => map.bits(),
        }
    }

    fn constant(&self) -> Option<&Constant> {
        match self {
            Self::Surd(_) => None,
            Self::Image { constant, .. } => Some(constant),
        }
    }

    fn formulas(&self) -> impl Iterator<Item = &Formula> {
        self.constant().into_iter().flat_map(Constant::formulas)
    }

    /// The total number of operations in the value's formulas.
    pub fn operations(&self) -> usize {
        self.formulas().map(Formula::size).sum()
    }

    /// The total height in bits of the formulas whose rationality was tested by their height.
    pub fn tested_height(&self) -> u64 {
        let heights = self.formulas().filter_map(Formula::height);
        heights.filter(|&height| height <= Limit::HEIGHT_BITS).sum()
    }

    /// How many bits may be spent on one term, beyond those that the terms before it took. `None`
    /// for a number whose every term is sure to be found.
    pub fn spare_bits(&self) -> Option<u64> {
        let most = self.formulas().map(Formula::max_bits_for_term).max()?;
        Some(most + 2 * self.bits())
    }

    /// Whether two values of one problem are structurally equal. `false` proves nothing.
    pub fn is_written_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Surd(a), Self::Surd(b)) => (a - b).is_zero(),
            (Self::Image { map: a, .. }, Self::Image { map: b, .. }) => {
                self.constant() == other.constant() && a == b
            }
            _ => false,
        }
    }

    pub fn surd(&self) -> Option<&Surd> {
        match self {
            Self::Surd(surd) => Some(surd),
            Self::Image { .. } => None,
        }
    }

    pub fn fraction(&self) -> Option<Fraction> {
        self.surd()?.fraction()
    }

    /// The image under `map`, or `None` if it is infinite or too large to write down.
    pub fn under(&self, map: &Matrix) -> Option<Self> {
        match self {
            Self::Surd(surd) => {
                let [num, den] = surd.under(map);
                num.divided_by(&den).ok()?.map(Self::Surd)
            }
            Self::Image {
                constant,
                map: inner,
            } => Self::image(constant.clone(), map * &**inner),
        }
    }

    /// The coordinate along the unit `axis` of the image N/D under `map`, if it is rational:
    /// Re(N·conj(axis·D)) / |D|².
    ///
    /// For a real constant both are quadratics in it. They may be proportional, and for π and e
    /// they must be. The root of a Gaussian integer whose norm is no square has its conjugate
    /// outside its own field, and no rational coordinate. For other numbers `None` may also mean
    /// that it is not known.
    pub fn coordinate(&self, map: &Matrix, axis: &Gauss) -> Option<Fraction> {
        let (constant, inner) = match self {
            Self::Surd(surd) => {
                let [num, den] = surd.under(map);
                let along = (&num * &den.times(axis).conj()).re();
                return along.ratio_to(&(&den * &den.conj()));
            }
            Self::Image { constant, map } => (constant, map),
        };
        match constant {
            Constant::Root(_) => None,
            Constant::Pair(_) => self.computed_coordinate(map, axis),
            _ => {
                let [top, bottom] = (map * &**inner).0;
                let turned = bottom.each_ref().map(|entry| entry * axis);
                let along = dot_product(&top, &turned);
                match Fraction::of_proportional(&along, &dot_product(&bottom, &bottom)) {
                    None if constant.is_algebraic() => self.computed_coordinate(map, axis),
                    ratio => ratio,
                }
            }
        }
    }

    fn computed_coordinate(&self, map: &Matrix, axis: &Gauss) -> Option<Fraction> {
        let turned = self.under(&(&Matrix::new(axis.conj(), 0, 0, 1) * map))?;
        let [along, _] = turned.parts().ok()?;
        along.fraction()
    }

    /// Whether the number is proven irrational. A random number is only assumed to be.
    pub fn is_proven_irrational(&self) -> bool {
        let is_random = matches!(self.constant(), Some(Constant::Random { .. }));
        self.nature() == Nature::Irrational && !is_random
    }

    /// Whether the number is proven transcendental, or algebraic of degree above 2. In the complex
    /// numbers that is its degree over Q(i).
    pub fn is_above_quadratic(&self) -> bool {
        match self {
            Self::Surd(_) => !self.can_repeat(),
            Self::Image { constant, .. } => match constant {
                Constant::Pi | Constant::E => true,
                Constant::Random { .. } | Constant::Root(_) | Constant::Pair(_) => false,
                Constant::Computed(computed) if constant.is_algebraic() => {
                    computed.formula.is_above_quadratic()
                }
                Constant::Computed(computed) => computed.nature == Nature::Irrational,
            },
        }
    }

    /// Whether the number may have degree 1 or 2, as it must for its expansion to repeat.
    pub fn can_repeat(&self) -> bool {
        match self {
            Self::Surd(surd) => surd.fraction().is_some() || surd.is_quadratic(),
            Self::Image { constant, .. } => constant.is_algebraic(),
        }
    }

    /// Whether `map` is proven to fix the number: c·x² + (d − a)·x = b.
    pub fn is_fixed_by(&self, map: &Matrix, field: &Field) -> bool {
        match self {
            Self::Surd(surd) => {
                let [num, den] = surd.under(map);
                (&num - &(surd * &den)).is_zero()
            }
            Self::Image {
                constant: Constant::Root(square),
                map: inner,
            } => {
                // Conjugated to act on √s itself, the map must have a = d and b = c·s.
                let [[a, b], [c, d]] = (&(&inner.adjugate() * map) * &**inner).0;
                a == d && b == &c * square
            }
            Self::Image { .. } => {
                let [[a, b], [c, d]] = map.0.clone();
                let quadratic = [c, d - &a, Gauss::ZERO, -b];
                let form = [quadratic, [0, 0, 0, 1].map(Gauss::from)];
                Self::of_form(&form, [self, self], field)
                    .is_ok_and(|rest| rest.is_zero(field) == Some(true))
            }
        }
    }

    /// An estimate with about `bits` good bits; for a fraction, the fraction itself. A formula may
    /// lose any number of them, so a loop that asks for more must respect `term_bit_limit`.
    pub fn estimate(&self, field: &Field, bits: u64) -> Estimate {
        match self {
            Self::Surd(surd) => match (surd.fraction(), field.prime()) {
                (Some(point), _) => Estimate {
                    point,
                    error_bound: ErrorBound::None,
                },
                (None, Some(prime)) => surd.adic_estimate(prime, prime.digits_for(bits)),
                (None, None) => surd.binary_estimate(bits),
            },
            Self::Image { constant, map } => constant.estimate(bits).under(map, field),
        }
    }
}

/// √z, or `None` if it is not a surd because |z| is irrational.
///
/// For a z that is not real it is √((Re z + |z|)/2) ± √((Re z − |z|)/2), with the sign of Im z.
fn root_as_surd(z: &Gauss, roots: &mut RootContext) -> Result<Option<Surd>, RootError> {
    if z.is_real() {
        let square = BigRational::from_integer(z.real().clone());
        return roots.sqrt(&square).map(Some);
    }
    let Some(abs) = exact_sqrt(&z.norm()) else {
        return Ok(None);
    };
    let half = |n: BigInt| BigRational::new(n, 2.into());
    let real = roots.sqrt(&half(&z.re + &abs))?;
    let imaginary = roots.sqrt(&half(&z.re - abs))?;
    if z.im.is_negative() {
        Ok(Some(&real - &imaginary))
    } else {
        Ok(Some(&real + &imaginary))
    }
}

/// The coefficients of Re((ax + b)·conj(cx + d)), a quadratic in a real x.
fn dot_product([a, b]: &[Gauss; 2], [c, d]: &[Gauss; 2]) -> [Gauss; 3] {
    [a.dot(c), a.dot(d) + b.dot(c), b.dot(d)].map(Gauss::from)
}

impl From<&Fraction> for Value {
    fn from(fraction: &Fraction) -> Self {
        Self::Surd(fraction.into())
    }
}

impl From<Gauss> for Value {
    fn from(integer: Gauss) -> Self {
        Self::Surd(integer.into())
    }
}

impl From<Constant> for Value {
    fn from(constant: Constant) -> Self {
        Self::Image {
            constant,
            map: Box::new(Matrix::IDENTITY),
        }
    }
}
