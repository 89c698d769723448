//! Automata and trees as data for other programs: JSON, and Graphviz's language.

use serde_json::{Value as Json, json};

use super::Walkthrough;
use crate::text::{Length, Phrase};

/// A labelled edge between two named nodes.
#[derive(Clone, Debug)]
pub(super) struct DotEdge {
    pub from: String,
    pub label: String,
    pub to: String,
}

/// Formats a graph in DOT, with a ring around each node in `starts`. Nothing is escaped, since no
/// name or label needs it.
pub(super) fn dot(
    name: &str,
    starts: &[String],
    dot_edges: impl IntoIterator<Item = DotEdge>,
) -> String {
    let mut text = format!("digraph {name} {{\n    rankdir=LR;\n");
    for start in starts {
        text += &format!("    \"{start}\" [peripheries=2];\n");
    }
    for DotEdge { from, label, to } in dot_edges {
        text += &format!("    \"{from}\" -> \"{to}\" [label=\"{label}\"];\n");
    }
    text + "}\n"
}

#[derive(Clone, Debug)]
pub(super) struct TransducerEdge {
    pub from: Phrase,
    pub input: Phrase,
    pub output: Phrase,
    pub to: Phrase,
}

impl TransducerEdge {
    pub(super) fn row(&self) -> [&Phrase; 4] {
        [&self.from, &self.input, &self.output, &self.to]
    }

    fn json(&self) -> Json {
        let [from, input, output, to] = self.row().map(in_full);
        json!({"from": from, "input": input, "output": output, "to": to})
    }

    fn dot_edge(&self) -> DotEdge {
        let [from, input, output, to] = self.row().map(in_full);
        let label = format!("{input} | {output}");
        DotEdge { from, label, to }
    }
}

fn in_full(name: &Phrase) -> String {
    Length::Whole.fit(name).to_string()
}

#[derive(Clone, Debug)]
pub(super) struct Transducer {
    pub states: Vec<Phrase>,
    /// The state that a run begins in, if it begins in one.
    pub start: Option<Phrase>,
    pub edges: Vec<TransducerEdge>,
}

impl Walkthrough {
    /// Adds a transducer to the JSON, and sets it as the graph `name`.
    pub(super) fn transducer(&mut self, name: &str, transducer: Transducer) {
        let states = transducer.states.iter().map(in_full);
        self.fact("states", Json::from_iter(states));
        let transitions = transducer.edges.iter().map(TransducerEdge::json);
        self.fact("transitions", Json::from_iter(transitions));
        let start = transducer.start.as_ref().map(in_full);
        let dot_edges = transducer.edges.iter().map(TransducerEdge::dot_edge);
        self.graph = Some(dot(name, start.as_slice(), dot_edges));
    }
}
