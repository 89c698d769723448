//! `replay`: the moves are checked first, and then described.

use std::io::{self, Write};
use std::path::Path;

use super::console::Console;
use super::method::print;
use super::options::{MoveOutput, Shape};
use super::printer::{Medium, Printer};
use super::rows::{CountingRow, Sluice};
use super::{Exit, Failure, Output, web};
use crate::job::Feed;
use crate::machine::NodeMove;
use crate::method;
use crate::notation::Part;
use crate::report::data::{DataRequest, history_rows};
use crate::report::handout::{self, Detail};
use crate::report::{Block, Conclusion, Outline, PageFormat, Summary, Writer};
use crate::session::{self, Flaw, Notebook, Opened, Replay, Script, Session, Subject};
use crate::system::{System, Term};
use crate::text::Length;

pub(super) enum ReplayNews {
    /// The problem has been read.
    Begun(Outline),
    Checked(NodeMove, Option<Term>),
}

pub(super) struct Checked {
    pub session: Session,
    pub conclusion: Conclusion,
}

pub(super) fn check(
    opened: &Opened,
    script: Script,
    length: Length,
    feed: &Feed<ReplayNews>,
) -> Result<Checked, Failure> {
    let replay = Replay::new(script).map_err(|flaw| opened.locate(&flaw))?;
    let start = replay.session();
    feed.send(ReplayNews::Begun(Outline::of(
        &start.problem,
        start.network(),
        length,
    )));
    let mut sent_moves = 0;
    let mut sent_terms = 0;
    let (mut session, flaw) = replay.finish_watched(|history| {
        if let Some(&made) = history.moves.get(sent_moves) {
            feed.send(ReplayNews::Checked(
                made,
                history.output.get(sent_terms).cloned(),
            ));
            sent_moves += 1;
            sent_terms = history.output.len();
        }
    });
    if let Some(flaw) = flaw {
        return Err(opened.locate(&flaw).into());
    }
    let status = session.status()?;
    Ok(Checked {
        conclusion: Conclusion::of(session.network(), status, None),
        session,
    })
}

/// Prints the handout after its title. Returns whether it got to the end without an interruption.
fn write_handout(
    mut session: Session,
    notebook: Notebook,
    format: PageFormat,
    detail: Detail,
    listed: Vec<Block>,
    console: &mut Console,
) -> Result<bool, Failure> {
    console.begin("describing moves", session.timeline.len() + 1);
    let work = move |feed: &Feed<Vec<Block>>| {
        let send = |blocks| {
            feed.send(blocks);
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
    let ended = console.follow(work, |blocks, console| {
        // Writing to the console only holds the text, and cannot fail.
        _ = Writer::resume(console, format).write(&blocks);
        console.advance();
    })?;
    Ok(ended.is_some())
}

fn write_rows(
    session: Session,
    request: DataRequest,
    console: &mut Console,
) -> Result<(), Failure> {
    console.begin("rows", session.timeline.len() + 1);
    let work = move |feed: &Feed<CountingRow>| {
        let sluice = Sluice::default();
        let send = |text| {
            feed.send(sluice.admit(text));
            Ok(())
        };
        Ok(history_rows(&session.timeline, request, send)?)
    };
    console.follow(work, |row, console| {
        console.print(&row.text);
        console.advance();
    })?;
    Ok(())
}

/// What the job has told so far.
struct ReplayListener {
    medium: Medium,
    system: System,
    notebook: Notebook,
    /// The title of the problem, or its expression until it has been read.
    problem: String,
    outline: Option<Outline>,
    printer: Option<Printer>,
    moves: Vec<NodeMove>,
}

impl ReplayListener {
    fn begin(&self, console: &mut Console) -> Printer {
        let title = handout::title(&self.notebook, &self.problem);
        Printer::begin(self.medium, title.into(), self.system.clone(), console)
    }

    fn hear(&mut self, news: ReplayNews, console: &mut Console) {
        match news {
            ReplayNews::Begun(outline) => {
                self.problem = outline.title.clone();
                self.outline = Some(outline);
                self.printer = Some(self.begin(console));
            }
            ReplayNews::Checked(made, term) => {
                self.moves.push(made);
                console.advance();
                if let (Some(printer), Some(term)) = (&mut self.printer, term) {
                    printer.push(term, console);
                }
            }
        }
    }
}

fn replay_script(
    opened: Opened,
    script: Script,
    medium: Medium,
    detail: Detail,
    console: &mut Console,
) -> Result<Exit, Failure> {
    let [_, system] = script
        .problem
        .systems()
        .map_err(|wrong| opened.locate(&wrong.into()))?;
    let mut listener = ReplayListener {
        medium,
        system,
        notebook: opened.record.notebook.clone(),
        problem: script.problem.get(Part::Expression).into(),
        outline: None,
        printer: None,
        moves: Vec::new(),
    };
    console.begin("checking moves", script.moves.len());
    let length = console.length;
    let work = move |feed: &_| check(&opened, script, length, feed);
    let checked = console.follow(work, |news, console| listener.hear(news, console))?;
    let (session, conclusion) = match checked {
        Some(checked) => (Some(checked.session), Some(checked.conclusion)),
        None => (None, None),
    };

    let mut printer = listener
        .printer
        .take()
        .unwrap_or_else(|| listener.begin(console));
    let listed = printer.end_terms(Conclusion::tail(conclusion.as_ref()), console)?;
    let exit = conclusion
        .as_ref()
        .map_or(Exit::Done, |found| Exit::from(&found.status));
    let mut before_result =
        Vec::from_iter(handout::subtitle(&listener.notebook, &listener.problem));
    match (medium, session) {
        (Medium::Page(format), Some(session)) => {
            if write_handout(
                session,
                listener.notebook,
                format,
                detail,
                listed.clone(),
                console,
            )? {
                Writer::resume(console, format).end()?;
                return Ok(exit);
            }
            let remark = "Interrupted: the later moves are checked, but not described.";
            before_result = vec![Block::text(remark)];
        }
        (Medium::Rows(request), Some(session)) => write_rows(session, request, console)?,
        (Medium::Json, _) | (_, None) => {}
    }
    let summary = Summary {
        system: printer.system(),
        terms: printer.terms(),
        moves: &listener.moves,
        outline: listener.outline.as_ref(),
        conclusion: conclusion.as_ref(),
        length,
    };
    let blocks = || [before_result, handout::result(&summary, listed, None)].concat();
    printer.end(|| summary.facts(), blocks, console)?;
    Ok(exit)
}

/// Goes to the line that was asked for. If none was and there are several, it says which it is on.
fn choose_line(opened: &mut Opened, branch: Option<usize>) -> Result<(), Failure> {
    let branches = &opened.record.branches;
    let numbers: Vec<String> = branches.numbers().iter().map(usize::to_string).collect();
    let listed = numbers.join(", ");
    match branch {
        Some(number) => opened.go_to_branch(number).ok_or_else(|| {
            Failure::input(format!(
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

pub(super) fn run(
    path: &Path,
    branch: Option<usize>,
    shape: &MoveOutput,
    output: &mut Output,
) -> Result<Exit, Failure> {
    let mut opened = session::open(path)?;
    choose_line(&mut opened, branch)?;
    for warning in opened.warnings() {
        let line = output.charset.line(&warning.to_string());
        _ = writeln!(io::stderr(), "warning: {line}");
    }
    match opened.record.subject.clone() {
        Subject::Machine(script) if matches!(shape.shape(), Shape::WebPage) => {
            web::replay(opened, *script, output)
        }
        Subject::Machine(script) => {
            let medium = shape.medium(output)?;
            let detail = output.page.detail;
            let mut console = Console::new(output)?;
            let exit = replay_script(opened, *script, medium, detail, &mut console)?;
            console.finish()?;
            Ok(exit)
        }
        Subject::Method(_) if output.page.detail == Detail::Compact => Err(Failure::input(
            "--compact gives a row to each move, and a method has no moves",
        )),
        Subject::Method(text) => {
            let walkthrough = method::walk(&text)
                .map_err(|cause| opened.locate(&Flaw::Method(cause.to_string())))?;
            let notebook = &opened.record.notebook;
            match shape.shape() {
                Shape::Result(format) => print(&walkthrough, notebook, format, output),
                Shape::WebPage => web::method(&walkthrough, notebook, output),
                Shape::Rows(_) => Err(Failure::input(
                    "a method has no moves, and so no rows of data",
                )),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cli::{Files, Interrupt, PageChoice};
    use crate::report::Dialect;
    use crate::session::BUNDLED;
    use crate::text::plain::Charset;

    fn replayed(opened: Opened, script: Script, dialect: Dialect, detail: Detail) -> String {
        let mut bytes = Vec::new();
        let mut output = Output {
            out: &mut bytes,
            charset: Charset::Unicode,
            length: Length::Page,
            page: PageChoice::default(),
            interrupt: Interrupt::default(),
            files: Files::new(Charset::Unicode),
        };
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
