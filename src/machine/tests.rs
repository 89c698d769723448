use num_rational::BigRational;
use proptest::prelude::*;

use super::rule::conditions::Conditions;
use super::*;
use crate::notation::ProblemText;
use crate::testing::{FLOORS, adic_problem, any_problem, machine, problem, real_problem, seeded};

fn started(parts: &str) -> Machine {
    machine(&problem(parts)).unwrap()
}

/// Makes a move by the plain rule alone.
fn make(machine: &mut Machine, chosen: Move) -> Result<(), Refusal> {
    machine
        .note(chosen, machine.decide().next)
        .map(|()| machine.catch_up())
}

/// Follows the rule, except where `whim` is 0 or 1, which reads x or y if it can.
fn wander(machine: &mut Machine, whim: u8) -> Option<Move> {
    let wanted = Side::BOTH
        .get(usize::from(whim))
        .filter(|&&side| machine.head(side).is_some());
    let chosen = wanted
        .map(|&side| Move::Read(side))
        .or(machine.decide().next.as_move())?;
    make(machine, chosen).unwrap();
    Some(chosen)
}

fn whims() -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec(0..6u8, 60)
}

fn goal(terms: usize) -> Goal {
    Goal {
        terms,
        patience: 200,
        settle: false,
    }
}

fn conditions(machine: &Machine) -> Option<Conditions> {
    Conditions::of(
        &machine
            .situation()
            .ok()
            .filter(|situation| situation.live() != [false; 2])?,
    )
}

/// Runs both paths side by side, and gives the share of decisions that were made on words, in percent.
fn compare_paths(text: &ProblemText, moves: usize) -> Option<usize> {
    let (mut plain, mut quick, mut on_words) = (machine(text)?, machine(text)?, 0);
    let mut runner = Runner::new(&mut quick);
    for _ in 0..moves {
        let expected = plain.decide().outlook();
        on_words += usize::from(runner.on_words().is_some());
        assert_eq!(
            runner.outlook(),
            expected,
            "{text:?} at {:?}",
            plain.progress()
        );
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
    #![proptest_config(seeded(400))]

    #[test]
    fn any_legal_order_gives_the_direct_expansion(text in any_problem(), whims in whims()) {
        let Some(mut machine) = machine(&text).filter(|machine| machine.truth.is_some()) else { return Err(TestCaseError::reject("no exact value")) };
        whims.into_iter().for_each(|whim| _ = wander(&mut machine, whim));
        let (mut truth, count) = (machine.truth.clone().unwrap(), machine.output().len());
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
        let Some(mut machine) = machine(&text).filter(|machine| machine.truth.is_some()) else { return Err(TestCaseError::reject("no exact value")) };
        machine.set_rule(Rule::Exact).unwrap();
        let outcome = machine.run(goal(12)).unwrap();
        // A rational input's digits can have a period too long to be found, and then a true stall has no proof.
        prop_assert!(!matches!(outcome.status, Status::Stalled(Stall::Unproven(StallKind::Slow)) | Status::Starved(_)));
    }

    #[test]
    fn the_conditions_carry_over(text in adic_problem(&["ruban", "browkin1", "browkin2", "mr", "schneider"]), whims in whims()) {
        let Some(mut machine) = machine(&text) else { return Err(TestCaseError::reject("refused")) };
        for whim in whims {
            let before = conditions(&machine);
            if let (Some(Move::Read(_)), Some(before), Some(after)) = (wander(&mut machine, whim), before, conditions(&machine)) {
                prop_assert!((0..2).all(|row| after.0[row].holds() || !before.0[row].holds()));
                prop_assert!(before.valuation().is_none() || before.valuation() == after.valuation());
            }
        }
    }

    #[test]
    fn the_exact_rule_outputs_whenever_the_valuation_rule_does(text in adic_problem(&["ruban", "browkin1", "browkin2", "mr", "schneider"]), whims in whims()) {
        let Some(mut machine) = machine(&text) else { return Err(TestCaseError::reject("refused")) };
        for whim in whims {
            if let output @ Next::Output(_) = machine.decide_under(Rule::Valuation).next {
                prop_assert_eq!(machine.decide_under(Rule::Exact).next, output);
            }
            wander(&mut machine, whim);
        }
    }

    #[test]
    fn the_entries_are_those_on_paper(text in any_problem(), whims in whims()) {
        let Some(mut machine) = machine(&text).filter(|m| *m.problem.source().field() != crate::number::Field::Complex) else { return Err(TestCaseError::reject("complex")) };
        let paper = |state: &State| [0, 1].map(|row| [0, 1, 2, 3].map(|column| state.entry(row, column).value().rational().unwrap()));
        let plain = |system: &crate::system::System, term: &Term| {
            let step = system.step(term);
            step.matrix.0.map(|row| row.map(|entry| BigRational::new(entry.re, step.den.clone())))
        };
        let mut expected = paper(machine.state());
        for whim in whims.into_iter().take(12) {
            let (problem, heads) = (machine.problem.clone(), Side::BOTH.map(|side| machine.head(side).cloned()));
            match wander(&mut machine, whim) {
                Some(Move::Read(side)) => {
                    let head = heads[side as usize].as_ref().unwrap();
                    let [zero, one] = [0, 1].map(|n| BigRational::from_integer(n.into()));
                    let last = [[zero.clone(), problem.source().centre(head).rational().unwrap()], [zero, one]];
                    let [[a, b], [c, d]] = if machine.is_live(side) { plain(problem.source(), head) } else { last };
                    for (row, (with, without)) in [0, 1].into_iter().flat_map(|row| side.columns().map(|pair| (row, pair))) {
                        let (u, v) = (&expected[row][with], &expected[row][without]);
                        [expected[row][with], expected[row][without]] = [u * &a + v * &c, u * &b + v * &d];
                    }
                }
                Some(_) => {
                    let [[a, b], [c, d]] = plain(problem.target(), machine.output().last().unwrap());
                    let (det, [top, bottom]) = (&a * &d - &b * &c, &mut expected);
                    for (n, m) in top.iter_mut().zip(bottom) {
                        [*n, *m] = [(&d * &*n - &b * &*m) / &det, (&a * &*m - &c * &*n) / &det];
                    }
                }
                None => break,
            }
            prop_assert_eq!(&paper(machine.state()), &expected);
        }
    }

    #[test]
    fn going_back_restores_the_state_exactly(text in any_problem(), whims in whims(), visits in prop::collection::vec(0..61usize, 12)) {
        let Some(mut machine) = machine(&text) else { return Err(TestCaseError::reject("refused")) };
        let mut seen = vec![(machine.progress(), machine.checkpoint(), machine.decide().outlook())];
        for whim in whims {
            wander(&mut machine, whim);
            seen.push((machine.progress(), machine.checkpoint(), machine.decide().outlook()));
        }
        for (progress, checkpoint, outlook) in visits.into_iter().map(|index| &seen[index]) {
            machine.seek(*progress, &[seen[30].1.clone()]);
            prop_assert_eq!((&machine.checkpoint(), &machine.decide().outlook()), (checkpoint, outlook));
        }
    }
}

/// Problems that often stall: periodic inputs under the valuation rule, and results that are too exact.
fn stalling_problem() -> impl Strategy<Value = ProblemText> {
    use prop::sample::select;
    let short = (
        -9..9,
        -9..9,
        select(vec![6, 14, 21, 24, 34]),
        select(FLOORS),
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
        let Some(mut machine) = machine(&text) else { return Err(TestCaseError::reject("refused")) };
        let Status::Stalled(stall @ Stall::Proven(_)) = machine.run(goal(30)).unwrap().status else { return Err(TestCaseError::reject("no stall")) };
        let mut runner = Runner::new(&mut machine);
        for _ in 0..1000 {
            let outlook = runner.outlook();
            prop_assert!(matches!(outlook.next, Next::Read(_)));
            runner.make(outlook.next.as_move().unwrap(), outlook.next).unwrap();
        }
        let outlook = runner.outlook();
        prop_assert_eq!(runner.stall(&outlook, PATIENCE).map(|later| (later.kind(), later.is_proven())), Some((stall.kind(), true)));
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn the_fast_path_makes_the_plain_decisions(text in prop_oneof![2 => adic_problem(FLOORS), 1 => real_problem()]) {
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

#[test]
fn the_worked_stall_has_the_numbers_of_its_table() {
    let mut machine = started("x/2 | sqrt(24) | | | | valuation");
    let mut rows = Vec::new();
    for _ in 0..=10 {
        let entries = [(0, 1), (0, 3), (1, 1), (1, 3)]
            .map(|(row, column)| machine.state().entry(row, column).value().to_string());
        let (conditions, gauge) = (conditions(&machine).unwrap(), machine.decide().gauge);
        let radius = if let Reason::Ball(ball) = machine.decide_under(Rule::Exact).reason {
            Some(ball.reach.radius)
        } else {
            None
        };
        rows.push((
            entries.join(" "),
            conditions.case(),
            conditions.valuation(),
            gauge.need.zip(gauge.known),
            radius,
        ));
        wander(&mut machine, 9);
    }
    assert_eq!(
        rows[0],
        ("1 0 0 2".into(), Case::Denominator, None, None, Some(1))
    );
    assert_eq!(
        rows[1],
        ("2 1 2 0".into(), Case::Good, Some(0), Some((1, 2)), Some(3))
    );
    assert_eq!(
        rows[3],
        (
            "-8/5 2 1 0".into(),
            Case::Good,
            Some(-1),
            Some((2, 2)),
            Some(3)
        )
    );
    assert_eq!(
        rows[9],
        (
            "12/5 1 -10 -5".into(),
            Case::Good,
            Some(-2),
            Some((3, 2)),
            Some(1)
        )
    );
    assert_eq!(
        rows[10],
        (
            "-83/25 12/5 13 -10".into(),
            Case::Good,
            Some(-2),
            Some((3, 2)),
            Some(3)
        )
    );
}

/// Luijsterburg's section 6.3: the first term of 3x is certain with the third term of x in view, and not before.
#[test]
fn the_exact_complex_example_takes_three_terms() {
    let mut machine = started("3x | sqrt(3) + sqrt(2)*i | | hurwitz");
    let moves: String = machine
        .run(goal(1))
        .unwrap()
        .moves
        .into_iter()
        .map(Move::letter)
        .collect();
    assert_eq!(
        (
            moves.as_str(),
            machine.output()[0].integer.to_string().as_str()
        ),
        ("xxo", "5+4i")
    );
}

fn stall_of(parts: &str) -> Option<(StallKind, bool)> {
    let Status::Stalled(stall) = started(parts).run(goal(20)).unwrap().status else {
        return None;
    };
    Some((stall.kind(), stall.is_proven()))
}

#[test]
fn a_stall_is_proven_only_where_the_inputs_never_end() {
    let long = format!("[2; -4/5{}]", ", 12/5, -9/5".repeat(150));
    assert_eq!(
        stall_of(&format!("x/2 | {long} | | | | valuation")),
        Some((StallKind::ShortDigits, false))
    );
    assert_eq!(
        stall_of(&format!("x - y | {long} | {long}")),
        Some((StallKind::Cancellation, false))
    );
    let prefix = format!("[1{}, ...]", ", 2".repeat(300));
    assert_eq!(
        stall_of(&format!("x*y | {prefix} | {prefix} | regular")),
        Some((StallKind::Boundary, false))
    );
    assert_eq!(
        stall_of("x/5^3000 | sqrt(19)"),
        Some((StallKind::Slow, false))
    );
}

#[test]
fn a_constant_cancels_against_itself() {
    assert_eq!(
        stall_of("x - y | pi | pi | regular"),
        Some((StallKind::Boundary, true))
    );
    assert_eq!(
        stall_of("x/y | e | 2e | nearest"),
        Some((StallKind::Boundary, true))
    );
    assert_eq!(
        stall_of("x - y | random(7) | random(7)"),
        Some((StallKind::Cancellation, true))
    );
    assert_eq!(
        stall_of("x - y | [(3+i)] | [(3+i)] | hurwitz"),
        Some((StallKind::Cancellation, true))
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
        assert_eq!(
            stall_of(parts),
            Some((StallKind::Boundary, true)),
            "{parts}"
        );
    }
    assert_eq!(
        crate::testing::expanded("pi*i + 1/2", "hurwitz", 2),
        "3i 2-i"
    );
}

#[test]
fn a_rational_with_a_long_period_is_known_to_be_endless() {
    assert_eq!(
        stall_of("x | 1/10007 | | digits | browkin1"),
        Some((StallKind::Cancellation, true))
    );
    assert_eq!(
        stall_of("x - y | -7^3000 | -7^3000 | ruban"),
        Some((StallKind::Cancellation, true))
    );
}

#[test]
fn schneider_stalls_on_a_last_term_and_refuses_a_fraction() {
    let mut machine = started("x*y | sqrt(6) | sqrt(6) | schneider");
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
    let late = started("x/5 | [2; -4/5, ...] | | browkin1 | schneider").run(goal(3));
    assert!(matches!(late, Err(ProblemError::NotIntegral(_))));
}

#[test]
fn a_division_by_zero_is_found_beside_a_prefix() {
    assert!(
        problem("y/(x - 3) | 3 | [1; 2/5, ...]")
            .read()
            .unwrap_err()
            .to_string()
            .contains("zero")
    );
}

#[test]
fn illegal_moves_are_refused_and_change_nothing() {
    let mut machine = started("x/2 | [2; ...] | | | | valuation");
    assert_eq!(make(&mut machine, Move::Output), Err(Refusal::NotCertain));
    assert_eq!(
        make(&mut machine, Move::Read(Side::Y)),
        Err(Refusal::NoInput(Side::Y))
    );
    assert_eq!(make(&mut machine, Move::Settle), Err(Refusal::NoExactValue));
    assert_eq!(machine.progress(), Progress::default());
    assert_eq!(
        [(); 2].map(|()| make(&mut machine, Move::Read(Side::X))),
        [Ok(()), Err(Refusal::Unknown(Side::X))]
    );
}
