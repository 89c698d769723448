//! The walkthrough of Raney's transducer (Luijsterburg, 4.5).

use num_traits::{Signed, ToPrimitive};

use super::compare::{MachineTerms, problem};
use super::graph::{Transducer, TransducerEdge};
use super::parameter::{Optional, Parameter, Parser};
use super::parsers::{AnyValue, Count, Expression, term_count};
use super::terms::Integers;
use super::{Arguments, Method, MethodError, Walkthrough, named_system};
use crate::notation::{NotationError, read_fraction};
use crate::number::{Gauss, Matrix};
use crate::report::Block;
use crate::study::raney::{
    LARGEST_DETERMINANT, LONGEST_WORD, Letter, Letters, NaturalMatrix, Transduction, Transition,
    states, transitions,
};
use crate::text::{Phrase, ToPhrase, counted, phrase};

const MAP: Parameter<StartMatrix> = Parameter::required(
    "map",
    "A determinant n, which stands for n*x, or an expression in x with coefficients ≥ 0",
    StartMatrix,
);
const X: Optional<AnyValue> = Optional::new(
    "x",
    "A positive number to run it on, or its regular terms",
    AnyValue,
);
const WORD: Optional<AnyWord> =
    Optional::new("word", "Or a word to run it on: RRRLL, or R^3 L^2", AnyWord);
const TERMS: Parameter<Count> = term_count("How many terms of x to use", "8");

pub(super) static METHOD: Method = Method {
    name: "raney",
    about: "Raney's transducer for a determinant: its states, its transitions, and a run on a word \
            in L and R",
    parameters: &[
        MAP.info.example("2"),
        X.info().example("[3; 6, 7, 1, 5, ...]"),
        WORD.info(),
        TERMS.info,
    ],
    build,
};

const MAX_ENTRY: i64 = 100_000;
const TOO_LONG: &str = "past the limit of 100,000 letters in a word";

/// How many powers at the end of the output are shown.
const SHOWN_TERMS: usize = 14;

/// Parses the matrix that a run starts from.
struct StartMatrix;

impl Parser for StartMatrix {
    type Value = NaturalMatrix;

    fn parse(&self, text: &str, (): &()) -> Result<NaturalMatrix, NotationError> {
        let map = match read_fraction(text).ok().and_then(|n| n.integer()) {
            Some(n) => Matrix::new(n, 0, 0, 1),
            None => Expression.parse(text, &())?,
        };
        let is_natural = |entry: &Gauss| entry.is_real() && !entry.real().is_negative();
        if !map.0.iter().flatten().all(is_natural) {
            let message = "Raney's states have no negative entries; `gosper method hall` takes any \
                           map";
            return Err(NotationError::all(message, text));
        }
        within_limits(&map).ok_or_else(|| {
            let message = "the determinant must be from 1 to the limit of 200, with entries up to \
                           the limit of 100,000";
            NotationError::all(message, text)
        })
    }
}

fn within_limits(Matrix([[a, b], [c, d]]): &Matrix) -> Option<NaturalMatrix> {
    let small = |entry: &Gauss| entry.real().to_i64().filter(|&n| n <= MAX_ENTRY);
    let matrix = NaturalMatrix([[small(a)?, small(b)?], [small(c)?, small(d)?]]);
    (1..=LARGEST_DETERMINANT)
        .contains(&matrix.determinant())
        .then_some(matrix)
}

/// Parses a word in L and R.
struct AnyWord;

impl Parser for AnyWord {
    type Value = Letters;

    fn parse(&self, text: &str, (): &()) -> Result<Letters, NotationError> {
        let word: Letters = text
            .parse()
            .map_err(|cause| NotationError::all(cause, text))?;
        if word.len() > LONGEST_WORD {
            return Err(NotationError::all(TOO_LONG, text));
        }
        Ok(word)
    }
}

/// The number to run on.
struct RunInput {
    word: Letters,
    /// The same number as an input of the machine.
    x: String,
    /// For a rational, the letter that repeats for ever after the word.
    endless: Option<Letter>,
}

impl RunInput {
    fn of_word(word: Letters) -> Self {
        // The last power may go on, so its exponent is not yet a term.
        let mut terms = word.terms();
        terms.pop();
        let terms: String = terms.iter().map(|term| format!("{term}, ")).collect();
        Self {
            word,
            x: format!("[{terms}...]"),
            endless: None,
        }
    }

    fn of_number(arguments: &Arguments, x: &Parameter<AnyValue>) -> Result<Self, MethodError> {
        let list = arguments.prefix(x, &named_system("regular")?, &TERMS)?.list;
        let mut word = Letters::default();
        for (index, term) in list.terms.iter().map(Gauss::real).enumerate() {
            if term.is_negative() {
                return Err(arguments.error(x, "a word in L and R stands for a positive number"));
            }
            match term.to_usize() {
                Some(exponent) if exponent <= LONGEST_WORD - word.len() => {
                    word.push(Letter::of_term(index), exponent);
                }
                _ => return Err(arguments.error(x, TOO_LONG)),
            }
        }
        Ok(Self {
            word,
            x: arguments.text(x).into(),
            endless: (!list.has_more).then(|| Letter::of_term(list.terms.len())),
        })
    }
}

fn edge(step: &Transition) -> TransducerEdge {
    TransducerEdge {
        from: step.from.to_phrase(),
        input: step.input.to_phrase(),
        output: step.output.to_phrase(),
        to: step.to.to_phrase(),
    }
}

fn transducer(start: NaturalMatrix) -> Transducer {
    let states = states(start.determinant());
    let transitions = states.iter().flat_map(|&state| transitions(state));
    Transducer {
        states: states.iter().map(ToPhrase::to_phrase).collect(),
        start: states.contains(&start).then(|| start.to_phrase()),
        edges: transitions.map(|step| edge(&step)).collect(),
    }
}

fn describe_transducer(walk: &mut Walkthrough, Transducer { states, edges, .. }: &Transducer) {
    let idea = phrase!(
        "$[a0; a1, a2, …]$ is the word $R^a0 L^a1 R^a2 …$, with $R = [1, 1; 0, 1]$ and \
         $L = [1, 0; 1, 1]$. The states are the doubly balanced matrices $[a, b; c, d]$: $a$ and \
         $d$ are both above $b$ and $c$, which are not negative."
    );
    let names = Phrase::joined(states, "  ");
    walk.stage(
        counted(states.len(), "state"),
        [idea, names].map(Block::Text),
    );

    let idea = "A state reads letters until one row is at least the other. Then letters come out \
                on the left: state · input = output · next state.";
    let header = ["state", "input", "output", "next state"];
    let table = Block::table(header, edges.iter().map(TransducerEdge::row));
    walk.stage(
        counted(edges.len(), "transition"),
        [Block::text(idea), table],
    );
}

/// Adds a stage for each transition, or for each stretch in which one is taken again and again.
fn describe_run(walk: &mut Walkthrough, run: &Transduction) {
    let mut written = Letters::default();
    for repeats in run.taken.chunk_by(|one, other| one == other) {
        for step in repeats {
            written.append(&step.output);
        }
        let edge = edge(&repeats[0]);
        let [from, input, output, to] = edge.row();
        let mut headline = phrase!("read {input}, write {output}", input, output);
        if repeats.len() > 1 {
            headline += phrase!(", {count} times", count = repeats.len());
        }
        let identity = Block::Figure(vec![format!("{from} · {input}  =  {output} · {to}")]);
        let so_far = phrase!("Output so far: {word}", word = written.ending(SHOWN_TERMS));
        walk.stage(headline, [identity, Block::Text(so_far)]);
    }
    let end = phrase!(
        "The output is {word}, and the matrix left over is ${rest}$.",
        word = run.output.ending(SHOWN_TERMS),
        rest = run.rest
    );
    walk.stage("the word is used up", [Block::Text(end)]);
}

fn apply(
    walk: &mut Walkthrough,
    start: NaturalMatrix,
    input: &RunInput,
) -> Result<(), MethodError> {
    let run = Transduction::new(start, &input.word);
    describe_run(walk, &run);
    let (name, terms) = match input.endless {
        Some(letter) => (
            phrase!("This method, with the matrix left over"),
            run.finished(letter),
        ),
        None => {
            // The last power may go on. With no letter yet, the first term is at least 0.
            let mut terms = run.output.terms();
            let least = terms.pop().unwrap_or(0);
            (phrase!("This method (next term $≥ {least}$)", least), terms)
        }
    };
    let found = Integers {
        terms: terms.into_iter().map(|term| Gauss::new(term, 0)).collect(),
        has_more: input.endless.is_none(),
    };
    let map = start.to_phrase().to_string();
    let image = problem(&map, &input.x, &named_system("regular")?);
    walk.conclude_as(
        name,
        &found,
        &MachineTerms::run(&image, found.terms.len() + 1)?,
    );
    walk.fact("word", run.output.to_string());
    Ok(())
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let start = arguments.parse(&MAP)?;
    let input = match (arguments.given(&WORD), arguments.given(&X)) {
        (Some(word), _) => Some(RunInput::of_word(arguments.parse(word)?)),
        (None, Some(x)) => Some(RunInput::of_number(arguments, x)?),
        (None, None) => None,
    };
    let title = phrase!(
        "Raney's transducer for determinant {n}",
        n = start.determinant()
    );
    let mut walk = Walkthrough::new(title);
    let transducer = transducer(start);
    describe_transducer(&mut walk, &transducer);
    let states = counted(transducer.states.len(), "state");
    let edges = counted(transducer.edges.len(), "transition");
    walk.transducer("raney", transducer);
    match input {
        Some(input) => apply(&mut walk, start, &input)?,
        None => walk.answer(phrase!(
            "{states} and {edges}. Give `-x` or `--word` for a run.",
            states,
            edges
        )),
    }
    Ok(walk)
}
