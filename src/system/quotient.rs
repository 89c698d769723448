//! Tracks the complete quotients of a rational or a quadratic exactly, as (P + √D)/Q.

use std::collections::HashMap;

use num_bigint::{BigInt, Sign};
use num_traits::Zero;

use super::lehmer::{self, MAX_LEADING_TERMS};
use super::{Period, System, Term, certain, negative};
use crate::job::check_cancelled;
use crate::number::{Fraction, Matrix, Prime};
use crate::value::{FormRoot, QuadraticForm, Value};
use crate::window::{ErrorBound, Estimate};

/// The most terms that a search for a period goes past its limit. That is enough to find every
/// period within the limit whose preperiod is at most this long.
const MAX_PREPERIOD: usize = 1 << 16;

/// The binary places of a real √D, which are enough for a Lehmer step however small Q is.
const PLACES: u32 = 64;

/// A complete quotient at its index. The system's step is α = t + c/α′.
#[derive(Clone, Debug)]
pub struct CompleteQuotient {
    system: System,
    pub(super) form: QuadraticForm,
    pub(super) root: FormRoot,
    pub(super) index: usize,
    /// In Q_p, √D modulo p^known. In the reals, ⌊2^PLACES·√D⌋.
    image: BigInt,
    known: i64,
}

impl CompleteQuotient {
    /// Returns `None` unless the value is a real or p-adic surd of degree at most 2. `Sign::Minus`
    /// negates the real image of its square root.
    pub(super) fn new(value: &Value, system: &System, root_sign: Sign) -> Option<Self> {
        let (form, mut root) = value.surd()?.quadratic_form()?;
        root.sign = root.sign * root_sign;
        let image = match system.field().is_adic() {
            true => BigInt::ZERO,
            false => root.floor_of_multiple(&(BigInt::ONE << PLACES)),
        };
        Some(Self {
            system: system.clone(),
            form,
            root,
            index: 0,
            image,
            known: 0,
        })
    }

    /// Returns the quotient as a fraction, with √D correct to `digits` p-adic digits.
    fn adic_point(&mut self, prime: Prime, digits: i64) -> Fraction {
        if self.known < digits {
            self.known = 2 * digits;
            self.image = self.root.low_digits(prime, self.known);
        }
        Fraction::new(&self.form.p + &self.image, self.form.q.clone())
    }

    /// Returns the term of this quotient, or `None` if the expansion has ended.
    fn term(&mut self) -> Option<Term> {
        if self.form.q.is_zero() {
            return None;
        }
        let Some(prime) = self.system.field().prime() else {
            return self.real_term();
        };
        let mut digits = prime.finite_valuation(&self.form.q) + 1;
        if let Some(floor) = self.system.near_floor() {
            let floor = *floor;
            let point = self.adic_point(prime, digits);
            return Some(floor.term(&point, &self.form, &self.root, self.index));
        }
        // In the other systems only irrationals are tracked, so enough digits fix the term.
        loop {
            digits *= 2;
            let estimate = Estimate {
                point: self.adic_point(prime, digits),
                error_bound: ErrorBound::Beyond { prime, digits },
            };
            if let Some(term) = certain::term(&self.system, &estimate, self.index).ok()? {
                return Some(term);
            }
        }
    }

    /// Returns the term in a real system. Cell edges are multiples of ½, so √D can be replaced by
    /// (⌊2√D⌋ + ½)/2 without crossing one.
    fn real_term(&self) -> Option<Term> {
        let QuadraticForm { p, q, .. } = &self.form;
        let twice_root = &self.image >> (PLACES - 1);
        let point = Fraction::new(p * 4u8 + twice_root * 2u8 + 1u8, q * 4u8);
        self.system.term_of(&point, self.index).ok()
    }

    /// Returns the term of this quotient, and advances to the next quotient.
    pub(super) fn next_term(&mut self) -> Option<Term> {
        check_cancelled();
        let term = self.term()?;
        let Matrix([[n, c], [d, _]]) = self.system.step(&term).matrix;
        self.form.advance(n.real(), c.real(), d.real());
        self.index += 1;
        Some(term)
    }

    /// Advances by one Lehmer step in the reals, or else by one term, and appends the terms.
    pub(super) fn next_terms(&mut self, terms: &mut Vec<Term>) -> Option<()> {
        let old_len = terms.len();
        if !self.system.field().is_adic() {
            check_cancelled();
            let QuadraticForm { p, q, .. } = &self.form;
            let point = Fraction::new((p << PLACES) + &self.image, q << PLACES);
            let estimate = Estimate::absolute(point, 0);
            let product = negative::expand_twos(&self.system, &estimate.point, terms)
                .or_else(|| lehmer::expand(&self.system, &estimate, terms));
            if let Some(product) = product {
                self.form.substitute(product.entries());
                self.index += terms.len() - old_len;
                return Some(());
            }
        }
        terms.push(self.next_term()?);
        Some(())
    }

    /// The most terms by which [`Self::next_terms`] advances.
    fn longest_step(&self) -> usize {
        if self.system.field().is_adic() {
            1
        } else {
            MAX_LEADING_TERMS
        }
    }

    fn advance_to(&mut self, index: usize) -> Option<()> {
        while self.index + self.longest_step() < index {
            self.next_terms(&mut Vec::new())?;
        }
        while self.index < index {
            self.next_term()?;
        }
        Some(())
    }

    pub(super) fn has_ended(&self) -> bool {
        self.form.q.is_zero()
    }

    /// Equal forms have the same terms from there on if this is equal too.
    fn phase(&self) -> usize {
        self.index % self.system.cycle()
    }

    /// Returns the period, if it ends within `limit` terms. No terms are stored: as in Brent's
    /// cycle detection, each quotient is compared with those at the indices 0, 1, 2, 4, 8, … So
    /// many are kept after each of those that no Lehmer step can pass over them all.
    pub(super) fn period_within(&self, limit: usize) -> Option<Period> {
        let mut runner = self.clone();
        let mut kept = vec![HashMap::new(); self.system.cycle()];
        let (mut kept_until, mut keep_from) = (0, 0);
        let mut terms = Vec::new();
        let end = limit.saturating_add(limit.min(MAX_PREPERIOD));
        while runner.index < end.saturating_add(self.longest_step()) {
            let kept = &mut kept[runner.phase()];
            if let Some(earlier) = kept.get(&runner.form) {
                let period = self.period_of_length(runner.index - earlier)?;
                return (period.end() <= limit).then_some(period);
            }
            if runner.index >= keep_from {
                kept_until = runner.index + self.longest_step();
                keep_from = (runner.index + 1).next_power_of_two();
            }
            if runner.index < kept_until {
                kept.insert(runner.form.clone(), runner.index);
                runner.next_term()?;
            } else {
                terms.clear();
                runner.next_terms(&mut terms)?;
            }
        }
        None
    }

    /// Finds the start of a period of known `length`: the first quotient that recurs so much later.
    fn period_of_length(&self, length: usize) -> Option<Period> {
        let (mut behind, mut ahead) = (self.clone(), self.clone());
        ahead.advance_to(length)?;
        while ahead.form != behind.form {
            behind.next_term()?;
            ahead.next_term()?;
        }
        Some(Period {
            start: behind.index,
            length,
        })
    }
}
