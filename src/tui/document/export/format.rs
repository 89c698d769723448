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

/// One way to write a format.
#[derive(Clone, Copy)]
struct FormatOption {
    name: &'static str,
    purpose: &'static str,
    suffix: &'static str,
    content: Content,
}

const LATEX_FRAGMENT: FormatOption = FormatOption {
    name: "fragment",
    purpose: "for a paper: no preamble",
    suffix: "-fragment",
    content: Content::Handout(Dialect::LatexFragment, Detail::Full),
};

/// The page's only option is never listed, and so has no words.
const WEB_PAGE: FormatOption = FormatOption {
    name: "",
    purpose: "",
    suffix: "",
    content: Content::WebPage,
};

fn handouts(dialect: Dialect) -> Vec<FormatOption> {
    vec![
        FormatOption {
            name: "handout",
            purpose: "all of it, and the key to the worksheet",
            suffix: "",
            content: Content::Handout(dialect, Detail::Full),
        },
        FormatOption {
            name: "worksheet",
            purpose: "the questions, with room to write",
            suffix: "-worksheet",
            content: Content::Worksheet(dialect),
        },
        FormatOption {
            name: "compact",
            purpose: "a row for each move",
            suffix: "-compact",
            content: Content::Handout(dialect, Detail::Compact),
        },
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
        FormatOption {
            name: "whole",
            purpose: "with the entries of the state",
            suffix: "",
            content: content(true),
        },
        FormatOption {
            name: "no entries",
            purpose: "for a long run: much smaller",
            suffix: "-no-entries",
            content: content(false),
        },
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
        let latex = [handouts(Dialect::Latex), vec![LATEX_FRAGMENT]].concat();
        let formats = [
            (
                "HTML page",
                "for students, in any browser",
                "html",
                vec![WEB_PAGE],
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
            options.retain(|option| option.content.applies_to(doc));
            let options = options.into_iter().map(|option| Self {
                name: option.name,
                purpose: option.purpose,
                leads_to: Next::Path(ExportFormat {
                    name,
                    content: option.content,
                    suffix: option.suffix,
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
