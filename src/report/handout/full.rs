//! The full handout: a section for each move.

use std::io;

use super::proofs::Proofs;
use super::{is_described, tapes};
use crate::report::numbers::grouped;
use crate::report::page::{Block, matrix_lines};
use crate::report::plain::Charset;
use crate::report::position::{
    Activity, Alert, Coefficient, Frame, Knowledge, Stack, StateView, in_brief,
};
use crate::report::text::{Math, Phrase, ToPhrase, phrase};
use crate::session::{Notebook, Timeline};

/// A state is set as a matrix only while that has at most this many columns of text.
const WIDEST_MATRIX: usize = 80;

pub(super) fn trace(
    timeline: &mut Timeline,
    notebook: &Notebook,
    proofs: &mut Proofs,
    take: &mut impl FnMut(Vec<Block>) -> io::Result<()>,
) -> io::Result<()> {
    let mut last_summary = None;
    for position in 0..=timeline.len() {
        let name = position_name(timeline, position);
        if !is_described(timeline, notebook, position) {
            take(vec![Block::Text(name)])?;
            continue;
        }
        let frame = Frame::at(timeline, position);
        let mut blocks = Vec::new();
        if position == 0 {
            blocks.push(tapes::legend());
        }
        blocks.push(Block::Heading(name));
        blocks.extend(frame_blocks(&frame));
        if let Some(stack) = &frame.stack {
            blocks.extend(stack_block(stack, position));
        }
        let mut note = notebook.notes.get(&position).cloned().map(Block::Note);
        if let Some(alert @ Alert { title, summary, .. }) = &frame.alert {
            if let Some(proof) = proofs.tell(timeline, alert) {
                // The note belongs under the heading of its move.
                blocks.extend(note.take());
                blocks.push(Block::heading(title));
                blocks.extend(proof);
            } else if last_summary.as_ref() != Some(summary) {
                // An alert is told once, for as long as it says the same.
                blocks.push(Block::Text(phrase!("{title}. {summary}", title, summary)));
            }
        }
        last_summary = frame.alert.map(|alert| alert.summary);
        blocks.extend(note);
        take(blocks)?;
    }
    Ok(())
}

/// `Start`, `Move 1: read x`, `Move 2: output 7/5`.
fn position_name(timeline: &Timeline, position: usize) -> Phrase {
    if position == 0 {
        return "Start".into();
    }
    let made = in_brief(timeline, position);
    phrase!("Move {number}: {made}", number = grouped(position), made)
}

/// At the start, a table of the machines. Later, who waits for whom.
fn stack_block(stack: &Stack, position: usize) -> Option<Block> {
    if position == 0 {
        let rows = stack.rows.iter();
        let rows = rows.map(|row| [row.definition.clone(), row.activity.describe()]);
        return Some(Block::table(["machine", "at the start"], rows));
    }
    let waits = stack.rows.iter().filter_map(|row| match row.activity {
        Activity::Waits(other) => Some(phrase!("{name} waits for {other}", name = row.name, other)),
        _ => None,
    });
    let waits: Vec<Phrase> = waits.collect();
    (!waits.is_empty()).then(|| {
        Block::Text(phrase!(
            "Stack: {waits}.",
            waits = Phrase::joined(waits, "; ")
        ))
    })
}

fn frame_blocks(frame: &Frame) -> Vec<Block> {
    let mut blocks = vec![Block::Text(frame.last.clone().into_sentence())];
    blocks.extend(frame.tapes.iter().map(tapes::line));
    blocks.extend(state_blocks(&frame.state));
    blocks.extend(knowledge_blocks(&frame.knowledge));
    blocks.push(Block::Text(phrase!("Next, {next}.", next = frame.coming())));
    blocks
}

/// The state as a matrix and its valuations, or as a table if a matrix would be too wide.
fn state_blocks(state: &StateView) -> Vec<Block> {
    let name = phrase!("$γ = {formula}$", formula = state.formula());
    let entries = |row: &Vec<Coefficient>| row.iter().map(Coefficient::math).cloned().collect();
    let rows: Vec<Vec<Math>> = state.0.iter().map(entries).collect();
    let lines = matrix_lines(&name, &rows, Charset::Unicode);
    if lines
        .iter()
        .any(|line| line.chars().count() > WIDEST_MATRIX)
    {
        return vec![Block::Text(name), state_table(state)];
    }
    let mut blocks = vec![Block::Matrix(name, rows)];
    let valuations = state.valuations();
    if !valuations.is_empty() {
        blocks.push(Block::Text(Phrase::joined(valuations, ", ")));
    }
    blocks
}

fn state_table(state: &StateView) -> Block {
    let has_valuations = state.coefficients().any(|c| c.valuation.is_some());
    let last = if has_valuations { "valuation" } else { "" };
    let rows = state.coefficients().map(|c| {
        [
            c.letter.to_phrase(),
            c.math().to_phrase(),
            c.valuation.to_phrase(),
        ]
    });
    Block::table(["entry", "value", last], rows)
}

fn knowledge_blocks(known: &Knowledge) -> Vec<Block> {
    let mut blocks = Vec::new();
    if known.case.is_some() {
        blocks.push(Block::text(known.title));
    }
    for line in &known.lines {
        let verdict = match line.holds {
            Some(true) => ": holds, and carries over",
            Some(false) => ": fails",
            None => "",
        };
        blocks.push(Block::Text(phrase!(
            "{text}{verdict}",
            text = line.text,
            verdict
        )));
    }
    blocks.extend(known.digits.as_ref().map(Block::text));
    blocks
}
