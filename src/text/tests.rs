use proptest::prelude::*;

use super::template::{is_well_formed, mathematics};
use super::{Math, Phrase, Span, formula, phrase};
use crate::testing::seeded;

#[test]
fn a_template_marks_mathematics_and_literals() {
    let sentence = phrase!("base-5 has $p^{e}$: see `--{flag}`", e = -2, flag = "rule");
    let power = Math::Power {
        base: Box::new(Math::Symbol('p')),
        exponent: Box::new(Math::integer(&(-2).into())),
    };
    let expected = [
        Span::Prose("base-5 has ".into()),
        Span::Math(power),
        Span::Prose(": see ".into()),
        Span::Literal("--rule".into()),
    ];
    assert_eq!(sentence.spans(), expected);
    assert_eq!(sentence.to_string(), "base-5 has p^-2: see --rule");
}

#[test]
fn a_value_is_never_searched_for_marks() {
    let awkward = "$1 `a` {awkward}";
    let sentence = phrase!("{awkward}", awkward);
    assert_eq!(sentence.spans(), [Span::Prose(awkward.into())]);
    let typed = Phrase::quoted("1/2^3");
    assert_eq!(formula!("{typed}", typed), Math::Verbatim("1/2^3".into()));
}

#[test]
fn a_faulty_template_is_found() {
    assert!(is_well_formed("$a^{b_2}$ and `{c}`"));
    for faulty in ["$a", "`a", "$a `b` c$", "{a:>3}", "{a", "a}", "{{a}}"] {
        assert!(!is_well_formed(faulty), "{faulty}");
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn parsing_loses_no_character(template in r"([-+/^_√′()\[\] .,…1xα]|min){0,24}") {
        prop_assert_eq!(mathematics(&template, &[]).to_string(), template);
    }
}
