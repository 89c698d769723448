//! The lessons as one course, and the glossary of its words.

use crossterm::event::KeyCode;

use super::{Harness, STALL};
use crate::method::METHODS;
use crate::report::glossary::{Glossary, GlossaryEntry};
use crate::session::{BUNDLED, Bundled, PaneName, Step, Steps};

/// A step defines a word by putting it in quotation marks.
fn defines(text: &str, gloss: &GlossaryEntry) -> bool {
    let text = text
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
        .to_lowercase();
    let is_marked = |form: &&str| text.contains(&format!("“{}”", form.to_lowercase()));
    gloss.forms.iter().any(is_marked)
}

fn steps_of(lesson: &Bundled) -> Steps {
    lesson.open().unwrap().record.notebook.steps
}

fn defined_in(lessons: &[Bundled]) -> Vec<&'static GlossaryEntry> {
    let steps: Vec<Step> = lessons
        .iter()
        .flat_map(|it| steps_of(it).to_vec())
        .collect();
    let mut glosses = Glossary::of("").others;
    glosses.retain(|gloss| steps.iter().any(|step| defines(step.say.as_typed(), gloss)));
    glosses
}

/// Goes through the course by → alone, passing each question, and looks at every screen.
fn at_each_screen(width: u16, height: u16, view: &str, mut look: impl FnMut(&mut Harness, &Step)) {
    for lesson in BUNDLED {
        let mut ui = Harness::lesson(lesson.name);
        ui.sized(width, height).keys(view);
        for step in steps_of(lesson).iter() {
            for _ in 0..=usize::from(step.question.is_some()) {
                look(&mut ui, step);
                ui.keys("→");
            }
        }
        ui.shows("End of the lesson");
    }
}

#[test]
fn every_step_is_whole_on_a_small_screen_with_all_that_it_marks_and_shows() {
    for view in ["", "p"] {
        at_each_screen(80, 24, view, |ui, step| {
            for paragraph in step.say.paragraphs() {
                ui.shows(&paragraph.to_string());
            }
            ui.hides("a larger window")
                .hides("read all of it")
                .hides("Press r");
            let screen = ui.screen();
            assert!(
                screen.matches('«').count() >= step.marks.iter().count(),
                "{screen}"
            );
            for (pane, title) in [(PaneName::Count, "The count"), (PaneName::Discs, " mod 5^")] {
                let is_asked_for = step.show.as_ref().is_some_and(|panes| panes.has(pane));
                assert!(!is_asked_for || screen.contains(title), "{screen}");
            }
            assert!(
                !step.say.paragraphs()[0].to_string().contains('$'),
                "{screen}"
            );
        });
    }
}

#[test]
fn no_screen_uses_a_word_of_the_course_before_a_step_has_defined_it() {
    let mut undefined = defined_in(BUNDLED);
    // The top line names the rule, and the first lessons need no more than its name.
    undefined.retain(|gloss| gloss.word() != "exact rule");
    at_each_screen(140, 40, "", |ui, step| {
        undefined.retain(|gloss| !defines(step.say.as_typed(), gloss));
        let screen = ui.screen();
        let (seen, _) = screen
            .split_once("End of the lesson")
            .unwrap_or((&screen, ""));
        let early = undefined.iter().find(|gloss| gloss.is_used_in(seen));
        assert_eq!(early, None, "{screen}");
    });
}

#[test]
fn the_course_defines_few_words_and_the_glossary_has_them_all() {
    let quoted = |step: &Step| step.say.as_typed().matches('“').count();
    let count = BUNDLED
        .iter()
        .map(|lesson| steps_of(lesson).iter().map(quoted).sum::<usize>());
    assert_eq!(defined_in(BUNDLED).len(), count.sum::<usize>());
    assert!(defined_in(&BUNDLED[..10]).len() <= 20);
}

#[test]
fn every_lesson_asks_a_question_and_ends_with_a_recap() {
    for lesson in BUNDLED {
        let steps = steps_of(lesson);
        assert!(steps.has_questions(), "{}", lesson.name);
        assert!(steps.last().unwrap().say.as_typed().starts_with("Recap."));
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
    let views = ["", "w", "d", "v", "i", "N", "p", "z⎋"].map(|keys| (Harness::on(STALL), keys));
    for (mut ui, keys) in views.into_iter().chain([(Harness::method(METHODS[0]), "")]) {
        let before = ui.keys(keys).screen();
        ui.press(KeyCode::F(2)).shows("On the screen now");
        ui.keys("↓").shows("lines 2 to");
        assert_eq!(ui.keys("⎋").screen(), before, "{keys}");
    }
}
