//! Balls against known values, against finer balls and against their own members.

use num_bigint::BigInt;
use num_traits::Signed;
use proptest::prelude::*;

use super::{AdicBall, Ball, RealBall, ScaledBall, pari_values};
use crate::number::{Fraction, Prime};
use crate::testing::seeded;
use crate::window::ErrorBound;

const FUNCTIONS: [&str; 11] = [
    "exp",
    "log",
    "sin",
    "cos",
    "tan",
    "tanh",
    "atan",
    "cbrt",
    "root1000",
    "inverse",
    "polynomial",
];

const ADIC_FUNCTIONS: [&str; 4] = ["exp", "log", "inverse", "polynomial"];

const PRIMES: [u64; 5] = [2, 3, 5, 1_000_003, (1 << 61) - 1];

fn apply<B: Ball>(name: &str, x: &B, bits: u64) -> Option<B> {
    match name {
        "exp" => x.exp(bits),
        "log" => x.log(bits),
        "inverse" => x.inverse(bits),
        "polynomial" => Some(x.power(5, bits).minus(x, bits)),
        _ => panic!("no function {name}"),
    }
}

fn apply_real(name: &str, x: &RealBall, bits: u64) -> Option<RealBall> {
    match name {
        "sin" => x.sin(bits),
        "cos" => x.cos(bits),
        "tan" => x.tan(bits),
        "tanh" => x.tanh(bits),
        "atan" => x.atan(bits),
        "cbrt" => x.root(3, bits),
        "root1000" => x.root(1000, bits),
        _ => apply(name, x, bits),
    }
}

/// (a/b)·2^k.
fn real(a: i64, b: i64, k: i64, bits: u64) -> RealBall {
    let x = Fraction::new(BigInt::from(a) << k.max(0), BigInt::from(b) << (-k).max(0));
    RealBall::of(&x, bits)
}

fn adic(p: u64, a: i64, b: i64, bits: u64) -> AdicBall {
    let x = Fraction::new(BigInt::from(a), BigInt::from(b));
    AdicBall::of(&x, Prime::new(p).unwrap(), bits)
}

/// Whether two balls meet, judged at `bits` bits of the first. If the second is far finer, this
/// says that the first holds its value.
fn meet(coarse: &RealBall, fine: &RealBall, bits: u64) -> bool {
    let places = (bits as i64 - coarse.bits_above()).clamp(0, 1 << 25) as u64;
    let (a, b) = (coarse.scaled(places), fine.scaled(places));
    (a.middle - b.middle).abs() <= a.radius + b.radius
}

fn has_good_bits(x: &RealBall, bits: u64) -> bool {
    let ScaledBall { middle, radius } = x.scaled((2 * bits as i64 - x.bits_above()).max(0) as u64);
    radius << bits < middle.abs()
}

#[test]
fn real_functions_agree_with_pari() {
    for &(name, a, b, k, digits, exponent) in pari_values::REAL {
        let digits: BigInt = digits.parse().unwrap();
        let scale = real(1, 1, exponent, 8);
        let truth = RealBall::around(digits, 0, 1).times(&scale, 200);
        for bits in [8, 64, 300] {
            let value = apply_real(name, &real(a, b, k, bits + 20), bits).unwrap();
            assert!(meet(&value, &truth, 400), "{name} of {a}/{b}·2^{k}");
            assert!(
                has_good_bits(&value, bits - 4),
                "{name} of {a}/{b}·2^{k} at {bits}"
            );
        }
    }
}

#[test]
fn adic_functions_agree_with_pari() {
    for &(name, p, a, b, count, digits) in pari_values::ADIC {
        let truth = AdicBall::around(Prime::new(p).unwrap(), digits.parse().unwrap(), 0, count);
        let value = apply(name, &adic(p, a, b, 300), 300).unwrap();
        let gap = value.minus(&truth, 300);
        assert_eq!(gap.least_valuation(), count, "{name} of {a}/{b} in Q_{p}");
    }
}

#[test]
fn long_values_keep_their_identities() {
    let bits = 6000;
    let x = real(5, 7, 0, bits);
    let quarter_pi = x.one(bits).atan(bits).unwrap();
    let pairs = [
        (x.exp(bits).unwrap().log(bits).unwrap(), x.clone()),
        (x.tan(bits).unwrap().atan(bits).unwrap(), x.clone()),
        (x.root(7, bits).unwrap().power(7, bits), x.clone()),
        (x.one(bits).exp(bits).unwrap(), RealBall::e(bits)),
        (
            quarter_pi.times(&real(4, 1, 0, 8), bits),
            RealBall::pi(bits),
        ),
    ];
    for (left, right) in pairs {
        assert!(meet(&left, &right, 2 * bits) && has_good_bits(&left, bits));
    }
    for p in PRIMES {
        let x = adic(p, 4 * p as i64, 7, bits);
        let gap = x.exp(bits).unwrap().log(bits).unwrap().minus(&x, bits);
        assert_eq!(
            gap.least_valuation(),
            Prime::new(p).unwrap().digits_for(bits)
        );
    }
}

#[test]
fn arguments_outside_a_domain_are_refused() {
    let around_zero = RealBall::around(1.into(), 4, 1);
    assert!(around_zero.inverse(64).is_none() && around_zero.root(3, 64).is_none());
    assert!(real(-1, 3, 0, 64).log(64).is_none() && real(-1, 3, 0, 64).root(2, 64).is_none());
    assert!(real(1, 1, 24, 64).exp(64).is_none() && real(1, 1, 65537, 64).sin(64).is_none());
    let half_pi = RealBall::pi(64).times(&real(1, 2, 0, 64), 64);
    assert!(half_pi.tan(64).is_none());
    assert!(adic(2, 2, 1, 64).exp(64).is_none() && adic(5, 6, 1, 64).exp(64).is_none());
    assert!(adic(5, 0, 1, 64).log(64).is_none());
    assert!(adic(5, 2, 1, 64).root(2, &1.into(), 64).is_none());
}

#[test]
fn extreme_balls_stay_short() {
    fn powers<B: Ball>(base: &B) -> [B; 6] {
        [0, 1, 4_000_000, 1 << 40, 1 << 59, u64::MAX].map(|n| base.power(n, 64))
    }
    let bases = [
        real(0, 1, 0, 64),
        real(1, 3, 0, 64),
        real(-3, 1, 0, 64),
        RealBall::around(1.into(), 0, 3),
    ];
    for x in bases.iter().flat_map(powers) {
        for value in FUNCTIONS.iter().filter_map(|name| apply_real(name, &x, 64)) {
            let whole_bits = value.bits_above().clamp(0, 1 << 25) as u64;
            assert!(value.estimate().point.bits() <= whole_bits + 300);
        }
    }
    let bases = [adic(5, 0, 1, 64), adic(5, 10, 3, 64), adic(5, 3, 25, 64)];
    for x in bases.iter().flat_map(powers) {
        for name in ADIC_FUNCTIONS {
            assert!(apply(name, &x, 64).is_none_or(|value| value.estimate().point.bits() < 300));
        }
    }
}

#[test]
fn an_overflow_is_never_undone() {
    fn check<B: Ball>(large: &B) {
        let small = large.inverse(64).unwrap().power(u64::MAX, 64);
        assert!(small.bits_above() < -(1 << 50));
        assert_eq!(
            large.power(u64::MAX, 64).times(&small, 64).bits_above(),
            i64::MAX
        );
    }
    check(&real(3, 1, 0, 64));
    check(&adic(3, 1, 3, 64));
}

#[test]
fn sizes_and_estimates_are_those_of_the_number() {
    assert_eq!(real(8, 1, 0, 64).bits_above(), 3);
    assert_eq!(real(-1, 3, 0, 64).bits_above(), -1);
    assert_eq!(adic(5, 125, 1, 64).bits_above(), -6);
    assert_eq!(adic(5, 1, 125, 64).bits_above(), 7);
    assert_eq!(adic(2, 8, 1, 64).bits_above(), -3);

    let third = real(1, 3, 0, 64).estimate();
    let gap = third.point.num.real() * 3u8 - third.point.den.real();
    assert!(third.good_bits() >= 64 && gap.abs() < BigInt::from(3) << third.error_bound.bits());
    assert!(real(0, 1, 0, 64).estimate().good_bits() >= 64);
    assert!(real(1, 1, 0, 64).log(64).unwrap().estimate().good_bits() >= 64);

    for (a, b) in [(-2, 75), (50, 3), (0, 1)] {
        let estimate = adic(5, a, b, 64).estimate();
        let ErrorBound::Beyond { prime, digits } = estimate.error_bound else {
            panic!("the error bound is not p-adic");
        };
        let gap = estimate.point.num.real() * b - estimate.point.den.real() * a;
        assert!(digits >= prime.digits_for(64));
        assert_eq!(prime.valuation(&gap).at_most(digits), digits);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_real_ball_holds_the_images_of_its_members(
        middle in -100_000i64..100_000,
        radius in prop_oneof![0u64..3, 0u64..100_000],
        places in prop_oneof![4u64..20, 4u64..120],
        bits in 1u64..150,
    ) {
        let ball = RealBall::around(middle.into(), places, radius);
        for name in FUNCTIONS {
            let Some(image) = apply_real(name, &ball, bits) else { continue };
            for member in [middle - radius as i64, middle, middle + radius as i64] {
                let point = RealBall::around(member.into(), places, 0);
                let fine = apply_real(name, &point, 400).unwrap();
                prop_assert!(meet(&image, &fine, 400), "{name}");
            }
        }
    }

    #[test]
    fn an_adic_ball_holds_the_images_of_its_members(
        p in prop::sample::select(&PRIMES[..]),
        digits in -100_000i64..100_000,
        lowest in -2i64..5,
        count in 0i64..12,
        tail in any::<i32>(),
    ) {
        let prime = Prime::new(p).unwrap();
        let ball = AdicBall::around(prime, digits.into(), lowest, lowest + count);
        let member = AdicBall::around(prime, prime.pow(count) * tail + digits, lowest, 40);
        for name in ADIC_FUNCTIONS {
            let Some(image) = apply(name, &ball, 200) else { continue };
            let fine = apply(name, &member, 1000).unwrap();
            prop_assert!(!image.minus(&fine, 1000).excludes_zero(), "{name}");
        }
    }

    #[test]
    fn an_adic_root_undoes_a_power(
        p in prop::sample::select(&PRIMES[..]),
        a in 1i64..10_000,
        b in -10_000i64..0,
        index in prop_oneof![2u32..10, Just(512), Just(729), Just(1000)],
        bits in 64u64..600,
    ) {
        let prime = Prime::new(p).unwrap();
        let lost = prime.finite_valuation(&index.into());
        let x = adic(p, a, b, 1000);
        let power = adic(p, a, b, bits).power(index.into(), bits);
        let root = power.root(index, &x.unit(lost + 2).unwrap(), bits).unwrap();
        let gap = root.minus(&x, 1000);
        prop_assert!(!gap.excludes_zero());
        prop_assert_eq!(gap.least_valuation(), x.least_valuation() + prime.digits_for(bits) - lost);
    }
}
