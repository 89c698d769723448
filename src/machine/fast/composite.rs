//! The decision on the low digits of a state whose base has several primes, with a window for each.
//! It mirrors `worst_ball` of `rule::ball`.

use num_bigint::BigInt;

use super::adic::Image;
use super::adic_window::AdicWindow;
use crate::machine::{Case, DecisionSummary, Machine, Next};
use crate::number::Fraction;

pub(super) fn decide(windows: &mut [AdicWindow], machine: &Machine) -> Option<DecisionSummary> {
    let index = machine.progress.counts.outputs;
    // What the first digit needs at one prime depends on the others.
    if index == 0 {
        return None;
    }
    let mut balls = Vec::new();
    for window in windows {
        let residues = window.residues(machine)?;
        match residues.image()? {
            Image::Ball(ball) => balls.push((ball, residues)),
            Image::Pole => {
                return Some(DecisionSummary::take_turns(
                    machine.turn(),
                    Case::Denominator,
                ));
            }
        }
    }
    let each = balls.iter().map(|(ball, _)| ball);
    let worst = each.min_by_key(|ball| ball.precision.radius - ball.precision.target)?;
    let next = if worst.precision.is_enough() {
        // A sum of the points, each times the other moduli, is right at every prime.
        let (mut sum, mut moduli) = (Fraction::new(0, 0), BigInt::ONE);
        for (ball, residues) in &balls {
            let (point, precision) = residues.point(ball.point.each_ref())?;
            if precision < ball.precision.target {
                return None;
            }
            let modulus = residues.prime.pow(residues.valid_digits);
            sum.num = sum.num.times(&modulus) + &point.num.times(&moduli);
            sum.den = sum.den.times(&modulus) + &point.den.times(&moduli);
            moduli *= modulus;
        }
        machine.problem.target().term_of(&sum, index).into()
    } else {
        Next::Read(worst.radii.limit().unwrap_or_else(|| machine.turn()))
    };
    let metrics = worst.precision.metrics(Some(Case::Good));
    Some(DecisionSummary { next, metrics })
}
