//! The integers that moves act on (a fraction or a bilinear form), and products of moves.

use super::step::balanced_product;
use super::{Fraction, Gauss, Matrix};

/// (axy + bx + cy + d)/(exy + fx + gy + h), by rows.
pub type BilinearForm = [[Gauss; 4]; 2];

/// Substitutes (a·u + b)/(c·u + d) for the variable x (0) or y (1), and clears denominators.
pub fn substitute(form: &mut BilinearForm, variable: usize, matrix: &Matrix) {
    let columns = [[(0, 2), (1, 3)], [(0, 1), (2, 3)]][variable];
    let transposed = matrix.transposed();
    for row in form {
        for (with, without) in columns {
            let pair = row.get_disjoint_mut([with, without]);
            transposed.multiply(pair.expect("the columns differ"));
        }
    }
}

/// Applies the matrix to the value of the form.
pub fn transform([top, bottom]: &mut BilinearForm, matrix: &Matrix) {
    for (num, den) in top.iter_mut().zip(bottom) {
        matrix.multiply([num, den]);
    }
}

/// A run of moves: for each tape that has moved, the product of its terms' step matrices.
#[derive(Clone, Debug, Default)]
pub struct MoveProduct {
    pub reads: [Option<Matrix>; 2],
    pub outputs: Option<Matrix>,
}

impl MoveProduct {
    pub fn of_outputs(product: Matrix) -> Self {
        Self {
            reads: [None, None],
            outputs: Some(product),
        }
    }

    /// Composes runs of moves, the earliest first.
    pub fn product(mut shifts: Vec<Self>) -> Self {
        let mut along = |tape: &dyn Fn(&mut Self) -> Option<Matrix>| {
            balanced_product(shifts.iter_mut().filter_map(tape), |a, b| a * b)
        };
        Self {
            reads: [0, 1].map(|side| along(&|moves| moves.reads[side].take())),
            outputs: along(&|moves| moves.outputs.take()),
        }
    }

    pub fn matrices(&self) -> impl Iterator<Item = &Matrix> {
        self.reads.iter().chain([&self.outputs]).flatten()
    }
}

/// Homogeneous coordinates: integers that keep their meaning when all are scaled by one factor.
pub trait Entries: Sized {
    fn all(&self) -> impl Iterator<Item = &Gauss> + Clone;

    fn all_mut(&mut self) -> impl Iterator<Item = &mut Gauss>;

    fn mapped(&self, f: impl Fn(&Gauss) -> Gauss) -> Self;

    /// The bit length against which an absolute error is measured.
    fn scale_bits(&self) -> u64;

    /// Applies moves: a read substitutes its step for the variable, an output undoes its step.
    fn follow(&mut self, moves: &MoveProduct);
}

impl Entries for Fraction {
    fn all(&self) -> impl Iterator<Item = &Gauss> + Clone {
        [&self.den, &self.num].into_iter()
    }

    fn all_mut(&mut self) -> impl Iterator<Item = &mut Gauss> {
        [&mut self.den, &mut self.num].into_iter()
    }

    fn mapped(&self, f: impl Fn(&Gauss) -> Gauss) -> Self {
        Self::new(f(&self.num), f(&self.den))
    }

    fn scale_bits(&self) -> u64 {
        self.den.bits()
    }

    /// A fraction has no variable for a read to change.
    fn follow(&mut self, moves: &MoveProduct) {
        if let Some(outputs) = &moves.outputs {
            outputs.adjugate().multiply([&mut self.num, &mut self.den]);
        }
    }
}

impl Entries for BilinearForm {
    fn all(&self) -> impl Iterator<Item = &Gauss> + Clone {
        self.iter().flatten()
    }

    fn all_mut(&mut self) -> impl Iterator<Item = &mut Gauss> {
        self.iter_mut().flatten()
    }

    fn mapped(&self, f: impl Fn(&Gauss) -> Gauss) -> Self {
        self.each_ref().map(|row| row.each_ref().map(&f))
    }

    fn scale_bits(&self) -> u64 {
        self.all().map(Gauss::bits).fold(0, u64::max)
    }

    fn follow(&mut self, moves: &MoveProduct) {
        for (variable, read) in moves.reads.iter().enumerate() {
            if let Some(read) = read {
                substitute(self, variable, read);
            }
        }
        if let Some(outputs) = &moves.outputs {
            transform(self, &outputs.adjugate());
        }
    }
}
