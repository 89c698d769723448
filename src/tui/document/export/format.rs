//! What can be exported, and what its file is called.

use std::path::{Path, PathBuf};

use crate::report::Dialect;
use crate::report::data::{DataFormat, DataRequest};
use crate::report::handout::Detail;
use crate::tui::document::content::OpenContent;
use crate::tui::widgets::picker::Findable;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    WebPage,
    Handout(Dialect, Detail),
    Rows(DataRequest),
}

#[derive(Debug)]
pub struct ExportFormat {
    pub name: &'static str,
    /// What the format is for, as shown in the picker.
    pub purpose: &'static str,
    pub content: Content,
    /// Appended to the session's file name, so that no two formats share a file.
    suffix: &'static str,
    pub extension: &'static str,
}

const fn rows(format: DataFormat, has_entries: bool) -> Content {
    Content::Rows(DataRequest {
        format,
        has_entries,
    })
}

static FORMATS: &[ExportFormat] = &[
    ExportFormat {
        name: "HTML page",
        purpose: "for students, in any browser",
        content: Content::WebPage,
        suffix: "",
        extension: "html",
    },
    ExportFormat {
        name: "Markdown handout",
        purpose: "for a course site or a wiki",
        content: Content::Handout(Dialect::Markdown, Detail::Full),
        suffix: "",
        extension: "md",
    },
    ExportFormat {
        name: "Markdown, compact",
        purpose: "the same in brief: a row a move",
        content: Content::Handout(Dialect::Markdown, Detail::Compact),
        suffix: "-compact",
        extension: "md",
    },
    ExportFormat {
        name: "LaTeX handout",
        purpose: "for a class, to print",
        content: Content::Handout(Dialect::Latex, Detail::Full),
        suffix: "",
        extension: "tex",
    },
    ExportFormat {
        name: "LaTeX, compact",
        purpose: "the same in brief: a row a move",
        content: Content::Handout(Dialect::Latex, Detail::Compact),
        suffix: "-compact",
        extension: "tex",
    },
    ExportFormat {
        name: "LaTeX fragment",
        purpose: "for a paper: no preamble",
        content: Content::Handout(Dialect::LatexFragment, Detail::Full),
        suffix: "-fragment",
        extension: "tex",
    },
    ExportFormat {
        name: "CSV",
        purpose: "for a spreadsheet: a row a move",
        content: rows(DataFormat::Csv, true),
        suffix: "",
        extension: "csv",
    },
    ExportFormat {
        name: "CSV, no entries",
        purpose: "for a long run: much smaller",
        content: rows(DataFormat::Csv, false),
        suffix: "-no-entries",
        extension: "csv",
    },
    ExportFormat {
        name: "JSON Lines",
        purpose: "for a program: an object a move",
        content: rows(DataFormat::JsonLines, true),
        suffix: "",
        extension: "jsonl",
    },
    ExportFormat {
        name: "JSON Lines, no entries",
        purpose: "for a long run: much smaller",
        content: rows(DataFormat::JsonLines, false),
        suffix: "-no-entries",
        extension: "jsonl",
    },
];

impl Findable for &ExportFormat {
    fn words(&self) -> [&str; 2] {
        [self.name, self.purpose]
    }
}

impl ExportFormat {
    /// Returns the formats that apply to `work`. A method has no moves to make rows of.
    pub fn all_for(work: &OpenContent) -> Vec<&'static Self> {
        let has_meaning = |format: &&Self| match format.content {
            Content::WebPage | Content::Handout(_, Detail::Full) => true,
            Content::Handout(_, Detail::Compact) | Content::Rows(_) => {
                matches!(work, OpenContent::Problem(_))
            }
        };
        FORMATS.iter().filter(has_meaning).collect()
    }

    /// Returns the default path of the export, beside the session's file.
    pub fn usual_path(&self, session: &Path) -> PathBuf {
        let mut name = session.file_stem().unwrap_or_default().to_os_string();
        name.push(format!("{}.{}", self.suffix, self.extension));
        session.with_file_name(name)
    }
}
