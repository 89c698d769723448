//! Frougny and Klouda's modified division algorithm (3.1).

use num_bigint::BigInt;
use num_traits::Zero;

use super::compare::MachineTerms;
use super::digits::{DIVIDEND, Unshifted, quotient_mod};
use super::figure::GrowingTable;
use super::parameter::Parameter;
use super::parsers::{AnySystem, Count, term_count};
use super::terms::{Integers, as_terms};
use super::{Arguments, Method, MethodError, Walkthrough};
use crate::explain::numbers::{self, factor};
use crate::notation::Word;
use crate::number::Gauss;
use crate::report::{Block, term_list};
use crate::system::{Digits, Period, SystemRange, Tail, Term};
use crate::text::{Math, Phrase, formula, phrase};

const SYSTEM: Parameter<AnySystem> = Parameter::defaulted(
    "system",
    "A digit system with its base",
    AnySystem,
    "afs:3/2",
);
const TERMS: Parameter<Count> = term_count("Stop after this many digits", "40");

pub(super) static METHOD: Method = Method {
    name: "division",
    about: "The modified division algorithm, with its remainders",
    parameters: &[
        DIVIDEND.info.example("11/5"),
        SYSTEM.info.systems(SystemRange::Digits).example("afs:3/2"),
        TERMS.info,
    ],
    build,
};

/// A division under way. Each remainder is s/t for one t, and a step solves q·s = p·s′ + unit·a.
struct Division<'a> {
    digits: &'a Digits,
    /// t times the weight of a digit.
    unit: BigInt,
    /// Every s so far: one more than there are digits.
    remainders: Vec<BigInt>,
    found: Vec<Gauss>,
}

impl Division<'_> {
    fn remainder(&self) -> &BigInt {
        &self.remainders[self.found.len()]
    }

    /// Returns the equation of a step, with the given s, s′ and a.
    fn equation(&self, [s, next, a]: [Math; 3]) -> Math {
        formula!(
            "{q}·{s} = {p}·{next} + {unit}·{a}",
            q = self.digits.base().q,
            s,
            p = self.digits.signed_p(),
            next,
            unit = Math::integer(&self.unit),
            a
        )
    }

    /// Finds a digit and the next remainder. Returns the digit.
    fn step(&mut self) -> BigInt {
        let base = self.digits.base();
        let scaled = self.remainder() * base.q;
        let mut digit = quotient_mod(&scaled, &self.unit, base.p);
        if digit > BigInt::from(*self.digits.alphabet().end()) {
            digit -= base.p;
        }
        let next = (scaled - &digit * &self.unit) / self.digits.signed_p();
        self.remainders.push(next);
        self.found.push(digit.clone().into());
        digit
    }

    /// Returns whether the last remainder shows that the digits end or repeat.
    fn tail(&self) -> Tail {
        let count = self.found.len();
        if self.remainder().is_zero() {
            return Tail::End;
        }
        match self.remainders[..count]
            .iter()
            .position(|s| s == self.remainder())
        {
            Some(start) => Tail::Repeat(Period {
                start,
                length: count - start,
            }),
            None => Tail::Unknown,
        }
    }

    fn describe_tail(&self) -> Phrase {
        let s = Math::integer(self.remainder());
        match self.tail() {
            Tail::End => phrase!("The remainder is $0$: the word is finite."),
            Tail::Repeat(Period { start, .. }) => phrase!(
                "$s = {s}$ was met at stage {start}: the digits repeat from there.",
                s,
                start
            ),
            Tail::Unknown => phrase!("The next remainder is $s = {s}$.", s),
        }
    }
}

fn introduction(x: &Unshifted, digits: &Digits, equation: &Math) -> Phrase {
    let mut introduction = Phrase::default();
    if x.shift != 0 {
        introduction += phrase!(
            "The denominator shares a factor with $p$, so $x$ is first multiplied by \
             $({base})^{shift}$. ",
            base = digits.base().math(),
            shift = x.shift
        );
    }
    introduction += phrase!(
        "Each remainder is $s/{t}$, from $s = {s}$. A step finds the one digit $a$ for which \
         {equation} has an integer $s′$.",
        t = Math::integer(&x.den),
        s = Math::integer(&x.num),
        equation
    );
    introduction
}

/// Adds a stage for each of at most `count` digits, until they end or repeat.
fn divide<'a>(
    walk: &mut Walkthrough,
    x: &Unshifted,
    digits: &'a Digits,
    count: usize,
) -> Division<'a> {
    let mut division = Division {
        digits,
        unit: &x.den * digits.weight(),
        remainders: vec![x.num.clone()],
        found: Vec::new(),
    };
    let equation = division.equation([formula!("s"), formula!("s′"), formula!("a")]);
    walk.stage("start", [Block::Text(introduction(x, digits, &equation))]);
    let mut table = GrowingTable::new([&'i', &'s', &equation, &'a']);
    for index in 0..count {
        let s = division.remainder().clone();
        let digit = division.step();
        let solution = [&s, division.remainder(), &digit].map(|n| factor(&Math::integer(n)));
        table.push([
            &index,
            &Math::integer(&s),
            &division.equation(solution),
            &digit,
        ]);
        walk.stage(
            phrase!("digit {digit}", digit),
            [table.latest(), Block::Text(division.describe_tail())],
        );
        if division.tail() != Tail::Unknown {
            break;
        }
    }
    division
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let system = arguments.parse(&SYSTEM)?;
    let Some(digits) = system.as_digits() else {
        return Err(arguments.error(&SYSTEM, "give a digit system, such as afs:3/2"));
    };
    let x = arguments.parse_in(&DIVIDEND, &system)?;
    let unshifted = Unshifted::new(&x, &system);

    let mut walk = Walkthrough::new(phrase!(
        "Modified division of {x} ({system})",
        x = numbers::fraction(&x),
        system = system.title()
    ));
    let division = divide(&mut walk, &unshifted, digits, arguments.parse(&TERMS)?);
    let tail = division.tail();
    let mut terms = as_terms(&division.found);
    // There is at least one digit, and the first carries the shift.
    terms[0] = Term::new(terms[0].number(), unshifted.shift);
    let word = Word::new(&system, &terms, tail).to_string();
    walk.answer(phrase!(
        "The word is {word}",
        word = term_list(&system, &terms, tail)
    ));
    let found = Integers {
        terms: division.found,
        has_more: tail != Tail::End,
    };
    walk.conclude(
        &found,
        &MachineTerms::of_value(&x.to_string(), &system, terms.len())?,
    );
    let remainders = division.remainders.iter().map(BigInt::to_string);
    walk.fact("word", word);
    walk.fact("shift", unshifted.shift);
    walk.fact("remainders", Vec::from_iter(remainders));
    Ok(walk)
}
