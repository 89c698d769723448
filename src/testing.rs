//! Helpers for the unit tests: short constructors, and proptest strategies for values and problems.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::machine::{Machine, Rule};
use crate::notation::{Part, ProblemText, read_base, read_input, read_system};
use crate::number::Field;
use crate::system::{Base, Expansion, System, Writing};
use crate::value::RootContext;

/// Configures proptest with a fixed seed. `GOSPER_EFFORT=25` tries 25 times as many cases.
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
    let input = read_input(
        value,
        &system,
        &mut RootContext::new(system.field().clone()),
    )
    .ok()?;
    input.expansion()?.ok()
}

/// The first terms of a value, with spaces between.
pub fn expanded(value: &str, name: &str, count: usize) -> String {
    system(name)
        .show_all(expansion(value, name).unwrap().take(count))
        .join(" ")
}

/// Builds a problem from `expression | x | y | system | into | rule`. Later parts may be left out.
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

/// Returns the result's machine, or `None` if the problem is invalid. For one-machine problems.
pub fn machine(text: &ProblemText) -> Option<Machine> {
    text.read().ok().map(|network| network.result().clone())
}

pub fn rational() -> impl Strategy<Value = String> {
    (-400..400, 1..200).prop_map(|(num, den)| format!("{num}/{den}"))
}

/// Values that exist in Q_p: each radicand is a square plus a multiple of p, or of 32 for p = 2.
pub fn adic_value(p: u64) -> BoxedStrategy<String> {
    let modulus = if p == 2 { 32 } else { p };
    let root =
        move || (1..5u8, 1..60u8).prop_map(move |(a, k)| format!("sqrt({a}^2 + {k}*{modulus})"));
    let sum = (root(), root(), rational()).prop_map(|(a, b, c)| format!("{a} + {b}*{c}"));
    let random = any::<u8>().prop_map(|seed| format!("random({seed})"));
    let computed = (1..30u8, select(vec!["cbrt(1 + 9p*#)", "log(1 + 4p*#)"]))
        .prop_map(|(n, shape)| shape.replace('#', &n.to_string()));
    prop_oneof![2 => rational(), 4 => root(), 1 => sum, 1 => random, 1 => computed].boxed()
}

pub fn real_value() -> BoxedStrategy<String> {
    let root = || (-9..9, 2..30, 1..5).prop_map(|(a, d, den)| format!("({a} + sqrt({d}))/{den}"));
    let sum = (root(), root()).prop_map(|(a, b)| format!("{a} - {b}"));
    let constant =
        select(vec!["pi", "e", "3*pi/53", "cbrt(2)", "cbrt(4)", "log(2)"]).prop_map(String::from);
    prop_oneof![2 => rational(), 4 => root(), 1 => sum, 1 => constant].boxed()
}

/// Complex values with many halves, so that they often fall on the edges of cells.
pub fn complex_value() -> BoxedStrategy<String> {
    let part = || {
        let root = (-9..9, 2..12).prop_map(|(a, d)| format!("{a}/2 + sqrt({d})"));
        let half = (-9..9).prop_map(|a| format!("{a}/2"));
        prop_oneof![rational(), root, half]
    };
    (part(), part())
        .prop_map(|(re, im)| format!("{re} + ({im})*i"))
        .boxed()
}

/// Roots and functions, nested and mixed. Some have no value in the field.
pub fn computed_value(field: &Field) -> BoxedStrategy<String> {
    let (leaves, shapes) = match field {
        Field::Adic(_) => (
            "random(3); root(t^3 - t - 1, 0); root(2t^4 + 3t - 7, 1); sqrt(1 + 8p)",
            "cbrt(#); (#)^(2/5); log(#); exp(p^9*(#)); sqrt(1 + p^9*(#)); (#)^-2",
        ),
        Field::Real | Field::Complex => (
            "pi; e; root(t^3 - t - 1); root(2t^4 + 3t - 7, -2); sqrt(7)",
            "cbrt(#); (#)^(2/5); log(#); exp((#)/99); sqrt(#); (#)^-2; sin(#); cos(#); tan(#); \
             tanh((#)/99); atan(#); 2^((#)/99)",
        ),
    };
    let listed = |all: &'static str| select(all.split("; ").collect::<Vec<_>>());
    let leaf = prop_oneof![rational(), listed(leaves).prop_map(String::from)];
    let real = leaf.prop_recursive(3, 6, 2, move |inner| {
        let call = (listed(shapes), inner.clone()).prop_map(|(shape, a)| shape.replace('#', &a));
        let operation = (inner.clone(), listed("+; -; *; /"), inner)
            .prop_map(|(a, operator, b)| format!("({a}) {operator} ({b})"));
        prop_oneof![call, operation]
    });
    if *field != Field::Complex {
        return real.boxed();
    }
    let shapes = "(A) + (B)*i; (A + i)/(B - 2i); sqrt(1 + 2i)*(A) + B";
    (listed(shapes), real.clone(), real)
        .prop_map(|(shape, a, b)| shape.replace('A', &a).replace('B', &b))
        .boxed()
}

pub fn value_in(field: &Field) -> BoxedStrategy<String> {
    match (field, field.prime()) {
        (Field::Real, _) => real_value(),
        (Field::Complex, _) => complex_value(),
        (Field::Adic(_), Some(prime)) => adic_value(prime.get()),
        (Field::Adic(_), None) => rational().boxed(),
    }
}

/// An expression in one or two inputs, as its matrix.
fn expression(field: &Field) -> impl Strategy<Value = String> + use<> {
    let powers = select(vec![25, -27, 49, 125, 64]);
    let coefficient = prop_oneof![2 => Just(0), 2 => Just(1), 5 => -12..13, 1 => powers];
    let is_complex = *field == Field::Complex;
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

/// The bases that systems are tested in. Small primes are repeated, to be drawn more often.
const BASES: &str = "2 3 3 3 5 5 5 5 7 101 1000003 9223372036854775783 3/2 -3/2 9/4 5/2 15 60 \
                     30/11 -30/7 -90/7";

/// Returns every system in each base that it accepts. A real or complex one is repeated per base.
fn all_systems() -> Vec<System> {
    BASES
        .split(' ')
        .flat_map(|base| System::all_over(read_base(base).unwrap()))
        .collect()
}

/// Any system for which `is_wanted` holds. Systems come from `SYSTEMS`, so a new one is tested by
/// every property that uses this strategy.
pub fn system_where(is_wanted: fn(&System) -> bool) -> impl Strategy<Value = System> {
    select(Vec::from_iter(all_systems().into_iter().filter(is_wanted)))
}

/// Problems between two systems of one field for which `is_wanted` holds, under any rule they have.
pub fn problem_where(is_wanted: fn(&System) -> bool) -> BoxedStrategy<ProblemText> {
    let systems: Vec<System> = all_systems().into_iter().filter(is_wanted).collect();
    let pairs = select(systems.clone()).prop_flat_map(move |from| {
        let alike = systems
            .iter()
            .filter(|other| other.field() == from.field() && other.near_floor().is_none());
        (select(alike.cloned().collect::<Vec<_>>()), Just(from))
    });
    let problems = pairs.prop_flat_map(|(into, from)| {
        let has_both_rules = from.has_valuation_rule() && into.has_valuation_rule();
        let rule = select(if has_both_rules {
            Rule::ALL.to_vec()
        } else {
            vec![Rule::Exact, Rule::Region]
        });
        let field = from.field();
        (expression(field), value_in(field), value_in(field), rule).prop_map(
            move |(expression, x, y, rule)| {
                problem(&format!("{expression}|{x}|{y}|{from}|{into}|{rule}"))
            },
        )
    });
    problems.boxed()
}

pub fn any_problem() -> BoxedStrategy<ProblemText> {
    problem_where(|_| true)
}

/// A formula in x, y and z.
fn formula() -> impl Strategy<Value = String> {
    let leaf = select(vec!["x", "x", "y", "y", "z", "z", "2", "3", "(-5/7)"]);
    leaf.prop_map(String::from)
        .prop_recursive(3, 9, 2, |inner| {
            let operator = select(vec!["+", "-", "*", "*", "/"]);
            let operation = (inner.clone(), operator, inner.clone())
                .prop_map(|(a, operator, b)| format!("({a} {operator} {b})"));
            let power = (inner, select(vec![2, 3, -2])).prop_map(|(a, n)| format!("({a})^{n}"));
            prop_oneof![5 => operation, 1 => power]
        })
}

fn network_of(
    formula: impl Strategy<Value = String> + Clone + 'static,
    systems: impl Strategy<Value = System>,
    values: fn(&Field) -> BoxedStrategy<String>,
    rules: &'static [Rule],
) -> impl Strategy<Value = ProblemText> {
    (systems, select(rules)).prop_flat_map(move |(system, rule)| {
        let is_lacking = rule == Rule::Valuation && !system.has_valuation_rule();
        let rule = if is_lacking { Rule::Exact } else { rule };
        let value = values(system.field());
        (formula.clone(), [value.clone(), value.clone(), value]).prop_map(
            move |(formula, [x, y, z])| {
                problem(&format!("{formula}|{x}|{y}|{system}||{rule}")).with(Part::Z, z)
            },
        )
    })
}

/// A formula of two operands, which mostly takes several machines.
fn compound_formula() -> BoxedStrategy<String> {
    let operator = select(vec!["+", "-", "*", "/"]);
    (formula(), operator, formula())
        .prop_map(|(a, operator, b)| format!("{a} {operator} {b}"))
        .boxed()
}

fn output_system() -> impl Strategy<Value = System> {
    system_where(|system| system.near_floor().is_none())
}

/// A random formula, mostly of several machines, in any system and under any rule.
pub fn any_network() -> impl Strategy<Value = ProblemText> {
    network_of(compound_formula(), output_system(), value_in, &Rule::ALL)
}

/// A bare square root, whose square and whose products with its like are rational.
fn bare_root(field: &Field) -> BoxedStrategy<String> {
    match field {
        Field::Adic(_) => (1..40).prop_map(|k| format!("sqrt(1 + 8p*{k})")).boxed(),
        Field::Real => (2..40).prop_map(|d| format!("sqrt({d})")).boxed(),
        Field::Complex => {
            let factor = select(vec!["1", "i", "1/2", "(1+i)/2"]);
            (2..12, factor)
                .prop_map(|(d, factor)| format!("sqrt({d})*{factor}"))
                .boxed()
        }
    }
}

/// A random formula on bare roots under the region rule, in each field about equally often.
pub fn region_network() -> impl Strategy<Value = ProblemText> {
    let formula = prop_oneof![3 => compound_formula(), 1 => stalling_formula()].boxed();
    let system = prop_oneof![
        3 => system_where(|system| system.field().prime().is_some() && system.near_floor().is_none()),
        2 => system_where(|system| *system.field() == Field::Real),
        1 => system_where(|system| *system.field() == Field::Complex),
    ];
    network_of(formula, system, bare_root, &[Rule::Region])
}

fn stalling_formula() -> impl Strategy<Value = String> + Clone {
    let formulas = vec![
        "u = x*x; u + y*z",
        "u = x + y; v = u - y; w = v/x; w + z",
        "u = x*y; v = y*x + 1; v - u",
        "u = x/2; v = u*u; v*z",
    ];
    select(formulas).prop_map(String::from)
}

/// A network in which some machine is likely to have a rational value, under a rule that stalls there.
pub fn stalling_network() -> impl Strategy<Value = ProblemText> {
    network_of(
        stalling_formula(),
        system_where(|system| system.writing() == Writing::List && system.near_floor().is_none()),
        bare_root,
        &[Rule::Exact, Rule::Valuation],
    )
}
