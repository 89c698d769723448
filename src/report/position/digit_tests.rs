//! The ruler, the working and the history against the true remainders.

use num_bigint::BigInt;
use proptest::prelude::*;

use super::tests::{at_each, frame_at, number};
use super::{CaptionedFraction, Digit, DigitColumn, DigitRow, DigitTable, Frame, HistoryRow};
use crate::machine::{Machine, Move, Side};
use crate::number::{Fraction, Gauss};
use crate::report::tests::advance;
use crate::session::Session;
use crate::study::{Closeness, closeness};
use crate::system::{Expansion, System, Term, Writing};
use crate::testing::{any_network, any_problem, problem_where, seeded};
use crate::value::Value;

const STALL: &str = "x/2 | sqrt(24) | | | | valuation";

/// Formats each row of a table with one symbol for each column.
fn formatted(table: &DigitTable, most: usize) -> Vec<String> {
    let cell = |row: &DigitRow, column| match column {
        DigitColumn::Gap => "…".into(),
        DigitColumn::Bar => "|".into(),
        DigitColumn::Power(power) => match row.at(power) {
            Digit::Known(digit) => digit.to_string(),
            Digit::Blank => "_".into(),
            Digit::Cancelled => "c".into(),
            Digit::Unwritten => "·".into(),
            Digit::Unknown => "?".into(),
            Digit::Missing => "!".into(),
        },
    };
    let line = |row| {
        let cells = table.columns(most).into_iter().map(|at| cell(row, at));
        cells.collect::<Vec<String>>().join(" ")
    };
    table.rows.iter().map(line).collect()
}

/// The powers from the start of a table at which a row claims a digit, with the digits.
fn claimed(table: &DigitTable, row: &DigitRow) -> Vec<(i64, BigInt)> {
    let digit = |power| match row.at(power) {
        Digit::Known(digit) => Some((power, digit)),
        Digit::Blank | Digit::Cancelled => Some((power, BigInt::ZERO)),
        Digit::Unwritten | Digit::Unknown | Digit::Missing => None,
    };
    table.span.clone().take(40).map_while(digit).collect()
}

/// Checks that a row's digits add up to `truth`, modulo the power after the last digit.
fn check_sum(table: &DigitTable, row: &DigitRow, truth: &Value, system: &System) {
    let digits = claimed(table, row);
    let Some(&(highest, _)) = digits.last() else {
        return;
    };
    let p = system.field().prime().unwrap();
    let summands = digits
        .iter()
        .map(|(k, digit)| format!("+({digit})*{p}^({k})"));
    let sum = number(&format!("0{}", summands.collect::<String>()));
    if let Some(Closeness::Modulo(known)) = closeness(truth, &sum, system.field()) {
        assert!(known > highest, "{row:?}");
    }
}

/// Checks that a row's digits are the terms of `whole` from `index` on.
fn check_word(table: &DigitTable, row: &DigitRow, whole: &Value, system: &System, index: usize) {
    let mut expansion = Expansion::new(whole.clone(), system.clone()).unwrap();
    let terms = &expansion.take(index + 40)[index..];
    let first = terms.first().map_or(0, |term| -system.shift(term));
    for (power, digit) in claimed(table, row) {
        let term = usize::try_from(power - first)
            .ok()
            .and_then(|at| terms.get(at));
        let truth = &term.map_or(Gauss::ZERO, |term| term.number());
        assert_eq!(digit, *truth.real(), "{row:?}");
    }
}

fn remainder(whole: &Value, system: &System, passed: &[Term]) -> Option<Value> {
    whole.under(&system.product(passed).matrix.adjugate())
}

fn check_ruler(frame: &Frame, machine: &Machine) {
    let Some(table) = frame.ruler.as_ref().map(|ruler| &ruler.whole) else {
        return;
    };
    let problem = machine.problem();
    let live = Side::BOTH.into_iter().filter(|&side| machine.is_live(side));
    let inputs = live.map(|side| {
        let input = machine.input(side).unwrap();
        let passed = &input.known()[..machine.progress().counts.read(side)];
        (input.value(), problem.source(), passed)
    });
    let tapes = inputs.chain([(machine.exact(), problem.target(), machine.output())]);
    for (row, (whole, system, passed)) in table.rows.iter().zip(tapes) {
        let Some(whole) = whole else { continue };
        if system.writing() != Writing::List {
            check_word(table, row, whole, system, passed.len());
        } else if let Some(truth) = remainder(whole, system, passed) {
            check_sum(table, row, &truth, system);
        }
    }
}

/// Checks that a reason names the ruler's first missing digit, or the last before the bar.
fn check_reason(frame: &Frame, _: &Machine) {
    let why = frame.why.to_string();
    let power_after = |start| -> Option<i64> {
        let (_, rest) = why.strip_prefix(start)?.split_once('^')?;
        Some(rest.split_once(' ')?.0.parse().unwrap())
    };
    let table = || &frame.ruler.as_ref().unwrap().whole;
    if let Some(power) = power_after("the digit of γ at ") {
        assert_eq!(table().rows.last().unwrap().missing.start, power);
    }
    if let Some(power) = power_after("the digits of γ up to ") {
        assert_eq!(table().bar, Some(power + 1));
    }
}

/// Checks the digits of both sums at a point of the heads' cells, which `offsets` chooses.
fn check_parts(frame: &Frame, machine: &Machine, offsets: [i64; 2]) {
    let Some(rows) = frame.ruler.as_ref().and_then(|ruler| ruler.rows.as_ref()) else {
        return;
    };
    let situation = machine.situation().unwrap();
    let p = situation.from.field().prime().unwrap();
    let put = |side: Side| match &situation.heads[side] {
        Some(head) => format!(
            "*({} + ({})*{p}^({}))",
            head.centre,
            offsets[side],
            head.exponent()
        ),
        None => String::new(),
    };
    for (digits, cells) in rows.iter().zip(&frame.state.0) {
        for (row, cells) in digits
            .table
            .rows
            .iter()
            .zip([&cells[..1], &cells[1..], cells])
        {
            let mut sum = String::from("0");
            for cell in cells {
                let variables = cell.monomial.replace('α', &put(Side::X));
                let variables = variables.replace('β', &put(Side::Y));
                sum += &format!("+({}){variables}", cell.entry.value());
            }
            check_sum(
                &digits.table,
                row,
                &Value::from(&number(&sum)),
                situation.from,
            );
        }
    }
}

/// Evaluates `text` with numbers put for its letters. Returns `None` if it has a shortened number.
fn value_at(text: &str, values: &[(&str, String)]) -> Option<Fraction> {
    let put =
        |text: String, (name, value): &(&str, String)| text.replace(name, &format!("({value})"));
    let text = values.iter().fold(text.into(), put).replace(")(", ")*(");
    (!text.contains('…')).then(|| number(&text))
}

fn check_working(frame: &Frame) -> Option<()> {
    let working = frame.working.as_ref()?;
    let caption = working.substituted.caption.to_string();
    let (name, unfolded) = caption.split_once(" = ").unwrap();
    let quotient = |fraction: &CaptionedFraction, values: &[(&str, String)]| {
        let [top, bottom] = &fraction.rows;
        let [top, bottom] = [top, bottom].map(|row| value_at(&row.to_string(), values));
        let (top, bottom) = (top?, bottom?);
        (!bottom.num.is_zero()).then(|| number(&format!("({top})/({bottom})")))
    };
    let mut values = Vec::from(
        [("α′", 10007), ("β′", 20011), ("α", 30011), ("β", 40009)]
            .map(|(name, value)| (name, value.to_string())),
    );
    let after = quotient(&working.after, &values)?;
    assert_eq!(
        quotient(&working.substituted, &values)?,
        after,
        "{working:?}"
    );
    if name == "γ" {
        let old = value_at(unfolded, &[("γ′", after.to_string())])?;
        assert_eq!(quotient(&working.before, &values)?, old, "{working:?}");
    } else {
        values.insert(0, (name, value_at(unfolded, &values)?.to_string()));
        assert_eq!(quotient(&working.before, &values)?, after, "{working:?}");
    }
    Some(())
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn every_digit_on_the_ruler_is_that_of_the_true_remainder(
        text in problem_where(|system| system.field().is_adic()),
    ) {
        at_each(text, 7, check_ruler);
    }

    #[test]
    fn a_reason_names_a_digit_of_the_ruler(
        text in problem_where(|system| system.adic_floor().is_some()),
    ) {
        at_each(text, 4, check_reason);
    }

    #[test]
    fn every_digit_of_a_row_holds_throughout_the_cells(
        text in problem_where(|system| system.has_valuation_rule()),
        offsets in [-30..30i64, -30..30i64],
    ) {
        at_each(text, 5, |frame, machine| check_parts(frame, machine, offsets));
    }

    #[test]
    fn the_three_fractions_of_a_move_agree(text in any_problem()) {
        at_each(text, 5, |frame, _| {
            check_working(frame);
        });
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn a_row_of_the_history_is_the_same_from_everywhere(text in any_network()) {
        let Ok(mut session) = Session::new(text) else {
            return Ok(());
        };
        advance(&mut session, 20);
        let from_the_end = HistoryRow::around(&session.timeline);
        session.timeline.seek(0);
        prop_assert_eq!(&HistoryRow::around(&session.timeline), &from_the_end);
        for (row, last) in from_the_end[1..].iter().zip(session.timeline.moves()) {
            prop_assert_eq!(row.did.to_string().starts_with("out "), last.made == Move::Output);
        }
    }
}

#[test]
fn the_worked_stall_lacks_the_digit_before_the_bar() {
    let ruler = frame_at(STALL, 9).ruler.unwrap();
    assert_eq!(
        formatted(&ruler.whole, 9),
        ["_ _ 1 -2 | ? ?", "_ -1 2 ! | ? ?"]
    );
    assert_eq!(formatted(&ruler.heads, 9), ["_ _ 1 -2 ? ?"]);
}

#[test]
fn a_denominator_that_vanishes_is_seen_to_cancel() {
    let [_, below] = frame_at("x*y | sqrt(6) | sqrt(6)", 8)
        .ruler
        .unwrap()
        .rows
        .unwrap();
    // (7/5)² = 49/25 = -1/25 + 0/5 + 2, of which the heads fix two digits.
    assert_eq!(formatted(&below.table, 3)[..2], ["-1 0 ?", "1 0 ?"]);
    assert!(formatted(&below.table, 3)[2].starts_with("c c"));
}

#[test]
fn a_huge_valuation_takes_few_columns() {
    let ruler = frame_at("x | 2/5^30000 + 1", 0).ruler.unwrap();
    assert_eq!(formatted(&ruler.whole, 5), ["2 0 … · · | ?"; 2]);
}

#[test]
fn a_read_is_worked_as_on_paper() {
    let working = frame_at("(x+1)/(x+2) | 1 + sqrt(2) | | regular", 0).working;
    assert_eq!(working, None);
    let working = frame_at("(3x+1)/(x-2) | 1 + sqrt(2) | | regular", 1)
        .working
        .unwrap();
    let rows = [
        working.before,
        working.substituted,
        working.in_letters,
        working.after,
    ]
    .map(|stage| format!("{} over {}", stage.rows[0], stage.rows[1]));
    let expected = [
        "3·α + 1 over α - 2",
        "3·(2 + 1/α′) + 1 over (2 + 1/α′) - 2",
        "a·(2 + 1/α′) + b over c·(2 + 1/α′) + d",
        "7·α′ + 3 over 1",
    ];
    assert_eq!(rows, expected);
}

#[test]
fn a_narrow_ruler_keeps_the_digit_that_gives_the_valuation() {
    let frame = frame_at("(x - 12)/(x + 1) | sqrt(19) | | | | valuation", 3);
    let columns = frame.ruler.unwrap().whole.columns(6);
    assert!(columns.contains(&DigitColumn::Power(3)), "{columns:?}");
}

#[test]
fn a_ruler_marks_known_digits_that_it_has_no_room_for() {
    let ruler = frame_at("5^9*x + 1 | sqrt(6)", 0).ruler.unwrap();
    assert_eq!(ruler.whole.columns(16).last(), Some(&DigitColumn::Gap));
}
