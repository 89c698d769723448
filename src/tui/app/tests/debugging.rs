//! Breakpoints and the views that say why.

use super::{Harness, STALL};

#[test]
fn each_breakpoint_stops_in_both_directions() {
    for (breakpoint, stops) in [("output", [2, 4]), ("case", [1, 2]), ("need 2", [3, 5])] {
        let mut ui = Harness::on(STALL);
        ui.keys(&format!("b{breakpoint}⏎c"))
            .shows(&format!("\"{breakpoint}\" at move {}.", stops[0]));
        ui.keys("c")
            .shows(&format!("at move {}.", stops[1]))
            .keys("C")
            .shows(&format!("at move {}.", stops[0]));
    }
    for (breakpoint, stop) in [("stall", 9), ("wait 5", 13), ("need 3", 9), ("move 7", 7)] {
        let message = format!("Breakpoint \"{breakpoint}\" at move {stop}.");
        Harness::on(STALL)
            .keys(&format!("b{breakpoint}⏎c"))
            .shows(&message)
            .keys(":20⏎C")
            .shows(&message)
            .keys("⇱c")
            .shows(&message);
    }
}

#[test]
fn breakpoints_are_listed_cleared_and_saved() {
    let mut ui = Harness::on(STALL);
    ui.keys("boutput⏎bWait 4⏎")
        .shows("Breakpoints: output, wait 4.")
        .keys("boutput⏎")
        .shows("Breakpoints: wait 4.");
    ui.keys("bsoon⏎")
        .shows("A breakpoint is one of")
        .keys("⎋")
        .save_and_reopen()
        .keys("c")
        .shows("\"wait 4\" at move 12");
    ui.keys("boutput⏎bwait 4⏎c")
        .shows("Still no output after 1,000 reads")
        .keys("bnone⏎")
        .shows("Breakpoints: none.");
}

#[test]
fn the_stall_view_has_the_proof_and_each_way_out_is_one_key() {
    Harness::on(STALL)
        .keys("cw")
        .shows("The best term still to come is 12/5. It gives 2, and 2 < 3.")
        .keys("r")
        .shows("Next, output -16/25");
    let mut ui = Harness::on("x*y | sqrt(6) | sqrt(6)");
    ui.keys("cw")
        .shows("STALL, proven: cancellation")
        .shows("gives the result 6")
        .shows("Press = to settle")
        .keys("=⎋")
        .shows("finished");
    Harness::on("x*y | sqrt(2) | sqrt(2) | regular")
        .keys("w")
        .shows("γ = 2 exactly")
        .keys("=⎋")
        .shows("2* [end]");
}

#[test]
fn an_unproven_wait_is_called_so_and_has_an_expected_length() {
    let mut ui = Harness::on("x/5^12 | sqrt(19) | | | | valuation");
    ui.keys(":6⏎")
        .shows("Waiting: 6 reads with no output")
        .shows("13 digits or more once in 5^11 reads on average");
    ui.keys("c")
        .shows("STALL, not proven: short digits")
        .keys("w")
        .shows("There is no proof")
        .shows("Press c to continue");
}

#[test]
fn a_prefix_takes_typed_terms_and_replays_them() {
    let mut ui = Harness::on("x/2 | [2; -4/5, 12/5, -9/5, 12/5, ...] | | | | valuation");
    ui.keys("c")
        .shows("STARVED")
        .shows("The output needs a term that gives 3 digits, as 1/25 does.");
    ui.keys("t3⏎")
        .shows("cannot have 3 as term 6")
        .keys("⌫1/25⏎")
        .shows("next: output")
        .keys("→")
        .shows("5 terms");
    ui.save_and_reopen().shows("move 10 of 10").shows("[1/25]");
    Harness::on("3x | [1; ...] | | regular")
        .keys("c")
        .shows("such as 2 would give an output at once, but 1 would not")
        .keys("t4⏎u")
        .shows("STARVED");
}

#[test]
fn the_problem_can_be_edited_and_is_run_again() {
    let mut ui = Harness::with_notes();
    ui.keys(":9⏎e⌫3⏎")
        .shows("x/3")
        .shows("move 9 of 9")
        .hides("The need is now")
        .keys("u")
        .shows("The need is now");
    ui.keys("e⇥⇥⇥⇥⌫7⏎")
        .shows("not a square in the 7-adic")
        .keys("⎋")
        .shows("p = 5");
}

#[test]
fn an_entry_can_be_seen_in_full() {
    Harness::on(STALL)
        .keys("ci⇥")
        .shows("Entry a")
        .shows("Centred digits from 5^-1 upwards: 2 2");
    let mut ui = Harness::on("x + 7^100 | sqrt(6)");
    ui.shows("3234…0001 (85 digits)").keys("i⇥⇥").shows(
        "In full: 32344765096247579913446477691002168108572031989046254009338953313916914596369",
    );
}

#[test]
fn the_same_keys_work_over_every_field() {
    for parts in [
        "2x | pi | | nearest",
        "3x | sqrt(3) + i/7 | | hurwitz",
        "x + y | 1/3 | 2/7 | afs:10",
        "x | sqrt(6) | | schneider",
    ] {
        let mut ui = Harness::on(parts);
        ui.keys("boutput⏎cc")
            .shows("\"output\" at move")
            .keys("nSeen⇥⏎d")
            .shows("needed and known")
            .keys("i")
            .shows("Convergent of the 2 outputs");
        ui.keys("⎋z→")
            .shows("The answer")
            .keys("z")
            .save_and_reopen()
            .shows("Seen");
    }
}

/// The keys of docs/guide/debugging.md, in its order.
#[test]
fn the_guide_to_debugging_can_be_followed() {
    let mut ui = Harness::on(STALL);
    ui.keys("c")
        .shows("A stall begins at move 9")
        .keys("w")
        .shows("Proof")
        .keys("⎋→→→d")
        .shows("xxx")
        .keys("⎋");
    ui.keys("bneed 3⏎C")
        .shows("\"need 3\" at move 9")
        .keys("v")
        .shows("never")
        .keys("⎋r")
        .shows("next: output -16/25");
    ui.keys("→i")
        .shows("mod 5^11")
        .keys("⎋u")
        .shows("valuation rule")
        .keys("e⇥⌫⌫⌫19)⏎")
        .shows("√19")
        .keys("s⏎")
        .shows("Saved to session.ron");
}
