//! Division of surds, and the signs of dependent roots.

use num_rational::BigRational;
use proptest::prelude::*;

use super::{RootContext, Surd};
use crate::number::{Field, Gauss, Prime};
use crate::testing::seeded;

fn gauss() -> impl Strategy<Value = Gauss> {
    (-9..10, -9..10).prop_map(|(re, im)| Gauss::new(re, im))
}

fn roots(field: Field, radicands: &[i64]) -> Vec<Surd> {
    let mut roots = RootContext::new(field);
    radicands
        .iter()
        .map(|&n| roots.sqrt(&BigRational::from_integer(n.into())).unwrap())
        .collect()
}

/// Σ coefficient·root.
fn combination(coefficients: &[Gauss], roots: &[Surd]) -> Surd {
    let mut sum = Surd::from(Gauss::ZERO);
    for (coefficient, root) in coefficients.iter().zip(roots) {
        sum = &sum + &root.times(coefficient);
    }
    sum
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn dividing_undoes_multiplying(coefficients in prop::collection::vec(gauss(), 8)) {
        let basis = roots(Field::Complex, &[1, 2, 3, 35]);
        let a = combination(&coefficients[..4], &basis);
        let b = combination(&coefficients[4..], &basis);
        let quotient = a.divided_by(&b).unwrap().unwrap();
        prop_assert!((&(&quotient * &b) - &a).is_zero());
    }
}

#[test]
fn the_sign_of_a_relation_depends_on_the_field() {
    let root_six_times = |field, other| {
        let roots = roots(field, &[6, other]);
        (&roots[0] * &roots[1]).to_string()
    };
    let five_adic = Field::at(Prime::new(5).unwrap());
    assert_eq!(root_six_times(five_adic.clone(), 24), "12");
    assert_eq!(root_six_times(five_adic, 54), "-18");
    assert_eq!(root_six_times(Field::Real, 54), "18");
}
