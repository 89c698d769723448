//! The sections of a lesson's page: one for each step, with its question.
//!
//! A question has a checkbox, which is checked once it has been tried or passed. Until then
//! `page.css` hides the answer and all later steps, in print and without scripts too.

use maud::{Markup, html};

use super::shell::{Caption, Shell, Unit};
use crate::number::Fraction;
use crate::report::lesson::{Expected, Posed, Solution};
use crate::session::Notebook;
use crate::text::{Length, Phrase};

/// Returns the shell of a lesson's page. `headline` describes a position.
pub(super) fn shell(notebook: &Notebook, headline: impl Fn(usize) -> Phrase) -> Shell<'_> {
    let captions = (1..)
        .zip(notebook.steps.iter())
        .map(|(number, step)| Caption {
            number,
            at: step.at,
            left_out: 0,
            headline: headline(step.at),
            is_stalled: false,
            text: step.say.paragraphs(),
        });
    Shell {
        unit: Unit::Step,
        notebook,
        thinning: None,
        captions: captions.collect(),
    }
}

/// Writes the answer for `answers.js`: a choice's index, or for each number its real part, its
/// imaginary part and their denominator.
fn encoded(expected: &Expected) -> String {
    let parts = |number: &Fraction| {
        let Fraction { num, den } = number.over_real();
        format!("{},{},{}", num.re, num.im, den.re)
    };
    match expected {
        Expected::Choice(index) => index.to_string(),
        Expected::Numbers(numbers) => Vec::from_iter(numbers.iter().map(parts)).join(":"),
    }
}

pub(super) fn question(posed: &Posed, solution: &Solution, length: Length) -> Markup {
    html! {
        div.question data-answer=(encoded(&solution.expected)) {
            @if posed.prompt != Phrase::default() { p { b { (posed.prompt) } } }
            div.tries {
                @for (index, choice) in posed.labelled().enumerate() {
                    button.choice type="button" value=(index) { (choice) }
                }
                @if posed.choices.is_empty() {
                    input.typed.scripted type="text" aria-label="Your answer" autocomplete="off"
                        autocapitalize="off" spellcheck="false";
                    button.check.scripted type="button" { "Check" }
                }
            }
            label.pass { input.passed type="checkbox" autocomplete="off"; " Show the answer" }
            p aria-live="polite" {
                b.verdict {} " " span.after { (length.fit(&solution.explanation)) }
            }
        }
    }
}

/// Closes the last step. `answers.js` fills in the score.
pub(super) fn end(result: Markup) -> Markup {
    html! { div.result.after { h3 { "End of the lesson" } (result) p #score {} } }
}
