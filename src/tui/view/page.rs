//! Draws pages of [`Block`]s: the reasons for a move, previews, and the stages of a walkthrough.

use std::iter;

use ratatui::text::Line;

use super::step::{TextPane, read_all_hint};
use super::text::{Lines, Pen, gap};
use crate::machine::Move;
use crate::report::{Block, Remedy, matrix_lines, table_lines};
use crate::text::Phrase;
use crate::tui::document::Document;
use crate::tui::document::content::{OpenContent, OpenMethod};
use crate::tui::keys::{Action, Direction, Stride, key_for};
use crate::tui::theme::Tone;

/// A walkthrough shows this much of each answer under its last stage.
const LINES_OF_AN_ANSWER: usize = 2;

/// Indents lines and cuts them to the width. The first line has the tone `first`.
fn unwrapped(pen: Pen, lines: &[String], first: Tone) -> Lines {
    const INDENT: usize = 2;
    let tones = iter::once(first).chain(iter::repeat(Tone::Plain));
    lines
        .iter()
        .zip(tones)
        .map(|(line, tone)| {
            Line::from(vec![
                gap(INDENT),
                pen.fitted(line, pen.width - INDENT, tone),
            ])
        })
        .collect()
}

/// Whether a blank line stands between two blocks.
fn are_set_apart(before: &Block, after: &Block) -> bool {
    !matches!(
        (before, after),
        (Block::Heading(_), _) | (Block::Text(_), Block::Text(_))
    )
}

pub fn blocks(pen: Pen, blocks: &[Block]) -> Lines {
    let charset = pen.theme.charset;
    let mut lines = Lines::new();
    for (index, block) in blocks.iter().enumerate() {
        if index > 0 && are_set_apart(&blocks[index - 1], block) {
            lines.push(Line::default());
        }
        lines.extend(match block {
            Block::Heading(text) => pen.wrapped(&text.to_string(), Tone::Accent),
            Block::Text(text) => pen.wrapped(&text.to_string(), Tone::Plain),
            Block::Note(text) => pen.wrapped(&Phrase::joined(text, "\n").to_string(), Tone::Plain),
            Block::Room => Lines::new(),
            Block::Table(rows) => unwrapped(pen, &table_lines(rows, charset), Tone::Strong),
            Block::Figure(figure) => unwrapped(pen, figure, Tone::Plain),
            Block::Picture(drawing) => unwrapped(pen, &drawing.as_text, Tone::Plain),
            Block::Matrix(name, rows) => {
                unwrapped(pen, &matrix_lines(name, rows, charset), Tone::Plain)
            }
        });
    }
    lines
}

/// As much of the blocks as `height` lines hold, with a mark if there is more.
pub fn beginning(pen: Pen, all: &[Block], height: usize) -> Lines {
    let mut lines = blocks(pen, all);
    if lines.len() > height {
        // Blank lines are the first to go.
        lines.retain(|line| line.width() > 0);
    }
    if lines.len() > height {
        lines.truncate(height.saturating_sub(1));
        lines.extend(pen.wrapped("…", Tone::Faint));
    }
    lines
}

/// A title, and `room` lines of a longer text from the line `first` on.
pub fn scrolled(pen: Pen, title: &str, lines: &Lines, first: usize, room: usize) -> Lines {
    let count = lines.len();
    let place = if count > room {
        format!("lines {} to {} of {count}", first + 1, first + room)
    } else {
        String::new()
    };
    let mut window = vec![pen.divider(title, Tone::Strong, &place)];
    window.extend(lines.iter().skip(first).take(room).cloned());
    window
}

/// A way out, with its key.
pub fn way_out(way: &Remedy) -> String {
    let (action, doing) = match way {
        Remedy::ExactRule(_) | Remedy::RegionRule(_) => (Action::SwitchRule, "switch"),
        Remedy::Settle(_) => (Action::Make(Move::Settle), "settle"),
        Remedy::TypeTerm(_) => (Action::TypeTerm, "type the next one"),
        Remedy::Simplify(_) => (Action::EditProblem, "edit the problem"),
        Remedy::ReadOn => (
            Action::Travel(Stride::Continue, Direction::Forward),
            "continue",
        ),
    };
    format!("{}. Press {} to {doing}.", way.describe(), key_for(action))
}

/// The text at the current position, and for a walkthrough the whole stage.
pub fn in_full(document: &Document, text: Option<TextPane>) -> Vec<Block> {
    let mut blocks = Vec::new();
    if let Some(text) = text {
        blocks.push(Block::Note(text.paragraphs));
        for posed in text.question.iter() {
            blocks.extend(
                [posed.prompt.clone()]
                    .into_iter()
                    .chain(posed.labelled())
                    .map(Block::Text),
            );
        }
    }
    let OpenContent::Method(method) = &document.work else {
        blocks.resize(blocks.len().max(1), Block::text("This move has no note."));
        return blocks;
    };
    blocks.extend_from_slice(&method.walkthrough.stages[method.position].blocks);
    if method.is_at_end() {
        blocks.push(Block::heading("Result"));
        blocks.extend(method.walkthrough.answers.iter().map(Block::text));
    }
    blocks
}

/// The result of a walkthrough, once its last stage is reached.
fn result(pen: Pen, method: &OpenMethod) -> Lines {
    if !method.is_at_end() {
        return Lines::new();
    }
    let mut lines = vec![pen.divider("Result", Tone::Strong, "")];
    for answer in &method.walkthrough.answers {
        let answer = pen.wrapped(&answer.to_string(), Tone::Plain);
        lines.extend(answer.into_iter().take(LINES_OF_AN_ANSWER));
    }
    lines
}

/// Draws a stage of a walkthrough, with its text above and the result below.
pub fn walkthrough(pen: Pen, method: &OpenMethod, text: Option<&TextPane>, height: usize) -> Lines {
    let stage = &method.walkthrough.stages[method.position];
    let mut below = result(pen, method);
    below.truncate(height / 3);
    let mut body = blocks(pen, &stage.blocks);
    let mut lines = Lines::new();
    if let Some(text) = text {
        // The text has half of the rows, and any that the stage leaves.
        let spare = height.saturating_sub(1 + body.len() + below.len());
        lines = text.lines(pen, spare.max(height / 2));
        lines.resize(lines.len().max(text.least_rows.min(spare)), Line::default());
        // A lesson says for itself what the result is.
        below.truncate(if text.least_rows > 0 { 0 } else { below.len() });
    }
    let room = height.saturating_sub(lines.len() + below.len() + 1);
    let more = if body.len() > room {
        read_all_hint()
    } else {
        String::new()
    };
    body.resize(room, Line::default());
    lines.push(pen.divider(&stage.headline.to_string(), Tone::Strong, &more));
    [lines, body, below].concat()
}
