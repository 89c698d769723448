//! Command lines whose right answers were computed independently.

mod support;

use serde::Deserialize;
use serde_json::Value;
use support::Gosper;

#[derive(Deserialize)]
struct Vector {
    args: Vec<String>,
    exit: i32,
    /// For a refusal, a piece of its message.
    stderr: Option<String>,
    /// Otherwise, some keys of the JSON.
    #[serde(default)]
    expect: Value,
}

/// Whether every key of `expected` has the same value in `found`, nested objects likewise.
fn covers(found: &Value, expected: &Value) -> bool {
    match expected {
        Value::Object(keys) => keys
            .iter()
            .all(|(key, value)| found.get(key).is_some_and(|found| covers(found, value))),
        _ => found == expected,
    }
}

fn check(vector: &Vector) {
    let Vector { args, expect, .. } = vector;
    let ran = Gosper::args(args).run();
    assert_eq!(ran.exit, vector.exit, "{args:?}: {}", ran.err);
    if let Some(text) = &vector.stderr {
        assert!(ran.err.contains(text), "{args:?}: {}", ran.err);
        return;
    }
    let found = ran.json();
    assert!(
        covers(&found, expect),
        "{args:?}\n   found {found}\nexpected {expect}"
    );
}

fn check_all(file: &str) {
    let vectors: Vec<Vector> = serde_json::from_str(file).unwrap();
    assert!(!vectors.is_empty());
    vectors.iter().for_each(check);
}

macro_rules! vectors {
    ($($name:ident: $file:literal,)*) => {$(
        #[test]
        fn $name() {
            check_all(include_str!(concat!("vectors/", $file, ".json")));
        }
    )*};
}

vectors! {
    padic_run: "padic-run",
    padic_stalls: "padic-stalls",
    refusals: "refusals",
    real_complex: "real-complex",
    digits: "digits",
    values: "values",
    pasted: "pasted",
    padic_expand: "padic-expand",
    networks: "networks",
    verdicts: "verdicts",
    atan: "atan",
    regions: "regions",
    arithmetic: "arithmetic",
}
