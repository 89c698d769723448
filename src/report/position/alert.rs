//! Alerts for stalls, long waits and starved inputs: what is wrong, the evidence, and the ways out.

use super::advice::next_term_advice;
use super::naming::{chain_of_waits, name_of};
use super::proof::{self, Explanation};
use crate::explain::{entries, numbers, regions, why};
use crate::machine::{
    Decision, Input, Machine, Name, Network, Next, Reason, Rule, Side, Stall, StallKind,
    StarvationCause,
};
use crate::number::Prime;
use crate::report::page::Block;
use crate::session::Timeline;
use crate::system::{ListError, Wait};
use crate::text::{Math, Phrase, counted, formula, grouped, phrase};
use crate::value::Value;

/// A wait of this many reads gets a warning, long before patience runs out.
const WARNING_AFTER: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// A long wait, or a stall that is not proven. It may end by itself.
    Warning,
    Proven,
    Starved,
}

/// An action that the user can take to get past an alert.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// Switch to the exact rule. Holds the term that it would output at once, if any.
    ExactRule(Option<Math>),
    /// Switch to the region rule, under which no reader needs a term of this tape.
    RegionRule(Name),
    Settle(Name),
    TypeTerm(Name),
    /// Rewrite this input's formula.
    Simplify(Name),
    ReadOn,
}

impl Remedy {
    /// Returns the rule to which the action switches, if it does.
    pub fn rule(&self) -> Option<Rule> {
        match self {
            Self::ExactRule(_) => Some(Rule::Exact),
            Self::RegionRule(_) => Some(Rule::Region),
            _ => None,
        }
    }

    /// Says what the action would do, as a sentence without its full stop.
    pub fn describe(&self) -> Phrase {
        match self {
            Self::ExactRule(Some(term)) => phrase!("The exact rule can output {term} now", term),
            Self::ExactRule(None) => "The exact rule adds up what all the reads tell it".into(),
            Self::RegionRule(tape) => phrase!(
                "The region rule needs no next term of {tape}, only its region",
                tape
            ),
            Self::Settle(Name::RESULT) => "Settling takes the rest from the exact value".into(),
            Self::Settle(name) => phrase!(
                "Settling {name} from its exact value lets the others run on",
                name
            ),
            Self::TypeTerm(tape) => phrase!("More terms of {tape} let it go on", tape),
            Self::Simplify(tape) => phrase!("Another formula for {tape} may go further", tape),
            Self::ReadOn => "Reading on may end the wait".into(),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Alert {
    pub severity: Severity,
    /// For example, "STALL, proven: short digits".
    pub title: Phrase,
    /// The explanation in one sentence.
    pub summary: Phrase,
    /// Which machine waits for which, if the alert belongs to an inner machine.
    pub chain: Option<Phrase>,
    /// The proof with its numbers, or what can be expected without one.
    pub details: Vec<Block>,
    /// The ways out, best first.
    pub ways: Vec<Remedy>,
}

impl Alert {
    /// Returns the alert, if any, of [`Network::responsible`]. `decision` is the decision of the
    /// machine in focus, which may be another.
    pub(super) fn of_position(timeline: &mut Timeline, decision: &Decision) -> Option<Self> {
        let focus = timeline.focus();
        let responsible = name_of(timeline.network().responsible());
        if responsible == focus {
            return Self::of_focus(timeline, decision);
        }
        timeline.set_focus(responsible);
        let alert = Self::of_focus(timeline, &timeline.machine().decide());
        timeline.set_focus(focus);
        alert
    }

    fn of_focus(timeline: &mut Timeline, decision: &Decision) -> Option<Self> {
        if let Some(stall) = timeline.stall() {
            return Some(Self::of_wait(timeline.network(), decision, Some(&stall)));
        }
        let machine = timeline.machine();
        match decision.next {
            Next::Starved(side) if machine.awaited().is_none() => {
                let tape = machine.head_name(side).tape;
                Some(match machine.starvation_cause(side) {
                    Some(StarvationCause::Illegal(cause)) => Self::illegal_term(tape, &cause),
                    _ => Self::starved(tape, next_term_advice(timeline, side)),
                })
            }
            Next::Read(_) if matches!(decision.reason, Reason::EndMark) => None,
            Next::Read(_) if machine.progress().waiting >= WARNING_AFTER => {
                Some(Self::of_wait(timeline.network(), decision, None))
            }
            _ => None,
        }
    }

    /// Adds the name of the innermost machine and the chain of machines that wait for it, if any.
    pub fn within(mut self, network: &Network) -> Self {
        let name = name_of(network.responsible());
        let Some(chain) = chain_of_waits(network).filter(|_| name != Name::RESULT) else {
            return self;
        };
        self.title = phrase!("{title}, in {name}", title = self.title, name);
        self.chain = Some(chain);
        self
    }

    /// Returns the alert for a long wait of [`Network::responsible`], given its decision. `stall` is
    /// the diagnosis, if there is one.
    pub fn of_wait(network: &Network, decision: &Decision, stall: Option<&Stall>) -> Self {
        let machine = network.responsible();
        if let (Next::Starved(side), None) = (&decision.next, machine.awaited()) {
            return Self::out_of_precision(machine, *side);
        }
        let ways = ways_out(machine, stall);
        if let Some(stall @ Stall::Proven(proof)) = stall {
            let Explanation { summary, details } = proof::explain(machine, proof);
            return Self {
                severity: Severity::Proven,
                title: phrase!("STALL, proven: {kind}", kind = stall.kind()),
                summary,
                chain: None,
                details,
                ways,
            };
        }
        let reads = counted(network.reads_without_output(), "read");
        let why = why::of(machine, decision);
        Self {
            severity: Severity::Warning,
            title: match stall {
                Some(stall) => phrase!("STALL, not proven: {kind}", kind = stall.kind()),
                None => phrase!("Waiting: {reads} with no output", reads),
            },
            summary: unbounded_writer(network).unwrap_or_else(|| expectation(machine, decision)),
            chain: None,
            details: vec![
                Block::Text(phrase!(
                    "There have been {reads} with no output: {why}.",
                    reads,
                    why
                )),
                Block::text("There is no proof that this lasts, and no promise that it ends."),
            ],
            ways,
        }
    }

    fn out_of_precision(machine: &Machine, side: Side) -> Self {
        let (tape, rule) = (machine.head_name(side).tape, machine.rule());
        let found = match machine.input(side) {
            Some(Input::Value(expansion)) => regions::near_miss(expansion),
            _ => None,
        };
        let details = phrase!(
            "{tape} is computed from its formula, and the limit of precision does not show its \
             next term. It may be exactly on the edge of a cell, as a rational in disguise is. \
             Only for an algebraic number can that be proven, and more patience is no cure.",
            tape
        );
        Self {
            severity: Severity::Warning,
            title: phrase!("STALL, not proven: {kind}", kind = StallKind::Precision),
            summary: phrase!("The limit of precision gives no next term of {tape}.", tape),
            chain: None,
            details: found
                .into_iter()
                .chain([details])
                .map(Block::Text)
                .collect(),
            ways: Vec::from_iter(
                (rule != Rule::Region)
                    .then_some(Remedy::RegionRule(tape))
                    .into_iter()
                    .chain([Remedy::Simplify(tape)]),
            ),
        }
    }

    fn illegal_term(tape: Name, cause: &ListError) -> Self {
        let summary = Phrase::quoted(cause.to_string());
        Self {
            severity: Severity::Starved,
            title: phrase!("STOPPED: the formula of {tape} fails", tape),
            summary: phrase!("In {tape}, {summary}.", tape, summary),
            chain: None,
            details: Vec::new(),
            ways: vec![Remedy::Simplify(tape)],
        }
    }

    pub fn starved(tape: Name, advice: Phrase) -> Self {
        let details = phrase!(
            "{tape} is known only as a prefix, and the rule needs more of it. That is no stall.",
            tape
        );
        Self {
            severity: Severity::Starved,
            title: phrase!("STARVED: {tape} has run out of terms", tape),
            summary: advice,
            chain: None,
            details: vec![Block::Text(details)],
            ways: vec![Remedy::TypeTerm(tape)],
        }
    }
}

/// Names an inner machine that holds up the region rule because it has neither a term nor a bound.
fn unbounded_writer(network: &Network) -> Option<Phrase> {
    let is_unbounded = |machine: &&Machine| {
        machine.output().is_empty()
            && matches!(machine.decide().reason, Reason::Pole | Reason::NoDisc)
    };
    let inner = network.stack().into_iter().skip(1);
    let machine = inner
        .filter(|_| network.rule() == Rule::Region)
        .find(is_unbounded)?;
    Some(phrase!(
        "{name} has no first term and no bound: it may divide by 0.",
        name = name_of(machine)
    ))
}

/// Says how long a wait may last, when it is not proven to be endless.
fn expectation(machine: &Machine, decision: &Decision) -> Phrase {
    let from = machine.problem().source();
    match (&decision.reason, from.field().prime()) {
        (Reason::Count(count), Some(prime)) => {
            let need = count.tally.need;
            phrase!(
                "A random input gives {need} digits or more once in {reads} reads on average.",
                need,
                reads = from.expected_wait(need).map(|wait| reads_in(wait, prime))
            )
        }
        (Reason::Ball(ball), _) => phrase!(
            "The term needs {at_least}{missing} of $γ$ in base {prime}, and reads add up.",
            at_least = why::at_least(machine.problem().target(), &decision.next),
            missing = counted(ball.precision.target - ball.precision.radius, "more digit"),
            prime = ball.prime
        ),
        (Reason::Pole, _) => "The denominator may be 0, or only small: reads may tell.".into(),
        (Reason::Pathological(failed), _) => phrase!(
            "{causes}. Reads mend a row unless it is exactly 0.",
            causes = entries::failures(failed)
        ),
        (Reason::Interval(_) | Reason::Patch(_) | Reason::Disc(_), _) => {
            phrase!("$γ$ may be on an edge between cells, or to one side of it: reads may tell.")
        }
        _ => phrase!(
            "The rule reads on: {why}.",
            why = why::of(machine, decision)
        ),
    }
}

/// Formats factor·p^exponent, multiplied out if it is small or the exponent is 1.
fn reads_in(Wait { factor, exponent }: Wait, prime: Prime) -> Math {
    if exponent == 1 || (exponent >= 0 && numbers::is_small_product(&[(prime, exponent)])) {
        return Math::Number(grouped(prime.pow(exponent) * factor));
    }
    let power = numbers::power(prime, exponent);
    if factor == 1 {
        power
    } else {
        formula!("{factor}·{power}", factor, power)
    }
}

fn ways_out(machine: &Machine, stall: Option<&Stall>) -> Vec<Remedy> {
    let mut ways = Vec::new();
    if name_of(machine) != Name::RESULT {
        ways.push(Remedy::RegionRule(name_of(machine)));
    } else if machine.rule() == Rule::Valuation {
        match machine.decide_under(Rule::Exact).next {
            Next::Output(term) => {
                let term = numbers::term(machine.problem().target(), &term);
                ways.push(Remedy::ExactRule(Some(term)));
            }
            _ if stall.is_none_or(|stall| stall.kind() == StallKind::ShortDigits) => {
                ways.push(Remedy::ExactRule(None));
            }
            _ => {}
        }
    }
    if !stall.is_some_and(Stall::is_proven) {
        ways.push(Remedy::ReadOn);
    }
    // Where the exact rule finds no term, estimating a value of unknown nature is no better.
    let can_help = |value: &Value| value.nature().is_known() || machine.rule() == Rule::Valuation;
    if machine.exact().is_some_and(can_help) {
        ways.push(Remedy::Settle(machine.problem().name()));
    }
    ways
}
