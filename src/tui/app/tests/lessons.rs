//! Following a lesson: its path, its questions and its end.

use insta::assert_snapshot;

use super::Harness;
use crate::session::BUNDLED;

/// Every pane is shown, so that only the questions hide anything. The term at move 3 is 12/5, and
/// the history reads on before it outputs that.
pub(super) fn homework(steps: &str) -> Harness {
    Harness::on_file(&format!(
        r#"(version: 3, title: "Week 3", moves: "xoxxo", steps: [{steps}],
            problem: (expression: "(x + 1)/(x + 2)", x: "sqrt(19)", rule: "valuation"))"#
    ))
}

#[test]
fn whole_screens_of_a_lesson() {
    let mut ui = Harness::lesson("worked-stall");
    assert_snapshot!("question", ui.keys("→→").screen());
    assert_snapshot!("wrong_answer", ui.keys("2⏎").screen());
    assert_snapshot!("marked_slide", ui.keys("→p").screen());
    assert_snapshot!("count", Harness::lesson("exact-rule").keys("→→").screen());
}

#[test]
fn stepping_follows_the_steps_and_stops_at_the_last() {
    let mut ui = homework(r#"(at: 1, say: "One."), (at: 3, say: "Two."), (at: 3, say: "Three.")"#);
    ui.shows("move 1 of").shows("step 1 of 3");
    ui.keys("←").shows("This is the first step");
    ui.keys("→").shows("Two.").hides("End of the lesson");
    ui.keys("→→→→").shows("Three.").shows("move 3 of 5");
    ui.shows("End of the lesson").keys("←←").shows("One.");
}

#[test]
fn the_text_keeps_its_place_and_so_do_the_panes_under_it() {
    let mut ui = Harness::lesson("carry-over");
    for _ in 0..9 {
        let screen = ui.screen();
        let rows: Vec<&str> = screen.lines().collect();
        assert!(
            rows[1].contains("Two conditions") && rows[7].contains("Tapes"),
            "{screen}"
        );
        ui.keys("→");
    }
}

#[test]
fn one_key_in_the_hints_leads_back_from_anywhere() {
    for keys in [".", "...", ":100⏎", "r", "e⌫3⏎", "z⎋"] {
        let mut ui = Harness::lesson("worked-stall");
        ui.keys(keys).shows("L back to the lesson");
        ui.keys("L").shows("Half of").hides("L back");
    }
    let mut ui = Harness::lesson("worked-stall");
    ui.keys("→→→→rL").shows("step 4 of").shows("valuation rule");
}

#[test]
fn nothing_gives_an_answer_away_until_the_question_is_tried_or_passed() {
    for (ask, answer, signs) in [
        (
            "term",
            "2 + 2/5",
            &["output 12/5", "out 12/5", "2·5^0", "cell of 12/5"][..],
        ),
        ("move", "o", &["output 12/5", "2 known", "needs all"]),
        ("case", "good", &["GOOD", "carries over", "good -1"]),
        (
            "need",
            "2 digits",
            &["2 digits needed", "needs 2", "needs all"],
        ),
        ("v(a)", "−2", &["v(a) = -2", "-2 + (-1)"]),
        ("v(gamma)", "-1", &["v(γ) = -1"]),
        ("a", "a = 3.8", &["19/5·α + 11"]),
    ] {
        let steps = format!(r#"(at: 4, show: "all count discs"), (at: 4, ask: "{ask}"), (at: 5)"#);
        let mut ui = homework(&steps);
        ui.sized(200, 70);
        // The step before the question, the question, and both on a slide.
        for keys in ["", "p", "→", "⎋p", "⇲"] {
            ui.keys(keys);
            for sign in signs.iter().filter(|_| ask != "a") {
                ui.hides(sign);
            }
            ui.hides("History");
        }
        ui.keys(answer).keys("⏎").shows("✓ Right");
        assert!(ask == "a" || signs.iter().any(|sign| ui.has(sign)), "{ask}");
    }
}

#[test]
fn an_earlier_move_does_not_name_the_term_either() {
    let mut ui = homework(r#"(at: 3), (at: 4, ask: "term")"#);
    ui.hides("output 12/5").keys("o").shows("give away");
    ui.keys("→→←").shows("next: output 12/5");
}

#[test]
fn what_is_no_answer_costs_no_try_and_a_wrong_one_gets_the_reason() {
    let own = r#"choices: ["2", "1", "$3/4$"], right: 2, why: "Count.""#;
    let mut ui = homework(&format!(
        r#"(at: 3, ask: "term"), (at: 3, {own}), (at: 3, ask: "case")"#
    ));
    ui.keys("⏎").shows("Type an answer");
    ui.keys("twelve⏎").shows("Type a number").control('u');
    ui.keys("7/5⏎").shows("Not right").shows("It is 12/5");
    ui.keys("⏎").shows("(A) 2 (B) 1 (C) 3/4");
    ui.keys("3⏎")
        .shows("from A to C")
        .keys("⌫1⏎")
        .shows("✓ Right")
        .shows("Count.");
    ui.keys("→→").shows("The answer").shows("1 of 3 right");
    ui.keys("⇱").shows("Your answer").hides("It is 12/5");
}

#[test]
fn the_end_offers_the_next_lesson_and_the_start_screen_remembers() {
    let mut ui = Harness::new();
    ui.hides("✓").keys("⏎").keys(&"→".repeat(12));
    ui.shows("Enter opens the next lesson: A continued fraction");
    ui.keys("⏎").shows("Forget 5");
    ui.restart()
        .shows("1 ✓ Digits that grow")
        .shows("▶ 2 A continued");
    let mut ui = Harness::lesson(BUNDLED[BUNDLED.len() - 1].name);
    ui.keys("→→→→→").shows("the last of the course");
}

#[test]
fn timed_replay_goes_from_step_to_step_and_waits_at_a_question() {
    let mut ui = Harness::lesson("the-machine");
    ui.keys("a").shows("step 2 of");
    let due = ui.app.player.deadline().unwrap();
    ui.app.tick(due);
    ui.wait().shows("step 3 of").shows("Your answer");
    assert_eq!(ui.app.player.deadline(), None);
}

#[test]
fn a_bad_step_is_reported_with_its_line_and_can_be_mended() {
    let mut ui = homework("(at: 0, ask: \"term\"),\n(at: 9)");
    ui.shows(":1:")
        .shows("step 1: the question has no answer at move 0");
    ui.keys("→")
        .shows("not an output")
        .keys("→")
        .shows("past the last move");
    ui.keys("n⇥⇥⇥")
        .control('u')
        .keys("move⏎")
        .shows("next move?");
}

#[test]
fn a_question_in_a_network_is_about_the_machine_whose_turn_it_is() {
    let mut ui = Harness::lesson("three-machines");
    ui.keys("→→")
        .shows("In the result, what is the next term?")
        .hides("output -2");
    ui.keys("⎋⇥")
        .shows("whose turn it is")
        .keys("⏎-2⏎")
        .shows("✓ Right");
}
