//! One position of a session: the machine on one side, and what it knows on the other.

use maud::{Markup, html};

use super::markup::{blocks, fraction};
use super::{digits, picture};
use crate::machine::Case;
use crate::report::numbers::factor;
use crate::report::position::{
    Activity, Alert, Captioned, Coefficient, Frame, Knowledge, Severity, Stack, StackRow,
    StateView, Statement, Tape, Working, called,
};
use crate::report::text::{Math, Phrase};

/// How many terms are shown before a head, and after it.
const BEHIND: usize = 4;
const AHEAD: usize = 3;

/// A substitution with more characters than this in a row is given in letters.
const LONGEST_SUBSTITUTION: usize = 60;

/// Whether the details of an alert are in view at first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ProofDisplay {
    Open,
    Folded,
}

pub(super) fn body(frame: &Frame, proof: ProofDisplay) -> Markup {
    html! {
        div.columns {
            div {
                @if let Some(stack) = &frame.stack { (machines(stack, frame)) }
                (tapes(frame))
                (state(&frame.state, &frame.knowledge.remainders))
                (last_move(frame))
            }
            div {
                (knowledge(&frame.knowledge))
                @if let Some(ruler) = &frame.ruler { (digits::ruler(ruler)) }
                (next_move(frame))
                @if let Some(cause) = &frame.alert { (alert(cause, proof)) }
            }
        }
    }
}

fn machines(stack: &Stack, frame: &Frame) -> Markup {
    html! {
        div.part {
            h3 { "Machines" }
            ul.stack { @for row in &stack.rows { (machine(row, row.name == frame.focus)) } }
        }
    }
}

fn machine(row: &StackRow, is_shown: bool) -> Markup {
    let is_troubled = matches!(row.activity, Activity::Troubled(..));
    html! {
        li.shown[is_shown] style={ "--depth:" (row.depth) } {
            span.definition { (row.definition) } " "
            span.activity.bad[is_troubled] { (row.activity.describe()) }
            span.cells { (latest(&row.latest, row.outputs)) }
        }
    }
}

/// The last few of `count` terms.
fn latest(terms: &[Phrase], count: usize) -> Markup {
    let shown = &terms[terms.len().saturating_sub(BEHIND)..];
    html! {
        @if count > shown.len() { "… " }
        @for term in shown { span { (term) } " " }
    }
}

fn tapes(frame: &Frame) -> Markup {
    html! {
        div.part {
            h3 { span { "Tapes" @if frame.stack.is_some() { " of " (called(frame.focus)) } } }
            @for each in &frame.tapes { (tape(each)) }
        }
    }
}

fn tape(tape: &Tape) -> Markup {
    html! {
        div.tape {
            b { (tape.name) }
            span.cells {
                (latest(&tape.behind, tape.passed))
                span.head { span.unseen { "at the head: " } (tape.head) }
                @for term in tape.ahead.iter().take(AHEAD) { " " span { (term) } }
                @if tape.goes_on || tape.ahead.len() > AHEAD { " …" }
            }
            small { (tape.caption) }
        }
    }
}

fn state(state: &StateView, remainders: &[Math]) -> Markup {
    let [above, below] = state.0.each_ref().map(|row| sum(row));
    let valuations = [&state.valuations(), remainders].concat();
    html! {
        div.part {
            h3 { "State " small { var { "γ" } " = " (state.formula()) } }
            div.equation.state { span.whole { var { "γ" } " =" } (fraction(above, below)) }
            @if !valuations.is_empty() {
                p.valuations { @for each in &valuations { span { (each) } " " } }
            }
        }
    }
}

fn sum(row: &[Coefficient]) -> Markup {
    html! { @for (index, entry) in row.iter().enumerate() { (summand(entry, index == 0)) } }
}

/// An entry with its variables, after the sign that joins it to the sum.
fn summand(entry: &Coefficient, is_first: bool) -> Markup {
    let plus = if is_first { "" } else { " + " };
    let (sign, size) = match entry.math().to_string().strip_prefix('-') {
        _ if !entry.entry.fraction.num.is_real() => (plus, factor(entry.math())),
        Some(size) if !is_first => (" − ", Math::read(size)),
        _ => (plus, entry.math().clone()),
    };
    html! {
        (sign)
        @if entry.is_changed { mark { (size) } } @else { (size) }
        @if !entry.monomial.is_empty() { "·" var { (entry.monomial) } }
    }
}

fn last_move(frame: &Frame) -> Markup {
    html! {
        div.part {
            h3 { "This move" }
            p { (frame.last.clone().into_sentence()) }
            @if let Some(worked) = &frame.working { (working(worked)) }
        }
    }
}

fn working(working: &Working) -> Markup {
    let is_long = |row: &Math| row.length() > LONGEST_SUBSTITUTION;
    let substituted = if working.substituted.rows.iter().any(is_long) {
        &working.in_letters
    } else {
        &working.substituted
    };
    let stage = |Captioned { caption, rows }: &Captioned| {
        html! { span.stage { small { (caption) } (fraction(&rows[0], &rows[1])) } }
    };
    html! {
        div.working {
            div { (stage(&working.before)) }
            div { span.arrow { "→" } (stage(substituted)) }
            div { span.arrow { "→" } (stage(&working.after)) }
        }
    }
}

fn knowledge(known: &Knowledge) -> Markup {
    let is_pathological = known.case.is_some_and(|case| case != Case::Good);
    html! {
        div.part {
            h3.warning[is_pathological] {
                (known.title)
                @if let Some(aside) = known.aside { " " small { (aside) } }
            }
            @for line in &known.lines { (statement(line)) }
            @if let Some(digits) = &known.digits { p { (digits) } }
            @if let Some(region) = &known.picture { (picture::drawn(region)) }
        }
    }
}

fn statement(line: &Statement) -> Markup {
    html! {
        @match line.holds {
            None => p { (line.text) },
            Some(holds) => p.condition {
                span { (line.worked.as_ref().unwrap_or(&line.text)) } " "
                span.whole.good[holds].bad[!holds] { (line.verdict()) }
            },
        }
    }
}

fn next_move(frame: &Frame) -> Markup {
    // What the other rule would do is known only of the machine that is shown.
    let is_its_turn = |stack: &Stack| stack.waiting.last() == Some(&frame.focus);
    let is_due = frame.stack.as_ref().is_none_or(is_its_turn);
    html! {
        div.part {
            h3 { "Next" }
            p { (frame.coming().into_sentence()) }
            @if let (Some(other), true) = (&frame.other_rule, is_due) {
                p.other { "Under the " (frame.rule.other()) " rule, " (other) "." }
            }
        }
    }
}

fn alert(alert: &Alert, proof: ProofDisplay) -> Markup {
    let is_proven = alert.severity == Severity::Proven;
    html! {
        div.alert.proven[is_proven] {
            h3 { (alert.title) }
            p { (alert.summary) }
            details open[proof == ProofDisplay::Open] {
                summary { @if is_proven { "The proof" } @else { "What is known" } }
                @if let Some(chain) = &alert.chain { p { (chain) } }
                (blocks(&alert.details))
            }
            @if !alert.ways.is_empty() {
                p { b { @if alert.ways.len() == 1 { "Way out" } @else { "Ways out" } } }
                ul { @for way in &alert.ways { li { (way.describe()) "." } } }
            }
        }
    }
}
