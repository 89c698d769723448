//! The report of `gosper sample`, the waits measured on random inputs, as text and as JSON.

use serde_json::{Value as Json, json};

use super::page::Block;
use crate::notation::Part;
use crate::session::{Branches, Notebook, Record, Script, Subject, saved_plan};
use crate::study::sample::{Longest, Sample, SampleTally, Waits};
use crate::text::plain::shortened;
use crate::text::{Phrase, counted, grouped};

/// The columns of the longest bar.
const BAR: usize = 40;

const EXPRESSION_ROOM: usize = 60;

fn ratio(above: u64, below: u64) -> Option<f64> {
    (below > 0).then(|| above as f64 / below as f64)
}

/// Returns the mean number of reads per completed wait. Reads of a wait that ran out of patience
/// count too, since leaving them out would bias the mean downwards.
fn mean(waits: &Waits) -> Option<f64> {
    ratio(waits.reads, waits.ended)
}

fn predicted(sample: &Sample, need: i64) -> Option<f64> {
    let (wait, prime) = sample.predicted(need)?;
    Some(f64::from(wait.factor) * (prime.get() as f64).powf(wait.exponent as f64))
}

pub fn sample_json(sample: &Sample, tally: &SampleTally) -> Json {
    let row = |(&need, waits): (&i64, &Waits)| {
        json!({
            "need": need,
            "count": waits.count,
            "mean": mean(waits),
            "predicted": predicted(sample, need),
        })
    };
    let longest = tally.longest.map(|longest| {
        let problem = sample.problem_of(longest.run);
        let mut object = json!({"reads": longest.reads, "move": longest.position});
        for (_, part) in Part::INPUTS {
            object[part.name()] = Some(problem.get(part))
                .filter(|text| !text.is_empty())
                .into();
        }
        object
    });
    json!({
        "inputs": tally.runs,
        "seed": sample.seed,
        "reads": tally.reads,
        "outputs": tally.outputs,
        "reads_per_output": ratio(tally.reads, tally.outputs),
        "stalled": tally.stalled,
        "failed": tally.failed,
        "waits": tally.waits.iter().map(row).collect::<Json>(),
        "longest": longest,
    })
}

fn shown(number: Option<f64>) -> String {
    match number {
        Some(number) if number < 1e6 => format!("{number:.2}"),
        Some(number) => format!("{number:.1e}"),
        None => "-".into(),
    }
}

pub fn sample_title(sample: &Sample) -> String {
    format!(
        "{} on random inputs  ({}; {} rule; seed {})",
        shortened(sample.expression(), EXPRESSION_ROOM),
        sample.system.title(),
        sample.rule,
        sample.seed
    )
}

pub fn sample_summary(tally: &SampleTally) -> String {
    let mut summary = format!(
        "{}: {} from {}, which is {} for each output. {} stalled.",
        counted(tally.runs, "run"),
        counted(tally.outputs, "output"),
        counted(tally.reads, "read"),
        shown(ratio(tally.reads, tally.outputs)),
        grouped(tally.stalled)
    );
    if tally.failed > 0 {
        let failed = grouped(tally.failed);
        summary += &format!(" {failed} had no result that the output system has.");
    }
    let longest = tally.longest.map_or(0, |longest| longest.reads);
    summary + &format!(" The longest wait is {}.", counted(longest, "read"))
}

/// A row of the table of waits: those for a term that needs `need` digits.
#[derive(Clone, Debug)]
pub struct WaitRow {
    pub need: i64,
    pub count: String,
    pub mean: String,
    pub predicted: String,
    /// The logarithm of the count, as a share of the largest.
    share: f64,
}

impl WaitRow {
    pub fn bar(&self, width: usize) -> String {
        "█".repeat((self.share * width as f64).ceil() as usize)
    }
}

pub fn wait_rows(sample: &Sample, tally: &SampleTally) -> Vec<WaitRow> {
    let size = |waits: &Waits| (waits.count as f64).ln_1p();
    let largest = tally.waits.values().map(size).fold(0.0, f64::max);
    let row = |(&need, waits): (&i64, &Waits)| WaitRow {
        need,
        count: grouped(waits.count),
        mean: shown(mean(waits)),
        predicted: shown(predicted(sample, need)),
        share: size(waits) / largest,
    };
    tally.waits.iter().map(row).collect()
}

pub fn sample_blocks(sample: &Sample, tally: &SampleTally) -> Vec<Block> {
    let mut blocks = vec![Block::text(sample_summary(tally))];
    let rows = wait_rows(sample, tally);
    if rows.is_empty() {
        return blocks;
    }
    let cells = rows
        .iter()
        .cloned()
        .map(|row| [row.need.to_string(), row.count, row.mean, row.predicted].map(Phrase::from));
    blocks.push(Block::heading("Waits, in reads"));
    blocks.push(Block::table(
        ["need", "times", "mean wait", "predicted"],
        cells,
    ));
    if sample.predicted(1).is_none() {
        blocks.push(Block::text(
            "Waits are predicted for the valuation rule with one input.",
        ));
    }
    let bar = |row: &WaitRow| format!("{:>4} {} {}", row.need, row.bar(BAR), row.count);
    blocks.push(Block::heading(
        "How often each need arose, on a scale of logarithms",
    ));
    blocks.push(Block::Figure(rows.iter().map(bar).collect()));
    blocks
}

/// Repeats the run with the longest wait, and returns a session that opens where the wait ends.
pub fn longest_wait(sample: &Sample, longest: Longest) -> Option<Record> {
    let problem = sample.problem_of(longest.run);
    let mut network = problem.read().ok()?;
    let start = Script {
        plan: saved_plan(&network),
        ..Script::new(problem)
    };
    let mut moves = Vec::new();
    // A run that fails later still has the moves that lead to its wait.
    _ = network.run_watched(sample.goal, |made, _| moves.push(made));
    let result = network.result();
    let script = Script {
        moves,
        terms: result.problem().target().show_all(result.output()),
        patience: sample.goal.patience,
        wanted: Some(sample.goal.terms).filter(|&terms| terms == result.output().len()),
        ..start
    };
    Some(Record {
        notebook: Notebook {
            title: format!("The longest wait: {}", counted(longest.reads, "read")),
            ..Notebook::default()
        },
        subject: Subject::Machine(Box::new(script)),
        position: longest.position,
        branches: Branches::default(),
    })
}
