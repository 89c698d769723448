//! One pass over a RON text for what its parser does not give: names in any case, comments, and where things stand.

use std::ops::Range;

/// A text with the places of its field names and strings.
#[derive(Clone, Debug, Default)]
pub(super) struct Scan {
    /// The text with its names in the case that the parser expects. Every character keeps its line and column.
    pub text: String,
    pub has_comments: bool,
    names: Vec<Range<usize>>,
    /// Between the quotes.
    strings: Vec<Range<usize>>,
}

/// The length of the comment at the start of `text`. Block comments nest.
fn comment_length(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(text.find('\n').unwrap_or(text.len()));
    }
    let (bytes, mut depth, mut at) = (text.strip_prefix("/*").map(|_| text.as_bytes())?, 1, 2);
    while depth > 0 && at < bytes.len() {
        let change = i32::from(bytes[at..].starts_with(b"/*")) - i32::from(bytes[at..].starts_with(b"*/"));
        depth += change;
        at += if change == 0 { 1 } else { 2 };
    }
    Some(at)
}

/// The inside of the string at the start of `text`, and the string's whole length.
fn string_at(text: &str) -> Option<(Range<usize>, usize)> {
    if let Some(rest) = text.strip_prefix('"') {
        let mut is_escaped = false;
        let end = rest.find(|c| {
            let is_end = c == '"' && !is_escaped;
            is_escaped = c == '\\' && !is_escaped;
            is_end
        });
        return Some(end.map_or((1..text.len(), text.len()), |end| (1..end + 1, end + 2)));
    }
    let rest = text.strip_prefix('r')?;
    let hashes = rest.len() - rest.trim_start_matches('#').len();
    let (inside, start) = (rest[hashes..].strip_prefix('"')?, hashes + 2);
    let end = inside.find(&format!("\"{}", "#".repeat(hashes)));
    Some(end.map_or((start..text.len(), text.len()), |end| (start..start + end, start + end + 1 + hashes)))
}

impl Scan {
    pub(super) fn new(original: &str) -> Self {
        let (mut scan, mut rest) = (Self::default(), original);
        while let Some(c) = rest.chars().next() {
            let at = scan.text.len();
            let name_length = rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(rest.len());
            let length = if let Some(length) = comment_length(rest) {
                scan.has_comments = true;
                scan.text += &rest[..length];
                length
            } else if let Some((inside, length)) = string_at(rest) {
                scan.strings.push(at + inside.start..at + inside.end);
                scan.text += &rest[..length];
                length
            } else if name_length > 0 {
                let name = rest[..name_length].to_ascii_lowercase();
                scan.text +=
                    ["Some", "None"].into_iter().find(|word| word.eq_ignore_ascii_case(&name)).unwrap_or(&name);
                scan.names.extend(c.is_ascii_alphabetic().then_some(at..at + name_length));
                name_length
            } else {
                scan.text.push(if c.is_whitespace() && c != '\n' { ' ' } else { c });
                c.len_utf8()
            };
            rest = &rest[length..];
        }
        scan
    }

    /// The byte at which a field's value starts. Each name of `path` is looked for after the one before it.
    pub(super) fn value(&self, path: &[&str]) -> Option<usize> {
        let mut names = self.names.iter();
        let end = path
            .iter()
            .try_fold(0, |_, wanted| Some(names.find(|name| self.text[(*name).clone()] == **wanted)?.end))?;
        Some(self.text.len() - self.text[end..].trim_start_matches([' ', '\n', ':']).len())
    }

    /// The inside of string number `index` from a byte on.
    pub(super) fn string(&self, from: usize, index: usize) -> Option<Range<usize>> {
        self.strings.get(self.strings.partition_point(|string| string.start < from) + index).cloned()
    }

    /// The line and the column of a byte, from 1.
    pub(super) fn place(&self, byte: usize) -> Place {
        let before =
            &self.text[..(0..=byte.min(self.text.len())).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(0)];
        let line = before.rsplit('\n').next().unwrap_or(before);
        Place { line: before.matches('\n').count() + 1, column: line.chars().count() + 1 }
    }
}

/// A place in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub line: usize,
    pub column: usize,
}
