//! A method carried out on one example: its stages and its result.

use std::io::{self, Write};

use serde_json::{Map, Value as Json};

use crate::report::web::{WebStage, WebWalkthrough};
use crate::report::{Block, PageFormat, Writer};
use crate::session::Notebook;
use crate::text::{Length, Phrase, phrase};

/// The most characters in a title.
const LONGEST_TITLE: usize = 200;

/// One step of a walkthrough.
#[derive(Clone, Debug)]
pub struct Stage {
    pub headline: Phrase,
    pub blocks: Vec<Block>,
}

/// A method carried out on one example.
#[derive(Clone, Debug, Default)]
pub struct Walkthrough {
    title: Phrase,
    /// At least one.
    pub stages: Vec<Stage>,
    /// What the method gives and what the machine is certain of, a sentence each.
    pub answers: Vec<Phrase>,
    /// The same for scripts.
    pub facts: Map<String, Json>,
    /// The method's automaton or tree in Graphviz's language, if it has one.
    pub graph: Option<String>,
}

impl Walkthrough {
    pub(super) fn new(title: Phrase) -> Self {
        Self {
            title,
            ..Self::default()
        }
    }

    /// The title, cut if the user's arguments make it long.
    pub fn title(&self, length: Length) -> Phrase {
        let title = length.fit(&self.title);
        let whole = title.to_string();
        match length.fit_typed(&whole, LONGEST_TITLE) {
            cut if cut != whole => Phrase::quoted(cut),
            _ => title,
        }
    }

    pub(super) fn stage(
        &mut self,
        headline: impl Into<Phrase>,
        blocks: impl IntoIterator<Item = Block>,
    ) {
        self.stages.push(Stage {
            headline: headline.into(),
            blocks: blocks.into_iter().collect(),
        });
    }

    pub(super) fn answer(&mut self, sentence: impl Into<Phrase>) {
        self.answers.push(sentence.into());
    }

    pub(super) fn fact(&mut self, key: &str, value: impl Into<Json>) {
        self.facts.insert(key.into(), value.into());
    }

    /// The last position.
    pub fn last(&self) -> usize {
        self.stages.len().saturating_sub(1)
    }

    pub fn json(&self, length: Length) -> Json {
        let steps = self
            .stages
            .iter()
            .map(|stage| length.fit(&stage.headline).to_string());
        let mut all = self.facts.clone();
        all.insert("steps".into(), steps.collect());
        all.into()
    }

    /// Hands `take` one web page, in pieces.
    pub fn web_page(&self, notebook: &Notebook, length: Length, take: impl FnMut(String)) {
        let stages = self.stages.iter();
        let stages = stages.map(|Stage { headline, blocks }| WebStage { headline, blocks });
        let shown = WebWalkthrough {
            title: &self.title(length),
            length,
            stages: stages.collect(),
            answers: &self.answers,
        };
        shown.page(notebook, take);
    }

    /// Writes the whole handout.
    pub fn write_handout(
        &self,
        out: &mut dyn Write,
        notebook: &Notebook,
        format: PageFormat,
    ) -> io::Result<()> {
        let mut writer = if notebook.title.is_empty() {
            Writer::begin(out, format, self.title(format.length))?
        } else {
            let mut writer = Writer::begin(out, format, Phrase::quoted(&notebook.title))?;
            writer.write(&[Block::Text(self.title(format.length))])?;
            writer
        };
        self.write_stages(&mut writer, notebook)?;
        writer.write(&[Block::heading("Result")])?;
        let answers: Vec<Block> = self.answers.iter().map(Block::text).collect();
        writer.write(&answers)?;
        writer.end()
    }

    fn write_stages(&self, writer: &mut Writer, notebook: &Notebook) -> io::Result<()> {
        for (position, Stage { headline, blocks }) in self.stages.iter().enumerate() {
            let heading = phrase!(
                "Step {step}: {headline}",
                step = position.to_string(),
                headline
            );
            writer.write(&[Block::Heading(heading)])?;
            writer.write(blocks)?;
            if let Some(note) = notebook.notes.get(&position) {
                writer.write(&[Block::Note(note.clone())])?;
            }
        }
        Ok(())
    }
}
