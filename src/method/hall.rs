//! The walkthrough of Hall's method (Luijsterburg, 4.4).

use super::compare::{Certain, integers};
use super::{Arguments, Method, MethodError, Parameter, Walkthrough, figure};
use crate::number::{Gauss, Matrix};
use crate::report::Block;
use crate::report::numbers::counted;
use crate::study::hall::{Linear, Reduction, Rule, named_maps, reduce, rules};

pub(super) static METHOD: Method = Method {
    name: "hall",
    about: "Hall's reduction of a map to multiplication by an integer, and his rule table for 2, derived",
    parameters: &[
        Parameter::required("map", "An expression in x"),
        Parameter::with("x", "A number to apply it to, or its regular terms", ""),
        Parameter::with("terms", "How many terms to use", "10"),
    ],
    example: &["2*x", "-x", "[3; 6, 7, 1, 5, ...]"],
    build,
};

fn name(map: &Matrix) -> String {
    named_maps()
        .into_iter()
        .find(|(_, known)| known == map)
        .map_or_else(|| map.to_string(), |(name, _)| name.into())
}

fn rule_row(rule: &Rule) -> [String; 4] {
    let term = |&Linear { times, plus }: &Linear| match (times, plus) {
        (0, _) => plus.to_string(),
        (_, 0) => format!("{times}a").replace("1a", "a"),
        _ => format!("{times}a{plus:+}").replace("1a", "a"),
    };
    let list = |terms: &[Linear], rest: &str| {
        format!(
            "[{}]",
            terms
                .iter()
                .map(term)
                .chain([rest.into()])
                .collect::<Vec<_>>()
                .join(", ")
        )
    };
    let condition = if rule.least > 1 {
        format!(" with r > {}", rule.least)
    } else {
        String::new()
    };
    [
        name(&rule.from),
        list(&rule.input, "r") + &condition,
        list(&rule.output, "s"),
        format!("s = {}(r)", name(&rule.to)),
    ]
}

/// Doubles by the table, for as long as the terms choose a rule.
fn double(walk: &mut Walkthrough, table: &[Rule], terms: &[Gauss]) -> Vec<Gauss> {
    let (mut map, mut rest, mut written) = (Matrix::new(2, 0, 0, 1), terms, Vec::new());
    while let Some((rule, a)) = table
        .iter()
        .filter(|rule| rule.from == map)
        .find_map(|rule| Some((rule, rule.matches(rest)?)))
    {
        let [from, input, output, to] = rule_row(rule);
        let with = if input.contains('a') {
            format!(", with a = {a}")
        } else {
            String::new()
        };
        written.extend(rule.output.iter().map(|term| Gauss::from(term.at(&a))));
        let blocks = [
            format!("{from} of {input} is {output}, where {to}{with}."),
            format!("Left of x′ before this rule: {}", integers(rest, true)),
            format!("Written of y′: {}", integers(&written, true)),
        ];
        (map, rest) = (rule.to.clone(), &rest[rule.input.len()..]);
        walk.stage(format!("{from} → {}", name(&map)), blocks.map(Block::text));
    }
    written
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let (map, regular) = (arguments.matrix("map")?, super::named_system("regular")?);
    if map.0.iter().flatten().any(|entry| !entry.is_real()) || map.determinant().is_zero() {
        return Err(arguments.refuse(
            "map",
            "Hall's method takes real coefficients and a determinant other than 0",
        ));
    }
    let mut walk = Walkthrough::new(format!("Hall's method for y = {}", arguments.text("map")));
    let steps = reduce(&map);
    for Reduction {
        operation,
        left,
        middle,
        right,
    } in &steps
    {
        let aim = "Row and column operations have determinant ±1, and such maps change only the first few terms. The aim is \
                   U·M·V = [N, 0; 0, 1], up to a common factor.";
        walk.stage(
            operation,
            [
                Block::text(aim),
                figure::matrix("U·M·V =", middle),
                Block::text(format!("U = {left} and V = {right}")),
            ],
        );
    }
    let Some(Reduction {
        left,
        middle,
        right,
        ..
    }) = steps.last()
    else {
        return Ok(walk);
    };
    let (n, inner) = (&middle.0[0][0], right.adjugate());
    walk.answers.push(format!(
        "y′ = {n}·x′, where x′ = {inner} of x and y′ = {left} of y."
    ));
    walk.fact("multiplier", n.to_string());
    walk.fact("inner", inner.to_string());
    walk.fact("outer", left.to_string());

    let table = if *n == Gauss::from(2) {
        rules()
    } else {
        Vec::new()
    };
    if !table.is_empty() {
        let names = named_maps()
            .map(|(name, map)| format!("{name} = {map}"))
            .join(", ");
        let blocks = [
            Block::table(["map", "of", "is", "where"], table.iter().map(rule_row)),
            Block::text(format!("{names}. A prime marks the inverse.")),
        ];
        walk.stage(
            format!("the {} for 2, derived", counted(table.len(), "rule")),
            blocks,
        );
        walk.fact(
            "rules",
            table
                .iter()
                .map(|rule| rule_row(rule).to_vec())
                .collect::<Vec<_>>(),
        );
    }
    if arguments.text("x").is_empty() {
        return Ok(walk);
    }
    let x = arguments.beginning("x", &regular)?;
    let image = |map: &Matrix| {
        Certain::of(
            &Certain::problem(&map.to_string(), arguments.text("x"), &regular),
            arguments.terms()?,
        )
    };
    let (reduced, multiplied, result) = (image(&inner)?, image(&(middle * &inner))?, image(&map)?);
    let lists = [
        ("x ", integers(&x.terms, x.goes_on)),
        ("x′", reduced.listed()),
        ("y′", multiplied.listed()),
        ("y ", result.listed()),
    ];
    let tails = Block::text(
        "Unless they end, x and x′ have the same terms from some place on, and so have y′ and y.",
    );
    walk.stage(
        "the four numbers, by the machine",
        [
            Block::Figure(lists.map(|(name, list)| format!("{name} = {list}")).into()),
            tails,
        ],
    );
    if table.is_empty() {
        walk.answers.push(result.sentence());
    } else {
        // A finite x′ is followed only as far as its last term, where the rules' remainder would be infinite.
        let terms: Vec<Gauss> = if *right == Matrix::IDENTITY {
            x.terms
        } else {
            reduced.terms.into_iter().map(|term| term.integer).collect()
        };
        let known = if x.goes_on {
            terms.len()
        } else {
            terms.len().saturating_sub(1)
        };
        let doubled = double(&mut walk, &table, &terms[..known]);
        walk.conclude(&doubled, true, &multiplied);
    }
    Ok(walk)
}
