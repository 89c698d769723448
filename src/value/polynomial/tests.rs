//! Real and p-adic roots, against known factors and against PARI/GP.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::number::{Fraction, Limit, Prime, Valuation};
use crate::testing::seeded;

const LARGE: u64 = 9_223_372_036_854_775_783;

fn polynomial(lowest_first: &[i64]) -> Polynomial {
    Polynomial::new(lowest_first.iter().map(|&a| a.into()).collect())
}

fn product(factors: impl IntoIterator<Item = Polynomial>) -> Polynomial {
    factors
        .into_iter()
        .fold(polynomial(&[1]), |f, g| f.times(&g))
}

/// tⁿ − u.
fn binomial(n: usize, u: impl Into<BigInt>) -> Polynomial {
    let mut coefficients = vec![BigInt::ZERO; n + 1];
    coefficients[0] = -u.into();
    coefficients[n] = BigInt::ONE;
    Polynomial::new(coefficients)
}

fn with_root(root: &BigRational) -> Polynomial {
    Polynomial::new(vec![-root.numer(), root.denom().clone()])
}

fn chebyshev(n: usize) -> Polynomial {
    let mut pair = [polynomial(&[1]), polynomial(&[0, 1])];
    for _ in 0..n {
        let [earlier, later] = pair;
        let next = later
            .times(&polynomial(&[0, 2]))
            .plus(&earlier.map(|_, a| -a));
        pair = [later, next];
    }
    pair[0].clone()
}

fn wilkinson() -> Polynomial {
    product((1..=20).map(|k| polynomial(&[-k, 1])))
}

/// tⁿ − 2(at − 1)², which has two roots very near 1/a.
fn mignotte(n: usize, a: i64) -> Polynomial {
    binomial(n, 0).plus(&polynomial(&[-2, 4 * a, -2 * a * a]))
}

/// denⁿ·f(num/den).
fn homogeneous(f: &Polynomial, num: &BigInt, den: &BigInt) -> BigInt {
    f.terms()
        .map(|(i, a)| a * num.pow(i as u32) * den.pow((f.degree() - i) as u32))
        .sum()
}

fn is_strictly_least<T: Ord>(distances: &[T], own: usize) -> bool {
    (0..distances.len()).all(|other| other == own || distances[own] < distances[other])
}

/// The real roots times 2^places, after a check of their order, their signs and their labels.
fn checked_real_roots(f: &Polynomial, places: u64) -> Vec<BigInt> {
    let roots = f.real_roots().unwrap();
    let scaled: Vec<_> = roots.iter().map(|root| root.scaled(places)).collect();
    assert!(scaled.is_sorted_by(|a, b| a < b));
    let one = BigInt::ONE << places;
    for (i, x) in scaled.iter().enumerate() {
        let [below, above] = [x - 1, x + 1].map(|end| homogeneous(f, &end, &one).sign());
        assert_eq!(below, -above);
        let Fraction { num, den } = roots[i].label();
        let distance = |x: &BigInt| (num.real() * &one - x * den.real()).abs();
        let distances: Vec<_> = scaled.iter().map(distance).collect();
        assert!(is_strictly_least(&distances, i));
    }
    scaled
}

/// The roots in Q_p to `count` digits, after a check of Newton's step and of their labels.
fn checked_adic_roots(f: &Polynomial, prime: Prime, count: i64) -> Vec<Fraction> {
    let roots = f.adic_roots(prime).unwrap();
    let cut = |root: &AdicRoot| {
        let num = root.digits(count) * prime.pow(root.lowest());
        Fraction::new(num, prime.pow(-root.lowest()))
    };
    let cuts: Vec<_> = roots.iter().map(cut).collect();
    for (i, (root, x)) in roots.iter().zip(&cuts).enumerate() {
        let (num, den) = (x.num.real(), x.den.real());
        let slope = homogeneous(&f.derivative(), num, den) * den;
        let step = Fraction::new(homogeneous(f, num, den), slope);
        assert!(prime.valuation_of(&step) >= Valuation::Finite(root.lowest() + count));
        assert!(num.is_zero() || prime.valuation_of(x) == Valuation::Finite(root.lowest()));
        let label = root.label();
        let distance = |x| std::cmp::Reverse(prime.valuation_of(&label.minus(x)));
        let distances: Vec<_> = cuts.iter().map(distance).collect();
        assert!(is_strictly_least(&distances, i));
    }
    cuts
}

fn rational() -> impl Strategy<Value = BigRational> {
    let near = (-2..3i64, 0..40u32, 1..5i64).prop_map(|(a, k, b)| (a + BigInt::from(6).pow(k), b));
    let small = (-30..31i64, 1..30i64).prop_map(|(a, b)| (BigInt::from(a), b));
    (prop_oneof![near, small], any::<bool>()).prop_map(|((num, den), is_inverted)| {
        if is_inverted && !num.is_zero() {
            BigRational::new(den.into(), num)
        } else {
            BigRational::new(num, den.into())
        }
    })
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_product_has_the_roots_of_its_factors(
        mut rationals in vec(rational(), 1..6),
        radicand in select(vec![-7i64, -1, 2, 3, 17, 68, 1250]),
        repeats in vec(1..4usize, 6),
        content in select(vec![-12, -1, 1, 30]),
        p in select(vec![2, 3, 5, 7, 65_537, LARGE]),
    ) {
        rationals.sort();
        rationals.dedup();
        let mut factors: Vec<_> = rationals.iter().map(with_root).collect();
        factors.push(binomial(2, radicand));
        let powers = factors.iter().zip(repeats).flat_map(|(f, k)| vec![f.clone(); k]);
        let f = product(powers).times(&polynomial(&[content])).squarefree().unwrap();
        prop_assert_eq!(&f, &product(factors));

        let real = checked_real_roots(&f, 400);
        prop_assert_eq!(real.len(), rationals.len() + 2 * usize::from(radicand > 0));
        for root in &rationals {
            prop_assert!(real.contains(&((root.numer() << 400) / root.denom())));
        }

        let prime = Prime::new(p).unwrap();
        let count = prime.digits_for(400);
        let adic = checked_adic_roots(&f, prime, count);
        let is_square = prime.root(&radicand.into(), 4).is_some();
        prop_assert_eq!(adic.len(), rationals.len() + 2 * usize::from(is_square));
        for root in rationals.iter().map(Fraction::from) {
            let end = prime.valuation_of(&root) + count;
            prop_assert!(adic.iter().any(|x| prime.valuation_of(&x.minus(&root)) >= end));
        }
    }

    #[test]
    fn norm_bits_bound_the_norm(coefficients in vec(-300..300i64, 0..20)) {
        let square: i64 = coefficients.iter().map(|a| a * a).sum();
        prop_assert!(square <= 1 << (2 * polynomial(&coefficients).norm_bits()));
    }
}

/// The counts are those of `polsturm` and `polrootspadic` in PARI/GP.
#[test]
fn counts_agree_with_pari() {
    let primes = [2, 3, 5, 7, 101, LARGE].map(|p| Prime::new(p).unwrap());
    let cases = [
        (polynomial(&[3, -6, -9, 2]), 3, [1, 0, 1, 1, 1, 1]),
        (binomial(3, 2), 1, [0, 0, 1, 0, 1, 0]),
        (binomial(60, 1), 2, [2, 2, 4, 6, 20, 6]),
        (wilkinson(), 20, [20, 20, 20, 20, 20, 20]),
        (chebyshev(50), 50, [0, 0, 0, 2, 0, 2]),
        (mignotte(20, 100), 4, [0, 0, 0, 1, 0, 5]),
    ];
    for (f, real, adic) in cases {
        assert_eq!(checked_real_roots(&f, 200).len(), real);
        let count = |prime: Prime| checked_adic_roots(&f, prime, prime.digits_for(200)).len();
        assert_eq!(primes.map(count), adic);
    }
}

#[test]
fn the_prime_may_divide_the_degree() {
    for (n, p, count) in [(1000, 2, 2), (1000, 5, 4), (512, 2, 2), (997, 997, 1)] {
        let prime = Prime::new(p).unwrap();
        let power = BigInt::from(3).pow(n as u32);
        let roots = checked_adic_roots(&binomial(n, power.clone()), prime, 12);
        assert_eq!(roots.len(), count);
        assert!(roots.contains(&Fraction::new(3, 1)));
        assert!(checked_adic_roots(&binomial(n, power * (1 + p)), prime, 12).is_empty());
    }
}

#[test]
fn labels_are_short_and_in_order() {
    let f = product([binomial(2, 2), polynomial(&[0, -10, 7])]);
    let real = f.real_roots().unwrap();
    let labels: Vec<_> = real.iter().map(|root| root.label().to_string()).collect();
    assert_eq!(labels, ["-1", "0", "141/100", "143/100"]);
    let adic = f.adic_roots(Prime::new(7).unwrap()).unwrap();
    let labels: Vec<_> = adic.iter().map(|root| root.label().to_string()).collect();
    assert_eq!(labels, ["3/7", "3", "-3", "0"]);
}

#[test]
fn a_root_is_refined_far() {
    let roots = checked_real_roots(&binomial(3, 2), 65_536);
    assert_eq!(roots, [(BigInt::from(2) << (3 * 65_536u32)).cbrt()]);
}

#[test]
fn a_prime_that_merges_roots_does_not_mislead() {
    let f = product([binomial(1, 1), binomial(1, LARGE + 1)]);
    assert_eq!(f.squarefree().unwrap(), f);
    assert_eq!(f.times(&binomial(1, 1)).squarefree().unwrap(), f);
}

#[test]
fn too_much_work_is_refused() {
    let huge = BigInt::ONE << 500_000u32;
    let long = Polynomial::new(vec![&huge + 1, 2 * &huge - 1]);
    assert_eq!(long.squarefree(), Err(Limit::Work));
    let far = product([binomial(1, huge.clone()), binomial(1, 3 * huge)]);
    let f = far.times(&binomial(198, -1));
    assert_eq!(f.real_roots(), Err(Limit::Work));
}
