//! The direct expansion of an exact value: lazy, unlimited, and never wrong for lack of digits.
//!
//! Terms are read off an estimate of the remainder, and only while its doubt leaves no choice. When the estimate
//! runs out, the value is estimated again twice as finely.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::{Cell, Family, NotIntegral, Period, System, Term, words};
use crate::job::leave_if_abandoned;
use crate::number::square::Edge;
use crate::number::{
    Doubt, Estimate, Field, Fraction, Gauss, Matrix, Quadratic, Step, Valuation, Value,
};

/// Terms are found in chunks from this many bits of the estimate, so that the long numbers are touched seldom.
const CHUNK_BITS: u64 = 512;

/// The terms of a value, found as they are asked for.
#[derive(Clone, Debug)]
pub struct Expansion {
    system: System,
    value: Value,
    terms: Vec<Term>,
    ended: bool,
    /// The exact remainder after `terms`, for a quadratic in Q_p while its terms fit in words. It spares `rest`.
    quadratic: Option<Quadratic>,
    /// The remainder after `terms`, from an estimate of the value to `precision` bits.
    rest: Estimate,
    precision: u64,
    /// The product of the first `folded` terms.
    product: Matrix,
    folded: usize,
    /// The indices at which the remainder lies on an edge of its cell.
    edges: Vec<(usize, Edge)>,
    pub(super) period: Option<Period>,
    /// How many terms have been searched for a period.
    pub(super) searched: usize,
}

impl Expansion {
    pub fn new(value: Value, system: System) -> Result<Self, NotIntegral> {
        let prime = system
            .field()
            .prime()
            .filter(|_| system.family() == Family::ContinuedFraction);
        let quadratic =
            prime.and_then(|prime| Some((Quadratic::new(value.surd()?, prime)?, prime)));
        let unknown = |prime| Estimate {
            point: Fraction::new(0, 0),
            doubt: Doubt::Beyond { prime, digits: 0 },
        };
        let mut expansion = Self {
            rest: quadratic.as_ref().map_or_else(
                || value.estimate(system.field(), CHUNK_BITS),
                |&(_, prime)| unknown(prime),
            ),
            quadratic: quadratic.map(|(quadratic, _)| quadratic),
            precision: CHUNK_BITS,
            system,
            value,
            terms: Vec::new(),
            ended: false,
            product: Matrix::IDENTITY,
            folded: 0,
            edges: Vec::new(),
            period: None,
            searched: 0,
        };
        expansion.extend()?;
        Ok(expansion)
    }

    pub fn system(&self) -> &System {
        &self.system
    }

    pub fn value(&self) -> &Value {
        &self.value
    }

    /// The first `count` terms, or all of them if there are fewer.
    pub fn take(&mut self, count: usize) -> &[Term] {
        while self.terms.len() < count && !self.ended {
            leave_if_abandoned();
            if let Some(period) = self.period {
                self.terms
                    .push(self.terms[self.terms.len() - period.length].clone());
            } else if self.extend().is_err() {
                // Only a first term can be refused, and `new` has found that one.
                break;
            }
        }
        &self.terms[..count.min(self.terms.len())]
    }

    /// The terms found so far.
    pub fn known(&self) -> &[Term] {
        &self.terms
    }

    /// Whether the terms found so far are all that there are.
    pub fn has_ended(&self) -> bool {
        self.ended
    }

    /// Whether the expansion has at most `count` terms.
    pub fn ends_within(&mut self, count: usize) -> bool {
        self.take(count).len() == self.terms.len() && self.ended
    }

    /// The edge of its cell on which the remainder at `index` lies.
    pub fn edge_at(&mut self, index: usize) -> Option<Edge> {
        self.take(index + 1);
        let index = self.period.map_or(index, |period| period.first_like(index));
        self.edges
            .binary_search_by_key(&index, |&(at, _)| at)
            .ok()
            .map(|found| self.edges[found].1)
    }

    /// The exact remainder after `count` terms, if it is finite and small enough to write down.
    pub fn remainder(&mut self, count: usize) -> Option<Value> {
        let system = self.system.clone();
        let product = system.product(self.take(count));
        self.value.under(&product.matrix.adjugate())
    }

    /// Finds at least one more term. An irrational remainder is never on a p-adic or real boundary, so a fine enough
    /// estimate always gives one; a complex remainder can be, and is then placed exactly.
    fn extend(&mut self) -> Result<(), NotIntegral> {
        let start = self.terms.len();
        if let Some((quadratic, prime)) = self.quadratic.as_mut().zip(self.system.field().prime()) {
            let run = words::expand(
                &self.system,
                prime.ring(),
                quadratic.low(),
                prime.ring().digits(),
                &mut self.terms,
            );
            if let Some(matrix) = run.narrow().filter(|_| self.terms.len() > start) {
                quadratic.advance(matrix, 2 * run.exponent);
                return Ok(());
            }
            self.quadratic = None;
        }
        let field = self.system.field().clone();
        let mut keep = CHUNK_BITS;
        while self.terms.len() == start {
            if let Some(short) = self.rest.shortened(keep, &field) {
                self.push_certain(short)?;
                keep *= 4;
            } else if self.rest.doubt == Doubt::None {
                self.push_exact()?;
            } else {
                self.push_certain(self.rest.clone())?;
                if self.terms.len() == start {
                    self.break_deadlock()?;
                }
            }
        }
        self.rest = self.rest.under(
            &self.system.product(&self.terms[start..]).matrix.adjugate(),
            &field,
        );
        self.ended =
            self.rest.doubt == Doubt::None && self.system.family().ends_at(&self.rest.point);
        if self.ended && self.system.family() == Family::Digits {
            let length = self
                .terms
                .iter()
                .rposition(|digit| !digit.integer.is_zero())
                .unwrap_or(0)
                + 1;
            self.terms.truncate(length);
        }
        Ok(())
    }

    /// Appends the terms that every number within the estimate's doubt begins with, up to a chunk of them.
    fn push_certain(&mut self, mut estimate: Estimate) -> Result<(), NotIntegral> {
        // Doubt in absolute value is measured against the whole chunk's matrix: step by step it would be overrated.
        let (first, mut whole) = (estimate.doubt, Matrix::IDENTITY);
        for _ in 0..CHUNK_BITS {
            if let Doubt::Beyond { prime, digits } = estimate.doubt {
                let (ring, before) = (prime.ring(), self.terms.len());
                let low =
                    [&estimate.point.num, &estimate.point.den].map(|entry| ring.low(&entry.re));
                let run = words::expand(
                    &self.system,
                    ring,
                    low,
                    digits.min(ring.digits()),
                    &mut self.terms,
                );
                if self.terms.len() > before {
                    estimate =
                        estimate.under(&Step::from(run).matrix.adjugate(), self.system.field());
                    continue;
                }
            }
            let Some(term) = certain_term(&self.system, &estimate, self.terms.len())? else {
                break;
            };
            let undo = self.system.step(&term).matrix.adjugate();
            estimate = estimate.under(&undo, self.system.field());
            if let Doubt::Below { bits } = first {
                whole = &undo * &whole;
                estimate.doubt = Doubt::Below {
                    bits: bits + whole.bits() + 2,
                };
            }
            self.terms.push(term);
        }
        Ok(())
    }

    /// Places a complex remainder that lies on an edge; otherwise estimates more finely.
    fn break_deadlock(&mut self) -> Result<(), NotIntegral> {
        self.product = &self.product * &self.system.product(&self.terms[self.folded..]).matrix;
        self.folded = self.terms.len();
        let (undo, field, index) = (
            self.product.adjugate(),
            self.system.field(),
            self.terms.len(),
        );
        let is_half = |x: Fraction| x.reduced().den == Gauss::from(2);
        let is_on = |edge: &Edge| {
            self.value
                .coordinate(&undo, &edge.outward())
                .is_some_and(is_half)
        };
        let may_touch = *field == Field::Complex && self.rest.good_bits() > CHUNK_BITS / 4;
        // Ties round down, so the number has the term of one a quarter of a cell to the left or below.
        if let Some(edge) = [Edge::Right, Edge::Top]
            .into_iter()
            .filter(|_| may_touch)
            .find(is_on)
            && let Some(term) = certain_term(
                &self.system,
                &self
                    .rest
                    .under(&Matrix::new(4, -edge.outward(), 0, 4), field),
                index,
            )?
        {
            self.edges.push((index, edge));
            self.terms.push(term);
        } else {
            self.precision *= 2;
            self.rest = self
                .value
                .estimate(field, self.precision)
                .under(&undo, field);
        }
        Ok(())
    }

    /// Appends the term of a remainder that is known exactly, and notes the edge that it lies on, if any.
    fn push_exact(&mut self) -> Result<(), NotIntegral> {
        let (index, Fraction { num, den }) = (self.terms.len(), &self.rest.point);
        let term = self.system.term_of(&self.rest.point, index)?;
        if let Cell::Unit { twice_middle } = self.system.cell(&term, index) {
            let (offset, norm) = (
                &(num.times(&2.into()) - &(&twice_middle * den)) * &den.conj(),
                den.norm(),
            );
            self.edges.extend(
                Edge::ALL
                    .into_iter()
                    .find(|edge| offset.dot(&edge.outward()) == norm)
                    .map(|edge| (index, edge)),
            );
        }
        self.terms.push(term);
        Ok(())
    }
}

/// The term of every number within the estimate's doubt, if they all have the same one.
fn certain_term(
    system: &System,
    estimate: &Estimate,
    index: usize,
) -> Result<Option<Term>, NotIntegral> {
    let Fraction { num, den } = &estimate.point;
    if let [place] = system.field().places() {
        let Some(radius) = estimate.radius(place.prime) else {
            return Ok(None);
        };
        let need = system
            .need(&estimate.point, index)
            .finite()
            .map(|m| Valuation::Finite(m * place.multiplicity));
        return need
            .filter(|&need| need <= radius)
            .map(|_| system.term_of(&estimate.point, index))
            .transpose();
    }
    let noise = estimate.doubt.bits();
    if den.bits() < noise + 2 {
        return Ok(None);
    }
    let term = system.term_of(&estimate.point, index)?;
    let Cell::Unit { twice_middle } = system.cell(&term, index) else {
        return Ok(None);
    };
    // The cell is |Re z|, |Im z| ≤ 1 for z = offset/den, and the doubt moves z by less than slack/|den|.
    let offset = num.times(&2.into()) - &(&twice_middle * den);
    let slack: BigInt = (twice_middle.taxicab() + 4u8) << (noise + 1);
    let is_inside = if offset.im.is_zero() && den.is_real() {
        den.re.abs() - offset.re.abs() > slack
    } else {
        let z = &offset * &den.conj();
        den.norm() - z.re.abs().max(z.im.abs()) > slack * den.taxicab()
    };
    Ok(is_inside.then_some(term))
}
