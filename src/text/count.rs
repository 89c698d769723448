//! Formats counts for prose.

/// Formats an integer with thousands separators: `4,112`.
pub fn grouped(number: impl ToString) -> String {
    let digits = number.to_string();
    let first_digit = usize::from(digits.starts_with('-'));
    let mut text = String::new();
    for (index, c) in digits.char_indices() {
        if index > first_digit && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(c);
    }
    text
}

/// Formats a count with its noun: `1 digit`, `3 digits`.
pub fn counted(count: impl ToString, noun: &str) -> String {
    let count = grouped(count);
    let plural = if count == "1" { "" } else { "s" };
    format!("{count} {noun}{plural}")
}
