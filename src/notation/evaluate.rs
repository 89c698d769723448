//! A tree to what it comes to in a field: a value, or a ratio in the inputs.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::budget::Budget;
use super::error::{At, NotationError, Parsed};
use super::form::{Ratio, Squared};
use super::lexer::unknown_name;
use super::tree::{Bytes, Expr, ExprKind, Function, Item, Link, Operator, Symbol};
use crate::machine::Side;
use crate::number::{
    Constant, Elementary, Field, Fraction, Gauss, Limit, Roots, Value, ValueError,
};
use crate::system::Written;

/// What part of a formula comes to.
enum Operand {
    Number(Box<Value>),
    Ratio(Box<Ratio>),
}

impl Operand {
    fn negated(self) -> Self {
        match self {
            Self::Number(number) => number.negated().into(),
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

impl From<Value> for Operand {
    fn from(number: Value) -> Self {
        Self::Number(Box::new(number))
    }
}

impl From<Ratio> for Operand {
    fn from(ratio: Ratio) -> Self {
        Self::Ratio(Box::new(ratio))
    }
}

/// Evaluates the formulas of one text, within one budget.
pub(super) struct Evaluator<'a> {
    roots: &'a mut Roots,
    pub(super) budget: Budget,
    /// The inputs that have been met, if the text may have any.
    inputs: Option<Vec<Side>>,
    /// The value of k, in a bracket of terms.
    round: Option<usize>,
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(roots: &'a mut Roots) -> Self {
        Self {
            roots,
            budget: Budget::new(),
            inputs: None,
            round: None,
        }
    }

    pub(super) fn in_round(roots: &'a mut Roots, round: usize) -> Self {
        Self {
            round: Some(round),
            ..Self::new(roots)
        }
    }

    pub(super) fn value(&mut self, expr: &Expr) -> Parsed<Value> {
        match self.operand(expr)? {
            Operand::Number(number) => Ok(*number),
            Operand::Ratio(_) => Err("a function takes a value, not an input").at(&expr.span),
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
        self.inputs = Some(Vec::new());
        let operand = self.operand(expr)?;
        let ratio = self.ratio(operand, &expr.span)?;
        Ok((ratio, self.inputs.unwrap_or_default()))
    }

    fn operand(&mut self, expr: &Expr) -> Parsed<Operand> {
        match &expr.kind {
            ExprKind::Number(decimal) => Ok(Value::from(&decimal.value()).into()),
            ExprKind::Symbol(symbol) => self.symbol(*symbol, &expr.span),
            ExprKind::Negation(inner) => Ok(self.operand(inner)?.negated()),
            ExprKind::Chain(first, links) => self.chain(first, links),
            ExprKind::Power { base, exponent } => self.power(base, exponent, &expr.span),
            ExprKind::Call {
                function,
                argument,
                second,
            } => (self.call(*function, argument, second.as_deref(), &expr.span)).map(Operand::from),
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
            let result = self.budget.apply(a, operator, b, self.roots.field());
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
            Err(squared) => Err(too_high(squared, span)),
        }
    }

    fn power(&mut self, base: &Expr, exponent: &Expr, span: &Bytes) -> Parsed<Operand> {
        let is_of_e = matches!(base.kind, ExprKind::Symbol(Symbol::E));
        let base = self.operand(base)?;
        let power = self.operand(exponent)?;
        let count = power.integer();
        match (base, power, count) {
            (Operand::Ratio(base), _, Some(count)) => power_of_ratio(*base, &count, span),
            (Operand::Number(base), Operand::Number(power), count) => {
                let value = match count {
                    None if is_of_e => self.elementary(Elementary::Exp, &power),
                    _ => self.power_of_value(&base, &power),
                };
                value.map(Operand::from).at(span)
            }
            _ => Err("an input can be raised only to an integer").at(&exponent.span),
        }
    }

    /// a^(r/s) is the r-th power of the s-th root. Any other power is exp(b·log a).
    fn power_of_value(&mut self, base: &Value, exponent: &Value) -> Result<Value, ValueError> {
        let field = self.roots.field().clone();
        let rational = exponent.fraction().and_then(|power| power.rational());
        let index = rational.as_ref().and_then(|power| power.denom().to_u32());
        match (rational, index) {
            (Some(power), _) if power.denom().is_one() => {
                self.budget.power(base, power.numer(), &field)
            }
            (Some(power), Some(index)) if index <= Limit::ROOT_INDEX => {
                let root = self.radical(index, base)?;
                self.budget.power(&root, power.numer(), &field)
            }
            (Some(_), _) if field.is_adic() => Err(Limit::Index.into()),
            _ => self.budget.computed(base.real_power(exponent, &field)?),
        }
    }

    fn symbol(&mut self, symbol: Symbol, span: &Bytes) -> Parsed<Operand> {
        let value: Result<Value, &str> = match (symbol, self.roots.field()) {
            (Symbol::Name(name), _) => return self.input(name, span),
            (Symbol::Count, _) => (self.round.map(|k| Gauss::from(BigInt::from(k)).into()))
                .ok_or("k belongs in the last bracket of a list, as in [2; (1, 2k, 1)]"),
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
            (Symbol::Pi, _) => Ok(Constant::Pi.into()),
            (Symbol::E, _) => Ok(Constant::E.into()),
        };
        value.map(Operand::from).at(span)
    }

    fn input(&mut self, name: char, span: &Bytes) -> Parsed<Operand> {
        let side = match name {
            'x' => Side::X,
            'y' => Side::Y,
            _ => return Err(unknown_name(&name.to_string())).at(span),
        };
        let Some(met) = &mut self.inputs else {
            return Err("x and y belong in the expression, not in a value").at(span);
        };
        if !met.contains(&side) {
            met.push(side);
        }
        Ok(Ratio::variable(side).into())
    }

    fn call(
        &mut self,
        function: Function,
        argument: &Expr,
        second: Option<&Expr>,
        span: &Bytes,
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
                let near = second.map(|near| self.value(near)).transpose()?;
                self.budget.pay_for_search(polynomial.degree()).at(span)?;
                let zero = Value::zero_of(&polynomial, near.as_ref(), self.roots).at(span)?;
                self.budget.computed(zero).at(span)
            }
        }
    }

    fn random(&mut self, seed: &Expr, span: &Bytes) -> Parsed<Value> {
        let Some(prime) = self.roots.field().prime() else {
            return Err("random(seed) is a p-adic integer, and needs a system such as `ruban:5`")
                .at(&(span.start..seed.span.start));
        };
        let Some(seed) = self.operand(seed)?.integer().and_then(|seed| seed.to_u64()) else {
            return Err("a seed is an integer from 0 to 2^64 - 1").at(&seed.span);
        };
        Ok(Constant::Random { prime, seed }.into())
    }

    fn radical(&mut self, index: u32, radicand: &Value) -> Result<Value, ValueError> {
        let bits = radicand
            .fraction()
            .map_or(0, |Fraction { num, den }| num.bits() + den.bits());
        self.budget.pay(4, bits, bits / 4)?;
        if index > 2 && self.roots.field().is_adic() {
            self.budget.pay_for_search(index as usize)?;
        }
        self.budget.computed(radicand.root(index, self.roots)?)
    }

    fn elementary(&mut self, function: Elementary, argument: &Value) -> Result<Value, ValueError> {
        self.budget
            .computed(argument.call(function, self.roots.field())?)
    }

    /// The operand as a ratio, whose coefficients must be rational.
    fn ratio(&self, operand: Operand, span: &Bytes) -> Parsed<Ratio> {
        match operand {
            Operand::Ratio(ratio) => Ok(*ratio),
            Operand::Number(number) => (number.fraction().map(Ratio::constant))
                .ok_or("the expression has rational coefficients: give this value as x or y")
                .at(span),
        }
    }
}

fn power_of_ratio(base: Ratio, exponent: &BigInt, span: &Bytes) -> Parsed<Operand> {
    match exponent.to_i8() {
        Some(0) => Ok(Value::from(Gauss::ONE).into()),
        Some(1) => Ok(base.into()),
        Some(-1) => Ok(inverse(base, span)?.into()),
        _ => Err(too_high(
            base.times(&base).err().unwrap_or(Squared(Side::X)),
            span,
        )),
    }
}

fn too_high(Squared(name): Squared, span: &Bytes) -> NotationError {
    let message = format!(
        "this has degree 2 or more in {name}, and the machine takes degree 1: for \
         {name}*{name} write x*y and give both the same value"
    );
    NotationError::new(message, span.clone())
}

fn inverse(ratio: Ratio, span: &Bytes) -> Parsed<Ratio> {
    ratio.inverted().ok_or(ValueError::DivisionByZero).at(span)
}
