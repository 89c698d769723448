//! Where the lines of a saved file break.
//!
//! ron's pretty printer puts either a whole list on one line or each item on its own. Here ron
//! serializes the items, and they are joined a few to a line, so that a long session is still easy
//! to read and to compare with `diff`. `run --save` recognises the files of every release by this
//! layout, so a change to it must keep those recognised.

use ron::ser::PrettyConfig;
use ron::value::RawValue;
use serde::ser::Error as _;
use serde::{Serialize, Serializer};

use super::parse::ron_options;
use super::scalars::{Count, Map, Text, Typed};

const TERMS_PER_LINE: usize = 10;

/// Serializes a struct with one line for each field.
pub fn field_per_line(value: &impl Serialize) -> ron::Result<String> {
    let config = PrettyConfig::new().depth_limit(1).new_line("\n");
    ron_options().to_string_pretty(value, config)
}

/// Writes RON that is already laid out as the value of a field.
fn write_raw<S: Serializer>(ron: ron::Result<String>, output: S) -> Result<S::Ok, S::Error> {
    let ron = ron.map_err(S::Error::custom)?;
    RawValue::from_ron(&ron)
        .map_err(S::Error::custom)?
        .serialize(output)
}

/// Joins items between brackets, `across` to a line. A single line stays beside the field's name.
fn enclosed(
    [open, close]: [char; 2],
    items: impl Iterator<Item = ron::Result<String>>,
    per_line: usize,
) -> ron::Result<String> {
    let items: Vec<String> = items.collect::<ron::Result<_>>()?;
    let lines: Vec<String> = items.chunks(per_line).map(|line| line.join(", ")).collect();
    let inside = lines.join(",\n        ");
    Ok(if lines.len() > 1 {
        format!("{open}\n        {inside},\n    {close}")
    } else {
        format!("{open}{inside}{close}")
    })
}

fn wrapped_list<'a>(items: impl Iterator<Item = &'a Text>) -> ron::Result<String> {
    enclosed(['[', ']'], items.map(ron::to_string), TERMS_PER_LINE)
}

/// Writes a list, ten items to a line.
pub fn list<S: Serializer>(items: &Option<Vec<Text>>, output: S) -> Result<S::Ok, S::Error> {
    write_raw(wrapped_list(items.iter().flatten()), output)
}

/// Writes a map from positions to texts, one entry to a line.
pub fn texts<S: Serializer>(map: &Option<Map<Count, Text>>, output: S) -> Result<S::Ok, S::Error> {
    let entries = (map.iter().flat_map(|map| &map.0))
        .map(|(position, text)| Ok(format!("{position}: {}", ron::to_string(text)?)));
    write_raw(enclosed(['{', '}'], entries, 1), output)
}

/// Writes the steps, one to a line.
pub fn steps<S: Serializer>(
    steps: &Option<Vec<impl Serialize>>,
    output: S,
) -> Result<S::Ok, S::Error> {
    let on_one_line = PrettyConfig::new().depth_limit(0);
    let each = |step| ron_options().to_string_pretty(step, on_one_line.clone());
    write_raw(
        enclosed(['[', ']'], steps.iter().flatten().map(each), 1),
        output,
    )
}

/// Writes the typed terms as the fields of a struct.
pub fn typed<S: Serializer>(typed: &Option<Typed>, output: S) -> Result<S::Ok, S::Error> {
    let fields = (typed.iter().flat_map(|typed| &typed.0.0))
        .map(|(tape, terms)| Ok(format!("{tape}: {}", wrapped_list(terms.iter())?)));
    write_raw(enclosed(['(', ')'], fields, usize::MAX), output)
}

/// Writes the moves with real line breaks, instead of `\n`.
pub fn moves<S: Serializer>(moves: &Option<Text>, output: S) -> Result<S::Ok, S::Error> {
    let lines: Vec<&str> = moves.iter().flat_map(|moves| moves.0.lines()).collect();
    write_raw(Ok(format!("\"{}\"", lines.join("\n            "))), output)
}

/// Writes the branches, with a line for each field.
pub fn branches<S: Serializer>(
    branches: &Option<Map<Count, impl Serialize>>,
    output: S,
) -> Result<S::Ok, S::Error> {
    let entries = (branches.iter().flat_map(|map| &map.0)).map(|(number, branch)| {
        let fields = field_per_line(branch)?.replace('\n', "\n        ");
        Ok(format!("        {number}: {fields},\n"))
    });
    let entries: ron::Result<String> = entries.collect();
    write_raw(entries.map(|all| format!("{{\n{all}    }}")), output)
}

/// Writes a text without quotes if it reads back unchanged as a number: `p: 5`, but `p: "3/2"`.
pub fn number_if_plain<S: Serializer>(text: &Option<Text>, output: S) -> Result<S::Ok, S::Error> {
    let text = text.as_ref().map_or("", |text| &text.0);
    match text.parse::<u64>() {
        Ok(number) if number.to_string() == text => output.serialize_u64(number),
        _ => output.serialize_str(text),
    }
}
