//! Walks a formula's tree, and starts a new machine wherever the next operation does not fit.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::fold::{Fold, TapeId};
use super::matrix::MatrixLiteral;
use super::naming::{self, DraftInput, DraftMachine, Drafts, can_be_given};
use super::ratio::Ratio;
use super::statements::{Definition, Statements};
use super::{InputOrigin, Output, Plan};
use crate::machine::{Kind, Name, Side};
use crate::notation::error::{At, Parsed};
use crate::notation::evaluate::Evaluator;
use crate::notation::parser::{self, Periods};
use crate::notation::tree::{Ast, Expr, ExprKind, Function, Link, List, Operator, Span, Symbol};
use crate::number::{Fraction, Gauss, Limit};
use crate::value::{RootContext, Value, ValueError};

/// The cap on drafts. It is above the limit on machines, since unused drafts do not count there.
const MAX_DRAFTS: usize = 4 * Limit::MACHINES;

/// Whether arithmetic on inline square roots is done at once, or by machines that read them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RootProducts {
    AreCoefficients,
    AreMachines,
}

/// The result of planning a subexpression.
#[derive(Clone)]
enum Operand {
    /// A rational, or a surd that may yet become one.
    Number(Box<Value>),
    Fold(Box<Fold>),
}

impl From<Fold> for Operand {
    fn from(fold: Fold) -> Self {
        Self::Fold(Box::new(fold))
    }
}

pub(super) struct Planner<'a> {
    text: &'a str,
    given: &'a [Name],
    evaluator: Evaluator<'a>,
    root_products: RootProducts,
    /// The tapes that have been defined or used by name.
    named: BTreeMap<Name, TapeId>,
    drafts: Drafts,
}

impl<'a> Planner<'a> {
    pub(super) fn new(
        text: &'a str,
        given: &'a [Name],
        roots: &'a mut RootContext,
        root_products: RootProducts,
    ) -> Self {
        Self {
            text,
            given,
            evaluator: Evaluator::new(roots),
            root_products,
            named: BTreeMap::new(),
            drafts: Drafts::default(),
        }
    }

    pub(super) fn plan(mut self, statements: &Statements, output: Output) -> Parsed<Plan> {
        for definition in &statements.definitions {
            self.define(definition)?;
        }
        let all = 0..self.text.len();
        let (fold, den) = match &statements.result {
            Ast::Formula(formula) => (self.fold_of(formula)?, BigInt::ONE),
            Ast::List(list) => self.matrix(list)?,
            Ast::Approximation(_) => {
                return Err("give an approximation a name, as in a = 1.414...; 2*a").at(&all);
            }
        };
        let is_root = self
            .drafts
            .machines
            .last()
            .is_some_and(|last| last.kind == Kind::SquareRoot);
        if !(is_root && output == Output::SameSystem && self.name_last_machine(&fold, Name::RESULT))
        {
            self.add_machine(Some(Name::RESULT), Kind::Form, fold, &all)?;
        }
        naming::finish(self.drafts, den, self.given).at(&all)
    }

    /// Plans one definition. If it mentions no tape it is an input, and is evaluated later.
    fn define(&mut self, definition: &Definition) -> Parsed<()> {
        let Definition { name, span, .. } = definition;
        let is_tape = |symbol| match symbol {
            Symbol::Name(name) => self.named.contains_key(&name) || can_be_given(name),
            _ => false,
        };
        let tape = match parser::parse_span(self.text, span, Periods::Allowed) {
            Ok(Ast::Formula(formula)) if formula.mentions(&is_tape) || formula.has_terms() => {
                let fold = self.fold_of(&formula)?;
                match fold.as_tape() {
                    Some(tape) if self.name_last_machine(&fold, *name) => tape,
                    _ => self.add_machine(Some(*name), Kind::Form, fold, span)?,
                }
            }
            // A text that fails to parse may still be a word of digits.
            _ => self.add_input(Some(*name), InputOrigin::Defined(span.clone())),
        };
        if self.given.contains(name) {
            let message = format!("{name} is defined here, and is also given a value of its own");
            return Err(message).at(&definition.name_span);
        }
        if self.named.insert(*name, tape).is_some() {
            let message = format!("{name} has been defined or used already: choose another name");
            return Err(message).at(&definition.name_span);
        }
        Ok(())
    }

    fn add_input(&mut self, name: Option<Name>, origin: InputOrigin) -> TapeId {
        self.drafts.inputs.push(DraftInput { name, origin });
        TapeId::Input(self.drafts.inputs.len() - 1)
    }

    fn add_machine(
        &mut self,
        name: Option<Name>,
        kind: Kind,
        fold: Fold,
        span: &Span,
    ) -> Parsed<TapeId> {
        if self.drafts.machines.len().max(self.drafts.inputs.len()) >= MAX_DRAFTS {
            return Err(Limit::Machines).at(span);
        }
        self.drafts.machines.push(DraftMachine { name, kind, fold });
        Ok(TapeId::Machine(self.drafts.machines.len() - 1))
    }

    /// Gives `name` to the last machine if it is a root or a K with no name, and `fold` is just its
    /// value. Returns whether it did, which spares a machine that would only copy the terms.
    fn name_last_machine(&mut self, fold: &Fold, name: Name) -> bool {
        let last = self
            .drafts
            .machines
            .len()
            .checked_sub(1)
            .map(TapeId::Machine);
        match self.drafts.machines.last_mut() {
            Some(machine)
                if machine.name.is_none()
                    && machine.kind != Kind::Form
                    && fold.as_tape() == last =>
            {
                machine.name = Some(name);
                true
            }
            _ => false,
        }
    }

    /// Returns the machine of this kind that is already on `fold`, if there is one.
    fn existing(&self, kind: &Kind, fold: &Fold) -> Option<TapeId> {
        let mut machines = self.drafts.machines.iter();
        let index = machines
            .position(|machine| machine.kind == *kind && machine.fold.is_equivalent(fold))?;
        Some(TapeId::Machine(index))
    }

    /// Returns a fold that reads the output of a machine for `fold`, adding that machine if needed.
    fn output_of(&mut self, kind: Kind, fold: &Fold, span: &Span) -> Parsed<Fold> {
        let tape = match self.existing(&kind, fold) {
            Some(tape) => tape,
            None => self.add_machine(None, kind, fold.clone(), span)?,
        };
        Ok(Fold::of_tape(tape, Side::X))
    }

    /// Returns a fold that reads a new input with no name.
    fn new_input(&mut self, origin: InputOrigin, span: &Span) -> Parsed<Fold> {
        if self.drafts.inputs.len() >= MAX_DRAFTS {
            return Err(Limit::Machines).at(span);
        }
        Ok(Fold::of_tape(self.add_input(None, origin), Side::X))
    }

    fn named_tape(&mut self, name: Name, span: &Span) -> Parsed<Fold> {
        let tape = match self.named.get(&name) {
            Some(&tape) => tape,
            None if can_be_given(name) => self.add_input(Some(name), InputOrigin::Given),
            None => {
                let message = format!(
                    "unknown name: the inputs are x, y and z, and any other is defined before it \
                     is used, as in {name} = x*y; {name} + z"
                );
                return Err(message).at(span);
            }
        };
        self.named.insert(name, tape);
        Ok(Fold::of_tape(tape, naming::default_head(name)))
    }

    /// Returns a fold that reads an inline value. Values that are written alike share one tape.
    fn inline_value(&mut self, value: Value, span: &Span) -> Parsed<Fold> {
        let is_same = |input: &DraftInput| match &input.origin {
            InputOrigin::Inline(_, other) => other.is_written_like(&value),
            _ => false,
        };
        match self.drafts.inputs.iter().position(is_same) {
            Some(index) => Ok(Fold::of_tape(TapeId::Input(index), Side::X)),
            None => self.new_input(InputOrigin::Inline(span.clone(), value), span),
        }
    }

    fn fold_of(&mut self, expr: &Expr) -> Parsed<Fold> {
        let operand = self.operand(expr)?;
        self.operand_as_fold(operand, &expr.span)
    }

    fn operand_as_fold(&mut self, operand: Operand, span: &Span) -> Parsed<Fold> {
        match operand {
            Operand::Fold(fold) => Ok(*fold),
            Operand::Number(number) => match number.fraction() {
                Some(coefficient) => Ok(Fold::constant(coefficient)),
                None => self.inline_value(*number, span),
            },
        }
    }

    fn operand(&mut self, expr: &Expr) -> Parsed<Operand> {
        match &expr.kind {
            ExprKind::Symbol(Symbol::Name(name)) => Ok(self.named_tape(*name, &expr.span)?.into()),
            ExprKind::Negation(inner) => Ok(negated(self.operand(inner)?)),
            ExprKind::Chain(first, links) => self.chain(first, links),
            ExprKind::Power { base, exponent } => self.power(base, exponent, expr),
            // Two prefixes that are written alike need not go on alike, so lists are never shared.
            ExprKind::Terms { span, .. } => Ok(self
                .new_input(InputOrigin::Defined(span.clone()), span)?
                .into()),
            ExprKind::Generalised(parts) => {
                let pairs = self.new_input(
                    InputOrigin::Pairs(expr.span.clone(), parts.clone()),
                    &expr.span,
                )?;
                let kind = Kind::Generalised(self.text[expr.span.clone()].into());
                Ok(self.output_of(kind, &pairs, &expr.span)?.into())
            }
            ExprKind::Call {
                function: Function::Radical(2),
                argument,
                ..
            } if argument.has_tape() => self.square_root(argument, &expr.span),
            _ => self.leaf(expr),
        }
    }

    /// Plans the root of a formula of tapes. A radicand in one tape is folded into its machine.
    fn square_root(&mut self, radicand: &Expr, span: &Span) -> Parsed<Operand> {
        let mut fold = self.fold_of(radicand)?;
        if let Some(constant) = Fraction::of_proportional(&fold.ratio.num, &fold.ratio.den) {
            let root = self
                .evaluator
                .radical(2, &Value::from(&constant))
                .at(span)?;
            return Ok(Operand::Number(Box::new(root)));
        }
        if fold.uses_both_heads() {
            fold = self.output_of(Kind::Form, &fold, span)?;
        }
        Ok(self
            .output_of(Kind::SquareRoot, &fold.on_first_head(), span)?
            .into())
    }

    /// Plans a number, a constant, or a function of exact values.
    fn leaf(&mut self, expr: &Expr) -> Parsed<Operand> {
        if expr.has_tape() {
            for name in expr.names() {
                self.named_tape(name, &expr.span)?;
            }
            return Ok(self
                .new_input(InputOrigin::Computed(expr.clone()), &expr.span)?
                .into());
        }
        let value = self.evaluator.value(expr)?;
        let is_coefficient = match self.root_products {
            RootProducts::AreCoefficients => value.surd().is_some(),
            RootProducts::AreMachines => value.fraction().is_some(),
        };
        if is_coefficient {
            return Ok(Operand::Number(Box::new(value)));
        }
        Ok(self.inline_value(value, &expr.span)?.into())
    }

    fn chain(&mut self, first: &Expr, links: &[Link]) -> Parsed<Operand> {
        let mut total = self.operand(first)?;
        for Link { operator, operand } in links {
            let next = self.operand(operand)?;
            let so_far = first.span.start..operand.span.end;
            total = match (total, next) {
                (Operand::Number(a), Operand::Number(b)) => {
                    let result = self.evaluator.apply(&a, *operator, &b).at(&so_far)?;
                    Operand::Number(Box::new(result))
                }
                (a, b) => {
                    let a = self.operand_as_fold(a, &so_far)?;
                    let b = self.operand_as_fold(b, &operand.span)?;
                    self.combine(&a, *operator, b, &so_far)?.into()
                }
            };
        }
        Ok(total)
    }

    fn combine(&mut self, a: &Fold, operator: Operator, b: Fold, span: &Span) -> Parsed<Fold> {
        let budget = &mut self.evaluator.budget;
        budget.charge(16, a.ratio.bits(), b.ratio.bits()).at(span)?;
        if operator == Operator::Divide {
            self.record_divisor(&b, span)?;
        }
        let fold = self.fit(a, operator, &b, span)?;
        if fold.ratio.bits() > Limit::NUMBER_BITS {
            return Err(Limit::Bits).at(span);
        }
        Ok(fold)
    }

    fn record_divisor(&mut self, divisor: &Fold, span: &Span) -> Parsed<()> {
        if divisor.ratio.is_zero() {
            return Err(ValueError::DivisionByZero).at(span);
        }
        if divisor.tapes != [None; 2] {
            self.drafts.divisors.push((divisor.clone(), span.clone()));
        }
        Ok(())
    }

    /// Combines two folds. While they do not fit one machine, an operand that uses both heads is
    /// replaced by the output of its own machine, preferring `b` if its machine already exists.
    fn fit(&mut self, a: &Fold, operator: Operator, b: &Fold, span: &Span) -> Parsed<Fold> {
        if let Some(fold) = a.combined(operator, b) {
            return Ok(fold);
        }
        let is_b_first = !a.uses_both_heads()
            || (b.uses_both_heads() && self.existing(&Kind::Form, b).is_some());
        if is_b_first {
            let b = self.output_of(Kind::Form, b, span)?;
            self.fit(a, operator, &b, span)
        } else {
            let a = self.output_of(Kind::Form, a, span)?;
            self.fit(&a, operator, b, span)
        }
    }

    fn power(&mut self, base: &Expr, exponent: &Expr, whole: &Expr) -> Parsed<Operand> {
        if exponent.has_tape() {
            return self.leaf(whole);
        }
        let Some(count) = self.evaluator.integer(exponent)? else {
            return self.leaf(whole);
        };
        let base = match self.operand(base)? {
            Operand::Fold(base) => *base,
            Operand::Number(base) => {
                let power = self.evaluator.integer_power(&base, &count);
                return Ok(Operand::Number(Box::new(power.at(&whole.span)?)));
            }
        };
        let size = count.magnitude().to_u32().filter(|&n| n <= Limit::POWER);
        let size = size.ok_or(Limit::Power).at(&exponent.span)?;
        let one = base.with_ratio(Ratio::constant(Gauss::ONE.into()));
        let power = match size {
            0 => one,
            _ => self.by_squaring(&base, size, &whole.span)?,
        };
        if !count.is_negative() {
            return Ok(power.into());
        }
        self.record_divisor(&base, &whole.span)?;
        Ok(power.with_ratio(power.ratio.inverted()).into())
    }

    fn by_squaring(&mut self, base: &Fold, exponent: u32, span: &Span) -> Parsed<Fold> {
        let mut power = base.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = self.combine(&power, Operator::Multiply, power.clone(), span)?;
            if exponent >> bit & 1 == 1 {
                power = self.combine(&power, Operator::Multiply, base.clone(), span)?;
            }
        }
        Ok(power)
    }

    /// Returns the fold of a matrix, and the denominator that clears its fractions.
    fn matrix(&mut self, list: &List) -> Parsed<(Fold, BigInt)> {
        let MatrixLiteral { names, ratio, den } = MatrixLiteral::read(list, &mut self.evaluator)?;
        let mut tapes = [None; 2];
        for (&name, side) in names.iter().zip(Side::BOTH) {
            tapes[side] = self.named_tape(name, &list.span)?.tapes[side];
        }
        Ok((Fold { tapes, ratio }, den))
    }
}

fn negated(operand: Operand) -> Operand {
    match operand {
        Operand::Number(number) => Operand::Number(Box::new(number.negated())),
        Operand::Fold(fold) => fold.with_ratio(fold.ratio.negated()).into(),
    }
}
