//! Writes blocks as Markdown. Everything is escaped, and mathematics is plain text.

use std::fmt::Display;

use super::block::Block;
use super::layout::matrix_lines;
use crate::text::Phrase;
use crate::text::plain::Charset;

/// Characters that start markup wherever they stand.
const MARKUP: &str = "\\`*_[]|~$#@";

/// Returns the index of a character that would turn the line into a list item or an underline.
fn list_marker(line: &str) -> Option<usize> {
    match line.char_indices().find(|(_, c)| !c.is_ascii_digit())? {
        (0, '-' | '+' | '=') => Some(0),
        (at @ 1.., '.' | ')') => Some(at),
        _ => None,
    }
}

fn makes_a_link(line: &str, at: usize) -> bool {
    let (before, rest) = line.split_at(at);
    rest.starts_with("://") || (before.ends_with("www") && rest.starts_with('.'))
}

/// Escapes text as one line, so that it starts no markup, link, tag, entity, mathematics or list.
fn escaped(text: impl Display) -> String {
    let line = Charset::Unicode.line(&text.to_string());
    let line = line.trim();
    let marker = list_marker(line);
    let mut safe = String::new();
    for (at, c) in line.char_indices() {
        match c {
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '&' => safe.push_str("&amp;"),
            _ if MARKUP.contains(c) || marker == Some(at) || makes_a_link(line, at) => {
                safe.extend(['\\', c]);
            }
            _ => safe.push(c),
        }
    }
    safe
}

fn fenced(lines: &[String]) -> String {
    let mut text = String::from("```text\n");
    for line in lines {
        // A fence has no escape for the backticks that would end it.
        let line = Charset::Unicode.line(line);
        text.extend(line.chars().map(|c| if c == '`' { '\'' } else { c }));
        text.push('\n');
    }
    text + "```\n\n"
}

fn quotation(paragraphs: &[Phrase]) -> String {
    let lines = paragraphs
        .iter()
        .map(|text| format!("> {}\n", escaped(text)));
    Vec::from_iter(lines).join(">\n") + "\n"
}

fn table(rows: &[Vec<Phrase>]) -> String {
    let mut text = String::new();
    for (index, row) in rows.iter().enumerate() {
        let cells: Vec<String> = row.iter().map(escaped).collect();
        text += &format!("| {} |\n", cells.join(" | "));
        if index == 0 {
            text += &format!("|{}\n", " --- |".repeat(row.len()));
        }
    }
    text + "\n"
}

pub(super) fn title(text: &Phrase) -> String {
    format!("# {}\n\n", escaped(text))
}

pub(super) fn block(block: &Block) -> String {
    match block {
        Block::Heading(text) => format!("## {}\n\n", escaped(text)),
        Block::Text(text) => format!("{}\n\n", escaped(text)),
        Block::Note(note) => quotation(note),
        Block::Room => format!("&nbsp;\n\n&nbsp;\n\nAnswer: {}\n\n", r"\_".repeat(40)),
        Block::Table(rows) => table(rows),
        Block::Figure(lines) => fenced(lines),
        Block::Picture(drawing) => fenced(&drawing.as_text),
        Block::Matrix(name, rows) => fenced(&matrix_lines(name, rows, Charset::Unicode)),
    }
}
