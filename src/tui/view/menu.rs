//! The start screen: the sections, the list, and the preview beside or below it.

use std::time::Instant;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::text::Line;

use super::text::{Lines, LinesWithCursor, Pen, below_rows, draw_lines};
use super::{list, page};
use crate::tui::screens::menu::{Item, Menu, Section};
use crate::tui::theme::{Theme, Tone};

/// From this width on the preview stands beside the list.
const MIN_WIDTH_BESIDE: u16 = 110;

/// The preview's share of the width if it is beside the list, and else of the height.
const BESIDE: Constraint = Constraint::Percentage(54);
const BELOW: Constraint = Constraint::Percentage(36);

/// Draws the start screen. Returns the cursor's position, if a search is being typed.
pub fn draw(
    theme: Theme,
    menu: &Menu,
    area: Rect,
    buffer: &mut Buffer,
    now: Instant,
) -> Option<Position> {
    let pen = |area: Rect| Pen::new(theme, area.width);
    let layout = if area.width >= MIN_WIDTH_BESIDE {
        Layout::horizontal([Constraint::Fill(1), BESIDE]).spacing(2)
    } else {
        Layout::vertical([Constraint::Fill(1), BELOW])
    };
    let [listed, previewed] = layout.areas(below_rows(area, 1));
    let items = items(pen(listed), menu, listed.height.into());
    draw_lines(items, listed, buffer);
    let preview = preview(pen(previewed), menu, previewed.height.into(), now);
    draw_lines(preview, previewed, buffer);
    let top = match &menu.search {
        Some(finder) => list::search(pen(area), "Search", finder),
        None => LinesWithCursor::from(vec![sections(pen(area), menu)]),
    };
    top.draw(area, buffer)
}

/// Lists the names of all sections, since a small screen shows the items of only a few.
fn sections(pen: Pen, menu: &Menu) -> Line<'static> {
    let name = |section: Section| match section {
        _ if menu.is_on(section) => pen.span(format!(" [{}]", section.name()), Tone::Accent),
        Section::Recovered => pen.span(format!("  {} ", section.name()), Tone::Warning),
        _ => pen.span(format!("  {} ", section.name()), Tone::Plain),
    };
    menu.sections().into_iter().map(name).collect()
}

fn heading(pen: Pen, menu: &Menu, section: Section) -> Line<'static> {
    let name = section.name();
    match section {
        Section::Recovered => pen.divider(&format!("{name}, not yet saved"), Tone::Warning, ""),
        Section::Files if menu.place.as_os_str().is_empty() => {
            pen.divider(&format!("{name} in this folder"), Tone::Strong, "")
        }
        Section::Files => {
            let title = format!("{name} in {}", menu.place.display());
            pen.divider(&title, Tone::Strong, "")
        }
        _ => pen.divider(name, Tone::Strong, ""),
    }
}

enum Row<'a> {
    Heading(Section),
    Item(&'a Item),
}

fn items(pen: Pen, menu: &Menu, height: usize) -> Lines {
    let mut rows = Vec::new();
    let mut selected = 0;
    let mut section = None;
    for (place, item) in menu.shown().enumerate() {
        if section.replace(item.section) != Some(item.section) {
            rows.push(Row::Heading(item.section));
        }
        if place == menu.cursor {
            selected = rows.len();
        }
        rows.push(Row::Item(item));
    }
    let window = list::window(selected, rows.len(), height);
    let line = |at: usize| match rows[at] {
        _ if at + 1 == window.end && window.end < rows.len() && at != selected => {
            list::line(pen, "↓ more", Tone::Faint, false)
        }
        Row::Heading(section) => heading(pen, menu, section),
        Row::Item(item) => list::line(pen, &item.label, Tone::Plain, at == selected),
    };
    window.clone().map(line).collect()
}

fn preview(pen: Pen, menu: &Menu, height: usize, now: Instant) -> Lines {
    let Some(preview) = menu.preview.shown(now) else {
        return vec![pen.divider("Reading…", Tone::Faint, "")];
    };
    let mut lines = vec![pen.divider(&preview.title, Tone::Strong, "")];
    lines.extend(page::beginning(
        pen,
        &preview.blocks,
        height.saturating_sub(1),
    ));
    lines
}
