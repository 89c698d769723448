//! The output rules. A [`Rule`] is a pure function from a [`Situation`] to a [`Decision`], which
//! holds the next move and its [`Reason`] as data.
//!
//! Begin with [`Rule::decide`]. It chooses the valuation rule ([`count`], with [`conditions`]) or
//! the exact rule of the field: [`ball`] (p-adic), [`interval`] (real), [`patch`] or [`disc`]
//! (complex). The region rule is the exact rule, with a [`region`] in place of a missing head.
//! A square-root machine has the rule in [`root`].

pub mod ball;
pub mod conditions;
pub mod count;
pub mod disc;
pub mod interval;
pub mod patch;
pub mod region;
pub mod root;

use std::cmp::Ordering;
use std::fmt;

use super::state::{Rows, substitute};
use super::{Next, PerSide, Side, State};
use crate::number::{Field, Fraction, Gauss, Matrix, Valuation};
use crate::system::{Cell, NotIntegral, System, Term};

/// An output rule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rule {
    /// Map the cells of the heads, and output as soon as the image lies in one cell.
    #[default]
    Exact,
    /// Count digits from valuations alone, as one does by hand.
    Valuation,
    /// The exact rule, and where a head is missing, use the region that its writer knows.
    Region,
}

impl Rule {
    pub const ALL: [Self; 3] = [Self::Exact, Self::Valuation, Self::Region];

    pub fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Valuation => "valuation",
            Self::Region => "region",
        }
    }

    /// Returns a one-line description for menus and help.
    pub fn about(self) -> &'static str {
        match self {
            Self::Exact => "outputs as soon as the heads leave only one term",
            Self::Valuation => "counts p-adic digits, as one does by hand, and can stall",
            Self::Region => "the exact rule, and no inner machine can stall the result",
        }
    }

    /// Decides for a state that is not constant.
    pub(super) fn decide(self, situation: &Situation) -> Decision {
        match (situation.into.field(), self) {
            (Field::Adic(_), Self::Valuation) => count::decide(situation),
            (Field::Adic(_), _) => ball::decide(situation),
            (Field::Real, _) => interval::decide(situation),
            (Field::Complex, _) if situation.has_two_inputs() => disc::decide(situation),
            (Field::Complex, _) => patch::decide(situation),
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A narrow real region leaves the reader all but a machine with small entries, whose corners fall
/// on edges to within the region's width. No window could tell on which side, so the other input's
/// cell is widened by one part in two to this power.
pub const WIDENING_BITS: u32 = 16;

/// An input's next term, as a rule sees it.
#[derive(Clone, Debug)]
pub struct Head {
    pub centre: Fraction,
    pub cell: Cell,
    /// In Q_p, the valuation of the term. Unless the term is 0, it is that of the remainder too.
    pub valuation: Valuation,
    /// The map from `cell` to the remainder, for a region or a widened cell.
    outer_chart: Option<Box<Matrix>>,
}

impl Head {
    pub fn new(system: &System, term: &Term, index: usize) -> Self {
        let centre = system.centre(term);
        let valuation = system
            .field()
            .prime()
            .map_or(Valuation::Infinite, |prime| prime.valuation_of(&centre));
        Self {
            centre,
            cell: system.cell(term, index),
            valuation,
            outer_chart: None,
        }
    }

    /// Returns a head that stands for a region: the unit cell around 0, under the region's chart.
    pub fn of_region(region: &region::Region, field: &Field) -> Self {
        Self {
            centre: Gauss::ZERO.into(),
            cell: match field {
                Field::Adic(_) => Cell::Ball(0),
                Field::Real | Field::Complex => Cell::Unit {
                    twice_middle: Gauss::ZERO,
                },
            },
            valuation: Valuation::Infinite,
            outer_chart: Some(Box::new(region.chart(field))),
        }
    }

    /// Widens a real head's cell by one part in 2^[`WIDENING_BITS`], for use beside a region.
    pub fn widened(mut self) -> Self {
        if let Cell::Unit { twice_middle } = &self.cell {
            let scale = Gauss::from(1 << WIDENING_BITS);
            let stretch = scale.clone() + &Gauss::ONE;
            let around = Matrix::new(2, twice_middle.clone(), 0, 2);
            self.outer_chart = Some(Box::new(&around * &Matrix::new(stretch, 0, 0, scale)));
            self.cell = Cell::Unit {
                twice_middle: Gauss::ZERO,
            };
        }
        self
    }

    /// Returns the h for which the term fixes the remainder modulo pʰ, or 0 outside Q_p.
    pub fn exponent(&self) -> i64 {
        match self.cell {
            Cell::Ball(exponent) => exponent,
            Cell::Unit { .. } | Cell::UpTo(_) => 0,
        }
    }

    /// Returns how many digits of the remainder the term gives, h − v(t), unless the term is 0.
    pub fn gives(&self) -> Option<i64> {
        self.valuation
            .finite()
            .map(|valuation| self.exponent() - valuation)
    }

    /// Returns the remainder in a local variable u: t + u on a ball, middle + u/2 on a unit cell.
    pub(super) fn chart(&self) -> Matrix {
        let of_cell = match &self.cell {
            Cell::Ball(_) => {
                let Fraction { num, den } = self.centre.clone();
                Matrix::new(den.clone(), num, 0, den)
            }
            Cell::Unit { twice_middle } => Matrix::new(1, twice_middle.clone(), 0, 2),
            Cell::UpTo(Fraction { num, den }) => {
                Matrix::new(num.clone(), num.clone(), 0, den.times(&2.into()))
            }
        };
        match &self.outer_chart {
            Some(chart) => &**chart * &of_cell,
            None => of_cell,
        }
    }
}

/// All that a rule may look at. An input is live when it has a head.
#[derive(Clone, Debug)]
pub struct Situation<'a> {
    pub state: &'a State,
    pub heads: PerSide<Option<Head>>,
    pub from: &'a System,
    pub into: &'a System,
    /// The index of the next output.
    pub index: usize,
    /// Whose turn it is, when the inputs take turns.
    pub turn: Side,
}

impl Situation<'_> {
    pub fn live(&self) -> PerSide<bool> {
        self.heads.each_ref().map(Option::is_some)
    }

    fn has_two_inputs(&self) -> bool {
        self.heads.iter().all(Option::is_some)
    }

    /// Returns the next output term if γ were `value`.
    fn term_of(&self, value: &Fraction) -> Result<Term, NotIntegral> {
        self.into.term_of(value, self.index)
    }

    /// Returns the rows in the local variables u and w, by the columns uw, u, w, 1.
    fn local_rows(&self) -> Rows<Gauss> {
        let mut rows = self.state.rows().clone();
        for side in Side::BOTH {
            if let Some(head) = &self.heads[side] {
                substitute(&mut rows, side, &head.chart());
            }
        }
        rows
    }
}

/// Which of the carry-over conditions N and D fail. In systems without those conditions, a pole in
/// the cells counts as `Denominator`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    Good,
    Numerator,
    Denominator,
    Both,
}

/// The numbers that are kept for every position, for charts, breakpoints and stall checks. `need`
/// and `known` count p-adic digits, or bits of a real or complex γ, where the rule has a count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Metrics {
    pub case: Option<Case>,
    pub need: Option<i64>,
    pub known: Option<i64>,
    /// v(γ), where the rule has found it. An `i32` keeps a long history small.
    pub valuation: Option<i32>,
}

/// A [`Decision`] without its reason, which is all that the fast path computes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecisionSummary {
    pub next: Next,
    pub metrics: Metrics,
}

impl DecisionSummary {
    /// Reads the input whose turn it is, when the rule has no count of digits to choose by.
    pub(super) fn take_turns(turn: Side, case: Case) -> Self {
        let next = Next::Read(turn);
        let metrics = Metrics {
            case: Some(case),
            ..Metrics::default()
        };
        Self { next, metrics }
    }

    /// Summarises a move for a real or complex γ in a region about 2^−bits wide. The true need of
    /// an uncertain term is unknown, so it is reported as one more bit.
    pub(super) fn of_width(next: Next, bits: i64) -> Self {
        let known = bits.max(0);
        let need = match next {
            Next::Read(_) => known + 1,
            _ => known,
        };
        let metrics = Metrics {
            case: Some(Case::Good),
            need: Some(need),
            known: Some(known),
            valuation: None,
        };
        Self { next, metrics }
    }

    fn with_reason(self, reason: Reason) -> Decision {
        Decision {
            next: self.next,
            metrics: self.metrics,
            reason,
        }
    }
}

/// Why a rule decided as it did.
#[derive(Clone, Debug)]
pub enum Reason {
    /// The machine has settled, so terms come from the exact value.
    Settled,
    /// The rows are proportional, with this ratio.
    Constant(Fraction),
    NoHead,
    /// An inner tape has no more terms.
    EndMark,
    /// An inner machine is narrowing its region by several reads at a time.
    Batch,
    /// A square-root machine reads back the term that it has just output.
    Feedback,
    /// The head does not yet show that the radicand has a root, or which root is meant.
    Radicand,
    /// A head is 0, so the valuation of its remainder is unknown.
    ZeroHead,
    /// One or both of the carry-over conditions N and D fail.
    Pathological(conditions::Conditions),
    Count(count::Count),
    /// The denominator is 0 somewhere in the cells.
    Pole,
    /// The bound on the denominator is too rough to give a disc. There need be no pole.
    NoDisc,
    Ball(ball::Ball),
    Interval(interval::Interval),
    Patch(patch::Patch),
    Disc(disc::Disc),
}

#[derive(Clone, Debug)]
pub struct Decision {
    pub next: Next,
    pub metrics: Metrics,
    pub reason: Reason,
}

impl Decision {
    pub(super) fn plain(next: Next, reason: Reason) -> Self {
        Self {
            next,
            metrics: Metrics::default(),
            reason,
        }
    }

    /// Takes turns reading, because the cells give no bounded region for γ.
    fn unbounded(situation: &Situation, reason: Reason) -> Self {
        DecisionSummary::take_turns(situation.turn, Case::Denominator).with_reason(reason)
    }

    pub fn summary(&self) -> DecisionSummary {
        DecisionSummary {
            next: self.next.clone(),
            metrics: self.metrics,
        }
    }
}

/// Returns the input along which γ varies more, or `None` on a tie.
pub(super) fn wider_side(x_against_y: Ordering) -> Option<Side> {
    match x_against_y {
        Ordering::Greater => Some(Side::X),
        Ordering::Less => Some(Side::Y),
        Ordering::Equal => None,
    }
}
