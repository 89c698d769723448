//! Draws the editor of a step, at the bottom of the screen.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;
use ratatui::widgets::Widget;

use super::list;
use super::text::{Pen, draw_lines};
use crate::session::StepField;
use crate::text::plain::Charset;
use crate::tui::dialogs::step_editor::{StepEditor, has_lines};
use crate::tui::theme::Tone;

/// The column at which the fields begin.
const LABELS: u16 = 11;

/// The rows of the advice, whatever it says.
const ADVICE_ROWS: u16 = 2;

fn advice(field: StepField) -> &'static str {
    match field {
        StepField::At | StepField::Say => {
            "The text. Mathematics stands between dollar signs: $v(a) = -1$ or $\\frac{x}{2}$. \
             Empty every field to remove the step."
        }
        StepField::Show => {
            "The panes from here on: tapes state valuations conditions picture moves stall history \
             count discs, or all. Empty keeps those before."
        }
        StepField::Mark => {
            "What to highlight: entries such as a c, head, out, N, D, known, a machine's name, or \
             digit:0 for the digits at the power 0."
        }
        StepField::Ask => {
            "A question that the machine marks: move, term, case, need, an entry after the next \
             move such as a, or a valuation such as v(a) or v(gamma)."
        }
        StepField::Choices => {
            "For a question of your own, put it in the text, and one choice on each line here."
        }
        StepField::Right => "The number of the right choice, from 1.",
        StepField::Why => "The reason that is shown with the answer. It may be left empty.",
    }
}

/// A field of several lines has room for them while it has the focus.
fn rows_of(editor: &StepEditor, field: StepField, screen_height: u16) -> u16 {
    match (has_lines(field), field == editor.focus) {
        (true, true) => screen_height / 6,
        (false, true) if field == StepField::Why => 2,
        _ => 1,
    }
}

/// The rows of the whole editor: the title, the fields, the advice and the keys.
pub fn height(editor: &StepEditor, screen_height: u16) -> u16 {
    let fields = editor.fields().into_iter();
    2 + ADVICE_ROWS
        + fields
            .map(|field| rows_of(editor, field, screen_height))
            .sum::<u16>()
}

/// Draws the editor in `area`, which has its [`height`]. Returns the cursor's position.
pub fn draw(pen: Pen, editor: &StepEditor, area: Rect, buffer: &mut Buffer) -> Option<Position> {
    let mut lines = vec![pen.divider(&editor.title, Tone::Accent, "")];
    let mut cursor = None;
    for field in editor.fields() {
        let top = area.y + lines.len() as u16;
        let rows = rows_of(editor, field, buffer.area.height);
        let place = Rect::new(LABELS, top, area.width - LABELS - 1, rows);
        let text = editor.area(field);
        let has_focus = field == editor.focus;
        let (pointer, tone) = if has_focus {
            ("▶", Tone::Accent)
        } else {
            (" ", Tone::Plain)
        };
        let mut line = Line::from(pen.span(format!(" {pointer} {:<8}", field.name()), tone));
        if has_focus {
            text.render(place, buffer);
            for cell in place.positions() {
                let safe = Charset::Unicode.line(buffer[cell].symbol());
                buffer[cell].set_symbol(&safe);
            }
            let (at, (scrolled, _)) = (text.screen_cursor(), text.scroll_offset());
            let row = at
                .row
                .saturating_sub(scrolled.into())
                .min(usize::from(rows - 1));
            let column = at.col.min(place.width.into());
            cursor = Some(Position::new(LABELS + column as u16, top + row as u16));
        } else {
            line.push_span(pen.fitted(&text.lines().join(" / "), place.width.into(), Tone::Strong));
        }
        lines.push(line);
        lines.resize(lines.len() + usize::from(rows - 1), Line::default());
    }
    lines.extend(match &editor.complaint {
        Some(complaint) => pen.wrapped(complaint, Tone::Bad),
        None => pen.wrapped(advice(editor.focus), Tone::Plain),
    });
    lines.resize(usize::from(area.height - 1), Line::default());
    let mut keys = vec![["Tab", "next field"], ["Ctrl-S", "done"], ["Esc", "cancel"]];
    keys.insert(
        1,
        [
            "Enter",
            if has_lines(editor.focus) {
                "new line"
            } else {
                "done"
            },
        ],
    );
    lines.push(list::hints(pen, &keys));
    draw_lines(lines, area, buffer);
    cursor
}
