//! The form for an experiment on random inputs.

use super::field::{FormField, Kind};
use super::problem;
use super::survey::number_within;
use super::verdict::{FormVerdict, Product, Ready};
use crate::machine::{Goal, PATIENCE};
use crate::notation::Part;
use crate::report::Block;
use crate::session::ValueFiles;
use crate::study::sample::{Sample, SampleTally};
use crate::text::counted;
use crate::tui::screens::experiment::Findings;
use crate::tui::screens::experiment::sample::Trial;
use crate::tui::widgets::field_values::Answers;

const RUNS: &str = "inputs";
const TERMS: &str = "terms";
const SEED: &str = "seed";

const USUAL_RUNS: usize = 1000;
const USUAL_TERMS: usize = 100;
const MOST_RUNS: usize = 1_000_000_000;

/// Keeps a run short, since it must fit in a session even if it stalls at its last term.
const MOST_TERMS: usize = 10_000;

pub fn fields() -> Vec<FormField> {
    let field = |part| match part {
        Part::X | Part::Y | Part::Z => problem::field(part).or("random"),
        _ => problem::field(part),
    };
    let mut fields = Vec::from(Part::ALL.map(field));
    fields.extend([
        FormField::new(RUNS, Kind::Text, "How many runs, each on inputs of its own").or(USUAL_RUNS),
        FormField::new(TERMS, Kind::Text, "How many terms each run gives").or(USUAL_TERMS),
        FormField::new(SEED, Kind::Text, "The same seed gives the same result").or(0),
    ]);
    fields
}

/// Returns the initial texts. They choose the valuation rule, whose waits are the interesting ones.
pub fn example() -> Answers {
    let texts = [(Part::Expression, "x/2"), (Part::Rule, "valuation")];
    texts
        .map(|(part, text)| (part.name(), text))
        .into_iter()
        .collect()
}

pub fn judge(answers: &Answers, files: &mut ValueFiles) -> FormVerdict {
    let spelt = files.spell_inputs(problem::text_of(answers));
    let text = spelt.map_err(|(part, cause)| answers.blame(part.name(), cause))?;
    let goal = Goal {
        terms: number_within(answers, TERMS, 1..=MOST_TERMS)?.unwrap_or(USUAL_TERMS),
        patience: PATIENCE,
        settle: false,
    };
    let seed = number_within(answers, SEED, 0..=MOST_RUNS)?.unwrap_or(0);
    let trial = Trial {
        sample: Sample::new(text, seed as u64, goal)?,
        runs: number_within(answers, RUNS, 1..=MOST_RUNS)?.unwrap_or(USUAL_RUNS) as u64,
        tally: SampleTally::default(),
        answers: answers.clone(),
    };
    let summary = format!(
        "{} of {}.",
        counted(trial.runs, "run"),
        counted(goal.terms, "term")
    );
    Ok(Ready {
        preview: vec![Block::Note(summary)],
        product: Product::Experiment(Findings::Sample(Box::new(trial))),
    })
}
