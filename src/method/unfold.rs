//! A continued fraction written out by hand: take the term off, and turn the rest upside down.

use super::direct::{P, SYSTEM, system};
use super::parameter::Parameter;
use super::parsers::{AnyValue, Count, term_count};
use super::terms::ShortList;
use super::{Arguments, Method, MethodError, Walkthrough};
use crate::explain::numbers::{self, digits_at, factor};
use crate::machine::Input;
use crate::number::Matrix;
use crate::report::Block;
use crate::system::{Cell, System, SystemRange, Term};
use crate::text::{Math, Phrase, formula, phrase};
use crate::value::Value;

const VALUE: Parameter<AnyValue> = Parameter::required("value", "A value", AnyValue);
const TERMS: Parameter<Count> = term_count("How many terms", "6");

/// How many terms of the nested fraction are written: as many as a line has room for.
const MAX_DEPTH: usize = 5;

/// A remainder's digits are shown below p^`END_OF_DIGITS`, if there are at most `MAX_DIGITS`.
const END_OF_DIGITS: i64 = 4;
const MAX_DIGITS: i64 = 12;

/// Guard bits for the estimate that gives those digits, beyond twice the remainder's size.
const GUARD_BITS: u64 = 512;

pub(super) static METHOD: Method = Method {
    name: "unfold",
    about: "Write out a continued fraction: take a term off, and turn the rest upside down",
    parameters: &[
        VALUE.info.example("43/19"),
        SYSTEM
            .info
            .systems(SystemRange::SimpleFractions)
            .example("browkin1"),
        P.info().example("5"),
        TERMS.info,
    ],
    build,
};

/// One step of the expansion: remainder = term + rest.
struct Split {
    remainder: Value,
    term: Term,
    rest: Value,
    /// 1/rest, unless the rest is 0.
    next: Option<Value>,
}

impl Split {
    /// Returns `None` if the numbers are too large to write down.
    fn new(system: &System, remainder: Value, term: &Term) -> Option<Self> {
        let centre = system.centre(term);
        let less_term = Matrix::new(centre.den.clone(), -&centre.num, 0, centre.den);
        let rest = remainder.under(&less_term)?;
        let next = match rest.fraction() {
            Some(rest) if rest.num.is_zero() => None,
            _ => Some(rest.under(&Matrix::new(0, 1, 1, 0))?),
        };
        Some(Self {
            remainder,
            term: term.clone(),
            rest,
            next,
        })
    }

    /// Returns the digits of a p-adic remainder, with a bar after those that its term fixes.
    fn digits(&self, system: &System, index: usize) -> Option<Block> {
        let prime = system.field().prime()?;
        let Cell::Ball(bar) = system.cell(&self.term, index) else {
            return None;
        };
        let bits = GUARD_BITS + 2 * self.remainder.bits();
        let estimate = self.remainder.estimate(system.field(), bits);
        let first = prime.valuation_of(&estimate.point).at_most(0);
        let end = estimate.radius(prime)?.at_most(END_OF_DIGITS);
        if end < bar || end - first > MAX_DIGITS {
            return None;
        }
        let mut powers = vec![phrase!("power of {p}", p = prime.get())];
        let mut digits = vec![phrase!("digit")];
        let found = digits_at(&estimate.point, prime, system.is_centred(), first..end);
        for (power, digit) in (first..).zip(&found) {
            if power == bar {
                powers.push("|".into());
                digits.push("|".into());
            }
            powers.push(phrase!("{power}", power));
            digits.push(Math::integer(digit).into());
        }
        Some(Block::Table(vec![powers, digits]))
    }

    fn sentence(&self, system: &System) -> Phrase {
        let written = |value| numbers::value(value, system.field());
        let term = numbers::term(system, &self.term);
        let Some(next) = &self.next else {
            return phrase!("Take off the term {term}. Nothing is left.", term);
        };
        phrase!(
            "Take off the term {term}. That leaves {rest}, and 1 over that is {next}.",
            term,
            rest = written(&self.rest),
            next = written(next)
        )
    }
}

/// Formats t₀ + 1/(t₁ + 1/(… + 1/next)), for the last few of `terms`.
fn nested(system: &System, terms: &[Term], next: Option<&Value>) -> Math {
    let shown = &terms[terms.len().saturating_sub(MAX_DEPTH)..];
    let mut inner = next.map(|next| numbers::value(next, system.field()));
    for term in shown.iter().rev() {
        let term = numbers::term(system, term);
        inner = Some(match inner {
            None => term,
            Some(below) if below.to_string().contains('/') => {
                formula!("{term} + 1/({below})", term, below)
            }
            Some(below) => formula!("{term} + 1/{below}", term, below = factor(&below)),
        });
    }
    inner.expect("a stage has a term")
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let system = system(arguments)?;
    if !system.is_simple_quotient() || system.as_digits().is_some() {
        let cause = "give a system whose step is t + 1/α′; the method `table` takes the others";
        return Err(arguments.error(&SYSTEM, cause));
    }
    let Some(expansion) = arguments.parse_in(&VALUE, &system)?.expansion() else {
        return Err(arguments.error(&VALUE, "give a value that is known exactly"));
    };
    let count = arguments.parse(&TERMS)?;
    let mut expansion = expansion.map_err(|cause| arguments.error(&VALUE, cause))?;
    let value = expansion.value().clone();
    let period = expansion.period_within(count);
    let mut input = Input::Value(Box::new(expansion));
    let terms = arguments.first_terms(&VALUE, &mut input, count)?;

    let mut walk = Walkthrough::new(phrase!(
        "{value} written out ({system})",
        value = arguments.quoted(&VALUE),
        system = system.title()
    ));
    let mut remainders = Vec::new();
    let mut next = Some(value);
    for (index, term) in terms.iter().enumerate() {
        let Some(remainder) = next else { break };
        let Some(split) = Split::new(&system, remainder, term) else {
            let cause = format!("the remainder after term {index} is too large to write down");
            return Err(arguments.error(&TERMS, cause));
        };
        remainders.push(numbers::value(&split.remainder, system.field()));
        let whole = phrase!(
            "${start} = {nested}$",
            start = remainders[remainders.len().saturating_sub(MAX_DEPTH)],
            nested = nested(&system, &terms[..=index], split.next.as_ref())
        );
        let mut blocks = Vec::from_iter(split.digits(&system, index));
        blocks.extend([split.sentence(&system), whole].map(Block::Text));
        if let Some(period) = period
            && index >= period.end()
        {
            let first = period.first_like(index);
            let again = phrase!("This is the remainder of stage {first} again.", first);
            blocks.push(Block::Text(again));
        }
        let headline = phrase!("remainder {remainder}", remainder = remainders[index]);
        walk.stage(headline, blocks);
        next = split.next;
    }

    let list = ShortList::of_terms(&system, terms, next.is_some()).in_system(&system);
    walk.answer(phrase!("${value} = {list}$", value = remainders[0], list));
    walk.record_direct(arguments.text(&VALUE), &system, terms)?;
    Ok(walk)
}
