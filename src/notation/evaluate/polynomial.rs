//! Expands the first argument of `root` into a polynomial with integer coefficients.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::Evaluator;
use crate::machine::Name;
use crate::notation::error::{At, Parsed};
use crate::notation::tree::{Expr, ExprKind, Operator, Span, Symbol};
use crate::number::{Fraction, Limit};
use crate::value::Polynomial;

const NOT_A_POLYNOMIAL: &str = "root takes a polynomial in one letter with rational coefficients, \
                     such as t^3 - 2";

/// An integer polynomial divided by a nonzero integer.
#[derive(Clone)]
struct RationalPolynomial {
    num: Polynomial,
    den: BigInt,
}

fn constant(n: &BigInt) -> Polynomial {
    Polynomial::new(vec![n.clone()])
}

impl RationalPolynomial {
    fn integer(n: i64) -> Self {
        Self {
            num: constant(&n.into()),
            den: BigInt::ONE,
        }
    }

    fn plus(&self, other: &Self) -> Self {
        if self.den == other.den {
            return Self {
                num: self.num.plus(&other.num),
                den: self.den.clone(),
            };
        }
        let first = self.num.times(&constant(&other.den));
        Self {
            num: first.plus(&other.num.times(&constant(&self.den))),
            den: &self.den * &other.den,
        }
    }

    fn times(&self, other: &Self) -> Self {
        Self {
            num: self.num.times(&other.num),
            den: &self.den * &other.den,
        }
    }

    /// Returns `None` unless the polynomial is a nonzero constant.
    fn inverse(&self) -> Option<Self> {
        let [only] = self.num.coefficients() else {
            return None;
        };
        Some(Self {
            num: constant(&self.den),
            den: only.clone(),
        })
    }

    fn bits(&self) -> u64 {
        let coefficients = self.num.coefficients().iter();
        coefficients.fold(self.den.bits(), |most, n| most.max(n.bits()))
    }
}

struct Expander<'e, 'r> {
    evaluator: &'e mut Evaluator<'r>,
    /// The polynomial's variable: the first name that occurs in it.
    variable: Option<Name>,
}

impl Evaluator<'_> {
    pub(super) fn polynomial(&mut self, expr: &Expr) -> Parsed<Polynomial> {
        let mut expander = Expander {
            evaluator: self,
            variable: None,
        };
        Ok(expander.expand(expr)?.num)
    }
}

impl Expander<'_, '_> {
    fn expand(&mut self, expr: &Expr) -> Parsed<RationalPolynomial> {
        if !expr.has_name() {
            return self.coefficient(expr);
        }
        match &expr.kind {
            ExprKind::Symbol(Symbol::Name(name)) if self.variable.get_or_insert(*name) == name => {
                Ok(RationalPolynomial {
                    num: Polynomial::new(vec![BigInt::ZERO, BigInt::ONE]),
                    den: BigInt::ONE,
                })
            }
            ExprKind::Negation(inner) => {
                Ok(self.expand(inner)?.times(&RationalPolynomial::integer(-1)))
            }
            ExprKind::Chain(first, links) => {
                let mut total = self.expand(first)?;
                for link in links {
                    let operand = self.expand(&link.operand)?;
                    total = self.combine(&total, link.operator, &operand, &link.operand.span)?;
                }
                Ok(total)
            }
            ExprKind::Power { base, exponent } => self.power(base, exponent),
            _ => Err(NOT_A_POLYNOMIAL).at(&expr.span),
        }
    }

    fn coefficient(&mut self, expr: &Expr) -> Parsed<RationalPolynomial> {
        let fraction = self.evaluator.value(expr)?.fraction();
        let rational = fraction.as_ref().and_then(Fraction::rational);
        let (num, den) = rational.ok_or(NOT_A_POLYNOMIAL).at(&expr.span)?.into_raw();
        let num = constant(&num);
        within_limit(RationalPolynomial { num, den }, &expr.span)
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Parsed<RationalPolynomial> {
        let base = self.expand(base)?;
        let count = self.evaluator.integer(exponent)?;
        let count = count.filter(|count| !count.is_negative());
        let count = count.ok_or(NOT_A_POLYNOMIAL).at(&exponent.span)?.to_usize();
        let count = count.filter(|&count| count <= Limit::DEGREE);
        let mut power = RationalPolynomial::integer(1);
        for _ in 0..count.ok_or(Limit::Polynomial).at(&exponent.span)? {
            power = self.combine(&power, Operator::Multiply, &base, &exponent.span)?;
        }
        Ok(power)
    }

    fn combine(
        &mut self,
        a: &RationalPolynomial,
        operator: Operator,
        b: &RationalPolynomial,
        span: &Span,
    ) -> Parsed<RationalPolynomial> {
        let [m, n] = [a, b].map(|operand| operand.num.degree() as u64 + 1);
        let products = if operator == Operator::Multiply {
            m * n
        } else {
            m + n
        };
        let budget = &mut self.evaluator.budget;
        budget.charge(products, a.bits(), b.bits()).at(span)?;
        let result = match operator {
            Operator::Add => a.plus(b),
            Operator::Subtract => a.plus(&b.times(&RationalPolynomial::integer(-1))),
            Operator::Multiply => a.times(b),
            Operator::Divide => a.times(&b.inverse().ok_or(NOT_A_POLYNOMIAL).at(span)?),
        };
        within_limit(result, span)
    }
}

fn within_limit(polynomial: RationalPolynomial, span: &Span) -> Parsed<RationalPolynomial> {
    if polynomial.num.degree() > Limit::DEGREE || polynomial.bits() > Limit::COEFFICIENT_BITS {
        return Err(Limit::Polynomial).at(span);
    }
    Ok(polynomial)
}
