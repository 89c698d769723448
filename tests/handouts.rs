//! Handouts and fragments, from the real program.

mod support;

use std::fs;
use std::io::ErrorKind;
use std::process::Command;

use support::{Folder, gosper};

const AWKWARD: &str = r#"(
    version: 2,
    title: "50% of $x_1$ & \\end{document} #{",
    problem: (expression: "x/2", x: "sqrt(24)", system: "browkin1", p: 5, rule: "valuation"),
    moves: "xoxoxoxox",
    notes: {
        0: "[a] \\endgroup } ~ ^ <b> | \"ℚ₅\" 漢",
        9: "\n\n* \\\\ %",
    },
)"#;

/// The log of pdflatex, which must succeed. It is `None` where pdflatex is not installed.
fn compiled(folder: &Folder, file: &str) -> Option<String> {
    let ran = Command::new("pdflatex")
        .args(["-interaction=nonstopmode", "-draftmode", file])
        .current_dir(folder.path())
        .output();
    if ran.as_ref().is_err_and(|e| e.kind() == ErrorKind::NotFound) {
        eprintln!("pdflatex is not installed, so {file} was not compiled");
        return None;
    }
    let ran = ran.unwrap();
    let log = String::from_utf8_lossy(&ran.stdout).into_owned();
    assert!(ran.status.success(), "{log}");
    Some(log)
}

#[test]
fn a_fragment_compiles_when_pasted_twice_and_leaves_the_paper_as_it_was() {
    let folder = Folder::new();
    folder.write("awkward.ron", AWKWARD);
    let mut body = String::new();
    let mut packages = String::new();
    for line in [
        "replay awkward.ron",
        "replay awkward.ron --compact",
        "run x*y -x sqrt(2) -y sqrt(2) --system regular",
        "expand 7^200/3 --system regular --table",
        "expand sqrt(94) --system regular",
        "method raney 2 -x pi",
    ] {
        let fragment = folder
            .gosper(&format!("{line} --format latex --fragment"))
            .out;
        assert!(fragment.starts_with("% This fragment needs"), "{line}");
        assert!(!fragment.contains("{document}") && !fragment.contains("\\documentclass"));
        let needed = fragment
            .lines()
            .filter_map(|line| line.strip_prefix("%   "));
        packages = needed.collect();
        body += &fragment.repeat(2);
    }
    let paper = format!(
        r"\documentclass{{article}}{packages}\newcommand{{\digits}}{{mine}}
\begin{{document}}
{body}
\typeout{{AFTER: \digits, \the\parindent, \arraystretch}}
\end{{document}}"
    );
    folder.write("paper.tex", &paper);
    if let Some(log) = compiled(&folder, "paper.tex") {
        assert!(log.contains("AFTER: mine, 15.0pt, 1\n"), "{log}");
        assert!(!log.contains("Overfull"), "{log}");
    }
}

#[test]
fn a_document_with_awkward_notes_compiles_within_its_margins() {
    let folder = Folder::new();
    folder.write("awkward.ron", AWKWARD);
    for flag in ["", "--compact"] {
        let ran = folder.gosper(&format!("replay awkward.ron --format latex {flag}"));
        assert!(ran.out.contains(r"50\% of \$x\_1\$ \&"), "{ran:?}");
        folder.write("handout.tex", &ran.out);
        if let Some(log) = compiled(&folder, "handout.tex") {
            assert!(!log.contains("Overfull"), "{log}");
        }
    }
}

#[test]
fn a_flag_that_means_nothing_in_the_format_is_refused() {
    let lesson = "replay sessions/05-the-machine.ron";
    for line in [
        &format!("{lesson} --fragment"),
        &format!("{lesson} --fragment --format markdown"),
        "run x -x 2 --fragment --format csv",
        "expand 2 --fragment --format json",
        "method raney 2 -x pi --fragment --format dot",
    ] {
        gosper(line).assert_fails(2, "needs --format latex");
    }
    gosper(&format!("{lesson} --compact --format json"))
        .assert_fails(2, "needs --format text, markdown or latex");
    gosper("replay sessions/04-a-period.ron --compact").assert_fails(2, "a method has no moves");
}

#[test]
fn the_program_names_no_key_in_the_handout_of_any_lesson() {
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/sessions")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        for flag in ["", "--compact"] {
            let ran = gosper(&format!("replay sessions/{name} --format markdown {flag}"));
            if ran.err.contains("a method has no moves") {
                continue;
            }
            let page = ran.out;
            assert!(page.contains("## Result"), "{name}");
            let without_notes = page.lines().filter(|line| !line.starts_with('>'));
            let text = without_notes.collect::<Vec<_>>().join(" ").to_lowercase();
            for word in text.split(|c: char| !c.is_alphabetic()) {
                let is_of_keys = ["press", "key", "keys", "esc", "ctrl", "screen"].contains(&word);
                assert!(!is_of_keys, "{name} says {word}");
            }
        }
    }
}
