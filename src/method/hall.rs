//! The walkthrough of Hall's method (Luijsterburg, 4.4).

use num_bigint::BigInt;

use super::compare::{MachineTerms, problem};
use super::parameter::{Optional, Parameter};
use super::parsers::{AnyValue, Count, Expression, term_count};
use super::terms::{Integers, commas};
use super::{Arguments, Method, MethodError, Walkthrough, figure, named_system};
use crate::number::{Gauss, Matrix};
use crate::report::Block;
use crate::study::hall::{
    DoublingRule, Linear, MatrixOperation, Reduction, named_maps, reduce, rules,
};
use crate::system::Term;
use crate::text::{Math, Phrase, counted, formula, phrase};
use crate::value::Value;

const MAP: Parameter<Expression> = Parameter::required("map", "An expression in x", Expression);
const X: Optional<AnyValue> = Optional::new(
    "x",
    "A number to apply it to, or its regular terms",
    AnyValue,
);
const TERMS: Parameter<Count> = term_count("How many terms to use", "10");

pub(super) static METHOD: Method = Method {
    name: "hall",
    about: "Hall's reduction of a map to multiplication by an integer, and his rule table for 2, \
            derived",
    parameters: &[
        MAP.info.example("2*x"),
        X.info().example("[3; 6, 7, 1, 5, ...]"),
        TERMS.info,
    ],
    build,
};

fn format_map(map: &Matrix) -> Math {
    formula!("{map}", map)
}

/// Returns the letter that names a map, or else its matrix.
fn name(map: &Matrix) -> Math {
    match named_maps().into_iter().find(|(_, known)| known == map) {
        Some((letter, _)) => Math::symbols(letter),
        None => format_map(map),
    }
}

/// Formats a linear term as `3`, `a` or `2a+1`.
fn linear(&Linear { times, plus }: &Linear) -> Math {
    let multiple = match times {
        0 => return formula!("{plus}", plus),
        1 => formula!("a"),
        _ => formula!("{times}a", times),
    };
    match plus {
        0 => multiple,
        1.. => formula!("{multiple}+{plus}", multiple, plus),
        _ => formula!("{multiple}{plus}", multiple, plus),
    }
}

/// Formats terms followed by a letter for their remainder: `[2a, 1, r]`.
fn list(terms: &[Linear], remainder: char) -> Math {
    let items = terms.iter().map(linear).chain([Math::Symbol(remainder)]);
    formula!("[{items}]", items = commas(items))
}

/// Returns a rule's map, its input, its output, and the remainder of the output.
fn rule_row(rule: &DoublingRule) -> [Phrase; 4] {
    let mut input = Phrase::from(list(&rule.input, 'r'));
    if rule.least > 1 {
        input += phrase!(" with $r > {least}$", least = rule.least);
    }
    [
        name(&rule.from).into(),
        input,
        list(&rule.output, 's').into(),
        phrase!("$s = {to}(r)$", to = name(&rule.to)),
    ]
}

fn rule_sentence(rule: &DoublingRule, a: &BigInt) -> Phrase {
    let [from, input, output, to] = rule_row(rule);
    let mut sentence = phrase!(
        "{from} of {input} is {output}, where {to}",
        from,
        input,
        output,
        to
    );
    if rule.input.iter().any(|term| term.times != 0) {
        sentence += phrase!(", with $a = {a}$", a);
    }
    sentence += ".";
    sentence
}

fn headline(operation: Option<&MatrixOperation>) -> Phrase {
    match operation {
        None => phrase!("start"),
        Some(MatrixOperation::SwapRows) => phrase!("swap the rows"),
        Some(MatrixOperation::ReduceTopRow(times)) => {
            phrase!("take {times} times the bottom row from the top row", times)
        }
        Some(MatrixOperation::SwapColumns) => phrase!("swap the columns"),
        Some(MatrixOperation::ReduceLeftColumn(times)) => {
            phrase!(
                "take {times} times the right column from the left column",
                times
            )
        }
        Some(MatrixOperation::AddRows) => phrase!("add the top row to the bottom row"),
        Some(MatrixOperation::ChangeSigns) => phrase!("change signs"),
    }
}

/// Adds the stages that reduce a map, and the result. Returns the last step.
fn describe_reduction(walk: &mut Walkthrough, map: &Matrix) -> Reduction {
    let aim = phrase!(
        "Row and column operations have determinant $±1$, and such maps change only the first few \
         terms. The aim is $U·M·V = [N, 0; 0, 1]$, up to a common factor."
    );
    let mut steps = reduce(map);
    for step in &steps {
        let factors = phrase!(
            "$U = {left}$ and $V = {right}$",
            left = format_map(&step.left),
            right = format_map(&step.right)
        );
        let middle = figure::matrix(phrase!("$U·M·V =$"), &step.middle);
        walk.stage(
            headline(step.operation.as_ref()),
            [Block::text(&aim), middle, Block::Text(factors)],
        );
    }
    let last = steps.pop().expect("a reduction has a first step");
    let n = &last.middle.0[0][0];
    let inner = format_map(&last.right.adjugate());
    let outer = format_map(&last.left);
    walk.answer(phrase!(
        "$y′ = {n}·x′$, where $x′ = {inner}$ of $x$ and $y′ = {outer}$ of $y$.",
        n,
        inner,
        outer
    ));
    walk.fact("multiplier", n.to_string());
    walk.fact("inner", inner.to_string());
    walk.fact("outer", outer.to_string());
    last
}

fn describe_rules(walk: &mut Walkthrough, table: &[DoublingRule]) {
    let definition = |(name, map)| formula!("{name} = {map}", name, map = format_map(&map));
    let names = Phrase::joined(named_maps().map(definition), ", ");
    let rows: Vec<[Phrase; 4]> = table.iter().map(rule_row).collect();
    let texts = |row: &[Phrase; 4]| Vec::from_iter(row.iter().map(Phrase::to_string));
    walk.fact("rules", Vec::from_iter(rows.iter().map(texts)));
    walk.stage(
        phrase!(
            "the {rules} for $2$, derived",
            rules = counted(table.len(), "rule")
        ),
        [
            Block::table(["map", "of", "is", "where"], rows),
            Block::Text(phrase!("{names}. A prime marks the inverse.", names)),
        ],
    );
}

/// Doubles by the table of rules, for as long as one matches the next terms.
fn double(walk: &mut Walkthrough, table: &[DoublingRule], terms: Vec<Gauss>) -> Integers {
    let mut map = Matrix::new(2, 0, 0, 1);
    let mut rest = Integers::unfinished(terms);
    let mut doubled = Integers::unfinished(Vec::new());
    while let Some((rule, a)) = table
        .iter()
        .filter(|rule| rule.from == map)
        .find_map(|rule| Some((rule, rule.matches(&rest.terms)?)))
    {
        let output = rule.output.iter().map(|term| Gauss::from(term.at(&a)));
        doubled.terms.extend(output);
        let sentences = [
            rule_sentence(rule, &a),
            phrase!(
                "Left of $x′$ before this rule: {rest}",
                rest = rest.listed()
            ),
            phrase!("Written of $y′$: {doubled}", doubled = doubled.listed()),
        ];
        let headline = formula!(
            "{from} → {to}",
            from = name(&rule.from),
            to = name(&rule.to)
        );
        walk.stage(headline, sentences.map(Block::Text));
        map = rule.to.clone();
        rest.terms.drain(..rule.input.len());
    }
    doubled
}

/// The terms of x, and the machine's terms of x′ = V⁻¹(x), y′ = N·x′ and y = M(x).
struct FourNumbers {
    x: Integers,
    reduced: MachineTerms,
    multiplied: MachineTerms,
    result: MachineTerms,
}

impl FourNumbers {
    fn blocks(&self) -> [Block; 2] {
        let lines = vec![
            format!("x  = {}", self.x.listed()),
            format!("x′ = {}", self.reduced.listed()),
            format!("y′ = {}", self.multiplied.listed()),
            format!("y  = {}", self.result.listed()),
        ];
        let tails = phrase!(
            "Unless they end, $x$ and $x′$ have the same terms from some place on, and so have \
             $y′$ and $y$."
        );
        [Block::Figure(lines), Block::Text(tails)]
    }

    /// Returns the terms of x′ that the rules can read. If x is finite the last is left out, since
    /// the remainder after it may be infinite.
    fn readable(&self, reduction: &Reduction) -> Vec<Gauss> {
        let mut terms = if reduction.right == Matrix::IDENTITY {
            self.x.terms.clone()
        } else {
            let terms = self.reduced.terms.iter();
            terms.map(Term::number).collect()
        };
        if !self.x.has_more {
            terms.pop();
        }
        terms
    }
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let map = arguments.parse(&MAP)?;
    if !map.0.iter().flatten().all(Gauss::is_real) || map.determinant().is_zero() {
        let message = "Hall's method takes real coefficients and a determinant other than 0";
        return Err(arguments.error(&MAP, message));
    }
    let title = phrase!(
        "Hall's method for $y = {map}$",
        map = arguments.quoted(&MAP)
    );
    let mut walk = Walkthrough::new(title);
    let reduction = describe_reduction(&mut walk, &map);
    let multiplier = &reduction.middle.0[0][0];
    let table = (*multiplier == Gauss::from(2)).then(rules);
    if let Some(table) = &table {
        describe_rules(&mut walk, table);
    }

    let Some(x) = arguments.given(&X) else {
        return Ok(walk);
    };
    let regular = named_system("regular")?;
    // The machine's terms of map(x).
    let image = |map: &Matrix| {
        let problem = problem(&map.to_string(), arguments.text(x), &regular);
        MachineTerms::run(&problem, arguments.parse(&TERMS)?)
    };
    let inner = reduction.right.adjugate();
    let input = arguments.parse_in(x, &regular)?;
    let rational = input.value().and_then(Value::fraction);
    if rational.is_some_and(|x| inner.apply(&x).den.is_zero()) {
        walk.answer(phrase!("At this $x$, both $x′$ and $y′$ are infinite."));
        walk.answer(image(&map)?.sentence());
        return Ok(walk);
    }
    let numbers = FourNumbers {
        x: arguments.prefix(x, &regular, &TERMS)?.list,
        reduced: image(&inner)?,
        multiplied: image(&(&reduction.middle * &inner))?,
        result: image(&map)?,
    };
    walk.stage("the four numbers, by the machine", numbers.blocks());
    match table {
        Some(table) => {
            let doubled = double(&mut walk, &table, numbers.readable(&reduction));
            walk.conclude(&doubled, &numbers.multiplied);
        }
        None => walk.answer(numbers.result.sentence()),
    }
    Ok(walk)
}
