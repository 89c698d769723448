//! What holds of every problem, whatever the order of the reads.

use proptest::prelude::*;

use super::{WHIMS, accepted, conditions, goal, wander, whims};
use crate::machine::{
    Checkpoint, Goal, Machine, Move, Next, Outlook, Progress, Rule, Stall, StallKind, Status,
};
use crate::system::{End, System, Term};
use crate::testing::{any_problem, problem_where, seeded};

fn has_valuation_rule(system: &System) -> bool {
    system.has_valuation_rule()
}

/// All that can be seen of a position.
#[derive(Debug, PartialEq)]
struct Visit {
    progress: Progress,
    checkpoint: Checkpoint,
    outlook: Outlook,
}

impl Visit {
    fn of(machine: &Machine) -> Self {
        Self {
            progress: machine.progress(),
            checkpoint: machine.checkpoint(),
            outlook: machine.decide().outlook(),
        }
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_legal_order_gives_the_direct_expansion(text in any_problem(), whims in whims()) {
        let mut machine = accepted(&text)?;
        prop_assume!(machine.exact().is_some());
        for whim in whims {
            wander(&mut machine, whim);
        }
        let mut truth = machine.truth.clone().unwrap();
        let count = machine.output().len();
        let mut expected = truth.take(count).to_vec();
        if truth.system().end() == End::Zero {
            // The machine may write leading zeros before it sees that the inputs have ended.
            expected.resize(count, Term::integer(0));
        }
        prop_assert_eq!(machine.output(), expected);
        prop_assert!(machine.decide().next != Next::Finished || truth.ends_within(count));
    }

    #[test]
    fn the_exact_rule_stops_only_for_a_reason(text in any_problem()) {
        let mut machine = accepted(&text)?;
        prop_assume!(machine.exact().is_some());
        machine.set_rule(Rule::Exact).unwrap();
        // Where a term says little, as in a long run of 2s that stands for one large term of
        // another system, an honest wait is long.
        let status = machine.run(Goal { patience: 5000, ..goal(12) }).unwrap().status;
        // A rational input's digits can have a period too long to be found, and then a true stall
        // has no proof. It still has its kind.
        prop_assert_ne!(&status, &Status::Stalled(Stall::Unproven(StallKind::Slow)));
        prop_assert!(!matches!(status, Status::Starved(_)));
    }

    #[test]
    fn the_conditions_carry_over(text in problem_where(has_valuation_rule), whims in whims()) {
        let mut machine = accepted(&text)?;
        for whim in whims {
            let before = conditions(&machine);
            let Some(Move::Read(_)) = wander(&mut machine, whim) else {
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
        whims in whims(),
    ) {
        let mut machine = accepted(&text)?;
        for whim in whims {
            if let output @ Next::Output(_) = machine.decide_under(Rule::Valuation).next {
                prop_assert_eq!(machine.decide_under(Rule::Exact).next, output);
            }
            wander(&mut machine, whim);
        }
    }

    #[test]
    fn going_back_restores_the_state_exactly(
        text in any_problem(),
        whims in whims(),
        positions in prop::collection::vec(0..=WHIMS, 12),
    ) {
        let mut machine = accepted(&text)?;
        let mut visits = vec![Visit::of(&machine)];
        for whim in whims {
            wander(&mut machine, whim);
            visits.push(Visit::of(&machine));
        }
        let halfway = [visits[WHIMS / 2].checkpoint.clone()];
        for position in positions {
            machine.seek(visits[position].progress, halfway.iter());
            prop_assert_eq!(&Visit::of(&machine), &visits[position]);
        }
    }
}
