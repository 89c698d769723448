//! Blocks as Markdown, with every string kept as text.

use super::page::matrix_lines;
use super::plain::Charset;
use super::{Block, Phrase};

/// One line in which nothing can start markup, a link, an HTML tag, an entity, mathematics or a list.
fn escaped(text: &str) -> String {
    let line = Charset::Unicode.line(text);
    let line = line.trim();
    let marker = line.find(|c: char| !c.is_ascii_digit());
    let mut safe = String::new();
    for (at, c) in line.char_indices() {
        let is_marker =
            Some(at) == marker && matches!((at, c), (0, '-' | '+' | '=') | (1.., '.' | ')'));
        let is_link = line[at..].starts_with("://") || (c == '.' && line[..at].ends_with("www"));
        match c {
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '&' => safe.push_str("&amp;"),
            _ if is_marker || is_link || "\\`*_[]|~$#@".contains(c) => safe.extend(['\\', c]),
            _ => safe.push(c),
        }
    }
    safe
}

fn fenced(lines: &[String]) -> String {
    let body: String = lines
        .iter()
        .map(|line| format!("{}\n", Charset::Unicode.line(line).replace('`', "'")))
        .collect();
    format!("```text\n{body}```\n\n")
}

pub(super) fn title(text: &str) -> String {
    format!("# {}\n\n", escaped(text))
}

pub(super) fn block(block: &Block) -> String {
    match block {
        Block::Heading(text) => format!("## {}\n\n", escaped(&text.to_string())),
        Block::Text(text) => format!("{}\n\n", escaped(&text.to_string())),
        Block::Note(text) => {
            text.lines()
                .map(|line| format!("> {}\n", escaped(line)))
                .collect::<Vec<_>>()
                .join(">\n")
                + "\n"
        }
        Block::Table(rows) => {
            let line = |row: &Vec<Phrase>| {
                format!(
                    "| {} |\n",
                    row.iter()
                        .map(|c| escaped(&c.to_string()))
                        .collect::<Vec<_>>()
                        .join(" | ")
                )
            };
            let rule = format!("|{}\n", " --- |".repeat(rows.first().map_or(0, Vec::len)));
            rows.iter()
                .take(1)
                .map(line)
                .chain([rule])
                .chain(rows.iter().skip(1).map(line))
                .collect::<String>()
                + "\n"
        }
        Block::Figure(lines) => fenced(lines),
        Block::Matrix(name, rows) => fenced(&matrix_lines(name, rows, Charset::Unicode)),
    }
}
