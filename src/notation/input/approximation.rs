//! The terms of an approximation: `1.41421356237...`, `8.314 ± 0.002`, `3 + 7 + 2*7^2 + O(7^3)`.

use num_traits::{One, Signed};

use crate::notation::error::{At, Parsed};
use crate::notation::evaluate::Evaluator;
use crate::notation::tree::{Approximation, Expr, Span};
use crate::number::{Field, Fraction, Limit};
use crate::system::{System, TermList, prefix_of_interval, terms_of_ball};

impl Approximation {
    /// Returns the terms that every number in the approximation's range begins with.
    pub(super) fn prefix(
        &self,
        system: &System,
        evaluator: &mut Evaluator,
        span: &Span,
    ) -> Parsed<TermList> {
        match (self, system.field().is_adic()) {
            (Self::Decimal { centre, unit }, false) => {
                prefix_of_interval(system, &endpoints(&evaluator.fraction(centre)?, unit)).at(span)
            }
            (Self::Interval { centre, radius }, false) => {
                let middle = real_rational(centre, evaluator)?;
                let half_width = real_rational(radius, evaluator)?;
                if half_width.compare(&Fraction::new(0, 1)).is_le() {
                    return Err("an uncertainty is above 0").at(&radius.span);
                }
                prefix_of_interval(system, &endpoints(&middle, &half_width)).at(span)
            }
            (Self::Interval { .. }, true) => Err(
                "`±` gives a real approximation, for `regular`; a p-adic one is 3 + 2*5 + O(5^2)",
            )
            .at(span),
            (Self::Adic { centre, modulus }, true) => {
                let centre = match centre {
                    Some(centre) => evaluator.fraction(centre)?,
                    None => Fraction::new(0, 1),
                };
                let modulus = read_modulus(modulus, system.field(), evaluator)?;
                if centre.bits().max(modulus.bits()) > Limit::APPROXIMATION_BITS {
                    return Err(Limit::Approximation).at(span);
                }
                let terms = terms_of_ball(system, centre, &modulus).at(span)?;
                Ok(TermList::certain_prefix(system.clone(), terms))
            }
            (Self::Decimal { .. }, true) => Err(
                "decimals that go on are a real approximation, for `regular`; a repeating decimal \
                 is 0.(3), and a p-adic approximation 3 + 2*5 + O(5^2)",
            )
            .at(span),
            (Self::Adic { .. }, false) => {
                Err("O(…) ends a p-adic approximation; a real one is 1.41421...").at(span)
            }
        }
    }
}

fn endpoints(centre: &Fraction, radius: &Fraction) -> [Fraction; 2] {
    let minus_radius = Fraction::new(-&radius.num, radius.den.clone());
    [centre.minus(radius), centre.minus(&minus_radius)]
}

/// Evaluates one operand of `±`.
fn real_rational(expr: &Expr, evaluator: &mut Evaluator) -> Parsed<Fraction> {
    let fraction = evaluator
        .value(expr)?
        .fraction()
        .map(|fraction| fraction.reduced());
    let real = fraction.filter(|fraction| fraction.rational().is_some());
    real.ok_or("`±` stands between a real rational and its uncertainty, as in 8.314 ± 0.002")
        .at(&expr.span)
}

/// Evaluates the argument of `O(…)`, which may have no prime factors but those of the field.
fn read_modulus(expr: &Expr, field: &Field, evaluator: &mut Evaluator) -> Parsed<Fraction> {
    let modulus = evaluator.fraction(expr)?.reduced();
    let is_power = [&modulus.num, &modulus.den].into_iter().all(|part| {
        let mut rest = part.real().clone();
        for place in field.places() {
            let count = place.prime.valuation(&rest).finite().unwrap_or(0);
            rest = place.prime.cancel(&rest, count);
        }
        rest.abs().is_one()
    });
    if !is_power {
        let message = format!(
            "O(…) takes a power of p, and these are {field}: choose the prime with -p or NAME:P"
        );
        return Err(message).at(&expr.span);
    }
    Ok(modulus)
}
