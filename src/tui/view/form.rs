//! The form for a problem.

use std::ops::Range;
use std::time::Instant;

use ratatui::layout::Position;
use ratatui::text::Line;

use super::tapes;
use super::text::{Lines, Pen, Typed, gap};
use crate::machine::Rule;
use crate::notation::{Part, ProblemText, Wrong};
use crate::report::plain::{sentence, shortened};
use crate::system::{Base, SYSTEMS};
use crate::tui::form::{Form, Purpose, Verdict};
use crate::tui::scene::Scene;
use crate::tui::theme::Tone;

/// The column at which the fields begin.
const LABELS: usize = 15;

/// A complaint can quote a text of any length.
const LONGEST_COMPLAINT: usize = 600;

/// What the preview has room for in the usual window.
const LONGEST_PLAN: usize = 300;

/// The examples and the verdict begin on these rows, so that nothing jumps while one types.
const EXAMPLES_ROW: usize = 10;
const VERDICT_ROW: usize = 13;

/// What an empty field means.
fn default_of(part: Part) -> String {
    match part {
        Part::Expression | Part::X | Part::Y | Part::Z => String::new(),
        Part::System => ProblemText::DEFAULT_SYSTEM.into(),
        Part::Base => Base::DEFAULT.to_string(),
        Part::Into => "the same system".into(),
        Part::Rule => Rule::default().to_string(),
    }
}

/// What stands for a text that is too long to edit.
fn too_long(text: &str) -> String {
    const ROOM: usize = 30;
    format!("{} (kept unless you type here)", shortened(text, ROOM))
}

/// What may be typed in a field.
fn examples_of(part: Part) -> String {
    let examples = match part {
        Part::Expression => {
            "x/2, x*y + 1, (3x+1)/(x+2), x^3 - 2*x*y + z, a matrix: [3, 1; 1, 2], \
             or with a machine named: u = x*y; u + z"
        }
        Part::X | Part::Y | Part::Z => {
            "-17/11, sqrt(6), (1 - √13)/3, pi, random(42), \
             or terms: [1; 2/5, 3/5], [2; (12/5, -9/5)], [2; -4/5, ...], @file"
        }
        Part::System | Part::Into => return system_names(),
        Part::Base => "a prime; for digits also 10, 3/2 or -3/2",
        Part::Rule => {
            "exact maps the cells; valuation counts digits, as one does by hand, and can stall"
        }
    };
    examples.into()
}

fn system_names() -> String {
    let names: Vec<&str> = SYSTEMS.iter().map(|kind| kind.name).collect();
    names.join(", ")
}

pub fn hints(pen: Pen) -> Line<'static> {
    Line::from(pen.span(
        " Tab, Shift-Tab change field  Enter start  Esc cancel",
        Tone::Plain,
    ))
}

pub fn lines(pen: Pen, form: &Form, now: Instant) -> Typed {
    let verdict = form.verdict(now);
    let title = match form.purpose {
        Purpose::New => "New problem",
        Purpose::Edit => "Edit the problem",
    };
    let mut lines = vec![pen.rule(title, Tone::Strong, "")];
    let mut cursor = None;
    let width = pen.width - LABELS - 1;
    for part in form.parts() {
        let field = form.field(part);
        let excerpt = pen.typed(field, width, 1);
        let label = if part == form.focused_part() {
            let column = LABELS + excerpt.cursor_column;
            cursor = Some(Position::new(column as u16, lines.len() as u16));
            pen.span(format!(" ▶ {part:<11} "), Tone::Accent)
        } else {
            pen.span(format!("   {part:<11} "), Tone::Plain)
        };
        let text = match (field.text(), form.held(part)) {
            ("", Some(held)) => pen.span(too_long(held), Tone::Faint),
            ("", None) => pen.span(default_of(part), Tone::Faint),
            _ => pen.span(excerpt.rows.concat(), Tone::Strong),
        };
        lines.push(Line::from(vec![label, text]));
        if let Some(Err(wrong)) = verdict
            && wrong.part == part
        {
            lines.extend(carets(pen, field.text(), wrong.error.span.clone(), width));
        }
    }
    lines.resize(EXAMPLES_ROW, Line::default());
    let label = pen.span(" Examples: ", Tone::Faint);
    lines.extend(pen.labelled(label, &examples_of(form.focused_part()), Tone::Plain));
    lines.resize(VERDICT_ROW, Line::default());
    lines.extend(verdict_lines(pen, form, verdict));
    Typed { lines, cursor }
}

/// Marks under the faulty bytes of a field's text, if all of that text is on the screen.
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

fn verdict_lines(pen: Pen, form: &Form, verdict: Option<&Verdict>) -> Lines {
    match verdict {
        None => vec![pen.rule("Checking…", Tone::Accent, "you can go on typing")],
        Some(Ok(problem)) => preview(pen, &problem.scene),
        Some(Err(wrong)) => complaint(pen, form, wrong),
    }
}

fn preview(pen: Pen, scene: &Scene) -> Lines {
    let mut lines = vec![pen.rule("✓ Ready: press Enter", Tone::Good, "")];
    let summary = format!("{}; {}", scene.problem, scene.systems);
    lines.extend(pen.wrapped(&summary, Tone::Plain));
    if let (Some(stack), Some(plan)) = (&scene.frame.stack, &scene.script.plan) {
        let label = pen.span(format!(" {} machines: ", stack.rows.len()), Tone::Accent);
        lines.extend(pen.labelled(label, &shortened(plan, LONGEST_PLAN), Tone::Plain));
        return lines;
    }
    let inputs = scene.frame.tapes.iter().filter(|tape| tape.side.is_some());
    lines.extend(inputs.map(|tape| tapes::line(pen, tape)));
    lines
}

fn complaint(pen: Pen, form: &Form, wrong: &Wrong) -> Lines {
    let is_blank = form.field(wrong.part).text().is_empty();
    let tone = if is_blank { Tone::Strong } else { Tone::Bad };
    let mut lines = vec![pen.rule(&format!("✗ Not ready: {}", wrong.part), tone, "")];
    let cause = sentence(shortened(&wrong.error.message, LONGEST_COMPLAINT));
    lines.extend(pen.wrapped(&cause, Tone::Plain));
    lines
}
