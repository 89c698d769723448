//! Notes, timed replay, presenting and the quiz.

use std::time::Duration;

use super::{Harness, STALL};
use crate::method::METHODS;

impl Harness {
    /// Lets timed replay make its next move, and returns the interval until the one after.
    fn timed_step(&mut self) -> Option<Duration> {
        let due = self.app.player.deadline().unwrap();
        self.app.tick(due);
        self.wait().app.player.deadline().map(|next| next - due)
    }
}

#[test]
fn a_file_of_notes_is_stepped_move_by_move_and_each_note_is_whole() {
    let mut ui = Harness::with_notes();
    ui.keys("→").shows("move 1 of").hides("step 1 of");
    for (position, note) in ui.document().notebook.steps.notes() {
        ui.keys(&format!(":{position}⏎")).shows(&note);
        ui.keys("p").shows(&note).keys("p");
    }
    ui.keys(":9⏎").shows("STALL").hides("next: read");
}

#[test]
fn a_file_that_was_sent_opens_at_its_introduction() {
    let file = |notes| {
        format!(
            r#"(version: 1, problem: (expression: "x/2", x: "sqrt(24)"), moves: "oxox", position: 4, notes: {notes})"#
        )
    };
    let mut ui = Harness::on_file(&file(r#"{0: "Begin here."}"#));
    ui.shows("Begin here.").shows("saved at move 4");
    Harness::on_file(&file(r#"{2: "An aside."}"#)).shows("move 4 of 4");
}

#[test]
fn a_view_opened_while_presenting_closes_to_the_presentation() {
    Harness::with_notes()
        .keys("pcw⎋")
        .hides("Tapes")
        .keys("dd")
        .hides("Tapes")
        .keys("⎋")
        .shows("Tapes")
        .keys("w⎋")
        .shows("Tapes");
}

#[test]
fn a_small_window_keeps_the_numbers_and_says_when_it_cuts() {
    Harness::history_of("two-inputs")
        .sized(60, 20)
        .keys("→→→")
        .shows("N  v(aαβ) = -2 < min(∞,");
    Harness::history_of("complex-boundary")
        .sized(60, 20)
        .keys(":4⏎")
        .shows("a larger window")
        .sized(80, 24)
        .hides("a larger window");
}

#[test]
fn a_read_of_a_digit_spells_out_the_carry() {
    Harness::history_of("18-digits")
        .keys(":3⏎")
        .shows("so d = 1/5·4 + 1/5 = 1");
}

#[test]
fn notes_are_written_changed_and_removed() {
    let mut ui = Harness::on(STALL);
    ui.keys("→nLook here⇥⏎")
        .shows("Look here")
        .keys("→")
        .hides("Look here")
        .keys("[n!⇥⏎")
        .shows("Look here!");
    ui.keys("n")
        .control('u')
        .control('s')
        .hides("Look")
        .keys("u")
        .shows("Look here!")
        .keys("TMine⏎")
        .shows("Mine");
    ui.keys(&format!("n{}The end.⇥⏎", " word".repeat(300)))
        .hides("The end.")
        .shows("N: read all of it")
        .keys("N↓↓")
        .shows("The end.");
}

#[test]
fn timed_replay_plays_changes_speed_and_pauses() {
    let mut ui = Harness::history_of("two-inputs");
    ui.keys(":2⏎nLook⇥⏎⇱a").shows("move 1 of").shows("▶ 1 s");
    assert_eq!(ui.timed_step(), Some(Duration::from_secs(3)));
    assert_eq!(ui.timed_step(), Some(Duration::from_secs(1)));
    assert_eq!(ui.keys("+").timed_step(), Some(Duration::from_millis(500)));
    ui.keys("a").shows("Paused").shows("move 4 of");
    assert_eq!(ui.app.player.deadline(), None);
    ui.keys("a");
    while ui.timed_step().is_some() {}
    ui.shows("move 9 of 9").shows("Paused");
}

#[test]
fn the_quiz_asks_several_kinds_of_question_and_scores_each_once() {
    let mut ui = Harness::history_of("first-run");
    ui.sized(140, 40)
        .keys("z")
        .shows("What is the rule's next move?");
    ui.hides("next: read").hides("History");
    ui.keys("output⏎")
        .shows("Not right")
        .shows("The rule says read x");
    ui.keys("→").shows("What is the next term?").hides("2·5^0");
    ui.keys("4/2⏎").shows("✓ Right").shows("γ is 31/43");
    ui.keys("←")
        .hides("Your answer")
        .keys("→")
        .hides("Your answer");
    ui.keys("→")
        .shows("What is v(a)?")
        .hides("v(a) =")
        .keys("⎋");
    for key in ["w", "d", "v", "i", "o"] {
        ui.keys(key).shows("give an answer away");
    }
    ui.keys("z").shows("1 of 2 right");
}

#[test]
fn the_quiz_does_not_name_a_complex_term() {
    let mut ui = Harness::history_of("complex-run");
    ui.keys(":4⏎").shows("2-2i").keys("z").hides("2-2i");
    ui.keys("-2i+2⏎").shows("✓ Right");
}

#[test]
fn every_method_is_stepped_annotated_and_saved_in_the_one_view() {
    for method in METHODS {
        let mut ui = Harness::method(method);
        ui.keys("→nSeen")
            .control('s')
            .keys("p")
            .shows("Seen")
            .keys("⎋x")
            .shows("this is a walkthrough");
        ui.save_and_reopen().shows("stage 1 of").shows("Seen");
    }
}

#[test]
fn a_walkthrough_is_asked_about_in_steps() {
    let mut ui = Harness::method(METHODS[0]);
    ui.keys(":").shows("Go to stage").hides("by the rule");
    ui.keys("1⏎n").shows("New step at stage 1");
}
