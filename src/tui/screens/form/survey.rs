//! The form for a survey.

use std::ops::RangeInclusive;

use super::field::{FormField, Kind, Pick};
use super::problem;
use super::verdict::{FormVerdict, Product, Ready};
use crate::notation::Part;
use crate::report::Block;
use crate::session::ValueFiles;
use crate::study::survey::{FIRST_M, Hunt, Survey};
use crate::system::{PERIOD_SEARCH, Search, SystemRange};
use crate::text::{counted, grouped};
use crate::tui::screens::experiment::Findings;
use crate::tui::screens::experiment::survey::{Listed, SurveyPlan, Table};
use crate::tui::widgets::field_values::{Answers, Objection};

const FROM: &str = "from";
const TO: &str = "to";
const HUNT: &str = "hunt";
const ROWS: &str = "rows";
pub const DEPTH: &str = "search";

const USUAL_TO: i64 = 1000;

/// Limits on memory, which holds every row and all the terms of a root. `gosper survey` goes
/// further.
const MOST_VALUES: u64 = 1_000_000;
const DEEPEST_SEARCH: usize = 1_000_000;

pub fn fields() -> Vec<FormField> {
    let pick = |listed: Listed| Pick {
        name: listed.name(),
        about: listed.about(),
    };
    let rows = Kind::OneOf(Listed::ALL.map(pick).into());
    let hunt = "An expression in x, such as x/2. The valuation rule is run on it for each periodic \
        root, to find where it stalls for certain";
    vec![
        FormField::new(FROM, Kind::Text, "The first m, which may be negative").or(FIRST_M),
        FormField::new(TO, Kind::Text, "The last m").or(USUAL_TO),
        FormField::new(HUNT, Kind::Text, hunt).or("no hunt for stalls"),
        FormField {
            kind: Kind::System(SystemRange::Fractions),
            ..problem::field(Part::System)
        },
        FormField {
            advice: "A prime",
            ..problem::field(Part::Base)
        },
        FormField::new(DEPTH, Kind::Text, "How many terms to search for a repeat")
            .or(PERIOD_SEARCH),
        FormField::new(ROWS, rows, "Which roots to list").or(Listed::default().name()),
    ]
}

fn integer(answers: &Answers, name: &str) -> Result<Option<i64>, Objection> {
    let Some(text) = answers.given(name) else {
        return Ok(None);
    };
    let digits = text.trim().replace([',', '_'], "").replace('−', "-");
    match digits.parse() {
        Ok(number) => Ok(Some(number)),
        Err(_) => Err(answers.blame(name, "give a whole number of at most 18 digits")),
    }
}

fn range(answers: &Answers) -> Result<RangeInclusive<i64>, Objection> {
    let from = integer(answers, FROM)?.unwrap_or(FIRST_M);
    let to = integer(answers, TO)?.unwrap_or(USUAL_TO);
    if to < from {
        return Err(answers.blame(TO, format!("the last m is before the first, {from}")));
    }
    if to.abs_diff(from) >= MOST_VALUES {
        let most = grouped(MOST_VALUES);
        let cause = format!("past the limit of {most} values of m; `gosper survey` has none");
        return Err(answers.blame(TO, cause));
    }
    Ok(from..=to)
}

/// Parses a number in the range `allowed`. Returns `None` for a blank field.
pub(super) fn number_within(
    answers: &Answers,
    name: &str,
    allowed: RangeInclusive<usize>,
) -> Result<Option<usize>, Objection> {
    match integer(answers, name)?.map(usize::try_from) {
        None => Ok(None),
        Some(Ok(number)) if allowed.contains(&number) => Ok(Some(number)),
        Some(_) => {
            let (least, most) = (allowed.start(), grouped(allowed.end()));
            Err(answers.blame(
                name,
                format!("give a number from {least} to the limit of {most}"),
            ))
        }
    }
}

fn listed(answers: &Answers) -> Result<Listed, Objection> {
    let Some(text) = answers.given(ROWS) else {
        return Ok(Listed::default());
    };
    let is_named = |listed: &Listed| listed.name().eq_ignore_ascii_case(text.trim());
    match Listed::ALL.into_iter().find(is_named) {
        None => Err(answers.blame(ROWS, "choose periodic, stalls or all")),
        Some(Listed::Stalls) if answers.given(HUNT).is_none() => {
            Err(answers.blame(HUNT, "to list stalls, give an expression, such as x/2"))
        }
        Some(listed) => Ok(listed),
    }
}

pub fn judge(answers: &Answers, files: &mut ValueFiles) -> FormVerdict {
    files.warn_about(answers.get(HUNT));
    let range = range(answers)?;
    let setting = problem::text_of(answers);
    let [system, _] = setting.systems()?;
    Survey::check_system(&system).map_err(|cause| answers.blame(Part::System.name(), cause))?;
    let hunt = |expression| Hunt::new(setting, expression, Hunt::USUAL_TERMS);
    let hunt = answers.given(HUNT).map(hunt).transpose();
    let survey = Survey {
        system,
        search: Search::Within(
            number_within(answers, DEPTH, 1..=DEEPEST_SEARCH)?.unwrap_or(PERIOD_SEARCH),
        ),
        takes_multiples: false,
        predicts: false,
        hunt: hunt.map_err(|error| Objection::at(HUNT, error))?,
    };
    let plan = SurveyPlan {
        survey,
        range,
        listed: listed(answers)?,
        answers: answers.clone(),
    };
    let summary = format!(
        "{}. A repeat is looked for among {} of each.",
        plan.title(),
        counted(plan.survey.search.terms(), "term")
    );
    Ok(Ready {
        preview: vec![Block::Note(summary)],
        product: Product::Experiment(Findings::Survey(Box::new(Table::new(plan)))),
    })
}
