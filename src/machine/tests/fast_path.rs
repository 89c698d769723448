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

#[test]
fn windows_decide_on_ties_and_in_composite_bases() {
    for parts in [
        "x + y | sqrt(2) | sqrt(2)*i | hurwitz",
        "x*y | pi + i | pi - i | hurwitz",
        "x*y + x | 1/7 | 2/23 | digits:10",
        "(x + 1)/(y + 2) | -5/77 | 3/13 | digits:12",
        "x*y | 1/49 | 5/11 | afs:-30/7",
        "x/y | 1/70 | 20/23 | digits:10 | digits:100 | exact",
    ] {
        let coverage = compare_paths(&problem(parts), 3000, usize::MAX).unwrap();
        assert!(coverage.on_windows >= 90, "{parts}: {coverage:?}");
    }
}

#[test]
fn a_long_constant_is_expanded_on_windows_up_to_its_very_end() {
    for system in [
        "regular",
        "nearest",
        "hurwitz",
        "browkin2",
        "ruban",
        "schneider",
        "digits",
    ] {
        for factor in ["7^900/3^1500", "7^900", "3^1500 + 5^2000"] {
            let text = problem(&format!("x*({factor}) | 2 | | {system}"));
            let coverage = compare_paths(&text, 4000, usize::MAX).unwrap();
            let is_long = factor.contains('/') && system != "ruban";
            assert!(
                coverage.on_windows >= 15 || !is_long,
                "{system}: {coverage:?}"
            );
        }
    }
}
