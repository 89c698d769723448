use super::survey::{Hunt, Quarry, Survey};
use super::*;
use crate::number::Fraction;
use crate::testing::{expansion, problem, system};

fn survey(name: &str) -> Survey {
    Survey {
        system: system(name),
        max_terms: 1000,
        predicts: false,
        hunt: None,
    }
}

/// Each line has a system, m, the preperiod and the terms of the period.
#[test]
fn the_periods_that_moore_prints_come_out() {
    let lines = include_str!("../../tests/vectors/moore-periods.txt")
        .lines()
        .filter(|line| !line.starts_with('#'));
    assert_eq!(lines.clone().count(), 20);
    for line in lines {
        let [name, m, start, terms] = line.splitn(4, ' ').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let mut root = expansion(&format!("sqrt({m})"), name).unwrap();
        let period = root.period_within(1000).unwrap();
        let found = system(name)
            .show_all(&root.take(period.end())[period.start..])
            .join(" ");
        assert_eq!(
            (period.start.to_string().as_str(), found.as_str()),
            (start, terms),
            "{name} {m}"
        );
    }
}

#[test]
fn the_counts_up_to_a_thousand_are_the_published_ones() {
    let periodic = |name| {
        (2..=1000)
            .filter_map(|m| survey(name).examine(m)?.period)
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
            .period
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
    let guess = |m| {
        Survey {
            predicts: true,
            ..survey("browkin1")
        }
        .examine(m)
        .unwrap()
        .guess
        .unwrap()
    };
    assert_eq!([6, 19, 7719, 6126].map(guess), [true, false, true, false]);
}

#[test]
fn only_roots_that_exist_and_are_prime_to_p_are_examined() {
    assert_eq!(
        (-2..=30)
            .filter(|&m| survey("browkin1").examine(m).is_some())
            .collect::<Vec<_>>(),
        [-1, 6, 11, 14, 19, 21, 24, 26, 29]
    );
}

#[test]
fn a_hunt_finds_the_worked_stall_and_proves_that_a_shift_has_none() {
    let quarry = |expression, m| {
        Survey {
            hunt: Some(Hunt {
                problem: problem(expression),
                terms: 100,
            }),
            ..survey("browkin1")
        }
        .examine(m)
        .unwrap()
        .quarry
    };
    assert!(
        matches!(quarry("x/2", 24), Some(Quarry::Stalls(catch)) if catch.outcome.moves.len() == 9)
    );
    assert!(matches!(quarry("x + 1", 24), Some(Quarry::Never)));
    assert!(quarry("x/2", 19).is_none());
}

#[test]
fn corollary_3_16_agrees_with_expanding() {
    for (s, m, name, q) in (1..60)
        .flat_map(|s| (1..5).flat_map(move |m| [(s, m, "afs:3/2", 2i64), (s, m, "afs:7/6", 6)]))
    {
        let verdict = finiteness(&system(name), &Fraction::new(s, q.pow(m))).unwrap();
        assert_eq!(
            verdict.is_finite(),
            expansion(&format!("{s}/{q}^{m}"), name)
                .unwrap()
                .ends_within(500),
            "{s}/{q}^{m}"
        );
    }
    assert_eq!(finiteness(&system("afs:3/2"), &Fraction::new(11, 5)), None);
}

#[test]
fn the_table_of_a_root_has_its_quotients_and_errors() {
    let rows = table(&mut expansion("sqrt(6)", "browkin1").unwrap(), 2);
    let shown = |row: &Row| {
        (
            row.quotient.as_ref().unwrap().to_string(),
            row.valuation.unwrap().to_string(),
            row.convergent.to_string(),
            row.closeness,
        )
    };
    // 3² − 6·8² = −3·5³.
    assert_eq!(
        shown(&rows[1]),
        (
            "(1 + √6)/5".into(),
            "-1".into(),
            "3/8".into(),
            Some(Closeness::Modulo(3))
        )
    );
}
