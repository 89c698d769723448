//! Bringing a script back to life, checking every move.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::timeline::History;
use super::{Flaw, Script, Session, Timeline, Wanted, push_typed};
use crate::machine::{Machine, Move, Next, Side};
use crate::notation::read_term;
use crate::system::{System, Term};

/// A replay in progress.
#[derive(Debug)]
pub struct Replay {
    script: Script,
    session: Session,
}

fn is_written_as(text: &str, term: &Term, system: &System) -> bool {
    // A first digit carries its shift, which is not written.
    system.show(term) == text
        || read_term(text, system).is_ok_and(|read| system.show(&read) == system.show(term))
}

impl Replay {
    pub fn new(script: Script) -> Result<Self, Flaw> {
        let mut machine = Machine::new(Arc::new(script.problem.read()?));
        for (side, typed) in Side::BOTH.into_iter().zip(&script.typed) {
            for text in typed {
                push_typed(&mut machine, side, text).map_err(Flaw::Typed)?;
            }
        }
        let session = Session {
            problem: script.problem.clone(),
            timeline: Timeline::new(machine, script.patience),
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
    pub fn finish_watched(mut self, mut watch: impl FnMut(History)) -> (Session, Option<Flaw>) {
        let flaw = self.check_all(&mut watch).err();
        (self.session, flaw)
    }

    fn check_all(&mut self, watch: &mut impl FnMut(History)) -> Result<(), Flaw> {
        while self.check_stretch(watch)?.is_continue() {}
        self.check_end()
    }

    /// Replays up to the next rule switch, or breaks at the end. A script with terms and no moves is run by its rule
    /// until it has given those terms.
    fn check_stretch(&mut self, watch: &mut impl FnMut(History)) -> Result<ControlFlow<()>, Flaw> {
        let (script, timeline) = (&self.script, &mut self.session.timeline);
        let start = timeline.len();
        if let Some(&rule) = script.switches.get(&start) {
            timeline.switch(rule).map_err(|cause| Flaw::Switch {
                position: start,
                cause: cause.to_string(),
            })?;
        }
        let into = timeline.machine().problem().target().clone();
        let (mut flaw, mut is_over, mut tried) = (None, false, Move::Output);
        let halted = timeline.extend(|outlook, history: History| {
            let (position, index) = (history.position(), history.output.len());
            watch(history);
            if position > start && script.switches.contains_key(&position) {
                return None;
            }
            let is_free = script.moves.is_empty()
                && index < script.terms.len()
                && history.moments[position].stall.is_none();
            let chosen = if is_free {
                outlook.next.as_move()
            } else {
                script.moves.get(position).copied()
            };
            is_over = chosen.is_none();
            tried = chosen?;
            if let (Move::Output, Next::Output(term)) = (tried, &outlook.next) {
                flaw = other_term(script, &into, term, index, position + 1);
            }
            flaw.is_none().then_some(tried)
        });
        let number = timeline.len() + 1;
        halted.map_err(|cause| Flaw::Illegal {
            number,
            letter: tried.letter(),
            cause: cause.to_string(),
        })?;
        flaw.map_or(Ok(()), Err)?;
        Ok(if is_over {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        })
    }

    /// Settled terms are known only once their move is made, so they are checked here.
    fn check_end(&mut self) -> Result<(), Flaw> {
        let (script, timeline) = (&self.script, &mut self.session.timeline);
        let (into, output) = (timeline.machine().problem().target(), timeline.all_output());
        let number = |index| {
            timeline
                .moments()
                .partition_point(|moment| moment.progress.counts.outputs <= index)
        };
        let mut settled = output
            .iter()
            .enumerate()
            .skip(output.len() - timeline.machine().progress().settled);
        if let Some(flaw) =
            settled.find_map(|(index, term)| other_term(script, into, term, index, number(index)))
        {
            if let Flaw::OtherTerm { number, .. } = flaw {
                timeline.seek(number - 1);
                timeline.cut();
            }
            return Err(flaw);
        }
        if let Some((&position, _)) = script.switches.range(timeline.len() + 1..).next() {
            return Err(Flaw::Switch {
                position,
                cause: format!("there are only {} moves", timeline.len()),
            });
        }
        if script.terms.len() > output.len() {
            return Err(Flaw::TooFew {
                recorded: script.terms.len(),
                moves: timeline.len(),
                found: output.len(),
            });
        }
        Ok(())
    }
}

fn other_term(
    script: &Script,
    into: &System,
    term: &Term,
    index: usize,
    number: usize,
) -> Option<Flaw> {
    let recorded = script
        .terms
        .get(index)
        .filter(|text| !is_written_as(text, term, into))?;
    Some(Flaw::OtherTerm {
        number,
        index,
        found: into.show(term),
        recorded: recorded.clone(),
    })
}
