//! What the workbench exports is what `replay` prints for the saved session.
#![cfg(unix)]

mod support;

use support::Folder;
use support::pty::Terminal;

const TITLE: &str = r#"</title><b>50% of $x_1 & #2 \input{a} *ℚ₅* 漢"#;
const NOTE: &str = r#"=1+1, "q" | `a` <script>alert(1)</script> \end{document} ~^{"#;

/// The keys that find a format and its option, its usual file, and its flags.
type Format = (&'static str, &'static str, &'static str);

const OF_ANY_SESSION: [Format; 4] = [
    ("html", "a.html", "html"),
    ("latex\rhandout", "a.tex", "latex"),
    ("latex\rfragment", "a-fragment.tex", "latex --fragment"),
    (
        "markdown\rworksheet",
        "a-worksheet.md",
        "markdown --worksheet",
    ),
];

const OF_MOVES: [Format; 7] = [
    ("markdown\rhandout", "a.md", "markdown"),
    ("markdown\rcompact", "a-compact.md", "markdown --compact"),
    ("latex\rcompact", "a-compact.tex", "latex --compact"),
    ("csv\r", "a.csv", "csv"),
    ("csv\rno", "a-no-entries.csv", "csv --no-entries"),
    ("json\r", "a.jsonl", "jsonl"),
    ("json\rno", "a-no-entries.jsonl", "jsonl --no-entries"),
];

/// Starts the workbench, presses the keys, writes a title and a question, saves, and exports.
#[track_caller]
fn assert_exports_as_replay(line: &str, keys: &str, formats: &[Format]) {
    let folder = Folder::new();
    let mut terminal = Terminal::gosper(&folder, line);
    terminal.shows("? help").keys(keys);
    let to_choices = if line.starts_with("method") {
        "\t"
    } else {
        "\t\t\t\t"
    };
    terminal.keys(&format!("T{TITLE}\rn{NOTE}{to_choices}{NOTE}\rno\t1\rsa\r"));
    terminal.shows("Saved to a.ron");
    for (words, file, flags) in formats {
        terminal.keys(&format!("E{words}\r\r"));
        terminal.shows(&format!("Exported to {file}"));
        let printed = folder.gosper(&format!("replay a.ron --format {flags}"));
        assert!(!printed.out.is_empty(), "{printed:?}");
        assert_eq!(folder.read(file), printed.out, "{file} of {line}");
    }
}

fn all_formats() -> Vec<Format> {
    [&OF_ANY_SESSION[..], &OF_MOVES].concat()
}

#[test]
fn a_stall_on_a_branch() {
    let line = "trace x/2 -x sqrt(24) --rule exact";
    assert_exports_as_replay(line, "llllhhhrchh", &all_formats());
}

#[test]
fn a_network_with_numbers_that_a_pane_shortens() {
    let line = r#"trace "u = x*y; u*7^40 + x" -x sqrt(6) -y sqrt(11)"#;
    assert_exports_as_replay(line, ":12\rhhh\t", &all_formats());
}

#[test]
fn a_problem_that_has_not_moved() {
    let line = "trace x*x -x sqrt(2) --system regular";
    assert_exports_as_replay(line, "", &all_formats());
}

#[test]
fn a_method_with_numbers_that_a_pane_shortens() {
    let line = "method unfold 7^40/3 --step";
    assert_exports_as_replay(line, "l", &OF_ANY_SESSION);
}
