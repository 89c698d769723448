//! Advises which next term of a starved input would give an output, by trying ever larger ones.

use num_bigint::BigInt;

use crate::explain::numbers;
use crate::machine::{Next, Reason, Side};
use crate::number::Fraction;
use crate::session::Timeline;
use crate::system::{System, Term, Written};
use crate::text::{Phrase, counted, phrase};

/// The largest exponent in a term that is tried.
const LARGEST: i64 = 64;

/// Terms of about one size: ±1/p^size and 1:size over the p-adic numbers, else ±2^size.
fn candidates(system: &System, size: i64) -> Vec<Term> {
    let plain = |number| Written {
        number,
        exponent: None,
    };
    let written = match system.field().prime() {
        Some(prime) => vec![
            plain(Fraction::new(1, prime.pow(size))),
            Written {
                number: Fraction::new(1, 1),
                exponent: Some(size),
            },
            plain(Fraction::new(-1, prime.pow(size))),
        ],
        None => [1, -1]
            .map(|sign| plain(Fraction::new(BigInt::from(sign) << size, 1)))
            .into(),
    };
    let terms = written.iter().filter_map(|each| system.read(each).ok());
    terms.collect()
}

/// Says which next term of a prefix would give an output.
pub fn next_term_advice(timeline: &mut Timeline, side: Side) -> Phrase {
    let heads = Side::BOTH.map(|side| timeline.machine().head_name(side));
    if timeline.machine().is_exhausted(side) {
        return phrase!(
            "The head of {tape} is its last known term, and its cell is too wide.",
            tape = heads[side].tape
        );
    }
    if timeline.machine().head(side).is_some() {
        return phrase!(
            "{side} still has a head; this term will follow those known.",
            side = heads[side].tape
        );
    }
    let from = timeline.machine().problem().source().clone();
    let mut too_small = None;
    for term in (0..=LARGEST).flat_map(|size| candidates(&from, size)) {
        let shown = numbers::term(&from, &term);
        let Some(decision) = timeline.decide_with(side, term) else {
            continue;
        };
        match (decision.next, decision.reason) {
            (Next::Output(_), Reason::Count(count)) => {
                return phrase!(
                    "The output needs a term that gives {digits}, as {shown} does.",
                    digits = counted(count.tally.need.max(1), "digit"),
                    shown
                );
            }
            (Next::Output(_), _) => {
                return phrase!(
                    "A next term such as {shown} would give an output at once{contrast}.",
                    shown,
                    contrast = too_small.map(|small| phrase!(", but {small} would not", small))
                );
            }
            (Next::Starved(other), _) => {
                return phrase!(
                    "The next terms of both {side} and {other} are needed.",
                    side = heads[side],
                    other = heads[other]
                );
            }
            _ => too_small = too_small.or(Some(shown)),
        }
    }
    "None of the terms tried gives an output at once: expect to give more than one.".into()
}
