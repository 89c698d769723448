//! What can be done to an open problem. A command runs in a job, and its reply describes the
//! problem afresh.

use std::sync::Arc;

use super::keys::{Action, Direction, View, key_for};
use super::message::Message;
use super::theme::Tone;
use super::work::{Loan, News, OpenProblem, Pace, replay_whole};
use crate::job::{self, Feed};
use crate::machine::{Move, Name, Next, NodeMove, Refusal, Side};
use crate::notation::read_term;
use crate::report::numbers::grouped;
use crate::report::{Frame, Guess, Marked, mark};
use crate::session::{Breakpoint, Flaw, Halt, History, Moment, Session};

/// With no breakpoint to look for, `continue` stops after this many new moves.
const STRIDE: usize = 2000;

#[derive(Clone, Debug)]
pub enum Command {
    /// Goes to a position, by the rule if the history does not reach it yet.
    GoTo(usize),
    /// Goes through the history to the next stop, and on from its end by the rule.
    Continue(Direction),
    Make(Move),
    SwitchRule,
    /// Adds a term, as it was typed, to a prefix.
    TypeTerm(Name, String),
    /// Marks the guess that the rule reads this input, and steps on.
    GuessRead(Side),
    /// Marks the guess that the rule outputs this term, as it was typed, and steps on.
    GuessTerm(String),
}

/// What came of a command, besides the new position.
#[derive(Debug)]
pub enum Effect {
    Moved(Option<Message>),
    /// The rule has no move here.
    Ended,
    /// The output that was asked for is not certain.
    Uncertain,
    /// The moves after the old position, if there were any, are gone.
    NewFuture,
    /// A prefix has one more term.
    TermAdded,
    /// What was typed cannot be taken.
    Complaint(String),
    Marked(Marked),
}

#[derive(Debug)]
pub struct Reply {
    pub problem: OpenProblem,
    pub effect: Effect,
}

impl Command {
    pub fn carry_out(self, loan: Loan, feed: &Feed<News>) -> Result<Reply, Flaw> {
        let mut session = Arc::unwrap_or_clone(loan.session(feed)?);
        let effect = match self {
            Self::GoTo(position) => go_to(&mut session, position, feed),
            Self::Continue(direction) => continue_to_stop(&mut session, direction, feed),
            Self::Make(chosen) => make(&mut session, chosen),
            Self::SwitchRule => match session.timeline.switch(session.machine().rule().other()) {
                Ok(()) => Effect::NewFuture,
                Err(cause) => refused(cause),
            },
            Self::TypeTerm(tape, text) => match session.with_typed(tape, &text) {
                Ok(script) => {
                    session = replay_whole(script, session.timeline.position(), feed)?;
                    Effect::TermAdded
                }
                Err(cause) => Effect::Complaint(cause),
            },
            Self::GuessRead(side) => guess(&mut session, &Guess::Read(side), feed),
            Self::GuessTerm(text) => match read_term(&text, session.machine().problem().target()) {
                Ok(term) => guess(&mut session, &Guess::Output(term), feed),
                Err(error) => Effect::Complaint(error.message),
            },
        };
        Ok(Reply {
            problem: OpenProblem::describe(session),
            effect,
        })
    }
}

fn refused(cause: impl ToString) -> Effect {
    Effect::Moved(Some(Message::refusal(cause)))
}

fn said(text: impl ToString) -> Effect {
    Effect::Moved(Some(Message::plain(text)))
}

fn make(session: &mut Session, made: Move) -> Effect {
    let node = session.timeline.focus();
    let chosen = NodeMove { node, made };
    let branches = session.would_branch(chosen);
    match session.timeline.make(chosen) {
        Ok(()) if branches => Effect::NewFuture,
        Ok(()) => Effect::Moved(None),
        Err(Halt::Refused(Refusal::NotCertain)) => Effect::Uncertain,
        Err(halt) => refused(halt),
    }
}

fn guess(session: &mut Session, guess: &Guess, feed: &Feed<News>) -> Effect {
    let frame = Frame::of(&mut session.timeline);
    let mut marked = mark(guess, session.machine(), &frame);
    if frame.decision.next.as_move().is_some_and(|made| {
        session.would_branch(NodeMove {
            node: frame.focus,
            made,
        })
    }) {
        marked.explanation += &match session.timeline.recorded().map(|recorded| recorded.made) {
            Some(Move::Read(side)) => {
                let head = session.machine().head_name(side);
                format!(" But the record reads {head} here, and the quiz follows it.")
            }
            _ => " But the record takes a term here, and the quiz follows it.".into(),
        };
    }
    go_to(session, session.timeline.position() + 1, feed);
    Effect::Marked(marked)
}

fn go_to(session: &mut Session, position: usize, feed: &Feed<News>) -> Effect {
    if position <= session.timeline.len() {
        session.timeline.seek(position);
        return Effect::Moved(None);
    }
    follow_rule(session, feed, |history| {
        (history.position() >= position).then_some(Effect::Moved(None))
    })
}

/// Makes the rule's moves at the end of the history, until `stop` gives an effect or the user says
/// to stop.
fn follow_rule(
    session: &mut Session,
    feed: &Feed<News>,
    stop: impl Fn(History) -> Option<Effect>,
) -> Effect {
    let mut pace = Pace::start();
    let mut effect = Effect::Ended;
    let extended = session.timeline.extend(|due, history| {
        if let Some(reached) = stop(history) {
            effect = reached;
            return None;
        }
        let is_stopping = job::is_asked_to_stop();
        if is_stopping || pace.is_due() {
            feed.send(News::Moves(history.moves.to_vec()));
            feed.send(News::Doing(format!(
                "Running: move {}",
                grouped(history.position())
            )));
        }
        if is_stopping {
            feed.send(News::Stopping);
            effect = said("Stopped.");
            return None;
        }
        due.as_move()
    });
    match extended {
        Ok(()) => effect,
        Err(halt) => refused(halt),
    }
}

/// Where `continue` stops: at the user's breakpoints, or if there are none where a stall begins.
struct Stops(Vec<Breakpoint>);

impl Stops {
    fn are_own(&self) -> bool {
        !self.0.is_empty()
    }

    /// The announcement, if the last of `moments` is a stop.
    fn reached(&self, moments: &[Moment]) -> Option<Effect> {
        let position = || grouped(moments.len() - 1);
        if self.are_own() {
            let breakpoint = self.0.iter().find(|breakpoint| breakpoint.holds(moments))?;
            let text = format!("Breakpoint \"{breakpoint}\" at move {}.", position());
            return Some(Effect::Moved(Some(Message::new(Tone::Accent, text))));
        }
        Breakpoint::STALL.holds(moments).then(|| {
            said(format!(
                "A stall begins at move {}. Press {} for why.",
                position(),
                key_for(Action::Show(View::Stall))
            ))
        })
    }
}

fn continue_to_stop(session: &mut Session, direction: Direction, feed: &Feed<News>) -> Effect {
    let stops = Stops(session.breakpoints.clone());
    let position = session.timeline.position();
    let last = session.timeline.len();
    let stop_at = |at: usize| Some((at, stops.reached(&session.timeline.moments()[..=at])?));
    let recorded_stop = match direction {
        Direction::Forward => (position + 1..=last).find_map(stop_at),
        Direction::Backward => (0..position).rev().find_map(stop_at),
    };
    let (target, effect) = match recorded_stop {
        Some(stop) => stop,
        None if direction == Direction::Backward => {
            (0, said("Nothing to stop at before the start."))
        }
        None if position < last && !stops.are_own() => {
            (last, said("This is the last move made so far."))
        }
        None => return run_to_stop(session, &stops, feed),
    };
    session.timeline.seek(target);
    effect
}

fn run_to_stop(session: &mut Session, stops: &Stops, feed: &Feed<News>) -> Effect {
    let start = session.timeline.len();
    let patience = session.timeline.patience().max(1);
    follow_rule(session, feed, |history| {
        let position = history.position();
        let waiting = history.moments[position].progress.waiting;
        if position == start {
            None
        } else if let Some(effect) = stops.reached(history.moments) {
            Some(effect)
        } else if waiting > 0 && waiting.is_multiple_of(patience) {
            Some(said(format!(
                "Still no output after {} reads.",
                grouped(waiting)
            )))
        } else if !stops.are_own() && position - start == STRIDE {
            let again = key_for(Action::Continue(Direction::Forward));
            Some(said(format!(
                "No new stall in {} moves. Press {again} to go on.",
                grouped(STRIDE)
            )))
        } else {
            None
        }
    })
}

/// Says why the rule has no move at a position.
pub fn explain_end(frame: &Frame) -> Message {
    if let Some(tape) = frame.awaited_prefix() {
        let key = key_for(Action::TypeTerm);
        let text = format!("{tape} has run out. Press {key} to type its next term.");
        return Message::new(Tone::Bad, text);
    }
    match frame.decision.next {
        Next::Finished => Message::new(Tone::Good, format!("Finished: {}.", frame.why)),
        _ => Message::new(Tone::Bad, format!("The machine stops: {}.", frame.why)),
    }
}
