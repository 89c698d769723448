//! The decision on the leading bits of a real state. It follows `rule::interval` step by step.

use super::bounds::{Bounds, PLACES, bits};
use super::leading::{Leading, TERM_BITS};
use crate::machine::rule::interval::{CORNERS, EDGES, MARGIN};
use crate::machine::rule::wider;
use crate::machine::{Gauge, Machine, Next, Outlook, PerSide, Side};
use crate::number::BilinearForm;
use crate::system::{Small, lean};
use crate::window::Doubt;

/// A real window, with the [`lean`] of the two systems.
#[derive(Clone, Debug)]
pub(super) struct Line {
    pub window: Leading<i128>,
    input_lean: i64,
    output_lean: i64,
}

/// The numerators and denominators of γ at the corners of the cells, each off by at most `noise`.
struct Corners {
    quotients: [[i128; 2]; 4],
    noise: i128,
}

impl Corners {
    /// Whether the denominator is sure to be 0 at a corner, or to change its sign.
    fn hold_pole(&self) -> bool {
        let reaches = |sign: i128| {
            self.quotients
                .iter()
                .any(|&[_, den]| den * sign > self.noise || (self.noise == 0 && den == 0))
        };
        reaches(1) && reaches(-1)
    }
}

/// The input along which the values at the corners differ more, as in `rule::interval`.
fn side_to_read(values: &[Bounds; 4], turn: Side) -> Option<Side> {
    let [x, y] = EDGES.map(|[(a, b), (c, d)]| {
        values[a]
            .distance(values[b])
            .max(values[c].distance(values[d]))
    });
    Some(wider(
        x.exceeds(y, MARGIN)?.cmp(&y.exceeds(x, MARGIN)?),
        turn,
    ))
}

impl Line {
    pub(super) fn open(machine: &Machine, rows: &BilinearForm, doubt: Doubt) -> Option<Self> {
        Some(Self {
            window: Leading::open(rows, doubt)?,
            input_lean: lean(machine.problem.source())?,
            output_lean: lean(machine.problem.target())?,
        })
    }

    /// Twice the middle of the cell of each live head, if the heads are small.
    fn twice_middles(&self, machine: &Machine) -> Option<PerSide<Option<i64>>> {
        let mut twice_middles = [None; 2];
        for side in Side::BOTH {
            if machine.is_live(side) {
                let head = machine.head(side)?.small()?.integer;
                if head.abs() >= 1 << TERM_BITS {
                    return None;
                }
                twice_middles[side] = Some(2 * head + self.input_lean);
            }
        }
        Some(twice_middles)
    }

    /// At a corner, twice a remainder is twice the middle of its cell, plus or minus 1. An input
    /// that is not live has zeros in its columns, so any cell will do for it.
    fn corners(&mut self, twice_middles: PerSide<Option<i64>>) -> Corners {
        let [x, y] = twice_middles.map(|middle| i128::from(middle.unwrap_or(0)));
        let growth = (x.abs() + 3) * (y.abs() + 3);
        // The two spare bits leave room to double the noise.
        self.window.leave_room(bits(growth) + 2);
        // Four times the row at (x/2, y/2) is slope·x + rest, and each is linear in y.
        let [nums, dens] = self.window.rows.map(|[a, b, c, d]| {
            let (slope, rest) = (a * y + 2 * b, c * y + 2 * d);
            let (middle, along_y) = (slope * x + 2 * rest, a * x + 2 * c);
            CORNERS.map(|[u, w]| {
                let (u, w) = (i128::from(u), i128::from(w));
                middle + slope * u + along_y * w + a * (u * w)
            })
        });
        Corners {
            quotients: std::array::from_fn(|corner| [nums[corner], dens[corner]]),
            noise: self.window.noise * growth,
        }
    }

    /// The term of a value that is not on the edge of a cell: ⌊value + (1 − lean)/2⌋.
    fn term(&self, value: i128) -> i128 {
        (value + (i128::from(1 - self.output_lean) << (PLACES - 1))) >> PLACES
    }

    pub(super) fn outlook(&mut self, machine: &Machine) -> Option<Outlook> {
        let twice_middles = self.twice_middles(machine)?;
        let corners = self.corners(twice_middles);
        if corners.hold_pole() {
            return Some(Outlook::unbounded(machine.turn()));
        }
        let values = Bounds::of_quotients(&corners.quotients, corners.noise)?;
        let least = values.into_iter().reduce(Bounds::min)?;
        let greatest = values.into_iter().reduce(Bounds::max)?;
        let term = self.term(least.low);
        let next = if term == self.term(greatest.high) {
            let small = Small {
                integer: term.try_into().ok()?,
                exponent: 0,
            };
            Next::Output(small.into())
        } else if self.term(least.high) >= self.term(greatest.low) {
            // The two ends may or may not have the same term.
            return None;
        } else if twice_middles.iter().all(Option::is_some) {
            Next::Read(side_to_read(&values, machine.turn())?)
        } else {
            Next::Read(machine.turn())
        };
        Some(Outlook {
            gauge: Gauge::of_width(greatest.distance(least).bits_known()?, &next),
            next,
        })
    }
}
