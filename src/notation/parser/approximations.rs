//! Telling an approximation from a formula.

use super::Parser;
use crate::notation::error::Parsed;
use crate::notation::lexer::token::Token;
use crate::notation::tree::{Approximation, Expr, ExprKind, Function, Operator, Whole};
use crate::number::Fraction;

/// The worth of the last place of a decimal, with or without a sign.
fn last_place(expr: &Expr) -> Option<Fraction> {
    match &expr.kind {
        ExprKind::Number(decimal) => decimal.unit(),
        ExprKind::Negation(inner) => last_place(inner),
        _ => None,
    }
}

/// What stands in `O(…)`.
fn modulus(expr: &Expr) -> Option<Expr> {
    match &expr.kind {
        ExprKind::Call {
            function: Function::Order,
            argument,
            ..
        } => Some((**argument).clone()),
        _ => None,
    }
}

impl Parser {
    /// What the formula that has just been read is, given the `...` or `±` that may follow it.
    pub(super) fn approximation_or(&mut self, mut formula: Expr) -> Parsed<Whole> {
        if self.accept(&Token::PlusMinus) {
            let (centre, radius) = (formula, self.product()?);
            return Ok(Whole::Approximation(Approximation::Interval {
                centre,
                radius,
            }));
        }
        if *self.peek() == Token::Ellipsis
            && let Some(unit) = last_place(&formula)
        {
            self.at += 1;
            let centre = formula;
            return Ok(Whole::Approximation(Approximation::Decimal {
                centre,
                unit,
            }));
        }
        if let Some(modulus) = modulus(&formula) {
            let centre = None;
            return Ok(Whole::Approximation(Approximation::Adic {
                centre,
                modulus,
            }));
        }
        if let ExprKind::Chain(_, links) = &mut formula.kind
            && let Some(last) = links.last().filter(|last| last.operator == Operator::Add)
            && let Some(modulus) = modulus(&last.operand)
        {
            links.pop();
            let centre = Some(formula);
            return Ok(Whole::Approximation(Approximation::Adic {
                centre,
                modulus,
            }));
        }
        Ok(Whole::Formula(formula))
    }
}
