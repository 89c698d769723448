//! A text that scrolls: the help, a proof, an entry in full.

use crate::report::Block;
use crate::report::glossary::Glossary;
use crate::tui::view::text::{Lines, Pen};
use crate::tui::view::{glossary, page, palette};
use crate::tui::widgets::palette::AvailableAction;

#[derive(Debug, Default)]
pub enum Content {
    #[default]
    Empty,
    Help(Vec<AvailableAction>),
    Glossary(Glossary),
    Blocks(Vec<Block>),
}

/// The content wrapped into lines. Cached, since wrapping a million digits is slow.
#[derive(Debug)]
struct Layout {
    pen: Pen,
    lines: Lines,
}

#[derive(Debug, Default)]
pub struct Pager {
    content: Content,
    layout: Option<Layout>,
    /// The first line shown.
    scroll: usize,
}

impl Pager {
    pub fn new(content: Content) -> Self {
        Self {
            content,
            ..Self::default()
        }
    }

    /// Replaces the content, keeping the scroll position.
    pub fn fill(&mut self, blocks: Vec<Block>) {
        self.content = Content::Blocks(blocks);
        self.layout = None;
    }

    fn lines(&mut self, pen: Pen) -> &Lines {
        self.layout.take_if(|layout| layout.pen != pen);
        let lay_out = || Layout {
            pen,
            lines: match &self.content {
                Content::Empty => Lines::new(),
                Content::Help(offers) => palette::help(pen, offers),
                Content::Glossary(words) => glossary::lines(pen, words),
                Content::Blocks(blocks) => page::blocks(pen, blocks),
            },
        };
        &self.layout.get_or_insert_with(lay_out).lines
    }

    /// Scrolls by `rows`. [`Self::window`] clamps to the end, since only it knows the height.
    pub fn scroll(&mut self, rows: isize) {
        self.scroll = self.scroll.saturating_add_signed(rows);
    }

    /// Returns the title and the visible lines, `height` in all.
    pub fn window(&mut self, pen: Pen, title: &str, height: usize) -> Lines {
        let room = height.saturating_sub(1);
        let first = self.scroll.min(self.lines(pen).len().saturating_sub(room));
        self.scroll = first;
        page::scrolled(pen, title, self.lines(pen), first, room)
    }
}
