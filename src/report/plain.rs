//! Making any text safe for a terminal, and, on request, ASCII.

/// Which characters the output may use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Charset {
    #[default]
    Unicode,
    Ascii,
}

/// Characters that would move the cursor, start an escape sequence or reorder a line.
pub fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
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
        let mut safe = String::with_capacity(text.len());
        for c in text.chars() {
            match (c, self) {
                ('\t', _) => safe.push(' '),
                ('\n' | ' '..='~', _) => safe.push(c),
                (_, Self::Ascii) => safe.push_str(ascii(c)),
                (_, Self::Unicode) => safe.push(if is_control(c) { '\u{fffd}' } else { c }),
            }
        }
        safe
    }

    /// The same on one line.
    pub fn line(self, text: &str) -> String {
        self.lines(text).replace('\n', " ")
    }
}

/// The first `most` characters of a text, with `…` if there were more.
pub fn clipped(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

/// The text with its first letter in upper case and a full stop at its end.
pub fn sentence(text: impl ToString) -> String {
    let mut text = text.to_string();
    // A name such as x or p is not a word to capitalise.
    if text.get(1..2).is_some_and(|second| second.chars().all(|c| c.is_ascii_alphabetic())) || text.starts_with("a ") {
        text[..1].make_ascii_uppercase();
    }
    if !text.ends_with(['.', '?']) {
        text.push('.');
    }
    text
}
