//! Tests of the region rule: its guarantee, its regions, and the ends of its inputs.

use num_traits::Signed;
use proptest::prelude::*;

use super::tests::{compare_paths, goal};
use super::{Goal, Network, NetworkRunner, Status};
use crate::machine::{Machine, Move, Name, Progress, Region, Rule, Side, Stall, StallKind};
use crate::number::{Fraction, Matrix};
use crate::system::{End, Expansion, Term};
use crate::testing::{expansion, problem, region_network, seeded};
use crate::value::Value;

fn network(parts: &str) -> Network {
    problem(parts).read().unwrap()
}

/// Whether the direct expansion shows that no prefix of the inputs decides the term at `index`.
fn is_undecidable(exact: &mut Expansion, index: usize) -> bool {
    let system = exact.system().clone();
    exact.edge_at(index).is_some()
        || (system.end() == End::Infinite && exact.ends_within(index))
        || (system.need_is_open() && exact.ends_within(index + 1))
}

#[test]
fn the_terms_are_the_direct_ones_and_only_the_result_stalls() {
    proptest!(seeded(300), |(text in region_network())| {
        let mut network = text.read().map_err(|_| TestCaseError::reject("refused"))?;
        let exact = network.result().problem().truth().cloned();
        let mut exact = exact.ok_or(TestCaseError::reject("past a limit"))?;
        let goal = Goal { patience: 3000, ..goal(25, false) };
        let status = network.run(goal).unwrap().status;
        let output = network.result().output();
        let mut expected = exact.take(output.len()).to_vec();
        // Digits may go on with zeros before the end is seen.
        expected.resize(output.len(), Term::integer(0));
        prop_assert_eq!(output, expected);
        match status {
            Status::Enough => prop_assert_eq!(output.len(), 25),
            Status::Finished => prop_assert!(exact.ends_within(output.len())),
            Status::Stalled(_) => {
                prop_assert_eq!(network.responsible().problem().name(), Name::RESULT);
                prop_assert!(is_undecidable(&mut exact, output.len()), "{:?}", status);
            }
            Status::Starved(_) => prop_assert!(false, "no input is a prefix"),
        }
    });
}

#[test]
fn a_proven_stall_of_the_result_persists() {
    proptest!(seeded(150), |(text in region_network())| {
        let mut network = text.read().map_err(|_| TestCaseError::reject("refused"))?;
        if let Status::Stalled(Stall::Proven(_)) = network.run(goal(10, false)).unwrap().status {
            let mut runner = NetworkRunner::new(&mut network);
            let outputs = runner.output().len();
            for _ in 0..300 {
                let due = runner.due();
                prop_assert!(runner.stall(&due, 1000).is_some_and(|stall| stall.is_proven()));
                runner.make(due.as_move().unwrap(), due).unwrap();
            }
            prop_assert_eq!(runner.output().len(), outputs);
        }
    });
}

/// Whether the remainder of `value` after the terms that a head has read lies in `region`. The
/// region's chart is undone on a fine estimate, which must land in the unit cell.
fn holds(region: &Region, value: &Value, reader: &Machine, side: Side) -> bool {
    let system = reader.problem().source();
    let field = system.field();
    let read = &reader.input(side).unwrap().known()[..reader.progress().counts.read(side)];
    let to_cell: Matrix = (&system.product(read).matrix * &region.chart(field)).adjugate();
    let point = to_cell.apply(&value.estimate(field, 4 * to_cell.bits() + 512).point);
    if let Some(prime) = field.prime() {
        return prime.valuation_of(&point).at_most(0) == 0;
    }
    let Fraction { num, den } = point.over_real();
    num.re.abs().max(num.im.abs()) * 2 <= *den.real()
}

#[test]
fn the_true_remainder_lies_in_every_region() {
    proptest!(seeded(80), |(text in region_network())| {
        let mut network = text.read().map_err(|_| TestCaseError::reject("refused"))?;
        for _ in 0..120 {
            for (reader, known) in network.machines().iter().zip(network.known_regions()) {
                for side in Side::BOTH {
                    if let Some(offered) = reader.region(side) {
                        prop_assert_eq!(Some(offered), known[side].as_ref());
                    }
                    let value = reader.input(side).and_then(|input| input.value());
                    if let (Some(region), Some(value)) = (&known[side], value) {
                        prop_assert!(holds(region, value, reader, side), "{:?}", region);
                    }
                }
            }
            let mut runner = NetworkRunner::new(&mut network);
            let due = runner.due();
            let Some(chosen) = due.as_move() else { break };
            runner.make(chosen, due).unwrap();
        }
    });
}

#[test]
fn a_region_that_misses_the_remainder_would_be_found() {
    let mut network = network("x^2 + y | sqrt(2) | pi | regular | | region");
    network.run(goal(5, false)).unwrap();
    let result = network.result();
    let value = result.input(Side::X).unwrap().value().unwrap();
    let mut region = Region::clone(result.region(Side::X).unwrap());
    assert_eq!(region.centre, Fraction::new(2, 1));
    assert!(holds(&region, value, result, Side::X));
    region.centre = Fraction::new(2001, 1000);
    assert!(!holds(&region, value, result, Side::X));
}

#[test]
fn the_fast_path_makes_the_plain_decisions_under_regions() {
    proptest!(seeded(50), |(text in region_network())| compare_paths(&text, 500)?);
    for system in [
        "browkin1",
        "mr",
        "schneider",
        "regular",
        "nearest",
        "hurwitz",
    ] {
        let text = problem(&format!(
            "x^3 + y | sqrt(6) | sqrt(11) | {system} | | region"
        ));
        compare_paths(&text, 2500).unwrap();
    }
}

#[test]
fn windows_decide_beside_a_narrow_real_region() {
    let mut network = network("x^2*y | sqrt(6) | sqrt(11) | regular | | region");
    network.run(goal(300, false)).unwrap();
    let mut runner = NetworkRunner::new(&mut network);
    let mut undecided = 0;
    while runner.output().len() < 1000 {
        let due = runner.due();
        if due.node == Name::RESULT {
            undecided += usize::from(runner.runners[1].decide_on_windows().is_none());
        }
        runner.make(due.as_move().unwrap(), due).unwrap();
    }
    assert!(undecided < 10, "{undecided}");
}

#[test]
fn the_decision_depends_only_on_the_position() {
    proptest!(seeded(40), |(text in region_network())| {
        let mut network = text.read().map_err(|_| TestCaseError::reject("refused"))?;
        let mut visited = Vec::new();
        for _ in 0..200 {
            let progress: Vec<Progress> = network.machines().iter().map(Machine::progress).collect();
            let mut runner = NetworkRunner::new(&mut network);
            let due = runner.due();
            visited.push((progress, due.clone()));
            let Some(chosen) = due.as_move() else { break };
            runner.make(chosen, due).unwrap();
        }
        for (progress, due) in visited.into_iter().rev().step_by(7) {
            network.seek(&progress, &[]);
            prop_assert_eq!(NetworkRunner::new(&mut network).due(), due);
        }
    });
}

#[test]
fn a_rational_inner_value_costs_about_as_many_moves_as_any_other() {
    for system in ["browkin1", "regular"] {
        for formula in ["x^3 + y", "x^5*y", "x^31 + y"] {
            let [rational, other] = ["sqrt(6)", "1 + sqrt(6)"].map(|x| {
                let mut network =
                    network(&format!("{formula} | {x} | sqrt(11) | {system} | | region"));
                let outcome = network
                    .run(Goal {
                        patience: 1000,
                        ..goal(400, false)
                    })
                    .unwrap();
                assert_eq!(outcome.status, Status::Enough);
                outcome.moves.len()
            });
            assert!(
                rational < 2 * other,
                "{formula} in {system}: {rational}, {other}"
            );
        }
    }
}

#[test]
fn a_hidden_zero_over_a_cell_with_a_pole_gives_both_inputs_their_turn() {
    // u is 0, and the first cell of y holds 0, so no narrowing of u alone bounds u/y.
    let mut network =
        network("u = x*x - 2; v = u/y; v + x | sqrt(2) | sqrt(2)/100 | regular | | region");
    assert_eq!(network.run(goal(9, false)).unwrap().status, Status::Enough);
    assert_eq!(
        network.result().output(),
        expansion("sqrt(2)", "regular").unwrap().take(9)
    );
}

#[test]
fn a_hidden_quotient_of_zeros_stalls_with_no_term() {
    let parts = "u = x*x + y*y - 1; w = 2*u; v = u/w; v + y | sin(1) | cos(1) | regular | | region";
    let mut network = network(parts);
    let status = network.run(goal(5, false)).unwrap().status;
    assert!(
        matches!(status, Status::Stalled(Stall::Unproven(_))),
        "{status:?}"
    );
    assert_eq!(network.result().output(), []);
}

#[test]
fn a_prefix_gives_only_terms_that_its_continuations_share() {
    for (system, prefix, tails) in [
        (
            "regular",
            "[1; 2, 2, 2, 2, 2, 2, 2, 2, 2",
            ["(2)", "(1)", "900, (1)"],
        ),
        (
            "browkin1",
            "[1; -8/5, 6/5, 7/5, -16/25, 7/5, 6/5",
            ["(1/5)", "(-8/5)", "(1/125)"],
        ),
        (
            "hurwitz",
            "[1+i; 3, 4i, -5, 3+3i, 4, 4, 4",
            ["(3)", "(-4i)", "900, (5)"],
        ),
    ] {
        let run = |tail: &str| {
            let mut network = network(&format!(
                "x^2*y | {prefix}, {tail}] | sqrt(11) | {system} | | region"
            ));
            let status = network.run(goal(40, false)).unwrap().status;
            (network.result().output().to_vec(), status)
        };
        let (terms, status) = run("...");
        assert_eq!(status, Status::Starved(Name::X));
        assert!(terms.len() >= 3, "{system}: {terms:?}");
        for tail in tails {
            assert!(run(tail).0.starts_with(&terms), "{system} with {tail}");
        }
    }
}

#[test]
fn an_exhausted_prefix_does_not_stop_the_other_input() {
    let terms = |rule: &str| {
        let mut network = network(&format!(
            "x/(1000*y - 3141) | [7; ...] | pi | regular | | {rule}"
        ));
        network.run(goal(9, false)).unwrap();
        network.result().progress().counts.read(Side::Y)
    };
    assert!(terms("region") > terms("exact"));
}

#[test]
fn a_stuck_value_offers_its_ball() {
    for (parts, sum, system) in [
        ("sin(1)^2 + cos(1)^2 | pi", "1 + pi", "regular"),
        ("exp(5)*exp(-5) | sqrt(11)", "1 + sqrt(11)", "browkin1"),
    ] {
        let status = |rule| {
            let mut network = network(&format!("x + y | {parts} | {system} | | {rule}"));
            (network.run(goal(30, false)).unwrap().status, network)
        };
        assert_eq!(
            status(Rule::Exact).0,
            Status::Stalled(Stall::Unproven(StallKind::Precision))
        );
        let (status, network) = status(Rule::Region);
        assert_eq!(status, Status::Enough);
        assert_eq!(
            network.result().output(),
            expansion(sum, system).unwrap().take(30)
        );
    }
}

#[test]
fn an_output_is_legal_once_it_is_certain_even_if_the_rule_would_wait() {
    let mut network = network("x^2 + y | sqrt(2) | pi | regular | | region");
    let mut runner = NetworkRunner::new(&mut network);
    let mut early = 0;
    while runner.output().len() < 60 {
        let due = runner.due();
        let by_rule = due.as_move().unwrap();
        if runner.make(Move::Output.into(), due.clone()).is_ok() {
            early += usize::from(by_rule != Move::Output.into());
        } else {
            runner.make(by_rule, due).unwrap();
        }
    }
    assert!(early > 0);
    assert_eq!(
        runner.output(),
        expansion("2 + pi", "regular").unwrap().take(60)
    );
}

#[test]
fn settling_takes_the_rest_of_the_result() {
    let mut network = network("x^2*y^2 | sqrt(2) | sqrt(3) | regular | | region");
    assert_eq!(network.run(goal(5, true)).unwrap().status, Status::Finished);
    assert_eq!(network.result().output(), [Term::integer(6)]);
}
