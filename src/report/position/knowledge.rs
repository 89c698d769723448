//! What is known of γ at a position: conditions and digits over the p-adic numbers, else a region.

use super::conditions::Statement;
use super::picture::Picture;
use super::ruler::reach_of;
use crate::explain::numbers::{self, Rounding, digits_at};
use crate::explain::{cells, regions, why};
use crate::machine::rule::Head;
use crate::machine::rule::ball::{Ball, Precision};
use crate::machine::rule::conditions::Conditions;
use crate::machine::{Case, Decision, Machine, Next, Reason, Rule, Side};
use crate::number::{Field, Fraction, Matrix};
use crate::system::{Base, Cell, Security, System};
use crate::text::{Math, Phrase, counted, formula, grouped, phrase};

/// At most this many digits of γ are written out.
const MAX_DIGITS: i64 = 4;

#[derive(Clone, Debug, PartialEq)]
pub struct Knowledge {
    /// For example, "Conditions: GOOD case".
    pub title: &'static str,
    /// A remark on the title, of at most 30 characters.
    pub aside: Option<&'static str>,
    pub case: Option<Case>,
    /// Whether the rule ignores the case, so that it should not draw the eye.
    pub is_quiet: bool,
    pub lines: Vec<Statement>,
    /// `v(α) = -1`, for each head.
    pub remainders: Vec<Math>,
    /// The known digits of γ, with `?` for those still needed.
    pub digits: Option<Math>,
    pub picture: Option<Picture>,
}

impl Knowledge {
    pub(super) fn of(machine: &Machine, decision: &Decision) -> Self {
        let into = machine.problem().target();
        let mut known = Self::of_inputs(machine);
        known.lines.push(Statement {
            gives_away: true,
            ..Statement::plain(conclusion(into, decision))
        });
        if let Some(case) = known.case
            && machine.rule() != Rule::Valuation
        {
            known.quieten(case);
        }
        let valuations = Side::BOTH.map(|side| remainder_valuation(machine, side));
        known.remainders = valuations.into_iter().flatten().collect();
        known.digits = known_digits(into, &decision.reason);
        known.picture = Picture::of(into, &decision.reason);
        known
    }

    /// Makes N and D quiet, for a rule that does not use them.
    fn quieten(&mut self, case: Case) {
        self.title = match case {
            Case::Good => "Conditions: N and D hold, the good case",
            Case::Numerator => "Conditions: N fails, D holds (pathological)",
            Case::Denominator => "Conditions: N holds, D fails (pathological)",
            Case::Both => "Conditions: N and D fail (pathological)",
        };
        self.aside = Some("this rule ignores them");
        self.is_quiet = true;
        for line in &mut self.lines {
            line.is_quiet = line.holds.is_some();
        }
    }

    fn new(title: &'static str, case: Option<Case>, lines: Vec<Statement>) -> Self {
        Self {
            title,
            aside: None,
            case,
            is_quiet: false,
            lines,
            remainders: Vec::new(),
            digits: None,
            picture: None,
        }
    }

    /// The conditions N and D where the inputs have them, and otherwise what the heads say.
    fn of_inputs(machine: &Machine) -> Self {
        if machine.problem().is_square_root() {
            let is_adic = machine.problem().source().field().is_adic();
            return Self {
                aside: is_adic.then_some("its ball is by Hensel's lemma"),
                ..Self::new("Fixed point", None, fixed_point(machine))
            };
        }
        let has_conditions = machine.problem().source().has_valuation_rule()
            && Side::BOTH.into_iter().any(|side| machine.is_live(side));
        let situation = match machine.situation() {
            Ok(situation) if has_conditions => situation,
            _ => return Self::new("What is known", None, heads(machine)),
        };
        let Some(conditions) = Conditions::of(&situation) else {
            let line = "A head is 0, and N and D are tested only with heads that are not.";
            return Self::new(
                "Conditions: not yet known",
                None,
                vec![Statement::plain(line)],
            );
        };
        let title = match conditions.case() {
            Case::Good => "Conditions: GOOD case",
            Case::Numerator => "Conditions: PATHOLOGICAL in the numerator",
            Case::Denominator => "Conditions: PATHOLOGICAL in the denominator",
            Case::Both => "Conditions: PATHOLOGICAL in both rows",
        };
        let lines = [0, 1].map(|row| Statement::of_condition(&situation, &conditions.0[row], row));
        Self::new(title, Some(conditions.case()), lines.into())
    }
}

/// Formats `v(α) = -1`, or a lower bound if all the digits that the head fixes are 0.
fn remainder_valuation(machine: &Machine, side: Side) -> Option<Math> {
    let from = machine.problem().source();
    let [place] = from.field().places() else {
        return None;
    };
    let head = Head::new(
        from,
        machine.head(side)?,
        machine.progress().counts.read(side),
    );
    let known = head.exponent() * place.multiplicity;
    let valuation = head.valuation.at_most(known);
    let sign = if valuation < known { '=' } else { '≥' };
    let name = side.remainder();
    Some(formula!(
        "v({name}) {sign} {valuation}",
        name,
        sign,
        valuation
    ))
}

/// The equation that a square root's γ satisfies, and what the head says of its coefficients.
fn fixed_point(machine: &Machine) -> Vec<Statement> {
    let known = head(machine, Side::X).map(|head| phrase!(", and {head}", head));
    let equation = match machine.is_live(Side::X) {
        _ if machine.head(Side::Y).is_some() => return Vec::new(),
        true => formula!("(eα + g)γ^2 + 2(fα + h)γ = bα + d"),
        false => formula!("cγ^2 + 2dγ = b"),
    };
    vec![Statement::plain(phrase!(
        "$β = γ$ gives {equation}{known}",
        equation,
        known
    ))]
}

/// What the heads say of the remainders. Only complex ones are too long to share a line.
fn heads(machine: &Machine) -> Vec<Statement> {
    let each: Vec<Phrase> = Side::BOTH
        .into_iter()
        .filter_map(|side| head(machine, side))
        .collect();
    if each.is_empty() || *machine.problem().source().field() == Field::Complex {
        each.into_iter().map(Statement::plain).collect()
    } else {
        vec![Statement::plain(Phrase::joined(each, " and "))]
    }
}

fn head(machine: &Machine, side: Side) -> Option<Phrase> {
    let from = machine.problem().source();
    let index = machine.progress().counts.read(side);
    let name = side.remainder();
    if let Some(region) = machine.region(side) {
        return Some(regions::statement(region, name, from.field()).into());
    }
    let head = machine.head(side)?;
    if let Some(security) = from.security(&machine.input(side)?.known()[..=index]) {
        let remark = match security {
            Security::Secure => ", a secure term",
            Security::Insecure => ", an insecure term",
            Security::Unsettled => "",
        };
        let head = numbers::term(from, head);
        return Some(phrase!(
            "${name}$ is in the square of {head}{remark}",
            name,
            head,
            remark
        ));
    }
    Some(match from.cell(head, index) {
        Cell::Unit { .. } => {
            let cell = cells::closed_interval(from, head);
            phrase!("${name}$ is in {cell}", name, cell)
        }
        Cell::UpTo(most) => phrase!(
            "${name}$ is between $0$ and {most}",
            name,
            most = numbers::fraction(&most)
        ),
        Cell::Ball(exponent) => phrase!(
            "${name} ≡ {centre} mod {modulus}$",
            name,
            centre = numbers::fraction(&from.centre(head)),
            modulus = numbers::power(from.base()?.p, exponent)
        ),
    })
}

/// What the rule has worked out about γ.
fn conclusion(into: &System, decision: &Decision) -> Phrase {
    match &decision.reason {
        Reason::Count(count) => phrase!(
            "$v(γ) = {valuation}$: {digits}",
            valuation = count.tally.valuation,
            digits = digit_count(into, decision)
        ),
        Reason::Ball(ball) => phrase!(
            "{valuation}: {digits}",
            valuation = valuation_in(ball, into),
            digits = digit_count(into, decision)
        ),
        Reason::Pathological(_) | Reason::ZeroHead => {
            phrase!("This rule finds $v(γ)$, and counts digits, only when N and D both hold.")
        }
        Reason::Pole if into.field().is_adic() => {
            phrase!("For all the machine knows the denominator is 0, so no digit of $γ$ is known.")
        }
        Reason::Pole => {
            phrase!("For all the machine knows the denominator is 0, so $γ$ has no bound.")
        }
        Reason::NoDisc => phrase!("The rule has no disc for $γ$ yet."),
        Reason::Constant(_) if decision.next == Next::Undefined => {
            phrase!("$γ$ has no value: its denominator is 0")
        }
        Reason::Constant(value) => {
            phrase!("$γ = {value}$, exactly", value = numbers::fraction(value))
        }
        Reason::Settled => "The exact value has taken over from the rule.".into(),
        Reason::EndMark => "A tape has ended, so its remainder is known exactly.".into(),
        Reason::Batch => phrase!("The rule looks at $γ$ again when this batch of reads ends."),
        Reason::Feedback => phrase!("Until the output is read back, $β$ is the old $γ$."),
        Reason::Radicand if decision.next == Next::NoRoot => {
            "The equation has no root in this field.".into()
        }
        Reason::Radicand => "The equation may have no root, or two that are too alike.".into(),
        Reason::NoHead => "Without a head, nothing is known of the remainder.".into(),
        Reason::Interval(interval) => phrase!(
            "so $γ$ is between {low} and {high}",
            low = numbers::decimal_rounding(&interval.ends[0], Rounding::Down),
            high = numbers::decimal_rounding(&interval.ends[1], Rounding::Up)
        ),
        Reason::Patch(patch) => {
            // The map takes 0 to the value at the head.
            let Matrix([[_, num], [_, den]]) = patch.map.clone();
            let value = numbers::rounded(&Fraction { num, den });
            phrase!("At the head, $γ$ is about {value}", value)
        }
        Reason::Disc(disc) => phrase!(
            "$γ$ is within {radius} of about {centre}",
            radius = numbers::decimal_rounding(&disc.radius, Rounding::Up),
            centre = numbers::rounded(&disc.centre)
        ),
    }
}

/// `v(γ) = 2`, or `v(γ) ≥ 2` for a ball that holds 0.
fn valuation_in(ball: &Ball, into: &System) -> Phrase {
    let lowest = ball.precision.lowest;
    let sign = if lowest < ball.precision.radius {
        '='
    } else {
        '≥'
    };
    let mut text = phrase!("$v(γ) {sign} {lowest}$", sign, lowest);
    if into.field().prime().is_none() {
        text += phrase!(" at the prime {prime}", prime = ball.prime);
    }
    text
}

/// `3 digits needed, 2 known`, where the rule has a count.
fn digit_count(into: &System, decision: &Decision) -> Option<Phrase> {
    let known = decision.metrics.known?;
    Some(match decision.metrics.need? {
        0 => "its digits begin above those the term takes".into(),
        need => phrase!(
            "{at_least}{need} needed, {known} known",
            at_least = why::at_least(into, &decision.next),
            need = counted(need, "digit"),
            known = grouped(known)
        ),
    })
}

/// Formats the known digits of γ, with `?` for those still needed: `γ = 2·5^-1 + ?·5^0 + …`.
fn known_digits(into: &System, reason: &Reason) -> Option<Math> {
    let prime = into.field().prime()?;
    // Base-p digits would mislead where the output is in another base.
    if into.base()? != Base::integer(prime.get()) {
        return None;
    }
    // The digits start at p^lowest, are known below p^radius, and are needed below p^target.
    let (point, reach) = reach_of(reason)?;
    let Precision { lowest, radius, .. } = reach;
    let end = radius.max(reach.target).min(lowest + MAX_DIGITS);
    if end <= lowest {
        return Some(formula!("γ ≡ 0 mod {prime}^{radius}", prime, radius));
    }
    let sure = lowest..end.min(radius);
    let mut known = digits_at(point, prime, into.is_centred(), sure).into_iter();
    let summand = |exponent| {
        let digit = known
            .next()
            .map_or('?'.into(), |digit| Math::integer(&digit));
        formula!("{digit}·{prime}^{exponent}", digit, prime, exponent)
    };
    let sum = Math::sum((lowest..end).map(summand));
    Some(formula!("γ = {sum} + …", sum))
}
