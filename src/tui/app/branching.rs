//! Branches: starting one when the history diverges, and switching between lines.

use super::{App, Done};
use crate::session::{Flaw, Record};
use crate::text::counted;
use crate::tui::document::Desk;
use crate::tui::document::content::Work;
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

/// Returns the sentence that names the keys leading back to line `number`.
pub(super) fn way_back(number: usize) -> String {
    match number {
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
pub(super) fn leave_future(desk: &mut Desk) -> Option<Message> {
    desk.remember();
    let (position, left) = (desk.position(), desk.branches.current);
    let later = desk.last() - position;
    if later == 0 {
        return None;
    }
    desk.start_branch();
    desk.notebook.notes.retain(|&at, _| at <= position);
    let text = format!(
        "This is now {}, and {} keeps its {}. {}",
        name_of(desk.branches.current),
        name_of(left),
        counted(later, "later move"),
        way_back(left)
    );
    Some(Message::new(Tone::Accent, text))
}

impl App {
    pub(super) fn go_to_first_line(&mut self) {
        let Some(desk) = &self.desk else { return };
        self.go_to_line(desk.branches.numbers()[0]);
    }

    /// Switches to the next or previous line, wrapping around.
    pub(super) fn go_to_other_line(&mut self, direction: Direction) {
        let Some(desk) = &self.desk else { return };
        let numbers = desk.branches.numbers();
        let place = numbers.partition_point(|&number| number < desk.branches.current);
        self.go_to_line(numbers[direction.next_round(place, numbers.len())]);
    }

    fn go_to_line(&mut self, number: usize) {
        let Some(desk) = &self.desk else { return };
        if desk.branches.others.is_empty() {
            return self.refuse("there is no other line: another move, rule or problem starts one");
        }
        if number == desk.branches.current {
            return self.notify(format!("This is {}.", name_of(number)));
        }
        let Some(record) = desk.record().on_branch(number) else {
            return;
        };
        let viewpoint = desk.work.viewpoint_at(record.position);
        self.worker.start("Working", move |feed| {
            let work = Work::restore(record.subject.clone(), viewpoint, feed);
            Done::Switched(Box::new(record), work)
        });
    }

    pub(super) fn after_switching(&mut self, record: Record, work: Result<Work, Flaw>) {
        let Some(desk) = &mut self.desk else { return };
        let name = name_of(record.branches.current);
        match work {
            Ok(work) => desk.take_up(record, work),
            Err(flaw) => return self.refuse(format!("{name} does not replay: {flaw}")),
        }
        let count = desk.branches.numbers().len();
        self.notify(format!("This is {name}, of {count} lines."));
        self.close_versus();
        self.after_change();
    }
}
