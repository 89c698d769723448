//! The p-adic continued fractions α = t + 1/α′, which differ only in their floor.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::{
    Base, BaseError, Built, Cell, Ending, NotIntegral, Numeration, Small, Term, Wait, Written,
};
use crate::number::{Field, Fraction, Prime, Valuation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Floor {
    Ruban,
    Browkin1,
    Browkin2,
    MurruRomeo,
}

impl Floor {
    pub(super) fn over(self, base: Base) -> Built {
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
    /// The term at `index` holds the digits below this power of p.
    fn end(&self, index: usize) -> i64 {
        i64::from(self.cycle() == 1 || index.is_multiple_of(2))
    }

    /// The digits below this power of p fix the term at `index`. Browkin II looks one further than its term holds.
    fn target(&self, index: usize) -> i64 {
        if self.floor == Floor::Browkin2 {
            1
        } else {
            self.end(index)
        }
    }

    /// Whether |t| > 1/2, which in an odd place of Browkin II marks a term that had its sign taken off.
    fn is_over_half(&self, term: &Term) -> bool {
        term.integer.re.abs() * 2 > self.prime.pow(term.exponent)
    }

    fn check_size(&self, term: &Term, index: usize) -> Result<(), String> {
        let (p, num, den) = (self.prime, &term.integer.re, self.prime.pow(term.exponent));
        let cause = match (self.floor, self.end(index)) {
            (Floor::Ruban, _) if num.is_negative() || *num >= &den * p.get() => {
                format!("a term lies in 0 ≤ t < {p}")
            }
            (Floor::Ruban, _) => return Ok(()),
            (_, 1) if num.abs() * 2 > &den * p.get() => {
                format!("a term lies between -{p}/2 and {p}/2")
            }
            (Floor::MurruRomeo, 0) if self.is_over_half(term) => {
                "a term in an odd place lies between -1/2 and 1/2".into()
            }
            (Floor::Browkin2, 0) if num.abs() > den => {
                "a term in an odd place lies between -1 and 1".into()
            }
            _ => return Ok(()),
        };
        Err(cause)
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

    fn centre(&self, term: &Term) -> Fraction {
        Fraction::new(term.integer.clone(), self.prime.pow(term.exponent))
    }

    fn cell(&self, _term: &Term, index: usize) -> Cell {
        Cell::Ball(self.end(index))
    }

    fn term_of(&self, point: &Fraction, index: usize) -> Result<Term, NotIntegral> {
        let (prime, end) = (self.prime, self.end(index));
        let below = |end| {
            let part = prime.part_below(point, end);
            if self.is_centred() {
                part.centred(prime, end)
            } else {
                part
            }
        };
        let mut part = below(end);
        if part.digits.is_zero() {
            return Ok(Term::integer(0));
        }
        // Browkin II makes v(α − t) = 0: where the digit of index 0 is 0, it takes the sign off t.
        if self.floor == Floor::Browkin2 && end == 0 && below(1) == part {
            part.digits -= part.digits.signum() * prime.pow(-part.lowest);
        }
        Ok(Term {
            integer: part.digits.into(),
            exponent: -part.lowest,
        })
    }

    fn word_term(&self, [num, den]: [i64; 2], trust: i64, index: usize) -> Option<Small> {
        let (ring, end, target) = (self.prime.ring(), self.end(index), self.target(index));
        let [above, below] = [num, den].map(|word| ring.valuation(word, trust));
        let exponent = below - above;
        if below == trust || trust - below - exponent.max(0) < target {
            return None;
        }
        if -exponent >= end {
            return Some(Small {
                integer: 0,
                exponent: 0,
            });
        }
        let modulus = ring
            .power(target + exponent)
            .filter(|&modulus| modulus < 1 << 31)?;
        let centred = |n: i64, modulus: i64| {
            if self.is_centred() && 2 * n > modulus {
                n - modulus
            } else {
                n
            }
        };
        let digits = ring.quotient(ring.cancel(num, above), ring.cancel(den, below), modulus);
        let mut integer = centred(digits, modulus);
        if target > end {
            let scale = ring.power(exponent)?;
            let part = centred(digits % scale, scale);
            integer = if part == integer {
                part - part.signum() * scale
            } else {
                part
            };
        }
        Some(Small { integer, exponent })
    }

    fn need(&self, _point: &Fraction, index: usize) -> Valuation {
        Valuation::Finite(self.target(index))
    }

    /// Ruban's terms are not negative, and so neither is a finite list of them.
    fn never_ends(&self, point: &Fraction) -> bool {
        self.floor == Floor::Ruban && point.over_real().num.re.is_negative()
    }

    fn cycle(&self) -> usize {
        if matches!(self.floor, Floor::Ruban | Floor::Browkin1) {
            1
        } else {
            2
        }
    }

    fn is_centred(&self) -> bool {
        self.floor != Floor::Ruban
    }

    /// A remainder of negative valuation has valuation −k or less with probability p^(1−k). Its term then gives k + 1
    /// digits under Ruban and Browkin I, and k in the odd places of the other two. In their even places Murru–Romeo
    /// does as well as that, and Browkin II always gives 1.
    fn expected_wait(&self, need: i64) -> Option<Wait> {
        let exponent = (need - if self.cycle() == 1 { 2 } else { 1 }).max(0);
        Some(Wait {
            factor: if self.floor == Floor::Browkin2 { 2 } else { 1 },
            exponent,
        })
    }

    fn read(&self, written: &Written) -> Result<Term, String> {
        let exponent = self
            .prime
            .valuation_of(&written.number)
            .finite()
            .map_or(0, |v| (-v).max(0));
        let Fraction { num, den } = &written.number;
        let number = Fraction::new(num.times(&self.prime.pow(exponent)), den.clone());
        let integer = Written {
            number,
            exponent: written.exponent,
        }
        .integer();
        let cause = || {
            format!(
                "a term is a fraction whose denominator is a power of {}",
                self.prime
            )
        };
        integer
            .map(|integer| Term { integer, exponent })
            .ok_or_else(cause)
    }

    fn check(&self, terms: &[Term], ending: Ending) -> Result<(), String> {
        let Some((term, before)) = terms.split_last() else {
            return Ok(());
        };
        let index = before.len();
        self.check_size(term, index)?;
        let Some(previous) = before.last() else {
            return Ok(());
        };
        let browkin2 = self.floor == Floor::Browkin2;
        if self.end(index - 1) == 1 {
            if term.exponent == 0 {
                return Err(format!(
                    "the remainder here has negative valuation, so the term has {} in its denominator",
                    self.prime
                ));
            }
            if browkin2 && ending == Ending::Last {
                return Err("a Browkin II expansion never ends in an odd place".into());
            }
        } else if term.integer.is_zero() || (browkin2 && term.exponent > 0) {
            return Err(if browkin2 {
                "a later term in an even place is an integer other than 0"
            } else {
                "only the first term can be 0"
            }
            .into());
        } else if browkin2 && self.is_over_half(previous) {
            let forced: BigInt = -previous.integer.re.signum();
            if term.integer.re != forced {
                return Err(format!(
                    "{} had its sign taken off, so the term after it is {forced}",
                    self.show(previous)
                ));
            }
        }
        Ok(())
    }

    fn show(&self, term: &Term) -> String {
        match term.exponent {
            0 => term.integer.to_string(),
            exponent => format!("{}/{}", term.integer, self.prime.pow(exponent)),
        }
    }
}
