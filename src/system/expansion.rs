//! The direct expansion of an exact value, computed lazily and without the machine.
//!
//! Terms are read off an estimate of the remainder for as long as its error bound determines them.
//! The value is then estimated again at twice the precision. A formula may lie exactly on the edge
//! of a cell with no way to prove it, and then its expansion is *stuck*.

use num_bigint::Sign;

use super::lehmer::{self, LowPoint};
use super::numeration::End;
use super::quotient::CompleteQuotient;
use super::term::{Cell, NotIntegral, Term};
use super::{Period, System, certain, chunk};
use crate::job::check_cancelled;
use crate::number::square::Edge;
use crate::number::{Field, Fraction, Gauss, Matrix, MoveProduct, Prime};
use crate::value::{Quadratic, Value};
use crate::window::{ErrorBound, Estimate};

/// Terms are found in chunks from a part of the estimate, so that the long numbers are touched
/// seldom. The first chunk has this many bits, and each has a quarter more than the one before.
const CHUNK_BITS: u64 = 512;

/// The size above which a p-adic quadratic is expanded in chunks. Tracking it exactly costs a pass
/// over its coefficients for each Lehmer step.
const MAX_ADIC_QUADRATIC_BITS: u64 = 1 << 16;

/// How many terms are added to a periodic expansion at a time.
const REPEAT_BATCH: usize = 64;

/// The size above which a real quadratic is quicker to expand in chunks.
const MAX_REAL_QUADRATIC_BITS: u64 = 4096;

/// Why a value has no expansion in a system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoExpansion {
    #[error(transparent)]
    NotIntegral(#[from] NotIntegral),
    #[error(
        "`{0}` looks at the real images of a value, so it expands only rationals and numbers \
         a + b*sqrt(d): use `mr` for any other"
    )]
    NotQuadratic(&'static str),
}

/// What is known of the remainder after the terms found so far.
#[derive(Clone, Debug)]
enum Remainder {
    /// A quadratic in Q_p, tracked exactly while it is short and its terms fit in words.
    Quadratic(Quadratic, Prime),
    /// A real quadratic, or any value under a `NearFloor`, tracked exactly.
    Exact(Box<CompleteQuotient>),
    Estimated(Estimate),
    Unknown,
    /// The next term could not be determined within the limit of precision. Holds the last estimate.
    Stuck(Estimate),
}

/// The terms of a value, found as they are asked for.
#[derive(Clone, Debug)]
pub struct Expansion {
    system: System,
    value: Value,
    terms: Vec<Term>,
    has_ended: bool,
    rest: Remainder,
    /// The complete quotient at index 0, if the value is tracked as one.
    pub(super) start: Option<Box<CompleteQuotient>>,
    /// The sign given to the real image of the value's square root.
    root_sign: Sign,
    /// The precision of the last estimate, in bits.
    precision: u64,
    /// How many bits of the estimate the next chunk may take.
    chunk_bits: u64,
    /// The product of the first `folded` terms.
    product: Matrix,
    folded: usize,
    /// The indices at which the remainder lies on an edge of its cell, in order.
    edges: Vec<(usize, Edge)>,
    pub(super) period: Option<Period>,
    /// How many terms have been searched for a period.
    pub(super) searched: usize,
    /// Whether a quick proof rules out a period. `None` until one has been tried.
    pub(super) is_aperiodic: Option<bool>,
}

fn as_quadratic(value: &Value, system: &System) -> Option<Remainder> {
    system.adic_floor()?;
    let prime = system.field().prime()?;
    let quadratic = Quadratic::new(value.surd()?, prime)?;
    Some(Remainder::Quadratic(quadratic, prime))
}

fn exact_quotient(
    value: &Value,
    system: &System,
    root_sign: Sign,
) -> Result<Option<CompleteQuotient>, NoExpansion> {
    if system.near_floor().is_some() {
        let quotient = CompleteQuotient::new(value, system, root_sign);
        return quotient
            .map(Some)
            .ok_or(NoExpansion::NotQuadratic(system.name()));
    }
    let is_short_irrational = value.fraction().is_none() && value.bits() <= MAX_REAL_QUADRATIC_BITS;
    if *system.field() == Field::Real && is_short_irrational {
        return Ok(CompleteQuotient::new(value, system, Sign::Plus));
    }
    Ok(None)
}

impl Expansion {
    pub fn new(value: Value, system: System) -> Result<Self, NoExpansion> {
        Self::turned(value, system, Sign::Plus)
    }

    /// Like `new`, but with `Sign::Minus` a `NearFloor` negates the real image of the square root.
    pub fn turned(value: Value, system: System, root_sign: Sign) -> Result<Self, NoExpansion> {
        let start = exact_quotient(&value, &system, root_sign)?.map(Box::new);
        let exact = start.clone().map(Remainder::Exact);
        let estimated = || Remainder::Estimated(value.estimate(system.field(), CHUNK_BITS));
        let mut expansion = Self {
            rest: exact
                .or_else(|| as_quadratic(&value, &system))
                .unwrap_or_else(estimated),
            start,
            root_sign,
            precision: CHUNK_BITS,
            chunk_bits: CHUNK_BITS,
            system,
            value,
            terms: Vec::new(),
            has_ended: false,
            product: Matrix::IDENTITY,
            folded: 0,
            edges: Vec::new(),
            period: None,
            searched: 0,
            is_aperiodic: None,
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

    /// Returns the first `count` terms, or fewer if the expansion ends or gets stuck.
    pub fn take(&mut self, count: usize) -> &[Term] {
        while self.terms.len() < count && !self.has_ended && !self.is_stuck() {
            check_cancelled();
            match self.period {
                Some(period) => {
                    for _ in 0..REPEAT_BATCH {
                        let term = self.terms[self.terms.len() - period.length].clone();
                        self.terms.push(term);
                    }
                }
                None => self
                    .extend()
                    .expect("only a first term can be refused, and `new` has found that"),
            }
        }
        &self.terms[..count.min(self.terms.len())]
    }

    /// Returns the terms found so far.
    pub fn known(&self) -> &[Term] {
        &self.terms
    }

    /// Whether the terms found so far are all that there are.
    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// Returns the sign to pass to `with_root_sign` to expand the same value in another system.
    pub fn turn(&self) -> Sign {
        self.root_sign
    }

    /// Whether `check_aperiodic_quickly` has proven that there is no period.
    pub fn is_seen_aperiodic(&self) -> bool {
        self.is_aperiodic == Some(true)
    }

    /// Whether the next term could not be determined within the limit of precision.
    pub fn is_stuck(&self) -> bool {
        self.stuck_remainder().is_some()
    }

    /// Returns the best estimate of the remainder after the last term, if the expansion is stuck.
    pub fn stuck_remainder(&self) -> Option<&Estimate> {
        match &self.rest {
            Remainder::Stuck(estimate) => Some(estimate),
            _ => None,
        }
    }

    /// Whether the expansion has at most `count` terms.
    pub fn ends_within(&mut self, count: usize) -> bool {
        self.take(count);
        self.has_ended && self.terms.len() <= count
    }

    /// Returns the edge of its cell on which the remainder at `index` lies, if any.
    pub fn edge_at(&mut self, index: usize) -> Option<Edge> {
        self.take(index + 1);
        let index = self.period.map_or(index, |period| period.first_like(index));
        let found = self
            .edges
            .binary_search_by_key(&index, |&(at, _)| at)
            .ok()?;
        Some(self.edges[found].1)
    }

    /// Returns the exact remainder after `count` terms, unless it is infinite or too large.
    pub fn remainder(&mut self, count: usize) -> Option<Value> {
        let system = self.system.clone();
        let product = system.product(self.take(count));
        self.value.under(&product.matrix.adjugate())
    }

    /// Finds at least one more term, unless it gets stuck.
    fn extend(&mut self) -> Result<(), NotIntegral> {
        if let Remainder::Exact(quotient) = &mut self.rest {
            quotient.next_terms(&mut self.terms);
            self.has_ended = quotient.has_ended();
            return Ok(());
        }
        if self.extend_quadratic().is_some() {
            return Ok(());
        }
        let rest = match std::mem::replace(&mut self.rest, Remainder::Unknown) {
            Remainder::Estimated(rest) => rest,
            _ => self.refine_estimate(),
        };
        let start = self.terms.len();
        let mut rest = self.push_from(rest)?;
        if self.terms.len() == start {
            self.rest = Remainder::Stuck(rest);
            return Ok(());
        }
        let chunk = self.system.product(&self.terms[start..]).matrix;
        rest.follow(&MoveProduct::of_outputs(chunk), 0, self.system.field());
        if rest.error_bound == ErrorBound::None && self.system.end().is_reached(&rest.point) {
            self.finish();
        }
        self.rest = Remainder::Estimated(rest);
        Ok(())
    }

    /// Makes a Lehmer step on a p-adic quadratic. Returns `None` if the remainder is not a short
    /// quadratic, or its next term does not fit in a word.
    fn extend_quadratic(&mut self) -> Option<()> {
        let Remainder::Quadratic(quadratic, prime) = &mut self.rest else {
            return None;
        };
        if quadratic.bits() > MAX_ADIC_QUADRATIC_BITS {
            return None;
        }
        let point = LowPoint {
            prime: *prime,
            words: quadratic.low(),
            valid_digits: prime.ring().digits(),
        };
        let batch = lehmer::expand_low(&self.system, point, &mut self.terms)?;
        // With its denominator p^e cleared, a step has determinant ±p^(2e).
        quadratic.advance(batch.product.entries(), 2 * batch.exponent);
        Some(())
    }

    /// Appends at least one term, unless the limit of precision is reached first. Returns the
    /// estimate of the remainder before the new terms.
    ///
    /// An irrational remainder is never on a p-adic or a real boundary, so a fine enough estimate
    /// always gives a term. A complex remainder can be, and is then placed exactly.
    fn push_from(&mut self, mut rest: Estimate) -> Result<Estimate, NotIntegral> {
        let start = self.terms.len();
        let mut chunk_bits = self.next_chunk_bits(&rest);
        while self.terms.len() == start {
            if let Some(part) = rest.shortened(chunk_bits, self.system.field()) {
                chunk::push_terms(&self.system, part, &mut self.terms)?;
                chunk_bits *= 4;
            } else if rest.error_bound == ErrorBound::None {
                self.push_exact(&rest.point)?;
            } else {
                chunk::push_terms(&self.system, rest.clone(), &mut self.terms)?;
                if self.terms.len() == start && !self.push_on_edge(&rest)? {
                    if self.is_at_precision_limit() {
                        break;
                    }
                    rest = self.refine_estimate();
                }
            }
        }
        Ok(rest)
    }

    /// Returns the size of the next chunk. Chunks grow gradually, so the first terms come quickly.
    /// A chunk takes at most half of an exact remainder, which must be shortened to be chunked.
    fn next_chunk_bits(&mut self, rest: &Estimate) -> u64 {
        let most = match rest.error_bound {
            ErrorBound::None => rest.good_bits() / 2,
            ErrorBound::Beyond { .. } | ErrorBound::Below { .. } => rest.good_bits(),
        };
        let bits = self.chunk_bits.min(most).max(CHUNK_BITS);
        self.chunk_bits = self.chunk_bits.max(bits + bits / 4);
        bits
    }

    /// Whether the limit of precision is reached, beyond the bits that the terms found have used.
    /// Terms whose product has entries of n bits used at most 2n bits of the value.
    fn is_at_precision_limit(&mut self) -> bool {
        let Some(spare) = self.value.spare_bits() else {
            return false;
        };
        self.precision >= 2 * self.inverse_product().bits() + spare
    }

    fn finish(&mut self) {
        self.has_ended = true;
        // A chunk may have run on into the zeros after the last digit. The number 0 keeps one.
        if self.system.end() == End::Zero {
            let last = self
                .terms
                .iter()
                .rposition(|digit| !digit.number().is_zero());
            self.terms.truncate(last.map_or(1, |last| last + 1));
        }
    }

    /// Returns the map from the value to the remainder after all the terms found.
    fn inverse_product(&mut self) -> Matrix {
        self.product = &self.product * &self.system.product(&self.terms[self.folded..]).matrix;
        self.folded = self.terms.len();
        self.product.adjugate()
    }

    fn refine_estimate(&mut self) -> Estimate {
        let inverse = self.inverse_product();
        // The terms so far took at least as many bits as their product has.
        self.precision = 2 * self.precision.max(inverse.bits());
        let field = self.system.field();
        self.value
            .estimate(field, self.precision)
            .under(&inverse, field)
    }

    /// Appends the term of a complex remainder if it lies exactly on an edge. Returns whether so.
    fn push_on_edge(&mut self, rest: &Estimate) -> Result<bool, NotIntegral> {
        // If few good bits are left, low precision is a likelier cause than an edge.
        if *self.system.field() != Field::Complex || rest.good_bits() <= CHUNK_BITS / 4 {
            return Ok(false);
        }
        let inverse = self.inverse_product();
        let is_on = |edge: &Edge| {
            let coordinate = self.value.coordinate(&inverse, &edge.outward());
            coordinate.is_some_and(|coordinate| coordinate.reduced().den == Gauss::from(2))
        };
        let Some(edge) = [Edge::Right, Edge::Top].into_iter().find(is_on) else {
            return Ok(false);
        };
        // Ties round down, so moving a quarter of a cell left or down keeps the term.
        let nudged = rest.under(&Matrix::new(4, -edge.outward(), 0, 4), self.system.field());
        let index = self.terms.len();
        let Some(term) = certain::term(&self.system, &nudged, index)? else {
            return Ok(false);
        };
        self.edges.push((index, edge));
        self.terms.push(term);
        Ok(true)
    }

    /// Appends the term of a remainder that is known exactly, and notes the edge that it lies on.
    fn push_exact(&mut self, point: &Fraction) -> Result<(), NotIntegral> {
        let index = self.terms.len();
        let term = self.system.term_of(point, index)?;
        if let Cell::Unit { twice_middle } = self.system.cell(&term, index) {
            // Twice the vector from the middle of the cell to the point is offset/|den|².
            let Fraction { num, den } = point;
            let offset = &(num.times(&2.into()) - &(&twice_middle * den)) * &den.conj();
            let norm = den.norm();
            if let Some(edge) = Edge::ALL
                .into_iter()
                .find(|edge| offset.dot(&edge.outward()) == norm)
            {
                self.edges.push((index, edge));
            }
        }
        self.terms.push(term);
        Ok(())
    }
}
