//! A tape on one line, with its head in brackets.

use ratatui::text::{Line, Span};

use super::text::{Pen, gap, width_of};
use crate::report::Tape;
use crate::text::Phrase;
use crate::tui::theme::Tone;

/// A space on each side of the caption.
const MARGINS: usize = 2;

pub(super) fn line(pen: Pen, tape: &Tape) -> Line<'static> {
    let name = match tape.side {
        None if tape.is_marked => pen.marked_if(true, &tape.name, Tone::Strong),
        _ => pen.span(format!(" {:<3}", tape.name), Tone::Strong),
    };
    let caption = pen.fitted(&tape.caption.to_string(), pen.width / 3, Tone::Plain);
    let width = pen
        .width
        .saturating_sub(name.width() + MARGINS + caption.width());
    let terms = around_head(pen, tape, width);
    let padding = gap(width.saturating_sub(width_of(&terms)) + 1);

    let mut line = Line::from(name);
    line.extend(terms);
    line.extend([padding, caption]);
    line
}

/// The head and the terms near it in `width` columns, with `…` where more are left out.
fn around_head(pen: Pen, tape: &Tape, width: usize) -> Vec<Span<'static>> {
    let is_output = tape.side.is_none();
    let head = pen.fitted(&format!("[{}]", tape.head), pen.width / 3, Tone::Plain);
    let head = pen.marked_if(tape.is_marked && !is_output, head, Tone::Selected);
    let ellipsis = pen.span("…", Tone::Faint);
    let room = width.saturating_sub(head.width() + 2 * ellipsis.width());

    let kept_for_future = if tape.ahead.is_empty() { 0 } else { width / 3 };
    let past_tone = match (is_output, tape.is_marked) {
        (true, true) => Tone::Marked,
        (true, false) => Tone::Strong,
        (false, _) => Tone::Faint,
    };
    let behind = fitting(
        pen,
        tape.behind.iter().rev(),
        past_tone,
        room.saturating_sub(kept_for_future),
    );
    let ahead = fitting(
        pen,
        tape.ahead.iter(),
        Tone::Plain,
        room - width_of(&behind),
    );
    let has_more_ahead = ahead.len() < tape.ahead.len() || tape.goes_on;

    let mut spans = Vec::new();
    if behind.len() < tape.passed {
        spans.push(ellipsis.clone());
    }
    spans.extend(behind.into_iter().rev());
    spans.push(head);
    spans.extend(ahead);
    if has_more_ahead {
        spans.push(ellipsis);
    }
    spans
}

/// As many of the first terms as fit in `room` columns.
pub(super) fn fitting<'a>(
    pen: Pen,
    terms: impl Iterator<Item = &'a Phrase>,
    tone: Tone,
    mut room: usize,
) -> Vec<Span<'static>> {
    let mut spans = Vec::new();
    for term in terms {
        let span = pen.span(format!(" {term} "), tone);
        if span.width() > room {
            break;
        }
        room -= span.width();
        spans.push(span);
    }
    spans
}
