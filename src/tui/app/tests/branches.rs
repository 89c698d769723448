//! Branches: trying another move, rule or problem never loses the old line.

use super::Harness;

/// Opens the worked stall, with a note three moves after it begins.
fn stall_with_a_later_note() -> Harness {
    let mut ui = Harness::on("x/2 | sqrt(24) | | | | valuation");
    ui.keys(":12⏎nStill stuck⇥⏎:9⏎");
    ui
}

#[test]
fn a_switch_of_rule_keeps_the_old_line_with_its_notes() {
    let mut ui = stall_with_a_later_note();
    ui.keys("r").shows("branch 1, move 9 of 9");
    ui.keys("lll").shows("-16/25").hides("Still stuck");
    ui.keys("B").shows("first line, move 9 of 12");
    ui.keys("]").shows("Still stuck").shows("valuation rule");
    ui.keys(")").shows("branch 1, move 12 of 12");
}

#[test]
fn an_edit_is_a_branch_and_all_lines_are_saved() {
    let mut ui = stall_with_a_later_note();
    ui.keys("r").keys("e+1⏎").shows("x/2+1").shows("branch 2");
    ui.keys("slines⏎").hides("*");
    let file = std::fs::read_to_string(ui.path("lines.ron")).unwrap();
    assert!(
        file.contains("branch: 2") && file.contains("Still stuck"),
        "{file}"
    );

    // Switching between lines is not an unsaved change.
    ui.keys("(")
        .shows("branch 1")
        .shows("exact rule")
        .hides("*");
    ui.keys("(").shows("first line").hides("*");
    ui.keys("(").shows("x/2+1").hides("*");
}

#[test]
fn with_nothing_to_lose_no_branch_is_started() {
    let mut ui = Harness::on("x/2 | sqrt(24)");
    ui.keys("llrr").hides("branch");
    ui.keys("B").shows("no other line");
}

#[test]
fn stepping_past_the_end_of_a_lesson_is_not_unsaved_work() {
    let mut ui = Harness::lesson("first-run");
    ui.keys(":9⏎→").shows("move 10 of 10").hides("*");
    assert!(ui.keys("q").has_quit());
}

#[test]
fn the_two_rules_are_never_shown_for_a_problem_that_has_gone() {
    for keys in ["u", "B", "t12/5⏎"] {
        let mut ui = Harness::on("x/2 | [2; -4/5, ...]");
        ui.keys("→e+1⏎v").shows("The two rules");
        ui.keys(keys).hides("The two rules");
    }
}
