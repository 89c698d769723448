//! Changing between the views, and filling those that are pages.

use super::pager::Pager;
use super::{App, Done, Screen};
use crate::report::{self, Block, StateView};
use crate::session::Session;
use crate::study::Race;
use crate::tui::document::Desk;
use crate::tui::keys::{Action, Direction, View, key_for};
use crate::tui::view::page;

/// The two rules are compared on this many more terms than there are so far, and on no fewer than
/// this many.
const RACE_LEAD: usize = 4;
const SHORTEST_RACE: usize = 12;

fn versus_page(session: &Session) -> Result<Vec<Block>, String> {
    let terms = (session.network().result().output().len() + RACE_LEAD).max(SHORTEST_RACE);
    match Race::run(session.network(), terms, session.timeline.patience()) {
        Ok(race) => Ok(report::versus_page(&race)),
        Err(cause) => Err(cause.to_string()),
    }
}

/// Page 0 has the convergent, and the later ones an entry each.
fn inspector_page(session: &Session, number: usize) -> Vec<Block> {
    let machine = session.machine();
    let state = StateView::of(machine);
    let mut page = match number
        .checked_sub(1)
        .and_then(|index| state.coefficients().nth(index))
    {
        Some(cell) => report::entry_page(cell, machine.problem().source()),
        None => report::convergent_page(machine),
    };
    if !session.network().has_one_machine() {
        page.insert(0, Block::Text(report::definition(machine)));
    }
    page
}

impl App {
    pub(super) fn show(&mut self, view: View) {
        let is_home = matches!(view, View::Main | View::Present);
        if self.quiz.is_some() && !is_home {
            let key = key_for(Action::Quiz);
            return self.refuse(format!(
                "that view would give the answer away: press {key} to end the quiz"
            ));
        }
        if view == View::Versus {
            return self.start_page(view, "Running both rules", versus_page);
        }
        if is_home {
            self.home = view;
        }
        self.screen = Screen::Work(view);
        self.pager = Pager::default();
        self.refill_page();
    }

    /// Closes the view that is shown, and goes back to the start screen if nothing is open. A
    /// survey is first stopped, and one of its rows goes back to it.
    pub(super) fn leave(&mut self) {
        match (&self.desk, &self.screen) {
            (_, Screen::Experiment) if self.is_experimenting() => self.stop_experiment(),
            (_, Screen::Experiment) => self.show_menu(),
            (_, Screen::Work(View::Main)) if self.is_from_experiment => {
                self.screen = Screen::Experiment
            }
            (Some(_), Screen::Work(View::Present)) => self.show(View::Main),
            (Some(_), _) => self.show(self.home),
            (None, Screen::Menu(_)) => {}
            (None, _) => self.show_menu(),
        }
    }

    /// Closes the comparison of the rules, which is of a problem that may just have been replaced.
    pub(super) fn close_versus(&mut self) {
        if matches!(self.screen, Screen::Work(View::Versus)) {
            self.leave();
        }
    }

    /// Makes the page that is shown again, if it depends on the position.
    pub(super) fn refill_page(&mut self) {
        let (Some(desk), Screen::Work(view)) = (&self.desk, &self.screen) else {
            return;
        };
        match (view, desk.scene()) {
            (View::Note, _) => self.pager.fill(page::in_full(desk)),
            (View::Stall, Some(scene)) => self.pager.fill(page::stall(&scene.frame)),
            (View::Inspect, Some(scene)) => {
                let number = self.inspected.min(scene.frame.state.coefficients().count());
                self.inspected = number;
                self.pager.fill(Vec::new());
                self.start_page(View::Inspect, "Writing it out", move |session| {
                    Ok(inspector_page(session, number))
                });
            }
            _ => {}
        }
    }

    fn start_page(
        &mut self,
        view: View,
        doing: &str,
        make: impl FnOnce(&Session) -> Result<Vec<Block>, String> + Send + 'static,
    ) {
        let Some(problem) = self.desk.as_ref().and_then(Desk::problem) else {
            return;
        };
        let loan = problem.share();
        self.worker.start(doing, move |feed| {
            let session = loan.session(feed).map_err(|flaw| flaw.to_string());
            Done::Paged(view, session.and_then(|session| make(&session)))
        });
    }

    pub(super) fn after_paging(&mut self, view: View, page: Result<Vec<Block>, String>) {
        let blocks = match page {
            Ok(blocks) => blocks,
            Err(cause) => return self.refuse(cause),
        };
        if !matches!(self.screen, Screen::Work(shown) if shown == view) {
            self.screen = Screen::Work(view);
            self.pager = Pager::default();
        }
        self.pager.fill(blocks);
    }

    pub(super) fn inspect_next(&mut self, direction: Direction) {
        let Some(scene) = self.scene() else { return };
        let pages = 1 + scene.frame.state.coefficients().count();
        self.inspected = direction.next_round(self.inspected, pages);
        self.show(View::Inspect);
    }
}
