//! A recursive-descent parser from tokens to a syntax tree. Begin at [`parse`]. The grammar:
//!
//! ```text
//! whole   = list | sum [ "±" product ] | [ signs ] number "..."
//! list    = "[" item "," item … [ "(" item "," item … ")" | "..." ] "]"
//! item    = sum [ ":" sum ]
//! sum     = product { signs product }
//! product = signed { [ "*" | "/" ] signed }
//! signed  = [ signs ] power
//! power   = atom [ "^" signed ]
//! atom    = number | symbol | function argument | "(" whole ")" | "\frac" atom atom
//!         | list | "K" "(" sum "," sum ")"
//! ```

mod approximations;
mod calls;
mod gosper;
mod lists;

use super::error::{Cause, NotationError, Parsed};
use super::lexer::lexemes;
use super::lexer::token::{Bracket, Lexeme, Token};
use super::tree::{Ast, Expr, ExprKind, Link, List, ListItem, Operator, Span, Symbol};
use crate::number::Limit;

/// Whether a bracket at the end of a list is a period, or only groups a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Periods {
    Allowed,
    None,
}

/// Parses all of `text` as a formula, a list or an approximation.
pub(super) fn parse(text: &str, periods: Periods) -> Parsed<Ast> {
    parse_span(text, &(0..text.len()), periods)
}

/// Like [`parse`], for `text[span]`. Spans in the tree and in errors refer to all of `text`.
pub(super) fn parse_span(text: &str, span: &Span, periods: Periods) -> Parsed<Ast> {
    Parser::within(text, span, |parser| {
        if parser.is_at_list() && !parser.is_at_operand_list() {
            parser.list(periods).map(Ast::List)
        } else {
            let formula = parser.sum()?;
            parser.approximation_or(formula)
        }
    })
}

pub(super) fn formula(text: &str) -> Parsed<Expr> {
    Parser::whole(text, Parser::sum)
}

pub(super) fn formula_in(text: &str, span: &Span) -> Parsed<Expr> {
    Parser::within(text, span, Parser::sum)
}

pub(super) fn item(text: &str) -> Parsed<ListItem> {
    Parser::whole(text, Parser::item)
}

pub(super) fn list(text: &str) -> Parsed<List> {
    Parser::whole(text, |parser| parser.list(Periods::Allowed))
}

/// The message for a `±` anywhere but between the centre and the radius of an approximation.
const PLUS_MINUS: &str = "`±` gives the uncertainty of a whole input, as in 8.314 ± 0.002, which in a formula goes in brackets";

/// The message for a sum that ends in `+ ...`.
const OPEN_SERIES: &str = "`...` does not say where a sum stops: a p-adic series ends in its order, as in 1 + 2*7 + O(7^2)";

/// Returns the message for a token that is left over after a complete parse.
fn trailing_token_message(token: &Token) -> &'static str {
    match token {
        Token::Close(_) => "this bracket closes nothing",
        Token::Comma => "a list goes in square brackets, and a decimal has a point",
        Token::Ellipsis => {
            "`...` ends one number, as in 1.414..., or a list, as in [1; 2, ...]; 1/3 is 0.(3)"
        }
        Token::PlusMinus => PLUS_MINUS,
        Token::Colon => "a quotient is written with `/`",
        Token::Number(_) => "expected an operator here: write 1 + 1/2, 2*3, or 1000 with no space",
        _ => "expected an operator or the end here",
    }
}

struct Parser {
    lexemes: Vec<Lexeme>,
    /// The index of the next token. It never passes the final [`Token::End`].
    at: usize,
    depth: usize,
}

impl Parser {
    fn whole<T>(text: &str, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        Self::within(text, &(0..text.len()), read)
    }

    fn within<T>(text: &str, span: &Span, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let mut parser = Self {
            lexemes: lexemes(text, span)?,
            at: 0,
            depth: 0,
        };
        let parsed = read(&mut parser).and_then(|parsed| match parser.peek() {
            Token::End => Ok(parsed),
            token => Err(parser.error(trailing_token_message(token))),
        });
        parsed.map_err(|error| match gosper::as_list(&text[span.clone()]) {
            Some(hint) => NotationError::new(hint, span.clone()),
            None => error,
        })
    }

    fn peek(&self) -> &Token {
        &self.lexemes[self.at].token
    }

    /// Returns the span of the next token.
    fn span(&self) -> Span {
        self.lexemes[self.at].span.clone()
    }

    /// Returns the span from `start` to the end of the last token consumed.
    fn since(&self, start: usize) -> Span {
        start..self.lexemes[self.at - 1].span.end
    }

    fn error(&self, message: impl Cause) -> NotationError {
        NotationError::new(message, self.span())
    }

    /// Consumes the next token if it equals `token`.
    fn accept(&mut self, token: &Token) -> bool {
        let is_next = self.peek() == token;
        if is_next {
            self.at += 1;
        }
        is_next
    }

    fn nested(&mut self, read: fn(&mut Self) -> Parsed<Expr>) -> Parsed<Expr> {
        if self.depth == Limit::NESTING_LEVELS {
            return Err(self.error(Limit::Nesting));
        }
        self.depth += 1;
        let inner = read(self);
        self.depth -= 1;
        inner
    }

    /// Builds a node that spans from `start` to the last token consumed.
    fn node(&self, start: usize, kind: ExprKind) -> Expr {
        Expr {
            kind,
            span: self.since(start),
        }
    }

    fn chain(
        &mut self,
        operand: fn(&mut Self) -> Parsed<Expr>,
        operator: fn(&mut Self) -> Option<Operator>,
    ) -> Parsed<Expr> {
        let start = self.span().start;
        let first = operand(self)?;
        let mut links = Vec::new();
        while let Some(operator) = operator(self) {
            links.push(Link {
                operator,
                operand: operand(self)?,
            });
        }
        if links.is_empty() {
            return Ok(first);
        }
        Ok(self.node(start, ExprKind::Chain(Box::new(first), links)))
    }

    fn sum(&mut self) -> Parsed<Expr> {
        self.chain(Self::product, Self::signs)
    }

    /// Parses a sum if `separator` comes next.
    fn sum_after(&mut self, separator: &Token) -> Parsed<Option<Expr>> {
        self.accept(separator).then(|| self.sum()).transpose()
    }

    fn product(&mut self) -> Parsed<Expr> {
        self.chain(Self::signed, Self::product_operator)
    }

    /// Consumes a run of `+` and `-`, and returns the one operator that it amounts to.
    fn signs(&mut self) -> Option<Operator> {
        let mut total = None;
        loop {
            total = match (self.peek(), total) {
                (Token::Plus, None) | (Token::Minus, Some(Operator::Subtract)) => {
                    Some(Operator::Add)
                }
                (Token::Plus, unchanged) => unchanged,
                (Token::Minus, _) => Some(Operator::Subtract),
                _ => return total,
            };
            self.at += 1;
        }
    }

    /// Consumes `*` or `/`. A name or a bracket multiplies with no operator, as in `2x`.
    fn product_operator(&mut self) -> Option<Operator> {
        if self.accept(&Token::Slash) {
            return Some(Operator::Divide);
        }
        (self.is_at_factor() || self.accept(&Token::Times)).then_some(Operator::Multiply)
    }

    fn is_at_factor(&self) -> bool {
        match self.peek() {
            Token::Open(bracket) => *bracket != Bracket::Square,
            Token::Symbol(_) | Token::Function(_) | Token::Frac | Token::Radical => true,
            _ => false,
        }
    }

    fn signed(&mut self) -> Parsed<Expr> {
        let start = self.span().start;
        let sign = self.signs();
        let power = self.power()?;
        if sign == Some(Operator::Subtract) {
            return Ok(self.node(start, ExprKind::Negation(Box::new(power))));
        }
        Ok(power)
    }

    fn power(&mut self) -> Parsed<Expr> {
        let start = self.span().start;
        let base = self.atom()?;
        if !self.accept(&Token::Power) {
            return Ok(base);
        }
        let base = Box::new(base);
        let exponent = Box::new(self.nested(Self::signed)?);
        Ok(self.node(start, ExprKind::Power { base, exponent }))
    }

    fn atom(&mut self) -> Parsed<Expr> {
        let span = self.span();
        let kind = match self.peek() {
            Token::Symbol(Symbol::Round) if self.is_at_generalised() => {
                return self.nested(Self::generalised);
            }
            Token::Open(Bracket::Square) => return self.nested(Self::operand_list),
            Token::Number(decimal) => ExprKind::Number(decimal.clone()),
            Token::Symbol(symbol) => ExprKind::Symbol(*symbol),
            Token::Function(function) => return self.call(*function),
            Token::Radical => return self.radical(),
            Token::Frac => return self.nested(Self::frac),
            Token::Open(Bracket::Round | Bracket::Curly) => return self.nested(Self::group),
            Token::End => return Err(self.error("expected a number here, but the text ends")),
            Token::PlusMinus => return Err(self.error(PLUS_MINUS)),
            Token::Ellipsis => return Err(self.error(OPEN_SERIES)),
            _ => return Err(self.error("expected a number here")),
        };
        self.at += 1;
        Ok(Expr { kind, span })
    }

    /// Consumes the next token, which must be an opening bracket.
    fn open(&mut self) -> OpenBracket {
        let Token::Open(bracket) = *self.peek() else {
            unreachable!("the caller has seen a bracket");
        };
        let span = self.span();
        self.at += 1;
        OpenBracket { bracket, span }
    }

    /// Consumes the partner of `opening`. An error names `instead` as the other valid token.
    fn close(&mut self, opening: &OpenBracket, instead: &str) -> Parsed<()> {
        let (open, close) = match opening.bracket {
            Bracket::Round => ('(', ')'),
            Bracket::Square => ('[', ']'),
            Bracket::Curly => ('{', '}'),
        };
        if opening.bracket.is_closed_by(self.peek()) {
            self.at += 1;
            Ok(())
        } else if *self.peek() == Token::End {
            let message = format!("this `{open}` is never closed");
            Err(NotationError::new(message, opening.span.clone()))
        } else if *self.peek() == Token::PlusMinus {
            Err(self.error(PLUS_MINUS))
        } else {
            Err(self.error(format!("expected {instead} or `{close}` here")))
        }
    }

    fn group(&mut self) -> Parsed<Expr> {
        let opening = self.open();
        let start = self.span().start;
        let inside = self.sum()?;
        let kind = match self.approximation_or(inside)? {
            Ast::Formula(formula) => formula.kind,
            _ => ExprKind::Terms {
                span: self.since(start),
                is_exact: false,
            },
        };
        self.close(&opening, "an operator")?;
        Ok(self.node(opening.span.start, kind))
    }
}

struct OpenBracket {
    bracket: Bracket,
    span: Span,
}
