//! The machine against direct expansion, against arithmetic on paper, and against worked examples.

mod examples;
mod fast_path;
mod on_paper;
mod properties;
mod stalls;

use proptest::prelude::*;

use super::rule::conditions::Conditions;
use super::{Goal, Machine, Move, Refusal, Side};
use crate::notation::ProblemText;
use crate::testing::{machine, problem};

fn started(parts: &str) -> Machine {
    machine(&problem(parts)).unwrap()
}

/// The machine of a random problem. A problem that is refused is no case.
fn accepted(text: &ProblemText) -> Result<Machine, TestCaseError> {
    machine(text).ok_or_else(|| TestCaseError::reject("refused"))
}

/// Makes a move by the plain rule alone.
fn make(machine: &mut Machine, chosen: Move) -> Result<(), Refusal> {
    machine.note(chosen, machine.decide().next)
}

/// An input to read whatever the rule says, or `None` to follow the rule.
type Whim = Option<Side>;

const WHIMS: usize = 60;

fn whims() -> impl Strategy<Value = Vec<Whim>> {
    let whim = prop_oneof![1 => Just(Some(Side::X)), 1 => Just(Some(Side::Y)), 4 => Just(None)];
    prop::collection::vec(whim, WHIMS)
}

/// Follows the whim if its input has a head, and otherwise the rule.
fn wander(machine: &mut Machine, whim: Whim) -> Option<Move> {
    let chosen = match whim {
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
