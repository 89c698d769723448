//! Turns the contents of a value file (`@terms.txt`) into the notation, and refuses ambiguous ones.
//!
//! Begin at [`read_file_text`], which returns a [`FileValue`]. A file holds this program's `json`,
//! one value in the notation, or `bare` terms. For bare terms, `rows` splits lines and fields,
//! `separators` and `field` validate them, and `arrangement` tells terms from indices.

mod arrangement;
mod bare;
mod field;
mod json;
mod printed;
mod rows;
mod separators;
#[cfg(test)]
mod tests;
mod value;

use super::input::plain::is_sign;
use super::lexer::token::{is_blank, is_minus};
use rows::{QUOTES, Table, numbered_rows, rows};
use separators::GroupMark;
pub(super) use separators::grouping_in_list;
pub use value::{ContentError, FileValue};
use value::{Source, refuse_row};

const OPERATORS: [char; 9] = ['+', '-', '−', '*', '·', '×', '/', '^', '$'];

/// Reads this program's JSON, bare terms, or the notation itself.
pub fn read_file_text(file: &str) -> Result<FileValue, ContentError> {
    printed::check_not_other_output(file)?;
    if json::is_json(file) {
        return json::read(file);
    }
    let table = Table::of(file);
    if table.rows().next().is_none() {
        return Err(ContentError::whole("there is no value and no term in it"));
    }
    check_no_signs_as_bullets(file)?;
    if is_meant_as_terms(table) || !is_one_value(file) {
        return bare::prefix(table)
            .map_err(|error| printed::detect_text_output(file).unwrap_or(error));
    }
    let value = joined_lines(file);
    match grouping_in_list(&value.text) {
        Some(cause) => Err(ContentError::whole(cause)),
        None => Ok(value),
    }
}

/// Returns whether a file is meant as bare terms, valid or not, even if it could parse as one
/// value.
fn is_meant_as_terms(table: Table) -> bool {
    let fields = || table.fields().map(|(_, field)| field);
    let is_grouped_by = |mark: GroupMark| fields().any(|field| mark.groups(field));
    if table.is_array || table.has_margin() {
        return true;
    }
    if fields().nth(1).is_none() {
        return is_grouped_by(GroupMark::Apostrophe) || is_grouped_by(GroupMark::Underscore);
    }
    // A word of digits has spaces and at most one radix point, as in `4 5.6`.
    let could_be_word = || {
        let points = fields().map(|field| field.matches('.').count());
        points.sum::<usize>() == 1
            && !table.rows().any(|row| row.text.contains('\t'))
            && !(is_grouped_by(GroupMark::Point) && fields().nth(2).is_some())
    };
    let is_grouped = |field| GroupMark::ALL.iter().any(|mark| mark.groups(field));
    let is_signless = || fields().skip(1).any(|field| !field.starts_with(is_sign));
    fields().all(|field| field::term(field).is_some() && !field.contains('.'))
        || (fields().all(|field| field::is_number(field) || is_grouped(field))
            && is_signless()
            && !could_be_word())
}

/// Refuses `- 2` above `- 9`, which is a list with bullets, two negative terms, or their sum.
fn check_no_signs_as_bullets(file: &str) -> Result<(), ContentError> {
    let is_in_terms = |c: char| {
        c.is_ascii_digit()
            || is_sign(c)
            || is_blank(c)
            || QUOTES.contains(&c)
            || "/^:i.,;…".contains(c)
    };
    let all_begin_with = |is_mark: fn(char) -> bool| {
        rows(file).all(|row| {
            let item = row.strip_prefix(is_mark);
            item.is_some_and(|item| item.starts_with(is_blank) && item.chars().all(is_in_terms))
        })
    };
    let has_bullets =
        rows(file).nth(1).is_some() && (all_begin_with(is_minus) || all_begin_with(|c| c == '+'));
    refuse_row(
        numbered_rows(file).next().filter(|_| has_bullets),
        "every line begins with what could be a bullet or a sign: leave out bullets, write a \
         negative term with no space, as in -2, and put a sum on one line",
    )
}

/// Returns whether a line must continue the previous one. `-3` could be a term, but `- 3` could
/// not.
fn begins_with_operator(text: &str) -> bool {
    let after = text.strip_prefix(OPERATORS);
    after.is_some_and(|rest| rest.starts_with(is_blank) || text.starts_with(['*', '/', '^', '$']))
}

/// Returns whether every comma is inside brackets, and every line break is too or is next to an
/// operator. Without this check, `sqrt(2)` above `sqrt(3)` would be read as a product.
fn is_one_value(file: &str) -> bool {
    let mut depth = 0_usize;
    let mut may_continue = true;
    for row in numbered_rows(file) {
        if !may_continue && !begins_with_operator(row.text) {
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
        may_continue =
            depth > 0 || is_delimiter || row.text.trim_end_matches('$').ends_with(OPERATORS);
    }
    true
}

fn joined_lines(file: &str) -> FileValue {
    let mut value = FileValue::new(Source::Notation);
    for row in numbered_rows(file) {
        if !value.text.is_empty() {
            value.text.push(' ');
        }
        value.begin_line(row.line);
        value.text += row.text;
    }
    value
}
