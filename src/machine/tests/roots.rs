//! Square roots of tapes, against the direct expansion of the root.

use proptest::prelude::*;
use proptest::sample::select;

use crate::machine::{
    Goal, Move, MoveError, Name, NetworkRunner, ProblemError, Proof, Runner, Side, Stall, Status,
    Vanishing,
};
use crate::notation::{Part, ProblemText};
use crate::number::Field;
use crate::system::{System, Term};
use crate::testing::{expansion, machine, problem, seeded, system_where, value_in};

fn goal(terms: usize) -> Goal {
    Goal {
        terms,
        patience: 400,
        settle: false,
    }
}

fn has_roots(system: &System) -> bool {
    system.near_floor().is_none()
        && (*system.field() == Field::Real || system.field().prime().is_some())
}

/// A root of x in any system that has them. Most radicands are made to have a root.
fn any_root() -> impl Strategy<Value = ProblemText> {
    let system = prop_oneof![2 => system_where(has_roots), 1 => system_where(|system| *system.field() == Field::Real)];
    system.prop_flat_map(|system| {
        let radicands = match system.field() {
            Field::Real => vec!["V", "(V)^2", "(V)^2 + 1", "(V)^2/10^9", "(V)^2*10^31 + 2"],
            _ => vec![
                "V",
                "(V)^2",
                "1 + 8p^3*(V)",
                "(V)^2*p^6",
                "(V)^2/p^4",
                "(4 + 64p^3*(V))/9",
            ],
        };
        let formula = select(vec!["sqrt(x)", "sqrt(x)", "sqrt(1/x)", "sqrt(4x/9)"]);
        (
            formula,
            select(radicands),
            value_in(system.field()),
            select(vec!["exact", "region"]),
        )
            .prop_map(move |(formula, radicand, value, rule)| {
                problem(&format!(
                    "{formula}|{}||{system}||{rule}",
                    radicand.replace('V', &value)
                ))
            })
    })
}

/// Checks a run against the direct expansion of the formula with x put in.
fn check_terms(text: &ProblemText, value: &str, count: usize) -> Result<(), TestCaseError> {
    let exact = expansion(value, text.get(Part::System));
    let mut network = text.read().map_err(|_| TestCaseError::reject("refused"))?;
    let mut exact = exact.ok_or(TestCaseError::reject("past a limit"))?;
    let status = network.run(goal(count)).unwrap().status;
    let output = network.result().output();
    let mut expected = exact.take(output.len()).to_vec();
    expected.resize(output.len(), Term::integer(0));
    prop_assert_eq!(output, expected);
    match status {
        Status::Enough => {}
        Status::Finished => prop_assert!(exact.ends_within(output.len())),
        // A large regular term is as many 2s here, which can outlast any patience.
        _ if text.get(Part::System) == "negative" => {}
        _ => prop_assert!(exact.value().fraction().is_some(), "{:?}", status),
    }
    Ok(())
}

#[test]
fn the_terms_are_those_of_the_direct_root() {
    proptest!(seeded(400), |(text in any_root())| {
        let value = text.get(Part::Expression).replace('x', &format!("({})", text.get(Part::X)));
        check_terms(&text, &value, 40)?;
    });
}

#[test]
fn roots_work_inside_networks_under_the_region_rule() {
    let formulas = vec![
        "sqrt(x*x + 8p) + y",
        "sqrt(x*x)*y",
        "sqrt(x*x*y*y)*x",
        "sqrt(sqrt(x^4) + 16p^2)",
        "sqrt(x^4)*y",
    ];
    proptest!(seeded(60), |(system in system_where(has_roots), formula in select(formulas), k in 1..30)| {
        let p = if system.field().is_adic() { "p" } else { "*3" };
        let [formula, x, y] = [formula, &format!("sqrt(1 + 8p*{k})"), "sqrt(1 + 24p)"].map(|text| text.replace('p', p));
        let value = formula.replace('x', &format!("({x})")).replace('y', &format!("({y})"));
        check_terms(&problem(&format!("{formula}|{x}|{y}|{system}||region")), &value, 30)?;
    });
}

/// Returns the share of the rule's decisions that windows made, in percent.
fn compare_paths(text: &ProblemText, moves: usize) -> Option<usize> {
    let (mut plain, mut fast) = (machine(text)?, machine(text)?);
    let mut runner = Runner::new(&mut fast);
    let [mut decisions, mut on_windows] = [1, 0];
    for _ in 0..moves {
        let expected = plain.decide().summary();
        decisions += usize::from(!plain.owes_feedback());
        on_windows += usize::from(runner.decide_on_windows().is_some());
        assert_eq!(
            runner.decide(),
            expected,
            "{text:?} at {:?}",
            plain.progress()
        );
        let Some(chosen) = expected.next.as_move() else {
            break;
        };
        runner.make(chosen, expected.next.clone()).unwrap();
        plain.record(chosen, expected.next).unwrap();
    }
    Some(100 * on_windows / decisions)
}

#[test]
fn the_fast_path_makes_the_plain_decisions() {
    proptest!(seeded(150), |(text in any_root())| {
        prop_assume!(compare_paths(&text.with(Part::Rule, "exact"), 300).is_some());
    });
    for parts in [
        "sqrt(6) | | browkin1",
        "sqrt(6) | | mr",
        "6 | | schneider",
        "sqrt(6) | | digits",
        "17 | | ruban:2",
        "pi | | regular",
        "17/10 | | nearest",
    ] {
        let on_windows = compare_paths(&problem(&format!("sqrt(x) | {parts}")), 1500).unwrap();
        assert!(on_windows >= 90, "{parts}: {on_windows}");
    }
}

#[test]
fn a_prefix_gives_only_terms_that_its_continuations_share() {
    proptest!(seeded(120), |(text in any_root(), length in 1..14_usize, seed: u8)| {
        let direct = expansion(text.get(Part::X), text.get(Part::System));
        let mut direct = direct.ok_or(TestCaseError::reject("refused"))?;
        let system = direct.system().clone();
        let terms = direct.take(length + 12).to_vec();
        prop_assume!(terms.len() == length + 12 && system.shift(&terms[0]) == 0);
        let run = |terms: &[Term]| {
            let list = format!("[{}, ...]", system.show_all(terms).join(", "));
            let mut network = text.clone().with(Part::X, list).read().ok()?;
            network.run(goal(200)).ok()?;
            Some(network.result().output().to_vec())
        };
        let shared = run(&terms[..length]).ok_or(TestCaseError::reject("no root"))?;
        // Its own terms, from an even distance further on, continue the prefix in another way.
        let other = [&terms[..length], &terms[length + 2 * usize::from(seed % 4)..]].concat();
        for longer in [run(&terms), run(&other)].into_iter().flatten() {
            prop_assert!(longer.starts_with(&shared), "{:?} after {:?}", longer, shared);
        }
    });
}

#[test]
fn a_radicand_with_no_root_is_refused_once_that_is_known() {
    for parts in [
        "[-2; 1, 5, ...] | | regular",
        "[2; 1/5, 1/5, ...] | | browkin1",
        "[0; 1/5, 1/5, 1/5, ...] | | ruban",
        "[1; 1/2, 1/2, 1/2, ...] | | ruban:2",
    ] {
        let mut network = problem(&format!("sqrt(x) | {parts}")).read().unwrap();
        assert!(
            matches!(
                network.run(goal(5)),
                Err(ProblemError::NoRoot(_) | ProblemError::NegativeRadicand)
            ),
            "{parts}"
        );
    }
}

#[test]
fn what_cannot_have_the_root_of_a_tape_says_so() {
    for (parts, cause) in [
        ("2 | | hurwitz", "needs a real system"),
        ("4 | | digits:10", "single prime"),
        ("6 | | | | valuation", "use the exact rule"),
    ] {
        let error = problem(&format!("sqrt(x) | {parts}")).read().unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn the_stalls_of_a_root_are_proven() {
    let status = |parts| problem(parts).read().unwrap().run(goal(9)).unwrap().status;
    let hidden_zero = Status::Stalled(Stall::Proven(Proof::Cancellation(Vanishing::Radicand)));
    assert_eq!(
        status("sqrt(x*x - 6) | sqrt(6) | | | | region"),
        hidden_zero
    );
    let on_edge = status("sqrt(x*x + 2) | sqrt(2) | | regular | | region");
    assert!(matches!(
        on_edge,
        Status::Stalled(Stall::Proven(Proof::Boundary { .. }))
    ));
}

#[test]
fn an_output_is_read_back_before_any_other_move() {
    let mut network = problem("sqrt(x) | pi | | regular").read().unwrap();
    network.run(goal(1)).unwrap();
    assert_eq!(network.result().problem().tape(Side::Y), Some(Name::RESULT));
    let mut runner = NetworkRunner::new(&mut network);
    assert_eq!(
        runner.check(Move::Read(Side::X).into()),
        Err(MoveError::FeedbackFirst)
    );
    assert_eq!(
        runner.check(Move::Output.into()),
        Err(MoveError::NotCertain)
    );
    assert_eq!(runner.due().as_move(), Some(Move::Read(Side::Y).into()));
}
