//! The lines at the top and the bottom of every screen: what is open, prompts, messages and hints.

use ratatui::layout::Position;
use ratatui::text::Line;

use super::text::{Lines, LinesWithCursor, Pen, gap};
use crate::notation::Part;
use crate::text::plain::shortened;
use crate::text::{Length, grouped};
use crate::tui::dialogs::confirm::Confirmation;
use crate::tui::dialogs::prompt::Prompt;
use crate::tui::document::Document;
use crate::tui::document::content::OpenContent;
use crate::tui::keys::{self, Action, View};
use crate::tui::theme::Tone;
use crate::tui::widgets::message::Message;

const MESSAGE_LINES: usize = 4;

pub fn product_header(pen: Pen) -> Line<'static> {
    let name = pen.span(" Gosper Workbench", Tone::Strong);
    let about = pen.fitted(
        "  continued-fraction arithmetic, one move at a time",
        pen.width - name.width(),
        Tone::Plain,
    );
    Line::from(vec![name, about])
}

/// What is open on the left, and `mode` and the position on the right.
pub fn header(pen: Pen, document: &Document, view: View, mode: &str) -> Line<'static> {
    let method_title;
    let (subject, details) = match &document.work {
        _ if view == View::Present && !document.notebook.title.is_empty() => {
            (document.notebook.title.as_str(), String::new())
        }
        OpenContent::Problem(problem) => {
            let scene = &problem.scene;
            (
                scene.script.problem.get(Part::Expression),
                format!("  {}  {} rule", scene.systems, scene.frame.rule),
            )
        }
        OpenContent::Method(method) => {
            method_title = method.walkthrough.title(Length::Pane).to_string();
            (method_title.as_str(), String::new())
        }
    };
    let unit = document.work.unit();
    let unsaved = if document.is_unsaved() { "*" } else { "" };
    let line = match document.branches.current {
        _ if document.branches.others.is_empty() => String::new(),
        0 => "first line, ".into(),
        number => format!("branch {number}, "),
    };
    let place = format!(
        "  {mode}{line}{unit} {} of {}{unsaved} ",
        grouped(document.position()),
        grouped(document.last())
    );
    let place = pen.span(place, Tone::Strong);
    let room = pen.width.saturating_sub(place.width() + 1);
    let subject = pen.fitted(
        subject,
        room.saturating_sub(pen.measure(&details)).max(10),
        Tone::Strong,
    );
    let details = pen.fitted(&details, room.saturating_sub(subject.width()), Tone::Plain);
    let rest = gap(room.saturating_sub(subject.width() + details.width()));
    Line::from(vec![gap(1), subject, details, rest, place])
}

/// Returns the hint for a key, which for some depends on the document.
fn hint_for(action: Action, document: Option<&Document>) -> &'static str {
    match (action, document) {
        (Action::Back, _) => "close",
        (Action::Lesson, Some(doc)) if !doc.guide.is_reading() => "try it",
        (Action::Respond, Some(doc)) if !doc.is_lesson_over() => "answer",
        _ => keys::binding(action).map_or("", |binding| binding.hint),
    }
}

/// Returns the line of key hints: as many of `wanted` as fit, and then all of `always`.
pub fn hints(
    pen: Pen,
    document: Option<&Document>,
    wanted: &[Action],
    always: &[Action],
) -> Line<'static> {
    let hint = |&action: &Action| {
        let word = hint_for(action, document);
        Line::from(vec![
            gap(1),
            pen.span(keys::key_for(action), Tone::Accent),
            pen.span(format!(" {word} "), Tone::Plain),
        ])
    };
    let end: Line = always.iter().flat_map(hint).collect();
    let mut line = Line::default();
    for hint in wanted.iter().map(hint) {
        // The space after the last hint may be cut off.
        if line.width() + hint.width() + end.width() > pen.width + 1 {
            break;
        }
        line.extend(hint);
    }
    line.extend(end);
    line
}

fn brief(pen: Pen, text: &str, tone: Tone) -> Lines {
    let mut lines = pen.wrapped(&shortened(text, pen.width * (MESSAGE_LINES - 1)), tone);
    lines.truncate(MESSAGE_LINES);
    lines
}

pub fn message(pen: Pen, message: &Message) -> Lines {
    brief(pen, &message.text, message.tone)
}

pub fn confirmation(pen: Pen, question: &Confirmation) -> Lines {
    let mut lines = vec![pen.divider("", Tone::Plain, "")];
    lines.extend(brief(pen, &question.text(), Tone::Warning));
    lines.extend(brief(pen, question.keys(), Tone::Plain));
    lines
}

/// Draws a prompt. The text being typed takes at most a fifth of the screen's height.
pub fn prompt(
    pen: Pen,
    prompt: &Prompt,
    busy: Option<&Message>,
    screen_height: usize,
) -> LinesWithCursor {
    const POINTER: &str = " > ";
    let mut lines = vec![pen.divider(&prompt.label, Tone::Accent, prompt.keys())];
    if let Some(busy) = busy {
        lines.extend(message(pen, busy));
    } else if let Some(complaint) = &prompt.complaint {
        lines.extend(brief(pen, complaint, Tone::Bad));
    } else if let Some(remark) = &prompt.remark {
        lines.extend(brief(pen, remark, Tone::Plain));
    } else if !prompt.advice.is_empty() {
        lines.extend(brief(pen, &prompt.advice, Tone::Plain));
    }
    let excerpt = pen.typed(
        &prompt.editor,
        pen.width - POINTER.len() - 1,
        screen_height / 5,
    );
    let cursor = Position::new(
        (excerpt.cursor_column + POINTER.len()) as u16,
        (excerpt.cursor_row + lines.len()) as u16,
    );
    for piece in excerpt.rows {
        lines.push(Line::from(vec![
            pen.span(POINTER, Tone::Accent),
            pen.span(piece, Tone::Strong),
        ]));
    }
    LinesWithCursor {
        lines,
        cursor: Some(cursor),
    }
}
