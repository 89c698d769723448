//! [`Pen`], which makes styled lines of a given width, and helpers to place and draw lines.

use std::fmt::Display;
use std::iter;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::wrap::wrap;
use crate::text::plain::{clipped, shortened_by};
use crate::tui::theme::{Theme, Tone};
use crate::tui::widgets::editor::Editor;

pub type Lines = Vec<Line<'static>>;

/// The smallest window in which screens are drawn.
pub const LEAST_SIZE: Size = Size::new(60, 20);

/// Lines, with the cursor's place in them if something is being typed.
#[derive(Debug)]
pub struct LinesWithCursor {
    pub lines: Lines,
    pub cursor: Option<Position>,
}

impl LinesWithCursor {
    /// Draws the lines, and returns the cursor's position on the screen.
    pub fn draw(self, area: Rect, buffer: &mut Buffer) -> Option<Position> {
        draw_lines(self.lines, area, buffer);
        self.cursor
            .map(|cursor| Position::new(area.x + cursor.x, area.y + cursor.y))
    }
}

impl From<Lines> for LinesWithCursor {
    fn from(lines: Lines) -> Self {
        Self {
            lines,
            cursor: None,
        }
    }
}

/// Draws as many of the lines as fit.
pub fn draw_lines(lines: Lines, area: Rect, buffer: &mut Buffer) {
    for (line, row) in lines.into_iter().zip(area.rows()) {
        line.render(row, buffer);
    }
}

/// The area without its first `count` rows.
pub fn below_rows(area: Rect, count: u16) -> Rect {
    Rect {
        y: area.y + count,
        height: area.height.saturating_sub(count),
        ..area
    }
}

pub fn width_of(spans: &[Span]) -> usize {
    spans.iter().map(Span::width).sum()
}

pub fn gap(width: usize) -> Span<'static> {
    Span::raw(" ".repeat(width))
}

/// The lines of `right` after those of `left`, from the column `start` on.
pub fn beside(mut left: Lines, start: usize, right: Lines) -> Lines {
    left.resize(left.len().max(right.len()), Line::default());
    for (line, more) in left.iter_mut().zip(right) {
        line.push_span(gap(start.saturating_sub(line.width())));
        line.extend(more);
    }
    left
}

/// The part of a line being typed that is on the screen.
#[derive(Debug)]
pub struct Excerpt {
    pub rows: Vec<String>,
    pub cursor_column: usize,
    pub cursor_row: usize,
}

impl Excerpt {
    /// Breaks a text, whose cursor is between `before` and `after`, into rows of `width` columns.
    fn folded(before: &str, after: &str, width: usize) -> Self {
        const WIDEST_GRAPHEME: usize = 2;
        let mut excerpt = Self {
            rows: vec![String::new()],
            cursor_column: 0,
            cursor_row: 0,
        };
        let mut column = 0;
        // The space gives a cursor at the end something to stand on.
        for (at, grapheme) in format!("{before}{after} ").grapheme_indices(true) {
            if column + grapheme.width() > width.max(WIDEST_GRAPHEME) {
                excerpt.rows.push(String::new());
                column = 0;
            }
            let row = excerpt.rows.len() - 1;
            if at <= before.len() {
                excerpt.cursor_column = column;
                excerpt.cursor_row = row;
            }
            excerpt.rows[row] += grapheme;
            column += grapheme.width();
        }
        excerpt
    }

    /// Keeps at most `count` rows: the earliest that include the cursor's.
    fn keep_rows(&mut self, count: usize) {
        let first = (self.cursor_row + 1).saturating_sub(count);
        self.rows.drain(..first);
        self.rows.truncate(count);
        self.cursor_row -= first;
    }
}

/// Makes styled spans and lines for a theme, fitted or wrapped to a width.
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

    pub fn with_width(self, width: usize) -> Self {
        Self { width, ..self }
    }

    pub fn span(self, text: impl AsRef<str>, tone: Tone) -> Span<'static> {
        self.theme.span(text, tone)
    }

    /// Like [`Self::span`], but text that a step marks is highlighted and set in guillemets.
    pub fn marked_if(self, is_marked: bool, text: impl Display, tone: Tone) -> Span<'static> {
        if is_marked {
            self.span(format!("«{text}»"), Tone::Marked)
        } else {
            self.span(text.to_string(), tone)
        }
    }

    pub fn measure(self, text: &str) -> usize {
        self.theme.charset.line(text).width()
    }

    /// Shortens text to `width` columns, with `…` where some is left out, and never cuts a number.
    pub fn fitted(self, text: &str, width: usize, tone: Tone) -> Span<'static> {
        self.span(shortened_by(text, width, |piece| self.measure(piece)), tone)
    }

    /// Draws a horizontal line across the width, with `title` at its left and `right` at its right.
    pub fn divider(self, title: &str, tone: Tone, right: &str) -> Line<'static> {
        let padded = |text: &str| {
            if text.is_empty() {
                String::new()
            } else {
                format!(" {text} ")
            }
        };
        let title = self.fitted(&padded(title), self.width.saturating_sub(2), tone);
        let mut right = self.span(padded(right), Tone::Plain);
        // Some of the line must show at both ends and between the two texts.
        if title.width() + right.width() + 3 > self.width {
            right = Span::default();
        }
        let line = |length: usize| self.span("─".repeat(length), Tone::Faint);
        let rest = self.width.saturating_sub(2 + title.width() + right.width());
        Line::from(vec![line(1), title, line(rest), right, line(1)])
    }

    /// A paragraph with a margin of one column.
    pub fn wrapped(self, text: &str, tone: Tone) -> Lines {
        self.labelled(Span::raw(" "), text, tone)
    }

    /// Wraps a paragraph after a label, with a hanging indent.
    pub fn labelled(self, label: Span<'static>, text: &str, tone: Tone) -> Lines {
        let indent = label.width();
        let safe = self.theme.charset.lines(text);
        let room = self.width.saturating_sub(indent + 1).max(1);
        let starts = iter::once(label).chain(iter::repeat(gap(indent)));
        starts
            .zip(wrap(&safe, room))
            .map(|(start, piece)| Line::from(vec![start, self.span(piece, tone)]))
            .collect()
    }

    /// The part of a line being typed that has the cursor in it, in at most `rows` rows.
    pub fn typed(self, editor: &Editor, width: usize, rows: usize) -> Excerpt {
        // Only what could be on the screen is measured. Accents take no column of their own.
        const MAX_CHARS_TO_A_COLUMN: usize = 4;
        let reach = MAX_CHARS_TO_A_COLUMN * width * rows;
        let (before, after) = editor.halves();
        let start = before
            .char_indices()
            .nth_back(reach)
            .map_or(0, |(at, _)| at);
        let before = self.theme.charset.line(&before[start..]);
        let after = self.theme.charset.line(&clipped(after, reach));
        let mut excerpt = Excerpt::folded(&before, &after, width);
        excerpt.keep_rows(rows);
        excerpt
    }
}
