//! The form for an experiment on random inputs.

use super::field::{FormField, Kind};
use super::problem;
use super::survey::parse_in_range;
use super::validation::{FormVerdict, Product, ValidForm};
use crate::machine::{Goal, PATIENCE};
use crate::notation::Part;
use crate::report::Block;
use crate::session::ValueFiles;
use crate::study::sample::{Sample, SampleTally};
use crate::text::counted;
use crate::tui::screens::experiment::Findings;
use crate::tui::screens::experiment::sample::SampleRun;
use crate::tui::widgets::field_values::FieldValues;

const RUNS: &str = "inputs";
const TERMS: &str = "terms";
const SEED: &str = "seed";

const DEFAULT_RUNS: usize = 1000;
const DEFAULT_TERMS: usize = 100;
const MAX_RUNS: usize = 1_000_000_000;

/// Keeps a run short, since it must fit in a session even if it stalls at its last term.
const MAX_TERMS: usize = 10_000;

pub fn fields() -> Vec<FormField> {
    let field = |part| match part {
        Part::X | Part::Y | Part::Z => problem::field(part).or("random"),
        _ => problem::field(part),
    };
    let mut fields = Vec::from(Part::ALL.map(field));
    fields.extend([
        FormField::new(RUNS, Kind::Text, "How many runs, each on inputs of its own")
            .or(DEFAULT_RUNS),
        FormField::new(TERMS, Kind::Text, "How many terms each run gives").or(DEFAULT_TERMS),
        FormField::new(SEED, Kind::Text, "The same seed gives the same result").or(0),
    ]);
    fields
}

/// Returns the initial texts. They choose the valuation rule, whose waits are the interesting ones.
pub fn example() -> FieldValues {
    let texts = [(Part::Expression, "x/2"), (Part::Rule, "valuation")];
    texts
        .map(|(part, text)| (part.name(), text))
        .into_iter()
        .collect()
}

pub fn validate(values: &FieldValues, files: &mut ValueFiles) -> FormVerdict {
    let resolved = files.spell_inputs(problem::text_of(values));
    let text = resolved.map_err(|(part, cause)| values.error_in(part.name(), cause))?;
    let goal = Goal {
        terms: parse_in_range(values, TERMS, 1..=MAX_TERMS)?.unwrap_or(DEFAULT_TERMS),
        patience: PATIENCE,
        settle: false,
    };
    let seed = parse_in_range(values, SEED, 0..=MAX_RUNS)?.unwrap_or(0);
    let results = SampleRun {
        sample: Sample::new(text, seed as u64, goal)?,
        runs: parse_in_range(values, RUNS, 1..=MAX_RUNS)?.unwrap_or(DEFAULT_RUNS) as u64,
        tally: SampleTally::default(),
        values: values.clone(),
    };
    let summary = format!(
        "{} of {}.",
        counted(results.runs, "run"),
        counted(goal.terms, "term")
    );
    Ok(ValidForm {
        preview: vec![Block::note(&summary)],
        product: Product::Experiment(Findings::Sample(Box::new(results))),
    })
}
