//! The full handout: a section for each move, which draws the panes of `position/panes.rs`.

use std::{io, iter};

use super::proofs::Proofs;
use super::{is_described, tapes};
use crate::report::page::{Block, matrix_lines};
use crate::report::position::{
    Activity, Alert, Coefficient, Content, Digit, DigitColumn, DigitRow, DigitTable, Emphasis,
    Frame, Pane, Stack, StateView, Statement, Visibility, in_brief,
};
use crate::session::{Notebook, Timeline};
use crate::text::plain::Charset;
use crate::text::{Length, Math, Phrase, ToPhrase, formula, grouped, phrase};

/// A state that would take more text columns than this as a matrix becomes a table.
const WIDEST_MATRIX: usize = 80;

/// The most powers on a ruler.
const MAX_POWERS: usize = 12;

/// Passes `emit` the section of each position in turn.
pub(super) fn emit_moves(
    timeline: &mut Timeline,
    notebook: &Notebook,
    length: Length,
    proofs: &mut Proofs,
    emit: &mut impl FnMut(Vec<Block>) -> io::Result<()>,
) -> io::Result<()> {
    let mut last_summary = None;
    for position in 0..=timeline.len() {
        let name = position_name(timeline, position);
        if !is_described(timeline, notebook, position) {
            emit(vec![Block::Text(name)])?;
            continue;
        }
        let frame = Frame::at(timeline, position);
        let mut blocks = Vec::new();
        if position == 0 {
            blocks.push(tapes::legend());
        }
        blocks.push(Block::Heading(name));
        let panes = frame.panes(&Visibility::at(notebook, position));
        blocks.extend(position_blocks(panes, position, length));
        let note = notebook.steps.at(position).first();
        let mut note = note.map(|note| Block::Note(note.say.paragraphs()));
        if let Some(alert @ Alert { title, summary, .. }) = &frame.alert {
            if let Some(proof) = proofs.blocks_if_new(timeline, alert) {
                // The note belongs under the heading of its move.
                blocks.extend(note.take());
                blocks.push(Block::heading(title));
                blocks.extend(proof);
            } else if last_summary.as_ref() != Some(summary) {
                // An alert is repeated only when its summary changes.
                blocks.push(Block::Text(phrase!("{title}. {summary}", title, summary)));
            }
        }
        last_summary = frame.alert.map(|alert| alert.summary);
        blocks.extend(note);
        emit(blocks)?;
    }
    Ok(())
}

/// Draws the panes, but not an alert.
pub(super) fn position_blocks(mut panes: Vec<Pane>, position: usize, length: Length) -> Vec<Block> {
    // The last move explains the heading, so it is drawn first.
    panes.sort_by_key(|pane| !matches!(pane.content, Content::LastMove { .. }));
    let blocks = |pane| pane_blocks(pane, position, length);
    panes.iter().flat_map(blocks).collect()
}

/// Boxes what a step marks. Plain text has square brackets for the box.
fn boxed_if(is_marked: bool, math: Math) -> Math {
    if is_marked {
        Math::Head(Box::new(math))
    } else {
        math
    }
}

/// Sets an arrow before a line that a step marks.
pub(super) fn pointed_at_if(is_marked: bool, line: Phrase) -> Phrase {
    phrase!("{arrow}{line}", arrow = is_marked.then_some("→ "), line)
}

/// `Start`, `Move 1: read x`, `Move 2: output 7/5`.
pub(super) fn position_name(timeline: &Timeline, position: usize) -> Phrase {
    if position == 0 {
        return "Start".into();
    }
    let made = in_brief(timeline, position);
    phrase!("Move {number}: {made}", number = grouped(position), made)
}

/// Returns a table of the machines at the start or if one is marked, and else a line on them.
fn stack_block(stack: &Stack, position: usize) -> Option<Block> {
    if position == 0 || stack.rows.iter().any(|row| row.is_marked) {
        let rows = stack.rows.iter().map(|row| {
            let region = row.region.as_ref().filter(|_| row.is_marked);
            let doing = region.map_or(row.activity.describe(), Math::to_phrase);
            [pointed_at_if(row.is_marked, row.definition.clone()), doing]
        });
        return Some(Block::table(["machine", "now"], rows));
    }
    let waits = stack.rows.iter().filter_map(|row| match row.activity {
        Activity::Waits(other) => Some(phrase!("{name} waits for {other}", name = row.name, other)),
        _ => None,
    });
    let regions = stack.rows.iter().filter_map(|row| {
        Some(phrase!(
            "{name} knows that {region}",
            name = row.name,
            region = row.region.as_ref()?
        ))
    });
    let waits: Vec<Phrase> = waits.chain(regions).collect();
    (!waits.is_empty()).then(|| {
        Block::Text(phrase!(
            "Stack: {waits}.",
            waits = Phrase::joined(waits, "; ")
        ))
    })
}

fn pane_blocks(pane: &Pane, position: usize, length: Length) -> Vec<Block> {
    match &pane.content {
        Content::Machines { stack, .. } => Vec::from_iter(stack_block(stack, position)),
        Content::Tapes(all) => (all
            .iter()
            .map(|tape| Block::Text(pointed_at_if(tape.is_marked, tapes::line(tape)))))
        .collect(),
        Content::State { state, remainders } => state_blocks(state, remainders.is_some(), length),
        Content::Conditions { statements, .. } => {
            let title = (pane.emphasis != Emphasis::Plain).then(|| Block::text(&pane.title));
            title
                .into_iter()
                .chain(statements.iter().map(statement))
                .collect()
        }
        Content::LastMove { sentence, .. } => vec![Block::Text(sentence.clone().into_sentence())],
        Content::NextMove(next) => vec![Block::Text(phrase!("Next, {next}.", next))],
        // `emit_moves` prints an alert once, and not at each position where it holds.
        Content::Alert(_) => Vec::new(),
        Content::Digits { table, .. } => vec![ruler(table)],
        Content::NumberLine(Some(line)) => vec![Block::Picture(line.drawing())],
        Content::Plane(Some(plane)) => vec![Block::Picture(plane.drawing())],
        Content::NumberLine(None) | Content::Plane(None) => Vec::new(),
        Content::Discs(discs) => vec![Block::Picture(discs.drawing())],
        Content::Count(lines) => lines.iter().map(Block::text).collect(),
    }
}

/// The state as a matrix and its valuations, or as a table if a matrix would be too wide.
fn state_blocks(state: &StateView, has_valuations: bool, length: Length) -> Vec<Block> {
    let name = phrase!("$γ = {formula}$", formula = state.formula());
    let entry =
        |c: &Coefficient| boxed_if(c.is_marked, length.fit_math(&c.math.with_digit_counts()));
    let rows = state.0.iter().map(|row| row.iter().map(entry).collect());
    let rows: Vec<Vec<Math>> = rows.collect();
    let lines = matrix_lines(&name, &rows, Charset::Unicode);
    if lines
        .iter()
        .any(|line| line.chars().count() > WIDEST_MATRIX)
    {
        return vec![Block::Text(name), state_table(state, has_valuations)];
    }
    let mut blocks = vec![Block::Matrix(name, rows)];
    let valuations = state.valuations();
    if has_valuations && !valuations.is_empty() {
        blocks.push(Block::Text(Phrase::joined(valuations, ", ")));
    }
    blocks
}

fn state_table(state: &StateView, has_valuations: bool) -> Block {
    let has_valuations = has_valuations && state.coefficients().any(|c| c.valuation.is_some());
    let last = if has_valuations { "valuation" } else { "" };
    let rows = state.coefficients().map(|c| {
        [
            boxed_if(c.is_marked, c.letter.into()).to_phrase(),
            c.math.with_digit_counts().to_phrase(),
            c.valuation.filter(|_| has_valuations).to_phrase(),
        ]
    });
    Block::table(["entry", "value", last], rows)
}

fn statement(line: &Statement) -> Block {
    let verdict = match line.holds {
        Some(true) => ": holds, and carries over",
        Some(false) => ": fails",
        None => "",
    };
    let text = pointed_at_if(line.is_marked, line.text.clone());
    Block::Text(phrase!("{text}{verdict}", text, verdict))
}

/// The digit ruler as a table, with each row's remark in a last column.
fn ruler(table: &DigitTable) -> Block {
    let columns = table.columns(MAX_POWERS);
    let cell = |row: Option<&DigitRow>, column: DigitColumn| match (column, row) {
        (DigitColumn::Gap, _) => "…".into(),
        (DigitColumn::Bar, _) => "|".into(),
        (DigitColumn::Power(power), None) => {
            boxed_if(table.marked.contains(&power), formula!("{power}", power)).into()
        }
        (DigitColumn::Power(power), Some(row)) => match row.at(power) {
            Digit::Known(digit) => digit.to_phrase(),
            other => other.sign().into(),
        },
    };
    let line = |name: &Phrase, row: Option<&DigitRow>| {
        let cells = columns.iter().map(|&column| cell(row, column));
        let remark = row.map(|row| &row.remark).to_phrase();
        iter::once(name.clone())
            .chain(cells)
            .chain([remark])
            .collect()
    };
    let rows = table.rows.iter().map(|row| line(&row.name, Some(row)));
    Block::Table(iter::once(line(&table.heading, None)).chain(rows).collect())
}
