//! Tests the systems against their definitions and the papers' examples, and for consistency.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::notation::{Word, read_input};
use crate::number::{Field, Valuation};
use crate::report::term_list;
use crate::testing::{expanded, expansion, rational, seeded, system, system_where, value_in};
use crate::value::{Nature, RootContext};
use crate::window::ErrorBound;

const CASES: u32 = 300;

fn whole(n: i64) -> BigRational {
    BigRational::from_integer(n.into())
}

/// Returns the sum of the digits below p^end, each found by trying the candidates in turn.
fn digits_below(x: &BigRational, p: i64, end: i32, candidates: &[i64]) -> BigRational {
    let is_integral = |x: &BigRational| !(x.denom() % p).is_zero();
    let lowest = (0..)
        .find(|&k| is_integral(&(x * whole(p).pow(k))))
        .unwrap();
    let mut sum = whole(0);
    for index in -lowest..end {
        let place = whole(p).pow(index);
        let fits =
            |&&digit: &&i64| is_integral(&((x - &sum - whole(digit) * &place) / &place / whole(p)));
        sum += whole(*candidates.iter().find(fits).unwrap()) * place;
    }
    sum
}

/// Expands straight from the definitions, on fractions in lowest terms.
fn by_definition(mut x: BigRational, name: &str, p: i64) -> String {
    let plain: Vec<i64> = (0..p).collect();
    let centred: Vec<i64> = (-(p - 1) / 2..=(p - 1) / 2).collect();
    let mut terms = Vec::new();
    for index in 0..20 {
        let s = || digits_below(&x, p, 1, &centred);
        let t = || digits_below(&x, p, 0, &centred);
        let term = match (name, index % 2) {
            ("regular", _) => x.floor(),
            ("nearest", _) => (&x - whole(1) / whole(2)).ceil(),
            ("ruban", _) => digits_below(&x, p, 1, &plain),
            ("browkin1", _) | (_, 0) => s(),
            ("browkin2", _) if s() == t() => t() - t().signum(),
            _ => t(),
        };
        terms.push(term.to_string());
        if x == term {
            break;
        }
        x = (x - term).recip();
    }
    terms.join(" ")
}

fn has_words(system: &System) -> bool {
    system.writing() != Writing::List
}

/// Generates the expansion of a random value, in a system for which `is_wanted` holds.
fn expansion_where(is_wanted: fn(&System) -> bool) -> impl Strategy<Value = Expansion> {
    system_where(is_wanted)
        .prop_flat_map(|system| (value_in(system.field()), Just(system)))
        .prop_filter_map("no expansion", |(text, system)| {
            expansion(&text, &system.to_string())
        })
}

/// Returns the terms up to the end of the period or of the expansion, or the first `limit`.
fn listed(expansion: &mut Expansion, limit: usize) -> (Vec<Term>, Tail) {
    let (count, tail) = match expansion.period_within(limit) {
        Some(period) => (period.end(), Tail::Repeat(period)),
        None if expansion.ends_within(limit) => (limit, Tail::End),
        None => (limit, Tail::Unknown),
    };
    (expansion.take(count).to_vec(), tail)
}

fn read_back(text: &str, system: &System) -> Option<Expansion> {
    let input = read_input(text, system, &mut RootContext::new(system.field().clone()));
    let input = input.unwrap_or_else(|error| panic!("{text}: {error}"));
    input.expansion().map(Result::unwrap)
}

#[test]
fn rationals_expand_as_the_definitions_say() {
    let names = select(vec![
        "ruban", "browkin1", "browkin2", "mr", "regular", "nearest",
    ]);
    proptest!(seeded(CASES), |(text in rational(), name in names, p in select(vec![3, 5, 11]))| {
        let system = SystemKind::named(name).unwrap().over(Base::integer(p)).unwrap();
        let defined = by_definition(text.parse().unwrap(), name, p as i64);
        prop_assert_eq!(expanded(&text, &system.to_string(), 20), defined);
    });
}

#[test]
fn products_and_words_follow_each_system_s_own_step() {
    proptest!(seeded(CASES), |(mut expansion in expansion_where(|_| true))| {
        let system = expansion.system().clone();
        let terms = expansion.take(40);
        let steps = terms.iter().map(|term| system.step(term));
        let one_by_one = steps.fold(Step::IDENTITY, |product, step| product.then(&step));
        prop_assert_eq!(system.product(terms), one_by_one);
        for term in terms {
            if let Some(step) = term.small().and_then(|small| system.word_step(small)) {
                prop_assert_eq!(Step::from(step), system.step(term));
            }
        }
    });
}

/// Long rationals are expanded in chunks from shortened estimates. One exact step at a time must
/// agree.
#[test]
fn chunks_agree_with_single_steps() {
    proptest!(seeded(100), |(a in 2..50u32, b in 2..50u32, system in system_where(|_| true))| {
        let imaginary = if *system.field() == Field::Complex { "7^200*i" } else { "0" };
        let text = format!("({a}^300 + 1 + {imaginary})/({b}^280 - 2)");
        let Some(mut expansion) = expansion(&text, &system.to_string()) else { return Ok(()) };
        let mut point = expansion.value().fraction().unwrap();
        for (index, term) in expansion.take(150).iter().enumerate() {
            prop_assert_eq!(&system.term_of(&point, index).unwrap(), term);
            point = system.step(term).matrix.adjugate().apply(&point);
        }
    });
}

/// An estimated value goes through every level of a nest. Each term must match that of the
/// remainder computed from one precise estimate.
#[test]
fn nested_windows_agree_with_one_fine_estimate() {
    let is_estimated = |system: &System| system.near_floor().is_none();
    proptest!(seeded(40), |(mut expansion in expansion_where(is_estimated))| {
        let system = expansion.system().clone();
        let mut rest = expansion.value().estimate(system.field(), 20_000);
        prop_assume!(rest.error_bound != ErrorBound::None && expansion.value().nature() == Nature::Irrational);
        let mut checked = 0;
        for (index, term) in expansion.take(1200).iter().enumerate() {
            let Some(short) = rest.shortened(2000, system.field()) else { break };
            if let Some(certain) = certain::term(&system, &short, index).unwrap() {
                prop_assert_eq!(&certain, term);
                checked += 1;
            }
            rest = rest.under(&system.step(term).matrix.adjugate(), system.field());
        }
        // No estimate places a complex remainder that lies on an edge.
        prop_assert!(checked > 0 || *system.field() == Field::Complex);
    });
}

/// A printed expansion, whole or a prefix, parses. A whole one has the same terms again.
#[test]
fn an_expansion_reads_back() {
    proptest!(seeded(CASES), |(mut expansion in expansion_where(|system| !has_words(system)))| {
        let system = expansion.system().clone();
        let (terms, tail) = listed(&mut expansion, 60);
        if let Some(mut again) = read_back(&term_list(&system, &terms, tail).to_string(), &system) {
            prop_assert_eq!(again.take(130), expansion.take(130));
        }
    });
}

/// Terms found a chunk at a time, or read off a period, are the first terms of the exact
/// remainders.
#[test]
fn deep_terms_are_those_of_the_exact_remainder() {
    proptest!(seeded(CASES), |(mut expansion in expansion_where(|_| true), half in 1..200usize)| {
        // An even depth keeps the parity of the places.
        let depth = 2 * half;
        expansion.period_within(100);
        prop_assume!(expansion.value().surd().is_some() && !expansion.ends_within(depth));
        let remainder = expansion.remainder(depth).unwrap();
        let mut rest = Expansion::new(remainder, expansion.system().clone()).unwrap();
        prop_assert_eq!(rest.take(6), &expansion.take(depth + 6)[depth..]);
    });
}

#[test]
fn expanding_and_evaluating_a_word_are_inverse() {
    proptest!(seeded(CASES), |(text in rational(), system in system_where(has_words))| {
        let (terms, tail) = listed(&mut expansion(&text, &system.to_string()).unwrap(), 5000);
        let word = Word::new(&system, &terms, tail).as_input().unwrap();
        let back = read_back(&word, &system).unwrap().value().fraction().unwrap().rational().unwrap();
        prop_assert_eq!(back, text.parse::<BigRational>().unwrap(), "{}", word);
    });
}

/// Frougny and Klouda's (3.2): after the digit of index n, the error is a multiple of r^(i(n+1))
/// for each r^i in p.
#[test]
fn partial_sums_meet_the_bound() {
    let systems = system_where(|system| system.as_digits().is_some());
    proptest!(seeded(CASES), |(text in rational(), system in systems)| {
        let digits = system.as_digits().unwrap();
        let q = BigInt::from(digits.base().q);
        let base = BigRational::new(digits.signed_p(), q.clone());
        let mut expansion = expansion(&text, &system.to_string()).unwrap();
        let terms = expansion.take(15);
        let mut error: BigRational = text.parse().unwrap();
        for (n, term) in (-system.shift(&terms[0])..).zip(terms) {
            let worth = BigRational::new(term.number().real() * digits.weight(), q.clone());
            error -= worth * base.pow(n as i32);
            for place in system.field().places() {
                let bound = Valuation::Finite(place.multiplicity * (n + 1));
                prop_assert!(place.prime.valuation_of(&(&error).into()) >= bound);
            }
        }
    });
}

#[test]
fn the_constants_have_their_known_terms() {
    assert_eq!(
        expanded("pi", "regular", 13),
        "3 7 15 1 292 1 1 1 2 1 3 1 14"
    );
    assert_eq!(expanded("pi", "nearest", 7), "3 7 16 -294 3 -4 5");
    assert_eq!(
        expansion("pi", "regular").unwrap().take(432)[431],
        Term::integer(20776)
    );
    let mut e = expansion("e", "regular").unwrap();
    for (index, term) in e.take(3000).iter().enumerate().skip(1) {
        let n = index as i64;
        let expected = if n % 3 == 2 { 2 * (n + 1) / 3 } else { 1 };
        assert_eq!(*term, Term::integer(expected));
    }
}

#[test]
fn the_thesis_has_these_expansions() {
    assert_eq!(
        expanded("2*pi", "nearest", 10),
        "6 4 -2 -7 -2 -146 -3 -7 2 2"
    );
    assert_eq!(
        expanded("sqrt(3) + sqrt(2)*i", "hurwitz", 8),
        "2+i -1-2i -1-3i -40+20i -1+4i 2-i -2-3i 2-i"
    );
    assert_eq!(
        expanded("3*(sqrt(3) + sqrt(2)*i)", "hurwitz", 8),
        "5+4i 2-2i 2i 13-6i 2+i -1-2i 2+2i -2+i"
    );
    assert_eq!(
        [
            expanded("14/3", "regular", 9),
            expanded("14/3", "nearest", 9)
        ],
        ["4 1 2", "5 -3"]
    );
}

#[test]
fn a_run_of_equal_terms_is_not_a_period() {
    let period = |value| expansion(value, "digits").unwrap().period_within(1000);
    // The first 3,000 digits are all 1, and then comes a 2.
    assert_eq!(period("-1/4 + 5^3000"), None);
    let Period { start, length } = period("-1/4").unwrap();
    assert_eq!((start, length), (0, 1));
}

#[test]
fn a_period_is_found_only_within_the_limit() {
    let mut root = expansion("sqrt(819)", "browkin1").unwrap();
    assert_eq!(root.period_within(25), None);
    let Period { start, length } = root.period_within(26).unwrap();
    assert_eq!((start, length), (2, 24));
}

#[test]
fn security_follows_the_thesis() {
    let secure = |terms: &[(i64, i64)]| {
        let term = |&(re, im): &(i64, i64)| Term::integer(Gauss::new(re, im));
        let terms: Vec<Term> = terms.iter().map(term).collect();
        system("hurwitz").security(&terms).unwrap()
    };
    // The sixteen terms around the four discs are insecure whatever precedes them.
    for doubtful in [
        (0, 2),
        (-1, 2),
        (-1, 1),
        (-2, 1),
        (-2, 0),
        (2, 1),
        (1, 1),
        (1, -2),
    ] {
        assert_eq!(secure(&[(0, 0), (5, 5), doubtful]), Security::Insecure);
    }
    assert_eq!(secure(&[(1, 1)]), Security::Secure);
    assert_eq!(
        [(3, 0), (2, -2), (0, -3)].map(|term| secure(&[(0, 0), (1, 1), term])),
        [Security::Secure; 3]
    );
    assert_eq!(
        [(-2, 2), (2, 2)].map(|term| secure(&[(0, 0), (2, 1), term])),
        [Security::Insecure, Security::Secure]
    );
}
