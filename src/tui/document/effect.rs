//! What came of a command, besides the new position.

use crate::report::Marked;
use crate::tui::widgets::message::Message;

#[derive(Debug)]
pub enum Effect {
    Moved(Option<Message>),
    /// The rule has no move here.
    Ended,
    /// The output that was asked for is not certain.
    Uncertain,
    /// The moves after the old position, if there were any, are gone.
    NewFuture,
    /// A prefix has one more term.
    TermAdded,
    BreakpointsSet,
    /// What was typed cannot be taken.
    Complaint(String),
    Marked(Marked),
}

impl Effect {
    pub fn refused(cause: impl ToString) -> Self {
        Self::Moved(Some(Message::refusal(cause)))
    }
}
