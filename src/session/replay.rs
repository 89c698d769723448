//! Bringing a script back to life, checking every move.

use std::ops::ControlFlow;

use super::timeline::History;
use super::{Flaw, Script, Session, Timeline, Wanted, push_typed};
use crate::machine::{Due, Move, Name, Next, NodeMove};
use crate::notation::read_term;
use crate::system::{System, Term};

/// A replay in progress.
#[derive(Debug)]
pub struct Replay {
    script: Script,
    session: Session,
}

/// How a replay ended.
#[derive(Debug)]
pub enum ReplayEnd {
    Complete,
    /// Its watcher stopped it before the last move.
    Stopped,
    Flawed(Flaw),
}

fn is_written_as(text: &str, term: &Term, system: &System) -> bool {
    // A first digit carries its shift, which is not written.
    system.show(term) == text
        || read_term(text, system).is_ok_and(|read| system.show(&read) == system.show(term))
}

impl Replay {
    pub fn new(script: Script) -> Result<Self, Flaw> {
        let mut network = script.problem.read()?;
        if let Some(plan) = &script.plan {
            network = (script.problem.read_plan(plan, network)).map_err(Flaw::Plan)?;
        }
        for (&tape, texts) in &script.typed {
            for text in texts {
                push_typed(&mut network, tape, text).map_err(Flaw::Typed)?;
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

    /// The session before its first move.
    pub fn session(&self) -> &Session {
        &self.session
    }

    /// The session at its last good move, and the flaw that stopped the replay there, if one did.
    pub fn finish(self) -> (Session, Option<Flaw>) {
        self.finish_watched(|_| ())
    }

    /// The same, showing `watch` the history at each position that has been checked.
    pub fn finish_watched(self, mut watch: impl FnMut(History)) -> (Session, Option<Flaw>) {
        let (session, end) = self.finish_or_stop(|history| {
            watch(history);
            ControlFlow::Continue(())
        });
        match end {
            ReplayEnd::Complete | ReplayEnd::Stopped => (session, None),
            ReplayEnd::Flawed(flaw) => (session, Some(flaw)),
        }
    }

    /// The same, but `watch` may stop the replay. The session then has the moves checked so far.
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
    ) -> Result<ReplayEnd, Flaw> {
        let mut leg_end = LegEnd::Switch;
        while leg_end == LegEnd::Switch {
            self.switch_rule()?;
            leg_end = self.replay_to_next_switch(watch)?;
        }
        self.check_settled_terms()?;
        if leg_end == LegEnd::Stopped {
            return Ok(ReplayEnd::Stopped);
        }
        self.check_nothing_is_left()?;
        Ok(ReplayEnd::Complete)
    }

    /// Makes the switch that the script has at this position, if it has one.
    fn switch_rule(&mut self) -> Result<(), Flaw> {
        let timeline = &mut self.session.timeline;
        let position = timeline.len();
        let Some(&rule) = self.script.switches.get(&position) else {
            return Ok(());
        };
        timeline.switch(rule).map_err(|cause| Flaw::Switch {
            position,
            cause: cause.to_string(),
        })
    }

    fn replay_to_next_switch(
        &mut self,
        watch: &mut impl FnMut(History) -> ControlFlow<()>,
    ) -> Result<LegEnd, Flaw> {
        let timeline = &mut self.session.timeline;
        let into = timeline.network().result().problem().target().clone();
        let leg = Leg {
            script: &self.script,
            into: &into,
            start: timeline.len(),
        };
        let mut last_answer = ControlFlow::Break(Ok(LegEnd::End));
        let extended = timeline.extend(|due, history| {
            let is_stopped = watch(history).is_break();
            last_answer = leg.next_move(due, history);
            if is_stopped && last_answer.is_continue() {
                last_answer = ControlFlow::Break(Ok(LegEnd::Stopped));
            }
            last_answer.clone().continue_value()
        });
        match last_answer {
            ControlFlow::Break(reached) => reached,
            ControlFlow::Continue(refused) => {
                let halt = extended.expect_err("only a halt leaves a chosen move unmade");
                Err(Flaw::Illegal {
                    number: timeline.len() + 1,
                    refused,
                    cause: halt.to_string(),
                })
            }
        }
    }

    /// Settled terms are known only once their move is made, so they are checked afterwards. The
    /// history is cut before the first that is wrong.
    fn check_settled_terms(&mut self) -> Result<(), Flaw> {
        let timeline = &mut self.session.timeline;
        let output = timeline.all_output();
        let into = timeline.network().result().problem().target();
        let first_settled = output.len() - timeline.network().result().progress().settled;
        for (index, term) in output.iter().enumerate().skip(first_settled) {
            let number = timeline.position_of_term(index);
            if let Some(flaw) = other_term(&self.script, into, term, index, number) {
                timeline.seek(number - 1);
                timeline.cut();
                return Err(flaw);
            }
        }
        Ok(())
    }

    /// Checks that the script has no switch and no term that its moves do not reach.
    fn check_nothing_is_left(&self) -> Result<(), Flaw> {
        let moves = self.session.timeline.len();
        if let Some((&position, _)) = self.script.switches.range(moves + 1..).next() {
            let cause = format!("there are only {moves} moves");
            return Err(Flaw::Switch { position, cause });
        }
        let recorded = self.script.terms.len();
        let found = self.session.timeline.all_output().len();
        if recorded > found {
            return Err(Flaw::TooFew {
                recorded,
                moves,
                found,
            });
        }
        Ok(())
    }
}

/// The part of a script that is played under one rule.
struct Leg<'a> {
    script: &'a Script,
    into: &'a System,
    /// The position at which it begins.
    start: usize,
}

/// Where a leg without a flaw ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum LegEnd {
    Switch,
    Stopped,
    End,
}

impl Leg<'_> {
    /// The move to make next, or why there is none.
    fn next_move(
        &self,
        due: &Due,
        history: History,
    ) -> ControlFlow<Result<LegEnd, Flaw>, NodeMove> {
        let position = history.position();
        if position > self.start && self.script.switches.contains_key(&position) {
            return ControlFlow::Break(Ok(LegEnd::Switch));
        }
        let Some(chosen) = self.scripted_move(due, history) else {
            return ControlFlow::Break(Ok(LegEnd::End));
        };
        let index = history.output.len();
        if chosen == Move::Output.into()
            && let (Name::RESULT, Next::Output(term)) = (due.node, &due.outlook.next)
            && let Some(flaw) = other_term(self.script, self.into, term, index, position + 1)
        {
            return ControlFlow::Break(Err(flaw));
        }
        ControlFlow::Continue(chosen)
    }

    /// A script with terms and no moves is run by its rule, until it has given those terms or
    /// stalls.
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

/// The flaw, if move `number` gives `term` and the script has another at `index`.
fn other_term(
    script: &Script,
    into: &System,
    term: &Term,
    index: usize,
    number: usize,
) -> Option<Flaw> {
    let recorded = script.terms.get(index)?;
    if is_written_as(recorded, term, into) {
        return None;
    }
    Some(Flaw::OtherTerm {
        number,
        index,
        found: into.show(term),
        recorded: recorded.clone(),
    })
}
