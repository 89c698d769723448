//! Tests that the fast path agrees with the plain rules, decision by decision.

use proptest::prelude::*;

use crate::machine::{Move, Runner, Side};
use crate::notation::ProblemText;
use crate::testing::{any_problem, machine, problem, seeded};

/// How much of the fast path a run has used.
#[derive(Debug)]
struct Coverage {
    /// The share of decisions that windows made, in percent.
    on_windows: usize,
    /// The most windows that were nested at once, around the word.
    depth: usize,
}

/// Runs both paths side by side. Every `force_every` moves, x is read whatever the rule says.
fn compare_paths(text: &ProblemText, moves: usize, force_every: usize) -> Option<Coverage> {
    let mut plain = machine(text)?;
    let mut fast = machine(text)?;
    let mut runner = Runner::new(&mut fast);
    let mut on_windows = 0;
    let mut depth = 0;
    for count in 1..=moves {
        let expected = plain.decide().summary();
        if runner.decide_on_windows().is_some() {
            on_windows += 1;
        }
        depth = depth.max(runner.depth());
        let progress = plain.progress();
        assert_eq!(runner.decide(), expected, "{text:?} at {progress:?}");
        let Some(mut chosen) = expected.next.as_move() else {
            break;
        };
        if count.is_multiple_of(force_every) && plain.head(Side::X).is_some() {
            chosen = Move::Read(Side::X);
        }
        runner.make(chosen, expected.next.clone()).unwrap();
        plain.record(chosen, expected.next).unwrap();
    }
    assert_eq!(runner.machine().state(), plain.state(), "{text:?}");
    Some(Coverage {
        on_windows: 100 * on_windows / moves,
        depth,
    })
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn the_fast_path_makes_the_plain_decisions(
        text in any_problem(),
        force_every in prop_oneof![3 => Just(usize::MAX), 1 => 2..40usize],
    ) {
        prop_assume!(compare_paths(&text, 400, force_every).is_some());
    }
}

#[test]
fn nested_windows_make_nearly_all_decisions_of_a_long_run() {
    for parts in [
        "(3x+1)/(x+2) | sqrt(19)",
        "x*y + x | sqrt(6) | sqrt(11)",
        "x*y + x | random(1) | random(2) | mr | browkin2 | exact",
        "x + y | sqrt(2) | sqrt(3) | regular",
        "x*y | pi | pi | nearest",
        "x/2 | sqrt(17) | | ruban:2",
        "x*y + x | sqrt(6) | sqrt(11) | digits",
        "x*y | sqrt(7) | sqrt(13) | afs:9/4",
        "x*y + x | sqrt(6) | sqrt(11) | schneider",
        "x + y | sqrt(2) | sqrt(3)*i | hurwitz",
        "x*y | pi + i | pi + i | hurwitz",
        "x/y | random(1) | random(2) | browkin1:1000003",
    ] {
        let coverage = compare_paths(&problem(parts), 4000, usize::MAX).unwrap();
        assert!(coverage.on_windows >= 95, "{parts}: {coverage:?}");
        assert!(coverage.depth >= 3, "{parts}: {coverage:?}");
    }
}

#[test]
fn windows_of_many_words_decide_on_long_real_terms() {
    for system in ["regular", "nearest"] {
        let text = problem(&format!("x + y | [0; (2^40, 3)] | sqrt(3) | {system}"));
        let coverage = compare_paths(&text, 3000, usize::MAX).unwrap();
        assert!(coverage.on_windows >= 80, "{system}: {coverage:?}");
    }
}
