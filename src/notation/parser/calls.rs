//! Functions and their arguments, and LaTeX's `\frac` and `\sqrt`.

use super::Parser;
use crate::notation::error::{NotationError, Parsed};
use crate::notation::lexer::decimal::Numeral;
use crate::notation::lexer::token::{Bracket, Token};
use crate::notation::tree::{Expr, ExprKind, Function, Link, Operator};

fn quotient(numerator: Expr, denominator: Expr) -> ExprKind {
    let link = Link {
        operator: Operator::Divide,
        operand: denominator,
    };
    ExprKind::Chain(Box::new(numerator), vec![link])
}

impl Parser {
    /// Parses a call. Brackets are optional, as in `√6` and `log 3`, or square, as in Mathematica.
    pub(super) fn call(&mut self, function: Function) -> Parsed<Expr> {
        let start = self.span().start;
        self.at += 1;
        let kind = match (function, self.peek()) {
            (Function::Root, Token::Open(_)) => self.nested(Self::polynomial_and_hint)?.kind,
            (Function::Root, _) => return Err(self.error("write root(t^3 - 2), with brackets")),
            _ => ExprKind::Call {
                function,
                argument: Box::new(self.argument(function)?),
                near: None,
            },
        };
        Ok(self.node(start, kind))
    }

    fn argument(&mut self, function: Function) -> Parsed<Expr> {
        let argument = match self.peek() {
            Token::Open(Bracket::Square) if self.has_own_comma() => {
                return self.nested(Self::operand_list);
            }
            Token::Open(_) => return self.nested(Self::group),
            Token::Minus => self.nested(Self::signed)?,
            _ => self.nested(Self::atom)?,
        };
        if matches!(function, Function::Elementary(_)) && self.is_argument_ambiguous() {
            return Err(self.error(
                "put the function's argument in brackets: this could be part of it or not \
                 (a logarithm to the base 2 is log(3)/log(2))",
            ));
        }
        Ok(argument)
    }

    /// Detects `sin 2π`, `log 2^3`, `sin π/3` and `log2(8)`, where a reader would take more for the
    /// argument than the grammar does. `log 3/log 2` is not ambiguous.
    fn is_argument_ambiguous(&self) -> bool {
        let is_function = |token: &Token| matches!(token, Token::Function(Function::Elementary(_)));
        match self.peek() {
            Token::Power => true,
            Token::Slash => !is_function(&self.lexemes[self.at + 1].token),
            next => self.is_at_factor() && !is_function(next),
        }
    }

    /// Whether the k that comes next is the K of `K(a, b)`. A product has no comma in its bracket.
    pub(super) fn is_at_generalised(&self) -> bool {
        self.lexemes[self.at + 1].token == Token::Open(Bracket::Round) && self.has_own_comma()
    }

    pub(super) fn generalised(&mut self) -> Parsed<Expr> {
        let start = self.span().start;
        self.at += 1;
        let opening = self.open();
        let numerator = self.sum()?;
        let Some(denominator) = self.sum_after(&Token::Comma)? else {
            return Err(self.error("expected an operator or a comma here"));
        };
        self.close(&opening, "an operator")?;
        Ok(self.node(
            start,
            ExprKind::Generalised(Box::new([numerator, denominator])),
        ))
    }

    fn polynomial_and_hint(&mut self) -> Parsed<Expr> {
        let opening = self.open();
        let argument = Box::new(self.sum()?);
        let near = self.sum_after(&Token::Comma)?.map(Box::new);
        self.close(&opening, "an operator")?;
        let kind = ExprKind::Call {
            function: Function::Root,
            argument,
            near,
        };
        Ok(self.node(opening.span.start, kind))
    }

    /// Parses `\sqrt{2}`, or `\sqrt[3]{2}` as 2^(1/3).
    pub(super) fn radical(&mut self) -> Parsed<Expr> {
        if self.lexemes[self.at + 1].token != Token::Open(Bracket::Square) {
            return self.call(Function::Radical(2));
        }
        let start = self.span().start;
        self.at += 1;
        let index = self.nested(Self::group)?;
        let base = Box::new(self.nested(Self::atom)?);
        let one = self.node(start, ExprKind::Number(Numeral::integer("1".into())));
        let exponent = Box::new(self.node(start, quotient(one, index)));
        Ok(self.node(start, ExprKind::Power { base, exponent }))
    }

    pub(super) fn frac(&mut self) -> Parsed<Expr> {
        let span = self.span();
        let before = self.at.checked_sub(1).map(|at| &self.lexemes[at].token);
        if matches!(before, Some(Token::Number(_))) {
            let message =
                "a number before a fraction may be added or multiplied: write + or \\cdot";
            return Err(NotationError::new(message, span));
        }
        self.at += 1;
        let numerator = self.atom()?;
        let denominator = self.atom()?;
        Ok(self.node(span.start, quotient(numerator, denominator)))
    }
}
