//! A long run of terms in little memory.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::hash::Hash;

use super::Term;
use crate::job::leave_if_abandoned;

/// Terms, of which each different one is held once. In a long expansion most are repeats.
#[derive(Debug, Default)]
pub struct PackedTerms {
    different: Vec<Term>,
    /// For each term, its place among the different ones.
    order: Vec<u32>,
}

impl PackedTerms {
    /// The terms that `read` makes of the spellings. It is asked once for each different spelling,
    /// with the index of its first use.
    pub fn read<Spelling: Copy + Eq + Hash, Fault>(
        spellings: impl Iterator<Item = Spelling>,
        mut read: impl FnMut(usize, Spelling) -> Result<Term, Fault>,
    ) -> Result<Self, Fault> {
        let mut packed = Self::default();
        let mut places = HashMap::new();
        for (index, spelling) in spellings.enumerate() {
            leave_if_abandoned();
            let place = match places.entry(spelling) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(new) => {
                    let place = u32::try_from(packed.different.len());
                    packed.different.push(read(index, spelling)?);
                    *new.insert(place.expect("a text is too short for 2^32 different terms"))
                }
            };
            packed.order.push(place);
        }
        Ok(packed)
    }

    /// The terms from the one at `first` on.
    pub fn starting_at(&self, first: usize) -> impl ExactSizeIterator<Item = &Term> {
        let places = self.order[first.min(self.order.len())..].iter();
        places.map(|&place| &self.different[place as usize])
    }
}
