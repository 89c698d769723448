//! Tables that fit across the page, and that go on under the same header on the next.

use super::extent::Extent;
use super::source::LatexSource;
use crate::text::Phrase;

/// The room between two columns, in digits. It is twice the `\tabcolsep` that is set below.
const GAP: f64 = 2.0;

/// A size of type, and how many of its digits take the room of one in the first size.
struct TypeSize {
    command: &'static str,
    density: f64,
}

const SIZES: [TypeSize; 3] = [
    TypeSize {
        command: "\\footnotesize",
        density: 1.0,
    },
    TypeSize {
        command: "\\scriptsize",
        density: 1.06,
    },
    TypeSize {
        command: "\\tiny",
        density: 1.23,
    },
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

/// The width of a table whose columns are broken at `limit`, as far as they can be.
fn width_within(columns: &[Extent], limit: f64) -> f64 {
    let each = |column: &Extent| column.whole.min(limit).max(column.least) + GAP;
    columns.iter().map(each).sum::<f64>() - GAP
}

/// The columns for a page of `page` digits. Those that are too wide get equal room, and break their
/// lines. Each has a fixed width, or `longtable` would need a second run to align its header.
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

/// `page` is how many digits of the first size fit across the page.
pub(super) fn table(source: &mut LatexSource, rows: &[Vec<Phrase>], page: f64) {
    let columns = column_extents(rows);
    let fits = |size: &&TypeSize| width_within(&columns, 0.0) <= page * size.density;
    let [.., smallest] = &SIZES;
    let size = SIZES.iter().find(fits).unwrap_or(smallest);
    source.code("{").code(size.command);
    source.code("\\setlength{\\tabcolsep}{0.5em}\\renewcommand{\\arraystretch}{1.5}\n");
    source.code("\\begin{longtable}[l]{@{}");
    source.code(&column_code(&columns, page * size.density));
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
