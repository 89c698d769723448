//! One row of data for each position, as JSON Lines or CSV.

use std::collections::BTreeMap;
use std::io;

use serde_json::{Value as Json, json};

use super::position::last_read;
use crate::explain::numbers;
use crate::machine::{
    Case, Machine, Metrics, Move, Name, Network, NetworkRunner, NodeMove, Rule, Side, State,
    Subject, column,
};
use crate::number::{Field, Fraction};
use crate::session::Timeline;
use crate::system::{System, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DataFormat {
    JsonLines,
    Csv,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DataRequest {
    pub format: DataFormat,
    /// Whether to include the entries of the state, which grow long.
    pub has_entries: bool,
}

/// The data for one row: a position, seen from the machine that has just moved.
#[derive(Clone, Copy, Debug)]
struct RowData<'a> {
    position: usize,
    /// `None` at the start, where the machine is the result's.
    last: Option<NodeMove>,
    /// Whether the move gave an output. Settling the end gives none.
    has_new_term: bool,
    machine: &'a Machine,
    metrics: Metrics,
}

impl RowData<'_> {
    /// Returns the term that the move read or output, with its system.
    fn term(&self) -> Option<(&Term, &System)> {
        let problem = self.machine.problem();
        match self.last?.made {
            Move::Read(side) => Some((last_read(self.machine, side)?, problem.source())),
            Move::Output | Move::Settle if self.has_new_term => {
                Some((self.machine.output().last()?, problem.target()))
            }
            Move::Output | Move::Settle => None,
        }
    }

    /// Returns an entry's valuation, or `None` if it is infinite or the field has no single prime.
    fn valuation(&self, row: usize, column: usize) -> Option<i64> {
        let prime = self.machine.problem().source().field().prime()?;
        self.machine.state().valuation(prime, row, column).finite()
    }
}

fn case_name(case: Case) -> &'static str {
    match case {
        Case::Good => "good",
        Case::Numerator => "numerator",
        Case::Denominator => "denominator",
        Case::Both => "both",
    }
}

#[derive(Clone, Debug)]
struct DataWriter {
    request: DataRequest,
    is_network: bool,
    field: Field,
    /// Whether some term is a pair b:e.
    has_exponents: bool,
    /// Whether some position is under the region rule.
    has_regions: bool,
    /// The state's columns in CSV. They are fixed at the start, and stay when an input ends.
    columns: &'static [usize],
}

impl DataWriter {
    fn new(request: DataRequest, network: &Network, has_regions: bool) -> Self {
        let problem = network.result().problem();
        let is_network = !network.has_one_machine();
        let has_input = Side::BOTH.map(|side| problem.tape(side).is_some());
        Self {
            request,
            is_network,
            has_regions,
            field: problem.source().field().clone(),
            has_exponents: problem.source().need_is_open() || problem.target().need_is_open(),
            columns: if is_network {
                &column::ALL
            } else {
                State::columns(has_input)
            },
        }
    }

    /// Returns the CSV header line. JSON Lines has none.
    fn header(&self) -> String {
        if self.request.format == DataFormat::JsonLines {
            return String::new();
        }
        let mut names = ["move", "kind", "node"].map(String::from).to_vec();
        names.extend(self.number_columns("term"));
        names.extend(self.has_exponents.then(|| "term_exponent".into()));
        names.extend(["case", "need", "known"].map(String::from));
        if self.has_regions {
            names.extend(["region_x", "region_y"].map(String::from));
        }
        let letters = || ('a'..='h').take(2 * self.columns.len());
        if self.field.prime().is_some() {
            names.extend(letters().map(|letter| format!("v_{letter}")));
        }
        if self.request.has_entries {
            names.extend(letters().flat_map(|letter| self.number_columns(&letter.to_string())));
        }
        names.join(",") + "\n"
    }

    fn row(&self, data: &RowData) -> String {
        match self.request.format {
            DataFormat::JsonLines => self.json_row(data).to_string() + "\n",
            DataFormat::Csv => self.csv_cells(data).join(",") + "\n",
        }
    }

    fn node(&self, data: &RowData) -> Option<Name> {
        let last = data.last?;
        self.is_network.then_some(last.node)
    }

    fn json_row(&self, data: &RowData) -> Json {
        let RowData {
            machine, metrics, ..
        } = *data;
        let by_entry = |cell: &dyn Fn(usize, usize) -> Json| -> Json {
            let columns = State::columns(machine.live());
            let row = |row| Json::from_iter(columns.iter().map(|&column| cell(row, column)));
            json!([row(0), row(1)])
        };
        let mut object = json!({
            "move": data.position,
            "kind": data.last.map(|last| last.made.letter()),
            "term": data.term().map(|(term, system)| system.show(term)),
            "node": self.node(data).map(|node| node.to_string()),
        });
        if self.request.has_entries {
            let entry = |row, column| machine.state().entry(row, column).value();
            object["state"] = by_entry(&|row, column| entry(row, column).to_string().into());
        }
        object["valuations"] = match self.field.prime() {
            Some(_) => by_entry(&|row, column| data.valuation(row, column).into()),
            None => Json::Null,
        };
        object["case"] = metrics.case.map(case_name).into();
        object["need"] = metrics.need.into();
        object["known"] = metrics.known.into();
        if self.has_regions {
            let region = |side| {
                machine.region(side).map(|region| {
                    json!({
                        "reciprocal": region.subject == Subject::Reciprocal,
                        "centre": region.centre.to_string(),
                        "exponent": region.exponent,
                    })
                })
            };
            object["regions"] = json!(Side::BOTH.map(region));
        }
        object
    }

    /// Every cell is empty, a word or an integer, so a spreadsheet finds no date and no formula.
    fn csv_cells(&self, data: &RowData) -> Vec<String> {
        let term = data.term();
        let mut cells = vec![
            data.position.to_string(),
            cell(data.last.map(|last| last.made.letter())),
            cell(self.node(data)),
        ];
        cells.extend(
            self.number_cells(term.map(|(term, system)| numbers::plain_value(term, system))),
        );
        if self.has_exponents {
            let pair = term.filter(|(_, system)| system.need_is_open());
            cells.push(cell(
                pair.map(|(term, _)| term.exponent()).filter(|&e| e > 0),
            ));
        }
        let metrics = data.metrics;
        cells.extend([
            cell(metrics.case.map(case_name)),
            cell(metrics.need),
            cell(metrics.known),
        ]);
        if self.has_regions {
            let exponent = |side| data.machine.region(side).map(|region| region.exponent);
            cells.extend(Side::BOTH.map(exponent).map(cell));
        }
        let entries = || (0..2).flat_map(|row| self.columns.iter().map(move |&at| (row, at)));
        if self.field.prime().is_some() {
            let valuation = |(row, column)| data.valuation(row, column);
            cells.extend(entries().map(valuation).map(cell));
        }
        if self.request.has_entries {
            let value = |(row, column)| data.machine.state().entry(row, column).value();
            cells.extend(entries().flat_map(|entry| self.number_cells(Some(value(entry)))));
        }
        cells
    }

    /// Returns the CSV column names for one number, which is written as (num + im·i)/den.
    fn number_columns(&self, name: &str) -> Vec<String> {
        let parts = match self.field {
            Field::Complex => &["num", "im", "den"][..],
            _ => &["num", "den"],
        };
        parts.iter().map(|part| format!("{name}_{part}")).collect()
    }

    fn number_cells(&self, number: Option<Fraction>) -> Vec<String> {
        let Some(Fraction { num, den }) = number else {
            return vec![String::new(); self.number_columns("").len()];
        };
        let mut cells = vec![num.re.to_string()];
        cells.extend((self.field == Field::Complex).then(|| num.im.to_string()));
        cells.push(den.real().to_string());
        cells
    }
}

/// Formats the rows of a run one by one, while it is running.
#[derive(Clone, Debug)]
pub struct LiveRows {
    writer: DataWriter,
    position: usize,
    /// How many terms each machine has output.
    outputs: BTreeMap<Name, usize>,
}

impl LiveRows {
    pub fn begin(request: DataRequest, network: &Network) -> Self {
        Self {
            writer: DataWriter::new(request, network, network.rule() == Rule::Region),
            position: 0,
            outputs: BTreeMap::new(),
        }
    }

    /// The header and the row of a network that has not moved.
    pub fn opening(&self, network: &Network) -> String {
        let start = RowData {
            position: 0,
            last: None,
            has_new_term: false,
            machine: network.result(),
            metrics: network.result().decide().metrics,
        };
        self.writer.header() + &self.writer.row(&start)
    }

    /// The row after a move that the runner has just made.
    pub fn after(&mut self, made: NodeMove, runner: &mut NetworkRunner) -> String {
        self.position += 1;
        let (machine, metrics) = runner.look_at(made.node);
        let outputs = machine.output().len();
        let before = self.outputs.insert(made.node, outputs).unwrap_or(0);
        self.writer.row(&RowData {
            position: self.position,
            last: Some(made),
            has_new_term: outputs > before,
            machine,
            metrics,
        })
    }
}

/// Replays a history on a copy of its network and passes each row to `emit`, until `emit` fails.
pub fn history_rows(
    timeline: &Timeline,
    request: DataRequest,
    mut emit: impl FnMut(String) -> io::Result<()>,
) -> io::Result<()> {
    const CHECKED: &str = "the history has been checked";
    let mut network = timeline.network().clone();
    network.restart();
    network.set_rule(timeline.rule_at(0)).expect(CHECKED);
    let mut rows = LiveRows::begin(request, &network);
    rows.writer.has_regions |= timeline
        .switches()
        .values()
        .any(|&rule| rule == Rule::Region);
    emit(rows.opening(&network))?;
    let mut runner = NetworkRunner::new(&mut network);
    for (&made, position) in timeline.moves().iter().zip(1..) {
        let due = runner.due();
        runner.make(made, due).expect(CHECKED);
        if let Some(&rule) = timeline.switches().get(&position) {
            drop(runner);
            network.set_rule(rule).expect(CHECKED);
            runner = NetworkRunner::new(&mut network);
        }
        emit(rows.after(made, &mut runner))?;
    }
    Ok(())
}

/// Formats an optional value as a CSV cell, which is empty for `None`.
pub(super) fn cell(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}
