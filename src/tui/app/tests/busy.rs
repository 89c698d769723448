//! The workbench while work that will not end soon is going on.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};

use super::{Bench, STALL};
use crate::testing::problem;
use crate::tui::opening::Source;

/// A value whose first term takes minutes.
const SLOW: &str = "sqrt(6)/5^1500000";

#[test]
fn the_form_takes_keys_while_it_checks() {
    let mut bench = Bench::new();
    bench.keys("nx⇥").hurry(SLOW).until("Checking…");
    bench.hurry(" + 1").shows("5^1500000 + 1");
    bench.control('u').keys("√6").shows("Ready");
}

#[test]
fn a_form_that_was_submitted_unchecked_can_be_left() {
    let mut bench = Bench::new();
    bench
        .keys("nx⇥")
        .hurry(SLOW)
        .hurry("⏎")
        .until("Press Esc to stop");
    bench
        .hurry("⎋")
        .shows(SLOW)
        .hides("Press Esc to stop")
        .keys("⎋")
        .shows("Lessons");
}

#[test]
fn the_first_screen_can_be_stopped_or_quit() {
    let opening = || Bench::starting(Some(Source::Problem(problem(&format!("x | {SLOW}")))));
    opening()
        .until("Opening… Press Esc to stop")
        .keys("⎋")
        .shows("Stopped")
        .shows("Lessons");
    assert!(opening().until("Opening…").keys("q").has_quit());
    opening().until("Opening…").control('c').shows("Stopped");
}

#[test]
fn a_run_that_is_stopped_keeps_its_moves() {
    let mut bench = Bench::on("x*y + x | sqrt(6) | sqrt(11)");
    bench
        .hurry(":1000000⏎")
        .until("Running: move")
        .keys("⎋")
        .shows("Stopped.")
        .hides("of 0");
    bench
        .keys("⇱→")
        .shows("move 1 of")
        .keys("sa⏎")
        .restart()
        .keys("↑⏎a.ron⏎")
        .shows("move 1 of");
}

#[test]
fn quitting_during_a_run_asks_about_its_moves() {
    let mut bench = Bench::on("x*y + x | sqrt(6) | sqrt(11)");
    bench
        .hurry(":1000000⏎")
        .until("Running: move")
        .hurry("→→")
        .keys("q")
        .shows("unsaved work");
    assert!(bench.keys("y").has_quit());
}

#[test]
fn a_session_that_went_down_with_its_job_is_made_again() {
    let mut bench = Bench::on("x/2 | [2; -4/5, ...]");
    let below_header = |bench: &mut Bench| bench.screen().split_once('\n').unwrap().1.to_string();
    let before = below_header(bench.keys("c⎋"));
    bench.lose_session();
    assert_eq!(
        below_header(bench.keys("sa⏎").shows("Saved").keys("←→")),
        before
    );
}

#[test]
fn keys_typed_during_long_work_are_not_lost() {
    let mut bench = Bench::on("x*y + x | sqrt(6) | sqrt(11)");
    bench
        .hurry(":9000⏎←nA quick note⏎")
        .wait()
        .shows("move 8,999 of 9,000")
        .shows("A quick note");
}

#[test]
fn a_key_with_control_answers_no_question() {
    let mut bench = Bench::on(STALL);
    bench
        .keys("→q")
        .control('y')
        .control('s')
        .control('n')
        .shows("Quit without saving?");
    assert!(!bench.has_quit());
}

#[test]
fn a_character_typed_with_alt_gr_is_that_character() {
    let alt_gr = |c| {
        Event::Key(KeyEvent::new(
            KeyCode::Char(c),
            KeyModifiers::CONTROL | KeyModifiers::ALT,
        ))
    };
    let mut bench = Bench::lesson("worked-stall");
    bench
        .send(alt_gr(']'))
        .shows("move 9 of")
        .send(alt_gr('['))
        .shows("move 0 of");
    bench.keys("T").send(alt_gr('€')).keys("⏎").shows("€");
    assert!(!bench.send(alt_gr('q')).has_quit());
}
