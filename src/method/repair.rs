//! Rewriting an integer continued fraction into nearest-integer form (Luijsterburg, 2.2).

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::compare::Certain;
use super::parameter::{Optional, Parameter, Reader};
use super::readers::{HowMany, MOST_TERMS, check_size};
use super::terms::{DOTS, Integers, commas, excerpt, product};
use super::{Arguments, Method, MethodError, Walkthrough, named_system};
use crate::notation::{NotationError, read_raw_list};
use crate::number::{Field, Fraction, Gauss, Matrix};
use crate::report::Block;
use crate::system::{Period, System, Tail};
use crate::text::{Math, counted, formula, phrase};
use crate::value::{Roots, Value};

const LIST: Parameter<AnyIntegers> = Parameter::required(
    "list",
    "Any integers, finite or periodic: [6; 3, 1, 1, 7] or [(2, -2)]",
    AnyIntegers,
);
const STEPS: Optional<HowMany> = Optional::new(
    "steps",
    "Stop after this many rewritings (by default 20 if the list is periodic)",
    HowMany { most: MOST_STEPS },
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

const MOST_STEPS: usize = 5000;
const USUAL_PERIODIC_STEPS: usize = 20;

/// How many terms are shown around a fault.
const SHOWN: usize = 16;

/// How many terms of a periodic list are written out beyond those that the steps can reach.
const SPARE_TERMS: usize = 20;

/// The last terms of an unfinished list, which are left alone: mending one needs those after it.
const UNJUDGED: usize = 2;

/// The machine is asked for at least this many terms.
const LEAST_CERTAIN: usize = 4;

/// A finite or periodic list of real integers.
struct AnyIntegers;

struct Given {
    terms: Vec<Gauss>,
    period: Option<Period>,
}

impl Reader for AnyIntegers {
    type Value = Given;

    fn read(&self, text: &str, (): &()) -> Result<Given, NotationError> {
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
        Ok(Given {
            terms,
            period: list.tail.period(),
        })
    }
}

impl Given {
    /// The limit of the convergents, if they have a finite one.
    ///
    /// A period's map has determinant ±1. With two fixed points and a trace other than 0 it draws
    /// every rational to the point of the larger eigenvalue; with one, to that one; otherwise it
    /// only turns the convergents round.
    fn limit(&self, nearest: &System) -> Option<Value> {
        let Some(period) = self.period else {
            return at_infinity(product(nearest, &self.terms));
        };
        let before = product(nearest, &self.terms[..period.start]);
        let around = product(nearest, &self.terms[period.start..period.end()]);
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
        let [plus, minus] = Value::fixed_points(&around, &mut Roots::new(Field::Real)).ok()?;
        let attracting = if trace.is_negative() { minus } else { plus };
        attracting.under(&before)
    }

    /// The list, written out far enough for so many steps. A step uses up at most two terms, and a
    /// whole period without a fault is never followed by one.
    fn unrolled(self, steps: usize) -> Integers {
        let Self { mut terms, period } = self;
        if let Some(Period { length, .. }) = period {
            for _ in 0..2 * steps + 2 * length + SPARE_TERMS {
                terms.push(terms[terms.len() - length].clone());
            }
        }
        Integers {
            terms,
            goes_on: period.is_some(),
        }
    }
}

/// The value of a map at ∞, if it is finite.
fn at_infinity(Matrix([[num, _], [den, _]]): Matrix) -> Option<Value> {
    if den.is_zero() {
        return None;
    }
    Some(Value::from(&Fraction { num, den }))
}

/// A term that nearest-integer form does not allow where it stands. It is from −2 to 2.
#[derive(Clone, Copy)]
struct FaultyTerm {
    index: usize,
    term: i64,
}

fn first_fault(list: &Integers) -> Option<FaultyTerm> {
    let unjudged = if list.goes_on { UNJUDGED } else { 0 };
    let fault_at = |index: usize| {
        let term = list.terms[index].real().to_i64()?;
        let is_faulty = match (term, list.terms.get(index + 1)) {
            (-1..=1, _) | (-2, None) => true,
            (2, Some(next)) => next.real().is_negative(),
            (-2, Some(next)) => next.real().is_positive(),
            _ => false,
        };
        is_faulty.then_some(FaultyTerm { index, term })
    };
    (1..list.terms.len().saturating_sub(unjudged)).find_map(fault_at)
}

/// Mends a fault, and gives the identity used.
fn mend(terms: &mut Vec<Gauss>, FaultyTerm { index, term }: FaultyTerm) -> Math {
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

/// The terms around a fault, with that one marked.
fn marked(list: &Integers, fault: Option<FaultyTerm>) -> String {
    let mark = fault.map(|fault| fault.index);
    let first = mark.map_or(0, |index| index.saturating_sub(SHOWN / 2));
    let mut items = excerpt(&list.terms, first..first + SHOWN, mark);
    if list.goes_on || list.terms.len() > first + SHOWN {
        items.push(DOTS);
    }
    format!("[{}]", commas(items))
}

/// Adds a stage for each of at most `steps` mendings. Gives the first fault that is left.
fn repair(walk: &mut Walkthrough, list: &mut Integers, steps: usize) -> Option<FaultyTerm> {
    let aim = phrase!(
        "After its first term, nearest-integer form has no $0$, $1$ or $-1$, no last term $-2$, \
         and no change of sign after $2$ or $-2$. The leftmost fault, in <angle brackets>, is \
         mended first."
    );
    let mut next = first_fault(list);
    let given = Block::Figure(vec![marked(list, next)]);
    walk.stage("the list as given", [Block::Text(aim), given]);
    for _ in 0..steps {
        let fault = next?;
        let before = format!("  {}", marked(list, next));
        let identity = mend(&mut list.terms, fault);
        next = first_fault(list);
        let after = format!("= {}", marked(list, next));
        let FaultyTerm { index, term } = fault;
        walk.stage(
            phrase!("mend the {term} at index {index}", term, index),
            [Block::text(identity), Block::Figure(vec![before, after])],
        );
    }
    next
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let given = arguments.read(&LIST)?;
    let nearest = named_system("nearest")?;
    let value = given.limit(&nearest);
    let usual_steps = match given.period {
        Some(_) => USUAL_PERIODIC_STEPS,
        None if value.is_some() => MOST_STEPS,
        None => {
            let message = "division by zero: this continued fraction is infinite";
            return Err(arguments.refuse(&LIST, message));
        }
    };
    let steps = arguments.read_or(&STEPS, usual_steps)?;
    let mut list = given.unrolled(steps);

    let mut walk = Walkthrough::new(phrase!("Repairing {list}", list = arguments.quoted(&LIST)));
    let fault = repair(&mut walk, &mut list, steps);
    walk.fact("status", if fault.is_some() { "limit" } else { "finished" });
    // The term before a fault is about to change, and so may the one before those not judged.
    if let Some(fault) = fault {
        list.terms.truncate(fault.index - 1);
        list.goes_on = true;
    } else if list.goes_on {
        list.terms.truncate(list.terms.len() - UNJUDGED - 1);
    }

    if let Some(value) = value {
        let count = list.terms.len().max(LEAST_CERTAIN);
        let certain = Certain::of_value(&value.to_string(), &nearest, count)?;
        match fault {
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
    if let Some(FaultyTerm { index, .. }) = fault {
        walk.answer(phrase!(
            "Stopped at the limit of {steps}, with a fault left at index {index}.",
            steps = counted(steps, "step"),
            index
        ));
    }
    Ok(walk)
}
