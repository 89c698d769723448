//! The walkthrough of Raney's transducer (Luijsterburg, 4.5).

use num_traits::{Signed, ToPrimitive};

use super::compare::Certain;
use super::{Arguments, Method, MethodError, Parameter, Walkthrough};
use crate::notation::read_fraction;
use crate::number::Gauss;
use crate::report::Block;
use crate::report::numbers::counted;
use crate::study::raney::{
    LARGEST_DETERMINANT, LONGEST_WORD, Letter, State, Transition, Word, run, states, transitions,
};

pub(super) static METHOD: Method = Method {
    name: "raney",
    about: "Raney's transducer for a determinant: its states, its transitions, and a run on a word in L and R",
    parameters: &[
        Parameter::required(
            "map",
            "A determinant n, which stands for n*x, or an expression in x with coefficients ≥ 0",
        ),
        Parameter::with(
            "x",
            "A positive number to run it on, or its regular terms",
            "",
        ),
        Parameter::with("word", "Or a word to run it on: RRRLL, or R^3 L^2", ""),
        Parameter::with("terms", "How many terms of x to use", "8"),
    ],
    example: &["2", "-x", "[3; 6, 7, 1, 5, ...]"],
    build,
};

fn start_state(arguments: &Arguments) -> Result<State, MethodError> {
    let entries = match read_fraction(arguments.text("map"))
        .ok()
        .and_then(|n| n.integer())
    {
        Some(n) => [[n, Gauss::ZERO], [Gauss::ZERO, Gauss::ONE]],
        None => arguments.matrix("map")?.0,
    };
    if entries
        .iter()
        .flatten()
        .any(|entry| !entry.is_real() || entry.re.is_negative())
    {
        return Err(arguments.refuse(
            "map",
            "Raney's states have no negative entries; `gosper method hall` takes any map",
        ));
    }
    let state = State(
        entries
            .map(|row| row.map(|entry| entry.re.to_i32().map_or(i64::from(i32::MAX), i64::from))),
    );
    let is_small = state
        .0
        .iter()
        .flatten()
        .all(|&entry| entry <= LONGEST_WORD as i64);
    if !is_small || !(1..=LARGEST_DETERMINANT).contains(&state.determinant()) {
        return Err(arguments.refuse(
            "map",
            "the determinant must be from 1 to the limit of 200, with entries up to the limit of 100,000",
        ));
    }
    Ok(state)
}

/// The word to run on.
struct Text {
    word: Word,
    /// The same number as an input of the machine.
    x: String,
    /// For a rational, the letter that repeats for ever after the word.
    then: Option<Letter>,
}

fn input(arguments: &Arguments) -> Result<Option<Text>, MethodError> {
    let too_long = |name| arguments.refuse(name, "past the limit of 100,000 letters in a word");
    if !arguments.text("word").is_empty() {
        let word: Word = arguments
            .text("word")
            .parse()
            .map_err(|cause| arguments.refuse("word", cause))?;
        // The last run of letters may go on, so it is not yet a term.
        let terms: String = word
            .terms()
            .split_last()
            .into_iter()
            .flat_map(|(_, whole)| whole)
            .map(|term| format!("{term}, "))
            .collect();
        return if word.len() > LONGEST_WORD {
            Err(too_long("word"))
        } else {
            Ok(Some(Text {
                word,
                x: format!("[{terms}...]"),
                then: None,
            }))
        };
    }
    if arguments.text("x").is_empty() {
        return Ok(None);
    }
    let (mut word, x) = (
        Word::default(),
        arguments.beginning("x", &super::named_system("regular")?)?,
    );
    for (term, letter) in x
        .terms
        .iter()
        .zip([Letter::R, Letter::L].into_iter().cycle())
    {
        if term.re.is_negative() {
            return Err(arguments.refuse("x", "a word in L and R stands for a positive number"));
        }
        word.push(
            letter,
            term.re
                .to_usize()
                .filter(|&count| count <= LONGEST_WORD - word.len())
                .ok_or_else(|| too_long("x"))?,
        );
    }
    Ok(Some(Text {
        word,
        x: arguments.text("x").into(),
        then: (!x.goes_on).then_some([Letter::R, Letter::L][x.terms.len() % 2]),
    }))
}

fn describe_run(walk: &mut Walkthrough, start: State, word: &Word) -> (Word, State) {
    let (steps, end) = run(start, word);
    let mut written = Word::default();
    for group in steps.chunk_by(|one, other| one == other) {
        let Transition {
            from,
            input,
            output,
            to,
        } = &group[0];
        group.iter().for_each(|_| written.append(output));
        let times = if group.len() > 1 {
            format!(", {} times", group.len())
        } else {
            String::new()
        };
        let blocks = [
            Block::Figure(vec![format!("{from} · {input}  =  {output} · {to}")]),
            Block::text(format!("Written so far: {}", written.ending(14))),
        ];
        walk.stage(format!("read {input}, write {output}{times}"), blocks);
    }
    walk.stage(
        "the word is used up",
        [Block::text(format!(
            "The output is {}, and the matrix left over is {end}.",
            written.ending(14)
        ))],
    );
    (written, end)
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let start = start_state(arguments)?;
    let all = states(start.determinant());
    let names: Vec<String> = all.iter().map(State::to_string).collect();
    let mut walk = Walkthrough::new(format!(
        "Raney's transducer for determinant {}",
        start.determinant()
    ));
    let idea = "[a0; a1, a2, …] is the word R^a0 L^a1 R^a2 …, with R = [1, 1; 0, 1] and L = [1, 0; 1, 1]. The states are the \
                doubly balanced matrices [a, b; c, d]: a and d are both above b and c, which are not negative.";
    walk.stage(
        counted(all.len(), "state"),
        [Block::text(idea), Block::text(names.join("  "))],
    );
    let idea = "A state reads letters until one row is at least the other. Then letters come out on the left: \
                state · input = output · next state.";
    let row = |step: Transition| {
        [
            step.from.to_string(),
            step.input.to_string(),
            step.output.to_string(),
            step.to.to_string(),
        ]
    };
    let moves: Vec<_> = all
        .iter()
        .flat_map(|&state| transitions(state))
        .map(row)
        .collect();
    let size = format!(
        "{} and {}.",
        counted(all.len(), "state"),
        counted(moves.len(), "transition")
    );
    walk.stage(
        counted(moves.len(), "transition"),
        [
            Block::text(idea),
            Block::table(
                ["state", "input", "output", "next state"],
                moves.iter().cloned(),
            ),
        ],
    );
    walk.transducer(
        "raney",
        names,
        all.contains(&start).then(|| start.to_string()).as_slice(),
        moves,
    );

    let Some(Text { word, x, then }) = input(arguments)? else {
        walk.answers
            .push(format!("{size} Give -x or --word for a run."));
        return Ok(walk);
    };
    let (written, end) = describe_run(&mut walk, start, &word);
    let terms = then.map_or_else(|| written.terms(), |letter| written.finished(end, letter));
    let mut terms: Vec<Gauss> = terms
        .into_iter()
        .map(|term| Gauss::from(term as i64))
        .collect();
    let open = if then.is_none() {
        Some(terms.pop().unwrap_or_default())
    } else {
        None
    };
    let name = open.map_or("This method, with the matrix left over".into(), |open| {
        format!("This method (next term ≥ {open})")
    });
    let problem = Certain::problem(&start.to_string(), &x, &super::named_system("regular")?);
    walk.conclude_as(
        &name,
        &terms,
        then.is_none(),
        &Certain::of(&problem, terms.len() + 1)?,
    );
    walk.fact("word", written.to_string());
    Ok(walk)
}
