//! Terms by formula: the bracket of `[2; (1, 2k, 1)]`, repeated for k = 1, 2, 3, …

use crate::notation::evaluate::Evaluator;
use crate::notation::tree::ListItem;
use crate::system::{System, Term, TermSource};
use crate::value::RootContext;

#[derive(Debug)]
pub(super) struct Rounds {
    /// The items of the bracket, each with its source text for error messages.
    pub items: Vec<(ListItem, String)>,
}

impl Rounds {
    /// Returns the value of k for the term at `index`.
    fn round(&self, index: usize) -> usize {
        index / self.items.len() + 1
    }
}

impl TermSource for Rounds {
    fn term(&self, index: usize, system: &System) -> Result<Term, String> {
        let (item, _) = &self.items[index % self.items.len()];
        let mut roots = RootContext::new(system.field().clone());
        let mut evaluator = Evaluator::new(&mut roots);
        evaluator.round = Some(self.round(index));
        let written = evaluator.written(item).map_err(|error| error.message)?;
        system.read(&written)
    }

    fn name(&self, index: usize) -> String {
        let (_, text) = &self.items[index % self.items.len()];
        format!("{text} at k = {}", self.round(index))
    }
}
