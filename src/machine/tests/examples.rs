//! Worked examples, and problems and moves that must be refused.

use super::{advance, conditions, goal, machine_of, make};
use crate::machine::column::{ALPHA, ONE};
use crate::machine::{Case, Machine, Move, MoveError, Progress, Reason, Rule, Side};
use crate::testing::problem;

/// Formats a state (aα + b)/(cα + d) as `a b c d`.
fn entries(machine: &Machine) -> String {
    let entry = |(row, column)| machine.state().entry(row, column).value().to_string();
    [(0, ALPHA), (0, ONE), (1, ALPHA), (1, ONE)]
        .map(entry)
        .join(" ")
}

fn exact_radius(machine: &Machine) -> Option<i64> {
    match machine.decide_under(Rule::Exact).reason {
        Reason::Ball(ball) => Some(ball.precision.radius),
        _ => None,
    }
}

#[test]
fn the_worked_stall_has_the_numbers_of_its_table() {
    let after = |moves: usize| {
        let mut machine = machine_of("x/2 | sqrt(24) | | | | valuation");
        for _ in 0..moves {
            advance(&mut machine, None);
        }
        machine
    };
    let start = after(0);
    assert_eq!(entries(&start), "1 0 0 2");
    assert_eq!(conditions(&start).unwrap().case(), Case::Denominator);
    assert_eq!(conditions(&start).unwrap().valuation(), None);
    assert_eq!(start.decide().metrics.need, None);
    assert_eq!(exact_radius(&start), Some(1));

    for (moves, state, valuation, need, radius) in [
        (1, "2 1 2 0", 0, 1, 3),
        (3, "-8/5 2 1 0", -1, 2, 3),
        (9, "12/5 1 -10 -5", -2, 3, 1),
        (10, "-83/25 12/5 13 -10", -2, 3, 3),
    ] {
        let machine = after(moves);
        let conditions = conditions(&machine).unwrap();
        let metrics = machine.decide().metrics;
        assert_eq!(entries(&machine), state);
        assert_eq!(conditions.case(), Case::Good, "{state}");
        assert_eq!(conditions.valuation(), Some(valuation), "{state}");
        assert_eq!(metrics.need, Some(need), "{state}");
        assert_eq!(metrics.known, Some(2), "{state}");
        assert_eq!(exact_radius(&machine), Some(radius), "{state}");
    }
}

/// Luijsterburg's section 6.3: the first term of 3x is certain with the third term of x in view,
/// and not before.
#[test]
fn the_exact_complex_example_takes_three_terms() {
    let mut machine = machine_of("3x | sqrt(3) + sqrt(2)*i | | hurwitz");
    let outcome = machine.run(goal(1)).unwrap();
    let moves: String = outcome
        .moves
        .into_iter()
        .map(|made| made.made.letter())
        .collect();
    assert_eq!(moves, "xxo");
    assert_eq!(machine.output()[0].number().to_string(), "5+4i");
}

#[test]
fn a_division_by_zero_is_found_beside_a_prefix() {
    let error = problem("y/(x - 3) | 3 | [1; 2/5, ...]").read().unwrap_err();
    assert!(error.to_string().contains("zero"));
}

#[test]
fn illegal_moves_are_refused_and_change_nothing() {
    let mut machine = machine_of("x/2 | [2; ...] | | | | valuation");
    let [read_x, read_y] = Side::BOTH.map(Move::Read);
    assert_eq!(make(&mut machine, Move::Output), Err(MoveError::NotCertain));
    assert_eq!(
        make(&mut machine, read_y),
        Err(MoveError::NoInput(machine.head_name(Side::Y)))
    );
    assert_eq!(
        make(&mut machine, Move::Settle),
        Err(MoveError::NoExactValue)
    );
    assert_eq!(machine.progress(), Progress::default());
    assert_eq!(make(&mut machine, read_x), Ok(()));
    assert_eq!(
        make(&mut machine, read_x),
        Err(MoveError::Unknown(machine.head_name(Side::X)))
    );
}
