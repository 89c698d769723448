//! Coordinates for drawing the region of γ among the cells. Floating point is used only to draw.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::explain::cells;
use crate::explain::numbers;
use crate::machine::Reason;
use crate::machine::rule::disc::Disc;
use crate::machine::rule::interval::Interval;
use crate::machine::rule::patch::Patch;
use crate::number::square::Edge;
use crate::number::{Fraction, Gauss, Matrix};
use crate::system::{System, Term};
use crate::text::Math;

/// A number line has at most this many spaces between its labelled edges.
const MAX_GAPS: u8 = 8;

/// How many points are sampled on each half of a side of the head's square.
const HALF_SIDE: i64 = 12;

const POINTS_ON_CIRCLE: u8 = 48;

/// The leading bits of a map that are enough to draw it.
const MAP_BITS: u64 = 256;

/// Coordinates are clamped to this size, about 2^60.
const MAX_COORDINATE: f64 = 1e18;

/// The plane is shown to `BEYOND_REGION` times the region's distance from the term, within these
/// bounds.
const MIN_REACH: f64 = 0.75;
const MAX_REACH: f64 = 3.0;
const BEYOND_REGION: f64 = 1.05;

/// The columns left free on each side of a number line in text.
const MARGIN: usize = 5;

/// The coordinates (x, y), with y upwards.
type Point = (f64, f64);

#[derive(Clone, Debug, PartialEq)]
pub enum Picture {
    Line(NumberLine),
    Plane(Plane),
}

impl Picture {
    pub(super) fn of(system: &System, reason: &Reason) -> Option<Self> {
        let plane = |outline, term: &Term, crossed: &[Edge]| {
            Self::Plane(Plane {
                outline,
                term: numbers::term(system, term),
                crossed: crossed.to_vec(),
            })
        };
        match reason {
            Reason::Interval(interval) => Some(Self::Line(NumberLine::around(interval, system))),
            Reason::Patch(patch) => Some(plane(patch_outline(patch), &patch.term, &patch.crossed)),
            Reason::Disc(disc) => Some(plane(disc_outline(disc), &disc.term, &disc.crossed)),
            _ => None,
        }
    }
}

/// An interval on part of the real line. Coordinates run from 0 at the left to 1 at the right.
#[derive(Clone, Debug, PartialEq)]
pub struct NumberLine {
    pub interval: [f64; 2],
    /// The coordinates of the cells' edges, with their labels.
    pub edges: Vec<(f64, String)>,
}

impl NumberLine {
    /// Lays out the cells that the interval meets, and one more on each side.
    fn around(Interval { ends, terms, .. }: &Interval, system: &System) -> Self {
        let twice_start: BigInt = cells::twice_middle(system, &terms[0]).into_real() - 3;
        let cells: BigInt = terms[1].number().real() - terms[0].number().real() + 3;
        let stride = Integer::div_ceil(&cells, &MAX_GAPS.into());
        let gaps = Integer::div_ceil(&cells, &stride)
            .to_u8()
            .expect("the stride leaves few gaps");
        // (x − start)/(stride·gaps).
        let place = |x: &Fraction| {
            let from_start = x.num.real() * 2 - &twice_start * x.den.real();
            float(&from_start, &(x.den.real() * &stride * (2 * gaps)))
        };
        let edge = |n: u8| {
            let value = Fraction::new(&twice_start + &stride * (2 * n), 2);
            let label = numbers::decimal(&value).to_string();
            (f64::from(n) / f64::from(gaps), label)
        };
        Self {
            interval: ends.each_ref().map(place),
            edges: (0..=gaps).map(edge).collect(),
        }
    }

    /// Places the ends of the interval, each at least `clearance` to its true side of every edge.
    /// So even a tiny interval is seen to cross an edge exactly when it does.
    pub(super) fn ends_clear_of_edges(
        &self,
        x_of: impl Fn(f64) -> f64,
        clearance: f64,
    ) -> [f64; 2] {
        self.interval.map(|end| {
            let clear = |x: f64, &(edge, _): &(f64, String)| match end.total_cmp(&edge) {
                Ordering::Less => x.min(x_of(edge) - clearance),
                Ordering::Equal => x,
                Ordering::Greater => x.max(x_of(edge) + clearance),
            };
            self.edges.iter().fold(x_of(end), clear)
        })
    }

    /// Draws the interval, the line with the edges of the cells, and their values, as text.
    pub fn lines(&self, width: usize) -> [String; 3] {
        let last = width.saturating_sub(2 * MARGIN + 1);
        let x_of = |place: f64| (place.clamp(0.0, 1.0) * last as f64).round() + MARGIN as f64;
        let [from, to] = self.ends_clear_of_edges(x_of, 1.0).map(|x| x as usize);
        let bar = "█".repeat(to.saturating_sub(from) + 1);
        let mut axis = [vec![' '; MARGIN], vec!['─'; last + 1]].concat();
        let mut labels = String::new();
        for (edge, label) in &self.edges {
            let column = x_of(*edge) as usize;
            axis[column] = '┼';
            // A label that would touch the one before it is left out.
            let start = column.saturating_sub(label.chars().count() / 2);
            if start > labels.chars().count() {
                labels = format!("{labels:start$}{label}");
            }
        }
        [
            format!("{:>from$}{bar}", "γ "),
            axis.into_iter().collect(),
            labels,
        ]
    }
}

/// A closed curve on the Gaussian grid. The cell of `term` is the unit square around the origin.
#[derive(Clone, Debug, PartialEq)]
pub struct Plane {
    pub outline: Vec<Point>,
    /// The label of the cell.
    pub term: Math,
    pub crossed: Vec<Edge>,
}

impl Plane {
    /// How far from the term a picture should reach, in each direction.
    pub fn reach(&self) -> f64 {
        let distances = self.outline.iter().map(|(x, y)| x.abs().max(y.abs()));
        (distances.fold(0.0, f64::max) * BEYOND_REGION).clamp(MIN_REACH, MAX_REACH)
    }
}

/// Samples the image of the border of the square with corners ±1 ± i, translated by −term.
fn patch_outline(patch: &Patch) -> Vec<Point> {
    let map = &Matrix::new(1, -&patch.term.number(), 0, 1) * &patch.map;
    let excess = map.bits().saturating_sub(MAP_BITS);
    let map = map.map(|entry| entry.map(|part| part >> excess));
    let mut outline = Vec::new();
    for edge in [Edge::Right, Edge::Top, Edge::Left, Edge::Bottom] {
        for along in -HALF_SIDE..HALF_SIDE {
            let on_border = &edge.outward() * &Gauss::new(HALF_SIDE, along);
            outline.push(point(&map.apply(&Fraction::new(on_border, HALF_SIDE))));
        }
    }
    outline
}

fn disc_outline(disc: &Disc) -> Vec<Point> {
    let (x, y) = point(&disc.centre.minus(&disc.term.number().into()));
    let (radius, _) = point(&disc.radius);
    let on_circle = |n: u8| {
        let (sin, cos) = (f64::from(n) * TAU / f64::from(POINTS_ON_CIRCLE)).sin_cos();
        (x + radius * cos, y + radius * sin)
    };
    (0..POINTS_ON_CIRCLE).map(on_circle).collect()
}

fn point(z: &Fraction) -> Point {
    let Fraction { num, den } = z.over_real();
    (float(&num.re, den.real()), float(&num.im, den.real()))
}

/// Approximates num/den, even for huge operands. `den` must not be negative.
fn float(num: &BigInt, den: &BigInt) -> f64 {
    // The denominator keeps 80 bits, unless the quotient has more than 60.
    let size = den.bits().max(num.bits().saturating_sub(60));
    let shift = size.saturating_sub(80);
    let [num, den] = [num, den].map(|part| (part >> shift).to_f64().expect("140 bits fit a float"));
    (num / den.max(1.0)).clamp(-MAX_COORDINATE, MAX_COORDINATE)
}
