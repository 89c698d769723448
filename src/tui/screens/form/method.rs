//! The forms for a method, whose fields come from its parameters, and for an expansion.

use super::field::{FormField, Kind};
use super::problem::{self, VALUES};
use super::validation::{FormVerdict, Product, ValidForm};
use crate::method::{self, Method, MethodError, ParameterInfo, Presence, TABLE};
use crate::notation::{NotationError, Part, read_input};
use crate::report::{Block, Expanded, term_list};
use crate::session::ValueFiles;
use crate::system::{PERIOD_SEARCH, Search};
use crate::text::Length;
use crate::tui::document::content::OpenMethod;
use crate::tui::widgets::field_values::{FieldValues, FormError};
use crate::value::RootContext;

/// The number of steps in a method's preview, and of terms in an expansion's.
const PREVIEW_STEPS: usize = 3;
const PREVIEW_TERMS: usize = 12;

fn field(info: &ParameterInfo) -> FormField {
    let kind = info.systems.map_or(Kind::Value, Kind::System);
    FormField::new(info.name, kind, info.help).or(info.default().unwrap_or(""))
}

pub fn fields(method: &Method) -> Vec<FormField> {
    method.parameters.iter().map(field).collect()
}

/// Returns the fields of the method `table`, with the problem form's help for the value and base.
pub fn expansion_fields() -> Vec<FormField> {
    let mut fields = fields(&TABLE);
    fields[0].advice = VALUES;
    for field in &mut fields {
        if field.name == Part::Base.name() {
            *field = problem::field(Part::Base);
        }
    }
    fields
}

/// Converts a method's error. An error inside an `@file` value goes to the field naming the file.
fn to_form_error(error: MethodError, values: &FieldValues, files: &ValueFiles) -> FormError {
    match error {
        MethodError::Argument { name, text, error } => match files.place_of(&text, &error) {
            Some(place) => values.error_in(name, format!("in {place}: {error}")),
            None => FormError::at(name, error),
        },
        MethodError::Other(cause) => FormError {
            field: None,
            error: NotationError::new(cause, 0..0),
        },
    }
}

pub fn validate(
    method: &Method,
    values: &FieldValues,
    files: &mut ValueFiles,
    preview: fn(&OpenMethod) -> Vec<Block>,
) -> FormVerdict {
    for info in method.parameters {
        if info.presence == Presence::Required && values.non_blank(info.name).is_none() {
            let example = info.example.map(|text| format!(", such as {text}"));
            let cause = format!("give the {}{}", info.name, example.unwrap_or_default());
            return Err(values.error_in(info.name, cause));
        }
    }
    let typed = method.text(|info| values.non_blank(info.name));
    let resolved =
        method::spell(&typed, files).map_err(|(name, cause)| values.error_in(name, cause))?;
    let open =
        OpenMethod::walk(resolved, 0).map_err(|error| to_form_error(error, values, files))?;
    Ok(ValidForm {
        preview: preview(&open),
        product: Product::Work(open.into()),
    })
}

/// Returns the preview of a walkthrough: its first steps, but never the last or the result.
pub fn first_steps(open: &OpenMethod) -> Vec<Block> {
    let mut blocks = vec![Block::Text(open.walkthrough.title(Length::Pane))];
    let count = open.walkthrough.last().min(PREVIEW_STEPS);
    for stage in &open.walkthrough.stages[..count] {
        blocks.push(Block::Heading(stage.headline.clone()));
        blocks.extend(stage.blocks.iter().cloned());
    }
    blocks
}

/// Returns the preview of an expansion: its first terms, and whether they end or repeat.
pub fn first_terms(open: &OpenMethod) -> Vec<Block> {
    expanded(&open.text.arguments.iter().collect()).unwrap_or_else(|| first_steps(open))
}

fn expanded(values: &FieldValues) -> Option<Vec<Block>> {
    let [system, _] = problem::text_of(values).systems().ok()?;
    let value = values.get(TABLE.parameters[0].name);
    let mut input = read_input(
        value,
        &system,
        &mut RootContext::new(system.field().clone()),
    )
    .ok()?;
    let mut terms = Vec::new();
    let expanded = Expanded::new(
        &mut input,
        &system,
        PREVIEW_TERMS,
        Search::Within(PERIOD_SEARCH),
        |term| {
            terms.push(term.clone());
        },
    )
    .ok()?;
    let list = Block::Text(term_list(&system, &terms, expanded.shown_tail()));
    Some([vec![list], expanded.blocks(Length::Pane)].concat())
}
