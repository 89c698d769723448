//! Drawing. A view reads the state and never changes it.

mod bars;
mod chart;
mod form;
mod main;
mod menu;
mod page;
mod picture;
mod present;
mod state;
mod tapes;
mod text;

use crossterm::event::{MouseButton, MouseEventKind};
use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

pub use bars::position_at;
pub use page::stall_page;

use super::app::{App, Overlay, Screen};
use super::desk::{Desk, Work};
use super::keys::View;
use super::theme::Tone;
use crate::report::plain::Charset;
use text::{Lines, Pen};

/// The least room in which the screens make sense. None is laid out in less.
const LEAST: (u16, u16) = (60, 20);

pub fn is_mouse_action(kind: MouseEventKind) -> bool {
    matches!(kind, MouseEventKind::ScrollUp | MouseEventKind::ScrollDown | MouseEventKind::Down(MouseButton::Left))
}

/// The content of the view that scrolls, if one is shown.
fn scrolling(app: &App, pen: Pen) -> Option<Lines> {
    match (&app.overlay, &app.screen) {
        (Some(Overlay::Help), _) => Some(page::help(pen)),
        (_, Screen::Work(View::Stall | View::Versus | View::Inspect | View::Note)) => {
            Some(page::blocks(pen, &app.page))
        }
        _ => None,
    }
}

/// How far the view that is shown can scroll.
pub fn last_scroll(app: &App) -> usize {
    let lines = scrolling(app, Pen::new(app.theme, app.size.width.max(LEAST.0))).map_or(0, |lines| lines.len());
    lines.saturating_sub(usize::from(app.size.height).saturating_sub(4))
}

fn draw_work(app: &App, desk: &Desk, view: View, area: Rect, buffer: &mut Buffer) {
    let pen = Pen::new(app.theme, area.width);
    match (view, &desk.work) {
        (View::Present, _) => present::draw(app, desk, area, buffer),
        (View::Chart, Work::Machine(session, _)) => {
            text::put(chart::both(pen, session, area.height.into()), area, buffer)
        }
        (_, Work::Machine(session, frame)) => main::draw(app, desk, (session, frame), area, buffer),
        (_, Work::Method { walkthrough, position, .. }) => {
            text::put(page::walkthrough(pen, walkthrough, *position, desk.note(), area.height.into()), area, buffer);
        }
    }
}

pub fn draw(app: &App, frame: &mut Frame) {
    let (all, pen) = (frame.area(), Pen::new(app.theme, frame.area().width));
    if all.width < LEAST.0 || all.height < LEAST.1 {
        let mut plea =
            format!("Please make the window at least {}×{}; it is {}×{}.", LEAST.0, LEAST.1, all.width, all.height);
        if let Some(Overlay::Question(question)) = &app.overlay {
            plea = question.text().join(" ");
        }
        return text::put(pen.wrapped(&plea, Tone::Plain), all, frame.buffer_mut());
    }
    let (footer, mut cursor) = bars::footer(app, pen, all.height.into());
    let [header, body, bottom] = {
        let below = footer.len() as u16;
        [(0, 1), (1, all.height - 1 - below), (all.height - below, below)].map(|(y, height)| Rect { y, height, ..all })
    };
    cursor = cursor.map(|(x, y)| (x, y + bottom.y));
    let buffer = frame.buffer_mut();
    text::put(vec![bars::header(app, pen)], header, buffer);
    match (scrolling(app, pen), &app.screen, &app.desk) {
        (Some(lines), ..) => {
            text::put(page::scrolled(pen, bars::view_name(app), lines, app.scroll, body.height.into()), body, buffer)
        }
        (_, Screen::Menu(list), _) => text::put(menu::lines(pen, list, body.height.into()), body, buffer),
        (_, Screen::Form(filled), _) => {
            let (lines, (x, y)) = form::lines(pen, filled);
            cursor = cursor.or(Some((x, y + body.y)));
            text::put(lines, body, buffer);
        }
        (_, Screen::Work(view), Some(desk)) => draw_work(app, desk, *view, body, buffer),
        (_, Screen::Work(_), None) => {}
    }
    text::put(footer, bottom, buffer);
    if app.theme.charset == Charset::Ascii {
        // Widgets draw their own blocks and dots.
        for cell in buffer.content.iter_mut().filter(|cell| !cell.symbol().is_ascii()) {
            let plain = Charset::Ascii.line(cell.symbol());
            cell.set_symbol(&plain[..1]);
        }
    }
    cursor.into_iter().for_each(|position| frame.set_cursor_position(position));
}
