//! The lessons as one course, and the glossary of its words.

use crossterm::event::KeyCode;

use super::{Harness, STALL};
use crate::method::METHODS;
use crate::report::glossary::{Glossary, GlossaryEntry};
use crate::session::BUNDLED;

/// The rows at the bottom of the screen that are not searched: the timeline and the hints.
const FOOTER_ROWS: usize = 2;

/// A note defines a word by putting it in quotation marks.
fn defines(note: &str, gloss: &GlossaryEntry) -> bool {
    let note = note.to_lowercase();
    let is_marked = |form: &&str| note.contains(&format!("“{}”", form.to_lowercase()));
    gloss.forms.iter().any(is_marked)
}

/// Returns each use of a word before a note has defined it, on a screen of this size.
fn words_used_early(width: u16, height: u16) -> Vec<String> {
    let mut undefined = Glossary::of("").others;
    let mut early = Vec::new();
    for lesson in BUNDLED {
        let notes = lesson.open().unwrap().record.notebook.notes;
        let mut ui = Harness::lesson(lesson.name);
        ui.sized(width, height);
        for position in 0..=ui.document().last() {
            let note = notes.get(&position).map_or("", String::as_str);
            let screen = ui.screen();
            let rows: Vec<&str> = screen.lines().rev().skip(FOOTER_ROWS).collect();
            let seen: Vec<&str> = rows.into_iter().rev().chain([note]).collect();
            let seen = seen.join("\n");
            undefined.retain(|gloss| !defines(note, gloss));
            for gloss in undefined.iter().filter(|gloss| gloss.is_used_in(&seen)) {
                early.push(format!("{} in {} at {position}", gloss.word(), lesson.name));
            }
            ui.keys("→");
        }
    }
    early
}

#[test]
fn no_note_and_no_pane_uses_a_word_before_a_note_has_defined_it() {
    let early = [words_used_early(80, 24), words_used_early(200, 50)].concat();
    assert!(early.is_empty(), "{early:#?}");
}

#[test]
fn every_word_that_a_note_defines_is_in_the_glossary() {
    let glosses = Glossary::of("").others;
    for lesson in BUNDLED {
        for note in lesson.open().unwrap().record.notebook.notes.values() {
            let marked = glosses.iter().filter(|gloss| defines(note, gloss));
            assert_eq!(marked.count(), note.matches('“').count(), "{note}");
        }
    }
}

#[test]
fn every_lesson_ends_on_a_note_that_says_what_comes_next() {
    for lesson in BUNDLED {
        let (position, note) = (lesson.open().unwrap().record.notebook.notes)
            .pop_last()
            .unwrap();
        let last = Harness::lesson(lesson.name).document().last();
        assert_eq!(position, last, "{}", lesson.name);
        assert!(
            note.contains("next") || note.contains("last lesson"),
            "{note}"
        );
    }
}

impl Harness {
    /// Whether the glossary lists this meaning in its first section, of the words on the screen.
    fn explains_first(&mut self, meaning: &str) -> bool {
        let size = self.app.size;
        let page = self.keys("W").sized(200, 200).screen();
        self.keys("⎋").sized(size.width, size.height);
        page.find(meaning).unwrap() < page.find("Other words").unwrap()
    }
}

#[test]
fn the_glossary_begins_with_the_words_on_the_screen() {
    let mut ui = Harness::on(STALL);
    assert!(!ui.explains_first("reads on and on"));
    assert!(ui.keys("c").explains_first("reads on and on"));
    assert!(!ui.explains_first("come before the period"));
    assert!(!ui.explains_first("The place of a term"));
    assert!(ui.keys("w").explains_first("The place of a term"));
    assert!(ui.keys("⎋A").explains_first("The remainder of the answer"));
}

#[test]
fn the_glossary_opens_over_every_view_and_closes_to_it() {
    let views = ["", "w", "d", "v", "i", "N", "p", "z"].map(|keys| (Harness::on(STALL), keys));
    for (mut ui, keys) in views.into_iter().chain([(Harness::method(METHODS[0]), "")]) {
        let before = ui.keys(keys).screen();
        ui.press(KeyCode::F(2)).shows("On the screen now");
        ui.keys("↓").shows("lines 2 to");
        assert_eq!(ui.keys("⎋").screen(), before, "{keys}");
    }
}
