//! Exporting. That each file is what `replay` prints is tested in `tests/export.rs`.

use std::fs;

use super::{Harness, STALL};
use crate::job::pause::{Pause, Point};
use crate::method::METHODS;

const CSV_HEADER: &str = "move,kind,node,";

impl Harness {
    /// Returns the sorted names in the folder, hidden ones too, but not the recovery folder.
    fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.folder.path()).unwrap();
        let mut names: Vec<String> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .filter(|name| name != "state")
            .collect();
        names.sort();
        names
    }
}

#[test]
fn the_file_is_named_after_the_session_unless_a_name_is_typed() {
    let mut ui = Harness::on(STALL);
    fs::create_dir(ui.path("out")).unwrap();
    ui.keys("cEcsv⏎⏎")
        .shows("Enter alone writes session.csv")
        .keys("⏎")
        .shows("Exported to session.csv");
    ui.keys("sweek.1.ron⏎Ecsv⏎⏎⏎").shows("to week.1.csv");
    ui.keys("Ecsv⏎↓⏎⏎").shows("to week.1-no-entries.csv");
    ui.keys("Ejson⏎⏎mine⏎").shows("to mine.jsonl");
    ui.keys("Ejson⏎⏎mine.txt⏎").shows("to mine.txt");
    ui.keys("Ecsv⏎⏎o⇥⏎");
    assert_eq!(ui.read("out/week.1.csv"), ui.read("session.csv"));
}

#[test]
fn an_export_leaves_the_position_the_focus_and_unsaved_work_as_they_were() {
    let mut ui = Harness::on(super::networks::FOUR_DEEP);
    let before = ui.keys(":12⏎←←←⇥").shows("move 9 of 12*").screen();
    for (name, format) in ["", "↓⏎", "↓⏎↓", "↓↓⏎", "↓↓↓⏎", "↓↓↓↓⏎↓"]
        .iter()
        .enumerate()
    {
        let keys = format!("E{format}⏎{name}⏎");
        ui.keys(&keys).shows("Exported to");
        assert_eq!(ui.keys("?⎋").screen(), before);
    }
}

#[test]
fn the_line_on_the_screen_is_the_one_exported() {
    let mut ui = Harness::with_notes();
    ui.keys("Ecsv⏎⏎first⏎crEcsv⏎⏎branch⏎BEcsv⏎⏎again⏎");
    assert_eq!(ui.read("first.csv").lines().count(), 1 + 16);
    assert_eq!(ui.read("branch.csv").lines().count(), 1 + 10);
    assert_eq!(ui.read("again.csv"), ui.read("first.csv"));
}

#[test]
fn a_file_is_replaced_only_after_a_question() {
    let mut ui = Harness::on(STALL);
    fs::write(ui.path("a.csv"), "marks").unwrap();
    ui.keys("Ecsv⏎⏎a⏎").shows("a.csv exists. Replace it?");
    ui.keys("n").shows("Export CSV").keys("a⏎⎋");
    assert_eq!(ui.read("a.csv"), "marks");
    ui.keys("Ecsv⏎⏎a⏎y").shows("Exported to a.csv");
    assert!(ui.read("a.csv").starts_with(CSV_HEADER));
    assert_eq!(ui.names(), ["a.csv"]);
}

#[test]
fn a_session_is_never_replaced_whatever_it_is_called() {
    let mut ui = Harness::on(STALL);
    ui.keys("csa.ron⏎sa.csv⏎");
    let saved = ui.read("a.ron");
    for name in ["", "a", "a.ron", "./a.ron", "new.ron"] {
        ui.keys(&format!("Ecsv⏎⏎{name}⏎"))
            .shows("that name is a session's")
            .keys("⎋");
    }
    assert_eq!(ui.names(), ["a.csv", "a.ron"]);
    assert_eq!(ui.read("a.ron"), saved);
    assert_eq!(ui.read("a.csv"), saved);
}

#[cfg(unix)]
#[test]
fn a_link_stays_one_and_a_private_file_stays_private() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let mut ui = Harness::on(STALL);
    let private = ui.path("private");
    fs::write(&private, "old").unwrap();
    fs::set_permissions(&private, fs::Permissions::from_mode(0o600)).unwrap();
    symlink("private", ui.path("link.csv")).unwrap();
    symlink("a.ron", ui.path("session.csv")).unwrap();
    ui.keys("Ecsv⏎⏎link⏎y").shows("Exported");
    assert!(ui.read("private").starts_with(CSV_HEADER));
    let mode = fs::metadata(&private).unwrap().permissions().mode();
    assert_eq!(mode & 0o777, 0o600);
    ui.keys("Ecsv⏎⏎⏎").shows("a link to nothing");
    ui.keys("⎋sa⏎Ecsv⏎⏎session⏎").shows("is a session's");
}

#[test]
fn a_failure_is_reported_and_another_name_is_asked_for() {
    Harness::on(STALL)
        .keys("Ecsv⏎⏎missing/a⏎")
        .shows("Cannot export to missing/a.csv")
        .keys("a⏎")
        .shows("Exported to a.csv");
}

#[test]
fn an_export_that_is_stopped_leaves_the_folder_as_it_was() {
    let mut ui = Harness::on(STALL);
    fs::write(ui.path("a.csv"), "marks").unwrap();
    ui.keys("c⎋sa⏎");
    for stop in ["⎋", "q"] {
        ui.keys("Ecsv⏎⏎⏎");
        let pause = Pause::at(Point::CancellationCheck);
        ui.type_ahead("y").until_paused(&pause);
        assert_eq!(ui.names().len(), 3);
        ui.keys(stop);
        if cfg!(windows) {
            // Windows lists a deleted file until the cancelled job has closed it.
            ui.tick_until(|ui| ui.names().len() < 3);
        }
        assert_eq!(ui.names(), ["a.csv", "a.ron"]);
        assert_eq!(ui.read("a.csv"), "marks");
    }
    assert!(ui.has_quit());
}

#[test]
fn a_session_lost_with_its_job_is_still_exported() {
    let mut ui = Harness::on("x/2 | [2; -4/5, ...]");
    ui.keys("c⎋Ecsv⏎⏎before⏎").lose_session();
    ui.keys("Ecsv⏎⏎after⏎");
    assert_eq!(ui.read("after.csv"), ui.read("before.csv"));
}

#[test]
fn a_name_typed_during_long_work_may_have_the_key_that_quits() {
    let mut ui = Harness::on(STALL);
    let pause = Pause::at(Point::Start);
    ui.type_ahead(":5⏎Ecsv⏎no⏎quiz⏎").until_paused(&pause);
    drop(pause);
    ui.wait().shows("Exported to quiz.csv");
}

#[test]
fn the_list_can_be_searched_and_left() {
    let mut ui = Harness::on(STALL);
    ui.keys("/export⏎").shows("for a spreadsheet");
    ui.keys("zzz⏎").shows("Nothing that works here");
    ui.control('c').hides("Export as");
    ui.keys("E⎋").hides("Export as");
    assert!(!ui.has_quit());
    assert!(ui.names().is_empty());
}

#[test]
fn a_method_is_offered_only_what_needs_no_moves() {
    let mut ui = Harness::method(METHODS[0]);
    ui.keys("E").shows("HTML page").hides("CSV").hides("JSON");
    ui.keys("↓⏎")
        .shows("fragment")
        .hides("compact")
        .hides("room to write");
}

#[test]
fn the_list_fits_the_smallest_window() {
    insta::assert_snapshot!(
        "formats",
        Harness::on(STALL).sized(60, 20).keys("E↓").screen()
    );
}
