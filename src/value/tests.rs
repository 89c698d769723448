//! Values parsed from text: their estimates, identities, printing and errors.

use proptest::prelude::*;
use proptest::sample::select;

use super::{Nature, RootContext, Value};
use crate::notation::read_input;
use crate::number::{Field, Valuation};
use crate::testing::{computed_value, expanded, expansion, seeded, system};
use crate::window::{ErrorBound, Estimate};

fn read(text: &str, name: &str) -> Result<Value, String> {
    let system = system(name);
    let input = read_input(text, &system, &mut RootContext::new(system.field().clone()));
    let input = input.map_err(|error| error.message)?;
    Ok(input.value().unwrap().clone())
}

fn printed(text: &str, name: &str) -> String {
    read(text, name).unwrap().to_string()
}

fn some_system() -> impl Strategy<Value = &'static str> {
    select(vec![
        "regular",
        "hurwitz",
        "ruban:2",
        "ruban:3",
        "browkin1:5",
        "ruban:101",
    ])
}

fn some_value() -> impl Strategy<Value = (String, &'static str)> {
    some_system().prop_flat_map(|name| (computed_value(system(name).field()), Just(name)))
}

/// Whether the point of `fine` is within the error bound of `coarse`, give or take its own.
fn agrees(coarse: &Estimate, fine: &Estimate, field: &Field) -> bool {
    let (a, b) = (&coarse.point, &fine.point);
    match (field.prime(), coarse.error_bound) {
        (_, ErrorBound::None) => a == b,
        (Some(prime), _) => match (coarse.radius(prime), fine.radius(prime)) {
            (Some(one), Some(other)) => prime.valuation_of(&a.minus(b)) >= one.min(other),
            _ => true,
        },
        (None, error_bound) => {
            // The true point is proportional to both, each entry moved by its error.
            let cross = &a.num * &b.den - &(&b.num * &a.den);
            let allowed = (error_bound.bits() + b.bits()).max(fine.error_bound.bits() + a.bits());
            cross.bits() <= allowed + 4
        }
    }
}

#[test]
fn an_estimate_encloses_the_finer_ones() {
    proptest!(seeded(200), |((text, name) in some_value(), bits in 8..200u64)| {
        let value = read(&text, name).map_err(TestCaseError::reject)?;
        let field = system(name).field().clone();
        let fine = value.estimate(&field, 900);
        prop_assert!(agrees(&value.estimate(&field, bits), &fine, &field));
        let is_sharp = match field.prime() {
            Some(prime) => fine.radius(prime) > Some(Valuation::Finite(prime.digits_for(400))),
            None => fine.error_bound == ErrorBound::None || fine.good_bits() > 400,
        };
        prop_assert!(is_sharp || !value.nature().is_known());
    });
}

#[test]
fn a_printed_value_reads_back() {
    proptest!(seeded(200), |((text, name) in some_value())| {
        let printed = read(&text, name).map_err(TestCaseError::reject)?.to_string();
        prop_assert_eq!(expanded(&printed, name, 12), expanded(&text, name, 12), "{}", printed);
    });
}

/// Each is 0 whichever roots `a` and `b` are.
const IDENTITIES: [&str; 5] = [
    "(a + b)^2 - a^2 - 2*a*b - b^2",
    "(a^3 - b^3) - (a - b)*(a^2 + a*b + b^2)",
    "1/a + 1/b - (a + b)/(a*b)",
    "(a + 1/3)*(b - 3/7) - (a*b + b/3 - 3*a/7 - 1/7)",
    "(a*b)^3/a - b*(b*a)^2",
];

#[test]
fn built_identities_are_zero_and_near_misses_are_not() {
    let root = || {
        let radical = (2..40, select(vec![2, 3, 5])).prop_map(|(n, s)| format!("({n}^(1/{s}))"));
        let zero = (1..9, 1..9).prop_map(|(m, n)| format!("root(t^3 + {m}t - {n}, 1)"));
        prop_oneof![2 => radical, 1 => zero]
    };
    let cases = (
        select(&IDENTITIES[..]),
        root(),
        root(),
        some_system(),
        1..400,
    );
    proptest!(seeded(150), |((identity, a, b, name, places) in cases)| {
        let zero = identity.replace('a', &a).replace('b', &b);
        prop_assume!(read(&a, name).is_ok() && read(&b, name).is_ok());
        prop_assert_eq!(printed(&zero, name), "0");

        // Inside a root the miss is not a rational that could be split off.
        let tiny = if name.contains(':') { format!("p^{places}") } else { format!("2^-{places}") };
        let miss = identity.replacen('a', &format!("(A*cbrt(1 + 27*{tiny}))"), 1);
        let miss = miss.replace("cbrt", "C").replace('a', "A").replace('b', &b);
        let miss = miss.replace('A', &a).replace('C', "cbrt");
        prop_assert_ne!(printed(&miss, name), "0");
    });
}

#[test]
fn famous_identities_are_proven() {
    for (text, value) in [
        ("cbrt(cbrt(2) - 1) - cbrt(1/9) + cbrt(2/9) - cbrt(4/9)", "0"),
        ("cbrt(7 + 5*sqrt(2)) + cbrt(7 - 5*sqrt(2))", "2"),
        ("sqrt(5 + 2*sqrt(6)) - sqrt(2) - sqrt(3)", "0"),
        ("(-27/8)^(2/3)", "9/4"),
        ("root((3t - 2)^2*(t^3 - 5), 1/2)", "2/3"),
        (
            "(pi^2 - 1)*0 + pi/(pi + 1) + 2/(pi + 1) - (pi + 2)/(pi + 1)",
            "0",
        ),
        ("log(e) + exp(0) + sin(0) + log(1)", "2"),
    ] {
        assert_eq!(printed(text, "regular"), value, "{text}");
    }
    let square = "(cbrt(2) + cbrt(3)*i)*(cbrt(2) - cbrt(3)*i) - cbrt(4) - cbrt(9)";
    assert_eq!(printed(square, "hurwitz"), "0");
    assert_eq!(printed("sqrt(1 + 2i)^2", "hurwitz"), "1+2i");
}

#[test]
fn only_what_is_proven_has_a_nature() {
    for (text, name, nature) in [
        ("cbrt(2)*cbrt(4)", "regular", Nature::Rational),
        ("log(-25)", "ruban:5", Nature::Rational),
        ("cbrt(2) + sqrt(2)", "regular", Nature::Irrational),
        ("sqrt(2)*log(3) + 1", "regular", Nature::Irrational),
        ("exp(5)", "ruban:5", Nature::Irrational),
        ("pi + e", "regular", Nature::Unknown),
        ("log(3)/log(2)", "regular", Nature::Unknown),
        ("log(8)/log(2)", "ruban:5", Nature::Unknown),
        // This is 0, as the log of every root of unity is.
        ("log(sqrt(-1))", "ruban:5", Nature::Unknown),
    ] {
        assert_eq!(read(text, name).unwrap().nature(), nature, "{text}");
    }
}

#[test]
fn a_hidden_rational_gets_stuck_after_its_certain_terms() {
    let mut hidden = expansion("log(8)/log(4)", "regular").unwrap();
    assert_eq!(system("regular").show_all(hidden.take(5)), ["1"]);
    assert!(hidden.is_stuck() && !hidden.has_ended() && !hidden.is_endless());
}

/// The terms are those of PARI/GP. Of the long one, its length and its end are given.
#[test]
fn a_value_very_near_1_has_its_long_term_and_those_after_it() {
    for (text, length, end, after) in [
        ("tanh(30000)", 26_058, "848109971878", ["3", "2"]),
        ("cos(10^-25000)", 50_001, "999999999999", ["5", "1"]),
    ] {
        let all = expanded(text, "regular", 5);
        let terms: Vec<&str> = all.split(' ').collect();
        assert_eq!(terms.len(), 5, "{text}");
        assert_eq!((&terms[..2], &terms[3..]), (&["0", "1"][..], &after[..]));
        assert!(
            terms[2].len() == length && terms[2].ends_with(end),
            "{text}"
        );
    }
}

#[test]
fn a_closed_form_has_the_value_of_its_formula() {
    let radicand = || (1..13u32, 1..13u32).prop_map(|(s, n)| s * s * n);
    let shapes = select(vec![
        "sqrt(A) + log(3)",
        "log(3)*sqrt(A)*(1 - sqrt(B))",
        "sqrt(A*exp(4p))/sqrt(B)",
        "sqrt(exp(4p)*A/B)*sqrt(B*exp(8p))",
        "sqrt(A + sqrt(B))",
        "(sqrt(A)*log(3) + 1)/B",
        "3*sqrt(exp(4p)/A)",
        "sqrt(A)*log(3)/(B*exp(4p))",
        "cbrt(sqrt(A)/3 - sqrt(B))^2",
    ]);
    let cases = (shapes, radicand(), radicand(), some_system());
    proptest!(seeded(200), |((shape, a, b, name) in cases)| {
        let p = system(name).field().prime().map_or(1, |prime| prime.get());
        let text = shape.replace('A', &a.to_string()).replace('B', &b.to_string());
        let text = text.replace("p)", &format!("*{p})"));
        let value = read(&text, name).map_err(TestCaseError::reject)?;
        let closed = value.closed_form(system(name).field()).in_full();
        prop_assert_eq!(expanded(&closed, name, 8), expanded(&text, name, 8), "{}", closed);
    });
}

#[test]
fn the_p_adic_root_is_the_first_in_dictionary_order() {
    // The cube roots of 1 in Q_7 begin with 1, 2 and 4, and those of 6 with 3, 5 and 6.
    assert_eq!(expanded("cbrt(8)", "digits:7", 3), "1 5 0");
    assert_eq!(expanded("cbrt(6)", "digits:7", 1), "3");
    assert_eq!(expanded("81^(1/4)", "digits:2", 4), "1 0 1 1");
    assert_eq!(printed("(2^10)^(1/5)", "ruban:5"), "4");
}

#[test]
fn a_quadratic_in_disguise_has_its_period() {
    let mut silver = expansion("sqrt(3 + 2*sqrt(2))", "regular").unwrap();
    assert_eq!(
        silver.period_within(100).map(|period| period.end()),
        Some(1)
    );
    assert_eq!(printed("root(t^2 - t - 1, 2)", "regular"), "(1 + √5)/2");
}

#[test]
fn a_complex_remainder_on_an_edge_is_placed() {
    for text in [
        "i/2 + log(2) + log(3)",
        "1/2 + cbrt(2)*i",
        "1/(cbrt(2) + i/2) + 3",
    ] {
        assert_eq!(
            expansion(text, "hurwitz").unwrap().take(40).len(),
            40,
            "{text}"
        );
    }
}

#[test]
fn what_has_no_value_is_refused_with_its_cause() {
    for (text, name, cause) in [
        ("log(0)", "regular", "no logarithm"),
        ("log(cbrt(2)^3 - 2)", "ruban:5", "no logarithm"),
        ("log(1 - pi)", "regular", "positive"),
        ("(1 - cbrt(2))^(1/4)", "regular", "even index"),
        ("(-2)^pi", "regular", "positive"),
        (
            "1/(log(4) - 2*log(2))",
            "regular",
            "cannot tell the divisor",
        ),
        ("tan(2*atan(1))", "regular", "cannot tell"),
        ("exp(i)", "hurwitz", "takes a real number"),
        ("exp(2)", "ruban:2", "at least 2"),
        ("sin(5)", "ruban:5", "real function"),
        ("2^sqrt(6)", "ruban:5", "rational exponent"),
        ("cbrt(5)", "ruban:5", "does not divide its valuation"),
        ("cbrt(8)", "digits:10", "only rational"),
        ("root(t^2 + 1)", "regular", "no root in the real numbers"),
        (
            "root(t^2 - 2, 0)",
            "regular",
            "about -1.41421, about 1.41421",
        ),
        ("root(t^2 - 2, 1)", "ruban:7", "4567 + O(7^5)"),
        ("root(t*x - 1)", "regular", "one letter"),
        ("root(3)", "regular", "degree of at least 1"),
        ("root(t^201 - 2)", "regular", "degree 200"),
        ("2^(1/1001)", "ruban:5", "index"),
        ("exp(10^6)", "regular", "2^262,144"),
        ("cbrt(2)^(10^18)", "regular", "2^262,144"),
    ] {
        let message = read(text, name).unwrap_err();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn the_circular_functions_know_their_rational_values() {
    let known = [
        ("sin(pi/6)", "1/2"),
        ("sin(-7pi/6)", "1/2"),
        ("sin(10^30*pi)", "0"),
        ("cos(2pi/3)", "-1/2"),
        ("cos(pi)", "-1"),
        ("tan(3pi/4)", "-1"),
        ("cot(pi/2)", "0"),
        ("cot(5pi/4)", "1"),
        ("cosh(0)", "1"),
        ("acos(1)", "0"),
        ("asin(-1/2)/pi", "-1/6"),
        ("acos(-1)/pi", "1"),
        ("exp(log(7/2))", "7/2"),
        ("phi^2 - phi", "1"),
    ];
    for (text, rational) in known {
        let [found, expected] = [text, rational].map(|text| expansion(text, "regular").unwrap());
        assert_eq!(
            found.value().fraction(),
            expected.value().fraction(),
            "{text}"
        );
    }
    for refused in [
        "tan(pi/2)",
        "cot(0)",
        "cot(-3pi)",
        "coth(0)",
        "asin(3/2)",
        "acos(-pi)",
    ] {
        assert!(expansion(refused, "regular").is_none(), "{refused}");
    }
}

#[test]
fn the_adic_exp_undoes_log_only_near_one() {
    let value = |text| expansion(text, "ruban:5").unwrap().value().fraction();
    assert_eq!(value("exp(log(6))"), value("6"));
    assert_ne!(value("exp(log(7))"), value("7"));
}
