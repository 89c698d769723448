//! Laying out the screen, and handing each view what it draws.

use std::time::Instant;

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::{App, Overlay, Screen};
use crate::session::Notebook;
use crate::text::plain::Charset;
use crate::tui::document::content::OpenContent;
use crate::tui::jobs::background::Experiment;
use crate::tui::keys::{Action, View, key_for};
use crate::tui::screens::experiment::Findings;
use crate::tui::screens::menu::name_of;
use crate::tui::theme::Tone;
use crate::tui::view::main::Targets;
use crate::tui::view::model::{ViewMode, ViewModel, for_slide};
use crate::tui::view::step::TextPane;
use crate::tui::view::text::{LEAST_SIZE, Lines, LinesWithCursor, Pen, below_rows, draw_lines};
use crate::tui::view::{
    bars, chart, form, formats, list, main, menu, page, palette, sample, step, step_editor, survey,
    timeline,
};
use crate::tui::widgets::message::Message;

fn experiment_lines(pen: Pen, experiment: &Experiment<Findings>, height: usize) -> Lines {
    match &experiment.results {
        Findings::Survey(table) => survey::lines(pen, table, experiment.state(), height),
        Findings::Sample(trial) => sample::lines(pen, trial, experiment.state(), height),
    }
}

/// Widgets draw their own blocks and dots, so ASCII is enforced on the finished screen.
fn make_ascii(buffer: &mut Buffer) {
    for cell in buffer
        .content
        .iter_mut()
        .filter(|cell| !cell.symbol().is_ascii())
    {
        let plain = Charset::Ascii.line(cell.symbol());
        cell.set_symbol(&plain[..1]);
    }
}

impl App {
    pub fn draw(&mut self, frame: &mut Frame, now: Instant) {
        if let Some(cursor) = self.draw_all(frame.buffer_mut(), now) {
            frame.set_cursor_position(cursor);
        }
    }

    /// Draws the whole screen. Returns the cursor's position, if text is being typed.
    pub(super) fn draw_all(&mut self, buffer: &mut Buffer, now: Instant) -> Option<Position> {
        let all = buffer.area;
        self.size = all.as_size();
        self.targets = Targets::default();
        let pen = Pen::new(self.theme, all.width);
        if all.width < LEAST_SIZE.width || all.height < LEAST_SIZE.height {
            let message = pen.wrapped(&self.too_small_message(), Tone::Plain);
            draw_lines(message, all, buffer);
            return None;
        }
        let footer = self.footer(pen, now);
        let footer_height = match &self.overlay {
            Some(Overlay::StepEditor(editor)) => step_editor::height(editor, all.height),
            _ => (footer.lines.len() as u16).min(all.height - 2),
        };
        let footer_area = below_rows(all, all.height - footer_height);
        let body = Rect {
            y: 1,
            height: footer_area.y - 1,
            ..all
        };

        draw_lines(vec![self.header(pen)], Rect { height: 1, ..all }, buffer);
        let body_cursor = self.draw_body(pen, body, buffer, now);
        let footer_cursor = match &self.overlay {
            Some(Overlay::StepEditor(editor)) => {
                step_editor::draw(pen, editor, footer_area, buffer)
            }
            _ => footer.draw(footer_area, buffer),
        };
        if self.theme.charset == Charset::Ascii {
            make_ascii(buffer);
        }
        footer_cursor.or(body_cursor)
    }

    fn too_small_message(&self) -> String {
        match &self.overlay {
            Some(Overlay::Confirmation(question)) => {
                format!("{} {}", question.text(), question.keys())
            }
            _ => format!(
                "Please make the window at least {}×{}; it is {}×{}.",
                LEAST_SIZE.width, LEAST_SIZE.height, self.size.width, self.size.height
            ),
        }
    }

    fn header(&self, pen: Pen) -> ratatui::text::Line<'static> {
        let (Some(document), Screen::Work(view)) = (&self.document, &self.screen) else {
            return bars::product_header(pen);
        };
        let mode = match &self.quiz {
            Some(quiz) => {
                let score = quiz.score();
                format!("quiz {}/{}  ", score.right, score.asked)
            }
            None if self.player.is_playing() => {
                format!("▶ {} s  ", self.player.interval().as_secs_f32())
            }
            None => String::new(),
        };
        bars::header(pen, document, *view, &mode)
    }

    pub(super) fn has_timeline(&self) -> bool {
        self.overlay.is_none()
            && self.step_on_path().is_none()
            && matches!(self.screen, Screen::Work(view) if view != View::Present)
    }

    /// Returns the message that shows that a job is running.
    fn busy_line(&self, now: Instant) -> Option<Message> {
        if self.busy_since().is_none() || self.is_about_to_change(now) {
            return None;
        }
        if self.worker.is_finishing() {
            let text = "Stopping at the move it has reached… Ctrl-C gives up and stays here.";
            return Some(Message::new(Tone::Accent, text));
        }
        if self.worker.is_stopping() {
            return Some(Message::new(Tone::Accent, "Stopping…"));
        }
        let doing = self.worker.doing();
        let doing = doing.unwrap_or("Starting as soon as it is checked");
        let text = format!("{doing}… Press {} to stop.", key_for(Action::Back));
        Some(Message::new(Tone::Accent, text))
    }

    fn footer(&self, pen: Pen, now: Instant) -> LinesWithCursor {
        let busy = self.busy_line(now);
        match &self.overlay {
            Some(Overlay::Prompt(prompt)) => {
                return bars::prompt(pen, prompt, busy.as_ref(), self.size.height.into());
            }
            Some(Overlay::Confirmation(question)) => {
                return bars::confirmation(pen, question).into();
            }
            Some(Overlay::StepEditor(_)) => return Lines::new().into(),
            Some(
                Overlay::Help(_) | Overlay::Glossary(_) | Overlay::Palette(_) | Overlay::Formats(_),
            )
            | None => {}
        }
        let mut lines = busy
            .as_ref()
            .or(self.message.as_ref())
            .map(|message| bars::message(pen, message))
            .unwrap_or_default();
        if self.overlay.is_none() && matches!(self.screen, Screen::Work(View::Main | View::Present))
        {
            let height = self.size.height.into();
            lines.extend((self.graded().into_iter()).flat_map(|it| step::graded(pen, it, height)));
            if let Some(doc) = self.document.as_ref().filter(|_| self.is_lesson_over()) {
                let next = doc.lesson.and_then(|lesson| lesson.next()?.open().ok());
                let title = next.map(|opened| name_of(&opened.record));
                lines.extend(step::ending(pen, doc, title.as_deref()));
            }
        }
        if let Some(document) = &self.document
            && self.has_timeline()
        {
            lines.push(timeline::line(pen, document, &self.visibility()));
        }
        lines.push(match (&self.overlay, &self.screen) {
            (Some(Overlay::Palette(_) | Overlay::Formats(_)), _) => list::search_hints(pen),
            (None, Screen::Menu(menu)) if menu.search.is_some() => list::search_hints(pen),
            (Some(_), _) => bars::hints(pen, self.document.as_ref(), &self.hinted(), &[]),
            (None, Screen::Form(filled)) => form::hints(pen, filled),
            (None, Screen::Blank) => bars::hints(pen, self.document.as_ref(), &[], &[Action::Quit]),
            (None, _) => bars::hints(
                pen,
                self.document.as_ref(),
                &self.hinted(),
                &[Action::Help, Action::Quit],
            ),
        });
        lines.into()
    }

    /// Draws between the header and the footer. Returns the cursor's position, if it is there.
    fn draw_body(
        &mut self,
        pen: Pen,
        area: Rect,
        buffer: &mut Buffer,
        now: Instant,
    ) -> Option<Position> {
        let height = usize::from(area.height);
        let lines = match (&mut self.overlay, &self.screen) {
            (Some(Overlay::Help(pager)), _) => pager.window(pen, "Keys", height),
            (Some(Overlay::Glossary(pager)), _) => pager.window(pen, "Words", height),
            (Some(Overlay::Palette(open)), _) => {
                return palette::lines(pen, open, height).draw(area, buffer);
            }
            (Some(Overlay::Formats(picker)), _) => {
                return formats::lines(pen, picker, height).draw(area, buffer);
            }
            (_, Screen::Blank) => return None,
            (_, Screen::Menu(list)) => return menu::draw(self.theme, list, area, buffer, now),
            (_, Screen::Experiment) => experiment_lines(pen, self.experiment.as_ref()?, height),
            (_, Screen::Form(filled)) => {
                return form::lines(pen, filled, height, now).draw(area, buffer);
            }
            (_, &Screen::Work(view)) => match view.page_title() {
                Some(title) => self.pager.window(pen, title, height),
                None => {
                    self.draw_document(view, area, buffer);
                    return None;
                }
            },
        };
        draw_lines(lines, area, buffer);
        None
    }

    /// The text at this position. It is padded to `least_rows`.
    pub(super) fn text_pane(&self, least_rows: usize) -> Option<TextPane> {
        let (doc, step) = (self.document.as_ref()?, self.shown_step()?);
        let Notebook { title, steps, .. } = &doc.notebook;
        // A slide has the title in its top line.
        let is_slide = matches!(self.screen, Screen::Work(View::Present));
        let (title, place) = match doc.step_index() {
            _ if self.quiz.is_some() => ("Quiz", String::new()),
            Some(index) if steps.is_lesson() => (
                if title.is_empty() || is_slide {
                    "Lesson"
                } else {
                    title
                },
                format!("step {} of {}", index + 1, steps.len()),
            ),
            _ => ("Note", String::new()),
        };
        Some(TextPane {
            title: title.into(),
            place,
            paragraphs: step.say.paragraphs(),
            question: step.question.and_then(|question| self.posed(&question)),
            least_rows,
        })
    }

    fn draw_document(&mut self, view: View, area: Rect, buffer: &mut Buffer) {
        let Some(document) = &self.document else {
            return;
        };
        let pen = Pen::new(self.theme, area.width);
        let height = usize::from(area.height);
        let draft = self.draft_visibility();
        let least_rows = self.step_on_path().map_or(0, |_| {
            let most = usize::from(self.size.height) / 4;
            step::usual_rows(pen, &document.notebook.steps, most)
        });
        // While a step is edited, its text is in the editor.
        let text = self.text_pane(least_rows).filter(|_| draft.is_none());
        let lines = match (view, &document.work) {
            (_, OpenContent::Method(method)) => {
                page::walkthrough(pen, method, text.as_ref(), height)
            }
            (View::Chart, OpenContent::Problem(problem)) => {
                chart::lines(pen, &problem.scene, height)
            }
            (_, OpenContent::Problem(problem)) => {
                let shown = draft.unwrap_or_else(|| self.visibility());
                let panes = problem.scene.frame.panes(&shown);
                let has_question = text.as_ref().is_some_and(|text| text.question.is_some());
                let (mode, panes, bars) = match view {
                    View::Present => (ViewMode::Slide, for_slide(panes, has_question), 2),
                    _ => (ViewMode::Main, panes, 3),
                };
                let model = ViewModel {
                    scene: &problem.scene,
                    notebook: &document.notebook,
                    text,
                    panes,
                    shown,
                    mode,
                    is_on_path: self.step_on_path().is_some(),
                    usual_height: (self.size.height - bars).into(),
                    history_scroll: self.history_scroll.follow(document.position()),
                };
                self.targets = main::draw(&model, self.theme, area, buffer);
                return;
            }
        };
        draw_lines(lines, area, buffer);
    }
}
