//! Holding a saved plan to its formula.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use num_bigint::BigInt;
use num_integer::Integer;

use crate::machine::{Input, Name, Network, Side};
use crate::number::{Gauss, Matrix, substitute};

/// The prime 2^61 − 1, which stays a prime among the Gaussian integers.
const MODULUS: u64 = (1 << 61) - 1;

/// Values that begin with this many equal terms are taken for the same.
const TERMS_COMPARED: usize = 32;

/// A point of the projective line modulo the prime.
type ProjectivePoint = [Gauss; 2];

fn reduced(n: &Gauss) -> Gauss {
    n.map(|part| part.mod_floor(&BigInt::from(MODULUS)))
}

/// A point that looks random, for the input on this tape.
///
/// A value that is written in the formula may have any name in a plan, so only its terms count.
/// Any other input keeps its name, and may begin as another does without being equal to it.
fn point_of(network: &Network, tape: Name, input: &Input) -> ProjectivePoint {
    let mut hasher = DefaultHasher::new();
    let mut defined = network.defined_inputs().iter();
    if input.value().is_none() || defined.all(|input| input.name != tape) {
        tape.to_string().hash(&mut hasher);
    }
    let mut input = input.clone();
    input.fetch(TERMS_COMPARED);
    let known = input.known();
    known[..known.len().min(TERMS_COMPARED)].hash(&mut hasher);
    [BigInt::from(hasher.finish()).into(), Gauss::ONE]
}

/// What the network computes when each input is its point.
fn value_at_test_point(network: &Network) -> ProjectivePoint {
    let mut points: BTreeMap<Name, ProjectivePoint> = BTreeMap::new();
    for machine in network.machines() {
        let problem = machine.problem();
        let mut rows = problem.first_rows().clone();
        for side in Side::BOTH {
            if let Some((tape, input)) = problem.tape(side).zip(problem.input(side)) {
                let [num, den] = points
                    .get(&tape)
                    .cloned()
                    .unwrap_or_else(|| point_of(network, tape, input));
                substitute(&mut rows, side as usize, &Matrix::new(0, num, 0, den));
            }
        }
        points.insert(
            problem.name(),
            rows.map(|[.., constant]| reduced(&constant)),
        );
    }
    points.remove(&Name::RESULT).expect("there is a result")
}

/// Whether two networks compute the same formula. Two rational functions that differ agree at a
/// random point only by a chance of about their degree in 2^61.
pub(super) fn are_alike(one: &Network, other: &Network) -> bool {
    let ([a, b], [c, d]) = (value_at_test_point(one), value_at_test_point(other));
    reduced(&(&a * &d - &(&b * &c))).is_zero()
}
