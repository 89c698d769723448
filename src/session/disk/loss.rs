//! What a save would destroy. A file is replaced unasked only when it was read, and holds nothing
//! of the user's.

use std::fmt;
use std::path::Path;

use super::read_limited;
use crate::machine::Move;
use crate::session::{Notebook, Opened, Record, Replay, Script, Subject};

/// How many moves are made again of a record that says it is a whole run. Making all of a long run
/// again would take as long as the run did.
const MOVES_CHECKED_OF_A_RUN: usize = 10_000;

/// What a save would destroy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loss {
    Comments,
    /// This many notes that the new record does not have.
    Notes(usize),
    Title,
    /// The original of a text that was read with a warning.
    Misread,
    Typed,
    Switches,
    Breakpoints,
    Branches,
    /// Moves or terms that the rule would not have made.
    Moves,
    /// A session that has panes, or is not laid out as the program writes one.
    Handwritten,
    /// A damaged session, one of a newer version, or no session at all.
    NotUnderstood,
    Unreadable,
    /// A file that is not the expected session.
    File,
}

/// The session that a save to `path` would replace. There is none in an empty file, nor in what is
/// no regular file, which a save refuses.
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

/// What a command would destroy by saving to `path`. What an earlier command saved there is no
/// loss, since the same command makes it again.
pub fn check_replaceable(path: &Path) -> Option<Loss> {
    let old = match session_at(path) {
        Ok(old) => old?,
        Err(loss) => return Some(loss),
    };
    let Record {
        notebook, subject, ..
    } = &old.record;
    if !notebook.notes.is_empty() {
        return Some(Loss::Notes(notebook.notes.len()));
    }
    if !old.record.branches.others.is_empty() {
        return Some(Loss::Branches);
    }
    if old.has_comments() {
        return Some(Loss::Comments);
    }
    if !notebook.title.is_empty() {
        return Some(Loss::Title);
    }
    if !notebook.panes.is_empty() {
        return Some(Loss::Handwritten);
    }
    match subject {
        Subject::Machine(script) if !script.typed.is_empty() => Some(Loss::Typed),
        Subject::Machine(script) if !script.switches.is_empty() => Some(Loss::Switches),
        Subject::Machine(script) if !script.breakpoints.is_empty() => Some(Loss::Breakpoints),
        _ if !old.is_as_written() => Some(Loss::Handwritten),
        Subject::Machine(script) => check_moves(script).err(),
        Subject::Method(_) => None,
    }
}

/// Checks that the moves and terms are those of the rule, with settling only at a stall.
fn check_moves(script: &Script) -> Result<(), Loss> {
    let count = match script.wanted {
        Some(_) => script.moves.len().min(MOVES_CHECKED_OF_A_RUN),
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
        let is_the_rules = due.as_move() == Some(recorded)
            || (recorded.made == Move::Settle
                && recorded.node == due.node
                && moment.stall.is_some());
        is_the_rules.then_some(recorded)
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
    /// What saving `notebook`'s session to `path` would destroy. The record `expected` there is no
    /// loss in itself, and neither is a note or a title of it that was edited since.
    pub fn of_saving(notebook: &Notebook, path: &Path, expected: Option<&Record>) -> Option<Self> {
        let old = match session_at(path) {
            Ok(old) => old?,
            Err(_) => return Some(Self::File),
        };
        let old_notes = old.record.notebook.notes.keys();
        let dropped_notes = old_notes
            .filter(|position| !notebook.notes.contains_key(position))
            .count();
        if dropped_notes > 0 {
            Some(Self::Notes(dropped_notes))
        } else if expected != Some(&old.record) {
            Some(Self::File)
        } else if old.has_comments() {
            Some(Self::Comments)
        } else if !old.warnings().is_empty() {
            Some(Self::Misread)
        } else {
            None
        }
    }
}

/// What is said of the file, after its name.
impl fmt::Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Comments => write!(f, "has comments, which saving would drop"),
            Self::Notes(1) => write!(f, "has a note that saving would drop"),
            Self::Notes(count) => write!(f, "has {count} notes that saving would drop"),
            Self::Title => write!(f, "has a title that saving would drop"),
            Self::Misread => write!(
                f,
                "has text that may have been misread, and saving would drop the original"
            ),
            Self::Typed => write!(f, "has typed terms that saving would drop"),
            Self::Switches => write!(f, "has rule switches that saving would drop"),
            Self::Breakpoints => write!(f, "has breakpoints that saving would drop"),
            Self::Branches => write!(f, "has branches that saving would drop"),
            Self::Moves => write!(
                f,
                "has moves or terms other than the rule's, which saving would drop"
            ),
            Self::Handwritten => write!(
                f,
                "is a session written or edited by hand, which saving would drop"
            ),
            Self::NotUnderstood => write!(
                f,
                "is a damaged session, a newer one or another kind of file, \
                 and saving would drop all of it"
            ),
            Self::Unreadable => {
                write!(f, "cannot be read, and saving would drop whatever it holds")
            }
            Self::File => write!(f, "exists and holds other work"),
        }
    }
}
