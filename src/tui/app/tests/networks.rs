//! Several machines: the stack, the focus, and the other tools on a network.

use crossterm::event::KeyCode;
use insta::assert_snapshot;

use super::{Harness, STALL};

/// The moves begin `u:o result:ou u:xyo result:zou`, and then u stalls.
pub const INNER_STALL: &str = "z = sqrt(11); u = x*y; u + z | sqrt(6) | sqrt(6) | | | exact";
pub const FOUR_DEEP: &str =
    "u = x*x; v = u + y; w = v*y; w + x | sqrt(2) | sqrt(3) | regular | | exact";
pub const INNER_PREFIX: &str = "u = x*y; u + y | [2; -4/5, ...] | sqrt(6) | | | exact";
pub const POWER: &str = "x^1000 | sqrt(6)";
const ENDLESS: &str = "u = x*y; v = u + y; v*x | sqrt(6) | sqrt(11) | | | exact";

impl Harness {
    /// Asserts the position and the machine in focus.
    #[track_caller]
    fn is_at(&mut self, position: usize, focus: &str) -> &mut Self {
        let scene = self.app.scene().unwrap();
        let found = (scene.position, scene.frame.focus.to_string());
        assert_eq!(found, (position, focus.into()), "{}", self.screen());
        self
    }
}

#[test]
fn a_step_shows_the_machine_that_moved_and_the_move_that_comes_next() {
    let foci = ["result", "u", "result", "result", "u", "u", "u", "result"];
    let mut ui = Harness::on(INNER_STALL);
    for (position, focus) in foci.into_iter().enumerate() {
        ui.is_at(position, focus).keys("→");
    }
    for (position, focus) in foci.into_iter().enumerate().rev() {
        ui.keys("←").is_at(position, focus);
    }
    ui.shows("next: in u, output 1").keys("→");
    ui.shows("last: output 1")
        .shows("next: in the result, output 2");
}

#[test]
fn stepping_over_passes_the_inner_moves_and_stops_at_a_stall() {
    let mut ui = Harness::on(INNER_STALL);
    for position in [2, 3, 7, 8, 9] {
        ui.keys(">").is_at(position, "result");
    }
    ui.keys(">").is_at(10, "u").shows("The stall goes on in u");
    ui.keys("⇥<").is_at(9, "result");
    for position in [8, 7, 3, 2, 0, 0] {
        ui.keys("<").is_at(position, "result");
    }
}

#[test]
fn stepping_out_finishes_a_term_and_goes_to_its_reader() {
    let mut ui = Harness::on(INNER_STALL);
    ui.keys(":4⏎f").is_at(6, "result").shows("in u, output 1/5");
    ui.keys("f").is_at(8, "result");
    ui.keys("f").is_at(9, "u").shows("A stall begins in u");
    ui.keys("F").is_at(6, "result");
    ui.keys("⇥F").is_at(1, "result");
}

#[test]
fn stepping_out_sees_an_end_that_a_read_has_written() {
    let mut ui = Harness::on("u = x*y; u + y | 1/2 | 2 | regular");
    ui.keys("⇥f⇥f").shows("[end] finished");
    let position = ui.document().position();
    ui.is_at(position, "result").hides("Finished:");
    ui.keys("⇥>").is_at(position, "u").shows("u has finished");
    ui.keys("c").shows("Finished:").shows("▶ result");
}

#[test]
fn the_focus_moves_by_key_and_by_click_without_a_move() {
    let mut ui = Harness::on(ENDLESS);
    for focus in ["v", "u", "result"] {
        ui.keys("⇥").is_at(0, focus);
    }
    ui.press(KeyCode::BackTab).is_at(0, "u").shows("Tapes of u");
    ui.click(40, 3).is_at(0, "v");
    ui.keys("i").shows("v = u + y").keys("}").shows("u = x·y");
}

#[test]
fn a_click_on_the_strip_finds_its_move_among_the_names() {
    let mut ui = Harness::on(INNER_STALL);
    let screen = ui.keys("c⇱⇲").screen();
    let strip = screen.lines().nth(22).unwrap();
    assert_eq!(strip, " moves   u:o  result:o u  u:x y o  result:z o u│");
    for (letter, position) in [('z', 7), ('y', 5)] {
        let column = strip.find(letter).unwrap() as u16;
        assert_eq!(ui.click(column, 22).document().position(), position);
    }
}

#[test]
fn one_machine_has_no_pane_and_no_keys_for_it() {
    let mut ui = Harness::on(STALL);
    ui.keys(">f⇥")
        .is_at(0, "result")
        .hides("Machines")
        .hides("> over");
    ui.keys("?").hides("step over");
    Harness::on(ENDLESS).keys("?").shows("step over");
}

#[test]
fn a_stall_is_found_explained_and_settled_from_any_focus() {
    let mut ui = Harness::on(INNER_STALL);
    ui.keys("c")
        .is_at(9, "u")
        .shows("A stall begins in u at move 9");
    assert_snapshot!("network_stall", ui.screen());
    ui.keys("⇥c").is_at(9, "u").shows("stall in u here");
    assert_snapshot!("network_why", ui.keys("⇥w").screen());
    ui.keys("⎋=").is_at(10, "u").shows("[end] finished");
    ui.keys(":30⏎").is_at(30, "result").keys("C").is_at(9, "u");
    ui.save_and_reopen().is_at(9, "u");
}

#[test]
fn the_region_shrinks_at_an_inner_stall_and_one_key_passes_it() {
    let mut ui = Harness::on(INNER_STALL);
    ui.keys("c").shows("Press r to switch");
    ui.keys("→→")
        .shows("[v(γ) ≤ -3]")
        .keys("→→")
        .shows("[v(γ) ≤ -5]");
    ui.keys("r").shows("region rule").hides("STALL");
    assert_snapshot!("network_region", ui.keys("→").screen());
    ui.keys("v")
        .shows("The region rule: 12 terms")
        .shows("never");
    ui.keys("⎋c")
        .shows("No new stall")
        .save_and_reopen()
        .shows("region rule");
}

#[test]
fn several_machines_open_under_the_region_rule_and_one_under_the_exact_rule() {
    Harness::on("x^3 | sqrt(6)")
        .shows("region rule")
        .keys("r")
        .shows("valuation rule")
        .keys("r")
        .shows("exact rule");
    Harness::on("x*x | sqrt(6)")
        .shows("exact rule")
        .keys("r")
        .shows("valuation rule");
}

#[test]
fn under_the_region_rule_the_stall_and_its_settling_are_the_results() {
    let mut ui = Harness::on("x^2*y^2 | sqrt(2) | sqrt(3) | regular");
    ui.keys("→→→")
        .is_at(3, "result")
        .shows("STALL, proven: boundary");
    ui.keys("c").shows("Still no output in the result");
    ui.keys("=").shows("6* [end]");
}

#[test]
fn a_term_typed_under_the_region_rule_keeps_the_moves_made() {
    let mut ui = Harness::on("x^2 + y | [1; 2, 2, 2, 2, 2, 2, ...] | pi | regular");
    ui.keys("c").shows("STARVED: x");
    let position = ui.app.scene().unwrap().position;
    ui.keys("t2⏎").hides("STARVED").save_and_reopen();
    assert_eq!(ui.app.scene().unwrap().position, position);
}

#[test]
fn a_long_wait_names_its_machine() {
    let mut ui = Harness::on(FOUR_DEEP);
    ui.keys("c").shows("Still no output in u after 1,000 reads");
    ui.shows("the inputs take turns").hides("larger window");
}

#[test]
fn whole_screens() {
    assert_snapshot!("network_four", Harness::on(FOUR_DEEP).keys("→→").screen());
    assert_snapshot!("network_power", Harness::on(POWER).keys(":8⏎").screen());
    let mut ui = Harness::on(ENDLESS);
    assert_snapshot!("network_present", ui.keys("p").screen());
    assert_snapshot!("network_wide", ui.keys("p:24⏎").sized(140, 40).screen());
}

#[test]
fn the_focus_stays_in_sight_among_the_most_machines() {
    let nested = (1..64).fold("x".to_string(), |inner, _| format!("({inner} + 1)*x"));
    let mut ui = Harness::on(&format!("({nested})*y | sqrt(6) | sqrt(11)"));
    let rows = ui.app.scene().unwrap().frame.stack.clone().unwrap().rows;
    assert_eq!(rows.len(), 64);
    for (width, height) in [(60, 20), (80, 24)] {
        ui.sized(width, height);
        for row in &rows {
            let screen = ui.screen();
            let marked = screen.lines().find(|line| line.starts_with(" ▶")).unwrap();
            assert!(marked.contains(&format!(" {} =", row.name)), "{screen}");
            ui.keys("⇥");
        }
    }
    assert!(ui.keys("A").screen().is_ascii());
}

#[test]
fn breakpoints_name_a_machine_that_is_there() {
    let mut ui = Harness::on(INNER_STALL);
    ui.keys("b").shows("output in u");
    ui.keys("output in v⏎").shows("There is no machine v");
    ui.keys("⌫u⏎bcase⏎bcase⏎c")
        .is_at(1, "u")
        .keys("c")
        .is_at(6, "u");
    ui.keys("bstall⏎e").control('u').keys("x + y⏎");
    ui.shows("dropped with their machines: output in u");
    ui.keys("b").shows("Set now: stall.");
}

#[test]
fn a_term_is_typed_for_a_prefix_under_any_machine() {
    let mut ui = Harness::on(INNER_PREFIX);
    ui.keys("t")
        .shows("Next term of x")
        .keys("12/5⏎")
        .is_at(0, "result");
    ui.keys("c").shows("x has run out").shows("▶ └ u");
    let position = ui.document().position();
    ui.keys("⇥").shows("STARVED: x has run out of terms");
    ui.keys("t-9/5⏎").is_at(position, "result").hides("STARVED");
}

#[test]
fn the_focus_outlasts_undo_and_a_lost_session() {
    let mut ui = Harness::on(INNER_PREFIX);
    ui.keys("⇥nA note⇥⏎u").is_at(0, "u").keys("U").is_at(0, "u");
    ui.lose_session();
    ui.keys("r").is_at(0, "u").shows("region rule");
}

#[test]
fn the_chart_is_that_of_the_focus() {
    let mut ui = Harness::on(INNER_STALL);
    ui.keys("cd").shows("known in u").shows("move 9: no count");
    ui.keys("⇥")
        .shows("known in the result")
        .shows("not its turn");
}

#[test]
fn the_quiz_is_about_the_machine_whose_turn_it_is() {
    let mut ui = Harness::on(INNER_STALL);
    ui.keys("z")
        .is_at(0, "u")
        .shows("In u, what is the rule's next move?")
        .hides("output 1");
    ui.keys("output⏎")
        .shows("✓ Right")
        .keys("→")
        .is_at(1, "result");
    ui.keys("⎋⇥").is_at(1, "result");
}

#[test]
fn the_form_shows_the_plan_and_a_row_for_z() {
    let mut ui = Harness::new();
    ui.keys("nx*y + z⇥√6⇥√11⇥√19").shows("▶ z √19");
    ui.shows("2 machines: u = x*y; u + z")
        .keys("⏎")
        .shows("Machines");
}
