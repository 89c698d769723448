//! The page of a session: its result, and then its positions.

use std::io;

use maud::{Markup, html};

use super::legend::legend;
use super::markup::blocks;
use super::panes::{Painter, ProofDisplay};
use super::shell::{Caption, Shell, Unit, ending};
use super::thinning::{Completeness, KeptPosition, Selection};
use crate::job::check_cancelled;
use crate::report::listing::term_list;
use crate::report::position::{Frame, Visibility, in_brief, is_turning_point};
use crate::report::summary::{Outline, RunOutcome, Summary};
use crate::report::title::headline;
use crate::session::{Notebook, Session, Timeline};
use crate::system::{System, Tail, Term};
use crate::text::plain::sentence;
use crate::text::{Length, Phrase, counted};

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
    let selection = select(timeline, notebook);
    let captions = selection
        .kept()
        .map(|kept| caption(timeline, kept, of_positions));
    let captions: Vec<Caption> = captions.collect();
    let shell = Shell {
        unit: Unit::Move,
        notebook,
        selection: &selection,
        captions: &captions,
    };
    emit(opening(&shell, session, length))?;
    positions(&shell, &mut session.timeline, of_positions, &mut emit)?;
    emit(ending(legend(session.network())))
}

/// Returns how many pieces [`session_page`] emits.
pub fn piece_count(timeline: &Timeline, notebook: &Notebook) -> usize {
    select(timeline, notebook).kept().count() + 2
}

fn select(timeline: &Timeline, notebook: &Notebook) -> Selection {
    let turning_points = (0..=timeline.len()).filter(|&at| is_turning_point(timeline, at));
    Selection::new(timeline.len(), notebook, &turning_points.collect())
}

fn caption(timeline: &Timeline, kept: KeptPosition, length: Length) -> Caption {
    let moment = timeline.moments().get(kept.position);
    let headline = match moment {
        None => "not yet made".into(),
        Some(_) if kept.position == 0 => "before any move".into(),
        Some(_) => length.fit(&in_brief(timeline, kept.position)),
    };
    Caption {
        kept,
        headline,
        is_stalled: moment.is_some_and(|moment| moment.stall.is_some()),
    }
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
    shell.opening(
        &Phrase::quoted(problem),
        Some(setting),
        result(session, length),
    )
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
    for caption in shell.captions {
        check_cancelled();
        let position = caption.kept.position;
        if caption.kept.completeness == Completeness::NoteAlone {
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
