//! The text of a file as a value in the notation. What could mean two things is refused.

mod arrangement;
mod bare;
mod field;
mod json;
mod printed;
mod rows;
mod separators;
mod spelt;
#[cfg(test)]
mod tests;

use super::input::plain::is_sign;
use super::lexer::token::{is_blank, is_minus};
use rows::{QUOTES, Table, numbered_rows, rows};
use separators::Mark;
pub(super) use separators::grouping_in_list;
use spelt::Source;
pub use spelt::{Spelt, Unclear};

const OPERATORS: [char; 9] = ['+', '-', '−', '*', '·', '×', '/', '^', '$'];

/// Reads this program's JSON, bare terms, or the notation itself.
pub fn read_file_text(file: &str) -> Result<Spelt, Unclear> {
    printed::check_not_data(file)?;
    if json::is_json(file) {
        return json::value(file);
    }
    let table = Table::of(file);
    if table.rows().next().is_none() {
        return Err(Unclear::all("there is no value and no term in it"));
    }
    check_no_signs_as_bullets(file)?;
    if is_meant_as_terms(table) || !is_one_value(file) {
        return bare::prefix(table)
            .map_err(|unclear| printed::refusal_of_page(file).unwrap_or(unclear));
    }
    let spelt = joined(file);
    match grouping_in_list(&spelt.text) {
        Some(cause) => Err(Unclear::all(cause)),
        None => Ok(spelt),
    }
}

/// Whether a file is a list of terms, good or bad, even if it could pass for one value.
fn is_meant_as_terms(table: Table) -> bool {
    let fields = || table.fields().map(|(_, field)| field);
    let is_grouped_by = |mark: Mark| fields().any(|field| mark.groups(field));
    if table.is_array || table.has_margin() {
        return true;
    }
    if fields().nth(1).is_none() {
        return is_grouped_by(Mark::Apostrophe) || is_grouped_by(Mark::Underscore);
    }
    // A word of digits has spaces and at most one radix point, as in `4 5.6`.
    let could_be_word = || {
        let points = fields().map(|field| field.matches('.').count());
        points.sum::<usize>() == 1
            && !table.rows().any(|row| row.text.contains('\t'))
            && !(is_grouped_by(Mark::Point) && fields().nth(2).is_some())
    };
    let is_grouped = |field| Mark::ALL.iter().any(|mark| mark.groups(field));
    let is_signless = || fields().skip(1).any(|field| !field.starts_with(is_sign));
    fields().all(|field| field::term(field).is_some() && !field.contains('.'))
        || (fields().all(|field| field::is_number(field) || is_grouped(field))
            && is_signless()
            && !could_be_word())
}

/// Refuses `- 2` above `- 9`, which is a list with bullets, two negative terms, or their sum.
fn check_no_signs_as_bullets(file: &str) -> Result<(), Unclear> {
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
    match numbered_rows(file).next() {
        Some(row) if has_bullets => Err(Unclear::at(
            row.line,
            "every line begins with what could be a bullet or a sign: leave out bullets, write a \
             negative term with no space, as in -2, and put a sum on one line",
        )),
        _ => Ok(()),
    }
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
    for row in numbered_rows(file) {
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
    let mut spelt = Spelt::new(Source::Notation);
    for row in numbered_rows(file) {
        if !spelt.text.is_empty() {
            spelt.text.push(' ');
        }
        spelt.begin_line(row.line);
        spelt.text += row.text;
    }
    spelt
}
