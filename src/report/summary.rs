//! The result of a run or a replay, for people and for scripts.

use std::collections::BTreeSet;

use serde_json::{Value as Json, json};

use super::listing::term_list;
use super::page::Block;
use super::position::{Alert, WayOut, definition};
use super::title::{INPUT_ROOM, problem_title};
use super::worth::Worth;
use crate::machine::{
    Move, Name, Network, NodeMove, PerSide, Proof, Side, Stall, StallKind, Status,
};
use crate::notation::{Part, ProblemText, is_plain, plan_text};
use crate::session::record::move_text;
use crate::system::{System, Tail, Term, Writing};
use crate::text::plain::shortened;
use crate::text::{Length, Phrase, counted, grouped, phrase};

/// The name that scripts see of a status, where none means that the work was interrupted.
pub(super) fn status_name(status: Option<&Status>) -> &'static str {
    status.map_or("interrupted", Status::name)
}

/// What follows the terms of work that ended so, or was interrupted.
pub(super) fn tail_after(status: Option<&Status>) -> Tail {
    match status {
        Some(Status::Finished) => Tail::End,
        _ => Tail::Unknown,
    }
}

/// What is known of a problem before its first move.
#[derive(Clone, Debug)]
pub struct Outline {
    pub title: String,
    /// The whole network in the notation.
    plan: String,
    /// What each machine computes, unless the problem is a plain one.
    definitions: Vec<Phrase>,
}

impl Outline {
    pub fn of(text: &ProblemText, network: &Network, length: Length) -> Self {
        let mut definitions = Vec::new();
        if !is_plain(network) {
            let inputs = network.defined_inputs().iter().map(|input| {
                let value = Phrase::quoted(shortened(&input.text, INPUT_ROOM));
                phrase!("{name} = {value}", name = input.name, value)
            });
            definitions.extend(inputs.chain(network.machines().iter().map(definition)));
        }
        Self {
            title: problem_title(text, network, length),
            plan: plan_text(network),
            definitions,
        }
    }
}

/// How a run ended, with all that only its machine can say about that.
#[derive(Clone, Debug)]
pub struct Conclusion {
    pub status: Status,
    alert: Option<Alert>,
    /// The stall that settling got past.
    settled: Option<StallKind>,
    worth: Worth,
    /// The machine whose turn it is, the tapes under its heads, and its reads since an output.
    innermost: Name,
    heads: PerSide<Name>,
    waiting: usize,
}

impl Conclusion {
    pub fn of(network: &Network, status: Status, settled: Option<&Stall>) -> Self {
        let machine = network.innermost();
        let alert = match &status {
            Status::Stalled(stall) => Some(Alert::of_wait(machine, &machine.decide(), Some(stall))),
            Status::Starved(tape) => {
                let advice = phrase!(
                    "The rule needs the next term of {tape}, which was not given.",
                    tape
                );
                Some(Alert::starved(*tape, advice))
            }
            Status::Enough | Status::Finished => None,
        };
        let result = network.result();
        let system = result.problem().target();
        let tail = tail_after(Some(&status));
        Self {
            worth: Worth::new(system, result.output(), tail, result.exact()),
            innermost: machine.problem().name(),
            heads: Side::BOTH.map(|side| machine.head_name(side).tape),
            waiting: machine.progress().waiting,
            status,
            alert: alert.map(|alert| alert.within(network)),
            settled: settled.map(Stall::kind),
        }
    }

    /// What follows the terms of a run that ended so, or did not end.
    pub fn tail(conclusion: Option<&Self>) -> Tail {
        tail_after(conclusion.map(|conclusion| &conclusion.status))
    }
}

/// What a run has done. Its terms are listed apart, before all that is said here.
#[derive(Clone, Copy, Debug)]
pub struct Summary<'a> {
    /// The system of the output.
    pub system: &'a System,
    pub terms: &'a [Term],
    pub moves: &'a [NodeMove],
    /// `None` if the problem had not been read.
    pub outline: Option<&'a Outline>,
    /// `None` if the run was interrupted.
    pub conclusion: Option<&'a Conclusion>,
    pub length: Length,
}

fn is_read(made: &&NodeMove) -> bool {
    matches!(made.made, Move::Read(_))
}

impl Summary<'_> {
    fn status(&self) -> Option<&Status> {
        self.conclusion.map(|conclusion| &conclusion.status)
    }

    pub(super) fn alert(&self) -> Option<&Alert> {
        self.conclusion?.alert.as_ref()
    }

    /// How many of the last terms came from the exact value.
    fn settled(&self) -> usize {
        let outputs = self
            .moves
            .iter()
            .filter(|&&made| made == Move::Output.into());
        self.terms.len() - outputs.count()
    }

    fn stall_facts(&self) -> Json {
        let Some(
            conclusion @ Conclusion {
                status: Status::Stalled(stall),
                ..
            },
        ) = self.conclusion
        else {
            return Json::Null;
        };
        let mut facts = json!({
            "kind": stall.kind().name(),
            "proven": stall.is_proven(),
            "explanation": self.alert().map(|alert| self.length.fit(&alert.summary).to_string()),
            "reads": conclusion.waiting,
            "node": conclusion.innermost.to_string(),
        });
        if let Stall::Proven(Proof::ShortDigits {
            side, gives, need, ..
        }) = stall
        {
            facts["input"] = conclusion.heads[*side].to_string().into();
            facts["gives"] = (*gives).into();
            facts["need"] = (*need).into();
        }
        facts
    }

    pub fn facts(&self) -> Json {
        let mut facts = json!({
            "status": status_name(self.status()),
            "moves": move_text(self.moves),
            "plan": self.outline.map(|outline| &outline.plan),
            "stall": self.stall_facts(),
            "settled": self.settled(),
        });
        if let Writing::Word(_) = self.system.writing() {
            let shift = self.terms.first().map(|first| self.system.shift(first));
            facts["shift"] = shift.into();
        }
        match self.conclusion {
            Some(conclusion) => conclusion.worth.add_facts(&mut facts),
            None => Worth::unknown(self.system).add_facts(&mut facts),
        }
        facts
    }

    fn count_sentence(&self) -> String {
        let terms = counted(self.terms.len(), self.system.nouns().term);
        let reads = counted(self.moves.iter().filter(is_read).count(), "read");
        match self.status() {
            None => format!("Interrupted after {terms} from {reads}."),
            Some(Status::Finished) => format!("{terms} from {reads}: the whole expansion."),
            Some(_) => format!("{terms} from {reads}."),
        }
    }

    fn settling_sentence(&self) -> String {
        let cause = match self.conclusion.and_then(|conclusion| conclusion.settled) {
            Some(kind) => format!(" after a stall ({kind})"),
            None => String::new(),
        };
        match self.settled() {
            0 => format!("Settled{cause}: the exact value shows that there are no more terms."),
            1 => format!(
                "Settled{cause}: the last term came from the exact value, not from the rule."
            ),
            count => format!(
                "Settled{cause}: the last {} came from the exact value, not from the rule.",
                counted(count, "term")
            ),
        }
    }

    fn plan_sentence(&self) -> Option<Phrase> {
        let definitions = &self.outline?.definitions;
        let plan = Phrase::joined(definitions, "; ");
        (!definitions.is_empty()).then(|| phrase!("The plan: {plan}.", plan))
    }

    fn inner_settling_sentence(&self) -> Option<Phrase> {
        let settled = self.moves.iter().filter(|made| made.made == Move::Settle);
        let mut names: BTreeSet<Name> = settled.map(|made| made.node).collect();
        names.remove(&Name::RESULT);
        let each = if names.len() == 1 { "its" } else { "each" };
        (!names.is_empty()).then(|| {
            phrase!(
                "Settled {names}: from there on {each} tape has the terms of its exact value.",
                names = Phrase::joined(&names, " and "),
                each
            )
        })
    }

    pub fn blocks(&self) -> Vec<Block> {
        self.blocks_citing(None)
    }

    /// The same for a page that may have the proof of the stall already, at a position.
    pub(super) fn blocks_citing(&self, proven_at: Option<usize>) -> Vec<Block> {
        let mut blocks = Vec::new();
        if let Writing::Word(_) = self.system.writing() {
            let tail = Conclusion::tail(self.conclusion);
            blocks.push(Block::Text(term_list(self.system, self.terms, tail)));
        }
        blocks.extend(self.remarks());
        if let Some(alert) = self.alert() {
            blocks.extend(alert_blocks(alert, proven_at));
        }
        blocks
    }

    /// How many terms there are, where they came from and what they are worth.
    pub(super) fn remarks(&self) -> Vec<Block> {
        let mut blocks = vec![Block::text(self.count_sentence())];
        blocks.extend(self.plan_sentence().map(Block::Text));
        blocks.extend(self.inner_settling_sentence().map(Block::Text));
        if self.moves.contains(&Move::Settle.into()) {
            blocks.push(Block::text(self.settling_sentence()));
        }
        if let Some(conclusion) = self.conclusion {
            blocks.extend(conclusion.worth.blocks(self.length));
        }
        blocks
    }
}

fn alert_blocks(alert: &Alert, proven_at: Option<usize>) -> Vec<Block> {
    let mut blocks = vec![Block::heading(&alert.title), Block::text(&alert.summary)];
    match proven_at {
        Some(0) => blocks.push(Block::text("The proof is above, at the start.")),
        Some(position) => {
            let number = grouped(position);
            blocks.push(Block::Text(phrase!(
                "The proof is above, at move {number}.",
                number
            )));
        }
        None => {
            blocks.extend(alert.chain.clone().map(Block::Text));
            blocks.extend_from_slice(&alert.details);
        }
    }
    blocks.push(Block::heading(match alert.ways.len() {
        1 => "Way out",
        _ => "Ways out",
    }));
    for way in &alert.ways {
        let text = phrase!("{what}: {how}.", what = way.describe(), how = by_flag(way));
        blocks.push(Block::Text(text));
    }
    blocks
}

/// How a way out is taken on the command line.
fn by_flag(way: &WayOut) -> Phrase {
    match way {
        WayOut::ExactRule(_) => phrase!("run with `--rule exact`"),
        WayOut::Settle(_) => phrase!("run with `--settle`"),
        WayOut::TypeTerm(tape) => phrase!("give a longer list to {place}", place = place_of(*tape)),
        WayOut::Simplify(tape) => phrase!("give it to {place}", place = place_of(*tape)),
        WayOut::ReadOn => phrase!("run with a larger `--patience`"),
    }
}

/// Where an input is given.
fn place_of(tape: Name) -> Phrase {
    match Part::of_input(tape) {
        Some(_) => Phrase::literal(format!("-{tape}")),
        None => phrase!("the definition of {tape}", tape),
    }
}
