//! Why an expansion is not periodic, in words.

use crate::explain::numbers;
use crate::system::{Expansion, Obstacle, Search, System, Verdict};
use crate::text::{Phrase, phrase};
use crate::value::Value;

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

/// Returns the reason in full. `noun` is the system's word for a term, such as "digit".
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

/// The row of an expansion's table at which both real images are negative, ruling out a period.
pub struct ClosingRow {
    pub index: usize,
    /// The end of the proof, which names the complete quotient of that row.
    pub sentence: Phrase,
}

/// Returns `None` unless the signs of the real images prove that the expansion is not periodic.
pub fn closing_row(value: &Value, system: &System) -> Option<ClosingRow> {
    if !system.has_no_negative_term() {
        return None;
    }
    let mut expansion = Expansion::new(value.clone(), system.clone()).ok()?;
    let verdict = expansion.verdict(Search::Within(1));
    let Verdict::NotPeriodic(Obstacle::NegativeImages { index }) = verdict else {
        return None;
    };
    let sentence = phrase!(
        "The proof closes at $n = {index}$: with either real sign of its root, {quotient} is \
         negative. So the expansion is not periodic.",
        index,
        quotient = numbers::value(&expansion.remainder(index)?, system.field())
    );
    Some(ClosingRow { index, sentence })
}
