//! The decision on the low digits of a p-adic state. It follows `rule::count` and `rule::ball`.

use super::residue::{LowHead, Residue};
use crate::machine::column::{self, ONE};
use crate::machine::rule::ball::{Radii, Reach};
use crate::machine::rule::conditions::Conditions;
use crate::machine::rule::count::Tally;
use crate::machine::state::Rows;
use crate::machine::{Case, Gauge, Machine, Next, Outlook, PerSide, Rule, Side, State};
use crate::number::{BilinearForm, Fraction, Prime, Valuation};
use crate::system::Term;
use crate::window::{Doubt, Estimate};

/// The outlook from a window of many words, for terms that one word does not hold.
pub(super) fn on_long_entries(
    machine: &Machine,
    window: &Estimate<BilinearForm>,
) -> Option<Outlook> {
    let Doubt::Beyond { prime, digits } = window.doubt else {
        return None;
    };
    let mut heads = [None, None];
    for side in Side::BOTH {
        if machine.is_live(side) {
            heads[side] = Some(LowHead::in_full(machine, side)?);
        }
    }
    let residues = Residues {
        machine,
        prime,
        rows: &window.point,
        trust: digits,
        heads: &heads,
    };
    residues.outlook()
}

/// Entries of which the lowest `trust` digits are right, and the heads of the live inputs.
///
/// An entry that is 0 in those digits is given the valuation `trust`, a lower bound. Each decision
/// checks that no such bound had a say in it.
pub(super) struct Residues<'a, R> {
    pub machine: &'a Machine,
    pub prime: Prime,
    pub rows: &'a Rows<R>,
    pub trust: i64,
    pub heads: &'a PerSide<Option<LowHead<R>>>,
}

impl<R: Residue> Residues<'_, R> {
    pub(super) fn outlook(&self) -> Option<Outlook> {
        match self.machine.rule {
            Rule::Valuation => self.by_count(),
            Rule::Exact => self.by_ball(),
        }
    }

    fn valuation(&self, entry: &R) -> i64 {
        entry.valuation(self.prime, self.trust)
    }

    /// Whether a valuation is only the lower bound for an entry that is 0 in the window.
    fn is_bound(&self, valuation: Valuation) -> bool {
        valuation == Valuation::Finite(self.trust)
    }

    fn live(&self) -> PerSide<bool> {
        self.heads.each_ref().map(Option::is_some)
    }

    fn columns(&self) -> &'static [usize] {
        State::columns(self.live())
    }

    /// The valuations of a row, infinite in the columns that are not in use.
    fn valuations(&self, row: &[R; 4]) -> [Valuation; 4] {
        let mut all = [Valuation::Infinite; 4];
        for &column in self.columns() {
            all[column] = Valuation::Finite(self.valuation(&row[column]));
        }
        all
    }

    /// No remainder has a positive valuation, so a bound never beats a leading monomial that is
    /// itself exact. A condition is therefore sure if some exact monomial is at most its lead.
    fn conditions(&self) -> Option<Conditions> {
        let mut remainders = [None; 2];
        for (remainder, head) in remainders.iter_mut().zip(self.heads) {
            if let Some(head) = head {
                *remainder = Some(head.valuation?);
            }
        }
        let entries = self.rows.each_ref().map(|row| self.valuations(row));
        let conditions = Conditions::new(entries, remainders);
        let is_sure = |row: usize| {
            let condition = &conditions.0[row];
            condition.columns.iter().any(|&column| {
                !self.is_bound(entries[row][column])
                    && condition.monomials[column] <= condition.lead()
            })
        };
        (is_sure(0) && is_sure(1)).then_some(conditions)
    }

    /// The rows with (num + u)/den put for each remainder. The columns that have u are short of
    /// the factor den, which the head's weight makes up for.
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

    /// The quotient, and the m for which the window gives it modulo pᵐ.
    fn point(&self, [num, den]: [&R; 2]) -> Option<(Fraction, i64)> {
        let (above, below) = (self.valuation(num), self.valuation(den));
        let precision = self.trust - below + (above - below).min(0);
        (below < self.trust).then(|| (Fraction::new(num.clone(), den.clone()), precision))
    }

    /// The m for which the term of the point needs it modulo pᵐ. An open need is cut off at `most`.
    fn target(&self, point: [&R; 2], most: i64) -> Option<i64> {
        let into = self.machine.problem.target();
        let index = self.machine.progress.counts.outputs;
        if let Some(floor) = into.adic_floor() {
            return Some(floor.needs_below(index));
        }
        let (point, precision) = self.point(point)?;
        let multiplicity = into.field().places()[0].multiplicity;
        let need = into.need(&point, index).finite();
        // A need within the precision is that of the true point too. So one that is past it in the
        // window is past it in truth.
        match (need.map(|need| need * multiplicity), into.need_is_open()) {
            (Some(need), false) if need <= precision => Some(need),
            (Some(need), true) if need <= precision => Some(need.min(most)),
            (_, true) if most <= precision => Some(most),
            _ => None,
        }
    }

    /// The term of the point, if the window holds it modulo p^target.
    fn term(&self, point: [&R; 2], target: i64) -> Option<Term> {
        let into = self.machine.problem.target();
        let index = self.machine.progress.counts.outputs;
        if let Some(small) = R::quick_term(point, self.prime, self.trust, into, index) {
            return Some(small.into());
        }
        let (point, precision) = self.point(point)?;
        if precision < target {
            return None;
        }
        into.term_of(&point, index).ok()
    }

    /// With no count of digits, the inputs take turns.
    fn without_count(&self, case: Case) -> Outlook {
        Outlook {
            next: Next::Read(self.machine.turn()),
            gauge: Gauge {
                case: Some(case),
                ..Gauge::default()
            },
        }
    }

    fn by_count(&self) -> Option<Outlook> {
        let conditions = self.conditions()?;
        let Some(valuation) = conditions.valuation() else {
            return Some(self.without_count(conditions.case()));
        };
        let [[.., num], [.., den]] = &self.local_rows();
        let mut tally = Tally {
            valuation,
            need: 0,
            gives: self.heads.each_ref().map(|head| head.as_ref()?.gives),
        };
        let target = self.target([num, den], valuation + tally.known() + 1)?;
        tally.need = target - valuation;
        let next = match tally.to_read(self.machine.turn()) {
            Some(side) => Next::Read(side),
            None => Next::Output(self.term([num, den], target)?),
        };
        Some(Outlook {
            next,
            gauge: tally.gauge(),
        })
    }

    /// The weights of the columns, if none is negative. Only then can no bound suggest a pole.
    fn weights(&self) -> Option<[i64; 3]> {
        // An input that is not live has zeros in its columns, so its weight has no say.
        let weight = |head: &Option<LowHead<R>>| head.as_ref().map_or(0, |head| head.weight);
        let weights = self.heads.each_ref().map(weight);
        (weights[0].min(weights[1]) >= 0).then(|| Radii::weights(weights))
    }

    /// The radii, if the least of them is exact.
    fn radii(&self, [top, bottom]: &Rows<R>, weights: [i64; 3], below: i64) -> Option<Radii> {
        let mut crosses = [Valuation::Infinite; 3];
        for &column in self.columns().iter().filter(|&&column| column != ONE) {
            let factors = [&top[column], &bottom[ONE], &top[ONE], &bottom[column]];
            crosses[column] = Valuation::Finite(self.valuation(&R::cross(self.prime, factors)));
        }
        let radii = Radii::new(crosses, weights, below);
        let least = radii.least();
        let is_least_bound =
            |column: usize| self.is_bound(crosses[column]) && radii.0[column] == least;
        (!column::VARYING.into_iter().any(is_least_bound)).then_some(radii)
    }

    fn by_ball(&self) -> Option<Outlook> {
        let case = match self.machine.problem.source().has_valuation_rule() {
            true => Some(self.conditions()?.case()),
            false => None,
        };
        let rows = self.local_rows();
        let [[.., num], bottom @ [.., den]] = &rows;
        let weights = self.weights()?;
        let denominators = self.valuations(bottom);
        if self.is_bound(denominators[ONE]) {
            return None;
        }
        let Some(below) = Radii::without_pole(denominators, weights) else {
            return Some(self.without_count(case.unwrap_or(Case::Denominator)));
        };
        let radii = self.radii(&rows, weights, below)?;
        let radius = radii.least().finite()?;
        let above = self.valuation(num);
        if above == self.trust && above - below < radius {
            return None;
        }
        let reach = Reach {
            radius,
            target: self.target([num, den], radius + 1)?,
            lowest: radius.min(above - below),
        };
        let next = if reach.is_enough() {
            Next::Output(self.term([num, den], reach.target)?)
        } else {
            Next::Read(radii.limit().unwrap_or(self.machine.turn()))
        };
        Some(Outlook {
            next,
            gauge: reach.gauge(Some(case.unwrap_or(Case::Good))),
        })
    }
}
