//! The text of a session file as a tree. It is RON, read with the shape of a session in mind, so
//! that what people type in its place is either understood or refused with its cause and its cure.

use std::collections::BTreeSet;

use super::quotes::{self, Literal, bare_text, is_quote};
use super::scan::{Cursor, Remark, is_blank, label, starts_comment, starts_with_colon, word};
use super::shape::{FileField, PROBLEM, SESSION, ValueShape, check_version};
use super::tree::{FileTree, FileValue, ItemKey};

/// The most doubts that are reported about one file.
const MOST_DOUBTS: usize = 20;

pub(super) fn read(text: &str) -> Result<FileTree, Remark> {
    let mut reader = FileReader {
        cursor: Cursor::new(text),
        doubts: Vec::new(),
    };
    let root = reader.session()?;
    Ok(FileTree {
        root,
        has_comments: reader.cursor.has_comments,
        doubts: reader.doubts,
    })
}

struct FileReader<'a> {
    cursor: Cursor<'a>,
    doubts: Vec<Remark>,
}

impl FileReader<'_> {
    fn session(&mut self) -> Result<FileValue, Remark> {
        self.cursor.skip()?;
        if self.cursor.rest().is_empty() {
            return Err(Remark::new(0, "the file is empty"));
        }
        self.opens_with("session");
        if self.cursor.peek() != Some('(') {
            let cause = "a session begins with `(`, as in (version: 1, problem: (…)); \
                         before it, only // comments";
            return Err(self.cursor.remark(cause));
        }
        let root = self.plain_value(None, ValueShape::Fields(SESSION))?;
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
    fn value(&mut self, key: Option<ItemKey>, shape: ValueShape) -> Result<FileValue, Remark> {
        if !self.opens_with("some") {
            return self.plain_value(key, shape);
        }
        let opening = self.cursor.at;
        self.cursor.accept('(');
        self.cursor.skip()?;
        let value = self.plain_value(key, shape)?;
        self.cursor.skip()?;
        if self.cursor.accept(')') {
            Ok(value)
        } else {
            Err(self.never_closed(opening, ['(', ')']))
        }
    }

    fn plain_value(
        &mut self,
        key: Option<ItemKey>,
        shape: ValueShape,
    ) -> Result<FileValue, Remark> {
        let at = self.cursor.at;
        let Some(brackets @ [open, _]) = shape.brackets() else {
            let literal = self.literal(shape)?;
            return Ok(FileValue {
                key,
                at,
                text: literal.value,
                text_at: literal.inside.start,
                items: Vec::new(),
            });
        };
        // RON lets the name of a struct stand before its bracket.
        if let Some(ItemKey::Field(field)) = key {
            self.opens_with(&field.name());
        }
        if self.cursor.peek() != Some(open) {
            return Err(misshapen(at, shape));
        }
        let items = self.items(shape, brackets)?;
        Ok(FileValue {
            key,
            at,
            items,
            ..FileValue::default()
        })
    }

    /// A value that is not in brackets.
    fn literal(&mut self, shape: ValueShape) -> Result<Literal, Remark> {
        let at = self.cursor.at;
        let mut literal = match quotes::read(&mut self.cursor)? {
            Some(quoted) => {
                self.check_quotes(at, &quoted)?;
                quoted
            }
            None if matches!(shape, ValueShape::Prose) => return Err(misshapen(at, shape)),
            None => self.bare().ok_or_else(|| misshapen(at, shape))?,
        };
        match (shape, literal.value.parse::<usize>()) {
            (ValueShape::Version | ValueShape::Number, Err(_)) => return Err(misshapen(at, shape)),
            (ValueShape::Version, Ok(version)) => check_version(version, at)?,
            _ => {}
        }
        if self.doubts.len() < MOST_DOUBTS {
            self.doubts.extend(literal.doubt.take());
        }
        Ok(literal)
    }

    /// Refuses a text whose closing quote was not meant to close it, which shows in what comes
    /// straight after.
    fn check_quotes(&self, opening: usize, text: &Literal) -> Result<(), Remark> {
        let rest = self.cursor.rest();
        let next = rest.trim_start_matches(|c| c != '\n' && is_blank(c));
        let is_next_item =
            next.len() < rest.len() && (label(next).is_some() || next.starts_with(is_quote));
        let is_end = next.is_empty() || next.starts_with([',', ';', ')', ']', '}', '\n']);
        if is_next_item || is_end || starts_comment(next) {
            return Ok(());
        }
        // A quote that stands where a value begins was meant to open that value.
        let before = text.value.trim_end_matches(is_blank);
        if before.ends_with([':', '=', '[', '{', ',']) && before.contains([',', '\n']) {
            return Err(quotes::never_closed(opening));
        }
        let cause = "this quote ends the text, but more follows: inside a text write \\\", \
                     or put it all in r#\"…\"#";
        Err(Remark::new(text.inside.end, cause))
    }

    /// Text without quotes. An integer may have RON's underscores between its digits.
    fn bare(&mut self) -> Option<Literal> {
        let written = bare_text(self.cursor.rest())?;
        let inside = self.cursor.at..self.cursor.at + written.len();
        self.cursor.at = inside.end;
        let is_integer = written
            .chars()
            .all(|c| c.is_ascii_digit() || c == '_' || c == '-');
        let value = if is_integer {
            written.replace('_', "")
        } else {
            written.into()
        };
        Some(Literal {
            value,
            inside,
            doubt: None,
        })
    }

    /// What stands between the bracket at the cursor and its partner.
    fn items(
        &mut self,
        shape: ValueShape,
        brackets @ [open, close]: [char; 2],
    ) -> Result<Vec<FileValue>, Remark> {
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

    /// Whether what comes next cannot be inside the brackets of `shape`: the end, a bracket, or a
    /// session's field.
    fn has_left(&self, shape: ValueShape) -> bool {
        let rest = self.cursor.rest();
        let is_among =
            |fields| label(rest).is_some_and(|name| FileField::named(name, fields).is_some());
        let is_outer_field = match shape {
            ValueShape::Fields(fields) => is_among(SESSION) && !is_among(fields),
            ValueShape::Arguments => false,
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

    /// One item inside the brackets of `within`. A field whose value is RON's `None` is as good as
    /// absent.
    fn item(
        &mut self,
        within: ValueShape,
        names: &mut BTreeSet<String>,
    ) -> Result<Option<FileValue>, Remark> {
        if self.cursor.peek() == Some(',') {
            return Err(self
                .cursor
                .remark("there is nothing before this comma: remove it"));
        }
        if matches!(within, ValueShape::List) {
            return self.value(None, ValueShape::Formula).map(Some);
        }
        let start = self.cursor.at;
        let (key, shape) = self.key(within)?;
        if !names.insert(key.to_string()) {
            return Err(given_twice(start, &key));
        }
        self.cursor.skip()?;
        if !(self.cursor.accept(':') || self.cursor.accept('=')) {
            return Err(self
                .cursor
                .remark(format!("a colon is missing: write `{key}: …`")));
        }
        self.cursor.skip()?;
        if matches!(within, ValueShape::Fields(_))
            && word(self.cursor.rest()).eq_ignore_ascii_case("none")
        {
            self.cursor.at += "none".len();
            return Ok(None);
        }
        self.value(Some(key), shape).map(Some)
    }

    /// The name of an item, and the shape that its value must have.
    fn key(&mut self, within: ValueShape) -> Result<(ItemKey, ValueShape), Remark> {
        let start = self.cursor.at;
        let name = self.name()?.to_ascii_lowercase();
        let expected = |what: &str| {
            let cure = "if this belongs to the text before it, put all of that in r#\"…\"#";
            Remark::new(start, format!("expected {what} and a colon here; {cure}"))
        };
        match within {
            ValueShape::ByMove(&shape) => {
                let position = name.parse().map_err(|_| expected("a move number"))?;
                Ok((ItemKey::Move(position), shape))
            }
            ValueShape::Fields(fields) => match FileField::named(&name, fields) {
                Some(field) => Ok((ItemKey::Field(field), field.shape())),
                None if starts_with_colon(self.cursor.rest()) => {
                    Err(self.unknown_field(&name, fields))
                }
                None => Err(expected("the name of a field")),
            },
            _ if self.cursor.at == start => Err(expected("a name")),
            _ => Ok((ItemKey::Argument(name), ValueShape::Formula)),
        }
    }

    /// A word, or a text in quotes.
    fn name(&mut self) -> Result<String, Remark> {
        if let Some(quoted) = quotes::read(&mut self.cursor)? {
            return Ok(quoted.value);
        }
        let name = word(self.cursor.rest());
        self.cursor.at += name.len();
        Ok(name.into())
    }

    fn unknown_field(&self, name: &str, fields: &[FileField]) -> Remark {
        if let Some(newer) = self.newer_version_ahead() {
            return newer;
        }
        if fields.contains(&FileField::Problem) && FileField::named(name, PROBLEM).is_some() {
            let cause = format!("`{name}` goes inside the brackets of `problem: (…)`");
            return self.cursor.remark(cause);
        }
        let known: Vec<String> = fields.iter().map(|field| field.name()).collect();
        self.cursor.remark(format!(
            "there is no field `{}` here: choose from {}",
            name.escape_debug(),
            known.join(", ")
        ))
    }

    /// A newer file may have unknown fields before it gives its version.
    fn newer_version_ahead(&self) -> Option<Remark> {
        let (_, after) = self.cursor.rest().split_once("version:")?;
        let value = after.trim_start_matches(is_blank);
        let version = word(value).parse().ok()?;
        check_version(version, self.cursor.text.len() - value.len()).err()
    }
}

fn misshapen(at: usize, shape: ValueShape) -> Remark {
    Remark::new(at, format!("expected {} here", shape.example()))
}

fn given_twice(at: usize, key: &ItemKey) -> Remark {
    let what = match key {
        ItemKey::Move(position) => format!("move {position}"),
        ItemKey::Field(_) | ItemKey::Argument(_) => format!("`{key}`"),
    };
    Remark::new(
        at,
        format!("{what} is given twice: keep one, or join the two"),
    )
}
