//! The stages and the result of a method, and their output as JSON, a handout or a web page.

use std::io::{self, Write};

use serde_json::{Map, Value as Json};

use crate::report::handout::lesson::step_of_method;
use crate::report::web::{WebStage, WebWalkthrough};
use crate::report::{Block, PageFormat, Writer};
use crate::session::Notebook;
use crate::text::{Length, Phrase, phrase};

const MAX_TITLE_CHARS: usize = 200;

/// One stage of a walkthrough.
#[derive(Clone, Debug)]
pub struct Stage {
    pub headline: Phrase,
    pub blocks: Vec<Block>,
}

/// A method carried out on one example.
#[derive(Clone, Debug, Default)]
pub struct Walkthrough {
    title: Phrase,
    /// Never empty once the method has run.
    pub stages: Vec<Stage>,
    /// The sentences of the result: the method's terms, the machine's, and how they compare.
    pub answers: Vec<Phrase>,
    /// The result as JSON.
    pub fields: Map<String, Json>,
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

    /// Returns the title, shortened if the user's arguments make it long.
    pub fn title(&self, length: Length) -> Phrase {
        let title = length.fit(&self.title);
        let whole = title.to_string();
        match length.fit_typed(&whole, MAX_TITLE_CHARS) {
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
        self.fields.insert(key.into(), value.into());
    }

    /// Returns the index of the last stage.
    pub fn last(&self) -> usize {
        self.stages.len().saturating_sub(1)
    }

    pub fn json(&self, length: Length) -> Json {
        let steps = self
            .stages
            .iter()
            .map(|stage| length.fit(&stage.headline).to_string());
        let mut all = self.fields.clone();
        all.insert("steps".into(), steps.collect());
        all.into()
    }

    /// Renders one web page, and passes it to `take` in pieces.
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
        for (position, Stage { headline, blocks }) in self.stages.iter().enumerate() {
            let heading = phrase!(
                "Stage {stage}: {headline}",
                stage = position.to_string(),
                headline
            );
            writer.write(&[Block::Heading(heading)])?;
            writer.write(blocks)?;
            for step in notebook.steps.at(position) {
                writer.write(&step_of_method(step))?;
            }
        }
        writer.write(&[Block::heading("Result")])?;
        let answers: Vec<Block> = self.answers.iter().map(Block::text).collect();
        writer.write(&answers)?;
        writer.end()
    }
}
