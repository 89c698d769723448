//! Parsing and Tab completion of typed paths. Completion reads the disk, so it runs in a job.

use std::path::{Path, PathBuf, is_separator};

use crate::text::grouped;
use crate::text::plain::is_control;

/// The most candidates that are shown by name.
const MAX_LISTED: usize = 12;

#[derive(Debug, PartialEq, Eq)]
pub struct Completion {
    /// The typed path, extended by the common prefix of the candidates.
    pub path: String,
    /// The candidates, sorted. A folder's name ends in `/`.
    pub names: Vec<String>,
}

/// Parses a typed path, expanding `~/` to the home folder.
pub fn parse_path(text: &str) -> PathBuf {
    match (text.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => text.into(),
    }
}

/// Parses a typed path to write to, relative to `folder`. Empty text means `default`, a folder gets
/// the file name of `default`, and a name without an extension gets `extension`.
pub fn parse_destination(text: &str, default: PathBuf, extension: &str, folder: &Path) -> PathBuf {
    let path = parse_path(text);
    if text.is_empty() {
        default
    } else if text.ends_with(is_separator) || folder.join(&path).is_dir() {
        path.join(default.file_name().unwrap_or_default())
    } else if path.extension().is_none() {
        path.with_extension(extension)
    } else {
        path
    }
}

/// Returns the names in `folder` that begin with `prefix`. An empty prefix skips hidden names.
fn names_with_prefix(prefix: &str, folder: &Path) -> Vec<String> {
    let Ok(entries) = std::fs::read_dir(folder.join(".")) else {
        return Vec::new();
    };
    let mut names = Vec::new();
    for entry in entries.flatten() {
        // A name that is not UTF-8, or has control characters, could not be typed.
        let Ok(mut name) = entry.file_name().into_string() else {
            continue;
        };
        let is_hidden = prefix.is_empty() && name.starts_with('.');
        if is_hidden || !name.starts_with(prefix) || name.contains(is_control) {
            continue;
        }
        if entry.path().is_dir() {
            name.push('/');
        }
        names.push(name);
    }
    names.sort();
    names
}

fn common_prefix<'a>(one: &'a str, other: &str) -> &'a str {
    let alike = one.chars().zip(other.chars()).take_while(|(a, b)| a == b);
    &one[..alike.map(|(c, _)| c.len_utf8()).sum()]
}

impl Completion {
    /// Completes `typed`, which is relative to `folder`.
    pub fn of(typed: &str, folder: &Path) -> Self {
        let whole = parse_path(typed).to_string_lossy().into_owned();
        let (parent, prefix) = whole.split_at(whole.rfind(is_separator).map_or(0, |at| at + 1));
        let names = names_with_prefix(prefix, &folder.join(parent));
        let path = match (names.first(), names.last()) {
            // The names are sorted, so the common prefix of the first and last is that of all.
            (Some(first), Some(last)) => format!("{parent}{}", common_prefix(first, last)),
            _ => typed.into(),
        };
        Self { path, names }
    }

    /// Returns a line that lists the candidates, or `None` if there is exactly one.
    pub fn summary(&self) -> Option<String> {
        match self.names.len() {
            0 => Some("No name there begins like that.".into()),
            1 => None,
            2..=MAX_LISTED => Some(self.names.join("  ")),
            count => Some(format!(
                "{}  and {} more",
                self.names[..MAX_LISTED].join("  "),
                grouped(count - MAX_LISTED)
            )),
        }
    }
}
