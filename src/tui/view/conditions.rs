//! Draws the conditions N and D, and the other statements on what is known of γ.

use ratatui::text::Line;

use super::text::{Lines, Pen, gap};
use crate::report::Statement;
use crate::text::{Math, Phrase};
use crate::tui::theme::Tone;

/// A wording of a statement, or else its usual text, in guillemets if a step marks it.
fn marked(line: &Statement, wording: Option<&Phrase>) -> String {
    let text = wording.unwrap_or(&line.text);
    if line.is_marked {
        format!("«{text}»")
    } else {
        text.to_string()
    }
}

fn tone(line: &Statement) -> Tone {
    match (line.is_marked, line.is_quiet) {
        (true, _) => Tone::Marked,
        (false, true) => Tone::Faint,
        (false, false) => Tone::Plain,
    }
}

/// The conditions with their verdicts in one column, in the fullest wording that fits.
fn conditions(pen: Pen, statements: &[Statement]) -> Lines {
    let conditions: Vec<&Statement> = statements
        .iter()
        .filter(|line| line.holds.is_some())
        .collect();
    let worked = |line: &Statement| marked(line, line.worked.as_ref());
    let usual = |line: &Statement| marked(line, None);
    let brief = |line: &Statement| marked(line, line.brief.as_ref());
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
        let verdict_tone = match line.holds {
            _ if line.is_quiet => Tone::Faint,
            Some(true) => Tone::Good,
            _ => Tone::Bad,
        };
        let verdict = pen.span(&line.verdict, verdict_tone);
        let room = pen.width.saturating_sub(verdict.width() + 3);
        let text = pen.fitted(&wording(line), room, tone(line));
        let rest = gap((column + 1).min(room) - text.width() + 1);
        Line::from(vec![gap(1), text, rest, verdict])
    };
    conditions.into_iter().map(draw).collect()
}

/// The conditions, and then the other statements.
pub fn lines(pen: Pen, statements: &[Statement]) -> Lines {
    let mut lines = conditions(pen, statements);
    for line in statements.iter().filter(|line| line.holds.is_none()) {
        lines.extend(pen.wrapped(&marked(line, None), tone(line)));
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
