//! What a text says, before anything is computed from it.

use std::ops::Range;

use super::decimal::Decimal;
use crate::machine::Side;
use crate::system::Tail;

/// Some bytes of the text.
pub(super) type Bytes = Range<usize>;

/// A formula, with the characters that it was read from.
#[derive(Clone, Debug)]
pub(super) struct Expr {
    pub kind: ExprKind,
    pub span: Bytes,
}

#[derive(Clone, Debug)]
pub(super) enum ExprKind {
    Number(Box<Decimal>),
    Symbol(Symbol),
    Negation(Box<Expr>),
    /// Operations of one precedence, from left to right. It is flat, so that a long sum is not a
    /// deep tree.
    Chain(Box<Expr>, Vec<Link>),
    Power {
        base: Box<Expr>,
        exponent: Box<Expr>,
    },
    Call(Function, Box<Expr>),
}

/// One more operation in a chain.
#[derive(Clone, Debug)]
pub(super) struct Link {
    pub operator: Operator,
    pub operand: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// A name that stands for a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    Pi,
    E,
    I,
    Input(Side),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    Sqrt,
    Random,
}

/// An item of a list: a number, or Schneider's `b:e`.
#[derive(Clone, Debug)]
pub(super) struct Item {
    pub number: Expr,
    pub exponent: Option<Expr>,
    pub span: Bytes,
}

/// What stands in square brackets: terms, or the entries of a matrix.
#[derive(Clone, Debug)]
pub(super) struct List {
    pub items: Vec<Item>,
    pub tail: Tail,
    pub span: Bytes,
}

/// A whole text.
#[derive(Clone, Debug)]
pub(super) enum Whole {
    Formula(Expr),
    List(List),
}
