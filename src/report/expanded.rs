//! The direct expansion of a value, for people and for scripts.

use serde_json::{Value as Json, json};

use super::numbers::{self, counted, grouped};
use super::summary::status_name;
use super::{Block, Phrase, term_list};
use crate::machine::{Input, Side, Status};
use crate::notation::Word;
use crate::number::{Fraction, Value};
use crate::study::{self, Closeness, Finiteness, MOST_ROWS, Row};
use crate::system::{Expansion, Family, NotIntegral, PERIOD_SEARCH, Period, System, Tail, Term};

/// Why a table or a comparison cannot be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TableError {
    #[error("a prefix has no exact value to make a table of")]
    Prefix,
    #[error("past the limit of 1,000 rows in a table: ask for fewer terms")]
    Rows,
}

/// Some terms of a value, and what is known about the rest.
#[derive(Clone, Debug)]
pub struct Expanded {
    system: System,
    expansion: Option<Expansion>,
    /// The terms asked for, and then any more that it takes to reach the end of the period or of the expansion.
    terms: Vec<Term>,
    count: usize,
    tail: Tail,
    searched: usize,
    /// `None` if the work was interrupted.
    pub status: Option<Status>,
    table: Option<Vec<Row>>,
    floors: Vec<(System, Result<Expanded, NotIntegral>)>,
}

/// The names of the columns of [`table_row`].
pub fn table_header(system: &System) -> [&'static str; 6] {
    let is_digits = system.digits().is_some();
    let (remainder, sum) = if is_digits {
        ("remainder", "partial sum")
    } else {
        ("complete quotient", "convergent")
    };
    [
        "n",
        remainder,
        if system.field().is_adic() { "v" } else { "" },
        if is_digits { "digit" } else { "term" },
        sum,
        "error",
    ]
}

pub fn table_row(system: &System, index: usize, row: &Row) -> [Phrase; 6] {
    let error = match (row.closeness, system.base()) {
        (Some(Closeness::Equal), _) => "0".into(),
        (Some(Closeness::Modulo(exponent)), Some(base)) => format!("O({}^{exponent})", base.p),
        (Some(Closeness::Decimals(places)), _) => format!("< 10^{}", -places),
        _ => String::new(),
    };
    [
        index.to_string(),
        row.quotient
            .as_ref()
            .map_or("(too large)".into(), |v| numbers::value(v).to_string()),
        row.valuation
            .map(|valuation| valuation.to_string())
            .unwrap_or_default(),
        numbers::term(system, &row.term).to_string(),
        row.convergent.written(numbers::brief),
        error,
    ]
    .map(Phrase::from)
}

impl Expanded {
    /// `count` terms, with a search for a period among `search` of them. `tell` sees each of the terms as it is found.
    pub fn new(
        input: &Input,
        system: &System,
        count: usize,
        search: usize,
        tell: impl FnMut(&Term),
    ) -> Result<Self, NotIntegral> {
        let Some(value) = input.value() else {
            input.known().iter().take(count).for_each(tell);
            let status = if input.known().len() < count {
                Status::Starved(Side::X)
            } else {
                Status::Enough
            };
            return Ok(Self {
                count,
                status: Some(status),
                ..Self::interrupted(system, input.known())
            });
        };
        // A list shows its own period, however long that is.
        let search = if matches!(input, Input::List(_)) {
            search.max(input.known().len())
        } else {
            search
        };
        Self::of_value(value, system, count, search, tell)
    }

    /// The terms that had been found when the work was stopped.
    pub fn interrupted(system: &System, terms: &[Term]) -> Self {
        Self {
            system: system.clone(),
            expansion: None,
            terms: terms.to_vec(),
            count: terms.len(),
            tail: Tail::Unknown,
            searched: 0,
            status: None,
            table: None,
            floors: Vec::new(),
        }
    }

    fn of_value(
        value: &Value,
        system: &System,
        count: usize,
        search: usize,
        mut tell: impl FnMut(&Term),
    ) -> Result<Self, NotIntegral> {
        let mut expansion = Expansion::new(value.clone(), system.clone())?;
        for index in 0..count {
            let Some(term) = expansion.take(index + 1).get(index) else {
                break;
            };
            tell(term);
            // Once a period is found, the later terms cost nothing.
            if index >= PERIOD_SEARCH && index.is_power_of_two() {
                expansion.period_within(index);
            }
        }
        let searched = search.max(count);
        let period = expansion.period_within(searched);
        let (tail, length) = match period {
            Some(period) => (Tail::Repeat(period), period.end().max(count)),
            None if value.fraction().is_some() && expansion.ends_within(searched) => {
                (Tail::End, searched)
            }
            None => (Tail::Unknown, count),
        };
        let status = if expansion.ends_within(count) {
            Status::Finished
        } else {
            Status::Enough
        };
        let terms = expansion.take(length).to_vec();
        Ok(Self {
            system: system.clone(),
            expansion: Some(expansion),
            terms,
            count,
            tail,
            searched,
            status: Some(status),
            table: None,
            floors: Vec::new(),
        })
    }

    pub fn add_table(&mut self) -> Result<(), TableError> {
        if self.count.min(self.terms.len()) > MOST_ROWS {
            return Err(TableError::Rows);
        }
        self.table = Some(study::table(
            self.expansion.as_mut().ok_or(TableError::Prefix)?,
            self.count,
        ));
        Ok(())
    }

    pub fn add_floors(&mut self) -> Result<(), TableError> {
        let value = self.value().ok_or(TableError::Prefix)?;
        let expand = |system: System| {
            (
                system.clone(),
                Self::of_value(value, &system, self.count, self.searched, |_| ()),
            )
        };
        self.floors = study::alternatives(&self.system)
            .into_iter()
            .map(expand)
            .collect();
        Ok(())
    }

    fn value(&self) -> Option<&Value> {
        self.expansion.as_ref().map(Expansion::value)
    }

    fn shown(&self) -> &[Term] {
        &self.terms[..self.count.min(self.terms.len())]
    }

    /// The period of the terms as they are written. A first digit differs from its repeats only by carrying the shift.
    fn period(&self) -> Option<Period> {
        let period = self.tail.period()?;
        let is_shift_only = self.system.digits().is_some()
            && period.start == 1
            && self.terms[0].integer == self.terms[period.length].integer;
        Some(if is_shift_only {
            Period { start: 0, ..period }
        } else {
            period
        })
    }

    fn word(&self) -> Option<Word> {
        self.system.digits().map(|_| {
            Word::new(
                &self.system,
                &self.terms,
                self.period().map_or(self.tail, Tail::Repeat),
            )
        })
    }

    fn finiteness(&self) -> Option<Finiteness> {
        study::finiteness(&self.system, &self.value()?.fraction()?)
    }

    /// One sentence on whether the expansion ends or repeats. A search that found nothing proves nothing.
    fn fate(&self) -> String {
        let unit = if self.system.digits().is_some() {
            "digit"
        } else {
            "term"
        };
        match (self.period(), self.tail, self.value()) {
            (Some(period), ..) => {
                format!(
                    "Periodic: preperiod {}, period {}.",
                    grouped(period.start),
                    grouped(period.length)
                )
            }
            (_, Tail::End, _) => format!("Finite: it has {}.", counted(self.terms.len(), unit)),
            _ if self.status.is_none() => {
                format!("Interrupted after {}.", counted(self.terms.len(), unit))
            }
            (_, _, None) => "Only this prefix is known.".into(),
            (_, _, Some(value))
                if value.fraction().is_none() && unit == "digit" && value.surd().is_some() =>
            {
                "The value is irrational, so its digits never repeat.".into()
            }
            (_, _, Some(value)) if value.can_repeat() => {
                format!(
                    "No repeat within {}. A larger --max-terms looks further.",
                    counted(self.searched, unit)
                )
            }
            _ => "No period was looked for: the value is not known to be rational or quadratic."
                .into(),
        }
    }

    /// What follows the terms that were asked for.
    pub fn shown_tail(&self) -> Tail {
        if self.status == Some(Status::Finished) {
            Tail::End
        } else {
            Tail::Unknown
        }
    }

    fn terms_and_facts(&self) -> Json {
        let mut all = json!({"terms": self.system.show_all(self.shown())});
        for (key, fact) in self.facts().as_object().into_iter().flatten() {
            all[key] = fact.clone();
        }
        all
    }

    /// All that scripts are told besides the terms.
    pub fn facts(&self) -> Json {
        let period = self.period();
        let mut all = json!({
            "status": status_name(self.status.as_ref()),
            "preperiod": period.map(|period| period.start),
            "period": period.map(|period| period.length),
        });
        if let Some(word) = self.word() {
            all["shift"] = self.terms.first().map_or(0, |first| first.exponent).into();
            all["word"] = word.to_string().into();
            all["input"] = word.as_input().into();
            all["value"] = self
                .value()
                .and_then(Value::fraction)
                .as_ref()
                .map(Fraction::to_string)
                .into();
            all["finite"] = match self.tail {
                Tail::Unknown => self.finiteness().map(|finiteness| finiteness.is_finite()),
                known => Some(known == Tail::End),
            }
            .into();
        }
        if let Some(rows) = &self.table {
            let row = |row: &Row| {
                let error = |wanted: fn(Closeness) -> Option<i64>| row.closeness.and_then(wanted);
                json!({
                    "quotient": row.quotient.as_ref().map(Value::to_string),
                    "valuation": row.valuation.and_then(|valuation| valuation.finite()),
                    "term": self.system.show(&row.term),
                    "convergent": row.convergent.to_string(),
                    "error_valuation": error(|closeness| if let Closeness::Modulo(k) = closeness { Some(k) } else { None }),
                    "error_decimals": error(|closeness| if let Closeness::Decimals(k) = closeness { Some(k) } else { None }),
                })
            };
            all["table"] = rows.iter().map(row).collect();
        }
        for (system, expanded) in &self.floors {
            all["floors"][system.name()] =
                expanded.as_ref().map_or(Json::Null, Self::terms_and_facts);
        }
        all
    }

    fn floors_table(&self) -> Vec<Block> {
        let column = |cell: &dyn Fn(&Self) -> Option<String>| -> Vec<String> {
            self.floors
                .iter()
                .map(|(_, expanded)| expanded.as_ref().ok().and_then(cell).unwrap_or_default())
                .collect()
        };
        let row = |label: String, cells: Vec<String>| [vec![label], cells].concat();
        let mut rows = vec![row(
            "n".into(),
            self.floors
                .iter()
                .map(|(system, _)| system.name().into())
                .collect(),
        )];
        let longest = self
            .floors
            .iter()
            .filter_map(|(_, expanded)| Some(expanded.as_ref().ok()?.shown().len()))
            .max()
            .unwrap_or(0);
        rows.extend((0..longest).map(|n| {
            row(
                n.to_string(),
                column(&|e| Some(numbers::term(&e.system, e.shown().get(n)?).to_string())),
            )
        }));
        let fate = |(system, expanded): &(System, Result<Self, NotIntegral>)| {
            Block::text(format!(
                "{}: {}",
                system.name(),
                expanded
                    .as_ref()
                    .map_or_else(|cause| format!("{cause}."), Self::fate)
            ))
        };
        let legend = self.floors.iter().any(|(system, _)| system.family() == Family::Schneider).then(|| {
            Block::text(
                "Schneider's fraction has powers of p for numerators: the term b:e stands for b + p^e/(the rest).",
            )
        });
        [
            Block::heading("Side by side"),
            Block::Table(
                rows.iter()
                    .map(|row| row.iter().map(Phrase::from).collect())
                    .collect(),
            ),
        ]
        .into_iter()
        .chain(self.floors.iter().map(fate))
        .chain(legend)
        .collect()
    }

    /// All that people are told after the list of the terms.
    pub fn blocks(&self) -> Vec<Block> {
        let system = &self.system;
        let mut lines: Vec<String> = self.word().iter().map(Word::to_string).collect();
        lines.push(self.fate());
        match self.word() {
            Some(word) => {
                let both = self.value().and_then(Value::fraction).zip(word.as_input());
                lines.extend(both.map(|(value, input)| {
                    format!(
                        "Its value is {}. As an input: {input}",
                        numbers::fraction(&value)
                    )
                }));
            }
            None => lines.extend(
                self.tail
                    .period()
                    .map(|_| term_list(system, &self.terms, self.tail)),
            ),
        }
        lines.extend(self.finiteness().map(|finiteness| {
            let Finiteness { s, m, h } = &finiteness;
            let (sign, verdict) = if finiteness.is_finite() { ('≥', "finite") } else { ('<', "infinite") };
            let [s, h] = [s, h].map(numbers::signed);
            format!("As s/q^m with s = {s} and m = {m}: Corollary 3.16 of Frougny and Klouda gives h_m = {h} {sign} 0, so the expansion is {verdict}.")
        }));
        let mut blocks: Vec<Block> = lines.into_iter().map(Block::text).collect();
        if let Some(rows) = &self.table {
            let rows = rows
                .iter()
                .enumerate()
                .map(|(index, row)| table_row(system, index, row));
            blocks.extend([
                Block::heading("Term by term"),
                Block::table(table_header(system), rows),
            ]);
        }
        blocks.extend(if self.floors.is_empty() {
            Vec::new()
        } else {
            self.floors_table()
        });
        blocks
    }
}
