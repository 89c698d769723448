//! Saving, opening, quitting and recovering.

use std::fs;

use super::{Harness, STALL};

const HAND_WRITTEN: &str = r#"// mine
(version: 1, problem: (expression: "x/2", x: "sqrt(24)"), moves: "oxoxo",
terms: ["1", "-8/5", "6/5"])"#;

impl Harness {
    pub(super) fn on_file(text: &str) -> Self {
        let mut ui = Self::with_files(&[("a.ron", text)]);
        ui.keys("⇲").shows("▶ a.ron").keys("⏎");
        ui
    }
}

#[test]
fn a_saved_session_opens_where_it_was_left() {
    let mut ui = Harness::on(STALL);
    let before = ui
        .keys("cr→→←sa⏎")
        .shows("Saved to a.ron")
        .keys("←→")
        .screen();
    assert_eq!(ui.restart().keys("↑⏎a.ron⏎").screen(), before);
    ui.keys("⇲→s⏎").shows("Saved to a.ron");
}

#[test]
fn quitting_asks_only_about_unsaved_work() {
    assert!(Harness::lesson("first-run").keys("→→q").has_quit());
    let mut ui = Harness::on(STALL);
    ui.keys("→q").shows("unsaved work");
    ui.keys("n").control('c').shows("unsaved work");
    assert!(!ui.has_quit());
    assert!(ui.keys("sa⏎").has_quit());
    assert!(ui.read("a.ron").contains("moves: \"x\""));
    Harness::on(STALL)
        .keys("→O⏎")
        .shows("unsaved work")
        .keys("⎋⎋")
        .shows("move 1 of 1");
}

#[test]
fn a_file_with_comments_is_not_replaced_unasked() {
    let mut ui = Harness::on_file(HAND_WRITTEN);
    ui.keys("⇲→s⏎").shows("has comments").keys("⎋");
    assert_eq!(ui.read("a.ron"), HAND_WRITTEN);
    assert!(ui.keys("s⏎y").read("a.ron").contains("oxoxox"));
}

#[test]
fn a_record_that_stops_matching_opens_up_to_the_last_good_move() {
    let mut ui = Harness::on_file(&HAND_WRITTEN.replace("6/5", "7/5").replace("// mine", ""));
    ui.shows("a.ron:3:23: move 5 gives 6/5 as term 3, but the record has 7/5. Opened up to move 4")
        .shows("move 4 of 4");
    ui.keys("sa⏎")
        .shows("a.ron exists and holds other work. Replace it?");
    Harness::on_file("(version: 1, problme: ())")
        .shows("a.ron:1:14:")
        .shows("problme");
}

#[test]
fn a_failed_save_loses_nothing() {
    let mut ui = Harness::on(STALL);
    ui.keys("cqsmissing/a⏎")
        .shows("Cannot save")
        .shows("Nothing is lost")
        .shows("move 9 of 9*");
    assert!(!ui.has_quit());
}

#[test]
fn work_is_recovered_after_a_kill_and_only_then() {
    let mut ui = Harness::on(STALL);
    ui.keys("cnKeep me⇥⏎")
        .tick_until(|ui| ui.app.autosave.is_up_to_date());
    assert_eq!(super::app_in(&ui.folder, None).autosave.left_behind(), []);
    ui.restart()
        .shows("Recovered work")
        .keys("⏎")
        .shows("Keep me")
        .shows("move 9 of 9*");
    ui.restart()
        .shows("Recovered work")
        .keys("⏎qy")
        .restart()
        .hides("Recovered");
}

#[test]
fn control_characters_in_a_file_never_reach_the_screen() {
    let hostile = r"\u{1b}]0;owned\u{7}\u{9b}2J\u{202e}";
    let mut ui = Harness::on_file(&HAND_WRITTEN.replace(
        "moves",
        &format!("title: \"{hostile}\", notes: {{0: \"{hostile}\"}}, moves"),
    ));
    for keys in ["", "p", "N", "n", "⎋T"] {
        assert!(!ui.keys(keys).shows("owned").has_control_characters());
    }
}

#[test]
fn a_save_asks_before_it_drops_notes_or_a_change_made_elsewhere() {
    let mut ui = Harness::with_notes();
    ui.keys("sa⏎cr")
        .shows("keeps its 6 later moves")
        .keys("s⏎")
        .shows("a.ron has 5 notes that saving would drop");
    ui.keys("⎋us⏎").shows("Saved to a.ron");
    let changed_elsewhere = ui.read("a.ron").replace("Half of", "A half of");
    fs::write(ui.path("a.ron"), &changed_elsewhere).unwrap();
    ui.keys("s⏎").shows("holds other work").keys("⎋");
    assert_eq!(ui.read("a.ron"), changed_elsewhere);
}

#[test]
fn control_c_in_a_line_being_typed_closes_only_the_line() {
    let mut ui = Harness::lesson("first-run");
    ui.keys("Thalf typed").control('c').hides("half typed");
    assert!(!ui.has_quit());
}

#[test]
fn a_file_that_may_be_misread_opens_with_a_warning() {
    Harness::on_file(r#"(version: 1, problem: (expression: "x", x: 3), notes: {0: "$x \neq 2$"})"#)
        .shows("r#\"");
}

#[test]
fn a_save_to_a_folder_takes_the_usual_name() {
    let mut ui = Harness::on(STALL);
    fs::create_dir(ui.path("week")).unwrap();
    ui.keys("sw⇥⏎").shows("Saved to week/session.ron");
}

/// Windows does not let the folder of a locked file be removed.
#[cfg(unix)]
#[test]
fn a_recovery_copy_that_begins_to_fail_is_reported() {
    let mut ui = Harness::on(STALL);
    ui.keys("→").app.flush_autosave();
    let folder = ui.path("state");
    fs::remove_dir_all(&folder).unwrap();
    fs::write(&folder, "a file in the way").unwrap();
    ui.keys("→").until("No recovery copy is being kept");
}
