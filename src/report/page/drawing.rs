//! [`Drawing`], a picture as lines and labels, which the web page and LaTeX both draw.

use crate::text::Phrase;

/// The coordinates (x, y), with y downwards. A unit is about a pixel.
pub type Point = (f64, f64);

/// What a line stands for, which decides how it looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The edge of a cell that is not in question.
    Grid,
    Axis,
    /// An edge that the region of γ still reaches.
    Crossed,
    /// The outline of the region of γ.
    Region,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// Straight lines from point to point.
    Path(Role, Vec<Point>),
    Circle(Role, Point, f64),
    /// Text, centred on its point.
    Label(Point, String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    /// The corner opposite to (0, 0). Every shape lies between the two.
    pub size: Point,
    pub shapes: Vec<Shape>,
    pub caption: Phrase,
    /// The same picture for a fixed-width font.
    pub as_text: Vec<String>,
}
