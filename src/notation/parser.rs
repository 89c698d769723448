//! Tokens to a tree.
//!
//! ```text
//! phrase  = list | sum
//! list    = "[" item "," item … [ "(" item "," item … ")" | "..." ] "]"
//! item    = sum [ ":" sum ]
//! sum     = product { signs product }
//! product = signed { [ "*" | "/" ] signed }
//! signed  = [ signs ] power
//! power   = atom [ "^" signed ]
//! atom    = number | symbol | function argument | "(" sum ")"
//! ```

use super::error::{NotationError, Parsed};
use super::lexer::{Lexeme, Token, lexemes};
use super::tree::{Bytes, Expr, ExprKind, Function, Item, Link, List, Operator, Whole};
use crate::number::Limit;
use crate::system::{Period, Tail};

/// Whether a bracket at the end of a list is a period, or only holds a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Periods {
    Allowed,
    None,
}

/// A whole text as a formula or a list.
pub(super) fn phrase(text: &str, periods: Periods) -> Parsed<Whole> {
    Parser::whole(text, |parser| match parser.peek() {
        Token::OpenList => parser.list(periods).map(Whole::List),
        _ => parser.sum().map(Whole::Formula),
    })
}

/// A whole text as a formula.
pub(super) fn formula(text: &str) -> Parsed<Expr> {
    Parser::whole(text, Parser::sum)
}

/// A whole text as one item of a list.
pub(super) fn item(text: &str) -> Parsed<Item> {
    Parser::whole(text, Parser::item)
}

/// A whole text as a list.
pub(super) fn list(text: &str) -> Parsed<List> {
    Parser::whole(text, |parser| parser.list(Periods::Allowed))
}

/// What to say of a token that follows a complete text.
fn left_over(token: &Token) -> &'static str {
    match token {
        Token::Close => "this `)` closes nothing",
        Token::Comma => "a list goes in square brackets, and a decimal has a point",
        Token::Ellipsis => "a repeating decimal is written 0.(3), and a prefix [1; 2, ...]",
        Token::Colon => "a quotient is written with `/`",
        Token::Number(_) => "expected an operator here: write 1 + 1/2, 2*3, or 1000 with no space",
        _ => "expected an operator or the end here",
    }
}

struct Parser {
    lexemes: Vec<Lexeme>,
    /// The index of the next token. It never passes the last, which is `End`.
    at: usize,
    depth: usize,
}

impl Parser {
    fn whole<T>(text: &str, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let mut parser = Self {
            lexemes: lexemes(text)?,
            at: 0,
            depth: 0,
        };
        let thing = read(&mut parser)?;
        match parser.peek() {
            Token::End => Ok(thing),
            token => Err(parser.error(left_over(token))),
        }
    }

    fn peek(&self) -> &Token {
        &self.lexemes[self.at].token
    }

    /// The place of the next token.
    fn span(&self) -> Bytes {
        self.lexemes[self.at].span.clone()
    }

    /// The bytes from `start` to the end of the last token read.
    fn since(&self, start: usize) -> Bytes {
        start..self.lexemes[self.at - 1].span.end
    }

    fn error(&self, message: impl ToString) -> NotationError {
        NotationError::new(message, self.span())
    }

    /// Reads the next token if it is this one.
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

    /// A formula that began at `start` and has just been read.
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

    fn product(&mut self) -> Parsed<Expr> {
        self.chain(Self::signed, Self::product_operator)
    }

    /// Reads a run of signs, and says what it comes to.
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

    /// A name or a bracket multiplies what stands before it.
    fn product_operator(&mut self) -> Option<Operator> {
        if self.accept(&Token::Over) {
            return Some(Operator::Divide);
        }
        let is_juxtaposed = matches!(
            self.peek(),
            Token::Symbol(_) | Token::Function(_) | Token::Open
        );
        (is_juxtaposed || self.accept(&Token::Times)).then_some(Operator::Multiply)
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
        let exponent = self.nested(Self::signed)?;
        Ok(self.node(
            start,
            ExprKind::Power {
                base: Box::new(base),
                exponent: Box::new(exponent),
            },
        ))
    }

    fn atom(&mut self) -> Parsed<Expr> {
        let span = self.span();
        let kind = match self.peek() {
            Token::Number(decimal) => ExprKind::Number(decimal.clone()),
            Token::Symbol(symbol) => ExprKind::Symbol(*symbol),
            Token::Function(function) => return self.call(*function),
            Token::Open => return self.nested(Self::group),
            Token::End => return Err(self.error("expected a number here, but the text ends")),
            _ => return Err(self.error("expected a number here")),
        };
        self.at += 1;
        Ok(Expr { kind, span })
    }

    /// The argument needs no brackets: `√6`, `√-1`.
    fn call(&mut self, function: Function) -> Parsed<Expr> {
        let start = self.span().start;
        self.at += 1;
        let argument = match self.peek() {
            Token::Minus => self.nested(Self::signed)?,
            _ => self.nested(Self::atom)?,
        };
        Ok(self.node(start, ExprKind::Call(function, Box::new(argument))))
    }

    fn group(&mut self) -> Parsed<Expr> {
        let opening = self.span();
        self.at += 1;
        let inside = self.sum()?;
        if self.accept(&Token::Close) {
            return Ok(self.node(opening.start, inside.kind));
        }
        match self.peek() {
            Token::End => Err(NotationError::new("this `(` is never closed", opening)),
            _ => Err(self.error("expected an operator or `)` here")),
        }
    }

    fn item(&mut self) -> Parsed<Item> {
        let start = self.span().start;
        let number = self.sum()?;
        let exponent = if self.accept(&Token::Colon) {
            Some(self.sum()?)
        } else {
            None
        };
        Ok(Item {
            number,
            exponent,
            span: self.since(start),
        })
    }

    fn list(&mut self, periods: Periods) -> Parsed<List> {
        let opening = self.span();
        if !self.accept(&Token::OpenList) {
            return Err(self.error("expected a list such as [1; 2, 3]"));
        }
        let mut items = Vec::new();
        let tail = self.items(&mut items, periods)?;
        if self.accept(&Token::CloseList) {
            return Ok(List {
                items,
                tail,
                span: self.since(opening.start),
            });
        }
        match (self.peek(), tail) {
            (Token::End, _) => Err(NotationError::new("this `[` is never closed", opening)),
            (_, Tail::End) => Err(self.error("expected a comma or `]` here")),
            _ => Err(self.error("a period or `...` is the last thing in a list")),
        }
    }

    /// Reads the inside of a list, and says what follows its items.
    fn items(&mut self, items: &mut Vec<Item>, periods: Periods) -> Parsed<Tail> {
        loop {
            if self.accept(&Token::Ellipsis) {
                return Ok(Tail::Unknown);
            }
            if periods == Periods::Allowed && self.is_at_period() {
                return self.period(items);
            }
            items.push(self.item()?);
            let goes_on = self.accept(&Token::Comma) || *self.peek() == Token::Ellipsis;
            if !goes_on || *self.peek() == Token::CloseList {
                return Ok(Tail::End);
            }
        }
    }

    /// Whether a `(` comes next whose `)` is the last thing in the list, or never comes.
    fn is_at_period(&self) -> bool {
        if *self.peek() != Token::Open {
            return false;
        }
        let mut depth = 0;
        for pair in self.lexemes[self.at..].windows(2) {
            match pair[0].token {
                Token::Open => depth += 1,
                Token::Close if depth == 1 => {
                    return matches!(pair[1].token, Token::CloseList | Token::End);
                }
                Token::Close => depth -= 1,
                _ => {}
            }
        }
        true
    }

    fn period(&mut self, items: &mut Vec<Item>) -> Parsed<Tail> {
        let start = items.len();
        let opening = self.span();
        self.at += 1;
        items.push(self.item()?);
        while self.accept(&Token::Comma) {
            items.push(self.item()?);
        }
        if !self.accept(&Token::Close) {
            return Err(NotationError::new("this `(` is never closed", opening));
        }
        Ok(Tail::Repeat(Period {
            start,
            length: items.len() - start,
        }))
    }
}
