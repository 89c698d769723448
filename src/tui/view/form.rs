//! The form for a problem.

use std::time::Instant;

use ratatui::layout::Position;
use ratatui::text::Line;

use super::tapes;
use super::text::{Lines, Pen, Typed, gap};
use crate::notation::{Part, ProblemText};
use crate::report::plain::{sentence, shortened};
use crate::system::{Base, SYSTEMS};
use crate::tui::form::{Form, Purpose, Verdict};
use crate::tui::theme::Tone;

/// The column at which the fields begin.
const LABELS: usize = 15;

/// A complaint can quote a text of any length.
const LONGEST_COMPLAINT: usize = 600;

/// What an empty field means, and what may be typed in it.
fn about(part: Part) -> (String, String) {
    let names = || {
        SYSTEMS
            .iter()
            .map(|entry| entry.name)
            .collect::<Vec<_>>()
            .join(", ")
    };
    let values = "-17/11, sqrt(6), (1 - √13)/3, pi, random(42), or terms: [1; 2/5, 3/5], [2; (12/5, -9/5)], [2; -4/5, ...]";
    match part {
        Part::Expression => (
            String::new(),
            "x/2, x*y + 1, (3x+1)/(x+2), or a matrix: [3, 1; 1, 2]".into(),
        ),
        Part::X | Part::Y => (String::new(), values.into()),
        Part::System => (ProblemText::DEFAULT_SYSTEM.into(), names()),
        Part::Base => (
            Base::DEFAULT.to_string(),
            "a prime; for digits also 10, 3/2 or -3/2".into(),
        ),
        Part::Into => ("the same system".into(), names()),
        Part::Rule => (
            "exact".into(),
            "exact maps the cells; valuation counts digits, as one does by hand, and can stall"
                .into(),
        ),
    }
}

pub fn hints(pen: Pen) -> Line<'static> {
    Line::from(pen.span(
        " Tab, Shift-Tab change field  Enter start  Esc cancel",
        Tone::Plain,
    ))
}

pub fn lines(pen: Pen, form: &Form, now: Instant) -> Typed {
    let verdict = form.verdict(now);
    let title = if form.purpose == Purpose::New {
        "New problem"
    } else {
        "Edit the problem"
    };
    let (mut lines, mut cursor) = (vec![pen.rule(title, Tone::Strong, "")], None);
    let (width, wrong) = (
        pen.width - LABELS - 1,
        verdict.and_then(|verdict| verdict.as_ref().err()),
    );
    for (index, (part, field)) in Part::ALL.into_iter().zip(&form.fields).enumerate() {
        let (pieces, (x, _)) = pen.typed(field, width, 1);
        let is_focused = index == form.focus;
        if is_focused {
            cursor = Some(Position::new((LABELS + x) as u16, lines.len() as u16));
        }
        let label = pen.span(
            format!(" {} {part:<11} ", if is_focused { "▶" } else { " " }),
            if is_focused {
                Tone::Accent
            } else {
                Tone::Plain
            },
        );
        let text = if field.text().is_empty() {
            pen.span(about(part).0, Tone::Faint)
        } else {
            pen.span(pieces.concat(), Tone::Strong)
        };
        lines.push(Line::from(vec![label, text]));
        let span = wrong
            .filter(|wrong| wrong.part == part)
            .map(|wrong| wrong.error.span.clone());
        let marked =
            span.and_then(|span| Some((field.text().get(..span.start)?, field.text().get(span)?)));
        if let Some((before, faulty)) =
            marked.filter(|_| !field.text().is_empty() && field.text().len() < width)
        {
            lines.push(Line::from(vec![
                gap(LABELS + pen.measure(before)),
                pen.span("^".repeat(pen.measure(faulty).max(1)), Tone::Bad),
            ]));
        }
    }
    lines.resize(9, Line::default());
    lines.extend(pen.labelled(
        pen.span(" Examples: ", Tone::Faint),
        &about(Part::ALL[form.focus]).1,
        Tone::Plain,
    ));
    lines.resize(12, Line::default());
    lines.extend(preview(pen, form, verdict));
    Typed { lines, cursor }
}

fn preview(pen: Pen, form: &Form, verdict: Option<&Verdict>) -> Lines {
    let mut lines = Lines::new();
    match verdict {
        None => lines.push(pen.rule("Checking…", Tone::Accent, "you can go on typing")),
        Some(Ok(problem)) => {
            let scene = &problem.scene;
            lines.push(pen.rule("✓ Ready: press Enter", Tone::Good, ""));
            lines.extend(pen.wrapped(
                &format!("{}; {}", scene.problem, scene.systems),
                Tone::Plain,
            ));
            lines.extend(
                scene
                    .frame
                    .tapes
                    .iter()
                    .filter(|tape| tape.side.is_some())
                    .map(|tape| tapes::line(pen, tape)),
            );
        }
        Some(Err(wrong)) => {
            let is_blank = form.fields[wrong.part as usize].text().is_empty();
            let tone = if is_blank { Tone::Strong } else { Tone::Bad };
            lines.push(pen.rule(&format!("✗ Not ready: {}", wrong.part), tone, ""));
            lines.extend(pen.wrapped(
                &sentence(shortened(&wrong.error.message, LONGEST_COMPLAINT)),
                Tone::Plain,
            ));
        }
    }
    lines
}
