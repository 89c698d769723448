//! Rewriting an integer continued fraction into nearest-integer form (Luijsterburg, 2.2).

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::arguments::MOST_TERMS;
use super::compare::{Certain, integers};
use super::{Arguments, Method, MethodError, Parameter, Walkthrough};
use crate::notation::read_raw_list;
use crate::number::{Field, Fraction, Gauss, Matrix, Roots, Value};
use crate::report::Block;
use crate::report::numbers::{self, counted};
use crate::system::{Period, System, Tail, Term};

pub(super) static METHOD: Method = Method {
    name: "repair",
    about: "Rewrite an integer continued fraction into nearest-integer form",
    parameters: &[
        Parameter::required(
            "list",
            "Any integers, finite or periodic: [6; 3, 1, 1, 7] or [(2, -2)]",
        ),
        Parameter::with(
            "steps",
            "Stop after this many rewritings (by default 20 if the list is periodic)",
            "",
        ),
    ],
    example: &["[6; 3, 1, 1, 7, 1, 1, -148, 1, 1, 1, -8, 2, 1, 1]"],
    build,
};

const MOST_STEPS: usize = 5000;

/// The first term after the first that nearest-integer form does not allow. The last two of an unfinished list are
/// left alone.
fn first_fault(terms: &[Gauss], goes_on: bool) -> Option<usize> {
    let is_faulty = |&index: &usize| match (terms[index].re.to_i8(), terms.get(index + 1)) {
        (Some(-1..=1), _) | (Some(-2), None) => true,
        (Some(2), Some(next)) => next.re.is_negative(),
        (Some(-2), Some(next)) => next.re.is_positive(),
        _ => false,
    };
    (1..terms.len().saturating_sub(if goes_on { 2 } else { 0 })).find(is_faulty)
}

/// Rewrites at `index`, and gives the identity used.
fn rewrite(terms: &mut Vec<Gauss>, index: usize) -> &'static str {
    let term = terms[index].re.to_i64().unwrap_or(0);
    if term == 0 && index + 1 == terms.len() {
        terms.truncate(index - 1);
        return "[z, a, 0] = [z]";
    }
    if term == 0 {
        let after = terms
            .drain(index..index + 2)
            .next_back()
            .unwrap_or_default();
        terms[index - 1] += &after;
        return "[a, 0, b, γ] = [a + b, γ]";
    }
    let sign = term.signum();
    terms[index - 1].re += sign;
    if term.abs() == 1 {
        terms.remove(index);
        terms[index..]
            .iter_mut()
            .for_each(|later| *later = -&*later);
        terms
            .iter_mut()
            .skip(index)
            .take(1)
            .for_each(|next| next.re -= sign);
    } else {
        terms[index] = (-term).into();
        terms
            .iter_mut()
            .skip(index + 1)
            .take(1)
            .for_each(|next| next.re += sign);
    }
    match term {
        1 => "[a, 1, γ] = [a + 1, -γ - 1]",
        -1 => "[a, -1, γ] = [a - 1, 1 - γ]",
        2 => "[a, 2, γ] = [a + 1, -2, γ + 1]",
        _ => "[a, -2, γ] = [a - 1, 2, γ - 1]",
    }
}

/// The limit of the convergents, if they have a finite one.
///
/// A period's map has determinant ±1. With two fixed points and a trace other than 0 it draws every rational to the
/// point of the larger eigenvalue; with one, to that one; otherwise it only turns the convergents round.
fn limit(nearest: &System, terms: &[Gauss], period: Option<Period>) -> Option<Value> {
    let product = |terms: &[Gauss]| {
        nearest
            .product(&terms.iter().cloned().map(Term::integer).collect::<Vec<_>>())
            .matrix
    };
    let at_infinity = |Matrix([[num, _], [den, _]]): Matrix| {
        (!den.is_zero()).then(|| Value::from(&Fraction { num, den }))
    };
    let Some(period) = period else {
        return at_infinity(product(terms));
    };
    let (before, around) = (
        product(&terms[..period.start]),
        product(&terms[period.start..period.end()]),
    );
    let [[a, b], [c, d]] = &around.0;
    let trace: BigInt = &a.re + &d.re;
    if trace == BigInt::ZERO
        || &trace * &trace < around.determinant().re * 4
        || (b.is_zero() && c.is_zero())
    {
        return None;
    }
    if c.is_zero() {
        return at_infinity(before);
    }
    Value::fixed_points(&around, &mut Roots::new(Field::Real)).ok()?
        [usize::from(trace.is_negative())]
    .under(&before)
}

/// The terms around `index`, with that one marked.
fn marked(terms: &[Gauss], index: Option<usize>, goes_on: bool) -> String {
    let first = index.map_or(0, |index| index.saturating_sub(8));
    let shown = terms
        .iter()
        .enumerate()
        .skip(first)
        .take(16)
        .map(|(at, term)| {
            let text = term.written(numbers::brief);
            if Some(at) == index {
                format!("<{text}>")
            } else {
                text
            }
        });
    let dots = |wanted: bool| wanted.then(|| "…".to_string());
    let all: Vec<String> = dots(first > 0)
        .into_iter()
        .chain(shown)
        .chain(dots(goes_on || terms.len() > first + 16))
        .collect();
    format!("[{}]", all.join(", "))
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let list = arguments.read("list", read_raw_list)?;
    let integer = |item: &crate::system::Written| {
        item.number
            .integer()
            .filter(|n| n.is_real() && item.exponent.is_none())
    };
    let mut terms: Vec<Gauss> = list
        .items
        .iter()
        .map(integer)
        .collect::<Option<_>>()
        .ok_or_else(|| arguments.refuse("list", "the terms are integers"))?;
    if list.tail == Tail::Unknown || terms.len() > MOST_TERMS {
        return Err(arguments.refuse(
            "list",
            "give a finite or a periodic list, within the limit of 1,000 terms",
        ));
    }
    terms
        .iter()
        .try_for_each(|term| arguments.check_size("list", term.bits()))?;
    let (nearest, period) = (super::named_system("nearest")?, list.tail.period());
    let (value, goes_on) = (limit(&nearest, &terms, period), period.is_some());
    if value.is_none() && !goes_on {
        return Err(arguments.refuse(
            "list",
            "division by zero: this continued fraction is infinite",
        ));
    }
    let usual = if goes_on { 20 } else { MOST_STEPS };
    let steps = if arguments.text("steps").is_empty() {
        usual
    } else {
        arguments.count("steps", 1..=MOST_STEPS)?
    };
    if let Some(period) = period {
        // A rewriting uses up at most two terms, and a whole period without a fault is never followed by one.
        (0..2 * steps + 2 * period.length + 20)
            .for_each(|_| terms.push(terms[terms.len() - period.length].clone()));
    }

    let mut walk = Walkthrough::new(format!("Repairing {}", arguments.text("list")));
    let aim = "After its first term, nearest-integer form has no 0, 1 or -1, no last term -2, and no change of sign \
               after 2 or -2. The leftmost fault, in <angle brackets>, is mended first.";
    let mut fault = first_fault(&terms, goes_on);
    walk.stage(
        "the list as given",
        [
            Block::text(aim),
            Block::Figure(vec![marked(&terms, fault, goes_on)]),
        ],
    );
    while let Some(index) = fault.filter(|_| walk.last() < steps) {
        let (before, term) = (marked(&terms, fault, goes_on), terms[index].clone());
        let identity = rewrite(&mut terms, index);
        fault = first_fault(&terms, goes_on);
        let blocks = [
            Block::text(identity),
            Block::Figure(vec![
                format!("  {before}"),
                format!("= {}", marked(&terms, fault, goes_on)),
            ]),
        ];
        walk.stage(format!("mend the {term} at index {index}"), blocks);
    }
    walk.fact("status", if fault.is_some() { "limit" } else { "finished" });
    // The term before a fault is about to change.
    terms.truncate(fault.map_or(
        if goes_on {
            terms.len() - 3
        } else {
            terms.len()
        },
        |index| index - 1,
    ));
    match value {
        Some(value) => {
            let certain = Certain::of(
                &Certain::problem("x", &value.to_string(), &nearest),
                terms.len().max(4),
            )?;
            let name = if fault.is_some() {
                "So far, and open to later steps"
            } else {
                "This method"
            };
            walk.conclude_as(name, &terms, goes_on || fault.is_some(), &certain);
        }
        None => {
            walk.answers.extend([
                format!("This method: {}", integers(&terms, true)),
                "The convergents have no finite limit, so there is no value to expand.".into(),
            ]);
            walk.fact(
                "terms",
                terms.iter().map(Gauss::to_string).collect::<Vec<_>>(),
            );
        }
    }
    walk.answers.extend(fault.map(|index| {
        format!(
            "Stopped at the limit of {}, with a fault left at index {index}.",
            counted(steps, "step")
        )
    }));
    Ok(walk)
}
