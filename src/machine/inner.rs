//! An inner tape: an input that another machine of the network writes.

use crate::system::{Expansion, Term};

/// One reader's copy of an inner tape. An end mark follows the last term, since the writer may
/// learn that it has finished only after that term was read.
#[derive(Clone, Debug)]
pub struct InnerTape {
    /// Every term ever written. After seeking back, some lie ahead of the current position.
    pub(super) recorded: Vec<Term>,
    /// How many of the recorded terms are written at the current position.
    written: usize,
    pub(super) has_end_mark: bool,
    /// The direct expansion of the writer's exact value, if known. Used by proofs, and never read.
    pub(super) exact: Option<Expansion>,
}

impl InnerTape {
    pub fn new(exact: Option<Expansion>) -> Self {
        Self {
            recorded: Vec::new(),
            written: 0,
            has_end_mark: false,
            exact,
        }
    }

    /// Updates the tape to match the output of its writer.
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
}
