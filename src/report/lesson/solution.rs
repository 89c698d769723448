//! The answer to a question, with its reason, and the marking of what a student types.

use super::question::{Posed, readable};
use crate::explain::numbers;
use crate::machine::rule::Head;
use crate::machine::{Case, Next, NodeMove, Side};
use crate::notation::read_fraction;
use crate::number::{Fraction, Gauss, Valuation};
use crate::report::position::{Coefficient, Frame, StateView, for_entry, reach_of};
use crate::session::{Ask, Quantity, Question, Timeline};
use crate::text::typed::with_mathematics;
use crate::text::{Phrase, ToPhrase, counted, formula, phrase};

#[derive(Clone, Debug, PartialEq)]
pub enum Expected {
    /// An index into the choices.
    Choice(usize),
    /// One number, or the two of a term `b:e`. ∞ has the denominator 0.
    Numbers(Vec<Fraction>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    pub expected: Expected,
    /// The answer and its reason, in whole sentences.
    pub explanation: Phrase,
}

/// Why a question has no answer at a position.
type NoAnswer = String;

fn infinity() -> Fraction {
    Fraction::new(1, 0)
}

/// Derives v(γ) as the valuation rule does, where N and D hold.
fn from_leading_entries(frame: &Frame) -> Option<Phrase> {
    frame.knowledge.case.filter(|&case| case == Case::Good)?;
    let [top, bottom] = frame.state.0.each_ref().map(|row| &row[0]);
    let (above, below) = (top.valuation?.finite()?, bottom.valuation?.finite()?);
    (frame.decision.metrics.valuation.map(i64::from) == Some(above - below)).then(|| {
        phrase!(
            "The first part of each row wins, and the two share all but their entries. So it is \
             $v({a}) - v({c}) = {above} - {below}$.",
            a = top.letter,
            c = bottom.letter,
            above,
            below = numbers::factor(&formula!("{below}", below))
        )
    })
}

impl Solution {
    /// Answers a question at the timeline's position, which `frame` describes.
    pub fn of(
        question: &Question,
        timeline: &mut Timeline,
        frame: &Frame,
    ) -> Result<Self, NoAnswer> {
        let solution = match question {
            Question::Own {
                choices,
                right,
                why,
            } => return Ok(Self::of_own(choices, *right, why)),
            Question::Machine(Ask::Move) => Self::of_move(frame),
            Question::Machine(Ask::Term) => Self::of_term(timeline, frame),
            Question::Machine(Ask::Case) => Self::of_case(frame),
            Question::Machine(Ask::Need) => Self::of_need(timeline, frame),
            Question::Machine(Ask::Entry(letter)) => Self::of_entry(*letter, timeline, frame),
            Question::Machine(Ask::Valuation(of)) => Self::of_valuation(*of, timeline, frame),
        };
        let position = timeline.position();
        solution.map_err(|cause| format!("the question has no answer at move {position}: {cause}"))
    }

    pub(super) fn of_own(choices: &[String], right: usize, why: &str) -> Self {
        let answer = Posed::of_own(choices).labelled().nth(right);
        let answer = answer.unwrap_or_default();
        let stop = if answer.to_string().ends_with(['.', '?', '!']) {
            ""
        } else {
            "."
        };
        let mut explanation = phrase!("It is {answer}{stop}", answer, stop);
        if !why.trim().is_empty() {
            let on_one_line = Vec::from_iter(why.split_whitespace()).join(" ");
            explanation += " ";
            explanation += with_mathematics(&on_one_line);
        }
        Self {
            expected: Expected::Choice(right),
            explanation,
        }
    }

    fn number(value: Fraction, explanation: Phrase) -> Self {
        Self {
            expected: Expected::Numbers(vec![value]),
            explanation,
        }
    }

    fn of_move(frame: &Frame) -> Result<Self, NoAnswer> {
        let sides: Vec<Side> = readable(frame).map(|(side, _)| side).collect();
        let index = match frame.decision.next {
            Next::Read(side) => sides.iter().position(|&other| other == side),
            Next::Output(_) => Some(sides.len()),
            _ => None,
        };
        Ok(Self {
            expected: Expected::Choice(index.ok_or("the rule neither reads nor outputs there")?),
            explanation: phrase!("The rule says {next}.", next = frame.next_and_why()),
        })
    }

    fn of_term(timeline: &Timeline, frame: &Frame) -> Result<Self, NoAnswer> {
        let Next::Output(term) = &frame.decision.next else {
            return Err(format!(
                "the rule's next move is not an output, but “{}”",
                frame.next
            ));
        };
        let into = timeline.machine().problem().target();
        let exponent = into.written_exponent(term).map(|e| Fraction::new(e, 1));
        let value = numbers::plain_value(term, into);
        let shown = numbers::term(into, term);
        let explanation = match (reach_of(&frame.decision.reason), &frame.knowledge.digits) {
            (Some((point, _)), Some(digits)) => phrase!(
                "It is {shown}. At the heads $γ$ is {point}, so {digits}",
                shown,
                point = numbers::fraction(point),
                digits
            ),
            _ => phrase!("It is {shown}: {why}.", shown, why = frame.why),
        };
        Ok(Self {
            expected: Expected::Numbers([value].into_iter().chain(exponent).collect()),
            explanation,
        })
    }

    fn of_case(frame: &Frame) -> Result<Self, NoAnswer> {
        let case = frame.knowledge.case.ok_or("N and D are not tested there")?;
        let (index, name) = match case {
            Case::Good => (0, "The case is good"),
            Case::Numerator => (1, "N fails"),
            Case::Denominator => (2, "D fails"),
            Case::Both => (3, "Both fail"),
        };
        let conditions = frame
            .knowledge
            .lines
            .iter()
            .filter(|line| line.holds.is_some());
        let each =
            conditions.map(|line| phrase!("{text} {sign}", text = line.text, sign = line.verdict));
        Ok(Self {
            expected: Expected::Choice(index),
            explanation: phrase!("{name}. {each}.", name, each = Phrase::joined(each, "; ")),
        })
    }

    fn of_need(timeline: &Timeline, frame: &Frame) -> Result<Self, NoAnswer> {
        let (_, reach) =
            reach_of(&frame.decision.reason).ok_or("the rule counts no digits there")?;
        let is_open = timeline.machine().problem().target().need_is_open() && !reach.is_enough();
        if is_open || reach.lowest >= reach.radius {
            return Err("the need depends on digits that are not yet known".into());
        }
        let need = (reach.target - reach.lowest).max(0);
        let explanation = phrase!(
            "It needs {digits}. $v(γ) = {lowest}$, and the term takes the digits from that power \
             up to {last}.",
            digits = counted(need, "digit"),
            lowest = reach.lowest,
            last = reach.target - 1
        );
        Ok(Self::number(Fraction::new(need, 1), explanation))
    }

    fn of_entry(letter: char, timeline: &mut Timeline, frame: &Frame) -> Result<Self, NoAnswer> {
        let position = timeline.position();
        let describe = |after: &mut Timeline| {
            let state = Frame::at(after, position + 1).state;
            (state, for_entry(after, &frame.state, letter))
        };
        let (state, made) = match (timeline.recorded(), frame.decision.next.as_move()) {
            (Some(recorded), _) if recorded.node != frame.focus => {
                return Err("the next move is not of the machine whose turn it is".into());
            }
            (Some(_), _) => {
                let after = describe(timeline);
                timeline.seek(position);
                after
            }
            (None, Some(made)) => {
                let mut longer = timeline.clone();
                let node = frame.focus;
                (longer.make(NodeMove { node, made })).map_err(|cause| cause.to_string())?;
                describe(&mut longer)
            }
            (None, None) => return Err("there is no next move".into()),
        };
        let entry = entry_in(&state, letter)?;
        let explanation = phrase!("It is {value}. We {made}.", value = entry.math, made);
        Ok(Self::number(entry.entry.value(), explanation))
    }

    fn of_valuation(of: Quantity, timeline: &Timeline, frame: &Frame) -> Result<Self, NoAnswer> {
        let machine = timeline.machine();
        let from = machine.problem().source();
        let prime = from.field().prime().ok_or("valuations need one prime")?;
        let (valuation, reason) = match (of, of.side()) {
            (Quantity::Entry(letter), _) => {
                let entry = entry_in(&frame.state, letter)?;
                let reason = phrase!(
                    "That is the power of {prime} in ${letter} = {value}$.",
                    prime,
                    letter,
                    value = entry.math
                );
                (entry.valuation, reason)
            }
            (_, Some(side)) => {
                let term = machine.head(side).ok_or("that input has no head")?;
                let head = Head::new(from, term, machine.progress().counts.read(side));
                let is_known = head.gives().is_some_and(|digits| digits > 0);
                let shown = numbers::term(from, term);
                let reason = phrase!("It begins with the same digit as its head, {shown}.", shown);
                (is_known.then_some(head.valuation), reason)
            }
            _ => {
                let valuation = frame.decision.metrics.valuation;
                let reach = reach_of(&frame.decision.reason);
                let from_point = reach.map(|(point, _)| {
                    let point = numbers::fraction(point);
                    phrase!(
                        "At the heads $γ$ is {point}, whose first digit is certain.",
                        point
                    )
                });
                let reason = from_leading_entries(frame).or(from_point);
                (
                    valuation.map(|v| Valuation::Finite(v.into())),
                    reason.to_phrase(),
                )
            }
        };
        let name = of.letter();
        let valuation = valuation.ok_or(format!("the machine does not know v({name})"))?;
        let value = valuation
            .finite()
            .map_or_else(infinity, |v| Fraction::new(v, 1));
        let explanation = phrase!(
            "$v({name}) = {valuation}$. {reason}",
            name,
            valuation,
            reason
        );
        Ok(Self::number(value, explanation))
    }

    /// Returns whether `typed` is right, or why it is no answer at all.
    pub fn check(&self, posed: &Posed, typed: &str) -> Result<bool, String> {
        match &self.expected {
            Expected::Choice(right) => Ok(posed.chosen(typed)? == *right),
            Expected::Numbers(right) => {
                // A student may write `a = 7`, or `3 digits`.
                let value = typed
                    .rsplit('=')
                    .next()
                    .unwrap_or(typed)
                    .trim()
                    .to_lowercase();
                let value = value.trim_end_matches("digits").trim_end_matches("digit");
                let numbers: Result<Vec<Fraction>, String> =
                    value.split(':').map(read_number).collect();
                match numbers? {
                    numbers if numbers.len() > right.len() => Err("write a quotient with /".into()),
                    numbers => Ok(numbers == *right),
                }
            }
        }
    }
}

fn read_number(text: &str) -> Result<Fraction, String> {
    match text.trim().trim_start_matches(['+', '\\']) {
        "∞" | "inf" | "infty" | "infinity" | "oo" => Ok(infinity()),
        _ => match read_fraction(text) {
            Ok(number) if number.den != Gauss::ZERO => Ok(number),
            _ => Err("type a number, such as 3 or -4/5".into()),
        },
    }
}

fn entry_in(state: &StateView, letter: char) -> Result<&Coefficient, NoAnswer> {
    let entry = state.coefficients().find(|entry| entry.letter == letter);
    entry.ok_or(format!("the state has no entry {letter}"))
}
