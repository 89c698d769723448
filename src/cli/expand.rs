//! `expand`: the terms of one value, found without the machine.

use clap::Args;

use super::console::Console;
use super::limit::{count, search_length, within_limit};
use super::options::{Format, SystemOptions};
use super::printer::Printer;
use super::{Exit, Failure, Output, workbench};
use crate::job::Feed;
use crate::machine::Status;
use crate::method;
use crate::notation::read_input;
use crate::report::{Expanded, value_title};
use crate::system::{Search, System, Term};
use crate::tui::Source;
use crate::value::Roots;

#[derive(Debug, Args)]
pub(super) struct ExpandOptions {
    /// A value, an approximation, a list of terms, a word of digits, or @FILE (@- is stdin)
    #[arg(allow_hyphen_values = true)]
    value: String,
    #[command(flatten)]
    systems: SystemOptions,
    /// How many terms to give
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = count)]
    terms: usize,
    /// How many terms to search for a period (at least --terms) [default: 1000, or for a real
    /// quadratic as many as it takes]
    #[arg(long, value_name = "N", value_parser = search_length)]
    max_terms: Option<usize>,
    /// Add a table of complete quotients, terms, valuations, convergents and their errors
    #[arg(long)]
    table: bool,
    /// Add the value under every system of its field, side by side
    #[arg(long)]
    floors: bool,
    /// Step through the table in the workbench
    #[arg(long, conflicts_with = "format")]
    step: bool,
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

/// The work of the job, which tells each term as it is found.
fn compute(
    options: &ExpandOptions,
    system: &System,
    feed: &Feed<Term>,
) -> Result<Expanded, Failure> {
    let mut roots = Roots::new(system.field().clone());
    let mut input = read_input(&options.value, system, &mut roots)
        .map_err(|error| Failure::notation("the value", &options.value, error))?;
    let search = options.max_terms.map_or(Search::USUAL, Search::Within);
    let tell = |term: &Term| feed.send(term.clone());
    let attempt =
        |terms| Expanded::new(&mut input, system, terms, search, tell).map_err(Failure::input);
    let has_more = |expanded: &Expanded| expanded.status == Some(Status::Enough);
    let mut expanded = within_limit(options.terms, attempt, has_more)?;
    if options.table {
        expanded.add_table().map_err(Failure::input)?;
    }
    if options.floors {
        expanded.add_floors().map_err(Failure::input)?;
    }
    Ok(expanded)
}

pub(super) fn run(mut options: ExpandOptions, output: &mut Output) -> Result<Exit, Failure> {
    let system = options.systems.system()?;
    options.value = output.files.value(&options.value, &system)?;
    if options.step {
        let table = method::table_of(&options.value, &system, options.terms);
        return workbench::start(Some(Source::Method(table)), output);
    }
    let length = output.length;
    let title = value_title(&options.value, &system, length);
    let medium = output.medium(options.format);
    let mut console = Console::new(output)?;
    console.begin("terms", options.terms);
    let mut printer = Printer::begin(medium, title, system.clone(), &mut console);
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
        || [listed, expanded.blocks(length)].concat(),
        &mut console,
    )?;
    console.finish()?;
    Ok(expanded.status.as_ref().map_or(Exit::Done, Exit::from))
}
