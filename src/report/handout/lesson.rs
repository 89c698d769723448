//! The handout of a lesson, which is also the key to its worksheet: a section for each step.

use std::io;

use super::full::{position_blocks, position_name};
use super::proofs::Proofs;
use super::tapes;
use crate::report::lesson::{Posed, ShownStep, Solution, own_question};
use crate::report::page::Block;
use crate::session::{Notebook, PaneName, Question, Step, Timeline};
use crate::text::{Length, Phrase, phrase};

pub(super) fn text_block(step: &Step) -> Option<Block> {
    let paragraphs = step.say.paragraphs();
    (!paragraphs.is_empty()).then_some(Block::Note(paragraphs))
}

pub(super) fn question_blocks(posed: &Posed) -> impl Iterator<Item = Block> {
    let prompt = Some(posed.prompt.clone()).filter(|prompt| *prompt != Phrase::default());
    prompt.into_iter().chain(posed.labelled()).map(Block::Text)
}

pub(super) fn answer_block(solution: &Solution) -> Block {
    Block::Text(phrase!("Answer. {reason}", reason = solution.explanation))
}

/// The text of a method's step, and its question with the answer.
pub fn step_of_method(step: &Step) -> Vec<Block> {
    let mut blocks = Vec::from_iter(text_block(step));
    if let Some((posed, solution)) = step.question.as_ref().and_then(own_question) {
        blocks.extend(question_blocks(&posed).chain([answer_block(&solution)]));
    }
    blocks
}

/// Passes `emit` the section of each step in turn.
pub(super) fn emit_steps(
    timeline: &mut Timeline,
    notebook: &Notebook,
    length: Length,
    proofs: &mut Proofs,
    emit: &mut impl FnMut(Vec<Block>) -> io::Result<()>,
) -> io::Result<()> {
    emit(vec![tapes::legend()])?;
    let mut last_drawn = Vec::new();
    let mut questions = 0;
    for (index, step) in notebook.steps.iter().enumerate() {
        let Some(shown) = ShownStep::of(timeline, notebook, index) else {
            break;
        };
        questions += usize::from(shown.question.is_some());
        let heading = phrase!(
            "Step {number}{question}. {position}",
            number = (index + 1).to_string(),
            question = shown
                .question
                .as_ref()
                .map(|_| format!(", question {questions}")),
            position = position_name(timeline, step.at)
        );
        let mut blocks = vec![Block::Heading(heading)];
        blocks.extend(text_block(step));
        // The machine's own answers have their working, and the author's may rely on the panes.
        let visibility = match step.question {
            Some(Question::Own { .. }) => &shown.after,
            _ => &shown.before,
        };
        // Steps at one move often show the same, and that is printed once.
        let drawn = position_blocks(shown.frame.panes(visibility), step.at, length);
        if drawn != last_drawn {
            blocks.extend_from_slice(&drawn);
        }
        last_drawn = drawn;
        if let Some((posed, solution)) = &shown.question {
            blocks.extend(question_blocks(posed).chain([answer_block(solution)]));
        }
        if let Some(alert) = shown
            .frame
            .alert
            .filter(|_| shown.after.has(PaneName::Stall))
        {
            let (title, summary) = (&alert.title, &alert.summary);
            blocks.extend(match proofs.blocks_if_new(timeline, &alert) {
                Some(proof) => [vec![Block::heading(title)], proof].concat(),
                None => vec![Block::Text(phrase!("{title}. {summary}", title, summary))],
            });
        }
        emit(blocks)?;
    }
    Ok(())
}
