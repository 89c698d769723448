//! A machine that is given as its matrix: `[3, 1; 1, 2]`.

use num_bigint::BigInt;

use super::ratio::Ratio;
use crate::machine::Name;
use crate::notation::error::{At, Parsed};
use crate::notation::evaluate::Evaluator;
use crate::notation::tree::List;
use crate::number::{Gauss, Limit};
use crate::system::Tail;

pub(super) struct MatrixLiteral {
    /// The inputs: x for a 2×2 matrix, x and y for a 2×4 matrix.
    pub names: &'static [Name],
    /// The entries, multiplied by their common denominator `den`.
    pub ratio: Ratio,
    pub den: BigInt,
}

impl MatrixLiteral {
    pub(super) fn read(list: &List, evaluator: &mut Evaluator) -> Parsed<Self> {
        // `columns` indexes xy, x, y, 1.
        let (columns, names): (&[usize], &[Name]) = match (list.items.len(), list.tail) {
            (4, Tail::End) => (&[1, 3], &[Name::X]),
            (8, Tail::End) => (&[0, 1, 2, 3], &[Name::X, Name::Y]),
            _ => return Err("a matrix is [a, b; c, d] or [a, b, c, d; e, f, g, h]").at(&list.span),
        };
        let mut entries = Vec::new();
        for item in &list.items {
            if item.exponent.is_some() {
                return Err("expected a rational number").at(&item.span);
            }
            entries.push(evaluator.fraction(&item.number)?);
        }
        if entries.iter().map(|entry| entry.den.bits()).sum::<u64>() > Limit::NUMBER_BITS {
            return Err(Limit::Bits).at(&list.span);
        }
        let den: BigInt = entries.iter().map(|entry| entry.den.real()).product();
        let mut rows: [[Gauss; 4]; 2] = Default::default();
        for (row, entries) in rows.iter_mut().zip(entries.chunks(columns.len())) {
            for (&column, entry) in columns.iter().zip(entries) {
                row[column] = entry.num.times(&(&den / entry.den.real()));
            }
        }
        let [num, below] = rows;
        let ratio = Ratio { num, den: below };
        Ok(Self { names, ratio, den })
    }
}
