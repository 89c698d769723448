//! Converters between digit systems (Frougny and Klouda, Theorem 4.1 and Algorithm 4.2).
//!
//! A converter is the machine on the expression `x`, seen after each digit in and digit out. Its
//! state is then γ = k·α + carry.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use super::compare::{MachineTerms, problem};
use super::figure::GrowingTable;
use super::graph::{Transducer, TransducerEdge};
use super::parameter::{Optional, Parameter};
use super::parsers::{AnySystem, AnyValue, Count, term_count};
use super::terms::Integers;
use super::{Arguments, Method, MethodError, Walkthrough};
use crate::explain::numbers;
use crate::notation::{Part, ProblemText};
use crate::number::{Fraction, Gauss, Matrix};
use crate::report::Block;
use crate::system::{System, SystemRange, Term};
use crate::text::{Length, Phrase, ToPhrase, counted, phrase};

const FROM: Parameter<AnySystem> =
    Parameter::required("from", "A digit system with its base", AnySystem);
const INTO: Parameter<AnySystem> =
    Parameter::defaulted("into", "A digit system with the same p", AnySystem, "afs");
const X: Optional<AnyValue> = Optional::new(
    "x",
    "A number with no shift to convert, or its word",
    AnyValue,
);
const TERMS: Parameter<Count> = term_count("How many digits to convert", "10");

pub(super) static METHOD: Method = Method {
    name: "converter",
    about: "A converter between digit systems: a finite one as a table and a graph, and a run of \
            any",
    parameters: &[
        FROM.info.systems(SystemRange::Digits).example("digits:3/2"),
        INTO.info.systems(SystemRange::Digits).example("afs:3/2"),
        X.info().example("11/5"),
        TERMS.info,
    ],
    build,
};

const MAX_TRANSITIONS: usize = 20_000;

/// The table has a column for each digit if there are at most this many.
const MAX_COLUMNS: usize = 5;

/// A converter's state: γ = factor·α + carry.
#[derive(Clone, Debug, PartialEq)]
struct Carry {
    factor: Fraction,
    carry: Fraction,
}

impl Carry {
    fn start() -> Self {
        Self {
            factor: Fraction::new(1, 1),
            carry: Fraction::new(0, 1),
        }
    }

    fn name(&self) -> Phrase {
        let [carry, k] = [&self.carry, &self.factor].map(numbers::fraction);
        if self.factor == Fraction::new(1, 1) {
            carry.into()
        } else {
            phrase!("${carry} (k = {k})$", carry, k)
        }
    }

    fn matrix(&self) -> Matrix {
        let (k, s) = (&self.factor, &self.carry);
        Matrix::new(&k.num * &s.den, &s.num * &k.den, 0, &k.den * &s.den)
    }

    /// Converts a matrix whose lower left entry is 0.
    fn of_matrix(Matrix([[a, b], [c, d]]): Matrix) -> Self {
        debug_assert!(c.is_zero());
        Self {
            factor: Fraction::new(a, d.clone()).reduced(),
            carry: Fraction::new(b, d).reduced(),
        }
    }
}

/// Two digit systems with the same p.
struct Converter {
    from: System,
    into: System,
    /// The digits of the input system.
    alphabet: RangeInclusive<i64>,
    /// Whether there are finitely many states, which is when the bases have the same q too.
    is_finite: bool,
}

impl Converter {
    /// Parses both systems together, as in a problem, so that `into` can inherit the base.
    fn parse(arguments: &Arguments) -> Result<Self, MethodError> {
        let text = ProblemText::default()
            .with(Part::System, arguments.text(&FROM))
            .with(Part::Into, arguments.text(&INTO));
        let [from, into] = text.systems().map_err(|failure| match failure.part {
            Part::Into => arguments.error(&INTO, failure.error),
            _ => arguments.error(&FROM, failure.error),
        })?;
        let (Some(read), Some(written)) = (from.as_digits(), into.as_digits()) else {
            let message =
                "a converter is between two digit systems, such as digits:3/2 and afs:3/2";
            return Err(MethodError::Other(message.into()));
        };
        if read.base().p != written.base().p {
            let message = "a converter writes one digit for each that it reads, so the two bases \
                           need the same p";
            return Err(arguments.error(&INTO, message));
        }
        Ok(Self {
            alphabet: read.alphabet(),
            is_finite: read.base().q == written.base().q,
            from,
            into,
        })
    }

    /// Returns the digit that is output on reading `digit`, and the next state.
    fn step(&self, state: &Carry, digit: &Gauss) -> (Gauss, Carry) {
        let read = &state.matrix() * &self.from.step(&Term::integer(digit.clone())).matrix;
        // The rest of α changes γ only by a multiple of p, so 0 can stand for it.
        let written = self.into.term_of(&read.apply(&Fraction::new(0, 1)), 1);
        let written = written.expect("the denominators are prime to p");
        let left = &self.into.step(&written).matrix.adjugate() * &read;
        (written.number(), Carry::of_matrix(left))
    }

    /// Returns the reachable states and their edges, or `None` past `MAX_TRANSITIONS`.
    fn transducer(&self) -> Option<Transducer> {
        let start = Carry::start();
        let mut states = vec![start.clone()];
        let mut names = HashSet::from([Length::Whole.fit(&start.name()).to_string()]);
        let mut edges = Vec::new();
        let mut explored = 0;
        while let Some(state) = states.get(explored).cloned() {
            for digit in self.alphabet.clone() {
                if edges.len() == MAX_TRANSITIONS {
                    return None;
                }
                let (written, next) = self.step(&state, &digit.into());
                edges.push(TransducerEdge {
                    from: state.name(),
                    input: digit.to_phrase(),
                    output: written.to_phrase(),
                    to: next.name(),
                });
                if names.insert(Length::Whole.fit(&next.name()).to_string()) {
                    states.push(next);
                }
            }
            explored += 1;
        }
        Some(Transducer {
            states: states.iter().map(Carry::name).collect(),
            start: Some(start.name()),
            edges,
        })
    }

    /// Adds a stage for each digit. Returns the digits written.
    fn convert(&self, walk: &mut Walkthrough, digits: &[Gauss]) -> Integers {
        let mut table = GrowingTable::new([&'i', &'k', &"carry", &"in", &"out", &"next carry"]);
        let mut state = Carry::start();
        let mut found = Vec::new();
        for (index, digit) in digits.iter().enumerate() {
            let (written, next) = self.step(&state, digit);
            table.push([
                &index,
                &numbers::fraction(&state.factor),
                &numbers::fraction(&state.carry),
                digit,
                &written,
                &numbers::fraction(&next.carry),
            ]);
            let headline = phrase!("read {digit}, write {written}", digit, written);
            walk.stage(headline, [table.latest()]);
            found.push(written);
            state = next;
        }
        Integers::unfinished(found)
    }
}

/// Returns a table with a row for each state and a column for each of the `width` digits.
fn grid(edges: &[TransducerEdge], width: usize) -> Block {
    let mut header = vec![phrase!("carry")];
    for TransducerEdge { input, .. } in &edges[..width] {
        header.push(phrase!("in ${input}$", input));
    }
    let mut rows = vec![header];
    for from_one_state in edges.chunks(width) {
        let mut row = vec![from_one_state[0].from.clone()];
        for TransducerEdge { output, to, .. } in from_one_state {
            row.push(phrase!("${output} → {to}$", output, to));
        }
        rows.push(row);
    }
    Block::Table(rows)
}

/// Adds the table and the graph of a finite converter.
fn tabulate(walk: &mut Walkthrough, transducer: Transducer) {
    let Transducer { states, edges, .. } = &transducer;
    let width = edges.len() / states.len();
    let blocks = if width <= MAX_COLUMNS {
        let key = "Each entry is the digit output, and the next carry.";
        [Block::text(key), grid(edges, width)]
    } else {
        let header = ["carry", "in", "out", "next carry"];
        let table = Block::table(header, edges.iter().map(TransducerEdge::row));
        [Block::text("Each row is one transition."), table]
    };
    walk.stage("the table", blocks);
    walk.answer(phrase!(
        "A finite converter: {states} and {edges}.",
        states = counted(states.len(), "state"),
        edges = counted(edges.len(), "transition")
    ));
    walk.transducer("converter", transducer);
}

fn describe_states(walk: &mut Walkthrough, converter: &Converter) {
    let idea = phrase!(
        "After each digit in and each digit out, what is left to output is $γ = k·α$ + carry, where \
         $α$ is what is left to read."
    );
    let growth = if converter.is_finite {
        phrase!("$k$ stays $±1$ and the carry stays small.")
    } else {
        phrase!(
            "The two bases differ in $q$, so $k$ changes at every digit: there are infinitely many \
             states."
        )
    };
    walk.stage("the states", [idea, growth].map(Block::Text));
    walk.fact("finite", converter.is_finite);
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let converter = Converter::parse(arguments)?;
    let Converter { from, into, .. } = &converter;
    let title = phrase!(
        "From {from} into {into}",
        from = from.title(),
        into = into.title()
    );
    let mut walk = Walkthrough::new(title);
    describe_states(&mut walk, &converter);
    if converter.is_finite {
        let too_large = "past the limit of 20,000 transitions in a converter";
        let transducer = converter
            .transducer()
            .ok_or_else(|| arguments.error(&FROM, too_large))?;
        tabulate(&mut walk, transducer);
    } else {
        walk.answer("This converter is not finite, so it has no table and no graph.");
    }

    let Some(x) = arguments.given(&X) else {
        return Ok(walk);
    };
    let prefix = arguments.prefix(x, from, &TERMS)?;
    if prefix.shift > 0 {
        let message = "a converter takes a number with no shift; `gosper run x --into` takes any";
        return Err(arguments.error(x, message));
    }
    let found = converter.convert(&mut walk, &prefix.into_digits());
    let conversion = problem("x", arguments.text(x), from).with(Part::Into, into.to_string());
    walk.conclude(&found, &MachineTerms::run(&conversion, found.terms.len())?);
    Ok(walk)
}
