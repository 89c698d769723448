//! The methods against direct expansion.

use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value as Json, json};

use super::{listed, run_ok, terms, try_run, value};
use crate::notation::read_fraction;
use crate::number::Fraction;
use crate::report::Block;
use crate::system::Term;
use crate::testing::{complex_value, expanded, rational, real_value, seeded, system};

/// The name of a digit system and the sign of its base.
fn digit_system() -> impl Strategy<Value = &'static str> {
    select(vec!["digits:", "digits:-", "afs:", "afs:-"])
}

/// A matrix with no negative entry and a positive determinant.
fn natural_matrix() -> impl Strategy<Value = [i64; 4]> {
    [1..7i64, 0..5, 0..5, 1..7].prop_filter("a positive determinant", |[a, b, c, d]| a * d > b * c)
}

/// Checks that a walkthrough's terms begin the direct expansion, with zeros after its last digit.
#[track_caller]
fn assert_begins(parts: &str, value: &str, name: &str) {
    let direct = expanded(value, name, 99) + &" 0".repeat(99);
    assert!(direct.starts_with(&terms(parts)), "{parts}");
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_rules_that_keep_the_value_keep_it(
        re in rational(),
        im in rational(),
        name in select(vec!["regular", "nearest", "hurwitz"]),
        block in 1..5,
    ) {
        let x = if name == "hurwitz" { format!("{re} + {im}*i") } else { re };
        for (parts, factor) in [
            (format!("double | {x} | system={name} | terms=99"), "2"),
            (format!("complex-gcd | (3+i)x | x={x} | block={block} | terms=99"), "(3+i)"),
            (format!("complex-balance | (3+i)x | x={x}"), "(3+i)"),
        ] {
            let product = read_fraction(&format!("{factor}*({x})")).unwrap();
            prop_assert_eq!(value(&parts, "hurwitz"), product, "{}", parts);
        }
    }

    #[test]
    fn a_marked_term_is_the_first_that_is_not_the_hurwitz_term(
        x in complex_value(),
        name in select(vec!["complex-gcd", "complex-balance"]),
    ) {
        let walk = run_ok(&format!("{name} | 3x | x={x} | terms=8"));
        let own = listed(&walk, "terms");
        let direct = expanded(&format!("3*({x})"), "hurwitz", 99) + " end";
        let mismatch = own.split(' ').zip(direct.split(' ')).position(|(a, b)| a != b);
        prop_assert_eq!(&walk.fields["departs"], &json!(mismatch));
    }

    #[test]
    fn repair_gives_the_nearest_integer_expansion(list in prop::collection::vec(-3..4i64, 1..14)) {
        let given: Vec<Term> = list.iter().map(|&term| Term::integer(term)).collect();
        let exact = system("regular").evaluate(&given);
        prop_assume!(!exact.den.is_zero());
        let direct = expanded(&exact.to_string(), "nearest", 99);
        prop_assert_eq!(terms(&format!("repair | {list:?}")), direct);
    }

    #[test]
    fn the_transducers_give_the_regular_expansion(
        x in real_value(),
        [a, b, c, d] in natural_matrix(),
    ) {
        let direct = expanded(&x, "regular", 20);
        prop_assume!(!direct.starts_with('-') && direct.split(' ').count() == 20);
        let image = format!("({a}*({x}) + {b})/({c}*({x}) + {d})");
        assert_begins(&format!("raney | [{a},{b},{c},{d}] | x={x} | terms=10"), &image, "regular");
        assert_begins(&format!("hall | 2x | x={x}"), &format!("2*({x})"), "regular");
        assert_begins(&format!("double | {x}"), &format!("2*({x})"), "regular");
    }

    #[test]
    fn raney_gives_the_whole_expansion_of_a_rational(
        num in 0..60i64,
        den in 1..30i64,
        [a, b, c, d] in natural_matrix(),
    ) {
        let own = terms(&format!("raney | [{a},{b},{c},{d}] | x={num}/{den} | terms=20"));
        let image = format!("{}/{}", a * num + b * den, c * num + d * den);
        prop_assert_eq!(own, expanded(&image, "regular", 99));
    }

    #[test]
    fn the_digits_by_hand_are_the_direct_digits(x in rational(), p in select(vec![2, 5, 10])) {
        let name = format!("digits:{p}");
        assert_begins(&format!("euclid | {x} | p={p}"), &x, &name);
        assert_begins(&format!("complement | {x} | p={p}"), &format!("-({x})"), &name);
    }

    #[test]
    fn lifting_gives_the_direct_digits_of_the_root(n in -99..99i64, p in select(vec![2, 3, 7, 9])) {
        let has_root = [3, 7].contains(&p) && (1..p).any(|x| (x * x - n) % p == 0);
        let walk = try_run(&format!("lift | {n} | p={p}"));
        prop_assert_eq!(walk.is_ok(), has_root);
        if let Ok(walk) = walk {
            let root: i64 = walk.fields["root"].as_str().unwrap().parse().unwrap();
            prop_assert_eq!((root * root - n) % p.pow(8), 0);
            prop_assert_eq!(&walk.fields["departs"], &Json::Null);
        }
    }

    #[test]
    fn what_is_written_out_has_the_value_that_it_began_with(
        x in rational(),
        name in select(vec!["regular", "nearest", "ruban", "browkin1", "browkin2", "mr"]),
    ) {
        let walk = run_ok(&format!("unfold | {x} | system={name}"));
        for stage in &walk.stages {
            let mut sentences = stage.blocks.iter().filter_map(|block| match block {
                Block::Text(text) => Some(text.to_string()),
                _ => None,
            });
            let equation = sentences.nth(1).unwrap();
            let (left, right) = equation.split_once(" = ").unwrap();
            prop_assert_eq!(read_fraction(left).unwrap(), read_fraction(right).unwrap());
        }
    }

    #[test]
    fn divisions_and_converters_give_the_direct_digits(
        x in rational(),
        from in digit_system(),
        into in digit_system(),
        (p, q) in select(vec![(3, 2), (8, 5), (10, 3)]),
    ) {
        let [from, into] = [from, into].map(|name| format!("{name}{p}/{q}"));
        assert_begins(&format!("division | {x} | system={from}"), &x, &from);
        // A denominator 7 needs no shift in any of these bases.
        let x = format!("{}/7", x.split('/').next().unwrap());
        assert_begins(&format!("converter | {from} | into={into} | x={x}"), &x, &into);
        let afs = format!("afs:{p}/{q}");
        assert_begins(&format!("converter | digits:{p} | into={afs} | x={x}"), &x, &afs);
        assert_begins(&format!("generalised | {x} | primes=2,3,5"), &x, "afs:30/11");
    }

    #[test]
    fn any_choices_converge_at_the_chosen_primes(numerator in -99..99i64, seed: u8) {
        let parts = format!("generalised | {numerator}/35 | primes=2,3 | seed={seed}");
        let error = value(&parts, "afs:30/11").minus(&Fraction::new(numerator, 35));
        prop_assert_eq!(error.rational().unwrap().numer() % 6i64.pow(12), 0.into());
    }
}
