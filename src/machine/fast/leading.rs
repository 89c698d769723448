//! A window on the leading bits of a real state. It follows `rule::interval` step by step.

use num_traits::ToPrimitive;

use super::Heads;
use super::bounds::{Bounds, PLACES, bits};
use crate::machine::rule::interval::{CORNERS, EDGES, MARGIN};
use crate::machine::rule::wider;
use crate::machine::state::Rows;
use crate::machine::{Case, Gauge, Machine, Next, Outlook, Side};
use crate::number::Gauss;
use crate::system::{Cell, System, Term, WordStep};

/// Entries stay below 2^ENTRY_BITS, and heads and steps below 2^TERM_BITS, so that the sums of a
/// move stay below 2^127.
const ENTRY_BITS: u32 = 96;
const TERM_BITS: u32 = 30;

/// The values at the corners stay below 2^CORNER_BITS, which leaves room to double their noise.
const CORNER_BITS: u32 = 125;

/// The entries over a power of two, each off by at most `noise`.
#[derive(Clone, Debug)]
pub(super) struct Leading {
    rows: Rows<i128>,
    noise: i128,
    input_lean: i128,
    output_lean: i128,
}

/// Twice the way from a term to the middle of its cell: 1 when rounding down, 0 when rounding to
/// the nearest, −1 when rounding up.
fn lean(system: &System) -> Option<i128> {
    match system.cell(&Term::integer(0), 0) {
        Cell::Unit { twice_middle } => twice_middle.real().to_i128(),
        Cell::Ball(_) => None,
    }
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

    fn values(&self) -> Option<[Bounds; 4]> {
        let mut values = [Bounds::default(); 4];
        for (value, [num, den]) in values.iter_mut().zip(self.quotients) {
            *value = Bounds::of_quotient(num, den, self.noise)?;
        }
        Some(values)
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

impl Leading {
    pub(super) fn open(machine: &Machine) -> Option<Self> {
        let rows = machine.state().rows();
        let longest = rows.iter().flatten().map(Gauss::bits).max()?;
        let shift = longest.saturating_sub((ENTRY_BITS - 1).into());
        let leading = |entry: &Gauss| {
            (entry.real() >> shift)
                .to_i128()
                .expect("it was shifted to fit")
        };
        Some(Self {
            rows: rows.each_ref().map(|row| row.each_ref().map(leading)),
            noise: if shift > 0 { 1 } else { 0 },
            input_lean: lean(machine.problem.source())?,
            output_lean: lean(machine.problem.target())?,
        })
    }

    /// Drops low bits until the entries and the noise are below 2^most.
    fn shrink(&mut self, most: u32) {
        let all = self
            .rows
            .iter()
            .flatten()
            .fold(self.noise, |all, entry| all | entry.abs());
        let shift = bits(all).saturating_sub(most - 1);
        if shift > 0 {
            self.rows = self.rows.map(|row| row.map(|entry| entry >> shift));
            self.noise = (self.noise >> shift) + 2;
        }
    }

    /// Accounts for entries that became a·u + b·v and c·u + d·v.
    fn after_combining(&mut self, [[a, b], [c, d]]: [[i128; 2]; 2]) {
        self.noise *= (a.abs() + b.abs()).max(c.abs() + d.abs());
        self.shrink(ENTRY_BITS);
    }

    pub(super) fn read(&mut self, side: Side, step: WordStep) -> Option<()> {
        let [[a, b], [c, d]] = step.narrow()?.map(|row| row.map(i128::from));
        for row in &mut self.rows {
            for (with, without) in side.columns() {
                let (u, v) = (row[with], row[without]);
                row[with] = a * u + c * v;
                row[without] = b * u + d * v;
            }
        }
        self.after_combining([[a, c], [b, d]]);
        Some(())
    }

    pub(super) fn output(&mut self, step: WordStep) -> Option<()> {
        step.narrow()?;
        let undo = step.adjugate().map(|row| row.map(i128::from));
        let [top, bottom] = self.rows;
        self.rows = undo.map(|[left, right]| {
            std::array::from_fn(|column| left * top[column] + right * bottom[column])
        });
        self.after_combining(undo);
        Some(())
    }

    /// At a corner, twice a remainder is twice the middle of its cell, plus or minus 1.
    fn corners(&self, heads: Heads) -> Option<Corners> {
        let mut twice_middles = [None; 2];
        for (middle, head) in twice_middles.iter_mut().zip(heads) {
            let Some(head) = head else { continue };
            if bits(head.integer.into()) > TERM_BITS {
                return None;
            }
            *middle = Some(2 * i128::from(head.integer) + self.input_lean);
        }
        let growth: i128 = twice_middles
            .iter()
            .map(|middle| middle.map_or(0, i128::abs) + 3)
            .product();
        let mut window = self.clone();
        window.shrink(CORNER_BITS - bits(growth));
        let at_corner = |signs: [i8; 2]| {
            let [x, y] = [0, 1].map(|side| {
                twice_middles[side].map_or(0, |middle| middle + i128::from(signs[side]))
            });
            // Four times the row at (x/2, y/2).
            window
                .rows
                .map(|[a, b, c, d]| (a * y + 2 * b) * x + 2 * (c * y + 2 * d))
        };
        Some(Corners {
            quotients: CORNERS.map(at_corner),
            noise: window.noise * growth,
        })
    }

    /// The term of a value that is not on the edge of a cell: ⌊value + (1 − lean)/2⌋.
    fn term(&self, value: i128) -> i128 {
        (value + ((1 - self.output_lean) << (PLACES - 1))) >> PLACES
    }

    pub(super) fn outlook(&self, machine: &Machine, heads: Heads) -> Option<Outlook> {
        let corners = self.corners(heads)?;
        if corners.hold_pole() {
            let gauge = Gauge {
                case: Some(Case::Denominator),
                ..Gauge::default()
            };
            return Some(Outlook {
                next: Next::Read(machine.turn()),
                gauge,
            });
        }
        let values = corners.values()?;
        let least = values.into_iter().reduce(Bounds::min)?;
        let greatest = values.into_iter().reduce(Bounds::max)?;
        let term = self.term(least.low);
        let next = if term == self.term(greatest.high) {
            Next::Output(Term::integer(i64::try_from(term).ok()?))
        } else if self.term(least.high) >= self.term(greatest.low) {
            // The two ends may or may not have the same term.
            return None;
        } else if heads.iter().all(Option::is_some) {
            Next::Read(side_to_read(&values, machine.turn())?)
        } else {
            Next::Read(machine.turn())
        };
        let width = greatest.distance(least);
        if width.low == 0 {
            return None;
        }
        // ⌊−log₂ width⌋, and no less than 0.
        let known = width.common(|width| PLACES.saturating_sub(bits(width - 1)))?;
        Some(Outlook {
            gauge: Gauge::of_width(known.into(), &next),
            next,
        })
    }
}
