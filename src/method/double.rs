//! Doubling a continued fraction by Hurwitz's two rules, and Luijsterburg's two more for Gaussian
//! terms (2.1, 3.1).

use num_integer::Integer;

use super::compare::{MachineTerms, problem};
use super::parameter::Parameter;
use super::parsers::{AnySystem, AnyValue, Count, term_count};
use super::terms::{DOTS, Integers, commas};
use super::{Arguments, Method, MethodError, Walkthrough};
use crate::number::Gauss;
use crate::report::Block;
use crate::system::{Ending, System, SystemRange, Term};
use crate::text::{Math, formula, phrase};

const VALUE: Parameter<AnyValue> =
    Parameter::required("value", "The number to double, or its terms", AnyValue);
const SYSTEM: Parameter<AnySystem> = Parameter::defaulted(
    "system",
    "regular, nearest or hurwitz",
    AnySystem,
    "regular",
);
const TERMS: Parameter<Count> = term_count("How many of its terms to use", "12");

pub(super) static METHOD: Method = Method {
    name: "double",
    about: "Double a continued fraction by Hurwitz's two rules, or by the four complex rules",
    parameters: &[
        VALUE.info.example("pi"),
        SYSTEM
            .info
            .systems(SystemRange::Named(&["regular", "nearest", "hurwitz"]))
            .example("nearest"),
        TERMS.info.example("7"),
    ],
    build,
};

/// How many of the latest output terms a stage shows.
const SHOWN_TERMS: usize = 14;

/// One use of a rule on 2·[0; terms].
struct Rewriting {
    identity: &'static str,
    /// The first term written: half of the first term read, rounded down.
    a: Gauss,
    /// The terms written after `a`.
    more: Vec<Gauss>,
    /// The terms of what is left to double.
    rest: Vec<Gauss>,
}

/// Returns the terms of γ + `by`, given those of γ.
fn plus(terms: &[Gauss], by: Gauss) -> Vec<Gauss> {
    let mut sum = terms.to_vec();
    if let Some(first) = sum.first_mut() {
        *first += &by;
    }
    sum
}

/// Applies the rule for the parities of the first term. Returns `None` if it needs more terms.
fn rewrite(list: &Integers) -> Option<Rewriting> {
    let (first, later) = list.terms.split_first()?;
    let rule = |identity, more, rest| {
        let a = first.map(|part| part.div_floor(&2.into()));
        Some(Rewriting {
            identity,
            a,
            more,
            rest,
        })
    };
    let gauss = Gauss::new;
    match (first.re.is_odd(), first.im.is_odd(), later) {
        (true, false, _) => rule(
            "2[0; 2a+1, γ] = [0; a, 1, 1, (γ-1)/2]",
            vec![Gauss::ONE, Gauss::ONE],
            plus(later, gauss(-1, 0)),
        ),
        (false, true, _) => rule(
            "2[0; 2a+i, γ] = [0; a, -2i, (γ-i)/2]",
            vec![gauss(0, -2)],
            plus(later, gauss(0, -1)),
        ),
        (_, _, []) if list.has_more => None,
        (false, false, []) => rule("2[0; 2a] = [0; a]", Vec::new(), Vec::new()),
        (true, true, []) => rule("2[0; 2a+1+i] = [0; a, 1-i]", vec![gauss(1, -1)], Vec::new()),
        (false, false, [b, rest @ ..]) => rule(
            "2[0; 2a, b, γ] = [0; a, 2b, γ/2]",
            vec![b.times(&2.into())],
            rest.to_vec(),
        ),
        (true, true, [b, rest @ ..]) => {
            let opposite: Vec<Gauss> = rest.iter().map(|term| -term).collect();
            rule(
                "2[0; 2a+1+i, b, γ] = [0; a, 1-i, -bi-1, 1+i, (i-1-γ)/2]",
                vec![gauss(1, -1), b * &gauss(0, -1) - &Gauss::ONE, gauss(1, 1)],
                plus(&opposite, gauss(-1, 1)),
            )
        }
    }
}

/// Uses `[a, 0, b] = [a + b]` on every zero after the first term, and `[z, a, 0] = [z]` at the end
/// of a finite list.
fn without_zeros(list: &Integers) -> Integers {
    let mut terms: Vec<Gauss> = Vec::new();
    for term in &list.terms {
        match &mut terms[..] {
            [.., before, zero] if zero.is_zero() => {
                *before += term;
                terms.pop();
            }
            _ => terms.push(term.clone()),
        }
    }
    while !list.has_more && terms.len() > 2 && terms.last().is_some_and(Gauss::is_zero) {
        terms.truncate(terms.len() - 2);
    }
    Integers { terms, ..*list }
}

/// Drops the last terms of an unfinished list if a later zero could still change them.
fn drop_uncertain(terms: &mut Vec<Gauss>, system: &System) {
    if terms.len() > 1 && terms.last().is_some_and(Gauss::is_zero) {
        terms.truncate(terms.len() - 2);
    } else if admits_one(system) {
        // The next term may be 1, which is written as 0, 1, 1.
        terms.pop();
    }
}

/// Whether a term after the first can be 1.
fn admits_one(system: &System) -> bool {
    let terms = [0, 1].map(Term::integer);
    system.check(&terms, Ending::NotLast).is_ok()
}

fn in_full(terms: &[Gauss]) -> impl Iterator<Item = Math> {
    terms.iter().map(|term| formula!("{term}", term))
}

/// Describes the progress: 2x = `[doubled]` with 2/rest added to its last term.
fn describe_progress(doubled: &[Gauss], rest: &Integers) -> [Block; 2] {
    let first = doubled.len().saturating_sub(SHOWN_TERMS);
    let mut latest: Vec<Math> = in_full(&doubled[first..]).collect();
    if first > 0 {
        latest.insert(0, DOTS);
    }
    let written = phrase!("Written so far: {latest}", latest = commas(latest));
    let left = if rest.terms.is_empty() && !rest.has_more {
        phrase!("Still to add: nothing")
    } else {
        phrase!("Still to add: $2/{rest}$", rest = rest.listed())
    };
    [written, left].map(Block::Text)
}

/// Adds a stage for each rule used on x, which must have a term. Returns the terms written.
fn double(walk: &mut Walkthrough, x: &Integers) -> Integers {
    let mut doubled = vec![x.terms[0].times(&2.into())];
    let mut rest = Integers {
        terms: x.terms[1..].to_vec(),
        ..*x
    };
    let start = phrase!(
        "$x = {x}$. The whole part is simply doubled.",
        x = x.listed()
    );
    let [written, left] = describe_progress(&doubled, &rest);
    walk.stage(
        phrase!("$2x$ starts with {first}", first = doubled[0]),
        [Block::Text(start), written, left],
    );
    while let Some(step) = rewrite(&rest) {
        let why = phrase!(
            "The next term is {next}, so the rule is the one with $a = {a}$:",
            next = rest.terms[0],
            a = step.a
        );
        let given = [vec![step.a], step.more].concat();
        let headline = phrase!("write {given}", given = commas(in_full(&given)));
        doubled.extend(given);
        rest.terms = step.rest;
        let identity = Block::Figure(vec![step.identity.into()]);
        let [written, left] = describe_progress(&doubled, &rest);
        walk.stage(headline, [Block::Text(why), identity, written, left]);
    }
    Integers {
        terms: doubled,
        ..*x
    }
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let system = arguments.parse(&SYSTEM)?;
    // The rules are identities between continued fractions t + 1/α′ whose terms are integers.
    if system.field().is_adic() || !system.is_simple_quotient() {
        return Err(arguments.error(&SYSTEM, "these rules are for regular, nearest and hurwitz"));
    }
    let x = arguments.prefix(&VALUE, &system, &TERMS)?.list;
    if x.terms.is_empty() {
        return Err(arguments.error(&VALUE, "give at least one term"));
    }

    let mut walk = Walkthrough::new(phrase!(
        "Doubling {value} ({system})",
        value = arguments.quoted(&VALUE),
        system = system.title()
    ));
    let doubled = double(&mut walk, &x);
    let mut tidy = without_zeros(&doubled);
    if tidy != doubled {
        let identity = formula!("[…, a, 0, b, …] = […, a + b, …]");
        walk.stage(
            "remove the zeros",
            [identity, tidy.listed()].map(Block::text),
        );
    }
    if tidy.has_more {
        drop_uncertain(&mut tidy.terms, &system);
    }
    let twice = problem("2*x", arguments.text(&VALUE), &system);
    walk.conclude(&tidy, &MachineTerms::run(&twice, tidy.terms.len())?);
    walk.answer("The rules keep the value, but not always the form that the system asks for.");
    Ok(walk)
}
