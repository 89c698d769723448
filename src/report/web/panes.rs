//! Draws the panes of `position/panes.rs` in two columns: the machine, and what it knows.

use maud::{Markup, html};

use super::digits;
use super::markup::{blocks, fraction};
use crate::report::position::{
    Activity, Alert, CaptionedFraction, Coefficient, Content, Emphasis, Pane, Severity, StackRow,
    StateView, Statement, Tape, Working,
};
use crate::text::{Length, Math, Phrase, ToPhrase};

/// How many terms are shown before a head, and after it.
const BEHIND: usize = 4;
const AHEAD: usize = 3;

/// A substitution with more characters than this in a row is given in letters.
const LONGEST_SUBSTITUTION: usize = 60;

/// Whether the details of an alert are expanded when the page loads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ProofDisplay {
    Open,
    Folded,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Painter {
    pub length: Length,
    pub proof: ProofDisplay,
}

fn is_about_machine(pane: &&Pane) -> bool {
    matches!(
        pane.content,
        Content::Machines { .. }
            | Content::Tapes(_)
            | Content::State { .. }
            | Content::LastMove { .. }
    )
}

impl Painter {
    pub fn columns(self, panes: &[Pane]) -> Markup {
        let (left, right): (Vec<&Pane>, _) = panes.iter().partition(is_about_machine);
        html! {
            div.columns {
                @for column in [left, right] { div { @for pane in column { (self.pane(pane)) } } }
            }
        }
    }

    fn text(self, text: &impl ToPhrase) -> Phrase {
        self.length.fit(text)
    }

    fn pane(self, pane: &Pane) -> Markup {
        let is_alert = matches!(pane.emphasis, Emphasis::Alert(_));
        let is_proven = pane.emphasis == Emphasis::Alert(Severity::Proven);
        html! {
            div.part[!is_alert].alert[is_alert].proven[is_proven] {
                @if pane.title != Phrase::default() {
                    h3.warning[pane.emphasis == Emphasis::Warning] {
                        span { (pane.title) }
                        @if let Some(aside) = &pane.aside { " " small { (aside) } }
                    }
                }
                (self.content(&pane.content))
            }
        }
    }

    fn content(self, content: &Content) -> Markup {
        html! {
            @match content {
                Content::Machines { stack, focus } => ul.stack {
                    @for row in &stack.rows { (self.machine(row, row.name == *focus)) }
                },
                Content::Tapes(tapes) => { @for tape in tapes { (self.tape(tape)) } }
                Content::State { state, remainders } => (self.state(state, remainders.as_deref())),
                Content::Conditions { statements, digits } => {
                    @for line in statements { (self.statement(line)) }
                    @if let Some(digits) = digits { p { (digits) } }
                }
                Content::Digits { table, sums } => (digits::ruler(table, sums.as_deref())),
                Content::NumberLine(line) => {
                    @if let Some(line) = line { (line.drawing()) }
                }
                Content::Plane(plane) => { @if let Some(plane) = plane { (plane.drawing()) } }
                Content::LastMove { sentence, working } => {
                    p { (self.text(sentence).into_sentence()) }
                    @if let Some(working) = working { (self.working(working)) }
                }
                Content::NextMove(next) => p { (self.text(next).into_sentence()) },
                Content::Discs(discs) => (discs.drawing()),
                Content::Count(lines) => { @for line in lines { p { (self.text(line)) } } }
                Content::Alert(alert) => (self.alert(alert)),
            }
        }
    }

    fn machine(self, row: &StackRow, is_shown: bool) -> Markup {
        let is_troubled = matches!(row.activity, Activity::Alerted(..));
        html! {
            li.shown[is_shown] style={ "--depth:" (row.depth) } {
                span.definition.marked[row.is_marked] { (self.text(&row.definition)) } " "
                span.activity.bad[is_troubled] { (self.text(&row.activity.describe())) }
                span.cells {
                    (self.latest(&row.latest, row.outputs))
                    @if let Some(region) = &row.region { span.head { (self.text(region)) } }
                }
            }
        }
    }

    /// Renders the last few terms of a tape, with an ellipsis if it has `count` and that is more.
    fn latest(self, terms: &[Phrase], count: usize) -> Markup {
        let shown = &terms[terms.len().saturating_sub(BEHIND)..];
        html! {
            @if count > shown.len() { "… " }
            @for term in shown { span { (self.text(term)) } " " }
        }
    }

    fn tape(self, tape: &Tape) -> Markup {
        html! {
            div.tape {
                b { (tape.name) }
                span.cells.marked[tape.is_marked && tape.side.is_none()] {
                    (self.latest(&tape.behind, tape.passed))
                    span.head.marked[tape.is_marked && tape.side.is_some()] { span.unseen { "at the head: " } (self.text(&tape.head)) }
                    @for term in tape.ahead.iter().take(AHEAD) { " " span { (self.text(term)) } }
                    @if tape.goes_on || tape.ahead.len() > AHEAD { " …" }
                }
                small { (self.text(&tape.caption)) }
            }
        }
    }

    fn state(self, state: &StateView, remainders: Option<&[Math]>) -> Markup {
        let [above, below] = state.0.each_ref().map(|row| {
            html! { @for (index, entry) in row.iter().enumerate() { (self.summand(entry, index)) } }
        });
        let valuations = remainders.map_or(Vec::new(), |all| [&state.valuations(), all].concat());
        html! {
            div.equation.state { span.whole { var { "γ" } " =" } (fraction(above, below)) }
            @if !valuations.is_empty() {
                p.valuations { @for each in &valuations { span { (each) } " " } }
            }
        }
    }

    /// An entry with its variables, after the sign that joins it to the sum.
    fn summand(self, entry: &Coefficient, index: usize) -> Markup {
        let (sign, size) = entry.in_sum(index == 0);
        let size = self.length.fit_math(&size);
        html! {
            @if let Some(sign) = sign { " " (Math::from(sign)) " " }
            @if entry.is_changed || entry.is_marked { mark.marked[entry.is_marked] { (size) } }
            @else { (size) }
            @if !entry.monomial.is_empty() { "·" var { (entry.monomial) } }
        }
    }

    fn working(self, working: &Working) -> Markup {
        let is_long = |row: &Math| row.length() > LONGEST_SUBSTITUTION;
        let substituted = if working.substituted.rows.iter().any(is_long) {
            &working.in_letters
        } else {
            &working.substituted
        };
        let stage = |CaptionedFraction { caption, rows }: &CaptionedFraction| {
            let [above, below] = rows.each_ref().map(|row| self.length.fit_math(row));
            html! { span.stage { small { (self.text(caption)) } (fraction(above, below)) } }
        };
        html! {
            div.working {
                div { (stage(&working.before)) }
                div { span.arrow { "→" } (stage(substituted)) }
                div { span.arrow { "→" } (stage(&working.after)) }
            }
        }
    }

    fn statement(self, line: &Statement) -> Markup {
        html! {
            @match line.holds {
                None => p.marked[line.is_marked] { (self.text(&line.text)) },
                Some(holds) => p.condition.quiet[line.is_quiet].marked[line.is_marked] {
                    span { (line.worked.as_ref().unwrap_or(&line.text)) } " "
                    span.whole.good[holds].bad[!holds] { (line.verdict) }
                },
            }
        }
    }

    fn alert(self, alert: &Alert) -> Markup {
        html! {
            p { (self.text(&alert.summary)) }
            details open[self.proof == ProofDisplay::Open] {
                summary {
                    @if alert.severity == Severity::Proven { "The proof" } @else { "What is known" }
                }
                @if let Some(chain) = &alert.chain { p { (self.text(chain)) } }
                (blocks(&alert.details, self.length))
            }
            @if !alert.ways.is_empty() {
                p { b { @if alert.ways.len() == 1 { "Way out" } @else { "Ways out" } } }
                ul { @for way in &alert.ways { li { (self.text(&way.describe())) "." } } }
            }
        }
    }
}
