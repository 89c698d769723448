//! Driving the start screen, the form and an experiment.

use std::time::Duration;

use crossterm::event::Event;

use super::{App, JobResult, Screen};
use crate::tui::dialogs::confirm::{Confirmation, Intent};
use crate::tui::dialogs::prompt::Prompt;
use crate::tui::document::open::Source;
use crate::tui::jobs::background::ExperimentState;
use crate::tui::screens::experiment::Findings;
use crate::tui::screens::form::{Form, FormRequest, Product, Purpose, Topic};
use crate::tui::screens::menu::{Choice, Menu, MenuContext, Section};
use crate::tui::widgets::field_values::FieldValues;

impl App {
    pub(super) fn menu_context(&self) -> MenuContext {
        MenuContext {
            folder: self.folder.clone(),
            browsed: self.browsed.clone(),
            has_experiment: self.experiment.is_some(),
            waker: self.worker.waker(),
        }
    }

    /// Builds the start screen in a job. `place_cursor` may change the default selection.
    fn build_menu(&mut self, place_cursor: impl FnOnce(&mut Menu) + Send + 'static) {
        let menu_context = self.menu_context();
        let recovered = self.autosave.left_behind();
        let finished = self.finished.clone();
        self.worker.start("Looking for sessions", move |_| {
            let mut menu = Menu::new(menu_context, recovered, &finished);
            place_cursor(&mut menu);
            JobResult::Listed(Box::new(menu))
        });
    }

    pub(super) fn show_menu(&mut self) {
        match self.document.as_ref().and_then(|doc| doc.lesson) {
            Some(lesson) => self.build_menu(move |menu| menu.select_from(lesson)),
            None => self.build_menu(|_| {}),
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
            Some(Choice::Folder(dir)) => {
                self.browsed = dir;
                self.build_menu(|menu| menu.go_to(Section::Files));
            }
            Some(Choice::Open(source)) => self.proceed_if_confirmed(Intent::Open(source)),
            None => {}
        }
    }

    pub(super) fn discard_from_menu(&mut self) {
        match self.selected() {
            Some(Choice::Open(Source::Recovered(copy))) => {
                self.confirm(Confirmation::Discard(copy))
            }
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
        self.show_form(topic, Purpose::New, &topic.initial_values());
    }

    /// Opens the form for what is on the screen: an experiment, a problem or a method.
    pub(super) fn edit(&mut self) {
        let subject = match (&self.screen, &self.experiment, &self.document) {
            (Screen::Experiment, Some(experiment), _) => {
                let topic = match experiment.results {
                    Findings::Survey(_) => Topic::Survey,
                    Findings::Sample(_) => Topic::Sample,
                };
                Some((topic, experiment.results.values().clone()))
            }
            (_, _, Some(doc)) => Topic::of(&doc.work),
            _ => None,
        };
        if let Some((topic, values)) = subject {
            self.show_form(topic, Purpose::Edit, &values);
        }
    }

    fn show_form(&mut self, topic: Topic, purpose: Purpose, values: &FieldValues) {
        let form = Form::new(topic, purpose, values, &self.folder, self.worker.waker());
        self.screen_before_form = std::mem::replace(&mut self.screen, Screen::Form(Box::new(form)));
    }

    pub(super) fn handle_form(&mut self, event: &Event) {
        let Screen::Form(form) = &mut self.screen else {
            return;
        };
        match form.handle(event) {
            Some(FormRequest::Leave) => {
                self.screen = std::mem::replace(&mut self.screen_before_form, Screen::Blank)
            }
            Some(FormRequest::Complete(path)) => self.start_completing(path),
            None => self.poll_screen(Duration::ZERO),
        }
    }

    /// Polls the jobs that do not block input, and acts on a form that is submitted and valid.
    pub(super) fn poll_screen(&mut self, timeout: Duration) {
        if let Some(experiment) = &mut self.experiment {
            experiment.poll(match self.screen {
                Screen::Experiment => timeout,
                _ => Duration::ZERO,
            });
        }
        self.on_menu(|menu| menu.preview.poll(timeout));
        let Screen::Form(form) = &mut self.screen else {
            return;
        };
        match (form.poll(timeout), form.purpose) {
            (None, _) => {}
            (Some(Product::Work(content)), Purpose::New) => {
                self.proceed_if_confirmed(Intent::Begin(content))
            }
            (Some(Product::Work(content)), Purpose::Edit) => self.rerun(content),
            (Some(Product::Experiment(results)), _) => {
                self.experiment = Some(results.start(&self.worker.waker()));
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
