//! Confirmations: questions answered with one key, asked before something would be lost.

use std::path::PathBuf;

use crossterm::event::{KeyCode, KeyEvent};

use crate::session::{Loss, Recovered};
use crate::tui::document::content::OpenContent;
use crate::tui::document::export::ExportRequest;
use crate::tui::document::open::Source;
use crate::tui::keys;

/// An action that closes the open document, and so may have to wait for a confirmation.
#[derive(Debug)]
pub enum Intent {
    Quit,
    Open(Source),
    Begin(OpenContent),
}

#[derive(Debug)]
pub enum Confirmation {
    Unsaved(Intent),
    Replace {
        path: PathBuf,
        loss: Loss,
        then: Option<Intent>,
    },
    ExportOver(ExportRequest),
    Discard(Recovered),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Yes,
    No,
    SaveFirst,
    Cancel,
}

impl Answer {
    pub fn of(key: KeyEvent) -> Option<Self> {
        match keys::plain_code(key)? {
            KeyCode::Char('y' | 'Y') => Some(Self::Yes),
            KeyCode::Char('n' | 'N') => Some(Self::No),
            KeyCode::Char('s' | 'S') => Some(Self::SaveFirst),
            KeyCode::Esc => Some(Self::Cancel),
            _ => None,
        }
    }
}

impl Confirmation {
    pub fn text(&self) -> String {
        match self {
            Self::Unsaved(Intent::Quit) => "There is unsaved work. Quit without saving?".into(),
            Self::Unsaved(_) => "There is unsaved work. Go on without saving?".into(),
            Self::Replace { path, loss, .. } => format!("{} {loss}. Replace it?", path.display()),
            Self::ExportOver(order) => format!("{} exists. Replace it?", order.path.display()),
            Self::Discard(_) => "Discard this recovered work for good?".into(),
        }
    }

    /// Returns the hint that lists the keys that answer the question.
    pub fn keys(&self) -> &'static str {
        match self {
            Self::Unsaved(_) => "y yes, discard it   s save first   n or Esc cancel",
            Self::Replace { .. } | Self::ExportOver(_) => {
                "y replace   n choose another name   Esc cancel"
            }
            Self::Discard(_) => "y discard   n or Esc cancel",
        }
    }
}
