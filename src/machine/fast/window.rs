//! The innermost window, with a word of each entry. Dispatches on the field.

use num_complex::Complex;

use super::adic_window::AdicWindow;
use super::leading::LeadingBits;
use super::real::RealWindow;
use super::{complex, composite};
use crate::machine::{Counts, DecisionSummary, Machine, Move, Side};
use crate::number::{BilinearForm, Field, Place};
use crate::window::ErrorBound;

/// An approximation of a state. Each method returns `None` if it is not precise enough, or if a
/// term is too long for a word.
#[derive(Clone, Debug)]
pub(super) enum Window {
    Adic(AdicWindow),
    /// One window for each prime of the base.
    Composite(Vec<AdicWindow>),
    Real(RealWindow),
    Complex(LeadingBits<Complex<i128>>),
}

impl Window {
    /// Opens a window on the entries of the state, or on an estimate of them.
    pub(super) fn open(
        machine: &Machine,
        rows: &BilinearForm,
        error_bound: ErrorBound,
    ) -> Option<Self> {
        let at = |place: &Place| AdicWindow::open(machine, rows, error_bound, place.prime);
        match machine.problem.source().field() {
            Field::Adic(places) => Some(match &places[..] {
                [place] => Self::Adic(at(place)),
                _ => Self::Composite(places.iter().map(at).collect()),
            }),
            Field::Real => RealWindow::open(machine, rows, error_bound).map(Self::Real),
            // With one input the entries stay short, and the plain rule is quick.
            Field::Complex if machine.live() != [true, true] => None,
            Field::Complex => LeadingBits::open(rows, error_bound).map(Self::Complex),
        }
    }

    pub(super) fn decide(
        &mut self,
        machine: &Machine,
        break_tie: impl FnOnce() -> Option<Side>,
    ) -> Option<DecisionSummary> {
        match self {
            Self::Adic(adic) => adic.residues(machine)?.decide(),
            Self::Composite(windows) => composite::decide(windows, machine),
            Self::Real(real) => real.decide(machine),
            Self::Complex(leading) => complex::decide(leading, machine, break_tie),
        }
    }

    /// Follows the move that the machine has just made from `before`.
    pub(super) fn follow(&mut self, machine: &Machine, made: Move, before: Counts) -> Option<()> {
        match made {
            Move::Read(side) => {
                let system = machine.problem.source();
                let term = machine.input(side)?.known().get(before.read(side))?;
                match self {
                    Self::Adic(adic) => adic.read(side, system, term),
                    Self::Composite(all) => all
                        .iter_mut()
                        .try_for_each(|it| it.read(side, system, term)),
                    Self::Real(real) => real.leading.read(side, system, term),
                    Self::Complex(leading) => leading.read(side, system, term),
                }
            }
            Move::Output => {
                let system = machine.problem.target();
                let term = &machine.output()[before.outputs];
                match self {
                    Self::Adic(adic) => adic.output(system, term),
                    Self::Composite(all) => {
                        all.iter_mut().try_for_each(|it| it.output(system, term))
                    }
                    Self::Real(real) => real.leading.output(system, term),
                    Self::Complex(leading) => leading.output(system, term),
                }
            }
            Move::Settle => None,
        }
    }
}
