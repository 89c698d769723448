//! Tests the methods on the papers' examples, and on bad arguments.

mod properties;

use serde_json::{Value as Json, json};

use super::*;
use crate::notation::read_fraction;
use crate::number::Fraction;
use crate::report::Block;
use crate::system::{SYSTEMS, Term};
use crate::testing::system;
use crate::text::Span;

/// Runs a method given as `name | first argument | key=value | …`.
fn try_run(parts: &str) -> Result<Walkthrough, MethodError> {
    let mut parts = parts.split('|').map(str::trim);
    let name = parts.next().unwrap();
    let first = Method::named(name).unwrap().parameters[0].name;
    let pairs = parts.map(|part| part.split_once('=').unwrap_or((first, part)));
    walk(&MethodText {
        name: name.into(),
        arguments: pairs.map(|(key, text)| (key.into(), text.into())).collect(),
    })
}

fn run_ok(parts: &str) -> Walkthrough {
    try_run(parts).unwrap()
}

/// Returns the JSON list at `key`, joined with spaces.
fn listed(walk: &Walkthrough, key: &str) -> String {
    let items = walk.fields[key].as_array().unwrap();
    let texts: Vec<&str> = items.iter().map(|item| item.as_str().unwrap()).collect();
    texts.join(" ")
}

fn terms(parts: &str) -> String {
    listed(&run_ok(parts), "terms")
}

#[track_caller]
fn assert_answers(parts: &str, sentence: &str) {
    let answers = Vec::from_iter(run_ok(parts).answers.iter().map(ToString::to_string));
    assert!(answers.contains(&sentence.into()), "{parts}: {answers:?}");
}

/// Returns the value of a walkthrough's terms in the system `name`.
fn value(parts: &str, name: &str) -> Fraction {
    let term = |text| Term::integer(read_fraction(text).unwrap().num);
    let terms: Vec<Term> = terms(parts).split(' ').map(term).collect();
    system(name).evaluate(&terms)
}

#[test]
fn every_example_runs_and_no_two_parameters_share_a_name() {
    for method in METHODS {
        let walk = walk(&method.text(|info| info.example)).unwrap();
        let name = method.name;
        assert!(!walk.stages.is_empty(), "{name}");
        assert!(!walk.answers.is_empty(), "{name}");
        let all = method.text(|_| Some(""));
        assert_eq!(all.arguments.len(), method.parameters.len(), "{name}");
    }
}

#[test]
fn what_was_typed_is_quoted_in_a_title() {
    let title = run_ok("double | 3^-2").title(crate::text::Length::Whole);
    assert!(title.spans().contains(&Span::Quoted("3^-2".into())));
}

#[test]
fn doubling_keeps_the_value_in_every_system_that_it_takes() {
    for kind in SYSTEMS {
        let parts = format!("double | 17/11 | system={}", kind.name);
        match try_run(&parts) {
            Ok(_) => assert_eq!(value(&parts, kind.name), Fraction::new(34, 11)),
            Err(error) => assert!(error.to_string().contains("regular, nearest and hurwitz")),
        }
    }
}

#[test]
fn twice_pi_is_doubled_and_repaired_as_in_the_thesis() {
    let doubled = run_ok("double | pi | system=nearest | terms=7");
    assert_eq!(
        listed(&doubled, "terms"),
        "6 3 1 1 7 1 1 -148 1 1 1 -8 2 1 1"
    );
    assert_eq!(doubled.fields["departs"], 1);
    let repaired = run_ok("repair | [6, 3, 1, 1, 7, 1, 1, -148, 1, 1, 1, -8, 2, 1, 1]");
    assert_eq!(listed(&repaired, "terms"), "6 4 -2 -7 -2 -146 -3 -7 2 2");
}

#[test]
fn repair_meets_the_infinite_examples() {
    let golden = run_ok("repair | [(1)] | steps=8");
    assert_eq!(listed(&golden, "terms"), "2 -3 3 -3 3 -3 3 -3");
    assert_eq!(golden.fields["departs"], Json::Null);
    let endless = run_ok("repair | [(2, -2)] | steps=30");
    assert_eq!(listed(&endless, "terms"), "1");
    assert_eq!(listed(&endless, "certain"), "1");
    assert_eq!(endless.fields["status"], "limit");
    assert_eq!(terms("repair | [3, 5, 2, -1, 2, -6, -3]"), "0");
    let turning = run_ok("repair | [(3, 5, 2, -1, 2, -6, -3)]");
    assert!(turning.answers[1].to_string().contains("no finite limit"));
}

#[test]
fn raney_and_hall_double_the_example() {
    let run = run_ok("raney | 2 | x=[3; 6, 7, 1, 5, ...]");
    assert_eq!(listed(&run, "states"), "[2, 0; 0, 1] [1, 0; 0, 2]");
    assert_eq!(run.fields["word"], "R^6 L^3 R^15 L R^2");
    let edge = r#""[2, 0; 0, 1]" -> "[1, 0; 0, 2]" [label="L R | R L"];"#;
    assert!(run.graph.unwrap().contains(edge));
    let typed = run_ok("raney | 2 | word=rrr l6 R^7 L R5");
    assert_eq!(typed.fields["word"], "R^6 L^3 R^15 L R^2");
    assert_eq!(terms("hall | 2*x | x=[3; 6, 7, 1, ...]"), "6 3 15");
}

#[test]
fn the_approximate_algorithms_leave_the_expansion_where_the_thesis_says() {
    let run = |rest: &str| run_ok(&format!("{rest} | 3*x | x=sqrt(3) + sqrt(2)*i"));
    let by_four = run("complex-gcd");
    assert_eq!(
        listed(&by_four, "terms"),
        "5+4i 2-2i 2i 13-6i 2+2i -1+i 1-i -2-3i 2-i -6+2i"
    );
    assert_eq!(by_four.fields["departs"], 4);
    let by_two = run("complex-gcd | block=2");
    assert!(listed(&by_two, "terms").starts_with("5+4i 2-i i 3i 13-6i 2+2i -1+i"));
    assert_eq!(by_two.fields["departs"], 1);
    assert!(run("complex-balance").fields["departs"].as_u64().unwrap() > 4);
}

/// Frougny and Klouda's Table 1, with the remainders of −5 and the word of 5 in base 30/11 put
/// right.
#[test]
fn table_1_comes_out() {
    for (base, x, word, remainders) in [
        ("3/2", "5", "2101", "5 3 2 1 0"),
        ("3/2", "-5", "ω2012", "-5 -4 -3 -2 -2"),
        ("3/2", "11/4", "201", "11 6 4 0"),
        ("3/2", "11/8", "ω1222", "11 2 -4 -8 -8"),
        ("3/2", "11/5", "ω(02)2112", "11 4 1 -1 -4 -6 -4"),
        ("30/11", "5", "11 25", "5 1 0"),
        ("30/11", "-5", "ω19 8 5", "-5 -2 -1 -1"),
        ("30/11", "11/7", "ω(12 21 5) 23 13", "11 1 -5 -3 -6 -5"),
    ] {
        let walk = run_ok(&format!("division | {x} | system=afs:{base}"));
        assert_eq!(walk.fields["word"], word);
        assert_eq!(listed(&walk, "remainders"), remainders);
    }
}

#[test]
fn example_3_25_comes_out_of_its_choices() {
    for (x, digits) in [
        ("1", "29 27 28 24 28 24 25 25 27 29 26 29 24 24 27"),
        ("0", "6 5 6 6 5 5 7 7 8 7 4 7 3 2 7"),
    ] {
        let choice = |digit: &str| (digit.parse::<u8>().unwrap() / 6).to_string();
        let choices = Vec::from_iter(digits.split(' ').map(choice)).join(",");
        let parts = format!("generalised | {x} | primes=2,3 | choices={choices}");
        assert_eq!(terms(&parts), digits);
    }
}

#[test]
fn the_trees_are_isomorphic_for_3_2_and_not_for_8_5() {
    for (base, expected) in [("3/2", true), ("8/5", false), ("5/3", true), ("10", true)] {
        let walk = run_ok(&format!("trees | {base} | depth=3"));
        assert_eq!(walk.fields["isomorphic"], expected, "{base}");
    }
    let graph = run_ok("trees | 3/2").graph.unwrap();
    assert!(graph.contains(r#""2" -> "4" [label="2"]"#));
}

#[test]
fn the_converter_of_theorem_4_1_has_its_edges() {
    let walk = run_ok("converter | digits:8/5 | into=afs:8/5");
    for edge in walk.fields["transitions"].as_array().unwrap() {
        let [s, a, b, next] = ["from", "input", "output", "to"]
            .map(|key| edge[key].as_str().unwrap().parse::<i64>().unwrap());
        assert_eq!(5 * (a + s), 8 * next + b);
    }
    assert_eq!(
        run_ok("converter | digits:3 | into=afs:3/2").fields["finite"],
        false
    );
}

#[test]
fn the_machine_s_list_has_dots_only_if_it_goes_on() {
    for (parts, list) in [
        ("table | 7/3", "[-1; -11/5, 2/5]"),
        ("table | 7/3 | terms=2", "[-1; -11/5, …]"),
        ("division | 5", "[1, 0, 1, 2]"),
        ("division | 5 | terms=3", "[1, 0, 1, …]"),
        ("euclid | 7", "[2, 1]"),
        ("trees | 2 | depth=3", "[1, 1, 1]"),
    ] {
        assert_answers(parts, &format!("The machine: {list}"));
    }
}

#[test]
fn the_floors_that_no_machine_outputs_have_a_result() {
    let parts = "sqrt(19) | system=yasutomi | terms=3";
    assert_answers(&format!("table | {parts}"), "The terms: [2; 3/5, -7, …]");
    for name in ["table", "unfold"] {
        let walk = run_ok(&format!("{name} | {parts}"));
        assert_eq!(listed(&walk, "certain"), "2 3/5 -7");
    }
}

/// The workbench always shows a stage.
#[test]
fn a_walkthrough_that_is_taken_has_a_stage_and_a_result() {
    for method in METHODS {
        for parameter in method.parameters {
            for awkward in ["[...]", "O(5)", "1.0...", "0", "1"] {
                let text = method.text(|info| {
                    if info.name == parameter.name {
                        Some(awkward)
                    } else {
                        info.example
                    }
                });
                if let Ok(walk) = walk(&text) {
                    assert!(!walk.stages.is_empty(), "{text:?}");
                    assert!(!walk.answers.is_empty(), "{text:?}");
                }
            }
        }
    }
}

#[test]
fn hall_takes_a_number_at_the_pole_of_its_inner_map() {
    // x′ = x/(1 − 9x), and y = 32/64.
    assert_answers("hall | (5x+3)/(x+7) | x=1/9", "The machine: [0; 2]");
    let error = try_run("hall | (5x+3)/(x+7) | x=-7").unwrap_err();
    assert!(error.to_string().contains("division by zero"));
}

#[test]
fn the_line_has_its_points() {
    assert_eq!(
        run_ok("line | 1/2 | b=-1 | p=3 | n=2").fields["points"],
        json!([5, 4, 3, 2, 1, 0, 8, 7, 6])
    );
}

#[test]
fn bad_arguments_are_refused_by_name() {
    for (parts, cause) in [
        ("raney | 201", "limit of 200"),
        ("raney | x - 1", "negative"),
        ("raney | 2 | word=R^999999", "limit of 100,000"),
        ("hall | 0*x", "determinant"),
        ("double | 3 | system=ruban", "regular, nearest and hurwitz"),
        ("repair | [1, 0]", "zero"),
        ("division | 7^2000", "limit of 1,024 bits"),
        ("division | 1 | terms=1001", "limit of 1000"),
        ("generalised | 1 | primes=7", "not a prime factor"),
        ("trees | 10 | depth=9", "limit of 2,000"),
        ("converter | digits:3 | into=digits:9", "same p"),
        ("table | [...]", "at least one term"),
        ("table | 1.0... | system=regular", "at least one term"),
        ("line | 1/3", "3-adic integer"),
        ("line | 1 | slope=2", "no argument `slope`"),
    ] {
        assert!(
            try_run(parts).unwrap_err().to_string().contains(cause),
            "{parts}"
        );
    }
}

#[test]
fn a_row_said_to_repeat_has_the_quotient_of_the_row_named() {
    for parts in [
        "sqrt(34) | system=mr",
        "sqrt(7) | system=regular",
        "-1 | system=schneider",
        "1/15 | system=digits",
    ] {
        let mut quotients = Vec::new();
        let mut repeats = 0;
        for stage in run_ok(&format!("table | {parts} | terms=24")).stages {
            let Block::Table(rows) = &stage.blocks[0] else {
                panic!("no table")
            };
            quotients.push(rows.last().unwrap()[1].clone());
            if let Some(Block::Text(sentence)) = stage.blocks.get(2) {
                let sentence = sentence.to_string();
                let named: Option<usize> = sentence.split(' ').find_map(|word| word.parse().ok());
                assert_eq!(quotients.get(named.unwrap()), quotients.last(), "{parts}");
                repeats += 1;
            }
        }
        assert!(repeats > 0, "{parts}");
    }
}
