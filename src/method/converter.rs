//! Converters between digit systems (Frougny and Klouda, Theorem 4.1 and Algorithm 4.2).
//!
//! A converter is the machine on the expression `x`, seen after each digit in and digit out. Its state is then
//! γ = k·α + carry.

use super::compare::Certain;
use super::figure::latest;
use super::{Arguments, Method, MethodError, Parameter, Walkthrough};
use crate::notation::{Part, ProblemText};
use crate::number::{Fraction, Gauss, Matrix};
use crate::report::Block;
use crate::report::numbers::{self, counted};
use crate::system::{System, Term};

pub(super) static METHOD: Method = Method {
    name: "converter",
    about: "A converter between digit systems: a finite one as a table and a graph, and a run of any",
    parameters: &[
        Parameter::required("from", "A digit system with its base"),
        Parameter::with("into", "A digit system with the same p", "afs"),
        Parameter::with("x", "A number with no shift to convert, or its word", ""),
        Parameter::with("terms", "How many digits to convert", "10"),
    ],
    example: &["digits:3/2", "--into", "afs:3/2", "-x", "11/5"],
    build,
};

const MOST_TRANSITIONS: usize = 20_000;

/// γ = factor·α + carry.
#[derive(Clone, Debug, PartialEq)]
struct Carry {
    factor: Fraction,
    carry: Fraction,
}

impl Carry {
    fn name(&self) -> String {
        let carry = numbers::fraction(&self.carry);
        if self.factor == Fraction::new(1, 1) {
            carry.to_string()
        } else {
            format!("{carry} (k = {})", numbers::fraction(&self.factor))
        }
    }

    /// The digit that goes out when `digit` comes in, and the next state.
    fn after(&self, [from, into]: &[System; 2], digit: &Gauss) -> (Gauss, Self) {
        let (k, s) = (&self.factor, &self.carry);
        let read = &Matrix::new(&k.num * &s.den, &s.num * &k.den, 0, &k.den * &s.den)
            * &from.step(&Term::integer(digit.clone())).matrix;
        let written = into
            .term_of(&read.apply(&Fraction::new(0, 1)), 1)
            .unwrap_or_else(|_| Term::integer(0));
        let Matrix([[a, b], [_, d]]) = &into.step(&written).matrix.adjugate() * &read;
        (
            written.integer,
            Self {
                factor: Fraction::new(a, d.clone()).reduced(),
                carry: Fraction::new(b, d).reduced(),
            },
        )
    }
}

/// Adds the table and the graph of a finite converter. Says whether it is within the limit.
fn tabulate(
    walk: &mut Walkthrough,
    systems: &[System; 2],
    start: &Carry,
    alphabet: std::ops::RangeInclusive<i64>,
) -> bool {
    let (mut states, mut moves) = (vec![start.clone()], Vec::new());
    let mut names = std::collections::HashSet::from([start.name()]);
    let mut rows = vec![
        ["carry".to_string()]
            .into_iter()
            .chain(alphabet.clone().take(12).map(|digit| format!("in {digit}")))
            .collect::<Vec<_>>(),
    ];
    while let Some(state) = states.get(rows.len() - 1).cloned() {
        let mut row = vec![state.name()];
        for digit in alphabet.clone() {
            if moves.len() == MOST_TRANSITIONS {
                return false;
            }
            let (written, next) = state.after(systems, &digit.into());
            row.push(format!("{written} → {}", next.name()));
            moves.push([
                state.name(),
                digit.to_string(),
                written.to_string(),
                next.name(),
            ]);
            states.extend(names.insert(next.name()).then_some(next));
        }
        rows.push(row);
    }
    let summary = format!(
        "A finite converter: {} and {}.",
        counted(states.len(), "state"),
        counted(moves.len(), "transition")
    );
    let table = match alphabet.count() {
        ..=5 => [
            Block::text("Each entry is the digit written, and the next carry."),
            Block::Table(
                rows.iter()
                    .map(|row| row.iter().map(Into::into).collect())
                    .collect(),
            ),
        ],
        _ => [
            Block::text("Each row is one transition."),
            Block::table(["carry", "in", "out", "next carry"], moves.iter().cloned()),
        ],
    };
    walk.stage("the table", table);
    walk.answers.push(summary);
    walk.transducer(
        "converter",
        states.iter().map(Carry::name).collect(),
        &[start.name()],
        moves,
    );
    true
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let text = ProblemText::default()
        .with(Part::System, arguments.text("from"))
        .with(Part::Into, arguments.text("into"));
    let systems = text.systems().map_err(|wrong| {
        arguments.refuse(
            if wrong.part == Part::Into {
                "into"
            } else {
                "from"
            },
            wrong.error,
        )
    })?;
    let [Some(from), Some(into)] = systems.each_ref().map(|system| system.digits()) else {
        return Err(MethodError::Other(
            "a converter is between two digit systems, such as digits:3/2 and afs:3/2".into(),
        ));
    };
    if from.base().p != into.base().p {
        return Err(arguments.refuse(
            "into",
            "a converter writes one digit for each that it reads, so the two bases need the same p",
        ));
    }
    let mut walk = Walkthrough::new(format!(
        "From {} into {}",
        systems[0].title(),
        systems[1].title()
    ));
    let mut state = Carry {
        factor: Fraction::new(1, 1),
        carry: Fraction::new(0, 1),
    };
    let is_finite = from.base().q == into.base().q;
    let idea = "After each digit in and each digit out, what is left to write is γ = k·α + carry, where α is what is left to read.";
    let growth = if is_finite {
        "k stays ±1 and the carry stays small."
    } else {
        "The two bases differ in q, so k changes at every digit: there are infinitely many states."
    };
    walk.stage("the states", [Block::text(idea), Block::text(growth)]);
    walk.fact("finite", is_finite);
    if !is_finite {
        walk.answers
            .push("This converter is not finite, so it has no table and no graph.".into());
    } else if !tabulate(&mut walk, &systems, &state, from.alphabet()) {
        return Err(arguments.refuse(
            "from",
            "past the limit of 20,000 transitions in a converter",
        ));
    }
    if arguments.text("x").is_empty() {
        return Ok(walk);
    }
    let mut x = arguments.beginning("x", &systems[0])?;
    if x.shift > 0 {
        return Err(arguments.refuse(
            "x",
            "a converter takes a number with no shift; `gosper run x --into` takes any",
        ));
    }
    if !x.goes_on {
        x.terms.resize(arguments.terms()?, Gauss::ZERO);
    }
    let (mut found, mut rows) = (Vec::new(), Vec::new());
    for (index, digit) in x.terms.iter().enumerate() {
        let (written, next) = state.after(&systems, digit);
        rows.push([
            index.to_string(),
            numbers::fraction(&state.factor).to_string(),
            numbers::fraction(&state.carry).to_string(),
            digit.to_string(),
            written.to_string(),
            numbers::fraction(&next.carry).to_string(),
        ]);
        walk.stage(
            format!("read {digit}, write {written}"),
            [latest(
                ["i", "k", "carry", "in", "out", "next carry"],
                &rows,
            )],
        );
        found.push(written);
        state = next;
    }
    let problem = Certain::problem("x", arguments.text("x"), &systems[0])
        .with(Part::Into, systems[1].to_string());
    walk.conclude(&found, true, &Certain::of(&problem, found.len())?);
    Ok(walk)
}
