//! What a sheet shows only if there is room, and in which order it gives way.

use ratatui::layout::Size;

use super::sheet::{Audience, Sheet};
use crate::number::Field;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extra {
    /// The banner's lines under its title.
    WayOut,
    Summary,
    /// More of the note than its first line, and then all of it.
    UsualNote,
    WholeNote,
    /// The last move, when there is a banner, and when there are both a banner and the ruler.
    LastBesideBanner,
    LastBesideBoth,
    /// What a network can do without.
    MachinesRule,
    OutputTape,
    /// The sentences on the moves are wrapped rather than cut.
    NextInFull,
    LastInFull,
    /// The digit ruler, in the place of a sentence.
    Ruler,
    /// The count of digits has a line of its own, and not a place on the ruler.
    Conclusion,
    MovesRule,
    /// Blank rows where a picture or a line is absent for a move or two.
    Padding,
    /// The ruler's rule, and the line that points at what is missing.
    RulerRule,
    /// The last move as three fractions.
    Working,
    /// The digits of both rows of the state, and then a line on what cancels.
    Sums,
    Outcomes,
    LargePlane,
    HugePlane,
    LargeFigures,
    /// A blank line between sections.
    Spacing,
    OtherRule,
}

/// From this height on, what the other rule would do follows the moves.
pub const OTHER_RULE_IN_COLUMN: usize = 42;

/// The extras of the main view, the most wanted first, each with the rows from which it is tried.
const FOR_READER: &[(Extra, usize)] = &[
    (Extra::WayOut, 0),
    (Extra::UsualNote, 0),
    (Extra::Summary, 0),
    (Extra::LastBesideBanner, 0),
    (Extra::MachinesRule, 0),
    (Extra::OutputTape, 0),
    (Extra::WholeNote, 0),
    (Extra::NextInFull, 0),
    (Extra::Ruler, 0),
    (Extra::LastBesideBoth, 0),
    (Extra::LastInFull, 0),
    (Extra::Conclusion, 0),
    (Extra::MovesRule, 0),
    (Extra::Working, 26),
    (Extra::RulerRule, 23),
    (Extra::Padding, 23),
    (Extra::LargePlane, 30),
    (Extra::Sums, 30),
    (Extra::Outcomes, 36),
    (Extra::Spacing, 38),
    (Extra::HugePlane, 46),
    (Extra::OtherRule, OTHER_RULE_IN_COLUMN),
];

const FOR_CLASS: &[(Extra, usize)] = &[
    (Extra::UsualNote, 0),
    (Extra::WholeNote, 0),
    (Extra::Summary, 0),
    (Extra::OutputTape, 0),
    (Extra::NextInFull, 0),
    (Extra::Ruler, 0),
    (Extra::WayOut, 0),
    (Extra::Conclusion, 0),
    (Extra::MachinesRule, 0),
    (Extra::RulerRule, 22),
    (Extra::MovesRule, 22),
    (Extra::Padding, 22),
    (Extra::LargeFigures, 31),
    (Extra::LargePlane, 30),
    (Extra::Sums, 38),
    (Extra::Outcomes, 38),
    (Extra::Working, 33),
    (Extra::HugePlane, 46),
    (Extra::Spacing, 46),
];

/// Below this height, a sheet that has rows to spare leaves them blank.
const CALM_BELOW: usize = 24;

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

/// The rows that the sheet would have if it were that of a p-adic continued fraction with one
/// input. It is the same at every move, and so are the extras that are tried.
pub fn comparable_height(sheet: &Sheet, machine_rows: usize) -> usize {
    let scene = sheet.scene;
    let not_needed = match scene.frame.field {
        _ if sheet.usual_height < CALM_BELOW => 0,
        Field::Real => ADIC_ROWS - REAL_ROWS,
        Field::Complex => ADIC_ROWS - COMPLEX_ROWS,
        Field::Adic(_) if scene.has_conditions => 0,
        Field::Adic(_) => CONDITION_ROWS,
    };
    let has_two_inputs = scene.is_network() || scene.frame.tapes.len() > 2;
    let taken = machine_rows + usize::from(has_two_inputs) * SECOND_INPUT_ROWS;
    (sheet.usual_height + not_needed).saturating_sub(taken)
}

impl Extras {
    pub fn has(&self, extra: Extra) -> bool {
        self.0.contains(&extra)
    }

    /// The least wanted give way until the rest fit. Any of them that fits after all comes back,
    /// but never at the cost of the note.
    pub fn choose(audience: Audience, height: usize, fits: impl Fn(&Self) -> bool) -> Self {
        let all = match audience {
            Audience::Reader => FOR_READER,
            Audience::Class => FOR_CLASS,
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
