//! The experiment screen. `ExperimentResults` holds either a [`survey`] of square roots or a
//! [`sample`] of random inputs, and starts the job that fills it in.

pub mod sample;
pub mod survey;

use crate::job::Alarm;
use crate::study::cores::on_all_cores;
use crate::study::sample::SampleTally;
use crate::study::survey::Finding;
use crate::tui::document::open::Source;
use crate::tui::jobs::background::{Experiment, Results};
use crate::tui::widgets::field_values::Answers;
use crate::tui::widgets::finder::shifted;
use sample::Trial;
use survey::Table;

#[derive(Debug)]
pub enum Findings {
    Survey(Box<Table>),
    Sample(Box<Trial>),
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
            (Self::Sample(trial), Update::Run(tally)) => trial.tally.add(&tally),
            _ => unreachable!("an experiment hears only from its own job"),
        }
    }
}

impl Findings {
    /// Starts the job that fills in these results.
    pub fn start(self, alarm: &Alarm) -> Experiment<Self> {
        match &self {
            Self::Survey(table) => {
                let (survey, range) = (table.plan.survey.clone(), table.plan.range.clone());
                Experiment::start(self, alarm, move |feed| {
                    let tell = |finding| feed.send(Update::Root(finding));
                    on_all_cores(range, |m| survey.examine(m), tell);
                })
            }
            Self::Sample(trial) => {
                let (sample, runs) = (trial.sample.clone(), trial.runs);
                Experiment::start(self, alarm, move |feed| {
                    let tell = |tally| feed.send(Update::Run(tally));
                    on_all_cores(0..runs, |run| sample.run(run), tell);
                })
            }
        }
    }

    /// Returns what Enter opens: the selected row of a survey, or a sample's longest wait.
    pub fn selected(&self) -> Option<Source> {
        match self {
            Self::Survey(table) => table.selected(),
            Self::Sample(trial) => {
                let longest = trial.tally.longest?;
                Some(Source::Wait(Box::new(trial.sample.clone()), longest))
            }
        }
    }

    pub fn has_selection(&self) -> bool {
        match self {
            Self::Survey(table) => !table.rows.is_empty(),
            Self::Sample(trial) => trial.tally.longest.is_some(),
        }
    }

    /// Whether there is a cursor to move.
    pub fn is_list(&self) -> bool {
        matches!(self, Self::Survey(_))
    }

    pub fn shift(&mut self, by: isize) {
        if let Self::Survey(table) = self {
            table.cursor = shifted(table.cursor, by, table.rows.len());
        }
    }

    pub fn answers(&self) -> &Answers {
        match self {
            Self::Survey(table) => &table.plan.answers,
            Self::Sample(trial) => &trial.answers,
        }
    }
}
