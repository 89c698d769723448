//! The last move worked out: the state before it, the substitution, and the state after it.

use num_traits::Signed;

use super::last_move::{self, unfolded};
use super::state::{Coefficient, StateView};
use crate::machine::{Machine, Move, Side};
use crate::number::Gauss;
use crate::report::numbers::{self, factor, power};
use crate::report::text::{Math, Phrase, formula, phrase};
use crate::session::Timeline;
use crate::system::{System, Term, Unfolding};

/// A fraction with a few words over it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Captioned {
    pub caption: Phrase,
    /// The numerator and the denominator.
    pub rows: [Math; 2],
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Working {
    pub before: Captioned,
    pub substituted: Captioned,
    /// The same with letters for the entries, which is always short.
    pub in_letters: Captioned,
    pub after: Captioned,
}

/// How an entry is written, or `None` if it is left out.
type Spelling = fn(&Coefficient) -> Option<String>;

fn as_number(cell: &Coefficient) -> Option<String> {
    let [_, brief, _] = &cell.spellings;
    match &cell.entry.fraction.num {
        num if num.is_zero() => None,
        num if num.is_real() => Some(brief.to_string()),
        _ => Some(factor(brief).to_string()),
    }
}

fn as_letter(cell: &Coefficient) -> Option<String> {
    Some(cell.letter.into())
}

impl Working {
    /// `None` unless the last move was one of the machine in focus and left a state.
    pub(super) fn of(timeline: &Timeline, before: &StateView, now: &StateView) -> Option<Self> {
        let last = timeline
            .last()
            .filter(|last| last.node == timeline.focus())?;
        let machine = timeline.machine();
        let substituted = |spelling| match last.made {
            Move::Read(side) => Some(of_read(machine, side, before, spelling)),
            Move::Output | Move::Settle => {
                let term = timeline.term_given(timeline.position())?;
                of_output(
                    machine.problem().target(),
                    term,
                    sums(before, spelling, None),
                )
            }
        };
        let primed = match last.made {
            Move::Read(side) => Some((side, formula!("{name}′", name = side.remainder()))),
            Move::Output | Move::Settle => None,
        };
        Some(Self {
            before: Captioned {
                caption: "before".into(),
                rows: sums(before, as_number, None),
            },
            substituted: substituted(as_number)?,
            in_letters: substituted(as_letter)?,
            after: Captioned {
                caption: "after".into(),
                rows: sums(now, as_number, primed),
            },
        })
    }
}

/// The two rows as sums, perhaps with something put for one remainder.
fn sums(state: &StateView, spelling: Spelling, put: Option<(Side, Math)>) -> [Math; 2] {
    let summand = |cell: &Coefficient| {
        let entry = spelling(cell)?;
        let variables = match &put {
            Some((side, value)) => with_value(cell.monomial, *side, value),
            None => cell.monomial.into(),
        };
        Some(product(&entry, &variables))
    };
    state.0.each_ref().map(|row| {
        let mut sum = String::new();
        for summand in row.iter().filter_map(summand) {
            sum += &match summand.strip_prefix('-') {
                _ if sum.is_empty() => summand,
                Some(size) => format!(" - {size}"),
                None => format!(" + {summand}"),
            };
        }
        Math::read(if sum.is_empty() { "0" } else { &sum })
    })
}

/// `αβ′`, or with a dot beside a bracket, `α·(2 + 1/β′)`.
fn with_value(monomial: &str, side: Side, value: &Math) -> String {
    let replaced = monomial.replace(side.remainder(), &value.to_string());
    replaced.replace("α(", "α·(").replace(")β", ")·β")
}

/// A factor of ±1 is not written.
fn product(left: &str, right: &str) -> String {
    match left {
        _ if right.is_empty() => left.into(),
        "1" => right.into(),
        "-1" => format!("-{right}"),
        _ => format!("{left}·{right}"),
    }
}

fn of_read(machine: &Machine, side: Side, before: &StateView, spelling: Spelling) -> Captioned {
    let value = last_move::substituted(machine, side);
    Captioned {
        caption: phrase!("${name} = {value}$", name = side.remainder(), value),
        rows: sums(before, spelling, Some((side, formula!("({value})", value)))),
    }
}

/// γ′ in terms of γ = top/bottom.
fn of_output(into: &System, term: &Term, [top, bottom]: [Math; 2]) -> Option<Captioned> {
    let times = |left: &Math, right: &Math| {
        let right = format!("({right})");
        Math::read(&product(&factor(left).to_string(), &right))
    };
    let less =
        |top: &Math, whole: &Math| formula!("{top} - {taken}", top, taken = times(whole, &bottom));
    let rows = match into.unfolding(term) {
        Unfolding::Whole => return None,
        // γ = t + n/γ′ gives γ′ = n·bottom/(top − t·bottom).
        Unfolding::Quotient { numerator } => {
            let above = match numerator.integer() {
                Some(n) if n == Gauss::ONE => bottom.clone(),
                Some(n) if n.is_real() && n.real().is_negative() => {
                    Math::read(&product(&n.to_string(), &format!("({bottom})")))
                }
                _ => times(&numbers::fraction(&numerator), &bottom),
            };
            [above, less(&top, &numbers::term(into, term))]
        }
        Unfolding::Power {
            whole,
            prime,
            exponent,
        } => [
            times(&power(prime, exponent), &bottom),
            less(&top, &numbers::fraction(&whole)),
        ],
        // γ = (worth + B·γ′)/B^ℓ gives γ′ = (B^ℓ·top − worth·bottom)/(B·bottom).
        Unfolding::Digit { worth, base, shift } => {
            let base = Math::read(&base.to_string());
            let scaled = match shift {
                0 => top,
                _ => formula!("({base})^{shift}·({top})", base, shift, top),
            };
            [
                less(&scaled, &numbers::fraction(&worth)),
                times(&base, &bottom),
            ]
        }
    };
    Some(Captioned {
        caption: phrase!("$γ = {value}$", value = unfolded(into, term, "γ")),
        rows,
    })
}
