//! More precision gives a narrower ball, for every operation in the reals and in Q_p.
//!
//! A ball that holds its value but stops shrinking passes every test of enclosure, and stalls an
//! expansion.

use std::sync::Arc;

use num_bigint::BigInt;
use proptest::prelude::*;
use proptest::sample::select;

use super::{Elementary, Formula, Operation};
use crate::number::{Fraction, Prime};
use crate::testing::seeded;
use crate::value::Polynomial;
use crate::value::ball::AdicBall;

/// How many fewer bits than were added a ball may gain, since guard bits are kept unevenly.
const SLACK_BITS: u64 = 24;

/// The arguments that an operation is tried on, neither of them 0, and a small index or exponent.
struct Arguments {
    x: Formula,
    y: Formula,
    n: u32,
}

/// Defines `examples`, from a pattern and an example for each operation. The example is `None`
/// where the operation is not defined. The patterns make a `match`, so an operation or a function
/// without an example does not compile.
macro_rules! every_operation {
    ($arguments:ident; $($pattern:pat => $example:expr,)*) => {
        fn examples($arguments: &Arguments) -> Vec<Option<Operation>> {
            let _is_exhaustive = |operation: Operation| match operation {
                $($pattern => {})*
            };
            vec![$($example.inspect(|example| assert!(matches!(example, $pattern))),)*]
        }
    };
}

every_operation! {
    a;
    Operation::Rational(_) => a.x.as_rational().cloned().map(Operation::Rational),
    Operation::Pi => a.if_real(Operation::Pi),
    Operation::E => a.if_real(Operation::E),
    Operation::Random(_) => a.x.prime().map(|_| Operation::Random(a.n.into())),
    Operation::Negation(_) => Some(Operation::Negation(a.x.clone())),
    Operation::Sum(..) => Some(Operation::Sum(a.x.clone(), a.y.clone())),
    Operation::Product(..) => Some(Operation::Product(a.x.clone(), a.y.clone())),
    Operation::Quotient(..) => Some(Operation::Quotient(a.x.clone(), a.y.clone())),
    Operation::Power(..) => Some(Operation::Power(a.x.clone(), a.n.into())),
    Operation::Root { .. } => Some(a.root()),
    Operation::RealZero(..) => a.real_zero(),
    Operation::AdicZero(..) => a.adic_zero(),
    Operation::Call(Elementary::Exp, _) => a.exp(),
    Operation::Call(Elementary::Log, _) => Some(Operation::Call(Elementary::Log, a.positive())),
    Operation::Call(Elementary::Sin, _) => a.real_call(Elementary::Sin),
    Operation::Call(Elementary::Cos, _) => a.real_call(Elementary::Cos),
    Operation::Call(Elementary::Tan, _) => a.real_call(Elementary::Tan),
    Operation::Call(Elementary::Tanh, _) => a.real_call(Elementary::Tanh),
    Operation::Call(Elementary::Atan, _) => a.real_call(Elementary::Atan),
    Operation::Call(Elementary::Cot, _) => a.real_call(Elementary::Cot),
    Operation::Call(Elementary::Coth, _) => a.real_call(Elementary::Coth),
    Operation::Call(Elementary::Sinh, _) => a.call_within_one(Elementary::Sinh),
    Operation::Call(Elementary::Cosh, _) => a.call_within_one(Elementary::Cosh),
    Operation::Call(Elementary::Asin, _) => a.call_within_one(Elementary::Asin),
    Operation::Call(Elementary::Acos, _) => a.call_within_one(Elementary::Acos),
}

impl Arguments {
    fn if_real(&self, operation: Operation) -> Option<Operation> {
        self.x.prime().is_none().then_some(operation)
    }

    fn real_call(&self, function: Elementary) -> Option<Operation> {
        self.if_real(Operation::Call(function, self.x.clone()))
    }

    /// A real function of x/(1 + |x|), which is strictly between −1 and 1.
    fn call_within_one(&self, function: Elementary) -> Option<Operation> {
        self.if_real(Operation::Pi)?;
        let one = Formula::integer(&1.into(), None);
        let argument = self.x.over(&one.plus(&self.positive()).unwrap()).unwrap();
        Some(Operation::Call(function, argument))
    }

    /// |x| in the reals, and x in Q_p.
    fn positive(&self) -> Formula {
        if self.x.prime().is_none() && self.x.sign().unwrap().is_lt() {
            return self.x.negated().unwrap();
        }
        self.x.clone()
    }

    /// The exponential of x, or of a number made from x that is in its domain.
    fn exp(&self) -> Option<Operation> {
        let argument = match self.x.prime() {
            None if self.x.is_within(8).unwrap() => self.x.clone(),
            None => Formula::integer(&BigInt::ONE, None).over(&self.x).unwrap(),
            Some(prime) => {
                let lack =
                    AdicBall::exp_min_valuation(prime) - self.x.leading(1).unwrap().valuation;
                let power = Formula::integer(&prime.pow(lack), Some(prime));
                self.x.times(&power).unwrap()
            }
        };
        Some(Operation::Call(Elementary::Exp, argument))
    }

    /// In Q_p the radicand is xⁿ, so that it has a root.
    fn root(&self) -> Operation {
        let index = self.n;
        let Some(prime) = self.x.prime() else {
            return Operation::Root {
                radicand: self.positive(),
                index,
                start: None,
            };
        };
        let digits = prime.finite_valuation(&index.into()) + 2;
        Operation::Root {
            radicand: self.x.power(index.into()).unwrap(),
            index,
            start: Some(self.x.leading(digits).unwrap().unit),
        }
    }

    /// b·t³ + c·t − a, for a rational x = a/b.
    fn cubic(&self, c: BigInt) -> Option<Arc<Polynomial>> {
        let Fraction { num, den } = self.x.as_rational()?;
        let coefficients = vec![-num.real(), c, BigInt::ZERO, den.real().clone()];
        Some(Arc::new(
            Polynomial::new(coefficients).squarefree().unwrap(),
        ))
    }

    fn real_zero(&self) -> Option<Operation> {
        let cubic = self.cubic(self.n.into())?;
        let root = cubic.real_roots().unwrap().pop().unwrap();
        self.if_real(Operation::RealZero(cubic, root))
    }

    fn adic_zero(&self) -> Option<Operation> {
        let (prime, cubic) = (self.x.prime()?, self.cubic(BigInt::ONE)?);
        let root = cubic.adic_roots(prime).unwrap().pop()?;
        Some(Operation::AdicZero(cubic, root))
    }
}

/// Positive integers: small ones, and those at and beside powers, of one word and of several.
fn integer(base: u64) -> impl Strategy<Value = BigInt> {
    let exponent = prop_oneof![select(vec![31u32, 32, 33, 63, 64, 65, 128]), 1..200u32];
    let near_power = (select(vec![2, 10, base]), exponent, -1..2i8)
        .prop_map(|(base, bits, gap)| BigInt::from(base).pow(bits.div_ceil(base.ilog2())) + gap);
    prop_oneof![
        (1..100u8).prop_map(BigInt::from),
        any::<u128>().prop_map(|n| BigInt::from(n | 1)),
        near_power.clone(),
        near_power,
    ]
}

/// Integers, their reciprocals, quotients and multiples by powers of 2 or of p, and numbers near 1.
fn rational(base: u64) -> impl Strategy<Value = Fraction> {
    let power = (1..200u32).prop_map(move |bits| BigInt::from(base).pow(bits / base.ilog2()));
    let parts = (integer(base), integer(base), power, any::<bool>());
    parts.prop_flat_map(|(a, b, power, is_negative)| {
        let a = if is_negative { -a } else { a };
        select(vec![
            Fraction::new(a.clone(), 1),
            Fraction::new(a.clone(), b.clone()),
            Fraction::new(a.clone(), power.clone()),
            Fraction::new(&a * &power, 1),
            Fraction::new(1, b),
            Fraction::new(&a * 2 + 1, a * 2),
            Fraction::new(&power + 1, power.clone()),
            Fraction::new(power + 1, 1),
        ])
    })
}

/// Rationals, and numbers near a multiple of π/2: dyadic ones, and ones that have π in them.
fn real_argument() -> impl Strategy<Value = Formula> {
    let near_quarter_turn =
        (1..9i64, 8..200u64, any::<bool>()).prop_map(|(k, places, is_dyadic)| {
            let pi = Formula::new(Operation::Pi, None).unwrap();
            let angle = pi.times(&Formula::rational(&Fraction::new(k, 2), None));
            let angle = angle.unwrap();
            let dyadic = |n| Formula::rational(&Fraction::new(n, BigInt::ONE << places), None);
            if is_dyadic {
                return dyadic(angle.scaled(places).unwrap().middle);
            }
            angle.plus(&dyadic(BigInt::ONE)).unwrap()
        });
    prop_oneof![4 => rational(2).prop_map(|x| Formula::rational(&x, None)), 1 => near_quarter_turn]
}

fn adic_arguments() -> impl Strategy<Value = [Formula; 2]> {
    select(vec![2, 3, 5, 1_000_003, (1 << 61) - 1]).prop_flat_map(|p| {
        let argument = || rational(p).prop_map(move |x| Formula::rational(&x, Prime::new(p)));
        [argument(), argument()]
    })
}

fn check_narrowing(arguments: &Arguments, bits: u64, added: u64) -> Result<(), TestCaseError> {
    let prime = arguments.x.prime();
    // A p-adic precision is rounded to whole digits.
    let slack = SLACK_BITS + prime.map_or(0, |prime| 2 * prime.bits_for(1));
    // Until its arguments are resolved a function may say nothing, as sin does of a huge angle.
    let resolving = 2 * arguments
        .x
        .0
        .magnitude_bits
        .max(arguments.y.0.magnitude_bits);
    for operation in examples(arguments).into_iter().flatten() {
        let formula = Formula::new(operation, prime).unwrap();
        // A real estimate counts binary places, and a large value spends bits before its point.
        let whole_bits = formula.0.size_at(bits + resolving).unwrap().bits_above;
        let bits = bits + resolving + whole_bits.max(0) as u64;
        let [coarse, fine] = [bits, bits + added].map(|bits| formula.estimate(bits).good_bits());
        prop_assert!(
            fine + slack >= coarse + added,
            "{}: {coarse} good bits at a precision of {bits}, and {fine} with {added} more",
            formula.math(super::Precedence::Sum).in_full()
        );
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn more_precision_narrows_a_real_ball(
        [x, y] in [real_argument(), real_argument()],
        n in 2..10u32,
        bits in 64..300u64,
        added in 200..600u64,
    ) {
        check_narrowing(&Arguments { x, y, n }, bits, added)?;
    }

    #[test]
    fn more_precision_narrows_an_adic_ball(
        [x, y] in adic_arguments(),
        n in 2..10u32,
        bits in 128..300u64,
        added in 300..600u64,
    ) {
        check_narrowing(&Arguments { x, y, n }, bits, added)?;
    }
}
