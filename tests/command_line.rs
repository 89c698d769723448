//! The commands as scripts use them.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const GOSPER: &str = env!("CARGO_BIN_EXE_gosper");

struct Ran {
    exit: i32,
    out: String,
    err: String,
}

impl Ran {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}{}", self.out, self.err))
    }
}

/// Runs a command line. Its words are split at spaces, outside double quotes.
fn gosper_in(folder: &Path, line: &str) -> Ran {
    let words = line.split('"').enumerate().flat_map(|(index, part)| {
        if index % 2 == 1 {
            vec![part]
        } else {
            part.split_whitespace().collect()
        }
    });
    let output = Command::new(GOSPER)
        .args(words)
        .current_dir(folder)
        .env_remove("GOSPER_ASCII")
        .output()
        .unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran {
        exit: output.status.code().unwrap(),
        out,
        err,
    }
}

fn gosper(line: &str) -> Ran {
    gosper_in(Path::new(env!("CARGO_MANIFEST_DIR")), line)
}

#[test]
fn a_stall_is_explained_with_its_way_out() {
    let ran = gosper("run x/2 -x sqrt(24) --rule valuation");
    assert_eq!((ran.exit, ran.err.as_str()), (3, ""));
    insta::assert_snapshot!(ran.out);
}

#[test]
fn a_saved_run_replays_to_the_same_json_and_exit_code() {
    let folder = tempfile::tempdir().unwrap();
    for problem in [
        "x/2 -x sqrt(24) --rule valuation",
        "x*y -x sqrt(6) -y sqrt(6) --terms 2",
        "x*y -x sqrt(6) -y sqrt(6) --settle",
        "x/5^12 -x sqrt(19) --rule valuation --patience 9",
        "x -x [1;...]",
    ] {
        let ran = gosper_in(
            folder.path(),
            &format!("run {problem} --save a.ron --format json"),
        );
        let replayed = gosper_in(folder.path(), "replay a.ron --format json");
        assert_eq!(
            (replayed.json(), replayed.exit),
            (ran.json(), ran.exit),
            "{problem}"
        );
    }
}

#[test]
fn trouble_with_a_file_is_exit_1_and_loses_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let text = "// mine\n(version: 1, problem: (expression: \"x\", x: \"3\"), moves: \"o\", terms: [\"1\"])";
    fs::write(folder.path().join("a.ron"), text).unwrap();
    for (line, message) in [
        ("replay a.ron", "a.ron:2:71: move 1 gives -2"),
        ("replay b.ron", "cannot read b.ron"),
        ("b.ron", "cannot read"),
        ("run x -x 3 --save a.ron", "--force"),
    ] {
        let ran = gosper_in(folder.path(), line);
        assert!(
            ran.exit == 1 && ran.err.contains(message) && ran.out.is_empty(),
            "{line}: {}",
            ran.err
        );
    }
    assert_eq!(
        fs::read_to_string(folder.path().join("a.ron")).unwrap(),
        text
    );
    let ran = gosper_in(folder.path(), "run x -x 3 --save missing/a.ron");
    assert!(
        ran.exit == 1 && ran.out.contains("[-2; 1/5]") && !ran.err.contains(".gosper-"),
        "{}",
        ran.err
    );
}

/// A limit on the size of files makes a write fail part of the way, as a full disk does.
#[cfg(unix)]
#[test]
fn a_save_that_runs_out_of_room_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.ron"), "old").unwrap();
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" run x -x 'sqrt(19)' --terms 500 --save a.ron --force";
    let output = Command::new("sh")
        .args(["-c", script, GOSPER])
        .current_dir(folder.path())
        .output()
        .unwrap();
    assert_eq!(
        (
            output.status.code(),
            fs::read_dir(folder.path()).unwrap().count()
        ),
        (Some(1), 1)
    );
    assert_eq!(
        fs::read_to_string(folder.path().join("a.ron")).unwrap(),
        "old"
    );
}

#[test]
fn a_session_with_notes_is_replaced_only_by_force() {
    let (folder, lesson) = (
        tempfile::tempdir().unwrap(),
        include_str!("../sessions/05-worked-stall.ron"),
    );
    let read = || fs::read_to_string(folder.path().join("a.ron")).unwrap();
    for line in [
        "run x -x 1/3 --save a.ron",
        "method euclid 2/13 --save a.ron",
    ] {
        fs::write(folder.path().join("a.ron"), lesson).unwrap();
        let ran = gosper_in(folder.path(), line);
        assert!(
            ran.exit == 1 && ran.err.contains("has 6 notes") && read() == lesson,
            "{}",
            ran.err
        );
        assert!(gosper_in(folder.path(), &format!("{line} --force")).exit == 0 && read() != lesson);
    }
}

#[test]
fn expressions_and_values_may_begin_with_a_minus_sign() {
    for (line, first) in [
        ("-x -x -7", "7"),
        ("-x/2 -x -8", "4"),
        ("-x 2 -y 3 -xy", "-6"),
        ("-y -y -sqrt(2)", "1"),
        ("-1/x -x -1/9", "9"),
    ] {
        assert_eq!(
            gosper(&format!("run {line} --system regular --format json")).json()["terms"][0],
            first,
            "{line}"
        );
    }
    assert_eq!(
        gosper("expand -pi --system regular --format json").json()["terms"][0],
        "-4"
    );
    assert_eq!(
        gosper("expand -12 --system afs -p -30/11 --format json").json()["word"],
        "11 19 25 18"
    );
}

#[test]
fn more_terms_than_the_limit_are_all_of_a_short_expansion_and_refused_for_a_long_one() {
    for command in ["run x -x", "expand"] {
        assert_eq!(
            gosper(&format!(
                "{command} 3 --terms 99999999999999999999999 --format json"
            ))
            .json()["status"],
            "finished"
        );
        let ran = gosper(&format!("{command} sqrt(6) --terms 10000001"));
        assert!(ran.exit == 2 && ran.err.contains("limit of 10,000,000"));
    }
}

#[test]
fn an_error_points_at_its_characters_and_passes_on_no_control_character() {
    assert!(
        gosper("run x -x 1+sqrt(2)")
            .err
            .ends_with("1 | 1+sqrt(2)\n  |   ^^^^^^^\n")
    );
    for line in [
        "run x -x \u{1b}[2J",
        "run x -x 3 --rule \u{1b}[2J\u{9b}",
        "replay \u{1b}[2J",
        "\u{1b}[2J",
    ] {
        let ran = gosper(line);
        assert!(
            ran.exit > 0 && !ran.err.contains(['\u{1b}', '\u{9b}']),
            "{}",
            ran.err
        );
    }
}

#[test]
fn without_a_terminal_the_workbench_points_to_run() {
    for line in [
        "",
        "trace x -x 3",
        "sessions/01-first-run.ron",
        "expand 3 --step",
    ] {
        let ran = gosper(line);
        assert!(
            ran.exit == 2 && ran.err.contains("gosper run") && ran.out.is_empty(),
            "{line}"
        );
    }
}

#[test]
fn a_handout_has_the_matrices_reasons_and_notes() {
    insta::assert_snapshot!(
        "markdown",
        gosper("replay sessions/03-pathological-start.ron --format markdown").out
    );
    let latex = gosper("replay sessions/05-worked-stall.ron --format latex").out;
    assert!(
        latex.starts_with("\\documentclass")
            && latex.ends_with("\\end{document}\n")
            && latex.contains("This is a proof")
    );
    assert_eq!(latex.matches("\\begin{pmatrix}").count(), 16);
    assert!(
        gosper("replay sessions/07-root-times-root.ron --ascii")
            .out
            .is_ascii()
    );
}

#[test]
fn expand_gives_words_tables_and_floors() {
    let word = gosper("expand w(02)2112 --system afs:3/2 --format json").json();
    assert_eq!(
        (
            &word["value"],
            &word["preperiod"],
            &word["period"],
            &word["finite"]
        ),
        (&json!("11/5"), &json!(4), &json!(2), &json!(false))
    );
    let shifted = gosper("expand -1/5 --system digits --format json").json();
    assert_eq!(
        (&shifted["word"], &shifted["shift"], &shifted["preperiod"]),
        (&json!("ω4.4"), &json!(1), &json!(0))
    );
    assert!(
        gosper("expand 11/8 --system afs:3/2")
            .out
            .contains("h_m = -1 < 0")
    );
    insta::assert_snapshot!(
        "expand",
        gosper("expand sqrt(34) --terms 7 --table --floors").out
    );
}

#[test]
fn parts_of_a_survey_join_to_the_whole() {
    for format in ["text", "json", "csv"] {
        let part = |range: &str| {
            gosper(&format!(
                "survey --system mr {range} --max-terms 60 --predict --format {format}"
            ))
            .out
        };
        assert_eq!(
            part("--to 40") + &part("--from 41 --to 90"),
            part("--to 90")
        );
    }
    let ran = gosper("survey --system browkin1 -p 5 --to 19 --format json");
    assert!(
        ran.out
            .starts_with("{\"m\":6,\"preperiod\":2,\"period\":4}\n")
            && ran
                .out
                .ends_with("{\"m\":19,\"preperiod\":null,\"period\":null}\n")
    );
    assert!(
        ran.err
            .starts_with("4 roots: 3 periodic, 1 with no repeat within 1,000 terms")
    );
}

#[test]
fn a_hunt_saves_sessions_that_open_at_the_stall() {
    let folder = tempfile::tempdir().unwrap();
    let row = gosper_in(
        folder.path(),
        "survey --from 24 --to 24 --hunt x/2 --save found --format json",
    )
    .json();
    assert_eq!(
        row["stall"],
        json!({"kind": "short-digits", "proven": true, "output": 5, "move": 9})
    );
    assert!(
        fs::read_to_string(folder.path().join("found/stall-24.ron"))
            .unwrap()
            .contains("position: 9")
    );
    assert_eq!(
        gosper_in(folder.path(), "replay found/stall-24.ron --format json").json()["stall"]["proven"],
        true
    );
}

#[cfg(unix)]
#[test]
fn an_interrupted_survey_keeps_its_rows_and_says_where_to_go_on() {
    let mut child = Command::new(GOSPER)
        .args(["survey", "--to", "100000000", "--format", "json"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap())
        .lines()
        .map(Result::unwrap);
    let first = lines.next().unwrap();
    rustix::process::kill_process(
        rustix::process::Pid::from_child(&child),
        rustix::process::Signal::INT,
    )
    .unwrap();
    let last: Value = serde_json::from_str(&lines.last().unwrap_or(first)).unwrap();
    let output = child.wait_with_output().unwrap();
    let resume: i64 = String::from_utf8(output.stderr)
        .unwrap()
        .rsplit(' ')
        .next()
        .unwrap()
        .trim()
        .trim_end_matches('.')
        .parse()
        .unwrap();
    // It dies of the signal, which is what stops a shell's loop.
    assert_eq!(
        std::os::unix::process::ExitStatusExt::signal(&output.status),
        Some(2)
    );
    assert_eq!(
        gosper(&format!(
            "survey --from {} --to {} --format json",
            last["m"],
            resume - 1
        ))
        .json(),
        last
    );
}

#[test]
fn a_closed_pipe_is_no_error() {
    for args in [
        ["survey", "--to", "100000000"].as_slice(),
        &["run", "x", "-x", "sqrt(6)", "--terms", "50000"],
        &["completions", "bash"],
    ] {
        let mut child = Command::new(GOSPER)
            .args(args)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), output.stderr.as_slice()),
            (Some(0), &b""[..]),
            "{args:?}"
        );
    }
}

#[test]
fn completions_know_the_commands_and_the_systems() {
    for shell in ["bash", "zsh", "fish"] {
        let script = gosper(&format!("completions {shell}")).out;
        assert!(
            ["survey", "raney", "browkin2"]
                .iter()
                .all(|word| script.contains(word)),
            "{shell}"
        );
    }
}

/// Every example in the help that needs no terminal and no file of the user's.
#[test]
fn the_examples_in_the_help_run() {
    let (folder, mut count) = (tempfile::tempdir().unwrap(), 0);
    for help in
        ["", "run", "expand", "method"].map(|command| gosper(&format!("{command} --help")).out)
    {
        for line in help
            .lines()
            .filter_map(|line| line.strip_prefix("  gosper "))
            .filter(|line| {
                ["run", "expand", "method"]
                    .iter()
                    .any(|c| line.starts_with(c))
            })
        {
            let ran = gosper_in(folder.path(), line);
            assert!(
                matches!(ran.exit, 0 | 3) && !ran.out.is_empty(),
                "{line}: {}",
                ran.err
            );
            count += 1;
        }
    }
    assert_eq!(count, 25);
}
