//! `run`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::arguments::{Run, within_limit};
use super::console::Console;
use super::printer::Printer;
use super::{Exit, Failure, Output};
use crate::job::Feed;
use crate::machine::{Goal, Machine, Move, Side, Status};
use crate::notation::{Part, ProblemText};
use crate::report::numbers::grouped;
use crate::report::{Conclusion, Summary, problem_title};
use crate::session::{self, MOST_MOVES, Record};
use crate::system::Term;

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

enum News {
    /// The problem has been read.
    Begun {
        title: String,
        unused: Vec<Side>,
    },
    Moved(Move, Option<Term>),
}

/// The work of the job. `guarded` is a file that must be safe to replace before the run is worth starting.
fn compute(
    text: &ProblemText,
    goal: Goal,
    guarded: Option<PathBuf>,
    feed: &Feed<News>,
) -> Result<Conclusion, Failure> {
    let problem = text
        .read()
        .map_err(|wrong| Failure::of_problem(text, wrong))?;
    let mut machine = Machine::new(Arc::new(problem));
    if let Some(path) = guarded {
        check_replaceable(&path)?;
    }
    let is_unused =
        |&side: &Side| machine.input(side).is_none() && !text.get(Part::input(side)).is_empty();
    feed.send(News::Begun {
        title: problem_title(text, &machine),
        unused: Side::BOTH.into_iter().filter(is_unused).collect(),
    });
    let mut sent = 0;
    let attempt = |terms| {
        Ok(machine.run_watched(Goal { terms, ..goal }, |made, runner| {
            let term = runner.output().get(sent).cloned();
            sent = runner.output().len();
            feed.send(News::Moved(made, term));
        })?)
    };
    let outcome = within_limit(goal.terms, attempt, |outcome| {
        outcome.status == Status::Enough
    })?;
    Ok(Conclusion::of(
        &machine,
        outcome.status,
        outcome.settled.as_ref(),
    ))
}

/// A run that is too long for a session is saved as far as one goes, and that is still reported as a failure.
fn save(text: ProblemText, summary: &Summary, goal: Goal, path: &Path) -> Result<(), Failure> {
    let moves = &summary.moves[..summary.moves.len().min(MOST_MOVES)];
    let is_cut = moves.len() < summary.moves.len();
    let record = match summary.conclusion {
        Some(conclusion) if !is_cut => Record::of_run(
            text,
            moves,
            summary.system.show_all(summary.terms),
            &conclusion.status,
            goal,
        ),
        _ => {
            let count = moves
                .iter()
                .filter(|made| !matches!(made, Move::Read(_)))
                .count()
                .min(summary.terms.len());
            let terms = summary.system.show_all(&summary.terms[..count]);
            Record::of_run(
                text,
                moves,
                terms,
                &Status::Enough,
                Goal {
                    terms: count,
                    ..goal
                },
            )
        }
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

pub(super) fn run(options: &Run, output: &mut Output) -> Result<Exit, Failure> {
    let text = options.problem.text();
    let [_, system] = text
        .systems()
        .map_err(|wrong| Failure::of_problem(&text, wrong))?;
    let goal = Goal {
        terms: options.terms,
        patience: options.patience,
        settle: options.settle,
    };
    let guarded = if options.force {
        None
    } else {
        options.save.clone()
    };
    let style = output.style(options.format);
    let mut console = Console::new(output)?;
    console.has_other_use = options.save.is_some();
    console.begin("terms", goal.terms);

    let mut printer = None;
    let mut moves = Vec::new();
    let own_text = text.clone();
    let work = move |feed: &_| compute(&own_text, goal, guarded, feed);
    let conclusion = console.follow(work, |news, console| match news {
        News::Begun { title, unused } => {
            for side in unused {
                console.remark(&format!(
                    "note: the expression has no {side}, so -{side} is not used"
                ));
            }
            printer = Some(Printer::begin(style, title, system.clone(), console));
        }
        News::Moved(made, term) => {
            moves.push(made);
            if let (Some(printer), Some(term)) = (&mut printer, term) {
                printer.push(term, console);
                console.advance();
            }
        }
    })?;

    // Interrupted before the problem was read, there is nothing to save, and the file has not been checked.
    let path = options.save.as_ref().filter(|_| printer.is_some());
    let mut printer = printer.unwrap_or_else(|| {
        Printer::begin(
            style,
            text.get(Part::Expression).into(),
            system,
            &mut console,
        )
    });
    let listed = printer.end_terms(Conclusion::tail(conclusion.as_ref()), &mut console)?;
    let summary = Summary {
        system: printer.system(),
        terms: printer.terms(),
        moves: &moves,
        conclusion: conclusion.as_ref(),
    };
    // The file is written first, so that a closed pipe cannot prevent it, and reported last, so that no term is lost.
    let saved = path.map_or(Ok(()), |path| save(text, &summary, goal, path));
    printer.end(
        || summary.facts(),
        || [listed, summary.blocks()].concat(),
        &mut console,
    )?;
    let printed = console.finish();
    saved?;
    printed?;
    Ok(conclusion.map_or(Exit::Done, |conclusion| Exit::from(&conclusion.status)))
}
