//! Automata and trees as data for other programs: JSON, and Graphviz's language.

use serde_json::json;

use super::Walkthrough;

/// A labelled edge between two named nodes.
#[derive(Clone, Debug)]
pub(super) struct Arrow {
    pub from: String,
    pub label: String,
    pub to: String,
}

/// The graph, with a ring around each node in `starts`. Names and labels are made of numbers and letters only.
pub(super) fn dot(
    name: &str,
    starts: &[String],
    arrows: impl IntoIterator<Item = Arrow>,
) -> String {
    let starts: String = starts
        .iter()
        .map(|start| format!("    \"{start}\" [peripheries=2];\n"))
        .collect();
    let line =
        |Arrow { from, label, to }| format!("    \"{from}\" -> \"{to}\" [label=\"{label}\"];\n");
    format!(
        "digraph {name} {{\n    rankdir=LR;\n{starts}{}}}\n",
        arrows.into_iter().map(line).collect::<String>()
    )
}

impl Walkthrough {
    /// Gives a transducer as facts and as a graph. Each row is a state, its input, its output and the next state.
    pub(super) fn transducer(
        &mut self,
        name: &str,
        states: Vec<String>,
        starts: &[String],
        rows: Vec<[String; 4]>,
    ) {
        let object = |[from, input, output, to]: &[String; 4]| json!({"from": from, "input": input, "output": output, "to": to});
        self.fact("states", states);
        self.fact("transitions", rows.iter().map(object).collect::<Vec<_>>());
        let arrow = |[from, input, output, to]: [String; 4]| Arrow {
            from,
            label: format!("{input} | {output}"),
            to,
        };
        self.graph = Some(dot(name, starts, rows.into_iter().map(arrow)));
    }
}
