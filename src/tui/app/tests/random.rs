//! Seeded random keys, clicks and resizes through every view.

use std::path::{Component, Path, PathBuf};
use std::time::Instant;

use crossterm::event::{Event, KeyCode, KeyModifiers, MouseEventKind};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{RngSeed, TestRunner};

use super::places::{PLACES, Place};
use super::{Harness, key_of, key_with};
use crate::method::METHODS;
use crate::session::{Replay, Subject};
use crate::testing::seeded;
use crate::tui::app::Overlay;
use crate::tui::keys::bindings;
use crate::tui::view::text::LEAST_SIZE;

/// How many random walks begin at each place, and the most inputs in one walk.
const WALKS: u32 = 3;
const MAX_WALK_LENGTH: usize = 80;

/// Runs of keys that get further than single random keys would.
const SEQUENCES: &[&str] = &[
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
    "E↓⏎↓⏎⏎",
    "n$\\frac{a}{2}$⇥state count⇥a⏎",
    "I⇥⇥⇥term⏎",
    "I⇥⇥⇥⇥yes⏎no⇥1⏎",
    "→→L",
];

const PASTED: &[&str] = &["漢字😀é\u{301}", "\u{1b}[2J", "[2; ...]"];

#[derive(Clone, Debug)]
enum Input {
    Event(Event),
    Keys(&'static str),
    Wheel(MouseEventKind),
    Click { column: u16, from_bottom: u16 },
}

fn input() -> impl Strategy<Value = Input> {
    let keys: Vec<KeyCode> = bindings()
        .flat_map(|binding| binding.keys)
        .copied()
        .collect();
    let resize = |(width, height)| Input::Event(Event::Resize(width, height));
    let click = |(column, from_bottom)| Input::Click {
        column,
        from_bottom,
    };
    prop_oneof![
        24 => select(keys).prop_map(|code| Input::Event(Event::Key(code.into()))),
        1 => Just(Input::Event(key_with(KeyModifiers::CONTROL, 'c'))),
        12 => select(SEQUENCES).prop_map(Input::Keys),
        1 => select(&[MouseEventKind::ScrollUp, MouseEventKind::ScrollDown]).prop_map(Input::Wheel),
        1 => select(PASTED).prop_map(|text| Input::Event(Event::Paste(text.into()))),
        1 => (0..70u16, 0..24u16).prop_map(resize),
        1 => Just((LEAST_SIZE.width, LEAST_SIZE.height)).prop_map(resize),
        3 => (60..200u16, 20..60u16).prop_map(resize),
        1 => (0..100u16, 1..4u16).prop_map(click),
        1 => (0..140u16, 4..40u16).prop_map(click),
    ]
}

fn leads_outside(path: &Path) -> bool {
    let is_inside = |part| matches!(part, Component::Normal(_) | Component::CurDir);
    !path.components().all(is_inside)
}

impl Harness {
    /// Undoes a step out of the test's folder: random keys can spell `/e` or choose `../`.
    fn stay_in_own_folder(&mut self) {
        if let Some(Overlay::Prompt(prompt)) = &self.app.overlay
            && prompt.kind.is_for_path()
            && leads_outside(Path::new(prompt.answer()))
        {
            self.press(KeyCode::Esc);
        }
        if leads_outside(&self.app.browsed) {
            self.app.browsed = PathBuf::new();
            self.app.show_menu();
            self.wait();
        }
    }

    /// Sends the event, and stops its work if that turns out to be long.
    fn try_event(&mut self, event: Event) {
        self.app.receive(event);
        self.tick_until(|ui| !ui.app.is_about_to_change(Instant::now()));
        if self.app.busy_since().is_some() {
            // Drawing must also work while a job is running.
            self.buffer();
            self.app.receive(Event::Key(KeyCode::Esc.into()));
            self.tick_until(|ui| {
                if ui.app.worker.is_finishing() {
                    ui.app.receive(key_with(KeyModifiers::CONTROL, 'c'));
                    ui.app.tick(Instant::now());
                }
                ui.app.busy_since().is_none()
            });
        }
        self.stay_in_own_folder();
    }

    fn input(&mut self, input: Input) {
        let size = self.app.size;
        match input {
            Input::Event(event) => self.try_event(event),
            Input::Keys(keys) => {
                for key in keys.chars() {
                    self.try_event(Event::Key(key_of(key).into()));
                }
            }
            Input::Wheel(kind) => _ = self.mouse(kind, size.width.saturating_sub(1), 5),
            Input::Click {
                column,
                from_bottom,
            } => _ = self.click(column, size.height.saturating_sub(from_bottom)),
        }
    }
}

#[test]
fn every_key_works_in_every_view_of_a_window_with_no_room() {
    for view in ["", "N", "?", "p", "O", "n", "e", "/", "O/"] {
        for binding in bindings() {
            let mut ui = Harness::method(METHODS[0]);
            ui.keys("→").keys(view).sized(0, 0).press(binding.keys[0]);
            let screen = ui.sized(59, 20).screen();
            assert!(screen.contains("at least 60") || screen.contains("unsaved work"));
        }
    }
}

/// Checks that every screen draws without control characters, and that the final record replays.
fn walk(from: Place, choice: Index, inputs: Vec<Input>) -> Result<(), TestCaseError> {
    let mut ui = Harness::at(from, choice);
    prop_assert_eq!(ui.place(), from, "{}", ui.screen());
    prop_assert!(!ui.has_control_characters());
    for input in inputs {
        ui.input(input);
        if ui.app.request.is_some() {
            break;
        }
        prop_assert!(!ui.has_control_characters(), "in {:?}", ui.place());
    }
    if let Some(doc) = &ui.app.document
        && let Subject::Machine(script) = doc.record().subject
    {
        let (_, error) = Replay::new(*script).unwrap().finish();
        prop_assert_eq!(error, None);
    }
    Ok(())
}

#[test]
fn every_place_is_reached_and_any_keys_there_leave_a_session_that_replays() {
    let inputs = prop::collection::vec(input(), 1..=MAX_WALK_LENGTH);
    let walks = (any::<Index>(), inputs);
    for &place in PLACES {
        let mut runner = TestRunner::new(ProptestConfig {
            rng_seed: RngSeed::Fixed(place as u64),
            ..seeded(WALKS)
        });
        if let Err(failure) = runner.run(&walks, |(choice, inputs)| walk(place, choice, inputs)) {
            panic!("from {place:?}: {failure}");
        }
    }
}
