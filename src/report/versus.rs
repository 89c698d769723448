//! The page that compares the valuation rule with the exact rule on one problem.

use std::cmp::max_by_key;

use super::numbers;
use super::page::Block;
use crate::machine::{Move, Name, NodeMove, Side, Status};
use crate::session::record::move_text;
use crate::study::{Arrival, Lane, Race};
use crate::text::plain::shortened;
use crate::text::{Phrase, counted, grouped, phrase};

/// At most this many outputs are listed: the last ones.
const ROWS: usize = 40;

/// The columns for the letters of a rule's moves.
const LETTERS_ROOM: usize = 66;

pub fn versus_page(race: &Race) -> Vec<Block> {
    let [valuation, exact] = &race.lanes;
    let mut sentences = vec![ending(valuation), ending(exact), divergence(race)];
    if !exact.network.has_one_machine() {
        sentences.push("In the moves, x and y are a machine's first and second head.".into());
    }
    vec![
        Block::Text(Phrase::joined(sentences, "\n")),
        Block::Figure(vec![letters(valuation), letters(exact)]),
        outputs_table(race),
    ]
}

/// ` in u`, unless the machine is that of the result.
fn inner_place(node: Name) -> Option<Phrase> {
    (node != Name::RESULT).then(|| phrase!(" in {node}", node))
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
            let node = lane.network.innermost().problem().name();
            phrase!(
                ", then a stall{place} ({kind}, {certainty})",
                place = inner_place(node),
                kind = stall.kind(),
                certainty
            )
        }
        Ok(Status::Starved(tape)) => phrase!(", then {tape} runs out", tape),
        Err(cause) => format!(", then {cause}").into(),
    };
    let machines = lane.network.machines().iter();
    let reads: usize = machines
        .map(|machine| machine.progress().counts.all_reads())
        .sum();
    phrase!(
        "The {rule} rule: {terms} from {reads}{end}.",
        rule = lane.network.rule(),
        terms = counted(lane.network.result().output().len(), "term"),
        reads = counted(reads, "read"),
        end
    )
}

fn divergence(race: &Race) -> Phrase {
    let Some(at) = race.parting() else {
        return "This far, the rules make the same moves.".into();
    };
    let [valuation, exact] = race.lanes.each_ref().map(|lane| {
        let Some(&NodeMove { node, made }) = lane.moves.get(at) else {
            return "stops".into();
        };
        let place = inner_place(node);
        match (made, lane.network.machine(node)) {
            (Move::Read(side), Some(machine)) => {
                phrase!("reads {head}{place}", head = machine.head_name(side), place)
            }
            _ => phrase!("outputs{place}", place),
        }
    });
    phrase!(
        "They part at move {number}: the valuation rule {valuation}, the exact rule {exact}.",
        number = grouped(at + 1),
        valuation,
        exact
    )
}

fn letters(lane: &Lane) -> String {
    let moves = move_text(&lane.moves);
    format!(
        "{:<10}{}",
        lane.network.rule(),
        shortened(&moves, LETTERS_ROOM)
    )
}

fn outputs_table(race: &Race) -> Block {
    let [valuation, exact] = &race.lanes;
    let longer = max_by_key(valuation, exact, |lane| lane.outputs.len());
    let into = longer.network.result().problem().target();
    let row = |index: usize| -> [Phrase; 4] {
        [
            grouped(index + 1).into(),
            numbers::term(into, &longer.network.result().output()[index]).into(),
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

/// Says when a rule makes the output at `index`: `move 7, read 3 x + 2 y`.
fn arrival(lane: &Lane, index: usize) -> Phrase {
    let Some(Arrival { position, counts }) = lane.outputs.get(index) else {
        return match &lane.end {
            Ok(Status::Stalled(stall)) if stall.is_proven() => "never".into(),
            _ => "not reached".into(),
        };
    };
    let result = lane.network.result();
    let reads = Side::BOTH
        .into_iter()
        .filter(|&side| result.input(side).is_some())
        .map(|side| {
            phrase!(
                "{count} {head}",
                count = grouped(counts.read(side)),
                head = result.head_name(side)
            )
        });
    phrase!(
        "move {number}, read {reads}",
        number = grouped(position),
        reads = Phrase::joined(reads, " + ")
    )
}
