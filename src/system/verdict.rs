//! Whether an expansion is periodic: yes, proven not, or unknown.

use num_bigint::Sign;
use num_traits::Signed;

use super::follow::Follower;
use super::{Expansion, PERIOD_SEARCH, Period, Writing};
use crate::value::Nature;

/// The most terms that anything is followed for.
pub const MOST_TERMS: usize = 10_000_000;

/// A tape is given a verdict by signs only if its numbers are this short.
const QUICK_BITS: u64 = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Periodic(Period),
    /// A quadratic in a system where every one repeats, whose period is longer than the search.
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
    /// True, false where that is proven, and `None` where it is unknown.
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
    /// So many terms, or where a period is sure to come, to the limit on terms.
    AtLeast(usize),
    Within(usize),
}

impl Search {
    pub const USUAL: Self = Self::AtLeast(PERIOD_SEARCH);

    /// The same search, made to cover so many terms.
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
        if let Some(obstacle) = self.obstacle_in_value() {
            return Verdict::NotPeriodic(obstacle);
        }
        if let Some(verdict) = self.verdict_by_signs(MOST_TERMS) {
            return verdict;
        }
        let is_quadratic = self.value().surd().is_some_and(|surd| surd.is_quadratic());
        let must_repeat = is_quadratic && self.system().repeats_every_quadratic();
        let limit = match search {
            // Only a quadratic that is followed exactly gets far without keeping its terms.
            Search::AtLeast(_) if must_repeat && self.is_followed() => MOST_TERMS,
            _ => search.terms(),
        };
        match self.period_within(limit) {
            Some(period) => Verdict::Periodic(period),
            None if must_repeat => Verdict::PeriodicFurtherOn,
            None if self.is_sure_to_end(limit) => Verdict::NotPeriodic(Obstacle::Finite),
            None => Verdict::Unknown,
        }
    }

    /// Looks for a proof that the expansion is not periodic, as far as that is quick. It is for
    /// display.
    pub fn glance_at_verdict(&mut self) {
        if self.is_aperiodic.is_none() {
            let is_short = self.value().bits() <= QUICK_BITS;
            let by_signs = is_short
                .then(|| self.verdict_by_signs(PERIOD_SEARCH))
                .flatten();
            let is_ruled_out = matches!(by_signs, Some(Verdict::NotPeriodic(_)));
            self.is_aperiodic = Some(is_ruled_out || self.obstacle_in_value().is_some());
        }
    }

    fn is_sure_to_end(&mut self, limit: usize) -> bool {
        self.value().nature() == Nature::Rational
            && (!self.system().field().is_adic() || self.ends_within(limit))
    }

    /// What the value alone shows.
    fn obstacle_in_value(&self) -> Option<Obstacle> {
        match self.system().writing() {
            Writing::Word(_) => self
                .value()
                .is_proven_irrational()
                .then_some(Obstacle::Irrational),
            Writing::List => self
                .value()
                .is_above_quadratic()
                .then_some(Obstacle::HighDegree),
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
        let start = Follower::new(self.value(), self.system(), Sign::Plus)?;
        if start.root.square.is_negative() {
            return Some(Verdict::NotPeriodic(Obstacle::NoRealImage));
        }
        let mut follower = start.clone();
        let mut searched = 1;
        while !follower.form.has_negative_images() {
            follower.next_term()?;
            if follower.index == searched {
                if let Some(period) = start.period_within(searched) {
                    self.adopt(period);
                    return Some(Verdict::Periodic(period));
                }
                if searched == limit {
                    return Some(Verdict::Unknown);
                }
                searched = (8 * searched).min(limit);
            }
        }
        let index = follower.index;
        Some(Verdict::NotPeriodic(Obstacle::NegativeImages { index }))
    }
}
