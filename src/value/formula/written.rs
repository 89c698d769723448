//! A formula as text that reads back as the same number.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::{Formula, Operation};
use crate::number::{Fraction, Gauss};
use crate::value::{Polynomial, signed_sum};

/// How tightly a text holds together, from the loosest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::value) enum Binding {
    /// A sum, or anything with a leading minus sign.
    Sum,
    Product,
    /// A power, or a root sign.
    Power,
    Atom,
}

/// Writes an absolute value.
pub(in crate::value) type WriteDigits<'a> = &'a dyn Fn(&BigInt) -> String;

impl Formula {
    fn binding(&self) -> Binding {
        match &self.0.operation {
            Operation::Rational(value) if value.num.real().is_negative() => Binding::Sum,
            Operation::Rational(value) if value.den != Gauss::ONE => Binding::Product,
            Operation::Negation(_) | Operation::Sum(..) => Binding::Sum,
            Operation::Product(..) | Operation::Quotient(..) => Binding::Product,
            Operation::Power(..) | Operation::Root { .. } => Binding::Power,
            _ => Binding::Atom,
        }
    }

    /// The text, in brackets unless it holds together at least as tightly as `least`.
    pub(in crate::value) fn written(&self, least: Binding, digits: WriteDigits) -> String {
        let text = self.bare(digits);
        if self.binding() < least {
            format!("({text})")
        } else {
            text
        }
    }

    fn bare(&self, digits: WriteDigits) -> String {
        let sum = |a: &Self| a.written(Binding::Sum, digits);
        let product = |a: &Self| a.written(Binding::Product, digits);
        let atom = |a: &Self| a.written(Binding::Atom, digits);
        match &self.0.operation {
            Operation::Rational(value) => value.written(digits),
            Operation::Pi => "π".into(),
            Operation::E => "e".into(),
            Operation::Random(seed) => format!("random({seed})"),
            Operation::Negation(a) => format!("-{}", product(a)),
            Operation::Sum(a, b) => match b.without_minus() {
                Some(b) => format!("{} - {}", sum(a), product(&b)),
                None => format!("{} + {}", sum(a), product(b)),
            },
            Operation::Product(a, b) => format!("{}·{}", product(a), product(b)),
            Operation::Quotient(a, b) => {
                format!("{}/{}", product(a), b.written(Binding::Power, digits))
            }
            Operation::Power(base, exponent) => format!("{}^{exponent}", atom(base)),
            Operation::Root {
                radicand, index, ..
            } => match index {
                2 => format!("√{}", atom(radicand)),
                3 => format!("∛{}", atom(radicand)),
                _ => format!("{}^(1/{index})", atom(radicand)),
            },
            Operation::RealZero(polynomial, root) => zero_near(polynomial, &root.label(), digits),
            Operation::AdicZero(polynomial, root) => zero_near(polynomial, &root.label(), digits),
            Operation::Call(function, a) => format!("{}({})", function.name(), sum(a)),
        }
    }
}

/// Writes `root(2t^3 - t + 5, -3/2)`.
fn zero_near(polynomial: &Polynomial, near: &Fraction, digits: WriteDigits) -> String {
    let monomial = |(degree, coefficient): (usize, &BigInt)| {
        let mut text = String::new();
        if degree == 0 || !coefficient.magnitude().is_one() {
            text += &digits(&coefficient.abs());
        }
        match degree {
            0 => {}
            1 => text += "t",
            _ => text += &format!("t^{degree}"),
        }
        (coefficient.sign(), text)
    };
    let by_degree = polynomial.coefficients().iter().enumerate().rev();
    let present = by_degree.filter(|(_, coefficient)| !coefficient.is_zero());
    let text = signed_sum(present.map(monomial));
    format!("root({text}, {})", near.reduced().written(digits))
}
