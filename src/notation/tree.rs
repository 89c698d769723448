//! The syntax tree that the parser builds.

use std::cell::RefCell;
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
    /// A list or an approximation as an operand. It is read from its text, like any input.
    Terms {
        span: Span,
        /// Whether the terms have an exact value, as a finite or periodic list does.
        is_exact: bool,
    },
    /// `K(a, b)`, with the numerator and the denominator as formulas in k.
    Generalised(Box<[Expr; 2]>),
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
            ExprKind::Number(_) | ExprKind::Terms { .. } | ExprKind::Generalised(_) => false,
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

    /// Returns whether the formula or any part of it satisfies `test`.
    pub(super) fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self)
            || match &self.kind {
                ExprKind::Number(_) | ExprKind::Symbol(_) | ExprKind::Terms { .. } => false,
                ExprKind::Negation(inner) => inner.any(test),
                ExprKind::Chain(first, links) => {
                    first.any(test) || links.iter().any(|link| link.operand.any(test))
                }
                ExprKind::Power { base, exponent } => base.any(test) || exponent.any(test),
                ExprKind::Call { argument, near, .. } => {
                    argument.any(test) || near.as_ref().is_some_and(|near| near.any(test))
                }
                ExprKind::Generalised(parts) => parts.iter().any(|part| part.any(test)),
            }
    }

    /// Whether the formula has an operand that is given by its terms or pairs.
    pub(super) fn has_terms(&self) -> bool {
        self.any(&|expr| matches!(expr.kind, ExprKind::Terms { .. } | ExprKind::Generalised(_)))
    }

    /// Whether the formula has an operand with no exact value, which only a machine can work on.
    pub(super) fn needs_machines(&self) -> bool {
        self.any(&|expr| {
            matches!(
                expr.kind,
                ExprKind::Terms {
                    is_exact: false,
                    ..
                } | ExprKind::Generalised(_)
            )
        })
    }

    pub(super) fn has_tape(&self) -> bool {
        self.has_name() || self.has_terms()
    }

    /// Returns the names in the formula, in order of appearance.
    pub(super) fn names(&self) -> Vec<Name> {
        let names = RefCell::new(Vec::new());
        self.mentions(&|symbol| {
            if let Symbol::Name(name) = symbol {
                names.borrow_mut().push(name);
            }
            false
        });
        names.into_inner()
    }
}

impl List {
    /// Whether the period mentions k, so that the terms follow a formula.
    pub(super) fn is_by_formula(&self) -> bool {
        let Some(period) = self.tail.period() else {
            return false;
        };
        let mut formulas = self.items[period.start..]
            .iter()
            .flat_map(|item| std::iter::once(&item.number).chain(&item.exponent));
        formulas.any(|formula| formula.mentions(&|symbol| symbol == Symbol::Round))
    }
}
