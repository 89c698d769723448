//! The page that says why the machine makes its next move, or why it stalls.

use crate::report::{Alert, Block, Frame, Severity, called, derivation};
use crate::session::Session;
use crate::text::phrase;
use crate::tui::view::page::way_out;

fn of_alert(alert: &Alert) -> Vec<Block> {
    let mut blocks = vec![Block::heading(&alert.title), Block::text(&alert.summary)];
    if let Some(chain) = &alert.chain {
        blocks.extend([Block::heading("Who waits for whom"), Block::text(chain)]);
    }
    blocks.push(Block::heading(match alert.severity {
        Severity::Proven => "Proof",
        Severity::Warning | Severity::Starved => "What is known",
    }));
    blocks.extend(alert.details.iter().cloned());
    blocks.push(Block::heading("Ways out"));
    blocks.extend(alert.ways.iter().map(|way| Block::text(way_out(way))));
    blocks
}

/// Builds the page for `frame`, the position at which `session` is. This may be slow.
pub(super) fn page(session: &Session, frame: &Frame) -> Vec<Block> {
    let mut blocks = frame.alert.as_ref().map_or(Vec::new(), of_alert);
    let next = phrase!("Next, {next}.", next = frame.next_in_network());
    blocks.extend([Block::heading("The next move"), Block::Text(next)]);
    let place = frame.stack.as_ref().map(|_| called(frame.focus));
    let place = place.map(|machine| phrase!(" in {machine}", machine));
    if let Some(other) = &frame.other_rule {
        let (rule, next) = (other.rule, &other.next);
        let text = phrase!("The {rule} rule{place} would {next}.", rule, place, next);
        blocks.push(Block::Text(text));
    }
    let lines = derivation(session.machine(), &frame.decision);
    if !lines.is_empty() {
        blocks.push(Block::Heading(phrase!("What is known of $γ$, and how")));
        blocks.extend(lines.into_iter().map(Block::Text));
    }
    blocks.extend((frame.discs.iter()).map(|discs| Block::Picture(discs.drawing())));
    blocks
}
