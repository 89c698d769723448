//! Snapshots of whole screens, and checks of their colours and characters.

use insta::assert_snapshot;
use ratatui::buffer::{Buffer, Cell};
use ratatui::style::Color::{self, Cyan, Green, Magenta, Red, Reset};
use ratatui::style::Modifier;

use super::{Harness, STALL};
use crate::method::Method;
use crate::session::BUNDLED;
use crate::text::plain::Charset;

#[test]
fn the_start_screen_and_the_form() {
    let mut ui = Harness::with_files(&[("mine.ron", "")]);
    assert_snapshot!("start", ui.screen());
    assert_snapshot!("form_wrong", ui.keys("nx/2⇥1 + sqrt(2)").screen());
    assert_snapshot!("form_ready", ui.keys("←4").screen());
}

#[test]
fn the_worked_stall_in_every_view() {
    let mut ui = Harness::on(STALL);
    assert_snapshot!("stall_main", ui.keys(":12⏎:9⏎").screen());
    for (name, key) in [
        ("why", "w"),
        ("chart", "d"),
        ("rules", "v"),
        ("inspect", "i"),
        ("present", "p"),
        ("help", "?"),
    ] {
        assert_snapshot!(format!("stall_{name}"), ui.keys(key).screen());
        ui.keys("⎋");
    }
    assert_snapshot!("stall_wide", ui.keys("⎋").sized(140, 40).screen());
    assert_snapshot!("stall_ascii", ui.sized(80, 24).keys("A").screen());
}

#[test]
fn the_other_fields() {
    assert_snapshot!(
        "two_inputs",
        Harness::history_of("root-times-root").keys("⇲").screen()
    );
    assert_snapshot!(
        "huge_entries",
        Harness::on("x*y + x | sqrt(6) | sqrt(11)")
            .keys(":3000⏎")
            .screen()
    );
    assert_snapshot!(
        "real",
        Harness::history_of("root-two-squared").keys("⇲").screen()
    );
    assert_snapshot!(
        "complex",
        Harness::history_of("complex-run").keys("→").screen()
    );
    assert_snapshot!(
        "digits",
        Harness::history_of("base-three-halves")
            .keys(":4⏎")
            .screen()
    );
}

#[test]
fn walkthroughs() {
    for (name, keys) in [
        ("trees", "⇲"),
        ("line", "→→"),
        ("division", "⇲"),
        ("table", ":7⏎"),
    ] {
        let method = Method::named(name).unwrap();
        assert_snapshot!(
            format!("method_{name}"),
            Harness::method(method).keys(keys).screen()
        );
    }
}

#[test]
fn a_small_window_is_asked_to_grow() {
    Harness::on(STALL)
        .sized(40, 8)
        .shows("Please make the window at least 60×20; it is 40×8.")
        .sized(60, 20)
        .shows("next: read x");
}

/// Whether every cell has one of these colours, on the terminal's own background.
fn uses_only(buffer: &Buffer, colours: &[Color]) -> bool {
    let is_allowed = |cell: &Cell| colours.contains(&cell.fg) && cell.bg == Reset;
    buffer.content.iter().all(is_allowed)
}

#[test]
fn without_colour_a_changed_entry_still_stands_out() {
    let mut ui = Harness::on(STALL);
    ui.app.theme.has_colour = false;
    let buffer = ui.keys("c").buffer();
    assert!(uses_only(&buffer, &[Reset]));
    let underlined: String = buffer
        .content
        .iter()
        .filter(|cell| cell.modifier.contains(Modifier::UNDERLINED))
        .map(|cell| cell.symbol())
        .collect();
    // From [1, 0; -5, 2] to [12/5, 1; -10, -5], all four entries change.
    assert_eq!(underlined, "12/51-105");
}

#[test]
fn no_colour_is_lost_on_a_light_or_a_dark_background() {
    for name in ["worked-stall", "root-two-squared", "complex-run"] {
        let buffer = Harness::history_of(name)
            .sized(140, 40)
            .keys(":2⏎")
            .buffer();
        assert!(uses_only(&buffer, &[Reset, Red, Green, Cyan, Magenta]));
    }
}

#[test]
fn ascii_mode_draws_nothing_else() {
    for lesson in BUNDLED {
        let mut ui = Harness::lesson(lesson.name);
        ui.app.theme.charset = Charset::Ascii;
        for key in "→→wdvip?⎋O".chars() {
            assert!(
                ui.keys(&key.to_string()).screen().is_ascii(),
                "{}",
                ui.screen()
            );
        }
    }
}
