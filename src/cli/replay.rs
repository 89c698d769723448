//! `replay`: checks the moves of a saved session, and then describes them.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::backpressure::{Backpressure, QueuedRow};
use super::console::Console;
use super::error::{CliError, Exit};
use super::method::print;
use super::options::{MoveOutput, OutputKind};
use super::output::{Medium, Output};
use super::printer::{Printer, RunLog};
use super::web;
use crate::job::UpdateQueue;
use crate::machine::NodeMove;
use crate::method;
use crate::notation::Part;
use crate::report::data::{DataRequest, history_rows};
use crate::report::handout::{self, Detail, worksheet};
use crate::report::lesson::{check_of_method, check_steps};
use crate::report::{Block, Outline, PageFormat, RunOutcome, Writer};
use crate::session::{self, Notebook, Opened, Replay, ReplayError, Script, Session, Subject};
use crate::system::Term;
use crate::text::Length;

#[derive(Debug, Args)]
pub(super) struct ReplayOptions {
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// The line to follow, if not the one that the session was saved on; the first is 0
    #[arg(long, value_name = "N")]
    branch: Option<usize>,
    #[command(flatten)]
    output: MoveOutput,
}

enum ReplayUpdate {
    /// The problem has been parsed.
    Started(Outline),
    Checked(NodeMove, Option<Term>),
}

/// Replays and checks every move, sending each as it passes. Runs in the job.
fn check(
    opened: &Opened,
    script: Script,
    length: Length,
    updates: &UpdateQueue<ReplayUpdate>,
) -> Result<(Session, RunOutcome), CliError> {
    let replay = Replay::new(script).map_err(|error| opened.locate(&error))?;
    let start = replay.session();
    let outline = Outline::of(&start.problem, start.network(), length);
    updates.send(ReplayUpdate::Started(outline));
    let mut sent_moves = 0;
    let mut sent_terms = 0;
    let (mut session, error) = replay.finish_watched(|history| {
        if let Some(&made) = history.moves.get(sent_moves) {
            let term = history.output.get(sent_terms).cloned();
            updates.send(ReplayUpdate::Checked(made, term));
            sent_moves += 1;
            sent_terms = history.output.len();
        }
    });
    if let Some(error) = error {
        return Err(opened.locate(&error).into());
    }
    check_steps(&opened.record.notebook.steps, &mut session.timeline)
        .map_err(|error| opened.locate(&error))?;
    let status = session.status()?;
    let conclusion = RunOutcome::of(session.network(), status, None);
    Ok((session, conclusion))
}

/// Prints the handout after its title. Returns whether it got to the end without an interruption.
fn write_handout(
    mut session: Session,
    notebook: Notebook,
    format: PageFormat,
    detail: Detail,
    listed: Vec<Block>,
    console: &mut Console,
) -> Result<bool, CliError> {
    console.begin("describing moves", session.timeline.len() + 1);
    let work = move |updates: &UpdateQueue<Vec<Block>>| {
        let send = |blocks| {
            updates.send(blocks);
            Ok(())
        };
        Ok(handout::body(
            &mut session,
            &notebook,
            detail,
            format.length,
            listed,
            send,
        )?)
    };
    let ended = console.run_job(work, |blocks, console| {
        // Writing to the console only fills its buffer, and cannot fail.
        _ = Writer::resume(console, format).write(&blocks);
        console.advance();
    })?;
    Ok(ended.is_some())
}

fn write_rows(
    session: Session,
    request: DataRequest,
    console: &mut Console,
) -> Result<(), CliError> {
    console.begin("rows", session.timeline.len() + 1);
    let work = move |updates: &UpdateQueue<QueuedRow>| {
        let backpressure = Backpressure::default();
        let send = |text| {
            updates.send(backpressure.reserve(text));
            Ok(())
        };
        Ok(history_rows(&session.timeline, request, send)?)
    };
    console.run_job(work, |row, console| {
        console.print(&row.text);
        console.advance();
    })?;
    Ok(())
}

fn replay_script(
    opened: Opened,
    script: Script,
    medium: Medium,
    detail: Detail,
    console: &mut Console,
) -> Result<Exit, CliError> {
    let [_, system] = script
        .problem
        .systems()
        .map_err(|error| opened.locate(&error.into()))?;
    let notebook = opened.record.notebook.clone();
    // The expression stands in for the problem's title until the problem has been parsed.
    let mut problem = script.problem.get(Part::Expression).to_string();
    console.begin("checking moves", script.moves.len());
    let length = console.length;
    let work = move |updates: &_| check(&opened, script, length, updates);
    let mut printer = Printer::new(medium, system);
    let mut log = RunLog::default();
    let checked = console.run_job(work, |update, console| match update {
        ReplayUpdate::Started(outline) => {
            problem = outline.title.clone();
            log.outline = Some(outline);
            printer.begin(handout::title(&notebook, &problem), console);
        }
        ReplayUpdate::Checked(made, term) => {
            log.moves.push(made);
            console.advance();
            if let Some(term) = term {
                printer.push(term, console);
            }
        }
    })?;
    let (session, conclusion) = checked.unzip();

    if log.outline.is_none() {
        printer.begin(handout::title(&notebook, &problem), console);
    }
    let listed = printer.end_terms(RunOutcome::tail(conclusion.as_ref()), console)?;
    let exit = conclusion
        .as_ref()
        .map_or(Exit::Done, |found| Exit::from(&found.status));
    let mut before_result = Vec::from_iter(handout::subtitle(&notebook, &problem));
    match (medium, session) {
        (Medium::Page(format), Some(session)) => {
            if write_handout(session, notebook, format, detail, listed.clone(), console)? {
                Writer::resume(console, format).end()?;
                return Ok(exit);
            }
            let remark = "Interrupted: the later moves are checked, but not described.";
            before_result = vec![Block::text(remark)];
        }
        (Medium::Rows(request), Some(session)) => write_rows(session, request, console)?,
        (Medium::Json, _) | (_, None) => {}
    }
    let summary = log.summary(&printer, conclusion.as_ref(), length);
    let blocks = || [before_result, handout::result(&summary, listed, None)].concat();
    printer.end(|| summary.to_json(), blocks, console)?;
    Ok(exit)
}

/// Checks all the moves before anything is printed, and then calls `print`.
fn check_then(
    opened: Opened,
    script: Script,
    output: &mut Output,
    print: impl FnOnce(Session, Notebook, &mut Console) -> Result<(), CliError>,
) -> Result<Exit, CliError> {
    let notebook = opened.record.notebook.clone();
    let mut console = Console::new(output)?;
    console.begin("checking moves", script.moves.len());
    let length = console.length;
    let work = move |updates: &_| check(&opened, script, length, updates);
    let checked = console.run_job(work, |update, console| {
        if let ReplayUpdate::Checked(..) = update {
            console.advance();
        }
    })?;
    let Some((session, conclusion)) = checked else {
        console
            .print_stderr("note: interrupted before all moves were checked, so there is no page");
        return Ok(Exit::Done);
    };
    print(session, notebook, &mut console)?;
    console.finish()?;
    Ok(Exit::from(&conclusion.status))
}

fn write_worksheet(
    mut session: Session,
    notebook: Notebook,
    format: PageFormat,
    console: &mut Console,
) -> Result<(), CliError> {
    let work = move |_: &UpdateQueue<()>| {
        let mut page = Vec::new();
        worksheet::of_session(&mut page, &mut session, &notebook, format)?;
        Ok(page)
    };
    let page = console.run_job(work, |(), _| {})?;
    Ok(console.write_all(&page.unwrap_or_default())?)
}

/// Switches to `branch`. If none is given and the session has several, prints which is used.
fn choose_branch(opened: &mut Opened, branch: Option<usize>) -> Result<(), CliError> {
    let branches = &opened.record.branches;
    let numbers: Vec<String> = branches.numbers().iter().map(usize::to_string).collect();
    let listed = numbers.join(", ");
    match branch {
        Some(number) => opened.go_to_branch(number).ok_or_else(|| {
            CliError::input(format!(
                "there is no branch {number}: the session has {listed}"
            ))
        }),
        None if branches.others.is_empty() => Ok(()),
        None => {
            let current = branches.current;
            _ = writeln!(
                io::stderr(),
                "note: this is branch {current}; --branch chooses from {listed}"
            );
            Ok(())
        }
    }
}

pub(super) fn run(options: &ReplayOptions, output: &mut Output) -> Result<Exit, CliError> {
    let mut opened = session::open(&options.file)?;
    choose_branch(&mut opened, options.branch)?;
    for warning in opened.warnings() {
        let line = output.charset.line(&warning.to_string());
        _ = writeln!(io::stderr(), "warning: {line}");
    }
    let as_worksheet = match options.output.kind() {
        OutputKind::Result(format) if output.page.is_worksheet => match output.medium(format) {
            Medium::Page(format) => Some(format),
            Medium::Json | Medium::Rows(_) => None,
        },
        _ => None,
    };
    if as_worksheet.is_some() && !opened.record.notebook.steps.has_questions() {
        return Err(CliError::input(worksheet::NO_QUESTIONS));
    }
    match opened.record.subject.clone() {
        Subject::Machine(script) if matches!(options.output.kind(), OutputKind::WebPage) => {
            check_then(opened, *script, output, web::write_page)
        }
        Subject::Machine(script) => {
            if let Some(format) = as_worksheet {
                return check_then(opened, *script, output, |session, notebook, console| {
                    write_worksheet(session, notebook, format, console)
                });
            }
            let medium = options.output.medium(output)?;
            let detail = output.page.detail;
            let mut console = Console::new(output)?;
            let exit = replay_script(opened, *script, medium, detail, &mut console)?;
            console.finish()?;
            Ok(exit)
        }
        Subject::Method(_) if output.page.detail == Detail::Compact => Err(CliError::input(
            "--compact gives a row to each move, and a method has no moves",
        )),
        Subject::Method(text) => {
            let walkthrough = method::walk(&text)
                .map_err(|cause| opened.locate(&ReplayError::Method(cause.to_string())))?;
            let notebook = &opened.record.notebook;
            check_of_method(&notebook.steps, walkthrough.last())
                .map_err(|error| opened.locate(&error))?;
            if let Some(format) = as_worksheet {
                worksheet::of_method(
                    output.out,
                    walkthrough.title(format.length),
                    notebook,
                    format,
                )?;
                return Ok(Exit::Done);
            }
            match options.output.kind() {
                OutputKind::Result(format) => print(&walkthrough, notebook, format, output),
                OutputKind::WebPage => web::method(&walkthrough, notebook, output),
                OutputKind::Rows(_) => Err(CliError::input(
                    "a method has no moves, and so no rows of data",
                )),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::Dialect;
    use crate::session::BUNDLED;
    use crate::text::plain::Charset;

    fn replayed(opened: Opened, script: Script, dialect: Dialect, detail: Detail) -> String {
        let mut bytes = Vec::new();
        let mut output = Output::new(&mut bytes, Charset::Unicode, Length::Page);
        let mut console = Console::new(&mut output).unwrap();
        let medium = Medium::Page(dialect.into());
        replay_script(opened, script, medium, detail, &mut console).unwrap();
        console.finish().unwrap();
        String::from_utf8(bytes).unwrap()
    }

    #[test]
    fn a_handout_written_at_a_stroke_is_that_of_replay() {
        let forms = [
            (Dialect::Text(Charset::Unicode), Detail::Full),
            (Dialect::Latex, Detail::Compact),
            (Dialect::Markdown, Detail::Full),
        ];
        for (lesson, &(dialect, detail)) in BUNDLED.iter().zip(forms.iter().cycle()) {
            let opened = lesson.open().unwrap();
            let Subject::Machine(script) = opened.record.subject.clone() else {
                continue;
            };
            let (mut session, _) = Replay::new(*script.clone()).unwrap().finish_watched(|_| ());
            let mut whole = Vec::new();
            let notebook = &opened.record.notebook;
            handout::write_session(&mut whole, &mut session, notebook, dialect.into(), detail)
                .unwrap();
            let whole = String::from_utf8(whole).unwrap();
            assert_eq!(whole, replayed(opened, *script, dialect, detail));
        }
    }
}
