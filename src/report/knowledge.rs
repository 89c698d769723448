//! What is known of γ at a position: the conditions and digits over the p-adic numbers, a region otherwise.

use num_integer::Integer;
use num_traits::Signed;

use super::digits::digits_at;
use super::numbers::{self, Rounding, counted};
use super::{Picture, StateView, narrate, picture};
use crate::machine::rule::conditions::{Breach, Condition, Conditions};
use crate::machine::{Case, Decision, Machine, Next, Reason, Rule, Side};
use crate::number::{Fraction, Prime};
use crate::system::{Cell, Family, Security, System, Term};

/// One statement, with whether it holds where that is the point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement {
    pub text: String,
    /// The same with numbers only, for a narrow window.
    pub brief: Option<String>,
    pub holds: Option<bool>,
    /// Why it does not hold.
    pub failure: Option<Breach>,
    /// Whether it tells the next move, so that a quiz must hide it.
    pub gives_away: bool,
}

impl Statement {
    fn plain(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            brief: None,
            holds: None,
            failure: None,
            gives_away: false,
        }
    }

    /// The verdict in words, so that colour is not the only sign of it.
    pub fn verdict(&self) -> &'static str {
        match self.failure {
            Some(Breach::NoLead) => "✗ fails: entry 0",
            Some(Breach::Lower(_)) => "✗ fails: higher",
            Some(Breach::Tie(_)) => "✗ fails: a tie",
            None if self.holds.is_some() => "✓ carries over",
            None => "",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Knowledge {
    /// "Conditions: GOOD case", say.
    pub title: String,
    /// A remark on the title, of at most 30 characters.
    pub aside: Option<String>,
    pub case: Option<Case>,
    pub lines: Vec<Statement>,
    /// The known digits of γ, with `?` for those still needed. They give the next term away.
    pub digits: Option<String>,
    pub picture: Option<Picture>,
}

fn condition_line(name: char, condition: &Condition, cells: &[super::Cell]) -> Statement {
    let names: Vec<String> = cells
        .iter()
        .map(|cell| format!("v({}{})", cell.letter, cell.monomial))
        .collect();
    let values: Vec<String> = condition
        .columns
        .iter()
        .map(|&column| condition.monomials[column].to_string())
        .collect();
    let sign = if condition.holds() { '<' } else { '≥' };
    let [rivals, numbers] = [&names, &values].map(|all| match &all[1..] {
        [only] => only.clone(),
        several => format!("min({})", several.join(", ")),
    });
    let lead = format!("{name}  {} = {} {sign}", names[0], values[0]);
    Statement {
        text: format!("{lead} {rivals} = {numbers}"),
        brief: Some(format!("{lead} {numbers}")),
        holds: Some(condition.holds()),
        failure: condition.failure(),
        gives_away: false,
    }
}

/// The digits of `point` from p^lowest: those below p^radius, then `?` up to p^target.
fn digit_sum(
    point: &Fraction,
    prime: Prime,
    is_centred: bool,
    [lowest, radius, target]: [i64; 3],
) -> String {
    const MOST: i64 = 4;
    let end = radius.max(target).min(lowest + MOST);
    if end <= lowest {
        return format!("γ ≡ 0 mod {prime}^{radius}");
    }
    let mut known = digits_at(point, prime, is_centred, lowest..end.min(radius)).into_iter();
    let mut text = String::from("γ =");
    for exponent in lowest..end {
        let digit = match known.next() {
            Some(digit) if exponent == lowest => digit.to_string(),
            Some(digit) if digit.is_negative() => format!("- {}", digit.magnitude()),
            Some(digit) => format!("+ {digit}"),
            None if exponent == lowest => "?".into(),
            None => "+ ?".into(),
        };
        text += &format!(" {digit}·{prime}^{exponent}");
    }
    text + " + …"
}

/// `[2, 3)`, the values whose term this is.
pub(super) fn cell_interval(system: &System, term: &Term) -> String {
    let Cell::Unit { twice_middle } = system.cell(term, 0) else {
        return String::new();
    };
    let [low, high] =
        [-1, 1].map(|side| numbers::decimal(&Fraction::new(&twice_middle.re + side, 2)));
    if twice_middle.re.is_odd() {
        format!("[{low}, {high})")
    } else {
        format!("({low}, {high}]")
    }
}

fn heads(machine: &Machine) -> impl Iterator<Item = Statement> {
    Side::BOTH.into_iter().filter_map(move |side| {
        let (from, read) = (
            machine.problem().source(),
            machine.progress().counts.read(side),
        );
        let (name, head) = (side.remainder(), machine.head(side)?);
        let shown = numbers::term(from, head);
        Some(Statement::plain(
            match (
                from.cell(head, read),
                from.security(&machine.input(side)?.known()[..=read]),
            ) {
                (_, Some(Security::Secure)) => {
                    format!("{name} is in the square of {shown}, a secure term")
                }
                (_, Some(Security::Insecure)) => {
                    format!("{name} is in the square of {shown}, an insecure term")
                }
                (_, Some(Security::Unsettled)) => format!("{name} is in the square of {shown}"),
                (Cell::Unit { .. }, None) => {
                    format!(
                        "{name} is in {}",
                        cell_interval(from, head)
                            .replace('(', "[")
                            .replace(')', "]")
                    )
                }
                (Cell::Ball(exponent), None) => {
                    format!(
                        "{name} ≡ {} mod {}",
                        numbers::fraction(&from.centre(head)),
                        numbers::power(from.base()?.p, exponent)
                    )
                }
            },
        ))
    })
}

fn conditions(machine: &Machine, state: &StateView) -> (String, Option<Case>, Vec<Statement>) {
    let from = machine.problem().source();
    let situation = machine
        .situation()
        .ok()
        .filter(|situation| situation.live() != [false; 2]);
    if !from.field().is_adic() || from.family() == Family::Digits || situation.is_none() {
        let lines: Vec<Statement> = heads(machine).collect();
        let is_joined = *from.field() != crate::number::Field::Complex && lines.len() == 2;
        let lines = if is_joined {
            vec![Statement::plain(format!(
                "{} and {}",
                lines[0].text, lines[1].text
            ))]
        } else {
            lines
        };
        return ("What is known".into(), None, lines);
    }
    let Some(conditions) = situation.as_ref().and_then(Conditions::of) else {
        let line =
            Statement::plain("A head is 0, and N and D are tested only with heads that are not.");
        return ("Conditions: not yet known".into(), None, vec![line]);
    };
    let title = match conditions.case() {
        Case::Good => "GOOD case",
        Case::Numerator => "PATHOLOGICAL in the numerator",
        Case::Denominator => "PATHOLOGICAL in the denominator",
        Case::Both => "PATHOLOGICAL in both rows",
    };
    let lines =
        [0, 1].map(|row| condition_line(['N', 'D'][row], &conditions.0[row], &state.0[row]));
    (
        format!("Conditions: {title}"),
        Some(conditions.case()),
        lines.into(),
    )
}

pub(super) fn of(machine: &Machine, decision: &Decision, state: &StateView) -> Knowledge {
    let (title, case, mut lines) = conditions(machine, state);
    let into = machine.problem().target();
    let at_least = narrate::at_least(into, &decision.next);
    let count = decision.gauge.need.zip(decision.gauge.known);
    let count = count
        .map(|(need, known)| match need {
            0 => "its digits begin above those the term takes".into(),
            _ => format!("needs {at_least}{}, has {known}", counted(need, "digit")),
        })
        .unwrap_or_default();
    // Base-p digits of γ would mislead where the output is in another base.
    let has_digits = into.base().is_some_and(|base| {
        !base.negative && base.q == 1 && into.field().prime().is_some_and(|p| p.get() == base.p)
    });
    let digit_sum =
        |point, prime, range| has_digits.then(|| digit_sum(point, prime, into.is_centred(), range));
    let (line, digits) = match &decision.reason {
        Reason::Count(reason) => {
            let (tally, lowest) = (reason.tally, reason.tally.valuation);
            let range = [lowest, lowest + tally.known(), lowest + tally.need];
            (
                format!("v(γ) = {lowest}: {count}"),
                into.field()
                    .prime()
                    .and_then(|prime| digit_sum(&reason.point, prime, range)),
            )
        }
        Reason::Ball(ball) => {
            let reach = ball.reach;
            let at = if into.field().prime().is_none() {
                format!(" at the prime {}", ball.prime)
            } else {
                String::new()
            };
            let text = format!(
                "v(γ) {} {}{at}: {count}",
                if reach.lowest < reach.radius {
                    '='
                } else {
                    '≥'
                },
                reach.lowest
            );
            (
                text,
                digit_sum(
                    &ball.point,
                    ball.prime,
                    [reach.lowest, reach.radius, reach.target],
                ),
            )
        }
        Reason::Pathological(_) | Reason::ZeroHead => (
            "This rule finds v(γ), and counts digits, only when N and D both hold.".into(),
            None,
        ),
        Reason::Pole if into.field().is_adic() => (
            "The denominator may be 0, so the rule knows no digit of γ.".into(),
            None,
        ),
        Reason::Pole => (
            "The denominator may be 0: the rule has no bound on γ.".into(),
            None,
        ),
        Reason::NoDisc => ("The rule has no disc for γ yet.".into(), None),
        Reason::Constant(_) if decision.next == Next::Undefined => {
            ("γ has no value: its denominator is 0".into(), None)
        }
        Reason::Constant(value) => (format!("γ = {}, exactly", numbers::fraction(value)), None),
        Reason::Settled => ("The exact value has taken over from the rule.".into(), None),
        Reason::NoHead => (
            "Without a head, nothing is known of the remainder.".into(),
            None,
        ),
        Reason::Interval(interval) => {
            let low = numbers::decimal_towards(&interval.ends[0], Rounding::Down);
            let high = numbers::decimal_towards(&interval.ends[1], Rounding::Up);
            (format!("so γ is between {low} and {high}"), None)
        }
        Reason::Patch(patch) => {
            let [[_, num], [_, den]] = patch.map.0.clone();
            (
                format!(
                    "At the head, γ is about {}",
                    numbers::rounded(&Fraction { num, den })
                ),
                None,
            )
        }
        Reason::Disc(disc) => {
            let radius = numbers::decimal_towards(&disc.radius, Rounding::Up);
            (
                format!(
                    "γ is within {radius} of about {}",
                    numbers::rounded(&disc.centre)
                ),
                None,
            )
        }
    };
    let gives_away = matches!(decision.next, Next::Read(_) | Next::Output(_));
    lines.push(Statement {
        gives_away,
        ..Statement::plain(line)
    });
    let aside = (case.is_some() && machine.rule() == Rule::Exact)
        .then(|| "the exact rule ignores N and D".into());
    Knowledge {
        title,
        aside,
        case,
        lines,
        digits,
        picture: picture::of(into, &decision.reason),
    }
}
