//! How sentences refer to the machines of a network.

use crate::machine::{Kind, Machine, Name, Network};
use crate::notation::machine_formula;
use crate::text::{Phrase, phrase};

/// Returns a machine's name for use in a sentence: `u`, or `the result`.
pub fn called(machine: Name) -> Phrase {
    match machine {
        Name::RESULT => "the result".into(),
        name => phrase!("{name}", name),
    }
}

pub(super) fn name_of(machine: &Machine) -> Name {
    machine.problem().name()
}

/// `u = x·y`, or `result = u + z`.
pub fn definition(machine: &Machine) -> Phrase {
    let formula = match machine.problem().kind() {
        Kind::Generalised(text) => Phrase::quoted(text.to_string()),
        _ => machine_formula(machine.problem(), '·').into(),
    };
    phrase!("{name} = {formula}", name = name_of(machine), formula)
}

/// Says which machine waits for which, from the result inwards. Returns `None` if none waits.
pub fn chain_of_waits(network: &Network) -> Option<Phrase> {
    let stack = network.stack();
    let (innermost, waiting) = stack.split_last()?;
    if waiting.is_empty() {
        return None;
    }
    let links = waiting.iter().map(|machine| {
        phrase!(
            "{definition} waits for a term of {awaited}",
            definition = definition(machine),
            awaited = machine.awaited()
        )
    });
    Some(phrase!(
        "The {links}. So it is the turn of {definition}, which passes on only certain terms.",
        links = Phrase::joined(links, "; "),
        definition = definition(innermost)
    ))
}
