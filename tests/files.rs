//! Session files through the real program: what a save replaces, and files as people type them.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

fn gosper(folder: &Path, line: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_gosper"))
        .args(line.split(' '))
        .current_dir(folder)
        .output()
        .unwrap()
}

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

#[test]
fn what_is_the_users_is_replaced_only_by_force() {
    let with = |field: &str| RUN.replace("    wanted", &format!("    {field},\n    wanted"));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.ron");
    for (text, loss) in [
        ("\\documentclass{book}".into(), "another kind of file"),
        (RUN.replace("\"oxo\",", "\"oxo\" ]"), "a damaged session"),
        (RUN.replace("version: 1", "version: 2"), "a newer one"),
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
        for line in SAVES {
            fs::write(&path, &text).unwrap();
            let ran = gosper(folder.path(), line);
            let message = String::from_utf8_lossy(&ran.stderr);
            assert!(
                message.contains(loss) && message.contains("--force"),
                "{text}: {message}"
            );
            assert_eq!(
                (ran.status.code(), &fs::read_to_string(&path).unwrap()),
                (Some(1), &text)
            );
            assert!(
                gosper(folder.path(), &format!("{line} --force"))
                    .status
                    .success()
            );
            assert_ne!(fs::read_to_string(&path).unwrap(), text);
        }
    }
}

#[test]
fn an_empty_file_and_what_a_command_saved_are_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.ron");
    for text in ["", "\n", RUN] {
        fs::write(&path, text).unwrap();
        assert!(gosper(folder.path(), SAVES[0]).status.success(), "{text}");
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
        let before = fs::read_to_string(&path).unwrap();
        let ran = gosper(folder.path(), &format!("{line} --save a.ron"));
        assert_ne!(
            fs::read_to_string(&path).unwrap(),
            before,
            "{line}: {}",
            String::from_utf8_lossy(&ran.stderr)
        );
    }
}
