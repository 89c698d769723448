//! The page that compares two rules on one problem.

use std::cmp::max_by_key;

use super::page::Block;
use crate::explain::numbers;
use crate::machine::{Move, Name, NodeMove, Side, Status};
use crate::session::record::move_text;
use crate::study::{OutputPosition, RuleComparison, RuleRun};
use crate::text::plain::shortened;
use crate::text::{Phrase, counted, grouped, phrase};

/// At most this many outputs are listed: the last ones.
const ROWS: usize = 40;

/// The columns for the letters of a rule's moves.
const LETTERS_ROOM: usize = 66;

pub fn versus_page(comparison: &RuleComparison) -> Vec<Block> {
    let [first, second] = &comparison.lanes;
    let mut sentences = vec![ending(first), ending(second), divergence(comparison)];
    if !second.network.has_one_machine() {
        sentences.push("In the moves, x and y are a machine's first and second head.".into());
    }
    vec![
        Block::Text(Phrase::joined(sentences, "\n")),
        Block::Figure(vec![letters(first), letters(second)]),
        outputs_table(comparison),
    ]
}

/// ` in u`, unless the machine is that of the result.
fn inner_place(node: Name) -> Option<Phrase> {
    (node != Name::RESULT).then(|| phrase!(" in {node}", node))
}

fn ending(run: &RuleRun) -> Phrase {
    let end = match &run.end {
        Ok(Status::Enough) => Phrase::default(),
        Ok(Status::Finished) => ", finished".into(),
        Ok(Status::Stalled(stall)) => {
            let certainty = if stall.is_proven() {
                "proven"
            } else {
                "not proven"
            };
            let node = run.network.responsible().problem().name();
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
    let machines = run.network.machines().iter();
    let reads: usize = machines
        .map(|machine| machine.progress().counts.all_reads())
        .sum();
    phrase!(
        "The {rule} rule: {terms} from {reads}{end}.",
        rule = run.network.rule(),
        terms = counted(run.network.result().output().len(), "term"),
        reads = counted(reads, "read"),
        end
    )
}

fn divergence(comparison: &RuleComparison) -> Phrase {
    let Some(at) = comparison.parting() else {
        return "This far, the rules make the same moves.".into();
    };
    let [first, second] = comparison.lanes.each_ref().map(|run| {
        let Some(&NodeMove { node, made }) = run.moves.get(at) else {
            return "stops".into();
        };
        let place = inner_place(node);
        match (made, run.network.machine(node)) {
            (Move::Read(side), Some(machine)) => {
                phrase!("reads {head}{place}", head = machine.head_name(side), place)
            }
            _ => phrase!("outputs{place}", place),
        }
    });
    phrase!(
        "They part at move {number}: the {first_rule} rule {first}, the {second_rule} rule {second}.",
        first_rule = comparison.lanes[0].network.rule(),
        second_rule = comparison.lanes[1].network.rule(),
        number = grouped(at + 1),
        first,
        second
    )
}

fn letters(run: &RuleRun) -> String {
    let moves = move_text(&run.moves);
    format!(
        "{:<10}{}",
        run.network.rule(),
        shortened(&moves, LETTERS_ROOM)
    )
}

fn outputs_table(comparison: &RuleComparison) -> Block {
    let [first, second] = &comparison.lanes;
    let longer = max_by_key(first, second, |run| run.outputs.len());
    let into = longer.network.result().problem().target();
    let row = |index: usize| -> [Phrase; 4] {
        [
            grouped(index + 1).into(),
            numbers::term(into, &longer.network.result().output()[index]).into(),
            arrival(first, index),
            arrival(second, index),
        ]
    };
    let heading = |run: &RuleRun| format!("{} rule", run.network.rule());
    let count = longer.outputs.len();
    Block::table(
        ["output", "term", &heading(first), &heading(second)],
        (count.saturating_sub(ROWS)..count).map(row),
    )
}

/// Says when a rule makes the output at `index`: `move 7, read 3 x + 2 y`.
fn arrival(run: &RuleRun, index: usize) -> Phrase {
    let Some(OutputPosition { position, counts }) = run.outputs.get(index) else {
        return match &run.end {
            Ok(Status::Stalled(stall)) if stall.is_proven() => "never".into(),
            _ => "not reached".into(),
        };
    };
    let result = run.network.result();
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
