//! A formula as text that reads back as the same number.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::{Formula, Operation};
use crate::number::{Fraction, Gauss};
use crate::text::{Math, formula};
use crate::value::Polynomial;

/// Operator precedence, from the lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::value) enum Precedence {
    /// A sum, or anything with a leading minus sign.
    Sum,
    Product,
    /// A power, or a root sign.
    Power,
    Atom,
}

impl Formula {
    fn precedence(&self) -> Precedence {
        match &self.0.operation {
            Operation::Rational(value) if value.num.real().is_negative() => Precedence::Sum,
            Operation::Rational(value) if value.den != Gauss::ONE => Precedence::Product,
            Operation::Negation(_) | Operation::Sum(..) => Precedence::Sum,
            Operation::Product(..) | Operation::Quotient(..) => Precedence::Product,
            Operation::Power(..) | Operation::Root { .. } => Precedence::Power,
            _ => Precedence::Atom,
        }
    }

    /// The formula, in brackets unless it binds at least as tightly as `least`.
    pub(in crate::value) fn math(&self, least: Precedence) -> Math {
        self.unbracketed().bracketed_if(self.precedence() < least)
    }

    fn unbracketed(&self) -> Math {
        let sum = |a: &Self| a.math(Precedence::Sum);
        let product = |a: &Self| a.math(Precedence::Product);
        let atom = |a: &Self| Box::new(a.math(Precedence::Atom));
        match &self.0.operation {
            Operation::Rational(value) => value.math(),
            Operation::Pi => 'π'.into(),
            Operation::E => 'e'.into(),
            Operation::Random(seed) => formula!("random({seed})", seed),
            Operation::Negation(a) => product(a).negated_if(true),
            Operation::Sum(a, b) => match b.without_minus() {
                Some(b) => Math::sum([sum(a), product(&b).negated_if(true)]),
                None => Math::sum([sum(a), product(b)]),
            },
            Operation::Product(a, b) => Math::product([product(a), product(b)], '·'),
            Operation::Quotient(a, b) => {
                formula!("{a}/{b}", a = product(a), b = b.math(Precedence::Power))
            }
            Operation::Power(a, exponent) => formula!("{a}^{exponent}", a = *atom(a), exponent),
            Operation::Root {
                radicand, index, ..
            } => match index {
                2 => Math::Root(atom(radicand)),
                3 => Math::CubeRoot(atom(radicand)),
                _ => formula!("{a}^(1/{index})", a = *atom(radicand), index),
            },
            Operation::RealZero(polynomial, root) => root_call(polynomial, &root.label()),
            Operation::AdicZero(polynomial, root) => root_call(polynomial, &root.label()),
            Operation::Call(function, a) => Math::Call {
                name: function.name(),
                arguments: Box::new(sum(a).bracketed_if(true)),
            },
        }
    }
}

/// `root(2t^3 - t + 5, -3/2)`.
fn root_call(polynomial: &Polynomial, near: &Fraction) -> Math {
    let monomial = |(degree, coefficient): (usize, &BigInt)| {
        let is_written = degree == 0 || !coefficient.magnitude().is_one();
        let size = is_written.then(|| Math::integer(&coefficient.abs()));
        let unsigned = match degree {
            0 => formula!("{size}", size),
            1 => formula!("{size}t", size),
            _ => formula!("{size}t^{degree}", size, degree),
        };
        unsigned.negated_if(coefficient.is_negative())
    };
    let by_degree = polynomial.coefficients().iter().enumerate().rev();
    let present = by_degree.filter(|(_, coefficient)| !coefficient.is_zero());
    let sum = Math::sum(present.map(monomial));
    formula!("root({sum}, {near})", sum, near = near.reduced().math())
}
