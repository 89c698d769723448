//! The page of a method's walkthrough.

use std::collections::BTreeSet;

use maud::html;

use super::markup::blocks;
use super::shell::{Caption, Shell, Unit, ending};
use super::thinning::{Completeness, KeptPosition, Selection};
use crate::job::check_cancelled;
use crate::report::page::Block;
use crate::session::Notebook;
use crate::text::{Length, Phrase};

#[derive(Clone, Copy, Debug)]
pub struct WebStage<'a> {
    pub headline: &'a Phrase,
    pub blocks: &'a [Block],
}

/// What a page needs of a walkthrough.
#[derive(Clone, Debug)]
pub struct WebWalkthrough<'a> {
    pub title: &'a Phrase,
    pub stages: Vec<WebStage<'a>>,
    pub answers: &'a [Phrase],
    pub length: Length,
}

impl WebWalkthrough<'_> {
    /// Passes `emit` the page in pieces.
    pub fn page(&self, notebook: &Notebook, mut emit: impl FnMut(String)) {
        let last = self.stages.len().saturating_sub(1);
        let selection = Selection::new(last, notebook, &BTreeSet::new());
        let captions: Vec<Caption> = selection.kept().map(|kept| self.caption(kept)).collect();
        let shell = Shell {
            unit: Unit::Stage,
            notebook,
            selection: &selection,
            captions: &captions,
        };
        let result = html! { @for answer in self.answers { p { (self.length.fit(answer)) } } };
        emit(shell.opening(self.title, None, result));
        for caption in &captions {
            check_cancelled();
            let stage = self.stages.get(caption.kept.position);
            let body = match (caption.kept.completeness, stage) {
                (Completeness::Full, Some(stage)) => blocks(stage.blocks, self.length),
                _ => html! {},
            };
            emit(shell.position(caption, body));
        }
        emit(ending(html! {
            p {
                "A classical method is carried out on one example, a stage at a time. “The "
                "machine” is Gosper's algorithm, which gives a term only once it is certain."
            }
        }));
    }

    fn caption(&self, kept: KeptPosition) -> Caption {
        let headline = match self.stages.get(kept.position) {
            Some(stage) => self.length.fit(stage.headline),
            None => "not reached".into(),
        };
        Caption {
            kept,
            headline,
            is_stalled: false,
        }
    }
}
