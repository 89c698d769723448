//! Decodes the bytes of a file in the encodings that editors save: UTF-8, UTF-16, Windows-1252.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::session::diagnostic::Diagnostic;

/// The magic numbers of documents that a word processor saves unless it is told to save text.
const DOCUMENTS: [(&[u8], &str); 4] = [
    (
        b"PK\x03\x04",
        "a word processor's document (.docx, .odt, .pages) or another zip file",
    ),
    (b"\xd0\xcf\x11\xe0", "an Office document (.doc)"),
    (b"{\\rtf", "a rich text document (.rtf)"),
    (b"%PDF-", "a PDF document"),
];

/// The text of a file. Every line ends with `\n`.
pub struct Decoded {
    pub text: String,
    /// Why the bytes could not be decoded.
    pub error: Option<Diagnostic>,
    /// A warning that the encoding was guessed.
    pub warning: Option<Diagnostic>,
}

/// Decodes by the byte-order mark. Without one, a zero among the first two bytes means UTF-16,
/// since a file begins with ASCII. What is not UTF-8, even in part, is read as Windows-1252.
pub fn decode(bytes: &[u8]) -> Decoded {
    if let Some(kind) = non_text_kind(bytes) {
        let cause =
            format!("this is {kind}, not a session or a value: save it as plain text in UTF-8");
        return Decoded {
            text: String::new(),
            error: Some(Diagnostic::new(0, cause)),
            warning: None,
        };
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| match bytes {
        [1..=255, 0, ..] => (UTF_16LE, 0),
        [0, 1..=255, ..] => (UTF_16BE, 0),
        _ if is_meant_as_utf8(bytes) => (UTF_8, 0),
        _ => (WINDOWS_1252, 0),
    });
    let (text, is_malformed) = encoding.decode_without_bom_handling(&bytes[mark..]);
    // A mark may have been saved twice, and DOS ends a file with Ctrl-Z.
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches('\u{1a}')
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    let is_guess = encoding == WINDOWS_1252;
    Decoded {
        error: is_malformed.then(|| malformed(&text, encoding)),
        warning: is_guess.then(|| warn_of_guess(&text)).flatten(),
        text,
    }
}

fn non_text_kind(bytes: &[u8]) -> Option<&'static str> {
    if matches!(
        bytes,
        [0xff, 0xfe, 0, 0, ..]
            | [0, 0, 0xfe, 0xff, ..]
            | [1..=255, 0, 0, 0, ..]
            | [0, 0, 0, 1..=255, ..]
    ) {
        return Some("UTF-32 or binary data");
    }
    DOCUMENTS
        .into_iter()
        .find(|(start, _)| bytes.starts_with(start))
        .map(|(_, kind)| kind)
}

/// Returns whether the bytes are UTF-8, perhaps with another encoding pasted in. Windows-1252 can
/// form a UTF-8 sequence by chance, as `ß“` does, but hardly one for a European letter or a
/// mathematical sign.
fn is_meant_as_utf8(bytes: &[u8]) -> bool {
    let wide = || {
        bytes
            .utf8_chunks()
            .flat_map(|chunk| chunk.valid().chars())
            .filter(|c| !c.is_ascii())
    };
    // Latin letters; Greek and Cyrillic; more Latin, punctuation and mathematical signs.
    let is_plausible =
        |c| matches!(c, '\u{a0}'..='\u{24f}' | '\u{370}'..='\u{45f}' | '\u{1e00}'..='\u{2bff}');
    let invalid_runs = bytes
        .utf8_chunks()
        .filter(|chunk| !chunk.invalid().is_empty())
        .count();
    wide().count() >= 2 * invalid_runs || wide().any(is_plausible)
}

fn malformed(text: &str, encoding: &'static Encoding) -> Diagnostic {
    let name = encoding.name();
    let cause = format!(
        "the file is {name}, but this character is not: type it again, and save the file as UTF-8"
    );
    let at = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(text.len());
    Diagnostic::new(at, cause)
}

/// Warns at the first letter that another code page would read differently. Punctuation is the same
/// in all Windows code pages.
fn warn_of_guess(text: &str) -> Option<Diagnostic> {
    let (at, letter) = text
        .char_indices()
        .find(|(_, c)| !c.is_ascii() && c.is_alphabetic())?;
    let cause = format!(
        "the file is not UTF-8, so it is read as Windows-1252, where this is `{letter}`: \
         if that is wrong, save the file as UTF-8"
    );
    Some(Diagnostic::new(at, cause))
}
