//! The expression of a problem, as the first state of its machine.

use num_bigint::BigInt;

use super::error::{At, NotationError, Parsed};
use super::evaluate::Evaluator;
use super::parser::{self, Periods};
use super::tree::{List, Whole};
use crate::machine::Side;
use crate::number::{Field, Gauss, Limit, Matrix, Roots};
use crate::system::Tail;

/// The state is `rows / den`, by the columns xy, x, y, 1.
pub(super) struct Expression {
    pub rows: [[Gauss; 4]; 2],
    pub den: BigInt,
    /// The inputs that it names.
    pub inputs: Vec<Side>,
}

impl Expression {
    /// Reads a formula in x and y, or its matrix.
    pub(super) fn read(text: &str, roots: &mut Roots) -> Parsed<Self> {
        let evaluator = Evaluator::new(roots);
        match parser::phrase(text, Periods::None)? {
            Whole::List(list) => Self::of_matrix(&list, evaluator),
            Whole::Approximation(_) => Err("give an approximation as x or y").at(&(0..text.len())),
            Whole::Formula(formula) => {
                let (ratio, inputs) = evaluator.in_inputs(&formula)?;
                Ok(Self {
                    rows: [ratio.num, ratio.den],
                    den: BigInt::ONE,
                    inputs,
                })
            }
        }
    }

    fn of_matrix(list: &List, mut evaluator: Evaluator) -> Parsed<Self> {
        let (columns, inputs): (&[usize], _) = match (list.items.len(), list.tail) {
            (4, Tail::End) => (&[1, 3], vec![Side::X]),
            (8, Tail::End) => (&[0, 1, 2, 3], Side::BOTH.to_vec()),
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
        Ok(Self { rows, den, inputs })
    }
}

/// Reads an expression in x alone, as its matrix of integers.
pub fn read_matrix(text: &str) -> Parsed<Matrix> {
    let expression = Expression::read(text, &mut Roots::new(Field::Complex))?;
    if expression.inputs != [Side::X] {
        return Err(NotationError::all("give an expression in x alone", text));
    }
    Ok(Matrix(
        expression.rows.map(|[_, with, _, without]| [with, without]),
    ))
}
