//! One word of each entry, in whichever field.

use num_complex::Complex;

use super::leading::Leading;
use super::line::Line;
use super::low::Low;
use super::plane;
use super::twins::Twins;
use crate::machine::{Counts, Machine, Move, Outlook};
use crate::number::{BilinearForm, Field};
use crate::window::Doubt;

/// Part of a state. Each method answers `None` as soon as the part does not suffice.
#[derive(Clone, Debug)]
pub(super) enum Window {
    Adic(Low),
    Real(Line),
    Complex(Leading<Complex<i128>>),
}

impl Window {
    /// A window on the machine's entries, or on an estimate of them.
    pub(super) fn open(machine: &Machine, rows: &BilinearForm, doubt: Doubt) -> Option<Self> {
        match machine.problem.source().field() {
            field @ Field::Adic(_) => Some(Self::Adic(Low::open(
                field.prime()?,
                machine.live(),
                rows,
                doubt,
            ))),
            Field::Real => Line::open(machine, rows, doubt).map(Self::Real),
            // With one input the entries stay short, and the plain rule is quick.
            Field::Complex if machine.live() != [true, true] => None,
            Field::Complex => Leading::open(rows, doubt).map(Self::Complex),
        }
    }

    pub(super) fn outlook(&mut self, machine: &Machine, twins: &mut Twins) -> Option<Outlook> {
        match self {
            Self::Adic(low) => low.outlook(machine),
            Self::Real(line) => line.outlook(machine),
            Self::Complex(leading) => plane::outlook(leading, machine, twins),
        }
    }

    /// Follows the move that the machine has just made from `before`.
    pub(super) fn follow(&mut self, machine: &Machine, made: Move, before: Counts) -> Option<()> {
        match made {
            Move::Read(side) => {
                let system = machine.problem.source();
                let term = machine.input(side)?.known().get(before.read(side))?;
                match self {
                    Self::Adic(low) => low.read(side, system, term),
                    Self::Real(line) => line.window.read(side, system, term),
                    Self::Complex(leading) => leading.read(side, system, term),
                }
            }
            Move::Output => {
                let system = machine.problem.target();
                let term = &machine.output()[before.outputs];
                match self {
                    Self::Adic(low) => low.output(system, term),
                    Self::Real(line) => line.window.output(system, term),
                    Self::Complex(leading) => leading.output(system, term),
                }
            }
            Move::Settle => None,
        }
    }
}
