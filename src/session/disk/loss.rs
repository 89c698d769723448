//! Checks what saving over a file would destroy. A file is replaced without asking only if it can
//! be read and holds none of the user's own work.

use std::path::Path;

use super::Opened;
use super::file::read_limited;
use crate::machine::Move;
use crate::session::record::{Notebook, Record, Script, Step, Subject};
use crate::session::replay::Replay;

/// The most moves that are replayed of a record of a whole run, since replaying all would take as
/// long as the run did.
const MAX_MOVES_CHECKED: usize = 10_000;

/// What saving over a file would destroy. The message is printed after the file's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Loss {
    #[error("has comments, which saving would drop")]
    Comments,
    #[error("has {} that saving would drop", note_count(*.0))]
    Notes(usize),
    #[error("has the steps of a lesson, which saving would drop")]
    Steps,
    #[error("has a title that saving would drop")]
    Title,
    #[error("has text that may have been misread, and saving would drop the original")]
    Misread,
    #[error("has typed terms that saving would drop")]
    Typed,
    #[error("has rule switches that saving would drop")]
    Switches,
    #[error("has breakpoints that saving would drop")]
    Breakpoints,
    #[error("has branches that saving would drop")]
    Branches,
    #[error("has moves or terms other than the rule's, which saving would drop")]
    Moves,
    /// The session has panes, or is not laid out as the program writes it.
    #[error("is a session written or edited by hand, which saving would drop")]
    Handwritten,
    #[error(
        "is a damaged session, a newer one or another kind of file, and saving would drop all of it"
    )]
    NotUnderstood,
    #[error("cannot be read, and saving would drop whatever it holds")]
    Unreadable,
    /// The file is not the session that the workbench expects there.
    #[error("exists and holds other work")]
    File,
}

fn note_count(count: usize) -> String {
    match count {
        1 => "a note".into(),
        _ => format!("{count} notes"),
    }
}

/// Returns the session that saving to `path` would replace. An empty file has none, nor has
/// anything but a regular file, which saving refuses anyway.
fn session_at(path: &Path) -> Result<Option<Opened>, Loss> {
    if !path.is_file() {
        return Ok(None);
    }
    let bytes = read_limited(path).map_err(|_| Loss::Unreadable)?;
    if bytes.trim_ascii().is_empty() {
        return Ok(None);
    }
    Opened::from_bytes("", &bytes)
        .map(Some)
        .map_err(|_| Loss::NotUnderstood)
}

/// Returns what `--save` to `path` would destroy. The output of an earlier `--save` is no loss,
/// since the same command can make it again.
pub fn check_replaceable(path: &Path) -> Option<Loss> {
    let old = match session_at(path) {
        Ok(old) => old?,
        Err(loss) => return Some(loss),
    };
    // Naming every field makes a new one a compile error here, until it is known to be no loss.
    let Notebook {
        title,
        steps,
        panes,
    } = &old.record.notebook;
    match &old.record.subject {
        _ if steps.is_lesson() => Some(Loss::Steps),
        _ if !steps.is_empty() => Some(Loss::Notes(steps.len())),
        _ if !old.record.branches.others.is_empty() => Some(Loss::Branches),
        _ if old.repaired.has_comments => Some(Loss::Comments),
        _ if !title.is_empty() => Some(Loss::Title),
        _ if !panes.is_empty() => Some(Loss::Handwritten),
        Subject::Machine(script) if !script.typed.is_empty() => Some(Loss::Typed),
        Subject::Machine(script) if !script.switches.is_empty() => Some(Loss::Switches),
        Subject::Machine(script) if !script.breakpoints.is_empty() => Some(Loss::Breakpoints),
        _ if old.text != old.record.to_string() => Some(Loss::Handwritten),
        Subject::Machine(script) => check_moves(script).err(),
        Subject::Method(_) => None,
    }
}

/// Checks that the moves and terms are those of the rule, with settling only at a stall.
fn check_moves(script: &Script) -> Result<(), Loss> {
    let count = match script.wanted {
        Some(_) => script.moves.len().min(MAX_MOVES_CHECKED),
        None => script.moves.len(),
    };
    let start = Script {
        patience: script.patience,
        plan: script.plan.clone(),
        ..Script::new(script.problem.clone())
    };
    let (mut session, _) = Replay::new(start)
        .map_err(|_| Loss::NotUnderstood)?
        .finish();
    let extended = session.timeline.extend(|due, history| {
        let position = history.position();
        let recorded = *script.moves[..count].get(position)?;
        let moment = &history.moments[position];
        let follows_rule = due.as_move() == Some(recorded)
            || (recorded.made == Move::Settle
                && recorded.node == due.node
                && moment.stall.is_some());
        follows_rule.then_some(recorded)
    });
    let terms = session.checked_script().terms;
    let has_same_terms = if count < script.moves.len() {
        script.terms.starts_with(&terms)
    } else {
        script.terms == terms
    };
    if extended.is_ok() && session.timeline.len() == count && has_same_terms {
        Ok(())
    } else {
        Err(Loss::Moves)
    }
}

impl Loss {
    /// Returns what the workbench would destroy by saving a session with `notebook` to `path`. The
    /// record `expected` there is no loss in itself, nor is a note or a title of it that was
    /// edited.
    pub fn of_saving(notebook: &Notebook, path: &Path, expected: Option<&Record>) -> Option<Self> {
        let old = match session_at(path) {
            Ok(old) => old?,
            Err(_) => return Some(Self::File),
        };
        let old_steps = &old.record.notebook.steps;
        let is_dropped = |step: &&Step| notebook.steps.at(step.at).is_empty();
        let dropped_notes = old_steps.iter().filter(is_dropped).count();
        if dropped_notes > 0 && old_steps.is_lesson() {
            Some(Self::Steps)
        } else if dropped_notes > 0 {
            Some(Self::Notes(dropped_notes))
        } else if expected != Some(&old.record) {
            Some(Self::File)
        } else if old.repaired.has_comments {
            Some(Self::Comments)
        } else if !old.warnings().is_empty() {
            Some(Self::Misread)
        } else {
            None
        }
    }
}
