//! The compact handout: a table with a row for each move, and after it the notes and the proofs.

use std::io;

use super::lesson::{answer_block, question_blocks};
use super::proofs::Proofs;
use super::{MAX_DETAILED_MOVES, is_described};
use crate::explain::numbers::{self, Rounding};
use crate::explain::why::at_least;
use crate::machine::{Case, Move, Reason};
use crate::report::lesson::ShownStep;
use crate::report::page::Block;
use crate::report::position::{
    Coefficient, Frame, StateView, definition, in_brief, next_in_brief, term_read,
};
use crate::session::{Notebook, Timeline};
use crate::system::System;
use crate::text::{Math, Phrase, ToPhrase, formula, grouped, phrase};

/// Beside valuations, the table shows states only if none has more characters or columns than this.
const LONGEST_STATE: usize = 48;
const MAX_COLUMNS: usize = 2;

/// The cells of one position's row. A cell that is unknown or does not apply is empty.
#[derive(Debug, Default)]
struct MoveRow {
    position: usize,
    made: Phrase,
    state: Option<Math>,
    valuations: Option<Math>,
    case: Option<Case>,
    /// v(γ), how many p-adic digits of γ the next term needs, and how many are certain.
    gamma_valuation: Option<i64>,
    needs: Phrase,
    has: Option<i64>,
    /// What is known of γ where the rule does not count digits, such as an interval.
    known: Phrase,
    next: Phrase,
}

/// Passes `emit` the introduction and the tables of moves, each followed by its notes and proofs.
pub(super) fn emit_moves(
    timeline: &mut Timeline,
    notebook: &Notebook,
    proofs: &mut Proofs,
    emit: &mut impl FnMut(Vec<Block>) -> io::Result<()>,
) -> io::Result<()> {
    let mut ready = introduction(timeline);
    let mut rows = Vec::new();
    let mut notes = Vec::new();
    let mut proven = Vec::new();
    for position in 0..=timeline.len() {
        let mut row = MoveRow::bare(timeline, position);
        for index in notebook.steps.indices_at(position) {
            let step = &notebook.steps[index];
            let mut paragraphs = step.say.paragraphs();
            paragraphs.resize(paragraphs.len().max(1), Phrase::default());
            paragraphs[0] = phrase!(
                "({place}) {first}",
                place = place(position),
                first = paragraphs[0]
            );
            notes.push(Block::Note(paragraphs));
            let shown = step
                .question
                .as_ref()
                .and_then(|_| ShownStep::of(timeline, notebook, index));
            if let Some((posed, solution)) = shown.and_then(|shown| shown.question) {
                notes.extend(question_blocks(&posed).chain([answer_block(&solution)]));
            }
        }
        if is_described(timeline, notebook, position) {
            let frame = Frame::at(timeline, position);
            row.describe(timeline, &frame);
            if let Some(alert) = &frame.alert
                && let Some(proof) = proofs.blocks_if_new(timeline, alert)
            {
                row.next += "; a stall";
                let place = place(position);
                let heading = phrase!("{title} ({place})", title = alert.title, place);
                proven.push(Block::Heading(heading));
                proven.extend(proof);
            }
        }
        rows.push(row);
        // A long history is cut into several tables, so that it is never held whole.
        if position == timeline.len()
            || (position > 0 && position.is_multiple_of(MAX_DETAILED_MOVES))
        {
            ready.extend([Block::heading("Moves"), table(&rows)]);
            if !notes.is_empty() {
                ready.push(Block::heading("Notes"));
            }
            ready.append(&mut notes);
            ready.append(&mut proven);
            rows.clear();
        }
        emit(std::mem::take(&mut ready))?;
    }
    Ok(())
}

fn place(position: usize) -> String {
    match position {
        0 => "start".into(),
        _ => format!("move {}", grouped(position)),
    }
}

/// Returns the paragraphs that explain how to read the table.
fn introduction(timeline: &mut Timeline) -> Vec<Block> {
    timeline.seek(0);
    let network = timeline.network();
    let meaning = if network.has_one_machine() {
        phrase!(
            "Each row shows the machine after a move. What is still to be output is \
             $γ = {formula}$, and a matrix has its numerator in the first row.",
            formula = StateView::of(network.result()).formula()
        )
    } else {
        phrase!(
            "The machines are {definitions}. Each row shows the one that has just moved. What it \
             has still to output is $γ$, and a matrix has the numerator of $γ$ in its first row.",
            definitions = Phrase::joined(network.machines().iter().map(definition), "; ")
        )
    };
    let mut blocks = vec![Block::Text(meaning)];
    if network.result().problem().target().field().is_adic() {
        blocks.push(Block::Text(phrase!(
            "The next term “needs” so many digits of $γ$, and so many are “known”."
        )));
    }
    blocks
}

impl MoveRow {
    /// Fills in only the cells that need no seek to the position.
    fn bare(timeline: &Timeline, position: usize) -> Self {
        let mut made = describe_move(timeline, position);
        if let Some(rule) = timeline.switches().get(&position) {
            made += phrase!("; now the {rule} rule", rule);
        }
        Self {
            position,
            made,
            ..Self::default()
        }
    }

    fn describe(&mut self, timeline: &Timeline, frame: &Frame) {
        self.state = matrix(&frame.state, |entry| Some(entry.math.clone()));
        self.valuations = matrix(&frame.state, |entry| {
            Some(formula!("{valuation}", valuation = entry.valuation?))
        });
        self.case = frame.knowledge.case;
        let into = timeline.machine().problem().target();
        let decision = &frame.decision;
        if matches!(decision.reason, Reason::Count(_) | Reason::Ball(_))
            && let (Some(need), Some(has)) = (decision.metrics.need, decision.metrics.known)
        {
            let at_least = at_least(into, &decision.next);
            self.gamma_valuation = decision.metrics.valuation.map(i64::from);
            self.needs = phrase!("{at_least}{need}", at_least, need);
            self.has = Some(has);
        }
        self.known = known(into, frame);
        self.next = next_in_brief(timeline.network());
    }
}

/// Describes the move that leads to a position: `read x: 12/5`, `output 7/5`.
fn describe_move(timeline: &Timeline, position: usize) -> Phrase {
    let Some(last) = position.checked_sub(1).map(|at| timeline.moves()[at]) else {
        return "start".into();
    };
    let made = in_brief(timeline, position);
    let Move::Read(side) = last.made else {
        return made;
    };
    let source = timeline.machine().problem().source();
    match term_read(timeline, last.node, side, position) {
        Some(term) => phrase!("{made}: {term}", made, term = numbers::term(source, term)),
        None => phrase!("{made}: the end", made),
    }
}

/// Maps the state's entries to a matrix. Returns `None` if `each` does for any entry.
fn matrix(state: &StateView, each: impl Fn(&Coefficient) -> Option<Math>) -> Option<Math> {
    let rows = state.0.iter().map(|row| row.iter().map(&each).collect());
    rows.collect::<Option<_>>().map(Math::Matrix)
}

fn case_name(case: Case) -> &'static str {
    match case {
        Case::Good => "good",
        Case::Numerator => "N fails",
        Case::Denominator => "D fails",
        Case::Both => "both fail",
    }
}

/// What the rule knows of γ, in a few words.
fn known(into: &System, frame: &Frame) -> Phrase {
    match &frame.decision.reason {
        Reason::Interval(interval) => phrase!(
            "in $[{low}, {high}]$",
            low = numbers::decimal_rounding(&interval.ends[0], Rounding::Down),
            high = numbers::decimal_rounding(&interval.ends[1], Rounding::Up)
        ),
        Reason::Constant(_) | Reason::Patch(_) | Reason::Disc(_) => {
            let conclusion = frame.knowledge.lines.last();
            conclusion.map(|line| &line.text).to_phrase()
        }
        Reason::Pole if !into.field().is_adic() => "the denominator may be 0".into(),
        Reason::Count(_)
        | Reason::Ball(_)
        | Reason::Pole
        | Reason::Settled
        | Reason::Pathological(_)
        | Reason::ZeroHead
        | Reason::NoDisc
        | Reason::EndMark
        | Reason::Batch
        | Reason::Feedback
        | Reason::Radicand
        | Reason::NoHead => Phrase::default(),
    }
}

fn is_large(state: &Math) -> bool {
    let is_wide = matches!(state, Math::Matrix(rows) if rows[0].len() > MAX_COLUMNS);
    is_wide || state.length() > LONGEST_STATE
}

/// The rows under a header, without the columns that are empty.
fn table(rows: &[MoveRow]) -> Block {
    let leaves_out_states = rows.iter().any(|row| row.valuations.is_some())
        && rows.iter().flat_map(|row| &row.state).any(is_large);
    let mut lines = vec![Vec::new(); rows.len() + 1];
    let mut column = |name: Phrase, cell: &dyn Fn(&MoveRow) -> Phrase| {
        let cells: Vec<Phrase> = rows.iter().map(cell).collect();
        if cells.iter().all(|cell| cell.spans().is_empty()) {
            return;
        }
        for (line, cell) in lines.iter_mut().zip([name].into_iter().chain(cells)) {
            line.push(cell);
        }
    };
    column("move".into(), &|row| row.position.to_phrase());
    column("made".into(), &|row| row.made.clone());
    if !leaves_out_states {
        column("state".into(), &|row| row.state.to_phrase());
    }
    column("valuations".into(), &|row| row.valuations.to_phrase());
    column("case".into(), &|row| row.case.map(case_name).to_phrase());
    column(phrase!("$v(γ)$"), &|row| row.gamma_valuation.to_phrase());
    column("needs".into(), &|row| row.needs.clone());
    column("known".into(), &|row| row.has.to_phrase());
    column(phrase!("$γ$"), &|row| row.known.clone());
    column("next".into(), &|row| row.next.clone());
    Block::Table(lines)
}
