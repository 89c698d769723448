//! Session files through the real program: what a save replaces, and files as people type them.

mod support;

use support::Folder;

/// What `run x/2 -x "sqrt(24)" --terms 2 --save` wrote in the first release.
const RUN: &str = r#"(
    version: 1,
    problem: (expression: "x/2", x: "sqrt(24)", system: "browkin1", rule: "exact"),
    moves: "oxo",
    terms: ["1", "-8/5"],
    wanted: 2,
)
"#;

const SAVES: [&str; 2] = [
    "run x -x 1/3 --save a.ron",
    "method euclid 2/13 --save a.ron",
];

/// Asserts that each of the saves refuses a file with this text and names the `loss`, unless it is
/// forced.
fn assert_replaced_only_by_force(text: &str, loss: &str) {
    let folder = Folder::new();
    for line in SAVES {
        folder.write("a.ron", text);
        let refused = folder.gosper(line);
        refused.assert_fails(1, loss);
        refused.assert_fails(1, "--force");
        assert_eq!(folder.read("a.ron"), text);

        let forced = folder.gosper(&format!("{line} --force"));
        assert_eq!(forced.exit, 0, "{forced:?}");
        assert_ne!(folder.read("a.ron"), text);
    }
}

#[test]
fn what_is_the_users_is_replaced_only_by_force() {
    let with = |field: &str| RUN.replace("    wanted", &format!("    {field},\n    wanted"));
    for (text, loss) in [
        ("\\documentclass{book}".into(), "another kind of file"),
        (RUN.replace("\"oxo\",", "\"oxo\" ]"), "a damaged session"),
        (RUN.replace("version: 1", "version: 9"), "a newer one"),
        (RUN.replace("sqrt(24)", "sqrt(24"), "a damaged session"),
        (format!("// Week 3\n{RUN}"), "comments"),
        (with("title: \"Week 3\""), "a title"),
        (with("notes: {1: \"Look\"}"), "a note"),
        (with("typed: (x: [\"1/5\"])"), "typed terms"),
        (with("switches: {1: \"valuation\"}"), "rule switches"),
        (with("breakpoints: [\"stall\"]"), "breakpoints"),
        (RUN.replace("oxo", "xoxo"), "other than the rule's"),
        (RUN.replace("oxo", "oxs"), "other than the rule's"),
        (RUN.replace("-8/5", "8/5"), "other than the rule's"),
        (
            "(version: 1, problem: (expression: \"x\", x: 3))".into(),
            "by hand",
        ),
    ] {
        assert_replaced_only_by_force(&text, loss);
    }
}

#[test]
fn an_empty_file_and_what_a_command_saved_are_replaced() {
    let folder = Folder::new();
    for text in ["", "\n", RUN] {
        folder.write("a.ron", text);
        assert_eq!(folder.gosper(SAVES[0]).exit, 0, "{text}");
    }
    for line in [
        "method euclid 2/13",
        "run x/2 -x sqrt(24) --rule valuation",
        "run x/2 -x sqrt(24) --rule valuation --settle",
        "run x*y -x sqrt(2) -y sqrt(2) --system regular --patience 9 --settle",
        "run x/2 -x [2;-4/5,...]",
        "run x -x 1/3 --system digits --terms 5100",
        "run x -x 3 --terms 0",
        "method euclid 3/13",
    ] {
        let before = folder.read("a.ron");
        let ran = folder.gosper(&format!("{line} --save a.ron"));
        assert_ne!(folder.read("a.ron"), before, "{line}: {}", ran.err);
    }
}

#[test]
fn a_session_with_notes_is_replaced_only_by_force() {
    let notes = include_str!("sessions/version-2-notes.ron");
    assert_replaced_only_by_force(notes, "has 7 notes");
    let lesson = include_str!("../sessions/10-worked-stall.ron");
    assert_replaced_only_by_force(lesson, "has the steps of a lesson");
}

#[test]
fn a_saved_run_replays_to_the_same_json_and_exit_code() {
    let folder = Folder::new();
    for problem in [
        "x/2 -x sqrt(24) --rule valuation",
        "x*y -x sqrt(6) -y sqrt(6) --terms 2",
        "x*y -x sqrt(6) -y sqrt(6) --settle",
        "x/5^12 -x sqrt(19) --rule valuation --patience 9",
        "x -x [1;...]",
    ] {
        let ran = folder.gosper(&format!("run {problem} --save a.ron --format json"));
        let replayed = folder.gosper("replay a.ron --format json");
        assert_eq!(replayed.json(), ran.json(), "{problem}");
        assert_eq!(replayed.exit, ran.exit, "{problem}");
    }
}

#[test]
fn trouble_with_a_file_is_exit_1_and_loses_nothing() {
    let folder = Folder::new();
    let text = r#"// mine
(version: 1, problem: (expression: "x", x: "3"), moves: "o", terms: ["1"])"#;
    folder.write("a.ron", text);
    for (line, message) in [
        ("replay a.ron", "a.ron:2:71: move 1 gives -2"),
        ("replay b.ron", "cannot read b.ron"),
        ("b.ron", "cannot read"),
        ("run x -x 3 --save a.ron", "--force"),
    ] {
        let ran = folder.gosper(line);
        ran.assert_fails(1, message);
        assert_eq!(ran.out, "", "{line}");
    }
    assert_eq!(folder.read("a.ron"), text);

    let ran = folder.gosper("run x -x 3 --save missing/a.ron");
    assert_eq!(ran.exit, 1, "{ran:?}");
    assert!(ran.out.contains("[-2; 1/5]"), "{ran:?}");
    assert!(!ran.err.contains(".gosper-"), "{ran:?}");
}

/// A limit on the size of files makes a write fail part of the way, as a full disk does.
#[cfg(unix)]
#[test]
fn a_save_that_runs_out_of_room_leaves_the_old_file() {
    use std::fs;
    use std::process::Command;

    use support::GOSPER;

    let folder = Folder::new();
    folder.write("a.ron", "old");
    let script = "trap '' XFSZ; ulimit -f 1; \
                  exec \"$0\" run x -x 'sqrt(19)' --terms 500 --save a.ron --force";
    let output = Command::new("sh")
        .args(["-c", script, GOSPER])
        .current_dir(folder.path())
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    assert_eq!(folder.read("a.ron"), "old");
}

#[test]
fn output_gets_what_would_be_printed_in_a_path_with_spaces_and_accents() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path().join("Übung 3")).unwrap();
    let [session, result] = ["Übung 3/é ü.ron", "Übung 3/résumé 1.txt"];
    folder.gosper(&format!(
        "run x/2 -x sqrt(24) --rule valuation --save \"{session}\""
    ));
    for line in [
        &format!("replay \"{session}\" --format latex"),
        "run -x -x sqrt(6)",
        "expand sqrt(6) --format json",
        "survey --to 30 --format csv",
        "sample x/2 --inputs 3",
        "method raney 2 -x pi --format html",
        "completions powershell",
    ] {
        let printed = folder.gosper(line);
        let written = folder.gosper(&format!("{line} --output \"{result}\""));
        assert_eq!((written.exit, &*written.out), (printed.exit, ""), "{line}");
        assert!(!printed.out.is_empty(), "{printed:?}");
        assert_eq!(folder.read(result), printed.out, "{line}");
    }
}

#[test]
fn output_replaces_no_session_and_a_failure_leaves_the_old_file() {
    let folder = Folder::new();
    for name in ["old.txt", "old.RON"] {
        folder.write(name, "kept");
    }
    for (line, exit, cause) in [
        ("run x/0 -x 1 -o old.txt", 2, "zero"),
        ("replay missing.ron -o old.txt", 1, "missing.ron"),
        ("run x -x 1 -o old.RON", 2, "--save"),
        ("run x -x 1 -o nowhere/a.txt", 1, "cannot write nowhere"),
        ("expand 1 --step -o old.txt", 2, "--step"),
    ] {
        folder.gosper(line).assert_fails(exit, cause);
    }
    assert_eq!(
        [folder.read("old.txt"), folder.read("old.RON")],
        ["kept"; 2]
    );
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 2);
}
