//! Branches: starting one when the history diverges, and switching between lines.

use super::{App, JobResult};
use crate::session::{Record, ReplayError};
use crate::text::counted;
use crate::tui::document::Document;
use crate::tui::document::content::OpenContent;
use crate::tui::keys::{Action, Direction, key_for};
use crate::tui::theme::Tone;
use crate::tui::widgets::message::Message;

/// Returns `the first line` or, for example, `branch 2`.
fn name_of(number: usize) -> String {
    match number {
        0 => "the first line".into(),
        _ => format!("branch {number}"),
    }
}

/// Returns the sentence that names the keys leading back to the current line, once it is left.
pub(super) fn way_back(doc: &Document) -> String {
    match doc.branches.current {
        _ if doc.guide.is_reading() => format!("Press {} for the lesson.", key_for(Action::Lesson)),
        0 => format!("Press {} for the first line.", key_for(Action::FirstLine)),
        _ => {
            let [back, on] = [Direction::Backward, Direction::Forward].map(Action::OtherLine);
            format!(
                "{} and {} go between the lines.",
                key_for(back),
                key_for(on)
            )
        }
    }
}

/// Call before the history diverges. Pushes an undo step and, if there are later moves, keeps them
/// by starting a branch and returns a message that says so.
pub(super) fn branch_on_divergence(doc: &mut Document) -> Option<Message> {
    doc.push_undo();
    let (position, left) = (doc.position(), doc.branches.current);
    let later = doc.last() - position;
    if later == 0 {
        return None;
    }
    let way_back = way_back(doc);
    doc.start_branch();
    doc.notebook.steps.keep_up_to(position);
    let text = format!(
        "This is now {}, and {} keeps its {}. {way_back}",
        name_of(doc.branches.current),
        name_of(left),
        counted(later, "later move")
    );
    Some(Message::new(Tone::Accent, text))
}

impl App {
    pub(super) fn go_to_first_line(&mut self) {
        let Some(doc) = &self.document else { return };
        self.go_to_line(doc.branches.numbers()[0]);
    }

    /// Switches to the next or previous line, wrapping around.
    pub(super) fn go_to_other_line(&mut self, direction: Direction) {
        let Some(doc) = &self.document else { return };
        let numbers = doc.branches.numbers();
        let index = numbers.partition_point(|&number| number < doc.branches.current);
        self.go_to_line(numbers[direction.next_wrapping(index, numbers.len())]);
    }

    fn go_to_line(&mut self, number: usize) {
        let Some(doc) = &self.document else { return };
        if doc.branches.others.is_empty() {
            return self.refuse("there is no other line: another move, rule or problem starts one");
        }
        if number == doc.branches.current {
            return self.notify(format!("This is {}.", name_of(number)));
        }
        if let Some(record) = doc.record().on_branch(number) {
            self.switch_to(record);
        }
    }

    /// Starts replaying another line, whose record this is.
    pub(super) fn switch_to(&mut self, record: Record) {
        let Some(doc) = &self.document else { return };
        let viewpoint = doc.work.viewpoint_at(record.position);
        self.worker.start("Working", move |feed| {
            let content = OpenContent::restore(record.subject.clone(), viewpoint, feed);
            JobResult::Switched(Box::new(record), content)
        });
    }

    pub(super) fn after_switching(
        &mut self,
        record: Record,
        content: Result<OpenContent, ReplayError>,
    ) {
        let Some(doc) = &mut self.document else {
            return;
        };
        let name = name_of(record.branches.current);
        match content {
            Ok(content) => doc.switch_line(record, content),
            Err(error) => return self.refuse(format!("{name} does not replay: {error}")),
        }
        let count = doc.branches.numbers().len();
        if doc.step_on_path().is_none() {
            self.notify(format!("This is {name}, of {count} lines."));
        }
        self.close_versus();
        self.after_change();
    }
}
