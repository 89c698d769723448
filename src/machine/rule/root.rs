//! The exact rule for a square root. docs/reference/mathematics.md derives it.
//!
//! The machine's second head is on its own output, so β = γ, and γ is a fixed point of the state: a
//! root of Aγ² + 2Bγ + C, where A, B and C are linear in α. The other root is what is left of −√x
//! after the same terms. This file encloses the right root over the head's cell, and the rules of
//! [`interval`] and [`ball`] do the rest.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::region::Region;
use super::{Decision, Head, Metrics, Reason, Situation, ball, interval};
use crate::machine::column::{ALPHA, ALPHA_BETA, BETA, ONE};
use crate::machine::state::{Rows, substitute};
use crate::machine::{Next, Side};
use crate::number::sqrt::floor_sqrt;
use crate::number::{Fraction, Gauss, Matrix, Prime, Valuation, exact_sqrt, long, transform};
use crate::system::{End, System, Term};

/// Real roots are taken to this many more bits than any decision can turn on.
const GUARD_BITS: u64 = 96;

/// The digits with which the root of an exact p-adic radicand is first tried.
const FIRST_DIGITS: i64 = 8;

/// What the rule knows of its own output.
#[derive(Clone, Copy, Debug)]
pub struct Feedback<'a> {
    pub output: &'a [Term],
    /// Whether [`separates`] holds for the output.
    pub is_separated: bool,
}

/// Why γ has no enclosure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// More of the radicand must be read.
    Radicand,
    Pole,
    NoRoot,
}

/// A, B and C, each as its slope and its constant in the local variable u.
struct Equation {
    a: [BigInt; 2],
    b: [BigInt; 2],
    c: [BigInt; 2],
}

impl Equation {
    /// The state is an involution in β, so the coefficient of γ is twice that in the denominator.
    fn of(situation: &Situation) -> Self {
        let [top, bottom] = situation.local_rows().map(|row| row.map(Gauss::into_real));
        Self {
            a: [bottom[ALPHA_BETA].clone(), bottom[BETA].clone()],
            b: [bottom[ALPHA].clone(), bottom[ONE].clone()],
            c: [-&top[ALPHA], -&top[ONE]],
        }
    }

    fn at(&self, u: i8) -> [BigInt; 3] {
        [&self.a, &self.b, &self.c].map(|[slope, constant]| slope * u + constant)
    }
}

/// Returns the polar form of the discriminant: 2(B² − AC) if both arguments are the same.
fn polar([a, b, c]: &[BigInt; 3], [d, e, f]: &[BigInt; 3]) -> BigInt {
    long::product(b, e) * 2 - long::product(a, f) - long::product(c, d)
}

/// Returns the rows of a Möbius map of u.
fn rows_of(Matrix(map): Matrix) -> Rows<Gauss> {
    map.map(|[slope, constant]| [Gauss::ZERO, slope, Gauss::ZERO, constant])
}

/// Returns local rows whose quotient covers the real γ, with w for the error of the square roots.
/// γ is the root of greater absolute value, and of two opposite roots the positive one.
fn real_enclosure(equation: &Equation) -> Result<Rows<Gauss>, Obstacle> {
    let ends = [-1, 1].map(|u| equation.at(u));
    let [low, high] = ends.each_ref().map(|end| polar(end, end));
    let mixed = polar(&ends[0], &ends[1]);
    // The discriminant is a quadratic in u with these three Bernstein coefficients.
    let keeps_sign = !low.is_zero()
        && low.sign() == high.sign()
        && (mixed.sign() == low.sign()
            || long::product(&mixed, &mixed) < long::product(&low, &high));
    if keeps_sign && low.is_negative() {
        return Err(Obstacle::NoRoot);
    }
    if !keeps_sign || ends[0][1].sign() != ends[1][1].sign() {
        return Err(Obstacle::Radicand);
    }
    let guard = GUARD_BITS + low.bits().max(high.bits()) / 2;
    let [first, second] = [(&ends[0], low), (&ends[1], high)].map(|([a, b, _], twice)| {
        let square: BigInt = twice << (2 * guard - 1);
        let root = floor_sqrt(&square);
        let error = BigInt::from(long::product(&root, &root) != square);
        let sign = if b.is_zero() { a.sign() } else { -b.sign() };
        let root = if sign == Sign::Minus { -root } else { root };
        [error, root - (b << guard), a << guard]
    });
    let line = |index: usize| {
        [
            &second[index] - &first[index],
            &second[index] + &first[index],
        ]
        .map(Gauss::from)
    };
    let ([uw, w], [u, one], [den_u, den_one]) = (line(0), line(1), line(2));
    Ok([[uw, u, w, one], [Gauss::ZERO, den_u, Gauss::ZERO, den_one]])
}

/// Returns the radicand as a Möbius map of u, and the map from the root to γ.
fn radicand(situation: &Situation, output: &[Term]) -> (Matrix, Matrix) {
    let product = situation.into.product(output).matrix;
    let to_remainder = product.adjugate();
    let mut rows = situation.local_rows();
    substitute(&mut rows, Side::Y, &to_remainder);
    transform(&mut rows, &product);
    let [[_, a, _, b], [c, _, d, _]] = rows;
    (Matrix::new(a, b, c, d), to_remainder)
}

/// Returns γ if the input has ended in the square of a rational, or in a division by zero.
pub(in crate::machine) fn constant(situation: &Situation, output: &[Term]) -> Option<Fraction> {
    let (Matrix([[_, num], [_, den]]), to_remainder) = radicand(situation, output);
    if den.is_zero() {
        return Some(Fraction::new(1, 0));
    }
    let size = exact_sqrt(&long::product(num.real(), den.real()))?;
    let mut root = Fraction::new(size, den.real().abs());
    if let Some(prime) = situation.into.field().prime()
        && let Some(valuation) = prime.valuation_of(&root).finite()
    {
        let square = prime
            .part_below(&Fraction { num, den }, 2 * valuation + 3)
            .digits;
        let first = prime.part_below(&root, valuation + 2).digits;
        // Two digits tell the roots apart. Those of a 2-adic root take three of its square.
        if prime.low_digits(&prime.root(&square, 2)?, 2) != first {
            root.num = -root.num;
        }
    }
    Some(to_remainder.apply(&root))
}

/// Returns the valuation of 2.
fn of_two(prime: Prime) -> i64 {
    i64::from(prime.get() == 2)
}

/// Returns local rows whose quotient covers the p-adic γ, from the root of the radicand's ball.
/// An exact radicand is taken to `digits` digits.
fn by_radicand(
    situation: &Situation,
    output: &[Term],
    prime: Prime,
    digits: i64,
) -> Result<Rows<Gauss>, Obstacle> {
    let (radicand, to_remainder) = radicand(situation, output);
    let centre = radicand.apply(&Fraction::new(0, 1));
    let weights = ball::weights_at(prime, situation).ok_or(Obstacle::Radicand)?;
    let (radii, _) =
        ball::radii_of(prime, &rows_of(radicand), weights).ok_or(Obstacle::Radicand)?;
    let valuation = prime
        .valuation_of(&centre)
        .finite()
        .ok_or(Obstacle::Radicand)?;
    let known = radii
        .least()
        .finite()
        .map_or(digits, |radius| radius - valuation);
    if known < 1 + 2 * of_two(prime) {
        return Err(Obstacle::Radicand);
    }
    let unit = prime.part_below(&centre, valuation + known).digits;
    let root = prime
        .root(&unit, known)
        .filter(|_| valuation.is_even())
        .ok_or(Obstacle::NoRoot)?;
    let [up, down] = [valuation / 2, -valuation / 2].map(|exponent| prime.pow(exponent));
    let chart = Matrix::new(prime.pow(known - of_two(prime)) * &up, root * up, 0, down);
    Ok(rows_of(&to_remainder * &chart))
}

/// Whether the cell of a p-adic output excludes the negatives of its members. From then on the two
/// roots of the equation differ in valuation, and the state alone tells which is γ.
pub(in crate::machine) fn separates(output: &[Term], system: &System) -> bool {
    let (Some((last, before)), [place]) = (output.split_last(), system.field().places()) else {
        return false;
    };
    let head = Head::new(system, last, before.len());
    let cell = &system.product(before).matrix * &head.chart();
    let centre = cell.apply(&Fraction::new(0, 1));
    let weights = [head.exponent() * place.multiplicity; 3];
    ball::radii_of(place.prime, &rows_of(cell), weights).is_some_and(|(radii, _)| {
        place.prime.valuation_of(&centre) + of_two(place.prime) < radii.least()
    })
}

/// The valuations on which Hensel's lemma turns, once the roots are separated.
#[derive(Clone, Copy, Debug)]
pub struct Valuations {
    /// Those of A, B and C at the head.
    pub constants: [Valuation; 3],
    /// Those of the slopes of A and B, plus the least valuation k of u.
    pub slopes: [Valuation; 2],
    /// Those of B₀A₁ − A₀B₁ and B₀C₁ − B₁C₀, plus k.
    pub crosses: [Valuation; 2],
}

/// What Hensel's lemma says of γ.
#[derive(Clone, Copy, Debug)]
pub struct Lift {
    /// v(γ), or the lower bound 0 for a digit system.
    pub valuation: i64,
    /// γ is its value at the head modulo p to the lesser of these.
    pub radii: [Valuation; 2],
    /// v(2B).
    pub derivative: i64,
}

impl Valuations {
    /// A remainder that may be infinite is the root of lower valuation, and digits leave the other.
    pub fn lift(&self, prime: Prime, end: End) -> Result<Lift, Obstacle> {
        let ([a, b, c], [a_slope, b_slope]) = (self.constants, self.slopes);
        let b = b
            .finite()
            .filter(|_| b < b_slope)
            .ok_or(Obstacle::Radicand)?;
        let derivative = b + of_two(prime);
        let is_above = |valuation: Valuation, bound: i64| valuation > Valuation::Finite(bound);
        let valuation = match end {
            End::Infinite => {
                let a = a.finite().filter(|_| a < a_slope).ok_or(Obstacle::Pole)?;
                is_above(c, 2 * derivative - a).then_some(derivative - a)
            }
            End::Zero => (is_above(a, derivative) && is_above(c, derivative - 1)).then_some(0),
        };
        let valuation = valuation.ok_or(Obstacle::Radicand)?;
        let [leading, trailing] = self.crosses.map(|cross| cross + (-b - derivative));
        Ok(Lift {
            valuation,
            radii: [leading + 2 * valuation, trailing],
            derivative,
        })
    }
}

/// Returns γ at the head and the exponent of its ball. An exact radicand gives `digits` digits.
fn by_hensel(
    situation: &Situation,
    prime: Prime,
    digits: i64,
) -> Result<(Fraction, i64), Obstacle> {
    let Equation {
        a: [a1, a],
        b: [b1, b],
        c: [c1, c],
    } = Equation::of(situation);
    let weight = ball::weights_at(prime, situation).ok_or(Obstacle::Radicand)?[ALPHA];
    let valuations = Valuations {
        constants: [&a, &b, &c].map(|constant| prime.valuation(constant)),
        slopes: [&a1, &b1].map(|slope| prime.valuation(slope) + weight),
        crosses: [[&b, &a1, &a, &b1], [&b, &c1, &b1, &c]]
            .map(|factors| prime.cross_valuation(factors) + weight),
    };
    let end = situation.into.end();
    let lift = valuations.lift(prime, end)?;
    let radius = lift.radii[0].min(lift.radii[1]).finite().unwrap_or(digits);
    let discriminant = long::product(&b, &b) - long::product(&a, &c);
    let precision = lift.derivative + (radius - lift.valuation).max(0) + 3;
    let root = prime
        .root(&discriminant, precision)
        .ok_or(Obstacle::Radicand)?;
    // Of B ± √Δ, the one that does not cancel is about 2B.
    let sum = match prime
        .valuation(&(&b + &root))
        .cmp(&prime.valuation(&(&b - &root)))
    {
        Ordering::Less => b + root,
        _ => b - root,
    };
    let point = match end {
        End::Infinite => Fraction::new(-sum, a),
        End::Zero => Fraction::new(-c, sum),
    };
    Ok((point, radius))
}

fn adic_ball(
    situation: &Situation,
    feedback: Feedback,
    prime: Prime,
    digits: i64,
) -> Result<(Fraction, i64), Obstacle> {
    if feedback.is_separated {
        return by_hensel(situation, prime, digits);
    }
    let rows = by_radicand(situation, feedback.output, prime, digits)?;
    let (radii, _) = ball::radii_of(prime, &rows, [0; 3]).ok_or(Obstacle::Pole)?;
    let [[.., num], [.., den]] = rows;
    Ok((
        Fraction { num, den },
        radii.least().finite().ok_or(Obstacle::Pole)?,
    ))
}

/// Decides for an input that has ended. γ is then irrational, so enough digits give its term.
fn decide_exactly(
    situation: &Situation,
    feedback: Feedback,
    prime: Prime,
) -> Result<Decision, Obstacle> {
    let mut digits = FIRST_DIGITS;
    loop {
        match adic_ball(situation, feedback, prime, digits) {
            Ok((point, radius)) => {
                let ball = ball::around(situation, point.clone(), radius);
                if ball.precision.is_enough() {
                    let needed = ball::around(situation, point, ball.precision.target);
                    return Ok(ball::decide_on(needed, situation));
                }
            }
            // Only a root that is too short leaves a pole in the radicand's ball.
            Err(Obstacle::Pole) if !feedback.is_separated => {}
            Err(obstacle) => return Err(obstacle),
        }
        digits *= 2;
    }
}

/// Decides for a square root that is not known to be rational. Only the first head is in `situation`.
pub(in crate::machine) fn decide(situation: &Situation, feedback: Feedback) -> Decision {
    let has_ended = situation.heads[Side::X].is_none();
    let decided = match situation.into.field().prime() {
        Some(prime) if has_ended => decide_exactly(situation, feedback, prime),
        Some(prime) => {
            adic_ball(situation, feedback, prime, FIRST_DIGITS).map(|(point, radius)| {
                ball::decide_on(ball::around(situation, point, radius), situation)
            })
        }
        None => real_enclosure(&Equation::of(situation)).map(|rows| {
            let mut decision = interval::decide_on(&rows, situation);
            if has_ended {
                // The width is only that of the rounding.
                decision.metrics = Metrics::default();
            }
            decision
        }),
    };
    let mut decision = decided.unwrap_or_else(|obstacle| match obstacle {
        Obstacle::Radicand => Decision::unbounded(situation, Reason::Radicand),
        Obstacle::Pole => Decision::unbounded(situation, Reason::Pole),
        Obstacle::NoRoot => Decision::plain(Next::NoRoot, Reason::Radicand),
    });
    // The case would be taken for that of N and D, which a fixed point does not have.
    if situation.from.has_valuation_rule() {
        decision.metrics.case = None;
    }
    decision
}

/// Returns the region that a square-root machine knows for its γ.
pub(in crate::machine) fn region(situation: &Situation, output: &[Term]) -> Option<Region> {
    let rows = match situation.into.field().prime() {
        Some(prime) => by_radicand(situation, output, prime, FIRST_DIGITS),
        None => real_enclosure(&Equation::of(situation)),
    };
    Region::enclosing(rows.ok()?, [0; 3], situation.into, situation.index)
}
