//! What `phrase!` does with its template.

use super::span::Phrase;

/// Whether every mark is closed before another opens, and every place holds just a name.
pub const fn is_well_formed(template: &str) -> bool {
    let mut rest = template.as_bytes();
    let mut open_mark = None;
    let mut is_in_place = false;
    while let [byte, after @ ..] = rest {
        match (*byte, open_mark) {
            (b'{', _) if !is_in_place => is_in_place = true,
            (b'}', _) if is_in_place => is_in_place = false,
            (b'a'..=b'z' | b'0'..=b'9' | b'_', _) => {}
            _ if is_in_place || *byte == b'}' => return false,
            (b'$' | b'`', None) => open_mark = Some(*byte),
            (b'$' | b'`', Some(mark)) if mark == *byte => open_mark = None,
            (b'$' | b'`', Some(_)) => return false,
            _ => {}
        }
        rest = after;
    }
    open_mark.is_none() && !is_in_place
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
        let marked = with_values(marked, values);
        whole += match mark {
            "$" => marked.into_math().into(),
            _ => Phrase::literal(marked.to_string()),
        };
        rest = after;
    }
    whole += with_values(rest, values);
    whole
}

/// A stretch that has no marks, with its places filled.
fn with_values(mut rest: &str, values: &[(&str, Phrase)]) -> Phrase {
    let mut filled = Phrase::default();
    while let Some((before, place)) = rest.split_once('{')
        && let Some((name, after)) = place.split_once('}')
    {
        let (_, value) = values
            .iter()
            .find(|(listed, _)| *listed == name)
            .expect("the macro has checked that each name is listed");
        filled += before;
        filled += value;
        rest = after;
    }
    filled += rest;
    filled
}
