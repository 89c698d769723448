//! p-adic digits by hand: a digit from the extended Euclidean algorithm, and negation by complement.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::compare::Certain;
use super::figure::latest;
use super::{Arguments, Method, MethodError, Parameter, Walkthrough};
use crate::number::{Fraction, Gauss};
use crate::report::Block;
use crate::report::numbers::{self, factor, signed};

const P: Parameter = Parameter::with("p", "The base, an integer", "5");
const TERMS: Parameter = Parameter::with("terms", "How many digits to find", "8");

pub(super) static EUCLID: Method = Method {
    name: "euclid",
    about: "Find the p-adic digits of a fraction with the extended Euclidean algorithm",
    parameters: &[Parameter::required("value", "A rational number"), P, TERMS],
    example: &["2/13", "-p", "5"],
    build: euclid,
};

pub(super) static COMPLEMENT: Method = Method {
    name: "complement",
    about: "Negate a p-adic number by taking the complement of its digits",
    parameters: &[
        Parameter::required("value", "A number, or a word of digits"),
        P,
        TERMS,
    ],
    example: &["35", "-p", "5"],
    build: complement,
};

/// Adds the stages that find u with u·s ≡ 1 mod p, and gives u.
fn invert(walk: &mut Walkthrough, s: &BigInt, p: &BigInt) -> BigInt {
    // Each row is a remainder with the u and n for which it is u·s + n·p.
    let mut rows = vec![
        [s.clone(), 1.into(), 0.into()],
        [p.clone(), 0.into(), 1.into()],
    ];
    while let [.., earlier, later] = &rows[..]
        && later[0] != BigInt::ONE
        && !later[0].is_zero()
    {
        let quotient = &earlier[0] / &later[0];
        let next = [0, 1, 2].map(|column| &earlier[column] - &quotient * &later[column]);
        let headline = format!(
            "{} = {}·{} + {}",
            signed(&earlier[0]),
            signed(&quotient),
            signed(&later[0]),
            signed(&next[0])
        );
        rows.push(next);
        let how = format!(
            "Each remainder is u·{} + n·{p}. A new row is the one two above less the quotient times the one above.",
            signed(s)
        );
        let shown: Vec<_> = rows.iter().map(|row| row.each_ref().map(signed)).collect();
        walk.stage(
            headline,
            [Block::text(how), latest(["remainder", "u", "n"], &shown)],
        );
    }
    rows[rows.len() - 1][1].mod_floor(p)
}

fn euclid(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let (system, p) = arguments.integer_base("p")?;
    let x = arguments.rational("value", &system)?;
    let (shift, p) = (
        system.term_of(&x, 0).map_or(0, |first| first.exponent),
        BigInt::from(p),
    );
    let Fraction {
        num: Gauss { re: mut r, .. },
        den: Gauss { re: s, .. },
    } = Fraction::new(x.num.times(&p.pow(shift as u32)), x.den.clone()).reduced();
    let mut walk = Walkthrough::new(format!(
        "The digits of {} in base {p}",
        numbers::fraction(&x)
    ));
    let shifted = if shift == 0 {
        String::new()
    } else {
        format!(
            "First multiply by {}, so that the denominator is prime to {p}. ",
            numbers::power(&p, shift)
        )
    };
    let start = format!(
        "{shifted}The first digit of {}/{1} is the a with a·{1} ≡ {0} mod {p}. So we need an inverse of {1} mod {p}.",
        signed(&r),
        signed(&s)
    );
    walk.stage("start", [Block::text(start)]);
    let (u, mut found) = (invert(&mut walk, &s, &p), Vec::<Gauss>::new());
    while found.len() < arguments.terms()? && (found.is_empty() || !r.is_zero()) {
        let digit = (&r * &u).mod_floor(&p);
        let next = (&r - &digit * &s) / &p;
        let lines = [
            format!(
                "The inverse of {} is {u}, so the digit is {}·{u} mod {p} = {digit}.",
                signed(&s),
                factor(&signed(&r))
            ),
            format!(
                "What is left is ({}/{1} - {digit})/{p} = {2}/{1}, with the same denominator.",
                signed(&r),
                signed(&s),
                signed(&next)
            ),
        ];
        walk.stage(format!("digit {digit}"), lines.map(Block::text));
        found.push(digit.into());
        r = next;
    }
    walk.conclude(
        &found,
        !r.is_zero(),
        &Certain::of(&Certain::problem("x", &x.to_string(), &system), found.len())?,
    );
    walk.fact("inverse", u.to_string());
    walk.fact("shift", shift);
    Ok(walk)
}

fn complement(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let (system, p) = arguments.integer_base("p")?;
    let mut x = arguments.beginning("value", &system)?;
    if !x.goes_on {
        x.terms.resize(arguments.terms()?, Gauss::ZERO);
    }
    let mut walk = Walkthrough::new(format!("Negating {} in base {p}", arguments.text("value")));
    let start = format!(
        "x + (-x) must have the digit 0 in every place. So each column must add up to 0 or to {p}, carry included."
    );
    walk.stage("start", [Block::text(start)]);
    let (mut found, mut rows, mut carry) = (Vec::<Gauss>::new(), Vec::new(), 0u8);
    for (place, digit) in (-x.shift..).zip(&x.terms) {
        let (opposite, why) = match carry {
            0 if digit.is_zero() => (
                BigInt::ZERO,
                "A 0 before the first other digit stays 0.".into(),
            ),
            0 => (
                p - &digit.re,
                format!("The first digit that is not 0 is taken from {p}, and starts the carry."),
            ),
            _ => (
                p - 1 - &digit.re,
                format!("With the carry, each later digit is taken from {}.", p - 1),
            ),
        };
        rows.push([
            numbers::power(p, place).to_string(),
            carry.to_string(),
            digit.to_string(),
            opposite.to_string(),
        ]);
        carry |= u8::from(!digit.is_zero());
        let table = latest(["place", "carry", "x", "-x"], &rows);
        walk.stage(
            format!("{digit} becomes {opposite}"),
            [Block::text(why), table],
        );
        found.push(opposite.into());
    }
    walk.conclude(
        &found,
        true,
        &Certain::of(
            &Certain::problem("-x", arguments.text("value"), &system),
            found.len(),
        )?,
    );
    walk.fact("shift", x.shift);
    Ok(walk)
}
