//! A text that scrolls: the help, a proof, an entry in full.

use ratatui::layout::Size;

use super::keys::Direction;
use super::palette::Offer;
use super::theme::Theme;
use super::view::text::{LEAST_SIZE, Lines, Pen};
use super::view::{glossary, page, palette};
use crate::report::Block;
use crate::report::glossary::Glossary;

/// The rows of the screen that a page does not get: the header, its title and the footer.
const OTHER_ROWS: usize = 4;

#[derive(Debug)]
enum Content {
    Help(Vec<Offer>),
    Glossary(Glossary),
    Blocks(Vec<Block>),
}

/// The content broken into lines. That is slow for a number of a million digits, so it is kept.
#[derive(Debug)]
struct Layout {
    pen: Pen,
    lines: Lines,
}

#[derive(Debug)]
pub struct Pager {
    content: Content,
    layout: Option<Layout>,
    /// The first line shown.
    scroll: usize,
}

impl Pager {
    pub fn empty() -> Self {
        Self {
            content: Content::Blocks(Vec::new()),
            layout: None,
            scroll: 0,
        }
    }

    pub fn help(offers: Vec<Offer>) -> Self {
        Self {
            content: Content::Help(offers),
            ..Self::empty()
        }
    }

    pub fn glossary(glossary: Glossary) -> Self {
        Self {
            content: Content::Glossary(glossary),
            ..Self::empty()
        }
    }

    /// Shows other blocks at the same place.
    pub fn fill(&mut self, blocks: Vec<Block>) {
        self.content = Content::Blocks(blocks);
        self.layout = None;
    }

    fn lines(&mut self, pen: Pen) -> &Lines {
        self.layout.take_if(|layout| layout.pen != pen);
        let lay_out = || match &self.content {
            Content::Help(offers) => Layout {
                pen,
                lines: palette::help(pen, offers),
            },
            Content::Glossary(words) => Layout {
                pen,
                lines: glossary::lines(pen, words),
            },
            Content::Blocks(blocks) => Layout {
                pen,
                lines: page::blocks(pen, blocks),
            },
        };
        &self.layout.get_or_insert_with(lay_out).lines
    }

    pub fn scroll(&mut self, direction: Direction, count: usize, theme: Theme, screen: Size) {
        let length = self
            .lines(Pen::new(theme, screen.width.max(LEAST_SIZE.width)))
            .len();
        let last = length.saturating_sub(usize::from(screen.height).saturating_sub(OTHER_ROWS));
        self.scroll = self
            .scroll
            .saturating_add_signed(direction.signed(count))
            .min(last);
    }

    /// The title and the lines in view, `height` in all.
    pub fn window(&mut self, pen: Pen, title: &str, height: usize) -> Lines {
        let scroll = self.scroll;
        page::scrolled(pen, title, self.lines(pen), scroll, height)
    }
}
