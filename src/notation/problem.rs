//! A problem as text, and reading it.

use std::sync::Arc;

use super::error::{NotationError, Parsed, Part, Wrong};
use super::expression::Expression;
use super::input::read_input;
use super::systems::{read_base, read_system};
use super::token::is_blank;
use crate::machine::{Input, Problem, ProblemError, Rule, Side};
use crate::number::Roots;
use crate::system::{Base, System};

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

    fn given(&self, part: Part) -> Option<&str> {
        let text = self.get(part);
        if text.chars().all(is_blank) {
            None
        } else {
            Some(text)
        }
    }

    /// Reads one part, if it was given.
    fn read_part<T>(
        &self,
        part: Part,
        read: impl FnOnce(&str) -> Parsed<T>,
    ) -> Result<Option<T>, Wrong> {
        self.given(part)
            .map(read)
            .transpose()
            .map_err(|error| Wrong { part, error })
    }

    fn blame(&self, part: Part, message: impl ToString) -> Wrong {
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

    /// An input that the expression lacks is checked, and not used.
    fn input(
        &self,
        side: Side,
        expression: &Expression,
        system: &System,
        roots: &mut Roots,
    ) -> Result<Option<Input>, Wrong> {
        let part = Part::input(side);
        match self.read_part(part, |text| read_input(text, system, roots))? {
            _ if !expression.inputs.contains(&side) => Ok(None),
            Some(input) => Ok(Some(input)),
            None => Err(self.blame(
                part,
                format!("the expression has {side}, so give its value (-{side} VALUE)"),
            )),
        }
    }

    pub fn read(&self) -> Result<Problem, Wrong> {
        let [from, into] = self.systems()?;
        let rule = self.read_part(Part::Rule, read_rule)?.unwrap_or_default();
        let mut roots = Roots::new(from.field().clone());
        let Some(expression) =
            self.read_part(Part::Expression, |text| Expression::read(text, &mut roots))?
        else {
            return Err(self.blame(Part::Expression, "give an expression, such as x/2"));
        };
        let x = self.input(Side::X, &expression, &from, &mut roots)?;
        let y = self.input(Side::Y, &expression, &from, &mut roots)?;
        Problem::new((expression.rows, expression.den), [x, y], from, into, rule).map_err(|cause| {
            let part = match cause {
                ProblemError::Fields { .. } => Part::Into,
                ProblemError::NoValuationRule(_) => Part::Rule,
                ProblemError::Illegal(side, _) => Part::input(side),
                ProblemError::DivisionByZero | ProblemError::NotIntegral(_) => Part::Expression,
            };
            self.blame(part, cause)
        })
    }
}

pub fn read_rule(text: &str) -> Parsed<Rule> {
    let name = text.trim_matches(is_blank);
    let named = Rule::ALL
        .into_iter()
        .find(|rule| rule.name().eq_ignore_ascii_case(name));
    named.ok_or_else(|| NotationError::all("unknown rule: choose exact or valuation", text))
}
