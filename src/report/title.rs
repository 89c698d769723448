//! A problem in one line, as the person typed it.

use super::numbers::Length;
use super::plain::shortened;
use crate::machine::{Machine, Side};
use crate::notation::{Part, ProblemText};
use crate::system::System;

/// The characters that the expression, and each input, may take.
const EXPRESSION_ROOM: usize = 80;
const INPUT_ROOM: usize = 60;

/// `x/2 with x = sqrt(24)` and `Browkin I, p = 5`: the problem, and its systems.
pub fn headline(text: &ProblemText, machine: &Machine) -> [String; 2] {
    [problem(text, machine), systems(machine)]
}

/// The headline on one line, with the rule.
pub fn problem_title(text: &ProblemText, machine: &Machine) -> String {
    let [problem, systems] = headline(text, machine);
    format!("{problem}  ({systems}; {} rule)", machine.problem().rule())
}

/// `sqrt(24)  (Browkin I, p = 5)`.
pub fn value_title(value: &str, system: &System) -> String {
    format!("{}  ({})", as_typed(value, EXPRESSION_ROOM), system.title())
}

fn as_typed(text: &str, room_in_pane: usize) -> String {
    shortened(text.trim(), Length::current().room_for_typed(room_in_pane))
}

fn problem(text: &ProblemText, machine: &Machine) -> String {
    let typed = |part, room| as_typed(text.get(part), room);
    let mut line = typed(Part::Expression, EXPRESSION_ROOM);
    let mut link = "with";
    for (side, part) in [(Side::X, Part::X), (Side::Y, Part::Y)] {
        if machine.input(side).is_some() {
            line += &format!(" {link} {side} = {}", typed(part, INPUT_ROOM));
            link = "and";
        }
    }
    line
}

fn systems(machine: &Machine) -> String {
    let from = machine.problem().source();
    let into = machine.problem().target();
    if from == into {
        from.title()
    } else {
        format!("{} into {}", from.title(), into.title())
    }
}
