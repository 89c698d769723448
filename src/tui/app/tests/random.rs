//! Seeded random keys, clicks and resizes through every view.

use std::time::Instant;

use crossterm::event::{Event, KeyCode, MouseButton, MouseEventKind};
use proptest::prelude::*;
use proptest::sample::select;

use super::Bench;
use crate::method::METHODS;
use crate::report::plain::is_control;
use crate::session::{BUNDLED, Replay, Subject};
use crate::testing::seeded;
use crate::tui::keys::GROUPS;

#[derive(Clone, Debug)]
enum Poke {
    Key(KeyCode),
    Keys(&'static str),
    Paste(&'static str),
    Resize(u16, u16),
    Click(u16, u16),
}

fn poke() -> impl Strategy<Value = Poke> {
    let keys: Vec<KeyCode> = GROUPS
        .iter()
        .flat_map(|(_, bindings)| *bindings)
        .flat_map(|binding| binding.keys)
        .copied()
        .collect();
    prop_oneof![
        12 => select(keys).prop_map(Poke::Key),
        6 => select(vec!["⎋", "⎋", "⏎", "→→→", "1/5⏎", "7⏎", "wait 3⏎", "e⇥⇥⇥⇥⇥ruban⏎", "t1/25⏎"]).prop_map(Poke::Keys),
        1 => select(vec!["漢字😀é\u{301}", "\u{1b}[2J", "[2; ...]"]).prop_map(Poke::Paste),
        1 => (0..70u16, 0..24u16).prop_map(|(width, height)| Poke::Resize(width, height)),
        2 => (60..200u16, 20..60u16).prop_map(|(width, height)| Poke::Resize(width, height)),
        1 => (0..100u16, 1..4u16).prop_map(|(column, up)| Poke::Click(column, up)),
    ]
}

#[test]
fn every_key_works_in_every_view_of_a_window_with_no_room() {
    for view in ["", "N", "?", "p", "O", "n"] {
        for key in GROUPS
            .iter()
            .flat_map(|(_, bindings)| *bindings)
            .map(|binding| binding.keys[0])
        {
            let mut bench = Bench::method(METHODS[0]);
            bench.keys("→").keys(view).sized(0, 0).press(key);
            bench.sized(59, 20);
            assert!(
                bench.screen().contains("at least 60") || bench.screen().contains("unsaved work")
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(64))]

    /// Whatever is pressed, the screen can be drawn and is safe, and what would be saved replays.
    #[test]
    fn any_keys_leave_a_session_that_replays(start in 0..BUNDLED.len() + METHODS.len() + 4, pokes in prop::collection::vec(poke(), 120)) {
        let mut bench = match start.checked_sub(BUNDLED.len()) {
            None => Bench::lesson(start + 1),
            Some(index) if index < METHODS.len() => Bench::method(METHODS[index]),
            Some(index) if index % 2 == 0 => Bench::on("x/y | [2; -4/5, ...] | 7^99 | | | valuation"),
            Some(_) => Bench::new(),
        };
        for poke in pokes {
            match poke {
                Poke::Key(code) => bench.app.receive(Event::Key(code.into())),
                Poke::Keys(keys) => _ = bench.hurry(keys),
                Poke::Paste(text) => bench.app.receive(Event::Paste(text.into())),
                Poke::Resize(width, height) => bench.app.receive(Event::Resize(width, height)),
                Poke::Click(column, up) => _ = bench.mouse(MouseEventKind::Down(MouseButton::Left), column, bench.app.size.height.saturating_sub(up)),
            }
            // Work that turns out to be long is stopped.
            bench.tick_until(|bench| !bench.app.is_about_to_change(Instant::now()));
            prop_assert!(bench.screen().chars().all(|c| c == '\n' || !is_control(c)));
            if bench.app.busy_since().is_some() {
                bench.press(KeyCode::Esc);
            }
            if bench.app.request.is_some() {
                break;
            }
        }
        if let Some(Subject::Machine(script)) = bench.app.desk.as_ref().map(|desk| desk.record().subject) {
            prop_assert_eq!(Replay::new(*script).unwrap().finish().1, None);
        }
    }
}
