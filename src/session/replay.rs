//! Rebuilds a session from a script, checking every move and every output term.

use std::ops::ControlFlow;

use super::record::{ReplayError, Script};
use super::timeline::{History, Timeline};
use super::{Session, Wanted};
use crate::machine::{Due, Move, Name, Network, Next, NodeMove, Rule};
use crate::notation::read_term;
use crate::system::{System, Term};

#[derive(Debug)]
pub struct Replay {
    script: Script,
    session: Session,
}

#[derive(Debug)]
pub enum ReplayEnd {
    Complete,
    /// The `watch` callback stopped the replay before the last move.
    Stopped,
    Flawed(ReplayError),
}

fn is_written_as(text: &str, term: &Term, system: &System) -> bool {
    // Compare printed forms, because a first digit carries a shift that is not printed.
    system.show(term) == text
        || read_term(text, system).is_ok_and(|read| system.show(&read) == system.show(term))
}

/// Adds a term to a prefix, or says why it cannot come next.
pub(super) fn push_typed(network: &mut Network, tape: Name, text: &str) -> Result<Term, String> {
    let from = network.result().problem().source();
    let term = read_term(text, from).map_err(|error| error.message)?;
    match network.push_term(tape, &term) {
        Some(Ok(())) => Ok(term),
        Some(Err(cause)) => Err(cause.to_string()),
        None => Err(format!(
            "{tape} is not a prefix such as [2; -4/5, ...], so it takes no typed terms"
        )),
    }
}

impl Replay {
    pub fn new(script: Script) -> Result<Self, ReplayError> {
        let mut network = script.problem.read()?;
        if let Some(plan) = &script.plan {
            network = (script.problem.read_plan(plan, network)).map_err(ReplayError::Plan)?;
        }
        for (&tape, texts) in &script.typed {
            for text in texts {
                push_typed(&mut network, tape, text).map_err(ReplayError::Typed)?;
            }
        }
        let session = Session {
            problem: script.problem.clone(),
            timeline: Timeline::new(network, script.patience),
            breakpoints: script.breakpoints.clone(),
            typed: script.typed.clone(),
            wanted: script.wanted.map(|terms| Wanted {
                terms,
                moves: script.moves.len(),
            }),
        };
        Ok(Self { script, session })
    }

    /// Returns the session before its first move.
    pub fn session(&self) -> &Session {
        &self.session
    }

    /// Runs the replay. Returns the session at its last good move, and the error if there was one.
    pub fn finish(self) -> (Session, Option<ReplayError>) {
        self.finish_watched(|_| ())
    }

    /// Like [`Self::finish`], calling `watch` with the history at each checked position.
    pub fn finish_watched(self, mut watch: impl FnMut(History)) -> (Session, Option<ReplayError>) {
        let (session, end) = self.finish_or_stop(|history| {
            watch(history);
            ControlFlow::Continue(())
        });
        match end {
            ReplayEnd::Complete | ReplayEnd::Stopped => (session, None),
            ReplayEnd::Flawed(error) => (session, Some(error)),
        }
    }

    /// Like [`Self::finish_watched`], but `watch` may stop the replay at the moves checked so far.
    pub fn finish_or_stop(
        mut self,
        mut watch: impl FnMut(History) -> ControlFlow<()>,
    ) -> (Session, ReplayEnd) {
        let end = self.check_all(&mut watch).unwrap_or_else(ReplayEnd::Flawed);
        (self.session, end)
    }

    fn check_all(
        &mut self,
        watch: &mut impl FnMut(History) -> ControlFlow<()>,
    ) -> Result<ReplayEnd, ReplayError> {
        let mut segment_end = SegmentEnd::Switch;
        while segment_end == SegmentEnd::Switch {
            self.switch_rule()?;
            segment_end = self.replay_to_next_switch(watch)?;
        }
        self.check_unforeseen_terms()?;
        if segment_end == SegmentEnd::Stopped {
            return Ok(ReplayEnd::Stopped);
        }
        self.check_nothing_is_left()?;
        Ok(ReplayEnd::Complete)
    }

    /// Applies the script's rule switch at the current position, if there is one.
    fn switch_rule(&mut self) -> Result<(), ReplayError> {
        let timeline = &mut self.session.timeline;
        let position = timeline.len();
        let Some(&rule) = self.script.switches.get(&position) else {
            return Ok(());
        };
        timeline.switch(rule).map_err(|cause| ReplayError::Switch {
            position,
            cause: cause.to_string(),
        })
    }

    fn replay_to_next_switch(
        &mut self,
        watch: &mut impl FnMut(History) -> ControlFlow<()>,
    ) -> Result<SegmentEnd, ReplayError> {
        let timeline = &mut self.session.timeline;
        let into = timeline.network().result().problem().target().clone();
        let segment = Segment {
            script: &self.script,
            into: &into,
            start: timeline.len(),
        };
        let mut last_step = ControlFlow::Break(Ok(SegmentEnd::End));
        let extended = timeline.extend(|due, history| {
            let is_stopped = watch(history).is_break();
            last_step = segment.next_move(due, history);
            if is_stopped && last_step.is_continue() {
                last_step = ControlFlow::Break(Ok(SegmentEnd::Stopped));
            }
            last_step.clone().continue_value()
        });
        match last_step {
            ControlFlow::Break(reached) => reached,
            ControlFlow::Continue(refused) => {
                let error = extended.expect_err("only a halt leaves a chosen move unmade");
                Err(ReplayError::IllegalMove {
                    number: timeline.len() + 1,
                    refused,
                    cause: error.to_string(),
                })
            }
        }
    }

    /// Checks the terms that are known only once their moves are made: settled ones, and under the
    /// region rule those output while the rule would wait. Truncates the history before a wrong one.
    fn check_unforeseen_terms(&mut self) -> Result<(), ReplayError> {
        let timeline = &mut self.session.timeline;
        let output = timeline.all_output();
        let into = timeline.network().result().problem().target();
        let mut rules = timeline
            .switches()
            .values()
            .copied()
            .chain([timeline.rule_at(0)]);
        let first = if rules.any(|rule| rule == Rule::Region) {
            0
        } else {
            output.len() - timeline.network().result().progress().settled
        };
        for (index, term) in output.iter().enumerate().skip(first) {
            let number = timeline.position_of_term(index);
            if let Some(error) = term_mismatch(&self.script, into, term, index, number) {
                timeline.seek(number - 1);
                timeline.discard_future();
                return Err(error);
            }
        }
        Ok(())
    }

    /// Checks that the script has no switch and no term that its moves do not reach.
    fn check_nothing_is_left(&self) -> Result<(), ReplayError> {
        let moves = self.session.timeline.len();
        if let Some((&position, _)) = self.script.switches.range(moves + 1..).next() {
            let cause = format!("there are only {moves} moves");
            return Err(ReplayError::Switch { position, cause });
        }
        let recorded = self.script.terms.len();
        let found = self.session.timeline.all_output().len();
        if recorded > found {
            return Err(ReplayError::TooFewTerms {
                recorded,
                moves,
                found,
            });
        }
        Ok(())
    }
}

/// The part of a script between two rule switches.
struct Segment<'a> {
    script: &'a Script,
    into: &'a System,
    /// The position at which the segment begins.
    start: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum SegmentEnd {
    Switch,
    Stopped,
    End,
}

impl Segment<'_> {
    /// Returns the next move, or breaks with the reason why the segment ends.
    fn next_move(
        &self,
        due: &Due,
        history: History,
    ) -> ControlFlow<Result<SegmentEnd, ReplayError>, NodeMove> {
        let position = history.position();
        if position > self.start && self.script.switches.contains_key(&position) {
            return ControlFlow::Break(Ok(SegmentEnd::Switch));
        }
        let Some(chosen) = self.scripted_move(due, history) else {
            return ControlFlow::Break(Ok(SegmentEnd::End));
        };
        let index = history.output.len();
        if chosen == Move::Output.into()
            && let (Name::RESULT, Next::Output(term)) = (due.node, &due.summary.next)
            && let Some(error) = term_mismatch(self.script, self.into, term, index, position + 1)
        {
            return ControlFlow::Break(Err(error));
        }
        ControlFlow::Continue(chosen)
    }

    /// Returns the script's next move. A script with terms but no moves follows the rule, until it
    /// has output those terms or stalls.
    fn scripted_move(&self, due: &Due, history: History) -> Option<NodeMove> {
        let position = history.position();
        let follows_the_rule = self.script.moves.is_empty()
            && history.output.len() < self.script.terms.len()
            && history.moments[position].stall.is_none();
        if follows_the_rule {
            due.as_move()
        } else {
            self.script.moves.get(position).copied()
        }
    }
}

/// Returns an error if move `number` outputs `term` but the script has another term at `index`.
fn term_mismatch(
    script: &Script,
    into: &System,
    term: &Term,
    index: usize,
    number: usize,
) -> Option<ReplayError> {
    let recorded = script.terms.get(index)?;
    if is_written_as(recorded, term, into) {
        return None;
    }
    Some(ReplayError::TermMismatch {
        number,
        index,
        found: into.show(term),
        recorded: recorded.clone(),
    })
}
