//! An experiment on random inputs, whose histogram fills while it is looked at.

use crate::study::sample::{Sample, SampleTally};
use crate::tui::document::open::Source;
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

impl Trial {
    /// The run with the longest wait so far.
    pub fn selected(&self) -> Option<Source> {
        Some(Source::Wait(
            Box::new(self.sample.clone()),
            self.tally.longest?,
        ))
    }
}
