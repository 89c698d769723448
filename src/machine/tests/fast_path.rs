//! The fast path against the plain rules, decision by decision.

use proptest::prelude::*;

use crate::machine::Runner;
use crate::notation::ProblemText;
use crate::testing::{any_problem, machine, problem, seeded};

/// Runs both paths side by side, and gives the share of decisions that were made on words, in
/// percent.
fn compare_paths(text: &ProblemText, moves: usize) -> Option<usize> {
    let mut plain = machine(text)?;
    let mut quick = machine(text)?;
    let mut runner = Runner::new(&mut quick);
    let mut on_words = 0;
    for _ in 0..moves {
        let expected = plain.decide().outlook();
        if runner.on_windows().is_some() {
            on_words += 1;
        }
        let progress = plain.progress();
        assert_eq!(runner.outlook(), expected, "{text:?} at {progress:?}");
        let Some(chosen) = expected.next.as_move() else {
            break;
        };
        runner.make(chosen, expected.next.clone()).unwrap();
        plain.note(chosen, expected.next).unwrap();
        plain.catch_up();
    }
    assert_eq!(runner.machine().state(), plain.state(), "{text:?}");
    Some(100 * on_words / moves)
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn the_fast_path_makes_the_plain_decisions(
        text in any_problem(),
    ) {
        prop_assume!(compare_paths(&text, 400).is_some());
    }
}

#[test]
fn the_fast_path_makes_nearly_all_decisions_of_a_long_run() {
    for parts in [
        "(3x+1)/(x+2) | sqrt(19)",
        "x*y + x | sqrt(6) | sqrt(11)",
        "x + y | sqrt(2) | sqrt(3) | regular",
        "x*y | pi | pi | nearest",
        "x/2 | sqrt(17) | | ruban:2",
    ] {
        assert!(
            compare_paths(&problem(parts), 2000).unwrap() >= 95,
            "{parts}"
        );
    }
}
