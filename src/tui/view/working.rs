//! The last move as fractions side by side: before, the substitution, after.

use ratatui::text::Line;

use super::text::{Lines, Pen, beside, gap};
use crate::report::{CaptionedFraction, Working};
use crate::tui::theme::Tone;

const ARROW: &str = "  →  ";

/// The caption, and the two rows centred on their bar.
fn fraction(pen: Pen, stage: &CaptionedFraction, caption_tone: Tone) -> Lines {
    let [top, bottom] = stage
        .rows
        .each_ref()
        .map(|row| pen.span(row.to_string(), Tone::Plain));
    let caption = pen.span(stage.caption.to_string(), caption_tone);
    let length = top.width().max(bottom.width());
    let width = length.max(caption.width());
    let bar = pen.span("─".repeat(length), Tone::Plain);
    [caption, top, bar, bottom]
        .map(|span| {
            let spare = width - span.width();
            Line::from(vec![gap(spare / 2), span, gap(spare - spare / 2)])
        })
        .into()
}

fn in_a_row(pen: Pen, stages: &[&Lines]) -> Lines {
    let mut lines = Lines::new();
    for (index, &stage) in stages.iter().enumerate() {
        let mut end = lines.first().map_or(1, Line::width);
        if index > 0 {
            let arrow = pen.span(ARROW, Tone::Strong);
            let width = arrow.width();
            lines = beside(
                lines,
                end,
                vec![Line::default(), Line::default(), arrow.into()],
            );
            end += width;
        }
        lines = beside(lines, end, stage.clone());
    }
    lines
}

/// Draws as many stages as fit. Letters replace long entries, and the state after the move, which
/// is on the screen anyway, is dropped first.
pub fn lines(pen: Pen, working: &Working) -> Lines {
    let before = fraction(pen, &working.before, Tone::Faint);
    let substituted = fraction(pen, &working.substituted, Tone::Accent);
    let in_letters = fraction(pen, &working.in_letters, Tone::Accent);
    let after = fraction(pen, &working.after, Tone::Faint);
    let choices: [&[&Lines]; 6] = [
        &[&before, &substituted, &after],
        &[&before, &in_letters, &after],
        &[&before, &substituted],
        &[&substituted],
        &[&before, &in_letters],
        &[&in_letters],
    ];
    let mut rows = choices.into_iter().map(|stages| in_a_row(pen, stages));
    rows.find(|lines| lines[0].width() < pen.width)
        .unwrap_or_default()
}
