//! The modules depend one way, in the order that docs/architecture.md gives.

use std::fs;
use std::path::{Path, PathBuf};

const LAYERS: [&str; 11] = [
    "job", "number", "system", "machine", "notation", "study", "session", "report", "method",
    "tui", "cli",
];

/// The source files under a path, without the tests.
fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        _ if path.file_stem().is_some_and(|name| name == "tests") => Vec::new(),
        Ok(entries) => entries
            .flat_map(|entry| sources(&entry.unwrap().path()))
            .collect(),
        Err(_) => vec![path.into()],
    }
}

#[test]
fn no_module_uses_a_later_one_and_no_decision_uses_floating_point() {
    for (index, layer) in LAYERS.into_iter().enumerate() {
        let later = LAYERS[index + 1..]
            .iter()
            .map(|later| format!("crate::{later}"));
        let floats = ["f32", "f64"]
            .map(String::from)
            .into_iter()
            .filter(|_| index <= 6);
        let terminal = ["ratatui::", "crossterm::"]
            .map(String::from)
            .into_iter()
            .filter(|_| layer != "tui");
        let banned: Vec<String> = later.chain(floats).chain(terminal).collect();
        for path in sources(
            &Path::new(env!("CARGO_MANIFEST_DIR"))
                .join("src")
                .join(layer),
        ) {
            let text = fs::read_to_string(&path).unwrap();
            assert_eq!(
                banned.iter().find(|word| text.contains(*word)),
                None,
                "{}",
                path.display()
            );
        }
    }
}
