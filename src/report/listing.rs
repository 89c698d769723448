//! Lists of terms, whole or a term at a time.

use super::page::{Block, TEXT_INDENT, TEXT_WIDTH};
use crate::notation::Word;
use crate::system::{System, Tail, Term};

/// Terms as they would be typed: `[1; -8/5, (6/5, 7/5)]`. Digits are given as their word.
pub fn term_list(system: &System, terms: &[Term], tail: Tail) -> String {
    if system.digits().is_some() {
        return Word::new(system, terms, tail).to_string();
    }
    let (plain, period) = match tail {
        Tail::Repeat(period) => terms[..period.end()].split_at(period.start),
        _ => (terms, &[][..]),
    };
    let mut items = system.show_all(plain);
    match tail {
        Tail::End => {}
        Tail::Repeat(_) => items.push(format!("({})", system.show_all(period).join(", "))),
        Tail::Unknown => items.push("...".into()),
    }
    match items.split_first() {
        Some((first, rest @ [_, ..])) => format!("[{first}; {}]", rest.join(", ")),
        _ => format!("[{}]", items.concat()),
    }
}

/// What stands before a list of digits. A word has its lowest digit last, so it cannot be written as the digits come.
fn digits_label(first: &Term) -> String {
    format!("From the lowest, with shift {}:", first.exponent)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    JsonArray,
    Fraction,
    Digits,
}

/// Writes a list piece by piece. Joined, the pieces are a JSON array, or what [`Listing::block`] is as text.
#[derive(Debug)]
pub struct Listing {
    system: System,
    shape: Shape,
    count: usize,
    /// The length of the line so far.
    column: usize,
}

impl Listing {
    pub fn json(system: System) -> Self {
        Self {
            system,
            shape: Shape::JsonArray,
            count: 0,
            column: 0,
        }
    }

    pub fn text(system: System) -> Self {
        let shape = if system.digits().is_some() {
            Shape::Digits
        } else {
            Shape::Fraction
        };
        Self {
            system,
            shape,
            count: 0,
            column: 0,
        }
    }

    /// A whole list. There is none of no digits.
    pub fn block(system: &System, terms: &[Term], tail: Tail) -> Option<Block> {
        Some(Block::text(match system.digits() {
            Some(_) => format!(
                "{} {}",
                digits_label(terms.first()?),
                system.show_all(terms).join(" ")
            ),
            None => term_list(system, terms, tail),
        }))
    }

    /// A word, on this line if it fits there with `marks` more characters after it.
    fn word(&mut self, word: &str, marks: usize) -> String {
        let length = word.len() + marks;
        if self.column > 0 && self.column + 1 + length <= TEXT_WIDTH {
            self.column += 1 + length;
            return format!(" {word}");
        }
        let line_break = if self.column > 0 { "\n" } else { "" };
        self.column = TEXT_INDENT.len() + length;
        format!("{line_break}{TEXT_INDENT}{word}")
    }

    /// The next item of a continued fraction, after the mark that ends the one before.
    fn item(&mut self, text: &str) -> String {
        match self.count {
            0 => self.word(&format!("[{text}"), 1),
            1 => format!(";{}", self.word(text, 1)),
            _ => format!(",{}", self.word(text, 1)),
        }
    }

    pub fn push(&mut self, term: &Term) -> String {
        let shown = self.system.show(term);
        let piece = match (self.shape, self.count) {
            // A term has no character that JSON escapes.
            (Shape::JsonArray, 0) => format!("[\"{shown}\""),
            (Shape::JsonArray, _) => format!(",\"{shown}\""),
            (Shape::Fraction, _) => self.item(&shown),
            (Shape::Digits, 0) => self.word(&digits_label(term), 0) + &self.word(&shown, 0),
            (Shape::Digits, _) => self.word(&shown, 0),
        };
        self.count += 1;
        piece
    }

    /// A period is not marked.
    pub fn end(mut self, tail: Tail) -> String {
        match (self.shape, self.count) {
            (Shape::JsonArray, 0) => "[]".into(),
            (Shape::JsonArray, _) => "]".into(),
            (Shape::Fraction, _) if tail != Tail::End => self.item("...") + "]\n",
            (Shape::Fraction, 0) => self.item("") + "]\n",
            (Shape::Fraction, _) => "]\n".into(),
            (Shape::Digits, 0) => String::new(),
            (Shape::Digits, _) => "\n".into(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::plain::Charset;
    use crate::report::{Dialect, Writer};
    use crate::testing::expansion;

    #[test]
    fn the_pieces_join_to_the_whole_list() {
        for (value, name) in [
            ("sqrt(19)", "browkin1"),
            ("pi", "nearest"),
            ("1/35", "digits"),
            ("e + i/7", "hurwitz"),
        ] {
            let mut expansion = expansion(value, name).unwrap();
            let system = expansion.system().clone();
            for (count, tail) in
                (0..90).flat_map(|count| [(count, Tail::End), (count, Tail::Unknown)])
            {
                let terms = expansion.take(count);
                let joined = |mut listing: Listing| {
                    terms
                        .iter()
                        .map(|term| listing.push(term))
                        .collect::<String>()
                        + &listing.end(tail)
                };
                let mut whole = Vec::new();
                let mut writer = Writer::resume(&mut whole, Dialect::Text(Charset::Unicode));
                writer
                    .write(Listing::block(&system, terms, tail).as_slice())
                    .unwrap();
                assert_eq!(
                    joined(Listing::text(system.clone())),
                    String::from_utf8(whole).unwrap()
                );
                assert_eq!(
                    joined(Listing::json(system.clone())),
                    serde_json::to_string(&system.show_all(terms)).unwrap()
                );
            }
        }
    }
}
