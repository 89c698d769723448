//! The line of moves at the bottom of the screen. Each move has its letter, and then the mark of
//! the position that it leads to. In a network, a machine's name stands before each run of its
//! moves.

use std::ops::RangeInclusive;

use ratatui::text::{Line, Span};

use super::text::{Pen, gap, width_of};
use crate::machine::{Move, NodeMove};
use crate::report::{Secret, Visibility};
use crate::tui::document::Document;
use crate::tui::document::scene::Scene;
use crate::tui::theme::Tone;

/// The column of the first position's mark.
const MARGIN: usize = 7;

/// The widest label of a machine. Room is kept for one, as the first move in view is labelled.
const WIDEST_LABEL: usize = " result:".len();

/// Lays out the timeline.
struct Strip<'a> {
    pen: Pen,
    document: &'a Document,
    shown: &'a Visibility,
}

impl Strip<'_> {
    /// Returns the positions in view. Two thirds of the room go to past moves where possible.
    fn window(&self) -> RangeInclusive<usize> {
        let is_network = self.document.scene().is_some_and(Scene::is_network);
        let kept = MARGIN + 3 + if is_network { WIDEST_LABEL } else { 0 };
        let room = self.pen.width.saturating_sub(kept);
        let position = self.document.position();
        let (_, past) = self.fitting((1..=position).rev(), room / 2 * 2 / 3 * 2);
        let (ahead, future) = self.fitting(position + 1..=self.document.last(), room - past);
        let (behind, _) = self.fitting((1..=position).rev(), room - future);
        position - behind..=position + ahead
    }

    /// How many of the moves to these positions fit in `room` columns, and the columns they take.
    fn fitting(&self, positions: impl Iterator<Item = usize>, room: usize) -> (usize, usize) {
        let mut count = 0;
        let mut used = 0;
        for position in positions {
            let width = width_of(&self.cell(position, false));
            if used + width > room {
                break;
            }
            count += 1;
            used += width;
        }
        (count, used)
    }

    /// The move that leads to a position other than 0, and the mark of that position.
    fn cell(&self, position: usize, is_first: bool) -> Vec<Span<'static>> {
        let Self { pen, document, .. } = *self;
        let is_ahead = position > document.position();
        let mut spans = Vec::new();
        match document.scene() {
            None => spans.push(pen.span("•", if is_ahead { Tone::Faint } else { Tone::Plain })),
            Some(_) if is_ahead && self.shown.hides(Secret::Future) => {
                spans.push(pen.span("?", Tone::Faint));
            }
            Some(scene) => {
                spans.extend(label(pen, scene, position, is_first));
                spans.push(letter(pen, scene, position));
            }
        }
        spans.push(mark(pen, document, position));
        spans
    }

    /// The positions that are shown, each with the column after its mark.
    fn ends(&self) -> Vec<(usize, usize)> {
        let (first, last) = self.window().into_inner();
        let mut end = MARGIN + 1;
        let mut ends = vec![(first, end)];
        for position in first + 1..=last {
            end += width_of(&self.cell(position, position == first + 1));
            ends.push((position, end));
        }
        ends
    }
}

/// The position whose move is drawn in this column.
pub fn position_at(
    pen: Pen,
    document: &Document,
    shown: &Visibility,
    column: usize,
) -> Option<usize> {
    let ends = Strip {
        pen,
        document,
        shown,
    }
    .ends();
    let (position, _) = ends.into_iter().find(|&(_, end)| column < end)?;
    Some(position)
}

/// The name of the machine whose move leads to a position, if a run of its moves begins there.
fn label(pen: Pen, scene: &Scene, position: usize, is_first: bool) -> Option<Span<'static>> {
    let (last, earlier) = scene.script.moves[..position].split_last()?;
    let goes_on = !is_first
        && earlier
            .last()
            .is_some_and(|before| before.node == last.node);
    if goes_on || !scene.is_network() {
        return None;
    }
    let tone = if last.node == scene.frame.focus {
        Tone::Accent
    } else {
        Tone::Faint
    };
    Some(pen.span(format!(" {}:", last.node), tone))
}

/// Returns a move's letter. For a read, that is the name of its head.
fn letter(pen: Pen, scene: &Scene, position: usize) -> Span<'static> {
    let NodeMove { node, made } = scene.script.moves[position - 1];
    let tone = match made {
        _ if position > scene.position => Tone::Faint,
        _ if scene.is_stalled_at(position - 1) => Tone::Bad,
        Move::Output | Move::Settle => Tone::Good,
        Move::Read(_) => Tone::Plain,
    };
    let Move::Read(side) = made else {
        return pen.span(made.letter().to_string(), tone);
    };
    let row = scene.frame.stack.as_ref().and_then(|stack| stack.row(node));
    let heads = row.map_or(scene.heads, |row| row.heads);
    pen.span(heads[side].to_string(), tone)
}

fn mark(pen: Pen, document: &Document, position: usize) -> Span<'static> {
    if position == document.position() {
        pen.span("│", Tone::Selected)
    } else if !document.notebook.steps.at(position).is_empty() {
        pen.span("'", Tone::Accent)
    } else {
        gap(1)
    }
}

pub fn line(pen: Pen, document: &Document, shown: &Visibility) -> Line<'static> {
    let strip = Strip {
        pen,
        document,
        shown,
    };
    let (first, last) = strip.window().into_inner();
    let mut spans = vec![
        pen.span(format!(" {}s", document.work.unit()), Tone::Faint),
        pen.span(if first == 0 { " " } else { "<" }, Tone::Plain),
        mark(pen, document, first),
    ];
    for position in first + 1..=last {
        spans.extend(strip.cell(position, position == first + 1));
    }
    if last < document.last() {
        spans.push(pen.span(">", Tone::Faint));
    }
    Line::from(spans)
}
