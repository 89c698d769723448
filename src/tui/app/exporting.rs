//! Exporting: pick a format and its option, type a path, and write the file in a job.

use crossterm::event::Event;

use super::{App, JobResult, Overlay};
use crate::tui::dialogs::confirm::Confirmation;
use crate::tui::dialogs::prompt::Prompt;
use crate::tui::document::export::{
    Export, ExportChoice, ExportFormat, ExportOutcome, ExportRequest, Next,
};
use crate::tui::document::save::OverwritePolicy;
use crate::tui::jobs::completion::parse_destination;
use crate::tui::theme::Tone;
use crate::tui::widgets::message::Message;
use crate::tui::widgets::picker::{Picker, PickerOutcome};

impl App {
    pub(super) fn show_formats(&mut self) {
        let Some(doc) = &self.document else { return };
        let formats = ExportChoice::all_for(doc);
        self.overlay = Some(Overlay::Formats(Picker::new(formats)));
    }

    pub(super) fn handle_formats(&mut self, picker: Picker<ExportChoice>, event: &Event) {
        match picker.handle(event) {
            PickerOutcome::Pending(picker) => self.overlay = Some(Overlay::Formats(picker)),
            PickerOutcome::Picked(choice) => match choice.leads_to {
                Next::Options(options) => {
                    self.overlay = Some(Overlay::Formats(Picker::new(options)))
                }
                Next::Path(format) => self.ask_about_document(|doc| Prompt::export_as(doc, format)),
            },
            PickerOutcome::Cancelled => {}
        }
    }

    pub(super) fn export_to(&mut self, format: ExportFormat, typed: &str) {
        let Some(doc) = &self.document else { return };
        let default = format.usual_path(&doc.usual_path());
        let path = parse_destination(typed, default, format.extension, &self.folder);
        self.start_exporting(ExportRequest { format, path }, OverwritePolicy::AskFirst);
    }

    pub(super) fn start_exporting(&mut self, order: ExportRequest, overwrite: OverwritePolicy) {
        let Some(doc) = &self.document else { return };
        let export = Export::new(doc, order.clone(), overwrite);
        let folder = self.folder.clone();
        self.worker.start("Exporting", move |feed| {
            JobResult::Exported(order, export.execute(&folder, feed))
        });
    }

    pub(super) fn after_exporting(&mut self, order: ExportRequest, outcome: ExportOutcome) {
        let name = order.path.display();
        match outcome {
            ExportOutcome::Written => {
                self.show_message(Message::new(Tone::Good, format!("Exported to {name}")))
            }
            ExportOutcome::WouldReplace => self.confirm(Confirmation::ExportOver(order)),
            ExportOutcome::Failed(cause) => self.ask_about_document(|doc| {
                let mut prompt = Prompt::export_as(doc, order.format);
                prompt.set_error(format!("cannot export to {name}: {cause}"));
                prompt
            }),
        }
    }
}
