//! [`Frame`], the description of one position: the last move, what is known, and the next move.

use super::alert::{Alert, Remedy};
use super::derivation::derivation;
use super::discs::Discs;
use super::knowledge::Knowledge;
use super::last_move;
use super::naming::called;
use super::ruler::Ruler;
use super::stack::Stack;
use super::state::StateView;
use super::tapes::{REACH, Tape};
use super::working::Working;
use crate::explain::why;
use crate::explain::why::next_move;
use crate::machine::{Decision, Machine, Name, Network, Rule, Side};
use crate::number::Field;
use crate::session::Timeline;
use crate::text::{Phrase, phrase};

/// The rule that the workbench offers: one that gets past an alert, or else the next of the ladder.
#[derive(Clone, Debug)]
pub struct OtherRule {
    pub rule: Rule,
    /// What the machine in focus would do under it, and why.
    pub next: Phrase,
}

impl OtherRule {
    fn of(timeline: &mut Timeline, alert: Option<&Alert>) -> Option<Self> {
        let remedy = alert.and_then(|alert| alert.ways.iter().find_map(Remedy::rule));
        let rule = remedy.or_else(|| timeline.network().next_rule())?;
        let focus = timeline.focus();
        timeline.under_rule(rule, |network| {
            let machine = network.machine(focus)?;
            let decision = machine.decide();
            Some(Self {
                rule,
                next: move_and_reason(machine, &decision),
            })
        })?
    }
}

/// Everything that can be said about one position. [`Frame::panes`] chooses what is shown of it.
#[derive(Clone, Debug)]
pub struct Frame {
    /// The machine that is described.
    pub focus: Name,
    /// All the machines, if there are several.
    pub stack: Option<Stack>,
    pub field: Field,
    pub rule: Rule,
    pub decision: Decision,
    pub tapes: Vec<Tape>,
    pub state: StateView,
    pub knowledge: Knowledge,
    pub ruler: Option<Ruler>,
    pub discs: Option<Discs>,
    /// How the digits are counted. Left empty if an entry is long, since it may then be slow.
    pub derivation: Vec<Phrase>,
    /// What the last move did, with the numbers put in.
    pub last: Phrase,
    pub working: Option<Working>,
    /// The next move in a few words, such as "read x".
    pub next: Phrase,
    pub why: Phrase,
    /// The next move, such as `in u, read x: …`, if it belongs to a machine that is not in focus.
    elsewhere: Option<Phrase>,
    pub other_rule: Option<OtherRule>,
    /// The alert of the position, whether or not its machine is in focus.
    pub alert: Option<Alert>,
}

impl Frame {
    /// Describes the machine in focus at the current position. The timeline is left where it was.
    pub fn of(timeline: &mut Timeline) -> Self {
        let before = state_before(timeline);
        let periods = timeline.glance_ahead(REACH + 1);
        let decision = timeline.machine().decide();
        let alert = Alert::of_position(timeline, &decision);
        let other_rule = OtherRule::of(timeline, alert.as_ref());
        let machine = timeline.machine();

        let mut state = StateView::of(machine);
        if let Some(before) = &before {
            state.mark_changes_since(before);
        }
        let mut tapes = Vec::new();
        for (side, period) in Side::BOTH.into_iter().zip(periods) {
            tapes.extend(Tape::input(machine, side, period));
        }
        tapes.push(Tape::output(machine, &decision.next));
        let network = timeline.network();
        Self {
            focus: timeline.focus(),
            stack: (!network.has_one_machine()).then(|| Stack::of(network, alert.as_ref())),
            field: machine.problem().source().field().clone(),
            rule: machine.rule(),
            tapes,
            knowledge: Knowledge::of(machine, &decision),
            last: last_move::describe(timeline, before.as_ref(), &state),
            ruler: Ruler::of(machine, &decision),
            discs: Discs::of(machine.problem().target(), &decision),
            derivation: match state.longest_number() {
                None => derivation(machine, &decision),
                Some(_) => Vec::new(),
            },
            working: before.and_then(|before| Working::of(timeline, &before, &state)),
            next: next_move(machine, &decision.next),
            why: why::of(machine, &decision),
            elsewhere: move_elsewhere(network, timeline.focus()),
            other_rule,
            state,
            decision,
            alert: alert.map(|alert| alert.within(network)),
        }
    }

    /// Goes to a position, and describes the machine that moved last.
    pub fn at(timeline: &mut Timeline, position: usize) -> Self {
        timeline.seek(position);
        timeline.set_focus(timeline.moments()[position].mover);
        Self::of(timeline)
    }

    /// Returns the input that has run out, if the user can type its next term.
    pub fn awaited_prefix(&self) -> Option<Name> {
        self.alert.as_ref()?.ways.iter().find_map(|way| match way {
            Remedy::TypeTerm(tape) => Some(*tape),
            _ => None,
        })
    }

    /// Returns the next move of the machine in focus with its reason: `read x: the term needs …`.
    pub fn next_and_why(&self) -> Phrase {
        phrase!("{next}: {why}", next = self.next, why = self.why)
    }

    /// The next move with its reason, whichever machine makes it.
    pub fn next_in_network(&self) -> Phrase {
        let elsewhere = self.elsewhere.clone();
        elsewhere.unwrap_or_else(|| self.next_and_why())
    }
}

/// The next move without its reason: `read x`, and in a network `in u, read x`.
pub fn next_in_brief(network: &Network) -> Phrase {
    let machine = network.innermost();
    let next = next_move(machine, &machine.decide().next);
    if network.has_one_machine() {
        return next;
    }
    let name = called(machine.problem().name());
    phrase!("in {name}, {next}", name, next)
}

fn move_elsewhere(network: &Network, focus: Name) -> Option<Phrase> {
    let machine = network.innermost();
    let name = machine.problem().name();
    if name == focus {
        return None;
    }
    let next = move_and_reason(machine, &machine.decide());
    Some(phrase!("in {name}, {next}", name = called(name), next))
}

fn move_and_reason(machine: &Machine, decision: &Decision) -> Phrase {
    phrase!(
        "{next}: {why}",
        next = next_move(machine, &decision.next),
        why = why::of(machine, decision)
    )
}

fn state_before(timeline: &mut Timeline) -> Option<StateView> {
    let position = timeline.position();
    timeline.seek(position.checked_sub(1)?);
    let state = StateView::of(timeline.machine());
    timeline.seek(position);
    Some(state)
}
