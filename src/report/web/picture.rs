//! A [`Drawing`] as SVG.

use maud::{Markup, Render, html};

use crate::report::page::{Drawing, Role, Shape};

fn class(role: Role) -> &'static str {
    match role {
        Role::Grid => "grid",
        Role::Axis => "axis",
        Role::Crossed => "crossed",
        Role::Region => "region",
    }
}

fn rounded(length: &f64) -> String {
    format!("{length:.1}")
}

impl Render for Shape {
    fn render(&self) -> Markup {
        html! {
            @match self {
                Self::Path(role, points) => {
                    @let points = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}"));
                    path class=(class(*role)) d={ "M" (Vec::from_iter(points).join(" ")) } {}
                }
                Self::Circle(role, (x, y), radius) => {
                    circle class=(class(*role)) cx=(rounded(x)) cy=(rounded(y)) r=(rounded(radius)) {}
                }
                Self::Label((x, y), text) => text x=(rounded(x)) y=(rounded(y)) { (text) },
            }
        }
    }
}

impl Render for Drawing {
    fn render(&self) -> Markup {
        let (width, height) = self.size;
        html! {
            figure {
                svg viewBox={ "0 0 " (width) " " (height) } width=(1.2 * width) role="img"
                    aria-label=(self.caption.to_string()) {
                    @for shape in &self.shapes { (shape) }
                }
                figcaption { (self.caption) }
            }
        }
    }
}
