//! Draws the panes of `report/position/panes.rs` as a column of lines, with the chosen extras.

use std::ops::Range;

use ratatui::layout::Size;
use ratatui::text::Line;

use super::extras::{Extra, Extras, HUGE_PLANE, LARGE_PLANE, NUMBER_LINE_ROWS, PLANE};
use super::machines::{self, Tree};
use super::model::ViewModel;
use super::text::{Lines, Pen};
use super::{conditions, page, picture, ruler, state, tapes, working};
use crate::machine::Rule;
use crate::report::{
    Alert, Content, DigitTable, Emphasis, Pane, Plane, StateView, Statement, Tape, Working,
};
use crate::text::plain::sentence;
use crate::text::{Math, Phrase};
use crate::tui::keys::{Action, View, key_for};
use crate::tui::theme::Tone;

/// The columns that the state keeps beside a larger plane.
const BESIDE_PLANE: u16 = 44;

/// The rows of the title, N, D and the conclusion.
const CONDITIONS_ROWS: usize = 4;

/// The drawn panes, with the places of the clickable machines and of the complex plane.
#[derive(Debug, Default)]
pub struct Column {
    pub lines: Lines,
    /// The lines that are machines of the tree.
    pub machines: Range<usize>,
    /// The complex plane, which stands at the right, with its first line and its size.
    pub plane: Option<(usize, Size, Plane)>,
}

/// Draws the panes with one choice of extras. The layout tries several, to find one that fits.
pub struct Sections<'a> {
    pub model: &'a ViewModel<'a>,
    pub pen: Pen,
    pub extras: &'a Extras,
    pub tree: Option<&'a Tree<'a>>,
}

/// Whether a pane makes room for the complex plane at its right.
fn is_beside_plane(pane: &Pane) -> bool {
    matches!(
        pane.content,
        Content::State { .. } | Content::Conditions { .. } | Content::Plane(_)
    )
}

/// Whether a pane follows the one before it with no blank line between them.
fn continues(before: &Pane, pane: &Pane) -> bool {
    matches!(
        (&before.content, &pane.content),
        (Content::Conditions { .. }, Content::NumberLine(_))
            | (Content::LastMove { .. }, Content::NextMove(_))
    )
}

/// Draws a pane's title line, ending in the pane's aside or else in `right`.
fn title(pen: Pen, pane: &Pane, right: &str) -> Line<'static> {
    let tone = match pane.emphasis {
        Emphasis::Plain => Tone::Strong,
        Emphasis::Quiet => Tone::Plain,
        Emphasis::Good => Tone::Good,
        Emphasis::Warning => Tone::Warning,
        Emphasis::Alert(severity) => Tone::of_alert(severity),
    };
    let right = pane.aside.as_ref().map_or(right.into(), Phrase::to_string);
    pen.divider(&pane.title.to_string(), tone, &right)
}

impl Sections<'_> {
    fn has(&self, extra: Extra) -> bool {
        self.extras.has(extra)
    }

    fn contents(&self) -> impl Iterator<Item = &Content> {
        self.model.panes.iter().map(|pane| &pane.content)
    }

    pub fn column(&self) -> Column {
        let mut column = Column::default();
        let lines = &mut column.lines;
        lines.extend(self.model.is_slide().then(|| self.problem()));
        if let Some(tree) = self.tree {
            // A tree that scrolls always has its title, which says which rows are shown.
            if self.has(Extra::MachinesTitle) || !tree.is_whole() {
                lines.push(tree.divider(self.pen));
            }
            column.machines = lines.len()..lines.len() + tree.rows().len();
        }
        for run in self
            .model
            .panes
            .chunk_by(|a, b| is_beside_plane(a) == is_beside_plane(b))
        {
            let Some((size, plane)) = run.last().and_then(|pane| self.plane(pane)) else {
                lines.extend(self.stacked(self.pen, run));
                continue;
            };
            column.plane = plane.map(|plane| (lines.len(), size, plane.clone()));
            let pen = self
                .pen
                .with_width(self.pen.width - usize::from(size.width) - 1);
            let mut beside = self.stacked(pen, run);
            beside.resize(beside.len().max(size.height.into()), Line::default());
            lines.extend(self.spaced(beside));
        }
        column
    }

    fn spaced(&self, mut lines: Lines) -> Lines {
        if self.has(Extra::Spacing) && !lines.is_empty() {
            lines.push(Line::default());
        }
        lines
    }

    fn stacked(&self, pen: Pen, panes: &[Pane]) -> Lines {
        let section = |panes: &[Pane]| {
            let mut lines: Lines = panes.iter().flat_map(|pane| self.pane(pen, pane)).collect();
            let is_moves = matches!(
                panes[0].content,
                Content::LastMove { .. } | Content::NextMove(_)
            );
            if is_moves && self.has(Extra::MovesTitle) && !lines.is_empty() {
                lines.insert(0, pen.divider("Moves", Tone::Strong, ""));
            }
            self.spaced(lines)
        };
        panes.chunk_by(continues).flat_map(section).collect()
    }

    fn pane(&self, pen: Pen, pane: &Pane) -> Lines {
        match &pane.content {
            Content::Machines { .. } => self.tree.map_or(Vec::new(), |tree| tree.lines(pen)),
            Content::Tapes(tapes) => self.tapes(pane, tapes),
            Content::State { state, remainders } => {
                self.state(pen, pane, state, remainders.as_deref())
            }
            Content::Conditions { statements, digits } => {
                self.conditions(pen, pane, statements, digits.as_ref())
            }
            Content::Digits { .. } if self.ruler().is_none() => Vec::new(),
            Content::Digits { table, sums } => self.ruler_with_conclusion().unwrap_or_else(|| {
                let rule = self.has(Extra::RulerTitle).then(|| title(pen, pane, ""));
                let tables = ruler::lines(pen, table, sums.as_deref(), self.extras);
                rule.into_iter().chain(tables).collect()
            }),
            Content::NumberLine(Some(line)) => picture::number_line(pen, line),
            Content::NumberLine(None) if self.has(Extra::Padding) => {
                vec![Line::default(); NUMBER_LINE_ROWS]
            }
            // The plane is drawn on a canvas, for which `column` leaves room.
            Content::NumberLine(None) | Content::Plane(_) => Vec::new(),
            Content::LastMove { sentence, working } => self.last_move(sentence, working.as_deref()),
            Content::NextMove(next) => self.next_move(&next.to_string()),
            Content::Discs(discs) => picture::discs(pen, discs),
            Content::Count(lines) => {
                let text = Phrase::joined(lines, " ").to_string();
                [vec![title(pen, pane, "")], pen.wrapped(&text, Tone::Plain)].concat()
            }
            Content::Alert(alert) => self.alert(pane, alert),
        }
    }

    /// Draws the slide's line for the problem. It has the system and the rule too if the notebook's
    /// title has displaced them from the header.
    fn problem(&self) -> Line<'static> {
        let scene = self.model.scene;
        if self.model.notebook.title.is_empty() {
            return self.pen.divider(&scene.problem, Tone::Strong, "");
        }
        let setting = format!("{}, {} rule", scene.systems, scene.frame.rule);
        self.pen.divider(&scene.problem, Tone::Strong, &setting)
    }

    fn tapes(&self, pane: &Pane, tapes: &[Tape]) -> Lines {
        let Self { pen, model, .. } = *self;
        let room = pen.width - pen.measure(&pane.title.to_string()) - 9;
        let right = match &model.scene.frame.stack {
            // A lesson's text has the title.
            _ if model.notebook.steps.is_lesson() && !model.is_slide() => Some(String::new()),
            _ if !model.is_slide() => Some(
                pen.fitted(&model.notebook.title, room, Tone::Plain)
                    .content
                    .into(),
            ),
            stack => stack
                .as_ref()
                .map(|stack| machines::in_brief(pen, stack, room)),
        };
        let mut lines = Vec::from_iter(right.map(|right| title(pen, pane, &right)));
        lines.extend(tapes.iter().map(|tape| tapes::line(pen, tape)));
        // The tree has the output too.
        if self.tree.is_some() && !self.has(Extra::OutputTape) {
            lines.pop();
        }
        lines
    }

    /// If `pane` is the complex plane and takes room, returns its size and its picture.
    fn plane<'a>(&self, pane: &'a Pane) -> Option<(Size, Option<&'a Plane>)> {
        let Content::Plane(plane) = &pane.content else {
            return None;
        };
        let larger = [
            (Extra::HugePlane, HUGE_PLANE),
            (Extra::LargePlane, LARGE_PLANE),
        ];
        let fitting = larger.into_iter().find(|&(extra, size)| {
            self.has(extra) && usize::from(size.width + BESIDE_PLANE) <= self.pen.width
        });
        let size = fitting.map_or(PLANE, |(_, size)| size);
        (plane.is_some() || self.has(Extra::Padding)).then_some((size, plane.as_ref()))
    }

    fn state(
        &self,
        pen: Pen,
        pane: &Pane,
        state: &StateView,
        remainders: Option<&[Math]>,
    ) -> Lines {
        [
            vec![title(pen, pane, "")],
            state::lines(pen, state, remainders),
        ]
        .concat()
    }

    /// The table of digits, if it is shown.
    fn ruler(&self) -> Option<&DigitTable> {
        self.contents().find_map(|content| match content {
            Content::Digits { table, .. } if self.has(Extra::Ruler) || !table.marked.is_empty() => {
                Some(table)
            }
            _ => None,
        })
    }

    /// Draws the ruler with the count of digits as γ's remark, unless the count has its own line.
    fn ruler_with_conclusion(&self) -> Option<Lines> {
        let conclusion = self.contents().find_map(|content| match content {
            Content::Conditions {
                statements,
                digits: Some(_),
            } => statements.last().filter(|line| !line.is_marked),
            _ => None,
        })?;
        let mut table = self
            .ruler()
            .filter(|_| !self.has(Extra::Conclusion))?
            .clone();
        table.rows.last_mut()?.remark = conclusion.text.clone();
        ruler::with_remarks(self.pen, &table, false)
    }

    fn conditions(
        &self,
        pen: Pen,
        pane: &Pane,
        statements: &[Statement],
        digits: Option<&Math>,
    ) -> Lines {
        let mut lines = vec![title(pen, pane, "")];
        let has_quiet_ones = self.has(Extra::QuietConditions);
        let mut shown = statements.to_vec();
        shown.retain(|line| has_quiet_ones || !line.is_quiet);
        if self.ruler_with_conclusion().is_some() {
            shown.pop();
            lines.extend(conditions::lines(pen, &shown));
            return lines;
        }
        lines.extend(conditions::lines(pen, &shown));
        if let (Some(digits), None) = (digits, self.ruler()) {
            conditions::add_digits(pen, digits, &mut lines);
        }
        if self.has(Extra::Padding) && self.model.scene.has_conditions {
            let is_quiet = self.model.scene.frame.rule != Rule::Valuation;
            let rows = CONDITIONS_ROWS - if is_quiet && !has_quiet_ones { 2 } else { 0 };
            lines.resize(lines.len().max(rows), Line::default());
        }
        lines
    }

    fn has_alert(&self) -> bool {
        self.contents()
            .any(|content| matches!(content, Content::Alert(_)))
    }

    fn last_move(&self, sentence: &Phrase, working: Option<&Working>) -> Lines {
        let has_sentence = match (self.has_alert(), self.ruler().is_some()) {
            (false, _) => true,
            (true, false) => self.has(Extra::LastWithAlert),
            (true, true) => self.has(Extra::LastWithAlertAndRuler),
        };
        let mut lines = Lines::new();
        if has_sentence {
            let (pen, text) = (self.pen, sentence.to_string());
            let label = pen.span(" last: ", Tone::Accent);
            lines = if self.has(Extra::LastInFull) {
                pen.labelled(label, &text, Tone::Plain)
            } else {
                let text = pen.fitted(&text, pen.width - label.width(), Tone::Plain);
                vec![Line::from(vec![label, text])]
            };
        }
        if let Some(working) = working.filter(|_| self.has(Extra::Working)) {
            lines.extend(working::lines(self.pen, working));
        }
        lines
    }

    /// Draws the next move. Its reason is never cut.
    fn next_move(&self, next: &str) -> Lines {
        let pen = self.pen;
        match self.model.is_slide() {
            false => pen.labelled(pen.span(" next: ", Tone::Accent), next, Tone::Strong),
            // A slide has only one sentence, and an alert takes its place.
            true if self.has_alert() => Vec::new(),
            true => pen.wrapped(&sentence(format!("next, {next}")), Tone::Strong),
        }
    }

    /// Draws an alert with its best way out. Only a slide or a network may drop some lines.
    fn alert(&self, pane: &Pane, alert: &Alert) -> Lines {
        let pen = self.pen;
        let is_whole = self.tree.is_none() && !self.model.is_slide();
        let why = format!("{}: why", key_for(Action::Show(View::Why)));
        let mut lines = vec![title(pen, pane, &why)];
        if is_whole || self.has(Extra::Summary) {
            lines.extend(pen.wrapped(&alert.summary.to_string(), Tone::Plain));
        }
        if let Some(way) = alert.ways.first()
            && !self.model.is_on_path
            && (is_whole || self.has(Extra::Remedy))
        {
            lines.extend(pen.wrapped(&page::way_out(way), Tone::Strong));
        }
        lines
    }
}
