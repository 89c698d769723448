//! A network in the notation. Each machine is one statement, which plans as that machine again.

use num_traits::{One, Signed};

use super::has_plain_tapes;
use crate::machine::{Kind, Name, Network, Problem, Side};
use crate::number::Gauss;
use crate::text::{Math, formula};

/// Whether a network is one machine on x and y, given beside the formula. Format version 1 holds
/// just these.
pub fn is_plain(network: &Network) -> bool {
    let result = network.result().problem();
    network.has_one_machine()
        && network.defined_inputs().is_empty()
        && has_plain_tapes(Side::BOTH.map(|side| result.tape(side)))
}

/// `z = sqrt(19); u = x*y; u + z`.
pub fn plan_text(network: &Network) -> String {
    let inputs = network.defined_inputs().iter();
    let mut statements: Vec<String> = inputs
        .map(|input| format!("{} = {}", input.name, input.text))
        .collect();
    for machine in network.machines() {
        let formula = match machine.problem().kind() {
            Kind::Generalised(text) => text.to_string(),
            _ => machine_formula(machine.problem(), '*').in_full(),
        };
        statements.push(match machine.problem().name() {
            Name::RESULT => formula,
            name => format!("{name} = {formula}"),
        });
    }
    statements.join("; ")
}

/// What one machine computes from its tapes: `(2*u*z - 1)/(z + 3)`. `times` is the sign of a
/// product.
pub fn machine_formula(problem: &Problem, times: char) -> Math {
    let form = form_of(problem, times);
    if problem.is_square_root() {
        formula!("sqrt({form})", form)
    } else {
        form
    }
}

fn form_of(problem: &Problem, times: char) -> Math {
    let [x, y] = Side::BOTH.map(|side| problem.tape(side).filter(|_| !problem.is_feedback(side)));
    let monomials = [vec![x, y], vec![x], vec![y], vec![]]
        .map(|names| names.into_iter().flatten().collect::<Vec<Name>>());
    let [top, bottom] = problem.first_rows().each_ref().map(|row| {
        let summands = row.iter().zip(&monomials);
        Vec::from_iter(summands.filter(|(coefficient, _)| !coefficient.is_zero()))
    });
    let [above, below] = [&top, &bottom].map(|row| {
        Math::sum(
            row.iter()
                .map(|(factor, names)| summand(factor, names, times)),
        )
    });
    let quotient = match &bottom[..] {
        [(one, names)] if **one == Gauss::ONE && names.is_empty() => above,
        _ => {
            let is_atom = matches!(&bottom[..], [(c, names)]
                if c.is_real() && c.re.is_positive() && names.len() <= usize::from(c.re.is_one()));
            let above = above.bracketed_if(top.len() > 1);
            formula!(
                "{above}/{below}",
                above,
                below = below.bracketed_if(!is_atom)
            )
        }
    };
    // A tape that has cancelled is still under its head, so it is written with the factor 0.
    let is_used = |tape: &Name| {
        top.iter()
            .chain(&bottom)
            .any(|(_, names)| names.contains(tape))
    };
    let cancelled = [x, y].into_iter().flatten().filter(|tape| !is_used(tape));
    let zeros = cancelled.map(|tape| summand(&Gauss::ZERO, &[tape], times));
    Math::sum([quotient].into_iter().chain(zeros))
}

fn summand(coefficient: &Gauss, tapes: &[Name], times: char) -> Math {
    let mut factors: Vec<Math> = tapes.iter().map(|tape| formula!("{tape}", tape)).collect();
    let is_unit = coefficient.is_real() && coefficient.re.magnitude().is_one();
    if is_unit && !tapes.is_empty() {
        return Math::product(factors, times).negated_if(coefficient.re.is_negative());
    }
    factors.insert(0, coefficient.math().bracketed_if(!coefficient.is_real()));
    Math::product(factors, times)
}
