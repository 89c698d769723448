//! The p-adic continued fractions α = t + 1/α′, which differ only in their floor.

use std::hint::select_unpredictable;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::{
    AdicFloor, Base, BaseError, BuildResult, Cell, Ending, NotIntegral, Numeration, Small,
    SystemKind, Term, Wait, WordStep, Written,
};
use crate::number::{Field, Fraction, Prime, Step, Valuation};

pub(super) const RUBAN: SystemKind = SystemKind {
    name: "ruban",
    about: "p-adic: a term has the digits 0 to p − 1",
    build: |base| Floor::Ruban.over(base),
};
pub(super) const BROWKIN_1: SystemKind = SystemKind {
    name: "browkin1",
    about: "p-adic: centred digits, and every fraction ends",
    build: |base| Floor::Browkin1.over(base),
};
pub(super) const BROWKIN_2: SystemKind = SystemKind {
    name: "browkin2",
    about: "p-adic: two floors in turn, and more roots repeat",
    build: |base| Floor::Browkin2.over(base),
};
pub(super) const MURRU_ROMEO: SystemKind = SystemKind {
    name: "mr",
    about: "p-adic: Murru and Romeo's two floors in turn",
    build: |base| Floor::MurruRomeo.over(base),
};

/// The exclusive bound on the modulus of a division in machine words.
const WORD_MODULUS_BOUND: i64 = 1 << 31;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Floor {
    Ruban,
    Browkin1,
    Browkin2,
    MurruRomeo,
}

impl Floor {
    fn over(self, base: Base) -> BuildResult {
        let prime = base.prime()?;
        if prime.get() == 2 && self != Self::Ruban {
            return Err(BaseError::NotOdd(base));
        }
        Ok(Arc::new(FloorSystem {
            floor: self,
            prime,
            field: Field::at(prime),
        }))
    }
}

#[derive(Debug)]
struct FloorSystem {
    floor: Floor,
    prime: Prime,
    field: Field,
}

impl FloorSystem {
    /// Whether the term at `index` leaves out the digit of p⁰: the odd places of the floors that
    /// alternate.
    fn is_short_place(&self, index: usize) -> bool {
        self.cycle() == 2 && !index.is_multiple_of(2)
    }

    /// Whether |t| > 1/2, which in an odd place of Browkin II marks a term that had its sign taken
    /// off.
    fn is_over_half(&self, term: &Term) -> bool {
        term.number().real().abs() * 2 > self.prime.pow(term.exponent())
    }

    fn check_size(&self, term: &Term, index: usize) -> Result<(), String> {
        let p = self.prime;
        let num = term.number().into_real();
        let den = self.prime.pow(term.exponent());
        let cause = match (self.floor, self.is_short_place(index)) {
            (Floor::Ruban, _) if num.is_negative() || num >= &den * p.get() => {
                format!("a term lies in 0 ≤ t < {p}")
            }
            (Floor::Ruban, _) => return Ok(()),
            (_, false) if num.abs() * 2 > &den * p.get() => {
                format!("a term lies between -{p}/2 and {p}/2")
            }
            (Floor::MurruRomeo, true) if self.is_over_half(term) => {
                "a term in an odd place lies between -1/2 and 1/2".into()
            }
            (Floor::Browkin2, true) if num.abs() > den => {
                "a term in an odd place lies between -1 and 1".into()
            }
            _ => return Ok(()),
        };
        Err(cause)
    }

    /// Checks a term whose predecessor took the digit of p⁰, and so left a remainder of negative
    /// valuation.
    fn check_after_full_place(&self, term: &Term, ending: Ending) -> Result<(), String> {
        if term.exponent() == 0 {
            let p = self.prime;
            return Err(format!(
                "the remainder here has negative valuation, so the term has {p} in its denominator"
            ));
        }
        if self.floor == Floor::Browkin2 && ending == Ending::Last {
            return Err("a Browkin II expansion never ends in an odd place".into());
        }
        Ok(())
    }

    /// Checks a term whose predecessor is in an odd place, and so left a remainder of valuation at
    /// most 0, or exactly 0 under Browkin II.
    fn check_after_short_place(&self, previous: &Term, term: &Term) -> Result<(), String> {
        let is_browkin2 = self.floor == Floor::Browkin2;
        if is_browkin2 && (term.number().is_zero() || term.exponent() > 0) {
            return Err("a later term in an even place is an integer other than 0".into());
        }
        if term.number().is_zero() {
            return Err("only the first term can be 0".into());
        }
        let forced: BigInt = -previous.number().real().signum();
        if is_browkin2 && self.is_over_half(previous) && *term.number().real() != forced {
            let shown = self.centre(previous);
            return Err(format!(
                "{shown} had its sign taken off, so the term after it is {forced}"
            ));
        }
        Ok(())
    }
}

impl AdicFloor for FloorSystem {
    fn holds_below(&self, index: usize) -> i64 {
        if self.is_short_place(index) { 0 } else { 1 }
    }

    /// Browkin II looks one digit further than its term holds.
    fn needs_below(&self, index: usize) -> i64 {
        if self.floor == Floor::Browkin2 {
            1
        } else {
            self.holds_below(index)
        }
    }

    fn word_term(&self, [num, den]: [i64; 2], precision: i64, index: usize) -> Option<Small> {
        let ring = self.prime.ring();
        let end = self.holds_below(index);
        let target = self.needs_below(index);
        let above = ring.valuation(num, precision);
        let below = ring.valuation(den, precision);
        let exponent = below - above;
        // The quotient is known modulo p^radius.
        let radius = precision - below - exponent.max(0);
        if below == precision || radius < target {
            return None;
        }
        if -exponent >= end {
            return Some(Small {
                integer: 0,
                exponent: 0,
            });
        }
        let modulus = ring.power(target + exponent)?;
        if modulus >= WORD_MODULUS_BOUND {
            return None;
        }
        let centred = |n: i64, modulus: i64| {
            select_unpredictable(self.is_centred() & (2 * n > modulus), n - modulus, n)
        };
        let [num, den] = [ring.cancel(num, above), ring.cancel(den, below)];
        let digits = ring.quotient(num, den, target + exponent);
        let needed = centred(digits, modulus);
        if target == end {
            return Some(Small {
                integer: needed,
                exponent,
            });
        }
        // An odd place of Browkin II, as in `term_of`.
        let scale = ring.power(exponent)?;
        let held = centred(digits % scale, scale);
        let integer = if held == needed {
            held - held.signum() * scale
        } else {
            held
        };
        Some(Small { integer, exponent })
    }
}

impl Numeration for FloorSystem {
    fn title(&self) -> String {
        let name = match self.floor {
            Floor::Ruban => "Ruban",
            Floor::Browkin1 => "Browkin I",
            Floor::Browkin2 => "Browkin II",
            Floor::MurruRomeo => "Murru-Romeo",
        };
        format!("{name}, p = {}", self.prime)
    }

    fn field(&self) -> &Field {
        &self.field
    }

    fn step(&self, term: &Term) -> Step {
        Step::quotient(&term.number(), self.prime.pow(term.exponent()))
    }

    fn cell(&self, _term: &Term, index: usize) -> Cell {
        Cell::Ball(self.holds_below(index))
    }

    fn term_of(&self, point: &Fraction, index: usize) -> Result<Term, NotIntegral> {
        let prime = self.prime;
        let digits_below = |end| {
            let part = prime.part_below(point, end);
            if self.is_centred() {
                part.centred(prime, end)
            } else {
                part
            }
        };
        let mut part = digits_below(self.holds_below(index));
        if part.digits.is_zero() {
            return Ok(Term::integer(0));
        }
        // Browkin II makes v(α − t) = 0: where the digit of p⁰ is 0, it takes the sign off t.
        if self.floor == Floor::Browkin2 && self.is_short_place(index) && digits_below(1) == part {
            part.digits -= part.digits.signum() * prime.pow(-part.lowest);
        }
        Ok(Term::new(part.digits, -part.lowest))
    }

    fn check(&self, terms: &[Term], ending: Ending) -> Result<(), String> {
        let Some((term, before)) = terms.split_last() else {
            return Ok(());
        };
        let index = before.len();
        self.check_size(term, index)?;
        match before.last() {
            None => Ok(()),
            Some(previous) if self.is_short_place(index - 1) => {
                self.check_after_short_place(previous, term)
            }
            Some(_) => self.check_after_full_place(term, ending),
        }
    }

    fn centre(&self, term: &Term) -> Fraction {
        Fraction::new(term.number(), self.prime.pow(term.exponent()))
    }

    /// Ruban's terms are not negative, and so neither is a finite list of them.
    fn never_ends(&self, point: &Fraction) -> bool {
        self.floor == Floor::Ruban && point.over_real().num.real().is_negative()
    }

    fn cycle(&self) -> usize {
        match self.floor {
            Floor::Ruban | Floor::Browkin1 => 1,
            Floor::Browkin2 | Floor::MurruRomeo => 2,
        }
    }

    fn need(&self, _point: &Fraction, index: usize) -> Valuation {
        Valuation::Finite(self.needs_below(index))
    }

    fn has_no_negative_term(&self) -> bool {
        self.floor == Floor::Ruban
    }

    fn has_valuation_rule(&self) -> bool {
        true
    }

    /// A remainder of negative valuation has valuation −k or less with probability p^(1−k). Its
    /// term then gives k + 1 digits under Ruban and Browkin I, and k in the odd places of the other
    /// two. In their even places Murru–Romeo does as well as that, and Browkin II always gives 1.
    fn expected_wait(&self, need: i64) -> Option<Wait> {
        let (factor, exponent) = match self.floor {
            Floor::Ruban | Floor::Browkin1 => (1, need - 2),
            Floor::MurruRomeo => (1, need - 1),
            Floor::Browkin2 if need <= 1 => (1, 0),
            Floor::Browkin2 => (2, need - 1),
        };
        Some(Wait {
            factor,
            exponent: exponent.max(0),
        })
    }

    fn word_step(&self, term: Small) -> Option<WordStep> {
        let den = self.prime.ring().power(term.exponent)?;
        Some(WordStep::quotient(term.integer, den))
    }

    fn adic_floor(&self) -> Option<&dyn AdicFloor> {
        Some(self)
    }

    fn read(&self, written: &Written) -> Result<Term, String> {
        parse_adic_term(self.prime, written)
    }

    fn power_below(&self, term: &Term) -> Option<(Prime, i64)> {
        (term.exponent() > 0).then_some((self.prime, term.exponent()))
    }

    fn is_centred(&self) -> bool {
        self.floor != Floor::Ruban
    }
}

/// Parses a term as a fraction whose denominator is a power of p.
pub(super) fn parse_adic_term(prime: Prime, written: &Written) -> Result<Term, String> {
    let exponent = match prime.valuation_of(&written.number) {
        Valuation::Finite(valuation) if valuation < 0 => -valuation,
        _ => 0,
    };
    let Fraction { num, den } = &written.number;
    let cleared = Fraction::new(num.times(&prime.pow(exponent)), den.clone());
    match (cleared.integer(), written.exponent) {
        (Some(integer), None) => Ok(Term::new(integer, exponent)),
        _ => Err(format!(
            "a term is a fraction whose denominator is a power of {prime}"
        )),
    }
}
