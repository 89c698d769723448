//! Properties of valuations, square roots, fractions and the edge test.

use num_bigint::BigInt;
use proptest::prelude::*;
use proptest::sample::select;

use super::sqrt::floor_sqrt;
use super::square::{Edge, Half};
use super::*;
use crate::testing::seeded;

fn prime() -> impl Strategy<Value = Prime> {
    select(vec![
        2,
        3,
        5,
        17,
        257,
        65_537,
        1_000_003,
        9_223_372_036_854_775_783,
    ])
    .prop_map(|p| Prime::new(p).unwrap())
}

fn gauss() -> impl Strategy<Value = Gauss> {
    (-9..10, -9..10).prop_map(|(re, im)| Gauss::new(re, im))
}

/// Whether `map` sends every point of a fine grid on the square strictly inside an edge of the
/// cell around 0.
fn keeps_a_grid_inside(map: &Matrix, edge: Edge) -> bool {
    const STEPS: i64 = 8;
    let is_inside = |u: Gauss| {
        let Fraction { num, den } = map.apply(&Fraction::new(u, STEPS)).over_real();
        num.dot(&edge.outward()) * 2 < den.into_real()
    };
    (-STEPS..=STEPS).all(|x| (-STEPS..=STEPS).all(|y| is_inside(Gauss::new(x, y))))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_valuation_counts_the_factors(prime in prime(), count in 0..700i64, unit in any::<i64>()) {
        let n = (BigInt::from(unit) * prime.get() + 1) * prime.pow(count);
        prop_assert_eq!(prime.valuation(&n), Valuation::Finite(count));
        // big·(big + n) − big·big = big·n.
        let big = BigInt::from(7).pow(3000) + 1;
        let cross = prime.cross_valuation([&big, &(&big + &n), &big, &big]);
        prop_assert_eq!(cross, prime.valuation(&(&big * &n)));
    }

    #[test]
    fn a_long_power_is_counted_too(
        p in select(vec![3, 5, 257]),
        count in 3000..20_000i64,
        size in 0..6000u32,
        sign in select(vec![-1, 1]),
    ) {
        let prime = Prime::new(p).unwrap();
        let n = prime.pow(count) * BigInt::from(7).pow(size) * sign;
        prop_assert_eq!(prime.valuation(&n), Valuation::Finite(count));
    }

    #[test]
    fn the_floor_of_a_root_is_that(base in 2..99u32, size in 0..3000u32, nudge in -1..2i8) {
        let n = BigInt::from(base).pow(size) + nudge;
        prop_assert_eq!(floor_sqrt(&n), n.sqrt());
    }

    #[test]
    fn cancelling_undoes_multiplying(
        prime in prime(),
        count in 0..200i64,
        size in 0..300u32,
        unit in any::<i64>(),
    ) {
        let round = BigInt::from(unit) << size;
        for n in [&round - 1, round] {
            prop_assert_eq!(prime.cancel(&(&n * prime.pow(count)), count), n);
        }
    }

    #[test]
    fn fractions_compare_as_their_cross_products(
        a in any::<i64>(),
        size in 0..900u32,
        gap in 0..900u32,
        nudge in -1..2i8,
    ) {
        let num = BigInt::from(a) * BigInt::from(3).pow(size);
        let den = BigInt::from(7).pow(size);
        let nudged = Fraction::new((&num << gap) + nudge, &den << gap);
        prop_assert_eq!(nudged.compare(&Fraction::new(num, den)), nudge.cmp(&0));
    }

    #[test]
    fn a_root_squares_back_and_starts_low(
        prime in prime(),
        a in 1..1000i64,
        k in -50..50i64,
        digits in 22..100i64,
    ) {
        let square = BigInt::from(a * a) * (1 + prime.pow(3) * k);
        let root = prime.root(&square, digits).unwrap();
        prop_assert!(prime.valuation(&(&root * &root - square)) >= Valuation::Finite(digits));
        let unit = &root / prime.pow(prime.finite_valuation(&root));
        let modulus = if prime.get() == 2 { 4 } else { prime.get() };
        prop_assert!(unit % modulus * 2 < modulus.into());
    }

    #[test]
    fn the_edge_test_agrees_with_a_grid(
        entries in prop::collection::vec(gauss(), 4),
        shift in 0..6i64,
    ) {
        let [a, b, c, d] = entries.try_into().unwrap();
        let map = Matrix::new(a, b, c, d.times(&(1 + 3 * shift).into()));
        for edge in Edge::ALL {
            if edge.depth(Half::Inner, &Gauss::ZERO, &map).is_gt() {
                prop_assert!(keeps_a_grid_inside(&map, edge));
            }
        }
    }
}

/// The published first outputs of SplitMix64 from the seed 0 are e220a8397b1dcdaf and
/// 6e789e6aa1b965f4.
#[test]
fn the_generator_is_splitmix64() {
    let expected = 0xe220_a839_7b1d_cdaf_6e78_9e6a_a1b9_65f4_u128 % 1_000_003;
    assert_eq!(u128::from(SplitMix(0).below(1_000_003)), expected);
}
