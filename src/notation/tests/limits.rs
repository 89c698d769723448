//! Values at and past the limits on roots, powers and functions.

use std::thread;

use crate::machine::Input;
use crate::testing::{expanded, system};

fn read(text: &str, name: &str) -> Result<Input, String> {
    super::read(text, &system(name)).map_err(|error| error.message)
}

fn sum_of(function: &str, count: usize) -> String {
    let summands: Vec<String> = (2..2 + count).map(|n| format!("{function}({n})")).collect();
    summands.join("+")
}

#[test]
fn a_refusal_names_the_limit_that_was_passed() {
    for (text, system, limit) in [
        ("9^9^9^9", "regular", "2^22 bits"),
        ("e^e^e^e^e", "regular", "2^262,144"),
        ("sin(10^100000)", "regular", "argument of sin"),
        ("tan(10^70000)", "regular", "argument of sin"),
        ("exp(5)^(10^30)", "ruban", "on the exponent"),
        ("6^(1/1001)", "ruban", "index of a root"),
        ("root(t^(10^9) - 2)", "regular", "degree 200"),
        ("root(t^200 - 2(10^100t - 1)^2, 0)", "regular", "so close"),
        (&sum_of("sin", 4000), "regular", "4,000 operations"),
    ] {
        let message = read(text, system).unwrap_err();
        assert!(message.contains(limit), "{text}: {message}");
    }
}

/// π·log 3 < 4 < π·log 4, 262,144·log 2 = 181,704.4, and exp(4) is a 2-adic unit.
#[test]
fn the_limit_of_magnitude_is_the_one_in_its_message() {
    for (inside, outside, system) in [
        ("(pi*2^262142)*log(3)", "(pi*2^262142)*log(4)", "regular"),
        (
            "sin(-1001/1000/2^262145)",
            "sin(-999/1000/2^262145)",
            "regular",
        ),
        ("exp(181704)", "exp(181705)", "regular"),
        ("exp(-181705)", "exp(-181706)", "regular"),
        (
            "exp(4)*2^262144 + log(3)",
            "exp(4)*2^262145 + log(3)",
            "ruban:2",
        ),
    ] {
        assert_eq!(read(inside, system).err(), None, "{inside}");
        let message = read(outside, system).unwrap_err();
        let limit = "above 2^-262,145 and at most 2^262,144";
        assert!(message.contains(limit), "{outside}: {message}");
    }
}

#[test]
fn a_rational_multiple_of_one_constant_has_only_the_limit_of_a_number() {
    assert!(expanded("pi*10^78999", "regular", 1).starts_with("314159265358979"));
    assert_eq!(expanded("pi/10^78999", "regular", 1), "0");
    let message = read("pi*2^2200000*2^2200000", "regular").unwrap_err();
    assert!(message.contains("2^22 bits"), "{message}");
}

#[test]
fn a_unit_takes_any_exponent() {
    for (power, value) in [
        ("i^(10^1000000 + 3)", "-i"),
        ("i^-(10^30 + 1)", "-i"),
        ("(-1)^(10^30)", "1"),
        ("0^(10^30)", "0"),
        ("(1+i)^8", "16"),
    ] {
        assert_eq!(expanded(power, "hurwitz", 2), value, "{power}");
    }
}

#[test]
fn many_functions_share_the_limit_of_precision() {
    let sum = sum_of("sin", 100);
    let hidden_zero = format!("{sum} - ({sum} + pi) + pi");
    let message = read(&format!("1/({hidden_zero})"), "regular").unwrap_err();
    assert!(message.contains("cannot tell the divisor"), "{message}");
    let near_miss = format!("10^-2000/({hidden_zero} + 10^-2000) + 1/2 + 1/100");
    assert_eq!(expanded(&near_miss, "regular", 3), "1 1 1");
}

#[test]
fn the_deepest_value_fits_the_stack_of_an_ordinary_thread() {
    let nested = |opening: &str| format!("{}6{}", opening.repeat(199), ")".repeat(199));
    let work = move || {
        for (opening, limit) in [("exp(", "2^262,144"), ("exp(-", "300 deep")] {
            let message = read(&nested(opening), "regular").unwrap_err();
            assert!(message.contains(limit), "{message}");
        }
        for (opening, system) in [
            ("sin(", "regular"),
            ("cbrt(", "regular"),
            ("cbrt(", "ruban"),
            ("log(", "ruban"),
        ] {
            let mut input = read(&nested(opening), system).unwrap();
            input.fetch(2);
            assert!(input.known().len() >= 2, "{opening}");
        }
    };
    let thread = thread::Builder::new().stack_size(2 << 20).spawn(work);
    thread.unwrap().join().unwrap();
}
