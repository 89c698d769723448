//! Stalls, long waits and starvation, explained: what it is, how we know, and the ways out.

use num_bigint::BigInt;

use super::numbers::{self, counted, grouped, prime_power};
use super::plain::sentence;
use super::{Block, narrate};
use crate::machine::rule::Head;
use crate::machine::{
    Decision, Machine, Next, Proof, Reason, Rule, Side, Stall, StallKind, Vanishing,
};
use crate::number::Fraction;
use crate::session::Timeline;
use crate::system::{Family, Period, Term, Written};

/// A wait of this many reads gets a warning, long before patience runs out.
const WARNING_AFTER: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// It may well pass.
    Warning,
    Proven,
    Starved,
}

/// Something to do about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum WayOut {
    /// Switch to the exact rule, which can output this term at once, if any.
    ExactRule(Option<String>),
    Settle,
    TypeTerm(Side),
    ReadOn,
}

impl WayOut {
    /// What it would do, as a sentence without its full stop.
    pub fn describe(&self) -> String {
        match self {
            Self::ExactRule(Some(term)) => format!("The exact rule can output {term} now"),
            Self::ExactRule(None) => "The exact rule adds up what all the reads tell it".into(),
            Self::Settle => "Settling takes the rest from the exact value".into(),
            Self::TypeTerm(side) => format!("More terms of {side} let it go on"),
            Self::ReadOn => "Reading on may end the wait".into(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alert {
    pub severity: Severity,
    /// "STALL, proven: short digits", say.
    pub title: String,
    /// One sentence.
    pub summary: String,
    /// The proof with its numbers, or what can be expected without one.
    pub details: Vec<Block>,
    /// The best one first.
    pub ways: Vec<WayOut>,
}

fn period_table(machine: &Machine, side: Side, period: Period, need: i64) -> Option<Block> {
    const MOST: usize = 40;
    let (from, known) = (machine.problem().source(), machine.input(side)?.known());
    let first = machine.progress().counts.read(side).min(period.start);
    let row = |index: usize| {
        let (term, place) = (
            known.get(index)?,
            if index < period.start {
                "before"
            } else {
                "period"
            },
        );
        let gives = Head::new(from, term, index).gives()?;
        Some([
            index.to_string(),
            place.into(),
            numbers::term(from, term).to_string(),
            gives.to_string(),
            (need - gives).to_string(),
        ])
    };
    let more = (period.end() - first > MOST).then(|| ["…"; 5].map(String::from));
    let rows = (first..period.end()).take(MOST).filter_map(row).chain(more);
    Some(Block::table(
        ["index", "part", "term", "gives", "short by"],
        rows,
    ))
}

/// The terms output and their value: `1 + 1/(1/5) = 6`, or in words where that would be long.
fn whole_result(machine: &Machine, exact: &str) -> String {
    const LONGEST: usize = 26;
    let (into, output) = (machine.problem().target(), machine.output());
    if into.family() == Family::ContinuedFraction && (2..=3).contains(&output.len()) {
        let from_last = output
            .iter()
            .rev()
            .map(|term| numbers::term(into, term).to_string());
        let nested = from_last
            .reduce(|rest, term| format!("{term} + 1/({rest})"))
            .unwrap_or_default();
        if nested.chars().count() <= LONGEST {
            return format!("{nested} = {exact} is the whole result");
        }
    }
    format!("the output so far is the whole result, {exact}")
}

fn proven(machine: &Machine, proof: &Proof) -> (String, Vec<Block>) {
    let (from, into) = (machine.problem().source(), machine.problem().target());
    let exact = machine
        .exact()
        .map(|v| numbers::value(v).to_string())
        .unwrap_or_default();
    let by_arithmetic = format!("Exact arithmetic on the inputs gives the result {exact}");
    let (summary, details) = match proof {
        Proof::ShortDigits {
            side,
            period,
            best,
            gives,
            need,
        } => {
            let at_least = narrate::at_least(into, &Next::Read(*side));
            let summary = format!(
                "No term left in {side} gives more than {}, and this output needs {at_least}{need}.",
                counted(gives, "digit")
            );
            let steps = [
                format!(
                    "1. The case is good, so v(γ) is fixed, and no read lowers the need of {at_least}{}.",
                    counted(need, "digit")
                ),
                format!(
                    "2. {side} is periodic from index {}, with a period of {}.",
                    period.start,
                    counted(period.length, "term")
                ),
                format!(
                    "3. The best term still to come is {}. It gives {gives}, and {gives} < {need}.",
                    numbers::term(from, best).to_string()
                ),
                "So the valuation rule never outputs again, though γ is neither 0 nor infinite."
                    .into(),
            ];
            return (
                summary,
                steps
                    .into_iter()
                    .map(Block::text)
                    .chain(period_table(machine, *side, *period, *need))
                    .collect(),
            );
        }
        Proof::Cancellation(Vanishing::Denominator) => (
            format!(
                "The denominator is exactly 0: {}.",
                whole_result(machine, &exact)
            ),
            format!(
                "{by_arithmetic}, which is the value of the continued fraction so far. So the remainder γ is \
                 infinite: its denominator is exactly 0 at the true inputs. A prefix of the inputs can only show that \
                 it is small, so the cells hold a pole for ever."
            ),
        ),
        Proof::Cancellation(Vanishing::Numerator) => (
            "The numerator is exactly 0, so N can never hold.".into(),
            format!(
                "{by_arithmetic}. If N held, the numerator would have the finite valuation of its leading monomial."
            ),
        ),
        Proof::Cancellation(Vanishing::Difference(term)) => {
            let b = numbers::term(into, term).to_string();
            (
                format!("γ - {b} is exactly 0, so its valuation e is never seen."),
                format!(
                    "{by_arithmetic}, whose remainder here is {b}. A prefix of the inputs can only show that \
                     γ - {b} is small."
                ),
            )
        }
        Proof::Boundary { term, edge } => {
            let line = narrate::edge_line(into, term, *edge);
            (
                format!("{line} exactly, on the edge between two cells."),
                format!(
                    "{by_arithmetic}, whose remainder here has {line}. The cells of the heads always leave room for \
                     values on both sides of that edge, and those have different terms. So the rule can never choose. \
                     The exact value can, and its term is {}.",
                    numbers::term(into, term).to_string()
                ),
            )
        }
    };
    (summary, vec![Block::text(details)])
}

/// What can be said about the length of a wait that is not proven endless.
fn expectation(machine: &Machine, decision: &Decision) -> String {
    let from = machine.problem().source();
    match (&decision.reason, from.field().prime()) {
        (Reason::Count(count), Some(prime)) => {
            let need = count.tally.need;
            let reads =
                from.expected_wait(need).map_or_else(String::new, |wait| {
                    match prime_power(prime, wait.exponent).parse::<u64>() {
                        Ok(small) => grouped(small * u64::from(wait.factor)),
                        Err(_) => {
                            format!(
                                "{}{}",
                                if wait.factor == 1 { "" } else { "2·" },
                                numbers::power(prime, wait.exponent)
                            )
                        }
                    }
                });
            format!("A random input gives {need} digits or more once in {reads} reads on average.")
        }
        (Reason::Ball(ball), _) => {
            let at_least = narrate::at_least(machine.problem().target(), &decision.next);
            let missing = counted(ball.reach.target - ball.reach.radius, "more digit");
            format!(
                "The term needs {at_least}{missing} of γ in base {}, and reads add up.",
                ball.prime
            )
        }
        (Reason::Pole, _) => "The denominator may be 0, or only small: reads may tell.".into(),
        (Reason::Pathological(conditions), _) => {
            format!(
                "{}. Reads mend a row unless it is exactly 0.",
                narrate::failures(conditions)
            )
        }
        (Reason::Interval(_) | Reason::Patch(_) | Reason::Disc(_), _) => {
            "γ may be on an edge between cells, or to one side of it: reads may tell.".into()
        }
        _ => sentence(format!(
            "the rule reads on: {}",
            narrate::why(machine, decision)
        )),
    }
}

fn ways_out(machine: &Machine, stall: Option<&Stall>) -> Vec<WayOut> {
    let exact_now = match machine.decide_under(Rule::Exact).next {
        Next::Output(term) => Some(numbers::term(machine.problem().target(), &term).to_string()),
        _ => None,
    };
    let helps =
        exact_now.is_some() || stall.is_none_or(|stall| stall.kind() == StallKind::ShortDigits);
    let ways = [
        (machine.rule() == Rule::Valuation && helps).then_some(WayOut::ExactRule(exact_now)),
        stall
            .is_none_or(|stall| !stall.is_proven())
            .then_some(WayOut::ReadOn),
        machine.exact().map(|_| WayOut::Settle),
    ];
    ways.into_iter().flatten().collect()
}

impl Alert {
    pub(super) fn of_stall(machine: &Machine, decision: &Decision, stall: Option<&Stall>) -> Self {
        let waited = format!(
            "{} with no output",
            counted(machine.progress().waiting, "read")
        );
        let (severity, title, (summary, details)) = match stall {
            Some(stall @ Stall::Proven(proof)) => (
                Severity::Proven,
                format!("STALL, proven: {}", stall.kind()),
                proven(machine, proof),
            ),
            _ => {
                let title = stall.map_or(format!("Waiting: {waited}"), |stall| {
                    format!("STALL, not proven: {}", stall.kind())
                });
                let details = vec![
                    Block::text(format!(
                        "There have been {waited}: {}.",
                        narrate::why(machine, decision)
                    )),
                    Block::text("There is no proof that this lasts, and no promise that it ends."),
                ];
                (
                    Severity::Warning,
                    title,
                    (expectation(machine, decision), details),
                )
            }
        };
        Self {
            severity,
            title,
            summary,
            details,
            ways: ways_out(machine, stall),
        }
    }

    pub(super) fn starved(side: Side, advice: String) -> Self {
        let details = format!(
            "{side} is known only as a prefix, and all of it has been read. That is no stall."
        );
        let title = format!("STARVED: {side} has run out of terms");
        Self {
            severity: Severity::Starved,
            title,
            summary: advice,
            details: vec![Block::text(details)],
            ways: vec![WayOut::TypeTerm(side)],
        }
    }
}

/// Says which next term of a prefix would give an output, from trying larger and larger ones.
pub fn unblocking(timeline: &mut Timeline, side: Side) -> String {
    let from = timeline.machine().problem().source().clone();
    if timeline.machine().head(side).is_some() {
        return format!("{side} still has a head; this term will follow those known.");
    }
    let sizes = (0..=64).flat_map(|size| [1, -1].map(|sign| (size, BigInt::from(sign))));
    let candidates = sizes.flat_map(|(size, sign)| {
        let number = |number| Written {
            number,
            exponent: None,
        };
        match from.field().prime() {
            Some(prime) => vec![
                number(Fraction::new(sign, prime.pow(size))),
                Written {
                    number: Fraction::new(1, 1),
                    exponent: Some(size),
                },
            ],
            None => vec![number(Fraction::new(sign << size, 1))],
        }
    });
    let mut too_small: Option<Term> = None;
    for term in candidates.filter_map(|written| from.read(&written).ok()) {
        let shown = numbers::term(&from, &term).to_string();
        match timeline
            .decide_with(side, term.clone())
            .map(|decision| (decision.next, decision.reason))
        {
            Some((Next::Output(_), Reason::Count(count))) => {
                return format!(
                    "The output needs a term that gives {}, as {shown} does.",
                    counted(count.tally.need.max(1), "digit")
                );
            }
            Some((Next::Output(_), _)) => {
                let against = too_small.map_or_else(String::new, |term| {
                    format!(
                        ", but {} would not",
                        numbers::term(&from, &term).to_string()
                    )
                });
                return format!(
                    "A next term such as {shown} would give an output at once{against}."
                );
            }
            Some((Next::Starved(other), _)) => {
                return format!("The next terms of both {side} and {other} are needed.");
            }
            Some(_) => too_small = too_small.or(Some(term)),
            None => {}
        }
    }
    "None of the terms tried gives an output at once: expect to give more than one.".into()
}

/// The alert at the current position, if there is cause for one.
pub(super) fn of_position(
    timeline: &mut Timeline,
    decision: &Decision,
    stall: Option<&Stall>,
) -> Option<Alert> {
    match decision.next {
        Next::Starved(side) => Some(Alert::starved(side, unblocking(timeline, side))),
        Next::Read(_)
            if stall.is_some() || timeline.machine().progress().waiting >= WARNING_AFTER =>
        {
            Some(Alert::of_stall(timeline.machine(), decision, stall))
        }
        _ => None,
    }
}
