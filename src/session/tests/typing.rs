//! Session files as people type them.

use proptest::prelude::*;
use proptest::sample::select;

use super::{EXAMPLE, error_of, opened, record_of, replayed};
use crate::session::{self, FileError, Loss, Opened};
use crate::testing::seeded;

const NOTE: &str = "\"The need is now 3 digits.\"";

fn with_note(written: &str) -> Opened {
    opened(&EXAMPLE.replace(NOTE, written))
}

fn warnings(opened: &Opened) -> Vec<String> {
    opened.warnings().iter().map(ToString::to_string).collect()
}

#[test]
fn any_languages_quotes_are_quotes() {
    for quotes in [
        ["“", "”"],
        ["„", "“"],
        ["«\u{a0}", "\u{202f}»"],
        ["»", "«"],
        ["”", "”"],
        ["'", "'"],
        ["‘", "’"],
        ["“", "\""],
    ] {
        let pieces = EXAMPLE.split('"').zip(quotes.into_iter().cycle());
        let text: String = pieces.flat_map(|(piece, quote)| [piece, quote]).collect();
        assert_eq!(
            record_of(text.strip_suffix(quotes[0]).unwrap()),
            record_of(EXAMPLE),
            "{text}"
        );
    }
}

#[test]
fn loose_forms_mean_what_the_strict_ones_do() {
    for (from, to) in [
        (": ", " = "),
        (": ", "\u{202f}:\u{200b} "),
        ("\"browkin1\"", "browkin1"),
        ("\"sqrt(24)\"", "sqrt(24)"),
        ("\"-8/5\"", "-8/5 /* small */"),
        ("\"xoxoxoxox\"", "xoxoxoxox"),
        ("version: 1", "\"Version\": \"1\", position: None"),
        ("{9", "{\"9\""),
        ("(\n", "#![enable(implicit_some)]\n(\n"),
        ("problem: (", "problem: Problem("),
    ] {
        assert_eq!(
            record_of(&EXAMPLE.replace(from, to)),
            record_of(EXAMPLE),
            "{to}"
        );
    }
    for value in [
        "123456789012345678901234567890123456789012345",
        "(1 + sqrt(6))/2",
        "[2; -4/5, (12/5, -9/5)]",
        "0.25",
    ] {
        let with = |value: &str| record_of(&EXAMPLE.replace("\"sqrt(24)\"", value));
        assert_eq!(with(value), with(&format!("{value:?}")));
    }
}

#[test]
fn a_note_is_read_as_it_was_meant() {
    for (written, meant) in [
        ("\"a “b”, «c», 'd'\"", "a “b”, «c», 'd'"),
        ("“She said “no”, and left”", "She said “no”, and left"),
        ("‘Gosper’s rule’", "Gosper’s rule"),
        (
            r#""\alpha + \sqrt{2} \xi \underline{x} \{""#,
            r"\alpha + \sqrt{2} \xi \underline{x} \{",
        ),
        (r#""a\nequal \\neq \"b\" \u{e9}""#, "a\nequal \\neq \"b\" é"),
        (r##"r#"So "x" \neq 2"#"##, r#"So "x" \neq 2"#),
        (r"r#“So “x” \neq 2”#", r"So “x” \neq 2"),
    ] {
        let opened = with_note(written);
        assert_eq!(opened.record.notebook.steps.notes()[&9], meant);
        assert_eq!(opened.warnings(), []);
    }
}

#[test]
fn latex_that_reads_as_an_escape_is_warned_of() {
    let opened = with_note(r#""So $x \neq 2 \times 3$.""#);
    assert_eq!(
        opened.record.notebook.steps.notes()[&9],
        "So $x \neq 2 \times 3$."
    );
    let expected = "a.ron:7:23: `\\neq` is read as a line break and `eq`: \
                    to keep backslashes, put the text in r#\"…\"#";
    assert_eq!(warnings(&opened), [expected]);
    for command in [
        r"\times", r"\rho", r"\theta", r"\nu", r"\text", r"\right", r"\nmid",
    ] {
        assert!(warnings(&with_note(&format!("\"{command}\"")))[0].contains(command));
    }
}

#[test]
fn a_file_with_a_warning_is_not_saved_over_unasked() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, EXAMPLE.replace("need", r"\nu")).unwrap();
    let record = session::open(file.path()).unwrap().record;
    assert_eq!(
        Loss::of_saving(&record.notebook, file.path(), Some(&record)),
        Some(Loss::Misread)
    );
}

#[test]
fn a_typo_is_reported_with_its_line_cause_and_fix() {
    let typos = [
        ("racine\",", "racine\"", "3:33: a comma is missing"),
        ("version: 1,", "version: 1;", "2:15: a comma is missing"),
        ("p: 5,", "p: 5", "4:73: a comma is missing"),
        ("\"1\",", "\"1\"", "6:16: a comma is missing"),
        (
            "\"1\",",
            "\"1\",,",
            "6:17: there is nothing before this comma",
        ),
        (
            "\"x/2\"",
            "x/2\"",
            "4:27: expected a whole number, or text in quotes",
        ),
        (NOTE, "The need", "7:16: expected text in quotes"),
        (
            "need",
            "\"need\"",
            "7:21: this quote ends the text, but more follows: inside a text write \\\"",
        ),
        (
            "\"valuation\")",
            "\"valuation\"",
            "5:5: the `(` of line 4 is not closed: put `)`",
        ),
        (
            "\"7/5\"]",
            "\"7/5\"",
            "7:5: the `[` of line 6 is not closed: put `]`",
        ),
        (
            ".\"}",
            ".\"",
            "8:1: the `{` of line 7 is not closed: put `}`",
        ),
        ("\n)", "", "the `(` of line 1 is not closed"),
        (
            "\"valuation\")",
            "\"valuation\"))",
            "4:93: this `)` ends the session",
        ),
        ("moves:", "moves", "5:11: a colon is missing"),
        (
            "moves",
            "rule",
            "`rule` goes inside the brackets of `problem",
        ),
        ("moves", "title", "5:5: `title` is given twice"),
        (
            "{9",
            "[9",
            "7:12: expected curly brackets, as in {9: \"…\"}",
        ),
        ("{9", "{nine", "7:13: expected a whole number"),
        (
            "version: 1",
            "version: 1.0",
            "2:14: expected a whole number",
        ),
        (
            "version: 1,",
            "",
            "1:1: the field `version` is missing: add `version: 1,`",
        ),
        ("version: 1", "colour: 3, version: 9", "version 9 is newer"),
        ("    moves", "# moves", "5:1: a comment begins with `//`"),
        ("    moves", "/* moves", "5:1: this comment is never closed"),
        ("(\n", "Week 3\n(\n", "1:1: a session begins with `(`"),
    ];
    let errors = typos.map(|(from, to, message)| (error_of(&EXAMPLE.replace(from, to)), message));
    let others: Vec<_> = (errors.iter())
        .filter(|(error, message)| !error.contains(message))
        .collect();
    assert!(others.is_empty(), "{others:#?}");
}

#[test]
fn an_unclosed_quote_is_reported_where_it_opens() {
    for (from, to, place) in [
        ("racine\"", "racine", "3:12"),
        ("racine\"", "racine”", "3:12"),
        ("\"x/2\"", "\"x/2", "4:27"),
        (NOTE, "“a,\n10: “b”", "7:16"),
        (NOTE, "'a, 10: 'b'", "7:16"),
    ] {
        let error = error_of(&EXAMPLE.replace(from, to));
        let message = format!("{place}: the quote that opens here is never closed");
        assert!(error.contains(&message), "{error}");
    }
}

#[test]
fn bytes_that_are_not_the_text_are_named() {
    let mut mixed = EXAMPLE.as_bytes().to_vec();
    mixed[EXAMPLE.find("need").unwrap()] = 0xe9;
    for (bytes, message) in [
        (
            &mixed[..],
            "a.ron:7:21: the file is UTF-8, but this character is not",
        ),
        (b"PK\x03\x04\x14\0", ".docx"),
        (b"{\\rtf1\\ansi (version: 1", "save it as plain text"),
    ] {
        let error = replayed(bytes).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
    // In Windows-1252, the last two characters of this note happen to be one of UTF-8.
    let german = EXAMPLE.replace(NOTE, "„Gruß“");
    let opened = Opened::from_bytes("a.ron", &encoding_rs::WINDOWS_1252.encode(&german).0).unwrap();
    assert_eq!(opened.record.notebook.steps.notes()[&9], "Gruß");
    assert!(warnings(&opened)[0].starts_with("a.ron:3:18: the file is not UTF-8"));
}

fn awkward_text() -> impl Strategy<Value = String> {
    let pieces = vec![
        "\n", "\t", "\r", "\\", "\"", "'", "”", "eq", "u", "imes", ", ", "1: ", "\0", "\u{301}",
        "#", "//",
    ];
    prop_oneof![
        any::<String>(),
        prop::collection::vec(select(pieces), 0..8).prop_map(|pieces| pieces.concat())
    ]
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn what_is_written_opens_without_a_warning(note in awkward_text()) {
        let mut record = record_of(EXAMPLE);
        record.notebook.steps = crate::session::Steps::of_notes([(9, note)]);
        let opened = opened(&record.to_string());
        prop_assert_eq!(&opened.record, &record);
        prop_assert_eq!(opened.warnings(), []);
    }

    /// The first release wrote its strings with the `ron` crate.
    #[test]
    fn what_ron_writes_is_read_unchanged(note in awkward_text()) {
        let opened = with_note(&ron::to_string(&note).unwrap());
        prop_assert_eq!(&opened.record.notebook.steps.notes()[&9], &note);
    }

    #[test]
    fn any_note_gives_a_session_or_a_place_no_earlier_than_the_note(
        open in select(vec!["", "\"", "“", "«", "'", "r#\"", "r#“"]),
        note in awkward_text(),
    ) {
        let text = EXAMPLE.replace(NOTE, &format!("{open}{note}»"));
        let opened = Opened::from_bytes("a.ron", text.as_bytes());
        if let Err(FileError::Content(error)) = opened {
            prop_assert!(error.place.line >= 7, "{}", error);
        }
    }
}
