//! The entries of the help and of the command palette.

use crossterm::event::KeyCode;

use super::picker::Findable;
use crate::tui::keys::{self, Binding, GROUPS, Scope, key_name};

/// An action that a key reaches in the current scopes.
#[derive(Clone, Debug)]
pub struct AvailableAction {
    pub heading: &'static str,
    pub binding: &'static Binding,
    /// The binding's keys that no narrower scope shadows. Never empty.
    keys: Vec<KeyCode>,
}

impl AvailableAction {
    /// Returns the actions that some key reaches in `scopes`, in the order of the key table.
    pub fn all_in(scopes: &[Scope]) -> Vec<Self> {
        let mut actions = Vec::new();
        for &(heading, bindings) in GROUPS {
            for binding in bindings {
                let mut keys = binding.keys.to_vec();
                keys.retain(|&key| keys::action(key.into(), scopes) == Some(binding.action));
                if scopes.contains(&binding.scope) && !keys.is_empty() {
                    actions.push(Self {
                        heading,
                        binding,
                        keys,
                    });
                }
            }
        }
        actions
    }

    pub fn key_names(&self) -> String {
        let names: Vec<String> = self.keys.iter().copied().map(key_name).collect();
        names.join(" ")
    }
}

impl Findable for AvailableAction {
    fn words(&self) -> [&str; 2] {
        [self.binding.hint, self.binding.help]
    }
}
