//! Derives the rule's count of digits from the state and the heads, as one would by hand.
//!
//! The valuations here are computed afresh from the entries on the screen. A property test checks
//! that they give the count that the rule has.

use num_bigint::BigInt;

use super::ruler::reach_of;
use super::state::StateView;
use crate::explain::numbers::{self, factor};
use crate::explain::regions;
use crate::machine::column::{ALPHA, ALPHA_BETA, BETA, ONE};
use crate::machine::rule::Head;
use crate::machine::rule::ball::{Precision, Radii};
use crate::machine::rule::region::Subject;
use crate::machine::{Decision, Machine, PerSide, Reason, Side};
use crate::number::{Fraction, Prime, Valuation};
use crate::text::{Math, Phrase, counted, formula, phrase};

/// The names of the unknown parts of α and β, and their products in the order of the columns.
const UNKNOWNS: PerSide<char> = ['δ', 'ε'];
const PRODUCTS: [&str; 3] = ["δε", "δ", "ε"];

/// A remainder, or its reciprocal, as a known part plus an unknown one.
struct Split {
    subject: Subject,
    centre: Fraction,
    /// The least valuation of the unknown part.
    exponent: i64,
}

impl Split {
    fn of(machine: &Machine, side: Side, prime: Prime) -> Option<Self> {
        if let Some(region) = machine.region(side) {
            return Some(Self {
                subject: region.subject,
                centre: region.centre.clone(),
                exponent: region.exponent,
            });
        }
        let from = machine.problem().source();
        let place = from.field().places().iter().find(|at| at.prime == prime)?;
        let head = head_of(machine, side)?;
        Some(Self {
            subject: Subject::Remainder,
            exponent: head.exponent() * place.multiplicity,
            centre: head.centre,
        })
    }

    /// `α = -9/5 + δ with v(δ) ≥ 1`.
    fn statement(&self, side: Side) -> Phrase {
        phrase!(
            "${over}{name} = {centre} + {unknown}$ with $v({unknown}) ≥ {exponent}$",
            over = (self.subject == Subject::Reciprocal).then(|| formula!("1/")),
            name = side.remainder(),
            centre = numbers::fraction(&self.centre),
            unknown = UNKNOWNS[side],
            exponent = self.exponent
        )
    }
}

fn head_of(machine: &Machine, side: Side) -> Option<Head> {
    let index = machine.progress().counts.read(side);
    let from = machine.problem().source();
    Some(Head::new(from, machine.head(side)?, index))
}

/// The state as two polynomials in δ and ε, by the columns δε, δ, ε, 1.
struct Expanded {
    prime: Prime,
    splits: PerSide<Option<Split>>,
    /// The coefficients, all multiplied by one number that makes them integers.
    rows: [[BigInt; 4]; 2],
    /// The valuation of that number.
    scale: i64,
}

impl Expanded {
    fn of(machine: &Machine, prime: Prime) -> Option<Self> {
        let state = machine.state();
        let mut rows = (state.rows().clone()).map(|row| row.map(|entry| entry.into_real()));
        let mut scale = (0..4).find_map(|column| {
            let scaled = prime.valuation(&rows[1][column]).finite()?;
            Some(scaled - state.valuation(prime, 1, column).finite()?)
        })?;
        let splits = Side::BOTH.map(|side| Split::of(machine, side, prime));
        for side in Side::BOTH {
            let Some(split) = &splits[side] else { continue };
            let [num, den] = [&split.centre.num, &split.centre.den].map(|part| part.real());
            scale += prime.valuation(den).finite()?;
            for row in &mut rows {
                for (with, without) in side.columns() {
                    if split.subject == Subject::Reciprocal {
                        row.swap(with, without);
                    }
                    row[without] = &row[with] * num + &row[without] * den;
                    row[with] *= den;
                }
            }
        }
        Some(Self {
            prime,
            splits,
            rows,
            scale,
        })
    }

    /// The least valuations of δε, δ and ε.
    fn weights(&self) -> [i64; 3] {
        let exponent = |split: &Option<Split>| split.as_ref().map_or(0, |split| split.exponent);
        Radii::weights(self.splits.each_ref().map(exponent))
    }

    fn in_denominator(&self, column: usize) -> Valuation {
        self.prime.valuation(&self.rows[1][column]) + -self.scale
    }

    /// The valuation of PᵢQ₀ − P₀Qᵢ, which for one input is that of the determinant.
    fn cross(&self, column: usize) -> Valuation {
        let [top, bottom] = &self.rows;
        let factors = [&top[column], &bottom[ONE], &top[ONE], &bottom[column]];
        self.prime.cross_valuation(factors) + -2 * self.scale
    }

    /// The columns whose variables are all still unknown.
    fn columns(&self) -> &'static [usize] {
        match self.splits.each_ref().map(Option::is_some) {
            [true, true] => &[ALPHA, BETA, ALPHA_BETA],
            [true, false] => &[ALPHA],
            [false, true] => &[BETA],
            [false, false] => &[],
        }
    }

    fn what_is_unknown(&self) -> Phrase {
        let each = Side::BOTH.map(|side| Some(self.splits[side].as_ref()?.statement(side)));
        let each = Phrase::joined(each.into_iter().flatten(), ", and ");
        phrase!("All that the machine knows is {each}.", each)
    }

    /// The least valuation of the change in γ that one column makes: `0 + 1 - 2·(-3) = 7`.
    fn change(&self, column: usize, denominator: i64) -> Math {
        let (cross, weight) = (self.cross(column), self.weights()[column]);
        formula!(
            "{cross} + {weight} - 2·{denominator} = {radius}",
            cross,
            weight = factor(&weight),
            denominator = factor(&denominator),
            radius = cross + (weight - 2 * denominator)
        )
    }

    /// Shows from which power on the unknown digits can change γ.
    fn radius_lines(&self) -> Option<Vec<Phrase>> {
        let denominator = self.in_denominator(ONE).finite()?;
        let mut lines = vec![self.what_is_unknown()];
        if let &[column] = self.columns() {
            lines.push(phrase!(
                "So $γ$ is uncertain by $(ad - bc)·{unknown}$, divided twice by the denominator. \
                 Here $v(ad - bc) = {cross}$, and the denominator has $v = {denominator}$. The \
                 uncertainty has $v ≥ {change}$.",
                unknown = PRODUCTS[column],
                cross = self.cross(column),
                denominator,
                change = self.change(column, denominator)
            ));
            return Some(lines);
        }
        lines.push(phrase!(
            "Write the numerator as $P_0 + P_1δ + P_2ε + P_3δε$, and the denominator likewise with \
             $Q$. Each unknown blurs $γ$ by itself times $P_iQ_0 - P_0Q_i$, divided twice by the \
             denominator, which has $v = {denominator}$.",
            denominator
        ));
        lines.extend(self.columns().iter().map(|&column| {
            phrase!(
                "The blur from ${unknown}$ has $v ≥ {change}$.",
                unknown = PRODUCTS[column],
                change = self.change(column, denominator)
            )
        }));
        Some(lines)
    }

    /// Shows that the unknown digits could cancel all of the denominator.
    fn pole_lines(&self) -> Option<Vec<Phrase>> {
        let each = self.columns().iter();
        let least = (each.map(|&at| self.in_denominator(at) + self.weights()[at])).min()?;
        let known = phrase!(
            "The known part of the denominator has $v = {constant}$, and its unknown part can \
             have $v = {least}$. That is no higher, so the two may cancel.",
            constant = self.in_denominator(ONE),
            least
        );
        Some(vec![self.what_is_unknown(), known])
    }
}

/// Returns the lines that lead to the digits known and needed. There are none for a move that no
/// count decides.
pub fn derivation(machine: &Machine, decision: &Decision) -> Vec<Phrase> {
    let only_prime = machine.problem().source().field().prime();
    let is_root = machine.problem().is_square_root();
    let (prime, lines) = match (&decision.reason, only_prime) {
        (Reason::Ball(ball), _) if is_root => (ball.prime, by_hensel(machine, ball.precision)),
        (Reason::Ball(ball), _) => {
            let lines = Expanded::of(machine, ball.prime).and_then(|rows| rows.radius_lines());
            (ball.prime, lines.unwrap_or_default())
        }
        (Reason::Count(count), Some(prime)) => (prime, by_heads(machine, count.tally.valuation)),
        (Reason::Pole, Some(prime)) if !is_root => {
            let lines = Expanded::of(machine, prime).and_then(|rows| rows.pole_lines());
            return lines.unwrap_or_default();
        }
        (Reason::Interval(interval), _) if !is_root => {
            let [low, high] = interval.ends.each_ref().map(numbers::fraction);
            return vec![phrase!(
                "With each remainder at an end of its cell, the least $γ$ is {low} and the \
                 greatest {high}. There is no pole between, so all others lie between these.",
                low,
                high
            )];
        }
        _ => return Vec::new(),
    };
    let counts = reach_of(&decision.reason).map(|(_, reach)| counts(machine, prime, reach));
    lines.into_iter().chain(counts).collect()
}

/// The count of the valuation rule.
fn by_heads(machine: &Machine, valuation: i64) -> Vec<Phrase> {
    let state = StateView::of(machine);
    let [top, bottom] = state.0.each_ref().map(|row| &row[0]);
    let mut lines = vec![phrase!(
        "N and D hold, so $v(γ) = v({a}) - v({c}) = {above} - {below} = {valuation}$.",
        a = top.letter,
        c = bottom.letter,
        above = top.valuation,
        below = factor(&bottom.valuation),
        valuation
    )];
    lines.extend(Side::BOTH.into_iter().filter_map(|side| {
        let head = head_of(machine, side)?;
        Some(phrase!(
            "The head of {tape} has $v = {lowest}$, so it gives ${end} - {below} = {gives}$.",
            tape = machine.head_name(side),
            lowest = head.valuation,
            end = head.exponent(),
            below = factor(&head.valuation),
            gives = head.gives()?
        ))
    }));
    lines.push(phrase!(
        "This rule takes $γ$ to have as many known digits as every head gives."
    ));
    lines
}

fn by_hensel(machine: &Machine, reach: Precision) -> Vec<Phrase> {
    let field = machine.problem().source().field();
    let region = machine.region(Side::X);
    let given = match region.map(|region| regions::statement(region, "α", field)) {
        Some(statement) => statement.into(),
        None if machine.is_live(Side::X) => phrase!("the head of $α$"),
        None => "the exact radicand".into(),
    };
    vec![phrase!(
        "$γ$ is a simple root of the fixed-point equation. Given {given}, Hensel's lemma leaves \
         it uncertain by a number with $v ≥ {radius}$.",
        given,
        radius = reach.radius
    )]
}

/// Turns the powers at which the known and the needed digits end into counts.
fn counts(machine: &Machine, prime: Prime, reach: Precision) -> Phrase {
    let power = |exponent: i64| formula!("{prime}^{exponent}", prime, exponent);
    let is_open = machine.problem().target().need_is_open() && !reach.is_enough();
    let needed = phrase!(
        "{at_least}those below {end}",
        at_least = is_open.then_some("at least "),
        end = power(reach.target)
    );
    if reach.lowest >= reach.radius.min(reach.target) {
        return phrase!(
            "The digits of $γ$ below {end} are known to be 0. The term needs {needed}.",
            end = power(reach.lowest),
            needed
        );
    }
    let from_lowest = |end: i64| {
        let count = counted(end - reach.lowest, "digit");
        let lowest = factor(&reach.lowest);
        phrase!("${end} - {lowest}$ = {count}", end, lowest, count)
    };
    phrase!(
        "So $γ$ is known from its first digit, at {start}, to just below {end}: {known}. The term \
         needs {needed}: {need}.",
        start = power(reach.lowest),
        end = power(reach.radius),
        known = from_lowest(reach.radius),
        needed,
        need = from_lowest(reach.target)
    )
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::machine::Rule;
    use crate::machine::column::VARYING;
    use crate::report::tests::advance;
    use crate::session::Session;
    use crate::testing::{any_problem, problem, region_network, seeded};

    #[test]
    fn two_digits_of_a_head_become_nine_of_the_result() {
        let mut session = Session::new(problem("x/2 | sqrt(24) | | | | valuation")).unwrap();
        advance(&mut session, 12);
        session.timeline.switch(Rule::Exact).unwrap();
        let machine = session.machine();
        let text = Phrase::joined(derivation(machine, &machine.decide()), " ").to_string();
        for part in ["α = 12/5 + δ with v(δ) ≥ 1", "= 7.", "7 - (-2) = 9 digits"] {
            assert!(text.contains(part), "{text}");
        }
    }

    proptest! {
        #![proptest_config(seeded(60))]

        #[test]
        fn the_derivation_reaches_the_count_of_the_rule(
            text in prop_oneof![any_problem(), region_network()],
        ) {
            let Ok(mut session) = Session::new(text) else { return Ok(()) };
            for moves in 1..60 {
                for machine in session.network().machines() {
                    let reason = machine.decide().reason;
                    let (Reason::Ball(ball), false) = (reason, machine.problem().is_square_root())
                    else {
                        continue;
                    };
                    let rows = Expanded::of(machine, ball.prime).unwrap();
                    let denominator = rows.in_denominator(ONE).finite().unwrap();
                    let crosses = VARYING.map(|column| rows.cross(column));
                    let radius = Radii::new(crosses, rows.weights(), denominator).least();
                    prop_assert_eq!(radius, Valuation::Finite(ball.precision.radius));
                }
                advance(&mut session, moves);
            }
        }
    }
}
