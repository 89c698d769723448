//! Checks a student's guess at the next move, and explains the answer.

use super::frame::Frame;
use crate::explain::numbers;
use crate::machine::{Machine, Next, Reason, Side};
use crate::system::{System, Term};
use crate::text::{Phrase, phrase};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Guess {
    Read(Side),
    Output(Term),
}

impl Guess {
    fn is_right(&self, next: &Next, into: &System) -> bool {
        match (self, next) {
            (Self::Read(guess), Next::Read(side)) => guess == side,
            // A first digit carries a shift, which the student does not type.
            (Self::Output(guess), Next::Output(term)) => into.show(guess) == into.show(term),
            _ => false,
        }
    }
}

/// Whether a guess was right, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GradedGuess {
    pub is_right: bool,
    pub explanation: Phrase,
}

pub fn mark(guess: &Guess, machine: &Machine, frame: &Frame) -> GradedGuess {
    let into = machine.problem().target();
    let is_right = guess.is_right(&frame.decision.next, into);
    let answer = frame.next_and_why();
    let explanation = match (guess, &frame.decision.next) {
        _ if is_right => phrase!("Right, {answer}.", answer),
        (Guess::Output(guess), Next::Output(_)) => phrase!(
            "Wrong term: it is not {guess}. The rule says {answer}.{origin}",
            guess = numbers::term(into, guess),
            answer,
            origin = origin(frame)
        ),
        (Guess::Output(_), Next::Read(_)) => {
            phrase!(
                "Wrong: the rule is not yet sure of a term. It says {answer}.",
                answer
            )
        }
        (Guess::Read(_), Next::Output(_)) => {
            phrase!(
                "Wrong: there is no need to read. The rule says {answer}.",
                answer
            )
        }
        (Guess::Read(_), Next::Read(_)) => phrase!("Wrong input. The rule says {answer}.", answer),
        _ => phrase!(
            "Wrong: the rule neither reads nor outputs here. It says {answer}.",
            answer
        ),
    };
    GradedGuess {
        is_right,
        explanation,
    }
}

/// Where a p-adic term comes from: the value of γ at the heads, and its digits.
fn origin(frame: &Frame) -> Option<Phrase> {
    let point = match &frame.decision.reason {
        Reason::Count(count) => &count.point,
        Reason::Ball(ball) => &ball.point,
        _ => return None,
    };
    let mut text = phrase!(
        " At the heads $γ$ is {point}",
        point = numbers::fraction(point)
    );
    if let Some(digits) = &frame.knowledge.digits {
        text += phrase!(", so {digits}", digits);
    }
    Some(text)
}
