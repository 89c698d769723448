//! A file of bare terms as the prefix that they make.

use super::arrangement::{Arrangement, is_surely_indexed};
use super::field::{term, why_not_a_term};
use super::rows::Table;
use super::separators;
use super::spelt::{Source, Spelt, Unclear};
use crate::notation::input::plain::{has_shape, is_sign};

/// `3 -1/5` is a sum as well as two terms. A column is a sum only if it has a plus sign.
fn check_not_sum(table: Table) -> Result<(), Unclear> {
    let later = || table.fields().map(|(_, field)| field).skip(1);
    let is_marked = table.has_margin() || table.is_array;
    if is_marked || !later().all(|field| field.starts_with(is_sign)) || table.has_comma() {
        return Ok(());
    }
    let is_one_line = table.rows().nth(1).is_none();
    match table.rows().next() {
        Some(row) if is_one_line || later().any(|field| field.starts_with('+')) => {
            Err(Unclear::at(
                row.line,
                "this could be a sum or a list: put commas between terms, or a space after each sign",
            ))
        }
        _ => Ok(()),
    }
}

/// The first line that has several terms, if the file has only digits and spaces.
fn spaced_line(table: Table) -> Option<usize> {
    if table.has_comma() {
        return None;
    }
    let row = table.rows().find(|row| row.fields().nth(1).is_some())?;
    let is_digit = |field| term(field).is_some_and(|term| has_shape(&term, "n"));
    (table.fields().all(|(_, field)| is_digit(field))).then_some(row.line)
}

/// Refuses the first of the chosen fields that is not a term.
fn check_fields(table: Table, is_chosen: fn(&str) -> bool) -> Result<(), Unclear> {
    let mut chosen = table.fields().filter(|(_, field)| is_chosen(field));
    match chosen.find(|(_, field)| term(field).is_none()) {
        Some((line, field)) => Err(Unclear::at(line, why_not_a_term(field))),
        None => Ok(()),
    }
}

/// The prefix that a file of bare terms gives.
pub(super) fn prefix(table: Table) -> Result<Spelt, Unclear> {
    // Words come first: below a title, the comma of `0,2` would look like a decimal comma.
    check_fields(table, |field| field.starts_with(char::is_alphabetic))?;
    if !is_surely_indexed(table) {
        separators::check(table)?;
    }
    check_fields(table, |_| true)?;
    let comma_gap = table.rows().find(|row| row.has_gap()).map(|row| row.line);
    if let Some(line) = comma_gap.or_else(|| table.line_with_tab_gap()) {
        return Err(Unclear::at(line, "a term is missing: a cell is empty"));
    }
    let arrangement = Arrangement::of(table)?;
    check_not_sum(table)?;
    let is_indexed = arrangement == Arrangement::Indexed;
    let mut spelt = Spelt::new(if is_indexed {
        Source::BFile
    } else {
        Source::Terms
    });
    if arrangement == Arrangement::Running {
        spelt.spaced_line = spaced_line(table);
    }
    spelt.text.push('[');
    for row in table.rows() {
        spelt.begin_line(row.line);
        for term in row.fields().skip(usize::from(is_indexed)).filter_map(term) {
            spelt.push_term(&term);
        }
    }
    spelt.text += "...]";
    Ok(spelt)
}
