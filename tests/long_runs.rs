//! Runs of the real program that are long enough for three windows around the word.

mod support;

use support::gosper;

#[test]
fn a_long_run_gives_the_terms_of_its_value() {
    for (system, y, count) in [
        ("browkin1", "sqrt(29)", 9000),
        ("digits", "sqrt(29)", 18_000),
        ("schneider", "sqrt(29)", 9000),
        ("regular", "sqrt(29)", 18_000),
        ("hurwitz", "sqrt(29)*i", 18_000),
        ("browkin1:1000003", "sqrt(29)", 1200),
    ] {
        let x = "sqrt(19)";
        let options = format!("--system {system} --terms {count} --format json");
        let ran = gosper(&format!("run x*y+x -x {x} -y {y} {options}")).json();
        let expanded = gosper(&format!("expand {x}*{y}+{x} {options}")).json();
        assert_eq!(ran["terms"].as_array().unwrap().len(), count, "{system}");
        assert!(ran["terms"] == expanded["terms"], "{system}");
    }
}
