//! The interval of γ on a number line, and the region of γ on the Gaussian grid, in SVG.

use maud::{Markup, html};

use crate::number::square::Edge;
use crate::report::position::{NumberLine, Plane};

/// The number line is 400 units wide, with this margin at each end for its labels.
const MARGIN: f64 = 30.0;
const LINE_LENGTH: f64 = 340.0;

/// An end of the interval is drawn at least this far from an edge that it is not on, and the
/// interval at least this long.
const CLEARANCE: f64 = 2.0;

/// The characters of labels that fit along the line.
const LABEL_ROOM: usize = 48;

/// The view spans ±`HALF_VIEW` SVG units. In the plane that is `BEYOND_REGION` times the region's
/// distance from the term, clamped to `MIN_REACH..=MAX_REACH`.
const HALF_VIEW: f64 = 100.0;
const MIN_REACH: f64 = 0.75;
const MAX_REACH: f64 = 3.0;
const BEYOND_REGION: f64 = 1.1;

/// Coordinates are clamped to this many units, because browsers draw larger ones badly.
const MAX_COORDINATE: f64 = 1e5;

fn x_of(place: f64) -> f64 {
    MARGIN + LINE_LENGTH * place.clamp(0.0, 1.0)
}

/// Returns the x of an end of the interval, moved to its true side of each edge. So even a tiny
/// interval is seen to cross an edge exactly when it does.
fn x_of_end(end: f64, line: &NumberLine) -> f64 {
    let mut at = x_of(end);
    for &(edge, _) in &line.edges {
        if end < edge {
            at = at.min(x_of(edge) - CLEARANCE);
        } else if end > edge {
            at = at.max(x_of(edge) + CLEARANCE);
        }
    }
    at
}

pub(super) fn number_line(line: &NumberLine) -> Markup {
    let [from, to] = line.interval.map(|end| x_of_end(end, line));
    let middle = f64::midpoint(from, to);
    let length = (to - from).max(CLEARANCE);
    let start = middle - length / 2.0;
    let lengths = line.edges.iter().map(|(_, label)| label.chars().count());
    let stride = (lengths.fold(1, usize::max) * line.edges.len()).div_ceil(LABEL_ROOM);
    html! {
        svg.line viewBox="0 0 400 76" role="img" aria-label="The interval of γ among the cells" {
            path.region d=(format!("M{start:.1} 22h{length:.1}v14H{start:.1}z")) {}
            text x=(format!("{middle:.1}")) y="14" font-style="italic" { "γ" }
            path.axis d="M10 44H390" {}
            @for (index, (place, label)) in line.edges.iter().enumerate() {
                @let x = format!("{:.1}", x_of(*place));
                path.axis d={ "M" (x) " 20V52" } {}
                @if index % stride == 0 { text x=(x) y="69" { (label.replace('-', "−")) } }
            }
        }
    }
}

/// Formats points as an SVG path, multiplied by `scale`. The y axis of SVG points down.
fn path(points: &[(f64, f64)], scale: f64) -> String {
    let placed = |&(x, y): &(f64, f64)| {
        let [x, y] = [x, -y].map(|part| (part * scale).clamp(-MAX_COORDINATE, MAX_COORDINATE));
        format!("{x:.1},{y:.1}")
    };
    let points: Vec<String> = points.iter().map(placed).collect();
    format!("M{}", points.join(" "))
}

fn ends(edge: Edge) -> [(f64, f64); 2] {
    match edge {
        Edge::Left => [(-0.5, -0.5), (-0.5, 0.5)],
        Edge::Right => [(0.5, -0.5), (0.5, 0.5)],
        Edge::Bottom => [(-0.5, -0.5), (0.5, -0.5)],
        Edge::Top => [(-0.5, 0.5), (0.5, 0.5)],
    }
}

/// The edges of the cells in view, which lie halfway between the integers.
fn grid(scale: f64) -> String {
    let far = MAX_REACH;
    let both_ways =
        |at| path(&[(at, -far), (at, far)], scale) + path(&[(-far, at), (far, at)], scale).as_str();
    (-3..3).map(|n| both_ways(f64::from(n) + 0.5)).collect()
}

pub(super) fn plane(plane: &Plane) -> Markup {
    let distances = plane.outline.iter().map(|(x, y)| x.abs().max(y.abs()));
    let reach = distances.fold(0.0, f64::max) * BEYOND_REGION;
    let scale = HALF_VIEW / reach.clamp(MIN_REACH, MAX_REACH);
    let cell = [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)];
    html! {
        figure.plane {
            svg viewBox="-100 -100 200 200" role="img" aria-label="The region of γ on the grid" {
                path.grid d=(grid(scale)) {}
                path.axis d={ (path(&cell, scale)) "z" } {}
                @for &edge in &plane.crossed { path.crossed d=(path(&ends(edge), scale)) {} }
                path.region d={ (path(&plane.outline, scale)) "z" } {}
            }
            figcaption { "The square in the middle is the cell of " (plane.term) "." }
        }
    }
}
