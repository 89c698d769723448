//! The experiment screen. `ExperimentResults` holds either a [`survey`] of square roots or a
//! [`sample`] of random inputs, and starts the job that fills it in.

pub mod sample;
pub mod survey;

use crate::job::Waker;
use crate::study::cores::on_all_cores;
use crate::study::sample::SampleTally;
use crate::study::survey::Finding;
use crate::tui::document::open::Source;
use crate::tui::jobs::background::{Experiment, Results};
use crate::tui::widgets::field_values::FieldValues;
use crate::tui::widgets::finder::shift_clamped;
use sample::SampleRun;
use survey::Table;

#[derive(Debug)]
pub enum Findings {
    Survey(Box<Table>),
    Sample(Box<SampleRun>),
}

pub enum Update {
    /// The finding for the next m, or `None` if the survey skips that m.
    Root(Option<Finding>),
    Run(SampleTally),
}

impl Results for Findings {
    type Update = Update;

    fn add(&mut self, update: Update) {
        match (self, update) {
            (Self::Survey(table), Update::Root(finding)) => table.add(finding),
            (Self::Sample(results), Update::Run(tally)) => results.tally.add(&tally),
            _ => unreachable!("an experiment hears only from its own job"),
        }
    }
}

impl Findings {
    /// Starts the job that fills in these results.
    pub fn start(self, waker: &Waker) -> Experiment<Self> {
        match &self {
            Self::Survey(table) => {
                let (survey, range) = (table.plan.survey.clone(), table.plan.range.clone());
                Experiment::start(self, waker, move |feed| {
                    let send = |finding| feed.send(Update::Root(finding));
                    on_all_cores(range, |m| survey.examine(m), send);
                })
            }
            Self::Sample(results) => {
                let (sample, runs) = (results.sample.clone(), results.runs);
                Experiment::start(self, waker, move |feed| {
                    let send = |tally| feed.send(Update::Run(tally));
                    on_all_cores(0..runs, |run| sample.run(run), send);
                })
            }
        }
    }

    /// Returns what Enter opens: the selected row of a survey, or a sample's longest wait.
    pub fn selected(&self) -> Option<Source> {
        match self {
            Self::Survey(table) => table.selected(),
            Self::Sample(results) => {
                let longest = results.tally.longest?;
                Some(Source::Wait(Box::new(results.sample.clone()), longest))
            }
        }
    }

    pub fn has_selection(&self) -> bool {
        match self {
            Self::Survey(table) => !table.rows.is_empty(),
            Self::Sample(results) => results.tally.longest.is_some(),
        }
    }

    /// Whether there is a cursor to move.
    pub fn is_list(&self) -> bool {
        matches!(self, Self::Survey(_))
    }

    pub fn shift(&mut self, by: isize) {
        if let Self::Survey(table) = self {
            table.cursor = shift_clamped(table.cursor, by, table.rows.len());
        }
    }

    pub fn values(&self) -> &FieldValues {
        match self {
            Self::Survey(table) => &table.plan.values,
            Self::Sample(results) => &results.values,
        }
    }
}
