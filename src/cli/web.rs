//! `--format html`: a session or a walkthrough as one web page.

use super::console::Console;
use super::replay::{ReplayNews, check};
use super::{Exit, Failure, Output};
use crate::job::Feed;
use crate::method::Walkthrough;
use crate::report::web::{interrupted_ending, piece_count, session_page};
use crate::session::{Notebook, Opened, Script, Session};

pub(super) fn replay(opened: Opened, script: Script, output: &mut Output) -> Result<Exit, Failure> {
    let notebook = opened.record.notebook.clone();
    let mut console = Console::new(output)?;
    console.begin("checking moves", script.moves.len());
    let length = console.length;
    let work = move |feed: &_| check(&opened, script, length, feed);
    let checked = console.follow(work, |news, console| {
        if let ReplayNews::Checked(..) = news {
            console.advance();
        }
    })?;
    let Some(checked) = checked else {
        console.remark("note: interrupted before all moves were checked, so there is no page");
        return Ok(Exit::Done);
    };
    write_page(checked.session, notebook, &mut console)?;
    console.finish()?;
    Ok(Exit::from(&checked.conclusion.status))
}

/// A page that is interrupted still ends, and says so.
fn write_page(
    mut session: Session,
    notebook: Notebook,
    console: &mut Console,
) -> Result<(), Failure> {
    let pieces = piece_count(&session.timeline, &notebook);
    console.begin("describing moves", pieces);
    let length = console.length;
    let work = move |feed: &Feed<String>| {
        let send = |piece| {
            feed.send(piece);
            Ok(())
        };
        Ok(session_page(&mut session, &notebook, length, send)?)
    };
    let mut written = 0;
    console.follow(work, |piece, console| {
        console.print(&piece);
        console.advance();
        written += 1;
    })?;
    if written == 0 {
        console.remark("note: interrupted before the page was begun");
    } else if written < pieces {
        console.print(&interrupted_ending());
    }
    Ok(())
}

pub(super) fn method(
    walkthrough: &Walkthrough,
    notebook: &Notebook,
    output: &mut Output,
) -> Result<Exit, Failure> {
    let mut page = String::new();
    walkthrough.web_page(notebook, output.length, |piece| page += &piece);
    output.out.write_all(page.as_bytes())?;
    Ok(Exit::Done)
}
