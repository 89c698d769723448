//! Evaluating a formula as a ball, at rising precision until its sign, size or digits are known.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use num_bigint::BigInt;

use super::{Elementary, Formula, Node, Operation};
use crate::job::check_cancelled;
use crate::number::{Limit, SplitMix};
use crate::value::ball::{AdicBall, Ball, RealBall, ScaledBall};
use crate::value::constant::random_digits;
use crate::window::Estimate;

/// The lowest working precision that is tried.
const MIN_BITS: u64 = 64;

/// The balls of a formula by their working precision. `None` is a precision too low to give one.
type BallCache<B> = Mutex<BTreeMap<u64, Option<B>>>;

/// The cached balls of a node. A ball is reused only at its own precision, so that no answer
/// depends on what was asked before.
#[derive(Debug, Default)]
pub(super) struct BallCaches {
    real: BallCache<RealBall>,
    adic: BallCache<AdicBall>,
}

/// The part of evaluation that differs between real and p-adic balls.
trait Enclosure: Ball {
    fn cache(balls: &BallCaches) -> &BallCache<Self>;

    /// The ball of an operation that [`Ball`] does not have.
    fn of_field_operation(node: &Node, bits: u64) -> Option<Self>;
}

impl Enclosure for RealBall {
    fn cache(balls: &BallCaches) -> &BallCache<Self> {
        &balls.real
    }

    fn of_field_operation(node: &Node, bits: u64) -> Option<Self> {
        let ball = |formula: &Formula| formula.0.ball::<Self>(bits);
        match &node.operation {
            Operation::Rational(value) => Some(Self::of(value, bits)),
            Operation::Pi => Some(Self::pi(bits)),
            Operation::E => Some(Self::e(bits)),
            Operation::Root {
                radicand, index, ..
            } => ball(radicand)?.root(*index, bits),
            Operation::RealZero(_, root) => Some(Self::around(root.scaled(bits), bits, 2)),
            Operation::Call(function, a) => real_call(*function, &ball(a)?, bits),
            other => unreachable!("{other:?} is not special to the reals"),
        }
    }
}

/// The ball of a real function. The rarer ones are made of the others, in forms that do not cancel.
fn real_call(function: Elementary, x: &RealBall, bits: u64) -> Option<RealBall> {
    let one = x.one(bits);
    let over = |a: RealBall, b: RealBall| Some(a.times(&b.inverse(bits)?, bits));
    let twice = |a: RealBall| a.plus(&a, bits);
    let cosh = || {
        let exp = x.exp(bits)?;
        over(exp.plus(&exp.inverse(bits)?, bits), twice(one.clone()))
    };
    let [below_one, above_minus_one] = [one.minus(x, bits), one.plus(x, bits)];
    match function {
        Elementary::Exp => x.exp(bits),
        Elementary::Log => x.log(bits),
        Elementary::Sin => x.sin(bits),
        Elementary::Cos => x.cos(bits),
        Elementary::Tan => x.tan(bits),
        Elementary::Cot => over(x.cos(bits)?, x.sin(bits)?),
        Elementary::Sinh => Some(x.tanh(bits)?.times(&cosh()?, bits)),
        Elementary::Cosh => cosh(),
        Elementary::Tanh => x.tanh(bits),
        Elementary::Coth => x.tanh(bits)?.inverse(bits),
        Elementary::Asin => {
            let cosine = below_one.times(&above_minus_one, bits).root(2, bits)?;
            over(x.clone(), one.plus(&cosine, bits))?
                .atan(bits)
                .map(twice)
        }
        Elementary::Acos => over(below_one, above_minus_one)?
            .root(2, bits)?
            .atan(bits)
            .map(twice),
        Elementary::Atan => x.atan(bits),
    }
}

impl Enclosure for AdicBall {
    fn cache(balls: &BallCaches) -> &BallCache<Self> {
        &balls.adic
    }

    fn of_field_operation(node: &Node, bits: u64) -> Option<Self> {
        let prime = node.prime.expect("a p-adic formula has its prime");
        let count = prime.digits_for(bits);
        match &node.operation {
            Operation::Rational(value) => Some(Self::of(value, prime, bits)),
            Operation::Random(seed) => {
                let digits = random_digits(prime, &mut SplitMix(*seed), count);
                Some(Self::around(prime, digits, 0, count))
            }
            Operation::Root {
                radicand,
                index,
                start: Some(start),
            } => radicand.0.ball::<Self>(bits)?.root(*index, start, bits),
            Operation::AdicZero(_, root) => {
                let (digits, lowest) = (root.digits(count), root.lowest());
                Some(Self::around(prime, digits, lowest, lowest + count))
            }
            other => unreachable!("{other:?} is not special to Q_p"),
        }
    }
}

/// How large a number is, as far as one ball shows.
#[derive(Clone, Copy, Debug)]
pub(super) struct Size {
    /// The absolute value is at most 2 to this power.
    pub bits_above: i64,
    pub is_nonzero: bool,
}

impl Size {
    fn of(ball: &impl Ball) -> Self {
        Self {
            bits_above: ball.bits_above(),
            is_nonzero: ball.excludes_zero(),
        }
    }
}

/// Working precisions that double, up to the first that reaches `most`.
pub(super) fn precisions(most: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(MIN_BITS), move |&bits| {
        (bits < most).then_some(2 * bits)
    })
}

impl Node {
    fn ball<B: Enclosure>(&self, bits: u64) -> Option<B> {
        // No lock is held while computing, so a cancelled job cannot leave the map half updated.
        let cache = || {
            let lock = B::cache(&self.balls).lock();
            lock.unwrap_or_else(PoisonError::into_inner)
        };
        if let Some(ball) = cache().get(&bits) {
            return ball.clone();
        }
        let ball = self.compute_ball::<B>(bits);
        cache().insert(bits, ball.clone());
        ball
    }

    fn compute_ball<B: Enclosure>(&self, bits: u64) -> Option<B> {
        check_cancelled();
        let ball = |formula: &Formula| formula.0.ball::<B>(bits);
        match &self.operation {
            Operation::Negation(a) => Some(ball(a)?.negated()),
            Operation::Sum(a, b) => Some(ball(a)?.plus(&ball(b)?, bits)),
            Operation::Product(a, b) => Some(ball(a)?.times(&ball(b)?, bits)),
            Operation::Quotient(a, b) => Some(ball(a)?.times(&ball(b)?.inverse(bits)?, bits)),
            Operation::Power(base, exponent) => Some(ball(base)?.power(*exponent, bits)),
            Operation::Call(Elementary::Exp, a) => ball(a)?.exp(bits),
            Operation::Call(Elementary::Log, a) => ball(a)?.log(bits),
            _ => B::of_field_operation(self, bits),
        }
    }

    pub(super) fn size_at(&self, bits: u64) -> Option<Size> {
        match self.prime {
            None => self.ball::<RealBall>(bits).as_ref().map(Size::of),
            Some(_) => self.ball::<AdicBall>(bits).as_ref().map(Size::of),
        }
    }

    /// About |log₂ |x||, from the coarsest ball that bounds it. Fails for a number that is too
    /// large or too small to compute with.
    pub(super) fn own_magnitude_bits(&self) -> Result<u64, Limit> {
        if let Operation::Rational(value) = &self.operation {
            return Ok(value.bits().min(Limit::MAGNITUDE_BITS));
        }
        for bits in precisions(self.max_bits()) {
            let Some(size) = self.size_at(bits) else {
                continue;
            };
            let magnitude_bits = if size.is_nonzero {
                size.bits_above.unsigned_abs()
            } else {
                size.bits_above.max(0).unsigned_abs()
            };
            if magnitude_bits <= Limit::MAGNITUDE_BITS {
                return Ok(magnitude_bits);
            }
            if size.is_nonzero {
                return Err(Limit::Magnitude);
            }
        }
        Err(Limit::Precision)
    }

    /// For tanh x or coth x, about how many bits exp 2|x| has, which is how near the value is to ±1. It is 0
    /// for any other operation, and where |x| is so large that no allowed precision would help.
    pub(super) fn tanh_magnitude_bits(&self) -> u64 {
        /// 2·log₂ e, rounded up.
        const BITS_PER_UNIT: u64 = 3;
        let Operation::Call(Elementary::Tanh | Elementary::Coth, Formula(argument)) =
            &self.operation
        else {
            return 0;
        };
        let size = precisions(argument.max_bits()).find_map(|bits| argument.size_at(bits));
        let useful = 0..i64::from(Limit::MAGNITUDE_BITS.ilog2());
        size.filter(|size| useful.contains(&size.bits_above))
            .map_or(0, |size| BITS_PER_UNIT << size.bits_above)
            .min(Limit::MAGNITUDE_BITS)
    }
}

/// The first digits of a p-adic number that is not 0.
pub(in crate::value) struct FirstDigits {
    pub valuation: i64,
    /// The number over p^valuation, modulo the power of p that was asked for.
    pub unit: BigInt,
}

impl Formula {
    /// Calls `ask` on ever finer balls until it answers or the limit of precision is reached.
    fn first_answer<B: Enclosure, T>(&self, ask: impl Fn(B) -> Option<T>) -> Option<T> {
        precisions(self.max_bits()).find_map(|bits| ask(self.0.ball(bits)?))
    }

    /// An estimate from a working precision of `bits`. It may have far fewer good bits, or none.
    pub(in crate::value) fn estimate(&self, bits: u64) -> Estimate {
        let estimate = match self.prime() {
            None => self.0.ball::<RealBall>(bits).map(|ball| ball.estimate()),
            Some(_) => self.0.ball::<AdicBall>(bits).map(|ball| ball.estimate()),
        };
        estimate.unwrap_or_else(|| Estimate::nothing(self.prime()))
    }

    /// A real number times 2^bits, from a working precision of `bits`.
    pub(in crate::value) fn scaled(&self, bits: u64) -> Option<ScaledBall> {
        Some(self.0.ball::<RealBall>(bits)?.scaled(bits))
    }

    /// The sign of a real number, or `None` if the limit of precision does not show it.
    pub(in crate::value) fn sign(&self) -> Option<Ordering> {
        if self.is_zero()? {
            return Some(Ordering::Equal);
        }
        self.first_answer(|ball: RealBall| ball.sign())
    }

    /// The valuation and the first `digits` digits of a p-adic number, if they can be found.
    pub(in crate::value) fn leading(&self, digits: i64) -> Option<FirstDigits> {
        self.first_answer(|ball: AdicBall| {
            Some(FirstDigits {
                valuation: ball.valuation()?,
                unit: ball.unit(digits)?,
            })
        })
    }

    /// Whether a p-adic number has at least this valuation, if that can be found.
    pub(in crate::value) fn has_valuation_at_least(&self, least: i64) -> Option<bool> {
        self.first_answer(|ball: AdicBall| {
            if ball.least_valuation() >= least {
                return Some(true);
            }
            ball.valuation().map(|_| false)
        })
    }

    /// Whether the absolute value is at most about 2^bits, if that can be found.
    pub(in crate::value) fn is_within(&self, bits: i64) -> Option<bool> {
        precisions(self.max_bits()).find_map(|precision| {
            let size = self.0.size_at(precision)?;
            let is_small = size.bits_above <= bits;
            (is_small || size.is_nonzero).then_some(is_small)
        })
    }
}
