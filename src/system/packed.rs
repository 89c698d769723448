//! Compact storage for a long list of terms.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::hash::Hash;

use super::{MOST_TERMS, Term};
use crate::job::check_cancelled;

/// A list of interned terms: each distinct term is stored once, since most are repeats.
#[derive(Debug, Default)]
pub struct PackedTerms {
    distinct: Vec<Term>,
    /// For each term of the list, its index in `distinct`.
    order: Vec<u32>,
}

impl PackedTerms {
    /// Builds the list from tokens. Calls `parse` once for each distinct token, with the index of
    /// its first occurrence.
    pub fn read<Token: Copy + Eq + Hash, E>(
        tokens: impl Iterator<Item = Token>,
        mut parse: impl FnMut(usize, Token) -> Result<Term, E>,
    ) -> Result<Self, E> {
        let mut packed = Self::default();
        let mut slots = HashMap::new();
        for (index, token) in tokens.enumerate() {
            check_cancelled();
            let slot = match slots.entry(token) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(new) => {
                    let slot = u32::try_from(packed.distinct.len());
                    packed.distinct.push(parse(index, token)?);
                    *new.insert(slot.expect("a text is too short for 2^32 different terms"))
                }
            };
            packed.order.push(slot);
        }
        Ok(packed)
    }

    /// Appends `count` copies of a term, as far as the limit on terms allows.
    pub(super) fn push_run(&mut self, term: Term, count: usize) {
        let length = self.order.len().saturating_add(count).min(MOST_TERMS);
        if length > self.order.len() {
            self.order.resize(length, self.distinct.len() as u32);
            self.distinct.push(term);
        }
    }

    pub fn starting_at(&self, first: usize) -> impl ExactSizeIterator<Item = &Term> {
        let slots = self.order[first.min(self.order.len())..].iter();
        slots.map(|&slot| &self.distinct[slot as usize])
    }
}
