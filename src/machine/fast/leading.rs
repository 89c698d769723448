//! A window on the leading bits of a real state.

use num_traits::ToPrimitive;

use crate::machine::rule::interval::{CORNERS, EDGES, MARGIN};
use crate::machine::rule::wider;
use crate::machine::state::Rows;
use crate::machine::{Case, Gauge, Machine, Next, Outlook, Side};
use crate::number::Gauss;
use crate::system::{Cell, Small, System, Term};

/// Entries stay below 2^ENTRY_BITS and terms below 2^TERM_BITS, so that a step's sums stay below 2^127.
const ENTRY_BITS: u32 = 96;
const TERM_BITS: u32 = 30;
/// Values of γ are held as integer multiples of 2^−PLACES, and stay below 2^VALUE_BITS.
const PLACES: u32 = 56;
const VALUE_BITS: u32 = 40;

/// The entries over a power of two, each off by at most `noise`.
#[derive(Clone, Debug)]
pub(super) struct Leading {
    rows: Rows<i128>,
    noise: i128,
}

/// A closed range of integers.
#[derive(Clone, Copy, Debug)]
struct Range {
    low: i128,
    high: i128,
}

impl Range {
    fn distance(self, other: Self) -> Self {
        let (low, high) = (self.low - other.high, self.high - other.low);
        Self {
            low: low.max(-high).max(0),
            high: high.max(-low),
        }
    }

    fn max(self, other: Self) -> Self {
        Self {
            low: self.low.max(other.low),
            high: self.high.max(other.high),
        }
    }

    fn min(self, other: Self) -> Self {
        Self {
            low: self.low.min(other.low),
            high: self.high.min(other.high),
        }
    }

    /// The value of a monotone function, if it is the same at both ends.
    fn common<T: PartialEq>(self, f: impl Fn(i128) -> T) -> Option<T> {
        Some(f(self.low)).filter(|low| *low == f(self.high))
    }
}

fn bits(n: i128) -> u32 {
    128 - n.unsigned_abs().leading_zeros()
}

fn narrow(term: Small) -> Option<i128> {
    Some(term.integer.into()).filter(|&integer| bits(integer) <= TERM_BITS)
}

/// A cell's twice_middle less twice its term: 1 when rounding down, 0 when rounding to the nearest.
fn lean(system: &System) -> Option<i128> {
    match system.cell(&Term::integer(0), 0) {
        Cell::Unit { twice_middle } => twice_middle.re.to_i128(),
        Cell::Ball(_) => None,
    }
}

/// 2^PLACES · num/den, where each is off by at most `noise`, and den is above twice that.
fn quotient(num: i128, den: i128, noise: i128) -> Option<Range> {
    let shift = bits(den).saturating_sub(64);
    let (num, den, noise) = (
        num >> shift,
        den >> shift,
        if shift == 0 {
            noise
        } else {
            (noise >> shift) + 2
        },
    );
    if bits(num) > bits(den) + VALUE_BITS || den < 2 * noise {
        return None;
    }
    let whole = if bits(num) + PLACES < 127 {
        0
    } else {
        num / den
    };
    let value = (whole << PLACES) + ((num - whole * den) << PLACES) / den;
    // The error is at most noise·(1 + |γ|)/(den − noise), and den − noise is at least 2^(bits − 2).
    let spread = noise * ((value.abs() >> PLACES) + 2);
    let error = match (PLACES + 2).checked_sub(bits(den)) {
        Some(up) => spread << up,
        None => spread >> (bits(den) - PLACES - 2),
    };
    Some(Range {
        low: value - error - 2,
        high: value + error + 2,
    })
}

impl Leading {
    pub(super) fn new(rows: &Rows<Gauss>) -> Option<Self> {
        let shift = rows
            .iter()
            .flatten()
            .map(Gauss::bits)
            .max()?
            .saturating_sub((ENTRY_BITS - 1).into());
        let rows = rows.each_ref().map(|row| {
            row.each_ref()
                .map(|entry| (&entry.re >> shift).to_i128().unwrap_or(0))
        });
        Some(Self {
            rows,
            noise: (shift > 0).into(),
        })
    }

    /// Accounts for a step with this term, and drops the bits that no longer fit.
    fn rescale(&mut self, term: i128) {
        self.noise *= term.abs() + 1;
        *self = self.within(ENTRY_BITS);
    }

    /// The same window with its entries below 2^most.
    fn within(&self, most: u32) -> Self {
        match bits(
            self.rows
                .iter()
                .flatten()
                .fold(self.noise, |all, entry| all | entry.abs()),
        )
        .saturating_sub(most - 1)
        {
            0 => self.clone(),
            shift => Self {
                rows: self.rows.map(|row| row.map(|entry| entry >> shift)),
                noise: (self.noise >> shift) + 2,
            },
        }
    }

    pub(super) fn read(&mut self, side: Side, term: Small) -> Option<()> {
        let term = narrow(term)?;
        for row in &mut self.rows {
            for (with, without) in side.columns() {
                [row[with], row[without]] = [row[with] * term + row[without], row[with]];
            }
        }
        self.rescale(term);
        Some(())
    }

    pub(super) fn output(&mut self, term: Small) -> Option<()> {
        let (term, [top, bottom]) = (narrow(term)?, self.rows);
        self.rows = [
            bottom,
            [0, 1, 2, 3].map(|column| top[column] - term * bottom[column]),
        ];
        self.rescale(term);
        Some(())
    }

    pub(super) fn outlook(&self, machine: &Machine, heads: [Option<Small>; 2]) -> Option<Outlook> {
        let lean_in = lean(machine.problem.source())?;
        let mut middles = [0; 2];
        for (middle, head) in middles.iter_mut().zip(heads) {
            *middle = head.map_or(Some(0), |head| Some(2 * narrow(head)? + lean_in))?;
        }
        let growth: i128 = middles.iter().map(|middle| middle.abs() + 3).product();
        let Self { rows, noise } = self.within(125 - bits(growth));
        let noise = noise * growth;
        let corners = CORNERS.map(|signs| {
            let [x, y] = [0, 1]
                .map(|side| heads[side].map_or(0, |_| middles[side] + i128::from(signs[side])));
            rows.map(|[a, b, c, d]| (a * y + 2 * b) * x + 2 * (c * y + 2 * d))
        });
        let has = |sign: i128| {
            corners
                .iter()
                .any(|&[_, den]| den * sign > noise || (noise == 0 && den == 0))
        };
        if has(1) && has(-1) {
            let gauge = Gauge {
                case: Some(Case::Denominator),
                ..Gauge::default()
            };
            return Some(Outlook {
                next: Next::Read(machine.turn()),
                gauge,
            });
        }
        let mut values = [Range { low: 0, high: 0 }; 4];
        for (value, [num, den]) in values.iter_mut().zip(corners) {
            if den.abs() <= 2 * noise {
                return None;
            }
            *value = quotient(num * den.signum(), den.abs(), noise)?;
        }
        let (low, high) = (
            values.into_iter().reduce(Range::min)?,
            values.into_iter().reduce(Range::max)?,
        );
        let offset = (1 - lean(machine.problem.target())?) << (PLACES - 1);
        let term = |value: i128| (value + offset) >> PLACES;
        let next = if term(low.low) == term(high.high) {
            Next::Output(Term::integer(term(low.low) as i64))
        } else if term(low.high) >= term(high.low) {
            return None;
        } else if heads.iter().all(Option::is_some) {
            let [x, y] = EDGES.map(|[(a, b), (c, d)]| {
                values[a]
                    .distance(values[b])
                    .max(values[c].distance(values[d]))
            });
            // Whether a > b·(1 + 2^−MARGIN), for numbers that are only known to lie in these ranges.
            let exceeds = |a: Range, b: Range| {
                Range {
                    low: ((a.low - b.high) << MARGIN) - b.high,
                    high: ((a.high - b.low) << MARGIN) - b.low,
                }
                .common(|gap| gap > 0)
            };
            Next::Read(wider(exceeds(x, y)?.cmp(&exceeds(y, x)?), machine.turn()))
        } else {
            Next::Read(machine.turn())
        };
        let width = Some(high.distance(low)).filter(|width| width.low > 0)?;
        let known = width.common(|width| PLACES.saturating_sub(bits(width - 1)))?;
        Some(Outlook {
            gauge: Gauge::of_width(known.into(), &next),
            next,
        })
    }
}
