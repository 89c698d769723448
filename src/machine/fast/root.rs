//! The decisions of `rule::root` on windows.

use super::adic::Residues;
use super::bounds::bits;
use super::leading::LeadingBits;
use super::real::Corners;
use super::residue::{LowHead, Residue};
use crate::machine::column::{ALPHA, ALPHA_BETA, BETA, ONE};
use crate::machine::rule::ball::Precision;
use crate::machine::rule::root::{Obstacle, Valuations};
use crate::machine::{Case, DecisionSummary, Next, Side};
use crate::number::Valuation;
use crate::system::End;

/// The coefficients are scaled to this many bits, so that the discriminant fits in two words.
const COEFFICIENT_BITS: u32 = 60;

/// The most rounds of the fixed-point iteration. Each gains at least one digit.
const MAX_ROUNDS: i64 = 12;

/// Returns the real root at the two ends of the head's cell, whose middle is `twice_middle`/2.
pub(super) fn real_corners(leading: &mut LeadingBits<i128>, twice_middle: i64) -> Option<Corners> {
    let middle = i128::from(twice_middle);
    let growth = middle.abs() + 3;
    leading.reserve_bits(bits(growth) + 2);
    let [top, bottom] = leading.rows;
    let lines = [
        [bottom[ALPHA_BETA], bottom[BETA]],
        [bottom[ALPHA], bottom[ONE]],
        [-top[ALPHA], -top[ONE]],
    ];
    let ends = [middle - 1, middle + 1]
        .map(|end| lines.map(|[slope, constant]| slope * end + 2 * constant));
    let error = leading.error * growth;
    let size = bits(
        ends.iter()
            .flatten()
            .fold(error, |all, part| all | part.abs()),
    );
    let scaled = |n: i128| {
        (n << COEFFICIENT_BITS.saturating_sub(size)) >> size.saturating_sub(COEFFICIENT_BITS)
    };
    let ([first, second], error) = (ends.map(|end| end.map(scaled)), scaled(error) + 2);
    // Each polar form has four products, whose factors are each off by at most `error`.
    let polar = |[a, b, c]: [i128; 3], [d, e, f]: [i128; 3]| 2 * b * e - a * f - c * d;
    let polar_error = (error << (COEFFICIENT_BITS + 2)) * 3;
    let is_sure = [(first, first), (first, second), (second, second)]
        .into_iter()
        .all(|(one, other)| polar(one, other) > 2 * polar_error)
        && first[1].abs().min(second[1].abs()) > error
        && first[1].signum() == second[1].signum();
    if !is_sure {
        return None;
    }
    let roots = [first, second].map(|end| (polar(end, end) / 2).isqrt());
    let [low, high] = [(first, roots[0]), (second, roots[1])]
        .map(|([a, b, _], root)| [-b - b.signum() * root, a]);
    Some(Corners {
        quotients: [low, high, low, high],
        error: error + polar_error / roots[0].min(roots[1]) + 2,
    })
}

impl<R: Residue> Residues<'_, R> {
    /// Decides for a p-adic square root whose two roots are separated.
    pub(super) fn square_root(&self) -> Option<DecisionSummary> {
        if !self.machine.is_separated() {
            return None;
        }
        let prime = self.prime;
        let [zero, one, two] = [0, 1, 2].map(R::from);
        let times = |factor: &R, entry: &R| R::combine(prime, [entry, factor, &zero, &zero]);
        let [top, bottom] = self.rows;
        // The third is −C. Once the input has ended, the slopes are 0.
        let slopes = [&bottom[ALPHA_BETA], &bottom[ALPHA], &top[ALPHA]];
        let constants = [&bottom[BETA], &bottom[ONE], &top[ONE]];
        let head = self.heads[Side::X].as_ref();
        let [a, b, c] = [0, 1, 2].map(|index| match head {
            Some(LowHead { num, den, .. }) => {
                R::combine(prime, [slopes[index], num, constants[index], den])
            }
            None => constants[index].clone(),
        });
        let crosses = [
            [&b, slopes[0], &a, slopes[1]],
            [&b, slopes[2], slopes[1], &c],
        ]
        .map(|factors| R::cross(prime, factors));
        let weight = head.map(|head| head.weight);
        let of_slope = |slope: &R| {
            weight.map_or(Valuation::Infinite, |weight| {
                Valuation::Finite(self.valuation(slope) + weight)
            })
        };
        let [of_a, of_b, of_c] = [&a, &b, &c].map(|constant| self.valuation(constant));
        let valuations = Valuations {
            constants: [of_a, of_b, of_c].map(Valuation::Finite),
            slopes: [slopes[0], slopes[1]].map(of_slope),
            crosses: crosses.each_ref().map(of_slope),
        };
        let into = self.machine.problem.target();
        let end = into.end();
        // A lower bound in place of any other valuation can only make the lemma fail.
        let leading = if end == End::Infinite {
            of_a.max(of_b)
        } else {
            of_b
        };
        if leading >= self.valid_digits || weight.is_some_and(|weight| weight < 0) {
            return None;
        }
        let case = |case| (!into.has_valuation_rule()).then_some(case);
        let lift = match valuations.lift(prime, end) {
            Ok(lift) => lift,
            Err(Obstacle::Pole) => {
                let mut summary = DecisionSummary::take_turns(Side::X, Case::Denominator);
                summary.metrics.case = case(Case::Denominator);
                return Some(summary);
            }
            Err(_) => return None,
        };
        let radius = lift.radii[0].min(lift.radii[1]);
        let is_exact = |index: usize| {
            lift.radii[index] == radius && self.valuation(&crosses[index]) < self.valid_digits
        };
        if head.is_some() && !is_exact(0) && !is_exact(1) {
            return None;
        }

        // γ = −(2B + C/γ)/A, or for the small root γ = −C/(Aγ + 2B), from ∞ or 0.
        let [a, twice_b, minus_c] = [times(&one, &a), times(&two, &b), times(&one, &c)];
        let (mut point, gain) = match end {
            End::Infinite => (
                [one.clone(), zero.clone()],
                of_a + of_c - 2 * lift.derivative,
            ),
            End::Zero => ([zero.clone(), one.clone()], of_a - lift.derivative),
        };
        let cap = radius.finite().map_or(i64::MAX, |radius| radius + 1);
        let mut target = None;
        for round in 1..=MAX_ROUNDS {
            let [num, den] = &point;
            point = match end {
                End::Infinite => [
                    R::cross(prime, [&minus_c, den, &twice_b, num]),
                    times(&a, num),
                ],
                End::Zero => [
                    times(&minus_c, den),
                    R::combine(prime, [&a, num, &twice_b, den]),
                ],
            };
            let needed = self.target(point.each_ref(), cap);
            target = needed.filter(|&needed| needed <= lift.valuation + round * gain);
            if target.is_some() {
                break;
            }
        }
        let target = target?;
        let radius = radius.finite().unwrap_or(target);
        let lowest = match end {
            End::Infinite => lift.valuation,
            End::Zero if of_c < self.valid_digits || of_c - lift.derivative >= radius => {
                of_c - lift.derivative
            }
            End::Zero => return None,
        };
        let precision = Precision {
            radius,
            target,
            lowest: lowest.min(radius),
        };
        let next = if precision.is_enough() {
            Next::Output(self.term(point.each_ref(), target)?)
        } else {
            Next::Read(Side::X)
        };
        Some(DecisionSummary {
            next,
            metrics: precision.metrics(case(Case::Good)),
        })
    }
}
