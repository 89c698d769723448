//! The branches of a session in its file.

use super::{record_of, script};
use crate::session::record::move_text;
use crate::session::{Opened, Replay, Subject};

const FROZEN: &str = include_str!("../../../tests/sessions/version-2-branches.ron");

#[test]
fn the_frozen_branches_open_whole_and_are_written_as_they_were() {
    let record = record_of(FROZEN);
    assert_eq!(record.to_string(), FROZEN);
    assert_eq!(record.branches.numbers(), [0, 1, 2]);
    for (number, moves, notes) in [(0, "xoxoxoxoxxx", 2), (1, "xoxoxoxoxo", 1), (2, "xo", 0)] {
        let line = record.on_branch(number).unwrap();
        let (session, error) = Replay::new(script(&line)).unwrap().finish();
        assert_eq!(error, None);
        assert_eq!(move_text(session.timeline.moves()), moves);
        assert_eq!(line.notebook.steps.notes().len(), notes);
        assert_eq!(session.breakpoints.len(), 1);
    }
    assert_eq!(record.on_branch(3), None);
}

#[test]
fn a_file_holds_the_same_lines_whichever_is_current() {
    let mut record = record_of(FROZEN);
    if let Subject::Machine(script) = &mut record.subject {
        script.terms.clear();
    }
    for number in record.branches.numbers() {
        let saved = record.on_branch(number).unwrap().to_string();
        assert_eq!(record_of(&saved).on_branch(1).unwrap(), record);
    }
}

#[test]
fn a_branch_may_give_another_plan_for_the_same_problem() {
    let record = record_of(
        r#"(version: 2, problem: (expression: "x + y + z", x: 1, y: 2, z: 3),
            plan: "u = x + y; u + z", branches: {1: (plan: "v = y + z; v + x"), 2: ()})"#,
    );
    let plan = |number| script(&record.on_branch(number).unwrap()).plan.unwrap();
    assert_eq!([1, 2].map(plan), ["v = y + z; v + x", "u = x + y; u + z"]);
}

#[test]
fn a_branch_that_cannot_be_is_refused_at_its_place() {
    for (from, to, message) in [
        (
            "shared: 9",
            "shared: 11",
            "a:13:12: the current line has only 10 moves",
        ),
        (
            "branch: 1",
            "branch: 2",
            "a:22:12: 2 is the number of the current line",
        ),
    ] {
        let text = FROZEN.replace(from, to);
        let error = Opened::from_bytes("a", text.as_bytes())
            .unwrap_err()
            .to_string();
        assert!(error.starts_with(message), "{error}");
    }
}
