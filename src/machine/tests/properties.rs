//! Properties of every problem, whatever the order of the reads.

use proptest::prelude::*;

use super::{MOVES, advance, conditions, forced_reads, goal, valid_machine};
use crate::machine::{
    Checkpoint, DecisionSummary, Goal, Machine, Move, Next, Progress, Rule, Stall, StallKind,
    Status,
};
use crate::system::{End, System, Term};
use crate::testing::{any_problem, problem_where, seeded};

fn has_valuation_rule(system: &System) -> bool {
    system.has_valuation_rule()
}

/// Everything observable about a position.
#[derive(Debug, PartialEq)]
struct Position {
    progress: Progress,
    checkpoint: Checkpoint,
    summary: DecisionSummary,
}

impl Position {
    fn of(machine: &Machine) -> Self {
        Self {
            progress: machine.progress(),
            checkpoint: machine.checkpoint(),
            summary: machine.decide().summary(),
        }
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_legal_order_gives_the_direct_expansion(text in any_problem(), reads in forced_reads()) {
        let mut machine = valid_machine(&text)?;
        prop_assume!(machine.exact().is_some());
        for read in reads {
            advance(&mut machine, read);
        }
        let mut exact = machine.exact.clone().unwrap();
        let count = machine.output().len();
        let mut expected = exact.take(count).to_vec();
        if exact.system().end() == End::Zero {
            // The machine may write leading zeros before it sees that the inputs have ended.
            expected.resize(count, Term::integer(0));
        }
        prop_assert_eq!(machine.output(), expected);
        prop_assert!(machine.decide().next != Next::Finished || exact.ends_within(count));
    }

    #[test]
    fn the_exact_rule_stops_only_for_a_reason(text in any_problem()) {
        let mut machine = valid_machine(&text)?;
        prop_assume!(machine.exact().is_some());
        machine.rule = Rule::Exact;
        // A wait can be long without a stall, as when a long run of 2s stands for one large term of
        // another system.
        let status = machine.run(Goal { patience: 5000, ..goal(12) }).unwrap().status;
        // A rational input's digits can have a period too long to find. A true stall is then
        // unproven, but its kind is still not `Slow`.
        prop_assert_ne!(&status, &Status::Stalled(Stall::Unproven(StallKind::Slow)));
        prop_assert!(!matches!(status, Status::Starved(_)));
    }

    #[test]
    fn the_conditions_carry_over(
        text in problem_where(has_valuation_rule),
        reads in forced_reads(),
    ) {
        let mut machine = valid_machine(&text)?;
        for read in reads {
            let before = conditions(&machine);
            let Some(Move::Read(_)) = advance(&mut machine, read) else {
                continue;
            };
            let Some((before, after)) = before.zip(conditions(&machine)) else {
                continue;
            };
            for (old, new) in before.0.iter().zip(&after.0) {
                prop_assert!(new.holds() || !old.holds());
            }
            if before.valuation().is_some() {
                prop_assert_eq!(after.valuation(), before.valuation());
            }
        }
    }

    #[test]
    fn the_exact_rule_outputs_whenever_the_valuation_rule_does(
        text in problem_where(has_valuation_rule),
        reads in forced_reads(),
    ) {
        let mut machine = valid_machine(&text)?;
        for read in reads {
            if let output @ Next::Output(_) = machine.decide_under(Rule::Valuation).next {
                prop_assert_eq!(machine.decide_under(Rule::Exact).next, output);
            }
            advance(&mut machine, read);
        }
    }

    #[test]
    fn going_back_restores_the_state_exactly(
        text in any_problem(),
        reads in forced_reads(),
        positions in prop::collection::vec(0..=MOVES, 12),
    ) {
        let mut machine = valid_machine(&text)?;
        let mut visited = vec![Position::of(&machine)];
        for read in reads {
            advance(&mut machine, read);
            visited.push(Position::of(&machine));
        }
        let halfway = [visited[MOVES / 2].checkpoint.clone()];
        for position in positions {
            machine.seek(visited[position].progress, halfway.iter());
            prop_assert_eq!(&Position::of(&machine), &visited[position]);
        }
    }
}
