//! Making lines of a given width.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::tui::editor::Editor;
use crate::tui::theme::{Theme, Tone};

pub type Lines = Vec<Line<'static>>;

/// The least room in which the screens make sense. None is laid out in less.
pub const LEAST_SIZE: Size = Size::new(60, 20);

/// Lines, with the cursor's place in them if something is being typed.
#[derive(Debug)]
pub struct Typed {
    pub lines: Lines,
    pub cursor: Option<Position>,
}

impl Typed {
    /// Gives the cursor's place on the screen.
    pub fn draw(self, area: Rect, buffer: &mut Buffer) -> Option<Position> {
        put(self.lines, area, buffer);
        self.cursor
            .map(|cursor| Position::new(area.x + cursor.x, area.y + cursor.y))
    }
}

impl From<Lines> for Typed {
    fn from(lines: Lines) -> Self {
        Self {
            lines,
            cursor: None,
        }
    }
}

/// Draws as many of the lines as fit.
pub fn put(lines: Lines, area: Rect, buffer: &mut Buffer) {
    lines
        .into_iter()
        .zip(area.rows())
        .for_each(|(line, row)| line.render(row, buffer));
}

pub fn gap(width: usize) -> Span<'static> {
    Span::raw(" ".repeat(width))
}

/// A theme and a width.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pen {
    pub theme: Theme,
    pub width: usize,
}

impl Pen {
    pub fn new(theme: Theme, width: u16) -> Self {
        Self {
            theme,
            width: width.into(),
        }
    }

    pub fn span(self, text: impl AsRef<str>, tone: Tone) -> Span<'static> {
        self.theme.span(text, tone)
    }

    pub fn measure(self, text: &str) -> usize {
        self.theme.charset.line(text).width()
    }

    /// The text in at most `width` columns, with `…` where some is left out. No number is cut into another.
    pub fn fitted(self, text: &str, width: usize, tone: Tone) -> Span<'static> {
        self.span(
            crate::report::plain::shortened_by(text, width, |piece| self.measure(piece)),
            tone,
        )
    }

    /// A rule across the width with a title in it, and another at its right end.
    pub fn rule(self, title: &str, tone: Tone, right: &str) -> Line<'static> {
        let padded = |text: &str| {
            if text.is_empty() {
                String::new()
            } else {
                format!(" {text} ")
            }
        };
        let title = self.fitted(&padded(title), self.width.saturating_sub(2), tone);
        let right = Some(self.span(padded(right), Tone::Plain))
            .filter(|right| title.width() + right.width() + 3 <= self.width);
        let right = right.unwrap_or_default();
        let line = |length: usize| self.span("─".repeat(length), Tone::Faint);
        let rest = self.width.saturating_sub(2 + title.width() + right.width());
        Line::from(vec![line(1), title, line(rest), right, line(1)])
    }

    /// A paragraph with a margin of one column.
    pub fn wrapped(self, text: &str, tone: Tone) -> Lines {
        self.labelled(Span::raw(" "), text, tone)
    }

    /// A paragraph that hangs from a label.
    pub fn labelled(self, label: Span<'static>, text: &str, tone: Tone) -> Lines {
        let (indent, safe) = (label.width(), self.theme.charset.lines(text));
        let options = textwrap::Options::new(self.width.saturating_sub(indent + 1).max(1));
        let pieces = textwrap::wrap(
            &safe,
            options.word_splitter(textwrap::WordSplitter::NoHyphenation),
        );
        let starts = [label].into_iter().chain(std::iter::repeat(gap(indent)));
        starts
            .zip(pieces)
            .map(|(start, piece)| Line::from(vec![start, self.span(piece, tone)]))
            .collect()
    }

    /// The part of a line being typed that has the cursor in it, as `rows` pieces at most, and the cursor's place.
    pub fn typed(
        self,
        editor: &Editor,
        width: usize,
        rows: usize,
    ) -> (Vec<String>, (usize, usize)) {
        let (before, after) = editor.halves();
        // Only what could be on the screen is measured.
        let start = before
            .char_indices()
            .rev()
            .nth(4 * width * rows)
            .map_or(0, |(at, _)| at);
        let [before, after] = [
            &before[start..],
            &crate::report::plain::clipped(after, 4 * width * rows),
        ]
        .map(|half| self.theme.charset.line(half));
        let (mut pieces, mut used, mut cursor) = (vec![String::new()], 0, (0, 0));
        for (at, grapheme) in format!("{before}{after} ").grapheme_indices(true) {
            if used + grapheme.width() > width.max(2) {
                pieces.push(String::new());
                used = 0;
            }
            let row = pieces.len() - 1;
            if at <= before.len() {
                cursor = (used, row);
            }
            pieces[row] += grapheme;
            used += grapheme.width();
        }
        let first = (cursor.1 + 1).saturating_sub(rows);
        (
            pieces.into_iter().skip(first).take(rows).collect(),
            (cursor.0, cursor.1 - first),
        )
    }
}
