//! What a release printed as JSON, with its exit codes. Scripts rely on all of it, so later
//! releases print the same.
//!
//! The files in `tests/released` are frozen. A later release may add keys, and may reword a
//! sentence.

mod support;

use serde::Deserialize;
use serde_json::Value;
use support::Gosper;

/// The keys whose values are sentences for people.
const PROSE: [&str; 1] = ["explanation"];

#[derive(Deserialize)]
struct Recording {
    args: Vec<String>,
    exit: i32,
    /// One object for each line of standard output.
    printed: Vec<Value>,
}

/// Whether `found` has all that `recorded` has.
fn keeps(found: &Value, recorded: &Value) -> bool {
    match (found, recorded) {
        (Value::Object(found), Value::Object(recorded)) => {
            recorded.iter().all(|(key, value)| match found.get(key) {
                Some(sentence) if PROSE.contains(&key.as_str()) => sentence.is_string(),
                Some(found) => keeps(found, value),
                None => false,
            })
        }
        (Value::Array(found), Value::Array(recorded)) => {
            found.len() == recorded.len()
                && found
                    .iter()
                    .zip(recorded)
                    .all(|(found, value)| keeps(found, value))
        }
        _ => found == recorded,
    }
}

fn check_recordings(lines: &str) {
    for line in lines.lines() {
        let recording: Recording = serde_json::from_str(line).unwrap();
        let args = &recording.args;
        let ran = Gosper::args(args).run();
        assert_eq!(ran.exit, recording.exit, "{args:?}: {}", ran.err);
        let found = Value::Array(ran.json_lines());
        let recorded = Value::Array(recording.printed);
        assert!(
            keeps(&found, &recorded),
            "{args:?}\n   found {found}\nrecorded {recorded}"
        );
    }
}

#[test]
fn the_answers_of_release_0_1_0_stand() {
    check_recordings(include_str!("released/0.1.0.jsonl"));
}

#[test]
fn the_answers_of_release_0_2_0_stand() {
    check_recordings(include_str!("released/0.2.0.jsonl"));
}

#[test]
fn the_answers_of_release_0_3_0_stand() {
    check_recordings(include_str!("released/0.3.0.jsonl"));
}
