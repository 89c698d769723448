//! The decision on the leading bits of a complex state with two inputs. It follows `rule::disc`,
//! with bounds in the place of each of its numbers.

use num_complex::Complex;

use super::bounds::{Bounds, PLACES, bits};
use super::leading::{Leading, Scalar, TERM_BITS};
use super::twins::Twins;
use crate::machine::column::{self, ALPHA, BETA, ONE};
use crate::machine::rule::disc::{REACH, REACH_SCALE};
use crate::machine::{Gauge, Machine, Next, Outlook, Side};
use crate::number::Gauss;
use crate::system::{Cell, Term};

type Entry = Complex<i128>;

/// The local entries stay below 2^LOCAL_BITS, so that sums of their products fit in two words.
const LOCAL_BITS: u32 = 58;

/// An integer that is off by at most `noise`.
#[derive(Clone, Copy, Debug, Default)]
struct Rough {
    value: i128,
    noise: i128,
}

impl Rough {
    /// Either of the rule's two bounds on |z|, when z is off by at most `noise`.
    ///
    /// Both this root and the rule's are taken from at least 62 leading bits, and each is off by
    /// at most 3 in the last of them.
    fn absolute(z: Entry, noise: i128) -> Self {
        let shift = bits(z.size()).saturating_sub(62);
        Self {
            value: z.shifted(shift).norm_sqr().isqrt() << shift,
            noise: noise + (noise >> 32) + (7 << shift),
        }
    }

    fn times(self, factor: i128) -> Self {
        Self {
            value: self.value * factor,
            noise: self.noise * factor.abs(),
        }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            noise: self.noise + other.noise,
        }
    }

    fn is_positive(self) -> Option<bool> {
        (self.value.abs() > self.noise).then_some(self.value > 0)
    }
}

/// How far off a product is whose factors have these sizes and are each off by at most `noise`.
fn noise_of_product(a: i128, b: i128, noise: i128) -> i128 {
    noise * (a + b + noise)
}

/// The rows in the small variables u and w.
fn local_window(window: &Leading<Entry>, machine: &Machine) -> Option<Leading<Entry>> {
    let mut local = window.clone();
    for side in Side::BOTH {
        let index = machine.progress.counts.read(side);
        let Cell::Unit { twice_middle } = machine.problem.source().cell(machine.head(side)?, index)
        else {
            return None;
        };
        if twice_middle.bits() >= TERM_BITS.into() {
            return None;
        }
        let chart = [[1.into(), Entry::of(&twice_middle)?], [0.into(), 2.into()]];
        local.substitute(side, chart);
    }
    local.shrink(LOCAL_BITS);
    // Past this the noise would not only say too little, but overflow.
    (bits(local.noise) < LOCAL_BITS - 8).then_some(local)
}

/// The bound on |z| times the monomial of `column`, over [`REACH_SCALE`].
fn most(z: Entry, noise: i128, column: usize) -> Rough {
    Rough::absolute(z, noise).times(REACH[column].into())
}

/// The bounds on |A₃uw|, |A₁u| and |A₂w|, over [`REACH_SCALE`].
fn shares(local: &Leading<Entry>) -> [Rough; 3] {
    let [top, bottom] = local.rows;
    column::VARYING.map(|column| {
        let cross = top[column] * bottom[ONE] - top[ONE] * bottom[column];
        let noise = noise_of_product(top[column].size(), bottom[ONE].size(), local.noise)
            + noise_of_product(top[ONE].size(), bottom[column].size(), local.noise);
        most(cross, noise, column)
    })
}

/// The two coordinates of N₀/D₀ = N₀·conj(D₀)/|D₀|².
fn centre(local: &Leading<Entry>) -> Option<[Bounds; 2]> {
    let [[.., num], [.., den]] = local.rows;
    let above = num * den.conj();
    let noise = noise_of_product(num.size().max(den.size()), den.size(), local.noise);
    Bounds::of_quotients(
        &[above.re, above.im].map(|part| [part, den.norm_sqr()]),
        noise,
    )
}

/// The term, if the disc is clear of the edges of its cell. The outer `None` is for doubt.
fn term_of_disc(centre: [Bounds; 2], radius: Bounds) -> Option<Option<Term>> {
    const HALF: i128 = 1 << (PLACES - 1);
    let nearest = centre.map(|coordinate| (coordinate.low + HALF) >> PLACES);
    let [across, up] = [0, 1].map(|axis| {
        let edges = [-HALF, HALF].map(|side| Bounds::exactly((nearest[axis] << PLACES) + side));
        let [below, above] = edges.map(|edge| centre[axis].distance(edge));
        below.min(above)
    });
    let room = across.min(up);
    if room.low > radius.high {
        Some(Some(Term::integer(Gauss::new(nearest[0], nearest[1]))))
    } else {
        (room.high <= radius.low).then_some(None)
    }
}

/// The input with the larger share in the radius, and on a tie the one whose turn it is.
fn side_to_read(shares: [Rough; 3], machine: &Machine, twins: &mut Twins) -> Option<Side> {
    match shares[ALPHA].plus(shares[BETA].times(-1)).is_positive() {
        Some(true) => Some(Side::X),
        Some(false) => Some(Side::Y),
        None => twins.are_level(machine).then(|| machine.turn()),
    }
}

pub(super) fn outlook(
    window: &Leading<Entry>,
    machine: &Machine,
    twins: &mut Twins,
) -> Option<Outlook> {
    let local = local_window(window, machine)?;
    let [_, bottom] = local.rows;
    let constant = Rough::absolute(bottom[ONE], local.noise);
    let varying = column::VARYING.map(|column| most(bottom[column], local.noise, column).times(-1));
    let gap = (varying.into_iter()).fold(constant.times(REACH_SCALE.into()), Rough::plus);
    if !gap.is_positive()? {
        return Some(Outlook::unbounded(machine.turn()));
    }
    let shares = shares(&local);
    let sum = shares.into_iter().fold(Rough::default(), Rough::plus);
    // The gap's noise is the greater of the two factors'.
    let noise = noise_of_product(constant.value, gap.value, gap.noise).max(sum.noise);
    let [radius] = Bounds::of_quotients(&[[sum.value, constant.value * gap.value]], noise)?;
    let next = match term_of_disc(centre(&local)?, radius)? {
        Some(term) => Next::Output(term),
        None => Next::Read(side_to_read(shares, machine, twins)?),
    };
    Some(Outlook {
        // The width is twice the radius, which is one bit less.
        gauge: Gauge::of_width(radius.bits_known()? - 1, &next),
        next,
    })
}
