//! Long commands: terms as they come, and what Ctrl-C leaves.
#![cfg(unix)]

#[path = "support/pty.rs"]
#[allow(dead_code, reason = "other tests use the rest of it")]
mod pty;

use std::io::Read;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, Stdio};

use pty::Terminal;
use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;

const GOSPER: &str = env!("CARGO_BIN_EXE_gosper");
const LONG_RUN: &str = "run x*y+x -x sqrt(6) -y sqrt(11) --terms 1000000";

fn gosper(folder: &Path, line: &str) -> Command {
    let mut command = Command::new(GOSPER);
    command
        .args(line.split(' '))
        .current_dir(folder)
        .stdout(Stdio::piped());
    command
}

fn json(folder: &Path, line: &str) -> Value {
    serde_json::from_slice(
        &gosper(folder, line)
            .args(["--format", "json"])
            .output()
            .unwrap()
            .stdout,
    )
    .unwrap()
}

/// All that a command prints if it is interrupted after its first `bytes`. It must die of the signal.
fn interrupted(folder: &Path, line: &str, bytes: usize) -> String {
    let mut child = gosper(folder, line).spawn().unwrap();
    let mut stdout = child.stdout.take().unwrap();
    let mut printed = vec![0; bytes];
    stdout.read_exact(&mut printed).unwrap();
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    stdout.read_to_end(&mut printed).unwrap();
    assert_eq!(
        child.wait().unwrap().signal(),
        Some(Signal::INT.as_raw()),
        "{line}"
    );
    String::from_utf8(printed).unwrap()
}

#[test]
fn an_interrupted_run_prints_and_saves_what_it_has() {
    let folder = tempfile::tempdir().unwrap();
    let printed = interrupted(
        folder.path(),
        &format!("{LONG_RUN} --save a.ron --format json"),
        100,
    );
    let found: Value = serde_json::from_str(&printed).unwrap();
    assert_eq!(found["status"], "interrupted");
    let replayed = json(folder.path(), "replay a.ron");
    assert_eq!(
        [&replayed["terms"], &replayed["moves"]],
        [&found["terms"], &found["moves"]]
    );
    let count = found["terms"].as_array().unwrap().len();
    assert_eq!(
        json(
            folder.path(),
            &format!("expand sqrt(6)*sqrt(11)+sqrt(6) --terms {count}")
        )["terms"],
        found["terms"]
    );
}

#[test]
fn an_interrupted_expansion_ends_its_list() {
    let here = Path::new(".");
    let text = interrupted(here, "expand pi --system regular --terms 10000000", 100);
    assert!(
        text.contains("[3; 7, 15, 1, 292, ") && text.contains("...]\n  Interrupted after "),
        "{text}"
    );
    let printed = interrupted(
        here,
        "expand sqrt(6) --system digits --terms 10000000 --format json",
        100,
    );
    let found: Value = serde_json::from_str(&printed).unwrap();
    assert_eq!(
        (&found["status"], &found["period"]),
        (&"interrupted".into(), &Value::Null)
    );
}

#[test]
fn a_command_is_interrupted_within_one_huge_step() {
    let printed = interrupted(Path::new("."), "expand sqrt(6)/5^1500000 --format json", 1);
    assert_eq!(
        printed,
        "{\"terms\":[],\"status\":\"interrupted\",\"preperiod\":null,\"period\":null}\n"
    );
}

#[test]
fn an_interrupted_replay_gives_the_terms_that_were_checked() {
    let folder = tempfile::tempdir().unwrap();
    let moves = "xy".repeat(400_000);
    let text = format!(
        r#"(version: 1, problem: (expression: "x*y", x: "sqrt(6)", y: "sqrt(19)"), moves: "o{moves}")"#
    );
    std::fs::write(folder.path().join("a.ron"), text).unwrap();
    let found: Value = serde_json::from_str(&interrupted(
        folder.path(),
        "replay a.ron --format json",
        12,
    ))
    .unwrap();
    assert_eq!(
        (&found["status"], &found["terms"]),
        (&"interrupted".into(), &vec!["2"].into())
    );
}

#[test]
fn a_terminal_shows_terms_and_progress_until_control_c() {
    let folder = tempfile::tempdir().unwrap();
    let args: Vec<&str> = LONG_RUN.split(' ').collect();
    let mut terminal = Terminal::run(
        Path::new(GOSPER),
        folder.path(),
        &args,
        &[("TERM", "xterm")],
    );
    terminal
        .shows("of 1,000,000; Ctrl-C stops")
        .shows("/5, ")
        .keys("\x03")
        .shows("Interrupted after");
    assert!(!terminal.parser.screen().contents().contains("Ctrl-C stops"));
}
