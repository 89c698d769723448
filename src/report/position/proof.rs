//! The proof of a stall, with its numbers put in.

use crate::explain::numbers;
use crate::explain::{cells, why};
use crate::machine::rule::Head;
use crate::machine::{Machine, Name, Next, Proof, Side, Vanishing};
use crate::number::square::Edge;
use crate::report::page::Block;
use crate::system::{Period, System, Term};
use crate::text::{Math, Phrase, ToPhrase, counted, formula, phrase};

/// At most this many terms of a periodic input are listed.
const MAX_ROWS: usize = 40;

/// A finished result is written as a nested fraction only while it is this short.
const LONGEST_NESTING: usize = 26;

/// Opens a statement that comes from the exact value, to set it apart from what the machine knows.
const UNSEEN: &str = "Unknown to the machine";

pub(super) struct Explanation {
    /// The proof in one sentence.
    pub summary: Phrase,
    pub details: Vec<Block>,
}

impl Explanation {
    fn new(summary: Phrase, details: Phrase) -> Self {
        Self {
            summary,
            details: vec![Block::Text(details)],
        }
    }
}

pub(super) fn explain(machine: &Machine, proof: &Proof) -> Explanation {
    match *proof {
        Proof::ShortDigits {
            side,
            period,
            ref best,
            gives,
            need,
        } => short_digits(machine, side, period, best, gives, need),
        Proof::Cancellation(ref vanishing) => cancellation(machine, vanishing),
        Proof::Boundary { ref term, edge } => boundary(machine, term, edge),
    }
}

/// Explains that the best term left in a periodic input gives fewer digits than the output needs.
fn short_digits(
    machine: &Machine,
    side: Side,
    period: Period,
    best: &Term,
    gives: i64,
    need: i64,
) -> Explanation {
    let tape = machine.head_name(side).tape;
    let at_least = why::at_least(machine.problem().target(), &Next::Read(side));
    let summary = phrase!(
        "No term left in {tape} gives more than {digits}, and this output needs {at_least}{need}.",
        tape,
        digits = counted(gives, "digit"),
        at_least,
        need
    );
    let steps = [
        phrase!(
            "1. The case is good, so $v(γ)$ is fixed, and no read lowers the need of \
             {at_least}{digits}.",
            at_least,
            digits = counted(need, "digit")
        ),
        phrase!(
            "2. {tape} is periodic from index {start}, with a period of {terms}.",
            tape,
            start = period.start,
            terms = counted(period.length, "term")
        ),
        phrase!(
            "3. The best term still to come is {best}. It gives {gives}, and ${gives} < {need}$.",
            best = numbers::term(machine.problem().source(), best),
            gives,
            need
        ),
        phrase!("So the valuation rule never outputs again, though $γ$ is neither 0 nor infinite."),
    ];
    let mut details = Vec::from(steps.map(Block::Text));
    details.extend(remaining_terms(machine, side, period, need));
    Explanation { summary, details }
}

/// Returns a table of the terms still to come, each with the number of digits that it gives.
fn remaining_terms(machine: &Machine, side: Side, period: Period, need: i64) -> Option<Block> {
    let from = machine.problem().source();
    let known = machine.input(side)?.foreseen();
    let row = |index: usize| {
        let term = known.get(index)?;
        let gives = Head::new(from, term, index).gives()?;
        let part = if index < period.start {
            "before"
        } else {
            "period"
        };
        Some([
            index.to_phrase(),
            part.into(),
            numbers::term(from, term).into(),
            gives.to_phrase(),
            (need - gives).to_phrase(),
        ])
    };
    let head = machine.progress().counts.read(side);
    let indices = head.min(period.start)..period.end();
    let is_cut = indices.len() > MAX_ROWS;
    let mut rows: Vec<[Phrase; 5]> = indices.take(MAX_ROWS).filter_map(row).collect();
    if is_cut {
        rows.push(["…"; 5].map(Phrase::from));
    }
    let header = ["index", "part", "term", "gives", "short by"];
    Some(Block::table(header, rows))
}

fn exact_result(machine: &Machine) -> Option<Math> {
    let field = machine.problem().target().field();
    Some(numbers::value(machine.exact()?, field))
}

/// Returns the opening clause of a proof that uses the exact value.
fn by_arithmetic(machine: &Machine) -> Phrase {
    let exact = exact_result(machine);
    let value = match machine.problem().name() {
        Name::RESULT => phrase!("the result {exact}", exact),
        name => phrase!("{name} = {exact}", name, exact),
    };
    phrase!("Exact arithmetic on the inputs gives {value}", value)
}

fn cancellation(machine: &Machine, vanishing: &Vanishing) -> Explanation {
    let premise = by_arithmetic(machine);
    match vanishing {
        Vanishing::Denominator => Explanation::new(
            phrase!(
                "{unseen}, the denominator is exactly 0: {whole}.",
                unseen = UNSEEN,
                whole = whole_result(machine)
            ),
            phrase!(
                "{premise}, which is the value of the continued fraction so far. So the remainder \
                 $γ$ is infinite: its denominator is exactly 0 at the true inputs. A prefix of the \
                 inputs can only show that it is small, so the cells hold a pole for ever.",
                premise
            ),
        ),
        Vanishing::Numerator => Explanation::new(
            phrase!(
                "{unseen}, the numerator is exactly 0, so N can never hold.",
                unseen = UNSEEN
            ),
            phrase!(
                "{premise}. If N held, the numerator would have the finite valuation of its \
                 leading monomial.",
                premise
            ),
        ),
        Vanishing::Radicand => Explanation::new(
            phrase!(
                "{unseen}, the radicand is exactly 0, so it never shows a root.",
                unseen = UNSEEN
            ),
            phrase!(
                "{premise}. Every cell around 0 also holds numbers that have no square root.",
                premise
            ),
        ),
        Vanishing::Difference(term) => {
            let b = numbers::term(machine.problem().target(), term);
            Explanation::new(
                phrase!(
                    "{unseen}, $γ - {b}$ is exactly 0, so it never shows a valuation $e$.",
                    unseen = UNSEEN,
                    b
                ),
                phrase!(
                    "{premise}, whose remainder here is {b}. A prefix of the inputs can only show \
                     that $γ - {b}$ is small.",
                    premise,
                    b
                ),
            )
        }
    }
}

fn boundary(machine: &Machine, term: &Term, edge: Edge) -> Explanation {
    let into = machine.problem().target();
    let line = cells::edge_line(into, term, edge);
    Explanation::new(
        phrase!(
            "{unseen}, {line} exactly, on the edge between two cells.",
            unseen = UNSEEN,
            line
        ),
        phrase!(
            "{premise}, whose remainder here has {line}. The cells of the heads always leave room \
             for values on both sides of that edge, and those have different terms. So the rule \
             can never choose. The exact value can, and its term is {term}.",
            premise = by_arithmetic(machine),
            line,
            term = numbers::term(into, term)
        ),
    )
}

/// The terms output and their value: `1 + 1/(1/5) = 6`, or in words where that would be long.
fn whole_result(machine: &Machine) -> Phrase {
    let exact = exact_result(machine);
    let whole = match machine.problem().name() {
        Name::RESULT => "the whole result".into(),
        name => phrase!("the whole of {name}", name),
    };
    match nested(machine.problem().target(), machine.output()) {
        Some(nested) if nested.length() <= LONGEST_NESTING => {
            phrase!("${nested} = {exact}$ is {whole}", nested, exact, whole)
        }
        _ => phrase!("the output so far is {whole}, {exact}", whole, exact),
    }
}

/// `a + 1/(b + 1/(c))`, for two or three terms of a simple continued fraction.
fn nested(system: &System, terms: &[Term]) -> Option<Math> {
    if !system.is_simple_quotient() || !(2..=3).contains(&terms.len()) {
        return None;
    }
    let from_last = terms.iter().rev().map(|term| numbers::term(system, term));
    from_last.reduce(|rest, term| formula!("{term} + 1/({rest})", term, rest))
}
