//! Parses the sentences of a frame, and checks them by arithmetic independent of the rules.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use proptest::prelude::*;

use super::{Coefficient, Frame};
use crate::explain::numbers::{Rounding, decimal_rounding};
use crate::machine::{Machine, Side};
use crate::notation::{ProblemText, read_fraction};
use crate::number::{Field, Fraction, Prime, Valuation};
use crate::report::tests::advance;
use crate::report::{Block, convergent_page};
use crate::session::Session;
use crate::study::{Closeness, closeness};
use crate::system::Cell;
use crate::testing::{any_problem, problem, problem_where, seeded};
use crate::text::plain::Charset;

/// Calls `check` at each position of the first `moves` moves. Skips a problem that is invalid.
pub(super) fn at_each(text: ProblemText, moves: usize, mut check: impl FnMut(&Frame, &Machine)) {
    let Ok(mut session) = Session::new(text) else {
        return;
    };
    advance(&mut session, moves);
    let mut timeline = session.timeline;
    for position in 0..=timeline.len() {
        timeline.seek(position);
        check(&Frame::of(&mut timeline), timeline.machine());
    }
}

pub(super) fn frame_at(parts: &str, moves: usize) -> Frame {
    let mut last = None;
    at_each(problem(parts), moves, |frame, _| last = Some(frame.clone()));
    last.unwrap()
}

pub(super) fn number(text: &str) -> Fraction {
    read_fraction(&text.replace('·', "*")).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// `1.5`, `-3.3e-6` or `2 - 3.1e-8`.
fn decimal(text: &str) -> BigRational {
    let parts = text.split(' ').map(|part| match part.split_once('e') {
        Some((size, exponent)) => format!("{size}/10^{}", &exponent[1..]),
        None => part.into(),
    });
    number(&parts.collect::<String>()).rational().unwrap()
}

/// The valuation of a monomial that is named as on the screen, such as `aα`, with the heads put in.
fn valuation(name: &str, frame: &Frame, machine: &Machine) -> Valuation {
    let from = machine.problem().source();
    let prime = from.field().prime().unwrap();
    let cell = frame
        .state
        .coefficients()
        .find(|cell| format!("{}{}", cell.letter, cell.monomial) == name)
        .unwrap();
    let heads = Side::BOTH
        .into_iter()
        .filter(|side| name.contains(side.remainder()));
    let of_head = |side| {
        prime
            .valuation_of(&from.centre(machine.head(side).unwrap()))
            .finite()
            .unwrap()
    };
    prime.valuation_of(&cell.entry.value()) + heads.map(of_head).sum::<i64>()
}

/// Evaluates a row of the state at values for α and β.
fn row_at(row: &[Coefficient], at: &[BigRational; 2]) -> BigRational {
    let summand = |cell: &Coefficient| {
        let factors = Side::BOTH
            .into_iter()
            .zip(at)
            .filter(|(side, _)| cell.monomial.contains(side.remainder()));
        factors.fold(
            cell.entry.value().rational().unwrap(),
            |product, (_, value)| product * value,
        )
    };
    row.iter().map(summand).sum()
}

/// Two points of each head's cell, in every pairing: the ends of an interval, or the centre of a
/// ball and a point as far from it as any.
fn corners(machine: &Machine) -> Vec<[BigRational; 2]> {
    let from = machine.problem().source();
    let [x, y] = Side::BOTH.map(|side| {
        let Some(head) = machine.head(side) else {
            return [BigRational::zero(), BigRational::zero()];
        };
        match from.cell(head, machine.progress().counts.read(side)) {
            Cell::UpTo(_) => unreachable!("no system of outputs has such cells"),
            Cell::Unit { twice_middle } => {
                [-1, 1].map(|end| BigRational::new(twice_middle.real() + end, 2.into()))
            }
            Cell::Ball(exponent) => {
                let centre = from.centre(head).rational().unwrap();
                let step =
                    BigRational::from(BigInt::from(from.base().unwrap().p)).pow(exponent as i32);
                [centre.clone(), centre + step]
            }
        }
    });
    x.iter()
        .flat_map(|x| y.iter().map(move |y| [x.clone(), y.clone()]))
        .collect()
}

/// Whether the denominator is 0 somewhere in the cells.
fn has_pole(frame: &Frame, machine: &Machine) -> bool {
    let field = machine.problem().source().field();
    if *field == Field::Complex {
        // cα + d is 0 at −d/c.
        let [c, d] = &frame.state.0[1][..] else {
            return false;
        };
        let [c, d] = [c, d].map(|each| each.entry.value());
        let head = Side::BOTH
            .into_iter()
            .find_map(|side| machine.head(side))
            .unwrap();
        let pole = Fraction::new(-(&d.num * &c.den), &d.den * &c.num);
        let Fraction { num, den } = pole.minus(&head.number().into()).over_real();
        return !den.is_zero() && num.re.abs().max(num.im.abs()) * 2 <= *den.real();
    }
    let values: Vec<BigRational> = corners(machine)
        .iter()
        .map(|at| row_at(&frame.state.0[1], at))
        .collect();
    if *field == Field::Real {
        return values.iter().any(|value| !value.is_negative())
            && values.iter().any(|value| !value.is_positive());
    }
    // The values fill a ball, which holds 0 when two of them are as far apart as one is from 0.
    field.places().iter().any(|place| {
        let valuation = |value: &BigRational| place.prime.valuation_of(&value.into());
        values
            .iter()
            .any(|other| valuation(&(other - &values[0])) <= valuation(&values[0]))
    })
}

fn check_cause(cause: &str, frame: &Frame, machine: &Machine) {
    let valuation = |name: &str| valuation(name, frame, machine);
    match cause.split(' ').collect::<Vec<_>>()[..] {
        [one, "and", other, "may", "cancel"] => {
            assert!(
                one != other
                    && valuation(one) == valuation(other)
                    && valuation(one).finite().is_some()
            );
        }
        [lower, "is", "below", higher] => {
            let [lower, higher] = [lower, higher].map(|name| valuation(&name[2..name.len() - 1]));
            assert!(lower < higher);
        }
        [letter, "is", "0"] => assert!(is_zero(coefficient(frame, letter))),
        _ => panic!("{cause}"),
    }
}

/// The digits of a line of the convergent's page, and how many stand before the bar.
fn row_digits(line: &str) -> (Vec<BigInt>, usize) {
    let words: Vec<&str> = line["convergent".len()..]
        .split_whitespace()
        .filter(|&word| word != "…")
        .collect();
    (
        words.iter().filter_map(|word| word.parse().ok()).collect(),
        words.iter().position(|&word| word == "|").unwrap(),
    )
}

fn coefficient<'a>(frame: &'a Frame, letter: &str) -> &'a Coefficient {
    let mut all = frame.state.coefficients();
    all.find(|each| letter.starts_with(each.letter)).unwrap()
}

fn is_zero(coefficient: &Coefficient) -> bool {
    coefficient.math.to_string() == "0"
}

fn check_failures(frame: &Frame, machine: &Machine) {
    let why = frame.why.to_string();
    let Some((_, causes)) = why.split_once(" fails as ") else {
        return assert!(!why.contains("cancel"));
    };
    let causes = causes.trim_end_matches("; the inputs take turns");
    let causes: Vec<&str> = causes.split(", and D as ").collect();
    let lines = frame.knowledge.lines.iter();
    let failed = lines.filter(|line| line.holds == Some(false));
    assert_eq!(causes.len(), failed.count());
    for cause in causes {
        check_cause(cause, frame, machine);
    }
}

fn check_sum(frame: &Frame, _: &Machine) {
    let last = frame.last.to_string();
    let Some((_, equation)) = last.split_once(", so ") else {
        return;
    };
    if !equation.contains(" = ") || equation.contains('…') {
        return;
    }
    let [letter, sum, result] = equation.split(" = ").collect::<Vec<_>>()[..] else {
        panic!("{equation}")
    };
    let entry = coefficient(frame, letter).entry.value();
    assert!(number(sum) == entry && number(result) == entry, "{last}");
}

fn check_zeros(frame: &Frame, machine: &Machine) {
    let why = frame.why.to_string();
    let [numerator, denominator] = &frame.state.0;
    if why.contains("may be 0") {
        assert!(has_pole(frame, machine));
    }
    if why.contains("the denominator is 0") {
        assert!(denominator.iter().all(is_zero));
    }
    if why.contains("the remainder is 0") {
        assert!(numerator.iter().all(is_zero));
    }
}

fn check_interval(frame: &Frame, machine: &Machine) {
    let last = frame.knowledge.lines.last().unwrap().text.to_string();
    let Some(ends) = last.strip_prefix("so γ is between ") else {
        return;
    };
    let (low, high) = ends.split_once(" and ").unwrap();
    for at in corners(machine) {
        let value = row_at(&frame.state.0[0], &at) / row_at(&frame.state.0[1], &at);
        assert!(decimal(low) <= value && value <= decimal(high), "{last}");
    }
}

fn check_digits(frame: &Frame, machine: &Machine) {
    let (Some(digits), Some(exact)) = (&frame.knowledge.digits, machine.exact()) else {
        return;
    };
    let digits = digits.to_string();
    let Some(sum) = digits.strip_prefix("γ = ") else {
        return;
    };
    let sure = sum.split(['?', '…']).next().unwrap();
    let sure = sure.trim_end_matches([' ', '+']);
    let Some((_, highest)) = sure.rsplit_once('^') else {
        return;
    };
    let into = machine.problem().target();
    let undo_output = into.product(machine.output()).matrix.adjugate();
    let remainder = exact.under(&undo_output).unwrap();
    if let Some(Closeness::Modulo(known)) = closeness(&remainder, &number(sure), into.field()) {
        assert!(known > highest.parse().unwrap(), "{digits}");
    }
}

fn check_convergent(_: &Frame, machine: &Machine) {
    for pair in convergent_page(machine).windows(2) {
        if let [Block::Text(caption), Block::Figure(lines)] = pair {
            assert!(
                lines
                    .iter()
                    .all(|line| Charset::Ascii.line(line).len() <= 74),
                "{lines:?}"
            );
            check_adic_rows(&caption.to_string(), lines, machine);
        }
    }
}

fn check_adic_rows(caption: &str, lines: &[String], machine: &Machine) {
    let words = caption.split([' ', ':']);
    let powers: Vec<&str> = words.filter(|word| word.contains('^')).collect();
    let [start, parting] = powers[..] else {
        return;
    };
    let (own, bar) = row_digits(&lines[0]);
    let (truth, _) = row_digits(&lines[1]);
    assert!(own[..bar] == truth[..bar] && own[bar] != truth[bar]);
    let (p, start) = start.split_once('^').unwrap();
    let start: i64 = start.parse().unwrap();
    assert_eq!(parting, format!("{p}^{}", start + bar as i64));

    // The convergent less the true value is the difference of the rows, as far as they go.
    let mut excess = String::from("0");
    for ((own, truth), k) in own.iter().zip(&truth).zip(start..) {
        excess += &format!("+({})*{p}^({k})", own - truth);
    }
    let convergent = machine.problem().target().evaluate(machine.output());
    let mended = convergent.minus(&number(&excess));
    let field = Field::at(Prime::new(p.parse().unwrap()).unwrap());
    if let Some(Closeness::Modulo(known)) = closeness(machine.exact().unwrap(), &mended, &field) {
        assert!(known >= start + own.len() as i64, "{lines:?}");
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_failed_condition_has_the_cause_that_is_named(
        text in problem_where(|system| system.has_valuation_rule()),
    ) {
        at_each(text, 8, check_failures);
    }

    #[test]
    fn sums_poles_and_ends_are_as_said(text in any_problem()) {
        at_each(text, 8, |frame, machine| {
            check_sum(frame, machine);
            check_zeros(frame, machine);
        });
    }

    #[test]
    fn the_interval_shown_holds_every_corner(
        text in problem_where(|system| *system.field() == Field::Real),
    ) {
        at_each(text, 12, check_interval);
    }

    #[test]
    fn a_bound_is_rounded_outwards_and_no_further(
        halves in -9..9i64,
        num in -2000..2000i64,
        places in 0..12u32,
    ) {
        let x = Fraction::new(halves, 2).minus(&Fraction::new(num, 7 * 10i64.pow(places)));
        let [low, high] = [Rounding::Down, Rounding::Up]
            .map(|rounding| decimal(&decimal_rounding(&x, rounding).to_string()));
        let x = x.rational().unwrap();
        prop_assert!(low <= x && x <= high && high - low <= decimal("0.0001"));
    }

    #[test]
    fn the_digits_shown_are_those_of_the_true_remainder(
        text in problem_where(|system| system.adic_floor().is_some()),
    ) {
        at_each(text, 6, check_digits);
    }

    #[test]
    fn the_convergent_and_the_true_value_part_at_the_bar(text in any_problem()) {
        at_each(text, 7, check_convergent);
    }
}

#[test]
fn a_constant_denominator_is_no_pole_and_a_zero_entry_cancels_nothing() {
    let complex = frame_at("x+y | sqrt(2)+i | 3+i/3 | hurwitz", 0);
    assert_eq!(
        complex.why.to_string(),
        "the rule's bounds are still too rough to give a disc; the inputs take turns"
    );
    assert_eq!(
        frame_at("x/2 | sqrt(24) | | browkin1 | | valuation", 0)
            .why
            .to_string(),
        "D fails as c is 0"
    );
}

#[test]
fn the_exact_rule_names_a_digit_and_a_verdict_names_its_entry() {
    let half = frame_at("x/2 | sqrt(24)", 0);
    assert_eq!(
        half.why.to_string(),
        "the digits of γ up to 5^0 are needed, and known"
    );
    assert_eq!(half.knowledge.lines[1].verdict, "✗ fails: c is 0");
    let short = frame_at("x/5 | sqrt(24)", 0).why;
    assert_eq!(
        short.to_string(),
        "the digit of γ at 5^0 is needed, but not known"
    );
}

#[test]
fn a_finished_result_is_written_as_a_continued_fraction() {
    let alert = frame_at("x*y | sqrt(6) | sqrt(6)", 4).alert.unwrap();
    assert_eq!(
        alert.summary.to_string(),
        "Unknown to the machine, the denominator is exactly 0: 1 + 1/(1/5) = 6 is the whole result."
    );
}

#[test]
fn a_quiz_may_show_the_conditions_but_not_the_count() {
    let lines = frame_at("x/2 | sqrt(24) | | browkin1 | | valuation", 1)
        .knowledge
        .lines;
    let hidden: Vec<String> = lines
        .iter()
        .filter(|line| line.gives_away)
        .map(|line| line.text.to_string())
        .collect();
    assert_eq!(lines.len(), 3);
    assert_eq!(hidden, ["v(γ) = 0: 1 digit needed, 2 known"]);
}
