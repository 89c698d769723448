//! Decides which fields of a file are terms, and which are their indices.

use super::field::term;
use super::rows::{COMMAS, Row, Table};
use super::value::{ContentError, refuse_row};

/// This many consecutive integers from 0 or 1 are taken for indices.
const LIKELY_INDICES: usize = 3;

/// This many consecutive integers are taken for indices wherever they begin.
const CERTAIN_INDICES: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Arrangement {
    /// One term per line.
    Column,
    /// One term per line, after its index, as in an OEIS b-file.
    Indexed,
    /// Any number of terms per line.
    Flowing,
}

fn index(field: Option<&str>) -> Option<i64> {
    term(field?)?.parse().ok()
}

fn first_index(row: Row) -> Option<i64> {
    index(row.fields().next())
}

/// A run of consecutive integers.
#[derive(Clone, Copy, Debug)]
struct Run {
    start: i64,
    length: usize,
}

impl Run {
    /// Returns `None` unless the numbers are all present and consecutive.
    fn of(mut numbers: impl Iterator<Item = Option<i64>>) -> Option<Self> {
        let start = numbers.next()??;
        numbers.try_fold(Self { start, length: 1 }, |run, number| {
            let length = run.length + 1;
            (number? == run.next()?).then_some(Self { start, length })
        })
    }

    fn along(row: Row) -> Option<Self> {
        Self::of(row.fields().map(Some).map(index))
    }

    fn next(self) -> Option<i64> {
        self.start.checked_add(self.length as i64)
    }

    fn is_of_indices(self) -> bool {
        self.length >= CERTAIN_INDICES
            || (self.length >= LIKELY_INDICES && matches!(self.start, 0 | 1))
    }
}

/// Returns whether the file is a b-file with too many indices for that to be chance.
pub(super) fn is_surely_indexed(table: Table) -> bool {
    table.rows().nth(LIKELY_INDICES - 1).is_some() && check_indices(table).is_ok()
}

impl Arrangement {
    /// Goes by the majority of lines, so that one damaged line does not change how all are read.
    pub(super) fn of(table: Table) -> Result<Self, ContentError> {
        let mut with_one = 0;
        let mut with_two = 0;
        let mut all = 0;
        for row in table.rows() {
            all += 1;
            match row.fields().take(3).count() {
                1 => with_one += 1,
                2 => with_two += 1,
                _ => {}
            }
        }
        if all > 1 && 2 * with_two > all {
            Self::of_pairs(table)
        } else if 2 * with_one > all {
            check_column(table).map(|()| Self::Column)
        } else {
            check_no_index_row(table)?;
            check_no_index_column(table).map(|()| Self::Flowing)
        }
    }

    /// Treats two fields per line as a b-file, unless each line but the last ends in a comma.
    fn of_pairs(table: Table) -> Result<Self, ContentError> {
        let ends_in_comma = |row: Row| {
            let before = row.text.strip_suffix(COMMAS);
            before.is_some_and(|text| text.contains(COMMAS) && !text.ends_with(COMMAS))
        };
        let mut but_last = table.rows().zip(table.rows().skip(1));
        if !but_last.all(|(row, _)| ends_in_comma(row)) {
            return check_indices(table).map(|()| Self::Indexed);
        }
        // `0,3,` on every line is also how a spreadsheet saves an empty third column.
        let could_be_sheet =
            (table.rows()).all(|row| ends_in_comma(row) && !row.text.contains(' '));
        if could_be_sheet && is_surely_indexed(table) {
            return Ok(Self::Indexed);
        }
        let run = Run::of(table.rows().take(CERTAIN_INDICES).map(first_index));
        let is_ambiguous = could_be_sheet || run.is_some_and(Run::is_of_indices);
        let cause = "these could be indices beside terms, or a list whose lines end in commas: \
            keep only the terms, one to a line";
        refuse_row(table.rows().next().filter(|_| is_ambiguous), cause).map(|()| Self::Flowing)
    }
}

fn check_column(table: Table) -> Result<(), ContentError> {
    refuse_row(
        table.rows().find(|row| row.fields().nth(1).is_some()),
        "most lines have one term, but this has more: write a number with no comma or space",
    )
}

fn check_indices(table: Table) -> Result<(), ContentError> {
    let starts_at_one = table.rows().next().and_then(first_index) == Some(1);
    for (index, row) in (i64::from(starts_at_one)..).zip(table.rows()) {
        if first_index(row) != Some(index) || row.fields().count() != 2 {
            let cause = format!(
                "expected the index {index} and one term: two columns are read as a b-file, whose \
                 indices count up from 0 or 1; if all are terms, put one on each line, with no \
                 thousands separator or decimal comma"
            );
            return Err(ContentError::at(row.line, cause));
        }
    }
    Ok(())
}

/// Refuses a row of indices above the terms, or below their one row.
fn check_no_index_row(table: Table) -> Result<(), ContentError> {
    let mut rows = table.rows();
    let (Some(first), Some(second)) = (rows.next(), rows.next()) else {
        return Ok(());
    };
    let third = rows.next();
    let is_index_row = |row: Row, terms: Row| {
        Run::along(row).is_some_and(|run| {
            let continues = |row| Run::along(row).map(|other| other.start) == run.next();
            // Rows of three terms may begin 1, 2, 3 by chance, but then more rows of terms follow.
            let is_alone = third.is_none_or(continues);
            let is_aligned = run.length == terms.fields().count();
            let is_likely = match run.length {
                CERTAIN_INDICES.. => is_aligned || is_alone,
                length => is_aligned && (is_alone || length > LIKELY_INDICES),
            };
            run.is_of_indices() && is_likely && !continues(terms)
        })
    };
    let is_wrapped = first.text.ends_with(COMMAS) && first.text.contains(", ");
    let is_continued = |run: Run| Run::along(first).and_then(Run::next) == Some(run.start);
    let row = if is_wrapped {
        return Ok(());
    } else if is_index_row(first, second) {
        first
    } else if third.is_none()
        && is_index_row(second, first)
        && second.fields().count() == first.fields().count()
        && !Run::along(second).is_some_and(is_continued)
    {
        second
    } else {
        return Ok(());
    };
    let cause = "this looks like a row of indices: put # before it, or, if these are terms, put \
        all the terms on one line";
    Err(ContentError::at(row.line, cause))
}

/// Refuses lines that are numbered, on the left or on the right.
fn check_no_index_column(table: Table) -> Result<(), ContentError> {
    let top = |count| table.rows().take(count);
    let last_index = |row: Row| index(row.fields().last());
    let is_sure = |run: Run| run.length >= CERTAIN_INDICES;
    let is_numbered = Run::of(top(LIKELY_INDICES).map(first_index)).is_some_and(Run::is_of_indices)
        || Run::of(table.rows().map(first_index)).is_some_and(is_sure)
        || Run::of(table.rows().map(last_index)).is_some_and(is_sure)
        || begins_lines_with_offsets(table);
    refuse_row(
        table.rows().next().filter(|_| is_numbered),
        "this looks like a table with numbered lines: keep only the column of terms",
    )
}

/// Detects lines that begin with the index of their first term: 0, 10, 20 for ten terms per line.
fn begins_lines_with_offsets(table: Table) -> bool {
    let Some(start @ 0..=1) = table.rows().next().and_then(first_index) else {
        return false;
    };
    let after_row = |offset, row: Row| {
        (first_index(row) == Some(offset)).then(|| offset + row.fields().count() as i64 - 1)
    };
    table.rows().nth(LIKELY_INDICES - 1).is_some()
        && table.rows().try_fold(start, after_row).is_some()
}
