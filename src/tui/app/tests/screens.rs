//! Snapshots of whole screens, and checks of their colours and characters.

use insta::assert_snapshot;
use ratatui::style::{Color, Modifier};

use super::{Bench, STALL};
use crate::method::Method;
use crate::session::BUNDLED;
use crate::text::plain::Charset;

#[test]
fn the_start_screen_and_the_form() {
    let mut bench = Bench::with_files(&[("mine.ron", "")]);
    assert_snapshot!("start", bench.screen());
    assert_snapshot!("form_wrong", bench.keys("nx/2⇥1 + sqrt(2)").screen());
    assert_snapshot!("form_ready", bench.keys("←4").screen());
}

#[test]
fn the_worked_stall_in_every_view() {
    let mut bench = Bench::on(STALL);
    assert_snapshot!("stall_main", bench.keys(":12⏎:9⏎").screen());
    for (name, key) in [
        ("why", "w"),
        ("chart", "d"),
        ("rules", "v"),
        ("inspect", "i"),
        ("present", "p"),
        ("help", "?"),
    ] {
        assert_snapshot!(format!("stall_{name}"), bench.keys(key).screen());
        bench.keys("⎋");
    }
    assert_snapshot!("stall_wide", bench.keys("⎋").sized(140, 40).screen());
    assert_snapshot!("stall_ascii", bench.sized(80, 24).keys("A").screen());
}

#[test]
fn the_other_fields() {
    assert_snapshot!(
        "two_inputs",
        Bench::lesson("root-times-root").keys("⇲").screen()
    );
    assert_snapshot!(
        "huge_entries",
        Bench::on("x*y + x | sqrt(6) | sqrt(11)")
            .keys(":3000⏎")
            .screen()
    );
    assert_snapshot!("real", Bench::lesson("root-two-squared").keys("⇲").screen());
    assert_snapshot!("complex", Bench::lesson("complex-run").keys("→").screen());
    assert_snapshot!(
        "digits",
        Bench::lesson("base-three-halves").keys(":4⏎").screen()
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
            Bench::method(method).keys(keys).screen()
        );
    }
}

#[test]
fn a_small_window_is_asked_to_grow() {
    Bench::on(STALL)
        .sized(40, 8)
        .shows("Please make the window at least 60×20; it is 40×8.")
        .sized(60, 20)
        .shows("next: read x");
}

#[test]
fn without_colour_a_changed_entry_still_stands_out() {
    let mut bench = Bench::on(STALL);
    bench.app.theme.has_colour = false;
    let buffer = bench.keys("c").buffer();
    assert!(
        buffer
            .content
            .iter()
            .all(|cell| cell.fg == Color::Reset && cell.bg == Color::Reset)
    );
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
        let buffer = Bench::lesson(name).sized(140, 40).keys(":2⏎").buffer();
        let is_safe = |colour| {
            matches!(
                colour,
                Color::Reset | Color::Red | Color::Green | Color::Cyan | Color::Magenta
            )
        };
        assert!(
            buffer
                .content
                .iter()
                .all(|cell| is_safe(cell.fg) && cell.bg == Color::Reset)
        );
    }
}

#[test]
fn ascii_mode_draws_nothing_else() {
    for lesson in BUNDLED {
        let mut bench = Bench::lesson(lesson.name);
        bench.app.theme.charset = Charset::Ascii;
        for key in "→→wdvip?⎋O".chars() {
            assert!(
                bench.keys(&key.to_string()).screen().is_ascii(),
                "{}",
                bench.screen()
            );
        }
    }
}
