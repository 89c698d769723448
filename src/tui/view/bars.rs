//! The lines at the top and the bottom of every screen: what is open, the timeline, prompts, messages and hints.

use ratatui::text::Line;

use super::text::{Lines, Pen, gap};
use crate::machine::{Move, Side};
use crate::report::headline;
use crate::report::numbers::grouped;
use crate::tui::app::{App, Overlay, PAUSES, Screen};
use crate::tui::desk::{Desk, Work};
use crate::tui::keys::Direction::{Backward, Forward};
use crate::tui::keys::{self, Action, View};
use crate::tui::theme::Tone;

/// The timeline's first column.
const MARGIN: usize = 7;

pub(super) fn view_name(app: &App) -> &'static str {
    match (&app.overlay, &app.screen) {
        (Some(Overlay::Help), _) => "Keys",
        (_, Screen::Work(View::Stall)) => "Why it waits",
        (_, Screen::Work(View::Versus)) => "The two rules",
        (_, Screen::Work(View::Inspect)) => "Inspect",
        _ => "In full",
    }
}

pub(super) fn header(app: &App, pen: Pen) -> Line<'static> {
    let (Some(desk), Screen::Work(view)) = (&app.desk, &app.screen) else {
        let about = "  continued-fraction arithmetic, one move at a time";
        return Line::from(vec![
            pen.span(" Gosper Workbench", Tone::Strong),
            pen.fitted(about, pen.width - 17, Tone::Plain),
        ]);
    };
    let (subject, details, unit) = match &desk.work {
        Work::Machine(session, frame) => {
            let [_, systems] = headline(&session.problem, session.machine());
            (
                session.problem.get(crate::notation::Part::Expression),
                format!("  {systems}  {} rule", frame.rule),
                "move",
            )
        }
        Work::Method { walkthrough, .. } => (walkthrough.title.as_str(), String::new(), "step"),
    };
    let title = Some(desk.notebook.title.as_str()).filter(|title| !title.is_empty() && *view == View::Present);
    let (subject, details) = title.map_or((subject, details), |title| (title, String::new()));
    let mode = match (app.quiz, app.next_beat) {
        (Some(score), _) => format!("quiz {}/{}  ", score.right, score.asked),
        (None, Some(_)) => format!("▶ {} s  ", PAUSES[app.speed].as_secs_f32()),
        (None, None) => String::new(),
    };
    let mark = if desk.is_unsaved() { "*" } else { "" };
    let place = pen
        .span(format!("  {mode}{unit} {} of {}{mark} ", grouped(desk.position()), grouped(desk.last())), Tone::Strong);
    let room = pen.width.saturating_sub(place.width() + 1);
    let subject = pen.fitted(subject, room.saturating_sub(pen.measure(&details)).max(10), Tone::Strong);
    let details = pen.fitted(&details, room.saturating_sub(subject.width()), Tone::Plain);
    let rest = gap(room.saturating_sub(subject.width() + details.width()));
    Line::from(vec![gap(1), subject, details, rest, place])
}

/// The positions that the timeline shows: two columns each, the move and then the mark of the position it leads to.
fn window(desk: &Desk, width: usize) -> std::ops::RangeInclusive<usize> {
    let count = width.saturating_sub(MARGIN + 3) / 2;
    let first = desk.position().saturating_sub(count * 2 / 3).min(desk.last().saturating_sub(count));
    first..=desk.last().min(first + count)
}

fn has_timeline(app: &App) -> bool {
    let is_typing = matches!(app.overlay, Some(Overlay::Prompt(_) | Overlay::Question(_) | Overlay::Help));
    matches!(app.screen, Screen::Work(view) if view != View::Present) && !is_typing
}

/// The position whose move is drawn at this place on the screen.
pub fn position_at(app: &App, column: u16, row: u16) -> Option<usize> {
    let desk = app.desk.as_ref().filter(|_| has_timeline(app) && row + 2 == app.size.height)?;
    let window = window(desk, app.size.width.into());
    Some(window.start() + usize::from(column).saturating_sub(MARGIN - 1) / 2)
        .filter(|position| window.contains(position))
}

fn timeline(app: &App, desk: &Desk, pen: Pen) -> Line<'static> {
    let (window, now) = (window(desk, pen.width), desk.position());
    let mut spans = vec![pen.span(if desk.frame().is_some() { " moves" } else { " steps" }, Tone::Faint)];
    for position in window.clone() {
        let (letter, is_stalled) = match &desk.work {
            _ if position == *window.start() => (if position == 0 { ' ' } else { '<' }, false),
            Work::Machine(..) if app.quiz.is_some() && position > now => ('?', false),
            Work::Machine(session, _) => (
                session.timeline.moves()[position - 1].letter(),
                session.timeline.moments()[position - 1].stall.is_some(),
            ),
            Work::Method { .. } => ('•', false),
        };
        let tone = match letter {
            _ if position > now => Tone::Faint,
            _ if is_stalled => Tone::Bad,
            'o' | 's' => Tone::Good,
            _ => Tone::Plain,
        };
        spans.push(pen.span(letter.to_string(), tone));
        spans.push(match desk.notebook.notes.contains_key(&position) {
            _ if position == now => pen.span("│", Tone::Selected),
            true => pen.span("'", Tone::Accent),
            false => gap(1),
        });
    }
    spans.extend((*window.end() < desk.last()).then(|| pen.span(">", Tone::Faint)));
    Line::from(spans)
}

/// The actions worth a hint now, the most useful first. Help and quit are always shown after them.
fn hinted(app: &App) -> Vec<Action> {
    let stepping = [Action::Step(Forward), Action::Step(Backward)];
    let scrolling = [Action::Scroll(Forward), Action::Scroll(Backward)];
    let session = app
        .desk
        .as_ref()
        .and_then(|desk| if let Work::Machine(session, frame) = &desk.work { Some((session, frame)) } else { None });
    let reads =
        Side::BOTH.into_iter().filter(|&side| session.is_some_and(|(session, _)| session.machine().is_live(side)));
    let moves: Vec<Action> = reads.map(Move::Read).chain([Move::Output]).map(Action::Make).collect();
    let show = Action::Show;
    match (&app.overlay, &app.screen, session) {
        (Some(_), ..) => [&scrolling[..], &[Action::Back]].concat(),
        (_, Screen::Menu(menu), _) => {
            let extra = [menu.has_recovered().then_some(Action::Discard), app.desk.as_ref().map(|_| Action::Back)];
            scrolling
                .into_iter()
                .chain([Action::Choose, Action::NewProblem])
                .chain(extra.into_iter().flatten())
                .collect()
        }
        (_, Screen::Work(View::Inspect), _) => {
            [&[Action::Back, Action::Entry(Forward)], &stepping[..], &scrolling].concat()
        }
        (_, Screen::Work(View::Stall | View::Versus | View::Note), _) => {
            [&[Action::Back], &stepping[..], &scrolling].concat()
        }
        (_, Screen::Work(_), Some(_)) if app.quiz.is_some() => {
            [&moves[..], &stepping, &[Action::Quiz, show(View::Present)]].concat()
        }
        (_, Screen::Work(View::Chart), _) => {
            [&[Action::Back], &stepping[..], &[Action::Continue(Forward), Action::SwitchRule]].concat()
        }
        (_, Screen::Work(View::Present), _) => {
            [&[Action::Back], &stepping[..], &[Action::Autoplay, Action::Speed(Forward), Action::Speed(Backward)]]
                .concat()
        }
        (_, _, Some((_, frame))) => {
            let why = frame.alert.as_ref().map(|_| show(View::Stall));
            let rule = frame.other_rule.as_ref().map(|_| Action::SwitchRule);
            let first = stepping
                .into_iter()
                .chain(why)
                .chain([Action::Continue(Forward)])
                .chain(moves)
                .chain([Action::Save])
                .chain(rule);
            first
                .chain([
                    Action::Breakpoints,
                    show(View::Chart),
                    show(View::Inspect),
                    Action::EditNote,
                    show(View::Present),
                    Action::Menu,
                ])
                .collect()
        }
        _ => [&stepping[..], &[Action::Autoplay, Action::EditNote, show(View::Present), Action::Save, Action::Menu]]
            .concat(),
    }
}

fn hints(app: &App, pen: Pen) -> Line<'static> {
    if matches!(app.screen, Screen::Form(_)) {
        return Line::from(pen.span(" Tab, Shift-Tab change field  Enter start  Esc cancel", Tone::Plain));
    }
    let hint = |action| {
        let word = keys::binding(action).map_or("", |binding| binding.hint);
        let word = if action == Action::Back { "close" } else { word };
        Line::from(vec![
            gap(1),
            pen.span(keys::key_for(action), Tone::Accent),
            pen.span(format!(" {word} "), Tone::Plain),
        ])
    };
    let always: Lines = if app.overlay.is_some() { Vec::new() } else { vec![hint(Action::Help), hint(Action::Quit)] };
    let mut used: usize = always.iter().map(Line::width).sum();
    let fits = |hint: &Line| {
        used += hint.width();
        used <= pen.width + 1
    };
    hinted(app).into_iter().map(hint).take_while(fits).chain(always).flat_map(|hint| hint.spans).collect()
}

/// The bottom lines, and the cursor's place in them if something is being typed.
pub(super) fn footer(app: &App, pen: Pen, height: usize) -> (Lines, Option<(u16, u16)>) {
    let brief =
        |text: &str, tone| pen.wrapped(&crate::report::plain::clipped(text, pen.width * 3), tone).into_iter().take(4);
    match &app.overlay {
        Some(Overlay::Prompt(prompt)) => {
            let mut lines = vec![pen.rule(&prompt.label, Tone::Accent, "Enter accepts, Esc cancels")];
            match &prompt.complaint {
                Some(complaint) => lines.extend(brief(complaint, Tone::Bad)),
                None if prompt.advice.is_empty() => {}
                None => lines.extend(brief(&prompt.advice, Tone::Plain)),
            }
            let (pieces, (x, y)) = pen.typed(&prompt.editor, pen.width - 4, height / 5);
            let cursor = ((x + 3) as u16, (y + lines.len()) as u16);
            lines.extend(
                pieces
                    .into_iter()
                    .map(|piece| Line::from(vec![pen.span(" > ", Tone::Accent), pen.span(piece, Tone::Strong)])),
            );
            (lines, Some(cursor))
        }
        Some(Overlay::Question(question)) => {
            let [question, keys] = question.text();
            (
                [pen.rule("", Tone::Plain, "")]
                    .into_iter()
                    .chain(brief(&question, Tone::Warning))
                    .chain(brief(&keys, Tone::Plain))
                    .collect(),
                None,
            )
        }
        _ => {
            let progress = app.job_progress().map(|text| (text, Tone::Accent));
            let message = progress.or_else(|| app.message.clone().map(|message| (message.text, message.tone)));
            let mut lines: Lines = message.iter().flat_map(|(text, tone)| brief(text, *tone)).collect();
            lines.extend(app.desk.iter().filter(|_| has_timeline(app)).map(|desk| timeline(app, desk, pen)));
            lines.push(hints(app, pen));
            (lines, None)
        }
    }
}
