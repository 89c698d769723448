//! Frougny and Klouda's modified division algorithm (3.1), and the generalised one (3.22).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::compare::Certain;
use super::figure::latest;
use super::{Arguments, Method, MethodError, Parameter, Walkthrough};
use crate::notation::Word;
use crate::number::{Fraction, Gauss, Place, SplitMix};
use crate::report::Block;
use crate::report::numbers::{self, factor, signed};
use crate::system::{Period, Tail, Term};

const VALUE: Parameter = Parameter::required("value", "A rational number, or a word of digits");

pub(super) static MODIFIED: Method = Method {
    name: "division",
    about: "The modified division algorithm, with its remainders",
    parameters: &[
        VALUE,
        Parameter::with("system", "A digit system with its base", "afs:3/2"),
        Parameter::with("terms", "Stop after this many digits", "40"),
    ],
    example: &["11/5", "--system", "afs:3/2"],
    build: modified,
};

pub(super) static GENERALISED: Method = Method {
    name: "generalised",
    about: "The generalised modified division algorithm, for some of the prime factors of p",
    parameters: &[
        VALUE,
        Parameter::with("system", "afs with its base", "afs:30/11"),
        Parameter::with(
            "primes",
            "The prime factors of p at which the digits must converge (by default all but the largest)",
            "",
        ),
        Parameter::with(
            "choices",
            "The choices m_j, such as 4,4,0; later ones come from the seed",
            "",
        ),
        Parameter::with("seed", "The seed of the choices that are not given", "1"),
        Parameter::with("terms", "How many digits to find", "12"),
    ],
    example: &[
        "1",
        "--system",
        "afs:30/11",
        "--primes",
        "2,3",
        "--choices",
        "4,4,4",
    ],
    build: generalised,
};

/// The a in 0 … modulus − 1 with a·den ≡ num, for a denominator prime to the modulus.
fn quotient_mod(num: &BigInt, den: &BigInt, modulus: &BigInt) -> BigInt {
    (num * den.mod_floor(modulus).modinv(modulus).unwrap_or_default()).mod_floor(modulus)
}

fn modified(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let system = arguments.system("system")?;
    let digits = system
        .digits()
        .ok_or_else(|| arguments.refuse("system", "give a digit system, such as afs:3/2"))?;
    let (x, base) = (arguments.rational("value", &system)?, digits.base());
    let shift = system.term_of(&x, 0).map_or(0, |first| first.exponent);
    let power = digits.power(shift);
    let Fraction {
        num: Gauss { re: mut s, .. },
        den: Gauss { re: t, .. },
    } = Fraction::new(&x.num * &power.num, &x.den * &power.den).reduced();
    let (p, unit) = (digits.signed_p(), &t * digits.weight());

    let mut walk = Walkthrough::new(format!(
        "Modified division of {} ({})",
        numbers::fraction(&x),
        system.title()
    ));
    let shifted = if shift == 0 {
        String::new()
    } else {
        format!(
            "The denominator shares a factor with p, so x is first multiplied by ({base})^{shift}. "
        )
    };
    let step = format!("{}·s = {p}·s′ + {}·a", base.q, signed(&unit));
    let start = format!(
        "{shifted}Each remainder is s/{}, from s = {}. A step finds the one digit a for which {step} has an integer s′.",
        signed(&t),
        signed(&s)
    );
    walk.stage("start", [Block::text(start)]);
    let (mut remainders, mut found, mut rows, mut tail) = (
        vec![s.clone()],
        Vec::<Gauss>::new(),
        Vec::new(),
        Tail::Unknown,
    );
    for index in 0..arguments.terms()? {
        let digit = quotient_mod(&(&s * base.q), &unit, &base.p.into());
        let digit = if digit > BigInt::from(*digits.alphabet().end()) {
            digit - base.p
        } else {
            digit
        };
        let next = (&s * base.q - &digit * &unit) / &p;
        let sum = format!(
            "{}·{} = {p}·{} + {}·{}",
            base.q,
            factor(&signed(&s)),
            factor(&signed(&next)),
            signed(&unit),
            factor(&signed(&digit))
        );
        rows.push([
            index.to_string(),
            signed(&s).to_string(),
            sum,
            digit.to_string(),
        ]);
        let earlier = remainders.iter().position(|seen| *seen == next);
        let (news, ending) = match earlier {
            _ if next.is_zero() => ("The remainder is 0: the word is finite.".into(), Tail::End),
            Some(start) => (
                format!(
                    "s = {} was met at step {start}: the digits repeat from there.",
                    signed(&next)
                ),
                Tail::Repeat(Period {
                    start,
                    length: index + 1 - start,
                }),
            ),
            None => (
                format!("The next remainder is s = {}.", signed(&next)),
                Tail::Unknown,
            ),
        };
        walk.stage(
            format!("digit {digit}"),
            [latest(["i", "s", &step, "a"], &rows), Block::text(news)],
        );
        found.push(digit.into());
        remainders.push(next.clone());
        (s, tail) = (next, ending);
        if tail != Tail::Unknown {
            break;
        }
    }
    let terms: Vec<Term> = found
        .iter()
        .enumerate()
        .map(|(index, digit)| Term {
            integer: digit.clone(),
            exponent: if index == 0 { shift } else { 0 },
        })
        .collect();
    let word = Word::new(&system, &terms, tail).to_string();
    walk.answers.push(format!("The word is {word}"));
    walk.conclude(
        &found,
        tail != Tail::End,
        &Certain::of(&Certain::problem("x", &x.to_string(), &system), found.len())?,
    );
    walk.fact("word", word);
    walk.fact("shift", shift);
    walk.fact(
        "remainders",
        remainders.iter().map(BigInt::to_string).collect::<Vec<_>>(),
    );
    Ok(walk)
}

fn numbers_in(arguments: &Arguments, name: &'static str) -> Result<Vec<u64>, MethodError> {
    let words = arguments
        .text(name)
        .split([',', ' ', ';'])
        .filter(|word| !word.is_empty());
    words
        .map(|word| {
            word.parse()
                .map_err(|_| arguments.refuse(name, "give whole numbers with commas between them"))
        })
        .collect()
}

/// The prime factors of p that are asked for.
fn chosen_places(arguments: &Arguments, all: &[Place]) -> Result<Vec<Place>, MethodError> {
    let named = numbers_in(arguments, "primes")?;
    if let Some(stranger) = named
        .iter()
        .find(|&&p| all.iter().all(|place| place.prime.get() != p))
    {
        return Err(arguments.refuse("primes", format!("{stranger} is not a prime factor of p")));
    }
    let is_named = |place: &Place| named.contains(&place.prime.get());
    Ok(if named.is_empty() {
        all[..(all.len() - 1).max(1)].to_vec()
    } else {
        all.iter().copied().filter(is_named).collect()
    })
}

fn generalised(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let system = arguments.system("system")?;
    let base = system
        .digits()
        .filter(|digits| digits.weight() == 1 && !system.is_centred())
        .map(|digits| digits.base())
        .filter(|base| !base.negative);
    let base = base.ok_or_else(|| {
        arguments.refuse("system", "give afs with a positive base, such as afs:30/11")
    })?;
    let (x, places) = (
        arguments.rational("value", &system)?,
        chosen_places(arguments, system.field().places())?,
    );
    let r: u64 = places
        .iter()
        .map(|place| place.prime.get().pow(place.multiplicity as u32))
        .product();
    let (free, (mut s, mut t)) = (base.p / r, (x.num.re.clone(), x.den.re.clone()));
    if !t.gcd(&r.into()).is_one() {
        return Err(arguments.refuse("value", format!("the denominator must be prime to {r}")));
    }
    let given = numbers_in(arguments, "choices")?;
    if given.iter().any(|&choice| choice >= free) {
        return Err(arguments.refuse("choices", format!("a choice is from 0 to {}", free - 1)));
    }
    let mut source = SplitMix(
        arguments
            .text("seed")
            .trim()
            .parse()
            .map_err(|_| arguments.refuse("seed", "a seed is a whole number"))?,
    );

    let mut walk = Walkthrough::new(format!(
        "Generalised division of {} ({})",
        numbers::fraction(&x),
        system.title()
    ));
    let start = format!(
        "p = {r}·{free}, and the digits need only be right at the primes of {r}. With the remainder s/t, a step finds u ≡ {}·s/t \
         mod {r}, and takes the digit u + {r}·m for any m from 0 to {}.",
        base.q,
        free - 1
    );
    walk.stage("start", [Block::text(start)]);
    let (mut found, mut rows) = (Vec::<Gauss>::new(), Vec::new());
    for index in 0..arguments
        .terms()?
        .max(given.len().min(super::arguments::MOST_TERMS))
    {
        let (u, m) = (
            quotient_mod(&(&s * base.q), &t, &r.into()),
            given
                .get(index)
                .copied()
                .unwrap_or_else(|| source.below(free)),
        );
        let digit = &u + m * r;
        rows.push([
            index.to_string(),
            signed(&s).to_string(),
            signed(&t).to_string(),
            u.to_string(),
            m.to_string(),
            digit.to_string(),
        ]);
        (s, t) = ((&s * base.q - &digit * &t) / r, t * free);
        walk.stage(
            format!("digit {digit}"),
            [latest(["j", "s", "t", "u", "m", "digit"], &rows)],
        );
        found.push(digit.into());
    }
    let error =
        x.minus(&system.evaluate(&found.iter().cloned().map(Term::integer).collect::<Vec<_>>()));
    let at = |place: &Place| format!("{} at {}", place.prime.valuation_of(&error), place.prime);
    walk.conclude(
        &found,
        true,
        &Certain::of(&Certain::problem("x", &x.to_string(), &system), found.len())?,
    );
    walk.answers.push(format!(
        "x less the sum has valuation {}.",
        system
            .field()
            .places()
            .iter()
            .map(at)
            .collect::<Vec<_>>()
            .join(", ")
    ));
    Ok(walk)
}
