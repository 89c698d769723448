//! Tests of the kinds of stall, and of when they are proven.

use proptest::prelude::*;
use proptest::sample::select;

use super::{goal, machine_of, valid_machine};
use crate::machine::{
    Goal, Next, PATIENCE, ProblemError, Proof, Runner, Stall, StallKind, Status, Vanishing,
};
use crate::notation::ProblemText;
use crate::testing::{expanded, problem, seeded};

/// Problems that often stall: periodic inputs under the valuation rule, rational results of
/// irrational inputs, and complex results on the edge of a cell.
fn stalling_problem() -> impl Strategy<Value = ProblemText> {
    let short = (
        -9..9,
        -9..9,
        select(vec![6, 14, 21, 24, 34]),
        select(vec!["ruban", "browkin1", "browkin2", "mr"]),
    )
        .prop_map(|(a, b, m, name)| format!("[{a},1;{b},7]|sqrt({m})||{name}||valuation"));
    let names = select(vec![
        "ruban",
        "browkin1",
        "mr",
        "schneider",
        "regular",
        "nearest",
        "hurwitz",
    ]);
    let exact = (0..9, 1..5, select(vec![6, 11, 19]), names)
        .prop_map(|(a, b, m, name)| format!("(x*y + {a})/{b}|sqrt({m})|sqrt({m})|{name}"));
    let edge = (-5..5, 2..8).prop_map(|(a, d)| format!("3x|({a} + 1/2 + sqrt({d})*i)/3||hurwitz"));
    prop_oneof![4 => short, 3 => exact, 1 => edge].prop_map(|parts| problem(&parts))
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_proven_stall_is_still_there_a_thousand_reads_later(text in stalling_problem()) {
        let mut machine = valid_machine(&text)?;
        let Status::Stalled(stall @ Stall::Proven(_)) = machine.run(goal(30)).unwrap().status else {
            return Err(TestCaseError::reject("no stall"));
        };
        let mut runner = Runner::new(&mut machine);
        for _ in 0..1000 {
            let summary = runner.decide();
            prop_assert!(matches!(summary.next, Next::Read(_)));
            runner.make(summary.next.as_move().unwrap(), summary.next).unwrap();
        }
        let summary = runner.decide();
        let later = runner.machine_mut().stall(&summary, PATIENCE).unwrap();
        prop_assert!(later.is_proven());
        prop_assert_eq!(later.kind(), stall.kind());
    }
}

fn stall_of(parts: &str) -> Option<Stall> {
    match machine_of(parts).run(goal(20)).unwrap().status {
        Status::Stalled(stall) => Some(stall),
        _ => None,
    }
}

#[track_caller]
fn assert_proven(parts: &str, kind: StallKind) {
    let stall = stall_of(parts).expect(parts);
    assert!(stall.is_proven(), "{parts}");
    assert_eq!(stall.kind(), kind, "{parts}");
}

#[track_caller]
fn assert_unproven(parts: &str, kind: StallKind) {
    assert_eq!(stall_of(parts), Some(Stall::Unproven(kind)), "{parts}");
}

#[test]
fn a_stall_is_proven_only_where_the_inputs_never_end() {
    let long = format!("[2; -4/5{}]", ", 12/5, -9/5".repeat(150));
    assert_unproven(
        &format!("x/2 | {long} | | | | valuation"),
        StallKind::ShortDigits,
    );
    assert_unproven(&format!("x - y | {long} | {long}"), StallKind::Cancellation);
    let prefix = format!("[1{}, ...]", ", 2".repeat(300));
    assert_unproven(
        &format!("x*y | {prefix} | {prefix} | regular"),
        StallKind::Boundary,
    );
    assert_unproven("x/5^3000 | sqrt(19)", StallKind::Slow);
}

#[test]
fn a_constant_cancels_against_itself() {
    assert_proven("x - y | pi | pi | regular", StallKind::Boundary);
    assert_proven("x/y | e | 2e | nearest", StallKind::Boundary);
    assert_proven("x - y | random(7) | random(7)", StallKind::Cancellation);
    assert_proven(
        "x - y | [(3+i)] | [(3+i)] | hurwitz",
        StallKind::Cancellation,
    );
    assert_eq!(stall_of("x - y | pi | e | regular"), None);
}

#[test]
fn a_constant_can_lie_on_a_complex_edge() {
    for parts in [
        "x + y | e | i/2 | hurwitz",
        "i*x + 1/2 | pi | | hurwitz",
        "x | 1/(pi*i + 5/2) | | hurwitz",
    ] {
        assert_proven(parts, StallKind::Boundary);
    }
    assert_eq!(expanded("pi*i + 1/2", "hurwitz", 2), "3i 2-i");
}

#[test]
fn a_rational_with_a_long_period_is_known_to_be_endless() {
    assert_proven("x | 1/10007 | | digits | browkin1", StallKind::Cancellation);
    assert_proven("x - y | -7^3000 | -7^3000 | ruban", StallKind::Cancellation);
}

#[test]
fn schneider_stalls_on_a_last_term_and_refuses_a_fraction() {
    let mut machine = machine_of("x*y | sqrt(6) | sqrt(6) | schneider");
    let outcome = machine
        .run(Goal {
            settle: true,
            ..goal(9)
        })
        .unwrap();
    assert_eq!(
        machine.problem.target().show_all(machine.output()),
        ["1:1", "1"]
    );
    assert!(matches!(
        outcome.settled,
        Some(Stall::Proven(Proof::Cancellation(Vanishing::Difference(_))))
    ));
    let late = machine_of("x/5 | [2; -4/5, ...] | | browkin1 | schneider").run(goal(3));
    assert!(matches!(late, Err(ProblemError::NoExpansion(_))));
}
