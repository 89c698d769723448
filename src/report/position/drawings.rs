//! The number line, the plane and the discs as [`Drawing`]s, for the web page and the handouts.

use std::f64::consts::{PI, TAU};

use super::discs::Discs;
use super::picture::{NumberLine, Plane};
use crate::number::square::Edge;
use crate::report::page::{Drawing, Point, Role, Shape};
use crate::text::phrase;

/// The number line has this margin at each end for its labels.
const MARGIN: f64 = 30.0;
const LINE_LENGTH: f64 = 340.0;

/// An end of the interval is drawn at least this far from an edge that it is not on, and the
/// interval at least this long.
const CLEARANCE: f64 = 2.0;

/// The characters of labels that fit along the line, and the columns of the line as text.
const LABEL_ROOM: usize = 48;
const LINE_COLUMNS: usize = 72;

/// The plane and the discs are drawn in a square of twice this side.
const HALF_VIEW: f64 = 100.0;

/// The plane as text has this many rows, and twice as many columns.
const PLANE_ROWS: usize = 15;

impl NumberLine {
    pub fn drawing(&self) -> Drawing {
        let x_of = |place: f64| MARGIN + LINE_LENGTH * place.clamp(0.0, 1.0);
        let [from, to] = self.ends_clear_of_edges(x_of, CLEARANCE);
        let middle = f64::midpoint(from, to);
        let half = (to - from).max(CLEARANCE) / 2.0;
        let mut shapes = vec![
            rectangle(Role::Region, (middle - half, 22.0), (middle + half, 36.0)),
            Shape::Label((middle, 10.0), "γ".into()),
            Shape::Path(Role::Axis, vec![(10.0, 44.0), (390.0, 44.0)]),
        ];
        let lengths = self.edges.iter().map(|(_, label)| label.chars().count());
        let stride = (lengths.fold(1, usize::max) * self.edges.len()).div_ceil(LABEL_ROOM);
        for (index, (place, label)) in self.edges.iter().enumerate() {
            let x = x_of(*place);
            shapes.push(Shape::Path(Role::Axis, vec![(x, 20.0), (x, 52.0)]));
            if index % stride == 0 {
                shapes.push(Shape::Label((x, 65.0), label.replace('-', "−")));
            }
        }
        Drawing {
            size: (2.0 * MARGIN + LINE_LENGTH, 76.0),
            shapes,
            caption: phrase!("The interval of $γ$ among the cells."),
            as_text: self.lines(LINE_COLUMNS).into(),
        }
    }
}

fn rectangle(role: Role, (left, top): Point, (right, bottom): Point) -> Shape {
    let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
    Shape::Path(role, corners.into_iter().cycle().take(5).collect())
}

fn ends(edge: Edge) -> [Point; 2] {
    match edge {
        Edge::Left => [(-0.5, -0.5), (-0.5, 0.5)],
        Edge::Right => [(0.5, -0.5), (0.5, 0.5)],
        Edge::Bottom => [(-0.5, -0.5), (0.5, -0.5)],
        Edge::Top => [(-0.5, 0.5), (0.5, 0.5)],
    }
}

impl Plane {
    pub fn drawing(&self) -> Drawing {
        let reach = self.reach();
        let placed = |(x, y): Point| {
            let [x, y] = [x, -y].map(|part| (1.0 + (part / reach).clamp(-1.0, 1.0)) * HALF_VIEW);
            (x, y)
        };
        let path = |role, points: [Point; 2]| Shape::Path(role, points.map(placed).into());
        // The edges of the cells lie halfway between the integers.
        let grid = (-3..3).map(|n| f64::from(n) + 0.5);
        let mut shapes = Vec::new();
        for at in grid.filter(|at| at.abs() < reach) {
            shapes.push(path(Role::Grid, [(at, -reach), (at, reach)]));
            shapes.push(path(Role::Grid, [(-reach, at), (reach, at)]));
        }
        shapes.push(rectangle(
            Role::Axis,
            placed((-0.5, 0.5)),
            placed((0.5, -0.5)),
        ));
        shapes.extend((self.crossed.iter()).map(|&edge| path(Role::Crossed, ends(edge))));
        let outline = self.outline.iter().chain(self.outline.first());
        shapes.push(Shape::Path(
            Role::Region,
            outline.copied().map(placed).collect(),
        ));
        Drawing {
            size: (2.0 * HALF_VIEW, 2.0 * HALF_VIEW),
            as_text: rasterised(&shapes),
            shapes,
            caption: phrase!(
                "The region of $γ$. The square in the middle is the cell of {term}.",
                term = self.term
            ),
        }
    }
}

/// Draws the paths of the plane in characters, each over those before it.
fn rasterised(shapes: &[Shape]) -> Vec<String> {
    const SAMPLES: u8 = 64;
    let mut rows = [[' '; 2 * PLANE_ROWS]; PLANE_ROWS];
    let index = |at: f64, count: usize| (at / (2.0 * HALF_VIEW) * (count - 1) as f64).round();
    for shape in shapes {
        let Shape::Path(role, points) = shape else {
            continue;
        };
        for (&(x0, y0), &(x1, y1)) in points.iter().zip(&points[1..]) {
            let sign = match role {
                Role::Grid => '.',
                Role::Axis if x0 == x1 => '|',
                Role::Axis => '-',
                Role::Crossed => '#',
                Role::Region => 'o',
            };
            for share in (0..=SAMPLES).map(|n| f64::from(n) / f64::from(SAMPLES)) {
                let row = index(y0 + share * (y1 - y0), PLANE_ROWS) as usize;
                rows[row][index(x0 + share * (x1 - x0), 2 * PLANE_ROWS) as usize] = sign;
            }
        }
    }
    let line = |row: [char; 2 * PLANE_ROWS]| String::from_iter(row).trim_end().into();
    rows.map(line).into()
}

impl Discs {
    pub fn drawing(&self) -> Drawing {
        let centre = (HALF_VIEW, HALF_VIEW);
        let radius = HALF_VIEW - CLEARANCE;
        let role = match self.inner {
            Some(_) => Role::Axis,
            None => Role::Region,
        };
        let mut shapes = vec![Shape::Circle(role, centre, radius)];
        // The parts stand in a ring, a little smaller than would make them touch.
        let count = self.parts.len() as f64;
        let sine = (PI / count).sin();
        let ring = radius / (1.0 + sine);
        let small = 0.9 * ring * sine;
        for (index, digit) in self.parts.iter().enumerate() {
            let (sin, cos) = (index as f64 * TAU / count).sin_cos();
            let (x, y) = (centre.0 + ring * sin, centre.1 - ring * cos);
            let digit = digit.replace('-', "−");
            let Some(inner) = self.inner.filter(|inner| inner.part == index) else {
                shapes.push(Shape::Circle(Role::Axis, (x, y), small));
                shapes.push(Shape::Label((x, y), digit));
                continue;
            };
            for level in 0..inner.depth {
                let is_last = level + 1 == inner.depth;
                let role = if is_last { Role::Region } else { Role::Axis };
                let size = small * (1.0 - 0.28 * level as f64);
                shapes.push(Shape::Circle(role, (x, y), size));
            }
            shapes.push(Shape::Label((x, y), "γ".into()));
        }
        Drawing {
            size: (2.0 * HALF_VIEW, 2.0 * HALF_VIEW),
            shapes,
            caption: phrase!(
                "{title}; {caption}",
                title = self.title,
                caption = self.caption
            )
            .into_sentence(),
            as_text: self.lines().into(),
        }
    }
}
