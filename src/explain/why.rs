//! The reason for the next move, in words.

use super::{cells, entries, numbers, regions};
use crate::machine::rule::ball::Ball;
use crate::machine::rule::count::Tally;
use crate::machine::rule::interval::Interval;
use crate::machine::{
    Decision, HeadName, Machine, Next, PerSide, Reason, Rule, Side, StarvationCause,
};
use crate::number::square::Edge;
use crate::system::{End, System, Term};
use crate::text::{Math, Phrase, counted, formula, phrase};

/// The next move in a few words, such as "read x".
pub fn next_move(machine: &Machine, next: &Next) -> Phrase {
    match next {
        Next::Read(side) => phrase!("read {head}", head = machine.head_name(*side)),
        Next::Output(term) => {
            let term = numbers::term(machine.problem().target(), term);
            phrase!("output {term}", term)
        }
        Next::Settle => "settle".into(),
        Next::Finished => "finished".into(),
        Next::Starved(side) => phrase!("wait for {head}", head = machine.head_name(*side)),
        Next::Undefined | Next::Outside(_) | Next::NoRoot => "stop".into(),
    }
}

/// Why the rule makes its next move.
pub fn of(machine: &Machine, decision: &Decision) -> Phrase {
    let into = machine.problem().target();
    match (&decision.next, &decision.reason) {
        (Next::Undefined, _) => "the denominator is 0, so this is a division by zero".into(),
        (Next::Outside(cause), _) => cause.to_string().into(),
        (Next::NoRoot, _) => format!("the radicand has no square root in {}", into.field()).into(),
        (Next::Finished, Reason::Settled) => "the exact value has no more terms".into(),
        (Next::Finished, _) => finished(into).into(),
        (Next::Starved(_), Reason::NoHead) if machine.awaited().is_some() => match machine.rule() {
            Rule::Region => "it has no head there, and no region is offered yet".into(),
            _ => "the rule needs a term under each head, and that one is not yet output".into(),
        },
        (Next::Starved(side), Reason::NoHead)
            if machine.starvation_cause(*side) != Some(StarvationCause::Prefix) =>
        {
            "its formula gives no next term".into()
        }
        (Next::Starved(_), Reason::NoHead) => "its known terms have all been read".into(),
        // The rule would read this input if it could.
        (&Next::Starved(side), reason) => {
            let read = Explainer::of(machine, &Next::Read(side)).explain(reason);
            Phrase::joined([read, wanted(machine, side)], "")
        }
        (next @ Next::Output(_), reason) => {
            let certain = Explainer::of(machine, next).explain(reason);
            Phrase::joined([certain, regions_used(machine)], "")
        }
        (next, reason) => Explainer::of(machine, next).explain(reason),
    }
}

/// Says why an input that the region rule wants cannot be read.
fn wanted(machine: &Machine, side: Side) -> Phrase {
    let tape = machine.head_name(side).tape;
    if machine.is_exhausted(side) {
        phrase!("; but no more is known of {tape}", tape)
    } else {
        phrase!("; so {tape} must narrow its region", tape)
    }
}

/// Names the regions on which an output rests: `, given v(α) ≤ -17 from u`.
fn regions_used(machine: &Machine) -> Phrase {
    let field = machine.problem().source().field();
    let used = Side::BOTH.into_iter().filter_map(|side| {
        let region = regions::statement(machine.region(side)?, side.remainder(), field);
        Some(phrase!(
            "{region} from {tape}",
            region,
            tape = machine.head_name(side).tape
        ))
    });
    let used = machine
        .uses_a_region()
        .then(|| Phrase::joined(used, " and "));
    used.map_or_else(Phrase::default, |used| phrase!(", given {used}", used))
}

/// Returns "at least " if the need is only a lower bound, because it depends on unseen digits.
pub fn at_least(into: &System, next: &Next) -> &'static str {
    if into.need_is_open() && matches!(next, Next::Read(_) | Next::Starved(_)) {
        "at least "
    } else {
        ""
    }
}

fn finished(into: &System) -> &'static str {
    match into.end() {
        End::Zero => "the remainder is 0, so every later digit is 0",
        End::Infinite => "the denominator is 0, so nothing remains: the terms are the whole answer",
    }
}

/// Puts a [`Reason`] into words.
struct Explainer<'a> {
    into: &'a System,
    next: &'a Next,
    heads: PerSide<HeadName>,
    has_two_inputs: bool,
    /// Why this input is chosen, where the rule's bounds do not choose.
    turns: &'static str,
}

impl<'a> Explainer<'a> {
    fn of(machine: &'a Machine, next: &'a Next) -> Self {
        let has_two_inputs = Side::BOTH.into_iter().all(|side| machine.takes_input(side));
        let is_second_best = matches!(next, Next::Read(side) if machine.is_exhausted(side.other()));
        Self {
            into: machine.problem().target(),
            next,
            heads: Side::BOTH.map(|side| machine.head_name(side)),
            has_two_inputs,
            turns: if !has_two_inputs {
                ""
            } else if is_second_best {
                "; the other input has no more to give"
            } else if machine.uses_a_region() {
                "; this input is the less well known"
            } else {
                "; the inputs take turns"
            },
        }
    }

    fn explain(&self, reason: &Reason) -> Phrase {
        let turns = self.turns;
        match reason {
            Reason::Settled => "the remaining terms come from the exact value".into(),
            Reason::Constant(value) => phrase!(
                "$γ$ is the constant {value}, which is expanded directly",
                value = numbers::fraction(value)
            ),
            Reason::NoHead => "its known terms have all been read".into(),
            Reason::EndMark => "its machine has finished, and the end mark is read at once".into(),
            Reason::Batch => {
                "after a long wait, it narrows its region by several reads at a time".into()
            }
            Reason::Feedback => {
                phrase!("the output comes back as a head, so that $β$ is $γ$ again")
            }
            Reason::Radicand => "the head does not yet show that the radicand has a root".into(),
            Reason::ZeroHead => "its head is 0, which has no first digit to count from".into(),
            Reason::Pathological(failed) => {
                let causes = entries::failures(failed);
                phrase!("{causes}{turns}", causes, turns)
            }
            Reason::Pole if self.has_two_inputs => {
                format!("the denominator may be 0 within the heads' cells{turns}").into()
            }
            Reason::Pole => "the denominator may be 0 within the head's cell".into(),
            Reason::NoDisc => {
                format!("the rule's bounds are still too rough to give a disc{turns}").into()
            }
            Reason::Count(count) => self.by_count(&count.tally),
            Reason::Ball(ball) => self.by_ball(ball),
            Reason::Interval(interval) => self.by_interval(interval),
            Reason::Patch(patch) => self.in_plane("image", &patch.term, &patch.crossed, None),
            Reason::Disc(disc) => {
                let choice = match disc.wider {
                    Some(side) if *self.next == Next::Read(side) => phrase!(
                        ", and {head} adds more to its radius",
                        head = self.heads[side]
                    ),
                    _ => turns.into(),
                };
                self.in_plane("disc", &disc.term, &disc.crossed, Some(choice))
            }
        }
    }

    /// Why one input is read and not the other.
    fn choice(&self, wider: Option<Side>) -> Phrase {
        match wider {
            Some(side) if self.has_two_inputs && *self.next == Next::Read(side) => {
                let [head, other] = [side, side.other()].map(|side| self.heads[side]);
                phrase!(", and {head} blurs $γ$ more than {other}", head, other)
            }
            _ => self.turns.into(),
        }
    }

    fn by_count(&self, tally: &Tally) -> Phrase {
        let are_both_short = tally.is_short(Side::X) && tally.is_short(Side::Y);
        let supply = match (tally.gives, self.next) {
            ([Some(x), Some(y)], Next::Read(_)) if are_both_short => {
                phrase!(
                    "the heads give only {x} and {y}, so the inputs take turns",
                    x,
                    y
                )
            }
            (gives, &Next::Read(side)) => {
                let count = gives[side].expect("the side that is read has a head");
                phrase!(
                    "the head of {head} gives only {count}",
                    head = self.heads[side],
                    count
                )
            }
            ([Some(x), Some(y)], _) => phrase!("the heads give {x} and {y}", x, y),
            _ => phrase!("the head gives {count}", count = tally.known()),
        };
        phrase!(
            "the term needs {at_least}{need} and {supply}",
            at_least = at_least(self.into, self.next),
            need = counted(tally.need.max(0), "digit"),
            supply
        )
    }

    /// The digits of γ are known below p^radius, and are needed below p^target.
    fn by_ball(&self, ball: &Ball) -> Phrase {
        let power = |exponent: i64| formula!("{p}^{exponent}", p = ball.prime, exponent);
        match self.next {
            Next::Read(_) => phrase!(
                "the digit of $γ$ at {first_unknown} is needed, but not known{choice}",
                first_unknown = power(ball.precision.radius),
                choice = self.choice(ball.radii.limit())
            ),
            _ => phrase!(
                "the digits of $γ$ up to {last_needed} are needed, and known",
                last_needed = power(ball.precision.target - 1)
            ),
        }
    }

    fn by_interval(&self, interval: &Interval) -> Phrase {
        match self.next {
            Next::Output(term) => phrase!(
                "the whole interval lies in {cell}, the cell of {term}",
                cell = cells::interval(self.into, term),
                term = numbers::term(self.into, term)
            ),
            _ => phrase!(
                "the interval reaches from the cell of {low} to that of {high}{choice}",
                low = numbers::term(self.into, &interval.terms[0]),
                high = numbers::term(self.into, &interval.terms[1]),
                choice = self.choice(interval.wider)
            ),
        }
    }

    /// Says whether a region of the plane is inside the cell of `term`, or which edges it reaches.
    fn in_plane(
        &self,
        shape: &str,
        term: &Term,
        crossed: &[Edge],
        choice: Option<Phrase>,
    ) -> Phrase {
        match crossed.len() {
            0 => {
                let term = numbers::term(self.into, term);
                phrase!(
                    "the {shape} lies strictly inside the cell of {term}",
                    shape,
                    term
                )
            }
            1 | 2 => {
                let line = |&edge| -> Math { cells::edge_line(self.into, term, edge) };
                let lines = Phrase::joined(crossed.iter().map(line), " and ");
                phrase!(
                    "the {shape} still reaches {lines}{choice}",
                    shape,
                    lines,
                    choice
                )
            }
            // Three edges include two opposite ones.
            _ => phrase!(
                "the {shape} is still at least as wide as a cell{choice}",
                shape,
                choice
            ),
        }
    }
}
