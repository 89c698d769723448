//! The sentences about moves: what the last one did, which comes next, and why.

use super::numbers::{self, counted, factor, power};
use super::{Cell, StateView, knowledge};
use crate::machine::rule::conditions::{Breach, Conditions};
use crate::machine::rule::count::Tally;
use crate::machine::{Decision, Machine, Move, Next, Reason, Side};
use crate::number::Gauss;
use crate::number::square::Edge;
use crate::session::Timeline;
use crate::system::{Family, System, Term};

/// An entry's sum is spelt out only while it is this short.
const LONGEST_SUM: usize = 44;

fn spelt(sum: String, result: &Cell) -> String {
    let whole = format!("{} = {sum} = {}", result.letter, result.text());
    if whole.chars().count() <= LONGEST_SUM {
        format!(", so {whole}")
    } else {
        String::new()
    }
}

/// `t + 1/α′`: a value in terms of its first term and its remainder.
fn unfolded(system: &System, term: &Term, remainder: &str) -> String {
    match (
        system.digits(),
        system
            .field()
            .prime()
            .filter(|_| system.family() == Family::Schneider),
    ) {
        (Some(digits), _) => {
            let base = factor(&digits.base().to_string());
            let worth = numbers::fraction(&system.centre(&Term::integer(term.integer.clone())));
            let sum = format!("{worth} + {base}·{remainder}′");
            if term.exponent == 0 {
                sum
            } else {
                format!(
                    "({sum})/{}",
                    power(format!("({})", digits.base()), term.exponent)
                )
            }
        }
        (None, Some(prime)) => format!(
            "{} + {}/{remainder}′",
            term.integer,
            power(prime, term.exponent)
        ),
        (None, None) => format!("{} + 1/{remainder}′", numbers::term(system, term)),
    }
}

fn after_read(
    machine: &Machine,
    side: Side,
    before: &StateView,
    now: &StateView,
) -> Option<String> {
    let (from, name) = (machine.problem().source(), side.remainder());
    let term = machine
        .input(side)?
        .known()
        .get(machine.progress().counts.read(side) - 1)?;
    let (shown, centre) = (
        numbers::term(from, term),
        numbers::fraction(&from.centre(term)),
    );
    // Two entries that differ only by this input's variable: the leading ones, or for digits those that hold the carry.
    let (row, is_digit) = (&before.0[0], from.family() == Family::Digits);
    let apart = if side == Side::X { row.len() / 2 } else { 1 };
    let first = if is_digit { row.len() - 1 - apart } else { 0 };
    let sum = format!(
        "{}·{} + {}",
        factor(&row[first].text()),
        factor(&centre),
        factor(&row[first + apart].text())
    );
    let sum = spelt(
        sum,
        if is_digit {
            now.0[0].last()?
        } else {
            &now.0[0][0]
        },
    );
    Some(if machine.is_live(side) {
        format!(
            "read {shown} from {side}: put {} for {name}{sum}",
            unfolded(from, term, name)
        )
    } else {
        format!("read {shown}, the last term of {side}: put {centre} for {name}{sum}")
    })
}

fn after_output(machine: &Machine, before: &StateView, now: &StateView) -> Option<String> {
    let (into, term) = (machine.problem().target(), machine.output().last()?);
    let shown = numbers::term(into, term);
    if into.family() == Family::Schneider && term.exponent == 0 {
        return Some(format!("{shown}: that is all of γ, so it is the last term"));
    }
    if into.family() != Family::ContinuedFraction {
        return Some(format!(
            "{shown}: the old γ is {}, and the state is now γ′",
            unfolded(into, term, "γ")
        ));
    }
    let (q, [top, bottom]) = (
        factor(&shown),
        before.0.each_ref().map(|row| factor(&row[0].text())),
    );
    Some(format!(
        "{shown}: γ becomes 1/(γ - {q}){}",
        spelt(format!("{top} - {q}·{bottom}"), &now.0[1][0])
    ))
}

pub(super) fn last(timeline: &Timeline, before: Option<&StateView>, now: &StateView) -> String {
    let (machine, position) = (timeline.machine(), timeline.position());
    let done = timeline.last().zip(before).and_then(|(made, before)| {
        let had = timeline.moments()[position - 1].progress.counts.outputs;
        match made {
            Move::Read(side) => after_read(machine, side, before, now),
            Move::Output => Some(format!("output {}", after_output(machine, before, now)?)),
            Move::Settle if machine.output().len() == had => {
                Some("settled: the exact value has no more terms".into())
            }
            Move::Settle => Some(format!(
                "settled from the exact value {}",
                after_output(machine, before, now)?
            )),
        }
    });
    let done = done.unwrap_or_else(|| {
        let names: Vec<_> = Side::BOTH
            .into_iter()
            .filter(|&side| machine.is_live(side))
            .map(|s| format!("{} = {s}", s.remainder()))
            .collect();
        let with = if names.is_empty() {
            String::new()
        } else {
            format!(", with {}", names.join(" and "))
        };
        format!("no move yet: γ is the expression itself{with}")
    });
    match timeline.switches().get(&position) {
        Some(rule) => format!("{done}; now under the {rule} rule"),
        None => done,
    }
}

pub(super) fn next(machine: &Machine, next: &Next) -> String {
    match next {
        Next::Read(side) => format!("read {side}"),
        Next::Output(term) => format!("output {}", numbers::term(machine.problem().target(), term)),
        Next::Settle => "settle".into(),
        Next::Finished => "finished".into(),
        Next::Starved(side) => format!("wait for {side}"),
        Next::Undefined | Next::Outside(_) => "stop".into(),
    }
}

/// What makes the condition of a row fail, if it does: `aα and b may cancel`.
fn cause(conditions: &Conditions, row: usize) -> Option<String> {
    let condition = &conditions.0[row];
    let letter = |column| Cell::letter_at(condition.columns, row, column);
    let monomial = |column| format!("{}{}", letter(column), Cell::MONOMIALS[column]);
    let lead = condition.columns[0];
    Some(match condition.failure()? {
        Breach::NoLead => format!("{} is 0", letter(lead)),
        Breach::Lower(rival) => format!("v({}) is below v({})", monomial(rival), monomial(lead)),
        Breach::Tie(rival) => format!("{} and {} may cancel", monomial(lead), monomial(rival)),
    })
}

/// Which conditions fail, each with its own cause.
pub(super) fn failures(conditions: &Conditions) -> String {
    match [0, 1].map(|row| cause(conditions, row)) {
        [Some(above), Some(below)] => format!("N fails as {above}, and D as {below}"),
        [Some(above), None] => format!("N fails as {above}"),
        [None, Some(below)] => format!("D fails as {below}"),
        [None, None] => "N and D hold".into(),
    }
}

/// The line that an edge of a term's cell lies on: `Re γ = 13/2`.
pub(super) fn edge_line(system: &System, term: &Term, edge: Edge) -> String {
    let crate::system::Cell::Unit { twice_middle } = system.cell(term, 0) else {
        return String::new();
    };
    let Gauss { re, im } = twice_middle + &edge.outward();
    let (name, twice) = match edge {
        _ if *system.field() == crate::number::Field::Real => ("γ", re),
        Edge::Left | Edge::Right => ("Re γ", re),
        Edge::Bottom | Edge::Top => ("Im γ", im),
    };
    format!(
        "{name} = {}",
        numbers::fraction(&crate::number::Fraction::new(twice, 2))
    )
}

/// "at least ", where the need is only a lower bound: Schneider's depends on digits not yet seen.
pub(super) fn at_least(into: &System, next: &Next) -> &'static str {
    if into.family() == Family::Schneider && matches!(next, Next::Read(_)) {
        "at least "
    } else {
        ""
    }
}

fn by_count(tally: &Tally, into: &System, next: &Next) -> String {
    let needs = format!(
        "the term needs {}{}",
        at_least(into, next),
        counted(tally.need.max(0), "digit")
    );
    match (tally.gives, next) {
        ([Some(x), Some(y)], Next::Read(_))
            if tally.is_short(Side::X) && tally.is_short(Side::Y) =>
        {
            format!("{needs} and the heads give only {x} and {y}, so the inputs take turns")
        }
        (gives, Next::Read(side)) => {
            format!(
                "{needs} and the head of {side} gives only {}",
                gives[*side as usize].unwrap_or(0)
            )
        }
        ([Some(x), Some(y)], _) => format!("{needs} and the heads give {x} and {y}"),
        _ => format!("{needs} and the head gives {}", tally.known()),
    }
}

pub(super) fn why(machine: &Machine, decision: &Decision) -> String {
    let into = machine.problem().target();
    let both = machine.live() == [true; 2];
    let turns = if both { "; the inputs take turns" } else { "" };
    let choice = |wider: Option<Side>| match wider {
        Some(side) if both => format!(", and {side} blurs γ more than {}", side.other()),
        _ => turns.into(),
    };
    let in_plane = |shape: &str, term: &Term, crossed: &[Edge], choice: &str| {
        let lines: Vec<String> = crossed
            .iter()
            .map(|&edge| edge_line(into, term, edge))
            .collect();
        match lines.len() {
            0 => format!(
                "the {shape} lies strictly inside the cell of {}",
                numbers::term(into, term)
            ),
            1 | 2 => format!("the {shape} still reaches {}{choice}", lines.join(" and ")),
            // Three edges include two opposite ones.
            _ => format!("the {shape} is still at least as wide as a cell{choice}"),
        }
    };
    match (&decision.next, &decision.reason) {
        (Next::Undefined, _) => "the denominator is 0, so this is a division by zero".into(),
        (Next::Outside(cause), _) => cause.to_string(),
        (Next::Finished, Reason::Settled) => "the exact value has no more terms".into(),
        (Next::Finished, _) if into.family() == Family::Digits => {
            "the remainder is 0, so every later digit is 0".into()
        }
        (Next::Finished, _) => {
            "the denominator is 0, so nothing remains: the terms are the whole answer".into()
        }
        (_, Reason::Settled) => "the remaining terms come from the exact value".into(),
        (_, Reason::Constant(value)) => {
            format!(
                "γ is the constant {}, which is expanded directly",
                numbers::fraction(value)
            )
        }
        (_, Reason::NoHead) => "its known terms have all been read".into(),
        (_, Reason::ZeroHead) => "its head is 0, which has no first digit to count from".into(),
        (_, Reason::Pathological(conditions)) => format!("{}{turns}", failures(conditions)),
        (next, Reason::Count(count)) => by_count(&count.tally, into, next),
        (_, Reason::Pole) => {
            format!(
                "the denominator may be 0 within the {}{turns}",
                if both { "heads' cells" } else { "head's cell" }
            )
        }
        (_, Reason::NoDisc) => {
            format!("the rule's bounds are still too rough to give a disc{turns}")
        }
        (next, Reason::Ball(ball)) => {
            let [known, needed] = [ball.reach.radius, ball.reach.target]
                .map(|exponent| format!("{}^{exponent}", ball.prime));
            match next {
                Next::Read(_) => format!(
                    "γ is known only mod {known}, and the term needs {}{needed}{}",
                    at_least(into, next),
                    choice(ball.radii.limit())
                ),
                _ => format!("γ is known mod {known}, and the term needs it mod {needed}"),
            }
        }
        (Next::Output(term), Reason::Interval(_)) => {
            format!(
                "the whole interval lies in {}, the cell of {}",
                knowledge::cell_interval(into, term),
                numbers::term(into, term)
            )
        }
        (_, Reason::Interval(interval)) => {
            let [low, high] = interval
                .terms
                .each_ref()
                .map(|term| numbers::term(into, term));
            format!(
                "the interval reaches from the cell of {low} to that of {high}{}",
                choice(interval.wider)
            )
        }
        (_, Reason::Patch(patch)) => in_plane("image", &patch.term, &patch.crossed, ""),
        (_, Reason::Disc(disc)) => {
            let share = disc.wider.map_or(turns.into(), |side| {
                format!(", and {side} adds more to its radius")
            });
            in_plane("disc", &disc.term, &disc.crossed, &share)
        }
    }
}
