//! Reads a file of bare terms, such as `3 7 15 1`, as the prefix `[3; 7, 15, 1, ...]`.

use super::arrangement::{Arrangement, is_surely_indexed};
use super::field::{term, why_not_a_term};
use super::rows::Table;
use super::separators;
use super::value::{ContentError, FileValue, Source, refuse_row};
use crate::notation::input::plain::{has_shape, is_sign};

/// Refuses `3 -1/5`, which could be a sum or two terms. A column is ambiguous only if it has a `+`.
fn check_not_sum(table: Table) -> Result<(), ContentError> {
    let later = || table.fields().map(|(_, field)| field).skip(1);
    let is_marked = table.has_margin() || table.is_array;
    if is_marked || !later().all(|field| field.starts_with(is_sign)) || table.has_comma() {
        return Ok(());
    }
    let is_one_line = table.rows().nth(1).is_none();
    let could_be_sum = is_one_line || later().any(|field| field.starts_with('+'));
    refuse_row(
        table.rows().next().filter(|_| could_be_sum),
        "this could be a sum or a list: put commas between terms, or a space after each sign",
    )
}

/// Returns the first line with several terms, if the file has only integers and no commas.
fn spaced_line(table: Table) -> Option<usize> {
    if table.has_comma() {
        return None;
    }
    let row = table.rows().find(|row| row.fields().nth(1).is_some())?;
    let is_digit = |field| term(field).is_some_and(|term| has_shape(&term, "n"));
    (table.fields().all(|(_, field)| is_digit(field))).then_some(row.line)
}

/// Refuses the first of the chosen fields that is not a term.
fn check_fields(table: Table, is_chosen: fn(&str) -> bool) -> Result<(), ContentError> {
    let mut chosen = table.fields().filter(|(_, field)| is_chosen(field));
    match chosen.find(|(_, field)| term(field).is_none()) {
        Some((line, field)) => Err(ContentError::at(line, why_not_a_term(field))),
        None => Ok(()),
    }
}

pub(super) fn prefix(table: Table) -> Result<FileValue, ContentError> {
    // Report words first: below a heading, the comma of `0,2` would look like a decimal comma.
    check_fields(table, |field| field.starts_with(char::is_alphabetic))?;
    if !is_surely_indexed(table) {
        separators::check(table)?;
    }
    check_fields(table, |_| true)?;
    let comma_gap = table.rows().find(|row| row.has_gap()).map(|row| row.line);
    if let Some(line) = comma_gap.or_else(|| table.line_with_tab_gap()) {
        return Err(ContentError::at(line, "a term is missing: a cell is empty"));
    }
    let arrangement = Arrangement::of(table)?;
    check_not_sum(table)?;
    let is_indexed = arrangement == Arrangement::Indexed;
    let mut value = FileValue::new(if is_indexed {
        Source::BFile
    } else {
        Source::Terms
    });
    if arrangement == Arrangement::Flowing {
        value.spaced_line = spaced_line(table);
    }
    value.text.push('[');
    for row in table.rows() {
        value.begin_line(row.line);
        for term in row.fields().skip(usize::from(is_indexed)).filter_map(term) {
            value.push_term(&term);
        }
    }
    value.text += "...]";
    Ok(value)
}
