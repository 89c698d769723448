//! Tests of reading value files.

use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::notation::parser::{self, Periods};
use crate::testing::seeded;

#[track_caller]
fn assert_refused(file: &str, line: Option<usize>, cause: &str) {
    let error = read_file_text(file).expect_err(file);
    assert_eq!(error.line, line, "{file}: {error:?}");
    assert!(error.cause.contains(cause), "{file}: {error:?}");
}

#[test]
fn a_file_comes_to_the_notation_that_it_means() {
    let pi = "[3; 7, 15, 1, ...]";
    for (file, text) in [
        ("3\n7\n\n15\n1\n", pi),
        ("3, 7, 15, 1, …", pi),
        ("3;7;15;1;", pi),
        ("3 7\t15\u{a0}1", pi),
        ("3; 7, 15,\n1\n", pi),
        ("\"3\",,\n\"7\",,\n,,\n15,,\n1,,\n", pi),
        ("# A001203\n0 3\n1 7\n2 15 # large\n3 1\n\n", pi),
        ("1,3\n2,7\n3,15\n4,1", pi),
        ("2\n-4/5\n", "[2; -4/5, ...]"),
        ("2 −4/5 1/5^2", "[2; −4/5, 1/5^2, ...]"),
        ("2+i -3i 4:2", "[2+i; -3i, 4:2, ...]"),
        ("5,", "[5; ...]"),
        ("# one number\n5\n", "5"),
        ("1 + 2", "1 + 2"),
        ("1.414 ...", "1.414 ..."),
        ("1 +\n2\n- 3", "1 + 2 - 3"),
        ("[1; 2,\n (3, 4)]\n", "[1; 2, (3, 4)]"),
        ("$$\n2\\,\\pi\n$$", "$$ 2\\,\\pi $$"),
        ("{1, {1, 2}}", "{1, {1, 2}}"),
        ("ω19 8 5", "ω19 8 5"),
        (r#"{"terms":["1","2"],"status":"finished"}"#, "[1; 2]"),
        (r#"{"terms":["1","2"],"status":"stalled"}"#, "[1; 2, ...]"),
        (
            r#"{"terms":["1","2","2"],"preperiod":1,"period":1}"#,
            "[1; (2)]",
        ),
        (
            r#"{"terms":["1","2"],"preperiod":1,"period":2}"#,
            "[1; 2, ...]",
        ),
        (
            r#"{"terms":["3"],"status":"finished","shift":2}"#,
            "word(0 . 0 3)",
        ),
    ] {
        assert_eq!(read_file_text(file).unwrap().text, text, "{file}");
    }
}

#[test]
fn what_could_be_misread_is_refused_at_its_line() {
    for (file, line, cause) in [
        ("n,a(n)\n0,3\n1,7", Some(1), "`n` is not a term"),
        ("e\n-2\n-1", Some(1), "`e` is not a term"),
        ("sqrt(2)\nsqrt(3)", Some(1), "not one value"),
        ("2 + i\n-3 + i", Some(1), "`+` is not a term"),
        ("3\n7\n1.5E+3", Some(3), "`1.5E+3`"),
        ("3\n1/5/2024", Some(2), "`1/5/2024`"),
        ("1,024", Some(1), "write `1024`"),
        ("1, 2, ..., 9", Some(1), "`...`"),
        ("3\n7\n20,776\n1", Some(3), "thousands separator"),
        ("3\n7\n20 77\n1", Some(3), "most lines have one term"),
        ("3,7,,1", Some(1), "missing"),
        (",7,15", Some(1), "missing"),
        ("3\n#N/A\n15", Some(2), "`#N/A`"),
        ("3 7\n15 1", Some(1), "the index 0"),
        ("0 3\n1 7\n3 1", Some(3), "the index 2"),
        ("#\n1 3\n2 7\n3", Some(4), "the index 3 and one term"),
        ("0 3 3\n1 7 22/7\n2 15 333/106", Some(1), "a table"),
        ("3 -1/5", Some(1), "a sum or a list"),
        ("1\n+2", Some(1), "a sum or a list"),
        (" \n# nothing\n", None, "no value"),
        ("{\"terms\":\n[\"1\",", Some(2), "not the JSON"),
        (r#"{"m":2}"#, Some(1), "`terms`"),
        (r#"{"terms":["1, 2"]}"#, None, "index 0"),
        (r#"{"terms":["1"],"shift":2}"#, None, "radix point"),
        (
            r#"{"terms":["1","2"],"preperiod":0,"period":1}"#,
            None,
            "index 1",
        ),
    ] {
        assert_refused(file, line, cause);
    }
}

#[test]
fn a_list_is_read_however_it_is_marked_up() {
    for file in [
        "2, 9, 14…",
        "2, 9, 14...",
        "2,9,14,....",
        "2 9 14 . . .",
        "2, 9, 14, \\ldots",
        "2, 9, 14 ⋯ # and so on",
        "2\n9\n14\n⋮\n",
        "\"2\",\"9\",\"14\",\"…\"",
        "2, 9, 14.",
        "2.0\n9.00\n1.400000000000000000e+01",
        "2.0 9.0 14.0",
        "0.0,2.0\n1.0,9.0\n2.0,14.0",
        "[\"2\", \"9\", \"14\"]",
        "# terms\n[\n  \"2\",\n  \"9\",\n  \"14\"\n]\n",
        "['2', '9', '14']",
        "“2”, “9”, “14”",
        "\" 2\",\"9 \",\"14\",\"\"",
        "sep=,\n,2\n,9\n,14",
        "sep=;\n2;9;14",
        ",,\n,,0,2\n,,1,9\n,,2,14",
        "0,2,\n1,9,\n2,14,",
        "2, 9,\n14,",
        "• 2\n• 9\n•14",
        "* 2\n* 9\n* 14\n* …",
        "1. 2\n2. 9\n3. 14",
        "(0) 2\n(1) 9\n(2) 14",
        "1)\t2\n2)\t9\n3)\t14",
        "2;9,14",
        "```csv\n2,9,14\n```",
        "2.000E+00\t9.000E+00\t1.400E+01",
        "\t2\t9\t14\t\t",
        "2\t\t9\t\t14",
        "0\t\t2\n1\t\t9\n2\t\t14",
    ] {
        let read = read_file_text(file).map(|value| value.text);
        assert_eq!(read.as_deref(), Ok("[2; 9, 14, ...]"), "{file}");
    }
}

#[test]
fn what_only_resembles_a_misreading_is_read() {
    for (file, text) in [
        ("1, 4,\n2, 4,", "[1; 4, 2, 4, ...]"),
        ("1,4,\n2,4", "[1; 4, 2, 4, ...]"),
        ("3,7,15,1,292", "[3; 7, 15, 1, 292, ...]"),
        ("3;7,15,292", "[3; 7, 15, 292, ...]"),
        ("3 7 15 1 292", "[3; 7, 15, 1, 292, ...]"),
        ("3,7,15,\n1,292", "[3; 7, 15, 1, 292, ...]"),
        ("  3,  7, 15,  1,292", "[3; 7, 15, 1, 292, ...]"),
        ("3, 7,15, 1", "[3; 7, 15, 1, ...]"),
        ("1 100\n2 200\n3 300", "[100; 200, 300, ...]"),
        ("0,1,2\n3,4,5", "[0; 1, 2, 3, 4, 5, ...]"),
        ("0, 1, 2,\n9, 1, 4", "[0; 1, 2, 9, 1, 4, ...]"),
        ("1 2 3\n7 1 1\n5 2 2", "[1; 2, 3, 7, 1, 1, 5, 2, 2, ...]"),
        ("[\"5\"]", "[5; ...]"),
        ("[1;2,100]", "[1;2,100]"),
        ("1.414", "1.414"),
        ("2.0", "2.0"),
        ("1.5 -0.25", "1.5 -0.25"),
        ("80…", "80…"),
        ("4 5.6", "4 5.6"),
        ("1 011 010", "1 011 010"),
        ("- 2\n+ 9", "- 2 + 9"),
        ("- sqrt(2)\n- 1", "- sqrt(2) - 1"),
        ("# pi  (regular)\n[3; 7]", "[3; 7]"),
    ] {
        let read = read_file_text(file).map(|value| value.text);
        assert_eq!(read.as_deref(), Ok(text), "{file}");
    }
}

#[test]
fn a_refusal_names_its_real_cause() {
    for (file, line, cause) in [
        ("2\t9\t41,516\t3", 1, "the comma in `41,516`"),
        ("2, 9, 41,516, 3", 1, "write `41516`"),
        ("2\n9\n1,804\n41,516", 3, "write `1804`"),
        ("1,804\n2,516", 1, "write `1804`"),
        ("2,9,\"41,516\",3", 1, "write `41516`"),
        ("2 -7/15,625 3", 1, "write `-7/15625`"),
        ("2.00\t41,516.00", 1, "thousands separator"),
        ("2\t1,41,516", 1, "write `141516`"),
        ("2;9;41\u{a0}516;3", 1, "no-break or thin space"),
        ("2 9 41\u{2009}516 3", 1, "no-break or thin space"),
        ("2, 9, 41 516, 3", 1, "the space in `41 516`"),
        ("2 9 41'516 3", 1, "the apostrophe"),
        ("2, 41_516", 1, "the underscore"),
        ("2 9 41.516 3", 1, "the point in `41.516`"),
        ("2\n9\n1.000", 3, "the point in `1.000`"),
        ("2 41\u{200b}5 3", 1, "no width"),
        ("3,00", 1, "decimal comma"),
        ("2,0;9,0;14,0", 1, "decimal comma"),
        ("2\n-0,8\n2,4\n1", 2, "decimal comma"),
        ("2,\"9,5\"", 1, "decimal comma"),
        ("3,7,1,024", 1, "leading 0"),
        ("2\n9.5", 2, "not a whole number"),
        ("2\n1.23457E+11", 2, "rounded"),
        ("2\n9007199254740992.0", 2, "rounded"),
        ("\"2, 9, 14\",", 1, "in quotes"),
        ("2\n\"\"\n14", 2, "missing"),
        ("2\t9\t\t1", 1, "missing"),
        ("\t9\t14\n1\t80\t2", 1, "missing"),
        ("# t\n2\t9\t14\t7\n1\t\t2\t5", 3, "missing"),
        ("Terms of x\n0,2\n1,9", 1, "begin a heading with #"),
        ("2,NaN,14", 1, "where a term should be"),
        ("２,９", 1, "not ASCII"),
        ("4,1 000 000", 1, "write `1000000`"),
        ("sep=,\n,2\n,x", 3, "`x`"),
        ("- 2\n- 9\n- 14", 1, "a bullet or a sign"),
        ("#\n+ 2\n+ 9", 2, "a bullet or a sign"),
        ("– 2 + i\n– 3", 1, "a bullet or a sign"),
        ("1. 2\n3. 14", 1, "none missing"),
        ("0,1,2,3,4\n2,9,14,1,80", 1, "row of indices"),
        ("1 2 3\n2 9 14\n4 5 6\n1 80 2", 1, "row of indices"),
        ("2\t9\t14\n0\t1\t2", 2, "row of indices"),
        ("1, 4,\n2, 4,\n3, 4,", 1, "indices beside terms"),
        ("1,4,\n2,4,", 1, "indices beside terms"),
        ("0 2 9 14\n3 1 80 2\n6 1 1 1", 1, "numbered lines"),
        ("7 2 2\n8 9 1\n9 1 1\n10 4 1\n11 3 1", 1, "numbered lines"),
    ] {
        assert_refused(file, Some(line), cause);
    }
    let in_brackets = read_file_text("[2; 9, 41,516, 3]").unwrap_err();
    assert!(in_brackets.cause.contains("write `41516`"));
}

#[test]
fn terms_with_thousands_separators_are_read_as_meant_or_refused() {
    let terms = prop::collection::vec(prop_oneof![4..100_u32, 100..3_000_000_u32], 2..8);
    let mark = select(vec![",", " ", "\u{a0}", "\u{202f}", ".", "'", "_"]);
    let separator = select(vec!["\n", "\t", ";", "; ", ", ", ",", " ", ",\n"]);
    proptest!(seeded(2000), |(terms in terms, mark in mark, separator in separator)| {
        // If one character serves as both, a digit group cannot be told from a term.
        prop_assume!(mark != separator);
        let grouped = |term: &u32| match term {
            0..1000 => term.to_string(),
            1000..1_000_000 => format!("{}{mark}{:03}", term / 1000, term % 1000),
            _ => format!("{}{mark}{:03}{mark}{:03}", term / 1_000_000, term / 1000 % 1000, term % 1000),
        };
        let file = terms.iter().map(grouped).collect::<Vec<_>>().join(separator);
        let rest: String = terms[1..].iter().map(|term| format!("{term}, ")).collect();
        match read_file_text(&file) {
            // `4 1.000` and `4 1 000` may be words of digits, so it is the parser that refuses them.
            Ok(value) if value.text == file => {
                let error = parser::parse(&file, Periods::Allowed).err();
                prop_assert!(error.is_some_and(|error| error.to_string().contains("no space")));
            }
            Ok(value) => prop_assert_eq!(value.text, format!("[{}; {rest}...]", terms[0])),
            Err(error) => prop_assert!(
                error.cause.contains("thousands") && terms.iter().any(|&term| term >= 100),
                "{file}: {error:?}"
            ),
        }
    });
}

#[test]
fn the_summary_says_how_a_file_was_read() {
    for (file, summary) in [
        (
            "3 3 1\n7 22 7\n15 333 106",
            "9 terms from 3 lines: 3, 3, 1, 7, 22, 7, 15, 333, …",
        ),
        (
            "# pi\n0 3\n1 7",
            "2 terms from 2 lines of index and term: 3, 7",
        ),
        ("5,", "1 term from 1 line: 5"),
        ("3\n- 7", "one value from 2 lines: 3 - 7"),
        (r#"{"terms":["1","2"]}"#, "one value from JSON: [1; 2, ...]"),
    ] {
        assert_eq!(read_file_text(file).unwrap().summary(), summary);
    }
}

#[test]
fn only_digits_with_spaces_between_could_be_a_word() {
    let could_be = |file| read_file_text(file).unwrap().check_order(|| true).is_err();
    assert!(could_be("11 25") && could_be("1 0 1\n1 2 2"));
    assert!(!could_be("11, 25") && !could_be("11\n25") && !could_be("0 11\n1 25"));
}

#[test]
fn any_file_is_taken_or_refused_at_one_of_its_lines() {
    let pieces = "0|1|2|-3|4/5|+|i| | |\n|\n|,|;|#|...|\"|[|]|(|$|é|…|•|1.|.|000|sep=,|'|\u{a0}|{\"terms\":[\"1\"]|}";
    let piece = select(pieces.split('|').collect::<Vec<_>>());
    let file = prop::collection::vec(piece, 0..12).prop_map(|pieces| pieces.concat());
    proptest!(seeded(2000), |(file in file)| {
        let line = match read_file_text(&file) {
            Ok(value) => value.line_of(value.text.len()),
            Err(error) => error.line,
        };
        prop_assert!(line.is_none_or(|line| (1..=file.split('\n').count()).contains(&line)));
    });
}
