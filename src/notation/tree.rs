//! What a text says, before anything is computed from it.

use std::ops::Range;

use super::lexer::decimal::Numeral;
use crate::machine::Name;
use crate::number::Fraction;
use crate::system::Tail;
use crate::value::Elementary;
pub(super) use crate::value::Operator;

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
    Number(Box<Numeral>),
    Symbol(Symbol),
    Negation(Box<Expr>),
    /// Operations of one precedence, from left to right. It is flat, so that a long sum is not a
    /// deep tree.
    Chain(Box<Expr>, Vec<Link>),
    Power {
        base: Box<Expr>,
        exponent: Box<Expr>,
    },
    Call {
        function: Function,
        argument: Box<Expr>,
        /// Only `root` has one.
        second: Option<Box<Expr>>,
    },
}

/// One more operation in a chain.
#[derive(Clone, Debug)]
pub(super) struct Link {
    pub operator: Operator,
    pub operand: Expr,
}

/// A name that stands for a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    Pi,
    E,
    I,
    /// `p`.
    Prime,
    /// `k`, which counts the rounds of a bracket of terms.
    Count,
    /// Any other letter.
    Name(Name),
}

impl Symbol {
    fn is_name(self) -> bool {
        matches!(self, Self::Name(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    /// The root of this index.
    Radical(u32),
    Elementary(Elementary),
    /// A root of a polynomial.
    Root,
    /// The `O` that ends a p-adic approximation.
    Order,
    Random,
}

/// An item of a list: a number, or Schneider's `b:e`.
#[derive(Clone, Debug)]
pub(super) struct ListItem {
    pub number: Expr,
    pub exponent: Option<Expr>,
    pub span: Bytes,
}

/// What stands in square brackets: terms, or the entries of a matrix.
#[derive(Clone, Debug)]
pub(super) struct List {
    pub items: Vec<ListItem>,
    pub tail: Tail,
    pub span: Bytes,
}

/// A whole text.
#[derive(Clone, Debug)]
pub(super) enum Whole {
    Formula(Expr),
    List(List),
    Approximation(Approximation),
}

/// A number known only so far.
#[derive(Clone, Debug)]
pub(super) enum Approximation {
    /// Within one unit of the last place, either way.
    Decimal { centre: Expr, unit: Fraction },
    /// `centre ± radius`.
    Interval { centre: Expr, radius: Expr },
    /// `centre + O(modulus)`.
    Adic { centre: Option<Expr>, modulus: Expr },
}

impl Expr {
    /// Whether the formula has a symbol that passes the test.
    pub(super) fn mentions(&self, test: &dyn Fn(Symbol) -> bool) -> bool {
        match &self.kind {
            ExprKind::Number(_) => false,
            ExprKind::Symbol(symbol) => test(*symbol),
            ExprKind::Negation(inner) => inner.mentions(test),
            ExprKind::Chain(first, links) => {
                first.mentions(test) || links.iter().any(|link| link.operand.mentions(test))
            }
            ExprKind::Power { base, exponent } => base.mentions(test) || exponent.mentions(test),
            // A name in a polynomial is its own variable.
            ExprKind::Call {
                function: Function::Root,
                argument,
                second,
            } => {
                argument.mentions(&|symbol| !symbol.is_name() && test(symbol))
                    || second.as_ref().is_some_and(|near| near.mentions(test))
            }
            ExprKind::Call { argument, .. } => argument.mentions(test),
        }
    }

    pub(super) fn has_name(&self) -> bool {
        self.mentions(&Symbol::is_name)
    }
}
