//! Automata and trees as data for other programs: JSON, and Graphviz's language.

use serde_json::{Value as Json, json};

use super::Walkthrough;
use crate::text::{Length, Phrase};

/// A labelled edge between two named nodes.
#[derive(Clone, Debug)]
pub(super) struct Arrow {
    pub from: String,
    pub label: String,
    pub to: String,
}

/// The graph, with a ring around each node in `starts`. No name or label has a character that needs
/// escaping.
pub(super) fn dot(
    name: &str,
    starts: &[String],
    arrows: impl IntoIterator<Item = Arrow>,
) -> String {
    let mut text = format!("digraph {name} {{\n    rankdir=LR;\n");
    for start in starts {
        text += &format!("    \"{start}\" [peripheries=2];\n");
    }
    for Arrow { from, label, to } in arrows {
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

    fn arrow(&self) -> Arrow {
        let [from, input, output, to] = self.row().map(in_full);
        let label = format!("{input} | {output}");
        Arrow { from, label, to }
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
    /// Gives a transducer as facts, and as a graph of this name.
    pub(super) fn transducer(&mut self, name: &str, transducer: Transducer) {
        let Transducer {
            states,
            start,
            edges,
        } = transducer;
        self.fact("states", Json::from_iter(states.iter().map(in_full)));
        self.fact(
            "transitions",
            Json::from_iter(edges.iter().map(TransducerEdge::json)),
        );
        self.graph = Some(dot(
            name,
            start.as_ref().map(in_full).as_slice(),
            edges.iter().map(TransducerEdge::arrow),
        ));
    }
}
