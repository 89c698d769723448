//! Mouse input: the wheel scrolls or steps, and a click goes to a position or a machine.

use crossterm::event::{MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::App;
use crate::tui::keys::{Action, Direction, Scope};
use crate::tui::view::main::Target;
use crate::tui::view::text::Pen;
use crate::tui::view::timeline;

/// The rows of the history that one notch of the wheel scrolls.
const WHEEL_ROWS: usize = 3;

impl App {
    pub(super) fn act_on_mouse(&mut self, mouse: MouseEvent) {
        let at = Position::new(mouse.column, mouse.row);
        match mouse.kind {
            MouseEventKind::ScrollDown => self.on_wheel(Direction::Forward, at),
            MouseEventKind::ScrollUp => self.on_wheel(Direction::Backward, at),
            _ => self.click(at),
        }
    }

    fn on_wheel(&mut self, direction: Direction, at: Position) {
        match self.targets.history_at(at) {
            _ if self.scopes().contains(&Scope::Page) => self.act(Action::Scroll(direction)),
            Some(range) => self
                .history_scroll
                .shift(direction.signed(WHEEL_ROWS), range),
            None => self.act(Action::Step(direction)),
        }
    }

    fn target_at(&self, at: Position) -> Option<Target> {
        let doc = self.document.as_ref()?;
        if !self.has_timeline() || self.size.height.checked_sub(2) != Some(at.y) {
            return self.targets.at(at);
        }
        let pen = Pen::new(self.theme, self.size.width);
        timeline::position_at(pen, doc, &self.visibility(), at.x.into()).map(Target::Position)
    }

    fn click(&mut self, at: Position) {
        let Some(target) = self.target_at(at) else {
            return;
        };
        self.player.pause();
        match target {
            Target::Position(position) => self.go_to(position),
            Target::Machine(machine) => self.focus_on(machine),
        }
    }
}
