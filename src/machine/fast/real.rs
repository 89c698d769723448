//! The decision on the leading bits of a real state. It mirrors `rule::interval` step by step.

use super::bounds::{Bounds, FRACTION_BITS, bits};
use super::leading::{LeadingBits, TERM_BITS};
use super::root;
use crate::machine::rule::interval::{CORNERS, EDGES, MARGIN_BITS};
use crate::machine::rule::{WIDENING_BITS, wider_side};
use crate::machine::{Case, DecisionSummary, Machine, Metrics, Next, PerSide, Side};
use crate::number::BilinearForm;
use crate::system::{Small, lean};
use crate::window::ErrorBound;

/// A real window. Each offset is twice the distance from a term up to the middle of its cell.
#[derive(Clone, Debug)]
pub(super) struct RealWindow {
    pub leading: LeadingBits<i128>,
    input_offset: i64,
    output_offset: i64,
}

/// The numerators and denominators of γ at the corners of the cells, each off by at most `error`.
pub(super) struct Corners {
    pub quotients: [[i128; 2]; 4],
    pub error: i128,
}

impl Corners {
    /// Whether the denominator is sure to be 0 at a corner, or to change its sign.
    fn has_pole(&self) -> bool {
        let reaches = |sign: i128| {
            self.quotients
                .iter()
                .any(|&[_, den]| den * sign > self.error || (self.error == 0 && den == 0))
        };
        reaches(1) && reaches(-1)
    }
}

/// Returns the input to read, as in `rule::interval`, or `None` if the bounds cannot tell.
fn side_to_read(values: &[Bounds; 4], turn: Side) -> Option<Side> {
    let [x, y] = EDGES.map(|[(a, b), (c, d)]| {
        values[a]
            .distance(values[b])
            .max(values[c].distance(values[d]))
    });
    let x_against_y = x.exceeds(y, MARGIN_BITS)?.cmp(&y.exceeds(x, MARGIN_BITS)?);
    Some(wider_side(x_against_y).unwrap_or(turn))
}

impl RealWindow {
    pub(super) fn open(
        machine: &Machine,
        rows: &BilinearForm,
        error_bound: ErrorBound,
    ) -> Option<Self> {
        Some(Self {
            leading: LeadingBits::open(rows, error_bound)?,
            input_offset: lean(machine.problem.source())?,
            output_offset: lean(machine.problem.target())?,
        })
    }

    /// Returns twice the middle of the cell of each live head, or `None` if a head is too large.
    fn twice_middles(&self, machine: &Machine) -> Option<PerSide<Option<i64>>> {
        let mut twice_middles = [None; 2];
        for side in Side::BOTH {
            if machine.region(side).is_some() {
                twice_middles[side] = Some(0);
            } else if machine.takes_input(side) {
                let head = machine.head(side)?.small()?.integer;
                if head.abs() >= 1 << TERM_BITS {
                    return None;
                }
                twice_middles[side] = Some(2 * head + self.input_offset);
            }
        }
        Some(twice_middles)
    }

    /// Evaluates both rows at the corners, where twice a remainder is twice the middle of its cell
    /// ±1. An input that is not live has zeros in its columns, so any cell will do for it.
    fn corners(&mut self, twice_middles: PerSide<Option<i64>>) -> Corners {
        let [x, y] = twice_middles.map(|middle| i128::from(middle.unwrap_or(0)));
        let growth = (x.abs() + 3) * (y.abs() + 3);
        // The two extra bits leave room to double the error.
        self.leading.reserve_bits(bits(growth) + 2);
        // Four times the row at (x/2, y/2) is slope·x + 2·rest, where both are linear in y.
        let [nums, dens] = self.leading.rows.map(|[a, b, c, d]| {
            let (slope, rest) = (a * y + 2 * b, c * y + 2 * d);
            let (middle, along_y) = (slope * x + 2 * rest, a * x + 2 * c);
            CORNERS.map(|[u, w]| {
                let (u, w) = (i128::from(u), i128::from(w));
                middle + slope * u + along_y * w + a * (u * w)
            })
        });
        Corners {
            quotients: std::array::from_fn(|corner| [nums[corner], dens[corner]]),
            error: self.leading.error * growth,
        }
    }

    /// Mirrors `Head::widened` for the input, if any, that has a head beside a region.
    fn widened_corners(&self, machine: &Machine, twice_middles: PerSide<Option<i64>>) -> Corners {
        let mut local = self.clone();
        for side in Side::BOTH {
            if let (Some(twice_middle), None) = (twice_middles[side], machine.region(side)) {
                let scale = 1 << WIDENING_BITS;
                local.leading.reserve_bits(TERM_BITS + 2);
                local
                    .leading
                    .substitute(side, [[2, twice_middle.into()], [0, 2]]);
                local.leading.substitute(side, [[scale + 1, 0], [0, scale]]);
            }
        }
        local.corners([None; 2])
    }

    /// Returns the term of a value that is not on the edge of a cell: ⌊value + (1 − offset)/2⌋.
    fn term(&self, value: i128) -> i128 {
        (value + (i128::from(1 - self.output_offset) << (FRACTION_BITS - 1))) >> FRACTION_BITS
    }

    pub(super) fn decide(&mut self, machine: &Machine) -> Option<DecisionSummary> {
        let twice_middles = self.twice_middles(machine)?;
        let corners = if machine.problem.is_square_root() {
            root::real_corners(&mut self.leading, twice_middles[Side::X].unwrap_or(0))?
        } else if machine.uses_a_region() {
            self.widened_corners(machine, twice_middles)
        } else {
            self.corners(twice_middles)
        };
        if corners.has_pole() {
            return Some(DecisionSummary::take_turns(
                machine.turn(),
                Case::Denominator,
            ));
        }
        let values = Bounds::of_quotients(&corners.quotients, corners.error)?;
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
        if twice_middles == [None; 2] {
            // The root of an exact radicand has no width.
            return Some(DecisionSummary {
                next,
                metrics: Metrics::default(),
            });
        }
        let known = greatest.distance(least).bits_known()?;
        Some(DecisionSummary::of_width(next, known))
    }
}
