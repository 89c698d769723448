//! Answers against direct computation, and bad steps.

use proptest::prelude::*;

use super::{Expected, Posed, Solution, check_steps, generated};
use crate::machine::Next;
use crate::report::position::Frame;
use crate::report::tests::advance;
use crate::session::{Ask, Opened, Question, Replay, Session};
use crate::testing::{any_network, any_problem, problem, seeded};

fn is_right(parts: &str, moves: usize, ask: &str, typed: &str) -> Result<bool, String> {
    let mut session = Session::new(problem(parts)).unwrap();
    advance(&mut session, moves);
    let question = Question::Machine(ask.parse().unwrap());
    let frame = Frame::of(&mut session.timeline);
    let solution = Solution::of(&question, &mut session.timeline, &frame)?;
    solution.check(&Posed::of(&question, &frame, None), typed)
}

const STALL: &str = "x/2 | sqrt(24) | | | | valuation";

#[test]
fn any_equal_spelling_is_right() {
    for typed in [
        "-8/5",
        "−1.6",
        " -16/10 ",
        "2/5 - 2",
        "t = -8*5^-1",
        r"-\frac{8}{5}",
    ] {
        assert_eq!(is_right(STALL, 3, "term", typed), Ok(true), "{typed}");
    }
    assert_eq!(is_right(STALL, 3, "term", "8/5"), Ok(false));
    for typed in ["∞", "inf", "Infinity"] {
        assert_eq!(is_right(STALL, 0, "v(b)", typed), Ok(true));
        assert_eq!(is_right(STALL, 0, "v(a)", typed), Ok(false));
    }
    for typed in ["1,6", "1/0", "8:5", "x"] {
        assert!(is_right(STALL, 3, "term", typed).is_err(), "{typed}");
    }
    for (typed, right) in [("x", true), ("Read X", true), ("(1)", true), ("out", false)] {
        assert_eq!(is_right(STALL, 0, "move", typed), Ok(right), "{typed}");
    }
    assert!(is_right("x + y | sqrt(6) | sqrt(11)", 1, "move", "read").is_err());
}

#[test]
fn the_answers_at_the_worked_stall_are_those_worked_by_hand() {
    // γ = (12/5·α + 1)/(-10α - 5) with the head -9/5, so a becomes 12/5·(-9/5) + 1.
    for (ask, answer) in [
        ("move", "read x"),
        ("case", "good"),
        ("need", "3"),
        ("a", "-83/25"),
        ("d", "-10"),
        ("v(c)", "1"),
        ("v(α)", "-1"),
        ("V(Gamma)", "-2"),
    ] {
        assert_eq!(is_right(STALL, 9, ask, answer), Ok(true), "{ask}");
    }
}

#[test]
fn a_bad_step_gets_its_line_and_its_cause() {
    for (step, cause) in [
        (
            "(at: 5)",
            "3:6: step 2: move 5 is past the end: the last is 4",
        ),
        ("(at: 0)", "3:6: steps go in order"),
        ("(at: 1, show: \"tape\")", "3:15: a pane is one of"),
        (
            "(at: 1, mark: \"e\")",
            "3:15: step 2: there is no `e` to mark",
        ),
        ("(at: 1, mark: \"u\")", "no `u` to mark"),
        ("(at: 1, mark: \"digit:99\")", "no `digit:99` to mark"),
        (
            "(at: 2, ask: \"term\")",
            "3:14: step 2: the question has no answer at move 2",
        ),
        ("(at: 2, ask: need)", "counts no digits"),
        ("(at: 2, ask: \"v(beta)\")", "no head"),
        ("(at: 2, ask: \"sum\")", "3:14: the machine can ask for"),
        (
            "(at: 2, choices: [a, b], right: 3)",
            "3:33: `right` is the number",
        ),
        ("(at: 2, choices: [a, b])", "3:1: `right` is the number"),
        ("(at: 2, ask: case, choices: [a, b], right: 1)", "not both"),
        ("(say: \"Where?\")", "3:1: the field `at` is missing"),
        ("(at: 2, text: \"\")", "there is no field `text`"),
    ] {
        let text = format!(
            "(version: 3, problem: (expression: x/2, x: sqrt(24), rule: valuation),\n\
             moves: xoxo, notes: {{0: \"A note.\"}}, steps: [(at: 1),\n{step}])"
        );
        let error = Opened::from_bytes("f", text.as_bytes()).and_then(|opened| {
            let script = opened.record.subject.script().unwrap().clone();
            let (mut session, _) = Replay::new(script).unwrap().finish();
            let checked = check_steps(&opened.record.notebook.steps, &mut session.timeline);
            checked.map_err(|error| opened.locate(&error))
        });
        let error = error.unwrap_err().to_string();
        assert!(error.contains(cause), "{step}: {error}");
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_generated_question_has_an_answer_and_a_term_is_right_as_it_is_printed(
        text in prop_oneof![any_problem(), any_network()],
    ) {
        let Ok(mut session) = Session::new(text) else { return Ok(()) };
        advance(&mut session, 16);
        let timeline = &mut session.timeline;
        for position in 0..=timeline.len() {
            timeline.seek(position);
            timeline.set_focus(timeline.moments()[position].due);
            let frame = Frame::of(timeline);
            if let Some(ask) = generated(&frame, position) {
                let solved = Solution::of(&Question::Machine(ask), timeline, &frame);
                prop_assert!(solved.is_ok(), "{} at {}: {:?}", ask, position, solved);
            }
            if let Next::Output(term) = &frame.decision.next {
                let question = Question::Machine(Ask::Term);
                let solution = Solution::of(&question, timeline, &frame).unwrap();
                prop_assert!(matches!(solution.expected, Expected::Numbers(_)));
                let printed = timeline.machine().problem().target().show(term);
                let posed = Posed::of(&question, &frame, None);
                prop_assert_eq!(solution.check(&posed, &printed), Ok(true), "{}", printed);
            }
        }
    }
}
