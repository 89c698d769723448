//! Numbers, terms and lists of terms: what an input can be given as.

mod approximation;
mod list;
pub(super) mod plain;
mod rounds;
pub(super) mod word;

use std::sync::Arc;

use num_bigint::Sign;

use super::error::{At, Parsed};
use super::evaluate::Evaluator;
use super::parser::{self, Periods};
use super::tree::{Expr, List, ListItem, Symbol, Whole};
use crate::machine::Input;
use crate::number::{Field, Fraction};
use crate::system::{
    Expansion, ListError, NoExpansion, System, Tail, Term, TermList, Writing, Written,
};
use crate::value::{Roots, Value};
use list::{listed, numbers_of};
use plain::PlainList;
use rounds::Rounds;
use word::Word;

/// Reads a rational, or with `i` a Gaussian rational.
pub fn read_fraction(text: &str) -> Parsed<Fraction> {
    Evaluator::new(&mut Roots::new(Field::Complex)).fraction(&parser::formula(text)?)
}

/// Reads one term of a system, without asking where it may stand.
pub fn read_term(text: &str, system: &System) -> Parsed<Term> {
    let mut roots = Roots::new(system.field().clone());
    let written = Evaluator::new(&mut roots).written(&parser::item(text)?)?;
    system.read(&written).at(&(0..text.len()))
}

/// A list of numbers that need not be the expansion of anything.
#[derive(Clone, Debug)]
pub struct RawList {
    pub items: Vec<Written>,
    pub tail: Tail,
}

/// Reads a list of Gaussian rationals without asking whether any system would produce them.
pub fn read_raw_list(text: &str) -> Parsed<RawList> {
    let list = parser::list(text)?;
    Ok(RawList {
        items: numbers_of(&list, &mut Roots::new(Field::Complex))?,
        tail: list.tail,
    })
}

/// Reads an exact value, a list of terms, an approximation, or a word of digits.
pub fn read_input(text: &str, system: &System, roots: &mut Roots) -> Parsed<Input> {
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
        return Ok(Input::List(Box::new(list.under(system, roots)?)));
    }
    let list = match parser::phrase(text, Periods::Allowed)? {
        Whole::Formula(formula) => {
            let value = Evaluator::new(roots).value(&formula)?;
            let turn = turn_of(&formula, &value, system);
            return expanded(value, system, turn).at(&all);
        }
        Whole::Approximation(approximation) => {
            let terms = approximation.terms(system, &mut Evaluator::new(roots), &all)?;
            TermList::new(system.clone(), terms, Tail::Unknown, roots).at(&all)?
        }
        Whole::List(mut list) => match take_rounds(&mut list, text) {
            Some(rounds) => supplied(listed(list, text, system, roots)?, rounds).at(&all)?,
            None => listed(list, text, system, roots)?,
        },
    };
    Ok(Input::List(Box::new(list)))
}

/// Takes the bracket off a list if it has k in it, which leaves a prefix.
fn take_rounds(list: &mut List, text: &str) -> Option<Rounds> {
    let start = list.tail.period()?.start;
    let has_count = |item: &ListItem| {
        let mut formulas = std::iter::once(&item.number).chain(&item.exponent);
        formulas.any(|formula| formula.mentions(&|symbol| symbol == Symbol::Count))
    };
    if !list.items[start..].iter().any(has_count) {
        return None;
    }
    list.tail = Tail::Unknown;
    let with_text = |item: ListItem| {
        let written = text[item.span.clone()].into();
        (item, written)
    };
    let items = list.items.drain(start..).map(with_text).collect();
    Some(Rounds { items })
}

/// The first round is tried at once, so that a slip of the pen is refused at the door.
fn supplied(prefix: TermList, rounds: Rounds) -> Result<TermList, ListError> {
    let count = prefix.known().len() + rounds.items.len();
    let mut list = prefix.supplied_by(Arc::new(rounds));
    list.take(count);
    match list.failure() {
        Some(failure) => Err(failure.clone()),
        None => Ok(list),
    }
}

/// Where the real image of a root matters, the root that was typed is the positive one. Its
/// p-adic value may be written as minus another root, so the formula is read again for its sign.
fn turn_of(formula: &Expr, value: &Value, system: &System) -> Sign {
    let is_quadratic = value.surd().is_some_and(|surd| surd.is_quadratic());
    if !is_quadratic || !system.field().is_adic() {
        return Sign::Plus;
    }
    let mut positive = Roots::with_positive_images(system.field().clone());
    let image = Evaluator::new(&mut positive).value(formula).ok();
    let sign = |value: &Value| Some(value.surd()?.quadratic_form()?.1.sign);
    match (sign(value), image.as_ref().and_then(sign)) {
        (Some(written), Some(meant)) if written == -meant => Sign::Minus,
        _ => Sign::Plus,
    }
}

/// The input of a value that stands in a longer formula, where it was read from `text`.
pub(super) fn input_in_place(
    text: &str,
    value: &Value,
    system: &System,
) -> Result<Input, NoExpansion> {
    let turn = match parser::phrase(text, Periods::Allowed) {
        Ok(Whole::Formula(formula)) => turn_of(&formula, value, system),
        _ => Sign::Plus,
    };
    expanded(value.clone(), system, turn)
}

fn expanded(value: Value, system: &System, turn: Sign) -> Result<Input, NoExpansion> {
    let expansion = Expansion::turned(value, system.clone(), turn)?;
    Ok(Input::Value(Box::new(expansion)))
}
