use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::notation::{Word, read_input};
use crate::number::{Roots, Valuation, Value};
use crate::report::term_list;
use crate::testing::{
    FLOORS, adic_value, complex_value, expanded, expansion, rational, real_value, seeded, system,
};

fn whole(n: i64) -> BigRational {
    BigRational::from_integer(n.into())
}

/// The sum of the digits below p^end, each found by trying the candidates in turn.
fn digits_below(
    x: &BigRational,
    p: i64,
    end: i32,
    candidates: std::ops::Range<i64>,
) -> BigRational {
    let is_integral = |x: &BigRational| !(x.denom() % p).is_zero();
    let lowest = (0..)
        .find(|&k| is_integral(&(x * whole(p).pow(k))))
        .unwrap();
    (-lowest..end).fold(whole(0), |sum, index| {
        let place = whole(p).pow(index);
        let digit = candidates
            .clone()
            .find(|&digit| is_integral(&((x - &sum - whole(digit) * &place) / &place / whole(p))));
        sum + whole(digit.unwrap()) * place
    })
}

/// The expansion straight from the definitions, on fractions in lowest terms.
fn by_definition(mut x: BigRational, name: &str, p: i64) -> String {
    let (centred, mut terms) = (-(p - 1) / 2..(p + 1) / 2, Vec::new());
    for index in 0..20 {
        let (s, t) = (
            || digits_below(&x, p, 1, centred.clone()),
            || digits_below(&x, p, 0, centred.clone()),
        );
        let term = match (name, index % 2) {
            ("regular", _) => x.floor(),
            ("nearest", _) => (&x - whole(1) / whole(2)).ceil(),
            ("ruban", _) => digits_below(&x, p, 1, 0..p),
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

fn digit_system() -> impl Strategy<Value = String> {
    let base = select(vec![
        "2", "10", "-10", "3/2", "-3/2", "8/5", "30/11", "-30/11", "12/5",
    ]);
    prop_oneof![8 => (select(vec!["digits", "afs"]), base).prop_map(|(name, base)| format!("{name}:{base}")), 1 => Just("balanced:15".into())]
}

fn value_in_any_system() -> impl Strategy<Value = (String, String)> {
    let named = |names: Vec<&'static str>| select(names).prop_map(String::from);
    prop_oneof![
        3 => (adic_value(5), named([FLOORS, &["schneider", "digits", "afs:5/2"]].concat())),
        1 => (real_value(), named(vec!["regular", "nearest"])),
        2 => (complex_value(), named(vec!["hurwitz"])),
    ]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn rationals_expand_as_the_definitions_say(text in rational(), name in select([FLOORS, &["regular", "nearest"]].concat()), p in select(vec![3, 5, 11])) {
        let full = if FLOORS.contains(&name) { format!("{name}:{p}") } else { name.into() };
        prop_assert_eq!(expanded(&text, &full, 20), by_definition(text.parse().unwrap(), name, p));
    }

    /// Long rationals are expanded in chunks from shortened estimates. One exact step at a time must agree.
    #[test]
    fn chunks_agree_with_single_steps(a in 2..50u32, b in 2..50u32, name in select(vec!["browkin2", "ruban:2", "afs:9/2", "regular", "nearest", "hurwitz"])) {
        let text = format!("({a}^300 + 1{})/({b}^280 - 2)", if name == "hurwitz" { " + 7^200*i" } else { "" });
        let (mut expansion, system) = (expansion(&text, name).unwrap(), system(name));
        let mut point = expansion.value().fraction().unwrap();
        for (index, term) in expansion.take(150).iter().enumerate() {
            prop_assert_eq!(&system.term_of(&point, index).unwrap(), term);
            point = system.step(term).matrix.adjugate().apply(&point);
        }
    }

    /// Whatever an expansion gives can be typed back in, as a prefix or whole, and then has the same value.
    #[test]
    fn an_expansion_reads_back((text, name) in value_in_any_system()) {
        let Some(mut expansion) = expansion(&text, &name).filter(|e| e.system().digits().is_none()) else { return Err(TestCaseError::reject("no list")) };
        let system = system(&name);
        let (tail, count) = match expansion.period_within(60) {
            Some(period) => (Tail::Repeat(period), period.end()),
            None => (if expansion.ends_within(60) { Tail::End } else { Tail::Unknown }, 60),
        };
        let list = term_list(&system, expansion.take(count), tail);
        let input = read_input(&list, &system, &mut Roots::new(system.field().clone()));
        prop_assert!(input.is_ok(), "{list}: {input:?}");
        if let Some(value) = input.unwrap().value() {
            prop_assert_eq!(Expansion::new(value.clone(), system).unwrap().take(130).to_vec(), expansion.take(130));
        }
    }

    /// Terms found a chunk at a time, or read off a period, are the first terms of the exact remainders.
    #[test]
    fn deep_terms_are_those_of_the_exact_remainder((text, name) in value_in_any_system(), depth in 0..200usize) {
        let Some(mut expansion) = expansion(&text, &name).filter(|e| e.value().surd().is_some()) else { return Err(TestCaseError::reject("no surd")) };
        expansion.period_within(100);
        let depth = 2 * depth + 2;
        prop_assume!(!expansion.ends_within(depth));
        let mut rest = Expansion::new(expansion.remainder(depth).unwrap(), system(&name)).unwrap();
        prop_assert_eq!(rest.take(6), &expansion.take(depth + 6)[depth..]);
    }

    #[test]
    fn expanding_and_evaluating_a_word_are_inverse(text in rational(), name in digit_system()) {
        let (mut expansion, system) = (expansion(&text, &name).unwrap(), system(&name));
        let (tail, count) = expansion.period_within(5000).map_or((Tail::End, 5000), |period| (Tail::Repeat(period), period.end()));
        let word = Word::new(&system, expansion.take(count), tail).as_input().unwrap();
        let back = read_input(&word, &system, &mut Roots::new(system.field().clone())).unwrap();
        prop_assert_eq!(back.value().and_then(Value::fraction).unwrap().rational().unwrap(), text.parse::<BigRational>().unwrap(), "{}", word);
    }

    /// Frougny and Klouda's (3.2): after the digit of index n, the error is a multiple of r^(i(n+1)) for each r^i in p.
    #[test]
    fn partial_sums_meet_the_bound(text in rational(), name in digit_system()) {
        let (mut expansion, system) = (expansion(&text, &name).unwrap(), system(&name));
        let (digits, x) = (system.digits().unwrap(), text.parse::<BigRational>().unwrap());
        let (q, terms) = (BigInt::from(digits.base().q), expansion.take(15));
        let (base, mut sum) = (BigRational::new(digits.signed_p(), q.clone()), whole(0));
        for (n, term) in (-terms[0].exponent..).zip(terms) {
            sum += BigRational::new(&term.integer.re * digits.weight(), q.clone()) * base.pow(n as i32);
            for place in system.field().places() {
                prop_assert!(place.prime.valuation_of(&(&(&x - &sum)).into()) >= Valuation::Finite(place.multiplicity * (n + 1)));
            }
        }
    }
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
        assert_eq!(
            *term,
            Term::integer(if index % 3 == 2 {
                2 * (index as i64 + 1) / 3
            } else {
                1
            })
        );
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
    // The first 3,000 digits are all 1, and then comes a 2.
    assert_eq!(
        expansion("-1/4 + 5^3000", "digits")
            .unwrap()
            .period_within(1000),
        None
    );
    assert_eq!(
        expansion("-1/4", "digits").unwrap().period_within(1000),
        Some(Period {
            start: 0,
            length: 1
        })
    );
}

#[test]
fn a_period_is_found_only_within_the_limit() {
    let mut root = expansion("sqrt(819)", "browkin1").unwrap();
    assert_eq!(
        [25, 26].map(|limit| root.period_within(limit)),
        [
            None,
            Some(Period {
                start: 2,
                length: 24
            })
        ]
    );
}

#[test]
fn security_follows_the_thesis() {
    let secure = |terms: &[(i64, i64)]| {
        system("hurwitz")
            .security(
                &terms
                    .iter()
                    .map(|&(re, im)| Term::integer(Gauss::new(re, im)))
                    .collect::<Vec<_>>(),
            )
            .unwrap()
    };
    // The sixteen terms around the four discs are in doubt after anything.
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
