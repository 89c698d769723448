//! Renders a drawn screen as an SVG picture.

use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};

const CELL_WIDTH: usize = 9;
const CELL_HEIGHT: usize = 19;
/// The distance from the top of a cell to the baseline of its text.
const BASELINE: usize = 14;
const MARGIN: usize = 12;
const FONT: &str = "font-family=\"DejaVu Sans Mono,Menlo,Consolas,monospace\" font-size=\"15\"";

/// The colours of a terminal.
pub struct Scheme {
    pub name: &'static str,
    background: &'static str,
    foreground: &'static str,
    red: &'static str,
    green: &'static str,
    magenta: &'static str,
    cyan: &'static str,
}

pub const DARK: Scheme = Scheme {
    name: "dark",
    background: "#1b1d22",
    foreground: "#dcdfe4",
    red: "#f2716b",
    green: "#7fcf7a",
    magenta: "#d98fe6",
    cyan: "#4fc4d6",
};

pub const LIGHT: Scheme = Scheme {
    name: "light",
    background: "#ffffff",
    foreground: "#1c1c1c",
    red: "#cc0000",
    green: "#4e9a06",
    magenta: "#75507b",
    cyan: "#06989a",
};

impl Scheme {
    fn colour(&self, colour: Color) -> &'static str {
        match colour {
            Color::Reset => self.foreground,
            Color::Red => self.red,
            Color::Green => self.green,
            Color::Magenta => self.magenta,
            Color::Cyan => self.cyan,
            other => panic!("{other} is no colour of the theme"),
        }
    }
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

/// Adjacent cells with the same style, and the top left corner of the first.
struct StyledRun<'a> {
    cells: &'a [Cell],
    left: usize,
    top: usize,
}

impl StyledRun<'_> {
    fn has(&self, modifier: Modifier) -> bool {
        self.cells[0].modifier.contains(modifier)
    }

    /// Returns the x of every letter, and the text. Placing each one keeps the columns in any font.
    fn letters(&self) -> (String, String) {
        let mut places = Vec::new();
        let mut text = String::new();
        for (index, cell) in self.cells.iter().enumerate() {
            for letter in cell.symbol().chars().filter(|&letter| letter != ' ') {
                places.push((self.left + index * CELL_WIDTH).to_string());
                text.push(letter);
            }
        }
        (places.join(" "), escaped(&text))
    }

    fn write(&self, scheme: &Scheme, svg: &mut String) -> std::fmt::Result {
        let Self { left, top, .. } = *self;
        let width = self.cells.len() * CELL_WIDTH;
        let mut fill = scheme.colour(self.cells[0].fg);
        let mut bar = |top: usize, height: usize| {
            writeln!(
                svg,
                r#"<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="{fill}"/>"#
            )
        };
        if self.has(Modifier::UNDERLINED) {
            bar(top + BASELINE + 2, 1)?;
        }
        if self.has(Modifier::REVERSED) {
            bar(top, CELL_HEIGHT)?;
            fill = scheme.background;
        }
        let (places, text) = self.letters();
        if text.is_empty() {
            return Ok(());
        }
        let baseline = top + BASELINE;
        write!(svg, r#"<text x="{places}" y="{baseline}" fill="{fill}""#)?;
        if self.has(Modifier::BOLD) {
            svg.push_str(r#" font-weight="bold""#);
        }
        if self.has(Modifier::DIM) {
            svg.push_str(r#" opacity=".6""#);
        }
        writeln!(svg, ">{text}</text>")
    }
}

pub fn picture(screen: &Buffer, scheme: &Scheme) -> String {
    let columns = usize::from(screen.area.width);
    let width = columns * CELL_WIDTH + 2 * MARGIN;
    let height = usize::from(screen.area.height) * CELL_HEIGHT + 2 * MARGIN;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" \
         width=\"{width}\" height=\"{height}\" {FONT}>\n\
         <rect width=\"100%\" height=\"100%\" rx=\"8\" fill=\"{}\"/>\n",
        scheme.background
    );
    let same_style = |one: &Cell, other: &Cell| one.style() == other.style();
    for (index, row) in screen.content.chunks(columns).enumerate() {
        let top = MARGIN + index * CELL_HEIGHT;
        let mut left = MARGIN;
        for cells in row.chunk_by(same_style) {
            let run = StyledRun { cells, left, top };
            run.write(scheme, &mut svg).unwrap();
            left += cells.len() * CELL_WIDTH;
        }
    }
    svg + "</svg>\n"
}
