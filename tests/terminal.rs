//! What only a real terminal shows: raw keys, signals, and that the terminal is given back.
#![cfg(unix)]

#[path = "support/pty.rs"]
mod pty;

use std::path::Path;

use pty::Terminal;
use rustix::process::{Pid, Signal, kill_process};

const GOSPER: &str = env!("CARGO_BIN_EXE_gosper");
const STALL: [&str; 6] = ["trace", "x/2", "-x", "sqrt(24)", "--rule", "valuation"];

impl Terminal {
    fn start(folder: &Path, args: &[&str], environment: &[(&str, &str)]) -> Self {
        Self::run(Path::new(GOSPER), folder, args, environment)
    }

    fn signal(&mut self, signal: Signal) -> &mut Self {
        kill_process(
            Pid::from_raw(self.child.process_id().unwrap() as i32).unwrap(),
            signal,
        )
        .unwrap();
        self
    }

    fn exit_code(&mut self) -> u32 {
        self.child.wait().unwrap().exit_code()
    }
}

#[test]
fn a_stall_is_stepped_into_saved_and_opened_again() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::start(folder.path(), &[], &[]);
    terminal
        .shows("New problem")
        .keys("nx/2\t\x1b[200~√24\x1b[201~\t\t\t\t\tvaluation\r")
        .shows("move 0 of 0");
    terminal
        .keys("\x1b[C")
        .shows("GOOD case")
        .keys("c")
        .shows("STALL, proven: short digits")
        .keys("q")
        .shows("unsaved work");
    assert_eq!(terminal.keys("sstall\r").is_given_back().exit_code(), 0);

    let mut terminal = Terminal::start(folder.path(), &["stall.ron"], &[]);
    terminal
        .shows("move 9 of 9")
        .keys("\x1b[<0;13;23M")
        .shows("move 3 of 9");
    terminal.resize(140, 40);
    assert_eq!(
        terminal
            .shows("Digits needed and known")
            .keys("q")
            .is_given_back()
            .exit_code(),
        0
    );
}

#[test]
fn a_signal_restores_the_terminal_and_keeps_the_work() {
    for (signal, code) in [(Signal::TERM, 143), (Signal::HUP, 129)] {
        let folder = tempfile::tempdir().unwrap();
        let mut terminal = Terminal::start(folder.path(), &STALL, &[]);
        assert_eq!(
            terminal
                .shows("move 0")
                .keys("c")
                .shows("STALL")
                .signal(signal)
                .is_given_back()
                .exit_code(),
            code
        );
        Terminal::start(folder.path(), &[], &[])
            .shows("Recovered work")
            .keys("\r")
            .shows("move 9 of 9");
    }
}

#[test]
fn work_outlives_a_kill() {
    let folder = tempfile::tempdir().unwrap();
    let copies = || {
        std::fs::read_dir(folder.path().join("gosper"))
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path())
    };
    let is_kept =
        |_: &Terminal| copies().any(|path| path.extension().is_some_and(|end| end == "ron"));
    Terminal::start(folder.path(), &STALL, &[])
        .shows("move 0")
        .keys("l")
        .until(is_kept)
        .signal(Signal::KILL)
        .exit_code();
    Terminal::start(folder.path(), &STALL, &[])
        .shows("Unsaved work was recovered")
        .keys("O\r")
        .shows("move 1 of 1");
}

#[test]
fn control_z_stops_a_script_around_the_workbench_until_it_is_brought_back() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("lecture.sh"),
        "\"$1\" trace x/2 -x 3\necho after\n",
    )
    .unwrap();
    let shell = r#"set -m; /bin/sh lecture.sh "$0"; echo "back at the shell"; read line; fg"#;
    let mut terminal = Terminal::run(
        Path::new("/bin/sh"),
        folder.path(),
        &["-c", shell, GOSPER],
        &[],
    );
    terminal
        .shows("move 0")
        .keys("\x1a")
        .shows("back at the shell")
        .is_given_back();
    terminal
        .keys("\n")
        .shows("Conditions")
        .keys("l")
        .shows("move 1 of 1")
        .keys("qy")
        .shows("after");
}

#[test]
fn control_z_without_job_control_leaves_the_workbench_running() {
    let folder = tempfile::tempdir().unwrap();
    Terminal::start(folder.path(), &STALL, &[])
        .shows("move 0")
        .keys("\x1al")
        .shows("move 1 of 1");
}

#[test]
fn a_burst_of_keys_is_taken_whole() {
    let folder = tempfile::tempdir().unwrap();
    let keys = format!("n{} the end\r", "ab ".repeat(700));
    Terminal::start(folder.path(), &STALL, &[])
        .shows("move 0")
        .keys(&keys)
        .shows("read all of it");
}

#[test]
fn a_mistake_on_the_command_line_stays_on_the_screen() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::start(folder.path(), &["trace", "x", "-x", "sqrt(2)"], &[]);
    assert_eq!(
        terminal.shows("not a square").is_given_back().exit_code(),
        2
    );
}

#[test]
fn no_color_keeps_bold_and_reverse() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::start(
        folder.path(),
        &STALL,
        &[("NO_COLOR", "1"), ("GOSPER_ASCII", "1")],
    );
    let screen = terminal.shows("q quit").parser.screen();
    let cells =
        || (0..24).flat_map(|row| (0..80).filter_map(move |column| screen.cell(row, column)));
    assert!(
        cells().all(|cell| cell.fgcolor() == vt100::Color::Default) && screen.contents().is_ascii()
    );
    assert!(cells().any(vt100::Cell::bold) && cells().any(vt100::Cell::inverse));
}
