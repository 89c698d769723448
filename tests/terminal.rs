//! What only a real terminal shows: raw keys, signals, and that the terminal is given back.
#![cfg(unix)]

mod support;

use std::fs;

use rustix::process::Signal;
use support::Folder;
use support::pty::Terminal;
use vt100::{Cell, Color};

const STALL: &str = "trace x/2 -x sqrt(24) --rule valuation";

const RIGHT_ARROW: &str = "\x1b[C";
const CONTROL_Z: &str = "\x1a";

/// What a terminal sends when text is pasted.
fn paste(text: &str) -> String {
    format!("\x1b[200~{text}\x1b[201~")
}

/// What a terminal sends when the left button is pressed.
fn click(column: u16, row: u16) -> String {
    format!("\x1b[<0;{column};{row}M")
}

/// Whether the workbench has written a copy of unsaved work.
fn has_recovery_copy(folder: &Folder) -> bool {
    let Ok(entries) = fs::read_dir(folder.path().join("gosper")) else {
        return false;
    };
    let mut paths = entries.flatten().map(|entry| entry.path());
    paths.any(|path| path.extension().is_some_and(|end| end == "ron"))
}

#[test]
fn a_stall_is_stepped_into_saved_and_opened_again() {
    let folder = Folder::new();
    let mut terminal = Terminal::gosper(&folder, "");
    let form = format!("nx/2\t{}\t\t\t\t\tvaluation\r", paste("√24"));
    terminal.shows("New problem");
    terminal.keys(&form).shows("move 0 of 0");
    terminal.keys(RIGHT_ARROW).shows("GOOD case");
    terminal.keys("c").shows("STALL, proven: short digits");
    terminal.keys("q").shows("unsaved work");
    terminal.keys("sstall\r").is_given_back();
    assert_eq!(terminal.exit_code(), 0);

    let mut terminal = Terminal::gosper(&folder, "stall.ron");
    terminal.shows("move 9 of 9");
    terminal.keys(&click(13, 23)).shows("move 3 of 9");
    terminal.resize(140, 40).shows("History");
    terminal.keys("q").is_given_back();
    assert_eq!(terminal.exit_code(), 0);
}

#[test]
fn a_resize_right_after_the_first_frame_is_drawn() {
    let folder = Folder::new();
    for _ in 0..10 {
        let mut terminal = Terminal::gosper(&folder, "trace x/2 -x sqrt(24)");
        terminal.shows("move 0");
        terminal.resize(140, 40).shows("History");
    }
}

#[test]
fn a_signal_restores_the_terminal_and_keeps_the_work() {
    for (signal, code) in [(Signal::TERM, 143), (Signal::HUP, 129)] {
        let folder = Folder::new();
        let mut terminal = Terminal::gosper(&folder, STALL);
        terminal.shows("move 0");
        terminal.keys("c").shows("STALL");
        terminal.signal(signal).is_given_back();
        assert_eq!(terminal.exit_code(), code);

        let mut terminal = Terminal::gosper(&folder, "");
        terminal.shows("Recovered work");
        terminal.keys("\r").shows("move 9 of 9");
    }
}

#[test]
fn work_outlives_a_kill() {
    let folder = Folder::new();
    let mut terminal = Terminal::gosper(&folder, STALL);
    terminal.shows("move 0");
    terminal.keys("l").until(|_| has_recovery_copy(&folder));
    terminal.signal(Signal::KILL).exit_code();

    let mut terminal = Terminal::gosper(&folder, STALL);
    terminal.shows("Unsaved work was recovered");
    terminal.keys("O\r").shows("move 1 of 1");
}

#[test]
fn control_z_stops_a_script_around_the_workbench_until_it_is_brought_back() {
    let folder = Folder::new();
    folder.write("lecture.sh", "\"$1\" trace x/2 -x 3\necho after\n");
    let script = r#"set -m; /bin/sh lecture.sh "$0"; echo "back at the shell"; read line; fg"#;
    let mut terminal = Terminal::shell(&folder, script);
    terminal.shows("move 0");
    terminal.keys(CONTROL_Z).shows("back at the shell");
    terminal.is_given_back();
    terminal.keys("\n").shows("Conditions");
    terminal.keys("l").shows("move 1 of 1");
    terminal.keys("qy").shows("after");
}

#[test]
fn control_z_without_job_control_leaves_the_workbench_running() {
    let folder = Folder::new();
    let mut terminal = Terminal::gosper(&folder, STALL);
    terminal.shows("move 0");
    terminal.keys(&format!("{CONTROL_Z}l")).shows("move 1 of 1");
}

#[test]
fn a_burst_of_keys_is_taken_whole() {
    let folder = Folder::new();
    let long_note = format!("n{} the end\t\r", "ab ".repeat(700));
    let mut terminal = Terminal::gosper(&folder, STALL);
    terminal.shows("move 0");
    terminal.keys(&long_note).shows("read all of it");
}

#[test]
fn a_mistake_on_the_command_line_stays_on_the_screen() {
    let folder = Folder::new();
    let mut terminal = Terminal::gosper(&folder, "trace x -x sqrt(2)");
    terminal.shows("not a square").is_given_back();
    assert_eq!(terminal.exit_code(), 2);
}

#[test]
fn no_color_keeps_bold_and_reverse() {
    let folder = Folder::new();
    let environment = [("NO_COLOR", "1"), ("GOSPER_ASCII", "1")];
    let mut terminal = Terminal::gosper_with(&folder, STALL, &environment);
    let screen = terminal.shows("q quit").screen();
    let row_of_cells = |row| (0..80).filter_map(move |column| screen.cell(row, column));
    let cells = || (0..24).flat_map(row_of_cells);
    assert!(screen.contents().is_ascii());
    assert!(cells().all(|cell| cell.fgcolor() == Color::Default));
    assert!(cells().any(Cell::bold));
    assert!(cells().any(Cell::inverse));
}
