//! A p-adic square root by Hensel lifting, one digit at a time.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::compare::MachineTerms;
use super::digits::{DIGITS, plain_digits, quotient_mod};
use super::figure::GrowingTable;
use super::parameter::Parameter;
use super::parsers::{IntegerBase, Rational};
use super::terms::Integers;
use super::{Arguments, Method, MethodError, Walkthrough};
use crate::explain::numbers::{self, factor};
use crate::number::Prime;
use crate::report::Block;
use crate::text::{Math, Phrase, formula, phrase};

const SQUARE: Parameter<Rational> =
    Parameter::required("value", "An integer that is a square mod p", Rational);
const P: Parameter<IntegerBase> = Parameter::defaulted("p", "An odd prime", IntegerBase, "5");

pub(super) static METHOD: Method = Method {
    name: "lift",
    about: "Find a p-adic square root digit by digit, from one congruence to the next",
    parameters: &[SQUARE.info.example("19"), P.info.example("5"), DIGITS.info],
    build,
};

/// root² ≡ square mod p^known.
struct Congruence {
    square: BigInt,
    prime: Prime,
    root: BigInt,
    known: i64,
}

impl Congruence {
    /// Parses the arguments, and returns the congruence mod p.
    fn parse(arguments: &Arguments) -> Result<Self, MethodError> {
        let p = arguments.parse(&P)?;
        let Some(prime) = Prime::new(p).filter(|prime| prime.get() != 2) else {
            return Err(arguments.error(&P, "give an odd prime: each step divides by 2 mod p"));
        };
        let refuse = |cause: String| Err(arguments.error(&SQUARE, cause));
        let Some(square) = arguments.parse_in(&SQUARE, &plain_digits(p)?)?.integer() else {
            return refuse("give an integer".into());
        };
        let square = square.into_real();
        if prime.low_digit(&square) == 0 {
            return refuse(format!(
                "give an integer that {p} does not divide: a factor {p}^2 only shifts the digits"
            ));
        }
        let Some(digit) = prime.first_root_digit(&square) else {
            return refuse(format!(
                "it is no square mod {p}, so it has no {p}-adic root"
            ));
        };
        Ok(Self {
            square,
            prime,
            root: digit.into(),
            known: 1,
        })
    }

    fn modulus(&self) -> BigInt {
        self.prime.pow(self.known)
    }

    /// Returns the m with root² − square = m·p^known.
    fn excess(&self) -> BigInt {
        (&self.root * &self.root - &self.square) / self.modulus()
    }

    /// Lifts the root to the next power of p. Returns the new digit, and how it was found.
    ///
    /// (x + d·pᵏ)² − n ≡ (m + 2x·d)·pᵏ mod pᵏ⁺¹, and 2x is prime to p, so d is unique.
    fn lift(&mut self) -> (BigInt, Phrase) {
        let p = self.prime.pow(1);
        let excess = self.excess();
        let slope = &self.root * 2;
        let digit = quotient_mod(&-&excess, &slope, self.prime.get());
        let how = phrase!(
            "Put $x = {root} + d·{place}$. Then $x^2 - {square} ≡ ({excess} + {slope}·d)·{place} \
             mod {next}$. That is 0 when ${low_excess} + {low_slope}·d ≡ 0 mod {p}$, so \
             $d = {digit}$.",
            root = Math::integer(&self.root),
            place = numbers::power(&p, self.known),
            next = numbers::power(&p, self.known + 1),
            square = factor(&Math::integer(&self.square)),
            low_excess = excess.mod_floor(&p),
            low_slope = slope.mod_floor(&p),
            excess = Math::integer(&excess),
            slope = Math::integer(&slope),
            p,
            digit
        );
        self.root += &digit * self.modulus();
        self.known += 1;
        (digit, how)
    }

    fn statement(&self) -> Phrase {
        phrase!(
            "${root}^2 ≡ {square} mod {modulus}$",
            root = Math::integer(&self.root),
            square = Math::integer(&self.square),
            modulus = Math::integer(&self.modulus())
        )
    }
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let mut congruence = Congruence::parse(arguments)?;
    let count = arguments.parse(&DIGITS)?;
    let p = congruence.prime.get();
    let square = Math::integer(&congruence.square);

    let title = phrase!("A square root of {square}, mod powers of {p}", square, p);
    let mut walk = Walkthrough::new(title);
    let difference = formula!("x^2 - {square}", square = factor(&square));
    let mut table = GrowingTable::new([&"mod", &"new digit", &'x', &difference]);
    let mut found = Integers::unfinished(Vec::new());
    while found.has_more && found.terms.len() < count {
        let (digit, how) = if found.terms.is_empty() {
            let how = phrase!("The first digit is found by trying.");
            (congruence.root.clone(), how)
        } else {
            congruence.lift()
        };
        let excess = congruence.excess();
        let modulus = numbers::power(p, congruence.known);
        let multiple = formula!(
            "{excess}·{modulus}",
            excess = Math::integer(&excess),
            modulus
        );
        table.push([
            &modulus,
            &digit,
            &Math::integer(&congruence.root),
            &multiple,
        ]);
        found.terms.push(digit.into());
        found.has_more = !excess.is_zero();
        let row = found.items().as_row();
        let row = phrase!("The digits, lowest first: {row}", row);
        let blocks = [table.latest(), Block::Text(how), Block::Text(row)];
        walk.stage(congruence.statement(), blocks);
    }

    let root = format!("sqrt({})", congruence.square);
    let certain = MachineTerms::of_value(&root, &plain_digits(p)?, found.terms.len())?;
    walk.answer(phrase!(
        "$√{square} ≡ {root} mod {modulus}$",
        square = factor(&square),
        root = Math::integer(&congruence.root),
        modulus = numbers::power(p, congruence.known)
    ));
    walk.record(&found, &certain);
    walk.fact("root", congruence.root.to_string());
    Ok(walk)
}
