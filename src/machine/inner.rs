//! A tape that another machine writes.

use crate::system::{Expansion, Term};

/// One reader's view of an inner tape. After its last term it has an end mark, since the writer may
/// learn of the end only when that term has been read.
#[derive(Clone, Debug)]
pub struct InnerTape {
    /// Every term written so far, those ahead of a position that was gone back to included.
    recorded: Vec<Term>,
    /// How many of them the writer has written at this position.
    written: usize,
    has_end_mark: bool,
    /// The direct expansion of the writer's exact value, where that is known. It serves proofs, and
    /// no term of it is ever read.
    pub(super) truth: Option<Expansion>,
}

impl InnerTape {
    pub fn new(truth: Option<Expansion>) -> Self {
        Self {
            recorded: Vec::new(),
            written: 0,
            has_end_mark: false,
            truth,
        }
    }

    /// Brings the tape to what its writer has output.
    pub(super) fn follow(&mut self, output: &[Term], has_finished: bool) {
        if let Some(new) = output.get(self.recorded.len()..) {
            self.recorded.extend_from_slice(new);
        }
        self.written = output.len();
        self.has_end_mark = has_finished;
    }

    pub(super) fn written(&self) -> &[Term] {
        &self.recorded[..self.written]
    }

    pub(super) fn recorded(&self) -> &[Term] {
        &self.recorded
    }

    pub(super) fn has_end_mark(&self) -> bool {
        self.has_end_mark
    }
}
