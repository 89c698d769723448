//! A problem as the texts that the user typed. Begin at [`ProblemText::read`].
//!
//! `assemble` builds the [`Network`] from a plan and its inputs, and `saved_plan` checks the plan
//! of a session file against its expression.

mod assemble;
mod saved_plan;

use std::sync::Arc;

use super::error::{Cause, NotationError, Parsed, Part, ProblemTextError};
use super::lexer::token::is_blank;
use super::plan::{PlannedMachine, plan_text};
use super::systems::{read_base, read_system};
use crate::machine::{Network, Rule};
use crate::system::{Base, System};
use assemble::{Settings, assemble, assemble_expression};
use saved_plan::are_equivalent;

/// A problem as it was typed. An empty text is one that was not given.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ProblemText([Arc<str>; Part::ALL.len()]);

impl ProblemText {
    pub const DEFAULT_SYSTEM: &'static str = "browkin1";

    pub fn get(&self, part: Part) -> &str {
        &self.0[part as usize]
    }

    pub fn set(&mut self, part: Part, text: impl Into<String>) {
        self.0[part as usize] = text.into().into();
    }

    pub fn with(mut self, part: Part, text: impl Into<String>) -> Self {
        self.set(part, text);
        self
    }

    pub(super) fn given(&self, part: Part) -> Option<&str> {
        Some(self.get(part)).filter(|text| !text.chars().all(is_blank))
    }

    /// Reads one part, if it was given.
    pub(super) fn read_part<T>(
        &self,
        part: Part,
        read: impl FnOnce(&str) -> Parsed<T>,
    ) -> Result<Option<T>, ProblemTextError> {
        self.given(part)
            .map(read)
            .transpose()
            .map_err(|error| error.in_part(part))
    }

    /// Returns an error that spans the whole of one part.
    pub fn error_in(&self, part: Part, message: impl Cause) -> ProblemTextError {
        NotationError::all(message, self.get(part)).in_part(part)
    }

    fn source_system(&self, base: Option<Base>) -> Result<System, ProblemTextError> {
        let name = self.given(Part::System).unwrap_or(Self::DEFAULT_SYSTEM);
        read_system(name, base.unwrap_or(Base::DEFAULT)).map_err(|error| {
            if read_system(name, Base::DEFAULT).is_ok() {
                self.error_in(Part::Base, error)
            } else {
                error.in_part(Part::System)
            }
        })
    }

    /// Returns the system of the inputs and the system of the output.
    pub fn systems(&self) -> Result<[System; 2], ProblemTextError> {
        let base = self.read_part(Part::Base, read_base)?;
        let from = self.source_system(base)?;
        let inherited = base.or(from.base()).unwrap_or(Base::DEFAULT);
        // If the output's system cannot take the inputs' base ±p/q, it falls back to p.
        let read_into = |text: &str| {
            read_system(text, inherited)
                .or_else(|error| read_system(text, Base::integer(inherited.p)).or(Err(error)))
        };
        let into = self
            .read_part(Part::Into, read_into)?
            .unwrap_or_else(|| from.clone());
        Ok([from, into])
    }

    fn settings(&self) -> Result<Settings, ProblemTextError> {
        let [from, into] = self.systems()?;
        let rule = self.read_part(Part::Rule, read_rule)?.unwrap_or_default();
        Ok(Settings { from, into, rule })
    }

    /// Builds the network, before its first move.
    pub fn read(&self) -> Result<Network, ProblemTextError> {
        let settings = self.settings()?;
        if self.given(Part::Expression).is_none() {
            return Err(self.error_in(Part::Expression, "give an expression, such as x/2"));
        }
        assemble_expression(self, &settings)
    }

    /// Builds the network of a saved `plan`, after checking that it computes the same as `planned`,
    /// the network that [`Self::read`] returns.
    pub fn read_plan(&self, plan: &str, planned: Network) -> Result<Network, String> {
        if plan == plan_text(&planned) {
            return Ok(planned);
        }
        let saved = self
            .settings()
            .and_then(|settings| assemble(self, plan, &settings));
        let (network, plan) = saved.map_err(|failure| failure.error.message)?;
        let is_unstated = |machine: &PlannedMachine| machine.is_needed && !machine.is_named;
        if plan.machines.iter().any(is_unstated) {
            return Err("each of its statements must fit one machine".into());
        }
        if !are_equivalent(&network, &planned) {
            return Err("it does not compute the expression: correct it, or leave it out".into());
        }
        Ok(network)
    }
}

pub fn read_rule(text: &str) -> Parsed<Rule> {
    let name = text.trim_matches(is_blank);
    let named = Rule::ALL
        .into_iter()
        .find(|rule| rule.name().eq_ignore_ascii_case(name));
    named.ok_or_else(|| NotationError::all("unknown rule: choose exact, valuation or region", text))
}
