use std::fs;

use proptest::prelude::*;

use super::*;
use crate::machine::{Goal, Rule};
use crate::testing::{any_problem, machine, problem, seeded};

pub(super) const EXAMPLE: &str = r#"(
    version: 1,
    title: "Moitié d’une racine",
    problem: (expression: "x/2", x: "sqrt(24)", system: "browkin1", p: 5, rule: "valuation"),
    moves: "xoxoxoxox",
    terms: ["1", "-8/5", "6/5", "7/5"],
    notes: {9: "The need is now 3 digits."},
)
"#;

const FROZEN: &str = include_str!("../../tests/sessions/version-1.ron");

fn script(record: &Record) -> Script {
    let Subject::Machine(script) = &record.subject else {
        panic!("not a problem")
    };
    (**script).clone()
}

/// The session, or the error with its place.
pub(super) fn replayed(bytes: &[u8]) -> Result<(Session, Notebook), String> {
    let opened = Opened::from_bytes("a.ron", bytes).map_err(|error| error.to_string())?;
    let Subject::Machine(script) = opened.record.subject.clone() else {
        return Err("a method".into());
    };
    match Replay::new(*script).map(Replay::finish) {
        Ok((session, None)) => Ok((session, opened.record.notebook)),
        Ok((_, Some(flaw))) | Err(flaw) => Err(opened.locate(&flaw).to_string()),
    }
}

#[test]
fn the_example_is_written_back_as_it_stands() {
    assert_eq!(
        Opened::from_bytes("", EXAMPLE.as_bytes())
            .unwrap()
            .record
            .to_string(),
        EXAMPLE
    );
}

#[test]
fn the_frozen_files_open_whole() {
    let (session, notebook) = replayed(FROZEN.as_bytes()).unwrap();
    let record = Record {
        notebook,
        subject: Subject::Machine(Box::new(session.checked_script())),
        position: 4,
    };
    assert_eq!(
        record,
        Opened::from_bytes("", FROZEN.as_bytes()).unwrap().record
    );
    assert_eq!(
        (
            session.breakpoints.len(),
            session.timeline.rule_at(2),
            session.timeline.rule_at(3)
        ),
        (6, Rule::Valuation, Rule::Exact)
    );
    assert_eq!(
        record.notebook.notes[&0],
        "A note with \"quotes\", √ and\na second line."
    );
    let (mut settled, _) =
        replayed(include_bytes!("../../tests/sessions/version-1-settled.ron")).unwrap();
    assert_eq!(settled.status(), Ok(Status::Finished));
    let method = Opened::from_bytes(
        "",
        include_bytes!("../../tests/sessions/version-1-method.ron"),
    )
    .unwrap()
    .record;
    let Subject::Method(text) = &method.subject else {
        panic!("not a method")
    };
    assert_eq!(
        (
            text.name.as_str(),
            text.arguments.len(),
            method.position,
            method.notebook.notes.len()
        ),
        ("division", 3, 2, 1)
    );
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
            "version: 2, colour: 3,",
            "a.ron:2:14: version 2 is newer",
        ),
        ("title", "titel", "a.ron:3:10: there is no field `titel`"),
        (
            "sqrt(24)",
            "1 + sqrt(2)",
            "a.ron:4:42: x: this is not a square",
        ),
        ("xoxoxoxox", "xoxoxq", "a.ron:5:18: move 6 is `q`"),
        (
            "xoxoxoxox",
            "xoxoxoxoxo",
            "a.ron:5:22: move 10 (o) is illegal: no term is certain",
        ),
        (
            "xoxoxoxox",
            "xoy",
            "a.ron:5:15: move 3 (y) is illegal: this problem has no input y",
        ),
        (
            "\"6/5\"",
            "\"8/5\"",
            "a.ron:6:27: move 6 gives 6/5 as term 3, but the record has 8/5",
        ),
        (
            "xoxoxoxox",
            "xo",
            "a.ron:6:12: the record has 4 terms, but its 2 moves give only 1",
        ),
        ("{9: ", "{9: \"\", 9: ", "move 9 is given twice"),
        (
            "notes",
            "switches: {20: \"exact\"}, notes",
            "a.ron:7:15: the rule switch at move 20",
        ),
        (
            "notes",
            "typed: (x: [\"1/5\"]), notes",
            "a.ron:7:12: typed: x is not a prefix",
        ),
        ("digits.\"},\n)", "dig", "a.ron:7:"),
    ] {
        let error = replayed(EXAMPLE.replace(from, to).as_bytes()).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
    assert_eq!(
        replayed(b" \n").unwrap_err(),
        "a.ron:1:1: the file is empty"
    );
    assert!(
        replayed(b"(version: 1)")
            .unwrap_err()
            .contains("`problem` is missing")
    );
}

#[test]
fn terms_without_moves_are_checked_by_running_the_rule() {
    let text = EXAMPLE.replace("moves: \"xoxoxoxox\",", "");
    assert_eq!(replayed(text.as_bytes()).unwrap().0.timeline.len(), 8);
    assert!(
        replayed(text.replace("7/5", "1/5").as_bytes())
            .unwrap_err()
            .contains("move 8 gives 7/5")
    );
}

#[test]
fn a_record_of_a_product_that_now_reads_as_a_repeating_decimal_opens_whole() {
    let old = include_str!("../../tests/sessions/version-1-product.ron");
    let opened = Opened::from_bytes("a.ron", old.as_bytes()).unwrap();
    assert!(opened.warnings()[0].to_string().contains("read as 0.1*(6)"));
    assert_eq!(
        replayed(old.as_bytes()).unwrap().0.checked_script().terms,
        ["1", "1", "1", "2"]
    );
    let new = br#"(version: 1, problem: (expression: "x + 1", x: "0.1(6)", system: "regular"), terms: [1, 6])"#;
    assert_eq!(replayed(new).unwrap().0.checked_script().terms, ["1", "6"]);
}

#[test]
fn a_wrong_settled_term_is_found() {
    let text =
        include_str!("../../tests/sessions/version-1-settled.ron").replace("[\"2\"]", "[\"1\"]");
    assert!(
        replayed(text.as_bytes())
            .unwrap_err()
            .contains("move 3 gives 2 as term 1")
    );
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
        let (session, flaw) = Replay::new(script(&record)).unwrap().finish();
        assert_eq!(
            (flaw, session.checked_script().terms),
            (None, script(&record).terms),
            "{}",
            lesson.name
        );
        assert!(
            record.notebook.notes.len() >= 4
                && record
                    .notebook
                    .notes
                    .keys()
                    .all(|&at| at <= session.timeline.len())
        );
    }
}

#[test]
fn a_long_history_can_be_entered_anywhere() {
    let mut session = Session::new(problem("(3x+1)/(x+2) | sqrt(19)")).unwrap();
    let mut states = Vec::new();
    for target in [0, 255, 256, 9000, 16_384, 17_001] {
        session
            .timeline
            .extend(|outlook, history| {
                outlook
                    .next
                    .as_move()
                    .filter(|_| history.position() < target)
            })
            .unwrap();
        states.push((target, session.machine().state().clone()));
    }
    for (position, state) in [3, 0, 5, 1, 4, 2].map(|index| &states[index]) {
        session.timeline.seek(*position);
        assert_eq!(session.machine().state(), state);
    }
}

#[test]
fn a_failed_save_leaves_the_old_file() {
    let (folder, record) = (
        tempfile::tempdir().unwrap(),
        Opened::from_bytes("", EXAMPLE.as_bytes()).unwrap().record,
    );
    let path = folder.path().join("old.ron");
    fs::write(&path, "old").unwrap();
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    for target in [
        path.clone(),
        folder.path().into(),
        folder.path().join("missing/new.ron"),
    ] {
        assert!(
            save(&record, &target)
                .unwrap_err()
                .to_string()
                .starts_with("cannot save")
        );
    }
    assert_eq!(
        (
            fs::read_to_string(path).unwrap().as_str(),
            fs::read_dir(folder.path()).unwrap().count()
        ),
        ("old", 1)
    );
}

#[cfg(unix)]
#[test]
fn a_save_goes_through_a_link_and_keeps_the_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let (folder, record) = (
        tempfile::tempdir().unwrap(),
        Opened::from_bytes("", EXAMPLE.as_bytes()).unwrap().record,
    );
    let [file, link] = ["file.ron", "link.ron"].map(|name| folder.path().join(name));
    fs::write(&file, "").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    save(&record, &link).unwrap();
    assert!(link.is_symlink());
    assert_eq!(
        (
            fs::read_to_string(&file).unwrap().as_str(),
            fs::metadata(&file).unwrap().permissions().mode() & 0o777
        ),
        (EXAMPLE, 0o640)
    );
}

#[cfg(unix)]
#[test]
fn a_save_writes_the_target_of_a_dangling_link_and_refuses_a_circle() {
    use std::os::unix::fs::symlink;
    let (folder, record) = (
        tempfile::tempdir().unwrap(),
        Opened::from_bytes("", EXAMPLE.as_bytes()).unwrap().record,
    );
    let at = |name| folder.path().join(name);
    fs::create_dir(at("inner")).unwrap();
    for (target, link) in [
        ("inner/second", "first"),
        ("file.ron", "inner/second"),
        ("circle", "circle"),
    ] {
        symlink(target, at(link)).unwrap();
    }
    save(&record, &at("first")).unwrap();
    assert_eq!(fs::read_to_string(at("inner/file.ron")).unwrap(), EXAMPLE);
    assert!(save(&record, &at("circle")).is_err());
    assert!(
        ["first", "inner/second", "circle"]
            .into_iter()
            .all(|link| at(link).is_symlink())
    );
}

#[cfg(unix)]
#[test]
fn a_relative_state_folder_is_ignored() {
    for (xdg, expected) in [
        ("/state", "/state"),
        ("state", "/home/a/.local/state"),
        ("", "/home/a/.local/state"),
    ] {
        let variable = |name| match name {
            "XDG_STATE_HOME" => Some(xdg.into()),
            "HOME" => Some("/home/a".into()),
            _ => None,
        };
        assert_eq!(recovery::state_folder(variable), Some(expected.into()));
    }
}

#[cfg(unix)]
#[test]
fn a_recovery_copy_is_private_and_is_offered_once_its_workbench_is_gone() {
    use std::os::unix::fs::PermissionsExt;
    let home = tempfile::tempdir().unwrap();
    let folder = home.path().join("state/gosper");
    let mut running = Recovery::new(folder.clone());
    running
        .keep(&Opened::from_bytes("", EXAMPLE.as_bytes()).unwrap().record)
        .unwrap();
    assert_eq!(
        fs::metadata(&folder).unwrap().permissions().mode() & 0o777,
        0o700
    );
    let next = Recovery::new(folder);
    assert_eq!(next.left_behind(), []);
    drop(running);
    assert_eq!(
        fs::read_to_string(next.left_behind()[0].path()).unwrap(),
        EXAMPLE
    );
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((64 << 20) + 1).unwrap();
    assert!(
        open(file.path())
            .unwrap_err()
            .to_string()
            .contains("limit of 64 MiB")
    );
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_saved_run_replays_to_the_same_end(text in any_problem(), settle: bool, title: String, note: String) {
        let Some(mut machine) = machine(&text) else { return Err(TestCaseError::reject("refused")) };
        let goal = Goal { terms: 40, patience: 30, settle };
        let Ok(outcome) = machine.run(goal) else { return Err(TestCaseError::reject("not a p-adic integer")) };
        let notebook = Notebook { title, notes: [(0, note + "\r\n\u{1b}\"\\")].into() };
        let terms = machine.problem().target().show_all(machine.output());
        let record = Record { notebook, ..Record::of_run(text, &outcome.moves, terms, &outcome.status, goal) };
        prop_assert_eq!(&Opened::from_bytes("", record.to_string().as_bytes()).unwrap().record, &record);
        let (mut session, _) = replayed(record.to_string().as_bytes()).unwrap();
        prop_assert_eq!((session.status(), session.machine().state()), (Ok(outcome.status), machine.state()));
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    /// Bytes of a good file are replaced, dropped or copied from elsewhere in it.
    #[test]
    fn any_damage_gives_a_session_or_a_place(edits in prop::collection::vec((0..FROZEN.len(), 0..FROZEN.len(), 0..12usize, any::<u8>(), 0..3), 1..4)) {
        let mut bytes = FROZEN.as_bytes().to_vec();
        for (at, from, length, byte, kind) in edits {
            let [at, from] = [at, from].map(|index| index % bytes.len());
            let piece = bytes[from..(from + length).min(bytes.len())].to_vec();
            match kind {
                0 => bytes[at] = byte,
                1 => drop(bytes.drain(at..(at + length).min(bytes.len()))),
                _ => drop(bytes.splice(at..at, piece)),
            }
        }
        if let Err(error) = replayed(&bytes) {
            let place: Vec<_> = error.splitn(4, ':').collect();
            prop_assert!(place[0] == "a.ron" && place[1..3].iter().all(|number| number.parse::<usize>().is_ok_and(|n| n > 0)), "{error}");
        }
    }
}
