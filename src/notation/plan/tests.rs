//! Tests of planning, and of following a saved plan.

use proptest::prelude::*;

use super::plan_text;
use crate::machine::{Network, Side};
use crate::notation::{Part, ProblemText, is_plain};
use crate::number::Fraction;
use crate::testing::{any_network, problem, seeded};

fn with_inputs(formula: &str) -> ProblemText {
    let text = problem("x | sqrt(6) | sqrt(11)").with(Part::Z, "sqrt(19)");
    text.with(Part::Expression, formula)
}

fn network(formula: &str) -> Network {
    with_inputs(formula).read().unwrap()
}

#[test]
fn as_much_as_fits_goes_into_each_machine() {
    for (formula, plan) in [
        ("x^2 + x", "x*x + x"),
        (
            "(x + 1)/(x + 2) + 1/(x + 3)",
            "(x*x + 5*x + 5)/(x*x + 5*x + 6)",
        ),
        ("z*y - z", "y*z - z"),
        ("x + y + z", "u = x + y; u + z"),
        ("x^3 + y*z", "u = x*x; v = u*x; w = y*z; v + w"),
        ("x^16", "u = x*x; v = u*u; w = v*v; w*w"),
        ("x^-3", "u = x*x; 1/(u*x)"),
        ("(x + y)*(y + x) - (x + y)", "u = x + y; u*u - u"),
        ("(x*y + 1)/(z - 2/3)", "u = x*y + 1; 3*u/(3*z - 2)"),
        ("v = x/2; v + y;", "v = x/2; v + y"),
        ("U = x*y; w = 1/u; x", "x"),
        ("a = [1; 2/5]; a - a", "a = [1; 2/5]; 0 + 0*a"),
    ] {
        assert_eq!(plan_text(&network(formula)), plan, "{formula}");
    }
}

#[test]
fn each_irrational_value_in_place_is_a_tape() {
    let plan = |formula| plan_text(&problem(formula).read().unwrap());
    assert_eq!(
        plan("sqrt(6)*sqrt(11) + sqrt(19)"),
        "x = sqrt(6); y = sqrt(11); z = sqrt(19); u = x*y; u + z"
    );
    assert_eq!(plan("√6*x + sqrt(4)*sqrt(6) | 3"), "y = √6; x*y + 2*y");
    // Roots with a rational product are a coefficient.
    assert_eq!(plan("sqrt(6)*sqrt(6)*x | 3"), "6*x");
}

#[test]
fn only_one_machine_on_x_and_y_is_plain() {
    for formula in ["x/2", "y", "y*x + x", "[1, 2; 3, 4]", "7"] {
        assert!(is_plain(&network(formula)), "{formula}");
    }
    for formula in ["x*x", "z", "x*sqrt(6)", "u = x; u", "a = 2; a*x"] {
        assert!(!is_plain(&network(formula)), "{formula}");
    }
}

#[test]
fn a_plan_is_planned_as_itself() {
    proptest!(seeded(300), |(text in any_network())| {
        let network = text.read().map_err(|_| TestCaseError::reject("refused"))?;
        let plan = plan_text(&network);
        let again = text.with(Part::Expression, &plan).read().unwrap();
        prop_assert_eq!(again.machines().len(), network.machines().len());
        for (one, other) in network.machines().iter().zip(again.machines()) {
            let [one, other] = [one, other].map(|machine| machine.problem());
            let entries = [one, other].map(|problem| problem.first_rows().concat());
            prop_assert!(Fraction::of_proportional(&entries[0], &entries[1]).is_some());
            prop_assert_eq!(one.name(), other.name());
            for side in Side::BOTH {
                prop_assert_eq!(one.tape(side), other.tape(side));
            }
        }
    });
}

#[test]
fn a_saved_plan_is_followed_if_it_computes_the_formula() {
    let text = with_inputs("x + y + z*sqrt(14)");
    let follow = |plan| text.read_plan(plan, text.read().unwrap());
    let other = "a = √14; u = a*z; v = u + y; v + x";
    assert_eq!(plan_text(&follow(other).unwrap()), other);
    for (plan, cause) in [
        ("a = √14; u = a*z; v = u + y; v - x", "does not compute"),
        ("a = √21; u = a*z; v = u + y; v + x", "does not compute"),
        ("a = √14; u = a*z; u + y + x", "fit one machine"),
    ] {
        assert!(follow(plan).unwrap_err().contains(cause), "{plan}");
    }
}

#[test]
fn a_saved_plan_may_not_exchange_inputs_that_begin_alike() {
    for (parts, plan) in [
        (
            "x - y + x*y*y | [1; ...] | [1; ...]",
            "u = y*y; v = u*x; w = y - x; v + w",
        ),
        (
            "x - y + x*y*y | pi | pi + 10^-99 | regular",
            "u = y*y; v = u*x; w = y - x; v + w",
        ),
        ("a = [...]; b = [...]; a - b", "a = [...]; b = [...]; b - a"),
    ] {
        let text = problem(parts);
        let cause = text.read_plan(plan, text.read().unwrap()).unwrap_err();
        assert!(cause.contains("does not compute"), "{parts}: {cause}");
    }
}

#[test]
fn a_refusal_names_the_cause_and_points_at_it() {
    let many = (1..70)
        .map(|n| format!("1/(x + {n})"))
        .collect::<Vec<_>>()
        .join(" + ");
    for (formula, cause, characters) in [
        ("u + x", "defined before it is used", "u"),
        ("u = u + 1; u", "unknown name", "u"),
        ("u = x; u = y; u", "defined or used already", "u"),
        ("x = 2; x*y", "also given", "x"),
        ("p = x; p", "other than e, i, k and p", "p"),
        ("u = x*y", "end with the formula", "="),
        ("x; y", "is a definition", "x"),
        ("a = [1; 3]; a*x", "cannot have 3", "3"),
        ("a = [1; 1/5, ...]; log(a)", "a has no exact value", "(a)"),
        ("log([1; 1/5, ...])", "no exact value", "[1; 1/5, ...]"),
        ("x*[1; 3]", "cannot have 3", "3"),
        ("2^x", "a rational exponent", "2^x"),
        ("x^1001", "limit of 1,000", "1001"),
        (&many, "limit of 64 machines", &many),
        ("z + 1/(1/(x*x - 6))", "division by zero", "1/(x*x - 6)"),
        ("z*(x*x - 6)^-1", "division by zero", "(x*x - 6)^-1"),
        ("u = y/(x*x - 6); z", "division by zero", "y/(x*x - 6)"),
    ] {
        let error = with_inputs(formula).read().unwrap_err().error;
        assert!(error.message.contains(cause), "{formula}: {error}");
        assert_eq!(&formula[error.span], characters, "{formula}");
    }
}

#[test]
fn lists_roots_and_generalised_fractions_are_planned_as_they_are_written() {
    for (parts, plan) in [
        ("[2; 3, 4] + [1; 2]", "x = [2; 3, 4]; y = [1; 2]; x + y"),
        ("[2; 3, 4]", "x = [2; 3, 4]; x"),
        ("[2, 3; 4, 5] | pi", "(2*x + 3)/(4*x + 5)"),
        ("sqrt((2y + 1)/3) | | pi", "sqrt((2*y + 1)/3)"),
        (
            "sqrt(x*y) + sqrt(y*x) | e | pi",
            "u = x*y; v = sqrt(u); 2*v",
        ),
        ("r = sqrt(x); r + x | e", "r = sqrt(x); r + x"),
        ("4/(1 + K(k^2, 2k + 1))", "u = K(k^2, 2k + 1); 4/(u + 1)"),
        ("2*x | K(k, k)", "x = K(k, k); 2*x"),
        ("u = x*x; sin(u) + x | e", "y = sin(u); x + y"),
        ("(1.41...)*x | e", "y = 1.41...; x*y"),
    ] {
        let network = problem(parts).with(Part::System, "regular").read().unwrap();
        assert_eq!(plan_text(&network), plan);
    }
}

#[test]
fn an_error_in_an_input_made_of_machines_points_into_that_input() {
    let failure = problem("x + 1 | 2*[1; 0, ...] | | regular")
        .read()
        .unwrap_err();
    assert_eq!((failure.part, failure.error.span), (Part::X, 6..7));
    let failure = problem("x + q | K(k, k) | | regular").read().unwrap_err();
    assert_eq!((failure.part, failure.error.span), (Part::Expression, 4..5));
}
