//! Seeded random keys, clicks and resizes through every view.

use std::time::Instant;

use crossterm::event::{Event, KeyCode};
use proptest::prelude::*;
use proptest::sample::select;

use super::{Bench, networks};
use crate::method::METHODS;
use crate::session::{BUNDLED, Replay, Subject};
use crate::testing::seeded;
use crate::tui::keys::bindings;

/// Runs of keys that get further than single random keys would.
const PHRASES: &[&str] = &[
    "⎋",
    "⎋",
    "⏎",
    "→→→",
    "1/5⏎",
    "7⏎",
    "wait 3⏎",
    "boutput in u⏎",
    "e⇥⇥⇥⇥⇥ruban⏎",
    "t1/25⏎",
    "/e⏎",
    "⇥→↓⏎",
    "@⇥",
    "E↓⏎⏎",
];

const NETWORKS: &[&str] = &[
    networks::INNER_STALL,
    networks::FOUR_DEEP,
    networks::INNER_PREFIX,
    networks::POWER,
    "u = x*y; v = 1/u; v*x + u | 1 + i | sqrt(2) + i | hurwitz",
    "u = x*y; v = u - 1; y/v | 1/2 | [2, ...] | regular",
];

/// Ways from the start screen to each of the other screens.
const BEGINNINGS: &[&str] = &[
    "",
    "/o",
    "n⇥⇥⇥→",
    "/expand a⏎pi",
    "⇥⏎",
    "/survey sq⏎⇥60⇥x/2⏎",
];

const PASTED: &[&str] = &["漢字😀é\u{301}", "\u{1b}[2J", "[2; ...]"];

/// Something that a user does.
#[derive(Clone, Debug)]
enum Poke {
    Key(KeyCode),
    Keys(&'static str),
    Paste(&'static str),
    Resize { width: u16, height: u16 },
    Click { column: u16, from_bottom: u16 },
}

fn poke() -> impl Strategy<Value = Poke> {
    let keys: Vec<KeyCode> = bindings()
        .flat_map(|binding| binding.keys)
        .copied()
        .collect();
    let resize = |(width, height)| Poke::Resize { width, height };
    let click = |(column, from_bottom)| Poke::Click {
        column,
        from_bottom,
    };
    prop_oneof![
        12 => select(keys).prop_map(Poke::Key),
        6 => select(PHRASES).prop_map(Poke::Keys),
        1 => select(PASTED).prop_map(Poke::Paste),
        1 => (0..70u16, 0..24u16).prop_map(resize),
        2 => (60..200u16, 20..60u16).prop_map(resize),
        1 => (0..100u16, 1..4u16).prop_map(click),
        1 => (0..100u16, 18..24u16).prop_map(click),
    ]
}

/// What is open before the first poke.
#[derive(Clone, Copy, Debug)]
enum Start {
    Lesson(usize),
    Method(usize),
    Network(&'static str),
    Prefix,
    /// The start screen after these keys.
    Menu(&'static str),
}

fn start() -> impl Strategy<Value = Start> {
    prop_oneof![
        6 => (0..BUNDLED.len()).prop_map(Start::Lesson),
        6 => (0..METHODS.len()).prop_map(Start::Method),
        6 => select(NETWORKS).prop_map(Start::Network),
        1 => Just(Start::Prefix),
        5 => select(BEGINNINGS).prop_map(Start::Menu),
    ]
}

impl Bench {
    fn at(start: Start) -> Self {
        match start {
            Start::Lesson(index) => Self::lesson(BUNDLED[index].name),
            Start::Method(index) => Self::method(METHODS[index]),
            Start::Network(problem) => Self::on(problem),
            Start::Prefix => Self::on("x/y | [2; -4/5, ...] | 7^99 | | | valuation"),
            Start::Menu(keys) => {
                let mut bench = Self::new();
                bench.keys(keys);
                bench
            }
        }
    }

    /// Does the thing, and waits until its work is done or turns out to be long.
    fn poke(&mut self, poke: Poke) {
        match poke {
            Poke::Key(code) => self.app.receive(Event::Key(code.into())),
            Poke::Keys(keys) => {
                self.hurry(keys);
            }
            Poke::Paste(text) => self.app.receive(Event::Paste(text.into())),
            Poke::Resize { width, height } => self.app.receive(Event::Resize(width, height)),
            Poke::Click {
                column,
                from_bottom,
            } => {
                self.click(column, self.app.size.height.saturating_sub(from_bottom));
            }
        }
        self.tick_until(|bench| !bench.app.is_about_to_change(Instant::now()));
    }
}

#[test]
fn every_key_works_in_every_view_of_a_window_with_no_room() {
    for view in ["", "N", "?", "p", "O", "n", "e", "/", "O/"] {
        for binding in bindings() {
            let mut bench = Bench::method(METHODS[0]);
            bench
                .keys("→")
                .keys(view)
                .sized(0, 0)
                .press(binding.keys[0]);
            let screen = bench.sized(59, 20).screen();
            assert!(screen.contains("at least 60") || screen.contains("unsaved work"));
        }
    }
}

proptest! {
    #![proptest_config(seeded(64))]

    /// Whatever is pressed, the screen can be drawn and is safe, and what would be saved replays.
    #[test]
    fn any_keys_leave_a_session_that_replays(
        start in start(),
        pokes in prop::collection::vec(poke(), 120),
    ) {
        let mut bench = Bench::at(start);
        for poke in pokes {
            bench.poke(poke);
            prop_assert!(!bench.has_control_characters());
            if bench.app.busy_since().is_some() {
                bench.press(KeyCode::Esc);
            }
            if bench.app.request.is_some() {
                break;
            }
        }
        if let Some(desk) = &bench.app.desk
            && let Subject::Machine(script) = desk.record().subject
        {
            let (_, flaw) = Replay::new(*script).unwrap().finish();
            prop_assert_eq!(flaw, None);
        }
    }
}
