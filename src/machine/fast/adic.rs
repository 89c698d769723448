//! The decision on the low digits of a p-adic state. It mirrors `rule::count` and `rule::ball`.

use super::residue::{LowHead, Residue};
use crate::machine::column::{self, ONE};
use crate::machine::rule::ball::{Precision, Radii};
use crate::machine::rule::conditions::Conditions;
use crate::machine::rule::count::Tally;
use crate::machine::state::Rows;
use crate::machine::{Case, DecisionSummary, Machine, Next, PerSide, Rule, Side, State};
use crate::number::{BilinearForm, Fraction, Prime, Valuation};
use crate::system::{LowPoint, Term, low_term};
use crate::window::{ErrorBound, Estimate};

/// Decides on a window of many words, for terms that do not fit in one.
pub(super) fn decide_on_long_entries(
    machine: &Machine,
    window: &Estimate<BilinearForm>,
) -> Option<DecisionSummary> {
    let ErrorBound::Beyond { prime, digits } = window.error_bound else {
        return None;
    };
    let mut heads = [None, None];
    for side in Side::BOTH {
        if machine.takes_input(side) {
            heads[side] = Some(LowHead::in_full(machine, side, prime)?);
        }
    }
    let residues = Residues {
        machine,
        prime,
        rows: &window.point,
        valid_digits: digits,
        heads: &heads,
    };
    residues.decide()
}

/// Where γ can be, at one prime.
pub(super) enum Image<R> {
    Pole,
    Ball(LowBall<R>),
}

/// As `rule::ball::Ball`, with the low digits of the numerator and the denominator as its point.
pub(super) struct LowBall<R> {
    pub point: [R; 2],
    pub radii: Radii,
    pub precision: Precision,
}

/// Entries whose lowest `valid_digits` digits are right, and the heads of the live inputs.
///
/// An entry that is 0 in those digits gets the valuation `valid_digits`, which is only a lower
/// bound. Each decision checks that no such bound affected it, and otherwise returns `None`.
pub(super) struct Residues<'a, R> {
    pub machine: &'a Machine,
    pub prime: Prime,
    pub rows: &'a Rows<R>,
    pub valid_digits: i64,
    pub heads: &'a PerSide<Option<LowHead<R>>>,
}

impl<R: Residue> Residues<'_, R> {
    pub(super) fn decide(&self) -> Option<DecisionSummary> {
        match self.machine.rule {
            _ if self.machine.problem.is_square_root() => self.square_root(),
            Rule::Valuation => self.valuation_rule(),
            Rule::Exact | Rule::Region => self.exact_rule(),
        }
    }

    pub(super) fn valuation(&self, entry: &R) -> i64 {
        entry.valuation(self.prime, self.valid_digits)
    }

    /// Whether a valuation is only the lower bound for an entry that is 0 in the window.
    fn is_lower_bound(&self, valuation: Valuation) -> bool {
        valuation == Valuation::Finite(self.valid_digits)
    }

    fn live(&self) -> PerSide<bool> {
        self.heads.each_ref().map(Option::is_some)
    }

    fn columns(&self) -> &'static [usize] {
        State::columns(self.live())
    }

    /// Returns the valuations of a row, infinite in the columns that are not in use.
    fn valuations(&self, row: &[R; 4]) -> [Valuation; 4] {
        let mut all = [Valuation::Infinite; 4];
        for &column in self.columns() {
            all[column] = Valuation::Finite(self.valuation(&row[column]));
        }
        all
    }

    /// Returns N and D, if the window determines both. No remainder has a positive valuation, so a
    /// lower bound never beats a leading monomial whose valuation is exact. A condition is
    /// therefore determined if some exact valuation is at most that of its leading monomial.
    fn conditions(&self) -> Option<Conditions> {
        let mut remainders = [None; 2];
        for (remainder, head) in remainders.iter_mut().zip(self.heads) {
            if let Some(head) = head {
                *remainder = Some(head.valuation?);
            }
        }
        let entries = self.rows.each_ref().map(|row| self.valuations(row));
        let conditions = Conditions::new(entries, remainders);
        let is_determined = |row: usize| {
            let condition = &conditions.0[row];
            condition.columns.iter().any(|&column| {
                !self.is_lower_bound(entries[row][column])
                    && condition.monomials[column] <= condition.lead()
            })
        };
        (is_determined(0) && is_determined(1)).then_some(conditions)
    }

    /// Returns the rows with (num + u)/den substituted for each remainder. The columns that have u
    /// lack the factor den, which the head's weight makes up for.
    fn local_rows(&self) -> Rows<R> {
        let mut rows = self.rows.clone();
        for (side, head) in Side::BOTH.into_iter().zip(self.heads) {
            let Some(LowHead { num, den, .. }) = head else {
                continue;
            };
            for row in &mut rows {
                for &(with, without) in side.columns_in_use(self.live()) {
                    row[without] = R::combine(self.prime, [&row[with], num, &row[without], den]);
                }
            }
        }
        rows
    }

    /// Returns the quotient, and the m for which the window determines it modulo pᵐ.
    pub(super) fn point(&self, [num, den]: [&R; 2]) -> Option<(Fraction, i64)> {
        let (v_num, v_den) = (self.valuation(num), self.valuation(den));
        let precision = self.valid_digits - v_den + (v_num - v_den).min(0);
        (v_den < self.valid_digits).then(|| (Fraction::new(num.clone(), den.clone()), precision))
    }

    /// Returns the m for which the point modulo pᵐ fixes its term. An open need is capped at `cap`.
    pub(super) fn target(&self, point: [&R; 2], cap: i64) -> Option<i64> {
        let into = self.machine.problem.target();
        let index = self.machine.progress.counts.outputs;
        if let Some(floor) = into.adic_floor() {
            return Some(floor.needs_below(index));
        }
        let multiplicity = into.field().place(self.prime)?.multiplicity;
        // A composite base is asked only after its first digit, and each later one needs one place.
        if into.field().prime().is_none() {
            return Some(multiplicity);
        }
        let (point, precision) = self.point(point)?;
        let need = into.need(&point, index).finite();
        // A need within the precision is also the true point's need. So if the need exceeds the
        // precision in the window, the true need does too.
        match (need.map(|need| need * multiplicity), into.need_is_open()) {
            (Some(need), false) if need <= precision => Some(need),
            (Some(need), true) if need <= precision => Some(need.min(cap)),
            (_, true) if cap <= precision => Some(cap),
            _ => None,
        }
    }

    /// Returns the term of the point, if the window determines the point modulo p^target.
    pub(super) fn term(&self, point: [&R; 2], target: i64) -> Option<Term> {
        let into = self.machine.problem.target();
        let index = self.machine.progress.counts.outputs;
        let low_point = R::words(point).map(|words| LowPoint {
            prime: self.prime,
            words,
            valid_digits: self.valid_digits,
        });
        if let Some(small) = low_point.and_then(|point| low_term(into, &point, index)) {
            return Some(small.into());
        }
        let (point, precision) = self.point(point)?;
        if precision < target {
            return None;
        }
        into.term_of(&point, index).ok()
    }

    fn valuation_rule(&self) -> Option<DecisionSummary> {
        let conditions = self.conditions()?;
        let Some(valuation) = conditions.valuation() else {
            return Some(DecisionSummary::take_turns(
                self.machine.turn(),
                conditions.case(),
            ));
        };
        let [[.., num], [.., den]] = &self.local_rows();
        let mut tally = Tally {
            valuation,
            need: 0,
            gives: self.heads.each_ref().map(|head| head.as_ref()?.gives),
        };
        let target = self.target([num, den], valuation + tally.known() + 1)?;
        tally.need = target - valuation;
        let next = match tally.side_to_read(self.machine.turn()) {
            Some(side) => Next::Read(side),
            None => Next::Output(self.term([num, den], target)?),
        };
        Some(DecisionSummary {
            next,
            metrics: tally.metrics(),
        })
    }

    /// Returns the weights of the columns. With a negative one, a lower bound could fake a pole.
    fn weights(&self) -> Option<[i64; 3]> {
        // An input that is not live has zeros in its columns, so its weight does not matter.
        let weight = |head: &Option<LowHead<R>>| head.as_ref().map_or(0, |head| head.weight);
        let weights = self.heads.each_ref().map(weight);
        (weights[0].min(weights[1]) >= 0).then(|| Radii::weights(weights))
    }

    /// Returns the radii, if the least of them is exact and not only a lower bound.
    fn radii(&self, [top, bottom]: &Rows<R>, weights: [i64; 3], v_den: i64) -> Option<Radii> {
        let mut crosses = [Valuation::Infinite; 3];
        for &column in self.columns().iter().filter(|&&column| column != ONE) {
            let factors = [&top[column], &bottom[ONE], &top[ONE], &bottom[column]];
            crosses[column] = Valuation::Finite(self.valuation(&R::cross(self.prime, factors)));
        }
        let radii = Radii::new(crosses, weights, v_den);
        let least = radii.least();
        let is_least_bound =
            |column: usize| self.is_lower_bound(crosses[column]) && radii.0[column] == least;
        (!column::VARYING.into_iter().any(is_least_bound)).then_some(radii)
    }

    fn exact_rule(&self) -> Option<DecisionSummary> {
        let has_conditions = self.machine.problem.source().has_valuation_rule();
        // N and D are not tested on a region.
        let reported = match has_conditions && !self.machine.uses_a_region() {
            true => Some(self.conditions()?.case()),
            false => None,
        };
        let case = |without_conditions| {
            if has_conditions {
                reported
            } else {
                Some(without_conditions)
            }
        };
        let Image::Ball(ball) = self.image()? else {
            let mut summary = DecisionSummary::take_turns(self.machine.turn(), Case::Denominator);
            summary.metrics.case = case(Case::Denominator);
            return Some(summary);
        };
        let next = if ball.precision.is_enough() {
            Next::Output(self.term(ball.point.each_ref(), ball.precision.target)?)
        } else {
            Next::Read(ball.radii.limit().unwrap_or_else(|| self.machine.turn()))
        };
        Some(DecisionSummary {
            next,
            metrics: ball.precision.metrics(case(Case::Good)),
        })
    }

    /// Returns the image of the heads' balls, if the window determines it.
    pub(super) fn image(&self) -> Option<Image<R>> {
        let rows = self.local_rows();
        let [[.., num], bottom @ [.., den]] = &rows;
        let weights = self.weights()?;
        let denominators = self.valuations(bottom);
        if self.is_lower_bound(denominators[ONE]) {
            return None;
        }
        let Some(v_den) = Radii::pole_free_valuation(denominators, weights) else {
            return Some(Image::Pole);
        };
        let radii = self.radii(&rows, weights, v_den)?;
        let radius = radii.least().finite()?;
        let v_num = self.valuation(num);
        if v_num == self.valid_digits && v_num - v_den < radius {
            return None;
        }
        let precision = Precision {
            radius,
            target: self.target([num, den], radius + 1)?,
            lowest: radius.min(v_num - v_den),
        };
        let [[.., num], [.., den]] = rows;
        Some(Image::Ball(LowBall {
            point: [num, den],
            radii,
            precision,
        }))
    }
}
