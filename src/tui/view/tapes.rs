//! A tape on one line, with its head in brackets.

use ratatui::text::{Line, Span};

use super::text::{Pen, gap};
use crate::report::Tape;
use crate::tui::theme::Tone;

pub(super) fn line(pen: Pen, tape: &Tape) -> Line<'static> {
    let caption = pen.fitted(&tape.caption, pen.width / 3, Tone::Plain);
    let cell = |text: &str, tone| pen.span(format!(" {text} "), tone);
    let head = pen.fitted(&format!("[{}]", tape.head), pen.width / 3, Tone::Selected);
    let ellipsis = pen.span("…", Tone::Faint);
    let all = pen.width.saturating_sub(6 + caption.width());
    let mut room = all.saturating_sub(head.width() + 2 * ellipsis.width());
    let mut take =
        |terms: &mut dyn Iterator<Item = &String>, tone, leave: usize| -> Vec<Span<'static>> {
            let fits = |span: &Span| {
                room.checked_sub(span.width())
                    .filter(|&left| left >= leave)
                    .inspect(|&left| room = left)
                    .is_some()
            };
            terms
                .map(|term| cell(term, tone))
                .take_while(fits)
                .collect()
        };
    // The past may take two thirds of the room if there is a future to show.
    let is_output = tape.side.is_none();
    let behind = take(
        &mut tape.behind.iter().rev(),
        if is_output { Tone::Strong } else { Tone::Faint },
        if tape.ahead.is_empty() { 0 } else { all / 3 },
    );
    let ahead = take(&mut tape.ahead.iter(), Tone::Plain, 0);
    let before = (behind.len() < tape.passed).then(|| ellipsis.clone());
    let after = (ahead.len() < tape.ahead.len() || tape.goes_on).then_some(ellipsis);
    let cells: Vec<Span> = before
        .into_iter()
        .chain(behind.into_iter().rev())
        .chain([head])
        .chain(ahead)
        .chain(after)
        .collect();
    let rest = gap(all.saturating_sub(cells.iter().map(Span::width).sum()) + 1);
    [pen.span(
        tape.side.map_or(" out".into(), |side| format!(" {side}  ")),
        Tone::Strong,
    )]
    .into_iter()
    .chain(cells)
    .chain([rest, caption])
    .collect()
}
