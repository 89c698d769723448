//! The classical methods of the papers, each as a walkthrough that can be stepped, saved and printed.

mod approximate;
mod arguments;
mod by_hand;
mod compare;
mod converter;
mod division;
mod double;
mod figure;
mod graph;
mod hall;
mod line;
mod raney;
mod repair;
mod table;
#[cfg(test)]
mod tests;
mod trees;

use std::io;

use serde_json::{Map, Value as Json, json};

pub use arguments::{Arguments, MethodError, Parameter};

use crate::notation::read_system;
use crate::report::plain::shortened;
use crate::report::{Block, Writer};
use crate::session::{MethodText, Notebook};
use crate::system::{Base, System};

/// One step of a walkthrough.
#[derive(Clone, Debug)]
pub struct Stage {
    pub headline: String,
    pub blocks: Vec<Block>,
}

/// A method carried out on one example.
#[derive(Clone, Debug, Default)]
pub struct Walkthrough {
    pub title: String,
    /// At least one.
    pub stages: Vec<Stage>,
    /// What the method gives and what the machine is certain of, a sentence each.
    pub answers: Vec<String>,
    /// The same for scripts.
    pub facts: Map<String, Json>,
    /// The method's automaton or tree in Graphviz's language, if it has one.
    pub graph: Option<String>,
}

impl Walkthrough {
    fn new(title: String) -> Self {
        Self {
            title: shortened(&title, 200),
            ..Self::default()
        }
    }

    fn stage(&mut self, headline: impl Into<String>, blocks: impl IntoIterator<Item = Block>) {
        self.stages.push(Stage {
            headline: headline.into(),
            blocks: blocks.into_iter().collect(),
        });
    }

    fn fact(&mut self, key: &str, value: impl Into<Json>) {
        self.facts.insert(key.into(), value.into());
    }

    /// The last position.
    pub fn last(&self) -> usize {
        self.stages.len().saturating_sub(1)
    }

    pub fn json(&self) -> Json {
        let mut all = self.facts.clone();
        all.insert(
            "steps".into(),
            json!(
                self.stages
                    .iter()
                    .map(|stage| &stage.headline)
                    .collect::<Vec<_>>()
            ),
        );
        all.into()
    }

    pub fn write(&self, writer: &mut Writer, notebook: &Notebook) -> io::Result<()> {
        for (position, stage) in self.stages.iter().enumerate() {
            writer.write(&[Block::heading(format!(
                "Step {position}: {}",
                stage.headline
            ))])?;
            writer.write(&stage.blocks)?;
            writer.write(
                notebook
                    .notes
                    .get(&position)
                    .cloned()
                    .map(Block::Note)
                    .as_slice(),
            )?;
        }
        writer.write(&[Block::heading("Result")])?;
        writer.write(&self.answers.iter().map(Block::text).collect::<Vec<_>>())
    }
}

/// A line of the list of methods.
#[derive(Debug)]
pub struct Method {
    pub name: &'static str,
    pub about: &'static str,
    /// The first is given without a flag.
    pub parameters: &'static [Parameter],
    /// The arguments of a good first try.
    pub example: &'static [&'static str],
    build: fn(&Arguments) -> Result<Walkthrough, MethodError>,
}

/// Every method. A new one is a file in this folder and a line here.
pub static METHODS: &[&Method] = &[
    &table::METHOD,
    &double::METHOD,
    &repair::METHOD,
    &hall::METHOD,
    &raney::METHOD,
    &approximate::BY_GCD,
    &approximate::BY_BALANCE,
    &by_hand::EUCLID,
    &by_hand::COMPLEMENT,
    &division::MODIFIED,
    &division::GENERALISED,
    &converter::METHOD,
    &trees::METHOD,
    &line::METHOD,
];

fn named_system(name: &str) -> Result<System, MethodError> {
    read_system(name, Base::DEFAULT).map_err(|error| MethodError::Other(error.message))
}

/// Carries out a method.
pub fn walk(text: &MethodText) -> Result<Walkthrough, MethodError> {
    let Some(method) = METHODS
        .iter()
        .find(|method| method.name.eq_ignore_ascii_case(text.name.trim()))
    else {
        let names: Vec<_> = METHODS.iter().map(|method| method.name).collect();
        return Err(MethodError::Other(format!(
            "unknown method: choose from {}",
            names.join(", ")
        )));
    };
    (method.build)(&Arguments::new(method, text)?)
}
