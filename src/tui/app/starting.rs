//! Driving the start screen, the form and an experiment.

use std::time::Duration;

use crossterm::event::Event;

use super::{App, Done, Screen};
use crate::tui::dialogs::confirm::{Intent, Question};
use crate::tui::dialogs::prompt::Prompt;
use crate::tui::document::open::Source;
use crate::tui::jobs::background::ExperimentState;
use crate::tui::screens::experiment::Findings;
use crate::tui::screens::form::{Form, Product, Purpose, Topic, Wish};
use crate::tui::screens::menu::{Choice, Menu, Section, Surroundings};
use crate::tui::widgets::field_values::Answers;

impl App {
    pub(super) fn surroundings(&self) -> Surroundings {
        Surroundings {
            folder: self.folder.clone(),
            place: self.browsed.clone(),
            has_experiment: self.experiment.is_some(),
            alarm: self.worker.alarm(),
        }
    }

    /// Builds the start screen in a job. `place_cursor` may change the default selection.
    fn list(&mut self, place_cursor: impl FnOnce(&mut Menu) + Send + 'static) {
        let surroundings = self.surroundings();
        let recovered = self.keeper.left_behind();
        self.worker.start("Looking for sessions", move |_| {
            let mut menu = Menu::new(surroundings, recovered);
            place_cursor(&mut menu);
            Done::Listed(Box::new(menu))
        });
    }

    pub(super) fn show_menu(&mut self) {
        match self.desk.as_ref().and_then(|desk| desk.lesson) {
            Some(lesson) => self.list(move |menu| menu.go_past(lesson)),
            None => self.list(|_| {}),
        }
    }

    fn selected(&self) -> Option<Choice> {
        match &self.screen {
            Screen::Menu(menu) => Some(menu.selected()?.choice.clone()),
            Screen::Experiment => Some(Choice::Open(self.experiment.as_ref()?.results.selected()?)),
            _ => None,
        }
    }

    /// Opens what is selected on the start screen or in the experiment.
    pub(super) fn choose(&mut self) {
        match self.selected() {
            Some(Choice::Form(topic)) => self.show_new_form(topic),
            Some(Choice::Experiment) => self.screen = Screen::Experiment,
            Some(Choice::TypePath) => self.ask(Prompt::open(&self.browsed)),
            Some(Choice::Folder(place)) => {
                self.browsed = place;
                self.list(|menu| menu.go_to(Section::Files));
            }
            Some(Choice::Open(source)) => self.proceed_carefully(Intent::Open(source)),
            None => {}
        }
    }

    pub(super) fn discard_from_menu(&mut self) {
        match self.selected() {
            Some(Choice::Open(Source::Recovered(copy))) => self.confirm(Question::Discard(copy)),
            _ => self.refuse("only recovered work can be discarded here"),
        }
    }

    pub(super) fn on_menu(&mut self, change: impl FnOnce(&mut Menu)) {
        if let Screen::Menu(menu) = &mut self.screen {
            change(menu);
        }
    }

    /// Moves the cursor of the start screen or of the survey.
    pub(super) fn shift_cursor(&mut self, by: isize) {
        match (&mut self.screen, &mut self.experiment) {
            (Screen::Menu(menu), _) => menu.shift(by),
            (Screen::Experiment, Some(experiment)) => experiment.results.shift(by),
            _ => {}
        }
    }

    pub(super) fn show_new_form(&mut self, topic: Topic) {
        self.show_form(topic, Purpose::New, &topic.first_answers());
    }

    /// Opens the form for what is on the screen: an experiment, a problem or a method.
    pub(super) fn edit(&mut self) {
        let subject = match (&self.screen, &self.experiment, &self.desk) {
            (Screen::Experiment, Some(experiment), _) => {
                let topic = match experiment.results {
                    Findings::Survey(_) => Topic::Survey,
                    Findings::Sample(_) => Topic::Sample,
                };
                Some((topic, experiment.results.answers().clone()))
            }
            (_, _, Some(desk)) => Topic::of(&desk.work),
            _ => None,
        };
        if let Some((topic, answers)) = subject {
            self.show_form(topic, Purpose::Edit, &answers);
        }
    }

    fn show_form(&mut self, topic: Topic, purpose: Purpose, answers: &Answers) {
        let form = Form::new(topic, purpose, answers, &self.folder, self.worker.alarm());
        self.behind_form = std::mem::replace(&mut self.screen, Screen::Form(Box::new(form)));
    }

    pub(super) fn fill_in(&mut self, event: &Event) {
        let Screen::Form(form) = &mut self.screen else {
            return;
        };
        match form.handle(event) {
            Some(Wish::Leave) => {
                self.screen = std::mem::replace(&mut self.behind_form, Screen::Blank)
            }
            Some(Wish::Complete(path)) => self.start_completing(path),
            None => self.poll_screen(Duration::ZERO),
        }
    }

    /// Polls the jobs that do not block input, and acts on a form that is submitted and valid.
    pub(super) fn poll_screen(&mut self, patience: Duration) {
        if let Some(experiment) = &mut self.experiment {
            experiment.poll(match self.screen {
                Screen::Experiment => patience,
                _ => Duration::ZERO,
            });
        }
        self.on_menu(|menu| menu.preview.poll(patience));
        let Screen::Form(form) = &mut self.screen else {
            return;
        };
        match (form.poll(patience), form.purpose) {
            (None, _) => {}
            (Some(Product::Work(work)), Purpose::New) => {
                self.proceed_carefully(Intent::Begin(work))
            }
            (Some(Product::Work(work)), Purpose::Edit) => self.rerun(work),
            (Some(Product::Experiment(findings)), _) => {
                self.experiment = Some(findings.start(&self.worker.alarm()));
                self.is_from_experiment = false;
                self.screen = Screen::Experiment;
            }
        }
    }

    /// Whether a running experiment is on the screen.
    pub(super) fn is_experimenting(&self) -> bool {
        match (&self.screen, &self.experiment) {
            (Screen::Experiment, Some(experiment)) => {
                experiment.state() == ExperimentState::Running
            }
            _ => false,
        }
    }

    pub(super) fn stop_experiment(&mut self) {
        if let Some(experiment) = &mut self.experiment {
            experiment.stop();
        }
    }
}
