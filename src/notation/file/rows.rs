//! Files of bare terms, in rows or beside their indices.

use super::spelt::{Spelt, Unclear};
use crate::notation::plain::{has_shape, is_plain, is_sign};
use crate::notation::token::is_blank;

const COMMAS: [char; 2] = [',', ';'];

/// A line that has more than a comment.
#[derive(Clone, Copy, Debug)]
pub(super) struct FileRow<'a> {
    pub line: usize,
    pub text: &'a str,
}

/// A spreadsheet's `#N/A` stands where a term should be, and so is no comment.
fn without_comment(line: &str) -> &str {
    const FAILED_CELLS: [&str; 6] = ["N/A", "VALUE!", "DIV/0!", "NUM!", "REF!", "NAME?"];
    match line.split_once('#') {
        Some((before, after)) if !FAILED_CELLS.iter().any(|cell| after.starts_with(cell)) => before,
        _ => line,
    }
}

pub(super) fn rows(file: &str) -> impl Iterator<Item = FileRow<'_>> + Clone {
    let all = (1..).zip(file.lines()).map(|(line, whole)| {
        let text = without_comment(whole);
        FileRow {
            line,
            text: text.trim_matches(is_blank),
        }
    });
    all.filter(|row| !row.text.is_empty())
}

fn is_separator(c: char) -> bool {
    COMMAS.contains(&c) || is_blank(c)
}

fn is_dots(field: &str) -> bool {
    matches!(field, "..." | "…")
}

fn is_term(field: &str) -> bool {
    is_plain(field) || has_shape(field, "n/n^n")
}

fn unquoted(field: &str) -> &str {
    let inside = field
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    inside.unwrap_or(field)
}

impl<'a> FileRow<'a> {
    /// What stands between the separators, without a spreadsheet's quotes.
    fn fields(self) -> impl Iterator<Item = &'a str> {
        let pieces = self.text.split(is_separator);
        pieces.filter(|piece| !piece.is_empty()).map(unquoted)
    }

    fn terms(self) -> impl Iterator<Item = &'a str> {
        self.fields().filter(|field| !is_dots(field))
    }

    /// The first field as an index.
    fn index(self) -> Option<i64> {
        self.fields().next()?.parse().ok()
    }

    /// Whether a cell before the last term is empty.
    fn has_gap(self) -> bool {
        let mut cells = self.text.trim_end_matches(is_separator).split(COMMAS);
        cells.any(|cell| cell.chars().all(is_blank))
    }
}

/// The rows that have a term.
fn filled(file: &str) -> impl Iterator<Item = FileRow<'_>> + Clone {
    rows(file).filter(|row| row.terms().next().is_some())
}

/// The first field that is not a term, and its line. Dots may be the last field of all.
pub(super) fn first_stranger(file: &str) -> Option<(usize, &str)> {
    let with_lines = |row: FileRow<'_>| std::iter::repeat(row.line);
    let mut fields = rows(file).flat_map(|row| with_lines(row).zip(row.fields()));
    let (line, field) = fields.find(|(_, field)| !is_term(field))?;
    let is_the_end = is_dots(field) && fields.next().is_none();
    (!is_the_end).then_some((line, field))
}

/// Whether a file that has only terms has several, or a comma after its one.
pub(super) fn is_list(file: &str) -> bool {
    match filled(file).flat_map(FileRow::terms).take(2).count() {
        0 => false,
        1 => file_has_comma(file),
        _ => true,
    }
}

fn file_has_comma(file: &str) -> bool {
    rows(file).any(|row| row.text.contains(COMMAS))
}

/// How the terms of a file are arranged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Arrangement {
    /// One to a line.
    Column,
    /// One to a line, after its index.
    Indexed,
    /// Any number to a line.
    Running,
}

impl Arrangement {
    /// Most of the lines decide, so that one damaged line does not change how all are read.
    fn of(file: &str) -> Self {
        let mut with_one = 0;
        let mut with_two = 0;
        let mut all = 0;
        for row in filled(file) {
            all += 1;
            match row.terms().take(3).count() {
                1 => with_one += 1,
                2 => with_two += 1,
                _ => {}
            }
        }
        if all > 1 && 2 * with_two > all {
            Self::Indexed
        } else if 2 * with_one > all {
            Self::Column
        } else {
            Self::Running
        }
    }

    fn check(self, file: &str) -> Result<(), Unclear> {
        match self {
            Self::Column => check_column(file),
            Self::Indexed => check_indices(file),
            Self::Running => check_not_table(file),
        }
    }
}

/// `20,776` in a column is not two terms.
fn check_column(file: &str) -> Result<(), Unclear> {
    match filled(file).find(|row| row.terms().nth(1).is_some()) {
        Some(row) => Err(Unclear::at(
            row.line,
            "most lines have one term, but this has more: write a number with no comma or space",
        )),
        None => Ok(()),
    }
}

fn check_indices(file: &str) -> Result<(), Unclear> {
    let starts_at_one = filled(file).next().and_then(FileRow::index) == Some(1);
    for (index, row) in (i64::from(starts_at_one)..).zip(filled(file)) {
        if row.index() != Some(index) || row.terms().count() != 2 {
            let cause = format!(
                "expected the index {index} and one term: two columns are read as a b-file, whose \
                 indices count up from 0 or 1; if all are terms, put one on each line"
            );
            return Err(Unclear::at(row.line, cause));
        }
    }
    Ok(())
}

/// Lines that are numbered are not a run of terms.
fn check_not_table(file: &str) -> Result<(), Unclear> {
    const TELLING_LINES: usize = 3;
    let top: Vec<FileRow> = filled(file).take(TELLING_LINES).collect();
    let is_numbered_from = |first: i64| {
        let mut numbered = (first..).zip(&top);
        numbered.all(|(index, row)| row.index() == Some(index))
    };
    if top.len() == TELLING_LINES && (is_numbered_from(0) || is_numbered_from(1)) {
        let cause = "this looks like a table with numbered lines: keep only the column of terms";
        return Err(Unclear::at(top[0].line, cause));
    }
    Ok(())
}

/// `3 -1/5` is a sum as well as two terms. A column is a sum only if it has a plus sign.
fn check_not_sum(file: &str) -> Result<(), Unclear> {
    let later = || filled(file).flat_map(FileRow::terms).skip(1);
    if !later().all(|term| term.starts_with(is_sign)) || file_has_comma(file) {
        return Ok(());
    }
    let is_one_line = filled(file).nth(1).is_none();
    match filled(file).next() {
        Some(row) if is_one_line || later().any(|term| term.starts_with('+')) => Err(Unclear::at(
            row.line,
            "this could be a sum or a list: put commas between terms, or a space after each sign",
        )),
        _ => Ok(()),
    }
}

/// The first line that has several terms, if the file has only digits and spaces.
fn spaced_line(file: &str) -> Option<usize> {
    if file_has_comma(file) {
        return None;
    }
    let row = filled(file).find(|row| row.terms().nth(1).is_some())?;
    let mut terms = filled(file).flat_map(FileRow::terms);
    terms.all(|term| has_shape(term, "n")).then_some(row.line)
}

/// The prefix that a file of bare terms gives.
pub(super) fn prefix(file: &str) -> Result<Spelt, Unclear> {
    let arrangement = Arrangement::of(file);
    arrangement.check(file)?;
    check_not_sum(file)?;
    let mut spelt = Spelt::default();
    if arrangement == Arrangement::Running {
        spelt.spaced_line = spaced_line(file);
    }
    spelt.text.push('[');
    for row in filled(file) {
        if row.has_gap() {
            let cause = "a term is missing before a comma";
            return Err(Unclear::at(row.line, cause));
        }
        spelt.begin_line(row.line);
        for term in row
            .terms()
            .skip(usize::from(arrangement == Arrangement::Indexed))
        {
            spelt.push_term(term);
        }
    }
    spelt.text += "...]";
    Ok(spelt)
}
