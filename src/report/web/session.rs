//! The page of a session: its result, and then its positions.

use std::io;

use maud::{Markup, html};

use super::legend::legend;
use super::lesson;
use super::markup::blocks;
use super::panes::{Painter, ProofDisplay};
use super::shell::{Caption, Shell, Unit, ending};
use super::thinning::{Completeness, KeptPosition, Selection};
use crate::job::check_cancelled;
use crate::report::lesson::ShownStep;
use crate::report::listing::term_list;
use crate::report::position::{Frame, Visibility, in_brief, is_turning_point};
use crate::report::summary::{Outline, RunOutcome, Summary};
use crate::report::title::headline;
use crate::session::{Notebook, Panes, Session, Timeline};
use crate::system::{System, Tail, Term};
use crate::text::plain::sentence;
use crate::text::{Length, Phrase, counted, grouped, phrase};

/// The result lists at most this many terms.
const MAX_TERMS: usize = 40;

/// Passes `emit` the page in pieces: its opening, each position, and its ending. Stops at the first
/// error. Moves the session to another position.
pub fn session_page(
    session: &mut Session,
    notebook: &Notebook,
    length: Length,
    mut emit: impl FnMut(String) -> io::Result<()>,
) -> io::Result<()> {
    // Eight entries must fit on a phone, so positions shorten their numbers more than the result.
    let of_positions = if length == Length::Whole {
        length
    } else {
        Length::Pane
    };
    let timeline = &session.timeline;
    let shell = if notebook.steps.is_lesson() {
        lesson::shell(notebook, |at| step_headline(timeline, at, of_positions))
    } else {
        shell(timeline, notebook, of_positions)
    };
    emit(opening(&shell, session, length))?;
    if shell.unit == Unit::Step {
        steps(&shell, session, of_positions, &mut emit)?;
    } else {
        positions(&shell, &mut session.timeline, of_positions, &mut emit)?;
    }
    let shown = (0..shell.captions.len()).map(|index| match shell.unit {
        Unit::Step => Visibility::of_step(notebook, index).panes,
        _ => Visibility::at(notebook, shell.captions[index].at).panes,
    });
    let panes = shown.fold(Panes::default(), |all, panes| all.with(panes.iter()));
    emit(ending(legend(session.network(), &panes)))
}

/// Returns how many pieces [`session_page`] emits.
pub fn piece_count(timeline: &Timeline, notebook: &Notebook) -> usize {
    if notebook.steps.is_lesson() {
        return notebook.steps.len() + 2;
    }
    select(timeline, notebook).kept().count() + 2
}

fn select(timeline: &Timeline, notebook: &Notebook) -> Selection {
    let turning_points = (0..=timeline.len()).filter(|&at| is_turning_point(timeline, at));
    Selection::new(timeline.len(), notebook, &turning_points.collect())
}

fn shell<'a>(timeline: &Timeline, notebook: &'a Notebook, length: Length) -> Shell<'a> {
    let selection = select(timeline, notebook);
    let caption = |kept: KeptPosition| {
        let moment = timeline.moments().get(kept.position);
        Caption {
            is_stalled: moment.is_some_and(|moment| moment.stall.is_some()),
            ..Caption::of_position(
                kept,
                notebook,
                move_headline(timeline, kept.position, length),
            )
        }
    };
    Shell {
        unit: Unit::Move,
        notebook,
        thinning: selection.description(Unit::Move.noun()),
        captions: selection.kept().map(caption).collect(),
    }
}

fn move_headline(timeline: &Timeline, position: usize, length: Length) -> Phrase {
    match position {
        0 => "before any move".into(),
        _ if position > timeline.len() => "not yet made".into(),
        _ => length.fit(&in_brief(timeline, position)),
    }
}

fn step_headline(timeline: &Timeline, position: usize, length: Length) -> Phrase {
    let number = (position > 0).then(|| format!("move {}: ", grouped(position)));
    phrase!(
        "{number}{made}",
        number,
        made = move_headline(timeline, position, length)
    )
}

fn opening(shell: &Shell, session: &mut Session, length: Length) -> String {
    let last = session.timeline.len();
    session.timeline.seek(last);
    let [problem, systems] = headline(&session.problem, session.network(), length);
    let rule = session.timeline.rule_at(0);
    let switches = session.timeline.switches();
    let at_first = if switches.range(1..).next().is_some() {
        " at first"
    } else {
        ""
    };
    let moves = counted(last, "move");
    let setting = format!("{systems} · {rule} rule{at_first} · {moves}");
    // A lesson comes to its result in the end.
    let result = (shell.unit != Unit::Step).then(|| result(session, length));
    shell.opening(&Phrase::quoted(problem), Some(setting), result)
}

/// Emits each step of a lesson. One with a question has its panes twice: before and after it.
fn steps(
    shell: &Shell,
    session: &mut Session,
    length: Length,
    emit: &mut impl FnMut(String) -> io::Result<()>,
) -> io::Result<()> {
    let proof = ProofDisplay::Folded;
    for (index, caption) in shell.captions.iter().enumerate() {
        check_cancelled();
        let shown = ShownStep::of(&mut session.timeline, shell.notebook, index);
        let system = session.network().result().problem().target();
        let body = html! {
            @if let Some(ShownStep { frame, before, after, question }) = &shown {
                @let columns = |shown| Painter { length, proof }.columns(&frame.panes(shown));
                @if let Some((posed, solution)) = question {
                    (lesson::question(posed, solution, length))
                    div.before { (columns(before)) }
                    div.after { (columns(after)) }
                } @else {
                    (columns(after))
                }
            }
            @if index + 1 == shell.captions.len() {
                (lesson::end(listed(system, session.timeline.all_output(), Tail::Unknown)))
            }
        };
        emit(shell.position(caption, body))?;
    }
    Ok(())
}

/// Renders the result. The session must be at its last position.
fn result(session: &mut Session, length: Length) -> Markup {
    let status = session.status();
    let network = session.network();
    let system = network.result().problem().target();
    let terms = session.timeline.all_output();
    let conclusion = match status {
        Ok(status) => RunOutcome::of(network, status, None),
        Err(cause) => {
            return html! { (listed(system, terms, Tail::Unknown)) p.bad { (sentence(cause)) } };
        }
    };
    let summary = Summary {
        system,
        terms,
        moves: session.timeline.moves(),
        outline: Some(&Outline::of(&session.problem, network, length)),
        conclusion: Some(&conclusion),
        length,
    };
    html! {
        (listed(system, terms, RunOutcome::tail(Some(&conclusion))))
        (blocks(&summary.remarks(), length))
        @if let Some(alert) = summary.alert() {
            p {
                strong.bad { (alert.title) "." } " " (length.fit(&alert.summary)) " "
                a href=(Unit::Move.link(session.timeline.len())) { "See the last move." }
            }
        }
    }
}

fn listed(system: &System, terms: &[Term], tail: Tail) -> Markup {
    html! {
        @if terms.len() > MAX_TERMS {
            p.terms { (term_list(system, &terms[..MAX_TERMS], Tail::Unknown)) }
            p { "These are the first " (counted(MAX_TERMS, system.nouns().term)) "." }
        } @else if !terms.is_empty() {
            p.terms { (term_list(system, terms, tail)) }
        }
    }
}

/// Emits each selected position, describing the machine that moved last.
fn positions(
    shell: &Shell,
    timeline: &mut Timeline,
    length: Length,
    emit: &mut impl FnMut(String) -> io::Result<()>,
) -> io::Result<()> {
    let mut last_stall_title = None;
    let selection = select(timeline, shell.notebook);
    for (kept, caption) in selection.kept().zip(&shell.captions) {
        check_cancelled();
        let position = kept.position;
        if kept.completeness == Completeness::NoteAlone {
            emit(shell.position(caption, html! {}))?;
            continue;
        }
        let frame = Frame::at(timeline, position);
        // A stall's proof is expanded where the stall begins, and at the last position.
        let alert = frame.alert.as_ref().filter(|_| caption.is_stalled);
        let stall_title = alert.map(|alert| alert.title.clone());
        let is_new = stall_title.is_some() && stall_title != last_stall_title;
        let proof = if is_new || position == timeline.len() {
            ProofDisplay::Open
        } else {
            ProofDisplay::Folded
        };
        last_stall_title = stall_title;
        let panes = frame.panes(&Visibility::at(shell.notebook, position));
        emit(shell.position(caption, Painter { length, proof }.columns(&panes)))?;
    }
    Ok(())
}
