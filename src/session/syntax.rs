//! The text of a session file as a tree. It is RON, read with the shape of a session in mind, so that what people type
//! in its place is either understood or refused with its cause and its cure.

use std::collections::BTreeSet;

use super::quotes::{self, Text, is_quote};
use super::scan::{Cursor, Remark, is_blank, label, word};
use super::shape::{PROBLEM, SESSION, Shape, check_version, shape_of};

/// The most doubts that are reported about one file.
const MOST_DOUBTS: usize = 20;

/// A value, with where it stands.
#[derive(Clone, Debug, Default)]
pub(super) struct Node {
    /// Its field or key in lower case; empty in a list.
    pub name: String,
    /// The byte at which it starts.
    pub at: usize,
    /// Its text, if it is not in brackets.
    pub text: String,
    /// The byte at which that text starts, after any quote.
    pub text_at: usize,
    /// What it holds, if it is in brackets.
    pub items: Vec<Node>,
}

impl Node {
    pub(super) fn get(&self, name: &str) -> Option<&Self> {
        self.items.iter().find(|item| item.name == name)
    }

    /// The items of a field, of which an absent field has none.
    pub(super) fn items_of(&self, name: &str) -> &[Self] {
        self.get(name).map_or(&[], |field| &field.items)
    }

    /// The text of a field, which for an absent field is empty.
    pub(super) fn text_of(&self, name: &str) -> &str {
        self.get(name).map_or("", |field| &field.text)
    }
}

/// A file that is well formed.
#[derive(Clone, Debug)]
pub(super) struct Tree {
    pub root: Node,
    pub has_comments: bool,
    /// Where it may not have been read as it was meant.
    pub doubts: Vec<Remark>,
}

impl Tree {
    pub(super) fn read(text: &str) -> Result<Self, Remark> {
        let mut reader = Reader {
            cursor: Cursor::new(text),
            doubts: Vec::new(),
        };
        let root = reader.session()?;
        Ok(Self {
            root,
            has_comments: reader.cursor.has_comments,
            doubts: reader.doubts,
        })
    }
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    doubts: Vec<Remark>,
}

impl Reader<'_> {
    fn session(&mut self) -> Result<Node, Remark> {
        self.cursor.skip()?;
        if self.cursor.rest().is_empty() {
            return Err(Remark::new(0, "the file is empty"));
        }
        self.opens_with("session");
        if self.cursor.peek() != Some('(') {
            let cause = "a session begins with `(`, as in (version: 1, problem: (…)); before it, only // comments";
            return Err(self.cursor.remark(cause));
        }
        let root = self.plain_value("session", Shape::Fields(SESSION))?;
        let end = self.cursor.at;
        self.cursor.skip()?;
        if !self.cursor.rest().is_empty() {
            let cause = "this `)` ends the session, but more follows: remove the one or the other";
            return Err(Remark::new(end - 1, cause));
        }
        Ok(root)
    }

    /// Goes past `name`, if it stands here before a `(`.
    fn opens_with(&mut self, name: &str) -> bool {
        let found = word(self.cursor.rest());
        let after = self.cursor.rest()[found.len()..].trim_start_matches(is_blank);
        let is_here = found.eq_ignore_ascii_case(name) && after.starts_with('(');
        if is_here {
            self.cursor.at = self.cursor.text.len() - after.len();
        }
        is_here
    }

    /// A value, which RON lets stand in `Some(…)`.
    fn value(&mut self, name: &str, shape: Shape) -> Result<Node, Remark> {
        if !self.opens_with("some") {
            return self.plain_value(name, shape);
        }
        let opening = self.cursor.at;
        self.cursor.accept('(');
        self.cursor.skip()?;
        let node = self.plain_value(name, shape)?;
        self.cursor.skip()?;
        if self.cursor.accept(')') {
            Ok(node)
        } else {
            Err(self.never_closed(opening, ['(', ')']))
        }
    }

    fn plain_value(&mut self, name: &str, shape: Shape) -> Result<Node, Remark> {
        let mut node = Node {
            name: name.into(),
            at: self.cursor.at,
            ..Node::default()
        };
        let misshapen = |at| Remark::new(at, format!("expected {} here", shape.example()));
        if let Some(brackets) = shape.brackets() {
            self.opens_with(name);
            if self.cursor.peek() != Some(brackets[0]) {
                return Err(misshapen(node.at));
            }
            node.items = self.items(shape, brackets)?;
            return Ok(node);
        }
        let text = match quotes::read(&mut self.cursor)? {
            Some(text) => self.check_quotes(node.at, &text).map(|()| text)?,
            None if matches!(shape, Shape::Prose) => return Err(misshapen(node.at)),
            None => self.bare().ok_or_else(|| misshapen(node.at))?,
        };
        match (shape, text.value.parse::<usize>()) {
            (Shape::Version | Shape::Number, Err(_)) => return Err(misshapen(node.at)),
            (Shape::Version, Ok(version)) => check_version(version, node.at)?,
            _ => {}
        }
        if self.doubts.len() < MOST_DOUBTS {
            self.doubts.extend(text.doubt);
        }
        Ok(Node {
            text: text.value,
            text_at: text.inside.start,
            ..node
        })
    }

    /// Refuses a text whose closing quote was not meant to close it, which shows in what comes straight after.
    fn check_quotes(&self, opening: usize, text: &Text) -> Result<(), Remark> {
        let rest = self.cursor.rest();
        let next = rest.trim_start_matches(|c| c != '\n' && is_blank(c));
        let is_next_item =
            next.len() < rest.len() && (label(next).is_some() || next.starts_with(is_quote));
        let is_end = next.is_empty() || next.starts_with([',', ';', ')', ']', '}', '\n']);
        if is_next_item || is_end || next.starts_with("//") || next.starts_with("/*") {
            return Ok(());
        }
        // A quote that stands where a value begins was meant to open that value.
        let before = text.value.trim_end_matches(is_blank);
        if before.ends_with([':', '=', '[', '{', ',']) && before.contains([',', '\n']) {
            return Err(quotes::never_closed(opening));
        }
        let cause = "this quote ends the text, but more follows: inside a text write \\\", or put it all in r#\"…\"#";
        Err(Remark::new(text.inside.end, cause))
    }

    /// Text without quotes. It runs to the end of the line, or outside its own brackets to a comma or the next field.
    fn bare(&mut self) -> Option<Text> {
        let rest = self.cursor.rest();
        let mut depth = 0;
        let end = rest.char_indices().find(|&(at, c)| {
            match c {
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' => depth -= 1,
                _ => {}
            }
            let is_comment = rest[at..].starts_with("//") || rest[at..].starts_with("/*");
            let is_next_field = is_blank(c) && label(&rest[at + c.len_utf8()..]).is_some();
            depth < 0
                || c == '\n'
                || is_comment
                || is_quote(c)
                || (depth == 0 && (c == ',' || c == ';' || is_next_field))
        });
        let written = rest[..end.map_or(rest.len(), |(at, _)| at)].trim_end_matches(is_blank);
        if written.is_empty() || depth > 0 || end.is_some_and(|(_, c)| is_quote(c)) {
            return None;
        }
        let inside = self.cursor.at..self.cursor.at + written.len();
        self.cursor.at = inside.end;
        let is_integer = written
            .chars()
            .all(|c| c.is_ascii_digit() || c == '_' || c == '-');
        Some(Text {
            value: if is_integer {
                written.replace('_', "")
            } else {
                written.into()
            },
            inside,
            doubt: None,
        })
    }

    /// What stands between the bracket at the cursor and its partner.
    fn items(
        &mut self,
        shape: Shape,
        brackets @ [open, close]: [char; 2],
    ) -> Result<Vec<Node>, Remark> {
        let opening = self.cursor.at;
        self.cursor.accept(open);
        let mut items = Vec::new();
        let mut names = BTreeSet::new();
        let mut lacks_comma_at = None;
        loop {
            self.cursor.skip()?;
            if self.cursor.accept(close) {
                return Ok(items);
            }
            if self.has_left(shape) {
                return Err(self.never_closed(opening, brackets));
            }
            if let Some(at) = lacks_comma_at {
                return Err(Remark::new(
                    at,
                    "a comma is missing here: put `,` after each value",
                ));
            }
            items.extend(self.item(shape, &mut names)?);
            let end = self.cursor.at;
            self.cursor.skip()?;
            lacks_comma_at = if self.cursor.accept(',') {
                None
            } else {
                Some(end)
            };
        }
    }

    /// Whether what comes next cannot be inside the brackets of `shape`: the end, a bracket, or a session's field.
    fn has_left(&self, shape: Shape) -> bool {
        let rest = self.cursor.rest();
        let is_among = |fields| label(rest).is_some_and(|name| shape_of(name, fields).is_some());
        let is_outer_field = match shape {
            Shape::Fields(fields) => is_among(SESSION) && !is_among(fields),
            Shape::Arguments => false,
            _ => is_among(SESSION),
        };
        rest.is_empty() || rest.starts_with([')', ']', '}']) || is_outer_field
    }

    fn never_closed(&self, opening: usize, [open, close]: [char; 2]) -> Remark {
        let line = self.cursor.line_of(opening);
        self.cursor.remark(format!(
            "the `{open}` of line {line} is not closed: put `{close}` before this place"
        ))
    }

    /// One item inside the brackets of `within`. A field whose value is RON's `None` is as good as absent.
    fn item(
        &mut self,
        within: Shape,
        names: &mut BTreeSet<String>,
    ) -> Result<Option<Node>, Remark> {
        if self.cursor.peek() == Some(',') {
            return Err(self
                .cursor
                .remark("there is nothing before this comma: remove it"));
        }
        if matches!(within, Shape::List) {
            return self.value("", Shape::Formula).map(Some);
        }
        let start = self.cursor.at;
        let (name, shape) = self.key(within)?;
        if !names.insert(name.clone()) {
            let what = if matches!(within, Shape::ByMove(_)) {
                format!("move {name}")
            } else {
                format!("`{name}`")
            };
            return Err(Remark::new(
                start,
                format!("{what} is given twice: keep one, or join the two"),
            ));
        }
        self.cursor.skip()?;
        if !(self.cursor.accept(':') || self.cursor.accept('=')) {
            return Err(self
                .cursor
                .remark(format!("a colon is missing: write `{name}: …`")));
        }
        self.cursor.skip()?;
        if matches!(within, Shape::Fields(_))
            && word(self.cursor.rest()).eq_ignore_ascii_case("none")
        {
            self.cursor.at += "none".len();
            return Ok(None);
        }
        self.value(&name, shape).map(Some)
    }

    /// The name of an item, and the shape that its value must have.
    fn key(&mut self, within: Shape) -> Result<(String, Shape), Remark> {
        let start = self.cursor.at;
        let name = match quotes::read(&mut self.cursor)? {
            Some(text) => text.value,
            None => {
                let name = word(self.cursor.rest());
                self.cursor.at += name.len();
                name.into()
            }
        };
        let name = name.to_ascii_lowercase();
        let is_labelled = self
            .cursor
            .rest()
            .trim_start_matches(is_blank)
            .starts_with([':', '=']);
        let expected = |what: &str| {
            let cure = "if this belongs to the text before it, put all of that in r#\"…\"#";
            Remark::new(start, format!("expected {what} and a colon here; {cure}"))
        };
        match within {
            Shape::ByMove(&shape) => {
                let position: usize = name.parse().map_err(|_| expected("a move number"))?;
                Ok((position.to_string(), shape))
            }
            Shape::Fields(fields) => match shape_of(&name, fields) {
                Some(shape) => Ok((name, shape)),
                None if is_labelled => Err(self.unknown_field(&name, fields)),
                None => Err(expected("the name of a field")),
            },
            _ if self.cursor.at == start => Err(expected("a name")),
            _ => Ok((name, Shape::Formula)),
        }
    }

    fn unknown_field(&self, name: &str, fields: &[(&str, Shape)]) -> Remark {
        if let Some(newer) = self.newer_version_ahead() {
            return newer;
        }
        let known: Vec<&str> = fields.iter().map(|&(name, _)| name).collect();
        self.cursor.remark(match shape_of(name, PROBLEM) {
            Some(_) if known.contains(&"problem") => {
                format!("`{name}` goes inside the brackets of `problem: (…)`")
            }
            _ => format!(
                "there is no field `{}` here: choose from {}",
                name.escape_debug(),
                known.join(", ")
            ),
        })
    }

    /// A newer file may have unknown fields before it gives its version.
    fn newer_version_ahead(&self) -> Option<Remark> {
        let value = self
            .cursor
            .rest()
            .split_once("version:")?
            .1
            .trim_start_matches(is_blank);
        check_version(
            word(value).parse().ok()?,
            self.cursor.text.len() - value.len(),
        )
        .err()
    }
}
