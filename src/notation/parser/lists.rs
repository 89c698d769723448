//! Lists, with their periods as this program, LaTeX, Sage, SymPy and Mathematica write them.

use super::{Parser, Periods};
use crate::notation::error::Parsed;
use crate::notation::lexer::token::{Bracket, Token};
use crate::notation::tree::{Expr, ExprKind, List, ListItem, Symbol};
use crate::system::{Period, Tail};

impl Parser {
    /// Curly brackets hold a list if they are the whole text and have a comma in them.
    pub(super) fn is_at_list(&self) -> bool {
        match self.peek() {
            Token::Open(Bracket::Square) => true,
            Token::Open(Bracket::Curly) => self.after_bracket().is_some_and(|after| {
                self.lexemes[after].token == Token::End && self.has_before(after, &Token::Comma)
            }),
            _ => false,
        }
    }

    /// Whether the list that comes next is followed by an operator or a factor.
    pub(super) fn is_at_operand_list(&self) -> bool {
        use Token::{Function, Minus, Open, Plus, Power, Slash, Symbol, Times};
        self.after_bracket().is_some_and(|after| {
            let next = &self.lexemes[after].token;
            matches!(
                next,
                Plus | Minus
                    | Times
                    | Slash
                    | Power
                    | Symbol(_)
                    | Function(_)
                    | Open(Bracket::Round)
            )
        })
    }

    pub(super) fn operand_list(&mut self) -> Parsed<Expr> {
        let list = self.list(Periods::Allowed)?;
        let is_exact = list.tail != Tail::Unknown && !list.is_by_formula();
        Ok(Expr {
            kind: ExprKind::Terms {
                span: list.span.clone(),
                is_exact,
            },
            span: list.span,
        })
    }

    /// Returns the index just past the partner of the opening bracket that comes next.
    fn after_bracket(&self) -> Option<usize> {
        let mut depth = 0;
        for (index, lexeme) in self.lexemes.iter().enumerate().skip(self.at) {
            match lexeme.token {
                Token::Open(_) => depth += 1,
                Token::Close(_) if depth == 1 => return Some(index + 1),
                Token::Close(_) => depth -= 1,
                _ => {}
            }
        }
        None
    }

    fn has_before(&self, end: usize, token: &Token) -> bool {
        let mut upcoming = self.lexemes[self.at..end].iter();
        upcoming.any(|lexeme| lexeme.token == *token)
    }

    pub(super) fn item(&mut self) -> Parsed<ListItem> {
        let start = self.span().start;
        let number = self.sum()?;
        let exponent = self.sum_after(&Token::Colon)?;
        Ok(ListItem {
            number,
            exponent,
            span: self.since(start),
        })
    }

    pub(super) fn list(&mut self, periods: Periods) -> Parsed<List> {
        if !self.is_at_list() {
            return Err(self.error("expected a list such as [1; 2, 3]"));
        }
        let opening = self.open();
        let mut items = Vec::new();
        let tail = if periods == Periods::Allowed && self.is_at_tuples() {
            self.tuples(&mut items)?
        } else {
            self.items(&mut items, periods)?
        };
        if tail != Tail::End && !matches!(self.peek(), Token::Close(_) | Token::End) {
            return Err(self.error("a period or `...` is the last thing in a list"));
        }
        self.close(&opening, "a comma")?;
        Ok(List {
            items,
            tail,
            span: self.since(opening.span.start),
        })
    }

    /// Whether the list is Sage's `[(2,), (1, 3)]`: a tuple for the preperiod and one for the period.
    fn is_at_tuples(&self) -> bool {
        let is_round = |index: usize| {
            self.lexemes
                .get(index)
                .is_some_and(|lexeme| lexeme.token == Token::Open(Bracket::Round))
        };
        self.after_bracket().is_some_and(|after| {
            is_round(self.at)
                && (after == self.at + 2 || self.has_own_comma())
                && self.lexemes[after].token == Token::Comma
                && is_round(after + 1)
        })
    }

    /// Whether the next bracket holds a comma that is in no bracket of its own.
    pub(super) fn has_own_comma(&self) -> bool {
        let mut depth = 0;
        for lexeme in &self.lexemes[self.at..] {
            match lexeme.token {
                Token::Open(_) => depth += 1,
                Token::Close(_) if depth <= 1 => break,
                Token::Close(_) => depth -= 1,
                Token::Comma if depth == 1 => return true,
                _ => {}
            }
        }
        false
    }

    fn tuples(&mut self, items: &mut Vec<ListItem>) -> Parsed<Tail> {
        let opening = self.open();
        while !matches!(self.peek(), Token::Close(_)) {
            items.push(self.item()?);
            if !self.accept(&Token::Comma) {
                break;
            }
        }
        self.close(&opening, "a comma")?;
        self.accept(&Token::Comma);
        self.period(items)
    }

    /// Parses the inside of a list into `items`, and returns how the list ends.
    fn items(&mut self, items: &mut Vec<ListItem>, periods: Periods) -> Parsed<Tail> {
        loop {
            if self.accept(&Token::Ellipsis) {
                return Ok(Tail::Unknown);
            }
            if periods == Periods::Allowed && self.is_at_period() {
                return self.period(items);
            }
            items.push(self.item()?);
            let continues = self.accept(&Token::Comma) || *self.peek() == Token::Ellipsis;
            if !continues || matches!(self.peek(), Token::Close(_)) {
                return Ok(Tail::End);
            }
        }
    }

    /// Returns whether a period comes next. Round or curly brackets are a period if they end the
    /// list or are never closed. Before `...` they must also contain a comma or k.
    fn is_at_period(&self) -> bool {
        match self.peek() {
            Token::Overline | Token::Open(Bracket::Square) => return true,
            Token::Open(_) => {}
            _ => return false,
        }
        let Some(after) = self.after_bracket() else {
            return true;
        };
        let token = |offset: usize| self.lexemes.get(after + offset).map(|lexeme| &lexeme.token);
        match (token(0), token(1)) {
            (Some(Token::Close(_) | Token::End), _) => true,
            (Some(Token::Times), Some(Token::Close(_))) => true,
            (Some(Token::Comma), Some(Token::Ellipsis)) | (Some(Token::Ellipsis), _) => {
                self.has_before(after, &Token::Comma)
                    || self.has_before(after, &Token::Symbol(Symbol::Round))
            }
            _ => false,
        }
    }

    fn period(&mut self, items: &mut Vec<ListItem>) -> Parsed<Tail> {
        let start = items.len();
        self.accept(&Token::Overline);
        if !matches!(self.peek(), Token::Open(_)) {
            return Err(self.error("expected the terms of the period in braces"));
        }
        let opening = self.open();
        items.push(self.item()?);
        while self.accept(&Token::Comma) && !matches!(self.peek(), Token::Close(_)) {
            items.push(self.item()?);
        }
        self.close(&opening, "a comma")?;
        // Skip Sage's `*` and an ellipsis after the period, which add no information.
        self.accept(&Token::Times);
        if *self.peek() == Token::Comma && self.lexemes[self.at + 1].token == Token::Ellipsis {
            self.at += 1;
        }
        self.accept(&Token::Ellipsis);
        Ok(Tail::Repeat(Period {
            start,
            length: items.len() - start,
        }))
    }
}
