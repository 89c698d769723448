//! The two rules side by side.

use std::cmp::max_by_key;

use super::numbers::{self, counted, grouped};
use super::page::Block;
use super::plain::shortened;
use super::text::{Phrase, phrase};
use crate::machine::{Move, Side, Status};
use crate::study::{Lane, Race};

/// At most this many outputs are listed: the last ones.
const ROWS: usize = 40;

/// The columns for the letters of a rule's moves.
const LETTERS_ROOM: usize = 66;

pub fn versus_page(race: &Race) -> Vec<Block> {
    let [valuation, exact] = &race.lanes;
    let sentences = [ending(valuation), ending(exact), parting(race)];
    vec![
        Block::Text(Phrase::joined(sentences, "\n")),
        Block::Figure(vec![letters(valuation), letters(exact)]),
        outputs_table(race),
    ]
}

fn ending(lane: &Lane) -> Phrase {
    let end = match &lane.end {
        Ok(Status::Enough) => Phrase::default(),
        Ok(Status::Finished) => ", finished".into(),
        Ok(Status::Stalled(stall)) => {
            let certainty = if stall.is_proven() {
                "proven"
            } else {
                "not proven"
            };
            phrase!(
                ", then a stall ({kind}, {certainty})",
                kind = stall.kind(),
                certainty
            )
        }
        Ok(Status::Starved(side)) => phrase!(", then {side} runs out", side),
        Err(cause) => format!(", then {cause}").into(),
    };
    let counts = lane.machine.progress().counts;
    phrase!(
        "The {rule} rule: {terms} from {reads}{end}.",
        rule = lane.machine.rule(),
        terms = counted(counts.outputs, "term"),
        reads = counted(counts.all_reads(), "read"),
        end
    )
}

fn parting(race: &Race) -> Phrase {
    let Some(at) = race.parting() else {
        return "This far, the rules make the same moves.".into();
    };
    let [valuation, exact] = race.lanes.each_ref().map(|lane| match lane.moves.get(at) {
        Some(Move::Read(side)) => phrase!("reads {side}", side),
        Some(Move::Output | Move::Settle) => "outputs".into(),
        None => "stops".into(),
    });
    phrase!(
        "They part at move {number}: the valuation rule {valuation}, the exact rule {exact}.",
        number = grouped(at + 1),
        valuation,
        exact
    )
}

fn letters(lane: &Lane) -> String {
    let moves: String = lane.moves.iter().map(|made| made.letter()).collect();
    format!(
        "{:<10}{}",
        lane.machine.rule(),
        shortened(&moves, LETTERS_ROOM)
    )
}

fn outputs_table(race: &Race) -> Block {
    let [valuation, exact] = &race.lanes;
    let longer = max_by_key(valuation, exact, |lane| lane.outputs.len());
    let into = longer.machine.problem().target();
    let row = |index: usize| -> [Phrase; 4] {
        [
            grouped(index + 1).into(),
            numbers::term(into, &longer.machine.output()[index]).into(),
            arrival(valuation, index),
            arrival(exact, index),
        ]
    };
    let count = longer.outputs.len();
    Block::table(
        ["output", "term", "valuation rule", "exact rule"],
        (count.saturating_sub(ROWS)..count).map(row),
    )
}

/// When a rule gives the output at `index`: `move 7, read 3 x + 2 y`.
fn arrival(lane: &Lane, index: usize) -> Phrase {
    let Some(counts) = lane.outputs.get(index) else {
        return match &lane.end {
            Ok(Status::Stalled(stall)) if stall.is_proven() => "never".into(),
            _ => "not reached".into(),
        };
    };
    let reads = Side::BOTH
        .into_iter()
        .filter(|&side| lane.machine.input(side).is_some())
        .map(|side| phrase!("{count} {side}", count = grouped(counts.read(side)), side));
    phrase!(
        "move {number}, read {reads}",
        number = grouped(counts.all_reads() + counts.outputs),
        reads = Phrase::joined(reads, " + ")
    )
}
