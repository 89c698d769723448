//! Distinguishes a comma or a space between two terms from one inside a number, as in `41,516`.
//!
//! A mark separates terms if somewhere in the file it cannot be inside a number, as in `3,7`.
//! If it could be inside a number wherever it is used, the file is ambiguous and is refused.

use super::field::{DECIMAL_COMMA, has_decimal_comma, is_number};
use super::rows::{COMMAS, QUOTES, Row, Table, is_separator};
use super::value::{ContentError, quoted};
use crate::notation::lexer::token::{is_blank, leading};

/// A thousands separator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum GroupMark {
    Comma,
    Space,
    /// A no-break, thin or other typographic space.
    FixedSpace,
    Point,
    Apostrophe,
    Underscore,
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

impl GroupMark {
    pub(super) const ALL: [Self; 6] = [
        Self::Comma,
        Self::Space,
        Self::FixedSpace,
        Self::Point,
        Self::Apostrophe,
        Self::Underscore,
    ];

    fn is(self, c: char) -> bool {
        match self {
            Self::Comma => c == ',',
            Self::Space => c == ' ',
            Self::FixedSpace => is_blank(c) && !c.is_ascii(),
            Self::Point => c == '.',
            Self::Apostrophe => matches!(c, '\'' | '’' | 'ʼ'),
            Self::Underscore => c == '_',
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Comma => "comma",
            Self::Space => "space",
            Self::FixedSpace => "no-break or thin space",
            Self::Point => "point",
            Self::Apostrophe => "apostrophe",
            Self::Underscore => "underscore",
        }
    }

    /// Returns whether `text` is one number with this separator in it: `41,516`, `1/15,625`.
    pub(super) fn groups(self, text: &str) -> bool {
        let parts = text.split(|c| self.is(c));
        let fits = |(before, after): (&str, &str)| {
            let group = &before[before.trim_end_matches(is_digit).len()..];
            (1..=3).contains(&group.len()) && leading(after, is_digit).len() == 3
        };
        let mut joints = parts.clone().zip(parts.clone().skip(1)).peekable();
        // The point of `1.804E+03` is a decimal point.
        let has_exponent = text.contains(['e', 'E']);
        !has_exponent
            && joints.peek().is_some()
            && joints.all(fits)
            && is_number(&parts.collect::<String>())
    }

    /// Returns the runs of `text` that contain this mark and no other field separator.
    fn runs(self, text: &str) -> impl Iterator<Item = &str> + Clone {
        let is_mark = move |c| self.is(c);
        let is_edge = move |c| (is_separator(c) || QUOTES.contains(&c)) && !is_mark(c);
        let runs = text
            .split(is_edge)
            .map(move |run| run.trim_matches(is_mark));
        runs.filter(move |run| run.contains(is_mark))
    }
}

/// Returns the message for a number for which [`GroupMark::groups`] holds.
pub(super) fn grouping_message(number: &str, mark: GroupMark) -> String {
    let joined = quoted(&number.replace(|c| mark.is(c), ""));
    let otherwise = match mark {
        GroupMark::Apostrophe | GroupMark::Underscore => "",
        GroupMark::Point => ", or, if it is a decimal point, an integer or a fraction",
        GroupMark::Comma | GroupMark::Space | GroupMark::FixedSpace => {
            ", or, if it separates terms, a comma and a space"
        }
    };
    let (name, number) = (mark.name(), quoted(number));
    format!("the {name} in {number} looks like a thousands separator: write {joined}{otherwise}")
}

/// Matches Indian digit grouping, as in `12,34,567`.
fn has_indian_groups(text: &str) -> bool {
    let lengths: Vec<usize> = text.split(',').map(str::len).collect();
    matches!(&lengths[..], [1 | 2, middle @ .., 3] if middle.iter().all(|&length| length == 2))
        && is_number(&text.replace(',', ""))
}

/// Matches terms that are padded to a width of three, as in `  3,  7,  1,292`.
fn is_padded(text: &str) -> bool {
    let mut cells = text.split_terminator(',').skip(1);
    text.contains(",  ") && cells.all(|cell| cell.len() == 3)
}

/// Returns whether something other than a comma separates terms, so that a comma could be a decimal
/// comma. The one semicolon of `3;7,15` does not count.
fn has_other_separator(table: Table) -> bool {
    let is_divided = |(index, row): (usize, Row)| {
        let text = match row.text.split_once(';') {
            Some((first, rest)) if index == 0 && !first.contains(',') => rest.trim_start(),
            _ => row.text,
        };
        let mut words = text.split(is_blank).filter(|word| !word.is_empty());
        words.next_back();
        text.trim_end_matches(';').contains(';') || words.any(|word| !word.ends_with(','))
    };
    let mut but_last = table.rows().zip(table.rows().skip(1));
    table.rows().enumerate().any(is_divided) || but_last.any(|(row, _)| !row.text.contains(COMMAS))
}

/// Refuses a file in which every use of a mark could be inside a number.
fn check_mark(table: Table, mark: GroupMark) -> Result<(), ContentError> {
    let mut runs = (table.rows()).flat_map(|row| mark.runs(row.text).map(move |run| (row, run)));
    let Some((row, first)) = runs.clone().next() else {
        return Ok(());
    };
    let is_comma = mark == GroupMark::Comma;
    let is_comma_free = is_comma && has_other_separator(table);
    let is_grouped = |run| mark.groups(run) || (is_comma_free && has_indian_groups(run));
    // No term but 0 begins with 0, so `3,00` is not two terms.
    let is_decimal =
        |run: &str| is_comma && has_decimal_comma(run) && (is_comma_free || run.contains(",00"));
    if !runs.all(|(_, run)| is_grouped(run) || is_decimal(run))
        || (is_comma && table.rows().any(|row| is_padded(row.text)))
    {
        return Ok(());
    }
    let cause = if is_grouped(first) {
        grouping_message(first, mark)
    } else {
        format!("{} {DECIMAL_COMMA}", quoted(first))
    };
    Err(ContentError::at(row.line, cause))
}

/// Refuses a zero-width character between two digits, where a reader sees one number.
fn check_invisible(row: Row) -> Result<(), ContentError> {
    let pieces = row.text.split(|c| is_blank(c) && !c.is_whitespace());
    let pieces = pieces.filter(|piece| !piece.is_empty());
    let mut joints = pieces.clone().zip(pieces.skip(1));
    if joints.any(|(before, after)| before.ends_with(is_digit) && after.starts_with(is_digit)) {
        let cause = "a space of no width stands between two digits: type the number again";
        return Err(ContentError::at(row.line, cause));
    }
    Ok(())
}

/// Refuses a file of bare terms in which a separator could be a part of a number.
pub(super) fn check(table: Table) -> Result<(), ContentError> {
    table.rows().try_for_each(check_invisible)?;
    let mut marks = [GroupMark::FixedSpace, GroupMark::Space, GroupMark::Comma].into_iter();
    marks.try_for_each(|mark| check_mark(table, mark))
}

/// Returns a message if a list seems to have thousands separators, as `[2; 9, 41,516, 3]` does.
pub(in crate::notation) fn grouping_in_list(text: &str) -> Option<String> {
    let is_list = text.contains(['[', '{']) && text.contains(", ") && !is_padded(text);
    let pieces = text.split(['[', ']', '{', '}', '(', ')']);
    let mut runs = pieces.flat_map(|piece| GroupMark::Comma.runs(piece));
    let first = runs.clone().next().filter(|_| is_list)?;
    (runs.all(|run| GroupMark::Comma.groups(run)))
        .then(|| grouping_message(first, GroupMark::Comma))
}
