//! A problem as text, and reading it.

mod assemble;
mod saved_plan;

use std::sync::Arc;

use super::error::{Cause, NotationError, Parsed, Part, Wrong};
use super::lexer::token::is_blank;
use super::plan::{PlannedMachine, plan_text};
use super::systems::{read_base, read_system};
use crate::machine::{Network, Rule};
use crate::system::{Base, System};
use assemble::{ProblemSetting, assemble};
use saved_plan::are_alike;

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
        let text = self.get(part);
        if text.chars().all(is_blank) {
            None
        } else {
            Some(text)
        }
    }

    /// Reads one part, if it was given.
    pub(super) fn read_part<T>(
        &self,
        part: Part,
        read: impl FnOnce(&str) -> Parsed<T>,
    ) -> Result<Option<T>, Wrong> {
        self.given(part)
            .map(read)
            .transpose()
            .map_err(|error| Wrong { part, error })
    }

    pub(super) fn blame(&self, part: Part, message: impl Cause) -> Wrong {
        Wrong {
            part,
            error: NotationError::all(message, self.get(part)),
        }
    }

    fn source_system(&self, base: Option<Base>) -> Result<System, Wrong> {
        let name = self.given(Part::System).unwrap_or(Self::DEFAULT_SYSTEM);
        read_system(name, base.unwrap_or(Base::DEFAULT)).map_err(|error| {
            if read_system(name, Base::DEFAULT).is_ok() {
                self.blame(Part::Base, error)
            } else {
                Wrong {
                    part: Part::System,
                    error,
                }
            }
        })
    }

    /// The system of the inputs, and that of the output.
    pub fn systems(&self) -> Result<[System; 2], Wrong> {
        let base = self.read_part(Part::Base, read_base)?;
        let from = self.source_system(base)?;
        let inherited = base.or(from.base()).unwrap_or(Base::DEFAULT);
        // A system that cannot take the base ±p/q of the input takes its p.
        let read_into = |text: &str| {
            read_system(text, inherited)
                .or_else(|error| read_system(text, Base::integer(inherited.p)).or(Err(error)))
        };
        let into = self
            .read_part(Part::Into, read_into)?
            .unwrap_or_else(|| from.clone());
        Ok([from, into])
    }

    fn setting(&self) -> Result<ProblemSetting, Wrong> {
        let [from, into] = self.systems()?;
        let rule = self.read_part(Part::Rule, read_rule)?.unwrap_or_default();
        Ok(ProblemSetting { from, into, rule })
    }

    /// The network before its first move.
    pub fn read(&self) -> Result<Network, Wrong> {
        let setting = self.setting()?;
        let Some(formula) = self.given(Part::Expression) else {
            return Err(self.blame(Part::Expression, "give an expression, such as x/2"));
        };
        Ok(assemble(self, formula, &setting)?.0)
    }

    /// The network of a saved plan, in the place of `planned`, which this problem is read as today.
    pub fn read_plan(&self, plan: &str, planned: Network) -> Result<Network, String> {
        if plan == plan_text(&planned) {
            return Ok(planned);
        }
        let saved = self
            .setting()
            .and_then(|setting| assemble(self, plan, &setting));
        let (network, plan) = saved.map_err(|wrong| wrong.error.message)?;
        let is_unstated = |machine: &PlannedMachine| machine.is_needed && !machine.is_named;
        if plan.machines.iter().any(is_unstated) {
            return Err("each of its statements must fit one machine".into());
        }
        if !are_alike(&network, &planned) {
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
    named.ok_or_else(|| NotationError::all("unknown rule: choose exact or valuation", text))
}
