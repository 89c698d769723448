//! Evaluates a syntax tree to a [`Value`] in a field. Begin at [`Evaluator::value`].
//!
//! `budget` limits the size and cost of the arithmetic, and `polynomial` expands the argument of
//! `root`.

mod budget;
mod polynomial;

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::error::{At, Parsed, Part};
use super::input::read_input;
use super::lexer::unknown_name;
use super::tree::{Expr, ExprKind, Function, Link, ListItem, Operator, Span, Symbol};
use crate::machine::{Input, Name};
use crate::number::{Field, Fraction, Gauss, Limit, Matrix};
use crate::system::{System, Written};
use crate::value::{Constant, Elementary, RootContext, Value, ValueError};
use budget::TextBudget;

/// Evaluates the formulas of one text, within one budget.
pub(super) struct Evaluator<'a> {
    roots: &'a mut RootContext,
    pub(super) budget: TextBudget,
    /// The value of k, when a term of a list such as `[2; (1, 2k, 1)]` is evaluated.
    pub(super) round: Option<usize>,
    /// `None` where a formula may have no lists or names, as inside a list.
    pub(super) scope: Option<Scope<'a>>,
}

/// What the lists and the names in a formula stand for.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    /// The text to which the formula's spans refer.
    pub text: &'a str,
    pub system: &'a System,
    pub tapes: &'a BTreeMap<Name, Input>,
}

const NO_EXACT_VALUE: &str = "has no exact value, which is needed here: without one a formula has only + - * /, integer powers and sqrt";

impl<'a> Evaluator<'a> {
    pub(super) fn new(roots: &'a mut RootContext) -> Self {
        Self {
            roots,
            budget: TextBudget::new(),
            round: None,
            scope: None,
        }
    }

    pub(super) fn value(&mut self, expr: &Expr) -> Parsed<Value> {
        match &expr.kind {
            ExprKind::Number(decimal) => Ok(Value::from(&decimal.value())),
            ExprKind::Symbol(Symbol::Name(name))
                if self
                    .scope
                    .is_some_and(|scope| scope.tapes.contains_key(name)) =>
            {
                let value = self.scope.and_then(|scope| scope.tapes[name].value());
                value
                    .cloned()
                    .ok_or_else(|| format!("{name} {NO_EXACT_VALUE}"))
                    .at(&expr.span)
            }
            ExprKind::Terms { span, .. } => self.list_value(span),
            ExprKind::Generalised(_) => Err(format!("K(a, b) {NO_EXACT_VALUE}")).at(&expr.span),
            ExprKind::Symbol(Symbol::Phi) => self.golden_ratio().at(&expr.span),
            ExprKind::Symbol(symbol) => self.symbol(*symbol).at(&expr.span),
            ExprKind::Negation(inner) => Ok(self.value(inner)?.negated()),
            ExprKind::Chain(first, links) => self.chain(first, links),
            ExprKind::Power { base, exponent } => self.power(base, exponent, &expr.span),
            ExprKind::Call {
                function,
                argument,
                near,
            } => self.call(*function, argument, near.as_deref(), &expr.span),
        }
    }

    fn list_value(&mut self, span: &Span) -> Parsed<Value> {
        let scope = self
            .scope
            .ok_or("expected a number here, not a list")
            .at(span)?;
        let input = read_input(&scope.text[span.clone()], scope.system, self.roots);
        let input = input.map_err(|error| error.shifted_by(span.start))?;
        let value = input
            .value()
            .ok_or_else(|| format!("this {NO_EXACT_VALUE}"))
            .at(span)?;
        self.budget.charge_value(value.clone()).at(span)
    }

    pub(super) fn fraction(&mut self, expr: &Expr) -> Parsed<Fraction> {
        let fraction = self.value(expr)?.fraction();
        fraction.ok_or("expected a rational number").at(&expr.span)
    }

    /// Returns `None` if the value is not a real integer.
    pub(super) fn integer(&mut self, expr: &Expr) -> Parsed<Option<BigInt>> {
        Ok(as_integer(&self.value(expr)?))
    }

    pub(super) fn written(&mut self, item: &ListItem) -> Parsed<Written> {
        let number = self.fraction(&item.number)?;
        let mut exponent = None;
        if let Some(expr) = &item.exponent {
            let small = self.integer(expr)?.and_then(|exponent| exponent.to_i64());
            exponent = Some(small.ok_or("expected a small integer").at(&expr.span)?);
        }
        Ok(Written { number, exponent })
    }

    pub(super) fn apply(
        &mut self,
        a: &Value,
        operator: Operator,
        b: &Value,
    ) -> Result<Value, ValueError> {
        self.budget.apply(a, operator, b, self.roots.field())
    }

    pub(super) fn integer_power(
        &mut self,
        base: &Value,
        exponent: &BigInt,
    ) -> Result<Value, ValueError> {
        self.budget.power(base, exponent, self.roots.field())
    }

    fn chain(&mut self, first: &Expr, links: &[Link]) -> Parsed<Value> {
        let mut total = self.value(first)?;
        for link in links {
            let operand = self.value(&link.operand)?;
            let so_far = first.span.start..link.operand.span.end;
            total = self.apply(&total, link.operator, &operand).at(&so_far)?;
        }
        Ok(total)
    }

    fn power(&mut self, base: &Expr, exponent: &Expr, span: &Span) -> Parsed<Value> {
        let is_of_e = matches!(base.kind, ExprKind::Symbol(Symbol::E));
        let (base, exponent) = (self.value(base)?, self.value(exponent)?);
        if is_of_e && as_integer(&exponent).is_none() {
            return self.elementary(Elementary::Exp, &exponent).at(span);
        }
        self.power_of_value(&base, &exponent).at(span)
    }

    /// Computes a^(r/s) as the r-th power of the s-th root, and any other power as exp(b·log a).
    fn power_of_value(&mut self, base: &Value, exponent: &Value) -> Result<Value, ValueError> {
        let field = self.roots.field().clone();
        let rational = exponent.fraction().and_then(|power| power.rational());
        let index = rational.as_ref().and_then(|power| power.denom().to_u32());
        match (rational, index) {
            (Some(power), _) if power.denom().is_one() => self.integer_power(base, power.numer()),
            (Some(power), Some(index)) if index <= Limit::ROOT_INDEX => {
                let root = self.radical(index, base)?;
                self.integer_power(&root, power.numer())
            }
            (Some(_), _) if field.is_adic() => Err(Limit::Index.into()),
            _ => self.budget.charge_value(base.real_power(exponent, &field)?),
        }
    }

    fn symbol(&self, symbol: Symbol) -> Result<Value, &'static str> {
        match (symbol, self.roots.field()) {
            (Symbol::Name(name), _) if Part::of_input(name).is_some() => {
                Err("x, y and z belong in the expression, not in a value")
            }
            (Symbol::Name(name), _) => Err(unknown_name(&name.to_string())),
            (Symbol::Round, _) => (self.round.map(|k| Gauss::from(BigInt::from(k)).into())).ok_or(
                "k belongs in the last bracket of a list, as in [2; (1, 2k, 1)], or in K(k, k)",
            ),
            (Symbol::Prime, Field::Adic(places)) => {
                let powers = places.iter().map(|at| at.prime.pow(at.multiplicity));
                Ok(Gauss::from(powers.product::<BigInt>()).into())
            }
            (Symbol::Prime, _) => Err("p is the prime of a p-adic system, and this one has none"),
            (Symbol::I, Field::Complex) => Ok(Gauss::I.into()),
            (Symbol::I, Field::Real) => Err("i belongs to the system `hurwitz`"),
            (Symbol::I, Field::Adic(_)) => {
                Err("i belongs to the system `hurwitz`; a p-adic root of -1 is sqrt(-1)")
            }
            (Symbol::Pi | Symbol::E, Field::Adic(_)) => {
                Err("pi and e are real numbers: use `regular`; the p-adic exponential is exp(5)")
            }
            (Symbol::Phi, _) => unreachable!("`value` takes the golden ratio itself"),
            (Symbol::Pi, _) => Ok(Constant::Pi.into()),
            (Symbol::E, _) => Ok(Constant::E.into()),
        }
    }

    fn call(
        &mut self,
        function: Function,
        argument: &Expr,
        near: Option<&Expr>,
        span: &Span,
    ) -> Parsed<Value> {
        match function {
            Function::Order => Err("O(…) is the last summand of a whole value").at(span),
            Function::Random => self.random(argument, span),
            Function::Radical(index) => {
                let radicand = self.value(argument)?;
                self.radical(index, &radicand).at(span)
            }
            Function::Elementary(function) => {
                let argument = self.value(argument)?;
                self.elementary(function, &argument).at(span)
            }
            Function::Root => {
                let polynomial = self.polynomial(argument)?;
                let near = near.map(|near| self.value(near)).transpose()?;
                self.budget.charge_search(polynomial.degree()).at(span)?;
                let zero = Value::zero_of(&polynomial, near.as_ref(), self.roots).at(span)?;
                self.budget.charge_value(zero).at(span)
            }
        }
    }

    /// (1 + √5)/2, in any field that has that root.
    fn golden_ratio(&mut self) -> Result<Value, ValueError> {
        let root = self.radical(2, &Gauss::from(5).into())?;
        root.under(&Matrix::new(1, 1, 0, 2))
            .ok_or(Limit::Bits.into())
    }

    fn random(&mut self, seed: &Expr, span: &Span) -> Parsed<Value> {
        let Some(prime) = self.roots.field().prime() else {
            return Err("random(seed) is a p-adic integer, and needs a system such as `ruban:5`")
                .at(&(span.start..seed.span.start));
        };
        let Some(seed) = self.integer(seed)?.and_then(|seed| seed.to_u64()) else {
            return Err("a seed is an integer from 0 to 2^64 - 1").at(&seed.span);
        };
        Ok(Constant::Random { prime, seed }.into())
    }

    pub(super) fn radical(&mut self, index: u32, radicand: &Value) -> Result<Value, ValueError> {
        let bits = radicand
            .fraction()
            .map_or(0, |Fraction { num, den }| num.bits() + den.bits());
        self.budget.charge(4, bits, bits / 4)?;
        if index > 2 && self.roots.field().is_adic() {
            self.budget.charge_search(index as usize)?;
        }
        self.budget.charge_value(radicand.root(index, self.roots)?)
    }

    fn elementary(&mut self, function: Elementary, argument: &Value) -> Result<Value, ValueError> {
        self.budget
            .charge_value(argument.call(function, self.roots.field())?)
    }
}

fn as_integer(value: &Value) -> Option<BigInt> {
    let integer = value.fraction()?.integer()?;
    integer.is_real().then_some(integer.re)
}
