//! `expand`.

use super::arguments::{Expand, within_limit};
use super::console::Console;
use super::printer::Printer;
use super::{Exit, Failure, Output, workbench};
use crate::job::Feed;
use crate::machine::Status;
use crate::notation::read_input;
use crate::number::Roots;
use crate::report::Expanded;
use crate::report::plain::shortened;
use crate::session::MethodText;
use crate::system::{System, Term};
use crate::tui::Source;

/// The work of the job, which tells each term as it is found.
fn compute(options: &Expand, system: &System, feed: &Feed<Term>) -> Result<Expanded, Failure> {
    let input = read_input(
        &options.value,
        system,
        &mut Roots::new(system.field().clone()),
    );
    let input = input.map_err(|error| Failure::notation("the value", &options.value, error))?;
    let tell = |term: &Term| feed.send(term.clone());
    let attempt = |terms| {
        Expanded::new(&input, system, terms, options.max_terms, tell).map_err(Failure::input)
    };
    let mut expanded = within_limit(options.terms, attempt, |expanded| {
        expanded.status == Some(Status::Enough)
    })?;
    if options.table {
        expanded.add_table().map_err(Failure::input)?;
    }
    if options.floors {
        expanded.add_floors().map_err(Failure::input)?;
    }
    Ok(expanded)
}

pub(super) fn run(options: Expand, output: &mut Output) -> Result<Exit, Failure> {
    let text = options.systems.text();
    let [system, _] = text
        .systems()
        .map_err(|wrong| Failure::of_problem(&text, wrong))?;
    if options.step {
        let given = [
            ("value", options.value),
            ("system", system.to_string()),
            ("terms", options.terms.to_string()),
        ];
        let text = MethodText {
            name: "table".into(),
            arguments: given.map(|(name, text)| (name.into(), text)).into(),
        };
        return workbench::start(Some(Source::Method(text)), output.charset);
    }
    let title = format!(
        "{}  ({})",
        shortened(options.value.trim(), 80),
        system.title()
    );
    let style = output.style(options.format);
    let mut console = Console::new(output)?;
    console.begin("terms", options.terms);
    let mut printer = Printer::begin(style, title, system.clone(), &mut console);
    let expanded = console.follow(
        move |feed| compute(&options, &system, feed),
        |term, console| {
            printer.push(term, console);
            console.advance();
        },
    )?;
    let expanded =
        expanded.unwrap_or_else(|| Expanded::interrupted(printer.system(), printer.terms()));
    let listed = printer.end_terms(expanded.shown_tail(), &mut console)?;
    printer.end(
        || expanded.facts(),
        || [listed, expanded.blocks()].concat(),
        &mut console,
    )?;
    console.finish()?;
    Ok(expanded.status.as_ref().map_or(Exit::Done, Exit::from))
}
