//! Converts between the `notes`, `panes` and `steps` of a file and the steps of a record.

use super::locate::{Error, Location};
use super::scalars::{Count, Map, Text};
use super::schema;
use crate::session::record::{PaneName, Panes, Step, StepError, StepField, StepText, Steps};

/// Reads the notes and the steps of the branch at `at`.
pub fn read(
    notes: Option<Map<Count, Text>>,
    written: Option<Vec<schema::Step>>,
    at: &Location,
) -> Result<Steps, Error> {
    let mut steps: Vec<Step> = Vec::new();
    for (index, step) in written.into_iter().flatten().enumerate() {
        let located = |StepError { field, cause }| Error {
            location: at.child("steps").child(index).child(field.name()),
            cause,
        };
        let Count(position) = step.at;
        if let Some(before) = steps.last().filter(|before| before.at > position) {
            let cause = format!("steps go in order, and the one before is at {}", before.at);
            return Err(located(StepField::At.error(cause)));
        }
        steps.push(text_of(step).read(position).map_err(located)?);
    }
    let notes = notes.into_iter().flat_map(|notes| notes.0);
    let notes = notes.map(|(Count(position), Text(note))| Step::note(position, note));
    Ok(notes.chain(steps).collect())
}

fn text_of(step: schema::Step) -> StepText {
    let text = |field: Option<Text>| field.unwrap_or_default().0;
    StepText {
        say: text(step.say),
        show: step.show.map(|show| show.0),
        mark: text(step.mark),
        ask: text(step.ask),
        choices: (step.choices.into_iter().flatten().map(|choice| choice.0)).collect(),
        right: text(step.right),
        why: text(step.why),
    }
}

pub fn write_notes(steps: &Steps) -> Option<Map<Count, Text>> {
    let notes = steps.iter().filter(|step| step.is_note());
    let notes = notes.map(|note| (Count(note.at), Text(note.say.as_typed().into())));
    Some(Map(notes.collect())).filter(|map| !map.0.is_empty())
}

pub fn write_steps(steps: &Steps) -> Option<Vec<schema::Step>> {
    let given = |text: String| (!text.is_empty()).then_some(Text(text));
    let written = |step: &Step| {
        let text = StepText::of(step);
        let choices = Vec::from_iter(text.choices.into_iter().map(Text));
        schema::Step {
            at: Count(step.at),
            show: text.show.map(Text),
            mark: given(text.mark),
            ask: given(text.ask),
            say: given(text.say),
            choices: Some(choices).filter(|choices| !choices.is_empty()),
            right: given(text.right),
            why: given(text.why),
        }
    };
    let others = steps.iter().filter(|step| !step.is_note());
    steps.is_lesson().then(|| others.map(written).collect())
}

/// Reads a value of `panes`, which cannot hide the banner of a stall.
pub fn read_panes(text: &str) -> Result<Panes, String> {
    Ok(text.parse::<Panes>()?.with([PaneName::Stall]))
}

/// Writes a value of `panes` in the words that version 2 has.
pub fn write_panes(panes: &Panes) -> String {
    match panes.clone().without(PaneName::Stall) {
        _ if *panes == Panes::all() => panes.to_string(),
        rest if rest == Panes::default() => String::new(),
        rest => rest.to_string(),
    }
}
