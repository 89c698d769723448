//! `replay`: the moves are checked first, and then described.

use std::io::{self, Write};
use std::path::Path;

use super::arguments::Format;
use super::console::Console;
use super::printer::{Printer, Style};
use super::{Exit, Failure, Output};
use crate::job::Feed;
use crate::machine::Move;
use crate::notation::Part;
use crate::report::numbers::counted;
use crate::report::{Block, Conclusion, Dialect, Phrase, Summary, Writer, problem_title, trace};
use crate::session::{self, Flaw, Notebook, Opened, Replay, Script, Session, Subject};
use crate::system::Term;

enum News {
    /// The problem has been read, and has this title.
    Begun(String),
    Checked(Move, Option<Term>),
}

struct Checked {
    session: Session,
    conclusion: Conclusion,
}

fn check(opened: &Opened, script: Script, feed: &Feed<News>) -> Result<Checked, Failure> {
    let replay = Replay::new(script).map_err(|flaw| opened.locate(&flaw))?;
    feed.send(News::Begun(problem_title(
        &replay.session().problem,
        replay.session().machine(),
    )));
    let mut sent_moves = 0;
    let mut sent_terms = 0;
    let (mut session, flaw) = replay.finish_watched(|history| {
        if let Some(&made) = history.moves.get(sent_moves) {
            feed.send(News::Checked(made, history.output.get(sent_terms).cloned()));
            sent_moves += 1;
            sent_terms = history.output.len();
        }
    });
    if let Some(flaw) = flaw {
        return Err(opened.locate(&flaw).into());
    }
    let status = session.status()?;
    Ok(Checked {
        conclusion: Conclusion::of(session.machine(), status, None),
        session,
    })
}

/// Writes every position. Says whether it got to the end.
fn describe(
    mut session: Session,
    notebook: Notebook,
    dialect: Dialect,
    console: &mut Console,
) -> Result<bool, Failure> {
    console.begin("describing moves", session.timeline.len() + 1);
    let work = move |feed: &Feed<Vec<Block>>| {
        trace(&mut session.timeline, &notebook, |blocks| feed.send(blocks));
        Ok(())
    };
    let ended = console.follow(work, |blocks, console| {
        // Writing to the console only holds the text, and cannot fail.
        _ = Writer::resume(console, dialect).write(&blocks);
        console.advance();
    })?;
    Ok(ended.is_some())
}

fn replay_script(
    opened: Opened,
    script: Script,
    style: Style,
    console: &mut Console,
) -> Result<Exit, Failure> {
    let [_, system] = script
        .problem
        .systems()
        .map_err(|wrong| opened.locate(&wrong.into()))?;
    let notebook = opened.record.notebook.clone();
    let mut problem = script.problem.get(Part::Expression).to_string();
    let begin = |problem: &str, console: &mut Console| {
        let title = if notebook.title.is_empty() {
            problem
        } else {
            &notebook.title
        };
        Printer::begin(style, title.into(), system.clone(), console)
    };
    console.begin("checking moves", script.moves.len());

    let mut printer = None;
    let mut moves = Vec::new();
    let checked = console.follow(
        move |feed| check(&opened, script, feed),
        |news, console| match news {
            News::Begun(title) => {
                printer = Some(begin(&title, console));
                problem = title;
            }
            News::Checked(made, term) => {
                moves.push(made);
                console.advance();
                if let (Some(printer), Some(term)) = (&mut printer, term) {
                    printer.push(term, console);
                }
            }
        },
    )?;

    let mut printer = printer.unwrap_or_else(|| begin(&problem, console));
    let (session, conclusion) = checked
        .map(|checked| (checked.session, checked.conclusion))
        .unzip();
    let listed = printer.end_terms(Conclusion::tail(conclusion.as_ref()), console)?;
    let mut closing = Vec::new();
    if let Style::Page(dialect) = style {
        if !notebook.title.is_empty() {
            Writer::resume(console, dialect).write(&[Block::Text(Phrase::quoted(problem))])?;
        }
        if let Some(session) = session
            && !describe(session, notebook, dialect, console)?
        {
            closing.push(Block::text(
                "Interrupted: the later moves are checked, but not described.",
            ));
        }
        closing.push(Block::heading(format!(
            "Result: {} checked against the record",
            counted(moves.len(), "move")
        )));
    }
    let summary = Summary {
        system: printer.system(),
        terms: printer.terms(),
        moves: &moves,
        conclusion: conclusion.as_ref(),
    };
    printer.end(
        || summary.facts(),
        || [closing, listed, summary.blocks()].concat(),
        console,
    )?;
    Ok(conclusion.map_or(Exit::Done, |conclusion| Exit::from(&conclusion.status)))
}

pub(super) fn run(path: &Path, format: Format, output: &mut Output) -> Result<Exit, Failure> {
    let opened = session::open(path)?;
    for warning in opened.warnings() {
        _ = writeln!(
            io::stderr(),
            "warning: {}",
            output.charset.line(&warning.to_string())
        );
    }
    match opened.record.subject.clone() {
        Subject::Machine(script) => {
            let style = output.style(format);
            let mut console = Console::new(output)?;
            let exit = replay_script(opened, *script, style, &mut console)?;
            console.finish()?;
            Ok(exit)
        }
        Subject::Method(text) => {
            let walkthrough = crate::method::walk(&text)
                .map_err(|cause| opened.locate(&Flaw::Method(cause.to_string())))?;
            super::method::print(&walkthrough, &opened.record.notebook, format, output)
        }
    }
}
