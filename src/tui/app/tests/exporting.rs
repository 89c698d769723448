//! Exporting. That each file is what `replay` prints is tested in `tests/export.rs`.

use std::fs;

use super::{Bench, STALL};
use crate::job::pause::{Pause, Point};
use crate::method::METHODS;

const CSV_HEADER: &str = "move,kind,node,";

impl Bench {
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
    let mut bench = Bench::on(STALL);
    fs::create_dir(bench.path("out")).unwrap();
    bench
        .keys("cEcsv⏎")
        .shows("Enter alone writes session.csv")
        .keys("⏎")
        .shows("Exported to session.csv");
    bench.keys("sweek.1.ron⏎Ecsv⏎⏎").shows("to week.1.csv");
    bench.keys("Ecsv↓⏎⏎").shows("to week.1-no-entries.csv");
    bench.keys("Ejson⏎mine⏎").shows("to mine.jsonl");
    bench.keys("Ejson⏎mine.txt⏎").shows("to mine.txt");
    bench.keys("Ecsv⏎o⇥⏎");
    assert_eq!(bench.read("out/week.1.csv"), bench.read("session.csv"));
}

#[test]
fn an_export_leaves_the_position_the_focus_and_unsaved_work_as_they_were() {
    let mut bench = Bench::on(super::networks::FOUR_DEEP);
    let before = bench.keys(":12⏎←←←⇥").shows("move 9 of 12*").screen();
    for down in 0..10 {
        let keys = format!("E{}⏎{down}⏎", "↓".repeat(down));
        bench.keys(&keys).shows("Exported to");
        assert_eq!(bench.keys("?⎋").screen(), before);
    }
}

#[test]
fn the_line_on_the_screen_is_the_one_exported() {
    let mut bench = Bench::lesson("worked-stall");
    bench.keys("Ecsv⏎first⏎crEcsv⏎branch⏎BEcsv⏎again⏎");
    assert_eq!(bench.read("first.csv").lines().count(), 1 + 16);
    assert_eq!(bench.read("branch.csv").lines().count(), 1 + 10);
    assert_eq!(bench.read("again.csv"), bench.read("first.csv"));
}

#[test]
fn a_file_is_replaced_only_after_a_question() {
    let mut bench = Bench::on(STALL);
    fs::write(bench.path("a.csv"), "marks").unwrap();
    bench.keys("Ecsv⏎a⏎").shows("a.csv exists. Replace it?");
    bench.keys("n").shows("Export CSV").keys("a⏎⎋");
    assert_eq!(bench.read("a.csv"), "marks");
    bench.keys("Ecsv⏎a⏎y").shows("Exported to a.csv");
    assert!(bench.read("a.csv").starts_with(CSV_HEADER));
    assert_eq!(bench.names(), ["a.csv"]);
}

#[test]
fn a_session_is_never_replaced_whatever_it_is_called() {
    let mut bench = Bench::on(STALL);
    bench.keys("csa.ron⏎sa.csv⏎");
    let saved = bench.read("a.ron");
    for name in ["", "a", "a.ron", "./a.ron", "new.ron"] {
        bench
            .keys(&format!("Ecsv⏎{name}⏎"))
            .shows("that name is a session's")
            .keys("⎋");
    }
    assert_eq!(bench.names(), ["a.csv", "a.ron"]);
    assert_eq!(bench.read("a.ron"), saved);
    assert_eq!(bench.read("a.csv"), saved);
}

#[cfg(unix)]
#[test]
fn a_link_stays_one_and_a_private_file_stays_private() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let mut bench = Bench::on(STALL);
    let private = bench.path("private");
    fs::write(&private, "old").unwrap();
    fs::set_permissions(&private, fs::Permissions::from_mode(0o600)).unwrap();
    symlink("private", bench.path("link.csv")).unwrap();
    symlink("a.ron", bench.path("session.csv")).unwrap();
    bench.keys("Ecsv⏎link⏎y").shows("Exported");
    assert!(bench.read("private").starts_with(CSV_HEADER));
    let mode = fs::metadata(&private).unwrap().permissions().mode();
    assert_eq!(mode & 0o777, 0o600);
    bench.keys("Ecsv⏎⏎").shows("a link to nothing");
    bench.keys("⎋sa⏎Ecsv⏎session⏎").shows("is a session's");
}

#[test]
fn a_failure_is_told_and_another_name_is_asked_for() {
    Bench::on(STALL)
        .keys("Ecsv⏎missing/a⏎")
        .shows("Cannot export to missing/a.csv")
        .keys("a⏎")
        .shows("Exported to a.csv");
}

#[test]
fn an_export_that_is_stopped_leaves_the_folder_as_it_was() {
    let mut bench = Bench::on(STALL);
    fs::write(bench.path("a.csv"), "marks").unwrap();
    bench.keys("c⎋sa⏎");
    for stop in ["⎋", "q"] {
        bench.keys("Ecsv⏎⏎");
        let pause = Pause::at(Point::CancellationCheck);
        bench.hurry("y").until_paused(&pause);
        assert_eq!(bench.names().len(), 3);
        bench.keys(stop);
        assert_eq!(bench.names(), ["a.csv", "a.ron"]);
        assert_eq!(bench.read("a.csv"), "marks");
    }
    assert!(bench.has_quit());
}

#[test]
fn a_session_that_went_down_with_its_job_is_exported_all_the_same() {
    let mut bench = Bench::on("x/2 | [2; -4/5, ...]");
    bench.keys("c⎋Ecsv⏎before⏎").lose_session();
    bench.keys("Ecsv⏎after⏎");
    assert_eq!(bench.read("after.csv"), bench.read("before.csv"));
}

#[test]
fn a_name_typed_during_long_work_may_have_the_key_that_quits() {
    let mut bench = Bench::on(STALL);
    let pause = Pause::at(Point::Start);
    bench.hurry(":5⏎Ecsv no⏎quiz⏎").until_paused(&pause);
    drop(pause);
    bench.wait().shows("Exported to quiz.csv");
}

#[test]
fn the_list_can_be_searched_and_left() {
    let mut bench = Bench::on(STALL);
    bench.keys("/export⏎").shows("for a spreadsheet");
    bench.keys("zzz⏎").shows("Nothing that works here");
    bench.control('c').hides("Export as");
    bench.keys("E⎋").hides("Export as");
    assert!(!bench.has_quit());
    assert!(bench.names().is_empty());
}

#[test]
fn a_method_is_offered_only_what_needs_no_moves() {
    let mut bench = Bench::method(METHODS[0]);
    bench.keys("E").shows("HTML page").shows("LaTeX fragment");
    bench.hides("compact").hides("CSV").hides("JSON");
}

#[test]
fn the_list_fits_the_least_window() {
    insta::assert_snapshot!(
        "formats",
        Bench::on(STALL).sized(60, 20).keys("E↓").screen()
    );
}

#[test]
fn the_key_has_a_hint_where_there_is_room() {
    Bench::on(STALL).sized(140, 40).keys("c").shows("E export");
    Bench::method(METHODS[0]).sized(140, 40).shows("E export");
}
