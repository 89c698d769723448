//! Writing a lesson in the workbench.

use crossterm::event::Event;
use insta::assert_snapshot;

use super::{Harness, STALL};
use crate::method::METHODS;

/// The keys of docs/guide/teaching.md, in its order.
#[test]
fn the_guide_to_writing_a_lesson_can_be_followed() {
    let mut ui = Harness::on(STALL);
    ui.keys("TWeek 3⏎nThe machine sees only the head of $x$.⇥tapes state⇥head");
    assert_snapshot!("editor", ui.screen());
    ui.keys("⏎→→→nWork out the next term.⇥⇥⇥term⏎");
    ui.keys("→nWhy must we read now?⇥⇥⇥⇥N fails⏎D fails⇥2⏎");
    ui.keys("sweek3⏎").shows("Saved to week3.ron");
    assert_snapshot!("saved", ui.read("week3.ron"));
    ui.keys("Elatex⏎work⏎⏎").shows("week3-worksheet.tex");
    ui.keys("L").shows("step 1 of 3").shows("«[2]»");
    ui.keys("→-1.6⏎")
        .shows("✓ Right")
        .keys("→d⏎")
        .shows("2 of 2 right");
    ui.restart().keys("↑⏎week3.ron⏎").shows("step 1 of 3");
}

#[test]
fn an_error_keeps_the_editor_open_at_its_field_with_all_that_was_typed() {
    for (keys, cause, field) in [
        ("⇥tapes stat", "A pane is one of", "show"),
        ("⇥⇥q:", "cannot be marked", "mark"),
        ("⇥⇥h", "no `h` to mark at move 0", "mark"),
        ("⇥⇥⇥term", "no answer at move 0", "ask"),
        ("⇥⇥⇥⇥one⇥1", "from 2 to 9 choices", "choices"),
        ("⇥⇥⇥⇥one⏎two⇥3", "from 1 to 2", "right"),
    ] {
        let mut ui = Harness::on(STALL);
        ui.keys("nMy text").keys(keys).control('s');
        ui.shows(cause)
            .shows("My text")
            .shows(&format!("▶ {field}"));
        assert!(ui.document().notebook.steps.is_empty());
    }
}

#[test]
fn changes_are_discarded_only_by_a_second_esc() {
    let mut ui = Harness::on(STALL);
    ui.keys("n⎋").hides("New step");
    ui.keys("nWords").control('c').shows("Esc again");
    ui.keys("!⎋").shows("Words!").keys("⎋").hides("Words");
}

#[test]
fn plain_text_is_saved_as_a_note_until_it_is_part_of_a_lesson() {
    let mut ui = Harness::on(STALL);
    ui.keys("nOne line.⏎Another.⇥⏎sa⏎");
    assert!(ui.read("a.ron").contains("version: 1"));
    ui.keys("ISecond.⇥⏎s⏎").shows("step 2 of 2");
    let saved = ui.read("a.ron");
    assert!(
        saved.contains("version: 3") && !saved.contains("notes"),
        "{saved}"
    );
    ui.keys("←").shows("Another.").keys("u").shows("─ Note");
}

#[test]
fn pasted_text_keeps_its_lines_and_loses_its_control_characters() {
    let mut ui = Harness::on(STALL);
    ui.keys("n")
        .send(Event::Paste("a\u{1b}[2J\r\nb\u{202e}".into()));
    ui.control('s');
    assert_eq!(ui.document().step().unwrap().say.as_typed(), "a[2J\nb");
}

#[test]
fn a_step_of_a_method_has_text_and_choices() {
    let mut ui = Harness::method(METHODS[0]);
    ui.keys("nWhich?")
        .hides("mark")
        .keys("⇥this⏎that⇥2⇥Because.⏎L");
    ui.keys("this⏎")
        .shows("Not right")
        .shows("It is (2) that. Because.");
}
