//! The conditions N and D as statements.

use crate::explain::entries::{lead_letter, summand_at};
use crate::explain::numbers::factor;
use crate::machine::Side;
use crate::machine::rule::Situation;
use crate::machine::rule::conditions::{Condition, Violation};
use crate::text::{Math, Phrase, formula, phrase};

/// The names of the conditions on the numerator and on the denominator.
const NAMES: [&str; 2] = ["N", "D"];

/// A line of the conditions pane: condition N or D, or another fact about γ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement {
    pub text: Phrase,
    /// `text` with the leading valuation worked out, for a wide window.
    pub worked: Option<Phrase>,
    /// `text` without the names on its right side, for a narrow window.
    pub brief: Option<Phrase>,
    /// Whether the condition holds. `None` for a statement that is not a condition.
    pub holds: Option<bool>,
    /// `holds` in words, so that colour is not the only sign of it.
    pub verdict: String,
    /// Whether this is a condition that the rule ignores.
    pub is_quiet: bool,
    /// Whether the statement reveals the next move, so that a question may hide it.
    pub gives_away: bool,
    /// Whether a step of a lesson highlights it.
    pub is_marked: bool,
}

impl Statement {
    pub(super) fn plain(text: impl Into<Phrase>) -> Self {
        Self {
            text: text.into(),
            worked: None,
            brief: None,
            holds: None,
            verdict: String::new(),
            is_quiet: false,
            gives_away: false,
            is_marked: false,
        }
    }

    /// `N  v(aα) = -1 < v(b) = 0`.
    pub(super) fn of_condition(situation: &Situation, condition: &Condition, row: usize) -> Self {
        let columns = condition.columns;
        let name = |column| formula!("v({summand})", summand = summand_at(columns, row, column));
        let value = |column: usize| formula!("{value}", value = condition.monomials[column]);
        let comparison = formula!(
            "{value} {sign}",
            value = value(columns[0]),
            sign = if condition.holds() { '<' } else { '≥' },
        );
        let lead = formula!("{name} = {comparison}", name = name(columns[0]), comparison);
        let worked = formula!(
            "{name} = {sum} = {comparison}",
            name = name(columns[0]),
            sum = lead_as_sum(situation, condition, row),
            comparison
        );
        let rivals = least(&columns[1..], name);
        let values = least(&columns[1..], value);
        let rivals = formula!("{rivals} = {values}", rivals, values);
        let label = NAMES[row];
        let line =
            |left: &Math, right: &Math| phrase!("{label}  ${left} {right}$", label, left, right);
        Self {
            text: line(&lead, &rivals),
            worked: Some(line(&worked, &rivals)),
            brief: Some(line(&lead, &values)),
            holds: Some(condition.holds()),
            verdict: verdict(condition, row),
            is_quiet: false,
            gives_away: false,
            is_marked: false,
        }
    }
}

fn verdict(condition: &Condition, row: usize) -> String {
    match condition.failure() {
        Some(Violation::NoLead) => format!("✗ fails: {} is 0", lead_letter(condition, row)),
        Some(Violation::Lower(_)) => "✗ fails: higher".into(),
        Some(Violation::Tie(_)) => "✗ fails: a tie".into(),
        None => "✓ carries over".into(),
    }
}

/// `v(a) + v(α) = -1 + (-1)`: the valuation of a product is the sum of those of its factors.
fn lead_as_sum(situation: &Situation, condition: &Condition, row: usize) -> Math {
    let mut names = phrase!("$v({letter})$", letter = lead_letter(condition, row));
    let mut of_heads = Phrase::default();
    let mut of_entry = condition.lead();
    for side in Side::BOTH {
        let head = situation.heads[side].as_ref();
        if let Some(valuation) = head.and_then(|head| head.valuation.finite()) {
            names += formula!(" + v({name})", name = side.remainder());
            of_heads += formula!(" + {valuation}", valuation = factor(&valuation));
            of_entry = of_entry + -valuation;
        }
    }
    formula!("{names} = {of_entry}{of_heads}", names, of_entry, of_heads)
}

/// Formats `min(…)` of `each` over the columns, leaving out the `min` for a single column.
fn least(columns: &[usize], each: impl Fn(usize) -> Math) -> Math {
    if let [only] = columns {
        return each(*only);
    }
    let all = Math::separated(columns.iter().copied().map(each), ',');
    formula!("min({all})", all)
}
