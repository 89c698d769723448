//! The last move worked out: the state before it, the substitution, and the state after it.

use num_traits::Signed;

use super::last_move::{self, unfolded};
use super::state::{Coefficient, StateView};
use crate::explain::numbers::{self, factor, power};
use crate::machine::{Machine, Move, Side};
use crate::number::Gauss;
use crate::session::Timeline;
use crate::system::{StepForm, System, Term};
use crate::text::{Math, Phrase, formula, phrase};

/// A fraction with a caption above it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CaptionedFraction {
    pub caption: Phrase,
    /// The numerator and the denominator.
    pub rows: [Math; 2],
}

/// The stages of the last move, as one would write them out by hand.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Working {
    pub before: CaptionedFraction,
    pub substituted: CaptionedFraction,
    /// `substituted` with letters for the entries, for when the numbers are too long.
    pub in_letters: CaptionedFraction,
    pub after: CaptionedFraction,
}

/// Formats an entry, or returns `None` to leave it out of the sum.
type EntryFormat = fn(&Coefficient) -> Option<Math>;

fn as_number(cell: &Coefficient) -> Option<Math> {
    match &cell.entry.fraction.num {
        num if num.is_zero() => None,
        num if num.is_real() => Some(cell.math.clone()),
        _ => Some(factor(&cell.math)),
    }
}

fn as_letter(cell: &Coefficient) -> Option<Math> {
    Some(cell.letter.into())
}

impl Working {
    /// Returns `None` unless the machine in focus made the last move and γ still has a remainder.
    pub(super) fn of(timeline: &Timeline, before: &StateView, now: &StateView) -> Option<Self> {
        let last = timeline
            .last()
            .filter(|last| last.node == timeline.focus())?;
        let machine = timeline.machine();
        let substituted = |format| match last.made {
            Move::Read(side) => Some(of_read(machine, side, before, format)),
            Move::Output | Move::Settle => {
                let term = timeline.term_given(timeline.position())?;
                of_output(machine.problem().target(), term, sums(before, format, None))
            }
        };
        let primed = match last.made {
            Move::Read(side) => Some((side, formula!("{name}′", name = side.remainder()))),
            Move::Output | Move::Settle => None,
        };
        Some(Self {
            before: CaptionedFraction {
                caption: "before".into(),
                rows: sums(before, as_number, None),
            },
            substituted: substituted(as_number)?,
            in_letters: substituted(as_letter)?,
            after: CaptionedFraction {
                caption: "after".into(),
                rows: sums(now, as_number, primed),
            },
        })
    }
}

/// Formats the numerator and the denominator, with `put` substituted for one remainder if given.
fn sums(state: &StateView, format: EntryFormat, put: Option<(Side, Math)>) -> [Math; 2] {
    let variable = |letter: char| match &put {
        Some((side, value)) if side.remainder().contains(letter) => value.clone(),
        _ => letter.into(),
    };
    let summand = |cell: &Coefficient| {
        let entry = format(cell)?;
        let variables: Vec<Math> = cell.monomial.chars().map(variable).collect();
        // `αβ′` has no dot, but `α·(2 + 1/β′)` has.
        let has_bracket = |factor| matches!(factor, &Math::Bracketed { .. });
        Some(match variables.iter().any(has_bracket) {
            _ if variables.is_empty() => entry,
            true => product(entry, Math::product(variables, '·')),
            false => product(entry, Math::side_by_side(variables)),
        })
    };
    let sum = |row: &Vec<Coefficient>| Math::sum(row.iter().filter_map(summand));
    state.0.each_ref().map(sum)
}

/// Formats a product, leaving out a left factor of ±1.
fn product(left: Math, right: Math) -> Math {
    if left == formula!("1") {
        right
    } else if left == formula!("-1") {
        right.negated_if(true)
    } else {
        Math::product([left, right], '·')
    }
}

fn of_read(
    machine: &Machine,
    side: Side,
    before: &StateView,
    format: EntryFormat,
) -> CaptionedFraction {
    let value = last_move::substituted(machine, side);
    CaptionedFraction {
        caption: phrase!("${name} = {value}$", name = side.remainder(), value),
        rows: sums(before, format, Some((side, formula!("({value})", value)))),
    }
}

/// γ′ in terms of γ = top/bottom.
fn of_output(into: &System, term: &Term, [top, bottom]: [Math; 2]) -> Option<CaptionedFraction> {
    let times = |left: &Math, right: &Math| product(factor(left), formula!("({right})", right));
    let less =
        |top: &Math, whole: &Math| formula!("{top} - {taken}", top, taken = times(whole, &bottom));
    let rows = match into.step_form(term) {
        StepForm::Whole | StepForm::Pair => return None,
        // γ = t + n/γ′ gives γ′ = n·bottom/(top − t·bottom).
        StepForm::Quotient { numerator } => {
            let above = match numerator.integer() {
                Some(n) if n == Gauss::ONE => bottom.clone(),
                Some(n) if n.is_real() && n.real().is_negative() => {
                    product(n.math(), formula!("({bottom})", bottom))
                }
                _ => times(&numbers::fraction(&numerator), &bottom),
            };
            [above, less(&top, &numbers::term(into, term))]
        }
        StepForm::Power {
            whole,
            prime,
            exponent,
        } => [
            times(&power(prime, exponent), &bottom),
            less(&top, &numbers::fraction(&whole)),
        ],
        // γ = (worth + B·γ′)/B^ℓ gives γ′ = (B^ℓ·top − worth·bottom)/(B·bottom).
        StepForm::Digit { worth, base, shift } => {
            let base = base.math();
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
    Some(CaptionedFraction {
        caption: phrase!("$γ = {value}$", value = unfolded(into, term, "γ")),
        rows,
    })
}
