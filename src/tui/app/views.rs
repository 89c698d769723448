//! Switching between the views of the document, and filling those that are scrolling pages.

use super::pager::Pager;
use super::{App, JobResult, Screen, why};
use crate::machine::Rule;
use crate::report::{self, Block, StateView};
use crate::session::Session;
use crate::study::RuleComparison;
use crate::tui::document::Document;
use crate::tui::keys::{Direction, View};
use crate::tui::view::page;

/// The rules are compared on `EXTRA_TERMS` terms beyond the output so far, and at least the minimum.
const EXTRA_TERMS: usize = 4;
const MIN_COMPARED_TERMS: usize = 12;

fn versus_page(session: &Session, other: Rule) -> Result<Vec<Block>, String> {
    let terms = (session.network().result().output().len() + EXTRA_TERMS).max(MIN_COMPARED_TERMS);
    match RuleComparison::run(session.network(), other, terms, session.timeline.patience()) {
        Ok(comparison) => Ok(report::versus_page(&comparison)),
        Err(cause) => Err(cause.to_string()),
    }
}

/// Returns a page of the inspector: 0 is the convergent, and each later page is one entry.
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
        if self.would_tell(view) {
            return self.refuse_to_tell();
        }
        if view == View::Versus {
            let other = self.other_rule();
            return self.start_page(view, "Running both rules", move |session| {
                versus_page(session, other)
            });
        }
        if is_home {
            self.home = view;
        }
        self.screen = Screen::Work(view);
        self.pager = Pager::default();
        self.refill_page();
    }

    /// Handles Esc: closes the view, or shows the start screen if no document is open. A running
    /// experiment is only stopped, and a document opened from an experiment returns to it.
    pub(super) fn leave(&mut self) {
        match (&self.document, &self.screen) {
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

    /// Returns the rule that is offered. Without one, asking for the valuation rule says why not.
    pub(super) fn other_rule(&self) -> Rule {
        let other = self
            .scene()
            .and_then(|scene| scene.frame.other_rule.as_ref());
        other.map_or(Rule::Valuation, |other| other.rule)
    }

    /// Closes the comparison of the rules, which would be stale once the problem has changed.
    pub(super) fn close_versus(&mut self) {
        if matches!(self.screen, Screen::Work(View::Versus)) {
            self.leave();
        }
    }

    /// Rebuilds the page on the screen, if it depends on the position.
    pub(super) fn refill_page(&mut self) {
        let (Some(doc), Screen::Work(view)) = (&self.document, &self.screen) else {
            return;
        };
        match (view, doc.scene()) {
            (View::Note, _) => {
                let blocks = page::in_full(doc, self.text_pane(0));
                self.pager.fill(blocks)
            }
            (View::Why, Some(scene)) => {
                let frame = scene.frame.clone();
                self.pager.fill(Vec::new());
                self.start_page(View::Why, "Working it out", move |session| {
                    Ok(why::page(session, &frame))
                });
            }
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
        status: &str,
        make: impl FnOnce(&Session) -> Result<Vec<Block>, String> + Send + 'static,
    ) {
        let Some(problem) = self.document.as_ref().and_then(Document::problem) else {
            return;
        };
        let handle = problem.share();
        self.worker.start(status, move |feed| {
            let session = handle.session(feed).map_err(|error| error.to_string());
            JobResult::Paged(view, session.and_then(|session| make(&session)))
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
        self.inspected = direction.next_wrapping(self.inspected, pages);
        self.show(View::Inspect);
    }
}
