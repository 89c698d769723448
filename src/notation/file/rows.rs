//! Splits a file into rows and fields, dropping comments, quotes, list markers and empty columns.

use crate::notation::lexer::token::{is_blank, offset_in};

pub(super) const COMMAS: [char; 2] = [',', ';'];
pub(super) const QUOTES: [char; 7] = ['"', '\'', '“', '”', '„', '‘', '’'];

/// List bullets, other than `+` and `-`, which could be signs.
const BULLETS: [char; 10] = ['*', '•', '◦', '‣', '⁃', '▪', '●', '○', '·', '∙'];

/// The ways to say that a list goes on, other than with a run of dots.
const ELLIPSES: [&str; 7] = ["…", "⋯", "⋮", "\\ldots", "\\cdots", "\\dots", "\\vdots"];

/// A line that is neither blank nor only a comment.
#[derive(Clone, Copy, Debug)]
pub(super) struct Row<'a> {
    pub line: usize,
    pub text: &'a str,
}

/// Strips a `#` comment or a Markdown code fence. A spreadsheet error such as `#N/A` is kept, since
/// it takes the place of a term.
fn without_comment(line: &str) -> &str {
    const FAILED_CELLS: [&str; 6] = ["N/A", "VALUE!", "DIV/0!", "NUM!", "REF!", "NAME?"];
    let language = line.trim_matches(is_blank).strip_prefix("```");
    if language.is_some_and(|name| name.chars().all(char::is_alphabetic)) {
        return "";
    }
    match line.split_once('#') {
        Some((before, after)) if !FAILED_CELLS.iter().any(|cell| after.starts_with(cell)) => before,
        _ => line,
    }
}

fn row_text(line: &str) -> Option<&str> {
    Some(without_comment(line).trim_matches(is_blank)).filter(|text| !text.is_empty())
}

/// Returns the trimmed lines of a file, without comments and blank lines.
pub(super) fn rows(file: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    file.lines().filter_map(row_text)
}

/// Like [`rows`], with line numbers.
pub(super) fn numbered_rows(file: &str) -> impl Iterator<Item = Row<'_>> + Clone {
    let lines = (1..).zip(file.lines());
    lines.filter_map(|(line, whole)| row_text(whole).map(|text| Row { line, text }))
}

pub(super) fn is_separator(c: char) -> bool {
    COMMAS.contains(&c) || is_blank(c)
}

fn is_separator_or_quote(c: char) -> bool {
    is_separator(c) || QUOTES.contains(&c)
}

/// Strips a trailing ellipsis, or returns `None` if there is none.
pub(super) fn before_ellipsis(text: &str) -> Option<&str> {
    let before_dots = text.trim_end_matches(['.', '·', '⋅', ' ']);
    let dots = text[before_dots.len()..].chars().filter(|&c| c != ' ');
    let mut marks = ELLIPSES.into_iter();
    (marks.find_map(|mark| before_dots.strip_suffix(mark)))
        .or((dots.count() >= 2).then_some(before_dots))
}

/// Splits a leading quoted cell into its content and the rest of the text.
fn quoted_cell(text: &str) -> Option<(&str, &str)> {
    let (inside, rest) = text.strip_prefix(QUOTES)?.split_once(QUOTES)?;
    let is_whole_cell = rest.chars().next().is_none_or(is_separator);
    is_whole_cell.then(|| (inside.trim_matches(is_blank), rest))
}

/// Splits an item of a numbered list into its number (`3.`, `3)` or `(3)`) and the rest.
fn item_number(text: &str) -> Option<(i64, &str)> {
    let (label, rest) = text.split_once(is_blank)?;
    let digits = label.strip_suffix(['.', ')'])?.trim_start_matches('(');
    Some((digits.parse().ok()?, rest))
}

impl<'a> Row<'a> {
    /// Splits the row at its separators. A quoted cell is one field, whatever it contains.
    pub(super) fn fields(self) -> impl Iterator<Item = &'a str> + Clone {
        let mut rest = self.text;
        let all = std::iter::from_fn(move || {
            let text = rest.trim_start_matches(is_separator);
            let bare = || text.split_at(text.find(is_separator).unwrap_or(text.len()));
            let (field, after) = quoted_cell(text).unwrap_or_else(bare);
            rest = after;
            (!text.is_empty()).then_some(field)
        });
        all.filter(|field| !field.is_empty())
    }

    /// Counts the empty cells before the first field.
    fn empty_cells(self) -> usize {
        let filled = self.text.trim_start_matches(is_separator_or_quote);
        let margin = &self.text[..self.text.len() - filled.len()];
        margin.matches(COMMAS).count()
    }

    /// Returns whether a cell before the last field is empty.
    pub(super) fn has_gap(self) -> bool {
        let mut cells = (self.text.trim_end_matches(is_separator_or_quote)).split(COMMAS);
        cells.any(|cell| cell.chars().all(is_separator_or_quote))
    }
}

/// A prefix that every row has, and that is not part of the terms.
#[derive(Clone, Copy, Debug)]
enum Margin {
    None,
    Bullets,
    /// The rows are numbered one after another, as in `1. 3`.
    ItemNumbers,
    /// A spreadsheet has this many empty columns on the left.
    EmptyColumns(usize),
}

impl Margin {
    /// Detects the margin. It takes two rows to tell a margin from a typo or a formula.
    fn of<'a>(rows: impl Iterator<Item = Row<'a>> + Clone) -> Self {
        let (Some(first), Some(_)) = (rows.clone().next(), rows.clone().nth(1)) else {
            return Self::None;
        };
        let number = |row: Row| item_number(row.text).map(|(number, _)| number);
        if rows.clone().all(|row| row.text.starts_with(BULLETS)) {
            Self::Bullets
        } else if let Some(start @ 0..=1) = number(first)
            && (start..)
                .zip(rows.clone())
                .all(|(n, row)| number(row) == Some(n))
        {
            Self::ItemNumbers
        } else if let count @ 1.. = first.empty_cells()
            && rows.clone().all(|row| row.empty_cells() >= count)
        {
            Self::EmptyColumns(count)
        } else {
            Self::None
        }
    }

    fn strip(self, text: &str) -> &str {
        let rest = match self {
            Self::None => return text,
            Self::Bullets => text.strip_prefix(BULLETS),
            Self::ItemNumbers => item_number(text).map(|(_, rest)| rest),
            Self::EmptyColumns(count) => text.splitn(count + 1, COMMAS).nth(count),
        };
        rest.unwrap_or(text).trim_start_matches(is_blank)
    }
}

/// The part of a file that holds bare terms. The text is borrowed, since it may be 64 MiB long.
#[derive(Clone, Copy, Debug)]
pub(super) struct Table<'a> {
    body: &'a str,
    /// How many lines of the file are above the body.
    skipped_lines: usize,
    margin: Margin,
    /// Whether the file is an array of strings, as `["2", "9"]` is.
    pub is_array: bool,
}

/// Strips Excel's first line `sep=,`, which names the separator.
fn after_separator_line(file: &str) -> &str {
    match rows(file).next() {
        Some(row) if matches!(row.trim_matches('"'), "sep=," | "sep=;" | "sep=") => {
            &file[offset_in(file, row) + row.len()..]
        }
        _ => file,
    }
}

/// Returns the text between the brackets, if `text` is an array of strings.
fn inside_array(text: &str) -> Option<&str> {
    let opened = &text[offset_in(text, rows(text).next()?.strip_prefix('[')?)..];
    let last = rows(opened).next_back()?.strip_suffix(']')?;
    let inside = &opened[..offset_in(opened, last) + last.len()];
    rows(inside).next()?.starts_with(QUOTES).then_some(inside)
}

/// Strips a final ellipsis, or the full stop of `3, 7, 15.`
fn before_ending(text: &str) -> Option<&str> {
    let mut trimmed = rows(text).map(|row| row.trim_end_matches(is_separator_or_quote));
    let last = trimmed.rfind(|row| !row.is_empty())?;
    let before_stop = || last.strip_suffix('.').filter(|_| last.contains(", "));
    let kept = before_ellipsis(last).or_else(before_stop)?;
    // Drop a quote that opens the ellipsis's own cell, but keep one that closes a term's cell.
    let kept = match kept.strip_suffix(QUOTES) {
        Some(before) if before.chars().next_back().is_none_or(is_separator) => before,
        _ => kept,
    };
    Some(&text[..offset_in(text, kept) + kept.len()])
}

impl<'a> Table<'a> {
    pub(super) fn of(file: &'a str) -> Self {
        let text = after_separator_line(file);
        let array = inside_array(text);
        let text = array.unwrap_or(text);
        let body = before_ending(text).unwrap_or(text);
        let mut table = Self {
            body,
            skipped_lines: file[..offset_in(file, body)].matches('\n').count(),
            margin: Margin::None,
            is_array: array.is_some(),
        };
        table.margin = Margin::of(table.rows());
        table
    }

    /// Returns the rows that have a field. A row of only `""` is kept, to report its missing term.
    pub(super) fn rows(self) -> impl Iterator<Item = Row<'a>> + Clone {
        let all = numbered_rows(self.body).map(move |row| Row {
            line: row.line + self.skipped_lines,
            text: self.margin.strip(row.text),
        });
        all.filter(|row| row.text == "\"\"" || row.fields().next().is_some())
    }

    /// Returns every field with its line number.
    pub(super) fn fields(self) -> impl Iterator<Item = (usize, &'a str)> + Clone {
        (self.rows()).flat_map(|row| row.fields().map(move |field| (row.line, field)))
    }

    /// Returns the first line of a tab-separated grid that has an empty cell before a term. Tabs
    /// that only indent or align do not count: they leave a whole column empty, or give unequal
    /// widths.
    pub(super) fn line_with_tab_gap(self) -> Option<usize> {
        let is_filled = |cell: &str| !cell.chars().all(is_separator_or_quote);
        let lines = (self.skipped_lines + 1..).zip(self.body.lines().map(without_comment));
        let lines = lines.filter(|(_, text)| is_filled(text));
        let (first_line, first) = lines.clone().next()?;
        let tabs = |text: &str| text.matches('\t').count();
        let width = tabs(first) + 1;
        if width == 1 || lines.clone().any(|(_, text)| tabs(text) + 1 != width) {
            return None;
        }
        if lines.clone().nth(1).is_none() {
            let inside = first.trim_matches(is_blank);
            let has_single_tab = inside.split("\t\t").any(|run| run.trim().contains('\t'));
            return (has_single_tab && inside.contains("\t\t")).then_some(first_line);
        }
        let mut is_column_used = vec![false; width];
        for (_, text) in lines.clone() {
            for (is_used, cell) in is_column_used.iter_mut().zip(text.split('\t')) {
                *is_used |= is_filled(cell);
            }
        }
        let has_gap = |text: &str| {
            let mut cells =
                (text.trim_end_matches(is_separator_or_quote).split('\t')).zip(&is_column_used);
            cells.any(|(cell, &is_used)| is_used && !is_filled(cell))
        };
        lines
            .clone()
            .find_map(|(line, text)| has_gap(text).then_some(line))
    }

    pub(super) fn has_comma(self) -> bool {
        rows(self.body).any(|row| row.contains(COMMAS))
    }

    pub(super) fn has_margin(self) -> bool {
        !matches!(self.margin, Margin::None)
    }
}
