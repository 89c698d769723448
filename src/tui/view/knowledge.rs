//! What is known of γ, and the sentence about the next move.

use ratatui::text::Line;

use super::sheet::Sheet;
use super::text::{Lines, Pen, gap};
use super::{Secrecy, picture};
use crate::machine::{Case, Move, Next};
use crate::report::{Frame, Knowledge, Picture, Statement, called};
use crate::session::Pane;
use crate::tui::keys::{Action, key_for};
use crate::tui::theme::Tone;

/// The conditions with their verdicts in one column, in the fullest wording that fits.
fn conditions(pen: Pen, known: &Knowledge) -> Lines {
    let conditions: Vec<&Statement> = known
        .lines
        .iter()
        .filter(|line| line.holds.is_some())
        .collect();
    let worked = |line: &Statement| line.worked.as_ref().unwrap_or(&line.text).to_string();
    let usual = |line: &Statement| line.text.to_string();
    let brief = |line: &Statement| line.brief.as_ref().unwrap_or(&line.text).to_string();
    let fits = |wording: &fn(&Statement) -> String| {
        let width = |line: &&Statement| pen.measure(&wording(line)) + pen.measure(line.verdict());
        conditions.iter().all(|line| width(line) + 3 <= pen.width)
    };
    let wording = [worked, usual].into_iter().find(fits).unwrap_or(brief);
    let column = conditions
        .iter()
        .map(|line| pen.measure(&wording(line)))
        .max()
        .unwrap_or(0);
    let draw = |line: &Statement| {
        let verdict = pen.span(
            line.verdict(),
            if line.holds == Some(true) {
                Tone::Good
            } else {
                Tone::Bad
            },
        );
        let room = pen.width.saturating_sub(verdict.width() + 3);
        let text = pen.fitted(&wording(line), room, Tone::Plain);
        let rest = gap((column + 1).min(room) - text.width() + 1);
        Line::from(vec![gap(1), text, rest, verdict])
    };
    conditions.into_iter().map(draw).collect()
}

/// The title, the conditions and the other statements.
pub fn statements(pen: Pen, known: &Knowledge, secrecy: Secrecy) -> Lines {
    let tone = match known.case {
        Some(Case::Good) => Tone::Good,
        Some(_) => Tone::Warning,
        None => Tone::Strong,
    };
    let mut lines = vec![pen.rule(known.title, tone, known.aside.unwrap_or_default())];
    lines.extend(conditions(pen, known));
    for line in known.lines.iter().filter(|line| line.holds.is_none()) {
        if secrecy != Secrecy::Quiz || !line.gives_away {
            lines.extend(pen.wrapped(&line.text.to_string(), Tone::Plain));
        }
    }
    lines
}

/// Adds the known digits of γ, on the last line if they fit there.
pub fn add_digits(pen: Pen, known: &Knowledge, lines: &mut Lines) {
    let Some(digits) = &known.digits else { return };
    let digits = pen.fitted(&digits.to_string(), pen.width - 2, Tone::Accent);
    match lines.last_mut() {
        Some(last) if last.width() + digits.width() + 3 < pen.width => {
            last.extend([gap(3), digits])
        }
        _ => lines.push(Line::from(vec![gap(1), digits])),
    }
}

/// The picture of a real γ.
pub fn number_line(pen: Pen, known: &Knowledge) -> Lines {
    match &known.picture {
        Some(Picture::Line(line)) => picture::number_line(pen, line),
        _ => Vec::new(),
    }
}

/// What the other rule would do, where there is one and that may be told.
pub fn other_rule(pen: Pen, sheet: &Sheet) -> Lines {
    let frame = &sheet.scene.frame;
    let is_shown = [Pane::Moves, Pane::History].map(|pane| sheet.panes.has(pane)) == [true; 2];
    let Some(other) = &frame.other_rule else {
        return Vec::new();
    };
    if !is_shown || !sheet.is_open() {
        return Vec::new();
    }
    let title = format!("The {} rule would", frame.rule.other());
    let mut lines = vec![pen.rule(&title, Tone::Strong, "")];
    lines.extend(pen.wrapped(&other.to_string(), Tone::Plain));
    lines
}

/// What comes next and why, or in a quiz the question.
pub fn next_sentence(frame: &Frame, secrecy: Secrecy) -> String {
    match frame.decision.next {
        Next::Read(_) | Next::Output(_) if secrecy == Secrecy::Quiz => question(frame),
        _ => frame.coming().to_string(),
    }
}

fn question(frame: &Frame) -> String {
    let heads: Vec<(&str, String)> = (frame.tapes.iter())
        .filter_map(|tape| Some((&*tape.name, key_for(Action::Make(Move::Read(tape.side?))))))
        .collect();
    if frame.stack.is_none() && heads.iter().all(|(name, key)| name == key) {
        let names: Vec<&str> = heads.iter().map(|&(name, _)| name).collect();
        let keys = names.join(", ");
        return format!("your turn: read an input ({keys}), or output a term (o)?");
    }
    let mut text = String::from("your turn");
    if frame.stack.is_some() {
        text += &format!(" in {}", called(frame.focus));
    }
    text += ": ";
    for (name, key) in heads {
        text += &format!("read {name} ({key}), ");
    }
    text + "or output a term (o)?"
}
