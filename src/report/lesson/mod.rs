//! The questions of a lesson, and what they keep secret until they have been answered.
//!
//! Every medium shows a step in the same way: [`Visibility::of_step`] says what it wants,
//! [`secrets`] what the open questions forbid, and [`Frame::panes`] gives the panes. `question.rs`
//! words a question, `solution.rs` answers it, and `check.rs` finds the steps that cannot be shown.

mod check;
mod question;
mod solution;
#[cfg(test)]
mod tests;

pub use check::{check_of_method, check_step, check_steps};
pub use question::{Posed, generated};
pub use solution::{Expected, Solution};

use super::position::{Frame, Secret, Visibility};
use crate::machine::{Move, Next, NodeMove};
use crate::session::{Ask, Notebook, Quantity, Question, Step, Timeline};

/// Returns what must be kept back at `position`, given the steps whose questions are still open.
pub fn secrets<'a>(
    frame: &Frame,
    position: usize,
    moves: &[NodeMove],
    open: impl IntoIterator<Item = &'a Step>,
) -> Vec<Secret> {
    let mut secrets = Vec::new();
    for step in open.into_iter().filter(|step| step.at >= position) {
        let Some(question) = &step.question else {
            continue;
        };
        secrets.push(Secret::Future);
        if step.at == position {
            secrets.extend(kept_back_by(question));
            continue;
        }
        // A history that reads on when it could output has that term as its next move all along.
        let mut between = moves.iter().take(step.at).skip(position);
        if *question == Question::Machine(Ask::Term)
            && matches!(frame.decision.next, Next::Output(_))
            && between.all(|made| made.node != frame.focus || matches!(made.made, Move::Read(_)))
        {
            secrets.extend(kept_back_by(question));
        }
    }
    secrets
}

/// What would tell the answer at the question's own position.
fn kept_back_by(question: &Question) -> &'static [Secret] {
    use Secret::{Cell, Conditions, NextMove, Valuations};
    match question {
        Question::Machine(Ask::Entry(_)) => &[],
        Question::Machine(Ask::Term) => &[NextMove, Cell],
        Question::Machine(Ask::Move | Ask::Need | Ask::Valuation(Quantity::Gamma)) => &[NextMove],
        Question::Machine(Ask::Valuation(_)) => &[NextMove, Conditions, Valuations],
        // The author's answer is unknown, so all that the machine concludes is kept back.
        Question::Machine(Ask::Case) | Question::Own { .. } => &[NextMove, Conditions],
    }
}

/// Returns an author's own question with its answer, which need no machine.
pub fn own_question(question: &Question) -> Option<(Posed, Solution)> {
    let Question::Own {
        choices,
        right,
        why,
    } = question
    else {
        return None;
    };
    Some((
        Posed::of_own(choices),
        Solution::of_own(choices, *right, why),
    ))
}

/// Whether the machine answers a question of any of these steps. The focus then belongs on the
/// machine whose turn it is.
pub fn asks_the_machine<'a>(steps: impl IntoIterator<Item = &'a Step>) -> bool {
    (steps.into_iter()).any(|step| matches!(step.question, Some(Question::Machine(_))))
}

/// Goes to a position, and describes the machine that `steps`, which are all there, are about.
pub fn frame_for(timeline: &mut Timeline, position: usize, steps: &[Step]) -> Frame {
    let moment = timeline.moments()[position];
    if !asks_the_machine(steps) && moment.stall.is_none() {
        return Frame::at(timeline, position);
    }
    timeline.seek(position);
    timeline.set_focus(moment.due);
    Frame::of(timeline)
}

/// A step at its position, for a medium that shows the steps in order.
#[derive(Debug)]
pub struct ShownStep {
    pub frame: Frame,
    /// What is shown while the step's question is open.
    pub before: Visibility,
    /// What is shown once it has been answered.
    pub after: Visibility,
    pub question: Option<(Posed, Solution)>,
}

impl ShownStep {
    /// Returns `None` for a note past the last move. A question with no answer is left out.
    pub fn of(timeline: &mut Timeline, notebook: &Notebook, index: usize) -> Option<Self> {
        let step = Some(&notebook.steps[index]).filter(|step| step.at <= timeline.len())?;
        let frame = frame_for(timeline, step.at, notebook.steps.at(step.at));
        let [before, after] = [index, index + 1].map(|first_open| {
            let open = &notebook.steps[first_open..];
            Visibility::of_step(notebook, index).hiding(secrets(
                &frame,
                step.at,
                timeline.moves(),
                open,
            ))
        });
        let question = step.question.as_ref().and_then(|question| {
            let posed = Posed::of(question, &frame, timeline.recorded());
            Some((posed, Solution::of(question, timeline, &frame).ok()?))
        });
        Some(Self {
            frame,
            before,
            after,
            question,
        })
    }
}
