//! Tests of networks against the direct expansion of their formulas.

use std::sync::Arc;

use proptest::prelude::*;

use super::{Goal, Network, NetworkRunner, Outcome, Status, Wiring};
use crate::machine::{Machine, Move, Name, Next, ProblemError, Stall, StallKind};
use crate::notation::{Part, ProblemText};
use crate::system::Term;
use crate::testing::{any_network, expansion, problem, seeded, stalling_network};

impl Machine {
    /// Runs the machine as a network of one, for tests about a single machine.
    pub fn run(&mut self, goal: Goal) -> Result<Outcome, ProblemError> {
        let mut network = Network {
            machines: vec![self.clone()],
            wiring: Arc::new(Wiring {
                names: vec![Name::RESULT],
                readers: vec![Vec::new()],
                defined: Vec::new(),
            }),
        };
        let outcome = network.run(goal);
        *self = network.machines.remove(0);
        outcome
    }
}

pub(super) fn goal(terms: usize, settle: bool) -> Goal {
    Goal {
        terms,
        patience: 150,
        settle,
    }
}

/// Returns the formula with its inputs substituted, as the text of one value.
fn as_value(text: &ProblemText) -> String {
    let substitute = |c: char| match Name::new(c, None).and_then(Part::of_input) {
        Some(part) => format!("({})", text.get(part)),
        None => c.to_string(),
    };
    text.get(Part::Expression).chars().map(substitute).collect()
}

#[test]
fn the_terms_are_those_of_the_direct_expansion() {
    proptest!(seeded(250), |(text in any_network(), settle: bool)| {
        let mut network = text.read().map_err(|_| TestCaseError::reject("refused"))?;
        let exact = expansion(&as_value(&text), text.get(Part::System));
        let mut exact = exact.ok_or(TestCaseError::reject("past a limit"))?;
        let status = network.run(goal(10, settle)).unwrap().status;
        let output = network.result().output();
        let mut expected = exact.take(output.len()).to_vec();
        // Digits may go on with zeros before the end is seen.
        expected.resize(output.len(), Term::integer(0));
        prop_assert_eq!(output, expected);
        prop_assert!(status != Status::Finished || exact.ends_within(output.len()));
        let is_known = |machine: &Machine| machine.exact().is_some_and(|x| x.nature().is_known());
        if settle && network.machines().iter().all(is_known) {
            prop_assert!(matches!(status, Status::Enough | Status::Finished), "{:?}", status);
        }
    });
}

#[test]
fn a_proven_stall_persists() {
    proptest!(seeded(60), |(text in stalling_network())| {
        let mut network = text.read().map_err(|_| TestCaseError::reject("refused"))?;
        let status = network.run(goal(30, false)).unwrap().status;
        prop_assume!(matches!(status, Status::Stalled(Stall::Proven(_))));
        let stalled = network.innermost().problem().name();
        let outputs = network.innermost().output().len();
        // An open need is only a lower bound, and a later head may show too little for the proof.
        let need_is_open = network.result().problem().source().need_is_open();
        let mut runner = NetworkRunner::new(&mut network);
        for _ in 0..400 {
            let due = runner.due();
            if due.node == stalled && !need_is_open {
                let stall = runner.stall(&due, 1000);
                prop_assert!(stall.is_some_and(|stall| stall.is_proven()), "{:?}", due);
            }
            runner.make(due.as_move().unwrap(), due).unwrap();
        }
        prop_assert_eq!(runner.progress(stalled).counts.outputs, outputs);
    });
}

/// Compares a runner that keeps its windows with the plain rules, move by move.
pub(super) fn compare_paths(text: &ProblemText, moves: usize) -> Result<(), TestCaseError> {
    let mut plain = text.read().map_err(|_| TestCaseError::reject("refused"))?;
    let mut fast = plain.clone();
    let mut runner = NetworkRunner::new(&mut fast);
    for _ in 0..moves {
        let due = runner.due();
        prop_assert_eq!(due.node, plain.innermost().problem().name());
        prop_assert_eq!(&due.summary, &plain.innermost().decide().summary());
        for waiting in plain.stack().into_iter().rev().skip(1) {
            prop_assert_eq!(
                Some(waiting.decide().next),
                waiting.waits_for().map(Next::Starved)
            );
        }
        let Some(chosen) = due.as_move() else { break };
        runner.make(chosen, due.clone()).unwrap();
        NetworkRunner::new(&mut plain).make(chosen, due).unwrap();
    }
    Ok(())
}

#[test]
fn the_fast_paths_make_the_plain_decisions() {
    proptest!(seeded(60), |(text in any_network())| compare_paths(&text, 300)?);
}

#[test]
fn the_stall_is_that_of_the_innermost_machine() {
    let text = problem("u = x*x; v = u + y; v*y | sqrt(6) | sqrt(11)");
    let mut network = text.read().unwrap();
    let Status::Stalled(stall) = network.run(goal(20, false)).unwrap().status else {
        panic!("no stall");
    };
    assert_eq!(
        (stall.kind(), stall.is_proven()),
        (StallKind::Cancellation, true)
    );
    let names = network
        .stack()
        .into_iter()
        .map(|machine| machine.problem().name().to_string());
    assert_eq!(names.collect::<Vec<_>>(), ["result", "v", "u"]);

    // Settling u is enough: the others go on by their rule.
    let moves = network.run(goal(20, true)).unwrap().moves;
    let mut settled = moves.iter().filter(|made| made.made == Move::Settle);
    assert!(settled.all(|made| made.node.to_string() == "u"));
    assert_eq!(network.result().output().len(), 20);
}

#[test]
fn an_inner_tape_ends_with_its_mark() {
    for system in ["regular", "browkin1", "schneider", "digits:10", "hurwitz"] {
        let mut network = problem(&format!("u = x*y; u + x | 3 | 2 | {system}"))
            .read()
            .unwrap();
        network.run(goal(20, false)).unwrap();
        let result = network.result();
        assert_eq!(result.decide().next, Next::Finished, "{system}");
        assert_eq!(
            result.progress().counts.end_marks,
            [true, false],
            "{system}"
        );
        assert_eq!(result.output(), expansion("9", system).unwrap().take(20));
    }
}

#[test]
fn an_error_names_its_machine() {
    let text = problem("u = 1/(x - y); u + x | 6 | 1 | schneider");
    let error = text.read().unwrap_err().to_string();
    assert!(
        error.contains("in the machine u: `schneider` expands only"),
        "{error}"
    );
}
