//! Moves as text: a letter for each, and in a network the name of the machine wherever it changes.
//!
//! `u:xyxo result:xo`. The letters x and y are a machine's first and second head, whatever their
//! tapes are called. Moves before any name are the result's.

use crate::machine::{Move, Name, NodeMove};
use crate::session::diagnostic::{Diagnostic, is_blank};

const MOVES_PER_LINE: usize = 100;
/// Fewer moves fit on a line when machine names are mixed in.
const NAMED_MOVES_PER_LINE: usize = 25;

pub fn move_text(moves: &[NodeMove]) -> String {
    text_after(Name::RESULT, moves)
}

/// Formats the moves for a file, with line breaks.
pub fn lines(moves: &[NodeMove]) -> String {
    let is_of_one_machine = moves.iter().all(|made| made.node == Name::RESULT);
    let per_line = if is_of_one_machine {
        MOVES_PER_LINE
    } else {
        NAMED_MOVES_PER_LINE
    };
    let mut node = Name::RESULT;
    let mut lines = Vec::new();
    for line in moves.chunks(per_line) {
        lines.push(text_after(node, line));
        node = line.last().map_or(node, |last| last.node);
    }
    lines.join("\n")
}

/// Formats moves that follow a move of `node`, whose name therefore need not be repeated.
fn text_after(mut node: Name, moves: &[NodeMove]) -> String {
    let mut text = String::new();
    for next in moves {
        if next.node != node {
            node = next.node;
            let gap = if text.is_empty() { "" } else { " " };
            text += &format!("{gap}{node}:");
        }
        text.push(next.made.letter());
    }
    text
}

/// Parses the moves, each with its byte offset in `text`.
pub fn read(text: &str) -> impl Iterator<Item = Result<(usize, NodeMove), Diagnostic>> {
    let skip_blanks = |at: usize| text.len() - text[at..].trim_start_matches(is_blank).len();
    let mut node = Name::RESULT;
    let mut number = 0;
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = at;
        at = skip_blanks(at);
        if (start == 0 || at > start)
            && let Some(label) = label(&text[at..])
        {
            let Some(name) = Name::read(label) else {
                let cause = "before a `:` stands the name of a machine, after a space";
                return Some(Err(Diagnostic::new(at, cause)));
            };
            node = name;
            at = skip_blanks(at + label.len() + 1);
        }
        let letter = text[at..].chars().next()?;
        let place = at;
        at += letter.len_utf8();
        number += 1;
        Some(match Move::from_letter(letter) {
            Some(made) => Ok((place, NodeMove { node, made })),
            None => {
                let letter = letter.escape_debug();
                let cause = format!("move {number} is `{letter}`, and a move is x, y, o or s");
                Err(Diagnostic::new(place, cause))
            }
        })
    })
}

/// Returns the `u` of a text that begins with `u:`.
fn label(text: &str) -> Option<&str> {
    let end = text.find(|c| c == ':' || is_blank(c))?;
    text[end..].starts_with(':').then(|| &text[..end])
}
