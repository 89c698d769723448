//! A problem as text, and reading it.

use super::lexer::{Token, is_blank};
use super::lists::List;
use super::parser::Parser;
use super::{NotationError, Part, Word, Wrong, read_base, read_system};
use crate::machine::{Input, Problem, ProblemError, Rule, Side};
use crate::number::{Fraction, Limit, Roots, Value};
use crate::system::{Base, Expansion, ListError, SYSTEMS, System, Term, TermList};

/// A problem as it was typed. An empty text is one that was not given.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ProblemText([String; 7]);

impl ProblemText {
    pub const DEFAULT_SYSTEM: &'static str = "browkin1";

    pub fn get(&self, part: Part) -> &str {
        &self.0[part as usize]
    }

    pub fn set(&mut self, part: Part, text: impl Into<String>) {
        self.0[part as usize] = text.into();
    }

    pub fn with(mut self, part: Part, text: impl Into<String>) -> Self {
        self.set(part, text);
        self
    }

    /// Reads one part, if it was given.
    fn part<T>(
        &self,
        part: Part,
        read: impl FnOnce(&str) -> Result<T, NotationError>,
    ) -> Result<Option<T>, Wrong> {
        let given = Some(self.get(part)).filter(|text| !text.chars().all(is_blank));
        given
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

    /// The system of the inputs, and that of the output.
    pub fn systems(&self) -> Result<[System; 2], Wrong> {
        let base = self.part(Part::Base, read_base)?;
        let named = Some(self.get(Part::System)).filter(|text| !text.chars().all(is_blank));
        let from = read_system(
            named.unwrap_or(Self::DEFAULT_SYSTEM),
            base.unwrap_or(Base::DEFAULT),
        )
        .map_err(|error| {
            let is_base_at_fault = base.is_some()
                && read_system(named.unwrap_or(Self::DEFAULT_SYSTEM), Base::DEFAULT).is_ok();
            if is_base_at_fault {
                self.blame(Part::Base, error)
            } else {
                Wrong {
                    part: Part::System,
                    error,
                }
            }
        })?;
        let inherited = base.or(from.base()).unwrap_or(Base::DEFAULT);
        // A system that cannot take the base ±p/q of the input takes its p.
        let into = self.part(Part::Into, |text| {
            read_system(text, inherited)
                .or_else(|error| read_system(text, Base::integer(inherited.p)).map_err(|_| error))
        })?;
        Ok([from.clone(), into.unwrap_or(from)])
    }

    pub fn read(&self) -> Result<Problem, Wrong> {
        let [from, into] = self.systems()?;
        let rule = self.part(Part::Rule, read_rule)?.unwrap_or_default();
        let mut roots = Roots::new(from.field().clone());
        let expression = self.part(Part::Expression, |text| {
            Parser::new(text, &mut roots)?.whole(Parser::expression)
        })?;
        let expression = expression
            .ok_or_else(|| self.blame(Part::Expression, "give an expression, such as x/2"))?;
        let mut inputs = [None, None];
        for (side, part) in Side::BOTH.into_iter().zip([Part::X, Part::Y]) {
            let input = self.part(part, |text| read_input(text, &from, &mut roots))?;
            if expression.uses[side as usize] {
                let missing = || {
                    self.blame(
                        part,
                        format!("the expression has {side}, so give its value (-{side} VALUE)"),
                    )
                };
                inputs[side as usize] = Some(input.ok_or_else(missing)?);
            }
        }
        Problem::new((expression.rows, expression.den), inputs, from, into, rule).map_err(|cause| {
            let part = match cause {
                ProblemError::Fields { .. } => Part::Into,
                ProblemError::NoValuationRule(_) => Part::Rule,
                ProblemError::DivisionByZero | ProblemError::NotIntegral(_) => Part::Expression,
            };
            self.blame(part, cause)
        })
    }
}

pub fn read_rule(text: &str) -> Result<Rule, NotationError> {
    let named = Rule::ALL.into_iter().find(|rule| {
        rule.name()
            .eq_ignore_ascii_case(text.trim_matches(is_blank))
    });
    named.ok_or_else(|| NotationError::all("unknown rule: choose exact or valuation", text))
}

/// Reads one term of a system, without asking where it may stand.
pub fn read_term(text: &str, system: &System) -> Result<Term, NotationError> {
    let written =
        Parser::new(text, &mut Roots::new(system.field().clone()))?.whole(Parser::written)?;
    system
        .read(&written)
        .map_err(|cause| NotationError::all(cause, text))
}

/// Reads an exact value, a list of terms, or a word of digits.
pub fn read_input(text: &str, system: &System, roots: &mut Roots) -> Result<Input, NotationError> {
    let expanded = |value: Value| {
        let expansion = Expansion::new(value, system.clone())
            .map_err(|cause| NotationError::all(cause, text))?;
        Ok(Input::Value(Box::new(expansion)))
    };
    if system.digits().is_some() && Word::within(text).is_some() {
        return expanded((&Word::evaluate(text, system)?).into());
    }
    let mut parser = Parser::new(text, roots)?;
    if *parser.peek() != Token::OpenList {
        return expanded(parser.whole(Parser::value)?);
    }
    let list = parser.whole(Parser::list)?;
    match term_list(&list, text, system, roots) {
        Ok(terms) => Ok(Input::List(Box::new(terms))),
        Err(error) => Err(NotationError::new(
            error.message + &other_homes(&list, text, system),
            error.span,
        )),
    }
}

/// The end of a sentence that names systems which do take a list. Only a short list of small rationals is tried.
fn other_homes(list: &List, text: &str, system: &System) -> String {
    let is_small = |number: &Fraction| number.bits() <= 64 && number.rational().is_some();
    if list.items.len() > 100 || !list.items.iter().all(|(item, _)| is_small(&item.number)) {
        return String::new();
    }
    let others = SYSTEMS
        .iter()
        .filter_map(|entry| entry.over(system.base().unwrap_or(Base::DEFAULT)).ok());
    let homes = others.filter(|other| {
        term_list(list, text, other, &mut Roots::new(other.field().clone())).is_ok()
    });
    let names: Vec<String> = homes
        .take(3)
        .map(|home| format!("`{}`", home.name()))
        .collect();
    if names.is_empty() {
        String::new()
    } else {
        format!("; this list is possible under {}", names.join(" or "))
    }
}

fn term_list(
    list: &List,
    text: &str,
    system: &System,
    roots: &mut Roots,
) -> Result<TermList, NotationError> {
    let place = |index: usize| {
        list.items[list
            .tail
            .period()
            .map_or(index, |period| period.first_like(index))]
        .1
        .clone()
    };
    let (mut terms, mut bits) = (Vec::new(), 0);
    for (index, (written, span)) in list.items.iter().enumerate() {
        let term = system.read(written).map_err(|cause| {
            let illegal = ListError::Illegal {
                system: system.name().into(),
                index,
                term: text[span.clone()].into(),
                cause,
            };
            NotationError::new(illegal, span.clone())
        })?;
        bits += system.step(&term).matrix.bits();
        if bits > Limit::NUMBER_BITS {
            return Err(NotationError::new(
                format!("the value of this list is {}", Limit::Bits),
                span.clone(),
            ));
        }
        terms.push(term);
    }
    TermList::new(system.clone(), terms, list.tail, roots).map_err(|cause| match &cause {
        ListError::Illegal { index, .. } => NotationError::new(&cause, place(*index)),
        ListError::Root(_) => NotationError::all(cause, text),
    })
}
