//! The optional parts of the main view and the slide, and their priority when rows are short.

use ratatui::layout::Size;

use super::model::{ViewMode, ViewModel};
use crate::number::Field;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extra {
    /// The lines under an alert's title: its best way out, and its summary.
    Remedy,
    Summary,
    /// The first few lines of the note, and all of them.
    UsualNote,
    WholeNote,
    /// Blank rows under a short text of a lesson.
    PaddedNote,
    /// The last move's sentence while an alert is shown, and while the ruler is shown too.
    LastWithAlert,
    LastWithAlertAndRuler,
    /// In a network: the title of the machines, and the output tape, which the tree also shows.
    MachinesTitle,
    OutputTape,
    /// The sentence on the last move is wrapped rather than cut.
    LastInFull,
    /// The digit ruler, instead of one line of digits.
    Ruler,
    /// The count of digits on a line of its own, instead of beside the ruler.
    Conclusion,
    MovesTitle,
    /// The numbers of N and D under a rule that ignores them. The title has their verdicts.
    QuietConditions,
    /// Blank rows where a picture or a line is absent for a move or two.
    Padding,
    /// The ruler's title, and the line that points at the missing digits.
    RulerTitle,
    /// The last move as three fractions.
    Working,
    /// The digits of both rows of the state, and then a line on what cancels.
    Sums,
    Outcomes,
    LargePlane,
    HugePlane,
    /// A blank line between sections.
    Spacing,
}

/// The main view's extras by falling priority, each with the least height at which it is tried.
const FOR_MAIN_VIEW: &[(Extra, usize)] = &[
    (Extra::Remedy, 0),
    (Extra::UsualNote, 0),
    (Extra::Summary, 0),
    (Extra::LastWithAlert, 0),
    (Extra::MachinesTitle, 0),
    (Extra::OutputTape, 0),
    (Extra::WholeNote, 0),
    (Extra::Ruler, 0),
    (Extra::LastWithAlertAndRuler, 0),
    (Extra::LastInFull, 0),
    (Extra::Conclusion, 0),
    (Extra::PaddedNote, 0),
    (Extra::MovesTitle, 0),
    (Extra::QuietConditions, 26),
    (Extra::Working, 26),
    (Extra::RulerTitle, 23),
    (Extra::Padding, 23),
    (Extra::LargePlane, 30),
    (Extra::Sums, 30),
    (Extra::Outcomes, 36),
    (Extra::Spacing, 38),
    (Extra::HugePlane, 46),
];

/// The extras of the slide, in the same form.
const FOR_SLIDE: &[(Extra, usize)] = &[
    (Extra::UsualNote, 0),
    (Extra::WholeNote, 0),
    (Extra::Summary, 0),
    (Extra::OutputTape, 0),
    (Extra::Ruler, 0),
    (Extra::Remedy, 0),
    (Extra::Conclusion, 0),
    (Extra::PaddedNote, 0),
    (Extra::MachinesTitle, 0),
    (Extra::RulerTitle, 22),
    (Extra::MovesTitle, 22),
    (Extra::Padding, 22),
    (Extra::LargePlane, 30),
    (Extra::HugePlane, 46),
    (Extra::Spacing, 0),
];

/// Below this height, rows that a field does not need stay blank instead of going to extras.
const USE_SPARE_ROWS_FROM: usize = 24;

/// The rows that N and D take: a statement for each, and their sums digit by digit.
const CONDITION_ROWS: usize = 2 + 4;

/// The rows for what is known of γ. In Q_p: the conditions, a title and a conclusion, and a ruler
/// with its title, pointer and outcomes. In R: a title, two statements and the number line. In C:
/// the large plane.
const ADIC_ROWS: usize = CONDITION_ROWS + 2 + 8;
const REAL_ROWS: usize = 3 + NUMBER_LINE_ROWS;
const COMPLEX_ROWS: usize = LARGE_PLANE.height as usize;

pub const NUMBER_LINE_ROWS: usize = 3;
pub const PLANE: Size = Size::new(22, 9);
pub const LARGE_PLANE: Size = Size::new(32, 14);
pub const HUGE_PLANE: Size = Size::new(52, 22);

/// A second input has a row on the tapes, and one on the ruler.
const SECOND_INPUT_ROWS: usize = 2;

/// The extras that are shown, the most wanted first.
#[derive(Clone, Debug)]
pub struct Extras(Vec<Extra>);

/// Returns the height to compare with the thresholds above, which assume a p-adic continued
/// fraction with one input. It is the same at every move, so the same extras are tried.
pub fn comparable_height(model: &ViewModel, machine_rows: usize) -> usize {
    let scene = model.scene;
    let not_needed = match scene.frame.field {
        _ if model.usual_height < USE_SPARE_ROWS_FROM => 0,
        Field::Real => ADIC_ROWS - REAL_ROWS,
        Field::Complex => ADIC_ROWS - COMPLEX_ROWS,
        Field::Adic(_) if scene.has_conditions => 0,
        Field::Adic(_) => CONDITION_ROWS,
    };
    let has_two_inputs = scene.is_network() || scene.frame.tapes.len() > 2;
    let taken = machine_rows + usize::from(has_two_inputs) * SECOND_INPUT_ROWS;
    (model.usual_height + not_needed).saturating_sub(taken)
}

impl Extras {
    pub fn has(&self, extra: Extra) -> bool {
        self.0.contains(&extra)
    }

    /// Drops extras, lowest priority first, until `fits` holds. Then restores any that fit after
    /// all, unless the note has been cut.
    pub fn choose(mode: ViewMode, height: usize, fits: impl Fn(&Self) -> bool) -> Self {
        let all = match mode {
            ViewMode::Main => FOR_MAIN_VIEW,
            ViewMode::Slide => FOR_SLIDE,
        };
        let tried = all.iter().filter(|&&(_, least)| least <= height);
        let mut chosen = Self(tried.map(|&(extra, _)| extra).collect());
        let mut dropped = Vec::new();
        while !fits(&chosen)
            && let Some(extra) = chosen.0.pop()
        {
            dropped.push(extra);
        }
        if !chosen.has(Extra::WholeNote) {
            return chosen;
        }
        // The one that was dropped last is known not to fit.
        for extra in dropped.into_iter().rev().skip(1) {
            chosen.0.push(extra);
            if !fits(&chosen) {
                chosen.0.pop();
            }
        }
        chosen
    }
}
