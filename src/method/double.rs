//! Doubling a continued fraction by Hurwitz's two rules and Luijsterburg's two more for Gaussian terms (2.1, 3.1).

use num_integer::Integer;

use super::compare::{Certain, integers};
use super::{Arguments, Method, MethodError, Parameter, Walkthrough};
use crate::number::Gauss;
use crate::report::Block;

pub(super) static METHOD: Method = Method {
    name: "double",
    about: "Double a continued fraction by Hurwitz's two rules, or by the four complex rules",
    parameters: &[
        Parameter::required("value", "The number to double, or its terms"),
        Parameter::with("system", "regular, nearest or hurwitz", "regular"),
        Parameter::with("terms", "How many of its terms to use", "12"),
    ],
    example: &["pi", "--system", "nearest", "--terms", "7"],
    build,
};

/// One use of a rule on 2·[0; rest].
struct Rewriting {
    identity: &'static str,
    a: Gauss,
    given: Vec<Gauss>,
    rest: Vec<Gauss>,
}

fn shifted(mut terms: Vec<Gauss>, by: &Gauss) -> Vec<Gauss> {
    terms.iter_mut().take(1).for_each(|first| *first += by);
    terms
}

/// The rule that the parities of the first term choose. `None` if it needs a term that is not known.
fn rewrite(terms: &[Gauss], goes_on: bool) -> Option<Rewriting> {
    let (first, rest) = terms.split_first()?;
    let a = first.map(|part| part.div_floor(&2.into()));
    let g = Gauss::new;
    let (identity, given, rest) = match ((first.re.is_odd(), first.im.is_odd()), rest.split_first())
    {
        ((true, false), _) => (
            "2[0; 2a+1, γ] = [0; a, 1, 1, (γ-1)/2]",
            vec![g(1, 0), g(1, 0)],
            shifted(rest.into(), &g(-1, 0)),
        ),
        ((false, true), _) => (
            "2[0; 2a+i, γ] = [0; a, -2i, (γ-i)/2]",
            vec![g(0, -2)],
            shifted(rest.into(), &g(0, -1)),
        ),
        (_, None) if goes_on => return None,
        ((false, false), None) => ("2[0; 2a] = [0; a]", Vec::new(), Vec::new()),
        ((true, true), None) => ("2[0; 2a+1+i] = [0; a, 1-i]", vec![g(1, -1)], Vec::new()),
        ((false, false), Some((b, rest))) => (
            "2[0; 2a, b, γ] = [0; a, 2b, γ/2]",
            vec![b.times(&2.into())],
            rest.into(),
        ),
        ((true, true), Some((b, rest))) => (
            "2[0; 2a+1+i, b, γ] = [0; a, 1-i, -bi-1, 1+i, (i-1-γ)/2]",
            vec![g(1, -1), b * &g(0, -1) + &g(-1, 0), g(1, 1)],
            shifted(rest.iter().map(|term| -term).collect(), &g(-1, 1)),
        ),
    };
    Some(Rewriting {
        identity,
        given: [vec![a.clone()], given].concat(),
        a,
        rest,
    })
}

/// Uses `[a, 0, b] = [a + b]` on every zero after the first term, and `[z, a, 0] = [z]` at the end of a finite list.
fn without_zeros(terms: &[Gauss], goes_on: bool) -> Vec<Gauss> {
    let mut kept: Vec<Gauss> = Vec::new();
    for term in terms {
        match &mut kept[..] {
            [.., before, zero] if zero.is_zero() => {
                *before += term;
                kept.pop();
            }
            _ => kept.push(term.clone()),
        }
    }
    while !goes_on && kept.len() > 2 && kept.last().is_some_and(Gauss::is_zero) {
        kept.truncate(kept.len() - 2);
    }
    kept
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let system = arguments.system("system")?;
    if system.field().is_adic() {
        return Err(arguments.refuse("system", "these rules are for regular, nearest and hurwitz"));
    }
    let x = arguments.beginning("value", &system)?;
    let Some((first, rest)) = x.terms.split_first() else {
        return Err(arguments.refuse("value", "give at least one term"));
    };
    let mut walk = Walkthrough::new(format!(
        "Doubling {} ({})",
        arguments.text("value"),
        system.title()
    ));
    let (mut doubled, mut rest) = (vec![first.times(&2.into())], rest.to_vec());
    let standing = |doubled: &[Gauss], rest: &[Gauss]| {
        let left = if rest.is_empty() && !x.goes_on {
            "nothing".into()
        } else {
            format!("2/{}", integers(rest, x.goes_on))
        };
        // A long list is shown by its end, which is where things happen.
        let latest = doubled[doubled.len().saturating_sub(14)..]
            .iter()
            .map(Gauss::to_string)
            .collect::<Vec<_>>()
            .join(", ");
        [
            Block::text(format!(
                "Written so far: {}{latest}",
                if doubled.len() > 14 { "…, " } else { "" }
            )),
            Block::text(format!("Still to add: {left}")),
        ]
    };
    let start = Block::text(format!(
        "x = {}. The whole part is simply doubled.",
        integers(&x.terms, x.goes_on)
    ));
    walk.stage(
        format!("2x starts with {}", doubled[0]),
        [start].into_iter().chain(standing(&doubled, &rest)),
    );
    while let Some(step) = rewrite(&rest, x.goes_on) {
        let why = format!(
            "The next term is {}, so the rule is the one with a = {}:",
            rest[0], step.a
        );
        let given = step
            .given
            .iter()
            .map(Gauss::to_string)
            .collect::<Vec<_>>()
            .join(", ");
        doubled.extend(step.given);
        rest = step.rest;
        walk.stage(
            format!("write {given}"),
            [Block::text(why), Block::Figure(vec![step.identity.into()])]
                .into_iter()
                .chain(standing(&doubled, &rest)),
        );
    }
    let mut tidy = without_zeros(&doubled, x.goes_on);
    if tidy != doubled {
        walk.stage(
            "remove the zeros",
            [
                Block::text("[…, a, 0, b, …] = […, a + b, …]"),
                Block::text(integers(&tidy, x.goes_on)),
            ],
        );
    }
    if x.goes_on && tidy.len() > 1 && tidy.last().is_some_and(Gauss::is_zero) {
        tidy.truncate(tidy.len() - 2);
    } else if x.goes_on && system.name() == "regular" {
        // A zero may yet follow, and add to the last term.
        tidy.pop();
    }
    walk.conclude(
        &tidy,
        x.goes_on,
        &Certain::of(
            &Certain::problem("2*x", arguments.text("value"), &system),
            tidy.len(),
        )?,
    );
    walk.answers
        .push("The rules keep the value, but not always the form that the system asks for.".into());
    Ok(walk)
}
