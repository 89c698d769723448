//! The two rules side by side.

use super::Block;
use super::numbers::{self, counted, grouped};
use super::plain::shortened;
use crate::machine::{Counts, Move, Side, Status};
use crate::study::{Lane, Race};

/// At most this many outputs are listed: the last ones.
const ROWS: usize = 40;

fn reads(lane: &Lane, counts: Counts) -> String {
    let sides = Side::BOTH
        .into_iter()
        .filter(|&side| lane.machine.input(side).is_some());
    sides
        .map(|side| format!("{} {side}", grouped(counts.read(side))))
        .collect::<Vec<_>>()
        .join(" + ")
}

fn ending(lane: &Lane) -> String {
    let counts = lane.machine.progress().counts;
    let so_far = format!(
        "{} from {}",
        counted(counts.outputs, "term"),
        counted(counts.all_reads(), "read")
    );
    let end = match &lane.end {
        Ok(Status::Finished) => ", finished".into(),
        Ok(Status::Stalled(stall)) => {
            format!(
                ", then a stall ({}, {})",
                stall.kind(),
                if stall.is_proven() {
                    "proven"
                } else {
                    "not proven"
                }
            )
        }
        Ok(Status::Starved(side)) => format!(", then {side} runs out"),
        Err(cause) => format!(", then {cause}"),
        Ok(Status::Enough) => String::new(),
    };
    format!("The {} rule: {so_far}{end}.", lane.machine.rule())
}

pub fn versus_page(race: &Race) -> Vec<Block> {
    let [valuation, exact] = &race.lanes;
    let does = |lane: &Lane, at: usize| match lane.moves.get(at) {
        Some(Move::Read(side)) => format!("reads {side}"),
        Some(_) => "outputs".into(),
        None => "stops".into(),
    };
    let parting = race
        .parting()
        .map_or("This far, the rules make the same moves.".into(), |at| {
            format!(
                "They part at move {}: the valuation rule {}, the exact rule {}.",
                grouped(at + 1),
                does(valuation, at),
                does(exact, at)
            )
        });
    let letters = |lane: &Lane| {
        let moves: String = lane.moves.iter().map(|made| made.letter()).collect();
        format!("{:<10}{}", lane.machine.rule(), shortened(&moves, 66))
    };
    let longer = std::cmp::max_by_key(valuation, exact, |lane| lane.outputs.len());
    let row = |index: usize| {
        let [first, second] = [valuation, exact].map(|lane| match lane.outputs.get(index) {
            Some(&counts) => {
                format!(
                    "move {}, read {}",
                    grouped(counts.all_reads() + counts.outputs),
                    reads(lane, counts)
                )
            }
            None if matches!(&lane.end, Ok(Status::Stalled(stall)) if stall.is_proven()) => {
                "never".into()
            }
            None => "not reached".into(),
        });
        [
            grouped(index + 1),
            numbers::term(
                longer.machine.problem().target(),
                &longer.machine.output()[index],
            )
            .to_string(),
            first,
            second,
        ]
    };
    let count = longer.outputs.len();
    vec![
        Block::text([ending(valuation), ending(exact), parting].join("\n")),
        Block::Figure(vec![letters(valuation), letters(exact)]),
        Block::table(
            ["output", "term", "valuation rule", "exact rule"],
            (count.saturating_sub(ROWS)..count).map(row),
        ),
    ]
}
