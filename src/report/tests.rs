use num_bigint::BigInt;
use proptest::prelude::*;

use super::plain::Charset;
use super::*;
use crate::number::Fraction;
use crate::session::{Notebook, Session};
use crate::study::survey::Survey;
use crate::testing::{any_problem, problem, seeded, system};

const HOSTILE: &str = "\\input{x} $1 & 50% #_^~ <b>[a](http://b) *c* `d` | \u{1b}[2J \u{9b} \u{202e} é √ 漢 😀\n# two\n\n1. three";

fn written(dialect: Dialect, title: &str, blocks: &[Block]) -> String {
    let mut bytes = Vec::new();
    let mut writer = Writer::begin(&mut bytes, dialect, title).unwrap();
    writer.write(blocks).unwrap();
    writer.end().unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn a_note_stays_text_in_markdown() {
    let expected = "# \\#1\n\n> \\\\input{x} \\$1 &amp; 50% \\#\\_^\\~ &lt;b&gt;\\[a\\](http\\://b) \\*c\\* \\`d\\` \\| �\\[2J � � é √ 漢 😀\n>\n> \\# two\n>\n> \n>\n> 1\\. three\n\n";
    assert_eq!(
        written(Dialect::Markdown, "#1", &[Block::Note(HOSTILE.into())]),
        expected
    );
}

#[test]
fn a_note_stays_text_in_latex() {
    let page = written(Dialect::Latex, HOSTILE, &[Block::Note(HOSTILE.into())]);
    let expected =
        "\\textbackslash{}input\\{x\\} \\$1 \\& 50\\% \\#\\_\\textasciicircum{}\\textasciitilde{}";
    assert_eq!(page.matches(expected).count(), 2);
    assert!(page.contains("é \\(\\surd\\) \\texttt{[U+6F22]}\\allowbreak{} \\texttt{[U+1F600]}"));
    assert!(
        page.chars()
            .all(|c| c == '\n' || c == 'é' || (' '..='~').contains(&c))
    );
}

#[test]
fn latex_prints_mathematics_and_flags_as_written() {
    let body = |block| {
        latex::block(&block)
            .replace("{-}{}", "-")
            .replace("\\(", "")
            .replace("\\)", "")
    };
    assert!(
        body(Block::Note("ℚ₅ Γ pⁿ 𝔽".into()))
            .contains(r"\mathbb{Q}{}_{5} \Gamma p{}^{n} \mathbb{F}")
    );
    let minus_signs = |text| latex::block(&Block::text(text)).matches(r"\(-\)").count();
    assert_eq!(
        minus_signs("--rule --into -x nearest-integer base-5 carry-over"),
        0
    );
    assert_eq!(minus_signs("-8/5 and 2-i and p-1 and γ - 1"), 4);
}

#[test]
fn latex_has_every_character_of_the_lessons() {
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/sessions")).unwrap() {
        let lesson = std::fs::read_to_string(entry.unwrap().path()).unwrap();
        assert!(
            !written(Dialect::Latex, "", &[Block::Note(lesson.clone())]).contains("[U+"),
            "{lesson}"
        );
    }
}

#[test]
fn a_negative_root_gets_no_guess() {
    let survey = Survey {
        system: system("browkin1"),
        max_terms: 2,
        predicts: true,
        hunt: None,
    };
    let finding = survey.examine(-6).unwrap();
    assert_eq!(survey::csv_row(&survey, &finding), "-6,,,");
    assert_eq!(
        survey::json_row(&survey, &finding).get("guess"),
        Some(&serde_json::Value::Null)
    );
    let mut totals = survey::Totals::default();
    totals.add(&finding);
    let summary = totals.summary(&survey).join(" ");
    assert!(summary.contains("no guess for the 1 root") && !summary.contains("hits"));
    assert_eq!(summary.matches("--max-terms").count(), 1);
}

#[test]
fn a_note_sends_no_control_character_to_a_terminal() {
    for charset in [Charset::Unicode, Charset::Ascii] {
        let page = written(
            Dialect::Text(charset),
            HOSTILE,
            &[Block::Note(HOSTILE.into())],
        );
        assert!(page.chars().all(|c| c == '\n' || !plain::is_control(c)));
        assert_eq!(page.is_ascii(), charset == Charset::Ascii);
    }
}

#[test]
fn a_value_near_an_edge_shows_its_side() {
    let shown = |num: i64, den: i64| numbers::decimal(&Fraction::new(num, den));
    assert_eq!(
        [
            shown(22, 7),
            shown(-1, 2),
            shown(1_999_999_969, 1_000_000_000),
            shown(-1, 300_000)
        ],
        ["3.1429", "-0.5", "2 - 3.1e-8", "-3.3e-6"]
    );
}

#[test]
fn a_number_is_never_cut_into_another() {
    let cases = [
        ("a = -96/125", 11, "a = -96/125"),
        ("a = -96/125", 10, "a = …"),
        ("mod 5^-12 or so", 10, "mod …"),
        ("mod 5^-12 or so", 11, "mod 5^-12 …"),
        ("up to 4,112 digits", 10, "up to …"),
        ("[1,22,33,44]", 8, "[1,22,…"),
        ("2 - 3.1e-12", 10, "2 - …"),
        ("18730000000000425/7", 12, "1873…0425/7"),
        ("18730000000000425/7", 10, "…"),
        ("carry-over", 7, "carry-…"),
        ("12", 0, ""),
    ];
    for (text, most, expected) in cases {
        assert_eq!(plain::shortened(text, most), expected);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_shortened_text_has_only_the_numbers_of_the_whole(
        words in prop::collection::vec("-?[0-9]{1,16}([/^.][0-9]{1,16})?i?|[=+]", 1..8),
        most in 1..60usize,
    ) {
        let short = plain::shortened(&words.join(" "), most);
        prop_assert!(short.chars().count() <= most);
        for (shown, word) in short.split(' ').zip(&words) {
            let parts: Vec<&str> = shown.split('…').collect();
            let has_its_ends = word.starts_with(parts[0]) && word.ends_with(parts[parts.len() - 1]);
            let ends_in_a_cut_number = shown.strip_suffix('…').is_some_and(|kept| kept.contains(char::is_numeric));
            prop_assert!(shown == word || (parts.len() > 1 && has_its_ends && !ends_in_a_cut_number), "{short}");
        }
    }

    #[test]
    fn a_huge_number_keeps_its_ends_and_its_length(base in 2..20u32, exponent in 90..4000u32, offset in -1..2i8) {
        let n = BigInt::from(base).pow(exponent) + offset;
        let digits = n.to_string();
        prop_assert_eq!(numbers::sized(&n), format!("{}…{} ({} digits)", &digits[..4], &digits[digits.len() - 4..], numbers::grouped(digits.len())));
    }

    /// Every system is described by the same code, and in ASCII nothing of the program's own becomes a question mark.
    #[test]
    fn every_position_is_described(text in any_problem()) {
        let Ok(mut session) = Session::new(text) else { return Err(TestCaseError::reject("refused")) };
        session.timeline.extend(|outlook, history| outlook.next.as_move().filter(|_| history.position() < 12)).unwrap();
        let mut bytes = Vec::new();
        let mut writer = Writer::begin(&mut bytes, Dialect::Text(Charset::Unicode), "").unwrap();
        trace(&mut session.timeline, &Notebook::default(), |blocks| writer.write(&blocks).unwrap());
        writer.write(&convergent_page(session.machine())).unwrap();
        let trace = String::from_utf8(bytes).unwrap();
        prop_assert_eq!(trace.matches("Next, ").count(), session.timeline.len() + 1);
        prop_assert!(!written(Dialect::Latex, "", &[Block::text(&trace)]).contains("[U+"));
        prop_assert_eq!(trace.matches("No move yet").count(), 1);
        prop_assert_eq!(Charset::Ascii.lines(&trace).matches('?').count(), trace.matches('?').count());
    }
}

#[test]
fn the_convergent_says_how_well_it_agrees() {
    let page = |parts: &str, moves: usize| {
        let mut session = Session::new(problem(parts)).unwrap();
        session
            .timeline
            .extend(|outlook, history| {
                outlook
                    .next
                    .as_move()
                    .filter(|_| history.position() < moves)
            })
            .unwrap();
        written(
            Dialect::Text(Charset::Unicode),
            "",
            &convergent_page(session.machine()),
        )
    };
    // 26² − 6·361² = −2·5^8, and 355/113 − π is 2.7e-7.
    assert!(
        page("x | sqrt(6)", 7)
            .contains("26/361\n  It agrees with the true value mod 5^8: to 8 digits.")
    );
    assert!(page("x | pi | | nearest", 6).contains("355/113\n  It is within 10^-6"));
    let rows = "convergent  3.141592|92035398\n    true value  3.141592|65358979\n";
    assert!(page("x | pi | | nearest", 6).contains(rows));
}
