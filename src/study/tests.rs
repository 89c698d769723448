//! Tests of the studies against published results, and against the identities that they rest on.

use proptest::prelude::*;

use super::raney::{Letters, NaturalMatrix};
use super::survey::{SearchOutcome, StallSearch, Survey};
use super::*;
use crate::number::{Fraction, Gauss, Matrix, Valuation};
use crate::system::{Search, Term};
use crate::testing::{expansion, problem, seeded, system};

fn survey(name: &str) -> Survey {
    Survey {
        system: system(name),
        search: Search::Within(1000),
        takes_multiples: false,
        predicts: false,
        hunt: None,
    }
}

/// Each line of the file has a system, m, the length of the preperiod, and the terms of the period.
#[test]
fn the_periods_that_moore_prints_come_out() {
    let file = include_str!("../../tests/vectors/moore-periods.txt");
    let lines: Vec<&str> = file.lines().filter(|line| !line.starts_with('#')).collect();
    assert_eq!(lines.len(), 20);
    for line in lines {
        let [name, m, start, terms] = line.splitn(4, ' ').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let mut root = expansion(&format!("sqrt({m})"), name).unwrap();
        let period = root.period_within(1000).unwrap();
        let found = system(name).show_all(&root.take(period.end())[period.start..]);
        assert_eq!(period.start.to_string(), start, "{name} {m}");
        assert_eq!(found.join(" "), terms, "{name} {m}");
    }
}

#[test]
fn the_counts_up_to_a_thousand_are_the_published_ones() {
    let periodic = |name| {
        (2..=1000)
            .filter_map(|m| survey(name).examine(m)?.period())
            .count()
    };
    assert_eq!(["browkin1", "browkin2", "mr"].map(periodic), [16, 67, 81]);
}

#[test]
fn the_roots_that_moore_misjudged_come_out_as_corrected() {
    let length = |name, m| {
        survey(name)
            .examine(m)
            .unwrap()
            .period()
            .map(|period| (period.start, period.length))
    };
    assert_eq!(
        [2711, 4054, 4384, 6126].map(|m| length("browkin1", m)),
        [None, None, Some((2, 10)), Some((2, 30))]
    );
    assert_eq!(
        [114, 269].map(|m| length("browkin2", m)),
        [Some((4, 16)), None]
    );
    let predicting = Survey {
        predicts: true,
        ..survey("browkin1")
    };
    let guess = |m| predicting.examine(m).unwrap().guess.unwrap();
    assert_eq!([6, 19, 7719, 6126].map(guess), [true, false, true, false]);
}

#[test]
fn only_roots_that_exist_and_are_prime_to_p_are_examined() {
    let survey = survey("browkin1");
    let examined: Vec<i64> = (-2..=30).filter(|&m| survey.examine(m).is_some()).collect();
    assert_eq!(examined, [-1, 6, 11, 14, 19, 21, 24, 26, 29]);
}

fn hunt_outcome(expression: &str, m: i64) -> Option<SearchOutcome> {
    let hunt = StallSearch {
        problem: problem(expression),
        terms: 100,
    };
    let hunting = Survey {
        hunt: Some(hunt),
        ..survey("browkin1")
    };
    hunting.examine(m).unwrap().outcome
}

#[test]
fn a_hunt_finds_the_worked_stall_and_proves_that_a_shift_has_none() {
    let Some(SearchOutcome::Stalls(found)) = hunt_outcome("x/2", 24) else {
        panic!("no stall")
    };
    assert_eq!(found.outcome.moves.len(), 9);
    assert!(matches!(
        hunt_outcome("x + 1", 24),
        Some(SearchOutcome::Never)
    ));
    assert!(hunt_outcome("x/2", 19).is_none());
}

#[test]
fn corollary_3_16_agrees_with_expanding() {
    for (name, q) in [("afs:3/2", 2i64), ("afs:7/6", 6)] {
        for s in 1..60 {
            for m in 1..5 {
                let verdict = finiteness(&system(name), &Fraction::new(s, q.pow(m))).unwrap();
                let value = format!("{s}/{q}^{m}");
                let ends = expansion(&value, name).unwrap().ends_within(500);
                assert_eq!(verdict.is_finite(), ends, "{value}");
            }
        }
    }
    assert_eq!(finiteness(&system("afs:3/2"), &Fraction::new(11, 5)), None);
}

#[test]
fn the_table_of_a_root_has_its_quotients_and_errors() {
    let mut root = expansion("sqrt(6)", "browkin1").unwrap();
    let value = root.value().clone();
    let row = &table(&system("browkin1"), root.take(2), Some(&value))[1];
    assert_eq!(row.quotient.as_ref().unwrap().to_string(), "(1 + √6)/5");
    assert_eq!(row.valuation, Some(Valuation::Finite(-1)));
    assert_eq!(row.convergent.to_string(), "3/8");
    // 3² − 6·8² = −3·5³.
    assert_eq!(row.closeness, Some(Closeness::Modulo(3)));
}

/// Returns `start` times the letters of a word.
fn product(start: NaturalMatrix, word: &Letters) -> Matrix {
    let [[a, b], [c, d]] = word.iter().fold(start, NaturalMatrix::times).0;
    Matrix::new(a, b, c, d)
}

#[test]
fn every_transition_of_raney_is_an_identity_between_states() {
    for n in [1, 2, 3, 12, 31] {
        let states = raney::states(n);
        for step in states.iter().flat_map(|&state| raney::transitions(state)) {
            let output = product(NaturalMatrix([[1, 0], [0, 1]]), &step.output);
            let to = product(step.to, &Letters::default());
            assert_eq!(product(step.from, &step.input), &output * &to);
            assert!(states.contains(&step.to));
        }
    }
    // Raney's count: a prime p has p states.
    assert_eq!([2, 3, 31].map(|p| raney::states(p).len()), [2, 3, 31]);
}

/// Returns the product of the steps of the terms `forms`, evaluated at `a`.
fn product_at(forms: &[hall::Linear], a: i64) -> Matrix {
    let terms: Vec<Term> = forms
        .iter()
        .map(|form| Term::integer(form.at(&a.into())))
        .collect();
    system("regular").product(&terms).matrix
}

#[test]
fn every_rule_of_hall_is_an_identity() {
    let rules = hall::rules();
    assert_eq!(rules.len(), 15);
    for rule in &rules {
        assert!(hall::named_maps().iter().any(|(_, map)| *map == rule.to));
        for a in 1..6 {
            let left = &rule.from * &product_at(&rule.input, a);
            let right = &product_at(&rule.output, a) * &rule.to;
            assert!(
                left == right || left == right.map(|entry| -entry),
                "{rule:?}"
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn hall_reduces_any_map([a, b, c, d] in prop::array::uniform4(-40..40i64)) {
        prop_assume!(a * d != b * c);
        let map = Matrix::new(a, b, c, d);
        let hall::Reduction { left, middle, right, .. } = hall::reduce(&map).pop().unwrap();
        let Matrix([[n, b], [c, d]]) = &(&left * &map) * &right;
        prop_assert!(b.is_zero() && c.is_zero());
        prop_assert_eq!(n, &d * &middle.0[0][0]);
        prop_assert_eq!(&middle.0[1][1], &Gauss::ONE);
        prop_assert_eq!(left.determinant().norm(), 1.into());
        prop_assert_eq!(right.determinant().norm(), 1.into());
    }
}
