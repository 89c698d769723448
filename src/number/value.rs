//! A number that can be expanded to any length.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;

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
    /// The image of `constant` under `map`, which is a fraction if the map is singular. `None` for a zero denominator.
    pub fn image(constant: Constant, map: Matrix) -> Option<Self> {
        if !map.determinant().is_zero() {
            return Some(Self::Image {
                constant,
                map: Box::new(map),
            });
        }
        Fraction::of_proportional(&map.0[0], &map.0[1])
            .filter(|ratio| !ratio.den.is_zero())
            .map(|ratio| (&ratio).into())
    }

    /// The two fixed points of a map that is not affine, where the field has them.
    pub fn fixed_points(map: &Matrix, roots: &mut Roots) -> Result<[Self; 2], RootError> {
        let [[a, b], [c, d]] = &map.0;
        let gap = a.clone() - d;
        let discriminant = &gap * &gap + &(b * c).times(&4.into());
        let half = |n: BigInt| BigRational::new(n, 2.into());
        let root = if discriminant.is_real() {
            Some(roots.sqrt(&BigRational::from_integer(discriminant.re.clone()))?)
        } else if let Some(abs) = exact_sqrt(&discriminant.norm()) {
            let re = roots.sqrt(&half(&abs + &discriminant.re))?;
            let im = roots.sqrt(&half(&discriminant.re - abs))?;
            Some(if discriminant.im < BigInt::ZERO {
                &re - &im
            } else {
                &re + &im
            })
        } else {
            None
        };
        let twice = c.times(&2.into());
        Ok([1, -1].map(|sign| match &root {
            Some(root) => {
                let top = &root.times(&sign.into()) + &Surd::from(gap.clone());
                Self::Surd(&top * &Surd::from(&Fraction::new(1, twice.clone())))
            }
            None => Self::Image {
                constant: Constant::Root(discriminant.clone()),
                map: Box::new(Matrix::new(sign, gap.clone(), 0, twice.clone())),
            },
        }))
    }

    pub fn surd(&self) -> Option<&Surd> {
        if let Self::Surd(surd) = self {
            Some(surd)
        } else {
            None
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
                num.divided_by(&den).ok().flatten().map(Self::Surd)
            }
            Self::Image {
                constant,
                map: inner,
            } => Self::image(constant.clone(), map * &**inner),
        }
    }

    /// The coordinate along the unit `axis` of the image under `map`, if it is rational: Re(N·conj(axis·D)) / |D|².
    ///
    /// For π and e both are quadratics in a real transcendental number, and so must be proportional. The root of a
    /// Gaussian integer whose norm is no square has its conjugate outside its own field, and no rational coordinate.
    pub fn coordinate(&self, map: &Matrix, axis: &Gauss) -> Option<Fraction> {
        match self {
            Self::Surd(surd) => {
                let [num, den] = surd.under(map);
                (&num * &den.times(axis).conj())
                    .re()
                    .ratio_to(&(&den * &den.conj()))
            }
            Self::Image {
                constant: Constant::Pi | Constant::E,
                map: inner,
            } => {
                let [top, bottom] = (map * &**inner).0;
                let product = |[a, b]: &[Gauss; 2], [c, d]: &[Gauss; 2]| {
                    [a.dot(c), a.dot(d) + b.dot(c), b.dot(d)].map(Gauss::from)
                };
                Fraction::of_proportional(
                    &product(&top, &bottom.each_ref().map(|entry| entry * axis)),
                    &product(&bottom, &bottom),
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
        let (constant, [top, bottom]) = match self {
            Self::Surd(surd) => return surd.written(digits),
            Self::Image { constant, map } => (constant, &map.0),
        };
        let factor = |c: &Gauss| {
            if c.is_real() {
                c.written(&digits)
            } else {
                format!("({})", c.written(&digits))
            }
        };
        let row = |[a, b]: &[Gauss; 2]| {
            let lead = if *a == Gauss::ONE {
                constant.to_string()
            } else {
                format!("{}·{constant}", factor(a))
            };
            match (a.is_zero(), b.is_zero()) {
                (true, _) => factor(b),
                (false, true) => lead,
                (false, false) => format!("({lead} + {})", factor(b)).replace("+ -", "- "),
            }
        };
        match row(bottom) {
            one if one == "1" => row(top),
            product if !bottom[0].is_zero() && bottom[1].is_zero() => {
                format!("{}/({product})", row(top))
            }
            den => format!("{}/{den}", row(top)),
        }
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
