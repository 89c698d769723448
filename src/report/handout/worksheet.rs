//! The worksheet of a lesson: the problem and the questions, with room to write and no answers.
//!
//! On paper no question is ever passed. So a question has only the tapes and the state, the text
//! between questions is left out, and an answer that would recur is replaced by its number: `Q2`.

use std::io::{self, Write};

use super::full::position_blocks;
use super::lesson::{question_blocks, text_block};
use super::{tapes, title};
use crate::job::check_cancelled;
use crate::machine::{Move, Name};
use crate::number::Fraction;
use crate::report::lesson::{Expected, Posed, ShownStep};
use crate::report::page::{Block, PageFormat, Writer};
use crate::report::position::{Content, Frame, Pane, Secret, StateView, Tape, Visibility};
use crate::report::summary::Outline;
use crate::session::{
    Ask, Notebook, PaneName, Panes, Quantity, Question, Session, Step, Steps, Timeline,
};
use crate::text::{Math, Phrase, grouped, phrase};

/// Why there is no worksheet.
pub const NO_QUESTIONS: &str =
    "there are no questions to put on a worksheet: give a step `ask` or `choices`";

/// An entry is followed through at most this many moves. A continued fraction moves it out of the
/// state within three moves of its machine.
const MAX_FOLLOWED: usize = 200;

/// An answer that a later position could show.
struct Blank {
    /// `Q2`.
    label: Math,
    machine: Name,
    what: Recurring,
}

enum Recurring {
    /// The machine's output at this index.
    Term(usize),
    /// An entry, which is in the state up to this position.
    Entry(Fraction, usize),
    Valuation,
}

impl Blank {
    /// The timeline must be at the question's position, and is left anywhere.
    fn of(ask: Ask, expected: &Expected, number: usize, timeline: &mut Timeline) -> Option<Self> {
        let what = match (ask, expected) {
            (Ask::Term, _) => Recurring::Term(timeline.machine().output().len()),
            (Ask::Valuation(_), _) => Recurring::Valuation,
            (Ask::Entry(_), Expected::Numbers(numbers)) => {
                let first = timeline.position() + 1;
                let later = first..=timeline.len().min(first + MAX_FOLLOWED);
                let is_in_state = |&position: &usize| {
                    timeline.seek(position);
                    let state = StateView::of(timeline.machine());
                    (state.coefficients()).any(|entry| entry.entry.value() == numbers[0])
                };
                let last = later.take_while(is_in_state).last()?;
                Recurring::Entry(numbers[0].clone(), last)
            }
            _ => return None,
        };
        Some(Self {
            label: Math::Verbatim(format!("Q{number}")),
            machine: timeline.focus(),
            what,
        })
    }

    /// Hides the next term where it would do the student's work: its denominator shows v(γ) and the
    /// need, and an entry after an output is computed from it.
    fn of_working(ask: Ask, timeline: &Timeline) -> Option<Self> {
        let shows_working = match ask {
            Ask::Need | Ask::Valuation(Quantity::Gamma) => true,
            Ask::Entry(_) => timeline
                .recorded()
                .is_some_and(|next| next.made == Move::Output),
            _ => false,
        };
        shows_working.then(|| Self {
            label: Math::Verbatim("hidden".into()),
            machine: timeline.focus(),
            what: Recurring::Term(timeline.machine().output().len()),
        })
    }

    fn apply_to_tape(&self, tape: &mut Tape, index: usize) {
        let first = tape.passed - tape.behind.len();
        let head = tape.side.map(|_| &mut tape.head);
        let mut terms = tape.behind.iter_mut().chain(head).chain(&mut tape.ahead);
        if let Some(term) = index
            .checked_sub(first)
            .and_then(|skipped| terms.nth(skipped))
        {
            *term = self.label.clone().into();
        }
    }

    fn apply(&self, pane: &mut Pane, focus: Name, position: usize) {
        match (&self.what, &mut pane.content) {
            (&Recurring::Term(index), Content::Tapes(tapes)) => {
                for tape in tapes.iter_mut().filter(|tape| tape.owner == self.machine) {
                    self.apply_to_tape(tape, index);
                }
            }
            (Recurring::Entry(value, last), Content::State { state, remainders })
                if focus == self.machine && position <= *last =>
            {
                let entries = state.0.iter_mut().flatten();
                for entry in entries.filter(|entry| entry.entry.value() == *value) {
                    entry.math = self.label.clone();
                    *remainders = None;
                }
            }
            (Recurring::Valuation, Content::State { remainders, .. }) => *remainders = None,
            _ => {}
        }
    }
}

/// Names the move after which an entry is asked for, unless another question asks for that move.
fn move_to_work_out(
    step: &Step,
    steps: &Steps,
    frame: &Frame,
    timeline: &Timeline,
) -> Option<Phrase> {
    let asks_move = |other: &Step| other.question == Some(Question::Machine(Ask::Move));
    let asks_entry = matches!(step.question, Some(Question::Machine(Ask::Entry(_))));
    if !asks_entry || steps.at(step.at).iter().any(asks_move) {
        return None;
    }
    let recorded = timeline.moves().get(step.at).map(|recorded| recorded.made);
    Some(match recorded.or(frame.decision.next.as_move())? {
        Move::Read(side) => {
            let tape = frame.tapes.iter().find(|tape| tape.side == Some(side))?;
            phrase!("The next move reads {name}.", name = tape.name)
        }
        Move::Output | Move::Settle => "The next move outputs a term.".into(),
    })
}

/// Returns the text of the steps before the first question.
fn introduction(steps: &Steps) -> impl Iterator<Item = Block> {
    let before = steps.iter().take_while(|step| step.question.is_none());
    before.filter_map(text_block)
}

fn begin<'a>(
    out: &'a mut dyn Write,
    notebook: &Notebook,
    subject: Phrase,
    format: PageFormat,
) -> io::Result<Writer<'a>> {
    if !notebook.steps.has_questions() {
        return Err(io::Error::other(NO_QUESTIONS));
    }
    let mut writer = Writer::begin(out, format, Phrase::quoted(title(notebook, "Worksheet")))?;
    writer.write(&[Block::Text(subject)])?;
    writer.write(&Vec::from_iter(introduction(&notebook.steps)))?;
    Ok(writer)
}

/// Writes the worksheet of a problem. The session is left at any position.
pub fn of_session(
    out: &mut dyn Write,
    session: &mut Session,
    notebook: &Notebook,
    format: PageFormat,
) -> io::Result<()> {
    let outline = Outline::of(&session.problem, session.network(), format.length);
    let mut writer = begin(out, notebook, Phrase::quoted(outline.title), format)?;
    let labels = phrase!("A label such as Q1 stands for the answer to that question.");
    writer.write(&[tapes::legend(), Block::Text(labels)])?;
    let timeline = &mut session.timeline;
    // Each has the position of its question. Only later positions can show an answer.
    let mut blanks: Vec<(usize, Blank)> = Vec::new();
    let steps = notebook.steps.iter().enumerate();
    for (number, (index, step)) in (1..).zip(steps.filter(|(_, step)| step.question.is_some())) {
        check_cancelled();
        let shown = ShownStep::of(timeline, notebook, index);
        let Some(ShownStep {
            frame,
            before,
            question: Some((posed, solution)),
            ..
        }) = shown
        else {
            let cause = format!("the question of step {} has no answer", index + 1);
            return Err(io::Error::other(cause));
        };
        let valuations = before
            .has(PaneName::Valuations)
            .then_some(PaneName::Valuations);
        let panes = Panes::default()
            .with([PaneName::Tapes, PaneName::State])
            .with(valuations);
        let shown = Visibility { panes, ..before }.hiding([Secret::NextMove]);
        let mut panes = frame.panes(&shown);
        for (at, blank) in &blanks {
            let applies = *at < step.at || matches!(blank.what, Recurring::Valuation);
            for pane in panes.iter_mut().filter(|_| applies) {
                blank.apply(pane, frame.focus, step.at);
            }
        }
        let mut blocks = vec![Block::heading(match step.at {
            0 => format!("Question {number}, at the start"),
            at => format!("Question {number}, after move {}", grouped(at)),
        })];
        blocks.extend(text_block(step));
        if timeline.rule_at(step.at) != timeline.rule_at(0) {
            blocks.push(Block::Text(phrase!(
                "The rule is now the {rule} rule.",
                rule = frame.rule
            )));
        }
        // Position 0 lists the machines, which a later question needs too.
        blocks.extend(position_blocks(panes, 0, format.length));
        blocks.extend(move_to_work_out(step, &notebook.steps, &frame, timeline).map(Block::Text));
        blocks.extend(question_blocks(&posed).chain([Block::Room]));
        writer.write(&blocks)?;
        if let Some(Question::Machine(ask)) = step.question {
            // These come first, so that the label of a question on the same term replaces them.
            if let Some(blank) = Blank::of_working(ask, timeline) {
                blanks.insert(0, (step.at, blank));
            }
            let blank = Blank::of(ask, &solution.expected, number, timeline);
            blanks.extend(blank.map(|blank| (step.at, blank)));
        }
    }
    writer.end()
}

/// Writes the worksheet of a method. Its stages are left out, since each shows those before it.
pub fn of_method(
    out: &mut dyn Write,
    subject: Phrase,
    notebook: &Notebook,
    format: PageFormat,
) -> io::Result<()> {
    let mut writer = begin(out, notebook, subject, format)?;
    let questions = notebook
        .steps
        .iter()
        .filter_map(|step| match &step.question {
            Some(Question::Own { choices, .. }) => Some((step, Posed::of_own(choices))),
            _ => None,
        });
    for (number, (step, posed)) in (1..).zip(questions) {
        let mut blocks = vec![Block::heading(format!("Question {number}"))];
        blocks.extend(text_block(step));
        blocks.extend(question_blocks(&posed).chain([Block::Room]));
        writer.write(&blocks)?;
    }
    writer.end()
}
