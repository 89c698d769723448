//! Tests the entries of the state against the same moves made one at a time on rationals.

use num_rational::BigRational;
use num_traits::{One, Zero};
use proptest::prelude::*;

use super::{advance, forced_reads, valid_machine};
use crate::machine::state::Rows;
use crate::machine::{Move, Side, State, column};
use crate::number::{Field, Gauss};
use crate::system::{System, Term};
use crate::testing::{any_problem, seeded};

/// The map u ↦ (au + b)/(cu + d).
type PaperStep = [[BigRational; 2]; 2];

fn entries_of(state: &State) -> Rows<BigRational> {
    let entry = |row, column| state.entry(row, column).value().rational().unwrap();
    [0, 1].map(|row| column::ALL.map(|column| entry(row, column)))
}

fn step_of(system: &System, term: &Term) -> PaperStep {
    let step = system.step(term);
    let over_den = |entry: Gauss| BigRational::new(entry.into_real(), step.den.clone());
    step.matrix.0.map(|row| row.map(over_den))
}

/// Returns the constant map for a last term, which is the whole remainder.
fn last_step_of(system: &System, term: &Term) -> PaperStep {
    let value = system.centre(term).rational().unwrap();
    [
        [BigRational::zero(), value],
        [BigRational::zero(), BigRational::one()],
    ]
}

/// Substitutes the step for one variable.
fn read(rows: &mut Rows<BigRational>, side: Side, [[a, b], [c, d]]: PaperStep) {
    for row in rows {
        for (with, without) in side.columns() {
            let [u, v] = [&row[with], &row[without]];
            [row[with], row[without]] = [u * &a + v * &c, u * &b + v * &d];
        }
    }
}

/// Applies the inverse of the step to γ.
fn output([top, bottom]: &mut Rows<BigRational>, [[a, b], [c, d]]: PaperStep) {
    let determinant = &a * &d - &b * &c;
    for (num, den) in top.iter_mut().zip(bottom) {
        let new_num = (&d * &*num - &b * &*den) / &determinant;
        *den = (&a * &*den - &c * &*num) / &determinant;
        *num = new_num;
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_entries_are_those_on_paper(text in any_problem(), reads in forced_reads()) {
        let mut machine = valid_machine(&text)?;
        let problem = machine.problem().clone();
        prop_assume!(*problem.source().field() != Field::Complex);
        let mut expected = entries_of(machine.state());
        for forced in reads.into_iter().take(12) {
            let heads = Side::BOTH.map(|side| machine.head(side).cloned());
            match advance(&mut machine, forced) {
                Some(Move::Read(side)) => {
                    let head = heads[side].as_ref().unwrap();
                    let step = if machine.is_live(side) {
                        step_of(problem.source(), head)
                    } else {
                        last_step_of(problem.source(), head)
                    };
                    read(&mut expected, side, step);
                }
                Some(Move::Output | Move::Settle) => {
                    let term = machine.output().last().unwrap();
                    output(&mut expected, step_of(problem.target(), term));
                }
                None => break,
            }
            prop_assert_eq!(&entries_of(machine.state()), &expected);
        }
    }
}
