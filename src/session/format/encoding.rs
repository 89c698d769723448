//! Bytes to text, for files as editors really save them.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::session::diagnostic::Remark;

/// The first bytes of the documents that a word processor saves unless it is told to save text.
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
    /// Why the text is not what its author wrote.
    pub damage: Option<Remark>,
    /// Why it may not be.
    pub doubt: Option<Remark>,
}

/// A byte-order mark decides. Without one, a file begins with an ASCII character, so a zero
/// among the first two bytes means UTF-16; and what is not UTF-8, even in part, is Windows-1252.
pub fn decode(bytes: &[u8]) -> Decoded {
    if let Some(kind) = other_kind(bytes) {
        let cause =
            format!("this is {kind}, not a session or a value: save it as plain text in UTF-8");
        return Decoded {
            text: String::new(),
            damage: Some(Remark::new(0, cause)),
            doubt: None,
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
    let damage = is_malformed.then(|| malformed(&text, encoding));
    let doubt = if encoding == WINDOWS_1252 {
        guessed_letter(&text)
    } else {
        None
    };
    Decoded {
        text,
        damage,
        doubt,
    }
}

fn other_kind(bytes: &[u8]) -> Option<&'static str> {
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

/// Whether the bytes are UTF-8, perhaps with some of another encoding pasted in. Windows-1252 can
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
    let is_telling =
        |c| matches!(c, '\u{a0}'..='\u{24f}' | '\u{370}'..='\u{45f}' | '\u{1e00}'..='\u{2bff}');
    let strays = bytes
        .utf8_chunks()
        .filter(|chunk| !chunk.invalid().is_empty())
        .count();
    wide().count() >= 2 * strays || wide().any(is_telling)
}

fn malformed(text: &str, encoding: &'static Encoding) -> Remark {
    let name = encoding.name();
    let cause = format!(
        "the file is {name}, but this character is not: type it again, and save the file as UTF-8"
    );
    Remark::new(
        text.find(char::REPLACEMENT_CHARACTER).unwrap_or(text.len()),
        cause,
    )
}

/// The first letter that another code page would read otherwise. The Windows code pages share their
/// punctuation.
fn guessed_letter(text: &str) -> Option<Remark> {
    let (at, letter) = text
        .char_indices()
        .find(|(_, c)| !c.is_ascii() && c.is_alphabetic())?;
    let cause = format!(
        "the file is not UTF-8, so it is read as Windows-1252, where this is `{letter}`: \
         if that is wrong, save the file as UTF-8"
    );
    Some(Remark::new(at, cause))
}
