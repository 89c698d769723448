//! Parses the text of one input into an [`Input`] of a machine. Begin at [`read_input`].
//!
//! An input is an exact value, a `list` of terms, a list of terms by formula (`rounds`), an
//! `approximation`, or a `word` of digits. `plain` is the fast path for long lists.

mod approximation;
mod list;
pub(super) mod plain;
mod rounds;
pub(super) mod word;

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::Sign;

use super::error::{At, Parsed};
use super::evaluate::{Evaluator, Scope};
use super::parser::{self, Periods};
use super::tree::{Ast, Expr, List, ListItem};
use crate::machine::Input;
use crate::number::{Field, Fraction};
use crate::system::{
    Expansion, ListError, NoExpansion, System, Tail, Term, TermList, Writing, Written,
};
use crate::value::{RootContext, Value};
use list::{evaluate_items, validate_list};
use plain::PlainList;
use rounds::{Pairs, Rounds};
use word::Word;

/// Reads a rational, or with `i` a Gaussian rational.
pub fn read_fraction(text: &str) -> Parsed<Fraction> {
    Evaluator::new(&mut RootContext::new(Field::Complex)).fraction(&parser::formula(text)?)
}

/// Reads one term of a system, without checking that it is legal at any given index.
pub fn read_term(text: &str, system: &System) -> Parsed<Term> {
    let mut roots = RootContext::new(system.field().clone());
    let written = Evaluator::new(&mut roots).written(&parser::item(text)?)?;
    system.read(&written).at(&(0..text.len()))
}

/// A list of numbers that need not be the expansion of anything.
#[derive(Clone, Debug)]
pub struct RawList {
    pub items: Vec<Written>,
    pub tail: Tail,
}

/// Reads a list of Gaussian rationals without validating it against a system.
pub fn read_raw_list(text: &str) -> Parsed<RawList> {
    let list = parser::list(text)?;
    Ok(RawList {
        items: evaluate_items(&list, &mut RootContext::new(Field::Complex))?,
        tail: list.tail,
    })
}

/// Reads an exact value, a list of terms, an approximation, or a word of digits.
pub fn read_input(text: &str, system: &System, roots: &mut RootContext) -> Parsed<Input> {
    let all = 0..text.len();
    if let Writing::Word(alphabet) = system.writing()
        && let Some(word) = Word::read(text, &alphabet)
    {
        let list = word.and_then(|word| word.list(system)).at(&all)?;
        return match list.value() {
            Some(value) => expanded(value.clone(), system, Sign::Plus).at(&all),
            None => Ok(Input::List(Box::new(list))),
        };
    }
    if let Some(list) = PlainList::of(text)? {
        return Ok(Input::List(Box::new(list.validate(system, roots)?)));
    }
    let list = match parser::parse(text, Periods::Allowed)? {
        Ast::Formula(formula) => {
            let tapes = BTreeMap::new();
            let mut evaluator = Evaluator::new(roots);
            evaluator.scope = Some(Scope {
                text,
                system,
                tapes: &tapes,
            });
            let value = evaluator.value(&formula)?;
            let sign = real_image_sign(&formula, &value, system);
            return expanded(value, system, sign).at(&all);
        }
        Ast::Approximation(approximation) => {
            approximation.prefix(system, &mut Evaluator::new(roots), &all)?
        }
        Ast::List(mut list) => match take_rounds(&mut list, text) {
            Some(rounds) => {
                with_rounds(validate_list(list, text, system, roots)?, rounds).at(&all)?
            }
            None => validate_list(list, text, system, roots)?,
        },
    };
    Ok(Input::List(Box::new(list)))
}

/// If the period of `list` mentions k, removes and returns it, which leaves `list` a prefix.
fn take_rounds(list: &mut List, text: &str) -> Option<Rounds> {
    let start = list.tail.period().filter(|_| list.is_by_formula())?.start;
    list.tail = Tail::Unknown;
    let with_text = |item: ListItem| {
        let written = text[item.span.clone()].into();
        (item, written)
    };
    let items = list.items.drain(start..).map(with_text).collect();
    Some(Rounds { items })
}

/// Whether `text` is a formula with an operand that has no exact value, such as `2*K(k, k)`.
pub fn needs_machines(text: &str) -> bool {
    !is_one_list(text)
        && matches!(parser::parse(text, Periods::Allowed), Ok(Ast::Formula(formula)) if formula.needs_machines())
}

/// A quick test that spares a long list from being parsed.
pub(super) fn is_one_list(text: &str) -> bool {
    let inside = text
        .trim()
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'));
    inside.is_some_and(|inside| !inside.contains(']'))
}

/// Returns the pairs of `K(a, b)`. The first is checked at once, to catch typos early.
pub(super) fn pairs(
    parts: &[Expr; 2],
    text: &str,
    roots: &mut RootContext,
) -> Result<Input, ListError> {
    let source = Pairs {
        parts: parts.clone(),
        text: text.into(),
    };
    let empty = TermList::new(System::generalised(), Vec::new(), Tail::Unknown, roots)?;
    let mut list = empty.supplied_by(Arc::new(source));
    list.take(1);
    match list.failure() {
        Some(failure) => Err(failure.clone()),
        None => Ok(Input::List(Box::new(list))),
    }
}

/// Continues `prefix` with `rounds`. The terms for k = 1 are checked at once, to catch typos early.
fn with_rounds(prefix: TermList, rounds: Rounds) -> Result<TermList, ListError> {
    let count = prefix.known().len() + rounds.items.len();
    let mut list = prefix.supplied_by(Arc::new(rounds));
    list.take(count);
    match list.failure() {
        Some(failure) => Err(failure.clone()),
        None => Ok(list),
    }
}

/// Returns the sign for [`Expansion::turned`]. Some p-adic floors look at the real image of a
/// square root, and the root as typed is the positive one. Its p-adic value may be stored as minus
/// another root, so the formula is evaluated again to recover the sign.
fn real_image_sign(formula: &Expr, value: &Value, system: &System) -> Sign {
    let is_quadratic = value.surd().is_some_and(|surd| surd.is_quadratic());
    if !is_quadratic || !system.field().is_adic() {
        return Sign::Plus;
    }
    let mut positive = RootContext::with_positive_images(system.field().clone());
    let image = Evaluator::new(&mut positive).value(formula).ok();
    let sign = |value: &Value| Some(value.surd()?.quadratic_form()?.1.sign);
    match (sign(value), image.as_ref().and_then(sign)) {
        (Some(written), Some(meant)) if written == -meant => Sign::Minus,
        _ => Sign::Plus,
    }
}

/// Returns the input for a value written inside the expression, such as the `√6` of `√6*x`.
pub(super) fn inline_input(
    text: &str,
    value: &Value,
    system: &System,
) -> Result<Input, NoExpansion> {
    let sign = match parser::parse(text, Periods::Allowed) {
        Ok(Ast::Formula(formula)) => real_image_sign(&formula, value, system),
        _ => Sign::Plus,
    };
    expanded(value.clone(), system, sign)
}

fn expanded(value: Value, system: &System, sign: Sign) -> Result<Input, NoExpansion> {
    let expansion = Expansion::turned(value, system.clone(), sign)?;
    Ok(Input::Value(Box::new(expansion)))
}
