//! The section "How to read this page", which depends on the field.

use maud::{Markup, html};

use crate::machine::Network;
use crate::number::Field;
use crate::session::{PaneName, Panes};

/// Explains the signs of `panes`, and no others.
pub(super) fn legend(network: &Network, panes: &Panes) -> Markup {
    let field = network.result().problem().target().field();
    html! {
        p {
            "Gosper's algorithm computes with numbers that are given term by term. A move either "
            "reads a term from an input tape, or outputs a term of the result once that is "
            "certain. The state says how " var { "γ" } ", what is left of the result, depends on "
            var { "α" } " and " var { "β" } ", what is left of the inputs. In a stall the machine "
            "reads on and outputs nothing."
        }
        dl {
            dt { span.cells { span.head { "3" } } }
            dd { "The head of a tape: its next term. Those to its left are read or output." }
            dt { mark { "12" } }
            dd { "An entry of the state that this move changed." }
            @if !network.has_one_machine() {
                dt { "▸" }
                dd {
                    "The machine that is shown, which moved last. Each machine stands under the "
                    "first that reads it, with its latest terms."
                }
            }
            @if field.is_adic() { (of_digits(panes)) }
            @else if panes.has(PaneName::Picture) { (of_regions(field)) }
        }
    }
}

fn of_digits(panes: &Panes) -> Markup {
    html! {
        @if panes.has(PaneName::Valuations) {
            dt { var { "v" } }
            dd { "The valuation: the power of the prime at which a number's digits begin." }
        }
        @if panes.has(PaneName::Conditions) {
            dt { span.good { "✓" } " " span.bad { "✗" } }
            dd {
                "Whether condition N holds of the numerator, and D of the denominator: that its "
                "first summand has a lower valuation than the others, so nothing can cancel it."
            }
            dt { span.cancelled { "0" } }
            dd { "A digit that has cancelled in a sum." }
        }
        @if panes.has(PaneName::Picture) {
            dt { span.known { "2" } " ?" }
            dd { "A digit that is known, and one that is not. A dot is known, but not written." }
            dt { span.missing { "[?]" } }
            dd { "A digit that the next term needs and lacks. It needs all left of the bar." }
        }
    }
}

fn of_regions(field: &Field) -> Markup {
    html! {
        dt { svg.sample viewBox="0 0 30 14" { path.region d="M1 1h28v12H1z" {} } }
        dd {
            "Where " var { "γ" } " may still lie. Thin lines part the cells, each of which has the "
            "numbers with one next term. A term is certain when the whole region is in its cell."
        }
        @if *field != Field::Real {
            dt { svg.sample viewBox="0 0 30 14" { path.crossed d="M0 7h30" {} } }
            dd { "An edge of the cell that the region still reaches." }
        }
    }
}
