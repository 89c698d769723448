//! Branches: trying another move, rule or problem never loses the old line.

use super::Bench;

/// Opens the worked stall, with a note three moves after it begins.
fn stall_with_a_later_note() -> Bench {
    let mut bench = Bench::on("x/2 | sqrt(24) | | | | valuation");
    bench.keys(":12⏎nStill stuck⏎:9⏎");
    bench
}

#[test]
fn a_switch_of_rule_keeps_the_old_line_with_its_notes() {
    let mut bench = stall_with_a_later_note();
    bench.keys("r").shows("branch 1, move 9 of 9");
    bench.keys("lll").shows("-16/25").hides("Still stuck");
    bench.keys("B").shows("first line, move 9 of 12");
    bench.keys("]").shows("Still stuck").shows("valuation rule");
    bench.keys(")").shows("branch 1, move 12 of 12");
}

#[test]
fn an_edit_is_a_branch_and_all_lines_are_saved() {
    let mut bench = stall_with_a_later_note();
    bench
        .keys("r")
        .keys("e+1⏎")
        .shows("x/2+1")
        .shows("branch 2");
    bench.keys("slines⏎").hides("*");
    let file = std::fs::read_to_string(bench.path("lines.ron")).unwrap();
    assert!(
        file.contains("branch: 2") && file.contains("Still stuck"),
        "{file}"
    );

    // Switching between lines is not an unsaved change.
    bench
        .keys("(")
        .shows("branch 1")
        .shows("exact rule")
        .hides("*");
    bench.keys("(").shows("first line").hides("*");
    bench.keys("(").shows("x/2+1").hides("*");
}

#[test]
fn with_nothing_to_lose_no_branch_is_started() {
    let mut bench = Bench::on("x/2 | sqrt(24)");
    bench.keys("llrr").hides("branch");
    bench.keys("B").shows("no other line");
}

#[test]
fn stepping_past_the_end_of_a_lesson_is_not_unsaved_work() {
    let mut bench = Bench::lesson("worked-stall");
    bench.keys("Glllll").hides("*");
    assert!(bench.keys("q").has_quit());
}

#[test]
fn the_two_rules_are_never_shown_for_a_problem_that_has_gone() {
    for keys in ["u", "B", "t12/5⏎"] {
        let mut bench = Bench::on("x/2 | [2; -4/5, ...]");
        bench.keys("→e+1⏎v").shows("The two rules");
        bench.keys(keys).hides("The two rules");
    }
}
