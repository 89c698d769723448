//! The decision on the leading bits of a complex state with two inputs. It mirrors `rule::disc`,
//! with an error bound on each number.

use num_complex::Complex;

use super::bounds::{Bounds, FRACTION_BITS, bits};
use super::leading::{LeadingBits, Scalar, TERM_BITS};
use crate::machine::column::{self, ALPHA, BETA, ONE};
use crate::machine::rule::disc::{BOUND_SCALE, MONOMIAL_BOUNDS};
use crate::machine::{Case, DecisionSummary, Machine, Next, Side};
use crate::number::Gauss;
use crate::system::{Cell, Term};

type Entry = Complex<i128>;

/// The local entries stay below 2^LOCAL_BITS, so that sums of their products fit in two words.
const LOCAL_BITS: u32 = 58;

/// An integer that is off by at most `error`.
#[derive(Clone, Copy, Debug, Default)]
struct Approx {
    value: i128,
    error: i128,
}

impl Approx {
    /// Approximates both of the rule's bounds on |z|, when z is off by at most `error`. This square
    /// root and the rule's each use at least 62 leading bits, and are off by at most 3 in the last.
    fn abs(z: Entry, error: i128) -> Self {
        let shift = bits(z.size()).saturating_sub(62);
        Self {
            value: z.shifted(shift).norm_sqr().isqrt() << shift,
            error: error + (error >> 32) + (7 << shift),
        }
    }

    fn times(self, factor: i128) -> Self {
        Self {
            value: self.value * factor,
            error: self.error * factor.abs(),
        }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            error: self.error + other.error,
        }
    }

    fn is_positive(self) -> Option<bool> {
        (self.value.abs() > self.error).then_some(self.value > 0)
    }
}

/// Bounds the error of a product whose factors have sizes a and b and are each off by `error`.
fn product_error(a: i128, b: i128, error: i128) -> i128 {
    error * (a + b + error)
}

/// Returns the rows in the local variables u and w.
fn local_window(window: &LeadingBits<Entry>, machine: &Machine) -> Option<LeadingBits<Entry>> {
    let mut local = window.clone();
    for side in Side::BOTH {
        let index = machine.progress.counts.read(side);
        let cell = machine
            .head(side)
            .map(|head| machine.problem.source().cell(head, index));
        let twice_middle = match cell {
            Some(Cell::Unit { twice_middle }) => twice_middle,
            Some(_) => return None,
            None => machine.region(side).map(|_| Gauss::ZERO)?,
        };
        if twice_middle.bits() >= TERM_BITS.into() {
            return None;
        }
        let chart = [[1.into(), Entry::of(&twice_middle)?], [0.into(), 2.into()]];
        local.substitute(side, chart);
    }
    local.shrink(LOCAL_BITS);
    // A larger error would be useless, and would overflow in the products.
    (bits(local.error) < LOCAL_BITS - 8).then_some(local)
}

/// Approximates `upper_bound` of `rule::disc`.
fn upper_bound(z: Entry, error: i128, column: usize) -> Approx {
    Approx::abs(z, error).times(MONOMIAL_BOUNDS[column].into())
}

/// Approximates the bounds on |A₃uw|, |A₁u| and |A₂w|, times [`BOUND_SCALE`].
fn radius_parts(local: &LeadingBits<Entry>) -> [Approx; 3] {
    let [top, bottom] = local.rows;
    column::VARYING.map(|column| {
        let cross = top[column] * bottom[ONE] - top[ONE] * bottom[column];
        let error = product_error(top[column].size(), bottom[ONE].size(), local.error)
            + product_error(top[ONE].size(), bottom[column].size(), local.error);
        upper_bound(cross, error, column)
    })
}

/// Bounds the two coordinates of N₀/D₀ = N₀·conj(D₀)/|D₀|².
fn centre(local: &LeadingBits<Entry>) -> Option<[Bounds; 2]> {
    let [[.., num], [.., den]] = local.rows;
    let product = num * den.conj();
    let error = product_error(num.size().max(den.size()), den.size(), local.error);
    Bounds::of_quotients(
        &[product.re, product.im].map(|part| [part, den.norm_sqr()]),
        error,
    )
}

/// Returns `Some(Some(term))` if the disc is inside the cell of a term, `Some(None)` if it reaches
/// an edge, and `None` if the bounds cannot tell.
fn term_of_disc(centre: [Bounds; 2], radius: Bounds) -> Option<Option<Term>> {
    const HALF: i128 = 1 << (FRACTION_BITS - 1);
    let nearest = centre.map(|coordinate| (coordinate.low + HALF) >> FRACTION_BITS);
    let [across, up] = [0, 1].map(|axis| {
        let edges =
            [-HALF, HALF].map(|side| Bounds::exactly((nearest[axis] << FRACTION_BITS) + side));
        let [below, above] = edges.map(|edge| centre[axis].distance(edge));
        below.min(above)
    });
    let clearance = across.min(up);
    if clearance.low > radius.high {
        Some(Some(Term::integer(Gauss::new(nearest[0], nearest[1]))))
    } else {
        (clearance.high <= radius.low).then_some(None)
    }
}

/// Returns the input that contributes more to the radius, if the word shows it.
fn wider(parts: [Approx; 3]) -> Option<Side> {
    let is_x = parts[ALPHA].plus(parts[BETA].times(-1)).is_positive()?;
    Some(if is_x { Side::X } else { Side::Y })
}

/// `break_tie` chooses the input to read where the word cannot tell them apart.
pub(super) fn decide(
    window: &LeadingBits<Entry>,
    machine: &Machine,
    break_tie: impl FnOnce() -> Option<Side>,
) -> Option<DecisionSummary> {
    let local = local_window(window, machine)?;
    let [_, bottom] = local.rows;
    let constant = Approx::abs(bottom[ONE], local.error);
    let varying =
        column::VARYING.map(|column| upper_bound(bottom[column], local.error, column).times(-1));
    let gap = (varying.into_iter()).fold(constant.times(BOUND_SCALE.into()), Approx::plus);
    if !gap.is_positive()? {
        return Some(DecisionSummary::take_turns(
            machine.turn(),
            Case::Denominator,
        ));
    }
    let parts = radius_parts(&local);
    let sum = parts.into_iter().fold(Approx::default(), Approx::plus);
    // The error of `gap` is at least that of `constant`, so it serves for both factors.
    let error = product_error(constant.value, gap.value, gap.error).max(sum.error);
    let [radius] = Bounds::of_quotients(&[[sum.value, constant.value * gap.value]], error)?;
    let next = match term_of_disc(centre(&local)?, radius)? {
        Some(term) => Next::Output(term),
        None => Next::Read(wider(parts).or_else(break_tie)?),
    };
    // The width is twice the radius, so one bit fewer is known.
    Some(DecisionSummary::of_width(next, radius.bits_known()? - 1))
}
