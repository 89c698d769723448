//! Parses approximations: `1.414...`, `8.314 ± 0.002` and `3 + O(7^2)`.

use super::Parser;
use crate::notation::error::Parsed;
use crate::notation::lexer::token::Token;
use crate::notation::tree::{Approximation, Ast, Expr, ExprKind, Function, Operator};
use crate::number::Fraction;

/// Returns the unit in the last place, if `expr` is a decimal with or without a sign.
fn last_place(expr: &Expr) -> Option<Fraction> {
    match &expr.kind {
        ExprKind::Number(decimal) => decimal.unit(),
        ExprKind::Negation(inner) => last_place(inner),
        _ => None,
    }
}

/// Returns the argument, if `expr` is `O(…)`.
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
    /// Returns an approximation if `formula` ends in `O(…)` or is followed by `...` or `±`, and
    /// otherwise the formula itself.
    pub(super) fn approximation_or(&mut self, mut formula: Expr) -> Parsed<Ast> {
        let approximation = if self.accept(&Token::PlusMinus) {
            let (centre, radius) = (formula, self.product()?);
            Approximation::Interval { centre, radius }
        } else if *self.peek() == Token::Ellipsis
            && let Some(unit) = last_place(&formula)
        {
            self.at += 1;
            let centre = formula;
            Approximation::Decimal { centre, unit }
        } else if let Some(modulus) = modulus(&formula) {
            let centre = None;
            Approximation::Adic { centre, modulus }
        } else if let ExprKind::Chain(_, links) = &mut formula.kind
            && let Some(last) = links.last().filter(|last| last.operator == Operator::Add)
            && let Some(modulus) = modulus(&last.operand)
        {
            links.pop();
            let centre = Some(formula);
            Approximation::Adic { centre, modulus }
        } else {
            return Ok(Ast::Formula(formula));
        };
        Ok(Ast::Approximation(approximation))
    }
}
