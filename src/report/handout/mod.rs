//! A whole session as a page that stands alone: its problem, its moves, its proofs and its result.
//!
//! [`write_session`] writes one at a stroke. `replay` writes the same parts as they come.

mod compact;
mod full;
mod proofs;
mod tapes;
#[cfg(test)]
mod tests;

use std::io::{self, Write};

use super::listing::Listing;
use super::numbers::{Length, counted, grouped};
use super::page::{Block, Dialect, Writer};
use super::position::is_turning_point;
use super::summary::{Conclusion, Outline, Summary};
use super::text::{Phrase, phrase};
use crate::session::{Notebook, Session, Timeline};
use proofs::Proofs;

/// Past this many moves, a position is described only if it is [`is_described`].
const IN_FULL: usize = 1000;

/// How much a handout says of each move.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Detail {
    /// A section for each move.
    #[default]
    Full,
    /// A row of a table for each move.
    Compact,
}

/// Writes the handout of the whole history, as `replay` does. The session is left at its end.
pub fn write_session(
    out: &mut dyn Write,
    session: &mut Session,
    notebook: &Notebook,
    dialect: Dialect,
    detail: Detail,
) -> io::Result<()> {
    Length::Page.during(|| write_parts(out, session, notebook, dialect, detail))
}

fn write_parts(
    out: &mut dyn Write,
    session: &mut Session,
    notebook: &Notebook,
    dialect: Dialect,
    detail: Detail,
) -> io::Result<()> {
    session.timeline.seek(0);
    let outline = Outline::of(&session.problem, session.network());
    session.timeline.seek(session.timeline.len());
    let status = session.status().map_err(io::Error::other)?;
    let conclusion = Conclusion::of(session.network(), status, None);
    let system = session.network().result().problem().target().clone();
    let terms = session.timeline.all_output().to_vec();
    let listed = Listing::block(&system, &terms, Conclusion::tail(Some(&conclusion)));
    let mut listed = Vec::from_iter(listed);

    let mut writer = Writer::begin(out, dialect, title(notebook, &outline.title))?;
    if let Dialect::Text(_) = dialect {
        // Text has its terms first, because `replay` prints them while it checks the moves.
        writer.write(&listed)?;
        listed.clear();
    }
    writer.write(subtitle(notebook, &outline.title).as_slice())?;
    let write = |blocks: Vec<Block>| writer.write(&blocks);
    let proven_at = trace(&mut session.timeline, notebook, detail, write)?;
    let summary = Summary {
        system: &system,
        terms: &terms,
        moves: session.timeline.moves(),
        outline: Some(&outline),
        conclusion: Some(&conclusion),
    };
    writer.write(&result(&summary, listed, proven_at))?;
    writer.end()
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

/// Calls `take` at each position with the blocks that are ready, and leaves the timeline at its
/// end. If a proven stall stands there, it gives the position that has the proof. It stops
/// at the first blocks that are not taken.
pub fn trace(
    timeline: &mut Timeline,
    notebook: &Notebook,
    detail: Detail,
    mut take: impl FnMut(Vec<Block>) -> io::Result<()>,
) -> io::Result<Option<usize>> {
    let mut proofs = Proofs::default();
    match detail {
        Detail::Full => full::trace(timeline, notebook, &mut proofs, &mut take)?,
        Detail::Compact => compact::trace(timeline, notebook, &mut proofs, &mut take)?,
    }
    for (position, note) in notebook.notes.range(timeline.len() + 1..) {
        let name = format!("Move {}, not yet made", grouped(position));
        take(vec![Block::heading(name), Block::Note(note.clone())])?;
    }
    Ok(proofs.place_of_standing(timeline))
}

/// The last section. `listed` has the terms if they are not yet on the page, and `proven_at` is
/// what [`trace`] gave.
pub fn result(summary: &Summary, listed: Vec<Block>, proven_at: Option<usize>) -> Vec<Block> {
    let moves = counted(summary.moves.len(), "move");
    let heading = phrase!("Result: {moves} checked against the record", moves);
    let mut blocks = vec![Block::Heading(heading)];
    blocks.extend(listed);
    blocks.extend(summary.blocks_citing(proven_at));
    blocks
}

/// Late in a long history only the last position is described, those with a note, and the turning
/// points.
fn is_described(timeline: &Timeline, notebook: &Notebook, position: usize) -> bool {
    position <= IN_FULL
        || position == timeline.len()
        || notebook.notes.contains_key(&position)
        || is_turning_point(timeline, position)
}
