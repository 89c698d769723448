//! Well-formed values with awkward arguments, which get past the parser and into the arithmetic.

use proptest::prelude::*;
use proptest::sample::select;

use super::read;
use crate::testing::{seeded, system_where};

const ATOMS: &str = "0 1 -1 2 3 5 6 8 -8 1/2 -1/3 25 1/5 p i e pi 0.(9) 1.5 10^30 10^-30 5^40 \
                     (1+5^40) 2^64 (pi/2) (sqrt(2)^2-2) (cbrt(2)^3-2) (exp(log(6))-6) \
                     (sin(1)^2+cos(1)^2) random(1) root(t^3-2)";

/// Each `#` is a smaller formula.
const SHAPES: &str = r"(#+#) (#-#) (#*#) (#/#) (-#) (#)^(#) (#)^2 (#)^-3 (#)^(1/3) (#)^(-2/5) (#)^0
    sqrt(#) cbrt(#) ∜(#) exp(#) log(#) sin(#) cos(#) tan(#) tanh(#) atan(#) Sqrt[#] e^(#)
    root(t^2-(#)) root(t^3-t-(#),#) root((t-1)^2(t^2-6),#) root((#)t^2+t,#) root(t^4-10t^2+1,#)
    \frac{#}{#} \sqrt{#} \sqrt[3]{#} \sqrt[#]{#} \left(#\right)^{#} \ln{#} random(#)";

/// Where a formula can stand in a whole value.
const WHOLES: &str = "# # # # # # $#$ #+O(p^9) #+O(#) [#;#] [1;(#)] [#;(k*#)] [0;(#^k)] [#:#,...] \
                      1.(3)*# 0.0... -1.50... ...00 2^k*#";

fn one_of(choices: &'static str) -> impl Strategy<Value = &'static str> {
    select(choices.split_whitespace().collect::<Vec<_>>())
}

fn filled((shape, parts): (&str, [String; 2])) -> String {
    let fill = |text: String, part: &String| text.replacen('#', part, 1);
    parts.iter().fold(shape.into(), fill)
}

fn awkward_value() -> impl Strategy<Value = String> {
    let atom = one_of(ATOMS).prop_map(String::from);
    let formula = atom.prop_recursive(3, 8, 2, |inner| {
        (one_of(SHAPES), [inner.clone(), inner]).prop_map(filled)
    });
    (one_of(WHOLES), [formula.clone(), formula]).prop_map(filled)
}

#[test]
fn an_awkward_value_gives_terms_or_is_refused_at_a_real_place() {
    proptest!(seeded(200), |(text in awkward_value(), system in system_where(|_| true))| {
        match read(&text, &system) {
            Err(error) => prop_assert!(text.get(error.span).is_some() && !error.message.is_empty()),
            Ok(mut input) => {
                input.fetch(3);
                let has_stopped = input.ends_within(3) || input.starvation_cause().is_some();
                prop_assert!(input.known().len() >= 3 || has_stopped);
            }
        }
    });
}
