//! What goes in square brackets: lists of terms, and an expression given as its matrix.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::NotationError;
use super::lexer::Token;
use super::parser::{Parsed, Parser, Variables};
use crate::number::{Gauss, Limit};
use crate::system::{Period, Tail, Written};

/// The items of a list with their places, and what follows them.
pub(super) struct List {
    pub items: Vec<(Written, Range<usize>)>,
    pub tail: Tail,
}

/// An expression as the first state of the machine.
pub(super) struct Expression {
    pub rows: [[Gauss; 4]; 2],
    pub den: BigInt,
    /// Whether it has x, and whether it has y.
    pub uses: [bool; 2],
}

impl Parser<'_> {
    /// A number, or `b:e`.
    pub(super) fn written(&mut self) -> Parsed<Written> {
        let number = self.fraction()?;
        if !self.accept(&Token::Colon) {
            return Ok(Written {
                number,
                exponent: None,
            });
        }
        let start = self.span().start;
        let exponent = self
            .fraction()?
            .integer()
            .and_then(|exponent| exponent.re.to_i64());
        let exponent = exponent
            .ok_or_else(|| NotationError::new("expected a small integer", self.since(start)))?;
        Ok(Written {
            number,
            exponent: Some(exponent),
        })
    }

    /// Whether a `(` comes next whose `)` is the last thing in the list.
    fn is_at_period(&self) -> bool {
        let mut depth = 0;
        let mut after = self.upcoming().skip_while(|token| {
            depth += i32::from(**token == Token::Open) - i32::from(**token == Token::Close);
            depth > 0
        });
        *self.peek() == Token::Open
            && matches!(after.nth(1), Some(Token::CloseList | Token::End) | None)
    }

    fn item(&mut self, items: &mut Vec<(Written, Range<usize>)>) -> Parsed<()> {
        let start = self.span().start;
        items.push((self.written()?, self.since(start)));
        Ok(())
    }

    pub(super) fn list(&mut self) -> Parsed<List> {
        self.bracketed(true)
    }

    fn bracketed(&mut self, may_repeat: bool) -> Parsed<List> {
        let opening = self.span();
        if !self.accept(&Token::OpenList) {
            return Err(self.error("expected a list such as [1; 2, 3]"));
        }
        let mut items = Vec::new();
        let tail = loop {
            if self.accept(&Token::Ellipsis) {
                break Tail::Unknown;
            }
            if may_repeat && self.is_at_period() {
                break self.period(&mut items)?;
            }
            self.item(&mut items)?;
            let has_comma = self.accept(&Token::Comma);
            if *self.peek() == Token::CloseList || !(has_comma || *self.peek() == Token::Ellipsis) {
                break Tail::End;
            }
        };
        match self.peek() {
            Token::End => Err(NotationError::new("this `[` is never closed", opening)),
            Token::CloseList => {
                Ok(List { items, tail }).inspect(|_| _ = self.accept(&Token::CloseList))
            }
            _ if tail == Tail::End => Err(self.error("expected a comma or `]` here")),
            _ => Err(self.error("a period or `...` is the last thing in a list")),
        }
    }

    fn period(&mut self, items: &mut Vec<(Written, Range<usize>)>) -> Parsed<Tail> {
        let (start, opening) = (items.len(), self.span());
        self.accept(&Token::Open);
        self.item(items)?;
        while self.accept(&Token::Comma) {
            self.item(items)?;
        }
        if !self.accept(&Token::Close) {
            return Err(NotationError::new("this `(` is never closed", opening));
        }
        Ok(Tail::Repeat(Period {
            start,
            length: items.len() - start,
        }))
    }

    /// A formula in x and y, or its matrix.
    pub(super) fn expression(&mut self) -> Parsed<Expression> {
        let start = self.span().start;
        if *self.peek() == Token::OpenList {
            return self.matrix(start);
        }
        self.variables = Variables::Inputs([false; 2]);
        let operand = self.sum()?;
        let form = self.form(operand, start)?;
        let uses = if let Variables::Inputs(met) = self.variables {
            met
        } else {
            [false; 2]
        };
        Ok(Expression {
            rows: [form.num, form.den],
            den: BigInt::ONE,
            uses,
        })
    }

    fn matrix(&mut self, start: usize) -> Parsed<Expression> {
        let List { items, tail } = self.bracketed(false)?;
        let columns: &[usize] = match items.len() {
            4 if tail == Tail::End => &[1, 3],
            8 if tail == Tail::End => &[0, 1, 2, 3],
            _ => {
                return Err(NotationError::new(
                    "a matrix is [a, b; c, d] or [a, b, c, d; e, f, g, h]",
                    self.since(start),
                ));
            }
        };
        if let Some((_, span)) = items.iter().find(|(item, _)| item.exponent.is_some()) {
            return Err(NotationError::new(
                "expected a rational number",
                span.clone(),
            ));
        }
        if items
            .iter()
            .map(|(item, _)| item.number.den.bits())
            .sum::<u64>()
            > Limit::NUMBER_BITS
        {
            return Err(NotationError::new(Limit::Bits, self.since(start)));
        }
        let den: BigInt = items.iter().map(|(item, _)| &item.number.den.re).product();
        let mut rows: [[Gauss; 4]; 2] = Default::default();
        for (index, (Written { number, .. }, _)) in items.iter().enumerate() {
            rows[index / columns.len()][columns[index % columns.len()]] =
                number.num.times(&(&den / &number.den.re));
        }
        Ok(Expression {
            rows,
            den,
            uses: [true, columns.len() == 4],
        })
    }
}
