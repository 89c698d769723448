//! `expand`.

use super::arguments::{Expand, Format, within_limit};
use super::{Exit, Failure, Output, workbench};
use crate::machine::Status;
use crate::notation::read_input;
use crate::number::Roots;
use crate::report::plain::clipped;
use crate::report::{Expanded, Writer};
use crate::session::MethodText;
use crate::tui::Source;

pub(super) fn run(options: &Expand, output: &mut Output) -> Result<Exit, Failure> {
    let text = options.systems.text();
    let [system, _] = text.systems().map_err(|wrong| Failure::of_problem(&text, wrong))?;
    if options.step {
        let given =
            [("value", options.value.clone()), ("system", system.to_string()), ("terms", options.terms.to_string())];
        let text = MethodText { name: "table".into(), arguments: given.map(|(name, text)| (name.into(), text)).into() };
        return workbench::start(Some(Source::Method(text)), output.charset);
    }
    let input = read_input(&options.value, &system, &mut Roots::new(system.field().clone()));
    let input = input.map_err(|error| Failure::notation("the value", &options.value, error))?;
    let attempt = |terms| Expanded::new(&input, &system, terms, options.max_terms).map_err(Failure::input);
    let mut expanded = within_limit(options.terms, attempt, |expanded| expanded.status == Status::Enough)?;
    if options.table {
        expanded.add_table().map_err(Failure::input)?;
    }
    if options.floors {
        expanded.add_floors().map_err(Failure::input)?;
    }
    let title = format!("{}  ({})", clipped(options.value.trim(), 80), system.title());
    match (options.format, output.dialect(options.format)) {
        (Format::Json, _) => output.json(&expanded.json())?,
        (_, dialect) => Writer::whole(output.out, dialect, &title, &expanded.blocks())?,
    }
    Ok((&expanded.status).into())
}
