//! Rewriting an integer continued fraction into nearest-integer form (Luijsterburg, 2.2).

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::compare::MachineTerms;
use super::parameter::{Optional, Parameter, Parser};
use super::parsers::{Count, MOST_TERMS, check_size};
use super::terms::{DOTS, Integers, as_terms, commas, excerpt, product};
use super::{Arguments, Method, MethodError, Walkthrough, named_system};
use crate::notation::{NotationError, read_raw_list};
use crate::number::{Field, Fraction, Gauss, Matrix};
use crate::report::Block;
use crate::system::{Period, System, Tail};
use crate::text::{Math, counted, formula, phrase};
use crate::value::{RootContext, Value};

const LIST: Parameter<AnyIntegers> = Parameter::required(
    "list",
    "Any integers, finite or periodic: [6; 3, 1, 1, 7] or [(2, -2)]",
    AnyIntegers,
);
const STEPS: Optional<Count> = Optional::new(
    "steps",
    "Stop after this many rewritings (by default 20 if the list is periodic)",
    Count { max: MAX_STEPS },
);

pub(super) static METHOD: Method = Method {
    name: "repair",
    about: "Rewrite an integer continued fraction into nearest-integer form",
    parameters: &[
        LIST.info
            .example("[6; 3, 1, 1, 7, 1, 1, -148, 1, 1, 1, -8, 2, 1, 1]"),
        STEPS.info(),
    ],
    build,
};

const MAX_STEPS: usize = 5000;
const DEFAULT_PERIODIC_STEPS: usize = 20;

/// How many terms are shown around an illegal term.
const SHOWN: usize = 16;

/// How many terms of a periodic list are written out beyond those that the steps can reach.
const SPARE_TERMS: usize = 20;

/// How many terms at the end of an unfinished list go unchecked: a fix needs the terms after it.
const UNCHECKED: usize = 2;

/// The machine is asked for at least this many terms.
const MIN_MACHINE_TERMS: usize = 4;

/// Parses a finite or periodic list of real integers.
struct AnyIntegers;

struct IntegerList {
    terms: Vec<Gauss>,
    period: Option<Period>,
}

impl Parser for AnyIntegers {
    type Value = IntegerList;

    fn parse(&self, text: &str, (): &()) -> Result<IntegerList, NotationError> {
        let list = read_raw_list(text)?;
        let mut terms = Vec::new();
        for item in &list.items {
            match item.number.integer() {
                Some(term) if term.is_real() && item.exponent.is_none() => terms.push(term),
                _ => return Err(NotationError::all("the terms are integers", text)),
            }
        }
        if list.tail == Tail::Unknown || terms.len() > MOST_TERMS {
            let message = "give a finite or a periodic list, within the limit of 1,000 terms";
            return Err(NotationError::all(message, text));
        }
        for term in &terms {
            check_size(term.bits(), text)?;
        }
        Ok(IntegerList {
            terms,
            period: list.tail.period(),
        })
    }
}

impl IntegerList {
    /// Returns the limit of the convergents, if they have a finite one.
    ///
    /// A period's map has determinant ±1. With two real fixed points and a trace other than 0, the
    /// point of the larger eigenvalue attracts every rational. A single fixed point attracts them
    /// too. Otherwise the convergents only cycle.
    fn limit(&self, nearest: &System) -> Option<Value> {
        let Some(period) = self.period else {
            return at_infinity(product(nearest, &self.terms));
        };
        let [before, around] = period.matrices(nearest, &as_terms(&self.terms));
        let [[a, b], [c, d]] = &around.0;
        let trace = a.real() + d.real();
        let discriminant: BigInt = &trace * &trace - around.determinant().real() * 4;
        let is_identity = b.is_zero() && c.is_zero();
        if trace.is_zero() || discriminant.is_negative() || is_identity {
            return None;
        }
        if c.is_zero() {
            return at_infinity(before);
        }
        let [plus, minus] =
            Value::fixed_points(&around, &mut RootContext::new(Field::Real)).ok()?;
        let attracting = if trace.is_negative() { minus } else { plus };
        attracting.under(&before)
    }

    /// Writes out enough of the list for `steps` steps. A step uses up at most two terms, and once
    /// a whole period has no illegal term, no later one has.
    fn unrolled(self, steps: usize) -> Integers {
        let Self { mut terms, period } = self;
        if let Some(Period { length, .. }) = period {
            for _ in 0..2 * steps + 2 * length + SPARE_TERMS {
                terms.push(terms[terms.len() - length].clone());
            }
        }
        Integers {
            terms,
            has_more: period.is_some(),
        }
    }
}

/// Returns the value of a map at ∞, if it is finite.
fn at_infinity(Matrix([[num, _], [den, _]]): Matrix) -> Option<Value> {
    if den.is_zero() {
        return None;
    }
    Some(Value::from(&Fraction { num, den }))
}

/// A term, from −2 to 2, that nearest-integer form does not allow at its index.
#[derive(Clone, Copy)]
struct IllegalTerm {
    index: usize,
    term: i64,
}

fn first_illegal(list: &Integers) -> Option<IllegalTerm> {
    let unchecked = if list.has_more { UNCHECKED } else { 0 };
    let illegal_at = |index: usize| {
        let term = list.terms[index].real().to_i64()?;
        let is_illegal = match (term, list.terms.get(index + 1)) {
            (-1..=1, _) | (-2, None) => true,
            (2, Some(next)) => next.real().is_negative(),
            (-2, Some(next)) => next.real().is_positive(),
            _ => false,
        };
        is_illegal.then_some(IllegalTerm { index, term })
    };
    (1..list.terms.len().saturating_sub(unchecked)).find_map(illegal_at)
}

/// Rewrites the list to remove an illegal term. Returns the identity used.
fn fix(terms: &mut Vec<Gauss>, IllegalTerm { index, term }: IllegalTerm) -> Math {
    if term == 0 {
        return drop_zero(terms, index);
    }
    let sign = term.signum();
    terms[index - 1].re += sign;
    if term.abs() == 1 {
        terms.remove(index);
        for later in &mut terms[index..] {
            *later = -&*later;
        }
        if let Some(next) = terms.get_mut(index) {
            next.re -= sign;
        }
    } else {
        terms[index] = (-term).into();
        if let Some(next) = terms.get_mut(index + 1) {
            next.re += sign;
        }
    }
    match term {
        1 => formula!("[a, 1, γ] = [a + 1, -γ - 1]"),
        -1 => formula!("[a, -1, γ] = [a - 1, 1 - γ]"),
        2 => formula!("[a, 2, γ] = [a + 1, -2, γ + 1]"),
        _ => formula!("[a, -2, γ] = [a - 1, 2, γ - 1]"),
    }
}

fn drop_zero(terms: &mut Vec<Gauss>, index: usize) -> Math {
    if index + 1 == terms.len() {
        terms.truncate(index - 1);
        return formula!("[z, a, 0] = [z]");
    }
    let after = terms.remove(index + 1);
    terms.remove(index);
    terms[index - 1] += &after;
    formula!("[a, 0, b, γ] = [a + b, γ]")
}

/// Formats the terms around an illegal term, which is put in angle brackets.
fn marked(list: &Integers, illegal: Option<IllegalTerm>) -> String {
    let mark = illegal.map(|illegal| illegal.index);
    let first = mark.map_or(0, |index| index.saturating_sub(SHOWN / 2));
    let mut items = excerpt(&list.terms, first..first + SHOWN, mark);
    if list.has_more || list.terms.len() > first + SHOWN {
        items.push(DOTS);
    }
    format!("[{}]", commas(items))
}

/// Adds a stage for each of at most `steps` fixes. Returns the first illegal term that is left.
fn repair(walk: &mut Walkthrough, list: &mut Integers, steps: usize) -> Option<IllegalTerm> {
    let aim = phrase!(
        "After its first term, nearest-integer form has no $0$, $1$ or $-1$, no last term $-2$, \
         and no change of sign after $2$ or $-2$. The leftmost fault, in <angle brackets>, is \
         mended first."
    );
    let mut next = first_illegal(list);
    let given = Block::Figure(vec![marked(list, next)]);
    walk.stage("the list as given", [Block::Text(aim), given]);
    for _ in 0..steps {
        let illegal = next?;
        let before = format!("  {}", marked(list, next));
        let identity = fix(&mut list.terms, illegal);
        next = first_illegal(list);
        let after = format!("= {}", marked(list, next));
        let IllegalTerm { index, term } = illegal;
        walk.stage(
            phrase!("mend the {term} at index {index}", term, index),
            [Block::text(identity), Block::Figure(vec![before, after])],
        );
    }
    next
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let given = arguments.parse(&LIST)?;
    let nearest = named_system("nearest")?;
    let value = given.limit(&nearest);
    let default_steps = match given.period {
        Some(_) => DEFAULT_PERIODIC_STEPS,
        None if value.is_some() => MAX_STEPS,
        None => {
            let message = "division by zero: this continued fraction is infinite";
            return Err(arguments.error(&LIST, message));
        }
    };
    let steps = arguments
        .parse_optional(&STEPS, &())?
        .unwrap_or(default_steps);
    let mut list = given.unrolled(steps);

    let mut walk = Walkthrough::new(phrase!("Repairing {list}", list = arguments.quoted(&LIST)));
    let illegal = repair(&mut walk, &mut list, steps);
    walk.fact(
        "status",
        if illegal.is_some() {
            "limit"
        } else {
            "finished"
        },
    );
    // Drop what may still change: from the term before an illegal or an unchecked one.
    if let Some(illegal) = illegal {
        list.terms.truncate(illegal.index - 1);
        list.has_more = true;
    } else if list.has_more {
        list.terms.truncate(list.terms.len() - UNCHECKED - 1);
    }

    if let Some(value) = value {
        let count = list.terms.len().max(MIN_MACHINE_TERMS);
        let certain = MachineTerms::of_value(&value.to_string(), &nearest, count)?;
        match illegal {
            Some(_) => {
                walk.conclude_as(phrase!("So far, and open to later steps"), &list, &certain)
            }
            None => walk.conclude(&list, &certain),
        }
    } else {
        walk.answer(phrase!("This method: {list}", list = list.listed()));
        walk.answer("The convergents have no finite limit, so there is no value to expand.");
        walk.fact("terms", list.texts());
    }
    if let Some(IllegalTerm { index, .. }) = illegal {
        walk.answer(phrase!(
            "Stopped at the limit of {steps}, with a fault left at index {index}.",
            steps = counted(steps, "step"),
            index
        ));
    }
    Ok(walk)
}
