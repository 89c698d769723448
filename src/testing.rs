//! What the unit tests share: seeded settings, and problems to try.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::machine::Machine;
use crate::notation::{Part, ProblemText, read_input, read_system};
use crate::number::Roots;
use crate::system::{Base, Expansion, System};

/// The same cases on every run. `GOSPER_EFFORT=25` tries 25 times as many.
pub fn seeded(cases: u32) -> ProptestConfig {
    let effort = std::env::var("GOSPER_EFFORT")
        .ok()
        .and_then(|text| text.parse().ok())
        .unwrap_or(1);
    let cases = cases * effort;
    ProptestConfig {
        cases,
        max_global_rejects: 50 * cases,
        rng_seed: RngSeed::Fixed(2512),
        failure_persistence: None,
        ..Default::default()
    }
}

pub fn system(name: &str) -> System {
    read_system(name, Base::DEFAULT).unwrap()
}

pub fn expansion(value: &str, name: &str) -> Option<Expansion> {
    let system = system(name);
    let input = read_input(value, &system, &mut Roots::new(system.field().clone())).ok()?;
    Expansion::new(input.value()?.clone(), system).ok()
}

/// The first terms of a value, with spaces between.
pub fn expanded(value: &str, name: &str, count: usize) -> String {
    system(name)
        .show_all(expansion(value, name).unwrap().take(count))
        .join(" ")
}

/// A problem from `expression | x | y | system | into | rule`, of which later parts may be left out.
pub fn problem(parts: &str) -> ProblemText {
    let order = [
        Part::Expression,
        Part::X,
        Part::Y,
        Part::System,
        Part::Into,
        Part::Rule,
    ];
    order
        .into_iter()
        .zip(parts.split('|'))
        .fold(ProblemText::default(), |all, (part, text)| {
            all.with(part, text.trim())
        })
}

pub fn machine(text: &ProblemText) -> Option<Machine> {
    text.read()
        .ok()
        .map(|problem| Machine::new(Arc::new(problem)))
}

pub fn rational() -> impl Strategy<Value = String> {
    (-400..400, 1..200).prop_map(|(num, den)| format!("{num}/{den}"))
}

fn expression(is_complex: bool) -> impl Strategy<Value = String> {
    let coefficient = prop_oneof![2 => Just(0), 2 => Just(1), 5 => -12..13, 1 => select(vec![25, -27, 49, 125, 64])];
    let entry = (coefficient, -2..3).prop_map(move |(re, im)| {
        if is_complex {
            format!("{re}+{im}i")
        } else {
            re.to_string()
        }
    });
    select(vec![4, 8])
        .prop_flat_map(move |count| vec![entry.clone(); count])
        .prop_map(|entries| format!("[{}]", entries.join(",")))
}

/// Values that exist in Q_p: the radicands are squares modulo p³.
pub fn adic_value(p: u64) -> BoxedStrategy<String> {
    let root = move || {
        (1..5u8, 1..60u8)
            .prop_map(move |(a, k)| format!("sqrt({a}^2 + {k}*{})", if p == 2 { 32 } else { p }))
    };
    let sum = (root(), root(), rational()).prop_map(|(a, b, c)| format!("{a} + {b}*{c}"));
    prop_oneof![2 => rational(), 4 => root(), 1 => sum, 1 => any::<u8>().prop_map(|seed| format!("random({seed})"))]
        .boxed()
}

pub fn real_value() -> BoxedStrategy<String> {
    let root = || (-9..9, 2..30, 1..5).prop_map(|(a, d, den)| format!("({a} + sqrt({d}))/{den}"));
    let sum = (root(), root()).prop_map(|(a, b)| format!("{a} - {b}"));
    prop_oneof![2 => rational(), 4 => root(), 1 => sum, 1 => select(vec!["pi", "e", "3*pi/53"]).prop_map(String::from)]
        .boxed()
}

pub fn complex_value() -> BoxedStrategy<String> {
    let part = || {
        prop_oneof![
            rational(),
            (-9..9, 2..12).prop_map(|(a, d)| format!("{a}/2 + sqrt({d})")),
            (-9..9).prop_map(|a| format!("{a}/2"))
        ]
    };
    (part(), part())
        .prop_map(|(re, im)| format!("{re} + ({im})*i"))
        .boxed()
}

fn among(
    names: &[&str],
    value: BoxedStrategy<String>,
    rules: &[&'static str],
) -> BoxedStrategy<ProblemText> {
    let name = || {
        select(
            names
                .iter()
                .map(|name| name.to_string())
                .collect::<Vec<_>>(),
        )
    };
    let parts = (
        expression(names == ["hurwitz"]),
        value.clone(),
        value,
        name(),
        name(),
        select(rules.to_vec()),
    );
    parts
        .prop_map(|(expression, x, y, from, into, rule)| {
            problem(&format!("{expression}|{x}|{y}|{from}|{into}|{rule}"))
        })
        .boxed()
}

/// Problems over the p-adic numbers in the systems with these names, under either rule.
pub fn adic_problem(names: &'static [&'static str]) -> BoxedStrategy<ProblemText> {
    let over = move |p: u64| {
        among(names, adic_value(p), &["exact", "valuation"])
            .prop_map(move |text| text.with(Part::Base, p.to_string()))
    };
    select(vec![
        2,
        3,
        3,
        5,
        5,
        5,
        7,
        101,
        1_000_003,
        9_223_372_036_854_775_783,
    ])
    .prop_flat_map(over)
    .boxed()
}

pub const FLOORS: &[&str] = &["ruban", "browkin1", "browkin2", "mr"];

pub fn real_problem() -> BoxedStrategy<ProblemText> {
    among(&["regular", "nearest"], real_value(), &["exact"])
}

pub fn any_problem() -> BoxedStrategy<ProblemText> {
    prop_oneof![
        4 => adic_problem(FLOORS),
        4 => adic_problem(&["ruban", "browkin2", "schneider", "digits", "balanced"]),
        2 => real_problem(),
        2 => among(&["hurwitz"], complex_value(), &["exact"]),
        1 => among(&["afs:3/2", "digits:-3/2", "digits:9/4", "mr:3", "digits:3"], adic_value(3), &["exact"]),
        1 => among(&["afs:30/11", "digits:-30/7", "digits:60", "afs:-90/7"], rational().boxed(), &["exact"]),
    ]
    .boxed()
}
