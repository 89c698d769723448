//! Styles and the character set. Colours come from the terminal's palette and avoid white and
//! black, to suit any background. Colour is never the only signal.

use ratatui::style::{Color, Modifier, Style};
use ratatui::text::Span;

use crate::report::Severity;
use crate::text::plain::Charset;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Theme {
    pub has_colour: bool,
    pub charset: Charset,
}

/// The role of a piece of text, which decides its style.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Strong,
    Faint,
    Good,
    Bad,
    Warning,
    Accent,
    Changed,
    Selected,
    /// What a step of a lesson points at.
    Marked,
}

impl Tone {
    pub fn of_alert(severity: Severity) -> Self {
        match severity {
            Severity::Warning => Self::Warning,
            Severity::Proven | Severity::Starved => Self::Bad,
        }
    }
}

impl Theme {
    pub fn style(self, tone: Tone) -> Style {
        let (colour, modifier) = match tone {
            Tone::Plain => (None, Modifier::empty()),
            Tone::Strong => (None, Modifier::BOLD),
            Tone::Faint => (None, Modifier::DIM),
            Tone::Good => (Some(Color::Green), Modifier::BOLD),
            Tone::Bad => (Some(Color::Red), Modifier::BOLD),
            Tone::Warning => (Some(Color::Magenta), Modifier::BOLD),
            Tone::Accent => (Some(Color::Cyan), Modifier::BOLD),
            Tone::Changed => (Some(Color::Cyan), Modifier::BOLD | Modifier::UNDERLINED),
            Tone::Selected => (None, Modifier::BOLD | Modifier::REVERSED),
            Tone::Marked => (Some(Color::Magenta), Modifier::BOLD | Modifier::REVERSED),
        };
        Style {
            fg: if self.has_colour { colour } else { None },
            ..Style::new().add_modifier(modifier)
        }
    }

    /// Returns styled text, with control characters replaced. All drawn text passes through here.
    pub fn span(self, text: impl AsRef<str>, tone: Tone) -> Span<'static> {
        Span::styled(self.charset.line(text.as_ref()), self.style(tone))
    }
}
