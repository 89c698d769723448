//! What `expand` and `run` say that their terms are worth, and how long their numbers are.

mod support;

use serde_json::{Value, json};
use support::Gosper;

/// The exit code and the output of a command in the regular system.
fn text(args: &[&str]) -> (i32, String) {
    let ran = Gosper::args([args, &["--system", "regular"]].concat()).run();
    (ran.exit, ran.out)
}

fn facts(args: &[&str]) -> (i32, Value) {
    let (exit, out) = text(&[args, &["--format", "json"]].concat());
    (exit, serde_json::from_str(&out).unwrap())
}

#[test]
fn a_result_has_its_closed_form_and_its_certain_decimals() {
    let worth = |args| {
        let (_, found) = facts(args);
        json!([found["status"], found["value"], found["decimal"]])
    };
    for (args, expected) in [
        (
            &["expand", "[1; (3, 4, 3, 2)]", "--terms", "8"][..],
            json!(["enough", "2√21/7", "1.3093073"]),
        ),
        (
            &["expand", "[3; 7, 15, ...]"],
            json!(["starved", null, "3.1415"]),
        ),
        (
            &["expand", "[2; (1, 2k, 1)]", "--terms", "9"],
            json!(["enough", null, "2.7182"]),
        ),
        (
            &["run", "x/4", "-x", "-5"],
            json!(["finished", "-5/4", "-1.25"]),
        ),
        (
            &["run", "x*y", "-x", "sqrt(2)", "-y", "sqrt(2)"],
            json!(["stalled", "2", null]),
        ),
        (
            &["run", "x + 1", "-x", "[3; 7, 15, 1, 292, ...]"],
            json!(["starved", null, "4.1415"]),
        ),
    ] {
        assert_eq!(worth(args), expected, "{args:?}");
    }
}

#[test]
fn square_factors_come_out_of_every_square_root() {
    let (_, found) = facts(&["run", "x + pi", "-x", "[1; (2)]"]);
    assert_eq!(found["value"], "√2 + π");
    for (value, system, expected) in [
        ("sqrt(8) + pi", "regular", "2·√2 + π"),
        ("pi/sqrt(12)", "regular", "π/(2·√3)"),
        ("sqrt(8)*pi/2", "regular", "√2·π"),
        ("3*(sqrt(8)*pi)", "regular", "6·√2·π"),
        ("sqrt(8)*pi/(2*e)", "regular", "√2·π/e"),
        ("pi*sqrt(12)", "regular", "2·π·√3"),
        ("e - sqrt(6)*sqrt(10)", "regular", "e - 2·√15"),
        ("sin(1 + sqrt(18))^2", "regular", "sin(1 + 3·√2)^2"),
        ("cbrt(sqrt(8) - 1)", "regular", "∛(-1 + 2·√2)"),
        ("sqrt(8*pi)", "regular", "2·√(2·π)"),
        ("sqrt(pi/4)", "regular", "√π/2"),
        ("sqrt(8 + sqrt(32))", "regular", "2·√(2 + √2)"),
        ("sqrt(8) + pi*i", "hurwitz", "2·√2 + π·i"),
        // In Q_11, √3 begins with the digit 5 and √12 with 1, so √12 = −2√3.
        ("log(2) + sqrt(12)", "ruban:11", "log(2) - 2·√3"),
        ("sqrt(12*exp(11))", "ruban:11", "-2·√(3·exp(11))"),
    ] {
        let args = ["expand", value, "--system", system, "--format", "json"];
        assert_eq!(Gosper::args(args).run().json()["value"], expected);
    }
}

#[test]
fn a_prefix_has_a_table_of_convergents() {
    let (exit, found) = facts(&["expand", "[3; 7, 15, ...]", "--table"]);
    assert_eq!(exit, 3);
    assert_eq!(found["table"][2]["convergent"], "333/106");
    assert_eq!(found["table"][2]["quotient"], Value::Null);
}

#[test]
fn a_value_on_an_edge_that_cannot_be_proven_stalls() {
    let args = ["expand", "log(8)/log(4)", "--table", "--floors"];
    let (exit, found) = facts(&args);
    assert_eq!((exit, &found["status"]), (3, &json!("stalled")));
    assert_eq!(found["terms"], json!(["1"]));
    assert_eq!(found["stall"]["proven"], false);
    assert_eq!(found["floors"]["nearest"]["terms"], json!([]));
    assert!(text(&args[..2]).1.contains("not proven"));
}

#[test]
fn an_illegal_term_of_a_formula_is_refused_once_it_is_reached() {
    assert_eq!(text(&["expand", "[0; (3 - k)]", "--terms", "3"]).0, 0);
    assert_eq!(text(&["expand", "[0; (3 - k)]"]).0, 2);
    assert_eq!(text(&["method", "double", "[0; (3 - k)]"]).0, 2);
}

#[test]
fn a_number_is_whole_if_it_fits_two_lines_or_that_is_asked_for() {
    let huge = format!("1{}", "0".repeat(300));
    for format in ["text", "markdown", "latex"] {
        let shown = |args: &[&str]| text(&[args, &["--format", format]].concat()).1;
        let pell = shown(&["expand", "sqrt(991)", "--table", "--terms", "60"]);
        assert!(pell.contains("379516400906811930638014896080"), "{format}");
        for args in [
            &["expand", "1/(10^300 + pi)", "--terms", "1"][..],
            &["run", "x", "-x", "1/(10^300 + pi)", "--terms", "1"],
            &["method", "table", "1/(10^300 + pi)", "--terms", "1"],
        ] {
            assert!(!shown(args).contains(&huge), "{args:?}");
            assert!(
                shown(&[args, &["--whole"]].concat()).contains(&huge),
                "{args:?}"
            );
        }
    }
}
