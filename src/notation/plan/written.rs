//! A network in the notation. Each machine is one statement, which plans as that machine again.

use num_bigint::{BigInt, Sign};
use num_traits::{One, Signed};

use super::has_plain_tapes;
use crate::machine::{Name, Network, Problem, Side};
use crate::number::Gauss;
use crate::value::signed_sum;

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
        let formula = formula_text(machine.problem(), "*", BigInt::to_string);
        statements.push(match machine.problem().name() {
            Name::RESULT => formula,
            name => format!("{name} = {formula}"),
        });
    }
    statements.join("; ")
}

/// What one machine computes from its tapes: `(2*u*z - 1)/(z + 3)`. `times` is the sign of a
/// product, and `digits` writes each absolute value.
pub fn formula_text(problem: &Problem, times: &str, digits: impl Fn(&BigInt) -> String) -> String {
    let sum = |summands: &[Summand]| sum(summands, times, &digits);
    let [x, y] = Side::BOTH.map(|side| problem.tape(side));
    let monomials = [vec![x, y], vec![x], vec![y], vec![]]
        .map(|names| names.into_iter().flatten().collect::<Vec<Name>>());
    let [top, bottom] = problem.first_rows().each_ref().map(|row| {
        let summands = row.iter().zip(&monomials);
        Vec::from_iter(summands.filter(|(coefficient, _)| !coefficient.is_zero()))
    });
    let mut text = match &bottom[..] {
        [(one, names)] if **one == Gauss::ONE && names.is_empty() => sum(&top),
        _ => format!("{}/{}", above(sum(&top), top.len()), below(sum(&bottom))),
    };
    // A tape that has cancelled is still under its head.
    for tape in [x, y].into_iter().flatten() {
        if !top
            .iter()
            .chain(&bottom)
            .any(|(_, names)| names.contains(&tape))
        {
            text += &format!(" + 0{times}{tape}");
        }
    }
    text
}

/// A coefficient that is not 0, and the tapes that it multiplies.
type Summand<'a> = (&'a Gauss, &'a Vec<Name>);

/// A numerator needs brackets if it is a sum.
fn above(text: String, summands: usize) -> String {
    if summands > 1 {
        format!("({text})")
    } else {
        text
    }
}

/// A denominator needs them unless it is one name or one number.
fn below(text: String) -> String {
    if text.chars().all(|c| c.is_ascii_alphanumeric()) {
        text
    } else {
        format!("({text})")
    }
}

fn sum(summands: &[Summand], times: &str, digits: impl Fn(&BigInt) -> String) -> String {
    signed_sum(summands.iter().map(|&(coefficient, names)| {
        let mut factors: Vec<String> = names.iter().map(Name::to_string).collect();
        if !coefficient.is_real() {
            factors.insert(0, format!("({})", coefficient.written(&digits)));
            return (Sign::Plus, factors.join(times));
        }
        let integer = coefficient.real();
        if names.is_empty() || !integer.magnitude().is_one() {
            factors.insert(0, digits(&integer.abs()));
        }
        (integer.sign(), factors.join(times))
    }))
}
