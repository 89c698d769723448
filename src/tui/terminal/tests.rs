//! Tests that a panic restores the terminal, by running the test binary in a pseudo-terminal.

#[path = "../../../tests/support/pty.rs"]
#[allow(dead_code, reason = "other tests use the rest of it")]
mod pty;

use std::sync::mpsc;

use super::modes::with_terminal;
use crate::job::{Job, Waker};

/// Set in the child process to the thread that should panic: `main` or `job`.
const PANIC_THREAD: &str = "GOSPER_TEST_PANIC";

fn panic_with_the_terminal(is_in_job: bool) {
    let (sender, panics) = mpsc::channel();
    let outcome = with_terminal(
        move || _ = sender.send(()),
        || {
            print!("taken over\r\n");
            crossterm::event::read()?;
            assert!(is_in_job, "a mishap");
            let _job: Job<()> = Job::start(&Waker::silent(), |_| panic!("a mishap"));
            Ok(panics.recv())
        },
    );
    assert_eq!(outcome.unwrap(), None);
}

#[test]
fn a_panic_restores_the_terminal_and_is_then_printed() {
    if let Ok(thread) = std::env::var(PANIC_THREAD) {
        return panic_with_the_terminal(thread == "job");
    }
    let folder = tempfile::tempdir().unwrap();
    let name = "tui::terminal::tests::a_panic_restores_the_terminal_and_is_then_printed";
    for thread in ["main", "job"] {
        let program = std::env::current_exe().unwrap();
        let mut terminal = pty::Terminal::run(
            &program,
            folder.path(),
            &[name, "--exact", "--nocapture"],
            &[(PANIC_THREAD, thread)],
        );
        assert!(terminal.shows("taken over").screen().alternate_screen());
        terminal
            .keys("x")
            .is_given_back()
            .shows("a mishap")
            .shows("1 passed");
    }
}
