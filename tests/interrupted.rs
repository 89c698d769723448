//! Long commands: terms as they come, and what Ctrl-C leaves.
#![cfg(unix)]

mod support;

use std::io::Read;
use std::os::unix::process::ExitStatusExt;

use rustix::process::{Pid, Signal, kill_process};
use serde_json::{Value, json};
use support::pty::Terminal;
use support::{Folder, Gosper, gosper};

const LONG_RUN: &str = "run x*y+x -x sqrt(6) -y sqrt(11) --terms 1000000";

/// All that an interrupted command printed.
struct Printed {
    out: String,
    err: String,
}

impl Printed {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }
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

#[test]
fn an_interrupted_run_prints_and_saves_what_it_has() {
    let folder = Folder::new();
    let line = format!("{LONG_RUN} --save a.ron --format json");
    let found = interrupted(&folder, &line, 100).json();
    assert_eq!(found["status"], "interrupted");

    let replayed = folder.gosper("replay a.ron --format json").json();
    assert_eq!(replayed["terms"], found["terms"]);
    assert_eq!(replayed["moves"], found["moves"]);

    let count = found["terms"].as_array().unwrap().len();
    let direct = format!("expand sqrt(6)*sqrt(11)+sqrt(6) --terms {count} --format json");
    assert_eq!(gosper(&direct).json()["terms"], found["terms"]);
}

#[test]
fn an_interrupted_web_page_has_one_ending() {
    let folder = Folder::new();
    folder.gosper("run x*y+x -x sqrt(6) -y sqrt(11) --terms 1000 --save a.ron");
    let page = interrupted(&folder, "replay a.ron --format html", 100).out;
    assert!(page.ends_with("</html>\n"));
    assert_eq!(page.matches("</main>").count(), 1);
    // The page may have been finished before the signal came.
    let is_whole = page.contains("A digit that is certain");
    assert_ne!(is_whole, page.contains("Interrupted: the later moves"));
}

#[test]
fn an_interrupted_expansion_ends_its_list() {
    let folder = Folder::new();
    let text = interrupted(&folder, "expand pi --system regular --terms 10000000", 100).out;
    assert!(text.contains("[3; 7, 15, 1, 292, "), "{text}");
    assert!(text.contains("...]\n  Interrupted after "), "{text}");

    let line = "expand sqrt(6) --system digits --terms 10000000 --format json";
    let found = interrupted(&folder, line, 100).json();
    assert_eq!(found["status"], "interrupted");
    assert_eq!(found["period"], Value::Null);
}

#[test]
fn a_command_is_interrupted_within_one_huge_step() {
    let printed = interrupted(&Folder::new(), "expand sqrt(6)/5^1500000 --format json", 1);
    assert_eq!(
        printed.out,
        "{\"terms\":[],\"status\":\"interrupted\",\"preperiod\":null,\"period\":null,\
         \"periodic\":null,\"stall\":null,\"value\":null,\"decimal\":null}\n"
    );
}

#[test]
fn an_interrupted_replay_gives_the_terms_that_were_checked() {
    let folder = Folder::new();
    let problem = r#"(expression: "x*y", x: "sqrt(6)", y: "sqrt(19)")"#;
    let reads = "xy".repeat(400_000);
    let text = format!(r#"(version: 1, problem: {problem}, moves: "o{reads}")"#);
    folder.write("a.ron", &text);
    let found = interrupted(&folder, "replay a.ron --format json", 12).json();
    assert_eq!(found["status"], "interrupted");
    assert_eq!(found["terms"], json!(["2"]));
}

#[test]
fn an_interrupted_survey_keeps_its_rows_and_says_where_to_go_on() {
    let printed = interrupted(&Folder::new(), "survey --to 100000000 --format json", 1);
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
fn a_terminal_shows_terms_and_progress_until_control_c() {
    let folder = Folder::new();
    let mut terminal = Terminal::gosper_with(&folder, LONG_RUN, &[("TERM", "xterm")]);
    terminal.shows("of 1,000,000; Ctrl-C stops").shows("/5, ");
    terminal.keys("\x03").shows("Interrupted after");
    assert!(!terminal.screen().contents().contains("Ctrl-C stops"));
}
