//! `run` and `replay`.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use super::arguments::{Format, Run, within_limit};
use super::{Exit, Failure, Output};
use crate::machine::{Goal, Machine, Outcome, Side, Status};
use crate::notation::{Part, ProblemText};
use crate::report::numbers::counted;
use crate::report::{Block, Summary, Writer, headline, write_trace};
use crate::session::{self, Flaw, Record, Replay, Script, Subject};

fn title(text: &ProblemText, machine: &Machine) -> String {
    let [problem, systems] = headline(text, machine);
    format!("{problem}  ({systems}; {} rule)", machine.problem().rule())
}

/// Stops a save that would drop someone's work.
pub(super) fn check_replaceable(path: &Path, is_forced: bool) -> Result<(), Failure> {
    match session::check_replaceable(path) {
        Some(loss) if !is_forced => {
            Err(Failure::File(format!("{} {loss}: choose another name, or add --force", path.display())))
        }
        _ => Ok(()),
    }
}

pub(super) fn run(options: &Run, output: &mut Output) -> Result<Exit, Failure> {
    let text = options.problem.text();
    let mut machine = Machine::new(Arc::new(text.read().map_err(|wrong| Failure::of_problem(&text, wrong))?));
    for (side, part) in Side::BOTH.into_iter().zip([Part::X, Part::Y]) {
        if machine.input(side).is_none() && !text.get(part).is_empty() {
            _ = writeln!(io::stderr(), "note: the expression has no {side}, so -{side} is not used");
        }
    }
    options.save.iter().try_for_each(|path| check_replaceable(path, options.force))?;
    let goal = Goal { terms: options.terms, patience: options.patience, settle: options.settle };
    let attempt = |terms| Ok(machine.run(Goal { terms, ..goal })?);
    let outcome = within_limit(goal.terms, attempt, |outcome| outcome.status == Status::Enough)?;
    // The file is written first, so that a closed pipe cannot prevent it, and reported last, so that no term is lost.
    let saved = options
        .save
        .iter()
        .try_for_each(|path| session::save(&Record::of_run(text.clone(), &machine, &outcome, goal), path));
    let summary = Summary { machine: &machine, outcome: &outcome };
    let printed = match (options.format, output.dialect(options.format)) {
        (Format::Json, _) => output.json(&summary.json()),
        (_, dialect) => Writer::whole(output.out, dialect, &title(&text, &machine), &summary.blocks()),
    };
    saved?;
    printed?;
    Ok((&outcome.status).into())
}

pub(super) fn replay(path: &Path, format: Format, output: &mut Output) -> Result<Exit, Failure> {
    let opened = session::open(path)?;
    let Record { notebook, subject, .. } = &opened.record;
    let script: Script = match subject {
        Subject::Machine(script) => (**script).clone(),
        Subject::Method(text) => {
            let walkthrough =
                crate::method::walk(text).map_err(|cause| opened.locate(&Flaw::Method(cause.to_string())))?;
            return super::method::print(&walkthrough, notebook, format, output);
        }
    };
    let (mut session, flaw) = Replay::new(script).map_err(|flaw| opened.locate(&flaw))?.finish();
    flaw.map_or(Ok(()), |flaw| Err(opened.locate(&flaw)))?;
    let outcome = Outcome { status: session.status()?, moves: session.timeline.moves().to_vec(), settled: None };
    if format == Format::Json {
        output.json(&Summary { machine: session.machine(), outcome: &outcome }.json())?;
        return Ok((&outcome.status).into());
    }
    let (problem, dialect) = (title(&session.problem, session.machine()), output.dialect(format));
    let mut writer =
        Writer::begin(output.out, dialect, if notebook.title.is_empty() { &problem } else { &notebook.title })?;
    writer.write((!notebook.title.is_empty()).then_some(Block::Text(problem)).as_slice())?;
    write_trace(&mut writer, &mut session.timeline, notebook)?;
    writer.write(&[Block::Heading(format!(
        "Result: {} checked against the record",
        counted(outcome.moves.len(), "move")
    ))])?;
    writer.write(&Summary { machine: session.machine(), outcome: &outcome }.blocks())?;
    writer.end()?;
    Ok((&outcome.status).into())
}
