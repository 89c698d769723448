//! A tree to what it comes to in a field: a sum of square roots, or a ratio in the variables.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::budget::{ArithmeticError, Budget};
use super::error::{At, NotationError, Parsed};
use super::form::{Ratio, Squared};
use super::tree::{Bytes, Expr, ExprKind, Function, Item, Link, Operator, Symbol};
use crate::machine::Side;
use crate::number::{Constant, Field, Fraction, Gauss, Limit, Matrix, Roots, Surd, Value};
use crate::system::Written;

/// What part of a formula comes to.
enum Operand {
    Number(Box<Surd>),
    Ratio(Box<Ratio>),
}

impl Operand {
    fn negated(self) -> Self {
        match self {
            Self::Number(number) => (-&*number).into(),
            Self::Ratio(ratio) => ratio.negated().into(),
        }
    }

    fn fraction(&self) -> Option<Fraction> {
        match self {
            Self::Number(number) => number.fraction(),
            Self::Ratio(_) => None,
        }
    }

    fn integer(&self) -> Option<BigInt> {
        let integer = self.fraction()?.integer()?;
        integer.is_real().then_some(integer.re)
    }
}

impl From<Surd> for Operand {
    fn from(number: Surd) -> Self {
        Self::Number(Box::new(number))
    }
}

impl From<Ratio> for Operand {
    fn from(ratio: Ratio) -> Self {
        Self::Ratio(Box::new(ratio))
    }
}

/// What the variables of a ratio stand for.
#[derive(Clone, Debug, PartialEq)]
enum Variables {
    /// The inputs, of which these have been met.
    Inputs(Vec<Side>),
    /// One constant such as π, in the place of x, once it has been met.
    Constant(Option<Constant>),
}

/// Evaluates the formulas of one text, within one budget.
pub(super) struct Evaluator<'a> {
    roots: &'a mut Roots,
    budget: Budget,
    variables: Variables,
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(roots: &'a mut Roots) -> Self {
        Self {
            roots,
            budget: Budget::new(),
            variables: Variables::Constant(None),
        }
    }

    /// An exact value: a sum of square roots, or a constant among rationals.
    pub(super) fn value(&mut self, expr: &Expr) -> Parsed<Value> {
        match (self.operand(expr)?, &self.variables) {
            (Operand::Number(number), _) => Ok(Value::Surd(*number)),
            (Operand::Ratio(ratio), Variables::Constant(Some(constant))) => {
                let Ratio {
                    num: [_, a, _, b],
                    den: [_, c, _, d],
                } = *ratio;
                let image = Value::image(constant.clone(), Matrix::new(a, b, c, d));
                image.ok_or(ArithmeticError::DivisionByZero).at(&expr.span)
            }
            (Operand::Ratio(_), _) => Err("expected a number").at(&expr.span),
        }
    }

    pub(super) fn fraction(&mut self, expr: &Expr) -> Parsed<Fraction> {
        self.operand(expr)?
            .fraction()
            .ok_or("expected a rational number")
            .at(&expr.span)
    }

    pub(super) fn written(&mut self, item: &Item) -> Parsed<Written> {
        let number = self.fraction(&item.number)?;
        let Some(expr) = &item.exponent else {
            return Ok(Written {
                number,
                exponent: None,
            });
        };
        let exponent = self
            .operand(expr)?
            .integer()
            .and_then(|exponent| exponent.to_i64());
        let exponent = exponent.ok_or("expected a small integer").at(&expr.span)?;
        Ok(Written {
            number,
            exponent: Some(exponent),
        })
    }

    /// A formula in the inputs, and those of them that it names.
    pub(super) fn in_inputs(mut self, expr: &Expr) -> Parsed<(Ratio, Vec<Side>)> {
        self.variables = Variables::Inputs(Vec::new());
        let operand = self.operand(expr)?;
        let ratio = self.ratio(operand, &expr.span)?;
        match self.variables {
            Variables::Inputs(met) => Ok((ratio, met)),
            Variables::Constant(_) => unreachable!("an expression takes no constant"),
        }
    }

    fn operand(&mut self, expr: &Expr) -> Parsed<Operand> {
        match &expr.kind {
            ExprKind::Number(decimal) => Ok(Surd::from(&decimal.value()).into()),
            ExprKind::Symbol(symbol) => self.symbol(*symbol, &expr.span),
            ExprKind::Negation(inner) => Ok(self.operand(inner)?.negated()),
            ExprKind::Chain(first, links) => self.chain(first, links),
            ExprKind::Power { base, exponent } => self.power(base, exponent),
            ExprKind::Call(Function::Sqrt, argument) => self.square_root(argument, &expr.span),
            ExprKind::Call(Function::Random, seed) => self.random(seed, &expr.span),
        }
    }

    fn chain(&mut self, first: &Expr, links: &[Link]) -> Parsed<Operand> {
        let mut total = self.operand(first)?;
        for link in links {
            let operand = self.operand(&link.operand)?;
            let so_far = first.span.start..link.operand.span.end;
            total = self.combine(total, link.operator, operand, &so_far)?;
        }
        Ok(total)
    }

    fn combine(
        &mut self,
        a: Operand,
        operator: Operator,
        b: Operand,
        span: &Bytes,
    ) -> Parsed<Operand> {
        if let (Operand::Number(a), Operand::Number(b)) = (&a, &b) {
            let result = match operator {
                Operator::Add => self.budget.add(a, b),
                Operator::Subtract => self.budget.add(a, &-&**b),
                Operator::Multiply => self.budget.multiply(a, b),
                Operator::Divide => self.budget.divide(a, b),
            };
            return result.map(Operand::from).at(span);
        }
        let a = self.ratio(a, span)?;
        let b = self.ratio(b, span)?;
        self.budget.pay(16, a.bits(), b.bits()).at(span)?;
        let result = match operator {
            Operator::Add => a.plus(&b),
            Operator::Subtract => a.plus(&b.negated()),
            Operator::Multiply => a.times(&b),
            Operator::Divide => a.times(&inverse(b, span)?),
        };
        match result {
            Ok(ratio) if ratio.bits() > Limit::NUMBER_BITS => Err(Limit::Bits).at(span),
            Ok(ratio) => Ok(ratio.into()),
            Err(squared) => Err(self.too_high(squared, span)),
        }
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Parsed<Operand> {
        let span = base.span.start..exponent.span.end;
        let base = self.operand(base)?;
        let Some(count) = self.operand(exponent)?.integer() else {
            return Err("an exponent is an integer; for a root write sqrt(...)").at(&exponent.span);
        };
        match base {
            Operand::Number(base) => self
                .budget
                .power(&base, &count)
                .map(Operand::from)
                .at(&span),
            Operand::Ratio(base) => self.power_of_ratio(*base, &count, &span),
        }
    }

    fn power_of_ratio(&self, base: Ratio, exponent: &BigInt, span: &Bytes) -> Parsed<Operand> {
        match exponent.to_i8() {
            Some(0) => Ok(Surd::from(Gauss::ONE).into()),
            Some(1) => Ok(base.into()),
            Some(-1) => Ok(inverse(base, span)?.into()),
            _ => Err(self.too_high(base.times(&base).err().unwrap_or(Squared(Side::X)), span)),
        }
    }

    fn symbol(&mut self, symbol: Symbol, span: &Bytes) -> Parsed<Operand> {
        match (symbol, self.roots.field()) {
            (Symbol::Input(side), _) => self.input(side, span),
            (Symbol::I, Field::Complex) => Ok(Surd::from(Gauss::I).into()),
            (Symbol::I, Field::Real) => Err("i belongs to the system `hurwitz`").at(span),
            (Symbol::I, Field::Adic(_)) => {
                Err("i belongs to the system `hurwitz`; a p-adic root of -1 is sqrt(-1)").at(span)
            }
            (Symbol::Pi | Symbol::E, Field::Adic(_)) => {
                Err("pi and e are real numbers: use `regular` or `nearest`").at(span)
            }
            (Symbol::Pi, _) => self.constant(Constant::Pi, span),
            (Symbol::E, _) => self.constant(Constant::E, span),
        }
    }

    fn input(&mut self, side: Side, span: &Bytes) -> Parsed<Operand> {
        let Variables::Inputs(met) = &mut self.variables else {
            return Err("x and y belong in the expression, not in a value").at(span);
        };
        if !met.contains(&side) {
            met.push(side);
        }
        Ok(Ratio::variable(side).into())
    }

    fn constant(&mut self, constant: Constant, span: &Bytes) -> Parsed<Operand> {
        match &mut self.variables {
            Variables::Inputs(_) => {
                Err("the expression has rational coefficients: give this constant as x or y")
                    .at(span)
            }
            Variables::Constant(Some(other)) if *other != constant => {
                Err("a value has at most one constant: give the other as the second input").at(span)
            }
            Variables::Constant(met) => {
                *met = Some(constant);
                Ok(Ratio::variable(Side::X).into())
            }
        }
    }

    fn random(&mut self, seed: &Expr, span: &Bytes) -> Parsed<Operand> {
        let name = span.start..seed.span.start;
        let Some(prime) = self.roots.field().prime() else {
            return Err("random(seed) is a p-adic integer, and needs a system such as `ruban:5`")
                .at(&name);
        };
        let Some(seed) = self.operand(seed)?.integer().and_then(|seed| seed.to_u64()) else {
            return Err("a seed is an integer from 0 to 2^64 - 1").at(&seed.span);
        };
        self.constant(Constant::Random { prime, seed }, &name)
    }

    fn square_root(&mut self, argument: &Expr, span: &Bytes) -> Parsed<Operand> {
        let Some(square) = self
            .operand(argument)?
            .fraction()
            .and_then(|square| square.rational())
        else {
            let message = "sqrt takes a rational number; give any other value by its terms, as \
                           [1; 2, ...]";
            return Err(message).at(span);
        };
        let bits = square.numer().bits() + square.denom().bits();
        self.budget.pay(4, bits, bits / 4).at(span)?;
        self.roots.sqrt(&square).map(Operand::from).at(span)
    }

    /// The operand as a ratio, whose coefficients must be rational.
    fn ratio(&self, operand: Operand, span: &Bytes) -> Parsed<Ratio> {
        let number = match operand {
            Operand::Ratio(ratio) => return Ok(*ratio),
            Operand::Number(number) => number,
        };
        let message = match self.variables {
            Variables::Inputs(_) => {
                "the expression has rational coefficients: give the square root as x or y"
            }
            Variables::Constant(_) => {
                "a constant mixes only with rationals: give the square root as the second input"
            }
        };
        number
            .fraction()
            .map(Ratio::constant)
            .ok_or(message)
            .at(span)
    }

    fn too_high(&self, Squared(side): Squared, span: &Bytes) -> NotationError {
        let name = match &self.variables {
            Variables::Constant(Some(constant)) => Value::from(constant.clone()).to_string(),
            _ => side.to_string(),
        };
        let message = format!(
            "this has degree 2 or more in {name}, and the machine takes degree 1: for \
             {name}*{name} write x*y and give both the same value"
        );
        NotationError::new(message, span.clone())
    }
}

fn inverse(ratio: Ratio, span: &Bytes) -> Parsed<Ratio> {
    ratio
        .inverted()
        .ok_or(ArithmeticError::DivisionByZero)
        .at(span)
}
