//! Numbers known only so far: `1.41421356237...`, `8.314 ± 0.002` and `3 + 7 + 2*7^2 + O(7^3)`.

use num_traits::{One, Signed};

use crate::notation::error::{At, Parsed};
use crate::notation::evaluate::Evaluator;
use crate::notation::tree::{Approximation, Bytes, Expr};
use crate::number::{Field, Fraction, Limit};
use crate::system::{System, Term, terms_of_ball, terms_of_interval};

impl Approximation {
    /// The terms that every number in its range begins with.
    pub(super) fn terms(
        &self,
        system: &System,
        evaluator: &mut Evaluator,
        span: &Bytes,
    ) -> Parsed<Vec<Term>> {
        match (self, system.field().is_adic()) {
            (Self::Decimal { centre, unit }, false) => {
                terms_of_interval(system, &ends(&evaluator.fraction(centre)?, unit)).at(span)
            }
            (Self::Interval { centre, radius }, false) => {
                let middle = real_rational(centre, evaluator)?;
                let reach = real_rational(radius, evaluator)?;
                if reach.compare(&Fraction::new(0, 1)).is_le() {
                    return Err("an uncertainty is above 0").at(&radius.span);
                }
                terms_of_interval(system, &ends(&middle, &reach)).at(span)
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
                terms_of_ball(system, centre, &modulus).at(span)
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

fn ends(centre: &Fraction, radius: &Fraction) -> [Fraction; 2] {
    let minus_radius = Fraction::new(-&radius.num, radius.den.clone());
    [centre.minus(radius), centre.minus(&minus_radius)]
}

/// One side of a `±`.
fn real_rational(expr: &Expr, evaluator: &mut Evaluator) -> Parsed<Fraction> {
    let fraction = evaluator
        .value(expr)?
        .fraction()
        .map(|fraction| fraction.reduced());
    let real = fraction.filter(|fraction| fraction.rational().is_some());
    real.ok_or("`±` stands between a real rational and its uncertainty, as in 8.314 ± 0.002")
        .at(&expr.span)
}

/// What stands in `O(…)`, which has no prime factor but those of the field.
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
