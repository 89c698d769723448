//! Why an expansion is not periodic, in words.

use super::numbers;
use super::text::{Phrase, phrase};
use crate::number::Value;
use crate::system::{Expansion, Obstacle, Search, System, Verdict};

/// A few words, for a row of a survey.
pub fn obstacle_in_brief(obstacle: Obstacle) -> String {
    match obstacle {
        Obstacle::Finite => "finite".into(),
        Obstacle::Irrational => "irrational".into(),
        Obstacle::HighDegree => "degree above 2".into(),
        Obstacle::NoRealImage => "no real image".into(),
        Obstacle::NegativeImages { index } => format!("negative from {index} on"),
    }
}

/// The reason in full. `noun` is what a term is called.
pub fn obstacle_clause(obstacle: Obstacle, noun: &str) -> Phrase {
    match obstacle {
        Obstacle::Finite => "it is finite".into(),
        Obstacle::Irrational => {
            phrase!("the value is irrational, so its {noun}s never repeat", noun)
        }
        Obstacle::HighDegree => {
            "a periodic value has degree at most 2, and this one has not".into()
        }
        Obstacle::NoRealImage => phrase!(
            "no term is negative, so a periodic value would have real images, and here $D < 0$"
        ),
        Obstacle::NegativeImages { index } => phrase!(
            "both real images of complete quotient {index} are negative. No term is, so they stay \
             negative, while those of a purely periodic quotient have opposite signs",
            index
        ),
    }
}

/// The index of the complete quotient at which a proof by signs closes, if there is such a proof.
pub fn closing_index(value: &Value, system: &System) -> Option<usize> {
    if !system.has_no_negative_term() {
        return None;
    }
    let mut expansion = Expansion::new(value.clone(), system.clone()).ok()?;
    match expansion.verdict(Search::Within(1)) {
        Verdict::NotPeriodic(Obstacle::NegativeImages { index }) => Some(index),
        _ => None,
    }
}

/// Names that quotient, for a table.
pub fn closing_row(value: &Value, system: &System) -> Option<Phrase> {
    let index = closing_index(value, system)?;
    let mut expansion = Expansion::new(value.clone(), system.clone()).ok()?;
    Some(phrase!(
        "The proof closes at $n = {index}$: with either real sign of its root, {quotient} is \
         negative. So the expansion is not periodic.",
        index,
        quotient = numbers::value(&expansion.remainder(index)?, system.field())
    ))
}
