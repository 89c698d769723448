//! Draws the conditions N and D, and the other statements on what is known of γ.

use ratatui::text::Line;

use super::text::{Lines, Pen, gap};
use crate::report::Statement;
use crate::text::Math;
use crate::tui::theme::Tone;

/// The conditions with their verdicts in one column, in the fullest wording that fits.
fn conditions(pen: Pen, statements: &[Statement]) -> Lines {
    let conditions: Vec<&Statement> = statements
        .iter()
        .filter(|line| line.holds.is_some())
        .collect();
    let worked = |line: &Statement| line.worked.as_ref().unwrap_or(&line.text).to_string();
    let usual = |line: &Statement| line.text.to_string();
    let brief = |line: &Statement| line.brief.as_ref().unwrap_or(&line.text).to_string();
    let fits = |wording: &fn(&Statement) -> String| {
        let width = |line: &&Statement| pen.measure(&wording(line)) + pen.measure(&line.verdict);
        conditions.iter().all(|line| width(line) + 3 <= pen.width)
    };
    let wording = [worked, usual].into_iter().find(fits).unwrap_or(brief);
    let column = conditions
        .iter()
        .map(|line| pen.measure(&wording(line)))
        .max()
        .unwrap_or(0);
    let draw = |line: &Statement| {
        let (text_tone, verdict_tone) = match line.holds {
            _ if line.is_quiet => (Tone::Faint, Tone::Faint),
            Some(true) => (Tone::Plain, Tone::Good),
            _ => (Tone::Plain, Tone::Bad),
        };
        let verdict = pen.span(&line.verdict, verdict_tone);
        let room = pen.width.saturating_sub(verdict.width() + 3);
        let text = pen.fitted(&wording(line), room, text_tone);
        let rest = gap((column + 1).min(room) - text.width() + 1);
        Line::from(vec![gap(1), text, rest, verdict])
    };
    conditions.into_iter().map(draw).collect()
}

/// The conditions, and then the other statements.
pub fn lines(pen: Pen, statements: &[Statement]) -> Lines {
    let mut lines = conditions(pen, statements);
    for line in statements.iter().filter(|line| line.holds.is_none()) {
        lines.extend(pen.wrapped(&line.text.to_string(), Tone::Plain));
    }
    lines
}

/// Adds the known digits of γ, on the last line if they fit there.
pub fn add_digits(pen: Pen, digits: &Math, lines: &mut Lines) {
    let digits = pen.fitted(&digits.to_string(), pen.width - 2, Tone::Accent);
    match lines.last_mut() {
        Some(last) if last.width() + digits.width() + 3 < pen.width => {
            last.extend([gap(3), digits])
        }
        _ => lines.push(Line::from(vec![gap(1), digits])),
    }
}
