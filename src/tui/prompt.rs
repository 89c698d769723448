//! Lines to type and questions to answer, and what is done with the answers.

use std::path::PathBuf;

use crossterm::event::{Event, KeyCode};

use super::app::{App, Overlay};
use super::desk::Desk;
use super::editor::Editor;
use super::files::{Intent, Source};
use super::job::Arrival;
use super::theme::Tone;
use crate::machine::Side;
use crate::notation::read_term;
use crate::report::numbers::grouped;
use crate::report::plain::sentence;
use crate::report::{Guess, unblocking};
use crate::session::{Breakpoint, Halt, Loss, MOST_MOVES, Record, Recovered, Subject};

/// What a line is typed for.
#[derive(Clone, Debug)]
pub enum Ask {
    Position,
    Term(Side),
    Guess,
    Breakpoint,
    Note,
    Title,
    Open,
    SaveAs(Option<Intent>),
}

#[derive(Debug)]
pub struct Prompt {
    ask: Ask,
    pub label: String,
    pub advice: String,
    pub editor: Editor,
    /// What was wrong with the last answer.
    pub complaint: Option<String>,
}

#[derive(Debug)]
pub enum Question {
    Unsaved(Intent),
    Replace { path: PathBuf, loss: Loss, then: Option<Intent> },
    Discard(Recovered),
}

impl Question {
    /// The question, and the keys that answer it.
    pub fn text(&self) -> [String; 2] {
        match self {
            Self::Unsaved(intent) => {
                let doing = if matches!(intent, Intent::Quit) { "Quit" } else { "Go on" };
                [
                    format!("There is unsaved work. {doing} without saving?"),
                    "y yes, discard it   s save first   n or Esc cancel".into(),
                ]
            }
            Self::Replace { path, loss, .. } => [
                format!("{} {loss}. Replace it?", path.display()),
                "y replace   n choose another name   Esc cancel".into(),
            ],
            Self::Discard(_) => ["Discard this recovered work for good?".into(), "y discard   n or Esc cancel".into()],
        }
    }
}

/// A typed path, with `~/` for the home folder.
fn path_of(text: &str) -> PathBuf {
    match (text.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => text.into(),
    }
}

impl App {
    pub(super) fn ask(&mut self, ask: Ask) {
        let usual = self.usual_path();
        let desk = self.desk.as_mut();
        let (label, advice, text) = match (&ask, desk) {
            (Ask::Position, _) => {
                ("Go to move".into(), "A move past the last one made is reached by the rule.".into(), "")
            }
            (Ask::Guess, _) => ("The next term is".into(), String::new(), ""),
            (Ask::Open, _) => ("Open".into(), String::new(), ""),
            (Ask::SaveAs(_), _) => ("Save as".into(), format!("Enter alone saves to {}", usual.display()), ""),
            (Ask::Note, Some(desk)) => (
                format!("Note on move {}", grouped(desk.position())),
                "An empty note is removed.".into(),
                desk.note().unwrap_or(""),
            ),
            (Ask::Title, Some(desk)) => ("Title".into(), String::new(), desk.notebook.title.as_str()),
            (&Ask::Term(side), Some(desk)) => {
                let advice = desk.session().map(|session| unblocking(&mut session.timeline, side));
                (format!("Next term of {side}"), advice.unwrap_or_default(), "")
            }
            (Ask::Breakpoint, Some(desk)) => {
                let set = desk
                    .session()
                    .map_or_else(Vec::new, |session| session.breakpoints.iter().map(Breakpoint::to_string).collect());
                let now = if set.is_empty() {
                    String::new()
                } else {
                    format!(" Set now: {}. Type one again to clear it, or none.", set.join(", "))
                };
                (
                    "Break on".into(),
                    format!("Type output, case, stall, wait K (reads with no output), need K or move N.{now}"),
                    "",
                )
            }
            (_, None) => return,
        };
        self.overlay = Some(Overlay::Prompt(Prompt { editor: Editor::new(text), ask, label, advice, complaint: None }));
    }

    pub(super) fn ask_term(&mut self) {
        match self.desk.as_mut().and_then(Desk::session).and_then(|session| session.prefix_side()) {
            Some(side) => self.ask(Ask::Term(side)),
            None => self.refuse("terms can be typed only for an input given as a prefix, such as [2; -4/5, ...]"),
        }
    }

    pub(super) fn edit_prompt(&mut self, mut prompt: Prompt, event: &Event) {
        let complaint = match event.as_key_event().map(|key| key.code) {
            Some(KeyCode::Esc) => return,
            Some(KeyCode::Enter) => match self.accept(prompt.ask.clone(), prompt.editor.text().trim()) {
                Ok(()) => return,
                Err(complaint) => Some(complaint),
            },
            _ => prompt.editor.edit(event).err().map(|limit| limit.to_string()),
        };
        self.overlay = Some(Overlay::Prompt(Prompt { complaint: complaint.map(sentence), ..prompt }));
    }

    fn accept(&mut self, ask: Ask, text: &str) -> Result<(), String> {
        match ask {
            Ask::Open if text.is_empty() => {}
            Ask::Open => self.proceed_carefully(Intent::Open(Source::File(path_of(text)))),
            Ask::SaveAs(then) => {
                let path = if text.is_empty() { self.usual_path() } else { path_of(text) };
                let is_named = text.is_empty() || path.extension().is_some() || self.folder.join(&path).is_dir();
                self.save_carefully(if is_named { path } else { path.with_extension("ron") }, then);
            }
            Ask::Position => {
                let position: u128 = text.replace(',', "").parse().map_err(|_| "type the number of a move")?;
                self.go_to(
                    usize::try_from(position)
                        .ok()
                        .filter(|&at| at <= MOST_MOVES)
                        .ok_or_else(|| Halt::Full.to_string())?,
                );
            }
            Ask::Note | Ask::Title => self.write_in_notebook(&ask, text),
            Ask::Term(_) | Ask::Guess | Ask::Breakpoint => return self.accept_for_session(&ask, text),
        }
        Ok(())
    }

    fn write_in_notebook(&mut self, ask: &Ask, text: &str) {
        let Some(desk) = &mut self.desk else { return };
        let before = desk.record();
        match ask {
            Ask::Title => desk.notebook.title = text.into(),
            _ if text.is_empty() => drop(desk.notebook.notes.remove(&before.position)),
            _ => drop(desk.notebook.notes.insert(before.position, text.into())),
        }
        if desk.notebook != before.notebook {
            desk.remember(before);
        }
        self.refresh();
    }

    fn accept_for_session(&mut self, ask: &Ask, text: &str) -> Result<(), String> {
        let Some(desk) = &mut self.desk else { return Ok(()) };
        let before = desk.record();
        let Some(session) = desk.session() else { return Ok(()) };
        match ask {
            &Ask::Term(side) => {
                let subject = Subject::Machine(Box::new(session.with_typed(side, text)?));
                self.load(Record { subject, ..before }, Arrival::Change);
            }
            Ask::Guess => {
                let term = read_term(text, session.machine().problem().target()).map_err(|error| error.message)?;
                self.mark_guess(&Guess::Output(term));
            }
            _ if text.is_empty() => {}
            _ => {
                let set = &mut session.breakpoints;
                match Some(text)
                    .filter(|text| !text.eq_ignore_ascii_case("none"))
                    .map(str::parse::<Breakpoint>)
                    .transpose()?
                {
                    None => set.clear(),
                    Some(known) if set.contains(&known) => set.retain(|other| *other != known),
                    Some(new) => set.push(new),
                }
                let names: Vec<String> = set.iter().map(Breakpoint::to_string).collect();
                desk.remember(before);
                self.refresh();
                self.tell(
                    Tone::Plain,
                    format!("Breakpoints: {}.", if names.is_empty() { "none".into() } else { names.join(", ") }),
                );
            }
        }
        Ok(())
    }

    pub(super) fn answer(&mut self, question: Question, key: Option<KeyCode>) {
        let letter = key.and_then(|key| key.as_char()).map(|letter| letter.to_ascii_lowercase());
        match (question, letter) {
            (Question::Unsaved(intent), Some('y')) => self.proceed(intent),
            (Question::Unsaved(intent), Some('s')) => self.ask(Ask::SaveAs(Some(intent))),
            (Question::Replace { path, then, .. }, Some('y')) => self.save(&path, then),
            (Question::Replace { then, .. }, Some('n')) => self.ask(Ask::SaveAs(then)),
            (Question::Discard(copy), Some('y')) => {
                copy.discard();
                self.show_menu();
            }
            _ if letter == Some('n') || key == Some(KeyCode::Esc) => {}
            (question, _) => self.overlay = Some(Overlay::Question(Box::new(question))),
        }
    }
}
