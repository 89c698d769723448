//! Command lines whose right answers were computed independently.

use std::process::Command;

use serde_json::Value;

/// Whether every key of `expected` has the same value in `found`, nested objects likewise.
fn covers(found: &Value, expected: &Value) -> bool {
    match expected {
        Value::Object(keys) => keys
            .iter()
            .all(|(key, value)| found.get(key).is_some_and(|found| covers(found, value))),
        _ => found == expected,
    }
}

fn check(file: &str) {
    let vectors: Vec<Value> = serde_json::from_str(file).unwrap();
    assert!(!vectors.is_empty());
    for vector in vectors {
        let args: Vec<&str> = vector["args"]
            .as_array()
            .unwrap()
            .iter()
            .map(|arg| arg.as_str().unwrap())
            .collect();
        let output = Command::new(env!("CARGO_BIN_EXE_gosper"))
            .args(&args)
            .output()
            .unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert_eq!(
            output.status.code().map(i64::from),
            vector["exit"].as_i64(),
            "{args:?}: {stderr}"
        );
        match vector["stderr"].as_str() {
            Some(text) => assert!(stderr.contains(text), "{args:?}: {stderr}"),
            None => {
                let found: Value = serde_json::from_slice(&output.stdout).unwrap();
                assert!(
                    covers(&found, &vector["expect"]),
                    "{args:?}\n   found {found}\nexpected {}",
                    vector["expect"]
                );
            }
        }
    }
}

macro_rules! vectors {
    ($($name:ident: $file:literal,)*) => {$(
        #[test]
        fn $name() {
            check(include_str!(concat!("vectors/", $file, ".json")));
        }
    )*};
}

vectors! {
    padic_run: "padic-run",
    padic_stalls: "padic-stalls",
    refusals: "refusals",
    real_complex: "real-complex",
    digits: "digits",
    padic_expand: "padic-expand",
}
