//! Tests of one machine against direct expansion, rational arithmetic and worked examples, and the
//! helpers that they share.

mod examples;
mod fast_path;
mod generalised;
mod on_paper;
mod properties;
mod roots;
mod stalls;

use proptest::prelude::*;

use super::rule::conditions::Conditions;
use super::{Goal, Machine, Move, MoveError, Side};
use crate::notation::ProblemText;
use crate::testing::{machine, problem};

fn machine_of(parts: &str) -> Machine {
    machine(&problem(parts)).unwrap()
}

/// Returns the machine of a random problem, or rejects the case if the problem is invalid.
fn valid_machine(text: &ProblemText) -> Result<Machine, TestCaseError> {
    machine(text).ok_or_else(|| TestCaseError::reject("refused"))
}

/// Makes a move without the fast path.
fn make(machine: &mut Machine, chosen: Move) -> Result<(), MoveError> {
    machine.record(chosen, machine.decide().next)
}

/// An input to read whatever the rule says, or `None` to follow the rule.
type ForcedRead = Option<Side>;

const MOVES: usize = 60;

fn forced_reads() -> impl Strategy<Value = Vec<ForcedRead>> {
    let read = prop_oneof![1 => Just(Some(Side::X)), 1 => Just(Some(Side::Y)), 4 => Just(None)];
    prop::collection::vec(read, MOVES)
}

/// Makes the forced read if that input has a head, and otherwise the move of the rule.
fn advance(machine: &mut Machine, read: ForcedRead) -> Option<Move> {
    let chosen = match read {
        Some(side) if machine.head(side).is_some() => Move::Read(side),
        _ => machine.decide().next.as_move()?,
    };
    make(machine, chosen).unwrap();
    Some(chosen)
}

fn goal(terms: usize) -> Goal {
    Goal {
        terms,
        patience: 200,
        settle: false,
    }
}

fn conditions(machine: &Machine) -> Option<Conditions> {
    let situation = machine.situation().ok()?;
    if !situation.live().contains(&true) {
        return None;
    }
    Conditions::of(&situation)
}
