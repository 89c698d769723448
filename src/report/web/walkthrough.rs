//! The page of a method's walkthrough.

use std::collections::BTreeSet;

use maud::{Markup, html};

use super::lesson;
use super::markup::blocks;
use super::shell::{Caption, Shell, Unit, ending};
use super::thinning::{Completeness, KeptPosition, Selection};
use crate::job::check_cancelled;
use crate::report::lesson::own_question;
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
        let result = html! { @for answer in self.answers { p { (self.length.fit(answer)) } } };
        if notebook.steps.is_lesson() {
            self.steps(notebook, result, &mut emit);
        } else {
            self.every_stage(notebook, result, &mut emit);
        }
        emit(ending(html! {
            p {
                "A classical method is carried out on one example, a stage at a time. “The "
                "machine” is Gosper's algorithm, which gives a term only once it is certain."
            }
        }));
    }

    fn headline(&self, position: usize) -> Phrase {
        let stage = self.stages.get(position);
        stage.map_or("not reached".into(), |stage| {
            self.length.fit(stage.headline)
        })
    }

    fn stage(&self, position: usize) -> Markup {
        blocks(
            self.stages.get(position).map_or(&[], |stage| stage.blocks),
            self.length,
        )
    }

    fn every_stage(&self, notebook: &Notebook, result: Markup, emit: &mut impl FnMut(String)) {
        let last = self.stages.len().saturating_sub(1);
        let selection = Selection::new(last, notebook, &BTreeSet::new());
        let caption =
            |kept: KeptPosition| Caption::of_position(kept, notebook, self.headline(kept.position));
        let shell = Shell {
            unit: Unit::Stage,
            notebook,
            thinning: selection.description(Unit::Stage.noun()),
            captions: selection.kept().map(caption).collect(),
        };
        emit(shell.opening(self.title, None, Some(result)));
        for (kept, caption) in selection.kept().zip(&shell.captions) {
            check_cancelled();
            let is_full = kept.completeness == Completeness::Full;
            emit(shell.position(
                caption,
                html! { @if is_full { (self.stage(kept.position)) } },
            ));
        }
    }

    fn steps(&self, notebook: &Notebook, result: Markup, emit: &mut impl FnMut(String)) {
        let shell = lesson::shell(notebook, |at| self.headline(at));
        emit(shell.opening(self.title, None, None));
        for (step, caption) in notebook.steps.iter().zip(&shell.captions) {
            check_cancelled();
            let body = html! {
                @if let Some((posed, solution)) = step.question.as_ref().and_then(own_question) {
                    (lesson::question(&posed, &solution, self.length))
                }
                (self.stage(step.at))
                @if caption.number == notebook.steps.len() { (lesson::end(result.clone())) }
            };
            emit(shell.position(caption, body));
        }
    }
}
