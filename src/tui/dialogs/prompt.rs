//! Prompts for one line of text, and the parsing of some answers.

use std::path::Path;

use crossterm::event::{Event, KeyCode};

use super::confirm::Intent;
use crate::machine::{MoveError, Name};
use crate::session::{Breakpoint, ExtendError, MOST_MOVES};
use crate::text::plain::sentence;
use crate::tui::document::Document;
use crate::tui::document::content::OpenContent;
use crate::tui::document::export::ExportFormat;
use crate::tui::document::scene::{OpenPrefix, Scene};
use crate::tui::jobs::completion::Completion;
use crate::tui::keys::Direction;
use crate::tui::widgets::editor::Editor;

#[derive(Debug)]
pub enum PromptKind {
    Position,
    Term(Name),
    Answer,
    Breakpoint,
    Title,
    Open,
    SaveAs { then: Option<Intent> },
    ExportAs(ExportFormat),
}

impl PromptKind {
    pub fn is_for_path(&self) -> bool {
        matches!(self, Self::Open | Self::SaveAs { .. } | Self::ExportAs(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PromptOutcome {
    Pending,
    Accepted,
    Cancelled,
    /// Tab was pressed in a path, which the caller should complete.
    Completing,
    /// A key that steps was pressed in an answer that is still empty.
    Stepped(Direction),
}

#[derive(Debug)]
pub struct Prompt {
    pub kind: PromptKind,
    pub label: String,
    pub advice: String,
    pub editor: Editor,
    /// What was wrong with the last answer.
    pub complaint: Option<String>,
    /// The candidates of a path completion, shown in place of the advice until the next key.
    pub remark: Option<String>,
}

impl Prompt {
    fn new(kind: PromptKind, label: impl Into<String>, advice: impl Into<String>) -> Self {
        Self {
            kind,
            label: label.into(),
            advice: advice.into(),
            editor: Editor::default(),
            complaint: None,
            remark: None,
        }
    }

    fn with_text(mut self, text: &str) -> Self {
        self.editor = Editor::new(text);
        self
    }

    pub fn position(doc: &Document) -> Self {
        let advice = match doc.work {
            OpenContent::Problem(_) => "A move past the last one made is reached by the rule.",
            OpenContent::Method(_) => "",
        };
        let label = format!("Go to {}", doc.work.unit());
        Self::new(PromptKind::Position, label, advice)
    }

    pub fn answer_to_question() -> Self {
        Self::new(PromptKind::Answer, "Your answer", "")
    }

    /// The hint that lists the keys that end the prompt.
    pub fn keys(&self) -> &'static str {
        match self.kind {
            PromptKind::Answer => "Enter checks it, → passes, Esc for other keys",
            _ => "Enter accepts, Esc cancels",
        }
    }

    /// Asks for a file to open, with `folder` already typed.
    pub fn open(folder: &Path) -> Self {
        let start = folder.join("");
        Self::new(PromptKind::Open, "Open", "Tab completes the path.")
            .with_text(&start.to_string_lossy())
    }

    pub fn save_as(doc: &Document, then: Option<Intent>) -> Self {
        Self::new(
            PromptKind::SaveAs { then },
            "Save as",
            format!(
                "Tab completes a path. Enter alone saves to {}",
                doc.usual_path().display()
            ),
        )
    }

    pub fn export_as(doc: &Document, format: ExportFormat) -> Self {
        Self::new(
            PromptKind::ExportAs(format),
            format!("Export {}", format.name),
            format!(
                "Tab completes a path. Enter alone writes {}",
                format.usual_path(&doc.usual_path()).display()
            ),
        )
    }

    pub fn title(doc: &Document) -> Self {
        Self::new(PromptKind::Title, "Title", "").with_text(&doc.notebook.title)
    }

    pub fn term(prefix: &OpenPrefix) -> Self {
        Self::new(
            PromptKind::Term(prefix.tape),
            format!("Next term of {}", prefix.tape),
            &prefix.advice,
        )
    }

    pub fn breakpoint(scene: &Scene) -> Self {
        let mut advice = String::from(
            "Type output, case, stall, wait K (reads with no output), need K or move N.",
        );
        if let Some(inner) = scene
            .frame
            .stack
            .as_ref()
            .and_then(|stack| stack.rows.get(1))
        {
            advice += &format!(
                " Add a machine, as in \"output in {}\"; output alone is the result's.",
                inner.name
            );
        }
        if let Some(listed) = Breakpoint::listed(&scene.script.breakpoints) {
            advice += &format!(" Set now: {listed}. Type one again to clear it, or none.");
        }
        Self::new(PromptKind::Breakpoint, "Break on", advice)
    }

    pub fn answer(&self) -> &str {
        self.editor.text().trim()
    }

    pub fn set_error(&mut self, cause: impl ToString) {
        self.complaint = Some(sentence(cause));
    }

    pub fn complete(&mut self, completion: &Completion) {
        self.editor = Editor::new(&completion.path);
        self.remark = completion.summary();
    }

    pub fn handle(&mut self, event: &Event) -> PromptOutcome {
        self.complaint = None;
        self.remark = None;
        let can_step = matches!(self.kind, PromptKind::Answer) && self.editor.text().is_empty();
        match event.as_key_event().map(|key| key.code) {
            Some(KeyCode::Right | KeyCode::PageDown) if can_step => {
                return PromptOutcome::Stepped(Direction::Forward);
            }
            Some(KeyCode::Left | KeyCode::PageUp) if can_step => {
                return PromptOutcome::Stepped(Direction::Backward);
            }
            Some(KeyCode::Esc) => return PromptOutcome::Cancelled,
            Some(KeyCode::Enter) => return PromptOutcome::Accepted,
            Some(KeyCode::Tab) if self.kind.is_for_path() => return PromptOutcome::Completing,
            _ => {}
        }
        if let Err(limit) = self.editor.edit(event) {
            self.set_error(limit);
        }
        PromptOutcome::Pending
    }
}

/// Parses a position, which may have commas: `1,000`.
pub fn parse_position(text: &str) -> Result<usize, String> {
    let digits = text.replace(',', "");
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err("type the number of a move".into());
    }
    match digits.parse() {
        Ok(position) if position <= MOST_MOVES => Ok(position),
        _ => Err(ExtendError::Full.to_string()),
    }
}

/// Returns the scene's breakpoints with the typed one added or removed. `none` removes them all.
pub fn toggle_breakpoint(scene: &Scene, text: &str) -> Result<Vec<Breakpoint>, String> {
    if text.eq_ignore_ascii_case("none") {
        return Ok(Vec::new());
    }
    let typed: Breakpoint = text.parse()?;
    let mut breakpoints = scene.script.breakpoints.clone();
    if breakpoints.contains(&typed) {
        breakpoints.retain(|other| *other != typed);
        return Ok(breakpoints);
    }
    if let Some(machine) = typed.machine
        && !scene.has_machine(machine)
    {
        return Err(MoveError::NoMachine(machine).to_string());
    }
    breakpoints.push(typed);
    Ok(breakpoints)
}
