//! The syntax tree that the parser builds.

use std::ops::Range;

use super::lexer::decimal::Numeral;
use crate::machine::Name;
use crate::number::Fraction;
use crate::system::Tail;
use crate::value::Elementary;
pub(super) use crate::value::Operator;

/// A byte range of the source text.
pub(super) type Span = Range<usize>;

#[derive(Clone, Debug)]
pub(super) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(super) enum ExprKind {
    Number(Box<Numeral>),
    Symbol(Symbol),
    Negation(Box<Expr>),
    /// Operations of equal precedence, applied from left to right. A flat list keeps a long sum
    /// from becoming a deep tree.
    Chain(Box<Expr>, Vec<Link>),
    Power {
        base: Box<Expr>,
        exponent: Box<Expr>,
    },
    Call {
        function: Function,
        argument: Box<Expr>,
        /// The second argument of `root`: a point near the wanted root.
        near: Option<Box<Expr>>,
    },
}

/// One operation of an [`ExprKind::Chain`].
#[derive(Clone, Debug)]
pub(super) struct Link {
    pub operator: Operator,
    pub operand: Expr,
}

/// A name that stands for a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    Pi,
    /// The golden ratio.
    Phi,
    E,
    I,
    /// `p`, the prime of a p-adic system.
    Prime,
    /// `k`, which counts the repetitions of the last bracket in `[2; (1, 2k, 1)]`.
    Round,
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
    /// The n-th root: `sqrt` is `Radical(2)`.
    Radical(u32),
    /// `exp`, `sin` and the like. A new function of a value is a variant of [`Elementary`].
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
    pub span: Span,
}

/// A bracketed list of terms, or of the entries of a matrix.
#[derive(Clone, Debug)]
pub(super) struct List {
    pub items: Vec<ListItem>,
    pub tail: Tail,
    pub span: Span,
}

/// The root of the syntax tree.
#[derive(Clone, Debug)]
pub(super) enum Ast {
    Formula(Expr),
    List(List),
    Approximation(Approximation),
}

/// A number that is known to a limited precision.
#[derive(Clone, Debug)]
pub(super) enum Approximation {
    /// `1.414...`: within one unit in the last place, in either direction.
    Decimal { centre: Expr, unit: Fraction },
    /// `centre ± radius`.
    Interval { centre: Expr, radius: Expr },
    /// `centre + O(modulus)`.
    Adic { centre: Option<Expr>, modulus: Expr },
}

impl Expr {
    /// Returns whether any symbol in the formula satisfies `test`.
    pub(super) fn mentions(&self, test: &dyn Fn(Symbol) -> bool) -> bool {
        match &self.kind {
            ExprKind::Number(_) => false,
            ExprKind::Symbol(symbol) => test(*symbol),
            ExprKind::Negation(inner) => inner.mentions(test),
            ExprKind::Chain(first, links) => {
                first.mentions(test) || links.iter().any(|link| link.operand.mentions(test))
            }
            ExprKind::Power { base, exponent } => base.mentions(test) || exponent.mentions(test),
            // A name in the polynomial of `root` is its bound variable, so it does not count.
            ExprKind::Call {
                function: Function::Root,
                argument,
                near,
            } => {
                argument.mentions(&|symbol| !symbol.is_name() && test(symbol))
                    || near.as_ref().is_some_and(|near| near.mentions(test))
            }
            ExprKind::Call { argument, .. } => argument.mentions(test),
        }
    }

    pub(super) fn has_name(&self) -> bool {
        self.mentions(&Symbol::is_name)
    }
}
