//! Generalised fractions, against their known values.

use crate::machine::{Goal, Network, NetworkRunner, PATIENCE, Stall, StallKind, Status};
use crate::testing::{expansion, problem};

fn goal(terms: usize) -> Goal {
    Goal {
        terms,
        patience: PATIENCE,
        settle: false,
    }
}

fn network(formula: &str, system: &str, rule: &str) -> Network {
    problem(&format!("{formula} | | | {system} | | {rule}"))
        .read()
        .unwrap()
}

#[test]
fn classical_fractions_give_the_terms_of_their_values() {
    let known = [
        ("4/(1 + K(k^2, 2k + 1))", "pi"),
        ("2 + K(k + 1, k + 1)", "e"),
        ("K(1, 2k - 1)", "tanh(1)"),
        ("K(1/4, k - 1/2)", "tanh(1)/2"),
        ("K(3/7, 5/2)", "(sqrt(25/4 + 12/7) - 5/2)/2"),
        ("K(10^20, 10^15)", "(sqrt(10^30 + 4*10^20) - 10^15)/2"),
        ("sqrt(1 + K(1, 2))", "2^(1/4)"),
    ];
    for (formula, value) in known {
        for (system, rule) in [
            ("regular", "exact"),
            ("nearest", "region"),
            ("negative", "exact"),
        ] {
            // Each regular term would be as many 2s.
            if system == "negative" && formula.contains("10^") {
                continue;
            }
            let mut network = network(formula, system, rule);
            assert_eq!(
                network.run(goal(300)).unwrap().status,
                Status::Enough,
                "{formula}"
            );
            let mut direct = expansion(value, system).unwrap();
            assert_eq!(
                network.result().output(),
                direct.take(300),
                "{formula} in {system}"
            );
        }
    }
}

#[test]
fn a_rational_fraction_is_passed_by_the_region_rule() {
    // K(2, 1) = 1.
    let mut network = network("K(2, 1) + pi", "regular", "region");
    assert_eq!(network.run(goal(200)).unwrap().status, Status::Enough);
    assert_eq!(
        network.result().output(),
        expansion("1 + pi", "regular").unwrap().take(200)
    );
}

#[test]
fn the_fast_path_makes_the_plain_decisions() {
    for formula in ["K(k^2, 2k + 1)", "K(k/3, 1/k + 2)", "K((2k - 1)^2, 6)"] {
        let mut plain = network(formula, "regular", "exact");
        let mut fast = plain.clone();
        let mut runner = NetworkRunner::new(&mut fast);
        for _ in 0..1200 {
            let due = runner.due();
            assert_eq!(
                due.summary,
                plain.innermost().decide().summary(),
                "{formula}"
            );
            let chosen = due.as_move().unwrap();
            runner.make(chosen, due.clone()).unwrap();
            NetworkRunner::new(&mut plain).make(chosen, due).unwrap();
        }
    }
}

#[test]
fn a_fraction_that_converges_slowly_or_not_at_all_proves_no_stall() {
    for formula in ["3 + K((2k - 1)^2, 6)", "K(1, 1/k^2)"] {
        let status = network(formula, "regular", "exact")
            .run(goal(20))
            .unwrap()
            .status;
        assert_eq!(status, Status::Stalled(Stall::Unproven(StallKind::Slow)));
    }
}

#[test]
fn a_part_that_is_not_positive_is_refused_by_its_k() {
    let error = network("K(4 - k, 1)", "regular", "exact")
        .run(goal(20))
        .unwrap_err()
        .to_string();
    assert!(
        error.contains("at k = 4") && error.contains("the numerator is 0"),
        "{error}"
    );
    let error = problem("K(1, k)").read().unwrap_err().to_string();
    assert!(error.contains("is a real number"), "{error}");
}
