//! Every screen, view and overlay of the workbench: how to recognise it, and how to reach it.
//!
//! The matches here are exhaustive. So a new screen, overlay, view, form, prompt or question does
//! not compile until it is a [`Place`] with keys that reach it, and `random.rs` then tests it.

use proptest::sample::Index;

use super::{Harness, STALL, networks};
use crate::method::METHODS;
use crate::session::BUNDLED;
use crate::tui::app::{Overlay, Screen};
use crate::tui::dialogs::confirm::Confirmation;
use crate::tui::dialogs::prompt::PromptKind;
use crate::tui::document::content::OpenContent;
use crate::tui::document::open::Source;
use crate::tui::keys::View;
use crate::tui::screens::experiment::Findings;
use crate::tui::screens::form::{Form, Topic};

macro_rules! places {
    ($($name:ident),* $(,)?) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Place { $($name),* }

        pub const PLACES: &[Place] = &[$(Place::$name),*];
    };
}

places! {
    Opening, StartScreen, Search, Survey, Sample,
    ProblemForm, ExpansionForm, MethodForm, SurveyForm, SampleForm, ListInForm,
    Main, Why, Chart, Versus, Inspect, Note, Slide,
    Network, Branch, Lesson, LessonEnd, Quiz, Answered, Playing,
    Walkthrough, StepInFull, StepOnSlide,
    Help, Glossary, Palette, Formats, StepEditor,
    AskPosition, AskTerm, AskAnswer, AskBreakpoint, AskTitle, AskOpen, AskSave, AskExport,
    Unsaved, SaveOver, ExportOver, Discard,
}

const PREFIX: &str = "x/y | [2; -4/5, ...] | 7^99 | | | valuation";

const NETWORKS: &[&str] = &[
    networks::INNER_STALL,
    networks::FOUR_DEEP,
    networks::INNER_PREFIX,
    networks::POWER,
    "u = x*y; v = 1/u; v*x + u | 1 + i | sqrt(2) + i | hurwitz",
    "u = x*y; v = u - 1; y/v | 1/2 | [2, ...] | regular",
];

fn of_overlay(overlay: &Overlay) -> Place {
    match overlay {
        Overlay::Help(_) => Place::Help,
        Overlay::Glossary(_) => Place::Glossary,
        Overlay::Palette(_) => Place::Palette,
        Overlay::StepEditor(_) => Place::StepEditor,
        Overlay::Formats(_) => Place::Formats,
        Overlay::Prompt(prompt) => match prompt.kind {
            PromptKind::Position => Place::AskPosition,
            PromptKind::Term(_) => Place::AskTerm,
            PromptKind::Answer => Place::AskAnswer,
            PromptKind::Breakpoint => Place::AskBreakpoint,
            PromptKind::Title => Place::AskTitle,
            PromptKind::Open => Place::AskOpen,
            PromptKind::SaveAs { .. } => Place::AskSave,
            PromptKind::ExportAs(_) => Place::AskExport,
        },
        Overlay::Confirmation(question) => match question {
            Confirmation::Unsaved(_) => Place::Unsaved,
            Confirmation::Replace { .. } => Place::SaveOver,
            Confirmation::ExportOver(_) => Place::ExportOver,
            Confirmation::Discard(_) => Place::Discard,
        },
    }
}

fn of_form(form: &Form) -> Place {
    match form.topic {
        _ if form.picking().is_some() => Place::ListInForm,
        Topic::Problem => Place::ProblemForm,
        Topic::Expansion => Place::ExpansionForm,
        Topic::Method(_) => Place::MethodForm,
        Topic::Survey => Place::SurveyForm,
        Topic::Sample => Place::SampleForm,
    }
}

impl Harness {
    /// Returns the place that receives the keys.
    pub(super) fn place(&self) -> Place {
        if let Some(overlay) = &self.app.overlay {
            return of_overlay(overlay);
        }
        match &self.app.screen {
            Screen::Blank => Place::Opening,
            Screen::Menu(menu) if menu.search.is_some() => Place::Search,
            Screen::Menu(_) => Place::StartScreen,
            Screen::Form(form) => of_form(form),
            Screen::Experiment => match self.app.experiment.as_ref().unwrap().results {
                Findings::Survey(_) => Place::Survey,
                Findings::Sample(_) => Place::Sample,
            },
            &Screen::Work(view) => match self.document().work {
                OpenContent::Problem(_) => self.place_in_problem(view),
                OpenContent::Method(_) => place_in_method(view),
            },
        }
    }

    fn place_in_problem(&self, view: View) -> Place {
        let has_branches = !self.document().branches.others.is_empty();
        match view {
            _ if self.app.graded().is_some() => Place::Answered,
            _ if self.app.quiz.is_some() => Place::Quiz,
            View::Main if self.app.is_lesson_over() => Place::LessonEnd,
            View::Main if self.app.step_on_path().is_some() => Place::Lesson,
            View::Main if self.app.player.is_playing() => Place::Playing,
            View::Main if has_branches => Place::Branch,
            View::Main if self.app.has_network() => Place::Network,
            View::Main => Place::Main,
            View::Why => Place::Why,
            View::Chart => Place::Chart,
            View::Versus => Place::Versus,
            View::Inspect => Place::Inspect,
            View::Note => Place::Note,
            View::Present => Place::Slide,
        }
    }

    fn after(mut self, keys: &str) -> Self {
        self.keys(keys);
        self
    }

    /// Starts at `place`, on a problem or a method that `choice` picks among those that have it.
    pub(super) fn at(place: Place, choice: Index) -> Self {
        let method = || Self::method(METHODS[choice.index(METHODS.len())]);
        let one_of = |problems: &[&str]| Self::on(problems[choice.index(problems.len())]);
        let network = || one_of(NETWORKS);
        let is_problem = |ui: &Self| ui.app.scene().is_some();
        let lesson = |is_wanted: &dyn Fn(&Self) -> bool| {
            let (before, from_choice) = BUNDLED.split_at(choice.index(BUNDLED.len()));
            let lessons = from_choice.iter().chain(before);
            let mut uis = lessons.map(|lesson| Self::lesson(lesson.name));
            uis.find(is_wanted).unwrap()
        };
        let history = || {
            let lesson = lesson(&is_problem).document().lesson;
            Self::history_of(lesson.unwrap().name)
        };
        // A third of the problems are networks, and the rest those of lessons.
        let problem = || match choice.index(3 * BUNDLED.len()) % 3 {
            0 => network(),
            _ => history(),
        };
        let any = || lesson(&|_| true);
        match place {
            Place::Opening => Self::starting(Some(Source::Lesson(*choice.get(BUNDLED)))),
            Place::StartScreen => Self::new(),
            Place::Search => Self::new().after("/o"),
            Place::Survey => Self::at(Place::SurveyForm, choice).after("⇥60⇥x/2⏎"),
            Place::Sample => Self::at(Place::SampleForm, choice).after("↑↑9↑3⏎"),
            Place::ProblemForm => problem().after("e"),
            Place::ExpansionForm => Self::new().after("↑↑↑↑⏎pi"),
            Place::MethodForm => method().after("e"),
            Place::SurveyForm => Self::new().after("↑↑↑⏎"),
            Place::SampleForm => Self::new().after("↑↑⏎"),
            Place::ListInForm => Self::new().after("n⇥⇥⇥→"),
            Place::Main => one_of(&[STALL, PREFIX]),
            Place::Lesson => lesson(&is_problem),
            Place::LessonEnd => lesson(&is_problem).after(&"→".repeat(20)),
            Place::Why => problem().after("⇲w"),
            Place::Chart => problem().after("d"),
            Place::Versus => one_of(&[STALL, PREFIX]).after("v"),
            Place::Inspect => problem().after("i"),
            Place::Note => problem().after("N"),
            Place::Slide => problem().after("p"),
            Place::Network => network(),
            Place::Branch => Self::with_notes().after("]r"),
            Place::Quiz => problem().after("z⎋"),
            Place::Answered => problem().after("z1⏎"),
            Place::Playing => Self::on(STALL).after("--a"),
            Place::Walkthrough => method(),
            Place::StepInFull => method().after("N"),
            Place::StepOnSlide => method().after("p"),
            Place::Help => any().after("?"),
            Place::Glossary => any().after("W"),
            Place::Palette => any().after("/"),
            Place::Formats => any().after("E"),
            Place::AskPosition => any().after(":"),
            Place::AskTerm => one_of(&[PREFIX, networks::INNER_PREFIX]).after("t"),
            Place::AskAnswer => any().after("⇲"),
            Place::AskBreakpoint => problem().after("b"),
            Place::StepEditor => any().after("n"),
            Place::AskTitle => any().after("T"),
            Place::AskOpen => any().after("sa⏎O/by its path⏎"),
            Place::AskSave => any().after("s"),
            Place::AskExport => any().after("E⏎"),
            Place::Unsaved => any().after("T!⏎O⏎"),
            Place::SaveOver => any().after("sa⏎sb⏎sa⏎"),
            Place::ExportOver => method().after("E⏎⏎E⏎⏎"),
            Place::Discard => Self::with_recovered_work().after("⌦"),
        }
    }
}

fn place_in_method(view: View) -> Place {
    match view {
        View::Main => Place::Walkthrough,
        View::Note => Place::StepInFull,
        View::Present => Place::StepOnSlide,
        View::Why | View::Chart | View::Versus | View::Inspect => {
            panic!("a walkthrough has no view {view:?}")
        }
    }
}
