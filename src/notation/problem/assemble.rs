//! A plan and its inputs, made into a network.

use std::collections::BTreeMap;

use super::ProblemText;
use crate::machine::{
    DefinedInput, InnerTape, Input, Layout, Name, Network, PerSide, Problem, ProblemError, Rule,
    Side, exact_value,
};
use crate::notation::error::{At, NotationError, Parsed, Part, Wrong};
use crate::notation::input::{input_in_place, read_input};
use crate::notation::plan::{
    Divisor, InputOrigin, Plan, PlannedForm, PlannedInput, PlannedMachine,
};
use crate::system::System;
use crate::value::{Roots, ValueError};

/// All that a problem says besides its formula and its inputs.
pub(super) struct ProblemSetting {
    pub from: System,
    pub into: System,
    pub rule: Rule,
}

/// The network of a formula, which is the problem's own or a saved plan for it.
pub(super) fn assemble(
    problem: &ProblemText,
    formula: &str,
    setting: &ProblemSetting,
) -> Result<(Network, Plan), Wrong> {
    let mut roots = Roots::new(setting.from.field().clone());
    let given: Vec<Name> = Part::INPUTS
        .into_iter()
        .filter(|&(_, part)| problem.given(part).is_some())
        .map(|(name, _)| name)
        .collect();
    let plan = Plan::read(formula, &given, &mut roots).map_err(in_formula)?;
    let mut assembly = Assembly {
        problem,
        formula,
        setting,
        tapes: BTreeMap::new(),
    };
    assembly.read_given(&mut roots)?;
    for input in &plan.inputs {
        assembly.read_own(input, &mut roots)?;
    }
    let problems = assembly.problems(&plan)?;
    let defined = plan.inputs.iter().filter_map(|input| match &input.origin {
        InputOrigin::Defined(span) | InputOrigin::InPlace(span, _) if input.is_needed => {
            Some(DefinedInput {
                name: input.name,
                text: formula[span.clone()].into(),
            })
        }
        _ => None,
    });
    Ok((Network::new(problems, defined.collect()), plan))
}

fn in_formula(error: NotationError) -> Wrong {
    Wrong {
        part: Part::Expression,
        error,
    }
}

struct Assembly<'a> {
    problem: &'a ProblemText,
    formula: &'a str,
    setting: &'a ProblemSetting,
    /// Each reader gets a copy of its own.
    tapes: BTreeMap<Name, Input>,
}

impl Assembly<'_> {
    /// An input that the formula lacks is checked, and not used.
    fn read_given(&mut self, roots: &mut Roots) -> Result<(), Wrong> {
        for (name, part) in Part::INPUTS {
            let read = |text: &str| read_input(text, &self.setting.from, roots);
            if let Some(input) = self.problem.read_part(part, read)? {
                self.tapes.insert(name, input);
            }
        }
        Ok(())
    }

    fn read_own(&mut self, planned: &PlannedInput, roots: &mut Roots) -> Result<(), Wrong> {
        let name = planned.name;
        let from = &self.setting.from;
        let input = match (&planned.origin, Part::of_input(name)) {
            (InputOrigin::Given, Some(part)) if !self.tapes.contains_key(&name) => {
                let message =
                    format!("the expression has {name}, so give its value (-{name} VALUE)");
                return Err(self.problem.blame(part, message));
            }
            (InputOrigin::Given, _) => return Ok(()),
            (InputOrigin::Defined(span), _) => read_input(&self.formula[span.clone()], from, roots)
                .map_err(|error| error.moved_by(span.start)),
            (InputOrigin::InPlace(span, value), _) => {
                input_in_place(&self.formula[span.clone()], value, from).at(span)
            }
        };
        self.tapes.insert(name, input.map_err(in_formula)?);
        Ok(())
    }

    fn inputs_of(&self, form: &PlannedForm) -> PerSide<Option<Input>> {
        form.tapes.map(|tape| Some(self.tapes[&tape?].clone()))
    }

    /// The problems of the machines that are needed.
    fn problems(&mut self, plan: &Plan) -> Result<Vec<Problem>, Wrong> {
        // One machine takes 1/(1/x) for x, and so has a value at 0.
        let mut unchecked = if plan.is_plain() {
            Vec::new()
        } else {
            plan.divisors.iter().collect()
        };
        let mut problems = Vec::new();
        for machine in &plan.machines {
            // A divisor is checked as soon as its tapes are there, since it can say where it is.
            let is_ready = |divisor: &mut &Divisor| {
                let mut tapes = divisor.form.tapes.iter().flatten();
                tapes.all(|tape| self.tapes.contains_key(tape))
            };
            for divisor in unchecked.extract_if(.., is_ready) {
                self.check_divisor(divisor).map_err(in_formula)?;
            }
            let problem = self.problem_of(machine)?;
            let tape = InnerTape::new(problem.truth().cloned());
            self.tapes
                .insert(machine.name, Input::Inner(Box::new(tape)));
            if machine.is_needed {
                problems.push(problem);
            }
        }
        Ok(problems)
    }

    fn check_divisor(&self, Divisor { form, span }: &Divisor) -> Parsed<()> {
        let field = self.setting.from.field();
        let values = Side::BOTH.map(|side| Some(self.tapes[&form.tapes[side]?].value()));
        let [top, bottom] = form.rows.clone();
        // The inverse has no value just where the divisor is 0.
        match exact_value([bottom, top], values, field) {
            Err(_) => Err(ValueError::DivisionByZero).at(span),
            Ok(_) => Ok(()),
        }
    }

    fn problem_of(&self, machine: &PlannedMachine) -> Result<Problem, Wrong> {
        let ProblemSetting { from, into, rule } = self.setting;
        let PlannedForm { tapes, rows, den } = machine.form.clone();
        let layout = Layout {
            name: machine.name,
            tapes,
            rows,
            den,
        };
        let into = if machine.name == Name::RESULT {
            into
        } else {
            from
        };
        let inputs = self.inputs_of(&machine.form);
        Problem::new(layout, inputs, from.clone(), into.clone(), *rule).map_err(|cause| {
            let part = match cause {
                ProblemError::NoOutput(name) if machine.name != Name::RESULT => {
                    let message = format!(
                        "inner tapes are in the system of the inputs, and no machine can output a \
                         term of `{name}`: use `mr`, or a formula that one machine takes"
                    );
                    return self.problem.blame(Part::System, message);
                }
                ProblemError::NoOutput(_) if self.problem.given(Part::Into).is_none() => {
                    Part::System
                }
                ProblemError::Fields { .. } | ProblemError::NoOutput(_) => Part::Into,
                ProblemError::NoValuationRule(_) => Part::Rule,
                _ => {
                    return in_formula(NotationError::all(
                        cause.within(machine.name),
                        self.formula,
                    ));
                }
            };
            self.problem.blame(part, cause)
        })
    }
}
