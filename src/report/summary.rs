//! The result of a run or a replay, for people and for scripts.

use serde_json::{Value as Json, json};

use super::numbers::counted;
use super::plain::shortened;
use super::{Alert, Block, WayOut, term_list};
use crate::machine::{Machine, Move, Proof, Side, Stall, StallKind, Status};
use crate::notation::{Part, ProblemText};
use crate::system::{System, Tail, Term};

/// `x/2 with x = sqrt(24)` and `Browkin I, p = 5`: the problem, and its systems.
pub fn headline(text: &ProblemText, machine: &Machine) -> [String; 2] {
    let given = |(side, part)| {
        machine
            .input(side)
            .map(|_| format!("{side} = {}", shortened(text.get(part).trim(), 60)))
    };
    let inputs: Vec<String> = Side::BOTH
        .into_iter()
        .zip([Part::X, Part::Y])
        .filter_map(given)
        .collect();
    let with = if inputs.is_empty() {
        String::new()
    } else {
        format!(" with {}", inputs.join(" and "))
    };
    let (from, into) = (machine.problem().source(), machine.problem().target());
    let systems = if from == into {
        from.title()
    } else {
        format!("{} into {}", from.title(), into.title())
    };
    [
        format!("{}{with}", shortened(text.get(Part::Expression).trim(), 80)),
        systems,
    ]
}

/// The headline on one line, with the rule.
pub fn problem_title(text: &ProblemText, machine: &Machine) -> String {
    let [problem, systems] = headline(text, machine);
    format!("{problem}  ({systems}; {} rule)", machine.problem().rule())
}

/// The name that scripts see of a status, where none means that the work was interrupted.
pub(super) fn status_name(status: Option<&Status>) -> &'static str {
    status.map_or("interrupted", Status::name)
}

/// How a run ended, with all that only its machine can say about that.
#[derive(Clone, Debug)]
pub struct Conclusion {
    pub status: Status,
    alert: Option<Alert>,
    /// The stall that settling got past.
    settled: Option<StallKind>,
}

impl Conclusion {
    pub fn of(machine: &Machine, status: Status, settled: Option<&Stall>) -> Self {
        let alert = match &status {
            Status::Stalled(stall) => {
                Some(Alert::of_stall(machine, &machine.decide(), Some(stall)))
            }
            Status::Starved(side) => Some(Alert::starved(
                *side,
                format!("The rule needs the next term of {side}, which was not given."),
            )),
            Status::Enough | Status::Finished => None,
        };
        Self {
            status,
            alert,
            settled: settled.map(Stall::kind),
        }
    }

    /// What follows the terms of a run that ended so, or did not end.
    pub fn tail(conclusion: Option<&Self>) -> Tail {
        match conclusion {
            Some(Self {
                status: Status::Finished,
                ..
            }) => Tail::End,
            _ => Tail::Unknown,
        }
    }
}

/// What a run has done. Its terms are listed apart, before all that is said here.
#[derive(Clone, Copy, Debug)]
pub struct Summary<'a> {
    /// The system of the output.
    pub system: &'a System,
    pub terms: &'a [Term],
    pub moves: &'a [Move],
    /// `None` if the run was interrupted.
    pub conclusion: Option<&'a Conclusion>,
}

fn is_read(made: &&Move) -> bool {
    matches!(made, Move::Read(_))
}

impl Summary<'_> {
    /// How many of the last terms came from the exact value.
    fn settled(&self) -> usize {
        self.terms.len()
            - self
                .moves
                .iter()
                .filter(|&&made| made == Move::Output)
                .count()
    }

    fn stall_facts(&self) -> Json {
        let Some(Conclusion {
            status: Status::Stalled(stall),
            alert,
            ..
        }) = self.conclusion
        else {
            return Json::Null;
        };
        let mut facts = json!({
            "kind": stall.kind().name(),
            "proven": stall.is_proven(),
            "explanation": alert.as_ref().map(|alert| &alert.summary),
            "reads": self.moves.iter().rev().take_while(is_read).count(),
        });
        if let Stall::Proven(Proof::ShortDigits {
            side, gives, need, ..
        }) = stall
        {
            facts["input"] = side.to_string().into();
            facts["gives"] = (*gives).into();
            facts["need"] = (*need).into();
        }
        facts
    }

    pub fn facts(&self) -> Json {
        let mut facts = json!({
            "status": status_name(self.conclusion.map(|conclusion| &conclusion.status)),
            "moves": self.moves.iter().map(|made| made.letter()).collect::<String>(),
            "stall": self.stall_facts(),
            "settled": self.settled(),
        });
        if self.system.digits().is_some() {
            facts["shift"] = self.terms.first().map(|first| first.exponent).into();
        }
        facts
    }

    fn count_sentence(&self) -> String {
        let terms = counted(
            self.terms.len(),
            if self.system.digits().is_some() {
                "digit"
            } else {
                "term"
            },
        );
        let reads = counted(self.moves.iter().filter(is_read).count(), "read");
        match self.conclusion.map(|conclusion| &conclusion.status) {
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
            count => format!(
                "Settled{cause}: the last {} came from the exact value, not from the rule.",
                counted(count, "term")
            ),
        }
    }

    pub fn blocks(&self) -> Vec<Block> {
        let mut blocks = Vec::new();
        if self.system.digits().is_some() {
            blocks.push(Block::text(term_list(
                self.system,
                self.terms,
                Conclusion::tail(self.conclusion),
            )));
        }
        blocks.push(Block::text(self.count_sentence()));
        if self.moves.contains(&Move::Settle) {
            blocks.push(Block::text(self.settling_sentence()));
        }
        if let Some(Alert {
            title,
            summary,
            details,
            ways,
            ..
        }) = self
            .conclusion
            .and_then(|conclusion| conclusion.alert.clone())
        {
            blocks.extend(
                [Block::heading(title), Block::text(summary)]
                    .into_iter()
                    .chain(details),
            );
            blocks.push(Block::heading(if ways.len() == 1 {
                "Way out"
            } else {
                "Ways out"
            }));
            blocks.extend(
                ways.iter()
                    .map(|way| Block::text(format!("{}: {}.", way.describe(), flag(way)))),
            );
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
