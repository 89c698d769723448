//! Verdicts on periodicity, and the floors that need the exact value.

use proptest::prelude::*;
use proptest::sample::select;

use super::{Obstacle, Period, Search, Verdict};
use crate::testing::{expanded, expansion, seeded};

fn verdict(value: &str, system: &str) -> Verdict {
    expansion(value, system).unwrap().verdict(Search::DEFAULT)
}

fn quadratic() -> impl Strategy<Value = String> {
    (-9..10, -60..400, 1..13).prop_map(|(a, d, c)| format!("({a} + sqrt({d}))/{c}"))
}

/// Whether the last half of the terms repeats with some period, by comparing terms alone.
fn seems_periodic<T: PartialEq>(terms: &[T]) -> bool {
    let late = &terms[terms.len() / 2..];
    (1..late.len() / 2).any(|length| late[length..] == late[..late.len() - length])
}

#[test]
fn nothing_proven_not_periodic_repeats_within_2000_terms() {
    let systems = select(vec![
        "ruban:2",
        "ruban:3",
        "ruban:5",
        "schneider:3",
        "schneider:7",
    ]);
    proptest!(seeded(40), |(value in quadratic(), system in systems)| {
        let mut expansion = expansion(&value, system).ok_or(TestCaseError::reject("no root"))?;
        prop_assume!(expansion.value().fraction().is_none());
        let verdict = expansion.clone().verdict(Search::DEFAULT).is_periodic();
        prop_assert_eq!(verdict, Some(seems_periodic(expansion.take(2000))));
    });
}

#[test]
fn each_reason_against_a_period_is_named() {
    for (value, system, reason) in [
        ("17/11", "browkin1", Obstacle::Finite),
        ("3^5000/2^7001", "regular", Obstacle::Finite),
        ("sqrt(6)", "digits", Obstacle::Irrational),
        ("sqrt(2) + sqrt(3)*i", "hurwitz", Obstacle::HighDegree),
        ("pi", "regular", Obstacle::HighDegree),
        ("cbrt(2)/7", "regular", Obstacle::HighDegree),
        ("root(t^5 - 3t - 2, 9)", "nearest", Obstacle::HighDegree),
        ("cbrt(250)", "browkin1", Obstacle::HighDegree),
        ("sqrt(-1)", "ruban", Obstacle::NoRealImage),
        (
            "-3 - sqrt(6)",
            "ruban",
            Obstacle::NegativeImages { index: 0 },
        ),
    ] {
        assert_eq!(
            verdict(value, system),
            Verdict::NotPeriodic(reason),
            "{value}"
        );
    }
}

#[test]
fn what_is_not_proven_is_not_claimed() {
    for (value, system) in [
        ("sqrt(19)", "browkin1"),
        ("random(1)", "digits"),
        ("random(1)", "ruban"),
        ("pi + e", "regular"),
        // This is 2ω, a quadratic.
        ("cbrt(8)", "browkin1:7"),
    ] {
        assert_ne!(verdict(value, system).is_periodic(), Some(false), "{value}");
    }
    let silver = verdict("cbrt(7 + 5*sqrt(2))", "regular");
    let Period { start, length } = silver.period().unwrap();
    assert_eq!((start, length), (0, 1));
}

#[test]
fn a_real_quadratic_is_periodic_however_short_the_search() {
    let mut root = expansion("sqrt(991)", "regular").unwrap();
    assert_eq!(root.verdict(Search::Within(60)), Verdict::PeriodicFurtherOn);
    assert_eq!(
        root.verdict(Search::Within(61)).period().unwrap().length,
        60
    );
}

#[test]
fn a_followed_quadratic_has_the_terms_of_its_estimates() {
    let systems = select(vec!["regular", "nearest", "negative"]);
    proptest!(seeded(100), |(value in quadratic(), system in systems)| {
        prop_assume!(expansion(&value, system).is_some());
        let in_disguise = format!("cbrt(({value})^3)");
        prop_assert_eq!(expanded(&value, system, 60), expanded(&in_disguise, system, 60));
    });
}

#[test]
fn all_375_roots_up_to_1000_are_periodic_under_the_two_near_floors() {
    for system in ["wang-deng:5", "yasutomi:5"] {
        let roots = (2..=1000).filter(|m| m % 5 != 0);
        let roots = roots.filter_map(|m| expansion(&format!("sqrt({m})"), system));
        let mut roots: Vec<_> = roots
            .filter(|root| root.value().fraction().is_none())
            .collect();
        assert_eq!(roots.len(), 375);
        assert!(
            roots
                .iter_mut()
                .all(|root| root.verdict(Search::DEFAULT).period().is_some())
        );
    }
}

#[test]
fn yasutomi_takes_every_typed_root_as_positive() {
    let terms = |value, system| expanded(value, system, 3);
    assert_eq!(terms("sqrt(3/2)", "yasutomi:5"), "2 -8/5 4");
    assert_eq!(terms("sqrt(19/3)", "yasutomi:7"), "2 12/7 4");
    assert_eq!(terms("0*sqrt(54) + sqrt(6)", "yasutomi:5"), "1 2/5 2");
    assert_eq!(
        terms("sqrt(6) + sqrt(54)", "yasutomi:5"),
        terms("sqrt(54) + sqrt(6)", "yasutomi:5")
    );
}
