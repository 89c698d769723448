//! Lessons, notes, timed replay, presenting and the quiz.

use std::time::Duration;

use super::{Harness, STALL};
use crate::method::METHODS;
use crate::session::BUNDLED;

impl Harness {
    /// Lets timed replay make its next move, and returns the interval until the one after.
    fn timed_step(&mut self) -> Option<Duration> {
        let due = self.app.player.deadline().unwrap();
        self.app.tick(due);
        self.wait().app.player.deadline().map(|next| next - due)
    }
}

#[test]
fn every_note_of_every_lesson_is_whole_on_a_small_screen() {
    for lesson in BUNDLED {
        let mut ui = Harness::lesson(lesson.name);
        for (position, note) in lesson.open().unwrap().record.notebook.notes {
            ui.keys(&format!(":{position}⏎"))
                .shows(&note)
                .keys("p")
                .shows(&note)
                .keys("p");
        }
    }
}

#[test]
fn a_view_opened_while_presenting_closes_to_the_presentation() {
    Harness::lesson("worked-stall")
        .keys("pcw⎋")
        .hides("Tapes")
        .keys("dd")
        .hides("Tapes")
        .keys("⎋")
        .shows("Tapes")
        .keys("w⎋")
        .shows("Tapes");
}

#[test]
fn a_small_window_keeps_the_numbers_and_says_when_it_cuts() {
    Harness::lesson("two-inputs")
        .sized(60, 20)
        .keys("]")
        .shows("N  v(aαβ) = -1 ≥ min(-1,");
    Harness::lesson("complex-boundary")
        .sized(60, 20)
        .keys(":4⏎")
        .shows("a larger window")
        .sized(80, 24)
        .hides("a larger window");
}

#[test]
fn a_read_of_a_digit_spells_out_the_carry() {
    Harness::lesson("18-digits")
        .keys(":3⏎")
        .shows("so d = 1/5·4 + 1/5 = 1");
}

#[test]
fn the_quiz_says_where_the_record_leaves_the_rule() {
    Harness::lesson("carry-over")
        .keys(":3⏎zo12/5⏎")
        .shows("Right, output 12/5")
        .shows("the record reads x here");
}

#[test]
fn the_start_screen_offers_the_next_lesson() {
    Harness::new()
        .keys("⏎")
        .shows("No integer has the square 19")
        .keys("O⏎")
        .shows("43/19 written out")
        .shows("stage 0 of 3");
}

#[test]
fn notes_are_written_changed_and_removed() {
    let mut ui = Harness::on(STALL);
    ui.keys("→nLook here⏎")
        .shows("Look here")
        .keys("→")
        .hides("Look here")
        .keys("[n!⏎")
        .shows("Look here!");
    ui.keys("n")
        .control('u')
        .keys("⏎")
        .hides("Look")
        .keys("u")
        .shows("Look here!")
        .keys("TMine⏎")
        .shows("Mine");
    ui.keys(&format!("n{}The end.⏎", " word".repeat(300)))
        .hides("The end.")
        .shows("N: read all of it")
        .keys("N↓↓")
        .shows("The end.");
}

#[test]
fn timed_replay_plays_changes_speed_and_pauses() {
    let mut ui = Harness::lesson("two-inputs");
    ui.keys("a").shows("move 1 of").shows("▶ 1 s");
    assert_eq!(ui.timed_step(), Some(Duration::from_secs(3)));
    assert_eq!(ui.timed_step(), Some(Duration::from_secs(1)));
    assert_eq!(ui.keys("+").timed_step(), Some(Duration::from_millis(500)));
    ui.keys("a").shows("Paused").shows("move 4 of");
    assert_eq!(ui.app.player.deadline(), None);
    ui.keys("a");
    while ui.timed_step().is_some() {}
    ui.shows("move 9 of 9").shows("Paused");
}

#[test]
fn the_quiz_hides_the_answer_and_explains_it() {
    let mut ui = Harness::lesson("carry-over");
    ui.sized(140, 40).keys("z").shows("your turn");
    ui.hides("next: read").hides("rule would");
    ui.keys("o2⏎").shows("Wrong: the rule is not yet sure");
    ui.keys("→").hides("2·5^0").hides("Both hold");
    ui.keys("o1⏎")
        .shows("Wrong term: it is not 1. The rule says output 2");
    ui.shows("γ is 31/43").keys("⏎x").shows("Right, read x");
    ui.keys("x").shows("no need to read");
    ui.keys("w").shows("give the answer away");
    ui.keys("z").shows("1 right out of 4");
}

#[test]
fn after_a_wrong_guess_the_position_stays_open_until_a_key_is_pressed() {
    let mut ui = Harness::lesson("worked-stall");
    ui.keys("→→→z").hides("2 digits needed").keys("x");
    for keys in ["", "p", "p", "W⎋", "?⎋"] {
        ui.keys(keys).shows("quiz 0/1 move 3 of");
        ui.shows("no need to read").shows("the term needs all");
    }
    ui.shows("next: output -8/5");
    ui.sized(200, 50)
        .shows("│? ? ?")
        .hides("6/5 good")
        .hides("out 7/5");
    ui.keys("x").shows("quiz 0/1 move 4 of").shows("your turn");
    ui.hides("no need to read");
}

#[test]
fn the_longest_correction_is_whole_on_a_small_screen() {
    let mut ui = Harness::lesson("carry-over");
    ui.keys(":3⏎z→←o1/5⏎")
        .shows("Wrong term: it is not 1/5. The rule says output 12/5");
    ui.shows("At the heads γ is")
        .shows("the record reads x here");
    ui.shows("so it does not count.").shows("-43/5·α + 4");
}

#[test]
fn the_quiz_hides_the_count_and_scores_a_move_once() {
    let mut ui = Harness::lesson("first-run");
    ui.with_panes("all")
        .keys("zx")
        .shows("quiz 1/1")
        .shows("GOOD case")
        .hides("1 digit needed")
        .keys("p")
        .hides("1 digit needed");
    ui.keys("←x")
        .shows("does not count")
        .shows("quiz 1/1")
        .keys("→←o2⏎")
        .shows("quiz 1/1");
    ui.keys("x")
        .shows("quiz 2/2")
        .keys("i")
        .shows("give the answer away");
}

#[test]
fn the_quiz_does_not_name_a_complex_term() {
    Harness::lesson("complex-run")
        .keys("→→")
        .shows("5+4i")
        .keys("z")
        .hides("5+4i")
        .keys("o4i+5⏎")
        .shows("Right, output 5+4i");
}

#[test]
fn every_method_is_stepped_annotated_and_saved_in_the_one_view() {
    for method in METHODS {
        let mut ui = Harness::method(method);
        ui.keys("→nSeen⏎p")
            .shows("Seen")
            .keys("⎋x")
            .shows("this is a walkthrough");
        ui.save_and_reopen().shows("stage 1 of").shows("Seen");
    }
}

/// The keys of docs/teaching.md, in its order.
#[test]
fn the_guide_to_teaching_can_be_followed() {
    let mut ui = Harness::new();
    ui.keys("↓↓↓↓↓↓↓↓↓⏎")
        .shows("Half of √24")
        .keys("p]")
        .shows("STALL")
        .keys("⇱a+a")
        .shows("Paused")
        .keys("⎋⇱z");
    ui.keys("x")
        .shows("Right")
        .keys("o1⏎")
        .shows("Right")
        .keys("z")
        .shows("2 right out of 2");
    ui.keys("nAsk why D failed.⏎smy-lesson⏎")
        .shows("Saved to my-lesson.ron");
}

#[test]
fn a_step_past_a_lesson_says_how_to_go_on() {
    let mut ui = Harness::lesson("first-run");
    ui.keys("⇲").hides("The lesson is over");
    ui.keys("→").shows("The lesson is over");
    ui.keys("O⏎").shows("Two conditions");
}

#[test]
fn a_walkthrough_and_the_last_lesson_say_how_to_go_on_too() {
    let mut ui = Harness::lesson(BUNDLED[0].name);
    ui.keys("⇲→").shows("The lesson is over");
    let mut ui = Harness::lesson(BUNDLED[BUNDLED.len() - 1].name);
    ui.keys("⇲=").shows("The course is over");
}

#[test]
fn a_walkthrough_is_asked_about_in_steps() {
    let mut ui = Harness::method(METHODS[0]);
    ui.keys(":").shows("Go to stage").hides("by the rule");
    ui.keys("1⏎n").shows("Note on stage 1");
}

#[test]
fn a_walkthrough_cuts_only_what_has_no_room_and_marks_the_cut() {
    let mut ui = Harness::lesson(BUNDLED[0].name);
    ui.sized(60, 20).shows("to step back.");
    let longer_note = format!("⇲n{}⏎p", " word".repeat(50));
    let screen = ui.keys(&longer_note).screen();
    assert!(screen.lines().any(|line| line == " …"), "{screen}");
}
