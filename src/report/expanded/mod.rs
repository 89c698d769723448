//! The report of `gosper expand`: the terms of one value, found without a machine.
//!
//! [`Expanded::new`] computes it, `blocks.rs` formats it as text, and `json.rs` as JSON.

mod blocks;
mod json;

use num_bigint::Sign;

use super::summary::tail_after;
use super::value_summary::ValueSummary;
use crate::machine::{
    Goal, Input, Move, Name, Network, PATIENCE, ProblemError, Stall, StallKind, StarvationCause,
    Status,
};
use crate::notation::Word;
use crate::study::{self, Finiteness, MOST_ROWS, TableRow};
use crate::system::{
    Expansion, ListError, NoExpansion, PERIOD_SEARCH, Period, Search, System, Tail, Term, Verdict,
    Writing,
};
use crate::text::{Phrase, phrase};
use crate::value::Value;

/// Why a table or a comparison cannot be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TableError {
    #[error("a prefix or a list by formula has no exact value to expand in other systems")]
    NoValue,
    #[error("past the limit of 1,000 rows in a table: ask for fewer terms")]
    Rows,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ExpandError {
    #[error(transparent)]
    NoExpansion(#[from] NoExpansion),
    #[error(transparent)]
    Illegal(#[from] ListError),
}

/// Where the terms come from.
#[derive(Clone, Debug)]
enum Origin {
    Value(Value),
    Prefix,
    Formula,
    Machines,
}

/// Some terms of a value, and what is known about the rest.
#[derive(Clone, Debug)]
pub struct Expanded {
    system: System,
    origin: Origin,
    /// `Expansion::turn` of the value's expansion, which the other systems must share.
    turn: Sign,
    /// The terms asked for, and any more up to the end of the period or of the expansion.
    terms: Vec<Term>,
    /// How many terms were asked for.
    count: usize,
    tail: Tail,
    /// The limit of the search for a period.
    search: Search,
    /// How many terms were searched: fewer than the limit if the expansion ran out of precision.
    searched: usize,
    verdict: Verdict,
    /// `None` if the work was interrupted.
    pub status: Option<Status>,
    stall_explanation: Option<Phrase>,
    value_summary: ValueSummary,
    table: Option<Vec<TableRow>>,
    floors: Vec<Alternative>,
}

/// The same value in another system.
#[derive(Clone, Debug)]
struct Alternative {
    system: System,
    expanded: Result<Expanded, NoExpansion>,
}

impl Expanded {
    /// Expands `count` terms and looks for a period. Calls `on_term` as each term is found.
    pub fn new(
        input: &mut Input,
        system: &System,
        count: usize,
        search: Search,
        on_term: impl FnMut(&Term),
    ) -> Result<Self, ExpandError> {
        let Some(expansion) = input.expansion().transpose()? else {
            return Ok(Self::of_list(input, system, count, on_term)?);
        };
        let listed = if matches!(input, Input::List(_)) {
            input.known().len()
        } else {
            0
        };
        // The search covers all the typed terms, so a list's own period is found however long.
        Ok(Self::of_value(
            expansion,
            count,
            search.at_least(listed),
            on_term,
        ))
    }

    /// Takes the terms of a prefix or of a list by formula, which have no exact value.
    fn of_list(
        input: &mut Input,
        system: &System,
        count: usize,
        mut on_term: impl FnMut(&Term),
    ) -> Result<Self, ListError> {
        let mut status = Status::Enough;
        for index in 0..count {
            input.fetch(index + 1);
            if let Some(term) = input.known().get(index) {
                on_term(term);
                continue;
            }
            if let Some(StarvationCause::Illegal(cause)) = input.starvation_cause() {
                return Err(cause);
            }
            status = Status::Starved(Name::X);
            break;
        }
        let terms = input.known();
        Ok(Self {
            origin: if input.is_prefix() {
                Origin::Prefix
            } else {
                Origin::Formula
            },
            count,
            status: Some(status),
            value_summary: ValueSummary::new(
                system,
                &terms[..count.min(terms.len())],
                Tail::Unknown,
                None,
            ),
            ..Self::interrupted(system, terms)
        })
    }

    /// Runs the machines of a formula that has no exact value.
    pub fn of_network(
        network: &mut Network,
        count: usize,
        mut on_term: impl FnMut(&Term),
    ) -> Result<Self, ProblemError> {
        let goal = Goal {
            terms: count,
            patience: PATIENCE,
            settle: false,
        };
        let outcome = network.run_watched(goal, |made, runner| {
            if made == Move::Output.into() {
                runner.output().last().into_iter().for_each(&mut on_term);
            }
        })?;
        let (system, terms) = (
            network.result().problem().target(),
            network.result().output(),
        );
        let tail = tail_after(Some(&outcome.status));
        let stall_explanation = matches!(outcome.status, Status::Stalled(_)).then(|| {
            phrase!("Its machines found no next term within their patience; `gosper run` has `--patience`.")
        });
        Ok(Self {
            origin: if matches!(outcome.status, Status::Starved(_)) {
                Origin::Prefix
            } else {
                Origin::Machines
            },
            count,
            tail,
            stall_explanation,
            status: Some(outcome.status),
            value_summary: ValueSummary::new(system, terms, tail, None),
            ..Self::interrupted(system, terms)
        })
    }

    /// Returns the report for work that was interrupted after finding `terms`.
    pub fn interrupted(system: &System, terms: &[Term]) -> Self {
        Self {
            system: system.clone(),
            origin: Origin::Prefix,
            turn: Sign::Plus,
            terms: terms.to_vec(),
            count: terms.len(),
            tail: Tail::Unknown,
            search: Search::Within(0),
            searched: 0,
            verdict: Verdict::Unknown,
            status: None,
            stall_explanation: None,
            value_summary: ValueSummary::unknown(system),
            table: None,
            floors: Vec::new(),
        }
    }

    fn of_value(
        mut expansion: Expansion,
        count: usize,
        search: Search,
        mut on_term: impl FnMut(&Term),
    ) -> Self {
        let value = &expansion.value().clone();
        let system = &expansion.system().clone();
        for index in 0..count {
            let Some(term) = expansion.take(index + 1).get(index) else {
                break;
            };
            on_term(term);
            // Once a period is found, the later terms cost nothing.
            if index >= PERIOD_SEARCH && index.is_power_of_two() {
                expansion.period_within(index);
            }
        }
        let search = search.at_least(count);
        let searched = search.terms();
        let verdict = expansion.verdict(search);
        let (tail, length) = match verdict.period() {
            Some(period) => (Tail::Repeat(period), period.end().max(count)),
            None if value.fraction().is_some() && expansion.ends_within(searched) => {
                (Tail::End, searched)
            }
            None => (Tail::Unknown, count),
        };
        let status = if expansion.ends_within(count) {
            Status::Finished
        } else if expansion.known().len() < count {
            Status::Stalled(Stall::Unproven(StallKind::Precision))
        } else {
            Status::Enough
        };
        let terms = expansion.take(length).to_vec();
        let shown_tail = tail_after(Some(&status));
        let value_summary =
            ValueSummary::new(system, expansion.take(count), shown_tail, Some(value));
        let searched = if expansion.is_stuck() {
            searched.min(expansion.known().len())
        } else {
            searched
        };
        Self {
            verdict,
            system: system.clone(),
            origin: Origin::Value(value.clone()),
            turn: expansion.turn(),
            value_summary,
            terms,
            count,
            tail,
            search,
            searched,
            stall_explanation: expansion
                .is_stuck()
                .then(|| blocks::out_of_precision(&expansion)),
            status: Some(status),
            table: None,
            floors: Vec::new(),
        }
    }

    pub fn add_table(&mut self) -> Result<(), TableError> {
        if self.count.min(self.terms.len()) > MOST_ROWS {
            return Err(TableError::Rows);
        }
        self.table = Some(study::table(&self.system, self.shown(), self.value()));
        Ok(())
    }

    pub fn add_floors(&mut self) -> Result<(), TableError> {
        let value = self.value().ok_or(TableError::NoValue)?;
        let of_value = |expansion| Self::of_value(expansion, self.count, self.search, |_| ());
        let expand = |system: System| Alternative {
            expanded: Expansion::turned(value.clone(), system.clone(), self.turn).map(of_value),
            system,
        };
        self.floors = study::alternatives(&self.system)
            .into_iter()
            .map(expand)
            .collect();
        Ok(())
    }

    fn value(&self) -> Option<&Value> {
        match &self.origin {
            Origin::Value(value) => Some(value),
            Origin::Prefix | Origin::Formula | Origin::Machines => None,
        }
    }

    fn shown(&self) -> &[Term] {
        &self.terms[..self.count.min(self.terms.len())]
    }

    /// Returns the period as written. A first digit repeats even though only it has the shift.
    fn period(&self) -> Option<Period> {
        let mut period = self.tail.period()?;
        if let Writing::Word(_) = self.system.writing()
            && period.start == 1
            && self.terms[0].number() == self.terms[period.length].number()
        {
            period.start = 0;
        }
        Some(period)
    }

    fn word(&self) -> Option<Word> {
        let tail = self.period().map_or(self.tail, Tail::Repeat);
        match self.system.writing() {
            Writing::Word(_) => Some(Word::new(&self.system, &self.terms, tail)),
            Writing::List => None,
        }
    }

    fn finiteness(&self) -> Option<Finiteness> {
        study::finiteness(&self.system, &self.value()?.fraction()?)
    }

    /// What follows the terms that were asked for.
    pub fn shown_tail(&self) -> Tail {
        tail_after(self.status.as_ref())
    }
}
