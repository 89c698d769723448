//! A window on the leading bits of a real or complex state.

use std::ops::{Add, Mul, Neg};

use num_complex::Complex;
use num_traits::ToPrimitive;

use super::bounds::bits;
use crate::machine::Side;
use crate::machine::state::Rows;
use crate::number::{BilinearForm, Entries, Gauss};
use crate::system::{SmallMatrix, System, Term};
use crate::window::ErrorBound;

/// Entries stay below 2^ENTRY_BITS in size, and heads and steps below 2^TERM_BITS, so that the sums
/// of a move stay below 2^127.
const ENTRY_BITS: u32 = 96;
pub(super) const TERM_BITS: u32 = 30;

/// A real or Gaussian integer in machine words.
pub(super) trait Scalar:
    Copy + Add<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
    /// A bound on the size of the rounding error of [`Self::shifted`].
    const ROUNDING: i128;

    fn of(number: &Gauss) -> Option<Self>;

    /// Returns the matrix of a term's step, unless an entry is too long for [`TERM_BITS`].
    fn step(system: &System, term: &Term) -> Option<[[Self; 2]; 2]>;

    /// Returns |re| + |im|, a submultiplicative norm.
    fn size(self) -> i128;

    fn shifted(self, count: u32) -> Self;
}

impl Scalar for i128 {
    const ROUNDING: i128 = 1;

    fn of(number: &Gauss) -> Option<Self> {
        number.real().to_i128()
    }

    fn step(system: &System, term: &Term) -> Option<[[Self; 2]; 2]> {
        let [[a, b], [c, d]] = SmallMatrix::new(system.word_step(term.small()?)?.matrix)?.entries();
        Some([[a.into(), b.into()], [c.into(), d.into()]])
    }

    fn size(self) -> i128 {
        self.abs()
    }

    fn shifted(self, count: u32) -> Self {
        self >> count
    }
}

impl Scalar for Complex<i128> {
    const ROUNDING: i128 = 2;

    fn of(number: &Gauss) -> Option<Self> {
        Some(Self::new(number.re.to_i128()?, number.im.to_i128()?))
    }

    fn step(system: &System, term: &Term) -> Option<[[Self; 2]; 2]> {
        let matrix = system.step(term).matrix;
        if matrix.bits() >= TERM_BITS.into() {
            return None;
        }
        let [[a, b], [c, d]] = &matrix.0;
        Some([[Self::of(a)?, Self::of(b)?], [Self::of(c)?, Self::of(d)?]])
    }

    fn size(self) -> i128 {
        self.re.abs() + self.im.abs()
    }

    fn shifted(self, count: u32) -> Self {
        Self::new(self.re >> count, self.im >> count)
    }
}

/// The entries divided by a common power of two, each off by at most `error` in size.
#[derive(Clone, Debug)]
pub(super) struct LeadingBits<S> {
    pub rows: Rows<S>,
    pub error: i128,
}

impl<S: Scalar> LeadingBits<S> {
    pub(super) fn open(rows: &BilinearForm, error_bound: ErrorBound) -> Option<Self> {
        let excess = rows.scale_bits().saturating_sub((ENTRY_BITS - 2).into());
        // Shifting out the uncertain bits leaves an error no larger than that of the rounding.
        let shift = excess.max(error_bound.bits());
        let error = match error_bound {
            ErrorBound::None if shift == 0 => 0,
            _ => 2 * S::ROUNDING,
        };
        let leading = |entry: &Gauss| S::of(&entry.map(|part| part >> shift));
        let row =
            |[a, b, c, d]: &[Gauss; 4]| Some([leading(a)?, leading(b)?, leading(c)?, leading(d)?]);
        Some(Self {
            rows: [row(&rows[0])?, row(&rows[1])?],
            error,
        })
    }

    /// Drops low bits until the entries and the error are below 2^max_bits.
    pub(super) fn shrink(&mut self, max_bits: u32) {
        let entries = self.rows.iter().flatten();
        let all = entries.fold(self.error, |all, entry| all | entry.size());
        let shift = bits(all).saturating_sub(max_bits - 1);
        if shift > 0 {
            for entry in self.rows.iter_mut().flatten() {
                *entry = entry.shifted(shift);
            }
            self.error = (self.error >> shift) + 1 + S::ROUNDING;
        }
    }

    /// Drops low bits if need be, so that the entries and the error can grow by `growth` bits.
    pub(super) fn reserve_bits(&mut self, growth: u32) {
        if ENTRY_BITS + growth >= i128::BITS {
            self.shrink(i128::BITS - 1 - growth);
        }
    }

    /// Updates the error and the scale after entries u, v became a·u + b·v and c·u + d·v.
    fn propagate_error(&mut self, [[a, b], [c, d]]: [[S; 2]; 2]) {
        self.error *= (a.size() + b.size()).max(c.size() + d.size());
        self.shrink(ENTRY_BITS);
    }

    /// Substitutes (a·u + b)/(c·u + d) for a variable.
    pub(super) fn substitute(&mut self, side: Side, [[a, b], [c, d]]: [[S; 2]; 2]) {
        for row in &mut self.rows {
            for (with, without) in side.columns() {
                let (u, v) = (row[with], row[without]);
                row[with] = a * u + c * v;
                row[without] = b * u + d * v;
            }
        }
        self.propagate_error([[a, c], [b, d]]);
    }

    pub(super) fn read(&mut self, side: Side, system: &System, term: &Term) -> Option<()> {
        self.substitute(side, S::step(system, term)?);
        Some(())
    }

    pub(super) fn output(&mut self, system: &System, term: &Term) -> Option<()> {
        let [[a, b], [c, d]] = S::step(system, term)?;
        let [top, bottom] = &mut self.rows;
        for (num, den) in top.iter_mut().zip(bottom) {
            (*num, *den) = (d * *num + -b * *den, -c * *num + a * *den);
        }
        self.propagate_error([[d, b], [c, a]]);
        Some(())
    }
}
