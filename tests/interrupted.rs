//! Real signals to long commands. The work is endless, or waits for the test to read its output.
//! What each format prints after Ctrl-C is tested in `src/cli/interrupt.rs`.
#![cfg(unix)]

mod support;

use std::io::Read;
use std::os::unix::process::ExitStatusExt;

use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;
use support::pty::Terminal;
use support::{Folder, Gosper, gosper};

/// All that an interrupted command printed.
struct Printed {
    out: String,
    err: String,
}

/// Interrupts a command once it has printed `bytes`. It must die of the signal, which is what stops
/// a shell's loop.
fn interrupted(folder: &Folder, line: &str, bytes: usize) -> Printed {
    let mut child = Gosper::line(line).in_folder(folder.path()).spawn();
    let mut out = vec![0; bytes];
    child.stdout.as_mut().unwrap().read_exact(&mut out).unwrap();
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    let rest = child.wait_with_output().unwrap();
    assert_eq!(rest.status.signal(), Some(Signal::INT.as_raw()), "{line}");
    out.extend(rest.stdout);
    Printed {
        out: String::from_utf8(out).unwrap(),
        err: String::from_utf8(rest.stderr).unwrap(),
    }
}

/// Only a few megabytes of rows may wait to be printed, and these come to terabytes. So the run is
/// held up by the pipe until the signal has been sent.
#[test]
fn an_interrupted_run_prints_whole_rows_and_saves_their_moves() {
    let folder = Folder::new();
    let line = "run x*y+x -x sqrt(6) -y sqrt(11) --terms 1000000 --save a.ron --format csv";
    let rows = interrupted(&folder, line, 1000).out;
    assert!(rows.ends_with('\n'));
    let replayed = folder.gosper("replay a.ron --format csv").out;
    assert!(replayed.starts_with(&rows));
    // The signal may come between a move and its row.
    assert!(replayed[rows.len()..].lines().count() <= 1);
}

#[test]
fn an_interrupted_survey_keeps_its_rows_and_says_where_to_go_on() {
    let printed = interrupted(
        &Folder::new(),
        &format!("survey --to {} --format json", i64::MAX),
        1,
    );
    let last_row: Value = serde_json::from_str(printed.out.lines().last().unwrap()).unwrap();
    let last_word = printed.err.split_whitespace().last().unwrap();
    let resume_at: i64 = last_word.trim_end_matches('.').parse().unwrap();
    // No row lies between the last one printed and the place to go on from.
    let gap = format!("--from {} --to {}", last_row["m"], resume_at - 1);
    assert_eq!(
        gosper(&format!("survey {gap} --format json")).json(),
        last_row
    );
}

#[test]
fn a_terminal_shows_progress_until_control_c() {
    let folder = Folder::new();
    let line = "sample x/2 --terms 5 --inputs 1000000000000000000";
    let mut terminal = Terminal::gosper_with(&folder, line, &[("TERM", "xterm")]);
    terminal.resize(80, 200);
    terminal.shows("Ctrl-C stops");
    terminal.until(|terminal| terminal.screen().cursor_position().1 == 0);
    terminal
        .keys("\x03")
        .shows("Interrupted: these are the first runs");
    let screen = terminal.screen().contents();
    assert!(!screen.contains("Ctrl-C stops"), "{screen}");
}

/// No run is endless, so this is the longest that the program allows: thirty million moves.
#[test]
fn a_terminal_shows_terms_as_they_come() {
    let folder = Folder::new();
    let line = "run x*y+x -x sqrt(6) -y sqrt(11) --terms 10000000";
    let mut terminal = Terminal::gosper_with(&folder, line, &[("TERM", "xterm")]);
    terminal.shows("of 10,000,000; Ctrl-C stops").shows("/5, ");
    terminal.keys("\x03").shows("Interrupted after");
    assert!(!terminal.screen().contents().contains("Ctrl-C stops"));
}
