//! What is known of γ in words and in digits. The two share their rows when these are few.

use ratatui::text::Line;

use super::extras::{Extra, Extras};
use super::sheet::Sheet;
use super::text::{Lines, Pen, beside};
use super::{knowledge, ruler};
use crate::report::{Knowledge, Ruler};
use crate::session::Pane;
use crate::tui::theme::Tone;

/// The rows of the rule, N, D and the conclusion.
const CONDITIONS_ROWS: usize = 4;

/// The statements, and then the tables of digits.
pub fn sections(pen: Pen, sheet: &Sheet, extras: &Extras) -> [Lines; 2] {
    let frame = &sheet.scene.frame;
    let has_picture = sheet.panes.has(Pane::Picture);
    let shown = (frame.ruler.as_ref()).filter(|_| has_picture && extras.has(Extra::Ruler));
    let digits = |ruler| tables(pen, sheet, extras, ruler);
    if !sheet.panes.has(Pane::Conditions) {
        return [Vec::new(), shown.map_or_else(Vec::new, digits)];
    }
    let known = &frame.knowledge;
    if let Some(ruler) = shown
        && sheet.is_open()
        && !extras.has(Extra::Conclusion)
        && let Some(merged) = merged(pen, sheet, known, ruler)
    {
        return merged;
    }
    let mut words = knowledge::statements(pen, known, sheet.secrecy);
    if shown.is_none() && has_picture && sheet.is_open() {
        knowledge::add_digits(pen, known, &mut words);
    }
    if extras.has(Extra::Padding) && sheet.scene.has_conditions {
        words.resize(words.len().max(CONDITIONS_ROWS), Line::default());
    }
    [words, shown.map_or_else(Vec::new, digits)]
}

/// With the count of digits beside those of γ, which saves its line.
fn merged(pen: Pen, sheet: &Sheet, known: &Knowledge, ruler: &Ruler) -> Option<[Lines; 2]> {
    known.digits.as_ref()?;
    let mut known = known.clone();
    let mut table = ruler.whole.clone();
    table.rows.last_mut()?.remark = known.lines.pop()?.text;
    let digits = ruler::with_remarks(pen, &table, false)?;
    Some([knowledge::statements(pen, &known, sheet.secrecy), digits])
}

fn tables(pen: Pen, sheet: &Sheet, extras: &Extras, ruler: &Ruler) -> Lines {
    let has_rule = extras.has(Extra::RulerRule);
    let table = if sheet.is_open() {
        &ruler.whole
    } else {
        &ruler.heads
    };
    let has_sums = sheet.is_open() && sheet.panes.has(Pane::Conditions);
    let rows = ruler.rows.as_ref().filter(|_| has_sums);
    let has_outcomes = extras.has(Extra::Outcomes);

    if table.rows.is_empty() {
        return Vec::new();
    }
    let mut lines = Vec::from_iter(has_rule.then(|| pen.rule("Digits", Tone::Strong, "")));
    // With no room for both rows, one that fails stands in the place of the remarks.
    if !extras.has(Extra::Sums)
        && let Some(failing) = rows.and_then(ruler::worst)
    {
        let half = pen.with_width(pen.width / 2);
        let left = ruler::bare(half.with_width(half.width - 1), table, has_rule);
        let right = ruler::sum(half, failing, false);
        if !left.is_empty() && !right.is_empty() {
            lines.extend(beside(left, half.width, right));
            return lines;
        }
    }
    let with_remarks = ruler::with_remarks(pen, table, has_rule);
    lines.extend(with_remarks.unwrap_or_else(|| ruler::bare(pen, table, has_rule)));
    if let Some(rows) = rows
        && extras.has(Extra::Sums)
    {
        lines.extend(ruler::both_sums(pen, rows, has_outcomes));
    }
    lines
}
