//! The workbench while a job is running.

use crossterm::event::KeyModifiers;

use super::{Bench, STALL, key_with};
use crate::job::pause::{Pause, Point};
use crate::testing::problem;
use crate::tui::document::open::Source;

#[test]
fn the_form_takes_keys_while_it_checks() {
    let mut bench = Bench::new();
    bench.keys("nx⇥");
    let pause = Pause::at(Point::Start);
    bench.hurry("sqrt(11)").until("Checking…");
    bench.hurry(" + 1").shows("sqrt(11) + 1");
    pause.exempt_new_jobs();
    bench.control('u').keys("√6").shows("Ready");
}

#[test]
fn a_form_that_was_submitted_unchecked_can_be_left() {
    let mut bench = Bench::new();
    bench.keys("nx⇥");
    let pause = Pause::at(Point::Start);
    bench.hurry("sqrt(11)⏎").until_paused(&pause);
    bench
        .hurry("⎋")
        .shows("sqrt(11)")
        .hides("Press Esc to stop")
        .keys("⎋")
        .shows("Lessons");
}

#[test]
fn the_first_screen_can_be_stopped_or_quit() {
    let while_opening = |act: fn(&mut Bench)| {
        let pause = Pause::at(Point::Start);
        let mut bench = Bench::starting(Some(Source::Problem(problem(STALL))));
        act(bench.until_paused(&pause).shows("Opening…"));
    };
    while_opening(|bench| _ = bench.keys("⎋").shows("Stopped").shows("Lessons"));
    while_opening(|bench| assert!(bench.keys("q").has_quit()));
    while_opening(|bench| _ = bench.control('c').shows("Stopped"));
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
    let pause = Pause::at(Point::Start);
    bench.hurry(":90⏎←nA quick note⏎").until_paused(&pause);
    drop(pause);
    bench.wait().shows("move 89 of 90").shows("A quick note");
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
    let alt_gr = |c| key_with(KeyModifiers::CONTROL | KeyModifiers::ALT, c);
    let mut bench = Bench::lesson("worked-stall");
    bench
        .send(alt_gr(']'))
        .shows("move 9 of")
        .send(alt_gr('['))
        .shows("move 0 of");
    bench.keys("T").send(alt_gr('€')).keys("⏎").shows("€");
    assert!(!bench.send(alt_gr('q')).has_quit());
}
