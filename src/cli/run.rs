//! `run`: the machine's terms, printed as they come.

use std::path::{Path, PathBuf};

use clap::Args;

use super::console::Console;
use super::limit::{count, within_limit};
use super::options::{MoveOutput, ProblemOptions};
use super::printer::{Medium, Printer};
use super::rows::{CountingRow, Sluice};
use super::{Exit, Failure, Output};
use crate::job::Feed;
use crate::machine::{Goal, Move, Name, NodeMove, Outcome, PATIENCE, Status};
use crate::notation::{Part, ProblemText};
use crate::report::data::{DataRequest, LiveRows};
use crate::report::{Conclusion, Outline, Summary};
use crate::session::{self, MOST_MOVES, Record, Script, saved_plan};
use crate::system::{System, Term};
use crate::text::{Length, grouped};

#[derive(Debug, Args)]
pub(super) struct RunOptions {
    #[command(flatten)]
    problem: ProblemOptions,
    /// How many terms to give
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = count)]
    terms: usize,
    /// Report an unproven stall after this many reads with no output
    #[arg(long, value_name = "N", default_value_t = PATIENCE, value_parser = count)]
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

impl RunOptions {
    fn goal(&self) -> Goal {
        Goal {
            terms: self.terms,
            patience: self.patience,
            settle: self.settle,
        }
    }

    /// A file that must be safe to replace before the run is worth starting.
    fn guarded_file(&self) -> Option<PathBuf> {
        if self.force { None } else { self.save.clone() }
    }
}

/// Stops a save that would drop someone's work.
pub(super) fn check_replaceable(path: &Path) -> Result<(), Failure> {
    match session::check_replaceable(path) {
        Some(loss) => Err(Failure::File(format!(
            "{} {loss}: choose another name, or add --force",
            path.display()
        ))),
        None => Ok(()),
    }
}

/// The problem, once it has been read.
struct Beginning {
    outline: Outline,
    start: Script,
    unused: Vec<Name>,
}

enum RunNews {
    Begun(Box<Beginning>),
    Moved(NodeMove, Option<Term>),
    Row(CountingRow),
}

/// The work of the job, which tells each move as it is made.
fn compute(
    text: &ProblemText,
    goal: Goal,
    guarded: Option<PathBuf>,
    rows: Option<DataRequest>,
    length: Length,
    feed: &Feed<RunNews>,
) -> Result<Conclusion, Failure> {
    let mut network = text
        .read()
        .map_err(|wrong| Failure::of_problem(text, wrong))?;
    if let Some(path) = guarded {
        check_replaceable(&path)?;
    }
    let inputs = Part::INPUTS.into_iter();
    let unused = inputs.filter(|&(name, part)| !network.reads(name) && !text.get(part).is_empty());
    feed.send(RunNews::Begun(Box::new(Beginning {
        outline: Outline::of(text, &network, length),
        start: Script {
            plan: saved_plan(&network),
            ..Script::new(text.clone())
        },
        unused: unused.map(|(name, _)| name).collect(),
    })));
    let mut rows = rows.map(|request| LiveRows::begin(request, &network));
    let sluice = Sluice::default();
    let send_row = |text| feed.send(RunNews::Row(sluice.admit(text)));
    if let Some(rows) = &rows {
        send_row(rows.opening(&network));
    }
    let mut sent = 0;
    let attempt = |terms| {
        Ok(network.run_watched(Goal { terms, ..goal }, |made, runner| {
            let term = runner.output().get(sent).cloned();
            sent = runner.output().len();
            feed.send(RunNews::Moved(made, term));
            if let Some(rows) = &mut rows {
                send_row(rows.after(made, runner));
            }
        })?)
    };
    let has_more = |outcome: &Outcome| outcome.status == Status::Enough;
    let outcome = within_limit(goal.terms, attempt, has_more)?;
    Ok(Conclusion::of(
        &network,
        outcome.status,
        outcome.settled.as_ref(),
    ))
}

/// The record of a run's first moves, as if their terms were all that was asked for.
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

/// A run that is too long for a session is saved as far as one goes, and reported as a failure.
fn save(start: Script, summary: &Summary, goal: Goal, path: &Path) -> Result<(), Failure> {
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
        return Err(Failure::File(format!(
            "{} has only the first {} of the {} moves: that is the limit for a session",
            path.display(),
            grouped(MOST_MOVES),
            grouped(summary.moves.len())
        )));
    }
    Ok(())
}

/// What the job has told so far.
struct RunListener {
    medium: Medium,
    system: System,
    /// These three are absent until the problem has been read.
    printer: Option<Printer>,
    outline: Option<Outline>,
    start: Option<Script>,
    moves: Vec<NodeMove>,
}

impl RunListener {
    fn begin(&self, title: String, console: &mut Console) -> Printer {
        Printer::begin(self.medium, title, self.system.clone(), console)
    }

    fn hear(&mut self, news: RunNews, console: &mut Console) {
        match news {
            RunNews::Begun(beginning) => {
                let Beginning {
                    outline,
                    start,
                    unused,
                } = *beginning;
                for name in unused {
                    let note = format!("the expression has no {name}, so -{name} is not used");
                    console.remark(&format!("note: {note}"));
                }
                self.printer = Some(self.begin(outline.title.clone(), console));
                self.outline = Some(outline);
                self.start = Some(start);
            }
            RunNews::Row(row) => console.print(&row.text),
            RunNews::Moved(made, term) => {
                self.moves.push(made);
                if let (Some(printer), Some(term)) = (&mut self.printer, term) {
                    printer.push(term, console);
                    console.advance();
                }
            }
        }
    }
}

pub(super) fn run(options: &RunOptions, output: &mut Output) -> Result<Exit, Failure> {
    let text = output.files.problem(options.problem.text())?;
    let [_, system] = text
        .systems()
        .map_err(|wrong| Failure::of_problem(&text, wrong))?;
    let goal = options.goal();
    let mut listener = RunListener {
        medium: options.output.medium(output)?,
        system,
        printer: None,
        outline: None,
        start: None,
        moves: Vec::new(),
    };
    let mut console = Console::new(output)?;
    console.has_other_use = options.save.is_some();
    console.begin("terms", goal.terms);

    let own_text = text.clone();
    let guarded = options.guarded_file();
    let rows = listener.medium.rows();
    let length = console.length;
    let work = move |feed: &_| compute(&own_text, goal, guarded, rows, length, feed);
    let conclusion = console.follow(work, |news, console| listener.hear(news, console))?;

    let mut printer = match listener.printer.take() {
        Some(printer) => printer,
        None => listener.begin(text.get(Part::Expression).into(), &mut console),
    };
    let listed = printer.end_terms(Conclusion::tail(conclusion.as_ref()), &mut console)?;
    let summary = Summary {
        system: printer.system(),
        terms: printer.terms(),
        moves: &listener.moves,
        outline: listener.outline.as_ref(),
        conclusion: conclusion.as_ref(),
        length,
    };
    // The file is written first, so that a closed pipe cannot prevent it. Its failure is reported
    // last, so that no term is lost.
    let saved = match (&options.save, listener.start.take()) {
        (Some(path), Some(start)) => save(start, &summary, goal, path),
        // If the problem has not been read, there is nothing to save, and the file is unchecked.
        _ => Ok(()),
    };
    let blocks = || [listed, summary.blocks()].concat();
    printer.end(|| summary.facts(), blocks, &mut console)?;
    let printed = console.finish();
    saved?;
    printed?;
    Ok(conclusion.map_or(Exit::Done, |conclusion| Exit::from(&conclusion.status)))
}
