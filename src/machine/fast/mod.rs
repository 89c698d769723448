//! The fast path: the same moves as the plain rules make, decided on machine words.
//!
//! A decision needs only the low p-adic digits, or the leading bits, of the entries. A window holds those and is moved
//! along with the tapes while the long entries wait. When it is no longer sure of a decision, all the waiting moves are
//! applied to the entries at once and a new window is opened, as in Lehmer's gcd. If even that one is not sure, the
//! plain rule decides.

mod leading;
mod low;

use super::{Machine, Move, Next, Outlook, ProblemError, Progress, Refusal, Side, Stall, Status};
use crate::number::Field;
use crate::system::{Family, Small, Term};

/// At most this many moves wait, so that their product stays short even where a window would last for ever.
const LONGEST_BATCH: usize = 512;

/// Part of a state. Each method answers `None` as soon as the part does not suffice.
#[derive(Clone, Debug)]
enum Window {
    Low(low::Low),
    Leading(leading::Leading),
}

impl Window {
    fn open(machine: &Machine) -> Option<Self> {
        let (from, into) = (machine.problem.source(), machine.problem.target());
        if from.family() != Family::ContinuedFraction || into.family() != Family::ContinuedFraction
        {
            return None;
        }
        match from.field() {
            Field::Adic(_) => Some(Self::Low(low::Low::new(
                machine.state().rows(),
                *from.field().prime()?.ring(),
            ))),
            Field::Real => leading::Leading::new(machine.state().rows()).map(Self::Leading),
            Field::Complex => None,
        }
    }

    fn outlook(&self, machine: &Machine) -> Option<Outlook> {
        let mut heads = [None; 2];
        for side in Side::BOTH.into_iter().filter(|&side| machine.is_live(side)) {
            heads[side as usize] = Some(Small::of(machine.head(side)?)?);
        }
        match self {
            Self::Low(low) => low.outlook(machine, heads),
            Self::Leading(leading) => leading.outlook(machine, heads),
        }
    }

    fn make(&mut self, chosen: Move, term: Small) -> Option<()> {
        match (self, chosen) {
            (Self::Low(low), Move::Read(side)) => low.read(side, term),
            (Self::Low(low), _) => low.output(term),
            (Self::Leading(leading), Move::Read(side)) => leading.read(side, term),
            (Self::Leading(leading), _) => leading.output(term),
        }
    }
}

/// Makes many moves quickly. The machine's state is brought up to date when the runner is dropped.
#[derive(Debug)]
pub struct Runner<'m> {
    machine: &'m mut Machine,
    window: Option<Window>,
}

impl<'m> Runner<'m> {
    pub fn new(machine: &'m mut Machine) -> Self {
        Self {
            machine,
            window: None,
        }
    }

    /// What [`Machine::decide`] would say, without the reason.
    pub fn outlook(&mut self) -> Outlook {
        self.on_words().unwrap_or_else(|| {
            self.machine.catch_up();
            self.machine.decide().outlook()
        })
    }

    /// The outlook, if a window is sure of it.
    pub(super) fn on_words(&mut self) -> Option<Outlook> {
        let progress = self.machine.progress;
        if progress.is_constant || progress.is_closed || progress.settled > 0 {
            return None;
        }
        let waiting = self.machine.applied.counts.distance(progress.counts);
        let window = self.window.as_ref().filter(|_| waiting < LONGEST_BATCH);
        window
            .and_then(|window| window.outlook(self.machine))
            .or_else(|| {
                self.machine.catch_up();
                self.window = Window::open(self.machine);
                self.window.as_ref()?.outlook(self.machine)
            })
    }

    /// Makes a move, given what the outlook at this position says comes next.
    pub fn make(&mut self, chosen: Move, next: Next) -> Result<(), Refusal> {
        let term = match (chosen, &next) {
            (Move::Read(side), _) => self.machine.head(side).and_then(Small::of),
            (Move::Output, Next::Output(term)) => Small::of(term),
            _ => None,
        };
        self.machine.note(chosen, next)?;
        let has_ended = matches!(chosen, Move::Read(side) if !self.machine.is_live(side));
        let moved = self
            .window
            .as_mut()
            .zip(term)
            .and_then(|(window, term)| window.make(chosen, term));
        if has_ended || moved.is_none() {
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
        wanted: usize,
        patience: usize,
    ) -> Result<Status, ProblemError> {
        self.machine.status(outlook, wanted, patience)
    }

    /// The machine, with its state up to date.
    pub fn machine(&mut self) -> &Machine {
        self.machine.catch_up();
        self.machine
    }
}

impl Drop for Runner<'_> {
    fn drop(&mut self) {
        // Work that is unwinding drops its machine too.
        if !std::thread::panicking() {
            self.machine.catch_up();
        }
    }
}
