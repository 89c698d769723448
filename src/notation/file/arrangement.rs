//! Which fields of a file are its terms, and which are their indices.

use super::field::term;
use super::rows::{COMMAS, FileRow, Table};
use super::spelt::Unclear;

/// So many numbers that count up from 0 or 1 are taken for indices.
const TELLING_COUNT: usize = 3;

/// So many numbers that count up are taken for indices wherever they begin.
const SURE_COUNT: usize = 5;

/// How the terms of a file are arranged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Arrangement {
    /// One to a line.
    Column,
    /// One to a line, after its index, as in an OEIS b-file.
    Indexed,
    /// Any number to a line.
    Running,
}

fn index(field: Option<&str>) -> Option<i64> {
    term(field?)?.parse().ok()
}

fn first_index(row: FileRow) -> Option<i64> {
    index(row.fields().next())
}

/// Consecutive integers.
#[derive(Clone, Copy, Debug)]
struct Count {
    start: i64,
    length: usize,
}

impl Count {
    /// `None` unless all the numbers are consecutive integers.
    fn of(mut numbers: impl Iterator<Item = Option<i64>>) -> Option<Self> {
        let start = numbers.next()??;
        numbers.try_fold(Self { start, length: 1 }, |count, number| {
            let length = count.length + 1;
            (number? == count.next()?).then_some(Self { start, length })
        })
    }

    fn along(row: FileRow) -> Option<Self> {
        Self::of(row.fields().map(Some).map(index))
    }

    fn next(self) -> Option<i64> {
        self.start.checked_add(self.length as i64)
    }

    fn is_of_indices(self) -> bool {
        self.length >= SURE_COUNT || (self.length >= TELLING_COUNT && matches!(self.start, 0 | 1))
    }
}

/// Whether the file is a b-file with too many indices for that to be chance.
pub(super) fn is_surely_indexed(table: Table) -> bool {
    table.rows().nth(TELLING_COUNT - 1).is_some() && check_indices(table).is_ok()
}

impl Arrangement {
    /// Most of the lines decide, so that one damaged line does not change how all are read.
    pub(super) fn of(table: Table) -> Result<Self, Unclear> {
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
            check_no_index_column(table).map(|()| Self::Running)
        }
    }

    /// Two fields to a line are a b-file, unless a comma carries each line on to the next.
    fn of_pairs(table: Table) -> Result<Self, Unclear> {
        let is_carried_on = |row: FileRow| {
            let before = row.text.strip_suffix(COMMAS);
            before.is_some_and(|text| text.contains(COMMAS) && !text.ends_with(COMMAS))
        };
        let mut but_last = table.rows().zip(table.rows().skip(1));
        if !but_last.all(|(row, _)| is_carried_on(row)) {
            return check_indices(table).map(|()| Self::Indexed);
        }
        // `0,3,` on every line is also how a spreadsheet saves an empty third column.
        let could_be_sheet =
            (table.rows()).all(|row| is_carried_on(row) && !row.text.contains(' '));
        if could_be_sheet && is_surely_indexed(table) {
            return Ok(Self::Indexed);
        }
        let count = Count::of(table.rows().take(SURE_COUNT).map(first_index));
        match table.rows().next() {
            Some(row) if could_be_sheet || count.is_some_and(Count::is_of_indices) => {
                let cause = "these could be indices beside terms, or a list whose lines end in \
                    commas: keep only the terms, one to a line";
                Err(Unclear::at(row.line, cause))
            }
            _ => Ok(Self::Running),
        }
    }
}

fn check_column(table: Table) -> Result<(), Unclear> {
    match table.rows().find(|row| row.fields().nth(1).is_some()) {
        Some(row) => Err(Unclear::at(
            row.line,
            "most lines have one term, but this has more: write a number with no comma or space",
        )),
        None => Ok(()),
    }
}

fn check_indices(table: Table) -> Result<(), Unclear> {
    let starts_at_one = table.rows().next().and_then(first_index) == Some(1);
    for (index, row) in (i64::from(starts_at_one)..).zip(table.rows()) {
        if first_index(row) != Some(index) || row.fields().count() != 2 {
            let cause = format!(
                "expected the index {index} and one term: two columns are read as a b-file, whose \
                 indices count up from 0 or 1; if all are terms, put one on each line, with no \
                 thousands separator or decimal comma"
            );
            return Err(Unclear::at(row.line, cause));
        }
    }
    Ok(())
}

/// Refuses a row of indices above the terms, or below their one row.
fn check_no_index_row(table: Table) -> Result<(), Unclear> {
    let mut rows = table.rows();
    let (Some(first), Some(second)) = (rows.next(), rows.next()) else {
        return Ok(());
    };
    let third = rows.next();
    let is_index_row = |row: FileRow, terms: FileRow| {
        Count::along(row).is_some_and(|count| {
            let goes_on = |row| Count::along(row).map(|other| other.start) == count.next();
            // Three to a line often begin 1, 2, 3 by chance, but then more lines of terms follow.
            let is_alone = third.is_none_or(goes_on);
            let is_aligned = count.length == terms.fields().count();
            let is_telling = match count.length {
                SURE_COUNT.. => is_aligned || is_alone,
                length => is_aligned && (is_alone || length > TELLING_COUNT),
            };
            count.is_of_indices() && is_telling && !goes_on(terms)
        })
    };
    let is_wrapped = first.text.ends_with(COMMAS) && first.text.contains(", ");
    let is_continued =
        |count: Count| Count::along(first).and_then(Count::next) == Some(count.start);
    let row = if is_wrapped {
        return Ok(());
    } else if is_index_row(first, second) {
        first
    } else if third.is_none()
        && is_index_row(second, first)
        && second.fields().count() == first.fields().count()
        && !Count::along(second).is_some_and(is_continued)
    {
        second
    } else {
        return Ok(());
    };
    let cause = "this looks like a row of indices: put # before it, or, if these are terms, put \
        all the terms on one line";
    Err(Unclear::at(row.line, cause))
}

/// Refuses lines that are numbered, on the left or on the right.
fn check_no_index_column(table: Table) -> Result<(), Unclear> {
    let top = |count| table.rows().take(count);
    let last_index = |row: FileRow| index(row.fields().last());
    let is_sure = |count: Count| count.length >= SURE_COUNT;
    let is_numbered = Count::of(top(TELLING_COUNT).map(first_index))
        .is_some_and(Count::is_of_indices)
        || Count::of(table.rows().map(first_index)).is_some_and(is_sure)
        || Count::of(table.rows().map(last_index)).is_some_and(is_sure)
        || begins_lines_with_offsets(table);
    match table.rows().next() {
        Some(row) if is_numbered => Err(Unclear::at(
            row.line,
            "this looks like a table with numbered lines: keep only the column of terms",
        )),
        _ => Ok(()),
    }
}

/// Whether each line begins with the index of its first term: 0, 10, 20 for ten terms to a line.
fn begins_lines_with_offsets(table: Table) -> bool {
    let Some(start @ 0..=1) = table.rows().next().and_then(first_index) else {
        return false;
    };
    let after_row = |offset, row: FileRow| {
        (first_index(row) == Some(offset)).then(|| offset + row.fields().count() as i64 - 1)
    };
    table.rows().nth(TELLING_COUNT - 1).is_some()
        && table.rows().try_fold(start, after_row).is_some()
}
