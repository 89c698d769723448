//! Dispatch: from a key to an action, and from an action to the method that performs it.

use std::time::Instant;

use crossterm::event::Event;

use super::{App, Overlay, Screen};
use crate::report::Secret;
use crate::text::plain::Charset;
use crate::tui::dialogs::confirm::Intent;
use crate::tui::dialogs::prompt::Prompt;
use crate::tui::dialogs::step_editor::StepEditor;
use crate::tui::document::command::Command;
use crate::tui::keys::{self, Action, Direction, Scope, View};
use crate::tui::screens::form::Topic;
use crate::tui::screens::menu::Menu;

/// A page key moves by the height of the screen less this many rows.
const PAGE_OVERLAP: u16 = 5;

impl App {
    pub(super) fn act_on(&mut self, event: &Event) {
        match event {
            Event::Key(key) => {
                if let Some(action) = keys::action(*key, &self.scopes()) {
                    self.act(action);
                }
            }
            Event::Mouse(mouse) => self.act_on_mouse(*mouse),
            _ => {}
        }
    }

    /// Returns the scopes whose keys are active, the narrowest first.
    pub(super) fn scopes(&self) -> Vec<Scope> {
        use Scope::{Anywhere, Experiment, Inspect, List, Machine, Menu, Network, Page, Work};
        let mut scopes = match self.screen {
            _ if self.overlay.is_some() => vec![Page, Anywhere],
            Screen::Blank | Screen::Form(_) => vec![Anywhere],
            Screen::Menu(_) => vec![Menu, List, Page, Anywhere],
            Screen::Experiment => vec![Experiment, List, Page, Anywhere],
            Screen::Work(View::Inspect) => {
                vec![Inspect, Page, Network, Machine, Work, Anywhere]
            }
            Screen::Work(view) if view.is_page() => {
                vec![Page, Network, Machine, Work, Anywhere]
            }
            Screen::Work(_) => vec![Network, Machine, Work, Anywhere],
        };
        scopes.retain(|&scope| scope != Network || self.has_network());
        scopes
    }

    pub(super) fn act(&mut self, action: Action) {
        let is_walkthrough = self
            .document
            .as_ref()
            .is_some_and(|doc| doc.problem().is_none());
        let was_playing = self.player.is_playing();
        if !matches!(
            action,
            Action::Speed(_) | Action::Show(View::Present | View::Chart) | Action::Ascii
        ) {
            self.player.pause();
        }
        if is_walkthrough
            && keys::binding(action).is_some_and(|binding| binding.scope == Scope::Machine)
        {
            return self.refuse(
                "that key works on a problem, and this is a walkthrough: its stages are fixed",
            );
        }
        match action {
            // While playing, these keys only pause. Space, which steps, is the natural pause key.
            Action::Autoplay | Action::Step(Direction::Forward) | Action::Back if was_playing => {
                self.notify("Paused.")
            }
            Action::Autoplay if self.open_question().is_some() => self.refuse_to_tell(),
            Action::Make(_) | Action::SwitchRule | Action::TypeTerm
                if self.visibility().hides(Secret::NextMove) =>
            {
                self.refuse_to_tell()
            }
            Action::Autoplay => self.timed_step(Instant::now()),
            Action::Speed(direction) => self.message = Some(self.player.change_speed(direction)),
            Action::Step(direction) => self.step(direction),
            Action::Move(direction) => self.make_one_move(direction),
            Action::Respond => self.respond(),
            Action::Lesson => self.return_to_lesson(),
            Action::Travel(mode, direction) if !is_walkthrough => {
                self.command(Command::Travel(mode, direction))
            }
            Action::Jump(direction) | Action::Travel(_, direction) => self.jump(direction),
            Action::Focus(direction) => self.shift_focus(direction),
            Action::NextStep(direction) => self.go_to_next_step(direction),
            Action::Make(chosen) => self.choose_move(chosen),
            Action::SwitchRule => self.command(Command::SwitchRule(self.other_rule())),
            Action::History(direction) => self.undo(direction),
            Action::Quiz => self.toggle_quiz(),
            Action::Show(view) if matches!(self.screen, Screen::Work(shown) if shown == view) => {
                self.leave()
            }
            Action::Show(view) => self.show(view),
            Action::GoTo => self.ask_about_document(Prompt::position),
            Action::FirstLine => self.go_to_first_line(),
            Action::OtherLine(direction) => self.go_to_other_line(direction),
            Action::TypeTerm => self.ask_for_term(),
            Action::Breakpoints => self.ask_for_breakpoint(),
            Action::EditStep => self.edit_step(StepEditor::of_current),
            Action::AddStep => self.edit_step(StepEditor::of_new),
            Action::EditTitle => self.ask_about_document(Prompt::title),
            Action::Save => self.ask_about_document(|doc| Prompt::save_as(doc, None)),
            Action::Export => self.show_formats(),
            Action::EditProblem => self.edit(),
            Action::NewProblem => self.show_new_form(Topic::Problem),
            Action::Scroll(direction) => self.scroll(direction, 1),
            Action::Page(direction) => self.scroll(
                direction,
                self.size.height.saturating_sub(PAGE_OVERLAP).into(),
            ),
            Action::Entry(direction) => self.inspect_next(direction),
            Action::Choose => self.choose(),
            Action::ListEnd(direction) => self.shift_cursor(direction.signed(isize::MAX as usize)),
            Action::Section(direction) => self.on_menu(|menu| menu.shift_section(direction)),
            Action::Search => self.on_menu(Menu::start_search),
            Action::Palette => self.show_palette(),
            Action::Discard => self.discard_from_menu(),
            Action::Menu => self.show_menu(),
            Action::Ascii => {
                self.theme.charset = match self.theme.charset {
                    Charset::Ascii => Charset::Unicode,
                    Charset::Unicode => Charset::Ascii,
                };
            }
            Action::Help | Action::Back | Action::Quit if self.overlay.is_some() => {
                self.overlay = None
            }
            Action::Help => self.show_help(),
            Action::Glossary => self.toggle_glossary(),
            Action::Back => self.leave(),
            Action::Quit => self.proceed_if_confirmed(Intent::Quit),
        }
    }

    fn scroll(&mut self, direction: Direction, count: usize) {
        let rows = direction.signed(count);
        match (&mut self.overlay, &self.screen) {
            (Some(Overlay::Help(pager) | Overlay::Glossary(pager)), _) => pager.scroll(rows),
            (_, Screen::Menu(_) | Screen::Experiment) => self.shift_cursor(rows),
            _ => self.pager.scroll(rows),
        }
    }
}
