//! The line y = a + bx modulo pⁿ, plotted in the usual order and with the digits reversed.

use super::compare::{MachineTerms, problem};
use super::digits::plain_digits;
use super::figure::side_by_side;
use super::parameter::{Optional, Parameter, Parser};
use super::parsers::{AnyValue, Count, IntegerBase};
use super::terms::Integers;
use super::{Arguments, Method, MethodError, Walkthrough};
use crate::notation::{NotationError, Part};
use crate::number::Gauss;
use crate::report::Block;
use crate::system::System;
use crate::text::{grouped, phrase};

const A: Parameter<AnyValue> =
    Parameter::required("a", "A p-adic integer: the value at x = 0", AnyValue);
const B: Parameter<AnyValue> =
    Parameter::defaulted("b", "A p-adic integer: the slope", AnyValue, "1");
const P: Parameter<IntegerBase> =
    Parameter::defaulted("p", "The base, an integer", IntegerBase, "3");
const N: Optional<Exponent> = Optional::new(
    "n",
    "The largest n (by default the largest with p^n up to 250)",
    Exponent,
);

pub(super) static METHOD: Method = Method {
    name: "line",
    about: "Plot y = a + bx modulo p^n for n = 1, 2, …, in the usual order and with the digits \
            reversed",
    parameters: &[
        A.info.example("1"),
        B.info.example("2"),
        P.info.example("3"),
        N.info(),
    ],
    build,
};

const MAX_POINTS: u64 = 100_000;
const DEFAULT_POINTS: u64 = 250;

/// A plot is this many characters high, and twice as many wide.
const ROWS: usize = 12;

/// The Braille character with no dot, and the bit of each dot, by column and row.
const NO_DOTS: u32 = 0x2800;
const DOT_BITS: [[u32; 4]; 2] = [[1, 2, 4, 64], [8, 16, 32, 128]];

/// Parses an n for which pⁿ points can be plotted.
struct Exponent;

impl Parser<u64> for Exponent {
    type Value = usize;

    fn parse(&self, text: &str, p: &u64) -> Result<usize, NotationError> {
        let max = MAX_POINTS.ilog(*p) as usize;
        Count { max }.parse(text, &())
    }
}

/// y = a + bx modulo pⁿ.
#[derive(Clone, Copy)]
struct ModularLine {
    a: u64,
    b: u64,
    p: u64,
    n: u32,
}

impl ModularLine {
    fn modulus(self) -> u64 {
        self.p.pow(self.n)
    }

    fn at(self, x: u64) -> u64 {
        (self.a + self.b * x) % self.modulus()
    }

    /// Returns the n digits of a residue, lowest first.
    fn digits(self, residue: u64) -> impl Iterator<Item = u64> {
        (0..self.n).map(move |place| residue / self.p.pow(place) % self.p)
    }

    /// Reverses the digits of a residue, so that p-adically close numbers become neighbours.
    fn reversed(self, residue: u64) -> u64 {
        self.digits(residue)
            .fold(0, |all, digit| all * self.p + digit)
    }

    fn plots(self) -> Vec<Block> {
        let plot = |title, place: &dyn Fn(u64) -> u64| {
            let points = (0..self.modulus()).map(|x| [x, self.at(x)].map(|z| place(z) as usize));
            plot(title, self.modulus() as usize, points)
        };
        let usual = plot("usual order", &|residue| residue);
        let reversed = plot("digits reversed", &|residue| self.reversed(residue));
        side_by_side(usual, reversed)
    }
}

/// Draws a small square, with one character for each point.
fn coarse_grid(size: usize, points: impl Iterator<Item = [usize; 2]>) -> Vec<Vec<char>> {
    let mut grid = vec![['.', ' '].repeat(size); size];
    for [x, y] in points {
        grid[size - 1 - y][2 * x] = '●';
    }
    grid
}

/// Draws a large square in Braille dots, 2 by 4 to a character.
fn fine_grid(size: usize, points: impl Iterator<Item = [usize; 2]>) -> Vec<Vec<char>> {
    let mut grid = [[0; 2 * ROWS]; ROWS];
    for [x, y] in points {
        let across = x * 4 * ROWS / size;
        let down = (size - 1 - y) * 4 * ROWS / size;
        grid[down / 4][across / 2] |= DOT_BITS[across % 2][down % 4];
    }
    let character = |dots| match dots {
        0 => ' ',
        _ => char::from_u32(NO_DOTS | dots).expect("every set of dots is a character"),
    };
    grid.map(|row| row.map(character).into()).into()
}

/// Plots points in a square of side `size`, with axes and a title.
fn plot(title: &str, size: usize, points: impl Iterator<Item = [usize; 2]>) -> Vec<String> {
    let grid = if size <= ROWS {
        coarse_grid(size, points)
    } else {
        fine_grid(size, points)
    };
    let mut lines = Vec::new();
    for row in &grid {
        let label = if lines.is_empty() { 'y' } else { ' ' };
        lines.push(format!("{label} │{}", String::from_iter(row)));
    }
    lines.push(format!("  └{} x", "─".repeat(2 * grid.len())));
    // Pad to the width of a large plot, so that the second plot stays in one place.
    lines.push(format!("   {title:<width$}", width = 2 * ROWS + 2));
    lines
}

/// Parses the argument `number` as a p-adic integer, and returns it modulo pⁿ.
fn residue(
    arguments: &Arguments,
    number: &Parameter<AnyValue>,
    system: &System,
    p: u64,
    n: usize,
) -> Result<u64, MethodError> {
    let mut input = arguments.parse_in(number, system)?;
    let first = arguments.first_terms(number, &mut input, n)?.first();
    let is_shifted = first.is_some_and(|first| system.shift(first) > 0);
    let is_known = input.known().len() >= n || input.ends_within(n);
    if is_shifted || !is_known {
        let message = format!("give a {p}-adic integer with {n} digits known");
        return Err(arguments.error(number, message));
    }
    let mut residue = 0;
    for digit in input.known().iter().take(n).rev() {
        let digit = u64::try_from(digit.number().real()).expect("a digit is from 0 to p - 1");
        residue = residue * p + digit;
    }
    Ok(residue)
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let p = arguments.parse(&P)?;
    let system = plain_digits(p)?;
    if p > MAX_POINTS {
        return Err(arguments.error(&P, "past the limit of 100,000 points in a plot"));
    }
    let default_levels = DEFAULT_POINTS.ilog(p).max(1) as usize;
    let levels = arguments.parse_optional(&N, &p)?.unwrap_or(default_levels);
    let a = residue(arguments, &A, &system, p, levels)?;
    let b = residue(arguments, &B, &system, p, levels)?;
    let finest = ModularLine {
        a,
        b,
        p,
        n: levels as u32,
    };

    let mut walk = Walkthrough::new(phrase!(
        "$y = a + bx$ with $a = {a}$ and $b = {b}$, modulo ${p}^n$",
        a = arguments.quoted(&A),
        b = arguments.quoted(&B),
        p
    ));
    for n in 1..=finest.n {
        let line = ModularLine { n, ..finest };
        let modulus = line.modulus();
        let headline = phrase!(
            "$n = {n}$: $y = {a} + {b}x mod {modulus}$",
            n,
            a = a % modulus,
            b = b % modulus,
            modulus = grouped(modulus)
        );
        walk.stage(headline, line.plots());
    }
    let modulus = finest.modulus();
    walk.fact("modulus", modulus);
    walk.fact("points", Vec::from_iter((0..modulus).map(|x| finest.at(x))));

    // The last point of every plot has x = −1, so y = a − b.
    let last = finest.digits(finest.at(modulus - 1));
    let last = Integers::unfinished(last.map(|digit| Gauss::new(digit, 0)).collect());
    let difference =
        problem("x - y", arguments.text(&A), &system).with(Part::Y, arguments.text(&B));
    let certain = MachineTerms::run(&difference, levels)?;
    walk.conclude_as(phrase!("The plot's $y$ at $x = -1$"), &last, &certain);
    Ok(walk)
}
