//! What is left when long work is stopped. Each job is paused at a known move.

use std::fs;
use std::time::{Duration, Instant};

use super::Harness;
use crate::job::pause::{Pause, Point};

const PRODUCT: &str = "x*y | sqrt(6) | sqrt(11)";

/// Longer than any time limit that could cancel a job.
const AN_HOUR: Duration = Duration::from_secs(3600);

impl Harness {
    /// Presses `keys`, and then `stop` while their job is paused. Checks that an hour later the job
    /// has still not been cancelled, and then lets it finish.
    #[track_caller]
    fn stop_at(&mut self, pause: Pause, keys: &str, stop: &str) -> &mut Self {
        self.type_ahead(keys).until_paused(&pause).type_ahead(stop);
        self.app.tick(Instant::now() + AN_HOUR);
        self.shows("Stopping at the move it has reached");
        drop(pause);
        self.wait()
    }

    /// Like [`Self::stop_at`] with Esc, once the job has passed this many positions.
    #[track_caller]
    fn stop_after(&mut self, positions: usize, keys: &str) -> &mut Self {
        self.stop_at(Pause::after(positions, Point::StopCheck), keys, "⎋")
    }

    /// Returns the rows of the screen above the message.
    fn body(&mut self) -> Vec<String> {
        self.screen().lines().take(18).map(Into::into).collect()
    }

    /// Starts on the start screen, with a file `a.ron` of 100 moves.
    fn with_saved_run() -> Self {
        let mut ui = Self::on(PRODUCT);
        ui.keys(":100⏎⇱sa⏎").restart();
        ui
    }
}

#[test]
fn a_stopped_run_is_left_at_its_last_move() {
    let uninterrupted = Harness::on(PRODUCT).keys(":40⏎").body();
    for keys in [":900000⏎", "c"] {
        let mut ui = Harness::on(PRODUCT);
        ui.stop_after(40, keys).shows("Stopped.");
        assert_eq!(ui.shows("move 40 of 40").body(), uninterrupted);
        assert!(ui.has_session());
    }
}

#[test]
fn pressing_esc_again_does_not_give_up_the_run() {
    Harness::on(PRODUCT)
        .stop_at(Pause::after(40, Point::StopCheck), ":900000⏎", "⎋⎋⎋")
        .shows("move 40 of 40");
}

#[test]
fn a_stopped_jump_arrives() {
    for keys in ["⇲", "c", ":900000⏎"] {
        let mut ui = Harness::on(PRODUCT);
        ui.keys(":100⏎⇱");
        ui.stop_at(Pause::at(Point::CancellationCheck), keys, "⎋");
        assert!(ui.shows("move 100 of 100").has_session());
    }
}

#[test]
fn the_stopped_run_of_an_edit_is_left_at_its_last_move() {
    let mut ui = Harness::on(PRODUCT);
    ui.keys(":100⏎e + x").stop_after(40, "⏎");
    ui.shows("x*y + x").shows("move 40 of 40");
    ui.keys("u").shows("move 100 of 100");
}

#[test]
fn a_stopped_opening_has_the_moves_that_were_checked_and_spares_the_file() {
    let mut ui = Harness::with_saved_run();
    let saved = fs::read(ui.path("a.ron")).unwrap();
    // A replay checks for a stop request from move 1 on, so check 39 is at move 40.
    ui.keys("↑⏎a.ron").stop_after(39, "⏎");
    ui.shows("Opened up to move 40").shows("move 40 of 40");
    assert!(ui.has_session());
    ui.keys("sa⏎").hides("Saved");
    assert_eq!(fs::read(ui.path("a.ron")).unwrap(), saved);
}

#[test]
fn an_opening_that_is_stopped_at_its_last_move_is_whole() {
    let mut ui = Harness::with_saved_run();
    ui.keys("↑⏎a.ron").stop_after(99, "⏎");
    ui.shows("move 0 of 100").hides("Stopped");
}

#[test]
fn a_stopped_opening_does_not_replace_unsaved_work() {
    let mut ui = Harness::with_saved_run();
    ui.keys("nx/2⇥sqrt(6)⏎→→O↑⏎a.ron⏎").shows("unsaved work");
    ui.stop_after(39, "y").shows("Stopped.");
    ui.keys("⎋").shows("move 2 of 2*");
}

#[test]
fn recovered_work_that_is_opened_in_part_stays_on_offer() {
    let mut ui = Harness::on(PRODUCT);
    ui.keys(":100⏎").app.flush_autosave();
    ui.restart().stop_after(39, "⏎").shows("move 40 of 40");
    ui.keys("qy").restart().shows("x*y, 100 moves");
}

#[test]
fn control_c_gives_up_a_run_that_does_not_finish_and_keeps_its_moves() {
    let mut ui = Harness::on(PRODUCT);
    ui.keys(":100⏎⇱");
    let pause = Pause::after(40, Point::StopCheck);
    ui.type_ahead(":900000⏎")
        .until_paused(&pause)
        .type_ahead("⎋");
    ui.control('c').shows("Stopped.").shows("move 0 of");
    assert!(!ui.has_session());
    let last = ui.document().last();
    assert!(last >= 100);

    // The replay of the lost session can be stopped too, and loses no move.
    ui.stop_after(29, "⇲").shows(&format!("move 30 of {last}"));
    ui.keys("⇲").shows(&format!("move {last} of {last}"));
    assert!(ui.has_session());
}

#[test]
fn a_run_that_has_made_no_move_is_cancelled() {
    let mut ui = Harness::on(PRODUCT);
    let pause = Pause::at(Point::StopCheck);
    ui.type_ahead("c").until_paused(&pause).keys("⎋");
    ui.shows("Stopped.").shows("move 0 of 0");
}

#[test]
fn quitting_during_a_run_asks_about_its_moves() {
    let mut ui = Harness::on(PRODUCT);
    ui.stop_at(Pause::after(40, Point::StopCheck), ":900000⏎", "→→q");
    ui.shows("unsaved work").shows("move 40 of 40");
    assert!(ui.keys("y").has_quit());
}

#[test]
fn a_stopped_experiment_leaves_no_thread_at_work() {
    for form in ["/random inputs⏎", "/survey square⏎⇥30"] {
        let mut ui = Harness::new();
        ui.keys(form).shows("Ready");
        let pause = Pause::at(Point::CancellationCheck);
        ui.type_ahead("⏎").tick_until(|_| pause.is_reached());
        pause.exempt_new_jobs();
        ui.shows("Running").keys("⎋").shows("Stopped");
        // The next experiment needs the pool's threads, so it finishes only if they were freed.
        ui.keys("e⏎").until("Finished");
    }
}
