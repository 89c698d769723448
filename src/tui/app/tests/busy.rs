//! The workbench while a job is running.

use crossterm::event::KeyModifiers;

use super::{Harness, STALL, key_with};
use crate::job::pause::{Pause, Point};
use crate::testing::problem;
use crate::tui::document::open::Source;

#[test]
fn the_form_takes_keys_while_it_checks() {
    let mut ui = Harness::new();
    ui.keys("nx⇥");
    let pause = Pause::at(Point::Start);
    ui.type_ahead("sqrt(11)").until("Checking…");
    ui.type_ahead(" + 1").shows("sqrt(11) + 1");
    pause.exempt_new_jobs();
    ui.control('u').keys("√6").shows("Ready");
}

#[test]
fn a_form_that_was_submitted_unchecked_can_be_left() {
    let mut ui = Harness::new();
    ui.keys("nx⇥");
    let pause = Pause::at(Point::Start);
    ui.type_ahead("sqrt(11)⏎").until_paused(&pause);
    ui.type_ahead("⎋")
        .shows("sqrt(11)")
        .hides("Press Esc to stop")
        .keys("⎋")
        .shows("Lessons");
}

#[test]
fn the_first_screen_can_be_stopped_or_quit() {
    let while_opening = |act: fn(&mut Harness)| {
        let pause = Pause::at(Point::Start);
        let mut ui = Harness::starting(Some(Source::Problem(problem(STALL))));
        act(ui.until_paused(&pause).shows("Opening…"));
    };
    while_opening(|ui| _ = ui.keys("⎋").shows("Stopped").shows("Lessons"));
    while_opening(|ui| assert!(ui.keys("q").has_quit()));
    while_opening(|ui| _ = ui.control('c').shows("Stopped"));
}

#[test]
fn a_session_lost_with_its_job_is_replayed() {
    let mut ui = Harness::on("x/2 | [2; -4/5, ...]");
    let below_header = |ui: &mut Harness| ui.screen().split_once('\n').unwrap().1.to_string();
    let before = below_header(ui.keys("c⎋"));
    ui.lose_session();
    assert_eq!(
        below_header(ui.keys("sa⏎").shows("Saved").keys("←→")),
        before
    );
}

#[test]
fn keys_typed_during_long_work_are_not_lost() {
    let mut ui = Harness::on("x*y + x | sqrt(6) | sqrt(11)");
    let pause = Pause::at(Point::Start);
    ui.type_ahead(":90⏎←nA quick note⏎").until_paused(&pause);
    drop(pause);
    ui.wait().shows("move 89 of 90").shows("A quick note");
}

#[test]
fn a_key_with_control_answers_no_question() {
    let mut ui = Harness::on(STALL);
    ui.keys("→q")
        .control('y')
        .control('s')
        .control('n')
        .shows("Quit without saving?");
    assert!(!ui.has_quit());
}

#[test]
fn a_character_typed_with_alt_gr_is_that_character() {
    let alt_gr = |c| key_with(KeyModifiers::CONTROL | KeyModifiers::ALT, c);
    let mut ui = Harness::with_notes();
    ui.send(alt_gr(']'))
        .shows("move 9 of")
        .send(alt_gr('['))
        .shows("move 0 of");
    ui.keys("T").send(alt_gr('€')).keys("⏎").shows("€");
    assert!(!ui.send(alt_gr('q')).has_quit());
}
