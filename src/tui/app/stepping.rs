//! Moving through the history and changing it: sending commands to a job, and applying the replies.

use std::time::Instant;

use super::branches::{branch_on_divergence, way_back};
use super::{App, JobResult, Overlay, Screen};
use crate::machine::{Move, Name, NodeMove};
use crate::session::{Breakpoint, ReplayError, Steps};
use crate::tui::document::Document;
use crate::tui::document::command::{Command, Reply, explain_end};
use crate::tui::document::content::{OpenContent, OpenProblem};
use crate::tui::document::effect::Effect;
use crate::tui::keys::Direction;
use crate::tui::widgets::message::Message;

/// Copies the breakpoints to an edited problem. Returns those dropped for lack of their machine.
fn carry_breakpoints(old: &OpenProblem, edited: &mut OpenProblem) -> Vec<Breakpoint> {
    let applies = |breakpoint: &Breakpoint| {
        let machine = breakpoint.machine;
        machine.is_none_or(|machine| edited.scene.has_machine(machine))
    };
    let breakpoints = old.scene.script.breakpoints.iter().copied();
    let (kept, dropped) = breakpoints.partition(applies);
    edited.set_breakpoints(kept);
    dropped
}

impl App {
    pub(super) fn command(&mut self, command: Command) {
        if let Some(problem) = self.document.as_mut().and_then(Document::problem_mut) {
            let handle = problem.take_session();
            self.worker.start("Working", |feed| {
                JobResult::Commanded(Box::new(command.execute(handle, feed)))
            });
        }
    }

    /// Stores the moves of a run in progress, so that they survive its cancellation.
    pub(super) fn keep_moves(&mut self, moves: Vec<NodeMove>) {
        if let Some(problem) = self.document.as_mut().and_then(Document::problem_mut)
            && moves.len() > problem.scene.script.moves.len()
        {
            problem.scene.script.moves = moves;
            problem.scene.script.wanted = None;
            self.autosave.mark_stale();
        }
    }

    pub(super) fn after_command(&mut self, reply: Result<Reply, ReplayError>) {
        let Some(doc) = &mut self.document else {
            return;
        };
        let prompt = self
            .overlay
            .take_if(|overlay| matches!(overlay, Overlay::Prompt(_)));
        let Reply { problem, effect } = match reply {
            Ok(reply) => reply,
            Err(error) => {
                self.player.pause();
                return self.refuse(error);
            }
        };
        let frame = &problem.scene.frame;
        let message = match effect {
            Effect::Moved(message) => message,
            Effect::Ended => Some(explain_end(frame)),
            Effect::Uncertain => Some(Message::refusal(format!("no output yet: {}", frame.why))),
            Effect::Diverged => branch_on_divergence(doc),
            Effect::TermAdded => {
                doc.push_undo();
                doc.work = problem.into();
                self.close_versus();
                return self.after_change();
            }
            Effect::BreakpointsSet => {
                doc.push_undo();
                let listed = Breakpoint::listed(&problem.scene.script.breakpoints);
                let listed = listed.unwrap_or("none".into());
                Some(Message::plain(format!("Breakpoints: {listed}.")))
            }
            Effect::InvalidInput(cause) => {
                if let Some(Overlay::Prompt(mut prompt)) = prompt {
                    prompt.set_error(cause);
                    self.overlay = Some(Overlay::Prompt(prompt));
                }
                None
            }
            Effect::Graded(graded) => {
                doc.work = problem.into();
                return self.after_answer(graded);
            }
            Effect::StepChecked(checked) => {
                doc.work = problem.into();
                return self.after_checking_step(checked);
            }
        };
        doc.work = problem.into();
        self.show_message(message);
        self.after_change();
    }

    /// Updates all that depends on the document: recovery copy, question, timed replay and page.
    pub(super) fn after_change(&mut self) {
        self.autosave.mark_stale();
        // The job that moves the focus ends here again.
        if self.focus_for_question() {
            return;
        }
        let Some(doc) = &mut self.document else {
            return;
        };
        doc.remember_step();
        if let Some(quiz) = &mut self.quiz {
            quiz.record_visit(doc.position());
        }
        let paused = self.player.after_step(doc);
        self.show_message(paused);
        if matches!(self.screen, Screen::Work(view) if self.would_tell(view)) {
            self.screen = Screen::Work(self.home);
        }
        self.refill_page();
        self.remember_if_finished();
        // The line for an answer would cover a message, and Enter opens it too.
        if self.message.is_none() {
            self.ask_for_answer();
        }
    }

    pub(super) fn focus_on(&mut self, machine: Name) {
        if self.is_focus_fixed() {
            return self.refuse("the question is about the machine whose turn it is");
        }
        self.command(Command::Focus(machine));
    }

    /// Focuses on the next or previous row of the tree of machines, wrapping around.
    pub(super) fn shift_focus(&mut self, direction: Direction) {
        let next = self.scene().and_then(|scene| {
            let stack = scene.frame.stack.as_ref()?;
            let index = stack.place(scene.frame.focus)?;
            Some(stack.rows[direction.next_wrapping(index, stack.rows.len())].name)
        });
        if let Some(machine) = next {
            self.focus_on(machine);
        }
    }

    pub(super) fn go_to(&mut self, position: usize) {
        let Some(doc) = &mut self.document else {
            return;
        };
        let OpenContent::Method(method) = &mut doc.work else {
            return self.command(Command::GoTo(position));
        };
        method.position = position.min(method.walkthrough.last());
        if method.position < position {
            self.notify("This is the last stage.");
        }
        self.after_change();
    }

    /// Makes one move of timed replay.
    pub(super) fn timed_step(&mut self, now: Instant) {
        let Some(doc) = &self.document else { return };
        self.player.before_step(now, doc);
        self.message = None;
        self.step(Direction::Forward);
    }

    /// Makes the move that a key chose.
    pub(super) fn choose_move(&mut self, chosen: Move) {
        if let Some(chosen) = self.scene().map(|scene| scene.move_of_key(chosen)) {
            self.command(Command::Make(chosen));
        }
    }

    /// Backward undoes, and forward redoes.
    pub(super) fn undo(&mut self, direction: Direction) {
        let Some(doc) = &self.document else { return };
        let Some(record) = doc.to_restore(direction).cloned() else {
            return self.refuse(match direction {
                Direction::Backward => "there is nothing to undo",
                Direction::Forward => "there is nothing to redo",
            });
        };
        let viewpoint = doc.work.viewpoint_at(record.position);
        self.worker.start("Working", move |feed| {
            JobResult::Restored(
                direction,
                OpenContent::restore(record.subject, viewpoint, feed),
            )
        });
    }

    pub(super) fn after_restoring(
        &mut self,
        direction: Direction,
        content: Result<OpenContent, ReplayError>,
    ) {
        let Some(doc) = &mut self.document else {
            return;
        };
        match content {
            Ok(content) => doc.restore(direction, content),
            Err(error) => return self.refuse(error),
        }
        self.notify(match direction {
            Direction::Backward => "Undone.",
            Direction::Forward => "Redone.",
        });
        self.close_versus();
        self.after_change();
    }

    /// Replaces the problem or the method, and runs the new one as far as the old one had gone.
    pub(super) fn rerun(&mut self, mut edited: OpenContent) {
        self.screen = Screen::Work(self.home);
        let Some(doc) = &mut self.document else {
            return;
        };
        let dropped = match (&doc.work, &mut edited) {
            (OpenContent::Problem(old), OpenContent::Problem(new)) => {
                if old.scene.script.problem == new.scene.script.problem {
                    return;
                }
                carry_breakpoints(old, new)
            }
            (OpenContent::Method(old), OpenContent::Method(new)) if old.text == new.text => return,
            _ => Vec::new(),
        };
        let what = match edited {
            OpenContent::Problem(_) => "problem",
            OpenContent::Method(_) => "method",
        };
        let position = doc.position();
        doc.push_undo();
        let way_back = way_back(doc);
        doc.start_branch();
        doc.notebook.steps = Steps::default();
        doc.work = edited;
        self.autosave.mark_stale();
        self.go_to(position);
        let mut text = format!("The new {what} has been run again, as a branch. {way_back}");
        if let Some(listed) = Breakpoint::listed(&dropped) {
            text += &format!(" Breakpoints dropped with their machines: {listed}.");
        }
        self.notify(text);
    }
}
