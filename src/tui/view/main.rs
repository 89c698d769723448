//! The main view of a problem: tapes, state, what is known, the last and the next move, and any stall or note.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::text::{Lines, Pen, gap, put};
use super::{chart, page, picture, state, tapes};
use crate::machine::{Case, Next};
use crate::report::{Frame, Picture, Severity, Statement};
use crate::session::Session;
use crate::tui::app::App;
use crate::tui::desk::Desk;
use crate::tui::keys::{Action, View, key_for};
use crate::tui::theme::Tone;

/// From this width on there is a side panel, this wide.
const WIDE: u16 = 124;
const SIDE: u16 = 44;

pub(super) fn knowledge(pen: Pen, frame: &Frame, shows_digits: bool) -> Lines {
    let known = &frame.knowledge;
    let aside = known.aside.as_deref().unwrap_or_default();
    let tone = match known.case {
        Some(Case::Good) => Tone::Good,
        Some(_) => Tone::Warning,
        None => Tone::Strong,
    };
    let mut lines = vec![pen.rule(&known.title, tone, aside)];
    let conditions = || known.lines.iter().filter(|line| line.holds.is_some());
    let is_narrow = conditions().any(|line| pen.measure(&line.text) + pen.measure(line.verdict()) + 3 > pen.width);
    let wording = |line: &Statement| line.brief.clone().filter(|_| is_narrow).unwrap_or_else(|| line.text.clone());
    let column = conditions().map(|line| pen.measure(&wording(line))).max().unwrap_or(0);
    for line in &known.lines {
        let Some(holds) = line.holds else {
            lines.extend(pen.wrapped(&line.text, Tone::Plain));
            continue;
        };
        let verdict = pen.span(line.verdict(), if holds { Tone::Good } else { Tone::Bad });
        let room = pen.width.saturating_sub(verdict.width() + 3);
        let text = pen.fitted(&wording(line), room, Tone::Plain);
        let rest = gap((column + 1).min(room) - text.width() + 1);
        lines.push(Line::from(vec![gap(1), text, rest, verdict]));
    }
    if let Some(digits) = known.digits.as_ref().filter(|_| shows_digits) {
        let digits = pen.fitted(digits, pen.width - 2, Tone::Accent);
        match lines.last_mut().filter(|last| last.width() + digits.width() + 3 < pen.width) {
            Some(last) => last.extend([gap(3), digits]),
            None => lines.push(Line::from(vec![gap(1), digits])),
        }
    }
    if let Some(Picture::Line(line)) = &known.picture {
        lines.extend(picture::number_line(pen, line));
    }
    lines
}

/// What comes next and why, or in a quiz the question.
pub(super) fn next_sentence(app: &App, frame: &Frame) -> String {
    match frame.decision.next {
        Next::Read(_) | Next::Output(_) if app.quiz.is_some() => {
            "your turn: read an input (x, y), or output a term (o)?".into()
        }
        _ => format!("{}: {}", frame.next, frame.why),
    }
}

/// The last and the next move. Short of `room`, the rule above them goes first, and then each is cut to one line.
fn moves(pen: Pen, [last, next]: [&str; 2], room: usize) -> Lines {
    let wrapped = |label, text, tone| pen.labelled(pen.span(label, Tone::Accent), text, tone);
    let cut = |label, text, tone| {
        vec![Line::from(vec![pen.span(label, Tone::Accent), pen.fitted(text, pen.width - 7, tone)])]
    };
    let (mut before, mut after) = (wrapped(" last: ", last, Tone::Plain), wrapped(" next: ", next, Tone::Strong));
    let rule = (before.len() + after.len() < room).then(|| pen.rule("Moves", Tone::Strong, ""));
    if before.len() + after.len() > room {
        before = cut(" last: ", last, Tone::Plain);
    }
    if before.len() + after.len() > room {
        after = cut(" next: ", next, Tone::Strong);
    }
    rule.into_iter().chain(before).chain(after).collect()
}

fn alert(pen: Pen, frame: &Frame) -> Lines {
    let Some(alert) = &frame.alert else { return Vec::new() };
    let tone = if alert.severity == Severity::Warning { Tone::Warning } else { Tone::Bad };
    let mut lines = vec![pen.rule(&alert.title, tone, &format!("{}: why", key_for(Action::Show(View::Stall))))];
    lines.extend(pen.wrapped(&alert.summary, Tone::Plain));
    lines.extend(alert.ways.first().into_iter().flat_map(|way| pen.wrapped(&page::way_out(way), Tone::Strong)));
    lines
}

/// A note in at most `height` lines.
pub(super) fn note(pen: Pen, note: Option<&str>, height: usize) -> Lines {
    let Some(note) = note.filter(|_| height > 0) else { return Vec::new() };
    let text = pen.wrapped(&crate::report::plain::clipped(note, pen.width * height), Tone::Plain);
    let more = if text.len() < height {
        String::new()
    } else {
        format!("{}: read all of it", key_for(Action::Show(View::Note)))
    };
    [pen.rule("Note", Tone::Accent, &more)].into_iter().chain(text).take(height).collect()
}

fn side_panel(pen: Pen, session: &Session, frame: &Frame, height: usize) -> Lines {
    let mut lines = chart::both(pen, session, height.min(22));
    if let Some(other) = &frame.other_rule {
        lines.extend([Line::default(), pen.rule(&format!("The {} rule would", frame.rule.other()), Tone::Strong, "")]);
        lines.extend(pen.wrapped(other, Tone::Plain));
    }
    if !session.breakpoints.is_empty() {
        let names: Vec<String> = session.breakpoints.iter().map(ToString::to_string).collect();
        lines.extend([Line::default(), pen.rule("Breakpoints", Tone::Strong, "")]);
        lines.extend(pen.wrapped(&names.join(", "), Tone::Plain));
    }
    lines
}

pub(super) fn draw(app: &App, desk: &Desk, (session, frame): (&Session, &Frame), mut area: Rect, buffer: &mut Buffer) {
    let is_open = app.quiz.is_none();
    if area.width >= WIDE && is_open {
        let side = Rect { x: area.right() - SIDE, width: SIDE, ..area };
        put(side_panel(Pen::new(app.theme, SIDE), session, frame, area.height.into()), side, buffer);
        area.width -= SIDE + 2;
    }
    let (pen, height) = (Pen::new(app.theme, area.width), usize::from(area.height));
    let is_roomy = height >= 30;
    let plane = if let Some(Picture::Plane(plane)) = &frame.knowledge.picture { Some(plane) } else { None };
    let (plane_width, plane_height): (u16, u16) = if is_roomy { (32, 14) } else { (22, 9) };
    let narrow = if plane.is_some() { Pen::new(app.theme, area.width - plane_width - 1) } else { pen };

    let mut tapes = vec![pen.rule(
        "Tapes",
        Tone::Strong,
        pen.fitted(&desk.notebook.title, pen.width - 14, Tone::Plain).content.as_ref(),
    )];
    tapes.extend(frame.tapes.iter().map(|tape| tapes::line(pen, tape)));

    let mut middle =
        vec![narrow.rule(&format!("State: γ = {}", frame.state.formula()), Tone::Strong, &state::aside(&frame.state))];
    middle.extend(state::lines(narrow, &frame.state).into_iter().chain(is_roomy.then(Line::default)));
    middle.extend(knowledge(narrow, frame, is_open));
    middle.resize(middle.len().max(plane.map_or(0, |_| plane_height.into())), Line::default());
    let (alert, text) = if is_open { (alert(pen, frame), desk.note()) } else { (Vec::new(), None) };

    let taken = tapes.len() + middle.len() + alert.len() + note(pen, text, height).len();
    let moves = moves(pen, [&frame.last, &next_sentence(app, frame)], height.saturating_sub(taken));
    let plane_top = tapes.len() + usize::from(is_roomy);
    let sections = [tapes, middle, moves, alert].into_iter().filter(|section| !section.is_empty());
    let mut lines: Lines =
        sections.flat_map(|section| section.into_iter().chain(is_roomy.then(Line::default))).collect();
    lines.extend(note(pen, text, height.saturating_sub(lines.len())));
    if lines.len() > height && !is_roomy && app.message.is_none() && app.overlay.is_none() {
        lines[height - 1] = pen.rule("… a larger window shows the rest", Tone::Warning, "");
    }
    put(lines, area, buffer);
    if let Some(plane) = plane {
        let place = Rect {
            x: area.right() - plane_width,
            y: area.y + plane_top as u16,
            width: plane_width,
            height: plane_height,
        };
        picture::plane(pen, plane, if is_open { &plane.term } else { "?" }, place.intersection(area), buffer);
    }
}
