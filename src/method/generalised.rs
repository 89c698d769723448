//! Frougny and Klouda's generalised modified division algorithm (3.22).

use num_integer::Integer;
use num_traits::One;

use super::compare::MachineTerms;
use super::digits::{DIVIDEND, quotient_mod};
use super::figure::GrowingTable;
use super::parameter::{Optional, Parameter, Parser};
use super::parsers::{AnySystem, Count, MOST_TERMS, term_count};
use super::terms::{Integers, as_terms};
use super::{Arguments, Method, MethodError, Walkthrough};
use crate::explain::numbers;
use crate::notation::NotationError;
use crate::number::{Fraction, Gauss, Place, SplitMix};
use crate::report::Block;
use crate::system::{Base, System, SystemRange};
use crate::text::{Math, Phrase, phrase};

const SYSTEM: Parameter<AnySystem> =
    Parameter::defaulted("system", "afs with its base", AnySystem, "afs:30/11");
const PRIMES: Optional<PrimeFactors> = Optional::new(
    "primes",
    "The prime factors of p at which the digits must converge (by default all but the largest)",
    PrimeFactors,
);
const CHOICES: Optional<Choices> = Optional::new(
    "choices",
    "The choices m_j, such as 4,4,0; later ones come from the seed",
    Choices,
);
const SEED: Parameter<Seed> = Parameter::defaulted(
    "seed",
    "The seed of the choices that are not given",
    Seed,
    "1",
);
const TERMS: Parameter<Count> = term_count("How many digits to find", "12");

pub(super) static METHOD: Method = Method {
    name: "generalised",
    about: "The generalised modified division algorithm, for some of the prime factors of p",
    parameters: &[
        DIVIDEND.info.example("1"),
        SYSTEM
            .info
            .systems(SystemRange::Named(&["afs"]))
            .example("afs:30/11"),
        PRIMES.info().example("2,3"),
        CHOICES.info().example("4,4,4"),
        SEED.info,
        TERMS.info,
    ],
    build,
};

fn whole_numbers(text: &str) -> Result<Vec<u64>, NotationError> {
    let words = text.split([',', ' ', ';']).filter(|word| !word.is_empty());
    let numbers: Result<_, _> = words.map(str::parse).collect();
    numbers.map_err(|_| NotationError::all("give whole numbers with commas between them", text))
}

/// Parses a list of prime factors of the system's p.
struct PrimeFactors;

impl Parser<System> for PrimeFactors {
    type Value = Vec<Place>;

    fn parse(&self, text: &str, system: &System) -> Result<Vec<Place>, NotationError> {
        let named = whole_numbers(text)?;
        let mut places = system.field().places().to_vec();
        for &prime in &named {
            if places.iter().all(|place| place.prime.get() != prime) {
                let message = format!("{prime} is not a prime factor of p");
                return Err(NotationError::all(message, text));
            }
        }
        places.retain(|place| named.contains(&place.prime.get()));
        Ok(places)
    }
}

/// Parses the first choices of m.
struct Choices;

impl Parser<Splitting> for Choices {
    type Value = Vec<u64>;

    fn parse(&self, text: &str, splitting: &Splitting) -> Result<Vec<u64>, NotationError> {
        let choices = whole_numbers(text)?;
        if choices.iter().any(|&choice| choice >= splitting.free) {
            let message = format!("a choice is from 0 to {}", splitting.free - 1);
            return Err(NotationError::all(message, text));
        }
        Ok(choices)
    }
}

struct Seed;

impl Parser for Seed {
    type Value = SplitMix;

    fn parse(&self, text: &str, (): &()) -> Result<SplitMix, NotationError> {
        match text.trim().parse() {
            Ok(seed) => Ok(SplitMix(seed)),
            Err(_) => Err(NotationError::all("a seed is a whole number", text)),
        }
    }
}

/// The base r·free/q, where r is the part of p at the primes at which the digits must converge.
#[derive(Clone, Copy)]
struct Splitting {
    r: u64,
    free: u64,
    q: u64,
}

impl Splitting {
    fn parse(arguments: &Arguments, system: &System, base: Base) -> Result<Self, MethodError> {
        let given = arguments.parse_optional(&PRIMES, system)?;
        let mut places = given.unwrap_or_default();
        if places.is_empty() {
            let all = system.field().places();
            places = all[..(all.len() - 1).max(1)].to_vec();
        }
        let power = |place: &Place| place.prime.get().pow(place.multiplicity as u32);
        let r = places.iter().map(power).product();
        Ok(Self {
            r,
            free: base.p / r,
            q: base.q,
        })
    }

    /// Adds a stage for the digit of each choice. The denominator of x is prime to r.
    fn divide(self, walk: &mut Walkthrough, x: &Fraction, choices: &[u64]) -> Vec<Gauss> {
        let Self { r, free, q } = self;
        let plan = phrase!(
            "$p = {r}·{free}$, and the digits need only be right at the primes of {r}. With the \
             remainder $s/t$, a step finds $u ≡ {q}·s/t mod {r}$, and takes the digit $u + {r}·m$ \
             for any $m$ from $0$ to {last}.",
            r,
            free,
            q,
            last = free - 1
        );
        walk.stage("start", [Block::Text(plan)]);
        let mut s = x.num.real().clone();
        let mut t = x.den.real().clone();
        let mut table = GrowingTable::new([&'j', &'s', &'t', &'u', &'m', &"digit"]);
        let mut found = Vec::new();
        for (index, m) in choices.iter().enumerate() {
            let u = quotient_mod(&(&s * q), &t, r);
            let digit = &u + m * r;
            table.push([
                &index,
                &Math::integer(&s),
                &Math::integer(&t),
                &u,
                m,
                &digit,
            ]);
            walk.stage(phrase!("digit {digit}", digit), [table.latest()]);
            // The next remainder is (q·s/t − digit)/p, and r divides its numerator.
            s = (s * q - &digit * &t) / r;
            t *= free;
            found.push(digit.into());
        }
        found
    }
}

/// Returns the base if it is positive and the digits are 0 … p − 1 with weight 1.
fn afs_base(system: &System) -> Option<Base> {
    let digits = system.as_digits()?;
    let is_afs = digits.weight() == 1 && !system.is_centred();
    (is_afs && !digits.base().negative).then_some(digits.base())
}

/// Returns the given choices, extended with random ones to the requested number of digits.
fn choices(arguments: &Arguments, splitting: Splitting) -> Result<Vec<u64>, MethodError> {
    let given = arguments.parse_optional(&CHOICES, &splitting)?;
    let mut choices = given.unwrap_or_default();
    let mut source = arguments.parse(&SEED)?;
    let count = choices.len().clamp(arguments.parse(&TERMS)?, MOST_TERMS);
    choices.resize_with(count, || source.below(splitting.free));
    Ok(choices)
}

/// Describes how close the sum of the digits is to x, at each prime factor of p.
fn describe_error(x: &Fraction, digits: &[Gauss], system: &System) -> Phrase {
    let error = x.minus(&system.evaluate(&as_terms(digits)));
    let at = |&Place { prime, .. }: &Place| {
        let valuation = prime.valuation_of(&error);
        phrase!("{valuation} at {prime}", valuation, prime)
    };
    let valuations = Phrase::joined(system.field().places().iter().map(at), ", ");
    phrase!("$x$ less the sum has valuation {valuations}.", valuations)
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let system = arguments.parse(&SYSTEM)?;
    let Some(base) = afs_base(&system) else {
        return Err(arguments.error(&SYSTEM, "give afs with a positive base, such as afs:30/11"));
    };
    let x = arguments.parse_in(&DIVIDEND, &system)?;
    let splitting = Splitting::parse(arguments, &system, base)?;
    if !x.den.real().gcd(&splitting.r.into()).is_one() {
        let message = format!("the denominator must be prime to {}", splitting.r);
        return Err(arguments.error(&DIVIDEND, message));
    }
    let choices = choices(arguments, splitting)?;

    let mut walk = Walkthrough::new(phrase!(
        "Generalised division of {x} ({system})",
        x = numbers::fraction(&x),
        system = system.title()
    ));
    let found = Integers::unfinished(splitting.divide(&mut walk, &x, &choices));
    let certain = MachineTerms::of_value(&x.to_string(), &system, choices.len())?;
    walk.conclude(&found, &certain);
    walk.answer(describe_error(&x, &found.terms, &system));
    Ok(walk)
}
