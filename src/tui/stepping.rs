//! The actions that move through the history or change it.

use std::time::Instant;

use super::app::{App, PAUSES, Score, Screen};
use super::desk::{Desk, Work};
use super::job::{Arrival, Until};
use super::keys::{Action, Direction, View, key_for};
use super::prompt::Ask;
use super::theme::Tone;
use crate::machine::{Move, Next, Refusal};
use crate::report::numbers::{counted, grouped};
use crate::report::{Guess, mark};
use crate::session::{Breakpoint, Halt, Session};

impl App {
    /// Goes to a position, running the rule if the history does not reach it yet.
    pub(super) fn go_to(&mut self, position: usize) {
        let Some(desk) = &mut self.desk else { return };
        desk.seek(position);
        match desk.work {
            _ if position <= desk.last() => self.refresh(),
            Work::Machine(..) => self.start_run(Until::Position(position)),
            Work::Method { .. } => {
                self.refresh();
                self.tell(Tone::Plain, "This is the last step.");
            }
        }
    }

    pub(super) fn step(&mut self, direction: Direction) {
        let Some(desk) = &self.desk else { return };
        match (direction, desk.position(), desk.frame()) {
            (Direction::Backward, 0, _) => self.tell(Tone::Plain, "This is the start."),
            (Direction::Backward, position, _) => self.go_to(position - 1),
            (Direction::Forward, position, Some(frame)) if position == desk.last() => {
                match frame.decision.next.as_move() {
                    Some(chosen) => self.make(chosen),
                    None => self.explain_end(),
                }
            }
            (Direction::Forward, position, _) => self.go_to(position + 1),
        }
    }

    /// Says why the rule has no move here.
    pub(super) fn explain_end(&mut self) {
        let Some(frame) = self.desk.as_ref().and_then(Desk::frame) else { return };
        let (tone, text) = match frame.decision.next {
            Next::Finished => (Tone::Good, format!("Finished: {}.", frame.why)),
            Next::Starved(side) => {
                (Tone::Bad, format!("{side} has run out. Press {} to type its next term.", key_for(Action::TypeTerm)))
            }
            _ => (Tone::Bad, format!("The machine stops: {}.", frame.why)),
        };
        self.next_beat = None;
        self.tell(tone, text);
    }

    /// A move chosen by its key. In a quiz it is the student's guess.
    pub(super) fn choose_move(&mut self, chosen: Move) {
        let is_asked =
            self.desk.as_ref().and_then(Desk::frame).is_some_and(|frame| {
                self.quiz.is_some() && matches!(frame.decision.next, Next::Read(_) | Next::Output(_))
            });
        match chosen {
            Move::Read(side) if is_asked => self.mark_guess(&Guess::Read(side)),
            Move::Output if is_asked => self.ask(Ask::Guess),
            _ => self.make(chosen),
        }
    }

    fn make(&mut self, chosen: Move) {
        let Some(desk) = &mut self.desk else { return };
        let branches = desk.session().is_some_and(|session| session.would_branch(chosen));
        let before = branches.then(|| (desk.record(), desk.last()));
        let Some(made) = desk.session().map(|session| session.timeline.make(chosen)) else { return };
        match (made, desk.frame()) {
            (Err(Halt::Refused(Refusal::NotCertain)), Some(frame)) => {
                let cause = format!("no output yet: {}", frame.why);
                self.refuse(cause);
            }
            (Err(halt), _) => self.refuse(halt),
            (Ok(()), _) => {
                if let Some((record, last)) = before {
                    self.note_new_future(record, last);
                }
                self.refresh();
            }
        }
    }

    /// The moves after `before`'s position, up to `last`, are gone, and their notes with them, until an undo.
    fn note_new_future(&mut self, before: crate::session::Record, last: usize) {
        let Some(desk) = &mut self.desk else { return };
        let dropped = before.position + 1..=last;
        desk.notebook.notes.retain(|position, _| !dropped.contains(position));
        let notes = match before.notebook.notes.len() - desk.notebook.notes.len() {
            0 => String::new(),
            count => format!(" and {}", counted(count, "note")),
        };
        desk.remember(before);
        if !dropped.is_empty() {
            let (count, key) = (counted(dropped.count(), "later move"), key_for(Action::History(Direction::Backward)));
            self.tell(Tone::Warning, format!("A new future starts here. Press {key} to get back the {count}{notes}."));
        }
    }

    pub(super) fn switch_rule(&mut self) {
        let Some(desk) = &mut self.desk else { return };
        let (before, last) = (desk.record(), desk.last());
        let Some(session) = desk.session() else { return };
        match session.timeline.switch(session.machine().rule().other()) {
            Ok(()) => {
                self.note_new_future(before, last);
                self.refresh();
            }
            Err(cause) => self.refuse(cause),
        }
    }

    pub(super) fn undo(&mut self, direction: Direction) {
        match self.desk.as_ref().and_then(|desk| desk.history(direction)) {
            Some(record) => self.load(record.clone(), Arrival::History(direction)),
            None if direction == Direction::Backward => self.refuse("there is nothing to undo"),
            None => self.refuse("there is nothing to redo"),
        }
    }

    /// Replaces the problem and runs the new one as far as the old one had gone.
    pub(super) fn rerun(&mut self, mut session: Session) {
        let Some(desk) = &mut self.desk else { return };
        let (before, position) = (desk.record(), desk.position());
        self.screen = Screen::Work(self.home);
        let Some(old) = desk.session().filter(|old| old.problem != session.problem) else { return };
        session.breakpoints = old.breakpoints.clone();
        desk.work = Work::machine(session);
        desk.notebook.notes.clear();
        desk.remember(before);
        self.start_run(Until::Position(position));
        let key = key_for(Action::History(Direction::Backward));
        self.tell(
            Tone::Plain,
            format!("The new problem has been run again. Press {key} for the old one and its notes."),
        );
    }

    pub(super) fn go_to_note(&mut self, direction: Direction) {
        let Some(desk) = &self.desk else { return };
        let (notes, position) = (&desk.notebook.notes, desk.position());
        let found = match direction {
            Direction::Forward => notes.range(position + 1..).next(),
            Direction::Backward => notes.range(..position).next_back(),
        };
        match found {
            Some((&position, _)) => self.go_to(position),
            None => self.tell(Tone::Plain, "There is no further note that way."),
        }
    }

    /// Goes through the history to the next stop, and on from its end by the rule.
    pub(super) fn continue_to_stop(&mut self, direction: Direction) {
        let Some(desk) = &mut self.desk else { return };
        let (position, last) = (desk.position(), desk.last());
        let Some(session) = desk.session() else { return self.act(Action::Jump(direction)) };
        let has_own = !session.breakpoints.is_empty();
        let stops = if has_own { session.breakpoints.clone() } else { vec![Breakpoint::Stall] };
        let hit = |at: usize| Some((at, *stops.iter().find(|stop| stop.holds(&session.timeline.moments()[..=at]))?));
        let found = match direction {
            Direction::Forward => (position + 1..=last).find_map(hit),
            Direction::Backward => (0..position).rev().find_map(hit),
        };
        match (found, direction) {
            (Some((at, stop)), _) => {
                self.go_to(at);
                self.announce(stop, has_own);
            }
            (None, Direction::Backward) => {
                self.go_to(0);
                self.tell(Tone::Plain, "Nothing to stop at before the start.");
            }
            (None, Direction::Forward) if position < last && !has_own => {
                self.go_to(last);
                self.tell(Tone::Plain, "This is the last move made so far.");
            }
            (None, Direction::Forward) => self.start_run(Until::Stop { from: last }),
        }
    }

    pub(super) fn announce(&mut self, stop: Breakpoint, is_own: bool) {
        let position = grouped(self.desk.as_ref().map_or(0, Desk::position));
        if is_own {
            self.tell(Tone::Accent, format!("Breakpoint \"{stop}\" at move {position}."));
        } else {
            self.tell(
                Tone::Plain,
                format!("A stall begins at move {position}. Press {} for why.", key_for(Action::Show(View::Stall))),
            );
        }
    }

    pub(super) fn play(&mut self) {
        if self.quiz.is_some() {
            return self.refuse("timed replay would give the answers away");
        }
        let now = Instant::now();
        self.next_beat = Some(now);
        self.beat(now);
    }

    pub(super) fn change_speed(&mut self, by: isize) {
        self.speed = self.speed.saturating_add_signed(by).min(PAUSES.len() - 1);
        self.next_beat = self.next_beat.map(|beat| beat.min(Instant::now() + PAUSES[self.speed]));
        self.tell(Tone::Plain, format!("Timed replay makes a move every {} s.", PAUSES[self.speed].as_secs_f32()));
    }

    /// One move of timed replay. It pauses at the end of a recorded history, at a breakpoint, and where a stall begins
    /// that was not recorded. A note is given three pauses to be read in.
    pub(super) fn beat(&mut self, now: Instant) {
        let Some(desk) = &self.desk else { return };
        let (from, was_recorded) = (desk.position(), desk.position() < desk.last());
        self.message = None;
        self.step(Direction::Forward);
        let Some(desk) = &mut self.desk else { return };
        let (position, is_at_end, has_note) = (desk.position(), desk.position() == desk.last(), desk.note().is_some());
        let is_stop = desk.session().is_some_and(|session| {
            let stops = session.breakpoints.iter().copied().chain((!was_recorded).then_some(Breakpoint::Stall));
            stops.into_iter().any(|stop| stop.holds(&session.timeline.moments()[..=position]))
        });
        if position == from {
            self.next_beat = None;
        } else if is_stop || (was_recorded && is_at_end) {
            self.next_beat = None;
            self.tell(Tone::Plain, format!("Paused. Press {} to play on.", key_for(Action::Autoplay)));
        } else {
            self.next_beat = Some(now + PAUSES[self.speed] * if has_note { 3 } else { 1 });
        }
    }

    pub(super) fn toggle_quiz(&mut self) {
        match self.quiz.take() {
            Some(score) => {
                self.tell(Tone::Plain, format!("The quiz is over: {} right out of {}.", score.right, score.asked))
            }
            None => {
                self.quiz = Some(Score::default());
                if !matches!(self.screen, Screen::Work(View::Present)) {
                    self.show(View::Main);
                }
            }
        }
    }

    /// Marks a guess against the rule, then makes the next move.
    pub(super) fn mark_guess(&mut self, guess: &Guess) {
        let (Some(Desk { work: Work::Machine(session, frame), .. }), Some(score)) = (&self.desk, &mut self.quiz) else {
            return;
        };
        let marked = mark(guess, session.machine(), frame);
        score.asked += 1;
        score.right += usize::from(marked.is_right);
        let departs = frame.decision.next.as_move().is_some_and(|ruled| session.would_branch(ruled));
        let aside = match session.timeline.recorded().filter(|_| departs) {
            Some(Move::Read(side)) => format!(" But the record reads {side} here, and the quiz follows it."),
            Some(_) => " But the record takes a term here, and the quiz follows it.".into(),
            None => String::new(),
        };
        self.step(Direction::Forward);
        self.tell(if marked.is_right { Tone::Good } else { Tone::Bad }, marked.explanation + &aside);
    }
}
