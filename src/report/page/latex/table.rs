//! Tables that are fitted to the page's width, and that repeat their header after a page break.

use super::extent::Extent;
use super::source::LatexSource;
use crate::text::Phrase;

/// The room between two columns, in digits. It is twice the `\tabcolsep` that is set below.
const GAP: f64 = 2.0;

/// The font sizes to try, each with how many of its digits fit in the width of one of the first.
const SIZES: [(&str, f64); 3] = [
    ("\\footnotesize", 1.0),
    ("\\scriptsize", 1.06),
    ("\\tiny", 1.23),
];

fn column_extents(rows: &[Vec<Phrase>]) -> Vec<Extent> {
    let count = rows.iter().map(Vec::len).max().unwrap_or(1);
    let column = |index| {
        let cells = rows.iter().filter_map(|row| row.get(index));
        cells
            .map(Extent::of_phrase)
            .fold(Extent::default(), Extent::or)
    };
    (0..count).map(column).collect()
}

/// Returns the width of the table if each column is wrapped at `limit`, as far as it can be.
fn width_within(columns: &[Extent], limit: f64) -> f64 {
    let each = |column: &Extent| column.whole.min(limit).max(column.least) + GAP;
    columns.iter().map(each).sum::<f64>() - GAP
}

/// Returns the column specification for a page `page` digits wide. Columns that are too wide are
/// wrapped at one common width. All widths are fixed, or `longtable` would need a second run.
fn column_code(columns: &[Extent], page: f64) -> String {
    let mut limits = (0..=page as usize).rev().map(|limit| limit as f64);
    let limit = limits.find(|&limit| width_within(columns, limit) <= page);
    let each = |column: &Extent| {
        let room = column.whole.min(limit.unwrap_or(0.0)).max(column.least);
        let share = room / page;
        format!(">{{\\raggedright\\arraybackslash}}p{{{share:.3}\\linewidth}}")
    };
    columns.iter().map(each).collect()
}

/// Writes a table in the largest font that fits a page `page` digits of the first size wide.
pub(super) fn table(source: &mut LatexSource, rows: &[Vec<Phrase>], page: f64) {
    let columns = column_extents(rows);
    let fits = |&(_, density): &(&str, f64)| width_within(&columns, 0.0) <= page * density;
    let [.., smallest] = SIZES;
    let (size, density) = SIZES.into_iter().find(fits).unwrap_or(smallest);
    source.code("{").code(size);
    source.code("\\setlength{\\tabcolsep}{0.5em}\\renewcommand{\\arraystretch}{1.5}\n");
    source.code("\\begin{longtable}[l]{@{}");
    source.code(&column_code(&columns, page * density));
    source.code("@{}}\n");
    for (index, row) in rows.iter().enumerate() {
        source
            .separated(row, " & ", LatexSource::phrase)
            .code(" \\\\");
        source.code(if index == 0 {
            " \\hline\\endhead\n"
        } else {
            "\n"
        });
    }
    source.code("\\end{longtable}}\n");
}
