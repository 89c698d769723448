//! The table of the moves around this one.

use std::ops::RangeInclusive;

use ratatui::text::{Line, Span};

use super::badges;
use super::model::ViewModel;
use super::text::{Lines, Pen, gap};
use crate::machine::Case;
use crate::report::HistoryRow;
use crate::session::PaneName;
use crate::text::grouped;
use crate::tui::theme::Tone;

/// The rows above the first move: the title and the column headings.
pub const ROWS_ABOVE: usize = 2;

/// The columns reserved for the pointer to the current position.
const MARGIN: usize = 2;

/// The columns for what a move did, at least and at most.
const DID_WIDTH: RangeInclusive<usize> = 10..=24;

/// The columns that the badges of a position take as two signs, and as words.
const SIGNS_WIDTH: usize = 2;
const WORDS_WIDTH: usize = "stall break note".len();

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Heading {
    Move,
    Mover,
    Did,
    Due,
    Case,
    Valuation,
    Needs,
    Known,
}

impl Heading {
    /// The columns that are dropped when the table is too wide, in that order.
    const DROP_ORDER: [Self; 5] = [
        Self::Due,
        Self::Valuation,
        Self::Case,
        Self::Known,
        Self::Needs,
    ];

    fn all_for(model: &ViewModel) -> Vec<Self> {
        use Heading::{Case, Did, Due, Known, Move, Mover, Needs, Valuation};
        let scene = model.scene;
        let has_counts = model.shown.has(PaneName::Conditions);
        let is_wanted = |heading: &Self| match heading {
            Move | Did => true,
            Mover => scene.is_network(),
            Due => scene.is_network() && has_counts,
            Valuation => {
                scene.frame.field.prime().is_some() && model.shown.has(PaneName::Valuations)
            }
            Case | Needs | Known => has_counts,
        };
        let all = [Move, Mover, Did, Due, Case, Valuation, Needs, Known];
        all.into_iter().filter(is_wanted).collect()
    }

    fn title(self) -> &'static str {
        match self {
            Self::Move => "move",
            Self::Mover => "in",
            Self::Did => "did",
            Self::Due => "next",
            Self::Case => "case",
            Self::Valuation => "v(γ)",
            Self::Needs => "need",
            Self::Known => "known",
        }
    }

    fn is_number(self) -> bool {
        matches!(
            self,
            Self::Move | Self::Valuation | Self::Needs | Self::Known
        )
    }

    fn text(self, row: &HistoryRow, has_conditions: bool) -> Option<String> {
        Some(match self {
            Self::Move => grouped(row.position),
            Self::Mover => row.mover?.to_string(),
            Self::Did => row.did.to_string(),
            Self::Due => row.due.to_string(),
            Self::Case => case_name(row.metrics.case?, has_conditions).into(),
            Self::Valuation => row.metrics.valuation?.to_string(),
            Self::Needs => row.metrics.need?.to_string(),
            Self::Known => row.metrics.known?.to_string(),
        })
    }

    fn tone(self, row: &HistoryRow) -> Tone {
        match self {
            Self::Case if row.metrics.case != Some(Case::Good) => Tone::Warning,
            Self::Known if row.metrics.known < row.metrics.need => Tone::Bad,
            _ => Tone::Plain,
        }
    }
}

/// Without the conditions N and D, a case says only whether the rule has a bound on γ.
fn case_name(case: Case, has_conditions: bool) -> &'static str {
    match case {
        Case::Good if has_conditions => "good",
        Case::Good => "bounded",
        _ if !has_conditions => "no bound",
        Case::Numerator => "N fails",
        Case::Denominator => "D fails",
        Case::Both => "both",
    }
}

/// The rows of the history that are in view.
pub struct HistoryTable<'a> {
    model: &'a ViewModel<'a>,
    pub rows: &'a [HistoryRow],
    /// The scroll offsets that are possible, relative to the usual one.
    pub scroll_range: RangeInclusive<isize>,
}

impl<'a> HistoryTable<'a> {
    /// Chooses the rows. Unscrolled, two thirds go to past positions where possible.
    pub fn new(model: &'a ViewModel<'a>, height: usize) -> Self {
        let all = &model.scene.history;
        let count = height.saturating_sub(ROWS_ABOVE).min(all.len());
        let here = all.partition_point(|row| row.position < model.scene.position);
        let latest = all.len() - count;
        let usual = here.saturating_sub(count * 2 / 3).min(latest);
        let first = usual
            .saturating_add_signed(model.history_scroll)
            .min(latest);
        Self {
            model,
            rows: &all[first..first + count],
            scroll_range: -(usual as isize)..=(latest - usual) as isize,
        }
    }

    /// The headings that fit, each with its width.
    fn columns(&self, pen: Pen) -> Vec<(Heading, usize)> {
        let scene = self.model.scene;
        let width_of = |heading: Heading| {
            let texts =
                (self.rows.iter()).filter_map(|row| heading.text(row, scene.has_conditions));
            let widths = texts.map(|text| pen.measure(&text));
            let widest = widths.fold(pen.measure(heading.title()), usize::max);
            match heading {
                Heading::Did => widest.clamp(*DID_WIDTH.start(), *DID_WIDTH.end()),
                _ => widest,
            }
        };
        let headings = Heading::all_for(self.model).into_iter();
        let mut columns: Vec<_> = headings
            .map(|heading| (heading, width_of(heading)))
            .collect();
        let excess =
            |columns: &[_]| (total_width(columns, 1) + SIGNS_WIDTH).saturating_sub(pen.width);
        let too_wide = excess(&columns);
        for (heading, width) in &mut columns {
            if *heading == Heading::Did {
                *width = width.saturating_sub(too_wide).max(*DID_WIDTH.start());
            }
        }
        for dropped in Heading::DROP_ORDER {
            if excess(&columns) > 0 {
                columns.retain(|&(heading, _)| heading != dropped);
            }
        }
        columns
    }

    pub fn lines(&self, pen: Pen) -> Lines {
        let ViewModel {
            scene, notebook, ..
        } = *self.model;
        let columns = self.columns(pen);
        let has_words = total_width(&columns, 2) + WORDS_WIDTH <= pen.width;
        let spacing = if has_words { 2 } else { 1 };
        let laid_out = |start: Span<'static>, cell: &dyn Fn(Heading) -> (String, Tone)| {
            let mut line = Line::from(start);
            for &(heading, width) in &columns {
                let (text, tone) = cell(heading);
                let text = pen.fitted(&text, width, tone);
                let spare = width.saturating_sub(text.width());
                let before = if heading.is_number() { spare } else { 0 };
                line.extend([gap(before), text, gap(spare - before + spacing)]);
            }
            line
        };
        let line = |row: &HistoryRow| {
            let is_here = row.position == scene.position;
            let cell = |heading: Heading| {
                let tone = match heading.tone(row) {
                    _ if row.position > scene.position => Tone::Faint,
                    Tone::Plain if is_here => Tone::Accent,
                    tone => tone,
                };
                let text = heading.text(row, scene.has_conditions);
                (text.unwrap_or_default(), tone)
            };
            let start = pen.span(if is_here { "▶ " } else { "  " }, Tone::Accent);
            let mut line = laid_out(start, &cell);
            for badge in badges::at(scene, notebook, row.position) {
                line.push_span(if has_words {
                    badge.word(pen)
                } else {
                    badge.sign(pen)
                });
            }
            line
        };
        let unit = if scene.frame.field.is_adic() {
            ""
        } else {
            "in bits"
        };
        let mut lines = vec![
            pen.divider("History", Tone::Strong, unit),
            laid_out(gap(MARGIN), &|heading| {
                (heading.title().into(), Tone::Strong)
            }),
        ];
        lines.extend(self.rows.iter().map(line));
        lines
    }
}

/// Returns the total width of the columns, with the margin.
fn total_width(columns: &[(Heading, usize)], spacing: usize) -> usize {
    let widths = columns.iter().map(|(_, width)| width + spacing);
    MARGIN + widths.sum::<usize>()
}
