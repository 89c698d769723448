//! The modules depend one way, in the order that docs/architecture.md gives.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

const LAYERS: [&str; 15] = [
    "job", "text", "number", "window", "value", "system", "machine", "notation", "explain",
    "study", "session", "report", "method", "tui", "cli",
];

/// The layers from this one on only show what was decided, and may use floating point to draw.
const FIRST_FOR_DISPLAY: &str = "report";

/// The names that lead from the crate's root to a module or an item.
type ItemPath = Vec<String>;

/// For each module, the modules from which it imports.
type Imports = BTreeMap<ItemPath, BTreeSet<ItemPath>>;

fn source_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

/// The source files of a layer, which is a folder or one file, without the tests.
fn sources(layer: &str) -> Vec<PathBuf> {
    let folder = source_folder().join(layer);
    if folder.is_dir() {
        files_under(&folder)
    } else {
        vec![folder.with_extension("rs")]
    }
}

fn files_under(path: &Path) -> Vec<PathBuf> {
    if path.file_stem().is_some_and(|name| name == "tests") {
        return Vec::new();
    }
    if !path.is_dir() {
        return vec![path.into()];
    }
    fs::read_dir(path)
        .unwrap()
        .flat_map(|entry| files_under(&entry.unwrap().path()))
        .collect()
}

/// The text of a file, up to the tests at its end.
fn code_of(file: &Path) -> String {
    let mut text = fs::read_to_string(file).unwrap();
    if let Some(tests) = text.find("\nmod tests {") {
        text.truncate(tests);
    }
    text
}

#[track_caller]
fn assert_never_mentions(layer: &str, word: &str) {
    for path in sources(layer) {
        assert!(
            !code_of(&path).contains(word),
            "{} has `{word}`",
            path.display()
        );
    }
}

#[test]
fn no_module_uses_a_later_one() {
    for (index, layer) in LAYERS.into_iter().enumerate() {
        for later in &LAYERS[index + 1..] {
            assert_never_mentions(layer, &format!("crate::{later}"));
            for file in sources(layer) {
                for path in used_paths(&code_of(&file)) {
                    let item = resolved(&path, &module_of(&file));
                    assert_ne!(item[0], *later, "{} uses {path}", file.display());
                }
            }
        }
    }
}

#[test]
fn no_decision_uses_floating_point() {
    for layer in LAYERS
        .into_iter()
        .take_while(|&layer| layer != FIRST_FOR_DISPLAY)
    {
        assert_never_mentions(layer, "f32");
        assert_never_mentions(layer, "f64");
    }
}

#[test]
fn only_the_workbench_knows_the_terminal() {
    for layer in LAYERS.into_iter().filter(|&layer| layer != "tui") {
        assert_never_mentions(layer, "ratatui::");
        assert_never_mentions(layer, "crossterm::");
    }
}

/// Some of the papers' algorithms are about digit systems. All else asks a system what it does.
#[test]
fn only_methods_and_studies_ask_whether_a_system_is_one_of_digits() {
    for layer in LAYERS.into_iter().chain(["api"]) {
        if !["system", "method", "study"].contains(&layer) {
            assert_never_mentions(layer, ".as_digits(");
        }
    }
}

fn module_of(file: &Path) -> ItemPath {
    let relative = file
        .strip_prefix(source_folder())
        .unwrap()
        .with_extension("");
    relative
        .iter()
        .map(|name| name.to_str().unwrap().to_string())
        .filter(|name| name != "mod")
        .collect()
}

/// The paths in the tree of a `use`: `a::{b, c::d}` gives `a::b` and `a::c::d`.
fn paths_in(tree: &str) -> Vec<String> {
    let mut paths = Vec::new();
    let mut prefixes = Vec::new();
    for piece in tree.split_inclusive(['{', '}', ',']) {
        if let Some(prefix) = piece.strip_suffix('{') {
            prefixes.push(prefix.trim());
            continue;
        }
        // The first word leaves out any `as`.
        if let Some(last) = piece.trim_end_matches(['}', ',']).split_whitespace().next() {
            paths.push(prefixes.concat() + last);
        }
        if piece.ends_with('}') {
            prefixes.pop();
        }
    }
    paths
}

/// The paths that the `use` lines at the top level of a file name.
fn used_paths(text: &str) -> Vec<String> {
    let starts = [
        "\nuse ",
        "\npub use ",
        "\npub(super) use ",
        "\npub(crate) use ",
    ];
    starts
        .into_iter()
        .flat_map(|start| text.split(start).skip(1))
        .flat_map(|rest| paths_in(rest.split_once(';').unwrap().0))
        .collect()
}

/// A path that is written in `module`, from the crate's root. One into another crate ends up inside
/// `module`.
fn resolved(path: &str, module: &ItemPath) -> ItemPath {
    let mut names = module.clone();
    for name in path.split("::") {
        match name {
            "crate" => names.clear(),
            "super" => {
                names.pop();
            }
            "self" => {}
            _ => names.push(name.into()),
        }
    }
    names
}

/// What the files of a layer import from each other. Declaring a child with `mod` is no import.
fn imports_within(layer: &str) -> Imports {
    let files = sources(layer);
    let modules: Vec<ItemPath> = files.iter().map(|file| module_of(file)).collect();
    let home_of = |item: ItemPath| {
        modules
            .iter()
            .filter(|module| item.starts_with(module))
            .max_by_key(|module| module.len())
    };
    let mut imports = Imports::new();
    for (file, module) in files.iter().zip(&modules) {
        let paths = used_paths(&code_of(file));
        let homes = paths
            .iter()
            .filter_map(|path| home_of(resolved(path, module)))
            .filter(|&home| home != module);
        imports.insert(module.clone(), homes.cloned().collect());
    }
    imports
}

/// The modules that import themselves, directly or through others.
fn in_circles(imports: &Imports) -> Vec<String> {
    let reaches_itself = |start: &&ItemPath| {
        let mut reached = BTreeSet::new();
        let mut pending: Vec<&ItemPath> = imports[*start].iter().collect();
        while let Some(module) = pending.pop() {
            if reached.insert(module) {
                pending.extend(&imports[module]);
            }
        }
        reached.contains(start)
    };
    imports
        .keys()
        .filter(reaches_itself)
        .map(|module| module.join("::"))
        .collect()
}

#[test]
fn no_files_of_the_program_import_each_other_in_a_circle() {
    for layer in ["explain", "session/format", "report/position", "tui", "cli"] {
        let circles = in_circles(&imports_within(layer));
        assert!(circles.is_empty(), "in a circle: {circles:?}");
    }
}

#[test]
fn a_circle_through_several_files_would_be_found() {
    let mut imports = imports_within("tui");
    let theme = module_of(&source_folder().join("tui/theme.rs"));
    let paths = used_paths("\nuse super::{view::{self, tapes::line as tape}};");
    assert_eq!(paths, ["super::view::self", "super::view::tapes::line"]);
    let tapes = resolved("super::view::tapes", &theme);
    imports.get_mut(&theme).unwrap().insert(tapes);
    assert!(in_circles(&imports).contains(&"tui::view::text".to_string()));
}
