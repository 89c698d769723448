//! Lists of terms, whole or a term at a time.

use super::page::{Block, TEXT_INDENT, TEXT_WIDTH};
use crate::notation::Word;
use crate::system::{System, Tail, Term, Writing};
use crate::text::{Length, Math, Phrase, ToPhrase, formula, phrase};

/// Formats terms as they would be typed: `[1; -8/5, (6/5, 7/5)]`, or for digits a [`Word`].
pub fn term_list(system: &System, terms: &[Term], tail: Tail) -> Phrase {
    match system.writing() {
        Writing::Word(_) => Word::new(system, terms, tail).to_phrase(),
        Writing::List => continued_fraction(system, terms, tail).into(),
    }
}

fn continued_fraction(system: &System, terms: &[Term], tail: Tail) -> Math {
    let each = |term| Length::Whole.fit_math(&system.math(term));
    let (listed, ending) = match tail {
        Tail::End => (terms, None),
        Tail::Unknown => (terms, Some(Math::Ellipsis)),
        Tail::Repeat(period) => {
            let (before, repeated) = terms[..period.end()].split_at(period.start);
            let repeated = Math::separated(repeated.iter().map(each), ',');
            (before, Some(Math::Period(Box::new(repeated))))
        }
    };
    let mut items = listed.iter().map(each).chain(ending).peekable();
    let first = items.next();
    if items.peek().is_none() {
        return formula!("[{first}]", first);
    }
    formula!(
        "[{first}; {rest}]",
        first,
        rest = Math::separated(items, ',')
    )
}

/// Joins digits with spaces. Each is its own span, so that `1 -2` is not typeset as a subtraction.
pub(super) fn spaced(system: &System, digits: &[Term]) -> Phrase {
    Phrase::joined(digits.iter().map(|digit| system.math(digit)), " ")
}

/// The label before digits listed lowest first. A word ends with its lowest digit, so it cannot be
/// printed while the digits are still being found.
fn digits_label(system: &System, first: &Term) -> Phrase {
    phrase!(
        "From the lowest, with shift {shift}:",
        shift = system.shift(first)
    )
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ListKind {
    JsonArray,
    Fraction,
    Digits,
}

/// Formats a list term by term, for streaming. The pieces join to a JSON array, or to the text of
/// [`Listing::block`].
#[derive(Debug)]
pub struct Listing {
    system: System,
    kind: ListKind,
    count: usize,
    /// The length of the line so far.
    column: usize,
}

impl Listing {
    fn new(system: System, kind: ListKind) -> Self {
        Self {
            system,
            kind,
            count: 0,
            column: 0,
        }
    }

    pub fn json(system: System) -> Self {
        Self::new(system, ListKind::JsonArray)
    }

    pub fn text(system: System) -> Self {
        match system.writing() {
            Writing::Word(_) => Self::new(system, ListKind::Digits),
            Writing::List => Self::new(system, ListKind::Fraction),
        }
    }

    /// Formats a whole list at once. Returns `None` for an empty list of digits.
    pub fn block(system: &System, terms: &[Term], tail: Tail) -> Option<Block> {
        Some(Block::Text(match system.writing() {
            Writing::Word(_) => phrase!(
                "{label} {digits}",
                label = digits_label(system, terms.first()?),
                digits = spaced(system, terms)
            ),
            Writing::List => term_list(system, terms, tail),
        }))
    }

    /// Returns `word` after a space, or after a line break unless it and `marks` more columns fit.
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

    /// Returns the text to print for one more term.
    pub fn push(&mut self, term: &Term) -> String {
        let shown = self.system.show(term);
        let piece = match (self.kind, self.count) {
            // A term has no character that JSON escapes.
            (ListKind::JsonArray, 0) => format!("[\"{shown}\""),
            (ListKind::JsonArray, _) => format!(",\"{shown}\""),
            (ListKind::Fraction, _) => self.item(&shown),
            (ListKind::Digits, 0) => {
                let label = digits_label(&self.system, term).to_string();
                self.word(&label, 0) + &self.word(&shown, 0)
            }
            (ListKind::Digits, _) => self.word(&shown, 0),
        };
        self.count += 1;
        piece
    }

    /// Returns the text that closes the list. A period is not marked.
    pub fn end(mut self, tail: Tail) -> String {
        match (self.kind, self.count) {
            (ListKind::JsonArray, 0) => "[]".into(),
            (ListKind::JsonArray, _) => "]".into(),
            (ListKind::Fraction, _) if tail != Tail::End => self.item("...") + "]\n",
            (ListKind::Fraction, 0) => self.item("") + "]\n",
            (ListKind::Fraction, _) => "]\n".into(),
            (ListKind::Digits, 0) => String::new(),
            (ListKind::Digits, _) => "\n".into(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::{Dialect, Writer};
    use crate::testing::expansion;
    use crate::text::plain::Charset;

    fn joined(mut listing: Listing, terms: &[Term], tail: Tail) -> String {
        let pieces: String = terms.iter().map(|term| listing.push(term)).collect();
        pieces + &listing.end(tail)
    }

    fn check_pieces(system: &System, terms: &[Term], tail: Tail) {
        let mut whole = Vec::new();
        let block = Listing::block(system, terms, tail);
        let mut writer = Writer::resume(&mut whole, Dialect::Text(Charset::Unicode).into());
        writer.write(block.as_slice()).unwrap();
        assert_eq!(
            joined(Listing::text(system.clone()), terms, tail),
            String::from_utf8(whole).unwrap()
        );
        assert_eq!(
            joined(Listing::json(system.clone()), terms, tail),
            serde_json::to_string(&system.show_all(terms)).unwrap()
        );
    }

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
            for count in 0..90 {
                check_pieces(&system, expansion.take(count), Tail::End);
                check_pieces(&system, expansion.take(count), Tail::Unknown);
            }
        }
    }
}
