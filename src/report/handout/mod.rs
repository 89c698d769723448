//! Handouts: a whole session as a document, with its problem, moves, stall proofs and result.
//!
//! Begin with [`body`], which makes the blocks. [`write_session`] writes them to a file, and
//! `gosper replay` prints them as they come. [`Detail`] chooses between `full.rs` and `compact.rs`,
//! and a lesson has `lesson.rs` in the place of the first. `worksheet.rs` has the questions alone.

mod compact;
mod full;
pub mod lesson;
mod proofs;
mod tapes;
#[cfg(test)]
mod tests;
pub mod worksheet;

use std::io::{self, Write};

use super::listing::Listing;
use super::page::{Block, Dialect, PageFormat, Writer};
use super::position::is_turning_point;
use super::summary::{Outline, RunOutcome, Summary};
use crate::session::{Notebook, Session, Timeline};
use crate::text::{Length, Phrase, counted, grouped, phrase};
use proofs::Proofs;

/// Past this many moves, only some positions are described. See [`is_described`].
const MAX_DETAILED_MOVES: usize = 1000;

/// How much a handout says of each move.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Detail {
    /// A section for each move.
    #[default]
    Full,
    /// A row of a table for each move.
    Compact,
}

/// Writes the handout of the whole history. The session is left at its end.
pub fn write_session(
    out: &mut dyn Write,
    session: &mut Session,
    notebook: &Notebook,
    format: PageFormat,
    detail: Detail,
) -> io::Result<()> {
    let outline = Outline::of(&session.problem, session.network(), format.length);
    let mut writer = Writer::begin(out, format, title(notebook, &outline.title))?;
    let system = session.network().result().problem().target().clone();
    let tail = RunOutcome::tail(Some(&conclude(session)?));
    let mut listed = Vec::from_iter(Listing::block(&system, session.timeline.all_output(), tail));
    if let Dialect::Text(_) = format.dialect {
        // Text has its terms first, because `replay` prints them while it checks the moves.
        writer.write(&std::mem::take(&mut listed))?;
    }
    let write = |blocks: Vec<Block>| writer.write(&blocks);
    body(session, notebook, detail, format.length, listed, write)?;
    writer.end()
}

fn conclude(session: &mut Session) -> io::Result<RunOutcome> {
    session.timeline.seek(session.timeline.len());
    let status = session.status().map_err(io::Error::other)?;
    Ok(RunOutcome::of(session.network(), status, None))
}

/// Passes `emit` everything after the title, a position at a time, and stops at its first error.
/// `listed` has the terms of the result, unless they have been printed already.
pub fn body(
    session: &mut Session,
    notebook: &Notebook,
    detail: Detail,
    length: Length,
    listed: Vec<Block>,
    mut emit: impl FnMut(Vec<Block>) -> io::Result<()>,
) -> io::Result<()> {
    let outline = Outline::of(&session.problem, session.network(), length);
    emit(Vec::from_iter(subtitle(notebook, &outline.title)))?;
    let timeline = &mut session.timeline;
    let mut proofs = Proofs::default();
    match detail {
        Detail::Full if notebook.steps.is_lesson() => {
            lesson::emit_steps(timeline, notebook, length, &mut proofs, &mut emit)?
        }
        Detail::Full => full::emit_moves(timeline, notebook, length, &mut proofs, &mut emit)?,
        Detail::Compact => compact::emit_moves(timeline, notebook, &mut proofs, &mut emit)?,
    }
    for note in notebook
        .steps
        .iter()
        .filter(|note| note.at > timeline.len())
    {
        let name = format!("Move {}, not yet made", grouped(note.at));
        emit(vec![
            Block::heading(name),
            Block::Note(note.say.paragraphs()),
        ])?;
    }
    timeline.seek(timeline.len());
    let proven_at = proofs.position_of_current(timeline);
    let conclusion = conclude(session)?;
    let summary = Summary {
        system: session.network().result().problem().target(),
        terms: session.timeline.all_output(),
        moves: session.timeline.moves(),
        outline: Some(&outline),
        conclusion: Some(&conclusion),
        length,
    };
    emit(result(&summary, listed, proven_at))
}

/// The notebook's title, or else the problem.
pub fn title<'a>(notebook: &'a Notebook, problem: &'a str) -> &'a str {
    if notebook.title.is_empty() {
        problem
    } else {
        &notebook.title
    }
}

/// The problem, unless it is the title.
pub fn subtitle(notebook: &Notebook, problem: &str) -> Option<Block> {
    (!notebook.title.is_empty()).then(|| Block::Text(Phrase::quoted(problem)))
}

/// Returns the last section. `proven_at` is the position under which the last stall is proven.
pub fn result(summary: &Summary, listed: Vec<Block>, proven_at: Option<usize>) -> Vec<Block> {
    let moves = counted(summary.moves.len(), "move");
    let heading = phrase!("Result: {moves} checked against the record", moves);
    let mut blocks = vec![Block::Heading(heading)];
    blocks.extend(listed);
    blocks.extend(summary.blocks_citing(proven_at));
    blocks
}

/// Whether a position is described in detail. Late in a long history that is only the last one,
/// those with a note, and those where a stall begins or the rule changes.
fn is_described(timeline: &Timeline, notebook: &Notebook, position: usize) -> bool {
    position <= MAX_DETAILED_MOVES
        || position == timeline.len()
        || !notebook.steps.at(position).is_empty()
        || is_turning_point(timeline, position)
}
