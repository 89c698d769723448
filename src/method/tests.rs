use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::number::{Gauss, Matrix};
use crate::study::{hall, raney};
use crate::system::Term;
use crate::testing::{complex_value, expanded, rational, real_value, seeded, system};

/// A walkthrough from `name | first argument | key=value | …`.
fn tried(parts: &str) -> Result<Walkthrough, MethodError> {
    let mut parts = parts.split('|').map(str::trim);
    let name = parts.next().unwrap();
    let first = METHODS
        .iter()
        .find(|method| method.name == name)
        .unwrap()
        .parameters[0]
        .name;
    let pairs = parts.map(|part| part.split_once('=').unwrap_or((first, part)));
    walk(&MethodText {
        name: name.into(),
        arguments: pairs.map(|(key, text)| (key.into(), text.into())).collect(),
    })
}

fn walked(parts: &str) -> Walkthrough {
    tried(parts).unwrap()
}

fn listed(walk: &Walkthrough, key: &str) -> String {
    walk.facts[key]
        .as_array()
        .unwrap()
        .iter()
        .map(|item| item.as_str().unwrap())
        .collect::<Vec<_>>()
        .join(" ")
}

/// The value of a walkthrough's terms as a continued fraction.
fn value(walk: &Walkthrough) -> crate::number::Fraction {
    let term = |text| Term::integer(crate::notation::read_fraction(text).unwrap().num);
    system("hurwitz").evaluate(
        &listed(walk, "terms")
            .split(' ')
            .map(term)
            .collect::<Vec<_>>(),
    )
}

#[test]
fn twice_pi_is_doubled_and_repaired_as_in_the_thesis() {
    let doubled = walked("double | pi | system=nearest | terms=7");
    assert_eq!(
        listed(&doubled, "terms"),
        "6 3 1 1 7 1 1 -148 1 1 1 -8 2 1 1"
    );
    assert_eq!(doubled.facts["departs"], 1);
    let repaired = walked("repair | [6, 3, 1, 1, 7, 1, 1, -148, 1, 1, 1, -8, 2, 1, 1]");
    assert_eq!(listed(&repaired, "terms"), "6 4 -2 -7 -2 -146 -3 -7 2 2");
}

#[test]
fn repair_meets_the_infinite_examples() {
    let golden = walked("repair | [(1)] | steps=8");
    assert_eq!(
        (listed(&golden, "terms").as_str(), &golden.facts["departs"]),
        ("2 -3 3 -3 3 -3 3 -3", &Json::Null)
    );
    let endless = walked("repair | [(2, -2)] | steps=30");
    assert_eq!(
        (
            listed(&endless, "terms"),
            listed(&endless, "certain"),
            &endless.facts["status"]
        ),
        ("1".into(), "1".into(), &json!("limit"))
    );
    assert_eq!(
        listed(&walked("repair | [3, 5, 2, -1, 2, -6, -3]"), "terms"),
        "0"
    );
    assert!(walked("repair | [(3, 5, 2, -1, 2, -6, -3)]").answers[1].contains("no finite limit"));
}

#[test]
fn raney_and_hall_double_the_example() {
    let run = walked("raney | 2 | x=[3; 6, 7, 1, 5, ...]");
    assert_eq!(
        (listed(&run, "states"), &run.facts["word"]),
        (
            "[2, 0; 0, 1] [1, 0; 0, 2]".into(),
            &json!("R^6 L^3 R^15 L R^2")
        )
    );
    assert!(
        run.graph
            .unwrap()
            .contains("\"[2, 0; 0, 1]\" -> \"[1, 0; 0, 2]\" [label=\"L R | R L\"];")
    );
    assert_eq!(
        walked("raney | 2 | word=rrr l6 R^7 L R5").facts["word"],
        "R^6 L^3 R^15 L R^2"
    );
    assert_eq!(
        listed(&walked("hall | 2*x | x=[3; 6, 7, 1, ...]"), "terms"),
        "6 3 15"
    );
}

#[test]
fn every_transition_of_raney_is_an_identity_between_states() {
    let product =
        |start: raney::State, word: &raney::Word| word.letters().fold(start, raney::State::times);
    let as_matrix = |raney::State([[a, b], [c, d]])| Matrix::new(a, b, c, d);
    for n in [1, 2, 3, 12, 31] {
        let states = raney::states(n);
        for step in states.iter().flat_map(|&state| raney::transitions(state)) {
            let written = as_matrix(product(raney::State([[1, 0], [0, 1]]), &step.output));
            assert_eq!(
                as_matrix(product(step.from, &step.input)),
                &written * &as_matrix(step.to)
            );
            assert!(states.contains(&step.to));
        }
    }
    // Raney's count: a prime p has p states.
    assert_eq!([2, 3, 31].map(|p| raney::states(p).len()), [2, 3, 31]);
}

#[test]
fn every_rule_of_hall_is_an_identity() {
    let rules = hall::rules();
    assert_eq!(rules.len(), 15);
    for (rule, a) in rules
        .iter()
        .flat_map(|rule| (1..6).map(move |a| (rule, a.into())))
    {
        let product = |terms: &[hall::Linear]| {
            system("regular")
                .product(
                    &terms
                        .iter()
                        .map(|term| Term::integer(term.at(&a)))
                        .collect::<Vec<_>>(),
                )
                .matrix
        };
        let (left, right) = (
            &rule.from * &product(&rule.input),
            &product(&rule.output) * &rule.to,
        );
        assert!(
            left == right || left == right.map(|entry| -entry),
            "{rule:?}"
        );
        assert!(hall::named_maps().iter().any(|(_, map)| *map == rule.to));
    }
}

#[test]
fn the_approximate_algorithms_leave_the_expansion_where_the_thesis_says() {
    let run = |rest: &str| walked(&format!("{rest} | 3*x | x=sqrt(3) + sqrt(2)*i"));
    let by_four = run("complex-gcd");
    assert_eq!(
        (
            listed(&by_four, "terms").as_str(),
            &by_four.facts["departs"]
        ),
        (
            "5+4i 2-2i 2i 13-6i 2+2i -1+i 1-i -2-3i 2-i -6+2i",
            &json!(4)
        )
    );
    let by_two = run("complex-gcd | block=2");
    assert!(
        listed(&by_two, "terms").starts_with("5+4i 2-i i 3i 13-6i 2+2i -1+i")
            && by_two.facts["departs"] == 1
    );
    assert!(run("complex-balance").facts["departs"].as_u64().unwrap() > 4);
}

/// Frougny and Klouda's Table 1, with the remainders of −5 and the word of 5 in base 30/11 put right.
#[test]
fn table_1_comes_out() {
    for (base, x, word, remainders) in [
        ("3/2", "5", "2101", "5 3 2 1 0"),
        ("3/2", "-5", "ω2012", "-5 -4 -3 -2 -2"),
        ("3/2", "11/4", "201", "11 6 4 0"),
        ("3/2", "11/8", "ω1222", "11 2 -4 -8 -8"),
        ("3/2", "11/5", "ω(02)2112", "11 4 1 -1 -4 -6 -4"),
        ("30/11", "5", "11 25", "5 1 0"),
        ("30/11", "-5", "ω19 8 5", "-5 -2 -1 -1"),
        ("30/11", "11/7", "ω(12 21 5) 23 13", "11 1 -5 -3 -6 -5"),
    ] {
        let walk = walked(&format!("division | {x} | system=afs:{base}"));
        assert_eq!(
            (
                walk.facts["word"].as_str().unwrap(),
                listed(&walk, "remainders").as_str()
            ),
            (word, remainders)
        );
    }
}

#[test]
fn example_3_25_comes_out_of_its_choices() {
    for (x, digits) in [
        ("1", "29 27 28 24 28 24 25 25 27 29 26 29 24 24 27"),
        ("0", "6 5 6 6 5 5 7 7 8 7 4 7 3 2 7"),
    ] {
        let choices: Vec<String> = digits
            .split(' ')
            .map(|digit| (digit.parse::<u8>().unwrap() / 6).to_string())
            .collect();
        assert_eq!(
            listed(
                &walked(&format!(
                    "generalised | {x} | primes=2,3 | choices={}",
                    choices.join(",")
                )),
                "terms"
            ),
            digits
        );
    }
}

#[test]
fn the_trees_are_isomorphic_for_3_2_and_not_for_8_5() {
    assert_eq!(
        ["3/2", "8/5", "5/3", "10"]
            .map(|base| walked(&format!("trees | {base} | depth=3")).facts["isomorphic"].clone()),
        [true, false, true, true]
    );
    assert!(
        walked("trees | 3/2")
            .graph
            .unwrap()
            .contains("\"2\" -> \"4\" [label=\"2\"]")
    );
}

#[test]
fn the_converter_of_theorem_4_1_has_its_edges() {
    let walk = walked("converter | digits:8/5 | into=afs:8/5");
    for edge in walk.facts["transitions"].as_array().unwrap() {
        let [s, a, b, next] = ["from", "input", "output", "to"]
            .map(|key| edge[key].as_str().unwrap().parse::<i64>().unwrap());
        assert_eq!(5 * (a + s), 8 * next + b);
    }
    assert_eq!(
        walked("converter | digits:3 | into=afs:3/2").facts["finite"],
        false
    );
}

#[test]
fn a_finished_table_says_that_it_is() {
    assert_eq!(
        walked("table | 7/3").answers,
        ["The machine: [-1; -11/5, 2/5]"]
    );
}

#[test]
fn the_line_has_its_points() {
    assert_eq!(
        walked("line | 1/2 | b=-1 | p=3 | n=2").facts["points"],
        json!([5, 4, 3, 2, 1, 0, 8, 7, 6])
    );
}

#[test]
fn bad_arguments_are_refused_by_name() {
    for (parts, cause) in [
        ("raney | 201", "limit of 200"),
        ("raney | x - 1", "negative"),
        ("raney | 2 | word=R^999999", "limit of 100,000"),
        ("hall | 0*x", "determinant"),
        ("double | 3 | system=ruban", "regular, nearest and hurwitz"),
        ("repair | [1, 0]", "zero"),
        ("division | 7^2000", "limit of 1,024 bits"),
        ("division | 1 | terms=1001", "limit of 1000"),
        ("generalised | 1 | primes=7", "not a prime factor"),
        ("trees | 10 | depth=9", "limit of 2,000"),
        ("converter | digits:3 | into=digits:9", "same p"),
        ("line | 1/3", "3-adic integer"),
        ("line | 1 | slope=2", "no argument `slope`"),
    ] {
        assert!(
            tried(parts).unwrap_err().to_string().contains(cause),
            "{parts}"
        );
    }
}

fn rational_base() -> impl Strategy<Value = String> {
    (select(vec!["digits", "afs"]), select(vec!["", "-"]))
        .prop_map(|(name, sign)| format!("{name}:{sign}"))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_rules_that_keep_the_value_keep_it(re in rational(), im in rational(), name in select(vec!["regular", "nearest", "hurwitz"]), block in 1..5) {
        let x = if name == "hurwitz" { format!("{re} + {im}*i") } else { re };
        let times = |factor: &str| crate::notation::read_fraction(&format!("{factor}*({x})")).unwrap();
        prop_assert_eq!(value(&walked(&format!("double | {x} | system={name} | terms=99"))), times("2"));
        prop_assert_eq!(value(&walked(&format!("complex-gcd | (3+i)x | x={x} | block={block} | terms=99"))), times("(3+i)"));
        prop_assert_eq!(value(&walked(&format!("complex-balance | (3+i)x | x={x}"))), times("(3+i)"));
    }

    #[test]
    fn a_marked_term_is_the_first_that_is_not_the_hurwitz_term(x in complex_value(), name in select(vec!["complex-gcd", "complex-balance"])) {
        let walk = walked(&format!("{name} | 3x | x={x} | terms=8"));
        let (own, direct) = (listed(&walk, "terms"), expanded(&format!("3*({x})"), "hurwitz", 99) + " end");
        prop_assert_eq!(&walk.facts["departs"], &json!(own.split(' ').zip(direct.split(' ')).position(|(a, b)| a != b)));
    }

    #[test]
    fn repair_gives_the_nearest_integer_expansion(terms in prop::collection::vec(-3..4i64, 1..14)) {
        let exact = system("regular").evaluate(&terms.iter().map(|&term| Term::integer(term)).collect::<Vec<_>>());
        prop_assume!(!exact.den.is_zero());
        prop_assert_eq!(listed(&walked(&format!("repair | {terms:?}")), "terms"), expanded(&exact.to_string(), "nearest", 99));
    }

    #[test]
    fn the_transducers_give_the_regular_expansion(x in real_value(), [a, b, c, d] in [1..7i64, 0..5i64, 0..5i64, 1..7i64]) {
        prop_assume!(a * d > b * c && !expanded(&x, "regular", 1).starts_with('-') && expanded(&x, "regular", 20).split(' ').count() == 20);
        let direct = |value: String| expanded(&value, "regular", 99);
        let run = walked(&format!("raney | [{a},{b},{c},{d}] | x={x} | terms=10"));
        let image = direct(format!("({a}*({x}) + {b})/({c}*({x}) + {d})"));
        prop_assert!(image.starts_with(&listed(&run, "terms")));
        for (name, doubled) in [("hall", walked(&format!("hall | 2x | x={x}"))), ("double", walked(&format!("double | {x}")))] {
            prop_assert!(direct(format!("2*({x})")).starts_with(&listed(&doubled, "terms")), "{name}");
        }
    }

    #[test]
    fn raney_gives_the_whole_expansion_of_a_rational(num in 0..60i64, den in 1..30i64, [a, b, c, d] in [1..7i64, 0..5i64, 0..5i64, 1..7i64]) {
        prop_assume!(a * d > b * c);
        let run = walked(&format!("raney | [{a},{b},{c},{d}] | x={num}/{den} | terms=20"));
        prop_assert_eq!(listed(&run, "terms"), expanded(&format!("{}/{}", a * num + b * den, c * num + d * den), "regular", 99));
    }

    #[test]
    fn hall_reduces_any_map(entries in [-40..40i64, -40..40i64, -40..40i64, -40..40i64]) {
        let map = Matrix::new(entries[0], entries[1], entries[2], entries[3]);
        prop_assume!(!map.determinant().is_zero());
        let hall::Reduction { left, middle, right, .. } = hall::reduce(&map).pop().unwrap();
        let Matrix([[n, b], [c, d]]) = &(&left * &map) * &right;
        prop_assert!(b.is_zero() && c.is_zero() && n == &d * &middle.0[0][0] && middle.0[1][1] == Gauss::ONE);
        prop_assert!([left, right].iter().all(|outer| outer.determinant().norm() == 1.into()));
    }

    #[test]
    fn the_digit_methods_give_the_direct_digits(x in rational(), from in rational_base(), into in rational_base(), base in select(vec!["3/2", "8/5", "10/3"]), p in select(vec![2, 5, 10])) {
        let agrees = |parts: String, value: &str, name: String| (expanded(value, &name, 99) + &" 0".repeat(99)).starts_with(&listed(&walked(&parts), "terms"));
        let (whole, integral) = (base.split('/').next().unwrap(), x.split('/').next().unwrap().to_string() + "/7");
        let checks = [
            agrees(format!("division | {x} | system={from}{base}"), &x, format!("{from}{base}")),
            agrees(format!("euclid | {x} | p={p}"), &x, format!("digits:{p}")),
            agrees(format!("complement | {x} | p={p}"), &format!("-({x})"), format!("digits:{p}")),
            agrees(format!("converter | {from}{base} | into={into}{base} | x={integral}"), &integral, format!("{into}{base}")),
            agrees(format!("converter | digits:{whole} | into=afs:{base} | x={integral}"), &integral, format!("afs:{base}")),
            agrees(format!("generalised | {integral} | primes=2,3,5"), &integral, "afs:30/11".into()),
        ];
        prop_assert_eq!(checks, [true; 6]);
    }

    #[test]
    fn any_choices_converge_at_the_chosen_primes(numerator in -99..99i64, seed: u8) {
        let walk = walked(&format!("generalised | {numerator}/35 | primes=2,3 | seed={seed}"));
        let digits: Vec<Term> = listed(&walk, "terms").split(' ').map(|digit| Term::integer(digit.parse::<i64>().unwrap())).collect();
        let error = system("afs:30/11").evaluate(&digits).minus(&crate::number::Fraction::new(numerator, 35)).rational().unwrap();
        prop_assert_eq!(error.numer() % 6i64.pow(12), 0.into());
    }
}

#[test]
fn a_row_said_to_repeat_has_the_quotient_of_the_row_named() {
    let tables = [
        "sqrt(34) | system=mr",
        "sqrt(7) | system=regular",
        "-1 | system=schneider",
        "1/15 | system=digits",
    ];
    for parts in tables {
        let (mut quotients, mut repeats) = (Vec::new(), 0);
        for stage in walked(&format!("table | {parts} | terms=24")).stages {
            let Block::Table(rows) = &stage.blocks[0] else {
                panic!("no table")
            };
            quotients.push(rows.last().unwrap()[1].clone());
            if let Some(Block::Text(sentence)) = stage.blocks.get(2) {
                let named: usize = sentence
                    .to_string()
                    .split(' ')
                    .find_map(|word| word.parse().ok())
                    .unwrap();
                assert_eq!(Some(&quotients[named]), quotients.last(), "{parts}");
                repeats += 1;
            }
        }
        assert!(repeats > 0, "{parts}");
    }
}
