//! The machines of a network as a tree: what each computes, what it has written, and what it does.

use std::ops::Range;

use ratatui::text::{Line, Span};

use super::tapes::fitting;
use super::text::{Lines, Pen, gap, width_of};
use crate::machine::Name;
use crate::report::{Activity, Stack, StackRow, called};
use crate::tui::theme::Tone;

/// The columns reserved for the pointer to the machine in focus.
const MARGIN: usize = 3;

/// The columns between a definition and its terms.
const GAP: usize = 2;

/// The columns that hold the longest title of an alert.
const ACTIVITY_WIDTH: usize = 31;

/// How many levels of tree lines a row draws. Outer levels are replaced by an ellipsis.
const MAX_LEVELS: usize = 4;

/// The rows of the tree that are in view. They always include the machine in focus.
#[derive(Clone, Debug)]
pub struct Tree<'a> {
    stack: &'a Stack,
    focus: Name,
    shown: Range<usize>,
}

impl<'a> Tree<'a> {
    pub fn new(stack: &'a Stack, focus: Name, most_rows: usize) -> Self {
        let count = most_rows.clamp(1, stack.rows.len());
        let place = stack.place(focus).expect("the focus is on a machine");
        let first = place
            .saturating_sub(count / 2)
            .min(stack.rows.len() - count);
        Self {
            stack,
            focus,
            shown: first..first + count,
        }
    }

    /// Returns the tree with up to `count` rows fewer. The row of the focus always stays.
    pub fn shortened(&self, count: usize) -> Self {
        Self::new(
            self.stack,
            self.focus,
            self.shown.len().saturating_sub(count),
        )
    }

    pub fn rows(&self) -> &'a [StackRow] {
        &self.stack.rows[self.shown.clone()]
    }

    pub fn is_whole(&self) -> bool {
        self.shown.len() == self.stack.rows.len()
    }

    pub fn divider(&self, pen: Pen) -> Line<'static> {
        let Range { start, end } = self.shown;
        let all = self.stack.rows.len();
        let place = match self.shown.len() {
            _ if self.is_whole() => String::new(),
            1 => format!("{end} of {all}"),
            _ => format!("{} to {end} of {all}", start + 1),
        };
        pen.divider("Machines", Tone::Strong, &place)
    }

    pub fn lines(&self, pen: Pen) -> Lines {
        let rows = &self.stack.rows;
        let labels: Vec<String> = (0..rows.len())
            .map(|index| {
                let StackRow {
                    definition,
                    is_marked,
                    ..
                } = &rows[index];
                let text = pen.marked_if(*is_marked, definition, Tone::Plain);
                format!("{}{text}", branch(rows, index))
            })
            .collect();
        // Widths are measured over all rows, so that the columns stay put while the pane scrolls.
        let activity_width = ACTIVITY_WIDTH.min(pen.width * 2 / 5);
        let rest = pen.width - MARGIN - GAP - activity_width;
        let widest = labels.iter().map(|label| pen.measure(label)).max();
        let label_width = widest.unwrap_or(0).min(rest * 2 / 3);
        let terms_width = rest - label_width;

        let line = |index: usize| {
            let row = &rows[index];
            let (mark, tone) = if row.name == self.focus {
                (" ▶ ", Tone::Accent)
            } else {
                ("", Tone::Plain)
            };
            let label_tone = if row.is_marked { Tone::Marked } else { tone };
            let label = pen.fitted(&labels[index], label_width, label_tone);
            let (activity, activity_tone) = activity(row);
            let mut line = Line::from_iter(padded(vec![pen.span(mark, tone)], MARGIN));
            line.extend(padded(vec![label], label_width + GAP));
            let terms = latest_terms(pen, row, terms_width - 1);
            line.extend(padded(terms, terms_width));
            line.push_span(pen.fitted(&activity, activity_width, activity_tone));
            line
        };
        self.shown.clone().map(line).collect()
    }
}

fn padded(mut spans: Vec<Span<'static>>, width: usize) -> Vec<Span<'static>> {
    spans.push(gap(width.saturating_sub(width_of(&spans))));
    spans
}

/// Returns the tree lines, such as `│ └ `, that go before a row.
fn branch(rows: &[StackRow], index: usize) -> String {
    let depth = rows[index].depth;
    let goes_on = |level: usize| {
        let next = rows[index + 1..].iter().find(|row| row.depth <= level);
        next.is_some_and(|row| row.depth == level)
    };
    let outermost = depth.saturating_sub(MAX_LEVELS) + 1;
    let piece = |level| match (level == depth, goes_on(level)) {
        (true, true) => "├ ",
        (true, false) => "└ ",
        (false, _) if level == outermost && outermost > 1 => "… ",
        (false, true) => "│ ",
        (false, false) => "  ",
    };
    (outermost..=depth).map(piece).collect()
}

/// The end of a machine's output tape, in `width` columns.
fn latest_terms(pen: Pen, row: &StackRow, width: usize) -> Vec<Span<'static>> {
    let head = match (&row.activity, &row.region) {
        (Activity::Finished, _) => pen.span("[end]", Tone::Plain),
        (_, Some(region)) => pen.fitted(&format!("[{region}]"), width - 1, Tone::Accent),
        _ => pen.span("[?]", Tone::Plain),
    };
    let ellipsis = pen.span("…", Tone::Faint);
    let room = width.saturating_sub(head.width() + ellipsis.width());
    let mut spans = fitting(pen, row.latest.iter().rev(), Tone::Strong, room);
    if spans.len() < row.outputs {
        spans.push(ellipsis);
    }
    spans.reverse();
    spans.push(head);
    spans
}

fn activity(row: &StackRow) -> (String, Tone) {
    let tone = match row.activity {
        Activity::Alerted(severity, _) => Tone::of_alert(severity),
        Activity::Due(_) | Activity::Asked => Tone::Strong,
        Activity::Finished => Tone::Good,
        Activity::Waits(_) | Activity::Idle => Tone::Plain,
    };
    (row.activity.describe().to_string(), tone)
}

/// Formats `the result waits for u, u for v`, dropping outer links to fit in `room` columns.
pub fn in_brief(pen: Pen, stack: &Stack, room: usize) -> String {
    let names = &stack.waiting;
    let from = |first: usize| {
        let mut text = String::from(if first > 0 { "… " } else { "" });
        for (index, pair) in names[first..].windows(2).enumerate() {
            text += &match index {
                0 => format!("{} waits for {}", called(pair[0]), pair[1]),
                _ => format!(", {} for {}", pair[0], pair[1]),
            };
        }
        text
    };
    let mut texts = (0..names.len() - 1).map(from);
    let text = texts.find(|text| pen.measure(text) <= room);
    text.unwrap_or_default()
}
