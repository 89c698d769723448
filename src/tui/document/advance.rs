//! Making many moves at once: through the history to the next stop, then by the rule past its end.

use super::effect::Effect;
use super::focus;
use crate::job::UpdateQueue;
use crate::machine::{Move, Name, NodeMove, Rule};
use crate::report::called;
use crate::session::{Breakpoint, History, Moment, Session, Timeline, Trigger};
use crate::text::grouped;
use crate::tui::jobs::progress::{JobUpdate, StopListener, Throttle};
use crate::tui::keys::{Action, Direction, Stride, View, key_for};
use crate::tui::theme::Tone;
use crate::tui::widgets::message::Message;

/// The most new moves that one key makes when no breakpoint is set.
const MAX_NEW_MOVES: usize = 2000;

/// Goes to a position, by the rule if the history does not reach it yet.
pub fn go_to(timeline: &mut Timeline, position: usize, feed: &UpdateQueue<JobUpdate>) -> Effect {
    if position <= timeline.len() {
        return Stop::silent(Refocus::Follow).jump_to(position, timeline, feed);
    }
    follow_rule(timeline, feed, |history| {
        (history.position() >= position).then_some(Stop::silent(Refocus::Follow))
    })
}

/// Where the focus goes at a stop.
#[derive(Clone, Copy, Debug)]
enum Refocus {
    Follow,
    Stay,
    At(Name),
    /// To the machine that reads the output of the one in focus.
    Outwards,
}

#[derive(Debug)]
struct Stop {
    refocus: Refocus,
    message: Option<Message>,
}

impl Stop {
    fn silent(refocus: Refocus) -> Self {
        Self {
            refocus,
            message: None,
        }
    }

    fn with_message(refocus: Refocus, text: impl ToString) -> Self {
        Self {
            refocus,
            message: Some(Message::plain(text)),
        }
    }

    /// Seeks to `position`. A seek cannot stop half way, so a stop request waits for its end.
    fn jump_to(
        self,
        position: usize,
        timeline: &mut Timeline,
        feed: &UpdateQueue<JobUpdate>,
    ) -> Effect {
        feed.send(JobUpdate::HasProgress);
        timeline.seek(position);
        self.arrive(timeline)
    }

    fn arrive(self, timeline: &mut Timeline) -> Effect {
        match self.refocus {
            Refocus::Follow => focus::follow(timeline),
            Refocus::Stay => {}
            Refocus::At(machine) => timeline.set_focus(machine),
            Refocus::Outwards => {
                if let Some(reader) = focus::reader_of(timeline, timeline.focus()) {
                    timeline.set_focus(reader);
                }
            }
        }
        Effect::Moved(self.message)
    }
}

/// Extends the history by the rule, until `stop_at` returns a stop or the user asks to stop.
fn follow_rule(
    timeline: &mut Timeline,
    feed: &UpdateQueue<JobUpdate>,
    stop_at: impl Fn(History) -> Option<Stop>,
) -> Effect {
    let mut throttle = Throttle::start();
    let mut listener = StopListener::new(feed);
    let start = timeline.position();
    // The run begins with a jump to the end of the history.
    if start < timeline.len() {
        listener.report_progress();
    }
    let mut stop = None;
    let extended = timeline.extend(|due, history| {
        if history.position() > start {
            listener.report_progress();
        }
        stop = stop_at(history);
        if stop.is_some() {
            return None;
        }
        let is_stopping = listener.should_stop();
        if is_stopping || throttle.is_due() {
            feed.send(JobUpdate::Moves(history.moves.to_vec()));
            feed.send(JobUpdate::Doing(format!(
                "Running: move {}",
                grouped(history.position())
            )));
        }
        if is_stopping {
            stop = Some(Stop::with_message(Refocus::Stay, "Stopped."));
            return None;
        }
        due.as_move()
    });
    match (extended, stop) {
        (Err(error), _) => Effect::refused(error),
        (Ok(()), Some(stop)) => stop.arrive(timeline),
        (Ok(()), None) => {
            focus::follow(timeline);
            Effect::Ended
        }
    }
}

/// The search for where a continue, a step over or a step out should stop.
#[derive(Debug)]
pub struct StopSearch {
    mode: Stride,
    direction: Direction,
    focus: Name,
    /// The machines after the focus in the network's order. Only these can read from it.
    outer: Vec<Name>,
    has_one_machine: bool,
    /// Empty unless the mode is `Continue`. With no breakpoints the search stops at a stall.
    breakpoints: Vec<Breakpoint>,
}

impl StopSearch {
    pub fn new(session: &Session, mode: Stride, direction: Direction) -> Self {
        let focus = session.timeline.focus();
        let machines = session.network().machines().iter();
        let names = machines.map(|machine| machine.problem().name());
        Self {
            mode,
            direction,
            focus,
            outer: names.skip_while(|&name| name != focus).skip(1).collect(),
            has_one_machine: session.network().has_one_machine(),
            breakpoints: match mode {
                Stride::Continue => session.breakpoints.clone(),
                Stride::Over | Stride::Out => Vec::new(),
            },
        }
    }

    pub fn run(&self, timeline: &mut Timeline, feed: &UpdateQueue<JobUpdate>) -> Effect {
        if self.direction == Direction::Forward
            && let Some(stop) = self.stop_before_moving(timeline)
        {
            return stop.arrive(timeline);
        }
        let position = timeline.position();
        let stop_at = |at: usize| {
            let stop = self.stop_at(&timeline.moves()[..at], &timeline.moments()[..=at])?;
            Some((at, stop))
        };
        let recorded_stop = match self.direction {
            Direction::Forward => (position + 1..=timeline.len()).find_map(stop_at),
            Direction::Backward => (0..position).rev().find_map(stop_at),
        };
        let Some((at, stop)) = recorded_stop.or_else(|| self.stop_at_edge(timeline)) else {
            return self.extend_history(timeline, feed);
        };
        stop.jump_to(at, timeline, feed)
    }

    /// Returns a reason to make no move at all: a machine out of focus is stalled here, or the
    /// inner machine in focus has finished.
    fn stop_before_moving(&self, timeline: &Timeline) -> Option<Stop> {
        let now = timeline.moments()[timeline.position()];
        if self.looks_for_stall() && now.stall.is_some() && now.due != self.focus {
            let why = key_for(Action::Show(View::Why));
            let text = format!(
                "There is a stall{} here. Press {why} for why.",
                self.in_machine(now.due)
            );
            return Some(Stop::with_message(Refocus::At(now.due), text));
        }
        let is_inner_step = self.mode != Stride::Continue && self.focus != Name::RESULT;
        (is_inner_step && timeline.machine().has_finished()).then(|| {
            let text = format!("Machine {} has finished: it has no more moves.", self.focus);
            Stop::with_message(self.focus_on_arrival(), text)
        })
    }

    fn looks_for_stall(&self) -> bool {
        self.mode == Stride::Continue && self.breakpoints.is_empty()
    }

    fn focus_on_arrival(&self) -> Refocus {
        match self.mode {
            Stride::Continue => Refocus::Follow,
            Stride::Over => Refocus::Stay,
            Stride::Out => Refocus::Outwards,
        }
    }

    /// Returns the stop at an end of the history, or `None` if the rule should extend the history.
    fn stop_at_edge(&self, timeline: &Timeline) -> Option<(usize, Stop)> {
        let stop = |text| Stop::with_message(self.focus_on_arrival(), text);
        if self.direction == Direction::Backward {
            return Some((0, stop("Nothing to stop at before the start.")));
        }
        (self.looks_for_stall() && timeline.position() < timeline.len())
            .then(|| (timeline.len(), stop("This is the last move made so far.")))
    }

    /// Returns the stop, if any, at the position after `moves`. `moments` ends at that position.
    fn stop_at(&self, moves: &[NodeMove], moments: &[Moment]) -> Option<Stop> {
        if !self.breakpoints.is_empty() {
            return self.at_breakpoint(moments);
        }
        let own_move = moves.last().filter(|last| last.node == self.focus);
        let has_arrived = own_move.is_some_and(|last| match self.mode {
            Stride::Continue => false,
            Stride::Over => true,
            Stride::Out => self.has_written(last.made, moments),
        });
        if has_arrived {
            return Some(Stop::silent(self.focus_on_arrival()));
        }
        self.at_stall(moments)
    }

    /// Whether this move of the machine in focus wrote a term or the end of its tape. A read that
    /// ends the tape is recognised by the turn passing to an outer machine.
    fn has_written(&self, made: Move, moments: &[Moment]) -> bool {
        match (made, moments) {
            (Move::Output | Move::Settle, _) => true,
            (Move::Read(_), [.., before, now]) => {
                before.due == self.focus && self.outer.contains(&now.due)
            }
            (Move::Read(_), _) => false,
        }
    }

    fn at_breakpoint(&self, moments: &[Moment]) -> Option<Stop> {
        let now = moments.last()?;
        let mut breakpoints = self.breakpoints.iter();
        let breakpoint = breakpoints.find(|breakpoint| breakpoint.holds(moments))?;
        let refocus = match breakpoint.trigger {
            Trigger::Output | Trigger::Wait(_) => Refocus::At(now.mover),
            Trigger::Case | Trigger::Stall | Trigger::Need(_) => Refocus::At(now.due),
            Trigger::Move(_) => Refocus::Follow,
        };
        let position = grouped(moments.len() - 1);
        let text = format!("Breakpoint \"{breakpoint}\" at move {position}.");
        Some(Stop {
            refocus,
            message: Some(Message::new(Tone::Accent, text)),
        })
    }

    /// Stops where a stall begins. Stepping over or out, forwards, also stops inside a stall.
    fn at_stall(&self, moments: &[Moment]) -> Option<Stop> {
        let now = moments.last().filter(|now| now.stall.is_some())?;
        let verb = match (self.mode, self.direction) {
            _ if Breakpoint::STALL.holds(moments) => "A stall begins",
            (Stride::Over | Stride::Out, Direction::Forward) => "The stall goes on",
            _ => return None,
        };
        let text = format!(
            "{verb}{} at move {}. Press {} for why.",
            self.in_machine(now.due),
            grouped(moments.len() - 1),
            key_for(Action::Show(View::Why))
        );
        Some(Stop::with_message(Refocus::At(now.due), text))
    }

    /// Returns ` in u` for machine u, or nothing if there is only one machine.
    fn in_machine(&self, machine: Name) -> String {
        if self.has_one_machine {
            String::new()
        } else {
            format!(" in {}", called(machine))
        }
    }

    fn extend_history(&self, timeline: &mut Timeline, feed: &UpdateQueue<JobUpdate>) -> Effect {
        let start = timeline.len();
        let patience = timeline.patience().max(1);
        let rule = timeline.rule_at(start);
        follow_rule(timeline, feed, |history| {
            let made = history.position() - start;
            if made == 0 {
                return None;
            }
            let is_far = self.breakpoints.is_empty() && made == MAX_NEW_MOVES;
            self.stop_at(history.moves, history.moments)
                .or_else(|| self.at_long_wait(history.moments.last()?, patience, rule))
                .or_else(|| is_far.then(|| self.at_move_limit()))
        })
    }

    fn at_long_wait(&self, now: &Moment, patience: usize, rule: Rule) -> Option<Stop> {
        let waiting = now.progress.waiting;
        // Under the region rule an inner machine may read for ever while the result goes on.
        let machine = match rule {
            Rule::Region if now.mover != Name::RESULT => now.stall.map(|_| now.due)?,
            _ => now.mover,
        };
        (waiting > 0 && waiting.is_multiple_of(patience)).then(|| {
            let place = self.in_machine(machine);
            let text = format!("Still no output{place} after {} reads.", grouped(waiting));
            Stop::with_message(Refocus::At(machine), text)
        })
    }

    fn at_move_limit(&self) -> Stop {
        let (refocus, sought) = match self.mode {
            Stride::Continue => (Refocus::Follow, "new stall".into()),
            Stride::Over => (Refocus::Stay, format!("move of {}", called(self.focus))),
            Stride::Out => (Refocus::Stay, format!("output of {}", called(self.focus))),
        };
        let text = format!(
            "No {sought} in {} moves. Press {} to go on.",
            grouped(MAX_NEW_MOVES),
            key_for(Action::Travel(self.mode, Direction::Forward))
        );
        Stop::with_message(refocus, text)
    }
}
