//! The p-adic digits of a fraction by hand, from the extended Euclidean algorithm.

use std::mem;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::compare::MachineTerms;
use super::digits::{DIGITS, P, Unshifted, plain_digits};
use super::figure::GrowingTable;
use super::parameter::Parameter;
use super::parsers::Rational;
use super::terms::Integers;
use super::{Arguments, Method, MethodError, Walkthrough};
use crate::explain::numbers::{self, factor};
use crate::report::Block;
use crate::text::{Math, Phrase, formula, phrase};

const VALUE: Parameter<Rational> = Parameter::required("value", "A rational number", Rational);

pub(super) static METHOD: Method = Method {
    name: "euclid",
    about: "Find the p-adic digits of a fraction with the extended Euclidean algorithm",
    parameters: &[VALUE.info.example("2/13"), P.info.example("5"), DIGITS.info],
    build,
};

/// A row of the extended Euclidean algorithm: remainder = u·s + n·p.
struct Combination {
    remainder: BigInt,
    u: BigInt,
    n: BigInt,
}

impl Combination {
    fn minus_multiple(&self, times: &BigInt, other: &Self) -> Self {
        Self {
            remainder: &self.remainder - times * &other.remainder,
            u: &self.u - times * &other.u,
            n: &self.n - times * &other.n,
        }
    }

    fn add_to(&self, table: &mut GrowingTable<3>) {
        table.push([
            &Math::integer(&self.remainder),
            &Math::integer(&self.u),
            &Math::integer(&self.n),
        ]);
    }
}

/// Adds the stages that find u with u·s ≡ 1 mod p, and returns u. Since s is positive and prime to
/// p, the remainders fall to 1.
fn invert(walk: &mut Walkthrough, s: &BigInt, p: &BigInt) -> BigInt {
    let how = phrase!(
        "Each remainder is $u·{s} + n·{p}$. A new row is the one two above less the quotient times \
         the one above.",
        s = Math::integer(s),
        p
    );
    let mut earlier = Combination {
        remainder: s.clone(),
        u: BigInt::ONE,
        n: BigInt::ZERO,
    };
    let mut later = Combination {
        remainder: p.clone(),
        u: BigInt::ZERO,
        n: BigInt::ONE,
    };
    let mut table = GrowingTable::new([&"remainder", &'u', &'n']);
    earlier.add_to(&mut table);
    later.add_to(&mut table);
    while later.remainder > BigInt::ONE {
        let quotient = &earlier.remainder / &later.remainder;
        let next = earlier.minus_multiple(&quotient, &later);
        let headline = formula!(
            "{earlier} = {quotient}·{later} + {next}",
            earlier = Math::integer(&earlier.remainder),
            quotient = Math::integer(&quotient),
            later = Math::integer(&later.remainder),
            next = Math::integer(&next.remainder)
        );
        next.add_to(&mut table);
        walk.stage(headline, [Block::text(&how), table.latest()]);
        earlier = mem::replace(&mut later, next);
    }
    debug_assert!(later.remainder.is_one());
    later.u.mod_floor(p)
}

fn introduction(x: &Unshifted, p: &BigInt) -> Phrase {
    let mut introduction = Phrase::default();
    if x.shift != 0 {
        introduction += phrase!(
            "First multiply by {power}, so that the denominator is prime to {p}. ",
            power = numbers::power(p, x.shift),
            p
        );
    }
    introduction += phrase!(
        "The first digit of ${r}/{s}$ is the $a$ with $a·{s} ≡ {r} mod {p}$. So we need an inverse \
         of ${s} mod {p}$.",
        r = Math::integer(&x.num),
        s = Math::integer(&x.den),
        p
    );
    introduction
}

/// Adds a stage for each of at most `count` digits of x, whose denominator has the inverse u.
fn find_digits(
    walk: &mut Walkthrough,
    x: &Unshifted,
    u: &BigInt,
    p: &BigInt,
    count: usize,
) -> Integers {
    let s = Math::integer(&x.den);
    let mut r = x.num.clone();
    let mut found = Integers::unfinished(Vec::new());
    while found.has_more && found.terms.len() < count {
        // r/s = digit + p·next/s.
        let digit = (&r * u).mod_floor(p);
        let next = (&r - &digit * &x.den) / p;
        let product = phrase!(
            "The inverse of {s} is {u}, so the digit is ${r}·{u} mod {p} = {digit}$.",
            s,
            u,
            r = factor(&Math::integer(&r)),
            p,
            digit
        );
        let left = phrase!(
            "What is left is $({r}/{s} - {digit})/{p} = {next}/{s}$, with the same denominator.",
            r = Math::integer(&r),
            s,
            digit,
            p,
            next = Math::integer(&next)
        );
        walk.stage(
            phrase!("digit {digit}", digit),
            [product, left].map(Block::Text),
        );
        found.terms.push(digit.into());
        found.has_more = !next.is_zero();
        r = next;
    }
    found
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let p = arguments.parse(&P)?;
    let system = plain_digits(p)?;
    let x = arguments.parse_in(&VALUE, &system)?;
    let count = arguments.parse(&DIGITS)?;
    let unshifted = Unshifted::new(&x, &system);
    let p = BigInt::from(p);

    let title = phrase!(
        "The digits of {x} in base {p}",
        x = numbers::fraction(&x),
        p
    );
    let mut walk = Walkthrough::new(title);
    walk.stage("start", [Block::Text(introduction(&unshifted, &p))]);
    let u = invert(&mut walk, &unshifted.den, &p);
    let found = find_digits(&mut walk, &unshifted, &u, &p, count);
    let certain = MachineTerms::of_value(&x.to_string(), &system, found.terms.len())?;
    walk.conclude(&found, &certain);
    walk.fact("inverse", u.to_string());
    walk.fact("shift", unshifted.shift);
    Ok(walk)
}
