//! `sample`: runs on random inputs, on every core.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::console::Console;
use super::error::{CliError, Exit};
use super::files::check_replaceable;
use super::limit::{parse_count, parse_term_count};
use super::options::ProblemOptions;
use super::output::{Format, Medium, Output};
use crate::job::UpdateQueue;
use crate::machine::{Goal, PATIENCE};
use crate::report::sample::{longest_wait, sample_blocks, sample_json, sample_title};
use crate::report::{Block, Writer};
use crate::session;
use crate::study::cores::on_all_cores;
use crate::study::sample::{Sample, SampleTally};

#[derive(Debug, Args)]
pub(super) struct SampleOptions {
    #[command(flatten)]
    problem: ProblemOptions,
    /// How many runs to make, each on inputs of its own
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = parse_count)]
    inputs: usize,
    /// The same seed gives the same result
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// How many terms each run gives
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = parse_term_count)]
    terms: usize,
    /// A run is given up after this many reads with no output
    #[arg(long, value_name = "N", default_value_t = PATIENCE, value_parser = parse_count)]
    patience: usize,
    /// Save the run with the longest wait, as a session that opens there
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    save: Option<PathBuf>,
    /// Let --save replace a file that an earlier --save did not write
    #[arg(long, requires = "save")]
    force: bool,
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

pub(super) fn run(options: &SampleOptions, output: &mut Output) -> Result<Exit, CliError> {
    let text = output.files.resolve_problem(options.problem.text())?;
    let goal = Goal {
        terms: options.terms,
        patience: options.patience,
        settle: false,
    };
    let sample = Sample::new(text.clone(), options.seed, goal)
        .map_err(|error| CliError::in_problem(&text, error))?;
    if let Some(path) = &options.save
        && !options.force
    {
        check_replaceable(path)?;
    }
    let medium = output.medium(options.format);
    let mut console = Console::new(output)?;
    console.begin("runs", options.inputs);

    let own = sample.clone();
    let runs = options.inputs as u64;
    let work = move |updates: &UpdateQueue<SampleTally>| {
        on_all_cores(
            0..runs,
            move |run| own.run(run),
            |tally| updates.send(tally),
        );
        Ok(())
    };
    let mut tally = SampleTally::default();
    let is_whole = console
        .run_job(work, |more, console| {
            tally.add(&more);
            console.advance();
        })?
        .is_some();

    // The file is written first, so that a closed pipe cannot prevent it. Its failure is reported
    // last, so that the table is not lost.
    let saved = match &options.save {
        Some(path) => save(&sample, &tally, path),
        None => Ok(()),
    };
    print(&sample, &tally, is_whole, medium, &mut console)?;
    let printed = console.finish();
    saved?;
    printed?;
    Ok(Exit::Done)
}

fn save(sample: &Sample, tally: &SampleTally, path: &Path) -> Result<(), CliError> {
    let Some(record) = tally
        .longest
        .and_then(|longest| longest_wait(sample, longest))
    else {
        return Err(CliError::input(
            "no run made a read, so there is no wait to save",
        ));
    };
    Ok(session::save(&record, path)?)
}

fn print(
    sample: &Sample,
    tally: &SampleTally,
    is_whole: bool,
    medium: Medium,
    console: &mut Console,
) -> io::Result<()> {
    let Medium::Page(page) = medium else {
        let mut object = sample_json(sample, tally);
        object["status"] = if is_whole { "enough" } else { "interrupted" }.into();
        return writeln!(console, "{object}");
    };
    let mut writer = Writer::begin(console, page, sample_title(sample))?;
    if !is_whole {
        writer.write(&[Block::text("Interrupted: these are the first runs.")])?;
    }
    writer.write(&sample_blocks(sample, tally))?;
    writer.end()
}
