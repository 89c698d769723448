//! The real terminal and the event loop. [`run`] is the entry point: it waits for a key, a signal
//! or a job, passes that to the [`App`], and draws.

mod listen;
mod modes;
#[cfg(all(test, unix))]
mod tests;

use std::io::{self, Stdout, stdout};
use std::mem::ManuallyDrop;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::app::{App, Request, Settings};
use super::document::open::OpenError;
use super::jobs::worker::BUSY_AFTER;
use crate::job::Waker;
use listen::Wake;

/// The longest that drawing is put off while keys keep starting short jobs.
const MAX_FRAME_DELAY: Duration = Duration::from_millis(80);

/// How the workbench ended.
#[derive(Debug)]
pub enum ExitReason {
    Quit,
    /// By the signal with this number.
    Signalled(i32),
    /// The source named on the command line could not be opened.
    Failed(OpenError),
    /// A panic, whose message has been printed.
    Crashed,
}

/// Runs the workbench. If it ends without the user quitting, unsaved work gets a recovery copy.
pub fn run(settings: Settings) -> io::Result<ExitReason> {
    let (sender, wakes) = mpsc::channel();
    let wake_with = |wake: fn() -> Wake| {
        let sender = sender.clone();
        move || _ = sender.send(wake())
    };
    let mut app = App::new(settings, Waker::new(wake_with(|| Wake::JobDone)));
    // Most errors in the command line are found at once. Waiting briefly for them avoids a flash of
    // the alternate screen.
    app.take_results(Instant::now(), BUSY_AFTER);
    if let Some(Request::Fail(error)) = app.take_request() {
        return Ok(ExitReason::Failed(error));
    }
    let ended = modes::with_terminal(wake_with(|| Wake::Panic), || {
        listen::start(&sender)?;
        event_loop(&mut app, &wakes)
    });
    app.flush_autosave();
    Ok(ended?.unwrap_or(ExitReason::Crashed))
}

/// Sets the terminal up again, and forgets the last frame so that the next is drawn in full.
fn reset_screen(screen: &mut Terminal<CrosstermBackend<Stdout>>) -> io::Result<()> {
    modes::set_up()?;
    screen.swap_buffers();
    Ok(())
}

fn event_loop(app: &mut App, wakes: &Receiver<Wake>) -> io::Result<ExitReason> {
    // Dropping a ratatui terminal prints to standard error if it cannot show the cursor, which
    // panics once both are closed.
    let mut screen = ManuallyDrop::new(Terminal::new(CrosstermBackend::new(stdout()))?);
    let mut undrawn_since: Option<Instant> = None;
    loop {
        let now = Instant::now();
        app.tick(now);
        if let Some(request) = app.take_request() {
            match request {
                Request::Quit => return Ok(ExitReason::Quit),
                Request::Fail(error) => return Ok(ExitReason::Failed(error)),
                Request::Suspend => {
                    app.flush_autosave();
                    modes::suspend()?;
                }
                Request::Redraw => {}
            }
            reset_screen(&mut screen)?;
            continue;
        }
        let is_overdue = now >= *undrawn_since.get_or_insert(now) + MAX_FRAME_DELAY;
        if is_overdue || !app.is_about_to_change(now) {
            screen.draw(|frame| app.draw(frame, now))?;
            undrawn_since = None;
        }
        let timeout = app.deadline(now).map_or(Duration::MAX, |deadline| {
            deadline.saturating_duration_since(Instant::now())
        });
        let first = wakes.recv_timeout(timeout).ok();
        for wake in first.into_iter().chain(wakes.try_iter()) {
            match wake {
                Wake::Input(event) => app.receive(event),
                Wake::JobDone => {}
                #[cfg(unix)]
                Wake::Continued => reset_screen(&mut screen)?,
                Wake::Signal(signal) => return Ok(ExitReason::Signalled(signal)),
                Wake::Panic => return Ok(ExitReason::Crashed),
            }
        }
    }
}
