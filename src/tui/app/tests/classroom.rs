//! Lessons, notes, timed replay, presenting and the quiz.

use std::time::Duration;

use super::{Bench, STALL};
use crate::method::METHODS;
use crate::session::BUNDLED;

impl Bench {
    /// Lets timed replay make its next move, and returns the interval until the one after.
    fn beat(&mut self) -> Option<Duration> {
        let due = self.app.player.deadline().unwrap();
        self.app.tick(due);
        self.wait().app.player.deadline().map(|next| next - due)
    }
}

#[test]
fn every_note_of_every_lesson_is_whole_on_a_small_screen() {
    for lesson in BUNDLED {
        let mut bench = Bench::lesson(lesson.name);
        for (position, note) in lesson.open().unwrap().record.notebook.notes {
            bench
                .keys(&format!(":{position}⏎"))
                .shows(&note)
                .keys("p")
                .shows(&note)
                .keys("p");
        }
    }
}

#[test]
fn a_view_opened_while_presenting_closes_to_the_presentation() {
    Bench::lesson("worked-stall")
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
    Bench::lesson("two-inputs")
        .sized(60, 20)
        .keys("]")
        .shows("N  v(aαβ) = -1 ≥ min(-1,");
    Bench::lesson("complex-boundary")
        .sized(60, 20)
        .keys(":4⏎")
        .shows("a larger window")
        .sized(80, 24)
        .hides("a larger window");
}

#[test]
fn a_read_of_a_digit_spells_out_the_carry() {
    Bench::lesson("18-digits")
        .keys(":3⏎")
        .shows("so d = 1/5·4 + 1/5 = 1");
}

#[test]
fn the_quiz_says_where_the_record_leaves_the_rule() {
    Bench::lesson("carry-over")
        .keys(":3⏎zo12/5⏎")
        .shows("Right, output 12/5")
        .shows("the record reads x here");
}

#[test]
fn the_start_screen_offers_the_next_lesson() {
    Bench::new()
        .keys("⏎")
        .shows("No integer has the square 19")
        .keys("O⏎")
        .shows("43/19 written out")
        .shows("step 0 of 3");
}

#[test]
fn notes_are_written_changed_and_removed() {
    let mut bench = Bench::on(STALL);
    bench
        .keys("→nLook here⏎")
        .shows("Look here")
        .keys("→")
        .hides("Look here")
        .keys("[n!⏎")
        .shows("Look here!");
    bench
        .keys("n")
        .control('u')
        .keys("⏎")
        .hides("Look")
        .keys("u")
        .shows("Look here!")
        .keys("TMine⏎")
        .shows("Mine");
    bench
        .keys(&format!("n{}The end.⏎", " word".repeat(300)))
        .hides("The end.")
        .shows("N: read all of it")
        .keys("N↓↓")
        .shows("The end.");
}

#[test]
fn timed_replay_plays_changes_speed_and_pauses() {
    let mut bench = Bench::lesson("two-inputs");
    bench.keys("a").shows("move 1 of").shows("▶ 1 s");
    assert_eq!(bench.beat(), Some(Duration::from_secs(3)));
    assert_eq!(bench.beat(), Some(Duration::from_secs(1)));
    assert_eq!(bench.keys("+").beat(), Some(Duration::from_millis(500)));
    bench.keys("a").shows("Paused").shows("move 4 of");
    assert_eq!(bench.app.player.deadline(), None);
    bench.keys("a");
    while bench.beat().is_some() {}
    bench.shows("move 9 of 9").shows("Paused");
}

#[test]
fn the_quiz_hides_the_answer_and_explains_it() {
    let mut bench = Bench::lesson("carry-over");
    bench.sized(140, 40).keys("z").shows("your turn");
    bench.hides("next: read").hides("rule would");
    bench.keys("o2⏎").shows("Wrong: the rule is not yet sure");
    bench.keys("→").hides("2·5^0").hides("Both hold");
    bench
        .keys("o1⏎")
        .shows("Wrong term: it is not 1. The rule says output 2");
    bench.shows("γ is 31/43").keys("⏎x").shows("Right, read x");
    bench.keys("x").shows("no need to read");
    bench.keys("w").shows("give the answer away");
    bench.keys("z").shows("1 right out of 4");
}

#[test]
fn after_a_wrong_guess_the_position_stays_open_until_a_key_is_pressed() {
    let mut bench = Bench::lesson("worked-stall");
    bench.keys("→→→z").hides("needs 2 digits").keys("x");
    for keys in ["", "p", "p", "W⎋", "?⎋"] {
        bench.keys(keys).shows("quiz 0/1 move 3 of");
        bench.shows("no need to read").shows("the term needs all");
    }
    bench.shows("next: output -8/5");
    bench
        .sized(200, 50)
        .shows("│? ? ?")
        .hides("6/5 good")
        .hides("out 7/5");
    bench
        .keys("x")
        .shows("quiz 0/1 move 4 of")
        .shows("your turn");
    bench.hides("no need to read");
}

#[test]
fn the_longest_correction_is_whole_on_a_small_screen() {
    let mut bench = Bench::lesson("carry-over");
    bench
        .keys(":3⏎z→←o1/5⏎")
        .shows("Wrong term: it is not 1/5. The rule says output 12/5");
    bench
        .shows("At the heads γ is")
        .shows("the record reads x here");
    bench.shows("so it does not count.").shows("-43/5·α + 4");
}

#[test]
fn the_quiz_hides_the_count_and_scores_a_move_once() {
    let mut bench = Bench::lesson("first-run");
    bench
        .with_panes("all")
        .keys("zx")
        .shows("quiz 1/1")
        .shows("GOOD case")
        .hides("needs 1 digit")
        .keys("p")
        .hides("needs 1 digit");
    bench
        .keys("←x")
        .shows("does not count")
        .shows("quiz 1/1")
        .keys("→←o2⏎")
        .shows("quiz 1/1");
    bench
        .keys("x")
        .shows("quiz 2/2")
        .keys("i")
        .shows("give the answer away");
}

#[test]
fn the_quiz_does_not_name_a_complex_term() {
    Bench::lesson("complex-run")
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
        let mut bench = Bench::method(method);
        bench
            .keys("→nSeen⏎p")
            .shows("Seen")
            .keys("⎋x")
            .shows("this is a walkthrough");
        bench.save_and_reopen().shows("step 1 of").shows("Seen");
    }
}

/// The keys of docs/teaching.md, in its order.
#[test]
fn the_guide_to_teaching_can_be_followed() {
    let mut bench = Bench::new();
    bench
        .keys("↓↓↓↓↓↓↓↓↓⏎")
        .shows("Half of √24")
        .keys("p]")
        .shows("STALL")
        .keys("⇱a+a")
        .shows("Paused")
        .keys("⎋⇱z");
    bench
        .keys("x")
        .shows("Right")
        .keys("o1⏎")
        .shows("Right")
        .keys("z")
        .shows("2 right out of 2");
    bench
        .keys("nAsk why D failed.⏎smy-lesson⏎")
        .shows("Saved to my-lesson.ron");
}

#[test]
fn a_step_past_a_lesson_says_how_to_go_on() {
    let mut bench = Bench::lesson("first-run");
    bench.keys("⇲").hides("The lesson is over");
    bench.keys("→").shows("The lesson is over");
    bench.keys("O⏎").shows("Two conditions");
}

#[test]
fn a_walkthrough_and_the_last_lesson_say_how_to_go_on_too() {
    let mut bench = Bench::lesson(BUNDLED[0].name);
    bench.keys("⇲→").shows("The lesson is over");
    let mut bench = Bench::lesson(BUNDLED[BUNDLED.len() - 1].name);
    bench.keys("⇲=").shows("The course is over");
}

#[test]
fn a_walkthrough_is_asked_about_in_steps() {
    let mut bench = Bench::method(METHODS[0]);
    bench.keys(":").shows("Go to step").hides("by the rule");
    bench.keys("1⏎n").shows("Note on step 1");
}

#[test]
fn a_walkthrough_cuts_only_what_has_no_room_and_marks_the_cut() {
    let mut bench = Bench::lesson(BUNDLED[0].name);
    bench.sized(60, 20).shows("to step back.");
    let longer_note = format!("⇲n{}⏎p", " word".repeat(50));
    let screen = bench.keys(&longer_note).screen();
    assert!(screen.lines().any(|line| line == " …"), "{screen}");
}
