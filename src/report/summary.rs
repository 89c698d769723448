//! The result of a run or a replay, as text and as JSON.

use std::collections::BTreeSet;

use serde_json::{Value as Json, json};

use super::listing::term_list;
use super::page::Block;
use super::position::{Alert, Remedy, definition};
use super::title::{INPUT_ROOM, problem_title};
use super::value_summary::ValueSummary;
use crate::machine::{
    Move, Name, Network, NodeMove, PerSide, Proof, Side, Stall, StallKind, Status,
};
use crate::notation::{Part, ProblemText, is_plain, plan_text};
use crate::session::record::move_text;
use crate::system::{System, Tail, Term, Writing};
use crate::text::plain::shortened;
use crate::text::{Length, Phrase, counted, grouped, phrase};

/// Returns the JSON name of a status. `None` means that the work was interrupted.
pub(super) fn status_name(status: Option<&Status>) -> &'static str {
    status.map_or("interrupted", Status::name)
}

/// Returns whether the terms end, given the status. `None` means that the work was interrupted.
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
    /// The whole network, written in the input notation.
    plan: String,
    /// What each machine computes. Empty if the problem is a plain one.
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

/// How a run ended, with the details that a [`Summary`] needs from its machines.
#[derive(Clone, Debug)]
pub struct RunOutcome {
    pub status: Status,
    alert: Option<Alert>,
    /// The kind of the stall that was settled, if any.
    settled: Option<StallKind>,
    value_summary: ValueSummary,
    /// The machine that has stalled, if any, the tapes under its heads, and its reads since an output.
    responsible: Name,
    heads: PerSide<Name>,
    waiting: usize,
}

impl RunOutcome {
    pub fn of(network: &Network, status: Status, settled: Option<&Stall>) -> Self {
        let machine = network.responsible();
        let alert = match &status {
            Status::Stalled(stall) => Some(Alert::of_wait(network, &machine.decide(), Some(stall))),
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
            value_summary: ValueSummary::new(system, result.output(), tail, result.exact()),
            responsible: machine.problem().name(),
            heads: Side::BOTH.map(|side| machine.head_name(side).tape),
            waiting: network.reads_without_output(),
            status,
            alert: alert.map(|alert| alert.within(network)),
            settled: settled.map(Stall::kind),
        }
    }

    /// Returns whether the terms end. `None` means that the run was interrupted.
    pub fn tail(conclusion: Option<&Self>) -> Tail {
        tail_after(conclusion.map(|conclusion| &conclusion.status))
    }
}

/// The report on a run. The caller lists the terms first, and this follows them.
#[derive(Clone, Copy, Debug)]
pub struct Summary<'a> {
    /// The system of the output.
    pub system: &'a System,
    pub terms: &'a [Term],
    pub moves: &'a [NodeMove],
    /// `None` if the run was interrupted before the problem was parsed.
    pub outline: Option<&'a Outline>,
    /// `None` if the run was interrupted.
    pub conclusion: Option<&'a RunOutcome>,
    pub length: Length,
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

    fn stall_json(&self) -> Json {
        let (Some(conclusion), Some(Status::Stalled(stall))) = (self.conclusion, self.status())
        else {
            return Json::Null;
        };
        let mut object = json!({
            "kind": stall.kind().name(),
            "proven": stall.is_proven(),
            "explanation": self.alert().map(|alert| self.length.fit(&alert.summary).to_string()),
            "reads": conclusion.waiting,
            "node": conclusion.responsible.to_string(),
        });
        if let Stall::Proven(Proof::ShortDigits {
            side, gives, need, ..
        }) = stall
        {
            object["input"] = conclusion.heads[*side].to_string().into();
            object["gives"] = (*gives).into();
            object["need"] = (*need).into();
        }
        object
    }

    pub fn to_json(self) -> Json {
        let mut object = json!({
            "status": status_name(self.status()),
            "moves": move_text(self.moves),
            "plan": self.outline.map(|outline| &outline.plan),
            "stall": self.stall_json(),
            "settled": self.settled(),
        });
        if let Writing::Word(_) = self.system.writing() {
            let shift = self.terms.first().map(|first| self.system.shift(first));
            object["shift"] = shift.into();
        }
        match self.conclusion {
            Some(conclusion) => conclusion.value_summary.add_json(&mut object),
            None => ValueSummary::unknown(self.system).add_json(&mut object),
        }
        object
    }

    fn count_sentence(&self) -> String {
        let terms = counted(self.terms.len(), self.system.nouns().term);
        let is_read = |made: &&NodeMove| matches!(made.made, Move::Read(_));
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

    /// Like `blocks`, but refers to a stall's proof if it was printed at the position `proven_at`.
    pub(super) fn blocks_citing(&self, proven_at: Option<usize>) -> Vec<Block> {
        let mut blocks = Vec::new();
        if let Writing::Word(_) = self.system.writing() {
            let tail = RunOutcome::tail(self.conclusion);
            blocks.push(Block::Text(term_list(self.system, self.terms, tail)));
        }
        blocks.extend(self.remarks());
        if let Some(alert) = self.alert() {
            blocks.extend(alert_blocks(alert, proven_at));
        }
        blocks
    }

    /// Says how many terms there are, which of them were settled, and what their value is.
    pub(super) fn remarks(&self) -> Vec<Block> {
        let mut blocks = vec![Block::text(self.count_sentence())];
        blocks.extend(self.plan_sentence().map(Block::Text));
        blocks.extend(self.inner_settling_sentence().map(Block::Text));
        if self.moves.contains(&Move::Settle.into()) {
            blocks.push(Block::text(self.settling_sentence()));
        }
        if let Some(conclusion) = self.conclusion {
            blocks.extend(conclusion.value_summary.blocks(self.length));
        }
        blocks
    }
}

fn alert_blocks(alert: &Alert, proven_at: Option<usize>) -> Vec<Block> {
    let mut blocks = vec![Block::heading(&alert.title), Block::text(&alert.summary)];
    match proven_at {
        Some(0) => blocks.push(Block::text("The proof is above, at the start.")),
        Some(position) => {
            let text = format!("The proof is above, at move {}.", grouped(position));
            blocks.push(Block::text(text));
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
fn by_flag(way: &Remedy) -> Phrase {
    match way {
        Remedy::ExactRule(_) => phrase!("run with `--rule exact`"),
        Remedy::RegionRule(_) => phrase!("run with `--rule region`"),
        Remedy::Settle(_) => phrase!("run with `--settle`"),
        Remedy::TypeTerm(tape) => phrase!("give a longer list for {tape}", tape),
        Remedy::Simplify(tape) => phrase!("give it to {place}", place = place_of(*tape)),
        Remedy::ReadOn => phrase!("run with a larger `--patience`"),
    }
}

/// Returns where the user types an input: its flag, such as `-x`, or its definition.
fn place_of(tape: Name) -> Phrase {
    match Part::of_input(tape) {
        Some(_) => Phrase::literal(format!("-{tape}")),
        None => phrase!("the definition of {tape}", tape),
    }
}
