//! Chooses between two complex inputs that add all but equally to the radius, as in xy at x = y.
//!
//! `rule::disc` compares bounds that depend only on the leading 64 bits of A₁ and A₂. No word shows
//! those, but a window of a few words does, and so it can show that the bounds are equal.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::machine::column::{ALPHA, BETA, ONE};
use crate::machine::rule::wider_side;
use crate::machine::state::substitute;
use crate::machine::{Machine, Side};
use crate::number::{BilinearForm, Entries, Field, Gauss, Matrix};
use crate::window::Estimate;

/// The bits of the state that a first attempt keeps.
const KEPT_BITS: u64 = 190;

/// Returns the upper end of `Gauss::abs_bounds`, if it is the same for all within `error` of z.
fn upper_bound(z: &Gauss, error: &BigInt) -> Option<BigInt> {
    let [re, im] = [&z.re, &z.im].map(BigInt::abs);
    let least = |part: &BigInt| (part - error).max(BigInt::ZERO);
    let low = Gauss::new(least(&re), least(&im));
    // The leading bits of the window are those of the state only if there are enough of them.
    if low.bits() <= u64::BITS.into() {
        return None;
    }
    let high = Gauss::new(re + error, im + error);
    let shift = low.bits() - u64::from(u64::BITS);
    let leading = |z: &Gauss| z.map(|part| part >> shift);
    (leading(&low) == leading(&high)).then(|| low.abs_bounds().end().clone())
}

pub(super) fn side_to_read(machine: &Machine, window: &Estimate<BilinearForm>) -> Option<Side> {
    let short = window.shortened(KEPT_BITS, &Field::Complex);
    (short.and_then(|short| side_on(machine, short))).or_else(|| side_on(machine, window.clone()))
}

fn side_on(machine: &Machine, window: Estimate<BilinearForm>) -> Option<Side> {
    let (mut rows, mut error_bits) = (window.point, window.error_bound.bits());
    for side in Side::BOTH {
        // The window is already under the chart of a region, so what remains is the unit cell.
        let chart = match machine.region(side) {
            Some(_) => Matrix::new(1, 0, 0, 2),
            None => machine.rule_head(side)?.chart(),
        };
        substitute(&mut rows, side, &chart);
        error_bits += chart.bits() + 2;
    }
    // Each of two products is off by less than error·(2√2·2^bits + error).
    let error = BigInt::ONE << (error_bits + rows.scale_bits().max(error_bits) + 3);
    let [top, bottom] = &rows;
    let [x, y] = [ALPHA, BETA].map(|column| {
        let cross = &top[column] * &bottom[ONE] - &(&top[ONE] * &bottom[column]);
        upper_bound(&cross, &error)
    });
    Some(wider_side(x?.cmp(&y?)).unwrap_or_else(|| machine.turn()))
}
