//! Plain strings: replacing control characters, converting to ASCII, and shortening to a width.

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
        'δ' => "dX",
        'ε' => "dY",
        '«' => "{",
        '»' => "}",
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

    /// Like [`Charset::lines`], but line breaks become spaces.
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

/// Returns the first `most` characters, with `…` if there were more. This may cut a number in two,
/// so use it only to bound work, and [`shortened`] for display.
pub fn clipped(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

/// Shortens text to at most `most` characters, never so that a number looks like another. A number
/// stays whole, loses its middle as in `1873…0425`, or is dropped with all that follows it.
pub fn shortened(text: &str, most: usize) -> String {
    shortened_by(text, most, |piece| piece.chars().count())
}

/// Like [`shortened`], with widths measured by `measure`.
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

/// Returns the length in bytes of the longest prefix that fits in `room`.
fn fitting_length(text: &str, room: usize, measure: impl Fn(&str) -> usize) -> usize {
    // Zero-width characters never fill the room, so bound how many characters are examined.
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

/// Keeps the first four and the last four of each long run of digits. Stops early once the result
/// is far longer than `room` could hold.
fn with_long_numbers_elided(text: &str, room: usize) -> String {
    const LONGEST: usize = 12;
    const MAX_BYTES_TO_A_COLUMN: usize = 16;
    let mut elided = String::new();
    let mut rest = text;
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        if elided.len() / MAX_BYTES_TO_A_COLUMN > room {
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
