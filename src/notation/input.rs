//! Numbers, terms and lists of terms: what an input can be given as.

use std::sync::Arc;

use num_bigint::Sign;

use super::error::{At, NotationError, Parsed};
use super::evaluate::Evaluator;
use super::parser::{self, Periods};
use super::plain::PlainList;
use super::rounds::Rounds;
use super::tree::{Expr, Item, List, Symbol, Whole};
use super::word::Word;
use crate::machine::Input;
use crate::number::{Field, Fraction, Limit, Roots, Value};
use crate::system::{Base, Expansion, ListError, System, Tail, Term, TermList, Writing, Written};

/// Other systems are suggested for a list only if trying them is quick.
const LONGEST_LIST_TRIED: usize = 100;
const LARGEST_TERM_TRIED_BITS: u64 = 64;
const MOST_SUGGESTIONS: usize = 3;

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

fn numbers_of(list: &List, roots: &mut Roots) -> Parsed<Vec<Written>> {
    let mut evaluator = Evaluator::new(roots);
    list.items
        .iter()
        .map(|item| evaluator.written(item))
        .collect()
}

/// Reads an exact value, a list of terms, an approximation, or a word of digits.
pub fn read_input(text: &str, system: &System, roots: &mut Roots) -> Parsed<Input> {
    let all = 0..text.len();
    if let Writing::Word(alphabet) = system.writing()
        && let Some(word) = Word::read(text, &alphabet)
    {
        let list = word.and_then(|word| word.list(system)).at(&all)?;
        return match list.value() {
            Some(value) => expanded(value.clone(), text, system),
            None => Ok(Input::List(Box::new(list))),
        };
    }
    if let Some(list) = PlainList::of(text)? {
        return Ok(Input::List(Box::new(list.under(system, roots)?)));
    }
    let list = match parser::phrase(text, Periods::Allowed)? {
        Whole::Formula(formula) => {
            return of_formula(&formula, text, system, roots);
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

fn listed(list: List, text: &str, system: &System, roots: &mut Roots) -> Parsed<TermList> {
    let listed = Listed {
        numbers: numbers_of(&list, roots)?,
        list,
        text,
    };
    listed.under(system, roots).map_err(|error| {
        NotationError::new(error.message + &listed.other_homes(system), error.span)
    })
}

/// Takes the bracket off a list if it has k in it, which leaves a prefix.
fn take_rounds(list: &mut List, text: &str) -> Option<Rounds> {
    let start = list.tail.period()?.start;
    let has_count = |item: &Item| {
        let mut formulas = std::iter::once(&item.number).chain(&item.exponent);
        formulas.any(|formula| formula.mentions(&|symbol| symbol == Symbol::Count))
    };
    if !list.items[start..].iter().any(has_count) {
        return None;
    }
    list.tail = Tail::Unknown;
    let with_text = |item: Item| {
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

/// The same for a value that stands in a longer formula.
pub(super) fn turn_of_text(text: &str, value: &Value, system: &System) -> Sign {
    match parser::phrase(text, Periods::Allowed) {
        Ok(Whole::Formula(formula)) => turn_of(&formula, value, system),
        _ => Sign::Plus,
    }
}

fn of_formula(formula: &Expr, text: &str, system: &System, roots: &mut Roots) -> Parsed<Input> {
    let value = Evaluator::new(roots).value(formula)?;
    let turn = turn_of(formula, &value, system);
    let expansion = Expansion::turned(value, system.clone(), turn).at(&(0..text.len()))?;
    Ok(Input::Value(Box::new(expansion)))
}

fn expanded(value: Value, text: &str, system: &System) -> Parsed<Input> {
    let expansion = Expansion::new(value, system.clone()).at(&(0..text.len()))?;
    Ok(Input::Value(Box::new(expansion)))
}

/// A list whose items have been evaluated, but not yet held to a system.
struct Listed<'a> {
    text: &'a str,
    list: List,
    numbers: Vec<Written>,
}

impl Listed<'_> {
    fn terms(&self, system: &System) -> Parsed<Vec<Term>> {
        let mut terms = Vec::new();
        let mut bits = 0;
        for (index, (written, item)) in self.numbers.iter().zip(&self.list.items).enumerate() {
            let illegal = |cause| ListError::Illegal {
                system: system.name().into(),
                index,
                term: self.text[item.span.clone()].into(),
                cause,
            };
            let term = system.read(written).map_err(illegal).at(&item.span)?;
            bits += system.step(&term).matrix.bits();
            if bits > Limit::NUMBER_BITS {
                return Err(format!("the value of this list is {}", Limit::Bits)).at(&item.span);
            }
            terms.push(term);
        }
        Ok(terms)
    }

    fn under(&self, system: &System, roots: &mut Roots) -> Parsed<TermList> {
        let tail = self.list.tail;
        TermList::new(system.clone(), self.terms(system)?, tail, roots).map_err(|cause| match cause
        {
            ListError::Illegal { index, .. } => {
                let listed = tail
                    .period()
                    .map_or(index, |period| period.first_like(index));
                NotationError::new(cause, self.list.items[listed].span.clone())
            }
            ListError::Root(_) => NotationError::all(cause, self.text),
        })
    }

    /// The end of a sentence that names systems which do take the list.
    fn other_homes(&self, system: &System) -> String {
        let is_small = |Written { number, .. }: &Written| {
            number.bits() <= LARGEST_TERM_TRIED_BITS && number.rational().is_some()
        };
        if self.numbers.len() > LONGEST_LIST_TRIED || !self.numbers.iter().all(is_small) {
            return String::new();
        }
        let names: Vec<String> = System::all_over(system.base().unwrap_or(Base::DEFAULT))
            .filter(|other| {
                self.under(other, &mut Roots::new(other.field().clone()))
                    .is_ok()
            })
            .take(MOST_SUGGESTIONS)
            .map(|home| format!("`{}`", home.name()))
            .collect();
        if names.is_empty() {
            return String::new();
        }
        format!("; this list is possible under {}", names.join(" or "))
    }
}
