//! The preview of the start screen's selected item. It may read the disk, so it is made in a job.

use std::path::Path;

use super::items::{Choice, FolderContents, MAX_NAME_CHARS, name_of};
use crate::machine::Rule;
use crate::method::Method;
use crate::notation::Part;
use crate::report::Block;
use crate::session::{self, FileError, MethodText, Opened, Record, Script, Step, Subject};
use crate::system::SystemRange;
use crate::text::plain::{sentence, shortened};
use crate::text::{Phrase, counted, grouped};
use crate::tui::document::content::OpenMethod;
use crate::tui::document::open::Source;
use crate::tui::screens::form::{Topic, first_steps};

/// The most characters shown of a note.
const MAX_NOTE_CHARS: usize = 2000;

/// No screen has room for more names or notes than this.
const MAX_LISTED: usize = 60;

const PROBLEM: &str = "Type a formula in x, y and z, give each a value or its terms, and watch the \
    machine find the terms of the result, one move at a time.";
const EXPANSION: &str = "The terms of one number, such as -17/11, sqrt(6) or pi, and whether they \
    end or repeat. Then its table, row by row, with the convergents and their errors.";
const SURVEY: &str = "Which square roots have a periodic expansion? Give a range of m, and the rows \
    fill in. Add an expression to hunt for roots on which the valuation rule stalls. Any row opens.";
const SAMPLE: &str = "How long does the machine wait? It runs on random p-adic inputs, and a \
    histogram of the digits needed fills in, with the waits seen and those predicted.";

#[derive(Debug)]
pub struct Preview {
    pub title: String,
    pub blocks: Vec<Block>,
}

fn equation(name: &str, text: &str) -> String {
    format!("{name} = {}", shortened(text, MAX_NAME_CHARS))
}

fn problem_line(script: &Script) -> String {
    let text = &script.problem;
    let mut pieces = vec![shortened(text.get(Part::Expression), MAX_NAME_CHARS)];
    for (_, part) in Part::INPUTS {
        if !text.get(part).is_empty() {
            pieces.push(equation(part.name(), text.get(part)));
        }
    }
    let mut line = pieces.join(", ");
    if let Ok([system, _]) = text.systems() {
        line += &format!(" ({})", system.title());
    }
    format!("{line}; {}", counted(script.moves.len(), "move"))
}

fn method_line(text: &MethodText) -> String {
    let mut line = shortened(&text.name, MAX_NAME_CHARS);
    for (name, value) in text.arguments.iter().take(MAX_LISTED) {
        line += &format!(", {}", equation(&shortened(name, MAX_NAME_CHARS), value));
    }
    line
}

fn first_sentence(note: &str) -> String {
    let first = note.split_inclusive(". ").next().unwrap_or(note);
    shortened(first.trim_end(), MAX_NAME_CHARS)
}

fn of_record(record: &Record) -> Preview {
    let (subject, unit) = match &record.subject {
        Subject::Machine(script) => (problem_line(script), "Move"),
        Subject::Method(text) => (format!("The method {}", method_line(text)), "Stage"),
    };
    let mut blocks = vec![Block::heading(subject)];
    let steps = &record.notebook.steps;
    let text = |step: &Step| Phrase::joined(step.say.paragraphs(), "\n").to_string();
    if let Some(first) = steps.first() {
        blocks.push(Block::note(&shortened(&text(first), MAX_NOTE_CHARS)));
    }
    // A later step may give the answer to a question.
    let listed = if steps.has_questions() { 0 } else { MAX_LISTED };
    for step in steps.iter().take(listed).skip(1) {
        let line = format!(
            "{unit} {}: {}",
            grouped(step.at),
            first_sentence(&text(step))
        );
        blocks.push(Block::text(line));
    }
    Preview {
        title: name_of(record),
        blocks,
    }
}

fn of_session(opened: Result<Opened, FileError>) -> Preview {
    match opened {
        Ok(opened) => of_record(&opened.record),
        Err(error) => Preview::with_message("It does not open", &error.to_string()),
    }
}

fn of_method(method: &Method) -> Preview {
    let example = method.text(|info| info.example);
    let mut blocks = vec![
        Block::text(sentence(method.about)),
        Block::heading("Its arguments, with an example"),
    ];
    for info in method.parameters {
        let name = match info.example.or(info.default()) {
            Some(text) => equation(info.name, text),
            None => info.name.into(),
        };
        blocks.push(Block::text(format!("{name}   {}", info.help)));
    }
    if let Ok(open) = OpenMethod::walk(example, 0) {
        blocks.push(Block::heading("The example begins"));
        blocks.extend(first_steps(&open));
    }
    Preview {
        title: method.name.into(),
        blocks,
    }
}

fn of_folder(folder: &Path, dir: &Path) -> Preview {
    let whole = folder.join(dir).join(".");
    let title = whole.canonicalize().unwrap_or(dir.into());
    let title = title.display().to_string();
    let contents = match FolderContents::of(&whole) {
        Ok(contents) => contents,
        Err(cause) => return Preview::with_message(&title, &format!("It cannot be read: {cause}")),
    };
    let mut blocks = vec![Block::heading(format!(
        "{} and {}",
        counted(contents.sessions.len(), "session"),
        counted(contents.folders.len(), "folder")
    ))];
    let names = contents.sessions.iter().take(MAX_LISTED);
    blocks.extend(names.map(|name| Block::text(name.display().to_string())));
    Preview { title, blocks }
}

fn with_systems(title: &str, text: &str, range: SystemRange) -> Preview {
    let mut preview = Preview::with_message(title, text);
    let rows = range.kinds().map(|kind| [kind.name, kind.about]);
    preview.blocks.push(Block::table(["system", ""], rows));
    preview
}

fn of_topic(topic: Topic, label: &str) -> Preview {
    match topic {
        Topic::Problem => {
            let mut preview = with_systems(label, PROBLEM, SystemRange::Any);
            let rules = Rule::ALL.map(|rule| [rule.name(), rule.about()]);
            preview.blocks.push(Block::table(["rule", ""], rules));
            preview
        }
        Topic::Expansion => with_systems(label, EXPANSION, SystemRange::Any),
        Topic::Survey => with_systems(label, SURVEY, SystemRange::Fractions),
        Topic::Sample => Preview::with_message(label, SAMPLE),
        Topic::Method(method) => of_method(method),
    }
}

impl Preview {
    pub fn with_message(title: &str, text: &str) -> Self {
        Self {
            title: title.into(),
            blocks: vec![Block::note(&shortened(text, MAX_NOTE_CHARS))],
        }
    }

    /// Builds the preview of a choice. A relative path is resolved against `folder`.
    pub fn of(choice: &Choice, label: &str, folder: &Path) -> Self {
        match choice {
            &Choice::Form(topic) => of_topic(topic, label),
            Choice::Experiment => Self::with_message(label, "What the last experiment has found."),
            Choice::TypePath => {
                Self::with_message(label, "Type where a session is. Tab completes it.")
            }
            Choice::Folder(dir) => of_folder(folder, dir),
            Choice::Open(Source::Lesson(lesson)) => of_session(lesson.open()),
            Choice::Open(Source::File(path)) => of_session(session::open(&folder.join(path))),
            Choice::Open(Source::Recovered(copy)) => of_session(session::open(copy.path())),
            Choice::Open(Source::Run(record)) => of_record(record),
            Choice::Open(Source::Problem(_) | Source::Method(_) | Source::Wait(..)) => {
                Self::with_message(label, "")
            }
        }
    }
}
