//! `run`: the machine's terms, printed as they come.

use std::path::{Path, PathBuf};

use clap::Args;

use super::backpressure::{Backpressure, QueuedRow};
use super::console::Console;
use super::error::{CliError, Exit};
use super::files::check_replaceable;
use super::limit::{parse_count, within_limit};
use super::options::{MoveOutput, ProblemOptions};
use super::output::{Medium, Output};
use super::printer::{Printer, RunLog};
use crate::job::UpdateQueue;
use crate::machine::{Goal, Move, Name, NodeMove, Outcome, PATIENCE, Status};
use crate::notation::{Part, ProblemText};
use crate::report::data::LiveRows;
use crate::report::{Outline, RunOutcome, Summary};
use crate::session::{self, MOST_MOVES, Record, Script, saved_plan};
use crate::system::Term;
use crate::text::{Length, grouped};

#[derive(Debug, Args)]
pub(super) struct RunOptions {
    #[command(flatten)]
    problem: ProblemOptions,
    /// How many terms to give
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = parse_count)]
    terms: usize,
    /// Report an unproven stall after this many reads with no output
    #[arg(long, value_name = "N", default_value_t = PATIENCE, value_parser = parse_count)]
    patience: usize,
    /// At a stall, take the remaining terms from the exact value
    #[arg(long)]
    settle: bool,
    /// Save the run as a session
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    /// Let --save replace a file that an earlier --save did not write
    #[arg(long, requires = "save")]
    force: bool,
    #[command(flatten)]
    output: MoveOutput,
}

struct ParsedProblem {
    outline: Outline,
    start: Script,
    unused: Vec<Name>,
}

enum RunUpdate {
    Started(Box<ParsedProblem>),
    Moved(NodeMove, Option<Term>),
    Row(QueuedRow),
}

/// Runs the machine, sending each move as it is made. Runs in the job. Fails before the first move
/// if saving to `guarded` would lose someone's work.
fn compute(
    text: &ProblemText,
    goal: Goal,
    guarded: Option<PathBuf>,
    medium: Medium,
    length: Length,
    updates: &UpdateQueue<RunUpdate>,
) -> Result<RunOutcome, CliError> {
    let mut network = text
        .read()
        .map_err(|error| CliError::in_problem(text, error))?;
    if let Some(path) = guarded {
        check_replaceable(&path)?;
    }
    let inputs = Part::INPUTS.into_iter();
    let unused = inputs.filter(|&(name, part)| !network.reads(name) && !text.get(part).is_empty());
    updates.send(RunUpdate::Started(Box::new(ParsedProblem {
        outline: Outline::of(text, &network, length),
        start: Script {
            plan: saved_plan(&network),
            ..Script::new(text.clone())
        },
        unused: unused.map(|(name, _)| name).collect(),
    })));
    let mut rows = match medium {
        Medium::Rows(request) => Some(LiveRows::begin(request, &network)),
        Medium::Json | Medium::Page(_) => None,
    };
    let backpressure = Backpressure::default();
    let send_row = |text| updates.send(RunUpdate::Row(backpressure.reserve(text)));
    if let Some(rows) = &rows {
        send_row(rows.opening(&network));
    }
    let mut sent = 0;
    let attempt = |terms| {
        Ok(network.run_watched(Goal { terms, ..goal }, |made, runner| {
            let term = runner.output().get(sent).cloned();
            sent = runner.output().len();
            updates.send(RunUpdate::Moved(made, term));
            if let Some(rows) = &mut rows {
                send_row(rows.after(made, runner));
            }
        })?)
    };
    let has_more = |outcome: &Outcome| outcome.status == Status::Enough;
    let outcome = within_limit(goal.terms, attempt, has_more)?;
    let settled = outcome.settled.as_ref();
    Ok(RunOutcome::of(&network, outcome.status, settled))
}

/// Returns the record of a run's first moves, as if only their terms had been asked for.
fn partial_record(start: Script, summary: &Summary, goal: Goal) -> Record {
    let moves = &summary.moves[..summary.moves.len().min(MOST_MOVES)];
    let outputs = moves
        .iter()
        .filter(|made| made.node == Name::RESULT && !matches!(made.made, Move::Read(_)));
    let count = outputs.count().min(summary.terms.len());
    let terms = summary.system.show_all(&summary.terms[..count]);
    let goal = Goal {
        terms: count,
        ..goal
    };
    Record::of_run(start, moves, terms, &Status::Enough, goal)
}

/// Saves the run. One with too many moves for a session is truncated, and reported as an error.
fn save(start: Script, summary: &Summary, goal: Goal, path: &Path) -> Result<(), CliError> {
    let is_cut = summary.moves.len() > MOST_MOVES;
    let record = match summary.conclusion {
        Some(conclusion) if !is_cut => {
            let terms = summary.system.show_all(summary.terms);
            Record::of_run(start, summary.moves, terms, &conclusion.status, goal)
        }
        _ => partial_record(start, summary, goal),
    };
    session::save(&record, path)?;
    if is_cut {
        return Err(CliError::File(format!(
            "{} has only the first {} of the {} moves: that is the limit for a session",
            path.display(),
            grouped(MOST_MOVES),
            grouped(summary.moves.len())
        )));
    }
    Ok(())
}

pub(super) fn run(options: &RunOptions, output: &mut Output) -> Result<Exit, CliError> {
    let text = output.files.resolve_problem(options.problem.text())?;
    let [_, system] = text
        .systems()
        .map_err(|error| CliError::in_problem(&text, error))?;
    let goal = Goal {
        terms: options.terms,
        patience: options.patience,
        settle: options.settle,
    };
    let medium = options.output.medium(output)?;
    let mut console = Console::new(output)?;
    console.survives_write_error = options.save.is_some();
    console.begin("terms", goal.terms);

    let own_text = text.clone();
    let guarded = options.save.clone().filter(|_| !options.force);
    let length = console.length;
    let work = move |updates: &_| compute(&own_text, goal, guarded, medium, length, updates);
    let mut printer = Printer::new(medium, system);
    let mut log = RunLog::default();
    let mut start = None;
    let conclusion = console.run_job(work, |update, console| match update {
        RunUpdate::Started(parsed) => {
            for name in parsed.unused {
                let note = format!("the expression has no {name}, so -{name} is not used");
                console.print_stderr(&format!("note: {note}"));
            }
            printer.begin(&parsed.outline.title, console);
            log.outline = Some(parsed.outline);
            start = Some(parsed.start);
        }
        RunUpdate::Row(row) => console.print(&row.text),
        RunUpdate::Moved(made, term) => {
            log.moves.push(made);
            if let Some(term) = term {
                printer.push(term, console);
                console.advance();
            }
        }
    })?;

    if log.outline.is_none() {
        printer.begin(text.get(Part::Expression), &mut console);
    }
    let listed = printer.end_terms(RunOutcome::tail(conclusion.as_ref()), &mut console)?;
    let summary = log.summary(&printer, conclusion.as_ref(), length);
    // The file is written first, so that a closed pipe cannot prevent it. Its failure is reported
    // last, so that no term is lost.
    let saved = match (&options.save, start) {
        (Some(path), Some(start)) => save(start, &summary, goal, path),
        // Interrupted before the problem was parsed: nothing to save, and the file is unchecked.
        _ => Ok(()),
    };
    let blocks = || [listed, summary.blocks()].concat();
    printer.end(|| summary.to_json(), blocks, &mut console)?;
    let printed = console.finish();
    saved?;
    printed?;
    Ok(conclusion.map_or(Exit::Done, |conclusion| Exit::from(&conclusion.status)))
}
