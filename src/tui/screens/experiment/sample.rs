//! An experiment on random inputs, whose histogram fills while it is looked at.

use crate::study::sample::{Sample, SampleTally};
use crate::tui::widgets::field_values::Answers;

#[derive(Clone, Debug)]
pub struct Trial {
    pub sample: Sample,
    /// At least 1.
    pub runs: u64,
    pub tally: SampleTally,
    /// What was typed, for the form to start from again.
    pub answers: Answers,
}
