//! The keys that work in one place, and finding one of them by its name.

use crossterm::event::KeyCode;

use super::picker::Findable;
use crate::tui::keys::{self, Binding, GROUPS, Scope, key_name};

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
        for &(heading, bindings) in GROUPS {
            for binding in bindings {
                let mut keys = binding.keys.to_vec();
                keys.retain(|&key| keys::action(key.into(), scopes) == Some(binding.action));
                if scopes.contains(&binding.scope) && !keys.is_empty() {
                    offers.push(Self {
                        heading,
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

impl Findable for Offer {
    fn words(&self) -> [&str; 2] {
        [self.binding.hint, self.binding.help]
    }
}
