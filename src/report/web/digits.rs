//! Tables of digits: the ruler, and the two rows of the state as sums.

use maud::{Markup, html};

use super::markup::signed;
use crate::report::position::{Digit, DigitColumn, DigitRow, DigitTable, Ruler};
use crate::report::text::Phrase;

/// As many powers as a phone has room for.
const MOST_POWERS: usize = 10;

pub(super) fn ruler(ruler: &Ruler) -> Markup {
    let has_remark = |row: &&DigitRow| row.remark != Phrase::default();
    html! {
        div.part {
            h3 { "Digits" }
            (table(&ruler.whole))
            @for row in ruler.whole.rows.iter().filter(has_remark) {
                p.remark { (row.name) ": " (row.remark) }
            }
            @if let Some(sums) = &ruler.rows {
                details {
                    summary { "The numerator and the denominator, digit by digit" }
                    @for row in sums { (table(&row.table)) p.remark { (row.outcome) } }
                }
            }
        }
    }
}

fn table(table: &DigitTable) -> Markup {
    let columns = table.columns(MOST_POWERS);
    html! {
        div.wide { table.digits {
            tr {
                th { (table.heading) }
                @for column in &columns {
                    @match column {
                        DigitColumn::Power(power) => th { (signed(power)) },
                        DigitColumn::Gap => th { "…" },
                        DigitColumn::Bar => td.bar {},
                    }
                }
            }
            @for row in &table.rows {
                tr { th { (row.name) } @for &column in &columns { (cell(row, column)) } }
            }
        } }
    }
}

fn cell(row: &DigitRow, column: DigitColumn) -> Markup {
    html! {
        @match column {
            DigitColumn::Gap => td { "…" },
            DigitColumn::Bar => td.bar {},
            DigitColumn::Power(power) => @match row.at(power) {
                Digit::Blank => td {},
                Digit::Known(digit) => td.known { (signed(&digit)) },
                Digit::Cancelled => td.cancelled { "0" },
                Digit::Unwritten => td.known { "·" },
                Digit::Unknown => td { "?" },
                Digit::Missing => td.missing { "[?]" },
            },
        }
    }
}
