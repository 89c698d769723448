//! The line of moves at the bottom of the screen. Each move takes two columns: its letter, and then
//! the mark of the position that it leads to.

use std::ops::RangeInclusive;

use ratatui::text::{Line, Span};

use super::Secrecy;
use super::text::{Pen, gap};
use crate::machine::Move;
use crate::tui::desk::Desk;
use crate::tui::theme::Tone;

/// The column of the first position's mark.
const MARGIN: usize = 7;

/// The positions that are shown.
fn window(desk: &Desk, width: usize) -> RangeInclusive<usize> {
    let count = width.saturating_sub(MARGIN + 3) / 2;
    let first = desk
        .position()
        .saturating_sub(count * 2 / 3)
        .min(desk.last().saturating_sub(count));
    first..=desk.last().min(first + count)
}

/// The position whose move is drawn in this column.
pub fn position_at(desk: &Desk, width: usize, column: usize) -> Option<usize> {
    let window = window(desk, width);
    let position = window.start() + column.saturating_sub(MARGIN - 1) / 2;
    window.contains(&position).then_some(position)
}

/// The move that leads to a position other than 0.
fn letter(pen: Pen, desk: &Desk, position: usize, secrecy: Secrecy) -> Span<'static> {
    let is_ahead = position > desk.position();
    let Some(scene) = desk.scene() else {
        return pen.span("•", if is_ahead { Tone::Faint } else { Tone::Plain });
    };
    if is_ahead && secrecy == Secrecy::Quiz {
        return pen.span("?", Tone::Faint);
    }
    let made = scene.script.moves[position - 1].made;
    let tone = match made {
        _ if is_ahead => Tone::Faint,
        _ if scene.is_stalled_at(position - 1) => Tone::Bad,
        Move::Output | Move::Settle => Tone::Good,
        Move::Read(_) => Tone::Plain,
    };
    pen.span(made.letter().to_string(), tone)
}

fn mark(pen: Pen, desk: &Desk, position: usize) -> Span<'static> {
    if position == desk.position() {
        pen.span("│", Tone::Selected)
    } else if desk.notebook.notes.contains_key(&position) {
        pen.span("'", Tone::Accent)
    } else {
        gap(1)
    }
}

pub fn line(pen: Pen, desk: &Desk, secrecy: Secrecy) -> Line<'static> {
    let (first, last) = window(desk, pen.width).into_inner();
    let mut spans = vec![
        pen.span(
            if desk.scene().is_some() {
                " moves"
            } else {
                " steps"
            },
            Tone::Faint,
        ),
        pen.span(if first == 0 { " " } else { "<" }, Tone::Plain),
        mark(pen, desk, first),
    ];
    for position in first + 1..=last {
        spans.extend([
            letter(pen, desk, position, secrecy),
            mark(pen, desk, position),
        ]);
    }
    if last < desk.last() {
        spans.push(pen.span(">", Tone::Faint));
    }
    Line::from(spans)
}
