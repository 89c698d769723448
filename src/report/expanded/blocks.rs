//! An expansion's report as blocks of text.

use super::{Alternative, Expanded, Origin};
use crate::explain::{numbers, regions};
use crate::machine::Status;
use crate::number::Limit;
use crate::report::listing::term_list;
use crate::report::page::Block;
use crate::report::table::{table_header, table_row};
use crate::report::verdict::{closing_row, obstacle_clause};
use crate::study::Finiteness;
use crate::system::{Expansion, Tail, Verdict};
use crate::text::{Length, Math, Phrase, ToPhrase, counted, grouped, phrase};

impl Expanded {
    /// Returns the blocks that follow the list of terms.
    pub fn blocks(&self, length: Length) -> Vec<Block> {
        let mut lines = Vec::new();
        if let Some(word) = self.word() {
            lines.extend([Phrase::from(&word), self.periodicity()]);
            let input = word.as_input();
            lines.extend(input.map(|input| phrase!("As an input: `{input}`", input)));
        } else {
            lines.push(self.periodicity());
            if let Tail::Repeat(_) = self.tail {
                lines.push(term_list(&self.system, &self.terms, self.tail));
            }
        }
        lines.extend(self.finiteness().as_ref().map(finiteness_sentence));

        let mut blocks: Vec<Block> = lines.into_iter().map(Block::Text).collect();
        blocks.extend(self.value_summary.blocks(length));
        if let Some(rows @ [_, ..]) = self.table.as_deref() {
            let rows = rows.iter().enumerate();
            let cells = rows.map(|(index, row)| table_row(&self.system, index, row));
            blocks.push(Block::heading("Term by term"));
            blocks.push(Block::table(table_header(&self.system), cells));
            blocks.extend(
                self.value()
                    .and_then(|value| closing_row(value, &self.system))
                    .map(|row| Block::Text(row.sentence)),
            );
        }
        if !self.floors.is_empty() {
            blocks.extend(comparison(&self.floors));
        }
        blocks
    }

    /// Says whether the expansion ends or repeats. A search that found no period proves nothing.
    fn periodicity(&self) -> Phrase {
        if let Some(period) = self.period() {
            let [start, length] = [period.start, period.length].map(grouped);
            return phrase!(
                "Periodic: preperiod {start}, period {length}.",
                start,
                length
            );
        }
        let noun = self.system.nouns().term;
        let found = counted(self.terms.len(), noun);
        if self.tail == Tail::End {
            return phrase!("Finite: it has {found}.", found);
        }
        if self.status.is_none() {
            return phrase!("Interrupted after {found}.", found);
        }
        let value = match (&self.origin, &self.status) {
            (_, Some(Status::Stalled(_))) => {
                return phrase!(
                    "Stalled after {found}. {why}",
                    found,
                    why = self.stall_explanation
                );
            }
            (Origin::Prefix, _) => return "Only this prefix is known.".into(),
            (Origin::Formula, _) => {
                return "The terms follow a formula, so no period was looked for.".into();
            }
            (Origin::Machines, _) => {
                return "There is no exact value, so no period was looked for.".into();
            }
            (Origin::Value(value), _) => value,
        };
        if let Verdict::NotPeriodic(obstacle) = self.verdict {
            let why = obstacle_clause(obstacle, noun);
            phrase!("Proven not periodic: {why}.", why)
        } else if self.verdict == Verdict::PeriodicFurtherOn {
            phrase!(
                "Periodic, as every quadratic is here, but the period does not end within the \
                 terms searched."
            )
        } else if value.can_repeat() {
            let searched = counted(self.searched, noun);
            phrase!(
                "No repeat within {searched}. A larger `--max-terms` looks further.",
                searched
            )
        } else {
            "No period was looked for: the value is not known to be rational or quadratic.".into()
        }
    }
}

/// Explains a stall at the limit of precision.
pub(super) fn out_of_precision(expansion: &Expansion) -> Phrase {
    phrase!(
        "The limit of precision, at most {bits} more bits, gave no next term. {found}It may \
         be exactly on the edge of a cell, but that is not proven.",
        found = regions::near_miss(expansion).map(|found| phrase!("{found} ", found)),
        bits = grouped(Limit::PRECISION_BITS)
    )
}

fn finiteness_sentence(finiteness: &Finiteness) -> Phrase {
    let (sign, verdict) = if finiteness.is_finite() {
        ('≥', "finite")
    } else {
        ('<', "infinite")
    };
    phrase!(
        "As $s/q^m$ with $s = {s}$ and $m = {m}$: Corollary 3.16 of Frougny and Klouda gives \
         $h_m = {h} {sign} 0$, so the expansion is {verdict}.",
        s = Math::integer(&finiteness.s),
        m = finiteness.m,
        h = Math::integer(&finiteness.h),
        sign,
        verdict
    )
}

impl Alternative {
    fn term(&self, index: usize) -> Option<Phrase> {
        let term = self.expanded.as_ref().ok()?.shown().get(index)?;
        Some(numbers::term(&self.system, term).into())
    }

    fn periodicity(&self) -> Block {
        let fate = match &self.expanded {
            Ok(expanded) => expanded.periodicity(),
            Err(cause) => format!("{cause}.").into(),
        };
        Block::Text(phrase!("`{name}`: {fate}", name = self.system.name(), fate))
    }
}

/// Returns a table with a column of terms for each system, and whether each ends or repeats.
fn comparison(floors: &[Alternative]) -> Vec<Block> {
    let mut header = vec![phrase!("$n$")];
    header.extend(
        floors
            .iter()
            .map(|floor| Phrase::literal(floor.system.name())),
    );
    let mut rows = vec![header];
    let expansions = floors.iter().flat_map(|floor| &floor.expanded);
    let longest = expansions.map(|each| each.shown().len()).max().unwrap_or(0);
    for index in 0..longest {
        let mut row = vec![index.to_phrase()];
        row.extend(floors.iter().map(|floor| floor.term(index).to_phrase()));
        rows.push(row);
    }
    let mut blocks = vec![Block::heading("Side by side"), Block::Table(rows)];
    blocks.extend(floors.iter().map(Alternative::periodicity));
    let legends = floors.iter().filter_map(|floor| floor.system.legend());
    blocks.extend(legends.map(Block::text));
    blocks
}
