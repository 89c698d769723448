//! Automata and trees as data for other programs: JSON, and Graphviz's language.

use serde_json::{Value as Json, json};

use super::Walkthrough;
use crate::report::Math;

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

/// A transition of a transducer, in the program's notation.
#[derive(Clone, Debug)]
pub(super) struct TransducerEdge {
    pub from: String,
    pub input: String,
    pub output: String,
    pub to: String,
}

impl TransducerEdge {
    pub(super) fn row(&self) -> [Math; 4] {
        [&self.from, &self.input, &self.output, &self.to].map(|text| Math::read(text))
    }

    fn json(&self) -> Json {
        json!({"from": self.from, "input": self.input, "output": self.output, "to": self.to})
    }

    fn arrow(&self) -> Arrow {
        Arrow {
            from: self.from.clone(),
            label: format!("{} | {}", self.input, self.output),
            to: self.to.clone(),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Transducer {
    pub states: Vec<String>,
    /// The state that a run begins in, if it begins in one.
    pub start: Option<String>,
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
        self.fact("states", states);
        self.fact(
            "transitions",
            Json::from_iter(edges.iter().map(TransducerEdge::json)),
        );
        self.graph = Some(dot(
            name,
            start.as_slice(),
            edges.iter().map(TransducerEdge::arrow),
        ));
    }
}
