//! `survey`: every core at work, the rows in order, and nothing held but one batch.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

use super::arguments::{Systems, search_length};
use super::{Exit, Failure, Output};
use crate::machine::Rule;
use crate::notation::{Part, read_matrix};
use crate::report::survey::{Totals, csv_header, csv_row, json_row, text_row};
use crate::session::{self, Record};
use crate::study::survey::{Finding, Hunt, Quarry, Survey};
use crate::system::PERIOD_SEARCH;

pub(super) const EXAMPLES: &str = r#"Examples:
  gosper survey --system browkin1 -p 5 --to 10000 --periodic
  gosper survey --system browkin2 -p 5 --to 1000 --predict --format csv
  gosper survey --to 1000 --periodic --hunt "x/2" --save stalls"#;

/// How many values of m each core is given between two printings.
const BATCH: usize = 128;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    #[default]
    Text,
    /// JSON Lines: one object for each root
    #[value(alias = "jsonl")]
    Json,
    Csv,
}

#[derive(Debug, Args)]
pub(super) struct Options {
    #[command(flatten)]
    systems: Systems,
    /// The first m
    #[arg(
        long,
        value_name = "M",
        default_value_t = 2,
        allow_negative_numbers = true
    )]
    from: i64,
    /// The last m
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    to: i64,
    /// How many terms of each root to search for a repeat
    #[arg(long, value_name = "N", default_value_t = PERIOD_SEARCH, value_parser = search_length)]
    max_terms: usize,
    /// Print only the periodic roots
    #[arg(long)]
    periodic: bool,
    /// Add Moore's guess: do the convergents approach a real root of m?
    #[arg(long)]
    predict: bool,
    /// Find where the valuation rule stalls for certain on this expression in x, for each periodic root
    #[arg(long, value_name = "EXPRESSION", allow_hyphen_values = true)]
    hunt: Option<String>,
    /// How many outputs a hunt waits for
    #[arg(long, value_name = "N", default_value_t = 1000, value_parser = search_length, requires = "hunt")]
    terms: usize,
    /// Save each stall in this folder, as a session that opens at the stall
    #[arg(long, value_name = "FOLDER", requires = "hunt", value_hint = clap::ValueHint::DirPath)]
    save: Option<PathBuf>,
    /// Print the CSV header even in a later part (it is left out when --from is above 2, so that parts join with cat)
    #[arg(long)]
    header: bool,
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

impl Options {
    fn survey(&self) -> Result<Survey, Failure> {
        let text = self.systems.text();
        let [system, _] = text
            .systems()
            .map_err(|wrong| Failure::of_problem(&text, wrong))?;
        if system.digits().is_some() {
            return Err(Failure::input(
                "the digits of an irrational root never repeat: survey a system of continued fractions",
            ));
        }
        if self.from > self.to && self.from > 2 {
            return Err(Failure::input(format!(
                "--from {} is after --to {}",
                self.from, self.to
            )));
        }
        let hunt = self.hunt.as_ref().map(|expression| {
            read_matrix(expression)
                .map_err(|error| Failure::notation("--hunt", expression, error))?;
            let problem = text.clone().with(Part::Expression, expression);
            // A prefix stands in for the roots: it has no value that could be at fault.
            let trial = problem
                .clone()
                .with(Part::X, "[...]")
                .with(Part::Rule, Rule::Valuation.name());
            trial
                .read()
                .map_err(|wrong| Failure::input(format!("--hunt: {}", wrong.error)))?;
            Ok::<_, Failure>(Hunt {
                problem,
                terms: self.terms,
            })
        });
        Ok(Survey {
            system,
            max_terms: self.max_terms,
            predicts: self.predict,
            hunt: hunt.transpose()?,
        })
    }

    fn row(&self, survey: &Survey, finding: &Finding) -> String {
        match self.format {
            Format::Text => text_row(survey, finding),
            Format::Json => json_row(survey, finding).to_string(),
            Format::Csv => csv_row(survey, finding),
        }
    }
}

/// Saves a stall. A file that is there already and has other content is someone's work, and is not replaced.
fn save(finding: &Finding, folder: &Path) -> Result<(), Failure> {
    let Some(Quarry::Stalls(catch)) = &finding.quarry else {
        return Ok(());
    };
    let terms = catch
        .machine
        .problem()
        .target()
        .show_all(catch.machine.output());
    let mut record = Record::of_run(
        catch.problem.clone(),
        &catch.outcome.moves,
        terms,
        &catch.outcome.status,
        catch.goal,
    );
    record.notebook.title = format!(
        "{} stalls at √{}",
        catch.problem.get(Part::Expression),
        finding.m
    );
    let path = folder.join(format!("stall-{}.ron", finding.m));
    match session::open(&path) {
        Ok(old) if old.record == record => Ok(()),
        _ if path.exists() => Err(Failure::File(format!(
            "{} exists with other content: give --save another folder",
            path.display()
        ))),
        _ => Ok(session::save(&record, &path)?),
    }
}

pub(super) fn run(options: &Options, output: &mut Output) -> Result<Exit, Failure> {
    let survey = options.survey()?;
    let interrupt = output.interrupt.clone();
    interrupt.watch()?;
    if let Some(folder) = &options.save {
        std::fs::create_dir_all(folder).map_err(|cause| {
            Failure::File(format!(
                "cannot make the folder {}: {cause}",
                folder.display()
            ))
        })?;
    }
    let pool = rayon::ThreadPoolBuilder::new()
        .build()
        .map_err(|cause| Failure::File(format!("cannot start the threads: {cause}")))?;
    let bar = ProgressBar::new(options.to.abs_diff(options.from).saturating_add(1));
    let style =
        ProgressStyle::with_template("{wide_bar} {human_pos} of {human_len}, about {eta} left");
    bar.set_style(style.map_or_else(
        |_| ProgressStyle::default_bar(),
        |style| style.progress_chars("#>-"),
    ));
    if options.format == Format::Csv && (options.header || options.from <= 2) {
        writeln!(output.out, "{}", csv_header(&survey))?;
    }
    // A deep search gets small batches, so that rows still come often.
    let size = pool.current_num_threads()
        * (BATCH * PERIOD_SEARCH / options.max_terms.max(PERIOD_SEARCH)).max(2);
    let (mut remaining, mut totals, mut stopped_at) =
        (options.from..=options.to, Totals::default(), None);
    while !remaining.is_empty() && stopped_at.is_none() {
        let batch: Vec<i64> = remaining.by_ref().take(size).collect();
        let examine = |&m: &i64| {
            if interrupt.signal().is_none() {
                Ok(survey.examine(m))
            } else {
                Err(m)
            }
        };
        let results: Vec<_> =
            pool.install(|| batch.par_iter().with_max_len(1).map(examine).collect());
        stopped_at = results
            .iter()
            .find_map(|result| result.as_ref().err().copied());
        bar.suspend(|| {
            for finding in results
                .iter()
                .map_while(|result| result.as_ref().ok())
                .flatten()
            {
                totals.add(finding);
                if finding.period.is_some() || !options.periodic {
                    output
                        .out
                        .write_all((options.row(&survey, finding) + "\n").as_bytes())?;
                }
                options
                    .save
                    .iter()
                    .try_for_each(|folder| save(finding, folder))?;
            }
            Ok::<_, Failure>(output.out.flush()?)
        })?;
        bar.inc(batch.len() as u64);
    }
    bar.finish_and_clear();
    let resume = stopped_at
        .map(|m| format!("Interrupted. The rows printed are whole; go on with --from {m}."));
    totals
        .summary(&survey)
        .into_iter()
        .chain(resume)
        .for_each(|line| _ = writeln!(io::stderr(), "{line}"));
    Ok(Exit::Done)
}
