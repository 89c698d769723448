//! The direct expansion of an exact value: lazy, and never wrong for lack of digits.
//!
//! Terms are read off an estimate of the remainder, and only while its doubt leaves no choice. When
//! the estimate runs out, the value is estimated again twice as finely. A formula may be exactly on
//! the edge of a cell with no way to prove it, and then its expansion is stuck.

use num_bigint::Sign;

use super::follow::Follower;
use super::lehmer::{self, LowPoint};
use super::numeration::End;
use super::term::{Cell, NotIntegral, Term};
use super::{Period, System, certain, chunk};
use crate::job::leave_if_abandoned;
use crate::number::square::Edge;
use crate::number::{Field, Fraction, Gauss, Matrix, Prime, Shift};
use crate::value::{Quadratic, Value};
use crate::window::{Doubt, Estimate};

/// Terms are found in chunks from a part of the estimate, so that the long numbers are touched
/// seldom. The first chunk has this many bits, and each has a quarter more than the one before.
const CHUNK_BITS: u64 = 512;

/// Each word of terms costs a p-adic quadratic a pass over its numbers. Once they are longer than
/// this, chunks are quicker.
const LONGEST_QUADRATIC_BITS: u64 = 1 << 16;

/// How many terms are added to a periodic expansion at a time.
const REPEATED_AT_ONCE: usize = 64;

/// A real quadratic with longer numbers than this is quicker to expand in chunks.
const LONGEST_FOLLOWED_BITS: u64 = 4096;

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
enum Rest {
    /// A quadratic in Q_p is followed exactly, for as long as it is short and its terms fit in
    /// words.
    Quadratic(Quadratic, Prime),
    /// So is a real one, and any value under a floor that needs it exactly.
    Followed(Box<Follower>),
    Estimated(Estimate),
    Unknown,
    /// The limit of precision gave no next term.
    Stuck,
}

/// The terms of a value, found as they are asked for.
#[derive(Clone, Debug)]
pub struct Expansion {
    system: System,
    value: Value,
    terms: Vec<Term>,
    has_ended: bool,
    rest: Rest,
    /// The value itself, if it is followed.
    pub(super) start: Option<Box<Follower>>,
    /// Whether the real image of its root is the one that is written, or minus that.
    turn: Sign,
    /// To how many bits the value was last estimated.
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
    /// Whether a quick proof rules out a period, once that has been asked.
    pub(super) is_aperiodic: Option<bool>,
}

fn as_quadratic(value: &Value, system: &System) -> Option<Rest> {
    system.adic_floor()?;
    let prime = system.field().prime()?;
    Some(Rest::Quadratic(
        Quadratic::new(value.surd()?, prime)?,
        prime,
    ))
}

fn follower(value: &Value, system: &System, turn: Sign) -> Result<Option<Follower>, NoExpansion> {
    if system.near_floor().is_some() {
        let follower = Follower::new(value, system, turn);
        return follower
            .map(Some)
            .ok_or(NoExpansion::NotQuadratic(system.name()));
    }
    let is_short_irrational = value.fraction().is_none() && value.bits() <= LONGEST_FOLLOWED_BITS;
    if *system.field() == Field::Real && is_short_irrational {
        return Ok(Follower::new(value, system, Sign::Plus));
    }
    Ok(None)
}

impl Expansion {
    pub fn new(value: Value, system: System) -> Result<Self, NoExpansion> {
        Self::turned(value, system, Sign::Plus)
    }

    /// With `Sign::Minus`, a floor that looks at the real image of a p-adic root takes the negative
    /// one.
    pub fn turned(value: Value, system: System, turn: Sign) -> Result<Self, NoExpansion> {
        let start = follower(&value, &system, turn)?.map(Box::new);
        let followed = start.clone().map(Rest::Followed);
        let estimated = || Rest::Estimated(value.estimate(system.field(), CHUNK_BITS));
        let mut expansion = Self {
            rest: followed
                .or_else(|| as_quadratic(&value, &system))
                .unwrap_or_else(estimated),
            start,
            turn,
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

    /// The first `count` terms. There are fewer if the expansion ends, or [is
    /// stuck](Self::is_stuck).
    pub fn take(&mut self, count: usize) -> &[Term] {
        while self.terms.len() < count && !self.has_ended && !self.is_stuck() {
            leave_if_abandoned();
            match self.period {
                Some(period) => self.repeat(period),
                None => self
                    .extend()
                    .expect("only a first term can be refused, and `new` has found that"),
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
        self.has_ended
    }

    /// What an expansion of the same value in another system is to be [`turned`](Self::turned) by.
    pub fn turn(&self) -> Sign {
        self.turn
    }

    /// Whether a quick look has shown that it is not periodic.
    pub fn is_seen_aperiodic(&self) -> bool {
        self.is_aperiodic == Some(true)
    }

    pub(super) fn is_followed(&self) -> bool {
        self.start.is_some()
    }

    /// Whether the term after those found could not be told within the limit of precision.
    pub fn is_stuck(&self) -> bool {
        matches!(self.rest, Rest::Stuck)
    }

    /// Whether the expansion has at most `count` terms.
    pub fn ends_within(&mut self, count: usize) -> bool {
        self.take(count);
        self.has_ended && self.terms.len() <= count
    }

    /// The edge of its cell on which the remainder at `index` lies.
    pub fn edge_at(&mut self, index: usize) -> Option<Edge> {
        self.take(index + 1);
        let index = self.period.map_or(index, |period| period.first_like(index));
        let found = self
            .edges
            .binary_search_by_key(&index, |&(at, _)| at)
            .ok()?;
        Some(self.edges[found].1)
    }

    /// The exact remainder after `count` terms, if it is finite and small enough to write down.
    pub fn remainder(&mut self, count: usize) -> Option<Value> {
        let system = self.system.clone();
        let product = system.product(self.take(count));
        self.value.under(&product.matrix.adjugate())
    }

    fn repeat(&mut self, period: Period) {
        for _ in 0..REPEATED_AT_ONCE {
            self.terms
                .push(self.terms[self.terms.len() - period.length].clone());
        }
    }

    /// Finds at least one more term, unless it gets stuck.
    fn extend(&mut self) -> Result<(), NotIntegral> {
        if let Rest::Followed(follower) = &mut self.rest {
            self.terms.extend(follower.next_term());
            self.has_ended = follower.has_ended();
            return Ok(());
        }
        if self.extend_quadratic().is_some() {
            return Ok(());
        }
        let rest = match std::mem::replace(&mut self.rest, Rest::Unknown) {
            Rest::Estimated(rest) => rest,
            _ => self.estimate_more_finely(),
        };
        let start = self.terms.len();
        let Some(mut rest) = self.push_from(rest)? else {
            self.rest = Rest::Stuck;
            return Ok(());
        };
        let chunk = self.system.product(&self.terms[start..]).matrix;
        rest.follow(&Shift::of_outputs(chunk), 0, self.system.field());
        if rest.doubt == Doubt::None && self.system.end().is_reached(&rest.point) {
            self.finish();
        }
        self.rest = Rest::Estimated(rest);
        Ok(())
    }

    /// `None` if the remainder is not followed exactly, or its next term does not fit in a word.
    fn extend_quadratic(&mut self) -> Option<()> {
        let Rest::Quadratic(quadratic, prime) = &mut self.rest else {
            return None;
        };
        if quadratic.bits() > LONGEST_QUADRATIC_BITS {
            return None;
        }
        let point = LowPoint {
            prime: *prime,
            words: quadratic.low(),
            trust: prime.ring().digits(),
        };
        let batch = lehmer::expand_low(&self.system, point, &mut self.terms)?;
        // With its denominator p^e cleared, a step has determinant ±p^(2e).
        quadratic.advance(batch.product.entries(), 2 * batch.exponent);
        Some(())
    }

    /// Appends at least one term, and gives the estimate of the remainder from before them.
    ///
    /// An irrational remainder is never on a p-adic or a real boundary, so a fine enough estimate
    /// always gives a term. A complex remainder can be, and is then placed exactly. `None` if the
    /// limit of precision is reached first.
    fn push_from(&mut self, mut rest: Estimate) -> Result<Option<Estimate>, NotIntegral> {
        let start = self.terms.len();
        let mut chunk_bits = self.next_chunk_bits(&rest);
        while self.terms.len() == start {
            if let Some(part) = rest.shortened(chunk_bits, self.system.field()) {
                chunk::push_terms(&self.system, part, &mut self.terms)?;
                chunk_bits *= 4;
            } else if rest.doubt == Doubt::None {
                self.push_exact(&rest.point)?;
            } else {
                chunk::push_terms(&self.system, rest.clone(), &mut self.terms)?;
                if self.terms.len() == start && !self.push_on_edge(&rest)? {
                    if self.has_spent_its_precision() {
                        return Ok(None);
                    }
                    rest = self.estimate_more_finely();
                }
            }
        }
        Ok(Some(rest))
    }

    /// A chunk is no longer than the work so far, which keeps the first terms quick. Of an exact
    /// remainder it takes at most half, since what cannot be shortened goes a term at a time.
    fn next_chunk_bits(&mut self, rest: &Estimate) -> u64 {
        let most = match rest.doubt {
            Doubt::None => rest.good_bits() / 2,
            Doubt::Beyond { .. } | Doubt::Below { .. } => rest.good_bits(),
        };
        let bits = self.chunk_bits.min(most).max(CHUNK_BITS);
        self.chunk_bits = self.chunk_bits.max(bits + bits / 4);
        bits
    }

    /// Terms whose product has entries of n bits took at most 2n bits of the value.
    fn has_spent_its_precision(&mut self) -> bool {
        let Some(spare) = self.value.spare_bits() else {
            return false;
        };
        self.precision >= 2 * self.undo_all().bits() + spare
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

    /// The map from the value to the remainder after all the terms found.
    fn undo_all(&mut self) -> Matrix {
        self.product = &self.product * &self.system.product(&self.terms[self.folded..]).matrix;
        self.folded = self.terms.len();
        self.product.adjugate()
    }

    fn estimate_more_finely(&mut self) -> Estimate {
        let undo = self.undo_all();
        // The terms so far took at least as many bits as their product has.
        self.precision = 2 * self.precision.max(undo.bits());
        let field = self.system.field();
        self.value
            .estimate(field, self.precision)
            .under(&undo, field)
    }

    /// Appends the term of a complex remainder that lies exactly on an edge. Says whether it did.
    fn push_on_edge(&mut self, rest: &Estimate) -> Result<bool, NotIntegral> {
        // With few good bits left, their lack is the likelier reason that no term is certain.
        if *self.system.field() != Field::Complex || rest.good_bits() <= CHUNK_BITS / 4 {
            return Ok(false);
        }
        let undo = self.undo_all();
        let is_on = |edge: &Edge| {
            let coordinate = self.value.coordinate(&undo, &edge.outward());
            coordinate.is_some_and(|coordinate| coordinate.reduced().den == Gauss::from(2))
        };
        let Some(edge) = [Edge::Right, Edge::Top].into_iter().find(is_on) else {
            return Ok(false);
        };
        // Ties round down, so the number has the term of one a quarter of a cell left or below.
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
            // Twice the way from the middle of the cell to the point is offset/|den|².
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
