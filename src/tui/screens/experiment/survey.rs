//! The settings and the rows so far of a survey of square roots.

use std::ops::RangeInclusive;

use crate::method::{self, table_of};
use crate::report::survey::{Totals, stall_record};
use crate::study::survey::{Finding, SearchOutcome, Survey};
use crate::tui::document::open::Source;
use crate::tui::widgets::field_values::FieldValues;

/// The fewest terms with which a root opens as a table. A longer period gets more.
const MIN_TERMS: usize = 20;

/// Which roots get a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Listed {
    #[default]
    Periodic,
    Stalls,
    All,
}

impl Listed {
    pub const ALL: [Self; 3] = [Self::Periodic, Self::Stalls, Self::All];

    pub fn name(self) -> &'static str {
        match self {
            Self::Periodic => "periodic",
            Self::Stalls => "stalls",
            Self::All => "all",
        }
    }

    pub fn about(self) -> &'static str {
        match self {
            Self::Periodic => "the roots whose expansion is shown to repeat",
            Self::Stalls => "those on which the hunt proves a stall",
            Self::All => "every root",
        }
    }

    fn has(self, finding: &Finding) -> bool {
        match self {
            Self::Periodic => finding.is_periodic(),
            Self::Stalls => matches!(finding.outcome, Some(SearchOutcome::Stalls(_))),
            Self::All => true,
        }
    }
}

#[derive(Clone, Debug)]
pub struct SurveyPlan {
    pub survey: Survey,
    /// Not empty.
    pub range: RangeInclusive<i64>,
    pub listed: Listed,
    /// The texts of the form, kept for editing the experiment.
    pub values: FieldValues,
}

impl SurveyPlan {
    pub fn title(&self) -> String {
        format!(
            "√m for m from {} to {} ({})",
            self.range.start(),
            self.range.end(),
            self.survey.system.title()
        )
    }

    /// Returns the number of values of m.
    pub fn count(&self) -> u64 {
        self.range.end().abs_diff(*self.range.start()) + 1
    }
}

#[derive(Debug)]
pub struct Table {
    pub plan: SurveyPlan,
    pub rows: Vec<Finding>,
    pub totals: Totals,
    /// How many values of m are done.
    pub examined: u64,
    pub cursor: usize,
}

impl Table {
    pub fn new(plan: SurveyPlan) -> Self {
        Self {
            plan,
            rows: Vec::new(),
            totals: Totals::default(),
            examined: 0,
            cursor: 0,
        }
    }

    /// Adds the finding for the next m, which is `None` if the survey skips that m.
    pub fn add(&mut self, update: Option<Finding>) {
        self.examined += 1;
        let Some(finding) = update else { return };
        self.totals.add(&finding);
        if self.plan.listed.has(&finding) {
            self.rows.push(finding);
        }
    }

    /// Returns the selected root's run up to its stall, or else its expansion up to the first
    /// repeat.
    pub fn selected(&self) -> Option<Source> {
        let finding = self.rows.get(self.cursor)?;
        if let Some(SearchOutcome::Stalls(found)) = &finding.outcome {
            return Some(Source::Run(Box::new(stall_record(found, finding.m))));
        }
        let to_repeat = finding.period().map_or(0, |period| period.end() + 1);
        Some(Source::Method(table_of(
            &format!("sqrt({})", finding.m),
            &self.plan.survey.system,
            to_repeat.clamp(MIN_TERMS, method::MOST_TERMS),
        )))
    }
}
