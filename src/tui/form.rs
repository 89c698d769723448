//! The form for a new or an edited problem. A job checks it as it is typed, and never holds the
//! typing up.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode};

use super::editor::Editor;
use super::keys::Direction;
use super::work::OpenProblem;
use super::worker::BUSY_AFTER;
use crate::job::{Alarm, Job, Standing};
use crate::notation::{NotationError, Part, ProblemText, Wrong};
use crate::number::Limit;
use crate::session::{Reach, Session, ValueFiles};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    New,
    /// The open problem is being changed.
    Edit,
}

/// The problem that the texts give, or what is wrong with them.
pub type Verdict = Result<Box<OpenProblem>, Wrong>;

/// Reads the files that the texts name, and then the problem.
fn judge(typed: &ProblemText, folder: &Path) -> Verdict {
    let mut files = ValueFiles::new(Reach::Folder(folder));
    let spelt = files.spell_inputs(typed.clone());
    let spelt = spelt.map_err(|(part, cause)| {
        let error = NotationError::all(cause, typed.get(part));
        Wrong { part, error }
    })?;
    match Session::new(spelt.clone()) {
        Ok(session) => Ok(Box::new(OpenProblem::open(session))),
        Err(wrong) => Err(files.trace_back(wrong, &spelt, typed)),
    }
}

pub struct Form {
    pub purpose: Purpose,
    /// In the order of [`Part::ALL`].
    fields: [Editor; Part::ALL.len()],
    /// The texts that are too long to edit. Each counts while its field is empty.
    held: ProblemText,
    /// Where the name of a file after `@` begins.
    folder: PathBuf,
    focus: Part,
    /// The verdict on the texts, or while `check` is at work on earlier ones.
    verdict: Option<Verdict>,
    check: Option<Job<Verdict>>,
    /// Enter was pressed before the verdict was in.
    is_submitted: bool,
    alarm: Alarm,
}

impl Form {
    pub fn new(purpose: Purpose, text: &ProblemText, folder: &Path, alarm: Alarm) -> Self {
        let mut held = text.clone();
        let fields = Part::ALL.map(|part| {
            if text.get(part).len() > Limit::TEXT_BYTES {
                return Editor::default();
            }
            held.set(part, "");
            Editor::new(text.get(part))
        });
        let mut form = Self {
            purpose,
            fields,
            held,
            folder: folder.into(),
            focus: Part::Expression,
            verdict: None,
            check: None,
            is_submitted: false,
            alarm,
        };
        form.start_check();
        form
    }

    pub fn field(&self, part: Part) -> &Editor {
        &self.fields[part as usize]
    }

    /// The text that an empty field stands for, if it was too long to edit.
    pub fn held(&self, part: Part) -> Option<&str> {
        let text = self.held.get(part);
        (!text.is_empty()).then_some(text)
    }

    /// The parts that have a row. That of z appears once the expression has a z.
    pub fn parts(&self) -> Vec<Part> {
        let has_z = self.field(Part::Expression).text().contains(['z', 'Z'])
            || !self.text().get(Part::Z).is_empty()
            || self.focus == Part::Z;
        let parts = Part::ALL.into_iter();
        parts.filter(|&part| part != Part::Z || has_z).collect()
    }

    fn move_focus(&mut self, direction: Direction) {
        let mut parts = self.parts();
        if direction == Direction::Backward {
            parts.reverse();
        }
        let mut later = parts.iter().skip_while(|&&part| part != self.focus);
        self.focus = *later.nth(1).unwrap_or(&parts[0]);
    }

    pub fn focused_part(&self) -> Part {
        self.focus
    }

    fn text(&self) -> ProblemText {
        let mut text = self.held.clone();
        for (part, field) in Part::ALL.into_iter().zip(&self.fields) {
            if !field.text().is_empty() {
                text.set(part, field.text());
            }
        }
        text
    }

    /// The check of earlier texts, if it is still at work, is abandoned.
    fn start_check(&mut self) {
        let text = self.text();
        let folder = self.folder.clone();
        let check = move |_: &_| judge(&text, &folder);
        self.check = Some(Job::start(&self.alarm, check));
    }

    /// When the check that is at work began.
    pub fn checking_since(&self) -> Option<Instant> {
        self.check.as_ref().map(Job::started)
    }

    /// When the check began that a press of Enter is waiting for.
    pub fn submitted_since(&self) -> Option<Instant> {
        if self.is_submitted {
            self.checking_since()
        } else {
            None
        }
    }

    /// The verdict to show. The last one stands for a moment after an edit, so that a quick check
    /// does not flicker.
    pub fn verdict(&self, now: Instant) -> Option<&Verdict> {
        match self.checking_since() {
            Some(start) if now >= start + BUSY_AFTER => None,
            _ => self.verdict.as_ref(),
        }
    }

    /// Moves between the fields, edits the one in focus, or submits the form.
    pub fn handle(&mut self, event: &Event) {
        match event.as_key_event().map(|key| key.code) {
            Some(KeyCode::Tab | KeyCode::Down) => self.move_focus(Direction::Forward),
            Some(KeyCode::BackTab | KeyCode::Up) => self.move_focus(Direction::Backward),
            Some(KeyCode::Enter) => {
                self.is_submitted = true;
                // After a paste that was too long, the verdict is not about the texts.
                if self.check.is_none() && matches!(self.verdict, Some(Err(_))) {
                    self.start_check();
                }
            }
            _ => self.edit(event),
        }
    }

    fn edit(&mut self, event: &Event) {
        let field = &mut self.fields[self.focus as usize];
        let before = field.text().to_string();
        match field.edit(event) {
            Ok(()) if field.text() == before => {}
            Ok(()) => self.start_check(),
            Err(limit) => {
                self.check = None;
                self.verdict = Some(Err(Wrong {
                    part: self.focus,
                    error: NotationError::new(limit, 0..0),
                }));
            }
        }
    }

    /// Takes back a press of Enter that is still waiting.
    pub fn withdraw(&mut self) {
        self.is_submitted = false;
    }

    /// Takes in the verdict if it comes within `patience`. Gives the problem once it is both
    /// submitted and good; if it is submitted and wrong, the focus goes to the field at fault.
    pub fn poll(&mut self, patience: Duration) -> Option<Box<OpenProblem>> {
        if let Some(check) = &self.check {
            self.verdict = match check.wait(patience) {
                Standing::Working => return None,
                Standing::Done(verdict) => Some(verdict),
                Standing::Lost => None,
            };
            self.check = None;
        }
        if !std::mem::take(&mut self.is_submitted) {
            return None;
        }
        if let Some(Err(wrong)) = &self.verdict {
            self.focus = wrong.part;
            return None;
        }
        self.verdict.take()?.ok()
    }
}
