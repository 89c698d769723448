//! Views made of blocks: the stall view, the help, and the one view of every walkthrough.

use ratatui::text::Line;

use super::note;
use super::text::{Lines, Pen, gap};
use crate::machine::Move;
use crate::report::{Block, Frame, Severity, WayOut, matrix_lines, table_lines};
use crate::tui::desk::Desk;
use crate::tui::keys::{Action, Direction, GROUPS, key_for, key_name};
use crate::tui::theme::Tone;
use crate::tui::work::{OpenMethod, Work};

pub fn blocks(pen: Pen, blocks: &[Block]) -> Lines {
    let fixed = |lines: Vec<String>, first: Tone| -> Lines {
        let tones = [first].into_iter().chain(std::iter::repeat(Tone::Plain));
        lines
            .iter()
            .zip(tones)
            .map(|(line, tone)| Line::from(vec![gap(2), pen.fitted(line, pen.width - 2, tone)]))
            .collect()
    };
    let mut lines = Lines::new();
    for (index, block) in blocks.iter().enumerate() {
        let follows_text = matches!(
            (index.checked_sub(1).map(|before| &blocks[before]), block),
            (None | Some(Block::Heading(_)), _) | (Some(Block::Text(_)), Block::Text(_))
        );
        lines.extend((!follows_text).then(Line::default));
        lines.extend(match block {
            Block::Heading(text) => pen.wrapped(&text.to_string(), Tone::Accent),
            Block::Text(text) => pen.wrapped(&text.to_string(), Tone::Plain),
            Block::Note(text) => pen.wrapped(text, Tone::Plain),
            Block::Table(rows) => fixed(table_lines(rows, pen.theme.charset), Tone::Strong),
            Block::Figure(figure) => fixed(figure.clone(), Tone::Plain),
            Block::Matrix(name, rows) => {
                fixed(matrix_lines(name, rows, pen.theme.charset), Tone::Plain)
            }
        });
    }
    lines
}

/// A titled window of `height` lines on a longer text.
pub fn scrolled(pen: Pen, title: &str, lines: &Lines, scroll: usize, height: usize) -> Lines {
    let (room, count) = (height.saturating_sub(1), lines.len());
    let first = scroll.min(count.saturating_sub(room));
    let place = if count > room {
        format!("lines {} to {} of {count}", first + 1, first + room)
    } else {
        String::new()
    };
    [pen.rule(title, Tone::Strong, &place)]
        .into_iter()
        .chain(lines.iter().skip(first).take(room).cloned())
        .collect()
}

/// A way out, with its key.
pub fn way_out(way: &WayOut) -> String {
    let (action, doing) = match way {
        WayOut::ExactRule(_) => (Action::SwitchRule, "switch"),
        WayOut::Settle => (Action::Make(Move::Settle), "settle"),
        WayOut::TypeTerm(_) => (Action::TypeTerm, "type the next one"),
        WayOut::ReadOn => (Action::Continue(Direction::Forward), "continue"),
    };
    format!("{}. Press {} to {doing}.", way.describe(), key_for(action))
}

/// The note on the current position, or a whole step of a walkthrough.
pub fn in_full(desk: &Desk) -> Vec<Block> {
    let Work::Method(method) = &desk.work else {
        return vec![Block::text(desk.note().unwrap_or("This move has no note."))];
    };
    let mut blocks = method.walkthrough.stages[method.position].blocks.clone();
    if let Some(note) = desk.note() {
        blocks.extend([Block::heading("Note"), Block::text(note)]);
    }
    blocks.push(Block::heading("Result"));
    blocks.extend(method.walkthrough.answers.iter().map(Block::text));
    blocks
}

pub fn stall(frame: &Frame) -> Vec<Block> {
    let Some(alert) = &frame.alert else {
        let other = frame
            .other_rule
            .as_ref()
            .map(|other| format!("The {} rule would {other}.", frame.rule.other()));
        let next = [
            Block::heading("There is no stall here"),
            Block::text(format!("Next, {}: {}.", frame.next, frame.why)),
        ];
        return next.into_iter().chain(other.map(Block::text)).collect();
    };
    let ways = alert.ways.iter().map(|way| Block::text(way_out(way)));
    let top = [
        Block::heading(alert.title.clone()),
        Block::text(alert.summary.clone()),
        Block::heading("Ways out"),
    ];
    let heading = Block::heading(if alert.severity == Severity::Proven {
        "Proof"
    } else {
        "What is known"
    });
    top.into_iter()
        .chain(ways)
        .chain([heading])
        .chain(alert.details.iter().cloned())
        .collect()
}

pub fn help(pen: Pen) -> Lines {
    let mut lines = Lines::new();
    for (heading, bindings) in GROUPS {
        lines.extend(pen.wrapped(heading, Tone::Accent));
        for binding in *bindings {
            let keys = pen.span(
                binding
                    .keys
                    .iter()
                    .map(|&key| key_name(key))
                    .collect::<Vec<_>>()
                    .join(" "),
                Tone::Strong,
            );
            let label = pen.span(
                format!(
                    "   {}{}",
                    keys.content,
                    " ".repeat(24usize.saturating_sub(keys.width()))
                ),
                Tone::Strong,
            );
            lines.extend(pen.labelled(label, binding.help, Tone::Plain));
        }
    }
    let rest = "The mouse wheel steps or scrolls, and a click on the timeline goes to that move. On the timeline ' marks a \
                note. A * after the move number means unsaved work. Ctrl-Z suspends, Ctrl-L redraws, Ctrl-C stops long work or quits.";
    lines.extend(
        [Line::default()]
            .into_iter()
            .chain(pen.wrapped(rest, Tone::Plain)),
    );
    lines
}

/// One step of a walkthrough, with the result and the note below it.
pub fn walkthrough(pen: Pen, method: &OpenMethod, text: Option<&str>, height: usize) -> Lines {
    let walkthrough = &method.walkthrough;
    let stage = &walkthrough.stages[method.position];
    let mut below = vec![pen.rule("Result", Tone::Strong, "")];
    below.extend(
        walkthrough
            .answers
            .iter()
            .flat_map(|answer| pen.wrapped(answer, Tone::Plain).into_iter().take(2)),
    );
    below.truncate(height / 3);
    below.extend(note::lines(pen, text, height / 4));
    let mut body = blocks(pen, &stage.blocks);
    let room = height.saturating_sub(below.len() + 1);
    let more = if body.len() > room {
        note::read_all_hint()
    } else {
        String::new()
    };
    body.resize(room, Line::default());
    [pen.rule(&stage.headline, Tone::Accent, &more)]
        .into_iter()
        .chain(body)
        .chain(below)
        .collect()
}
