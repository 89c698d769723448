//! What every page has around its positions: the head, the contents, the controls and the end.

use base64::prelude::{BASE64_STANDARD, Engine};
use maud::{DOCTYPE, Markup, html};
use sha2::{Digest, Sha256};

use super::markup::{note, to_output};
use super::thinning::KeptPosition;
use crate::session::Notebook;
use crate::text::{Phrase, grouped};

const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = concat!(include_str!("answers.js"), include_str!("page.js"));

/// Returns the text of the `<script>` element. Browsers hash it with LF line ends, so CRLF from a
/// Windows checkout is converted.
fn script() -> String {
    format!("\n{}", SCRIPT.replace("\r\n", "\n"))
}

/// Returns the content security policy: nothing is fetched or sent, and only the page's own script
/// runs. This is a second defence, after the escaping of users' text.
fn policy() -> String {
    let hash = BASE64_STANDARD.encode(Sha256::digest(script()));
    format!(
        "default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{hash}'; \
         base-uri 'none'; form-action 'none'"
    )
}

/// What a page steps through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unit {
    Move,
    /// A stage of a method.
    Stage,
    /// A step of a lesson.
    Step,
}

impl Unit {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Move => "move",
            Self::Stage => "stage",
            Self::Step => "step",
        }
    }

    fn id(self, position: usize) -> String {
        match self {
            Self::Move => format!("move-{position}"),
            // Links that people have made to a method's page have this form.
            Self::Stage | Self::Step => format!("step-{position}"),
        }
    }

    /// `#move-9`.
    pub fn link(self, position: usize) -> String {
        format!("#{}", self.id(position))
    }

    /// `Move 9`.
    fn name(self, position: usize) -> String {
        match (self, position) {
            (Self::Move, 0) => "Start".into(),
            (Self::Move, _) => format!("Move {}", grouped(position)),
            (Self::Stage, _) => format!("Stage {}", grouped(position)),
            (Self::Step, _) => format!("Step {position}"),
        }
    }
}

/// What the contents and the heading say of a section.
#[derive(Debug)]
pub(super) struct Caption {
    /// The position, or in a lesson the number of the step.
    pub number: usize,
    /// The position that the section shows.
    pub at: usize,
    /// How many positions are left out just before this one.
    pub left_out: usize,
    /// The move in a few words, such as `read x`.
    pub headline: Phrase,
    pub is_stalled: bool,
    /// The paragraphs of the note or the step.
    pub text: Vec<Phrase>,
}

impl Caption {
    pub fn of_position(kept: KeptPosition, notebook: &Notebook, headline: Phrase) -> Self {
        let note = notebook.steps.at(kept.position).first();
        Self {
            number: kept.position,
            at: kept.position,
            left_out: kept.left_out,
            headline,
            is_stalled: false,
            text: note.map_or(Vec::new(), |note| note.say.paragraphs()),
        }
    }
}

/// The parts of a page that do not depend on what it is about.
#[derive(Debug)]
pub(super) struct Shell<'a> {
    pub unit: Unit,
    pub notebook: &'a Notebook,
    /// What a thinned page leaves out.
    pub thinning: Option<String>,
    pub captions: Vec<Caption>,
}

impl Shell<'_> {
    /// Returns the HTML before the first position. `subject` is the title if the notebook has none.
    pub fn opening(
        &self,
        subject: &Phrase,
        setting: Option<String>,
        result: Option<Markup>,
    ) -> String {
        let own_title = self.notebook.title.trim();
        let title = match own_title {
            "" => subject.clone(),
            _ => Phrase::quoted(own_title),
        };
        let head = to_output(html! {
            meta charset="utf-8";
            meta http-equiv="Content-Security-Policy" content=(policy());
            meta name="viewport" content="width=device-width, initial-scale=1";
            title { (title.to_string()) }
        });
        let header = to_output(html! {
            header {
                h1 { (title) }
                @if !own_title.is_empty() { p.subject { (subject) } }
                @if let Some(setting) = setting { p.setting { (setting) } }
                @if let Some(result) = result { section.result { h2 { "Result" } (result) } }
                @if let Some(description) = &self.thinning {
                    p.thinned { (description) }
                }
                (self.contents())
            }
        });
        format!(
            "{doctype}\n<html lang=\"en\">\n<head>\n{head}<style>\n{STYLE}</style>\n\
             <script>{script}</script>\n</head>\n<body>\n{header}<main>\n{controls}",
            doctype = DOCTYPE.0,
            script = script(),
            controls = to_output(self.controls())
        )
    }

    fn contents(&self) -> Markup {
        let noun = self.unit.noun();
        html! {
            p.hint {
                span.scripted { "Step with the arrow keys, the buttons or a swipe. " }
                a href="#legend" { "How to read this page" }
            }
            details.contents {
                summary { "Go to a " (noun) }
                ul { @for caption in &self.captions { (self.entry(caption)) } }
            }
        }
    }

    fn entry(&self, caption: &Caption) -> Markup {
        let is_lesson = self.unit == Unit::Step;
        html! {
            li { a href=(self.unit.link(caption.number)) {
                b { (grouped(caption.number)) } " "
                // A move's headline may be the answer to a question.
                @if self.notebook.steps.has_questions() { "at " (grouped(caption.at)) }
                @else { (caption.headline) }
                @if caption.is_stalled { " " span.tag.bad { "stall" } }
                @if !is_lesson && !caption.text.is_empty() { " " span.tag { "note" } }
            } }
        }
    }

    fn controls(&self) -> Markup {
        let noun = self.unit.noun();
        html! {
            nav.controls.scripted aria-label="Stepping" {
                button #back type="button" { "← Back" }
                input #slider type="range" min="0" value="0" aria-label={ "Choose a " (noun) };
                button #forward type="button" { "Next →" }
                @if self.unit != Unit::Step && !self.notebook.steps.is_empty() {
                    button #next-note type="button" { "Next note" }
                }
                button #show-all type="button" aria-pressed="false" { "Show all" }
                span #spoken .unseen aria-live="polite" {}
            }
        }
    }

    /// Renders a position under its heading and its note.
    pub fn position(&self, caption: &Caption, body: Markup) -> String {
        let number = caption.number;
        to_output(html! {
            section.position #(self.unit.id(number)) data-at=(caption.at) {
                (self.gap(caption))
                h2 {
                    a href=(self.unit.link(number)) { (self.unit.name(number)) }
                    " " (caption.headline)
                    @if caption.is_stalled { " " span.tag.bad { "stall" } }
                }
                @if !caption.text.is_empty() { (note(&caption.text)) }
                (body)
            }
        })
    }

    fn gap(&self, caption: &Caption) -> Markup {
        let noun = self.unit.noun();
        let first = grouped(caption.number - caption.left_out);
        html! {
            @match caption.left_out {
                0 => {}
                1 => p.gap { "Left out: " (noun) " " (first) "." },
                _ => p.gap {
                    "Left out: " (noun) "s " (first) " to " (grouped(caption.number - 1)) "."
                },
            }
        }
    }
}

/// Returns the HTML after the last position.
pub(super) fn ending(legend: Markup) -> String {
    let footer = to_output(html! {
        footer #legend {
            h2 { "How to read this page" }
            (legend)
            p.scripted {
                kbd { "←" } " and " kbd { "→" } " step, " kbd { "Home" } " and " kbd { "End" }
                " go to the ends, and " kbd { "[" } " and " kbd { "]" } " go from note to note. "
                "The address in the browser is a link to what is shown. Any other key that a "
                "note names is one of the program, and not of this page."
            }
            p.setting { "Made with Gosper Workbench." }
        }
    });
    format!("</main>\n{footer}</body>\n</html>\n")
}

/// Returns the HTML that closes a page whose writing was interrupted.
pub fn interrupted_ending() -> String {
    let notice = html! { p.thinned { "Interrupted: the later moves are checked, but not shown." } };
    to_output(notice) + &ending(html! {})
}
