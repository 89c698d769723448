//! Tests of the notation through its public functions: pasted forms, errors and limits.

mod fuzz;
mod limits;
mod streams;

use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::machine::{Goal, Input, Name, ProblemError, Status};
use crate::system::{SYSTEMS, System};
use crate::testing::{expanded, machine, problem, seeded};
use crate::value::RootContext;

pub(super) fn read(text: &str, system: &System) -> Result<Input, NotationError> {
    read_input(text, system, &mut RootContext::new(system.field().clone()))
}

/// Runs a problem of one machine for `terms` terms. Returns its output and its last status.
fn run(parts: &str, terms: usize) -> (String, Result<Status, ProblemError>) {
    let mut machine = machine(&problem(parts)).unwrap();
    let goal = Goal {
        terms,
        patience: 100,
        settle: false,
    };
    let status = machine.run(goal).map(|outcome| outcome.status);
    let output = machine.problem().target().show_all(machine.output());
    (output.join(" "), status)
}

/// Returns the message of a problem's error, and the text that it points at.
fn refusal(parts: &str) -> (String, String) {
    let text = problem(parts);
    let ProblemTextError { part, error } = text.read().unwrap_err();
    (error.message, text.get(part)[error.span].into())
}

#[test]
fn pasted_forms_mean_what_the_plain_ones_do() {
    for (pasted, plain, system) in [
        ("−17⁄11", "-17/11", "browkin1"),
        ("(1 − √6)·2×3", "(1-sqrt(6))*6", "browkin1"),
        ("5**-3 + 5⁻² + 2³", "1/125 + 1/25 + 8", "browkin1"),
        ("\u{feff} SQRT ( 6 )\u{a0}", "sqrt(6)", "BROWKIN1"),
        ("0.25 + .5", "3/4", "ruban"),
        ("0.1(6)", "1/6", "regular"),
        ("-1.(428571)", "-10/7", "browkin1"),
        (".(3) + 0.(9) + 0.00(09)", "4/3 + 1/1100", "regular"),
        ("0.(3)^2", "1/9", "digits:10"),
        ("[1; 1.(9)]", "3/2", "regular"),
        ("2(3) + 0.5(1+2) + 0.5 (4) + 0.5(-2)", "17/2", "regular"),
        ("[2, −4/5, (12/5; −9/5)]", "sqrt(24)", "browkin1"),
        ("[1; 2/5, 3/5,]", "[1; 2/5, 3/5]", "browkin1"),
        ("3π/53", "3*pi/53", "regular"),
        ("(13+2i√5)/6", "13/6 + sqrt(-5)/3", "hurwitz"),
        ("[(2+i), (3)]", "2 + i + 2/(3 + sqrt(13))", "hurwitz"),
        ("-2^2 + 2^3^2", "508", "regular"),
        ("^ω(02)2112", "11/5", "afs:3/2"),
        ("w19 8 5", "-5", "afs:30/11"),
        ("11 25", "5", "afs:30/11"),
        ("word(45·6)", "228/5", "digits:10"),
        ("[1:1, 1]", "6", "schneider"),
        (r"$\frac{1 + \sqrt{5}}{2}$", "[(1)]", "regular"),
        (
            r"\(\frac12\sqrt[3]{2} \cdot 2^{3}\)",
            "4*cbrt(2)",
            "regular",
        ),
        (
            r"\operatorname{atan}(1) + \mathrm{e}^{\pi}",
            "pi/4 + exp(pi)",
            "regular",
        ),
        (r"\log 3/\ln 2", "Log[3]/Log[2]", "regular"),
        (
            r"\left[1;\, \overline{1, 2}, \ldots\right]",
            "sqrt(3)",
            "regular",
        ),
        (r"\{1, \{1, 2\}\}", "[1; (1, 2)*]", "regular"),
        ("[[1]]", "{1 + ∜25}/2", "regular"),
        (r"0.0\overline{45}", "1/22", "regular"),
        ("∛2 + 2^0.5", "root(2x^3 - 4) + sqrt(2)", "regular"),
        ("1/p + p", "26/5", "Browkin II"),
        ("1/p", "1/7", "Murru–Romeo, p = 7"),
        ("p", "3", "AFS digits, base -3/2"),
    ] {
        assert_eq!(
            expanded(pasted, system, 12),
            expanded(plain, system, 12),
            "{pasted}"
        );
    }
}

#[test]
fn expressions_become_their_matrices() {
    let matrix = |text| read_matrix(text).unwrap().to_string();
    assert_eq!(matrix("(3x+1)/(x+2)"), "[3, 1; 1, 2]");
    assert_eq!(matrix("1/(1 + 1/X)"), "[1, 0; 1, 1]");
    assert_eq!(matrix("x/(x+1) + 1/(2x+2)"), "[2, 1; 2, 2]");
    assert_eq!(matrix("(x/(x+1)) / (3/(x+1))"), "[1, 0; 0, 3]");
    assert_eq!(matrix("(2 - i)*x^-1"), "[0, 2-i; 1, 0]");
    let start = |text: &str| {
        problem(&format!("{text} | 1 | 2"))
            .read()
            .unwrap()
            .result()
            .problem()
            .start()
            .clone()
    };
    assert_eq!(start("1/x - 1/y"), start("[0, -1, 1, 0; 1, 0, 0, 0]"));
    assert_eq!(
        start("[1/3, 0; 0, 2/5]").entry(1, 3).value().to_string(),
        "2/5"
    );
}

#[test]
fn a_refusal_names_the_cause_and_points_at_it() {
    for (parts, cause, characters) in [
        ("(x + 1 | 3", "never closed", "("),
        ("x + w | 3", "unknown name", "w"),
        ("x | 1 + sqrt(2)", "not a square", "sqrt(2)"),
        ("x | sqrt(5)", "valuation is odd", "sqrt(5)"),
        (
            "x | sqrt(-2) | | regular",
            "no real square root",
            "sqrt(-2)",
        ),
        ("x | sqrt(9) | | digits:10", "only rational", "sqrt(9)"),
        ("x | 2 + i", "hurwitz", "i"),
        ("x | log2(8) | | regular", "in brackets", "("),
        ("x | sin 2pi | | regular", "in brackets", "pi"),
        ("x | zeta(1) | | regular", "unknown name", "zeta"),
        ("x | 1 + 2*7 + ... | | ruban:7", "1 + 2*7 + O(7^2)", "..."),
        (
            "x | 2 (1 2k+2 1) | | regular",
            "[2; (1, 2(k-1)+2, 1)]",
            "2 (1 2k+2 1)",
        ),
        (r"x | 2\frac{1}{2}", "added or multiplied", r"\frac"),
        (r"x | \zeta(3)", "LaTeX command", r"\zeta"),
        ("x | [1; (1, 2), 3] | | regular", "an operator or `)`", ","),
        ("x | 1e-5 | | regular", "power of ten", "1e"),
        ("x | 3 + 1/(2-2)", "division by zero", "1/(2-2)"),
        ("x | [1; 7/5, 3]", "3 as term 3 (index 2)", "3"),
        ("x | [1; 1/3]", "power of 5", "1/3"),
        ("x | [1; 13/5]", "between -5/2 and 5/2", "13/5"),
        ("x | [1; -1/5] | | ruban", "0 ≤ t < 5", "-1/5"),
        (
            "x | [1; 4/5, 1] | | browkin2",
            "the term after it is -1",
            "1",
        ),
        ("x | [1; 1/5] | | browkin2", "never ends", "1/5"),
        (
            "x | [1; (1/5, 2, 2/5)] | | mr",
            "2 as term 6 (index 5)",
            "2",
        ),
        ("x | [1; 0, 2] | | regular", "at least 1", "0"),
        ("x | [1; 2, -3] | | nearest", "same sign", "-3"),
        ("x | [0; 1+i, -3, ...] | | hurwitz", "out of the cell", "-3"),
        (
            "x | [0; -2i, -1-i, ...] | | hurwitz",
            "out of the cell",
            "-1-i",
        ),
        ("x | [0; -2] | | hurwitz", "outside this term's cell", "0"),
        ("x | [1:1, 0:2, 1] | | schneider", "b = 0", "0:2"),
        (
            "x | 1/5 | | schneider",
            "`schneider` expands only p-adic integers",
            "1/5",
        ),
        ("x | w(03) | | afs:3/2", "from 0 to 2", "w(03)"),
        ("x | 3 | | browkin3", "unknown system", "browkin3"),
        ("x | 3 | | digits:2/3", "p > q", "2/3"),
        ("x | 3 | | balanced:4", "odd", "balanced:4"),
        ("x | 3 | | ruban | regular", "same field", "regular"),
        (
            "x | 3 | | regular | | valuation",
            "only the exact rule",
            "valuation",
        ),
    ] {
        let (message, pointed) = refusal(parts);
        assert!(
            message.contains(cause) && pointed == characters,
            "{parts}: {message} at {pointed}"
        );
    }
}

#[test]
fn a_refusal_points_to_a_way_that_works() {
    for (refused, way, taken) in [
        ("sqrt(2)", "`regular`", "sqrt(2) | | regular"),
        ("sqrt(2)", "p = 7,", "sqrt(2) | | browkin1:7"),
        ("sqrt(5/3)", "p = 7,", "sqrt(5/3) | | browkin1:7"),
        (
            "sqrt(-2)",
            "p = 3, and in the system `hurwitz`",
            "sqrt(-2) | | browkin1:3",
        ),
        ("sqrt(2)+i", "`hurwitz`", "sqrt(2)+i | | hurwitz"),
        ("sqrt(2) | | digits:10", "`regular`", "sqrt(2) | | regular"),
        ("3 | | browkin1:3/2", "`digits`", "3 | | digits:3/2"),
        ("3 | | balanced:-3", "`digits` any base", "3 | | digits:-3"),
        ("1/25 | | schneider", "p^2", "5^2/25 | | schneider"),
        (
            "3 | | ruban | regular",
            "for the inputs too",
            "3 | | regular | regular",
        ),
        (
            "random(1) | | regular",
            "`ruban:5`",
            "random(1) | | ruban:5",
        ),
        (
            "[3; 7, 15]",
            "possible under `regular`",
            "[3; 7, 15] | | regular",
        ),
        ("[1; 13/5]", "possible under `ruban`", "[1; 13/5] | | ruban"),
        ("w2012", "`digits`", "w2012 | | digits"),
        ("0.333...", "0.(3)", "0.(3)"),
        ("3 + O(7^2)", "-p", "3 + O(7^2) | | ruban:7"),
        ("1 1/2", "1 + 1/2", "1 + 1/2"),
        ("½", "1/2", "1/2"),
    ] {
        let (message, _) = refusal(&format!("x | {refused}"));
        assert!(message.contains(way), "{refused}: {message}");
        assert!(problem(&format!("x | {taken}")).read().is_ok(), "{taken}");
    }
}

#[test]
fn each_limit_is_named_and_what_is_within_it_is_taken() {
    let nested = |depth| format!("{}x{} | 3", "(".repeat(depth), ")".repeat(depth));
    let roots = |count| {
        format!(
            "x | {} | | regular",
            [2, 3, 5, 7, 11, 13, 17, 19, 23][..count]
                .iter()
                .map(|n| format!("+sqrt({n})"))
                .collect::<String>()
        )
    };
    for (within, past, limit) in [
        (nested(200), nested(201), "200 levels"),
        (roots(8), roots(9), "8 independent"),
        (
            "x | 2^4194303 | | ruban:2".into(),
            "x | 2^4194304 | | ruban:2".into(),
            "2^22 bits",
        ),
        (
            "x | 3 | | ruban:9223372036854775783".into(),
            "x | 3 | | ruban:9223372036854775837".into(),
            "2^63",
        ),
        (
            format!("x | 1{}+1", " ".repeat(1_000_000)),
            format!("x | 1{}+1", " ".repeat(1 << 20)),
            "1 MiB",
        ),
    ] {
        assert!(problem(&within).read().is_ok(), "{limit}");
        let (message, _) = refusal(&past);
        assert!(
            message.contains("limit") && message.contains(limit),
            "{message}"
        );
    }
}

/// Saved sessions depend on these terms. The digits were computed independently, from the published
/// SplitMix64.
#[test]
fn a_seed_gives_the_same_number_in_every_release() {
    assert_eq!(
        expanded("random(42)", "digits:5", 16),
        "4 2 2 3 4 3 3 1 0 0 3 4 2 3 4 3"
    );
    let (converted, status) = run("x | random(42) | | digits | browkin1", 300);
    status.unwrap();
    assert_eq!(converted, expanded("random(42)", "browkin1", 300));
}

/// Valid and invalid tokens in any order.
fn random_tokens() -> impl Strategy<Value = String> {
    let pieces = "0 1 2 3 5 6 -1 2/5 1/2 .5 99999999999999999999 x y z u u= u2 \
                  i e pi sqrt √ random \
                  ∛ O root log exp sin tan t p k { } $ \\ \\frac \\sqrt \\overline \\mathrm \\left \
                  ( ( ) ) [ [ ] ] , , ; : ... + - * / ^ ² ⁻ ω w word . · é \u{1b} \u{a0}";
    let piece = select(pieces.split(' ').collect::<Vec<_>>());
    prop::collection::vec(piece, 0..9).prop_map(|pieces| pieces.concat())
}

/// A list that is well formed, of terms from any system.
fn list() -> impl Strategy<Value = String> {
    let terms = "0 1 -1 2 -2 3 1/5 -4/5 2/25 1+i -2i 2-i -1+i 1:1 4:2 k 3-k 1/5^k";
    let some_terms = || prop::collection::vec(select(terms.split(' ').collect::<Vec<_>>()), 0..4);
    let tail = prop_oneof![
        Just(None),
        Just(Some("...".to_string())),
        some_terms().prop_map(|period| Some(format!("({})", period.join(",")))),
    ];
    (some_terms(), tail).prop_map(|(terms, tail)| {
        let items: Vec<&str> = terms.into_iter().chain(tail.as_deref()).collect();
        format!("[{}]", items.join(","))
    })
}

/// Text that is near enough to the notation to get deep into the parser.
fn near_miss_text() -> impl Strategy<Value = String> {
    prop_oneof![random_tokens(), list()]
}

fn near_miss_problem() -> impl Strategy<Value = ProblemText> {
    let good_expression = select(vec!["x", "x/y", "x*y-1"]).prop_map(String::from);
    let expression = prop_oneof![1 => near_miss_text(), 3 => good_expression];
    let names: Vec<String> = SYSTEMS.iter().map(|kind| kind.name.into()).collect();
    let with_base = near_miss_text().prop_map(|base| format!("afs:{base}"));
    let system = prop_oneof![9 => select(names), 1 => with_base];
    (expression, near_miss_text(), system).prop_map(|(expression, value, system)| {
        ProblemText::default()
            .with(Part::Expression, expression)
            .with(Part::X, &value)
            .with(Part::Y, value)
            .with(Part::System, system)
    })
}

#[test]
fn any_text_is_taken_or_refused_at_a_real_place() {
    let goal = Goal {
        terms: 4,
        patience: 12,
        settle: true,
    };
    proptest!(seeded(6000), |(text in near_miss_problem())| {
        if let Err(ProblemTextError { part, error }) = text.read() {
            prop_assert!(text.get(part).get(error.span).is_some() && !error.message.is_empty());
        } else if let Ok(outcome) = text.read().unwrap().run(goal) {
            let of_result = outcome.moves.iter().filter(|made| made.node == Name::RESULT);
            prop_assert!(of_result.count() <= goal.terms * (goal.patience + 1));
        }
    });
}
