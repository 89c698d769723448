//! Recognises the way in which Gosper's own notes write a continued fraction: `3 (3 6)`.

/// Longer texts are not searched, so that a refusal stays short.
const MAX_BYTES: usize = 200;

/// Returns advice that gives this program's spelling, if `text` is terms between spaces with a
/// period in brackets.
pub(super) fn as_list(text: &str) -> Option<String> {
    let (before, period) = text.trim().strip_suffix(')')?.split_once('(')?;
    let [before, period] = [before, period].map(|part| Vec::from_iter(part.split_whitespace()));
    let is_term = |item: &&str| {
        item.chars()
            .all(|c| c.is_ascii_digit() || "k+-".contains(c))
            && !item.ends_with(['+', '-'])
            && !item.starts_with('+')
    };
    let is_list = before.iter().chain(&period).all(is_term)
        && !period.is_empty()
        && before.len().max(period.len()) > 1;
    if text.len() > MAX_BYTES || !is_list {
        return None;
    }
    let period = format!("({})", period.join(", "));
    let remark = if period.contains('k') {
        "; Gosper's k starts at 0, and this one at 1"
    } else {
        ""
    };
    let period = period.replace('k', "(k-1)");
    let list = match before.split_first() {
        Some((first, rest)) => format!("{first}; {}", [rest, &[&period]].concat().join(", ")),
        None => period,
    };
    Some(format!(
        "a list has square brackets and commas: write [{list}]{remark}"
    ))
}
