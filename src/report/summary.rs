//! The result of a run or a replay, for people and for scripts.

use serde_json::{Value as Json, json};

use super::numbers::counted;
use super::plain::shortened;
use super::{Alert, Block, WayOut};
use crate::machine::{Machine, Outcome, Proof, Side, Stall, Status};
use crate::notation::{Part, ProblemText, Word};
use crate::system::{System, Tail, Term};

/// `x/2 with x = sqrt(24)` and `Browkin I, p = 5`: the problem, and its systems.
pub fn headline(text: &ProblemText, machine: &Machine) -> [String; 2] {
    let given =
        |(side, part)| machine.input(side).map(|_| format!("{side} = {}", shortened(text.get(part).trim(), 60)));
    let inputs: Vec<String> = Side::BOTH.into_iter().zip([Part::X, Part::Y]).filter_map(given).collect();
    let with = if inputs.is_empty() { String::new() } else { format!(" with {}", inputs.join(" and ")) };
    let (from, into) = (machine.problem().source(), machine.problem().target());
    let systems = if from == into { from.title() } else { format!("{} into {}", from.title(), into.title()) };
    [format!("{}{with}", shortened(text.get(Part::Expression).trim(), 80)), systems]
}

/// Terms as they would be typed: `[1; -8/5, (6/5, 7/5)]`. Digits are given as their word.
pub fn term_list(system: &System, terms: &[Term], tail: Tail) -> String {
    if system.digits().is_some() {
        return Word::new(system, terms, tail).to_string();
    }
    let (plain, period) = match tail {
        Tail::Repeat(period) => terms[..period.end()].split_at(period.start),
        _ => (terms, &[][..]),
    };
    let mut items = system.show_all(plain);
    match tail {
        Tail::End => {}
        Tail::Repeat(_) => items.push(format!("({})", system.show_all(period).join(", "))),
        Tail::Unknown => items.push("...".into()),
    }
    match items.split_first() {
        Some((first, rest @ [_, ..])) => format!("[{first}; {}]", rest.join(", ")),
        _ => format!("[{}]", items.concat()),
    }
}

/// A machine where it stopped.
#[derive(Clone, Copy, Debug)]
pub struct Summary<'a> {
    pub machine: &'a Machine,
    pub outcome: &'a Outcome,
}

impl Summary<'_> {
    fn alert(&self) -> Option<Alert> {
        match &self.outcome.status {
            Status::Stalled(stall) => Some(Alert::of_stall(self.machine, &self.machine.decide(), Some(stall))),
            Status::Starved(side) => {
                Some(Alert::starved(*side, format!("The rule needs the next term of {side}, which was not given.")))
            }
            Status::Enough | Status::Finished => None,
        }
    }

    pub fn json(&self) -> Json {
        let (machine, into) = (self.machine, self.machine.problem().target());
        let stall = match &self.outcome.status {
            Status::Stalled(stall) => {
                let explanation = self.alert().map(|alert| alert.summary);
                let mut about =
                    json!({"kind": stall.kind().name(), "proven": stall.is_proven(), "explanation": explanation});
                about["reads"] = machine.progress().waiting.into();
                if let Stall::Proven(Proof::ShortDigits { side, gives, need, .. }) = stall {
                    about["input"] = side.to_string().into();
                    about["gives"] = (*gives).into();
                    about["need"] = (*need).into();
                }
                about
            }
            _ => Json::Null,
        };
        let mut all = json!({
            "terms": into.show_all(machine.output()),
            "status": self.outcome.status.name(),
            "moves": self.outcome.moves.iter().map(|made| made.letter()).collect::<String>(),
            "stall": stall,
            "settled": machine.progress().settled,
        });
        if into.digits().is_some() {
            all["shift"] = machine.output().first().map(|first| first.exponent).into();
        }
        all
    }

    pub fn blocks(&self) -> Vec<Block> {
        let (machine, into) = (self.machine, self.machine.problem().target());
        let (progress, is_finished) = (machine.progress(), self.outcome.status == Status::Finished);
        let terms = counted(progress.counts.outputs, if into.digits().is_some() { "digit" } else { "term" });
        let end = if is_finished { ": the whole expansion" } else { "" };
        let mut blocks = vec![
            Block::Text(term_list(into, machine.output(), if is_finished { Tail::End } else { Tail::Unknown })),
            Block::Text(format!("{terms} from {}{end}.", counted(progress.counts.all_reads(), "read"))),
        ];
        if let Some(first) = machine.output().first().filter(|_| into.digits().is_some()) {
            blocks.push(Block::Text(format!(
                "From the lowest, with shift {}: {}",
                first.exponent,
                into.show_all(machine.output()).join(" ")
            )));
        }
        if progress.settled > 0 || progress.is_closed {
            let cause = self
                .outcome
                .settled
                .as_ref()
                .map_or_else(String::new, |stall| format!(" after a stall ({})", stall.kind()));
            blocks.push(Block::Text(match progress.settled {
                0 => format!("Settled{cause}: the exact value shows that there are no more terms."),
                count => format!(
                    "Settled{cause}: the last {} came from the exact value, not from the rule.",
                    counted(count, "term")
                ),
            }));
        }
        if let Some(Alert { title, summary, details, ways, .. }) = self.alert() {
            blocks.extend([Block::Heading(title), Block::Text(summary)].into_iter().chain(details));
            blocks.push(Block::Heading(if ways.len() == 1 { "Way out" } else { "Ways out" }.into()));
            blocks.extend(ways.iter().map(|way| Block::Text(format!("{}: {}.", way.describe(), flag(way)))));
        }
        blocks
    }
}

fn flag(way: &WayOut) -> String {
    match way {
        WayOut::ExactRule(_) => "run with --rule exact".into(),
        WayOut::Settle => "run with --settle".into(),
        WayOut::TypeTerm(side) => format!("give a longer list to -{side}"),
        WayOut::ReadOn => "run with a larger --patience".into(),
    }
}
