//! The rows of a survey, and its summary.

use serde_json::{Value as Json, json};

use super::numbers::{counted, grouped};
use crate::study::survey::{Finding, Quarry, Survey};

impl Quarry {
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
    let guess = if survey.predicts { ",guess" } else { "" };
    format!(
        "m,preperiod,period{guess}{}",
        if survey.hunt.is_some() {
            ",hunt,stall_kind,stall_output,stall_move"
        } else {
            ""
        }
    )
}

/// The kind of a stall, the output that it keeps from coming (counted from 1), and the move at which it is proven.
fn stall(finding: &Finding) -> Option<(&'static str, usize, usize)> {
    match finding.quarry.as_ref()? {
        Quarry::Stalls(catch) => Some((
            catch.kind.name(),
            catch.machine.output().len() + 1,
            catch.outcome.moves.len(),
        )),
        _ => None,
    }
}

pub fn csv_row(survey: &Survey, finding: &Finding) -> String {
    let period = finding.period.map_or(",".into(), |period| {
        format!("{},{}", period.start, period.length)
    });
    let guess = match finding.guess {
        Some(guess) => format!(",{guess}"),
        None if survey.predicts => ",".into(),
        None => String::new(),
    };
    let hunt = survey.hunt.as_ref().map_or_else(String::new, |_| {
        let details = stall(finding).map_or(",,".into(), |(kind, output, at)| {
            format!("{kind},{output},{at}")
        });
        format!(
            ",{},{details}",
            finding.quarry.as_ref().map_or("", Quarry::name)
        )
    });
    format!("{},{period}{guess}{hunt}", finding.m)
}

pub fn json_row(survey: &Survey, finding: &Finding) -> Json {
    let period = finding.period;
    let mut row = json!({"m": finding.m, "preperiod": period.map(|p| p.start), "period": period.map(|p| p.length)});
    if survey.predicts {
        row["guess"] = finding.guess.into();
    }
    if survey.hunt.is_some() {
        row["hunt"] = finding.quarry.as_ref().map(Quarry::name).into();
        row["stall"] = stall(finding)
            .map(|(kind, output, at)| json!({"kind": kind, "proven": true, "output": output, "move": at}))
            .into();
    }
    row
}

pub fn text_row(survey: &Survey, finding: &Finding) -> String {
    let period = match finding.period {
        Some(period) => format!("preperiod {}, period {}", period.start, period.length),
        None => format!("no repeat within {}", counted(survey.max_terms, "term")),
    };
    let guess = survey.predicts.then(|| match finding.guess {
        Some(true) => "guess: repeats".into(),
        Some(false) => "guess: does not repeat".into(),
        None => "no guess".into(),
    });
    let hunt = finding
        .quarry
        .as_ref()
        .zip(survey.hunt.as_ref())
        .map(|(quarry, hunt)| match (quarry, stall(finding)) {
            (_, Some((kind, output, at))) => {
                format!("stalls for certain at output {output} (move {at}, {kind})")
            }
            (Quarry::Never, _) => "never stalls".into(),
            _ => format!("no proven stall within {}", counted(hunt.terms, "output")),
        });
    let columns: Vec<String> = [period]
        .into_iter()
        .chain(guess)
        .chain(hunt)
        .map(|column| format!("{column:<30}"))
        .collect();
    format!("{:>7}  {}", finding.m, columns.join("  ").trim_end())
}

/// The counts for the summary.
#[derive(Clone, Copy, Debug, Default)]
pub struct Totals {
    roots: u64,
    periodic: u64,
    /// By whether a repeat was found, then by whether one was guessed.
    guesses: [[u64; 2]; 2],
    stalls: u64,
    never: u64,
}

impl Totals {
    pub fn add(&mut self, finding: &Finding) {
        self.roots += 1;
        self.periodic += u64::from(finding.period.is_some());
        if let Some(guess) = finding.guess {
            self.guesses[usize::from(finding.period.is_some())][usize::from(guess)] += 1;
        }
        self.stalls += u64::from(matches!(finding.quarry, Some(Quarry::Stalls(_))));
        self.never += u64::from(matches!(finding.quarry, Some(Quarry::Never)));
    }

    pub fn summary(&self, survey: &Survey) -> Vec<String> {
        let mut lines = vec![format!(
            "{}: {} periodic, {} with no repeat within {} ({}).",
            counted(self.roots, "root"),
            grouped(self.periodic),
            grouped(self.roots - self.periodic),
            counted(survey.max_terms, "term"),
            survey.system.title()
        )];
        if self.periodic < self.roots {
            lines.push("A larger --max-terms looks further for a repeat.".into());
        }
        let guessed: u64 = self.guesses.iter().flatten().sum();
        if survey.predicts && guessed < self.roots {
            lines.push(format!(
                "The predictor compares with a real root, so it has no guess for the {} of negative m.",
                counted(self.roots - guessed, "root")
            ));
        }
        if guessed > 0 {
            let [[quiet, false_alarms], [misses, hits]] = self.guesses.map(|row| row.map(grouped));
            lines.push(format!(
                "The predictor is only a guess. Of the periodic roots: hits {hits}, misses {misses}. Of the others it guessed a \
                 repeat for {false_alarms}, and none for {quiet}."
            ));
        }
        if survey.hunt.is_some() {
            let [stalls, never, unknown] = [
                self.stalls,
                self.never,
                self.periodic - self.stalls - self.never,
            ]
            .map(grouped);
            lines.push(format!("On the periodic roots the valuation rule stalls for certain on {stalls}, never on {never}, and {unknown} are open."));
        }
        lines
    }
}
