//! `expand`: the terms of one value, found without a machine if the value is exact.

use clap::Args;

use super::console::Console;
use super::error::{CliError, Exit};
use super::limit::{parse_count, parse_term_count, within_limit};
use super::options::SystemOptions;
use super::output::{Format, Output};
use super::printer::Printer;
use super::workbench;
use crate::job::UpdateQueue;
use crate::machine::{Rule, Status};
use crate::method;
use crate::notation::{Part, ProblemText, needs_machines, read_input};
use crate::report::{Expanded, value_title};
use crate::system::{Search, System, Term};
use crate::tui::Source;
use crate::value::RootContext;

#[derive(Debug, Args)]
pub(super) struct ExpandOptions {
    /// A value, an approximation, a list of terms, a word of digits, or @FILE (@- is stdin)
    #[arg(allow_hyphen_values = true)]
    value: String,
    #[command(flatten)]
    systems: SystemOptions,
    /// How many terms to give
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = parse_count)]
    terms: usize,
    /// How many terms to search for a period (at least --terms) [default: 1000, or for a real
    /// quadratic as many as it takes]
    #[arg(long, value_name = "N", value_parser = parse_term_count)]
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

/// Expands the value, sending each term as it is found. Runs in the job.
fn compute(
    options: &ExpandOptions,
    system: &System,
    updates: &UpdateQueue<Term>,
) -> Result<Expanded, CliError> {
    let in_value = |error| CliError::notation("the value", &options.value, error);
    let send = |term: &Term| updates.send(term.clone());
    let has_more = |expanded: &Expanded| expanded.status == Some(Status::Enough);
    let mut expanded = if needs_machines(&options.value) {
        let problem = ProblemText::default()
            .with(Part::Expression, &options.value)
            .with(Part::System, system.to_string())
            .with(Part::Rule, Rule::Region.name());
        let mut network = problem.read().map_err(|failure| match failure.part {
            Part::Expression => in_value(failure.error),
            _ => CliError::input(failure.error),
        })?;
        let attempt =
            |terms| Expanded::of_network(&mut network, terms, send).map_err(CliError::input);
        within_limit(options.terms, attempt, has_more)?
    } else {
        let mut roots = RootContext::new(system.field().clone());
        let mut input = read_input(&options.value, system, &mut roots).map_err(in_value)?;
        let search = options.max_terms.map_or(Search::DEFAULT, Search::Within);
        let attempt =
            |terms| Expanded::new(&mut input, system, terms, search, send).map_err(CliError::input);
        within_limit(options.terms, attempt, has_more)?
    };
    if options.table {
        expanded.add_table().map_err(CliError::input)?;
    }
    if options.floors {
        expanded.add_floors().map_err(CliError::input)?;
    }
    Ok(expanded)
}

pub(super) fn run(mut options: ExpandOptions, output: &mut Output) -> Result<Exit, CliError> {
    let system = options.systems.system()?;
    options.value = output.files.resolve_value(&options.value, &system)?;
    if options.step {
        let table = method::table_of(&options.value, &system, options.terms);
        return workbench::start(Some(Source::Method(table)), output);
    }
    let length = output.length;
    let title = value_title(&options.value, &system, length);
    let medium = output.medium(options.format);
    let mut console = Console::new(output)?;
    console.begin("terms", options.terms);
    let mut printer = Printer::new(medium, system.clone());
    printer.begin(&title, &mut console);
    let expanded = console.run_job(
        move |updates| compute(&options, &system, updates),
        |term, console| {
            printer.push(term, console);
            console.advance();
        },
    )?;
    let expanded =
        expanded.unwrap_or_else(|| Expanded::interrupted(&printer.system, &printer.terms));
    let listed = printer.end_terms(expanded.shown_tail(), &mut console)?;
    printer.end(
        || expanded.to_json(),
        || [listed, expanded.blocks(length)].concat(),
        &mut console,
    )?;
    console.finish()?;
    Ok(expanded.status.as_ref().map_or(Exit::Done, Exit::from))
}
