//! A tape as a line of a handout: `Tape x (2√6, period 2): 2, -4/5, [12/5], (-9/5, 12/5)`.

use crate::report::page::Block;
use crate::report::position::Tape;
use crate::text::{Math, Phrase, Span, formula, phrase};

/// How many terms are shown on each side of the head.
const REACH: usize = 5;

/// How many terms are shown after the head, if they then make a whole period.
const REACH_FOR_PERIOD: usize = 12;

/// Explains how a tape is marked. The marks are mathematics, so they match the output format.
pub(super) fn legend() -> Block {
    Block::Text(phrase!(
        "On each tape the head is marked as {head}, and the terms already passed are on its left. \
         Terms marked as {period} repeat for ever.",
        head = Math::Head(Box::new(Math::Symbol('t'))),
        period = Math::Period(Box::new(formula!("s, t")))
    ))
}

pub(super) fn line(tape: &Tape) -> Phrase {
    let shown = &tape.behind[tape.behind.len().saturating_sub(REACH)..];
    let mut items = Vec::new();
    if tape.passed > shown.len() {
        items.push(Math::Ellipsis);
    }
    items.extend(shown.iter().map(as_math));
    items.push(Math::Head(Box::new(as_math(&tape.head))));
    items.extend(through_period(tape).unwrap_or_else(|| next_few(tape)));
    phrase!(
        "{label} ({caption}): {terms}",
        label = label(tape),
        caption = tape.caption,
        terms = Math::separated(items, ',')
    )
}

fn label(tape: &Tape) -> Phrase {
    match tape.side {
        Some(_) => phrase!("Tape {name}", name = tape.name),
        None if tape.name == Tape::OF_RESULT.into() => "Output".into(),
        None => phrase!("Output {name}", name = tape.name),
    }
}

/// Converts a term to mathematics. A placeholder such as `end` stays text.
fn as_math(term: &Phrase) -> Math {
    match term.spans() {
        [Span::Prose(word)] => Math::Verbatim(word.clone()),
        _ => term.clone().into_math(),
    }
}

/// Returns the terms after the head up to the end of a period, if they are few enough. Once the
/// head is inside the period, the period is rotated to begin at the next term.
fn through_period(tape: &Tape) -> Option<Vec<Math>> {
    let period = tape.period?;
    let before_period = period.start.saturating_sub(tape.passed + 1);
    let count = before_period + period.length;
    if count > REACH_FOR_PERIOD {
        return None;
    }
    let (once, repeated) = tape.ahead.get(..count)?.split_at(before_period);
    let repeated = Math::separated(repeated.iter().map(as_math), ',');
    let mut items: Vec<Math> = once.iter().map(as_math).collect();
    items.push(Math::Period(Box::new(repeated)));
    Some(items)
}

fn next_few(tape: &Tape) -> Vec<Math> {
    let mut items: Vec<Math> = tape.ahead.iter().take(REACH).map(as_math).collect();
    if tape.goes_on || tape.ahead.len() > REACH {
        items.push(Math::Ellipsis);
    }
    items
}
