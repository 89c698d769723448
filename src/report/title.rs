//! One-line titles for a problem or a value, from the text that the user typed.

use crate::machine::Network;
use crate::notation::{Part, ProblemText};
use crate::system::System;
use crate::text::Length;

/// The characters that the expression, and each input, may take.
const EXPRESSION_ROOM: usize = 80;
pub(super) const INPUT_ROOM: usize = 60;

/// `x/2 with x = sqrt(24)` and `Browkin I, p = 5`: the problem, and its systems.
pub fn headline(text: &ProblemText, network: &Network, length: Length) -> [String; 2] {
    let typed = |part, room| length.fit_typed(text.get(part).trim(), room);
    let mut problem = typed(Part::Expression, EXPRESSION_ROOM);
    let mut link = "with";
    let has_computed = network
        .defined_inputs()
        .iter()
        .any(|input| input.is_computed);
    for (name, part) in Part::INPUTS {
        if (network.reads(name) || has_computed) && !text.get(part).is_empty() {
            problem += &format!(" {link} {name} = {}", typed(part, INPUT_ROOM));
            link = "and";
        }
    }
    [problem, systems(network)]
}

/// The headline on one line, with the rule.
pub fn problem_title(text: &ProblemText, network: &Network, length: Length) -> String {
    let [problem, systems] = headline(text, network, length);
    format!(
        "{problem}  ({systems}; {} rule)",
        network.result().problem().rule()
    )
}

/// `sqrt(24)  (Browkin I, p = 5)`.
pub fn value_title(value: &str, system: &System, length: Length) -> String {
    format!(
        "{}  ({})",
        length.fit_typed(value.trim(), EXPRESSION_ROOM),
        system.title()
    )
}

fn systems(network: &Network) -> String {
    let from = network.result().problem().source();
    let into = network.result().problem().target();
    if from == into {
        from.title()
    } else {
        format!("{} into {}", from.title(), into.title())
    }
}
