//! A [`Drawing`] in LaTeX's own `picture` environment, which needs no package.

use std::f64::consts::{PI, TAU};

use super::source::LatexSource;
use crate::report::page::{Drawing, Point, Role, Shape};

/// A circle is drawn as this many arcs.
const ARCS: u8 = 8;

const DOTS_PER_UNIT: f64 = 1.5;

fn thickness(role: Role) -> &'static str {
    match role {
        Role::Grid => "0.15pt",
        Role::Axis => "0.5pt",
        Role::Region => "1.2pt",
        Role::Crossed => "2.5pt",
    }
}

/// Formats a point in a picture of this height, in which y points up.
fn at((x, y): Point, height: f64) -> String {
    format!("({x:.1},{:.1})", height - y)
}

/// `\line` has only a few slopes, so any other line is a curve whose control point is on it.
fn segment(from: Point, to: Point, height: f64) -> String {
    let corner = at((from.0.min(to.0), from.1.max(to.1)), height);
    let (across, down) = ((to.0 - from.0).abs(), (to.1 - from.1).abs());
    match (across == 0.0, down == 0.0) {
        (true, _) => format!("\\put{corner}{{\\line(0,1){{{down:.1}}}}}\n"),
        (_, true) => format!("\\put{corner}{{\\line(1,0){{{across:.1}}}}}\n"),
        _ => {
            let middle = (from.0.midpoint(to.0), from.1.midpoint(to.1));
            curve([from, middle, to], height)
        }
    }
}

/// LaTeX draws a curve as dots. Left to count them itself, it divides by 0 for a short curve.
fn curve(points: [Point; 3], height: f64) -> String {
    let [from, _, to] = points;
    let dots = (DOTS_PER_UNIT * (to.0 - from.0).hypot(to.1 - from.1)).ceil() + 1.0;
    let points = points.map(|point| at(point, height));
    format!("\\qbezier[{dots}]{}\n", points.concat())
}

fn circle((x, y): Point, radius: f64, height: f64) -> String {
    let point = |arcs: f64, distance: f64| {
        let (sin, cos) = (arcs * TAU / f64::from(ARCS)).sin_cos();
        (x + distance * cos, y + distance * sin)
    };
    // The tangents at the ends of an arc meet this far from the centre.
    let corner = radius / (PI / f64::from(ARCS)).cos();
    let arc = |n| {
        [
            point(n, radius),
            point(n + 0.5, corner),
            point(n + 1.0, radius),
        ]
    };
    (0..ARCS).map(|n| curve(arc(n.into()), height)).collect()
}

pub(super) fn drawing(source: &mut LatexSource, drawing: &Drawing) {
    let (width, height) = drawing.size;
    source.code("\\begin{minipage}{\\linewidth}\\small\\setlength{\\unitlength}{0.65pt}\n");
    source.code(&format!("\\begin{{picture}}({width},{height})\n"));
    for shape in &drawing.shapes {
        let (role, lines) = match shape {
            Shape::Label(point, text) => {
                source.code(&format!("\\put{}{{\\makebox(0,0){{", at(*point, height)));
                source.text(text).code("}}\n");
                continue;
            }
            Shape::Circle(role, centre, radius) => (role, circle(*centre, *radius, height)),
            Shape::Path(role, points) => {
                let each = |pair: &[Point]| segment(pair[0], pair[1], height);
                (role, points.windows(2).map(each).collect())
            }
        };
        source.code(&format!("\\linethickness{{{}}}\n{lines}", thickness(*role)));
    }
    source
        .code("\\end{picture}\\par\n")
        .phrase(&drawing.caption);
    source.code("\\end{minipage}\\par\\medskip\n\n");
}
