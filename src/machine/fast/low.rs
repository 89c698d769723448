//! A window on the low digits of a p-adic state. It follows `rule::count` and `rule::ball`.

use super::Heads;
use crate::machine::rule::ball::{Radii, Reach};
use crate::machine::rule::conditions::Conditions;
use crate::machine::rule::count::Tally;
use crate::machine::state::Rows;
use crate::machine::{Gauge, Machine, Next, Outlook, Rule, Side, State};
use crate::number::{Fraction, Valuation, WordRing};
use crate::system::{Term, WordStep};

/// The entries modulo a word-sized power of p, of which the lowest `trust` digits are right.
///
/// An entry that is 0 in those digits is given the valuation `trust`, a lower bound. Each decision
/// checks that no such bound had a say in it.
#[derive(Clone, Debug)]
pub(super) struct Low {
    ring: WordRing,
    rows: Rows<i64>,
    trust: i64,
}

/// What both rules start from.
struct Setting<'m> {
    machine: &'m Machine,
    heads: Heads,
    columns: &'static [usize],
    conditions: Conditions,
    /// How many digits each head gives.
    gives: [Option<i64>; 2],
    /// The term needs γ modulo p^target.
    target: i64,
}

impl Setting<'_> {
    /// With no count of digits, the inputs take turns.
    fn without_count(&self) -> Outlook {
        Outlook {
            next: Next::Read(self.machine.turn()),
            gauge: Gauge {
                case: Some(self.conditions.case()),
                ..Gauge::default()
            },
        }
    }
}

impl Low {
    pub(super) fn open(machine: &Machine) -> Option<Self> {
        machine.problem.source().adic_floor()?;
        machine.problem.target().adic_floor()?;
        let ring = *machine.problem.source().field().prime()?.ring();
        let rows = machine.state().rows().each_ref();
        Some(Self {
            rows: rows.map(|row| row.each_ref().map(|entry| ring.low(entry.real()))),
            trust: ring.digits(),
            ring,
        })
    }

    fn valuation(&self, entry: i64) -> i64 {
        self.ring.valuation(entry, self.trust)
    }

    /// Whether a valuation is only the lower bound for an entry that is 0 in the window.
    fn is_bound(&self, valuation: Valuation) -> bool {
        valuation == Valuation::Finite(self.trust)
    }

    pub(super) fn read(&mut self, side: Side, step: WordStep) {
        let [[a, b], [c, d]] = step.matrix;
        for row in &mut self.rows {
            for (with, without) in side.columns() {
                let (u, v) = (row[with], row[without]);
                row[with] = self.ring.combine(u, a, v, c);
                row[without] = self.ring.combine(u, b, v, d);
            }
        }
    }

    /// An output leaves a power of p common to all entries. Cancelling it uses the window up.
    pub(super) fn output(&mut self, step: WordStep) {
        let [top, bottom] = self.rows;
        let rows: Rows<i64> = step.adjugate().map(|[left, right]| {
            std::array::from_fn(|column| {
                self.ring.combine(top[column], left, bottom[column], right)
            })
        });
        let common = rows.iter().flatten().fold(self.trust, |least, &entry| {
            self.ring.valuation(entry, least)
        });
        self.rows = rows.map(|row| row.map(|entry| self.ring.cancel(entry, common)));
        self.trust -= common;
    }

    /// The valuations of a row, infinite in the columns that are not in use.
    fn valuations(&self, row: [i64; 4], columns: &[usize]) -> [Valuation; 4] {
        let mut all = [Valuation::Infinite; 4];
        for &column in columns {
            all[column] = Valuation::Finite(self.valuation(row[column]));
        }
        all
    }

    /// No remainder has a positive valuation, so a bound never beats a leading monomial that is
    /// itself exact. A condition is therefore sure if some exact monomial is at most its lead.
    fn conditions(&self, heads: Heads, columns: &[usize]) -> Option<Conditions> {
        let entries = self.rows.map(|row| self.valuations(row, columns));
        let conditions =
            Conditions::new(entries, heads.map(|head| head.map(|head| -head.exponent)));
        let is_sure = |row: usize| {
            let condition = conditions.0[row];
            columns.iter().any(|&column| {
                !self.is_bound(entries[row][column])
                    && condition.monomials[column] <= condition.lead()
            })
        };
        (is_sure(0) && is_sure(1)).then_some(conditions)
    }

    /// The rows with t + u/pᵉ put for each remainder and pᵉ cleared, which adds e to the weight of
    /// u.
    fn local_rows(&self, heads: Heads) -> Option<Rows<i64>> {
        let mut rows = self.rows;
        for (side, head) in Side::BOTH.into_iter().zip(heads) {
            let Some(head) = head else { continue };
            let scale = self.ring.power(head.exponent)?;
            for row in &mut rows {
                for (with, without) in side.columns() {
                    row[without] = self
                        .ring
                        .combine(row[with], head.integer, row[without], scale);
                }
            }
        }
        Some(rows)
    }

    /// The term of num/den, if the window holds as much of that quotient as the term needs.
    fn term(&self, setting: &Setting, num: i64, den: i64) -> Option<Term> {
        let into = setting.machine.problem.target();
        let index = setting.machine.progress.counts.outputs;
        if let Some(small) = into.adic_floor()?.word_term([num, den], self.trust, index) {
            return Some(small.into());
        }
        // The term may be certain all the same, and only too large for the floor on words.
        let above = self.valuation(num);
        let below = self.valuation(den);
        let radius = self.trust - below + (above - below).min(0);
        if below == self.trust || radius < setting.target {
            return None;
        }
        into.term_of(&Fraction::new(num, den), index).ok()
    }

    pub(super) fn outlook(&self, machine: &Machine, heads: Heads) -> Option<Outlook> {
        if heads.iter().flatten().any(|head| head.integer == 0) {
            return None;
        }
        let counts = machine.progress.counts;
        let from = machine.problem.source().adic_floor()?;
        let columns = State::columns(heads.map(|head| head.is_some()));
        // A term's valuation is minus its exponent e, so it gives h + e digits.
        let gives =
            |side: Side| Some(from.holds_below(counts.read(side)) + heads[side as usize]?.exponent);
        let setting = Setting {
            machine,
            heads,
            columns,
            conditions: self.conditions(heads, columns)?,
            gives: Side::BOTH.map(gives),
            target: machine
                .problem
                .target()
                .adic_floor()?
                .needs_below(counts.outputs),
        };
        match machine.rule {
            Rule::Valuation => self.by_count(&setting),
            Rule::Exact => self.by_ball(&setting),
        }
    }

    fn by_count(&self, setting: &Setting) -> Option<Outlook> {
        let Some(valuation) = setting.conditions.valuation() else {
            return Some(setting.without_count());
        };
        let tally = Tally {
            valuation,
            need: setting.target - valuation,
            gives: setting.gives,
        };
        let next = match tally.to_read(setting.machine.turn()) {
            Some(side) => Next::Read(side),
            None => {
                let [[.., num], [.., den]] = self.local_rows(setting.heads)?;
                Next::Output(self.term(setting, num, den)?)
            }
        };
        Some(Outlook {
            next,
            gauge: tally.gauge(),
        })
    }

    fn by_ball(&self, setting: &Setting) -> Option<Outlook> {
        let [top @ [.., num], bottom @ [.., den]] = self.local_rows(setting.heads)?;
        // An input that is not live has zeros in its columns, so its weight has no say.
        let weights = Radii::weights(setting.gives.map(|gives| gives.unwrap_or(0)));
        let denominators = self.valuations(bottom, setting.columns);
        if self.is_bound(denominators[3]) {
            return None;
        }
        let Some(below) = Radii::without_pole(denominators, weights) else {
            return Some(setting.without_count());
        };
        let cross = |column: usize| self.ring.combine(top[column], den, -num, bottom[column]);
        let [crosses @ .., _] = self.valuations([cross(0), cross(1), cross(2), 0], setting.columns);
        let radii = Radii::new(crosses, weights, below);
        let radius = radii.least().finite()?;
        let is_radius_a_bound =
            (0..3).any(|column| self.is_bound(crosses[column]) && radii.0[column] == radii.least());
        let above = self.valuation(num);
        let is_lowest_a_bound = above == self.trust && above - below < radius;
        if is_radius_a_bound || is_lowest_a_bound {
            return None;
        }
        let reach = Reach {
            radius,
            target: setting.target,
            lowest: radius.min(above - below),
        };
        let next = if reach.is_enough() {
            Next::Output(self.term(setting, num, den)?)
        } else {
            Next::Read(radii.limit().unwrap_or(setting.machine.turn()))
        };
        Some(Outlook {
            next,
            gauge: reach.gauge(Some(setting.conditions.case())),
        })
    }
}
