//! Draws an experiment on random inputs: its progress, and the waits for each need.

use ratatui::text::Line;

use super::survey::{progress, totals};
use super::text::{Lines, Pen};
use crate::report::sample::{WaitRow, sample_summary, sample_title, wait_rows};
use crate::tui::jobs::background::ExperimentState;
use crate::tui::screens::experiment::sample::SampleRun;
use crate::tui::theme::Tone;

fn cells(need: &str, count: &str, mean: &str, predicted: &str) -> String {
    format!(" {need:>4} {count:>10} {mean:>10} {predicted:>10}  ")
}

fn row(pen: Pen, row: &WaitRow) -> Line<'static> {
    let numbers = cells(&row.need.to_string(), &row.count, &row.mean, &row.predicted);
    let bar = row.bar(pen.width.saturating_sub(numbers.len() + 1));
    Line::from(vec![
        pen.span(numbers, Tone::Plain),
        pen.span(bar, Tone::Accent),
    ])
}

pub fn lines(pen: Pen, trial: &SampleRun, state: ExperimentState, height: usize) -> Lines {
    let SampleRun { sample, tally, .. } = trial;
    let header = cells("need", "times", "mean wait", "predicted") + "times, by logarithms";
    let mut lines = vec![
        pen.divider(&sample_title(sample), Tone::Strong, ""),
        progress(pen, state, tally.runs, trial.runs),
        pen.divider(
            "Reads until an output, by the digits that it needs",
            Tone::Strong,
            "",
        ),
        Line::from(pen.fitted(&header, pen.width, Tone::Strong)),
    ];
    let mut summary = sample_summary(tally);
    if tally.longest.is_some() {
        summary += " Enter opens it.";
    }
    let totals = totals(pen, &summary);

    let above_totals = height.saturating_sub(totals.len());
    let rows = wait_rows(sample, tally);
    let room = above_totals.saturating_sub(lines.len());
    lines.extend(rows.iter().take(room).map(|each| row(pen, each)));
    if rows.len() > room && room > 0 {
        lines.pop();
        let more = format!("… and {} rarer needs", rows.len() - room + 1);
        lines.push(pen.divider(&more, Tone::Faint, ""));
    }
    lines.resize(above_totals, Line::default());
    lines.extend(totals);
    lines
}
