//! The letters of the entries of the state, and the failures of N and D in those letters.

use crate::machine::rule::conditions::{Condition, Conditions, Violation};
use crate::text::{Math, Phrase, formula, phrase};

/// The variables of each column of the state.
pub const MONOMIALS: [&str; 4] = ["αβ", "α", "β", ""];

/// The letter of an entry. The letters run through the columns in use, row by row.
pub fn letter_at(columns: &[usize], row: usize, column: usize) -> char {
    let before = columns.iter().filter(|&&other| other < column).count();
    char::from(b'a' + (row * columns.len() + before) as u8)
}

/// `aα`: the letter of an entry with its variables.
pub fn summand_at(columns: &[usize], row: usize, column: usize) -> Math {
    let letter = letter_at(columns, row, column);
    formula!("{letter}{variables}", letter, variables = MONOMIALS[column])
}

/// The letter of the leading entry in the row of a condition.
pub fn lead_letter(condition: &Condition, row: usize) -> char {
    letter_at(condition.columns, row, condition.columns[0])
}

/// What makes the condition of a row fail, if it does: `aα and b may cancel`.
fn cause(conditions: &Conditions, row: usize) -> Option<Phrase> {
    let condition = &conditions.0[row];
    let columns = condition.columns;
    let summand = |column| summand_at(columns, row, column);
    let lead = summand(columns[0]);
    Some(match condition.failure()? {
        Violation::NoLead => phrase!("{entry} is 0", entry = lead_letter(condition, row)),
        Violation::Lower(rival) => {
            let rival = summand(rival);
            phrase!("$v({rival})$ is below $v({lead})$", rival, lead)
        }
        Violation::Tie(rival) => {
            let rival = summand(rival);
            phrase!("{lead} and {rival} may cancel", lead, rival)
        }
    })
}

/// Which conditions fail, each with its own cause.
pub fn failures(conditions: &Conditions) -> Phrase {
    match [0, 1].map(|row| cause(conditions, row)) {
        [Some(above), Some(below)] => phrase!("N fails as {above}, and D as {below}", above, below),
        [Some(above), None] => phrase!("N fails as {above}", above),
        [None, Some(below)] => phrase!("D fails as {below}", below),
        [None, None] => "N and D hold".into(),
    }
}
