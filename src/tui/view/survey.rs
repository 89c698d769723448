//! Draws a survey: its progress, its rows, and its totals.

use ratatui::text::Line;

use super::list;
use super::text::{Lines, Pen};
use crate::notation::Part;
use crate::report::survey::text_columns;
use crate::study::survey::{Finding, SearchOutcome};
use crate::text::grouped;
use crate::tui::jobs::background::ExperimentState;
use crate::tui::screens::experiment::survey::Table;
use crate::tui::screens::form::DEPTH;
use crate::tui::theme::Tone;

/// The columns of what is known of the period: `preperiod 2, period 30`, or that there is none.
const PERIOD_WIDTH: usize = 23;

/// Draws the experiment's state and a progress bar for `done` out of `count`.
pub(super) fn progress(pen: Pen, state: ExperimentState, done: u64, count: u64) -> Line<'static> {
    let (word, tone) = match state {
        ExperimentState::Running => ("Running: Esc stops it", Tone::Accent),
        ExperimentState::Stopped => ("Stopped", Tone::Warning),
        ExperimentState::Finished => ("Finished", Tone::Good),
    };
    let word = pen.span(format!(" {word} "), tone);
    let total = grouped(count);
    let tally = format!(" {:>1$} of {total} ", grouped(done), total.len());
    let width = pen.width.saturating_sub(word.width() + tally.len());
    let full = (width as u64 * done / count) as usize;
    Line::from(vec![
        word,
        pen.span("█".repeat(full), tone),
        pen.span("─".repeat(width - full), Tone::Faint),
        pen.span(tally, Tone::Plain),
    ])
}

pub(super) fn totals(pen: Pen, summary: &str) -> Lines {
    let mut lines = vec![pen.divider("Totals", Tone::Strong, "")];
    lines.extend(pen.wrapped(summary, Tone::Plain));
    lines
}

fn row(pen: Pen, table: &Table, finding: &Finding, is_selected: bool) -> Line<'static> {
    let range = &table.plan.range;
    let digits = range.start().to_string().len();
    let width = digits.max(range.end().to_string().len());
    let mut text = format!("{:>width$}", finding.m);
    for column in text_columns(&table.plan.survey, finding) {
        text += &format!("  {column:<PERIOD_WIDTH$}");
    }
    let tone = match (&finding.outcome, finding.period()) {
        (Some(SearchOutcome::Stalls(_)), _) => Tone::Bad,
        (_, Some(_)) => Tone::Plain,
        (_, None) => Tone::Faint,
    };
    list::line(pen, text.trim_end(), tone, is_selected)
}

fn heading(pen: Pen, table: &Table) -> Line<'static> {
    let title = match &table.plan.survey.hunt {
        Some(hunt) => format!(
            "m, the period of √m, and the valuation rule on {}",
            hunt.problem.get(Part::Expression)
        ),
        None => "m, and the period of √m".into(),
    };
    let place = match table.rows.len() {
        0 => "no rows".into(),
        count => format!("row {} of {}", grouped(table.cursor + 1), grouped(count)),
    };
    pen.divider(&title, Tone::Strong, &place)
}

pub fn lines(pen: Pen, table: &Table, state: ExperimentState, height: usize) -> Lines {
    let plan = &table.plan;
    let mut lines = vec![
        pen.divider(&format!("Survey of {}", plan.title()), Tone::Strong, ""),
        progress(pen, state, table.examined, plan.count()),
        heading(pen, table),
    ];
    let totals = totals(pen, &table.totals.summary(&plan.survey, DEPTH).join(" "));

    let above_totals = height.saturating_sub(totals.len());
    let room = above_totals.saturating_sub(lines.len());
    for at in list::window(table.cursor, table.rows.len(), room) {
        lines.push(row(pen, table, &table.rows[at], at == table.cursor));
    }
    lines.resize(above_totals, Line::default());
    lines.extend(totals);
    lines
}
