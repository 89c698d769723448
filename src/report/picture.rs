//! The region of γ against the cells, as coordinates to draw. Floating point is used for drawing only.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::numbers;
use crate::machine::Reason;
use crate::machine::rule::interval::Interval;
use crate::number::square::Edge;
use crate::number::{Fraction, Gauss};
use crate::system::{Cell, System, Term};

#[derive(Clone, Debug, PartialEq)]
pub enum Picture {
    Line(NumberLine),
    Plane(Plane),
}

/// An interval on a stretch of the real line. Places run from 0 at its left end to 1 at its right.
#[derive(Clone, Debug, PartialEq)]
pub struct NumberLine {
    pub interval: [f64; 2],
    /// Edges of cells, with their values.
    pub edges: Vec<(f64, String)>,
}

/// A closed curve on the Gaussian grid. The cell of `term` is the unit square around the origin.
#[derive(Clone, Debug, PartialEq)]
pub struct Plane {
    pub outline: Vec<(f64, f64)>,
    pub term: String,
    pub crossed: Vec<Edge>,
}

/// num/den for a positive denominator, roughly, and no further from 0 than 2^60.
fn float(num: &BigInt, den: &BigInt) -> f64 {
    let shift = den
        .bits()
        .max(num.bits().saturating_sub(60))
        .saturating_sub(80);
    let [num, den] = [num, den].map(|part| (part >> shift).to_f64().unwrap_or(0.0));
    (num / den.max(1.0)).clamp(-1e18, 1e18)
}

fn point(z: &Fraction) -> (f64, f64) {
    let Fraction { num, den } = z.over_real();
    (float(&num.re, &den.re), float(&num.im, &den.re))
}

fn number_line(system: &System, Interval { ends, terms, .. }: &Interval) -> Option<NumberLine> {
    let Cell::Unit { twice_middle } = system.cell(&terms[0], 0) else {
        return None;
    };
    // A cell's width of room on each side, and at most nine labelled edges.
    let (first, cells): (BigInt, BigInt) = (
        twice_middle.re - 3,
        &terms[1].integer.re - &terms[0].integer.re + 3,
    );
    let stride = Integer::div_ceil(&cells, &8.into());
    let count = Integer::div_ceil(&cells, &stride).to_u8()?;
    let place = |x: &Fraction| {
        float(
            &(&x.num.re * 2 - &first * &x.den.re),
            &(&x.den.re * &stride * (2 * count)),
        )
    };
    let edge = |n: u8| {
        (
            f64::from(n) / f64::from(count),
            numbers::decimal(&Fraction::new(&first + &stride * (2 * n), 2)),
        )
    };
    Some(NumberLine {
        interval: ends.each_ref().map(place),
        edges: (0..=count).map(edge).collect(),
    })
}

pub(super) fn of(system: &System, reason: &Reason) -> Option<Picture> {
    const STEPS: i64 = 12;
    let plane = |outline, term: &Term, crossed: &[Edge]| {
        Picture::Plane(Plane {
            outline,
            term: numbers::term(system, term).to_string(),
            crossed: crossed.to_vec(),
        })
    };
    match reason {
        Reason::Interval(interval) => number_line(system, interval).map(Picture::Line),
        Reason::Patch(patch) => {
            let to_cell = crate::number::Matrix::new(1, -&patch.term.integer, 0, 1);
            let map = &to_cell * &patch.map;
            let map = map.map(|entry| entry.map(|part| part >> map.bits().saturating_sub(256)));
            let side =
                |edge: Edge| (-STEPS..STEPS).map(move |n| &edge.outward() * &Gauss::new(STEPS, n));
            let border = [Edge::Right, Edge::Top, Edge::Left, Edge::Bottom]
                .into_iter()
                .flat_map(side);
            Some(plane(
                border
                    .map(|u| point(&map.apply(&Fraction::new(u, STEPS))))
                    .collect(),
                &patch.term,
                &patch.crossed,
            ))
        }
        Reason::Disc(disc) => {
            let ((x, y), (radius, _)) = (
                point(&disc.centre.minus(&disc.term.integer.clone().into())),
                point(&disc.radius),
            );
            let around = (0..48).map(|n| (f64::from(n) * std::f64::consts::TAU / 48.0).sin_cos());
            Some(plane(
                around
                    .map(|(sin, cos)| (x + radius * cos, y + radius * sin))
                    .collect(),
                &disc.term,
                &disc.crossed,
            ))
        }
        _ => None,
    }
}
