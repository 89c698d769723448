//! Reading, writing and replaying records.

mod branches;
mod damage;
mod networks;
mod saving;
mod typing;

use std::fs;

use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;

use super::*;
use crate::machine::{Goal, Rule};
use crate::testing::{any_problem, machine, problem, seeded};

const EXAMPLE: &str = r#"(
    version: 1,
    title: "Moitié d’une racine",
    problem: (expression: "x/2", x: "sqrt(24)", system: "browkin1", p: 5, rule: "valuation"),
    moves: "xoxoxoxox",
    terms: ["1", "-8/5", "6/5", "7/5"],
    notes: {9: "The need is now 3 digits."},
)
"#;

const FROZEN: &str = include_str!("../../../tests/sessions/version-1.ron");
const FROZEN_SETTLED: &str = include_str!("../../../tests/sessions/version-1-settled.ron");
const FROZEN_METHOD: &str = include_str!("../../../tests/sessions/version-1-method.ron");
const FROZEN_PRODUCT: &str = include_str!("../../../tests/sessions/version-1-product.ron");

fn opened(text: &str) -> Opened {
    Opened::from_bytes("a.ron", text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn record_of(text: &str) -> Record {
    opened(text).record
}

/// Returns the error with which the text fails to open or to replay.
fn error_of(text: &str) -> String {
    replayed(text.as_bytes()).unwrap_err()
}

fn session_of(text: &str) -> Session {
    let (session, _) = replayed(text.as_bytes()).unwrap();
    session
}

fn script(record: &Record) -> Script {
    record.subject.script().expect("not a problem").clone()
}

fn follow_rule(session: &mut Session, moves: usize) {
    let end = session.timeline.len() + moves;
    let extended = (session.timeline)
        .extend(|due, history| due.as_move().filter(|_| history.position() < end));
    extended.unwrap();
}

/// Opens and replays a file. An error comes with its place.
fn replayed(bytes: &[u8]) -> Result<(Session, Notebook), String> {
    let opened = Opened::from_bytes("a.ron", bytes).map_err(|error| error.to_string())?;
    let script = opened.record.subject.script().ok_or("a method")?;
    match Replay::new(script.clone()).map(Replay::finish) {
        Ok((session, None)) => Ok((session, opened.record.notebook)),
        Ok((_, Some(error))) | Err(error) => Err(opened.locate(&error).to_string()),
    }
}

#[test]
fn the_example_is_written_back_as_it_stands() {
    assert_eq!(record_of(EXAMPLE).to_string(), EXAMPLE);
}

#[test]
fn the_frozen_session_opens_whole() {
    let (session, notebook) = replayed(FROZEN.as_bytes()).unwrap();
    let record = Record {
        branches: Default::default(),
        notebook,
        subject: Subject::Machine(Box::new(session.checked_script())),
        position: 4,
    };
    assert_eq!(record, record_of(FROZEN));
    assert_eq!(session.breakpoints.len(), 6);
    assert_eq!(session.timeline.rule_at(2), Rule::Valuation);
    assert_eq!(session.timeline.rule_at(3), Rule::Exact);
    assert_eq!(
        record.notebook.steps.notes()[&0],
        "A note with \"quotes\", √ and\na second line."
    );
}

#[test]
fn the_frozen_settled_run_is_finished() {
    assert_eq!(session_of(FROZEN_SETTLED).status(), Ok(Status::Finished));
}

#[test]
fn the_frozen_method_opens_whole() {
    let record = record_of(FROZEN_METHOD);
    let Subject::Method(method) = &record.subject else {
        panic!("not a method")
    };
    assert_eq!(method.name, "division");
    assert_eq!(method.arguments.len(), 3);
    assert_eq!(record.position, 2);
    assert_eq!(record.notebook.steps.notes().len(), 1);
}

#[test]
fn a_file_opens_the_same_however_it_was_saved() {
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{EXAMPLE}")
            .encode_utf16()
            .flat_map(bytes)
            .collect::<Vec<u8>>()
    };
    let upper = [
        "version",
        "problem",
        "expression",
        "browkin1",
        "valuation",
        "xoxoxoxox",
        "notes",
    ];
    let variants: Vec<Vec<u8>> = vec![
        format!("\u{feff}{EXAMPLE}").into(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        utf16("", u16::to_be_bytes),
        encoding_rs::WINDOWS_1252.encode(EXAMPLE).0.into(),
        EXAMPLE.replace('\n', "\r\n").into(),
        format!("// \"a comment\r{}", EXAMPLE.replace('\n', "\r")).into(),
        format!("/* version: 9 /* nested */ */ Session{EXAMPLE}// the end").into(),
        upper
            .iter()
            .fold(EXAMPLE.to_string(), |text, word| {
                text.replace(word, &word.to_uppercase())
            })
            .into(),
        EXAMPLE
            .replace("sqrt(24)", "√24")
            .replace("-8/5", "−8/5")
            .replace("    ", "\u{a0}\t")
            .into(),
        EXAMPLE
            .replace("p: 5", "p: Some(\"5\")")
            .replace("[\"1\"", "[1")
            .replace("xoxo", "xo xo ")
            .into(),
    ];
    let (expected, notebook) = replayed(EXAMPLE.as_bytes()).unwrap();
    for (index, bytes) in variants.iter().enumerate() {
        let (session, found) =
            replayed(bytes).unwrap_or_else(|error| panic!("variant {index}: {error}"));
        assert_eq!(
            (session.timeline.moments(), &found),
            (expected.timeline.moments(), &notebook),
            "variant {index}"
        );
    }
}

#[test]
fn damage_is_reported_with_its_place_and_cause() {
    for (from, to, message) in [
        (
            "version: 1,",
            "version: 9, colour: 3,",
            "2:14: version 9 is newer",
        ),
        ("title", "titel", "3:5: there is no field `titel`"),
        ("sqrt(24)", "1 + sqrt(2)", "4:42: x: this is not a square"),
        ("xoxoxoxox", "xoxoxq", "5:18: move 6 is `q`"),
        (
            "xoxoxoxox",
            "xoxoxoxoxo",
            "5:22: move 10 (o) is illegal: no term is certain",
        ),
        (
            "xoxoxoxox",
            "xoy",
            "5:15: move 3 (y) is illegal: this problem has no input y",
        ),
        (
            "\"6/5\"",
            "\"8/5\"",
            "6:27: move 6 gives 6/5 as term 3, but the record has 8/5",
        ),
        (
            "xoxoxoxox",
            "xo",
            "6:12: the record has 4 terms, but its 2 moves give only 1",
        ),
        ("{9: ", "{9: \"\", 9: ", "7:20: `9` is given twice"),
        (
            "notes",
            "switches: {20: \"exact\"}, notes",
            "7:15: the rule switch at move 20",
        ),
        (
            "notes",
            "typed: (x: [\"1/5\"]), notes",
            "7:12: typed: x is not a prefix",
        ),
        ("digits.\"},\n)", "dig", "7:"),
    ] {
        let error = error_of(&EXAMPLE.replace(from, to));
        assert!(error.contains(&format!("a.ron:{message}")), "{error}");
    }
    assert_eq!(error_of(" \n"), "a.ron:1:1: the file is empty");
    assert!(error_of("(version: 1)").contains("`problem` is missing"));
}

#[test]
fn terms_without_moves_are_checked_by_running_the_rule() {
    let text = EXAMPLE.replace("moves: \"xoxoxoxox\",", "");
    assert_eq!(session_of(&text).timeline.len(), 8);
    assert!(error_of(&text.replace("7/5", "1/5")).contains("move 8 gives 7/5"));
}

#[test]
fn an_old_record_of_a_product_that_looks_like_a_repeating_decimal_opens_whole() {
    let opened = opened(FROZEN_PRODUCT);
    assert!(opened.warnings()[0].to_string().contains("read as 0.1*(6)"));
    assert_eq!(
        session_of(FROZEN_PRODUCT).checked_script().terms,
        ["1", "1", "1", "2"]
    );
    let repeating = r#"(
        version: 1,
        problem: (expression: "x + 1", x: "0.1(6)", system: "regular"),
        terms: [1, 6],
    )"#;
    assert_eq!(session_of(repeating).checked_script().terms, ["1", "6"]);
}

#[test]
fn a_wrong_settled_term_is_found() {
    let text = FROZEN_SETTLED.replace("[\"2\"]", "[\"1\"]");
    assert!(error_of(&text).contains("move 3 gives 2 as term 1"));
}

#[test]
fn every_lesson_is_bundled_and_replays() {
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/sessions")).unwrap();
    let mut names: Vec<String> = folder
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    assert_eq!(
        BUNDLED.iter().map(|lesson| lesson.name).collect::<Vec<_>>(),
        names
    );
    for lesson in BUNDLED {
        let record = lesson.open().unwrap().record;
        // The workbench's tests go through every step, those of walkthroughs too.
        let Some(script) = record.subject.script() else {
            continue;
        };
        let (session, error) = Replay::new(script.clone()).unwrap().finish();
        let name = lesson.name;
        assert_eq!(error, None, "{name}");
        assert_eq!(session.checked_script().terms, script.terms, "{name}");
    }
}

#[test]
fn a_long_history_can_be_entered_anywhere() {
    let mut session = Session::new(problem("(3x+1)/(x+2) | sqrt(19)")).unwrap();
    let mut states = Vec::new();
    for target in [0, 255, 256, 9000, 16_384, 17_001] {
        let moves = target - session.timeline.len();
        follow_rule(&mut session, moves);
        states.push((target, session.machine().state().clone()));
    }
    for (position, state) in [3, 0, 5, 1, 4, 2].map(|index| &states[index]) {
        session.timeline.seek(*position);
        assert_eq!(session.machine().state(), state);
    }
}

fn check_saved_run(text: ProblemText, settle: bool, notebook: Notebook) -> TestCaseResult {
    let mut machine = machine(&text).ok_or_else(|| TestCaseError::reject("refused"))?;
    let goal = Goal {
        terms: 40,
        patience: 30,
        settle,
    };
    let Ok(outcome) = machine.run(goal) else {
        return Err(TestCaseError::reject("not a p-adic integer"));
    };
    let terms = machine.problem().target().show_all(machine.output());
    let record = Record {
        notebook,
        ..Record::of_run(
            Script::new(text),
            &outcome.moves,
            terms,
            &outcome.status,
            goal,
        )
    };
    let saved = record.to_string();
    prop_assert_eq!(record_of(&saved), record);
    let mut session = session_of(&saved);
    prop_assert_eq!(session.status(), Ok(outcome.status));
    prop_assert_eq!(session.machine().state(), machine.state());
    Ok(())
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_saved_run_replays_to_the_same_end(
        text in any_problem(),
        settle: bool,
        title: String,
        note: String,
    ) {
        let notes: Vec<_> = [(0, note + "\r\n\u{1b}\"\\")].into();
        check_saved_run(text, settle, Notebook { title, steps: super::Steps::of_notes(notes), ..Notebook::default() })?;
    }
}
