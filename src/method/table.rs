//! The table of an expansion, a row at a time.

use super::compare::Certain;
use super::figure::latest;
use super::{Arguments, Method, MethodError, Parameter, Walkthrough};
use crate::notation::{Part, ProblemText};
use crate::report::{Block, numbers, table_header, table_row};
use crate::study;
use crate::system::Expansion;

pub(super) static METHOD: Method = Method {
    name: "table",
    about: "An expansion row by row: complete quotients, terms, valuations, convergents and their errors",
    parameters: &[
        Parameter::required("value", "An exact value"),
        Parameter::with(
            "system",
            "The number system, as NAME or NAME:BASE",
            ProblemText::DEFAULT_SYSTEM,
        ),
        Parameter::with("p", "The prime, where the name has none", ""),
        Parameter::with("terms", "How many rows", "20"),
    ],
    example: &["sqrt(6)", "--system", "browkin1", "-p", "5"],
    build,
};

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let text = ProblemText::default()
        .with(Part::System, arguments.text("system"))
        .with(Part::Base, arguments.text("p"));
    let [system, _] = text.systems().map_err(|wrong| {
        arguments.refuse(
            if wrong.part == Part::Base {
                "p"
            } else {
                "system"
            },
            wrong.error,
        )
    })?;
    let value = arguments
        .input("value", &system)?
        .value()
        .cloned()
        .ok_or_else(|| {
            arguments.refuse("value", "a prefix has no exact value to make a table of")
        })?;
    let mut expansion = Expansion::new(value.clone(), system.clone())
        .map_err(|cause| arguments.refuse("value", cause))?;
    let mut others: Vec<Expansion> = study::alternatives(&system)
        .into_iter()
        .filter_map(|other| Expansion::new(value.clone(), other).ok())
        .collect();
    let (rows, period) = (
        study::table(&mut expansion, arguments.terms()?),
        expansion.period_within(arguments.terms()?),
    );
    let shown: Vec<_> = rows
        .iter()
        .enumerate()
        .map(|(index, row)| table_row(&system, index, row))
        .collect();

    let mut walk = Walkthrough::new(format!("{} ({})", arguments.text("value"), system.title()));
    for index in 0..rows.len() {
        let table = latest(table_header(&system), &shown[..=index]);
        let under = |other: &mut Expansion| {
            let term = other.take(index + 1).get(index).cloned()?;
            Some(format!(
                "{} {}",
                other.system().name(),
                numbers::term(other.system(), &term)
            ))
        };
        let floors = format!(
            "Term {index} under each system: {}",
            others
                .iter_mut()
                .filter_map(under)
                .collect::<Vec<_>>()
                .join(", ")
        );
        let repeat = period.filter(|period| period.end() <= index).map(|period| {
            format!(
                "This is the complete quotient of row {} again.",
                period.first_like(index)
            )
        });
        walk.stage(
            format!("term {}", shown[index][3]),
            [table, Block::text(floors)]
                .into_iter()
                .chain(repeat.map(Block::text)),
        );
    }
    // Asked for one more term, the machine finds that there is none.
    let count = rows.len() + usize::from(expansion.ends_within(rows.len()));
    let certain = Certain::of(
        &Certain::problem("x", arguments.text("value"), &system),
        count,
    )?;
    walk.answers.push(certain.sentence());
    walk.answers.extend(period.map(|period| {
        format!(
            "Periodic: preperiod {}, period {}.",
            period.start, period.length
        )
    }));
    walk.fact(
        "terms",
        rows.iter()
            .map(|row| system.show(&row.term))
            .collect::<Vec<_>>(),
    );
    walk.fact("certain", system.show_all(&certain.terms));
    Ok(walk)
}
