//! The trees of the non-negative and the negative integers in base p/q (Frougny and Klouda, 3.2.1).

use super::compare::Certain;
use super::figure::side_by_side;
use super::graph::{Arrow, dot};
use super::{Arguments, Method, MethodError, Parameter, Walkthrough};
use crate::notation::read_base;
use crate::number::Gauss;
use crate::report::Block;
use crate::system::Base;

pub(super) static METHOD: Method = Method {
    name: "trees",
    about: "The trees of the non-negative and the negative integers, and whether they are isomorphic",
    parameters: &[
        Parameter::required("base", "A base p/q"),
        Parameter::with("depth", "How deep to draw", "5"),
    ],
    example: &["3/2"],
    build,
};

const MOST_NODES: usize = 2000;

/// An integer, the digit that leads to it, and the integers that one more digit gives.
#[derive(Clone, Debug)]
struct Node {
    value: i128,
    digit: i128,
    children: Vec<Node>,
}

impl Node {
    /// The tree below `value`, without the root's loop. `None` once more than `room` nodes would be needed.
    fn grow(base: Base, value: i128, digit: i128, depth: usize, room: &mut usize) -> Option<Self> {
        *room = room.checked_sub(1)?;
        let (p, q, mut children) = (i128::from(base.p), i128::from(base.q), Vec::new());
        if depth > 0 {
            let product = value
                .checked_mul(p)
                .filter(|product| product.abs() < 1 << 120)?;
            for digit in ((-product).rem_euclid(q)..p)
                .step_by(base.q as usize)
                .filter(|digit| product + digit != value * q)
            {
                children.push(Self::grow(
                    base,
                    (product + digit) / q,
                    digit,
                    depth - 1,
                    room,
                )?);
            }
        }
        Some(Self {
            value,
            digit,
            children,
        })
    }

    /// The tree to a depth, growing to the right, with each digit on its edge.
    fn drawn(&self, depth: usize) -> Vec<String> {
        let (name, children) = (
            format!("({})", self.value),
            &self.children[..if depth == 0 { 0 } else { self.children.len() }],
        );
        let mut lines = Vec::new();
        for (index, child) in children.iter().enumerate() {
            let is_last = index + 1 == children.len();
            let edge = format!(
                "{}{}─",
                [["├", "└"], ["┬", "─"]][usize::from(index == 0)][usize::from(is_last)],
                child.digit
            );
            for (row, line) in child.drawn(depth - 1).into_iter().enumerate() {
                let front = if lines.is_empty() {
                    name.clone()
                } else {
                    " ".repeat(name.len())
                };
                let rail = format!(
                    "{:<1$}",
                    if is_last { "" } else { "│" },
                    edge.chars().count()
                );
                lines.push(format!(
                    "{front}{}{line}",
                    if row == 0 { &edge } else { &rail }
                ));
            }
        }
        if lines.is_empty() { vec![name] } else { lines }
    }

    /// A text that two trees share exactly when they are isomorphic as rooted trees.
    fn shape(&self) -> String {
        let mut shapes: Vec<String> = self.children.iter().map(Self::shape).collect();
        shapes.sort();
        format!("({})", shapes.concat())
    }

    fn arrows(&self) -> Vec<Arrow> {
        let arrow = |child: &Self| Arrow {
            from: self.value.to_string(),
            label: child.digit.to_string(),
            to: child.value.to_string(),
        };
        self.children
            .iter()
            .flat_map(|child| [vec![arrow(child)], child.arrows()].concat())
            .collect()
    }
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let base = arguments.read("base", read_base)?;
    if base.negative {
        return Err(arguments.refuse("base", "the trees are those of a positive base"));
    }
    let (depth, (p, q)) = (arguments.count("depth", 1..=40)?, (base.p, base.q));
    let (bound, is_mirrored) = (i128::from((p - 1) / (p - q)), (p - 1).is_multiple_of(p - q));
    let loop_digit = bound * i128::from(p - q);
    let grow = |root| {
        Node::grow(base, root, 0, depth, &mut MOST_NODES.clone()).ok_or_else(|| {
            arguments.refuse(
                "depth",
                "past the limit of 2,000 nodes in a tree, or 2^120 in a node: give a smaller depth",
            )
        })
    };
    let (positive, negative) = (grow(0)?, grow(-bound)?);

    let mut walk = Walkthrough::new(format!("The trees of the integers in base {base}"));
    let rule = format!(
        "The digit a leads from n to ({p}n + a)/{q}. The root 0 has a loop 0, and the root -{bound} a loop {loop_digit}."
    );
    for level in 1..=depth {
        walk.stage(
            format!("depth {level}"),
            [
                vec![Block::text(&rule)],
                side_by_side(positive.drawn(level), negative.drawn(level)),
            ]
            .concat(),
        );
    }
    let ratio = format!(
        "(p-1)/(p-q) = {}",
        crate::number::Fraction::new(
            num_bigint::BigInt::from(p - 1),
            num_bigint::BigInt::from(p - q)
        )
    );
    let differs = positive.shape() != negative.shape();
    walk.answers.push(match (is_mirrored, differs) {
        (true, _) => format!("Isomorphic, by k → -{bound} - k, since {ratio} is an integer."),
        (false, true) => format!("Not isomorphic: {ratio} is no integer, and the shapes differ by depth {depth}."),
        (false, false) => {
            format!("k → -{bound} - k is no isomorphism, since {ratio} is no integer. Go deeper to compare the shapes.")
        }
    });
    let path: Vec<&Node> = std::iter::successors(Some(&positive), |node| node.children.last())
        .skip(1)
        .collect();
    let (end, digits) = (
        path.last().map_or(0, |node| node.value),
        path.iter()
            .rev()
            .map(|node| Gauss::new(node.digit, 0))
            .collect::<Vec<_>>(),
    );
    walk.conclude_as(
        &format!("The path to {end}"),
        &digits,
        false,
        &Certain::of(
            &Certain::problem(
                "x",
                &end.to_string(),
                &super::named_system(&format!("afs:{base}"))?,
            ),
            depth + 1,
        )?,
    );
    walk.fact(
        "isomorphic",
        (is_mirrored || differs).then_some(is_mirrored),
    );
    walk.fact("mirrored", is_mirrored);
    walk.fact("root", (-bound).to_string());
    let roots = [0, -bound].map(|root| root.to_string());
    let loops = roots
        .iter()
        .zip([0, loop_digit])
        .map(|(root, digit)| Arrow {
            from: root.clone(),
            label: digit.to_string(),
            to: root.clone(),
        });
    walk.graph = Some(dot(
        "trees",
        &roots,
        loops.chain(positive.arrows()).chain(negative.arrows()),
    ));
    Ok(walk)
}
