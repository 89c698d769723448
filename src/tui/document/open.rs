//! Opening a file, a lesson, a problem or a method. This can be slow, so it runs in a job.

use std::path::{Path, PathBuf};

use super::content::{self, OnStop, OpenContent, OpenMethod, OpenProblem};
use super::guide::Mode;
use super::{Document, DocumentFile};
use crate::job::UpdateQueue;
use crate::method::{self, MethodError};
use crate::notation::{ProblemText, ProblemTextError};
use crate::report::lesson::{check_of_method, check_steps};
use crate::report::sample::longest_wait;
use crate::session::{
    self, Branches, Bundled, FileError, MethodText, Notebook, Opened, Record, Recovered, ReplayEnd,
    ReplayError, Session, Subject,
};
use crate::study::sample::{Longest, Sample};
use crate::text::grouped;
use crate::tui::jobs::progress::JobUpdate;
use crate::tui::keys::{Action, key_for};
use crate::tui::theme::Tone;
use crate::tui::widgets::message::Message;

/// Where a document comes from.
#[derive(Clone, Debug)]
pub enum Source {
    File(PathBuf),
    Lesson(Bundled),
    Recovered(Recovered),
    Problem(ProblemText),
    Method(MethodText),
    /// A run that the workbench has made, such as a stall that a survey found.
    Run(Box<Record>),
    /// The run of a sample that had the longest wait.
    Wait(Box<Sample>, Longest),
}

#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    /// The file is not a session.
    #[error(transparent)]
    File(#[from] FileError),
    /// The file is a session, but its problem or its method is invalid.
    #[error(transparent)]
    Flawed(FileError),
    #[error("{error}")]
    Problem {
        text: Box<ProblemText>,
        error: ProblemTextError,
    },
    #[error(transparent)]
    Method(#[from] MethodError),
    #[error(transparent)]
    Run(ReplayError),
}

/// A document that has just been opened.
#[derive(Debug)]
pub struct OpenedDocument {
    pub document: Document,
    pub message: Option<Message>,
    /// The recovery copy it came from, to delete once this workbench has written its own.
    pub superseded: Option<Recovered>,
    /// Whether a stop request ended the replay, so that only the first moves are there.
    pub is_stopped: bool,
    /// Whether every recorded move was replayed and is valid.
    is_complete: bool,
}

impl OpenedDocument {
    pub fn of_new(content: impl Into<OpenContent>) -> Self {
        Self {
            document: Document::new(content.into(), Notebook::default(), Branches::default()),
            message: None,
            superseded: None,
            is_stopped: false,
            is_complete: true,
        }
    }

    fn of_replayed(content: OpenContent, record: Record, end: &ReplayEnd) -> Self {
        let is_stopped = matches!(end, ReplayEnd::Stopped);
        let message = is_stopped.then(|| {
            let last = grouped(content.last());
            let text = format!("Stopped. Opened up to move {last}; open it again for the rest.");
            Message::new(Tone::Warning, text)
        });
        Self {
            document: Document::new(content, record.notebook, record.branches),
            message,
            superseded: None,
            is_stopped,
            is_complete: matches!(end, ReplayEnd::Complete),
        }
    }
}

fn session_of(text: &ProblemText) -> Result<Session, OpenError> {
    Session::for_workbench(text.clone()).map_err(|error| OpenError::Problem {
        text: Box::new(text.clone()),
        error,
    })
}

/// Checks a source named on the command line, without opening a document.
pub fn check(source: &Source) -> Result<(), OpenError> {
    match source {
        Source::File(path) => drop(session::open(path)?),
        Source::Problem(text) => drop(session_of(text)?),
        Source::Method(text) => drop(method::walk(text)?),
        Source::Lesson(_) | Source::Recovered(_) | Source::Run(_) | Source::Wait(..) => {}
    }
    Ok(())
}

/// Opens a source. A relative path is resolved against `folder`.
pub fn open(
    source: Source,
    folder: &Path,
    feed: &UpdateQueue<JobUpdate>,
) -> Result<OpenedDocument, OpenError> {
    match source {
        Source::Problem(text) => Ok(OpenedDocument::of_new(OpenProblem::open(session_of(
            &text,
        )?))),
        Source::Method(text) => Ok(OpenedDocument::of_new(OpenMethod::walk(text, 0)?)),
        Source::Wait(sample, longest) => {
            let record = longest_wait(&sample, longest).expect("the run has been made before");
            open(Source::Run(Box::new(record)), folder, feed)
        }
        Source::Run(record) => {
            let Replayed { content, end, .. } = replay(&record, feed).map_err(OpenError::Run)?;
            Ok(OpenedDocument::of_replayed(content, *record, &end))
        }
        Source::Lesson(lesson) => {
            let mut opening = load_at_introduction(lesson.open()?, feed)?;
            opening.document.lesson = Some(lesson);
            Ok(opening)
        }
        Source::File(path) => {
            let opened = session::open(&folder.join(&path))?;
            let mut opening = load_at_introduction(opened.clone(), feed)?;
            // A partly opened file holds more than the document, so saving over it must ask.
            if opening.is_complete {
                opening.document.file = Some(DocumentFile {
                    path,
                    record: opened.record,
                });
            }
            Ok(opening)
        }
        Source::Recovered(copy) => {
            let mut opening = load(&session::open(copy.path())?, feed)?;
            opening.document.mark_unsaved();
            opening.document.guide.mode = Mode::Free;
            if opening.is_complete {
                opening.message = Some(Message::plain(format!(
                    "Recovered. Press {} to save it.",
                    key_for(Action::Save)
                )));
                opening.superseded = Some(copy);
            }
            Ok(opening)
        }
    }
}

/// A record's content, and what its replay found.
struct Replayed {
    content: OpenContent,
    end: ReplayEnd,
    /// The first step that cannot be shown. The others can, and the author can mend it.
    bad_step: Option<ReplayError>,
}

/// Replays a record to its position, or to the last checked move if the replay ends early.
fn replay(record: &Record, feed: &UpdateQueue<JobUpdate>) -> Result<Replayed, ReplayError> {
    let steps = &record.notebook.steps;
    match record.subject.clone() {
        Subject::Machine(script) => {
            let (mut session, end) = content::replay(*script, OnStop::KeepPast(0), feed)?;
            let mut bad_step = None;
            if matches!(end, ReplayEnd::Complete) {
                bad_step = check_steps(steps, &mut session.timeline).err();
                session.timeline.seek(record.position);
            }
            let content = OpenProblem::open(session).into();
            Ok(Replayed {
                content,
                end,
                bad_step,
            })
        }
        Subject::Method(text) => match OpenMethod::walk(text, record.position) {
            Ok(method) => Ok(Replayed {
                bad_step: check_of_method(steps, method.walkthrough.last()).err(),
                content: method.into(),
                end: ReplayEnd::Complete,
            }),
            Err(cause) => Err(ReplayError::Method(cause.to_string())),
        },
    }
}

/// Opens a lesson at its first step, and notes at the start if they begin there, wherever their
/// author last was.
fn load_at_introduction(
    mut opened: Opened,
    feed: &UpdateQueue<JobUpdate>,
) -> Result<OpenedDocument, OpenError> {
    let Record {
        notebook, position, ..
    } = &mut opened.record;
    let saved_at = *position;
    let is_lesson = notebook.steps.is_lesson();
    if let Some(first) = notebook
        .steps
        .first()
        .filter(|first| is_lesson || first.at == 0)
    {
        *position = first.at;
    }
    let has_moved = !is_lesson && *position != saved_at;
    let mut opening = load(&opened, feed)?;
    if has_moved && opening.message.is_none() {
        let (unit, key) = (opening.document.work.unit(), key_for(Action::GoTo));
        let text =
            format!("This is the first note. It was saved at {unit} {saved_at}; {key} goes there.");
        opening.message = Some(Message::plain(text));
    }
    Ok(opening)
}

fn load(opened: &Opened, feed: &UpdateQueue<JobUpdate>) -> Result<OpenedDocument, OpenError> {
    let flawed = |error: ReplayError| OpenError::Flawed(opened.locate(&error));
    let Replayed {
        content,
        end,
        bad_step,
    } = replay(&opened.record, feed).map_err(flawed)?;
    let mut opening = OpenedDocument::of_replayed(content, opened.record.clone(), &end);
    match &end {
        ReplayEnd::Complete => {
            let warning = opened.warnings().first();
            let bad_step = bad_step.map(|error| Message::new(Tone::Bad, opened.locate(&error)));
            opening.message =
                bad_step.or(warning.map(|warning| Message::new(Tone::Warning, warning)));
        }
        ReplayEnd::Stopped => {}
        ReplayEnd::Flawed(error) => {
            let text = format!(
                "{}. Opened up to move {}, the last good one.",
                opened.locate(error),
                grouped(opening.document.last())
            );
            opening.message = Some(Message::new(Tone::Bad, text));
        }
    }
    Ok(opening)
}
