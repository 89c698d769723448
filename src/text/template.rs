//! The functions behind `phrase!` and `formula!`, which check and fill a template.

use super::{Math, Phrase, parse};

/// Whether each `$` or backtick is closed before another opens, and each `{…}` holds only a name.
pub const fn is_well_formed(template: &str) -> bool {
    let mut rest = template.as_bytes();
    let mut open_mark = None;
    let mut is_in_placeholder = false;
    while let [byte, after @ ..] = rest {
        match (*byte, open_mark) {
            (b'{', _) if !is_in_placeholder => is_in_placeholder = true,
            (b'}', _) if is_in_placeholder => is_in_placeholder = false,
            (b'a'..=b'z' | b'0'..=b'9' | b'_', _) => {}
            _ if is_in_placeholder || *byte == b'}' => return false,
            (b'$' | b'`', None) => open_mark = Some(*byte),
            (b'$' | b'`', Some(mark)) if mark == *byte => open_mark = None,
            (b'$' | b'`', Some(_)) => return false,
            _ => {}
        }
        rest = after;
    }
    open_mark.is_none() && !is_in_placeholder
}

/// The phrase of a well-formed template, given the value of each of its names.
pub fn fill(template: &str, values: &[(&str, Phrase)]) -> Phrase {
    let mut whole = Phrase::default();
    let mut rest = template;
    while let Some(start) = rest.find(['$', '`']) {
        let mark = &rest[start..=start];
        let (marked, after) = rest[start + 1..]
            .split_once(mark)
            .expect("the macro has checked that each mark is closed");
        whole += with_values(&rest[..start], values);
        whole += match mark {
            "$" => mathematics(marked, values).into(),
            _ => Phrase::literal(with_values(marked, values).to_string()),
        };
        rest = after;
    }
    whole += with_values(rest, values);
    whole
}

/// Splits a part of a template at its placeholders, into pieces of text and the value after each.
fn pieces<'a>(
    stretch: &'a str,
    values: &[(&str, Phrase)],
) -> impl Iterator<Item = (&'a str, Phrase)> {
    stretch.split('}').map(|piece| {
        let (text, name) = piece.split_once('{').unwrap_or((piece, ""));
        let value = values.iter().find(|(listed, _)| *listed == name);
        (text, value.map(|(_, v)| v.clone()).unwrap_or_default())
    })
}

fn with_values(stretch: &str, values: &[(&str, Phrase)]) -> Phrase {
    let mut filled = Phrase::default();
    for (text, value) in pieces(stretch, values) {
        filled += text;
        filled += value;
    }
    filled
}

/// The tree of a template that is mathematics throughout.
pub fn mathematics(template: &str, values: &[(&str, Phrase)]) -> Math {
    let tokens = pieces(template, values)
        .flat_map(|(text, value)| parse::tokens(text).into_iter().chain(value.into_tokens()));
    parse::parse_tokens(tokens.collect())
}
