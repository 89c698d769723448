//! The form for a survey.

use std::ops::RangeInclusive;

use super::field::{FormField, Kind, Pick};
use super::problem;
use super::validation::{FormVerdict, Product, ValidForm};
use crate::notation::Part;
use crate::report::Block;
use crate::session::ValueFiles;
use crate::study::survey::{FIRST_M, StallSearch, Survey};
use crate::system::{PERIOD_SEARCH, Search, SystemRange};
use crate::text::{counted, grouped};
use crate::tui::screens::experiment::Findings;
use crate::tui::screens::experiment::survey::{Listed, SurveyPlan, Table};
use crate::tui::widgets::field_values::{FieldValues, FormError};

const FROM: &str = "from";
const TO: &str = "to";
const HUNT: &str = "hunt";
const ROWS: &str = "rows";
pub const DEPTH: &str = "search";

const DEFAULT_TO: i64 = 1000;

/// Limits on memory, which holds every row and all the terms of a root. `gosper survey` goes
/// further.
const MAX_VALUES: u64 = 1_000_000;
const MAX_DEPTH: usize = 1_000_000;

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
        FormField::new(TO, Kind::Text, "The last m").or(DEFAULT_TO),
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

fn integer(values: &FieldValues, name: &str) -> Result<Option<i64>, FormError> {
    let Some(text) = values.non_blank(name) else {
        return Ok(None);
    };
    let digits = text.trim().replace([',', '_'], "").replace('−', "-");
    match digits.parse() {
        Ok(number) => Ok(Some(number)),
        Err(_) => Err(values.error_in(name, "give a whole number of at most 18 digits")),
    }
}

fn range(values: &FieldValues) -> Result<RangeInclusive<i64>, FormError> {
    let from = integer(values, FROM)?.unwrap_or(FIRST_M);
    let to = integer(values, TO)?.unwrap_or(DEFAULT_TO);
    if to < from {
        return Err(values.error_in(TO, format!("the last m is before the first, {from}")));
    }
    if to.abs_diff(from) >= MAX_VALUES {
        let most = grouped(MAX_VALUES);
        let cause = format!("past the limit of {most} values of m; `gosper survey` has none");
        return Err(values.error_in(TO, cause));
    }
    Ok(from..=to)
}

/// Parses a number in the range `allowed`. Returns `None` for a blank field.
pub(super) fn parse_in_range(
    values: &FieldValues,
    name: &str,
    allowed: RangeInclusive<usize>,
) -> Result<Option<usize>, FormError> {
    match integer(values, name)?.map(usize::try_from) {
        None => Ok(None),
        Some(Ok(number)) if allowed.contains(&number) => Ok(Some(number)),
        Some(_) => {
            let (least, most) = (allowed.start(), grouped(allowed.end()));
            Err(values.error_in(
                name,
                format!("give a number from {least} to the limit of {most}"),
            ))
        }
    }
}

fn listed(values: &FieldValues) -> Result<Listed, FormError> {
    let Some(text) = values.non_blank(ROWS) else {
        return Ok(Listed::default());
    };
    let is_named = |listed: &Listed| listed.name().eq_ignore_ascii_case(text.trim());
    match Listed::ALL.into_iter().find(is_named) {
        None => Err(values.error_in(ROWS, "choose periodic, stalls or all")),
        Some(Listed::Stalls) if values.non_blank(HUNT).is_none() => {
            Err(values.error_in(HUNT, "to list stalls, give an expression, such as x/2"))
        }
        Some(listed) => Ok(listed),
    }
}

pub fn validate(values: &FieldValues, files: &mut ValueFiles) -> FormVerdict {
    files.warn_about(values.get(HUNT));
    let range = range(values)?;
    let setting = problem::text_of(values);
    let [system, _] = setting.systems()?;
    Survey::check_system(&system).map_err(|cause| values.error_in(Part::System.name(), cause))?;
    let hunt = |expression| StallSearch::new(setting, expression, StallSearch::USUAL_TERMS);
    let hunt = values.non_blank(HUNT).map(hunt).transpose();
    let survey = Survey {
        system,
        search: Search::Within(
            parse_in_range(values, DEPTH, 1..=MAX_DEPTH)?.unwrap_or(PERIOD_SEARCH),
        ),
        takes_multiples: false,
        predicts: false,
        hunt: hunt.map_err(|error| FormError::at(HUNT, error))?,
    };
    let plan = SurveyPlan {
        survey,
        range,
        listed: listed(values)?,
        values: values.clone(),
    };
    let summary = format!(
        "{}. A repeat is looked for among {} of each.",
        plan.title(),
        counted(plan.survey.search.terms(), "term")
    );
    Ok(ValidForm {
        preview: vec![Block::note(&summary)],
        product: Product::Experiment(Findings::Survey(Box::new(Table::new(plan)))),
    })
}
