//! Inputs that have no exact value: approximations, and terms by formula.

use proptest::prelude::*;

use super::{read, run};
use crate::machine::{Name, ProblemError, Stall, StallKind, StarvationCause, Status};
use crate::notation::Word;
use crate::system::{System, Tail};
use crate::testing::{expanded, expansion, seeded, system, system_where};

/// Checks that all `members` begin with the approximation's terms, and differ in the next term.
fn check_longest_shared(approximation: &str, members: &[String], system: &System) {
    let Ok(input) = read(approximation, system) else {
        return;
    };
    let prefix = input.known();
    let mut next_terms = Vec::new();
    for member in members {
        let Some(mut expansion) = expansion(member, &system.to_string()) else {
            // Under `schneider` a range may reach outside the integers.
            return assert!(prefix.is_empty());
        };
        let terms = expansion.take(prefix.len() + 1);
        assert_eq!(terms.get(..prefix.len()), Some(prefix), "{member}");
        next_terms.push(terms.get(prefix.len()).cloned());
    }
    assert!(next_terms.iter().any(|term| *term != next_terms[0]));
}

#[test]
fn an_uncertainty_gives_the_terms_of_its_whole_range() {
    let systems = system_where(|system| !system.field().is_adic());
    let sign = prop::sample::select(vec!["±", " +/- ", "+/−", "\\pm "]);
    proptest!(seeded(100), |(system in systems, sign in sign, n in -9999..9999, r in 1..99_i32)| {
        let text = format!("{n}/10^4{sign}{r}*10^-6");
        prop_assert!(read(&text, &system).is_ok());
        let members = [-r, 0, r].map(|offset| format!("{n}/10^4 + ({offset})/10^6"));
        check_longest_shared(&text, &members, &system);
    });
}

#[test]
fn a_misplaced_uncertainty_is_refused_with_its_cause() {
    for (text, name, cause) in [
        ("1 ± 0", "regular", "above 0"),
        ("1 ± -1", "regular", "above 0"),
        ("1 ± sqrt(5)", "regular", "a real rational"),
        ("i ± 0.1", "hurwitz", "a real rational"),
        ("(1 ± 0.1)/2", "regular", "no exact value"),
        ("1 ± 0.1 ± 0.2", "regular", "a whole input"),
        ("±1", "regular", "a whole input"),
        ("1 ± 0.1", "browkin1", "a real approximation"),
    ] {
        let error = read(text, &system(name)).unwrap_err();
        assert!(error.message.contains(cause), "{text}");
    }
}

#[test]
fn a_decimal_gives_the_terms_of_its_whole_range() {
    let systems = system_where(|system| !system.field().is_adic());
    proptest!(seeded(200), |(system in systems, whole in -3..9, places in "[0-9]{1,12}")| {
        let decimal = format!("{whole}.{places}");
        let members = ["-1", "-sqrt(2)/2", "1/7", "1"]
            .map(|share| format!("{decimal} + {share}*10^-{}", places.len()));
        check_longest_shared(&format!("{decimal}..."), &members, &system);
    });
}

#[test]
fn a_ball_gives_the_terms_of_all_its_members() {
    let systems = system_where(|system| system.base().is_some_and(|base| base.p < 16));
    let cases = (systems, -9999..9999, 1..30, -1..9);
    proptest!(seeded(300), |((system, num, den, digits) in cases)| {
        // The digit 1 far out keeps a member's stream from ending.
        let member = |n| format!("{num}/{den} + {n}*p^{digits} + p^40");
        let members: Vec<String> = (0..16).map(member).collect();
        check_longest_shared(&format!("{num}/{den} + O(p^{digits})"), &members, &system);
    });
}

#[test]
fn a_word_after_dots_is_a_prefix() {
    let tens = system("digits:10");
    let word = read("…0667.5", &tens).unwrap();
    assert_eq!(tens.show_all(word.known()), ["5", "7", "6", "6", "0"]);
    assert_eq!(word.starvation_cause(), Some(StarvationCause::Prefix));
}

#[test]
fn formulas_give_the_terms_of_e_and_of_tanh_1() {
    for (list, value) in [("[2; (1, 2k, 1)]", "e"), ("[0; (2k - 1), ...]", "tanh(1)")] {
        let (terms, status) = run(&format!("x | {list} | | regular"), 200);
        assert_eq!(terms, expanded(value, "regular", 200));
        assert_eq!(status, Ok(Status::Enough));
    }
}

#[test]
fn k_may_stand_in_a_polynomial() {
    let (terms, _) = run("x | [0; (root(t^2 - 4k^2, 9))] | | regular", 4);
    assert_eq!(terms, "0 2 4 6");
}

#[test]
fn a_formula_s_illegal_term_is_refused_only_when_it_is_reached() {
    let parts = "x | [0; (9 - k)] | | regular";
    assert_eq!(run(parts, 4), ("0 8 7 6".into(), Ok(Status::Enough)));
    let (_, Err(error @ ProblemError::Illegal(Name::X, _))) = run(parts, 20) else {
        panic!("the term 0 was taken");
    };
    assert!(error.to_string().contains("9 - k at k = 9"), "{error}");
}

#[test]
fn an_input_that_is_stuck_gives_a_stall_without_a_proof() {
    let stall = Status::Stalled(Stall::Unproven(StallKind::Precision));
    assert_eq!(
        run("x + 7 | 6*exp(5)*exp(-5)", 9),
        ("-2 -8/5".into(), Ok(stall))
    );
}

#[test]
fn nothing_is_proven_from_a_value_of_unknown_nature() {
    let is_proven = |x: &str| match run(&format!("x - y | {x} | {x} | regular"), 3) {
        (_, Ok(Status::Stalled(stall))) => stall.is_proven(),
        other => panic!("{other:?}"),
    };
    assert!(is_proven("log(2)"));
    assert!(!is_proven("log(2)*log(3)"));
}

#[test]
fn a_word_that_stops_short_of_its_point_is_not_taken_for_another() {
    let tens = system("digits:10");
    let mut digits = expansion("0.4321", "digits:10").unwrap();
    let word = Word::new(&tens, digits.take(2), Tail::Unknown).to_string();
    assert_eq!(word, "….…21");
    assert!(read(&word, &tens).is_err());
}
