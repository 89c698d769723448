//! What can be exported, and what its file is called.

use std::path::{Path, PathBuf};

use crate::report::Dialect;
use crate::report::data::{DataFormat, DataRequest};
use crate::report::handout::Detail;
use crate::tui::document::Document;
use crate::tui::widgets::picker::Findable;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    WebPage,
    Handout(Dialect, Detail),
    Worksheet(Dialect),
    Rows(DataRequest),
}

/// A format with its options chosen.
#[derive(Clone, Copy, Debug)]
pub struct ExportFormat {
    pub name: &'static str,
    pub content: Content,
    /// Appended to the session's file name, so that no two options share a file.
    suffix: &'static str,
    pub extension: &'static str,
}

/// A line of the list of formats, or of the list of a format's options.
#[derive(Clone, Debug)]
pub struct ExportChoice {
    pub name: &'static str,
    pub purpose: &'static str,
    pub leads_to: Next,
}

#[derive(Clone, Debug)]
pub enum Next {
    Options(Vec<ExportChoice>),
    Path(ExportFormat),
}

/// An option: its name, what it is for, the suffix of its file, and what it writes.
type FormatOption = (&'static str, &'static str, &'static str, Content);

fn handouts(dialect: Dialect) -> Vec<FormatOption> {
    let handout = |detail| Content::Handout(dialect, detail);
    vec![
        (
            "handout",
            "all of it, and the key to the worksheet",
            "",
            handout(Detail::Full),
        ),
        (
            "worksheet",
            "the questions, with room to write",
            "-worksheet",
            Content::Worksheet(dialect),
        ),
        (
            "compact",
            "a row for each move",
            "-compact",
            handout(Detail::Compact),
        ),
    ]
}

fn rows(format: DataFormat) -> Vec<FormatOption> {
    let content = |has_entries| {
        Content::Rows(DataRequest {
            format,
            has_entries,
        })
    };
    vec![
        ("whole", "with the entries of the state", "", content(true)),
        (
            "no entries",
            "for a long run: much smaller",
            "-no-entries",
            content(false),
        ),
    ]
}

impl Content {
    /// A method has no moves to make rows of.
    fn applies_to(self, doc: &Document) -> bool {
        match self {
            Self::WebPage | Self::Handout(_, Detail::Full) => true,
            Self::Worksheet(_) => doc.notebook.steps.has_questions(),
            Self::Handout(_, Detail::Compact) | Self::Rows(_) => doc.problem().is_some(),
        }
    }
}

impl Findable for ExportChoice {
    fn words(&self) -> [&str; 2] {
        [self.name, self.purpose]
    }
}

impl ExportChoice {
    /// Returns the formats that apply to a document. One with a single option does not ask for it.
    pub fn all_for(doc: &Document) -> Vec<Self> {
        let fragment = Content::Handout(Dialect::LatexFragment, Detail::Full);
        let fragment = (
            "fragment",
            "for a paper: no preamble",
            "-fragment",
            fragment,
        );
        let latex = [handouts(Dialect::Latex), vec![fragment]].concat();
        let formats = [
            (
                "HTML page",
                "for students, in any browser",
                "html",
                vec![("", "", "", Content::WebPage)],
            ),
            ("LaTeX", "to print: a handout or a worksheet", "tex", latex),
            (
                "Markdown",
                "the same for a course site or a wiki",
                "md",
                handouts(Dialect::Markdown),
            ),
            (
                "CSV",
                "for a spreadsheet: a row a move",
                "csv",
                rows(DataFormat::Csv),
            ),
            (
                "JSON Lines",
                "for a program: an object a move",
                "jsonl",
                rows(DataFormat::JsonLines),
            ),
        ];
        let choice = |(name, purpose, extension, mut options): (_, _, _, Vec<FormatOption>)| {
            options.retain(|option| option.3.applies_to(doc));
            let options = options
                .into_iter()
                .map(|(option, purpose, suffix, content)| Self {
                    name: option,
                    purpose,
                    leads_to: Next::Path(ExportFormat {
                        name,
                        content,
                        suffix,
                        extension,
                    }),
                });
            let mut options: Vec<Self> = options.collect();
            let leads_to = match options.len() {
                0 | 1 => options.pop()?.leads_to,
                _ => Next::Options(options),
            };
            Some(Self {
                name,
                purpose,
                leads_to,
            })
        };
        formats.into_iter().filter_map(choice).collect()
    }
}

impl ExportFormat {
    /// Returns the default path of the export, beside the session's file.
    pub fn usual_path(&self, session: &Path) -> PathBuf {
        let mut name = session.file_stem().unwrap_or_default().to_os_string();
        name.push(format!("{}.{}", self.suffix, self.extension));
        session.with_file_name(name)
    }
}
