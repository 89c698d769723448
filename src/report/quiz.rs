//! Marking a student's prediction of the next move.

use super::{Frame, numbers};
use crate::machine::{Machine, Next, Reason, Side};
use crate::system::Term;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Guess {
    Read(Side),
    Output(Term),
}

/// Whether a guess was right, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Marked {
    pub is_right: bool,
    pub explanation: String,
}

/// Where the term comes from: the value of γ at the heads, and its digits.
fn source(frame: &Frame) -> String {
    let point = match &frame.decision.reason {
        Reason::Count(count) => &count.point,
        Reason::Ball(ball) => &ball.point,
        _ => return String::new(),
    };
    let digits = frame
        .knowledge
        .digits
        .as_ref()
        .map_or_else(String::new, |digits| format!(", so {digits}"));
    format!(" At the heads γ is {}{digits}", numbers::fraction(point))
}

pub fn mark(guess: &Guess, machine: &Machine, frame: &Frame) -> Marked {
    let (Frame { next, why, .. }, into) = (frame, machine.problem().target());
    let (is_right, explanation) = match (guess, &frame.decision.next) {
        (Guess::Read(guess), Next::Read(side)) if guess == side => {
            (true, format!("Right, {next}: {why}."))
        }
        // A first digit carries a shift, which the student does not type.
        (Guess::Output(guess), Next::Output(term)) if into.show(guess) == into.show(term) => {
            (true, format!("Right, {next}: {why}."))
        }
        (Guess::Output(guess), Next::Output(_)) => (
            false,
            format!(
                "Wrong term: not {}, but {next}: {why}.{}",
                numbers::term(into, guess),
                source(frame)
            ),
        ),
        (Guess::Output(_), Next::Read(_)) => (
            false,
            format!("Wrong: the rule is not yet sure of a term. It says {next}: {why}."),
        ),
        (Guess::Read(_), Next::Output(_)) => (
            false,
            format!("Wrong: there is no need to read. The rule says {next}: {why}."),
        ),
        (Guess::Read(_), Next::Read(_)) => {
            (false, format!("Wrong input. The rule says {next}: {why}."))
        }
        _ => (
            false,
            format!("Wrong: the rule neither reads nor outputs here. It says {next}: {why}."),
        ),
    };
    Marked {
        is_right,
        explanation,
    }
}
