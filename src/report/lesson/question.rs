//! A question in words, with its choices if it has any, and the questions of the quiz.

use crate::machine::{Move, Next, NodeMove, Side};
use crate::report::position::{Frame, called, reach_of};
use crate::session::{Ask, Quantity, Question};
use crate::text::typed::with_mathematics;
use crate::text::{Phrase, phrase};

/// The choices of `case`, in the order of `Solution::of_case`.
const CASES: [&str; 4] = ["good: N and D hold", "N fails", "D fails", "both fail"];

/// A question as the student sees it. Nothing here depends on the answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Posed {
    /// Empty for the author's own question, which the step's text asks.
    pub prompt: Phrase,
    /// Empty if the answer is a number.
    pub choices: Vec<Phrase>,
}

/// The inputs that a question on the next move offers, in the order of its choices.
pub(super) fn readable(frame: &Frame) -> impl Iterator<Item = (Side, &Phrase)> {
    (frame.tapes.iter()).filter_map(|tape| Some((tape.side?, &tape.name)))
}

impl Posed {
    /// `recorded` is the next move of the history, if it has one.
    pub fn of(question: &Question, frame: &Frame, recorded: Option<NodeMove>) -> Self {
        let ask = match question {
            Question::Own { choices, .. } => return Self::of_own(choices),
            Question::Machine(ask) => *ask,
        };
        let prompt = match ask {
            Ask::Move => "what is the rule's next move?".into(),
            Ask::Term => "what is the next term?".into(),
            Ask::Case => "what is the case?".into(),
            Ask::Need => "how many digits does the next term need?".into(),
            Ask::Entry(letter) => {
                let next = next_move(frame, recorded);
                phrase!("what is the entry {letter} after {next}?", letter, next)
            }
            Ask::Valuation(of) => phrase!("what is $v({name})$?", name = of.letter()),
        };
        let choices = match ask {
            Ask::Move => (readable(frame).map(|(_, name)| phrase!("read {name}", name)))
                .chain(["output".into()])
                .collect(),
            Ask::Case => CASES.map(Phrase::from).into(),
            _ => Vec::new(),
        };
        let prompt = match frame.stack {
            Some(_) => phrase!(
                "In {machine}, {prompt}",
                machine = called(frame.focus),
                prompt
            ),
            None => Phrase::capitalised(prompt),
        };
        Self { prompt, choices }
    }

    pub fn of_own(choices: &[String]) -> Self {
        Self {
            prompt: Phrase::default(),
            choices: choices
                .iter()
                .map(|text| with_mathematics(text.trim()))
                .collect(),
        }
    }

    /// The number of a choice, or its letter where a choice could itself be taken for a number.
    pub fn label(&self, index: usize) -> char {
        let is_numeric = |choice: &Phrase| {
            let text = choice.to_string();
            text.trim_start_matches(['-', '−'])
                .starts_with(|c: char| c.is_ascii_digit())
        };
        let first = if self.choices.iter().any(is_numeric) {
            b'A'
        } else {
            b'1'
        };
        char::from(first + index as u8)
    }

    /// The choices with their labels: `(1) read x`.
    pub fn labelled(&self) -> impl Iterator<Item = Phrase> {
        (self.choices.iter().enumerate()).map(|(index, choice)| {
            phrase!(
                "({label}) {choice}",
                label = self.label(index).to_string(),
                choice
            )
        })
    }

    /// Finds the choice that was typed: its label, its text, or words that only it has.
    pub(super) fn chosen(&self, typed: &str) -> Result<usize, String> {
        let typed = typed.trim().to_lowercase();
        let bare = typed.trim_matches(['(', ')', '.']);
        let texts = Vec::from_iter(
            self.choices
                .iter()
                .map(|text| text.to_string().to_lowercase()),
        );
        let is_label = |at: usize| bare == self.label(at).to_lowercase().to_string();
        let is_text = |at: usize| texts[at] == typed;
        let is_word = |at: usize| texts[at].split([' ', ':', ',']).any(|word| word == typed);
        let is_start =
            |at: usize| texts[at].starts_with(&typed) && !typed.contains(char::is_numeric);
        let tests: [&dyn Fn(usize) -> bool; 4] = [&is_label, &is_text, &is_word, &is_start];
        let matching =
            |test: &dyn Fn(usize) -> bool| Vec::from_iter((0..texts.len()).filter(|&at| test(at)));
        match tests
            .map(matching)
            .into_iter()
            .find(|found| !found.is_empty())
            .as_deref()
        {
            Some(&[only]) => Ok(only),
            _ => {
                let [first, last] = [0, texts.len() - 1].map(|at| self.label(at));
                Err(format!("type one of the choices, from {first} to {last}"))
            }
        }
    }
}

/// Names the next move only where it is not the rule's, which another question may ask for.
fn next_move(frame: &Frame, recorded: Option<NodeMove>) -> Phrase {
    let made = recorded.map(|recorded| recorded.made);
    let mut heads = readable(frame);
    match heads.find(|&(side, _)| made == Some(Move::Read(side))) {
        Some((_, name)) if made != frame.decision.next.as_move() => {
            phrase!("a read of {name}", name)
        }
        _ => "the next move".into(),
    }
}

/// Returns the quiz's question at a position, or `None` where the rule has no move. Of three
/// questions, one is on the move, one on the term or an entry, and one takes the kinds in turn.
pub fn generated(frame: &Frame, position: usize) -> Option<Ask> {
    let is_output = match frame.decision.next {
        Next::Output(_) => true,
        Next::Read(_) => false,
        _ => return None,
    };
    let entries = &frame.state.0[0];
    let is_short = frame.state.longest_number().is_none();
    let has_valuations = entries[0].valuation.is_some();
    // Where there are discs, a first digit that is known fixes the need.
    let reach = reach_of(&frame.decision.reason).filter(|_| frame.discs.is_some());
    let has_count = reach.is_some_and(|(_, reach)| reach.lowest < reach.radius);
    let others = [
        is_output.then_some(Ask::Term),
        is_short.then_some(Ask::Entry('a')),
        frame.knowledge.case.map(|_| Ask::Case),
        (has_count && has_valuations).then_some(Ask::Need),
        (has_valuations && is_short).then_some(Ask::Valuation(Quantity::Entry('a'))),
    ];
    let others = Vec::from_iter(others.into_iter().flatten());
    // Reads and outputs often alternate, so a period of 3 asks about both.
    Some(match (position % 3, others.len()) {
        (0, _) | (_, 0) => Ask::Move,
        (1, _) => others[0],
        (_, count) => others[(position / 3 + 2) % count],
    })
}
