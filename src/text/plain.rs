//! Making any text safe for a terminal, short enough for its place, and, on request, ASCII.

use unicode_segmentation::UnicodeSegmentation;

/// Which characters the output may use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Charset {
    #[default]
    Unicode,
    Ascii,
}

/// Characters that would move the cursor, start an escape sequence or reorder a line.
pub fn is_control(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The ASCII for a character that this program writes or that is often pasted into it.
fn ascii(c: char) -> &'static str {
    match c {
        'α' => "X",
        'β' => "Y",
        'γ' => "G",
        'ω' => "w",
        'π' => "pi",
        '√' => "sqrt",
        '∛' => "cbrt",
        '∞' => "inf",
        '…' => "...",
        '·' | '×' | '•' | '●' => "*",
        '−' | '–' | '—' | '─' | '━' => "-",
        '│' | '┃' => "|",
        '┌' | '┐' | '└' | '┘' | '├' | '┤' | '┼' | '┬' | '┴' | '✓' => "+",
        '✗' => "x",
        '█' | '▀' | '▄' => "#",
        '≤' => "<=",
        '≥' => ">=",
        '≠' => "!=",
        '≈' => "~",
        '≡' => "=",
        '±' => "+/-",
        '½' => "1/2",
        '²' => "^2",
        '′' | '‘' | '’' => "'",
        '“' | '”' => "\"",
        '→' => "->",
        '←' => "<-",
        '▶' => ">",
        '↑' => "Up",
        '↓' => "Down",
        '\u{2800}'..='\u{28ff}' => "*",
        _ => "?",
    }
}

impl Charset {
    /// The text with each control character but the line break shown as a visible mark.
    pub fn lines(self, text: &str) -> String {
        self.safe(text, '\n')
    }

    /// The same on one line.
    pub fn line(self, text: &str) -> String {
        self.safe(text, ' ')
    }

    fn safe(self, text: &str, line_break: char) -> String {
        let mut safe = String::with_capacity(text.len());
        for c in text.chars() {
            match (c, self) {
                ('\t', _) => safe.push(' '),
                ('\n', _) => safe.push(line_break),
                (' '..='~', _) => safe.push(c),
                // `2*sqrt3` is easier to read than `2sqrt3`.
                ('√', Self::Ascii) if safe.ends_with(|c: char| c.is_ascii_digit()) => {
                    safe.push_str("*sqrt");
                }
                (_, Self::Ascii) => safe.push_str(ascii(c)),
                (_, Self::Unicode) => safe.push(if is_control(c) { '\u{fffd}' } else { c }),
            }
        }
        safe
    }
}

/// The first `most` characters of a text, with `…` if there were more. This bounds work, and may
/// cut a number in two: what is to be read goes through [`shortened`].
pub fn clipped(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

/// The text in at most `most` characters. A number in it is whole, has its middle elided as in
/// `1873…0425`, or is left out with all that follows it.
pub fn shortened(text: &str, most: usize) -> String {
    shortened_by(text, most, |piece| piece.chars().count())
}

/// The same, where `measure` gives the room that a piece of text takes.
pub fn shortened_by(text: &str, room: usize, measure: impl Fn(&str) -> usize) -> String {
    if fitting_length(text, room, &measure) == text.len() {
        return text.into();
    }
    let text = with_long_numbers_elided(text, room);
    if fitting_length(&text, room, &measure) == text.len() {
        return text;
    }
    let Some(room) = room.checked_sub(measure("…")) else {
        return String::new();
    };
    let end = before_number(&text, fitting_length(&text, room, &measure));
    format!("{}…", &text[..end])
}

/// The length in bytes of the longest beginning that fits.
fn fitting_length(text: &str, room: usize, measure: impl Fn(&str) -> usize) -> usize {
    // Characters that take no room must not make the work endless.
    let bound = text
        .char_indices()
        .nth(room.saturating_mul(4))
        .map_or(text.len(), |(at, _)| at);
    let mut used = 0;
    for (at, grapheme) in text[..bound].grapheme_indices(true) {
        used += measure(grapheme);
        if used > room {
            return at;
        }
    }
    bound
}

fn leading_digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// Keeps the first four and the last four of each long run of digits. It leaves off well past
/// what `room` could hold.
fn with_long_numbers_elided(text: &str, room: usize) -> String {
    const LONGEST: usize = 12;
    const MOST_BYTES_TO_A_COLUMN: usize = 16;
    let mut elided = String::new();
    let mut rest = text;
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        if elided.len() / MOST_BYTES_TO_A_COLUMN > room {
            return elided;
        }
        let length = leading_digits(&rest[start..]);
        let (through, after) = rest.split_at(start + length);
        if length > LONGEST {
            elided.extend([&through[..start + 4], "…", &through[through.len() - 4..]]);
        } else {
            elided += through;
        }
        rest = after;
    }
    elided + rest
}

/// Moves a cut at `end` back to the start of a number, fraction, power or monomial that it touches.
fn before_number(text: &str, end: usize) -> usize {
    let is_figure = |c: char| c.is_numeric() || matches!(c, 'α'..='ω');
    let belongs = |&(at, c): &(usize, char)| match c {
        '/' | '^' | '.' | ':' | '-' | '…' | '√' | '∛' | '′' => true,
        // The e of 3.1e-8 and the i of 4i.
        'e' | 'i' => text[..at].ends_with(is_figure),
        // The comma of 4,112, but not that of a list.
        ',' => leading_digits(&text[at + 1..]) == 3,
        _ => is_figure(c),
    };
    let number = text[..end].char_indices().rev().take_while(belongs);
    let start = number.last().map_or(end, |(at, _)| at);
    if text[start..end].contains(is_figure) {
        start
    } else {
        end
    }
}

/// The text with its first letter in upper case and a full stop at its end.
pub fn sentence(text: impl ToString) -> String {
    let mut text = text.to_string();
    // A name such as x or p is not a word to capitalise.
    let begins_with_word = text.as_bytes().get(1).is_some_and(u8::is_ascii_alphabetic);
    if begins_with_word || text.starts_with("a ") {
        text[..1].make_ascii_uppercase();
    }
    if !text.ends_with(['.', '?']) {
        text.push('.');
    }
    text
}
