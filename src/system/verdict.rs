//! Whether an expansion is periodic: yes, proven not, or unknown.

use num_bigint::Sign;
use num_traits::Signed;

use super::quotient::CompleteQuotient;
use super::{Expansion, PERIOD_SEARCH, Period, Writing};
use crate::value::Nature;

/// The limit on the number of terms in any expansion or search.
pub const MOST_TERMS: usize = 10_000_000;

/// The largest value, in bits, on which `check_aperiodic_quickly` tries the test by signs.
const QUICK_BITS: u64 = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Periodic(Period),
    /// Periodic by Lagrange's theorem or its analogue, but no period was found within the search.
    PeriodicFurtherOn,
    NotPeriodic(Obstacle),
    Unknown,
}

/// Why an expansion is not periodic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    Finite,
    /// Digits that repeat have a rational sum.
    Irrational,
    /// A periodic continued fraction has a value of degree at most 2.
    HighDegree,
    /// No term is negative, so a periodic value would have real images.
    NoRealImage,
    /// Both real images of the complete quotient at this index are negative, and so are those of
    /// all later ones. Those of a purely periodic quotient have opposite signs.
    NegativeImages {
        index: usize,
    },
}

impl Verdict {
    /// Returns `None` if neither answer is proven.
    pub fn is_periodic(self) -> Option<bool> {
        match self {
            Self::Periodic(_) | Self::PeriodicFurtherOn => Some(true),
            Self::NotPeriodic(_) => Some(false),
            Self::Unknown => None,
        }
    }

    pub fn period(self) -> Option<Period> {
        match self {
            Self::Periodic(period) => Some(period),
            _ => None,
        }
    }
}

/// How far a period is looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Search {
    /// This many terms, or up to the limit on terms if a period is sure to exist.
    AtLeast(usize),
    Within(usize),
}

impl Search {
    pub const DEFAULT: Self = Self::AtLeast(PERIOD_SEARCH);

    /// Extends the search to at least `count` terms.
    pub fn at_least(self, count: usize) -> Self {
        match self {
            Self::AtLeast(terms) => Self::AtLeast(terms.max(count)),
            Self::Within(terms) => Self::Within(terms.max(count)),
        }
    }

    pub fn terms(self) -> usize {
        let (Self::AtLeast(terms) | Self::Within(terms)) = self;
        terms
    }
}

impl Expansion {
    pub fn verdict(&mut self, search: Search) -> Verdict {
        if let Some(reason) = self.reason_from_value() {
            return Verdict::NotPeriodic(reason);
        }
        if let Some(verdict) = self.verdict_by_signs(MOST_TERMS) {
            return verdict;
        }
        let is_quadratic = self.value().surd().is_some_and(|surd| surd.is_quadratic());
        let must_repeat = is_quadratic && self.system().repeats_every_quadratic();
        let limit = match search {
            // Only a quadratic that is tracked exactly can be searched without storing terms.
            Search::AtLeast(_) if must_repeat && self.start.is_some() => MOST_TERMS,
            _ => search.terms(),
        };
        match self.period_within(limit) {
            Some(period) => Verdict::Periodic(period),
            None if must_repeat => Verdict::PeriodicFurtherOn,
            None if self.is_sure_to_end(limit) => Verdict::NotPeriodic(Obstacle::Finite),
            None => Verdict::Unknown,
        }
    }

    /// Tries only the quick proofs that there is no period, and caches the result for display.
    pub fn glance_at_verdict(&mut self) {
        if self.is_aperiodic.is_none() {
            let is_short = self.value().bits() <= QUICK_BITS;
            let by_signs = is_short
                .then(|| self.verdict_by_signs(PERIOD_SEARCH))
                .flatten();
            let is_ruled_out = matches!(by_signs, Some(Verdict::NotPeriodic(_)));
            self.is_aperiodic = Some(is_ruled_out || self.reason_from_value().is_some());
        }
    }

    fn is_sure_to_end(&mut self, limit: usize) -> bool {
        self.value().nature() == Nature::Rational
            && (!self.system().field().is_adic() || self.ends_within(limit))
    }

    /// Returns a reason against a period that needs no terms, only the nature of the value.
    fn reason_from_value(&self) -> Option<Obstacle> {
        let value = self.value();
        match self.system().writing() {
            Writing::Word(_) => value.is_proven_irrational().then_some(Obstacle::Irrational),
            Writing::List => value.is_above_quadratic().then_some(Obstacle::HighDegree),
        }
    }

    /// The test of Capuano, Veneziano and Zannier, for a quadratic in a system with no negative
    /// term.
    ///
    /// While both real images are positive, |P| falls. With opposite signs P² < D, which leaves
    /// finitely many quotients. So one of them repeats, or both images turn negative.
    fn verdict_by_signs(&mut self, limit: usize) -> Option<Verdict> {
        if !self.system().has_no_negative_term() || !self.value().surd()?.is_quadratic() {
            return None;
        }
        let start = CompleteQuotient::new(self.value(), self.system(), Sign::Plus)?;
        if start.root.square.is_negative() {
            return Some(Verdict::NotPeriodic(Obstacle::NoRealImage));
        }
        let mut quotient = start.clone();
        let mut searched = 1;
        while !quotient.form.has_negative_images() {
            quotient.next_term()?;
            if quotient.index == searched {
                if let Some(period) = start.period_within(searched) {
                    self.set_period(period);
                    return Some(Verdict::Periodic(period));
                }
                if searched == limit {
                    return Some(Verdict::Unknown);
                }
                searched = (8 * searched).min(limit);
            }
        }
        let index = quotient.index;
        Some(Verdict::NotPeriodic(Obstacle::NegativeImages { index }))
    }
}
