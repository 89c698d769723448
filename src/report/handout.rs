//! A whole session, move by move, as a trace or a handout.

use super::numbers::{self, grouped};
use super::plain::{Charset, sentence};
use super::{Block, Cell, Frame, Math, StateView, matrix_lines, phrase};
use crate::machine::Move;
use crate::session::{Notebook, Timeline};

/// Past this many moves, only those with a note and the last one are given in full; the rest get a line each.
const IN_FULL: usize = 1000;

/// `read x`, `output 7/5`: the move that leads to a position.
fn move_name(timeline: &Timeline, position: usize) -> String {
    let outputs = |at: usize| timeline.moments()[at].progress.counts.outputs;
    let term = timeline.all_output()[outputs(position - 1)..outputs(position)].first();
    let term = term.map_or("the end".into(), |term| {
        numbers::term(timeline.machine().problem().target(), term).to_string()
    });
    match timeline.moves()[position - 1] {
        Move::Read(side) => format!("read {side}"),
        Move::Output => format!("output {term}"),
        Move::Settle => format!("settle {term}"),
    }
}

/// The state as a matrix with the valuations after it, or as a table if a matrix would be wider than a page.
fn state_blocks(state: &StateView) -> Vec<Block> {
    const WIDEST: usize = 80;
    let name = phrase!("$γ = {formula}$", formula = state.formula());
    let rows: Vec<Vec<Math>> = state
        .0
        .iter()
        .map(|row| row.iter().map(|cell| Math::read(&cell.text())).collect())
        .collect();
    if matrix_lines(&name, &rows, Charset::Unicode)
        .iter()
        .any(|line| line.chars().count() > WIDEST)
    {
        let valuation = |cell: &Cell| cell.valuation.map(|v| v.to_string()).unwrap_or_default();
        let last = if state.cells().any(|cell| cell.valuation.is_some()) {
            "valuation"
        } else {
            ""
        };
        let entries = state
            .cells()
            .map(|cell| [cell.letter.to_string(), cell.text(), valuation(cell)]);
        return vec![
            Block::text(name),
            Block::table(["entry", "value", last], entries),
        ];
    }
    let valuations: Vec<String> = state
        .cells()
        .filter_map(|cell| Some(format!("v({}) = {}", cell.letter, cell.valuation?)))
        .collect();
    [Block::Matrix(name, rows)]
        .into_iter()
        .chain((!valuations.is_empty()).then(|| Block::text(valuations.join(", "))))
        .collect()
}

fn in_full(frame: &Frame, note: Option<&String>, is_news: bool) -> Vec<Block> {
    let known = &frame.knowledge;
    let lines = known.lines.iter().map(|line| match line.holds {
        Some(holds) => format!(
            "{}: {}",
            line.text,
            if holds {
                "holds, and carries over"
            } else {
                "fails"
            }
        ),
        None => line.text.clone(),
    });
    let mut blocks = [
        vec![Block::text(sentence(&frame.last))],
        state_blocks(&frame.state),
    ]
    .concat();
    blocks.extend(
        known
            .case
            .map(|_| known.title.clone())
            .into_iter()
            .chain(lines)
            .chain(known.digits.clone())
            .map(Block::text),
    );
    blocks.push(Block::text(format!("Next, {}: {}.", frame.next, frame.why)));
    blocks.extend(
        frame
            .alert
            .iter()
            .filter(|_| is_news)
            .map(|alert| Block::text(format!("{}. {}", alert.title, alert.summary))),
    );
    blocks.extend(note.cloned().map(Block::Note));
    blocks
}

/// Describes every position of the history, and hands `take` the blocks of each. The timeline is left at its end.
pub fn trace(timeline: &mut Timeline, notebook: &Notebook, mut take: impl FnMut(Vec<Block>)) {
    let mut alerted = None;
    for position in 0..=timeline.len() {
        let note = notebook.notes.get(&position);
        let name = if position == 0 {
            "Start".into()
        } else {
            format!(
                "Move {}: {}",
                grouped(position),
                move_name(timeline, position)
            )
        };
        if position > IN_FULL && position < timeline.len() && note.is_none() {
            take(vec![Block::text(name)]);
            continue;
        }
        timeline.seek(position);
        let frame = Frame::of(timeline);
        let summary = frame.alert.as_ref().map(|alert| alert.summary.clone());
        take(
            [
                vec![Block::heading(name)],
                in_full(&frame, note, summary != alerted),
            ]
            .concat(),
        );
        alerted = summary;
    }
    for (position, note) in notebook.notes.range(timeline.len() + 1..) {
        take(vec![
            Block::heading(format!("Move {}, not yet made", grouped(position))),
            Block::Note(note.clone()),
        ]);
    }
}
