//! The pane of digits as HTML tables: the ruler, and the two rows of the state as sums.

use maud::{Markup, html};

use crate::report::position::{Digit, DigitColumn, DigitRow, DigitTable, RowDigits};
use crate::text::{Phrase, ToPhrase};

/// The most powers that fit on a phone's screen.
const MAX_POWERS: usize = 10;

pub(super) fn ruler(digits: &DigitTable, sums: Option<&[RowDigits; 2]>) -> Markup {
    let has_remark = |row: &&DigitRow| row.remark != Phrase::default();
    html! {
        (table(digits))
        @for row in digits.rows.iter().filter(has_remark) {
            p.remark { (row.name) ": " (row.remark) }
        }
        @if let Some(sums) = sums {
            details open[sums.iter().any(|row| row.is_marked)] {
                summary { "The numerator and the denominator, digit by digit" }
                @for row in sums { (table(&row.table)) p.remark { (row.outcome) } }
            }
        }
    }
}

fn table(table: &DigitTable) -> Markup {
    let columns = table.columns(MAX_POWERS);
    html! {
        div.wide { table.digits {
            tr {
                th { (table.heading) }
                @for column in &columns {
                    @match column {
                        DigitColumn::Power(power) => {
                            th.marked[table.marked.contains(power)] { (power.to_phrase()) }
                        }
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
                Digit::Known(digit) => td.known { (digit.to_phrase()) },
                Digit::Cancelled => td.cancelled { "0" },
                Digit::Unwritten => td.known { "·" },
                Digit::Unknown => td { "?" },
                Digit::Missing => td.missing { "[?]" },
            },
        }
    }
}
