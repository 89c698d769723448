//! The glossary: each word with its meaning beside it.

use ratatui::text::Line;

use super::text::{Lines, Pen};
use crate::report::glossary::{Glossary, GlossaryEntry};
use crate::tui::theme::Tone;

/// The columns given to a word.
const WORD_WIDTH: usize = 18;

fn explained(pen: Pen, gloss: &GlossaryEntry) -> Lines {
    let padding = " ".repeat(WORD_WIDTH.saturating_sub(pen.measure(gloss.word())));
    let label = pen.span(format!("  {}{padding} ", gloss.word()), Tone::Strong);
    pen.labelled(label, gloss.meaning, Tone::Plain)
}

pub fn lines(pen: Pen, glossary: &Glossary) -> Lines {
    let parts = [
        ("On the screen now", &glossary.used),
        ("Other words", &glossary.others),
    ];
    let mut lines = Lines::new();
    for (heading, glosses) in parts {
        if glosses.is_empty() {
            continue;
        }
        if !lines.is_empty() {
            lines.push(Line::default());
        }
        lines.extend(pen.wrapped(heading, Tone::Accent));
        lines.extend(glosses.iter().flat_map(|gloss| explained(pen, gloss)));
    }
    lines
}
