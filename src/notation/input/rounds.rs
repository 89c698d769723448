//! Terms by formula: the bracket of `[2; (1, 2k, 1)]`, and the pairs of `K(a, b)`, for k = 1, 2, 3, …

use crate::notation::evaluate::Evaluator;
use crate::notation::tree::{Expr, ExprKind, ListItem, Operator, Symbol};
use crate::number::Fraction;
use crate::system::{ListError, System, Term, TermSource, Written};
use crate::value::RootContext;

#[derive(Debug)]
pub(super) struct Rounds {
    /// The items of the bracket, each with its source text for error messages.
    pub items: Vec<(ListItem, String)>,
}

impl Rounds {
    /// Returns the value of k for the term at `index`.
    fn round(&self, index: usize) -> usize {
        index / self.items.len() + 1
    }
}

impl TermSource for Rounds {
    fn term(&self, index: usize, system: &System) -> Result<Term, String> {
        let (item, _) = &self.items[index % self.items.len()];
        if let (Some(integer), None) = (
            small_integer(&item.number, self.round(index)),
            &item.exponent,
        ) {
            return system.read(&Written {
                number: Fraction::new(integer, 1),
                exponent: None,
            });
        }
        let mut roots = RootContext::new(system.field().clone());
        let mut evaluator = Evaluator::new(&mut roots);
        evaluator.round = Some(self.round(index));
        let written = evaluator.written(item).map_err(|error| error.message)?;
        system.read(&written)
    }

    fn refusal(&self, index: usize, start: usize, system: &System, cause: String) -> ListError {
        let (_, text) = &self.items[index % self.items.len()];
        ListError::Illegal {
            system: system.name().into(),
            index: start + index,
            term: format!("{text} at k = {}", self.round(index)),
            cause,
        }
    }
}

#[derive(Debug)]
pub(super) struct Pairs {
    pub parts: [Expr; 2],
    /// The whole of `K(a, b)` as typed, for error messages.
    pub text: String,
}

impl TermSource for Pairs {
    fn term(&self, index: usize, system: &System) -> Result<Term, String> {
        let [a, b] = self.parts.each_ref().map(|part| {
            if let Some(integer) = small_integer(part, index + 1) {
                return Ok(Fraction::new(integer, 1));
            }
            let mut roots = RootContext::new(system.field().clone());
            let mut evaluator = Evaluator::new(&mut roots);
            evaluator.round = Some(index + 1);
            evaluator
                .fraction(part)
                .map(|part| part.reduced())
                .map_err(|error| error.message)
        });
        Ok(Term::of_pair([a?, b?]))
    }

    fn refusal(&self, index: usize, _start: usize, _system: &System, cause: String) -> ListError {
        ListError::Pair {
            fraction: self.text.clone(),
            k: index + 1,
            cause,
        }
    }
}

/// Evaluates a polynomial in k on machine words, many times faster than an [`Evaluator`]. Returns
/// `None` for any other formula, and on overflow.
fn small_integer(expr: &Expr, k: usize) -> Option<i64> {
    match &expr.kind {
        ExprKind::Number(numeral) => numeral.small(),
        ExprKind::Symbol(Symbol::Round) => k.try_into().ok(),
        ExprKind::Negation(inner) => small_integer(inner, k)?.checked_neg(),
        ExprKind::Power { base, exponent } => {
            let exponent = u32::try_from(small_integer(exponent, k)?)
                .ok()
                .filter(|&exponent| exponent > 0)?;
            small_integer(base, k)?.checked_pow(exponent)
        }
        ExprKind::Chain(first, links) => {
            links
                .iter()
                .try_fold(small_integer(first, k)?, |total, link| {
                    let operand = small_integer(&link.operand, k)?;
                    match link.operator {
                        Operator::Add => total.checked_add(operand),
                        Operator::Subtract => total.checked_sub(operand),
                        Operator::Multiply => total.checked_mul(operand),
                        Operator::Divide => None,
                    }
                })
        }
        _ => None,
    }
}
