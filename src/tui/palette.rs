//! The keys that work in one place, and finding one of them by its name.

use crossterm::event::KeyCode;

use super::finder::{Finder, shifted};
use super::keys::{self, Action, Binding, Direction, GROUPS, Scope, key_name};

/// An action that can be taken here.
#[derive(Clone, Debug)]
pub struct Offer {
    pub heading: &'static str,
    pub binding: &'static Binding,
    /// Those of its keys that mean nothing else here. There is at least one.
    keys: Vec<KeyCode>,
}

impl Offer {
    /// The actions that a key leads to in `scopes`, in the order of the table.
    pub fn all_in(scopes: &[Scope]) -> Vec<Self> {
        let mut offers = Vec::new();
        for group in GROUPS {
            for binding in group.bindings {
                let mut keys = binding.keys.to_vec();
                keys.retain(|&key| keys::action(key.into(), scopes) == Some(binding.action));
                if scopes.contains(&binding.scope) && !keys.is_empty() {
                    offers.push(Self {
                        heading: group.heading,
                        binding,
                        keys,
                    });
                }
            }
        }
        offers
    }

    pub fn key_names(&self) -> String {
        let names: Vec<String> = self.keys.iter().copied().map(key_name).collect();
        names.join(" ")
    }
}

#[derive(Debug)]
pub struct Palette {
    offers: Vec<Offer>,
    pub finder: Finder,
    /// A place among the offers that match.
    pub cursor: usize,
}

impl Palette {
    pub fn new(mut offers: Vec<Offer>) -> Self {
        offers.retain(|offer| offer.binding.action != Action::Palette);
        Self {
            offers,
            finder: Finder::default(),
            cursor: 0,
        }
    }

    pub fn shown(&self) -> Vec<&Offer> {
        let words = |offer: &Offer| [offer.binding.hint, offer.binding.help];
        let places = self.finder.matches(self.offers.iter().map(words));
        places.into_iter().map(|at| &self.offers[at]).collect()
    }

    pub fn shift(&mut self, direction: Direction) {
        self.cursor = shifted(self.cursor, direction.signed(1), self.shown().len());
    }

    pub fn selected(&self) -> Option<Action> {
        Some(self.shown().get(self.cursor)?.binding.action)
    }
}
