//! The report of `gosper survey`: a row for each square root as text, CSV or JSON, and the totals.

use serde_json::{Value as Json, json};

use super::data::cell;
use super::verdict::obstacle_in_brief;
use crate::notation::Part;
use crate::session::{Record, Script};
use crate::study::survey::{Finding, FoundStall, SearchOutcome, Survey};
use crate::system::Verdict;
use crate::text::{counted, grouped};

impl SearchOutcome {
    fn name(&self) -> &'static str {
        match self {
            Self::Stalls(_) => "stalls",
            Self::Never => "never",
            Self::Unknown => "unknown",
        }
    }
}

/// The names of the columns of [`csv_row`].
pub fn csv_header(survey: &Survey) -> String {
    let mut header = String::from("m,preperiod,period");
    if survey.predicts {
        header += ",guess";
    }
    if survey.hunt.is_some() {
        header += ",hunt,stall_kind,stall_output,stall_move";
    }
    header += ",periodic,p";
    header
}

/// A stall that the survey has proven.
#[derive(Clone, Copy)]
struct ProvenStall {
    kind: &'static str,
    /// The number of the output that never comes, counted from 1.
    output: usize,
    /// The move at which the stall is proven.
    position: usize,
}

impl ProvenStall {
    fn of(finding: &Finding) -> Option<Self> {
        let Some(SearchOutcome::Stalls(found)) = &finding.outcome else {
            return None;
        };
        Some(Self {
            kind: found.kind.name(),
            output: found.machine.output().len() + 1,
            position: found.outcome.moves.len(),
        })
    }
}

pub fn csv_row(survey: &Survey, finding: &Finding) -> String {
    let mut row = vec![finding.m.to_string()];
    row.push(cell(finding.period().map(|period| period.start)));
    row.push(cell(finding.period().map(|period| period.length)));
    if survey.predicts {
        row.push(cell(finding.guess));
    }
    if survey.hunt.is_some() {
        let stall = ProvenStall::of(finding);
        row.push(cell(finding.outcome.as_ref().map(SearchOutcome::name)));
        row.push(cell(stall.map(|stall| stall.kind)));
        row.push(cell(stall.map(|stall| stall.output)));
        row.push(cell(stall.map(|stall| stall.position)));
    }
    row.push(cell(finding.verdict.is_periodic()));
    row.push(cell(survey.system.base()));
    row.join(",")
}

pub fn json_row(survey: &Survey, finding: &Finding) -> Json {
    let mut row = json!({
        "m": finding.m,
        "preperiod": finding.period().map(|period| period.start),
        "period": finding.period().map(|period| period.length),
        "periodic": finding.verdict.is_periodic(),
        "p": survey.system.base().map(|base| base.p),
    });
    if survey.predicts {
        row["guess"] = finding.guess.into();
    }
    if survey.hunt.is_some() {
        row["hunt"] = finding.outcome.as_ref().map(SearchOutcome::name).into();
        row["stall"] = match ProvenStall::of(finding) {
            Some(stall) => json!({
                "kind": stall.kind,
                "proven": true,
                "output": stall.output,
                "move": stall.position,
            }),
            None => Json::Null,
        };
    }
    row
}

/// Returns the cells of a root's row as text.
pub fn text_columns(survey: &Survey, finding: &Finding) -> Vec<String> {
    let searched = counted(survey.search.terms(), "term");
    let mut columns = vec![match finding.verdict {
        Verdict::Periodic(period) => {
            format!("preperiod {}, period {}", period.start, period.length)
        }
        Verdict::PeriodicFurtherOn => format!("periodic, past {searched}"),
        Verdict::NotPeriodic(obstacle) => format!("not periodic: {}", obstacle_in_brief(obstacle)),
        Verdict::Unknown => format!("no repeat within {searched}"),
    }];
    if survey.predicts {
        columns.push(match finding.guess {
            Some(true) => "guess: repeats".into(),
            Some(false) => "guess: does not repeat".into(),
            None => "no guess".into(),
        });
    }
    columns.extend(hunt_column(survey, finding));
    columns
}

pub fn text_row(survey: &Survey, finding: &Finding) -> String {
    let mut row = format!("{:>7}", finding.m);
    for column in text_columns(survey, finding) {
        row += &format!("  {column:<30}");
    }
    row.trim_end().into()
}

fn hunt_column(survey: &Survey, finding: &Finding) -> Option<String> {
    let outputs = counted(survey.hunt.as_ref()?.terms, "output");
    Some(
        match (finding.outcome.as_ref()?, ProvenStall::of(finding)) {
            (_, Some(stall)) => format!(
                "stalls for certain at output {} (move {}, {})",
                stall.output, stall.position, stall.kind
            ),
            (SearchOutcome::Never, None) => "never stalls".into(),
            (_, None) => format!("no proven stall within {outputs}"),
        },
    )
}

/// Returns a session that opens at the stall found for √m.
pub fn stall_record(found: &FoundStall, m: i64) -> Record {
    let machine = &found.machine;
    let mut record = Record::of_run(
        Script::new(found.problem.clone()),
        &found.outcome.moves,
        machine.problem().target().show_all(machine.output()),
        &found.outcome.status,
        found.goal,
    );
    record.notebook.title = format!("{} stalls at √{m}", found.problem.get(Part::Expression));
    record
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Totals {
    roots: u64,
    periodic: u64,
    /// The roots proven not periodic.
    not_periodic: u64,
    /// Periodic roots for which a repeat was guessed, and for which none was.
    hits: u64,
    misses: u64,
    /// The other roots for which a repeat was guessed, and for which none was.
    false_alarms: u64,
    true_negatives: u64,
    stalls: u64,
    never: u64,
}

impl Totals {
    pub fn add(&mut self, finding: &Finding) {
        self.roots += 1;
        self.periodic += u64::from(finding.is_periodic());
        self.not_periodic += u64::from(finding.verdict.is_periodic() == Some(false));
        match (finding.is_periodic(), finding.guess) {
            (true, Some(true)) => self.hits += 1,
            (true, Some(false)) => self.misses += 1,
            (false, Some(true)) => self.false_alarms += 1,
            (false, Some(false)) => self.true_negatives += 1,
            (_, None) => {}
        }
        match finding.outcome {
            Some(SearchOutcome::Stalls(_)) => self.stalls += 1,
            Some(SearchOutcome::Never) => self.never += 1,
            Some(SearchOutcome::Unknown) | None => {}
        }
    }

    /// Returns the closing lines. `depth` names the flag or form field that limits the search.
    pub fn summary(&self, survey: &Survey, depth: &str) -> Vec<String> {
        let unknown = self.roots - self.periodic - self.not_periodic;
        let mut counts = vec![format!("{} periodic", grouped(self.periodic))];
        if self.not_periodic > 0 {
            counts.push(format!(
                "{} proven not periodic",
                grouped(self.not_periodic)
            ));
        }
        if unknown > 0 || self.not_periodic == 0 {
            let searched = counted(survey.search.terms(), "term");
            counts.push(format!(
                "{} with no repeat within {searched}",
                grouped(unknown)
            ));
        }
        let roots = counted(self.roots, "root");
        let mut lines = vec![format!(
            "{roots}: {} ({}).",
            counts.join(", "),
            survey.system.title()
        )];
        if unknown > 0 {
            lines.push(format!("A larger {depth} looks further for a repeat."));
        }
        if survey.predicts {
            lines.extend(self.about_guesses());
        }
        if survey.hunt.is_some() {
            lines.push(format!(
                "On the periodic roots the valuation rule stalls for certain on {}, never on {}, \
                 and {} are open.",
                grouped(self.stalls),
                grouped(self.never),
                grouped(self.periodic - self.stalls - self.never)
            ));
        }
        lines
    }

    fn about_guesses(&self) -> Vec<String> {
        let mut lines = Vec::new();
        let guessed = self.hits + self.misses + self.false_alarms + self.true_negatives;
        if guessed < self.roots {
            lines.push(format!(
                "The predictor compares with a real root, so it has no guess for the {} of \
                 negative m.",
                counted(self.roots - guessed, "root")
            ));
        }
        if guessed > 0 {
            lines.push(format!(
                "The predictor is only a guess. Of the periodic roots: hits {}, misses {}. Of the \
                 others it guessed a repeat for {}, and none for {}.",
                grouped(self.hits),
                grouped(self.misses),
                grouped(self.false_alarms),
                grouped(self.true_negatives)
            ));
        }
        lines
    }
}
