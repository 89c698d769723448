//! The decision of `rule::interval` on a window of many words, for terms too long for one, and for
//! the pairs of a generalised fraction.

use num_bigint::{BigInt, Sign};
use num_traits::Signed;

use crate::machine::rule::interval::{CORNERS, EDGES, MARGIN_BITS};
use crate::machine::rule::{Head, wider_side};
use crate::machine::state::substitute;
use crate::machine::{Case, DecisionSummary, Machine, Next, PerSide, Side};
use crate::number::{BilinearForm, Field, Fraction, Gauss, Matrix, long};
use crate::window::Estimate;

/// The bits that a first attempt keeps, beyond a few times those of the heads.
const SPARE_BITS: u64 = 128;

/// A closed interval, in the units of the corner values.
#[derive(Clone, Debug)]
struct Range {
    low: BigInt,
    high: BigInt,
}

impl Range {
    fn distance(&self, other: &Self) -> Self {
        let (low, high) = (&self.low - &other.high, &self.high - &other.low);
        Self {
            low: low.clone().max(-&high).max(BigInt::ZERO),
            high: high.max(-low),
        }
    }

    fn merged(self, other: Self, pick: fn(BigInt, BigInt) -> BigInt) -> Self {
        Self {
            low: pick(self.low, other.low),
            high: pick(self.high, other.high),
        }
    }

    /// Whether self > other·(1 + 2^−MARGIN_BITS), if the bounds determine it.
    fn exceeds(&self, other: &Self) -> Option<bool> {
        let exceeds = |a: &BigInt, b: &BigInt| (a - b) << MARGIN_BITS > *b;
        let surely = exceeds(&self.low, &other.high);
        (surely == exceeds(&self.high, &other.low)).then_some(surely)
    }
}

pub(super) fn decide(
    machine: &Machine,
    window: &Estimate<BilinearForm>,
) -> Option<DecisionSummary> {
    // The window is already under the chart of a region, so what remains is the unit cell.
    let regions = machine.input_regions();
    let chart = |side: Side| match &regions[side] {
        Some(_) => Some(Matrix::new(1, 0, 0, 2)),
        None => machine
            .head_beside(side, &regions)
            .as_ref()
            .map(Head::chart),
    };
    let charts = Side::BOTH.map(chart);
    let head_bits: u64 = charts.iter().flatten().map(Matrix::bits).sum();
    let short = window.shortened(SPARE_BITS + 3 * head_bits, &Field::Real);
    let on_short = short.and_then(|short| decide_with(machine, short, &charts));
    on_short.or_else(|| decide_with(machine, window.clone(), &charts))
}

fn decide_with(
    machine: &Machine,
    window: Estimate<BilinearForm>,
    charts: &PerSide<Option<Matrix>>,
) -> Option<DecisionSummary> {
    let (mut rows, mut error_bits) = (window.point, window.error_bound.bits());
    for side in Side::BOTH {
        if let Some(chart) = &charts[side] {
            substitute(&mut rows, side, chart);
            error_bits += chart.bits() + 1;
        }
    }
    // A corner is a sum of four entries.
    error_bits += 2;
    let corners = CORNERS.map(|[u, w]| {
        let at_corner = |[a, b, c, d]: &[Gauss; 4]| -> BigInt {
            let [a, b, c, d] = [a, b, c, d].map(Gauss::real);
            a * (u * w) + b * u + c * w + d
        };
        rows.each_ref().map(at_corner)
    });
    let is_sure = |den: &BigInt| den.bits() > error_bits + 2;
    let has_sign = |sign| {
        corners
            .iter()
            .any(|[_, den]| is_sure(den) && den.sign() == sign)
    };
    if has_sign(Sign::Plus) && has_sign(Sign::Minus) {
        return Some(DecisionSummary::take_turns(
            machine.turn(),
            Case::Denominator,
        ));
    }
    let places = corners
        .iter()
        .map(|[_, den]| den.bits())
        .min()?
        .checked_sub(error_bits + 3)?;
    // A quotient is off by at most error·(1 + |γ|)/(|den| − error), which is below (1 + |γ|)/3 units.
    let values = corners.map(|[num, den]| {
        let value = long::quotient(&(num << places), &den);
        let radius = (value.abs() >> places) + 3;
        Range {
            low: &value - &radius,
            high: value + radius,
        }
    });
    let extreme = |pick| values.iter().cloned().reduce(|a, b| a.merged(b, pick));
    let (least, greatest) = (extreme(Ord::min)?, extreme(Ord::max)?);
    let term = |units: &BigInt| {
        let point = Fraction::new(units.clone(), BigInt::ONE << places);
        machine
            .problem
            .target()
            .term_of(&point, machine.progress.counts.outputs)
            .ok()
    };
    let lowest = term(&least.low)?;
    let next = if lowest == term(&greatest.high)? {
        Next::Output(lowest)
    } else if term(&least.high)?.number().re >= term(&greatest.low)?.number().re {
        // The two ends may or may not have the same term.
        return None;
    } else if charts.iter().all(Option::is_some) {
        let [x, y] = EDGES.map(|[(a, b), (c, d)]| {
            values[a]
                .distance(&values[b])
                .merged(values[c].distance(&values[d]), Ord::max)
        });
        Next::Read(
            wider_side(x.exceeds(&y)?.cmp(&y.exceeds(&x)?)).unwrap_or_else(|| machine.turn()),
        )
    } else {
        Next::Read(machine.turn())
    };
    let width = greatest.distance(&least);
    let known = |units: &BigInt| {
        units
            .is_positive()
            .then(|| places.saturating_sub((units - 1u8).bits()))
    };
    let bits = known(&width.low).filter(|&bits| Some(bits) == known(&width.high))?;
    Some(DecisionSummary::of_width(next, bits as i64))
}
