//! Draws a form: its fields, advice on the one in focus, the result of its check, and a pick list.

use std::ops::Range;
use std::time::Instant;

use ratatui::layout::Position;
use ratatui::text::Line;

use super::text::{Lines, LinesWithCursor, Pen, gap};
use super::{list, page, tapes};
use crate::notation::{Notice, NoticeLevel};
use crate::text::plain::{sentence, shortened};
use crate::tui::document::content::OpenContent;
use crate::tui::document::scene::Scene;
use crate::tui::screens::form::{Form, FormVerdict, Product, Row, ValidForm};
use crate::tui::theme::Tone;
use crate::tui::widgets::field_values::FormError;

/// The column at which the fields begin.
const LABELS: usize = 15;

/// An error message can quote input of any length, so it is cut to this many characters.
const MAX_ERROR_LENGTH: usize = 600;

/// A notice takes at most two rows of the usual window.
const LONGEST_NOTICE: usize = 140;

/// The characters of a network's plan that the preview has room for in the usual window.
const LONGEST_PLAN: usize = 300;

/// The advice has this many rows whatever it says, so that nothing jumps while one types.
const ADVICE_ROWS: usize = 3;

/// An unopened pick list is shown only if it leaves this many rows for the verdict.
const VERDICT_ROWS: usize = 6;

/// Returns the placeholder for a text that is too long to edit.
fn too_long(text: &str) -> String {
    const ROOM: usize = 30;
    format!("{} (kept unless you type here)", shortened(text, ROOM))
}

pub fn hints(pen: Pen, form: &Form) -> Line<'static> {
    if form.picking().is_some() {
        return list::search_hints(pen);
    }
    let mut hints = vec![["Tab", "next field"], ["Enter", "start"], ["Esc", "cancel"]];
    if !form.focused().field.picks().is_empty() {
        hints.insert(0, ["→", "pick from a list"]);
    }
    list::hints(pen, &hints)
}

pub fn lines(pen: Pen, form: &Form, height: usize, now: Instant) -> LinesWithCursor {
    let verdict = form.verdict(now);
    let LinesWithCursor { mut lines, cursor } = fields(pen, form, verdict);
    // Reserve a row for the title, and one for the carets under an error.
    lines.resize(form.most_rows() + 2, Line::default());
    let room = height.saturating_sub(lines.len());
    let mut picks = picks(pen, form, room);
    let has_room_for_both = ADVICE_ROWS + VERDICT_ROWS + picks.len() <= room;
    if !has_room_for_both {
        if form.picking().is_some() {
            lines.extend(picks);
            return lines.into();
        }
        picks.clear();
    }
    lines.extend(advice(pen, form.focused()));
    let room = room.saturating_sub(ADVICE_ROWS + picks.len());
    let mut verdict_rows = verdict_lines(pen, form, now, room);
    if !picks.is_empty() {
        verdict_rows.resize(
            verdict_rows.len().clamp(VERDICT_ROWS, room),
            Line::default(),
        );
    }
    lines.extend(verdict_rows);
    lines.extend(picks);
    LinesWithCursor { lines, cursor }
}

fn fields(pen: Pen, form: &Form, verdict: Option<&FormVerdict>) -> LinesWithCursor {
    let mut lines = vec![pen.divider(&form.topic.title(form.purpose), Tone::Strong, "")];
    let mut cursor = None;
    let width = pen.width - LABELS - 1;
    for row in form.shown_rows() {
        let name = row.field.name;
        let excerpt = pen.typed(&row.editor, width, 1);
        let label = if name == form.focused().field.name {
            let column = LABELS + excerpt.cursor_column;
            cursor = Some(Position::new(column as u16, lines.len() as u16));
            pen.span(format!(" ▶ {name:<11} "), Tone::Accent)
        } else {
            pen.span(format!("   {name:<11} "), Tone::Plain)
        };
        let text = match (row.editor.text(), &row.held) {
            ("", Some(held)) => pen.span(too_long(held), Tone::Faint),
            ("", None) => pen.span(&row.field.default, Tone::Faint),
            _ => pen.span(excerpt.rows.concat(), Tone::Strong),
        };
        lines.push(Line::from(vec![label, text]));
        if let Some(Err(form_error)) = verdict
            && form_error.is_in(row.field.name)
        {
            lines.extend(carets(
                pen,
                row.editor.text(),
                form_error.error.span.clone(),
                width,
            ));
        }
    }
    LinesWithCursor { lines, cursor }
}

/// Puts carets under the bytes `fault` of a field's text, if all of that text is on the screen.
fn carets(pen: Pen, text: &str, fault: Range<usize>, width: usize) -> Option<Line<'static>> {
    if text.is_empty() || text.len() >= width {
        return None;
    }
    // The verdict may be on an earlier text, whose bytes are not there any more.
    let before = text.get(..fault.start)?;
    let faulty = text.get(fault)?;
    Some(Line::from(vec![
        gap(LABELS + pen.measure(before)),
        pen.span("^".repeat(pen.measure(faulty).max(1)), Tone::Bad),
    ]))
}

fn advice(pen: Pen, row: &Row) -> Lines {
    let mut lines = pen.wrapped(row.field.advice, Tone::Plain);
    if let Some(place) = row.picked() {
        let pick = row.field.picks()[place];
        let label = pen.span(format!(" {}  ", pick.name), Tone::Strong);
        lines.extend(pen.labelled(label, pick.about, Tone::Plain));
    }
    lines.resize(ADVICE_ROWS, Line::default());
    lines
}

/// The list of the field in focus, if it has one, in at most `height` lines.
fn picks(pen: Pen, form: &Form, height: usize) -> Lines {
    let row = form.focused();
    let picks = row.field.picks();
    let Some(width) = picks.iter().map(|pick| pick.name.len()).max() else {
        return Lines::new();
    };
    let place = match form.picking() {
        Some(cursor) => format!("{} of {}", cursor + 1, picks.len()),
        None => "→ picks one".into(),
    };
    let mut lines = vec![pen.divider(row.field.name, Tone::Strong, &place)];
    let cursor = form.picking().unwrap_or(0);
    for at in list::window(cursor, picks.len(), height.saturating_sub(1)) {
        let text = format!("{:width$}  {}", picks[at].name, picks[at].about);
        let is_selected = form.picking() == Some(at);
        lines.push(list::line(pen, &text, Tone::Plain, is_selected));
    }
    lines
}

fn verdict_lines(pen: Pen, form: &Form, now: Instant, height: usize) -> Lines {
    let notices = notices(pen, form.notices(now));
    match form.verdict(now) {
        None => vec![pen.divider("Checking…", Tone::Accent, "you can go on typing")],
        Some(Ok(ready)) => preview(pen, ready, notices, height),
        Some(Err(form_error)) => [error_lines(pen, form, form_error), notices].concat(),
    }
}

/// Draws the notices, warnings first, so that a short window does not cut those off.
fn notices(pen: Pen, notices: &[Notice]) -> Lines {
    let mut lines = Lines::new();
    for (level, tone) in [
        (NoticeLevel::Warning, Tone::Warning),
        (NoticeLevel::Note, Tone::Plain),
    ] {
        for notice in notices.iter().filter(|notice| notice.level == level) {
            lines.extend(pen.wrapped(&shortened(&notice.message, LONGEST_NOTICE), tone));
        }
    }
    lines
}

fn preview(pen: Pen, ready: &ValidForm, notices: Lines, height: usize) -> Lines {
    let mut lines = vec![pen.divider("✓ Ready: press Enter", Tone::Good, "")];
    lines.extend(notices);
    let room = height.saturating_sub(lines.len());
    lines.extend(page::beginning(pen, &ready.preview, room));
    if let Product::Work(OpenContent::Problem(problem)) = &ready.product {
        lines.extend(inputs(pen, &problem.scene));
    }
    lines
}

/// The tapes of the inputs, or the plan of a network.
fn inputs(pen: Pen, scene: &Scene) -> Lines {
    if let (Some(stack), Some(plan)) = (&scene.frame.stack, &scene.script.plan) {
        let label = pen.span(format!(" {} machines: ", stack.rows.len()), Tone::Accent);
        return pen.labelled(label, &shortened(plan, LONGEST_PLAN), Tone::Plain);
    }
    let inputs = scene.frame.tapes.iter().filter(|tape| tape.side.is_some());
    inputs.map(|tape| tapes::line(pen, tape)).collect()
}

fn error_lines(pen: Pen, form: &Form, form_error: &FormError) -> Lines {
    let mut rows = form.shown_rows();
    let is_blank = rows.any(|row| form_error.is_in(row.field.name) && row.editor.text().is_empty());
    let tone = if is_blank { Tone::Strong } else { Tone::Bad };
    let title = match &form_error.field {
        Some(name) => format!("✗ Not ready: {name}"),
        None => "✗ Not ready".into(),
    };
    let mut lines = vec![pen.divider(&title, tone, "")];
    let cause = sentence(shortened(&form_error.error.message, MAX_ERROR_LENGTH));
    lines.extend(pen.wrapped(&cause, Tone::Plain));
    lines
}
