//! Moving through a history and changing it.

use std::time::Instant;

use crossterm::event::{Event, KeyCode, MouseEventKind};

use super::{Harness, STALL};
use crate::tui::keys::{bindings, key_name};

#[test]
fn every_stepping_key_steps() {
    let mut ui = Harness::on(STALL);
    ui.keys("→ lj↓")
        .press(KeyCode::PageDown)
        .shows("move 6 of 6");
    ui.keys("←hk↑")
        .press(KeyCode::PageUp)
        .shows("move 1 of 6")
        .keys("⇲")
        .shows("move 6 of 6");
    ui.keys("⇱←")
        .shows("This is the start")
        .keys(":120⏎")
        .shows("move 120 of 120");
    ui.keys(":x⏎")
        .shows("Type the number of a move")
        .keys("⌫2000000⏎")
        .shows("limit of 1,000,000 moves");
}

#[test]
fn a_key_that_cannot_act_says_why() {
    Harness::on(STALL)
        .keys("o")
        .shows("No output yet: D fails")
        .keys("y")
        .shows("no input y")
        .keys("t")
        .shows("only for an input given as a prefix");
    Harness::on("x | pi | | regular")
        .keys("r")
        .shows("`regular` has only the exact rule");
    Harness::on("x | 3")
        .keys("c")
        .shows("Finished")
        .keys("x")
        .shows("x has ended")
        .keys("u")
        .shows("nothing to undo");
}

#[test]
fn another_move_starts_a_branch_that_can_be_undone() {
    let mut ui = Harness::with_notes();
    ui.keys("x")
        .shows("move 1 of 15")
        .keys("x")
        .shows("move 2 of 2")
        .shows("the first line keeps its 14 later moves");
    ui.keys("u")
        .shows("move 1 of 15")
        .keys("]")
        .shows("The need is now 3 digits");
    ui.keys("o")
        .shows("No output yet")
        .shows("move 9 of 15")
        .keys("U")
        .shows("move 2 of 2");
}

#[test]
fn the_rule_can_be_switched_in_a_stall() {
    let mut ui = Harness::on(STALL);
    ui.keys("cr")
        .shows("exact rule")
        .shows("next: output -16/25")
        .hides("STALL")
        .shows("the good case");
    ui.keys("→←←")
        .shows("valuation rule")
        .keys("→")
        .shows("exact rule");
}

#[test]
fn the_mouse_steps_and_jumps() {
    let mut ui = Harness::with_notes();
    ui.mouse(MouseEventKind::ScrollDown, 0, 0)
        .mouse(MouseEventKind::ScrollDown, 0, 0)
        .mouse(MouseEventKind::ScrollUp, 0, 0)
        .shows("move 1 of");
    let timeline_row = 22;
    let buffer = ui.buffer();
    let last_output = (0..buffer.area.width)
        .rfind(|&column| buffer[(column, timeline_row)].symbol() == "o")
        .unwrap();
    ui.click(last_output, timeline_row).shows("move 15 of 15");
    ui.click(10, 5).shows("move 15 of 15");
}

#[test]
fn the_form_checks_as_it_is_typed_and_takes_pasted_text() {
    let mut ui = Harness::new();
    ui.keys("nx·y⇥")
        .send(Event::Paste("−√6\u{1b}\r\n".into()))
        .shows("The expression has y");
    ui.keys("⏎√11")
        .shows("Ready")
        .keys("⇥⇥4")
        .shows("must be a prime")
        .keys("⌫⏎")
        .shows("-√6")
        .shows("move 0 of 0");
}

#[test]
fn an_idle_workbench_has_nothing_to_wake_for() {
    let mut ui = Harness::on(STALL);
    ui.keys("→");
    let due = ui.app.autosave.deadline().unwrap_or_else(Instant::now);
    ui.app.tick(due);
    assert_eq!(ui.app.deadline(due), None);
}

#[test]
fn the_manual_lists_every_key() {
    let manual = include_str!("../../../../docs/reference/keys.md");
    for binding in bindings() {
        let keys: Vec<String> = binding
            .keys
            .iter()
            .map(|&key| format!("`{}`", key_name(key)))
            .collect();
        assert!(
            manual.contains(&format!("| {} | {} |", keys.join(" "), binding.help)),
            "{binding:?}"
        );
    }
}
