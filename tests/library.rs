//! The public library, as a script uses it.

use gosper_workbench::{
    BigRational, Choice, ErrorKind, Machine, Move, Problem, Reason, Status, Term,
};

fn worked_stall() -> Machine {
    let problem = Problem::new("x/2").x("sqrt(24)").valuation_rule();
    let mut machine = problem.start().unwrap();
    machine.run(9).unwrap();
    machine
}

fn texts(terms: impl Iterator<Item = Term>) -> Vec<String> {
    terms.map(|term| term.to_string()).collect()
}

#[test]
fn the_worked_stall_is_seen_as_numbers() {
    let machine = worked_stall();
    let state = machine.state();
    assert_eq!(machine.position(), 9);
    assert_eq!(state.rows[0][0].re, BigRational::new(12.into(), 5.into()));
    assert_eq!(state.rows[1][1].to_string(), "-5");
    let valuations = [vec![Some(-1), Some(0)], vec![Some(1), Some(1)]];
    assert_eq!(state.valuations, Some(valuations));
    assert!(
        state
            .conditions
            .is_some_and(|both| both.numerator && both.denominator)
    );

    let decision = machine.decision();
    assert_eq!(
        (decision.choice, decision.reason),
        (Some(Choice::ReadX), Reason::Digits)
    );
    assert_eq!((decision.need, decision.known), (Some(3), Some(2)));
}

#[test]
fn a_chosen_move_is_made_or_refused_and_can_be_taken_back() {
    let mut machine = worked_stall();
    let before = machine.state();
    assert_eq!(
        machine.make(Choice::Output).unwrap_err().kind(),
        ErrorKind::IllegalMove
    );
    assert_eq!(machine.make(Choice::ReadX), Ok(Move::ReadX));
    assert_eq!(
        machine.make(Choice::Settle),
        Ok(Move::Settle(Some("-16/25".into())))
    );
    assert_eq!(machine.run(7), Ok(Status::Enough));
    while machine.position() > 9 {
        assert!(machine.back());
    }
    assert_eq!((machine.state(), machine.terms().len()), (before, 4));
}

#[test]
fn a_long_run_of_a_network_goes_back_all_the_way() {
    let problem = Problem::new("x + y + z").x("sqrt(2)").y("sqrt(3)").z("1/7");
    let mut machine = problem.system("regular").start().unwrap();
    machine.run(3).unwrap();
    let early = (machine.position(), machine.state(), machine.decision());
    machine.run(1000).unwrap();
    assert!(machine.position() > 4500);
    while machine.position() > early.0 {
        machine.back();
    }
    assert_eq!(
        (machine.position(), machine.state(), machine.decision()),
        early
    );
    while machine.back() {}
    assert_eq!(machine.position(), 0);
}

#[test]
fn the_terms_are_an_iterator_that_ends_at_a_stall() {
    let mut machine = worked_stall();
    assert_eq!(texts(machine.outputs()), ["1", "-8/5", "6/5", "7/5"]);
    let mut pairs = Problem::new("x")
        .x("6")
        .system("schneider")
        .start()
        .unwrap();
    let first = pairs.outputs().next().unwrap();
    assert_eq!(
        (first.value.to_string(), first.exponent),
        ("1".into(), Some(1))
    );
    let mut complex = Problem::new("x")
        .x("2 - i/3")
        .system("hurwitz")
        .start()
        .unwrap();
    let second = complex.outputs().nth(1).unwrap().value;
    assert_eq!(
        (second.to_string(), second.im.to_string()),
        ("3i".into(), "3".into())
    );
}

#[test]
fn an_error_has_a_kind_and_a_place() {
    for (x, kind, bytes) in [
        ("1 + sqrt(2)", ErrorKind::Input, 4..11),
        ("3 + 1/0", ErrorKind::DivisionByZero, 4..7),
        ("9^9^9", ErrorKind::Limit, 0..5),
    ] {
        let error = Problem::new("x").x(x).start().unwrap_err();
        let place = error.place().unwrap();
        assert_eq!(
            (error.kind(), place.part, &place.bytes),
            (kind, "x", &bytes)
        );
    }
    let error = Problem::new("1/x").x("0").start().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::DivisionByZero);
}
