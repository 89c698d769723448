//! The trees of the non-negative and the negative integers in base p/q (Frougny and Klouda, 3.2.1).

use std::iter;

use super::compare::MachineTerms;
use super::figure::side_by_side;
use super::graph::{DotEdge, dot};
use super::parameter::Parameter;
use super::parsers::{AnyBase, Count};
use super::terms::Integers;
use super::{Arguments, Method, MethodError, Walkthrough, named_system};
use crate::explain::numbers;
use crate::number::{Fraction, Gauss};
use crate::report::Block;
use crate::system::Base;
use crate::text::phrase;

const BASE: Parameter<AnyBase> = Parameter::required("base", "A base p/q", AnyBase);
const DEPTH: Parameter<Count> =
    Parameter::defaulted("depth", "How deep to draw", Count { max: 40 }, "5");

pub(super) static METHOD: Method = Method {
    name: "trees",
    about: "The trees of the non-negative and the negative integers, and whether they are \
            isomorphic",
    parameters: &[BASE.info.example("3/2"), DEPTH.info],
    build,
};

const MAX_NODES: usize = 2000;

/// The exclusive bound on p times a node, which leaves room to add a digit in an `i128`.
const PRODUCT_BOUND: i128 = 1 << 120;

/// An integer, the digit that leads to it, and the integers that one more digit gives. The digit of
/// a root is that of its loop.
#[derive(Clone, Debug)]
struct IntegerTree {
    value: i128,
    digit: i128,
    children: Vec<IntegerTree>,
}

impl IntegerTree {
    /// Builds the tree of a root, or returns `None` past a limit.
    fn new(base: Base, root: i128, depth: usize) -> Option<Self> {
        // The loop has (p·root + digit)/q = root.
        let mut tree = Self::leaf(root, -root * i128::from(base.p - base.q));
        let mut room = MAX_NODES - 1;
        tree.grow(base, depth, &mut room)?;
        Some(tree)
    }

    fn leaf(value: i128, digit: i128) -> Self {
        Self {
            value,
            digit,
            children: Vec::new(),
        }
    }

    /// Adds `depth` levels. The digit a leads from n to (pn + a)/q, where that is an integer. A
    /// loop is left out.
    fn grow(&mut self, base: Base, depth: usize, room: &mut usize) -> Option<()> {
        if depth == 0 {
            return Some(());
        }
        let [p, q] = [base.p, base.q].map(i128::from);
        let product = self.value.checked_mul(p)?;
        if product.abs() >= PRODUCT_BOUND {
            return None;
        }
        let least_digit = (-product).rem_euclid(q);
        for digit in (least_digit..p).step_by(base.q as usize) {
            let mut child = Self::leaf((product + digit) / q, digit);
            if child.value != self.value {
                *room = room.checked_sub(1)?;
                child.grow(base, depth - 1, room)?;
                self.children.push(child);
            }
        }
        Some(())
    }

    /// Draws the tree to a depth, growing to the right, with each digit on its edge.
    fn draw(&self, depth: usize) -> Vec<String> {
        let name = format!("({})", self.value);
        if depth == 0 || self.children.is_empty() {
            return vec![name];
        }
        let mut lines = Vec::new();
        for (index, child) in self.children.iter().enumerate() {
            let is_first = index == 0;
            let is_last = index + 1 == self.children.len();
            let (fork, rail) = match (is_first, is_last) {
                (true, true) => ('─', ' '),
                (true, false) => ('┬', '│'),
                (false, false) => ('├', '│'),
                (false, true) => ('└', ' '),
            };
            let edge = format!("{fork}{}─", child.digit);
            let rail = format!("{rail:<width$}", width = edge.chars().count());
            lines.extend(prefix_lines(&edge, &rail, child.draw(depth - 1)));
        }
        prefix_lines(&name, &" ".repeat(name.len()), lines)
    }

    /// Returns a canonical form, which two trees share exactly when they are isomorphic.
    fn shape(&self) -> String {
        let mut shapes: Vec<String> = self.children.iter().map(Self::shape).collect();
        shapes.sort();
        format!("({})", shapes.concat())
    }

    fn edge_to(&self, target: &Self) -> DotEdge {
        DotEdge {
            from: self.value.to_string(),
            label: target.digit.to_string(),
            to: target.value.to_string(),
        }
    }

    fn add_edges(&self, dot_edges: &mut Vec<DotEdge>) {
        for child in &self.children {
            dot_edges.push(self.edge_to(child));
            child.add_edges(dot_edges);
        }
    }
}

/// Prefixes the first line with `first`, and the others with `later`.
fn prefix_lines(first: &str, later: &str, lines: Vec<String>) -> Vec<String> {
    let fronts = iter::once(first).chain(iter::repeat(later));
    fronts
        .zip(lines)
        .map(|(front, line)| format!("{front}{line}"))
        .collect()
}

/// The two trees of a base, to one depth.
struct Forest {
    base: Base,
    depth: usize,
    positive: IntegerTree,
    negative: IntegerTree,
}

impl Forest {
    fn new(base: Base, depth: usize) -> Option<Self> {
        // The least integer with a loop: the digit −root·(p − q) must be below p.
        let root = -i128::from((base.p - 1) / (base.p - base.q));
        Some(Self {
            base,
            depth,
            positive: IntegerTree::new(base, 0, depth)?,
            negative: IntegerTree::new(base, root, depth)?,
        })
    }

    /// Whether k ↦ root − k takes one tree to the other, and each digit a to p − 1 − a.
    fn is_mirrored(&self) -> bool {
        (self.base.p - 1).is_multiple_of(self.base.p - self.base.q)
    }

    /// Returns `None` if the trees are not deep enough to decide.
    fn is_isomorphic(&self) -> Option<bool> {
        if self.is_mirrored() {
            Some(true)
        } else if self.positive.shape() != self.negative.shape() {
            Some(false)
        } else {
            None
        }
    }

    fn draw(&self, walk: &mut Walkthrough) {
        let rule = phrase!(
            "The digit $a$ leads from $n$ to $({p}n + a)/{q}$. The root $0$ has a loop $0$, and \
             the root ${root}$ a loop ${digit}$.",
            p = self.base.p,
            q = self.base.q,
            root = self.negative.value,
            digit = self.negative.digit
        );
        for level in 1..=self.depth {
            let mut blocks = vec![Block::text(&rule)];
            blocks.extend(side_by_side(
                self.positive.draw(level),
                self.negative.draw(level),
            ));
            walk.stage(phrase!("depth {level}", level), blocks);
        }
    }

    fn compare(&self, walk: &mut Walkthrough) {
        let Base { p, q, .. } = self.base;
        let ratio = Fraction::new(Gauss::new(p - 1, 0), Gauss::new(p - q, 0));
        let ratio = phrase!("$(p-1)/(p-q) = {ratio}$", ratio = numbers::fraction(&ratio));
        let mirror = phrase!("$k → {root} - k$", root = self.negative.value);
        walk.answer(match self.is_isomorphic() {
            Some(true) => phrase!(
                "Isomorphic, by {mirror}, since {ratio} is an integer.",
                mirror,
                ratio
            ),
            Some(false) => phrase!(
                "Not isomorphic: {ratio} is no integer, and the shapes differ by depth {depth}.",
                ratio,
                depth = self.depth
            ),
            None => phrase!(
                "{mirror} is no isomorphism, since {ratio} is no integer. Go deeper to compare the \
                 shapes.",
                mirror,
                ratio
            ),
        });
    }

    /// Checks against the machine that the path to the largest integer drawn spells its digits.
    fn check_path(&self, walk: &mut Walkthrough) -> Result<(), MethodError> {
        let mut end = &self.positive;
        let mut terms = Vec::new();
        while let Some(child) = end.children.last() {
            terms.insert(0, Gauss::new(child.digit, 0));
            end = child;
        }
        let end = &end.value;
        let afs = named_system(&format!("afs:{}", self.base))?;
        let certain = MachineTerms::of_value(&end.to_string(), &afs, terms.len())?;
        let path = Integers {
            terms,
            has_more: false,
        };
        walk.conclude_as(phrase!("The path to ${end}$", end), &path, &certain);
        Ok(())
    }

    fn graph(&self) -> String {
        let trees = [&self.positive, &self.negative];
        let mut dot_edges = Vec::from(trees.map(|root| root.edge_to(root)));
        for tree in trees {
            tree.add_edges(&mut dot_edges);
        }
        dot(
            "trees",
            &trees.map(|root| root.value.to_string()),
            dot_edges,
        )
    }
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let base = arguments.parse(&BASE)?;
    if base.negative {
        return Err(arguments.error(&BASE, "the trees are those of a positive base"));
    }
    let Some(forest) = Forest::new(base, arguments.parse(&DEPTH)?) else {
        let message = "past the limit of 2,000 nodes in a tree, or 2^120 in a node: give a smaller \
                       depth";
        return Err(arguments.error(&DEPTH, message));
    };
    let title = phrase!(
        "The trees of the integers in base ${base}$",
        base = base.math()
    );
    let mut walk = Walkthrough::new(title);
    forest.draw(&mut walk);
    forest.compare(&mut walk);
    forest.check_path(&mut walk)?;
    walk.fact("isomorphic", forest.is_isomorphic());
    walk.fact("mirrored", forest.is_mirrored());
    walk.fact("root", forest.negative.value.to_string());
    walk.graph = Some(forest.graph());
    Ok(walk)
}
