//! The outcome of a command, apart from the new position.

use super::grade::Graded;
use crate::session::StepError;
use crate::tui::widgets::message::Message;

#[derive(Debug)]
pub enum Effect {
    Moved(Option<Message>),
    /// The rule has no move here.
    Ended,
    /// The output that was asked for is not certain.
    Uncertain,
    /// The history has diverged: any moves after the old position are gone.
    Diverged,
    /// A prefix has one more term.
    TermAdded,
    BreakpointsSet,
    /// The typed text was rejected, for this reason.
    InvalidInput(String),
    Graded(Graded),
    StepChecked(Result<(), StepError>),
}

impl Effect {
    pub fn refused(cause: impl ToString) -> Self {
        Self::Moved(Some(Message::refusal(cause)))
    }
}
