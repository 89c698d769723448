//! The fast path: the same moves as the plain rules make, decided on machine words.
//!
//! A decision needs only the low p-adic digits, or the leading bits, of the entries. A window holds
//! those and is moved along with the tapes while the long entries wait. When it is no longer sure
//! of a decision, all the waiting moves are applied to the entries at once and a new window is
//! opened, as in Lehmer's gcd. If even that one is not sure, the plain rule decides.

mod bounds;
mod leading;
mod low;

use super::{Machine, Move, Next, Outlook, ProblemError, Progress, Refusal, Side, Stall, Status};
use crate::number::Field;
use crate::system::{Small, Term, WordStep};
use leading::Leading;
use low::Low;

/// At most this many moves wait, so that their product stays short even where a window would last
/// for ever.
const LONGEST_BATCH: usize = 512;

/// The head of x and the head of y, for those that are live.
type Heads = [Option<Small>; 2];

/// A move as a window follows it.
#[derive(Clone, Copy, Debug)]
enum Shift {
    Read(Side, WordStep),
    Output(WordStep),
}

impl Shift {
    /// `None` if words do not hold the move.
    fn of(machine: &Machine, chosen: Move, next: &Next) -> Option<Self> {
        match (chosen, next) {
            (Move::Read(side), _) => {
                let head = machine.head(side)?.small()?;
                Some(Self::Read(side, machine.problem.source().word_step(head)?))
            }
            (Move::Output, Next::Output(term)) => Some(Self::Output(
                machine.problem.target().word_step(term.small()?)?,
            )),
            _ => None,
        }
    }
}

/// Part of a state. Each method answers `None` as soon as the part does not suffice.
#[derive(Clone, Debug)]
enum Window {
    Low(Low),
    Leading(Leading),
}

impl Window {
    fn open(machine: &Machine) -> Option<Self> {
        match machine.problem.source().field() {
            Field::Adic(_) => Low::open(machine).map(Self::Low),
            Field::Real => Leading::open(machine).map(Self::Leading),
            Field::Complex => None,
        }
    }

    fn outlook(&self, machine: &Machine) -> Option<Outlook> {
        let mut heads: Heads = [None; 2];
        for (side, head) in Side::BOTH.into_iter().zip(&mut heads) {
            if machine.is_live(side) {
                *head = Some(machine.head(side)?.small()?);
            }
        }
        match self {
            Self::Low(low) => low.outlook(machine, heads),
            Self::Leading(leading) => leading.outlook(machine, heads),
        }
    }

    fn follow(&mut self, shift: Shift) -> Option<()> {
        match (self, shift) {
            (Self::Low(low), Shift::Read(side, step)) => low.read(side, step),
            (Self::Low(low), Shift::Output(step)) => low.output(step),
            (Self::Leading(leading), Shift::Read(side, step)) => leading.read(side, step)?,
            (Self::Leading(leading), Shift::Output(step)) => leading.output(step)?,
        }
        Some(())
    }
}

/// Makes many moves quickly. The machine's state is brought up to date when the runner is dropped.
#[derive(Debug)]
pub(super) struct Runner<'m> {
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
        // Waiting for another machine costs neither the window nor the moves that it holds back.
        if let Some(side) = self.machine.lacking() {
            return self.machine.without_head(side).outlook();
        }
        self.on_words().unwrap_or_else(|| {
            self.machine.catch_up();
            self.machine.decide().outlook()
        })
    }

    /// The outlook, if the window is sure of it, or else a fresh one is.
    pub(super) fn on_words(&mut self) -> Option<Outlook> {
        let progress = self.machine.progress;
        if progress.is_constant || progress.is_closed || progress.settled > 0 {
            return None;
        }
        if self.machine.applied.counts.distance(progress.counts) < LONGEST_BATCH
            && let Some(window) = &self.window
            && let Some(outlook) = window.outlook(self.machine)
        {
            return Some(outlook);
        }
        self.machine.catch_up();
        self.window = Window::open(self.machine);
        self.window.as_ref()?.outlook(self.machine)
    }

    /// Makes a move, given what the outlook at this position says comes next.
    pub fn make(&mut self, chosen: Move, next: Next) -> Result<(), Refusal> {
        let shift = match self.window {
            Some(_) => Shift::of(self.machine, chosen, &next),
            None => None,
        };
        self.machine.note(chosen, next)?;
        // A last term is put for its variable, which is not what its step does.
        let has_ended = matches!(chosen, Move::Read(side) if !self.machine.is_live(side));
        let has_followed = match (&mut self.window, shift) {
            (Some(window), Some(shift)) if !has_ended => window.follow(shift).is_some(),
            _ => false,
        };
        if !has_followed {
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

    /// The machine, for questions that do not look at its state.
    pub fn lagging(&self) -> &Machine {
        self.machine
    }

    /// Brings an inner tape to what its writer has output.
    pub fn follow_writer(&mut self, side: Side, writer: &mut Runner) {
        if writer.machine.progress.is_constant {
            writer.machine.catch_up();
        }
        self.machine.follow_writer(side, writer.machine);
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
