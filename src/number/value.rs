//! A number that can be expanded to any length.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::{
    Constant, Doubt, Estimate, Field, Fraction, Gauss, Matrix, RootError, Roots, Surd, exact_sqrt,
};

/// An exactly specified number.
#[derive(Clone, Debug)]
pub enum Value {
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
            return Some(Self::Image {
                constant,
                map: Box::new(map),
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
    pub fn fixed_points(map: &Matrix, roots: &mut Roots) -> Result<[Self; 2], RootError> {
        let [[a, b], [c, d]] = &map.0;
        let gap = a.clone() - d;
        let discriminant = &gap * &gap + &(b * c).times(&4.into());
        let twice_c = c.times(&2.into());
        let Some(root) = root_as_surd(&discriminant, roots)? else {
            return Ok([1, -1].map(|sign| Self::Image {
                constant: Constant::Root(discriminant.clone()),
                map: Box::new(Matrix::new(sign, gap.clone(), 0, twice_c.clone())),
            }));
        };
        let gap = Surd::from(gap);
        let scale = Surd::from(&Fraction::new(1, twice_c));
        Ok([&root + &gap, &-&root + &gap].map(|num| Self::Surd(&num * &scale)))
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
    /// For π and e both are quadratics in a real transcendental number, and so must be
    /// proportional. The root of a Gaussian integer whose norm is no square has its conjugate
    /// outside its own field, and no rational coordinate.
    pub fn coordinate(&self, map: &Matrix, axis: &Gauss) -> Option<Fraction> {
        match self {
            Self::Surd(surd) => {
                let [num, den] = surd.under(map);
                let along = (&num * &den.times(axis).conj()).re();
                along.ratio_to(&(&den * &den.conj()))
            }
            Self::Image {
                constant: Constant::Pi | Constant::E,
                map: inner,
            } => {
                let [top, bottom] = (map * &**inner).0;
                let turned = bottom.each_ref().map(|entry| entry * axis);
                Fraction::of_proportional(
                    &dot_product(&top, &turned),
                    &dot_product(&bottom, &bottom),
                )
            }
            Self::Image { .. } => None,
        }
    }

    /// Whether the number has degree 1 or 2, as it must for its expansion to repeat.
    pub fn can_repeat(&self) -> bool {
        match self {
            Self::Surd(surd) => surd.fraction().is_some() || surd.is_quadratic(),
            Self::Image { constant, .. } => matches!(constant, Constant::Root(_)),
        }
    }

    /// Whether `map` is proven to fix the number: c·x² + (d − a)·x = b.
    pub fn is_fixed_by(&self, map: &Matrix) -> bool {
        match self {
            Self::Surd(surd) => {
                let [num, den] = surd.under(map);
                (&num - &(surd * &den)).is_zero()
            }
            Self::Image {
                constant: Constant::Root(square),
                map: inner,
            } => {
                // Seen from the root √s itself, the map must have a = d and b = c·s.
                let [[a, b], [c, d]] = (&(&inner.adjugate() * map) * &**inner).0;
                a == d && b == &c * square
            }
            Self::Image { .. } => false,
        }
    }

    /// An estimate with about `bits` good bits; for a fraction, the fraction itself.
    pub fn estimate(&self, field: &Field, bits: u64) -> Estimate {
        match self {
            Self::Surd(surd) => match (surd.fraction(), field.prime()) {
                (Some(point), _) => Estimate {
                    point,
                    doubt: Doubt::None,
                },
                (None, Some(prime)) => surd.adic_estimate(prime, prime.digits_for(bits)),
                (None, None) => surd.binary_estimate(bits),
            },
            Self::Image { constant, map } => constant.estimate(bits).under(map, field),
        }
    }

    /// Writes the number, with `digits` writing each absolute value.
    pub fn written(&self, digits: impl Fn(&BigInt) -> String) -> String {
        match self {
            Self::Surd(surd) => surd.written(digits),
            Self::Image { constant, map } => written_image(constant, map, &digits),
        }
    }
}

/// √z, or `None` if it is no surd because |z| is irrational.
///
/// For a z that is not real it is √((Re z + |z|)/2) ± √((Re z − |z|)/2), with the sign of Im z.
fn root_as_surd(z: &Gauss, roots: &mut Roots) -> Result<Option<Surd>, RootError> {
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

/// Writes `(2·π + 1)/(π - 3)`.
fn written_image(constant: &Constant, map: &Matrix, digits: &impl Fn(&BigInt) -> String) -> String {
    let [top, bottom] = &map.0;
    let num = written_linear(constant, top, digits);
    let den = written_linear(constant, bottom, digits);
    let [c, d] = bottom;
    if c.is_zero() && *d == Gauss::ONE {
        num
    } else if !c.is_zero() && d.is_zero() {
        format!("{num}/({den})")
    } else {
        format!("{num}/{den}")
    }
}

/// Writes a·constant + b, in brackets if it is a sum.
fn written_linear(
    constant: &Constant,
    [a, b]: &[Gauss; 2],
    digits: &impl Fn(&BigInt) -> String,
) -> String {
    if a.is_zero() {
        return written_factor(b, digits);
    }
    let lead = if *a == Gauss::ONE {
        constant.to_string()
    } else {
        format!("{}·{constant}", written_factor(a, digits))
    };
    if b.is_zero() {
        lead
    } else if b.is_real() && b.re.is_negative() {
        format!("({lead} - {})", written_factor(&-b, digits))
    } else {
        format!("({lead} + {})", written_factor(b, digits))
    }
}

/// Writes a Gaussian integer, in brackets unless it is real.
fn written_factor(factor: &Gauss, digits: &impl Fn(&BigInt) -> String) -> String {
    if factor.is_real() {
        factor.written(digits)
    } else {
        format!("({})", factor.written(digits))
    }
}

impl From<&Fraction> for Value {
    fn from(fraction: &Fraction) -> Self {
        Self::Surd(fraction.into())
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.written(BigInt::to_string))
    }
}
