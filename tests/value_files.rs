//! `@terms.txt` and `@-`, in the real program.

mod support;

use std::fs;

use serde_json::json;
use support::Folder;

const PI: &str = "# A001203\r\n0 3\r\n1 7\r\n2 15\r\n3 1\r\n4 292\r\n";

/// The terms 1, 2, …, 1000, 1, 2, …, one to a line.
fn column(count: usize) -> String {
    (0..count).map(|n| format!("{}\n", n % 1000 + 1)).collect()
}

#[test]
fn a_file_serves_wherever_a_value_does() {
    let folder = Folder::new();
    let wide = PI.encode_utf16().flat_map(u16::to_le_bytes);
    let bytes: Vec<u8> = [0xff, 0xfe].into_iter().chain(wide).collect();
    fs::write(folder.path().join("pi.txt"), bytes).unwrap();
    for line in [
        "expand # --system regular",
        "run x+y -x # -y # --system regular",
        "method double # --terms 5",
    ] {
        let with = |value| folder.gosper(&(line.replace('#', value) + " --format json"));
        let typed = with("[3;7,15,1,292,...]");
        assert_eq!(with("@pi.txt").json(), typed.json(), "{line}");
    }
}

#[test]
fn the_json_of_an_expansion_reads_back_as_the_same_value() {
    let folder = Folder::new();
    for (value, system) in [
        ("sqrt(24)", "browkin1"),
        ("355/113", "regular"),
        ("7/5", "schneider:3"),
        ("(3+5i)/7", "hurwitz"),
        ("11/50", "digits:5"),
        ("3/25", "digits:5"),
        ("-5/9", "balanced:3"),
        ("-5", "afs:30/11"),
        ("sqrt(6)/25", "digits:5"),
    ] {
        let expand = |value| {
            let ran = folder.gosper(&format!("expand {value} --system {system} --format json"));
            let keys = ["terms", "status", "preperiod", "period", "shift"];
            (keys.map(|key| ran.json()[key].clone()), ran.out)
        };
        let (first, printed) = expand(value);
        folder.write("out.json", &printed);
        assert_eq!(expand("@out.json").0, first, "{value}");
    }
}

#[test]
fn an_error_names_the_file_and_its_line() {
    let folder = Folder::new();
    let expand = |text: &str, system| {
        folder.write("t.txt", text);
        folder.gosper(&format!("expand @t.txt --system {system}"))
    };
    expand("# pi\n3\n\n7\n0\n", "regular").assert_fails(2, "t.txt:5: the system regular");
    expand(&(column(2000) + "-1\n"), "regular").assert_fails(2, "t.txt:2001: the system");
    expand("1 +\n2 +\nsqrt(-1)", "regular").assert_fails(2, "t.txt:3:");
    expand("term\n3\n7", "regular").assert_fails(2, "t.txt:1: `term` is not a term");
    expand("@t.txt", "regular").assert_fails(2, "t.txt:1: the character `@`");
    expand("1 0 2", "digits").assert_fails(2, "t.txt:1: digits with only spaces");
    let method = folder.gosper("method line @t.txt");
    method.assert_fails(2, "t.txt:1: digits with only spaces");
    let missing = folder.gosper("run x -x @none.txt");
    missing.assert_fails(1, "cannot read none.txt");
    let empty = folder.gosper("expand @-");
    empty.assert_fails(2, "standard input: there is no value");
}

#[test]
fn standard_error_says_how_a_file_was_read() {
    let folder = Folder::new();
    folder.write("t.txt", "3 7 15\n1 292 1\n");
    let note = "note: t.txt: 6 terms from 2 lines: 3, 7, 15, 1, 292, 1\n";
    for line in [
        "expand # --system regular",
        "run x+y -x # -y # --system regular",
        "method double # --terms 5",
    ] {
        let with = |value| folder.gosper(&line.replace('#', value));
        let (read, typed) = (with("@t.txt"), with("\"[3; 7, 15, 1, 292, 1, ...]\""));
        assert_eq!((&*read.err, &*typed.err), (note, ""), "{line}");
        assert_eq!((read.exit, read.out), (typed.exit, typed.out), "{line}");
    }
}

#[test]
fn terms_from_json_draw_no_warning_of_thousands() {
    let folder = Folder::new();
    let mut terms = vec!["1"; 100];
    terms.push("292");
    let list = format!("[{}]", terms.join(", "));
    let printed = folder.gosper(&format!(
        "expand \"{list}\" --system regular --terms 200 --format json"
    ));
    folder.write("t.json", &printed.out);
    let read = folder.gosper("expand @t.json --system regular --terms 200 --format json");
    assert_eq!(read.json()["terms"], json!(terms));
    assert!(read.err.starts_with("note: ") && !read.err.contains("warning"));
}

#[test]
fn the_programs_other_formats_are_refused_with_the_cure() {
    let folder = Folder::new();
    for line in [
        "expand pi --system regular",
        "expand 1/3 --system digits",
        "expand 7/3 --system regular --format markdown",
        "expand 7/3 --format latex",
        "run x/2 -x sqrt(6)",
        "run x/2 -x sqrt(6) --format csv",
        "run x/2 -x sqrt(6) --format jsonl",
    ] {
        folder.write("out", &folder.gosper(line).out);
        folder
            .gosper("expand @out")
            .assert_fails(2, "`--format json`");
    }
}

#[test]
fn plus_minus_is_a_subtraction_with_a_warning_that_gives_the_uncertainty() {
    let folder = Folder::new();
    let expand = |value| {
        folder.gosper(&format!(
            "expand \"{value}\" --system regular --format json"
        ))
    };
    let (typed, difference) = (expand("8.31432+-0.00034"), expand("8.31398"));
    assert_eq!(
        (typed.exit, &typed.json()["terms"]),
        (0, &difference.json()["terms"])
    );
    let (warning, meant) = typed.err.trim().split_once("write ").unwrap();
    assert!(warning.starts_with("warning: `+-` is read as a subtraction"));
    // The ends are 8.31398 = [8; 3, 5, 2, …] and 8.31466 = [8; 3, 5, 1, …].
    assert_eq!(expand(meant).json()["terms"], json!(["8", "3", "5"]));
    assert_eq!(expand("8.31432 + -0.00034").err, "");
    assert!(
        expand("[2; 9, 41,516, 3]")
            .err
            .contains("warning: the comma in `41,516`")
    );
    folder.write("t.txt", "8.3+-0.1");
    for line in [
        "run x*8.3+-0.1 -x 1",
        "run x -x 8.3+-0.1",
        "sample x*y -x 8.3+-0.1 --inputs 1 --terms 1",
        "method double 8.3+-0.1",
        "expand @t.txt",
    ] {
        assert_eq!(
            folder.gosper(line).err.matches("warning: `+-`").count(),
            1,
            "{line}"
        );
    }
}

#[test]
fn a_session_made_from_a_file_replays_after_the_file_is_deleted() {
    let folder = Folder::new();
    for count in [40, 300_000] {
        folder.write("t.txt", &column(count));
        let ran = folder.gosper("run x+1 -x @t.txt --system regular --save s.ron --format json");
        fs::remove_file(folder.path().join("t.txt")).unwrap();
        let expected: Vec<String> = [2]
            .into_iter()
            .chain(2..=20)
            .map(|n| n.to_string())
            .collect();
        assert_eq!(ran.json()["terms"], json!(expected));
        let replayed = folder.gosper("replay s.ron --format json");
        assert_eq!(replayed.json()["terms"], json!(expected));
        let session = folder.read("s.ron");
        assert!(!session.contains("t.txt") && session.matches(',').count() >= count - 1);
    }
}

#[test]
fn a_long_prefix_is_read_to_its_last_term() {
    let folder = Folder::new();
    folder.write("t.txt", &column(1500));
    let ran = folder.gosper("expand @t.txt --system regular --terms 2000 --format json");
    let all = column(1500);
    assert_eq!(ran.json()["terms"], json!(Vec::from_iter(all.lines())));
    assert_eq!(ran.json()["status"], "starved");
}

#[test]
fn a_session_or_the_library_never_opens_a_file() {
    let folder = Folder::new();
    folder.write("t.txt", "17/11");
    let cause = "only the terms themselves";
    for subject in [
        r#"problem: (expression: "x", x: "@t.txt")"#,
        r#"method: (name: "double", with: {"value": "@t.txt"})"#,
    ] {
        folder.write("s.ron", &format!("(version: 1, {subject})"));
        folder.gosper("replay s.ron").assert_fails(1, cause);
    }
    let name = format!("@{}", folder.path().join("t.txt").display());
    let started = gosper_workbench::Problem::new("x").x(&name).start();
    assert!(started.is_err_and(|error| error.to_string().contains(cause)));
}

#[cfg(unix)]
mod in_a_terminal {
    use super::support::pty::Terminal;
    use super::{Folder, PI, column};

    #[test]
    fn the_keys_come_from_the_terminal_after_a_value_from_a_pipe() {
        let folder = Folder::new();
        let script = "echo 3 7 15 | \"$0\" trace x+y -x @- -y @- --system regular";
        let mut terminal = Terminal::shell(&folder, script);
        terminal.shows("y  [3] 7  15");
        terminal.keys("\x1b[C").shows("move 1 of 1");
    }

    #[test]
    fn the_form_reads_regular_files_only() {
        let folder = Folder::new();
        folder.write("pi.txt", PI);
        let mut terminal = Terminal::shell(&folder, "mkfifo pipe; exec \"$0\"");
        terminal.shows("New problem");
        terminal.keys("nx\t@-").shows("Cannot read standard input");
        terminal.keys("\x7fpipe").shows("not a regular file");
        terminal.keys("\x7f\x7f.txt").shows("In pi.txt:2: ");
        terminal.shows("pi.txt: 5 terms from 5 lines of index and term: 3, 7, 15, 1, 292");
        terminal.keys("\t\tregular\r").shows("move 0 of 0");
        terminal.shows("x  [3] 7  15  1  292");
    }

    #[test]
    fn the_form_warns_of_plus_minus() {
        let folder = Folder::new();
        let mut terminal = Terminal::gosper(&folder, "");
        terminal.shows("New problem");
        terminal
            .keys("nx\t8.3+-0.1")
            .shows("`+-` is read as a subtraction");
        terminal.shows("Ready");
    }

    #[test]
    fn the_form_keeps_a_value_that_is_too_long_to_edit() {
        let folder = Folder::new();
        folder.write("t.txt", &column(300_000));
        let mut terminal = Terminal::gosper(&folder, "trace x -x @t.txt --system regular");
        terminal.shows("move 0 of 0");
        terminal.keys("e").shows("kept unless you type here");
        terminal.keys("/2").shows("x/2 with").shows("x = [1; 2, 3");
    }
}
