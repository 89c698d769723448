//! Finds what is wrong with a step, as far as only the history can show it.

use super::frame_for;
use super::solution::Solution;
use crate::job::check_cancelled;
use crate::report::position::{Pane, Visibility};
use crate::session::{Panes, Question, ReplayError, Step, StepError, StepField, Steps, Timeline};
use crate::text::grouped;

/// Runs `check` on each step that is not a note. A note may be past the end, and has nothing else
/// that could be wrong.
fn check_each(
    steps: &Steps,
    mut check: impl FnMut(&Step) -> Result<(), StepError>,
) -> Result<(), ReplayError> {
    let mut steps = steps.iter().filter(|step| !step.is_note()).enumerate();
    steps.try_for_each(|(index, step)| {
        check(step).map_err(|error| ReplayError::Step { index, error })
    })
}

fn check_position(step: &Step, last: usize, unit: &str) -> Result<(), StepError> {
    if step.at <= last {
        return Ok(());
    }
    let [at, last] = [step.at, last].map(grouped);
    Err(StepField::At.error(format!("{unit} {at} is past the end: the last is {last}")))
}

/// Checks all the steps of a problem. The timeline is left where it was.
pub fn check_steps(steps: &Steps, timeline: &mut Timeline) -> Result<(), ReplayError> {
    let (position, focus) = (timeline.position(), timeline.focus());
    let checked = check_each(steps, |step| check_step(step, steps.at(step.at), timeline));
    timeline.seek(position);
    timeline.set_focus(focus);
    checked
}

/// Checks one step, and leaves the timeline at it. `beside` are all the steps at its position.
pub fn check_step(step: &Step, beside: &[Step], timeline: &mut Timeline) -> Result<(), StepError> {
    check_cancelled();
    check_position(step, timeline.len(), "move")?;
    if step.marks.is_empty() && step.question.is_none() {
        return Ok(());
    }
    let frame = frame_for(timeline, step.at, beside);
    for mark in step.marks.iter() {
        let marks = mark.into();
        let shown = Visibility {
            marks,
            ..Panes::all().into()
        };
        if !frame.panes(&shown).iter().any(Pane::is_marked) {
            let cause = format!("there is no `{mark}` to mark at move {}", step.at);
            return Err(StepField::Mark.error(cause));
        }
    }
    let solved = (step.question.iter()).map(|question| Solution::of(question, timeline, &frame));
    solved
        .filter_map(Result::err)
        .next()
        .map_or(Ok(()), |cause| Err(StepField::Ask.error(cause)))
}

/// Checks the steps of a method whose last stage is `last`.
pub fn check_of_method(steps: &Steps, last: usize) -> Result<(), ReplayError> {
    check_each(steps, |step| {
        let field = match step.question {
            Some(Question::Machine(_)) => StepField::Ask,
            _ if !step.marks.is_empty() => StepField::Mark,
            _ if step.show.is_some() => StepField::Show,
            _ => return check_position(step, last, "stage"),
        };
        let name = field.name();
        Err(field.error(format!("`{name}` needs a machine, and a method has none")))
    })
}
