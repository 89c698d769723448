//! Automata and trees in Graphviz's language.

/// A labelled edge between two named nodes.
#[derive(Clone, Debug)]
pub(super) struct Arrow {
    pub from: String,
    pub label: String,
    pub to: String,
}

/// The graph, with a ring around each node in `starts`. Names and labels are made of numbers and letters only.
pub(super) fn dot(name: &str, starts: &[String], arrows: impl IntoIterator<Item = Arrow>) -> String {
    let starts: String = starts.iter().map(|start| format!("    \"{start}\" [peripheries=2];\n")).collect();
    let line = |Arrow { from, label, to }| format!("    \"{from}\" -> \"{to}\" [label=\"{label}\"];\n");
    format!("digraph {name} {{\n    rankdir=LR;\n{starts}{}}}\n", arrows.into_iter().map(line).collect::<String>())
}
