//! The table of an expansion, a row at a time.

use super::direct::{P, SYSTEM, system};
use super::figure::GrowingTable;
use super::parameter::Parameter;
use super::parsers::{AnyValue, Count, term_count};
use super::terms::ShortList;
use super::{Arguments, Method, MethodError, Walkthrough};
use crate::explain::numbers;
use crate::machine::Input;
use crate::report::verdict::closing_row;
use crate::report::{Block, table_header, table_row};
use crate::session::MethodText;
use crate::study;
use crate::system::{Expansion, Period, System, SystemRange};
use crate::text::{Phrase, ToPhrase, phrase};

const VALUE: Parameter<AnyValue> = Parameter::required("value", "A value, or its terms", AnyValue);
const TERMS: Parameter<Count> = term_count("How many rows", "20");

pub static METHOD: Method = Method {
    name: "table",
    about: "An expansion row by row: complete quotients, terms, valuations, convergents and their \
            errors",
    parameters: &[
        VALUE.info.example("sqrt(6)"),
        SYSTEM.info.systems(SystemRange::Any).example("browkin1"),
        P.info().example("5"),
        TERMS.info,
    ],
    build,
};

/// Returns a call of this method on the first `terms` terms of a value.
pub fn table_of(value: &str, system: &System, terms: usize) -> MethodText {
    let arguments = [
        (VALUE.info.name.into(), value.into()),
        (SYSTEM.info.name.into(), system.to_string()),
        (TERMS.info.name.into(), terms.to_string()),
    ];
    MethodText {
        name: METHOD.name.into(),
        arguments: arguments.into(),
    }
}

fn under_each_system(expansions: &mut [Expansion], index: usize) -> Phrase {
    let mut terms = Vec::new();
    for expansion in expansions {
        let system = expansion.system().clone();
        if let Some(term) = expansion.take(index + 1).get(index) {
            let term = numbers::term(&system, term);
            terms.push(phrase!("`{name}` {term}", name = system.name(), term));
        }
    }
    let terms = Phrase::joined(terms, ", ");
    phrase!("Term {index} under each system: {terms}", index, terms)
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let system = system(arguments)?;
    let mut input = arguments.parse_in(&VALUE, &system)?;
    let value = input.value().cloned();
    let count = arguments.parse(&TERMS)?;
    let mut alternatives = Vec::new();
    let mut period = None;
    let mut closing = None;
    if let Some(value) = &value {
        // Expand the value afresh, since a typed list may not be in canonical form.
        let own = input.expansion().expect("the input has a value");
        let mut own = own.map_err(|cause| arguments.error(&VALUE, cause))?;
        let turn = own.turn();
        let expand = |system| Expansion::turned(value.clone(), system, turn);
        closing = closing_row(value, &system);
        period = own.period_within(count);
        input = Input::Value(Box::new(own));
        alternatives.extend(study::alternatives(&system).into_iter().flat_map(expand));
    }
    let terms = arguments.first_terms(&VALUE, &mut input, count)?.to_vec();
    if terms.is_empty() {
        return Err(arguments.error(&VALUE, "give at least one term"));
    }
    let rows = study::table(&system, &terms, value.as_ref());

    let mut walk = Walkthrough::new(phrase!(
        "{value} ({system})",
        value = arguments.quoted(&VALUE),
        system = system.title()
    ));
    let header = table_header(&system);
    let mut table = GrowingTable::new(header.each_ref().map(|name| name as &dyn ToPhrase));
    for (index, row) in rows.iter().enumerate() {
        let cells = table_row(&system, index, row);
        table.push(cells.each_ref().map(|cell| cell as &dyn ToPhrase));
        let mut blocks = vec![table.latest()];
        if !alternatives.is_empty() {
            blocks.push(Block::Text(under_each_system(&mut alternatives, index)));
        }
        if let Some(period) = period
            && index >= period.end()
        {
            let first = period.first_like(index);
            let again = phrase!("This is the complete quotient of row {first} again.", first);
            blocks.push(Block::Text(again));
        }
        if let Some(proof) = closing.take_if(|proof| proof.index == index) {
            blocks.push(Block::Text(proof.sentence));
        }
        let term = numbers::term(&system, &row.term);
        walk.stage(phrase!("term {term}", term), blocks);
    }

    match walk.record_direct(arguments.text(&VALUE), &system, &terms)? {
        Some(by_machine) => walk.answer(by_machine.sentence()),
        None => {
            let list = ShortList::of_terms(&system, &terms, !input.ends_within(terms.len()));
            walk.answer(phrase!("The terms: {list}", list = list.in_system(&system)));
        }
    }
    if let Some(Period { start, length }) = period {
        walk.answer(phrase!(
            "Periodic: preperiod {start}, period {length}.",
            start,
            length
        ));
    }
    Ok(walk)
}
