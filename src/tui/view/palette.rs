//! The actions available on the current screen, as the help page and as the command palette.

use ratatui::text::Line;

use super::list;
use super::text::{Lines, LinesWithCursor, Pen, gap};
use crate::tui::keys::Scope;
use crate::tui::theme::Tone;
use crate::tui::widgets::palette::AvailableAction;
use crate::tui::widgets::picker::Picker;

/// The columns that are given to the keys of one action.
const KEYS_WIDTH: usize = 24;

const HELP_ON_WORK: &str = "The mouse wheel steps or scrolls, and a click on the timeline goes \
    to that move. On the timeline ' marks a note or a step. A * after the move number means unsaved work.";

const HELP_ON_CONTROL: &str = "Ctrl-Z suspends, Ctrl-L redraws, Ctrl-C stops long work or quits.";

const HELP_ON_NETWORKS: &str = "A plain step goes into whichever machine moves. The keys x and y \
    read the first and the second head of the machine in focus. A click on a machine gives it the \
    focus.";

fn padded_keys(pen: Pen, offer: &AvailableAction) -> String {
    let keys = offer.key_names();
    let padding = " ".repeat(KEYS_WIDTH.saturating_sub(pen.measure(&keys)));
    keys + &padding
}

pub fn help(pen: Pen, offers: &[AvailableAction]) -> Lines {
    let has =
        |offers: &[AvailableAction], scope| offers.iter().any(|offer| offer.binding.scope == scope);
    let mut lines = Lines::new();
    for group in offers.chunk_by(|one, other| one.heading == other.heading) {
        lines.extend(pen.wrapped(group[0].heading, Tone::Accent));
        for offer in group {
            let label = pen.span(format!("   {}", padded_keys(pen, offer)), Tone::Strong);
            lines.extend(pen.labelled(label, offer.binding.help, Tone::Plain));
        }
        if has(group, Scope::Network) {
            lines.extend(pen.labelled(gap(3), HELP_ON_NETWORKS, Tone::Plain));
        }
    }
    lines.push(Line::default());
    if has(offers, Scope::Work) {
        lines.extend(pen.wrapped(HELP_ON_WORK, Tone::Plain));
    }
    lines.extend(pen.wrapped(HELP_ON_CONTROL, Tone::Plain));
    lines
}

pub fn lines(pen: Pen, palette: &Picker<AvailableAction>, height: usize) -> LinesWithCursor {
    let text = |offer: &AvailableAction| padded_keys(pen, offer) + offer.binding.help;
    list::picker(pen, "Find an action", palette, height, text)
}
