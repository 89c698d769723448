//! The line y = a + bx modulo pⁿ, plotted in the usual order and with the digits reversed.

use num_traits::ToPrimitive;

use super::compare::Certain;
use super::figure::side_by_side;
use super::{Arguments, Method, MethodError, Parameter, Walkthrough};
use crate::notation::Part;
use crate::number::Gauss;
use crate::report::numbers::grouped;
use crate::system::System;

pub(super) static METHOD: Method = Method {
    name: "line",
    about: "Plot y = a + bx modulo p^n for n = 1, 2, …, in the usual order and with the digits reversed",
    parameters: &[
        Parameter::required("a", "A p-adic integer: the value at x = 0"),
        Parameter::with("b", "A p-adic integer: the slope", "1"),
        Parameter::with("p", "The base, an integer", "3"),
        Parameter::with(
            "n",
            "The largest n (by default the largest with p^n up to 250)",
            "",
        ),
    ],
    example: &["1", "-b", "2", "-p", "3"],
    build,
};

const MOST_POINTS: u64 = 100_000;

/// A plot is this many characters high.
const ROWS: u64 = 12;

/// The number whose n digits are those of `value` in the opposite order. Numbers that agree in their low digits,
/// which is to say p-adically close ones, get neighbouring places.
fn reversed(value: u64, p: u64, n: u32) -> u64 {
    (0..n).fold(0, |all, place| all * p + value / p.pow(place) % p)
}

/// The points of a square of this size: one to a place while they are few, else as Braille dots, 2 by 4 to a character.
fn plot(title: &str, size: u64, points: impl Iterator<Item = (u64, u64)>) -> Vec<String> {
    let rows = size.min(ROWS) as usize;
    let mut grid = vec![vec![' '; 2 * rows]; rows];
    if size <= ROWS {
        grid.iter_mut()
            .for_each(|row| row.iter_mut().step_by(2).for_each(|place| *place = '.'));
        points.for_each(|(x, y)| grid[rows - 1 - y as usize][2 * x as usize] = '●');
    } else {
        for (x, y) in points {
            let [across, down] = [x, size - 1 - y].map(|place| (place * 4 * ROWS / size) as usize);
            let (place, dot) = (
                &mut grid[down / 4][across / 2],
                [[1, 2, 4, 64], [8, 16, 32, 128]][across % 2][down % 4],
            );
            *place = char::from_u32(u32::from(*place).max(0x2800) | dot).unwrap_or('*');
        }
    }
    let body = grid.into_iter().enumerate().map(|(row, line)| {
        format!(
            "{} │{}",
            if row == 0 { 'y' } else { ' ' },
            String::from_iter(line)
        )
    });
    body.chain([
        format!("  └{} x", "─".repeat(2 * rows)),
        format!("   {title:<26}"),
    ])
    .collect()
}

/// The p-adic integer `name` modulo p^n.
fn residue(
    arguments: &Arguments,
    name: &'static str,
    system: &System,
    p: u64,
    n: usize,
) -> Result<u64, MethodError> {
    let mut input = arguments.input(name, system)?;
    input.fetch(n);
    if input
        .known()
        .first()
        .is_some_and(|first| first.exponent > 0)
        || (input.known().len() < n && !input.ends_within(n))
    {
        return Err(arguments.refuse(
            name,
            format!("give a {p}-adic integer with {n} digits known"),
        ));
    }
    Ok(input.known().iter().take(n).rev().fold(0, |all, digit| {
        all * p + digit.integer.re.to_u64().unwrap_or(0)
    }))
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let (system, p) = arguments.integer_base("p")?;
    let deepest = MOST_POINTS.ilog(p) as usize;
    if deepest == 0 {
        return Err(arguments.refuse("p", "past the limit of 100,000 points in a plot"));
    }
    let levels = if arguments.text("n").is_empty() {
        250u64.ilog(p).max(1) as usize
    } else {
        arguments.count("n", 1..=deepest)?
    };
    let (a, b) = (
        residue(arguments, "a", &system, p, levels)?,
        residue(arguments, "b", &system, p, levels)?,
    );
    let mut walk = Walkthrough::new(format!(
        "y = a + bx with a = {} and b = {}, modulo {p}^n",
        arguments.text("a"),
        arguments.text("b")
    ));
    for n in 1..=levels as u32 {
        let size = p.pow(n);
        let points = (0..size).map(|x| (x, (a + b * x) % size));
        let close = points
            .clone()
            .map(|(x, y)| (reversed(x, p, n), reversed(y, p, n)));
        let plots = side_by_side(
            plot("usual order", size, points),
            plot("digits reversed", size, close),
        );
        walk.stage(
            format!(
                "n = {n}: y = {} + {}x mod {}",
                a % size,
                b % size,
                grouped(size)
            ),
            plots,
        );
    }
    let size = p.pow(levels as u32);
    walk.fact("modulus", size);
    walk.fact(
        "points",
        (0..size).map(|x| (a + b * x) % size).collect::<Vec<_>>(),
    );
    // The last point of every plot has x = −1.
    let last = (a + b * (size - 1)) % size;
    let digits: Vec<Gauss> = (0..levels as u32)
        .map(|place| Gauss::new(last / p.pow(place) % p, 0))
        .collect();
    walk.conclude_as(
        "The plot's y at x = -1",
        &digits,
        true,
        &Certain::of(
            &Certain::problem("x - y", arguments.text("a"), &system)
                .with(Part::Y, arguments.text("b")),
            levels,
        )?,
    );
    Ok(walk)
}
