//! What the last move did, with its numbers put in.

use num_traits::Signed;

use super::naming::called;
use super::state::{Coefficient, StateView};
use crate::explain::numbers::{self, factor, power};
use crate::machine::{Machine, Move, Name, NodeMove, Side};
use crate::session::Timeline;
use crate::system::{StepForm, System, Term};
use crate::text::{Math, Phrase, formula, phrase};

/// The equation for a new entry is shown only if it has at most this many characters.
const LONGEST_SUM: usize = 44;

/// Describes the last move. `before` is the state of the previous position, if there is one.
pub(super) fn describe(timeline: &Timeline, before: Option<&StateView>, now: &StateView) -> Phrase {
    let mut text = match timeline.last().zip(before) {
        Some((last, before)) if last.node == timeline.focus() => {
            let asked = None;
            Change { before, now, asked }.describe(timeline, last.made)
        }
        Some(_) => in_brief(timeline, timeline.position()),
        None => at_start(timeline.machine()),
    };
    if let Some(rule) = timeline.switches().get(&timeline.position()) {
        text += phrase!("; now under the {rule} rule", rule);
    }
    text
}

/// Describes the last move of the machine in focus, and works out the entry with this letter.
pub fn for_entry(timeline: &Timeline, before: &StateView, letter: char) -> Phrase {
    let now = &StateView::of(timeline.machine());
    let asked = now.coefficients().position(|entry| entry.letter == letter);
    let described = |last: NodeMove| Change { before, now, asked }.describe(timeline, last.made);
    timeline.last().map(described).unwrap_or_default()
}

/// The move that leads to a position: `read x`, `output 7/5`, and in a network `in u, read x`.
pub fn in_brief(timeline: &Timeline, position: usize) -> Phrase {
    let NodeMove { node, made } = timeline.moves()[position - 1];
    let network = timeline.network();
    let machine = network.machine(node).expect("a move is that of a machine");
    let term: Phrase = match timeline.term_given(position) {
        Some(term) => numbers::term(machine.problem().target(), term).into(),
        None => "the end".into(),
    };
    let made = match made {
        Move::Read(side) => phrase!("read {head}", head = machine.head_name(side)),
        Move::Output => phrase!("output {term}", term),
        Move::Settle => phrase!("settle {term}", term),
    };
    if network.has_one_machine() {
        return made;
    }
    phrase!("in {node}, {made}", node = called(node), made)
}

fn at_start(machine: &Machine) -> Phrase {
    let names: Vec<Math> = Side::BOTH
        .into_iter()
        .filter(|&side| machine.takes_input(side))
        .map(|side| {
            formula!(
                "{remainder} = {tape}",
                remainder = side.remainder(),
                tape = machine.head_name(side).tape
            )
        })
        .collect();
    let whole = match machine.problem().name() {
        Name::RESULT => "the expression".into(),
        name => called(name),
    };
    let mut text = phrase!("no move yet: $γ$ is {whole} itself", whole);
    if !names.is_empty() {
        text += phrase!(", with {names}", names = Phrase::joined(names, " and "));
    }
    text
}

/// The state before and after a move.
struct Change<'a> {
    before: &'a StateView,
    now: &'a StateView,
    /// The entry to work out, counted along both rows. By default it is one that shows the move.
    asked: Option<usize>,
}

impl Change<'_> {
    fn describe(&self, timeline: &Timeline, made: Move) -> Phrase {
        let machine = timeline.machine();
        let new_term = timeline.term_given(timeline.position());
        let into = machine.problem().target();
        let result = new_term.map(|term| self.of_output(into, term));
        match (made, result) {
            (Move::Read(side), _) => self.of_read(machine, side),
            (Move::Output, result) => phrase!("output {result}", result),
            (Move::Settle, Some(result)) => {
                phrase!("settled from the exact value {result}", result)
            }
            (Move::Settle, None) => "settled: the exact value has no more terms".into(),
        }
    }

    fn of_read(&self, machine: &Machine, side: Side) -> Phrase {
        let from = machine.problem().source();
        let head = machine.head_name(side);
        let put = phrase!(
            "put {value} for ${name}$",
            value = substituted(machine, side),
            name = side.remainder()
        );
        let Some(term) = last_read(machine, side) else {
            return phrase!("read the end of {head}: {put}", head, put);
        };
        let shown = numbers::term(from, term);
        let read = if machine.is_live(side) {
            phrase!("{shown} from {head}", shown, head)
        } else {
            phrase!("{shown}, the last term of {head}", shown, head)
        };
        let so = self.sum_of_read(from, side, term);
        phrase!("read {read}: {put}{so}", read, put, so)
    }

    /// Shows how a read of t turns two entries a and b, which differ only by the input's variable,
    /// into a·t + b. It takes the leading pair, or for a digit the pair that holds the carry.
    fn sum_of_read(&self, from: &System, side: Side, term: &Term) -> Phrase {
        let width = self.before.0[0].len();
        let row = self.asked.map_or(0, |asked| asked / self.now.0[0].len());
        let [old, new] = [self.before, self.now].map(|state| &state.0[row]);
        let apart = match side {
            Side::X => width / 2,
            Side::Y => 1,
        };
        let (first, result) = match (from.step_form(term), self.asked) {
            (StepForm::Pair, _) => return Phrase::default(),
            (StepForm::Digit { .. }, None) => (width - 1 - apart, &new[new.len() - 1]),
            (_, None) => (0, &new[0]),
            (_, Some(asked)) if from.is_simple_quotient() && new.len() == width => {
                let column = asked % width;
                if column & apart != 0 {
                    return moved(&old[column - apart], &new[column]);
                }
                (column, &new[column])
            }
            (_, Some(_)) => return Phrase::default(),
        };
        let sum = formula!(
            "{a}·{t} + {b}",
            a = factor(&old[first].math.with_digit_counts()),
            t = factor(&numbers::fraction(&from.centre(term))),
            b = factor(&old[first + apart].math.with_digit_counts()),
        );
        equation_if_short(&sum, result)
    }

    fn of_output(&self, into: &System, term: &Term) -> Phrase {
        let shown = numbers::term(into, term);
        if into.step_form(term) == StepForm::Whole {
            return phrase!("{shown}: that is all of $γ$, so it is the last term", shown);
        }
        if !into.is_simple_quotient() {
            let old = unfolded(into, term, "γ");
            return phrase!(
                "{shown}: the old $γ$ is {old}, and the state is now $γ′$",
                shown,
                old
            );
        }
        // 1/(top/bottom − q) = bottom/(top − q·bottom).
        let q = factor(&shown);
        let width = self.now.0[0].len();
        let asked = self.asked.unwrap_or(width);
        let [top, bottom] = self.before.0.each_ref().map(|row| &row[asked % width]);
        let result = &self.now.0[asked / width][asked % width];
        let so = if asked < width {
            moved(bottom, result)
        } else {
            let [top, bottom] = [top, bottom].map(|old| factor(&old.math.with_digit_counts()));
            equation_if_short(&formula!("{top} - {q}·{bottom}", top, q, bottom), result)
        };
        phrase!("{shown}: $γ$ becomes $1/(γ - {q})${so}", shown, q, so)
    }
}

fn moved(old: &Coefficient, new: &Coefficient) -> Phrase {
    phrase!(
        ", so ${new}$ is the old ${old}$",
        new = new.letter,
        old = old.letter
    )
}

/// Formats `, so a = 2·3 + 1 = 7`, or nothing if that would be too long.
fn equation_if_short(sum: &Math, result: &Coefficient) -> Phrase {
    let letter = result.letter;
    let equation = formula!(
        "{letter} = {sum} = {value}",
        letter,
        sum,
        value = result.math.with_digit_counts()
    );
    if equation.length() <= LONGEST_SUM {
        phrase!(", so {equation}", equation)
    } else {
        Phrase::default()
    }
}

/// The term that a machine has just read on one side, or `None` for an end mark.
pub fn last_read(machine: &Machine, side: Side) -> Option<&Term> {
    let counts = machine.progress().counts;
    if counts.end_marks[side] {
        return None;
    }
    machine.input(side)?.known().get(counts.read(side) - 1)
}

/// Returns what the last read on `side` substituted for the remainder, such as `2 + 1/α′`.
pub(super) fn substituted(machine: &Machine, side: Side) -> Math {
    let from = machine.problem().source();
    match last_read(machine, side) {
        None => numbers::fraction(&from.end().remainder()),
        Some(term) if machine.is_live(side) => unfolded(from, term, side.remainder()),
        Some(term) => numbers::fraction(&from.centre(term)),
    }
}

/// `t + 1/α′`: the value called `name`, in terms of its first term and its remainder.
pub(super) fn unfolded(system: &System, term: &Term, name: &str) -> Math {
    let t = numbers::term(system, term);
    match system.step_form(term) {
        StepForm::Whole => t,
        StepForm::Pair => {
            let [a, b] = term.pair().map(|part| numbers::fraction(&part));
            formula!(
                "{a}/({b} + {name}′)",
                a = a.clone().bracketed_if(term.pair()[0].integer().is_none()),
                b,
                name
            )
        }
        StepForm::Quotient { mut numerator } => {
            let mut sign = '+';
            if numerator.num.is_real() && numerator.num.real().is_negative() {
                sign = '-';
                numerator.num = -&numerator.num;
            }
            let above = factor(&numbers::fraction(&numerator));
            formula!("{t} {sign} {above}/{name}′", t, sign, above, name)
        }
        StepForm::Power {
            whole,
            prime,
            exponent,
        } => {
            let whole = numbers::fraction(&whole);
            formula!(
                "{whole} + {above}/{name}′",
                whole,
                above = power(prime, exponent),
                name
            )
        }
        StepForm::Digit { worth, base, shift } => {
            let worth = numbers::fraction(&worth);
            let base = base.math();
            let sum = formula!(
                "{worth} + {base}·{name}′",
                worth,
                base = factor(&base),
                name
            );
            if shift == 0 {
                return sum;
            }
            formula!(
                "({sum})/{scale}",
                sum,
                scale = power(formula!("({base})", base), shift)
            )
        }
    }
}
