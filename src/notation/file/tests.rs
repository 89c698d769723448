use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::testing::seeded;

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
        ("1,024", Some(1), "`024`"),
        ("1, 2, ..., 9", Some(1), "`...`"),
        ("3\n7\n20,776\n1", Some(3), "most lines have one term"),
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
        let unclear = read_file_text(file).unwrap_err();
        assert!(
            unclear.line == line && unclear.cause.contains(cause),
            "{file}: {unclear:?}"
        );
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
    let pieces = "0|1|2|-3|4/5|+|i| | |\n|\n|,|;|#|...|\"|[|]|(|$|é|{\"terms\":[\"1\"]|}";
    let piece = select(pieces.split('|').collect::<Vec<_>>());
    let file = prop::collection::vec(piece, 0..12).prop_map(|pieces| pieces.concat());
    proptest!(seeded(2000), |(file in file)| {
        let line = match read_file_text(&file) {
            Ok(spelt) => spelt.line_of(spelt.text.len()),
            Err(unclear) => unclear.line,
        };
        prop_assert!(line.is_none_or(|line| (1..=file.split('\n').count()).contains(&line)));
    });
}
