//! The help, the command palette and the glossary, each fitted to what is on the screen.

use std::mem;
use std::time::Instant;

use crossterm::event::Event;
use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Position, Rect};

use super::pager::{Content, Pager};
use super::{App, Overlay, Screen};
use crate::machine::Move;
use crate::report::glossary::Glossary;
use crate::text::plain::Charset;
use crate::tui::keys::{Action, Scope};
use crate::tui::screens::experiment::Findings;
use crate::tui::screens::menu::Section;
use crate::tui::widgets::palette::AvailableAction;
use crate::tui::widgets::picker::{Picker, PickerOutcome};

impl App {
    /// Whether an action of this screen is worth offering, as opposed to certain to be refused.
    pub(super) fn is_possible(&self, action: Action) -> bool {
        let scene = self.scene();
        let results = self.experiment.as_ref().map(|running| &running.results);
        match (action, &self.screen) {
            (Action::Choose, Screen::Experiment) => results.is_some_and(Findings::has_selection),
            (Action::Scroll(_) | Action::Page(_) | Action::ListEnd(_), Screen::Experiment) => {
                results.is_some_and(Findings::is_list)
            }
            (Action::Discard, Screen::Menu(menu)) => menu.is_on(Section::Recovered),
            (Action::Show(view), _) => !self.would_tell(view),
            (Action::Lesson, _) => self
                .document
                .as_ref()
                .is_some_and(|doc| doc.guide.is_reading() || doc.notebook.steps.is_lesson()),
            (Action::FirstLine | Action::OtherLine(_), _) => {
                let doc = self.document.as_ref();
                doc.is_some_and(|doc| !doc.branches.others.is_empty())
            }
            (Action::TypeTerm, _) => scene.is_some_and(|scene| scene.open_prefix.is_some()),
            (Action::Make(Move::Read(side)), _) => {
                scene.is_some_and(|scene| scene.live.contains(&side))
            }
            _ => true,
        }
    }

    fn available_actions(&self) -> Vec<AvailableAction> {
        let mut scopes = self.scopes();
        scopes.retain(|&scope| scope != Scope::Machine || self.scene().is_some());
        let mut actions = AvailableAction::all_in(&scopes);
        actions.retain(|entry| self.is_possible(entry.binding.action));
        actions
    }

    pub(super) fn show_help(&mut self) {
        let help = Content::Help(self.available_actions());
        self.overlay = Some(Overlay::Help(Pager::new(help)));
    }

    pub(super) fn show_palette(&mut self) {
        // Close the help first, so that the palette lists the actions of the screen under it.
        self.overlay = None;
        let mut actions = self.available_actions();
        actions.retain(|entry| entry.binding.action != Action::Palette);
        self.overlay = Some(Overlay::Palette(Picker::new(actions)));
    }

    pub(super) fn handle_palette(&mut self, palette: Picker<AvailableAction>, event: &Event) {
        match palette.handle(event) {
            PickerOutcome::Pending(palette) => self.overlay = Some(Overlay::Palette(palette)),
            PickerOutcome::Picked(entry) => self.act(entry.binding.action),
            PickerOutcome::Cancelled => {}
        }
    }

    pub(super) fn toggle_glossary(&mut self) {
        if matches!(self.overlay.take(), Some(Overlay::Glossary(_))) {
            return;
        }
        let glossary = Glossary::of(&self.screen_text());
        self.overlay = Some(Overlay::Glossary(Pager::new(Content::Glossary(glossary))));
    }

    /// Returns the screen's text without the hint bar, in Unicode so that Greek letters are kept.
    fn screen_text(&mut self) -> String {
        let mut buffer = Buffer::empty(Rect::from((Position::ORIGIN, self.size)));
        let charset = mem::replace(&mut self.theme.charset, Charset::Unicode);
        self.draw_all(&mut buffer, Instant::now());
        self.theme.charset = charset;
        let rows = buffer.content.chunks(self.size.width.max(1).into());
        let text_of = |row: &[Cell]| row.iter().map(Cell::symbol).collect();
        let mut lines: Vec<String> = rows.map(text_of).collect();
        lines.pop();
        lines.join("\n")
    }
}
