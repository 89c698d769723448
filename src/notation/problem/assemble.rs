//! Builds a network from a plan and its inputs.

use std::collections::BTreeMap;

use super::ProblemText;
use crate::machine::{
    DefinedInput, InnerTape, Input, Kind, Layout, Name, Network, Problem, ProblemError, Rule, Side,
    exact_value,
};
use crate::notation::error::{At, NotationError, Parsed, Part, ProblemTextError};
use crate::notation::evaluate::{Evaluator, Scope};
use crate::notation::input::{inline_input, needs_machines, pairs, read_input};
use crate::notation::plan::{
    Divisor, InputOrigin, Output, Plan, PlannedForm, PlannedInput, PlannedMachine,
};
use crate::number::Field;
use crate::system::System;
use crate::value::{RootContext, ValueError};

/// The systems and the rule of a problem.
pub(super) struct Settings {
    pub from: System,
    pub into: System,
    pub rule: Rule,
}

/// Builds the network of the problem's expression. An input that only machines can compute, such
/// as `-x "K(k, k)"`, is first made a definition in front of it.
pub(super) fn assemble_expression(
    problem: &ProblemText,
    settings: &Settings,
) -> Result<Network, ProblemTextError> {
    let mut formula = String::new();
    let mut starts = Vec::new();
    for (name, part) in Part::INPUTS {
        if needs_machines(problem.get(part)) {
            formula += &format!("{name} = ");
            starts.push((formula.len(), part));
            formula += &format!("{}; ", problem.get(part));
        }
    }
    starts.push((formula.len(), Part::Expression));
    formula += problem.get(Part::Expression);
    let in_own_part = |failure: ProblemTextError| {
        let span = &failure.error.span;
        let found = starts.iter().rfind(|&&(start, _)| start <= span.start);
        match found.filter(|&&(start, part)| span.end <= start + problem.get(part).len()) {
            _ if failure.part != Part::Expression => failure,
            Some(&(start, part)) => {
                NotationError::new(failure.error.clone(), span.start - start..span.end - start)
                    .in_part(part)
            }
            None => problem.error_in(Part::Expression, failure.error),
        }
    };
    Ok(assemble(problem, &formula, settings)
        .map_err(in_own_part)?
        .0)
}

/// Builds the network of `formula`, which is the problem's expression or a saved plan for it.
pub(super) fn assemble(
    problem: &ProblemText,
    formula: &str,
    settings: &Settings,
) -> Result<(Network, Plan), ProblemTextError> {
    let mut roots = RootContext::new(settings.from.field().clone());
    let given: Vec<Name> = Part::INPUTS
        .into_iter()
        .filter(|&(_, part)| {
            problem
                .given(part)
                .is_some_and(|text| !needs_machines(text))
        })
        .map(|(name, _)| name)
        .collect();
    let output = if settings.from == settings.into {
        Output::SameSystem
    } else {
        Output::OtherSystem
    };
    let plan = Plan::read(formula, &given, output, &mut roots).map_err(in_formula)?;
    let mut assembler = Assembler {
        problem,
        formula,
        settings,
        roots,
        tapes: BTreeMap::new(),
    };
    assembler.read_given(&given)?;
    let problems = assembler.problems(&plan)?;
    let defined = plan
        .inputs
        .iter()
        .filter(|input| input.is_needed)
        .filter_map(|input| {
            let span = match &input.origin {
                InputOrigin::Defined(span) | InputOrigin::Inline(span, _) => span,
                InputOrigin::Computed(expr) => &expr.span,
                InputOrigin::Given | InputOrigin::Pairs(..) => return None,
            };
            Some(DefinedInput {
                name: input.name,
                text: formula[span.clone()].into(),
                is_computed: matches!(input.origin, InputOrigin::Computed(_)),
            })
        });
    Ok((Network::new(problems, defined.collect()), plan))
}

fn in_formula(error: NotationError) -> ProblemTextError {
    error.in_part(Part::Expression)
}

struct Assembler<'a> {
    problem: &'a ProblemText,
    formula: &'a str,
    settings: &'a Settings,
    roots: RootContext,
    /// The tapes so far. Each machine that reads a tape gets its own clone.
    tapes: BTreeMap<Name, Input>,
}

impl Assembler<'_> {
    /// Reads x, y and z. An input that the formula does not use is still validated.
    fn read_given(&mut self, given: &[Name]) -> Result<(), ProblemTextError> {
        for (name, part) in Part::INPUTS
            .into_iter()
            .filter(|(name, _)| given.contains(name))
        {
            let read = |text: &str| read_input(text, &self.settings.from, &mut self.roots);
            if let Some(input) = self.problem.read_part(part, read)? {
                self.tapes.insert(name, input);
            }
        }
        Ok(())
    }

    fn read_planned(&mut self, planned: &PlannedInput) -> Result<(), ProblemTextError> {
        let roots = &mut self.roots;
        let name = planned.name;
        let from = &self.settings.from;
        let input = match (&planned.origin, Part::of_input(name)) {
            (InputOrigin::Given, Some(part)) if !self.tapes.contains_key(&name) => {
                let message =
                    format!("the expression has {name}, so give its value (-{name} VALUE)");
                return Err(self.problem.error_in(part, message));
            }
            (InputOrigin::Given, _) => return Ok(()),
            (InputOrigin::Defined(span), _) => read_input(&self.formula[span.clone()], from, roots)
                .map_err(|error| error.shifted_by(span.start)),
            (InputOrigin::Inline(span, value), _) => {
                inline_input(&self.formula[span.clone()], value, from).at(span)
            }
            (InputOrigin::Pairs(span, _), _) if *from.field() != Field::Real => {
                Err(ProblemError::NoGeneralised).at(span)
            }
            (InputOrigin::Pairs(span, parts), _) => {
                pairs(parts, &self.formula[span.clone()], roots).at(span)
            }
            (InputOrigin::Computed(expr), _) => {
                let mut evaluator = Evaluator::new(roots);
                evaluator.scope = Some(Scope {
                    text: self.formula,
                    system: from,
                    tapes: &self.tapes,
                });
                let text = &self.formula[expr.span.clone()];
                evaluator
                    .value(expr)
                    .and_then(|value| inline_input(text, &value, from).at(&expr.span))
            }
        };
        self.tapes.insert(name, input.map_err(in_formula)?);
        Ok(())
    }

    fn can_read(&self, input: &PlannedInput) -> bool {
        match &input.origin {
            InputOrigin::Computed(expr) => expr
                .names()
                .iter()
                .all(|name| self.tapes.contains_key(name)),
            _ => true,
        }
    }

    /// Returns the problem of each machine that the result depends on.
    fn problems(&mut self, plan: &Plan) -> Result<Vec<Problem>, ProblemTextError> {
        // A plain problem skips the check: it simplifies 1/(1/x) to x, which has a value at 0.
        let mut unchecked = if plan.is_plain() {
            Vec::new()
        } else {
            plan.divisors.iter().collect()
        };
        let mut unread: Vec<&PlannedInput> = plan.inputs.iter().collect();
        let mut problems = Vec::new();
        for machine in &plan.machines {
            // An input that is computed from other tapes waits for them.
            while let Some(index) = unread.iter().position(|input| self.can_read(input)) {
                self.read_planned(unread.remove(index))?;
            }
            // Check each divisor as soon as its tapes exist: unlike a machine's error, it has a
            // span.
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
        let field = self.settings.from.field();
        let values = Side::BOTH.map(|side| Some(self.tapes[&form.tapes[side]?].value()));
        let [top, bottom] = form.rows.clone();
        // The reciprocal fails to have a value exactly when the divisor is 0.
        match exact_value([bottom, top], values, field) {
            Err(_) => Err(ValueError::DivisionByZero).at(span),
            Ok(_) => Ok(()),
        }
    }

    fn problem_of(&mut self, machine: &PlannedMachine) -> Result<Problem, ProblemTextError> {
        let Settings { from, into, rule } = self.settings;
        let PlannedForm { tapes, rows, den } = machine.form.clone();
        let layout = Layout {
            name: machine.name,
            kind: machine.kind.clone(),
            tapes,
            rows,
            den,
        };
        let into = if machine.name == Name::RESULT {
            into
        } else {
            from
        };
        let inputs = tapes.map(|tape| Some(self.tapes[&tape?].clone()));
        let from = match machine.kind {
            Kind::Generalised(_) => System::generalised(),
            _ => from.clone(),
        };
        Problem::new(layout, inputs, [from, into.clone()], *rule, &mut self.roots).map_err(|cause| {
            let part = match cause {
                ProblemError::NoOutput(name) if machine.name != Name::RESULT => {
                    let message = format!(
                        "inner tapes are in the system of the inputs, and no machine can output a \
                         term of `{name}`: use `mr`, or a formula that one machine takes"
                    );
                    return self.problem.error_in(Part::System, message);
                }
                ProblemError::NoOutput(_) if self.problem.given(Part::Into).is_none() => {
                    Part::System
                }
                ProblemError::Fields { .. } | ProblemError::NoOutput(_) => Part::Into,
                ProblemError::NoValuationRule(_) | ProblemError::NoValuationRoot => Part::Rule,
                _ => {
                    return in_formula(NotationError::all(
                        cause.within(machine.name),
                        self.formula,
                    ));
                }
            };
            self.problem.error_in(part, cause)
        })
    }
}
