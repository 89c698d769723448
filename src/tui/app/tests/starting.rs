//! The start screen, the form for each topic, surveys, paths, and finding an action.

use crossterm::event::{Event, KeyCode};
use insta::assert_snapshot;

use super::{Harness, STALL};
use crate::job::pause::{Pause, Point};
use crate::method::{METHODS, Method};
use crate::session::BUNDLED;

impl Harness {
    fn lesson_open(&self) -> Option<&str> {
        Some(self.app.document.as_ref()?.lesson?.name)
    }
}

const TITLED: &str =
    r#"(version: 1, title: "Third\u{1b}[2J try", problem: (expression: "x/3", x: "7"))"#;

#[test]
fn the_cursor_starts_on_recovered_work() {
    let mut ui = Harness::with_recovered_work();
    ui.shows("▶ x/2, 9 moves");
    ui.keys("/qqq⎋").shows("▶ x/2, 9 moves");
    ui.keys("⏎").shows("move 9 of 9*");
}

#[test]
fn the_course_goes_on_in_order_even_with_recovered_work() {
    let mut ui = Harness::with_recovered_work();
    ui.keys("⇥⇥⏎");
    assert_eq!(ui.lesson_open(), Some(BUNDLED[0].name));
    assert_eq!(
        ui.keys(&"→".repeat(9)).keys("O⏎").lesson_open(),
        Some(BUNDLED[1].name)
    );
}

#[test]
fn a_search_narrows_the_list_and_takes_every_letter() {
    let mut ui = Harness::new();
    ui.keys("/qqn").shows("Nothing matches").keys("⏎");
    assert!(!ui.has_quit());
    ui.keys("⎋/RANEY transd").hides("New problem");
    ui.shows("map = 2 A determinant");
    ui.keys("⏎").shows("The method raney").shows("Ready");
    ui.keys("⎋").shows("▶ raney");
}

#[test]
fn files_have_a_preview_and_folders_open() {
    let mut ui = Harness::with_files(&[("week/a.ron", TITLED), ("week/b.ron", "(version: 1, ")]);
    ui.keys("/week/").shows("2 sessions and 0 folders");
    ui.keys("⏎↓").shows("Files in week").shows("x/3, x = 7");
    assert!(!ui.shows("Third").has_control_characters());
    ui.keys("↓").shows("It does not open").shows("b.ron:1:");
    ui.keys("↑⏎s")
        .shows(&format!("saves to week{}a.ron", std::path::MAIN_SEPARATOR));
    ui.keys("⎋O⇥⇥⏎").shows("Files in this folder");
}

#[test]
fn every_method_starts_from_its_form_and_keeps_its_result_for_the_end() {
    for method in METHODS {
        let mut ui = Harness::new();
        let search = format!("/{} {}", method.name, method.about);
        ui.type_ahead(&search).keys("⏎").shows("Ready").keys("⏎");
        if !ui.has("stage 0 of 0") {
            ui.hides("─ Result").keys("N").hides("Result").keys("⎋");
        }
        ui.keys("⇲").shows("─ Result");
    }
}

#[test]
fn a_method_is_edited_in_place() {
    let mut ui = Harness::method(Method::named("euclid").unwrap());
    ui.keys("→e").shows("value 2/13");
    ui.keys("⌫⌫0").shows("Not ready: value");
    ui.keys("⌫7⏎").shows("2/7").shows("stage 1 of");
    ui.keys("u").shows("2/13");
}

#[test]
fn an_expansion_shows_its_terms_and_then_its_table() {
    let mut ui = Harness::new();
    ui.keys("/expand a⏎").shows("Give the value");
    ui.keys("sqrt(7)⇥regular").shows("[2; (1, 1, 1, 4)]");
    ui.keys("⏎").shows("stage 0 of 19");
}

#[test]
fn systems_and_rules_are_picked_from_lists() {
    let mut ui = Harness::new();
    ui.keys("nx/2⇥1/3⇥⇥→");
    assert_snapshot!("form_picking", ui.screen());
    ui.keys("↑⏎").shows("Ruban, p = 5");
    ui.keys(":7→↓⏎").shows("system browkin1:7");
    ui.keys("→↓⎋").shows("Browkin I, p = 7");
    ui.keys("⇥⇥⇥→↓⏎⏎").shows("valuation rule");

    let mut ui = Harness::method(Method::named("division").unwrap());
    ui.keys("e⇥→").shows("balanced").hides("ruban");
    let mut ui = Harness::method(Method::named("unfold").unwrap());
    ui.keys("e⇥→").shows("ruban").hides("schneider");
}

#[test]
fn tab_completes_a_path_wherever_one_is_typed() {
    let mut ui = Harness::with_files(&[
        ("week/één.ron", TITLED),
        ("week/éèn.ron", TITLED),
        ("terms.txt", "[1; 2, 3]"),
    ]);
    ui.keys("nx⇥@t⇥").shows("▶ x @terms.txt");
    ui.keys("⇥").shows("▶ y").keys("⎋");
    ui.keys("↑⏎w⇥⇥").shows("éèn.ron één.ron").shows("> week/é");
    ui.keys("é⇥⏎").shows("move 0 of 0");
    ui.keys("sz⇥").shows("No name there");
    ui.keys("⌫w⇥new⏎").shows("Saved to week/new.ron");
}

#[test]
fn a_hunt_opens_a_hit_at_its_stall_and_another_root_as_its_expansion() {
    let mut ui = Harness::new();
    ui.keys("/survey square⏎⇥30⇥x/2⏎").until("Finished");
    assert_snapshot!("survey", ui.screen());
    ui.keys("⇲⏎").shows("x/2 stalls at √24");
    ui.shows("move 9 of 9").keys("⎋").shows("▶ 24");
    ui.keys("e↑all⏎").until("Finished").keys("↓↓↓⏎");
    ui.shows("sqrt(19) (Browkin I, p = 5)");
    ui.keys("O/back to the⏎").shows("▶ 19");
}

#[test]
fn a_survey_takes_keys_while_it_runs_and_keeps_its_rows_when_stopped() {
    let mut ui = Harness::new();
    ui.keys("/survey square⏎⇥999999");
    let _pause = Pause::after(20, Point::Send);
    ui.keys("⏎").until("14 preperiod");
    ui.keys("↓").shows("row 2 of").shows("Running");
    ui.hides("Esc close");
    ui.keys("⎋").shows("Stopped").shows("row 2 of");
    assert_eq!(ui.app.deadline(std::time::Instant::now()), None);
    ui.keys("⎋").shows("Back to the experiment");
}

#[test]
fn a_survey_that_cannot_be_made_says_why() {
    for (keys, cause) in [
        ("5⇥4", "before the first"),
        ("-9223372036854775808⇥9223372036854775807", "past the limit"),
        ("⇥⇥x*y", "Not ready: hunt"),
        ("⇥⇥⇥digits", "never repeat"),
        ("↑stalls", "give an expression"),
        ("↑↑0", "from 1 to the limit"),
    ] {
        let mut ui = Harness::new();
        ui.keys("/survey square⏎").type_ahead(keys).keys("⏎");
        assert!(ui.screen().to_lowercase().contains(&cause.to_lowercase()));
        assert!(ui.app.experiment.is_none());
    }
}

#[test]
fn an_action_is_found_by_part_of_its_name() {
    let mut ui = Harness::on(STALL);
    ui.keys("/conti").shows("▶ c continue to a breakpoint");
    ui.keys("⏎").shows("move 9 of 9");
    ui.keys("/").send(Event::Paste("qqq".into())).keys("⏎");
    ui.shows("Nothing that works here").keys("⎋");
    ui.keys("O").press(KeyCode::F(3)).keys("new⏎");
    ui.shows("─ New problem").shows("Not ready");
}

#[test]
fn the_help_lists_only_keys_that_work_here() {
    let mut ui = Harness::new();
    ui.sized(100, 90).keys("?");
    ui.shows("start a new problem")
        .shows("F3 find")
        .hides("/ F3");
    ui.hides("step forward").hides("discard");

    let mut ui = Harness::method(METHODS[0]);
    ui.sized(100, 90).keys("?");
    ui.shows("step forward").hides("read the head of x");

    let mut ui = Harness::on(STALL);
    ui.sized(100, 90).keys("?");
    ui.shows("read the head of x").hides("read the head of y");
    ui.hides("start a new problem").shows("→ Space l j ↓ PgDn");
    ui.keys("⎋w?").shows("→ Space l step forward");
}

#[test]
fn a_sample_fills_its_histogram_and_opens_its_longest_wait() {
    let mut ui = Harness::new();
    ui.keys("/random inputs⏎↑↑↑12⏎").until("Finished");
    assert_snapshot!("sample", ui.screen());
    ui.keys("⏎").shows("The longest wait: 791 reads");
    ui.keys("⎋").shows("12 of 12");
}

#[test]
fn a_sample_with_no_wait_offers_nothing_to_open() {
    let mut ui = Harness::new();
    ui.keys("/random inputs⏎⌫⌫-x↑↑↑3⏎").until("Finished");
    ui.hides("Enter").keys("?").hides("one line down");
}
