//! The fast path: the same moves as the plain rules make, decided on machine words.
//!
//! A decision needs only the low p-adic digits, or the leading bits, of the entries. A window holds
//! a word of those and is moved along with the tapes while the long entries wait. When it is no
//! longer sure of a decision, a new one is opened on the innermost of a [`Nest`] of wider windows,
//! and when those are used up too, on the state itself. If even that is not sure, the plain rule
//! decides.

mod adic;
mod bounds;
mod leading;
mod line;
mod low;
mod plane;
mod residue;
mod twins;
mod window;

use super::{
    Counts, Machine, Move, Next, Outlook, ProblemError, Progress, Refusal, Side, Stall, Status,
};
use crate::number::{BilinearForm, Entries};
use crate::system::Term;
use crate::window::{Doubt, Estimate, INNERMOST_BITS, Nest};
use twins::Twins;
use window::Window;

/// At most this many moves wait for a word, so that their product stays short even where it would
/// last for ever.
const LONGEST_BATCH: usize = 512;

/// A nest is given this many bits for each move that windows have made in a row. So a single step
/// opens none, and one that is closed early has cost no more than the moves before it.
const BITS_FOR_A_MOVE: u64 = 4;

/// Makes many moves quickly, by seldom asking the machine for its state.
#[derive(Debug)]
pub(super) struct Runner<'m> {
    machine: &'m mut Machine,
    window: Option<Window>,
    nest: Option<Nest<BilinearForm>>,
    /// Where the window was opened. The innermost of the nest stands there.
    opened: Counts,
    /// Where a nest last failed, or else where this runner began.
    trusted_since: Counts,
    twins: Twins,
}

impl<'m> Runner<'m> {
    pub fn new(machine: &'m mut Machine) -> Self {
        Self {
            window: None,
            nest: None,
            opened: machine.progress.counts,
            trusted_since: machine.progress.counts,
            twins: Twins::default(),
            machine,
        }
    }

    /// What [`Machine::decide`] would say, without the reason.
    pub fn outlook(&mut self) -> Outlook {
        // Waiting for another machine costs neither the window nor the moves that it holds back.
        if let Some(side) = self.machine.lacking() {
            return self.machine.without_head(side).outlook();
        }
        self.on_windows()
            .unwrap_or_else(|| self.machine.decide().outlook())
    }

    /// The outlook, if some window is sure of it.
    pub(super) fn on_windows(&mut self) -> Option<Outlook> {
        if !self.machine.needs_heads() {
            return None;
        }
        if self.opened.distance(self.machine.progress.counts) < LONGEST_BATCH
            && let Some(outlook) = self.on_words()
        {
            return Some(outlook);
        }
        self.catch_up_nest();
        self.in_nest().or_else(|| self.on_fresh_windows())
    }

    fn on_words(&mut self) -> Option<Outlook> {
        self.window.as_mut()?.outlook(self.machine, &mut self.twins)
    }

    fn catch_up_nest(&mut self) {
        if let Some(nest) = &mut self.nest {
            nest.follow(self.machine.shift_since(self.opened));
        }
        self.opened = self.machine.progress.counts;
    }

    /// Tries each window of the nest, from the innermost outwards. If none is sure, it is closed.
    fn in_nest(&mut self) -> Option<Outlook> {
        let nest = self.nest.as_mut()?;
        while let Some(part) = nest.innermost() {
            self.window = Window::open(self.machine, &part.point, part.doubt);
            let outlook = (self.window.as_mut())
                .and_then(|window| window.outlook(self.machine, &mut self.twins))
                .or_else(|| adic::on_long_entries(self.machine, part));
            if outlook.is_some() {
                return outlook;
            }
            nest.widen();
        }
        self.nest = None;
        None
    }

    /// Opens windows on the state itself.
    fn on_fresh_windows(&mut self) -> Option<Outlook> {
        self.twins = Twins::of(self.machine);
        self.nest = self.fresh_nest();
        if self.nest.is_none() {
            self.window = Window::open(self.machine, self.machine.state().rows(), Doubt::None);
            return self.on_words();
        }
        let outlook = self.in_nest();
        if outlook.is_none() {
            self.trusted_since = self.machine.progress.counts;
        }
        outlook
    }

    /// `None` while the state is short, or few moves have been made.
    fn fresh_nest(&self) -> Option<Nest<BilinearForm>> {
        let rows = self.machine.state().rows();
        let moves = self.trusted_since.distance(self.machine.progress.counts);
        let keep = (BITS_FOR_A_MOVE * moves as u64).min(rows.scale_bits() / 2);
        if keep < INNERMOST_BITS {
            return None;
        }
        let field = self.machine.problem.source().field();
        let outermost = Estimate::part_of(rows, Doubt::None, keep, field)?;
        Some(Nest::new(outermost, field.clone()))
    }

    /// How many windows the nest has.
    #[cfg(test)]
    pub(super) fn depth(&self) -> usize {
        self.nest.as_ref().map_or(0, Nest::depth)
    }

    /// Makes a move, given what the outlook at this position says comes next.
    pub fn make(&mut self, chosen: Move, next: Next) -> Result<(), Refusal> {
        let before = self.machine.progress.counts;
        self.machine.note(chosen, next)?;
        // A last term is put for its variable, which is not what its step does.
        if matches!(chosen, Move::Read(side) if !self.machine.is_live(side)) {
            self.window = None;
            self.nest = None;
        }
        if let Some(window) = &mut self.window
            && window.follow(self.machine, chosen, before).is_none()
        {
            self.window = None;
        }
        Ok(())
    }

    pub fn progress(&self) -> Progress {
        self.machine.progress
    }

    pub fn output(&self) -> &[Term] {
        self.machine.output()
    }

    pub fn stall(&mut self, outlook: &Outlook, patience: usize) -> Option<Stall> {
        self.machine.stall(outlook, patience)
    }

    pub fn status(
        &mut self,
        outlook: &Outlook,
        has_enough: bool,
        patience: usize,
    ) -> Result<Status, ProblemError> {
        self.machine.status(outlook, has_enough, patience)
    }

    pub fn machine(&self) -> &Machine {
        self.machine
    }

    /// Brings an inner tape to what its writer has output.
    pub fn follow_writer(&mut self, side: Side, writer: &Runner) {
        self.machine.follow_writer(side, writer.machine);
    }
}
