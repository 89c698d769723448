//! The start screen, the form for each topic, surveys, paths, and finding an action.

use crossterm::event::{Event, KeyCode};
use insta::assert_snapshot;

use super::{Bench, STALL};
use crate::job::pause::{Pause, Point};
use crate::method::{METHODS, Method};
use crate::session::BUNDLED;

impl Bench {
    fn lesson_open(&self) -> Option<&str> {
        Some(self.app.desk.as_ref()?.lesson?.name)
    }
}

const TITLED: &str =
    r#"(version: 1, title: "Third\u{1b}[2J try", problem: (expression: "x/3", x: "7"))"#;

#[test]
fn the_cursor_starts_on_recovered_work() {
    let mut bench = Bench::with_recovered_work();
    bench.shows("▶ x/2, 9 moves");
    bench.keys("/qqq⎋").shows("▶ x/2, 9 moves");
    bench.keys("⏎").shows("move 9 of 9*");
}

#[test]
fn the_course_goes_on_in_order_even_with_recovered_work() {
    let mut bench = Bench::with_recovered_work();
    bench.keys("⇥⇥⏎");
    assert_eq!(bench.lesson_open(), Some(BUNDLED[0].name));
    assert_eq!(bench.keys("O⏎").lesson_open(), Some(BUNDLED[1].name));
}

#[test]
fn a_search_narrows_the_list_and_takes_every_letter() {
    let mut bench = Bench::new();
    bench.keys("/qqn").shows("Nothing matches").keys("⏎");
    assert!(!bench.has_quit());
    bench.keys("⎋/RANEY transd").hides("New problem");
    bench.shows("map = 2 A determinant");
    bench.keys("⏎").shows("The method raney").shows("Ready");
    bench.keys("⎋").shows("▶ raney");
}

#[test]
fn files_have_a_preview_and_folders_open() {
    let mut bench = Bench::with_files(&[("week/a.ron", TITLED), ("week/b.ron", "(version: 1, ")]);
    bench.keys("/week/").shows("2 sessions and 0 folders");
    bench.keys("⏎↓").shows("Files in week").shows("x/3, x = 7");
    assert!(!bench.shows("Third").has_control_characters());
    bench.keys("↓").shows("It does not open").shows("b.ron:1:");
    bench.keys("↑⏎s").shows("saves to week/a.ron");
    bench.keys("⎋O⇥⇥⏎").shows("Files in this folder");
}

#[test]
fn every_method_starts_from_its_form_and_keeps_its_result_for_the_end() {
    for method in METHODS {
        let mut bench = Bench::new();
        let search = format!("/{} {}", method.name, method.about);
        bench.hurry(&search).keys("⏎").shows("Ready").keys("⏎");
        if !bench.has("step 0 of 0") {
            bench.hides("─ Result").keys("N").hides("Result").keys("⎋");
        }
        bench.keys("⇲").shows("─ Result");
    }
}

#[test]
fn a_method_is_edited_in_place() {
    let mut bench = Bench::method(Method::named("euclid").unwrap());
    bench.keys("→e").shows("value 2/13");
    bench.keys("⌫⌫0").shows("Not ready: value");
    bench.keys("⌫7⏎").shows("2/7").shows("step 1 of");
    bench.keys("u").shows("2/13");
}

#[test]
fn an_expansion_shows_its_terms_and_then_its_table() {
    let mut bench = Bench::new();
    bench.keys("/expand a⏎").shows("Give the value");
    bench.keys("sqrt(7)⇥regular").shows("[2; (1, 1, 1, 4)]");
    bench.keys("⏎").shows("step 0 of 19");
}

#[test]
fn systems_and_rules_are_picked_from_lists() {
    let mut bench = Bench::new();
    bench.keys("nx/2⇥1/3⇥⇥→");
    assert_snapshot!("form_picking", bench.screen());
    bench.keys("↑⏎").shows("Ruban, p = 5");
    bench.keys(":7→↓⏎").shows("system browkin1:7");
    bench.keys("→↓⎋").shows("Browkin I, p = 7");
    bench.keys("⇥⇥⇥→↓⏎⏎").shows("valuation rule");

    let mut bench = Bench::method(Method::named("division").unwrap());
    bench.keys("e⇥→").shows("balanced").hides("ruban");
    let mut bench = Bench::method(Method::named("unfold").unwrap());
    bench.keys("e⇥→").shows("ruban").hides("schneider");
}

#[test]
fn tab_completes_a_path_wherever_one_is_typed() {
    let mut bench = Bench::with_files(&[
        ("week/één.ron", TITLED),
        ("week/éèn.ron", TITLED),
        ("terms.txt", "[1; 2, 3]"),
    ]);
    bench.keys("nx⇥@t⇥").shows("▶ x @terms.txt");
    bench.keys("⇥").shows("▶ y").keys("⎋");
    bench
        .keys("↑⏎w⇥⇥")
        .shows("éèn.ron één.ron")
        .shows("> week/é");
    bench.keys("é⇥⏎").shows("move 0 of 0");
    bench.keys("sz⇥").shows("No name there");
    bench.keys("⌫w⇥new⏎").shows("Saved to week/new.ron");
}

#[test]
fn a_hunt_opens_a_hit_at_its_stall_and_another_root_as_its_expansion() {
    let mut bench = Bench::new();
    bench.keys("/survey square⏎⇥30⇥x/2⏎").until("Finished");
    assert_snapshot!("survey", bench.screen());
    bench.keys("⇲⏎").shows("x/2 stalls at √24");
    bench.shows("move 9 of 9").keys("⎋").shows("▶ 24");
    bench.keys("e↑all⏎").until("Finished").keys("↓↓↓⏎");
    bench.shows("sqrt(19) (Browkin I, p = 5)");
    bench.keys("O/back to the⏎").shows("▶ 19");
}

#[test]
fn a_survey_takes_keys_while_it_runs_and_keeps_its_rows_when_stopped() {
    let mut bench = Bench::new();
    bench.keys("/survey square⏎⇥999999");
    let _pause = Pause::after(20, Point::Send);
    bench.keys("⏎").until("14 preperiod");
    bench.keys("↓").shows("row 2 of").shows("Running");
    bench.hides("Esc close");
    bench.keys("⎋").shows("Stopped").shows("row 2 of");
    assert_eq!(bench.app.deadline(std::time::Instant::now()), None);
    bench.keys("⎋").shows("Back to the experiment");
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
        let mut bench = Bench::new();
        bench.keys("/survey square⏎").hurry(keys).keys("⏎");
        assert!(
            bench
                .screen()
                .to_lowercase()
                .contains(&cause.to_lowercase())
        );
        assert!(bench.app.experiment.is_none());
    }
}

#[test]
fn an_action_is_found_by_part_of_its_name() {
    let mut bench = Bench::on(STALL);
    bench.keys("/conti").shows("▶ c continue to a breakpoint");
    bench.keys("⏎").shows("move 9 of 9");
    bench.keys("/").send(Event::Paste("qqq".into())).keys("⏎");
    bench.shows("Nothing that works here").keys("⎋");
    bench.keys("O").press(KeyCode::F(3)).keys("new⏎");
    bench.shows("─ New problem").shows("Not ready");
}

#[test]
fn the_help_lists_only_keys_that_work_here() {
    let mut bench = Bench::new();
    bench.sized(100, 90).keys("?");
    bench
        .shows("start a new problem")
        .shows("F3 find")
        .hides("/ F3");
    bench.hides("step forward").hides("discard");

    let mut bench = Bench::method(METHODS[0]);
    bench.sized(100, 90).keys("?");
    bench.shows("step forward").hides("read the head of x");

    let mut bench = Bench::on(STALL);
    bench.sized(100, 90).keys("?");
    bench
        .shows("read the head of x")
        .hides("read the head of y");
    bench
        .hides("start a new problem")
        .shows("→ Space l j ↓ PgDn");
    bench.keys("⎋w?").shows("→ Space l step forward");
}

#[test]
fn a_sample_fills_its_histogram_and_opens_its_longest_wait() {
    let mut bench = Bench::new();
    bench.keys("/random inputs⏎↑↑↑12⏎").until("Finished");
    assert_snapshot!("sample", bench.screen());
    bench.keys("⏎").shows("The longest wait: 791 reads");
    bench.keys("⎋").shows("12 of 12");
}

#[test]
fn a_sample_with_no_wait_offers_nothing_to_open() {
    let mut bench = Bench::new();
    bench.keys("/random inputs⏎⌫⌫-x↑↑↑3⏎").until("Finished");
    bench.hides("Enter").keys("?").hides("one line down");
}
