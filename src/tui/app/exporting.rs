//! Exporting: pick a format, type a path, and write the file in a job.

use crossterm::event::Event;

use super::{App, Done, Overlay};
use crate::tui::dialogs::confirm::Question;
use crate::tui::dialogs::prompt::Prompt;
use crate::tui::document::export::{Export, ExportFormat, ExportOutcome, Order};
use crate::tui::document::save::Care;
use crate::tui::jobs::completion::read_destination;
use crate::tui::theme::Tone;
use crate::tui::widgets::message::Message;
use crate::tui::widgets::picker::{Picker, Picking};

impl App {
    pub(super) fn show_formats(&mut self) {
        let Some(desk) = &self.desk else { return };
        let formats = ExportFormat::all_for(&desk.work);
        self.overlay = Some(Overlay::Formats(Picker::new(formats)));
    }

    pub(super) fn pick_format(&mut self, picker: Picker<&'static ExportFormat>, event: &Event) {
        match picker.handle(event) {
            Picking::GoesOn(picker) => self.overlay = Some(Overlay::Formats(picker)),
            Picking::Picked(format) => self.ask_about_desk(|desk| Prompt::export_as(desk, format)),
            Picking::Cancelled => {}
        }
    }

    pub(super) fn export_to(&mut self, format: &'static ExportFormat, typed: &str) {
        let Some(desk) = &self.desk else { return };
        let usual = format.usual_path(&desk.usual_path());
        let path = read_destination(typed, usual, format.extension, &self.folder);
        self.start_exporting(Order { format, path }, Care::AskFirst);
    }

    pub(super) fn start_exporting(&mut self, order: Order, care: Care) {
        let Some(desk) = &self.desk else { return };
        let export = Export::new(desk, order.clone(), care);
        let folder = self.folder.clone();
        self.worker.start("Exporting", move |feed| {
            Done::Exported(order, export.carry_out(&folder, feed))
        });
    }

    pub(super) fn after_exporting(&mut self, order: Order, outcome: ExportOutcome) {
        let name = order.path.display();
        match outcome {
            ExportOutcome::Written => {
                self.tell(Message::new(Tone::Good, format!("Exported to {name}")))
            }
            ExportOutcome::WouldReplace => self.confirm(Question::ExportOver(order)),
            ExportOutcome::Failed(cause) => self.ask_about_desk(|desk| {
                let mut prompt = Prompt::export_as(desk, order.format);
                prompt.complain(format!("cannot export to {name}: {cause}"));
                prompt
            }),
        }
    }
}
