//! Tests whether two networks compute the same function, by evaluating both at a pseudo-random
//! point.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use num_bigint::BigInt;
use num_integer::Integer;

use crate::machine::{Input, Name, Network, Side};
use crate::number::{Gauss, Matrix, substitute};

/// The prime 2^61 − 1, which is also a Gaussian prime.
const MODULUS: u64 = (1 << 61) - 1;

/// Two values are treated as equal if this many of their first terms agree.
const TERMS_COMPARED: usize = 32;

/// A point of the projective line modulo the prime.
type ProjectivePoint = [Gauss; 2];

fn reduced(n: &Gauss) -> Gauss {
    n.map(|part| part.mod_floor(&BigInt::from(MODULUS)))
}

/// Hashes an input to a pseudo-random point.
///
/// A plan may give any name to an exact value that the formula defines, so only its terms are
/// hashed. The name of any other input is hashed too, since two inputs may begin alike yet differ.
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

/// Stands for the square root of a real point by a hash of it, as for any unknown function.
fn root_of([num, den]: &ProjectivePoint) -> ProjectivePoint {
    let modulus = BigInt::from(MODULUS);
    let mut hasher = DefaultHasher::new();
    den.re
        .modinv(&modulus)
        .map(|inverse| inverse * &num.re % &modulus)
        .hash(&mut hasher);
    [BigInt::from(hasher.finish()).into(), Gauss::ONE]
}

/// Evaluates the network with each input replaced by its [`point_of`].
fn value_at_test_point(network: &Network) -> ProjectivePoint {
    let mut points: BTreeMap<Name, ProjectivePoint> = BTreeMap::new();
    for machine in network.machines() {
        let problem = machine.problem();
        let mut rows = problem.first_rows().clone();
        for side in Side::BOTH {
            if let Some((tape, input)) = problem.tape(side).zip(problem.input(side))
                && !problem.is_feedback(side)
            {
                let [num, den] = points
                    .get(&tape)
                    .cloned()
                    .unwrap_or_else(|| point_of(network, tape, input));
                substitute(&mut rows, side as usize, &Matrix::new(0, num, 0, den));
            }
        }
        let point = rows.map(|[.., constant]| reduced(&constant));
        points.insert(
            problem.name(),
            if problem.is_square_root() {
                root_of(&point)
            } else {
                point
            },
        );
    }
    points.remove(&Name::RESULT).expect("there is a result")
}

/// Returns whether two networks compute the same function. Different rational functions agree at a
/// random point with a probability of about their degree over 2^61 (Schwartz–Zippel).
pub(super) fn are_equivalent(one: &Network, other: &Network) -> bool {
    let ([a, b], [c, d]) = (value_at_test_point(one), value_at_test_point(other));
    reduced(&(&a * &d - &(&b * &c))).is_zero()
}
