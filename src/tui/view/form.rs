//! The form for a problem.

use ratatui::text::Line;

use super::tapes;
use super::text::{Lines, Pen, gap};
use crate::notation::{Part, ProblemText};
use crate::report::plain::sentence;
use crate::report::{Frame, headline};
use crate::system::{Base, SYSTEMS};
use crate::tui::form::{Form, Purpose};
use crate::tui::theme::Tone;

/// The column at which the fields begin.
const LABELS: usize = 15;

/// What an empty field means, and what may be typed in it.
fn about(part: Part) -> (String, String) {
    let names = || SYSTEMS.iter().map(|entry| entry.name).collect::<Vec<_>>().join(", ");
    let values =
        "-17/11, sqrt(6), (1 - √13)/3, pi, random(42), or terms: [1; 2/5, 3/5], [2; (12/5, -9/5)], [2; -4/5, ...]";
    match part {
        Part::Expression => (String::new(), "x/2, x*y + 1, (3x+1)/(x+2), or a matrix: [3, 1; 1, 2]".into()),
        Part::X | Part::Y => (String::new(), values.into()),
        Part::System => (ProblemText::DEFAULT_SYSTEM.into(), names()),
        Part::Base => (Base::DEFAULT.to_string(), "a prime; for digits also 10, 3/2 or -3/2".into()),
        Part::Into => ("the same system".into(), names()),
        Part::Rule => {
            ("exact".into(), "exact maps the cells; valuation counts digits, as one does by hand, and can stall".into())
        }
    }
}

/// The lines, and the cursor's place in them.
pub(super) fn lines(pen: Pen, form: &Form) -> (Lines, (u16, u16)) {
    let title = if form.purpose == Purpose::New { "New problem" } else { "Edit the problem" };
    let (mut lines, mut cursor) = (vec![pen.rule(title, Tone::Strong, "")], (0, 0));
    let (width, wrong) = (pen.width - LABELS - 1, form.checked.as_ref().err());
    for (index, (part, field)) in Part::ALL.into_iter().zip(&form.fields).enumerate() {
        let (pieces, (x, _)) = pen.typed(field, width, 1);
        let is_focused = index == form.focus;
        if is_focused {
            cursor = ((LABELS + x) as u16, lines.len() as u16);
        }
        let label = pen.span(
            format!(" {} {part:<11} ", if is_focused { "▶" } else { " " }),
            if is_focused { Tone::Accent } else { Tone::Plain },
        );
        let text = if field.text().is_empty() {
            pen.span(about(part).0, Tone::Faint)
        } else {
            pen.span(pieces.concat(), Tone::Strong)
        };
        lines.push(Line::from(vec![label, text]));
        let span = wrong.filter(|wrong| wrong.part == part).map(|wrong| wrong.error.span.clone());
        let marked = span.and_then(|span| Some((field.text().get(..span.start)?, field.text().get(span)?)));
        if let Some((before, faulty)) = marked.filter(|_| !field.text().is_empty() && field.text().len() < width) {
            lines.push(Line::from(vec![
                gap(LABELS + pen.measure(before)),
                pen.span("^".repeat(pen.measure(faulty).max(1)), Tone::Bad),
            ]));
        }
    }
    lines.resize(9, Line::default());
    lines.extend(pen.labelled(pen.span(" Examples: ", Tone::Faint), &about(Part::ALL[form.focus]).1, Tone::Plain));
    lines.resize(12, Line::default());
    match &form.checked {
        Ok(session) => {
            lines.push(pen.rule("✓ Ready: press Enter", Tone::Good, ""));
            lines.extend(pen.wrapped(&headline(&session.problem, session.machine()).join("; "), Tone::Plain));
            let frame = Frame::of(&mut session.timeline.clone());
            lines.extend(frame.tapes.iter().filter(|tape| tape.side.is_some()).map(|tape| tapes::line(pen, tape)));
        }
        Err(wrong) => {
            let is_blank = form.fields[wrong.part as usize].text().is_empty();
            lines.push(pen.rule(
                &format!("✗ Not ready: {}", wrong.part),
                if is_blank { Tone::Strong } else { Tone::Bad },
                "",
            ));
            lines.extend(pen.wrapped(&sentence(&wrong.error), Tone::Plain));
        }
    }
    (lines, cursor)
}
