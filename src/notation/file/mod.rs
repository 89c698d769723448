//! The text of a file as a value in the notation. What could mean two things is refused.

mod json;
mod rows;
mod spelt;
#[cfg(test)]
mod tests;

use super::token::is_blank;
use rows::rows;
pub use spelt::{Spelt, Unclear};

/// How many characters of a field a message quotes.
const LONGEST_QUOTE: usize = 40;

const OPERATORS: [char; 9] = ['+', '-', '−', '*', '·', '×', '/', '^', '$'];

/// Reads this program's JSON, bare terms, or the notation itself.
pub fn read_file_text(file: &str) -> Result<Spelt, Unclear> {
    if json::is_json(file) {
        return json::value(file);
    }
    if rows(file).next().is_none() {
        return Err(Unclear::all("there is no value and no term in it"));
    }
    match rows::first_stranger(file) {
        None if rows::is_list(file) => rows::prefix(file),
        Some((line, field)) if !is_one_value(file) => Err(not_a_term(line, field)),
        _ => Ok(joined(file)),
    }
}

fn not_a_term(line: usize, field: &str) -> Unclear {
    let quoted: String = field.chars().take(LONGEST_QUOTE).collect();
    let cause = format!(
        "`{quoted}` is not a term such as 7, -4/5 or 2+i, and the file is not one value: begin a \
         heading with #, and break a formula after an operator"
    );
    Unclear::at(line, cause)
}

/// Whether a line can only go on with the one before. `-3` could be a term, but `- 3` could not.
fn begins_with_operator(text: &str) -> bool {
    let after = text.strip_prefix(OPERATORS);
    after.is_some_and(|rest| rest.starts_with(is_blank) || text.starts_with(['*', '/', '^', '$']))
}

/// Whether every comma is in brackets, and every line break too unless it is beside an operator.
/// Otherwise `sqrt(2)` above `sqrt(3)` would be read as a product.
fn is_one_value(file: &str) -> bool {
    let mut depth = 0_usize;
    let mut may_go_on = true;
    for row in rows(file) {
        if !may_go_on && !begins_with_operator(row.text) {
            return false;
        }
        let mut previous = b' ';
        for byte in row.text.bytes() {
            match byte {
                b'(' | b'[' | b'{' => depth += 1,
                b')' | b']' | b'}' => depth = depth.saturating_sub(1),
                // LaTeX's `\,` is a space.
                b',' | b';' if depth == 0 && previous != b'\\' => return false,
                _ => {}
            }
            previous = byte;
        }
        let is_delimiter = row.text.chars().all(|c| c == '$');
        may_go_on =
            depth > 0 || is_delimiter || row.text.trim_end_matches('$').ends_with(OPERATORS);
    }
    true
}

fn joined(file: &str) -> Spelt {
    let mut spelt = Spelt::default();
    for row in rows(file) {
        if !spelt.text.is_empty() {
            spelt.text.push(' ');
        }
        spelt.begin_line(row.line);
        spelt.text += row.text;
    }
    spelt
}
