//! Commands on an open problem. Each runs in a job, and replies with the problem's new state.

use std::sync::Arc;

use super::advance::{StopSearch, go_to};
use super::content::{OnStop, OpenProblem, SessionHandle, replay, replay_all};
use super::effect::Effect;
use super::focus::{self, Viewpoint};
use super::grade::Graded;
use crate::job::UpdateQueue;
use crate::machine::{MoveError, Name, Next, NodeMove, Rule};
use crate::report::Frame;
use crate::report::lesson::check_step;
use crate::session::{
    Breakpoint, ExtendError, Question, ReplayEnd, ReplayError, Script, Session, Step,
};
use crate::tui::jobs::progress::JobUpdate;
use crate::tui::keys::{Action, Direction, Stride, key_for};
use crate::tui::theme::Tone;
use crate::tui::widgets::message::Message;

#[derive(Clone, Debug)]
pub enum Command {
    /// Goes to a position, by the rule if the history does not reach it yet.
    GoTo(usize),
    /// Goes through the history to the next stop, extending it by the rule if need be.
    Travel(Stride, Direction),
    Focus(Name),
    /// Makes a move, and focuses on the machine that makes it.
    Make(NodeMove),
    SwitchRule(Rule),
    SetBreakpoints(Vec<Breakpoint>),
    /// Adds a term, as it was typed, to a prefix.
    TypeTerm(Name, String),
    /// Marks an answer as it was typed, or with `None` passes the question.
    Answer(Question, Option<String>),
    /// Checks a step at this position, given all the steps that are to be there.
    CheckStep(Box<Step>, Vec<Step>),
}

#[derive(Debug)]
pub struct Reply {
    pub problem: OpenProblem,
    pub effect: Effect,
}

impl Command {
    pub fn execute(
        self,
        handle: SessionHandle,
        feed: &UpdateQueue<JobUpdate>,
    ) -> Result<Reply, ReplayError> {
        let mut session = match (&self, handle) {
            (&Self::GoTo(target), SessionHandle::Lost { script, viewpoint })
                if target > viewpoint.position =>
            {
                let on_stop = OnStop::KeepPast(viewpoint.position);
                let (mut session, end) = replay((*script).clone(), on_stop, feed)?;
                match end {
                    ReplayEnd::Complete => viewpoint.apply_to(&mut session.timeline),
                    ReplayEnd::Stopped => {
                        return Ok(stopped_reply(session, *script, target));
                    }
                    ReplayEnd::Flawed(error) => return Err(error),
                }
                session
            }
            (_, handle) => Arc::unwrap_or_clone(handle.session(feed)?),
        };
        let effect = match self {
            Self::GoTo(position) => go_to(&mut session.timeline, position, feed),
            Self::Travel(mode, direction) => {
                StopSearch::new(&session, mode, direction).run(&mut session.timeline, feed)
            }
            Self::Focus(machine) => {
                session.timeline.set_focus(machine);
                Effect::Moved(None)
            }
            Self::Make(chosen) => make(&mut session, chosen),
            Self::SwitchRule(rule) => match session.timeline.switch(rule) {
                Ok(()) => Effect::Diverged,
                Err(cause) => Effect::refused(cause),
            },
            Self::SetBreakpoints(breakpoints) => {
                session.breakpoints = breakpoints;
                Effect::BreakpointsSet
            }
            Self::TypeTerm(tape, text) => match session.with_typed(tape, &text) {
                Ok(script) => {
                    session = replay_all(script, Viewpoint::of(&session.timeline), feed)?;
                    Effect::TermAdded
                }
                Err(cause) => Effect::InvalidInput(cause),
            },
            Self::Answer(question, typed) => {
                let graded = Graded::at(&mut session.timeline, &question, typed.as_deref());
                graded.map_or_else(Effect::InvalidInput, Effect::Graded)
            }
            Self::CheckStep(step, beside) => {
                Effect::StepChecked(check_step(&step, &beside, &mut session.timeline))
            }
        };
        Ok(Reply {
            problem: OpenProblem::describe(session),
            effect,
        })
    }
}

/// Returns the reply when the replay of a lost session is stopped: the position nearest `target`.
fn stopped_reply(mut session: Session, script: Script, target: usize) -> Reply {
    session.timeline.seek(target);
    focus::follow(&mut session.timeline);
    Reply {
        problem: OpenProblem::describe_part(session, script),
        effect: Effect::Moved(Some(Message::plain("Stopped."))),
    }
}

fn make(session: &mut Session, chosen: NodeMove) -> Effect {
    session.timeline.set_focus(chosen.node);
    let branches = session.would_branch(chosen);
    match session.timeline.make(chosen) {
        Ok(()) if branches => Effect::Diverged,
        Ok(()) => Effect::Moved(None),
        Err(ExtendError::Refused(MoveError::NotCertain)) => Effect::Uncertain,
        Err(error) => Effect::refused(error),
    }
}

/// Explains why the rule has no move, given the frame of the machine whose turn it is.
pub fn explain_end(frame: &Frame) -> Message {
    if let Some(tape) = frame.awaited_prefix() {
        let key = key_for(Action::TypeTerm);
        let text = format!("{tape} has run out. Press {key} to type its next term.");
        return Message::new(Tone::Bad, text);
    }
    match frame.decision.next {
        Next::Finished => Message::new(Tone::Good, format!("Finished: {}.", frame.why)),
        _ if frame.focus != Name::RESULT => {
            let text = format!("Machine {} stops: {}.", frame.focus, frame.why);
            Message::new(Tone::Bad, text)
        }
        _ => Message::new(Tone::Bad, format!("The machine stops: {}.", frame.why)),
    }
}
