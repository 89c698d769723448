//! The settings and the running tally of an experiment on random inputs.

use crate::study::sample::{Sample, SampleTally};
use crate::tui::widgets::field_values::FieldValues;

#[derive(Clone, Debug)]
pub struct SampleRun {
    pub sample: Sample,
    /// At least 1.
    pub runs: u64,
    pub tally: SampleTally,
    /// The texts of the form, kept for editing the experiment.
    pub values: FieldValues,
}
