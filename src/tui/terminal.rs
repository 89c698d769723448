//! The real terminal: taking it over, waiting for events without using the processor, and always giving it back.

use std::io::{self, stdout};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use crossterm::event::{self, Event};
use crossterm::{cursor, execute, terminal};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::app::{App, Request};
use super::view;

/// Events that are already waiting are handled for this long before the screen is drawn.
const CATCH_UP: Duration = Duration::from_millis(25);

enum Wake {
    Input(Event),
    Suspend,
    /// The process must end, with this exit code.
    End(u8),
}

fn take_over() -> io::Result<()> {
    terminal::enable_raw_mode()?;
    execute!(stdout(), terminal::EnterAlternateScreen, event::EnableBracketedPaste, event::EnableMouseCapture)?;
    execute!(stdout(), terminal::Clear(terminal::ClearType::All))
}

/// Each part is tried even if the terminal has gone.
fn give_back() {
    _ = execute!(
        stdout(),
        event::DisableMouseCapture,
        event::DisableBracketedPaste,
        terminal::LeaveAlternateScreen,
        cursor::Show
    );
    _ = terminal::disable_raw_mode();
}

struct GiveBack;

impl Drop for GiveBack {
    fn drop(&mut self) {
        // After a panic the hook has done it, before the message was printed.
        if !std::thread::panicking() {
            give_back();
        }
    }
}

#[cfg(unix)]
mod signals {
    use rustix::event::{PollFd, PollFlags, poll};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};

    use super::{Duration, Sender, Wake, give_back, io};

    /// Asks the workbench to end, and ends the process if it is too deep in one computation to hear.
    fn end(wake: &Sender<Wake>, signal: i32) {
        _ = wake.send(Wake::End(128 + signal as u8));
        std::thread::sleep(Duration::from_secs(2));
        give_back();
        std::process::exit(128 + signal);
    }

    pub(super) fn watch(wake: &Sender<Wake>) -> io::Result<()> {
        let (mut signals, sender) =
            (signal_hook::iterator::Signals::new([SIGTERM, SIGHUP, SIGINT, SIGQUIT, SIGTSTP])?, wake.clone());
        std::thread::spawn(move || {
            for signal in &mut signals {
                if signal == SIGTSTP { _ = sender.send(Wake::Suspend) } else { end(&sender, signal) }
            }
        });
        // A terminal can close without a SIGHUP, and crossterm then spins. Polling for nothing returns only on hang-up.
        let sender = wake.clone();
        std::thread::spawn(move || {
            let input = io::stdin();
            let mut watched = [PollFd::new(&input, PollFlags::empty())];
            while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
            if watched[0].revents().contains(PollFlags::HUP) {
                end(&sender, SIGHUP);
            }
        });
        Ok(())
    }

    /// Returns when the shell brings the process back.
    pub(super) fn stop() -> io::Result<()> {
        signal_hook::low_level::emulate_default_handler(SIGTSTP)
    }
}

#[cfg(not(unix))]
mod signals {
    pub(super) fn watch(_: &super::Sender<super::Wake>) -> std::io::Result<()> {
        Ok(())
    }

    pub(super) fn stop() -> std::io::Result<()> {
        Ok(())
    }
}

fn listen() -> io::Result<Receiver<Wake>> {
    let (sender, receiver) = mpsc::channel();
    signals::watch(&sender)?;
    std::thread::spawn(move || {
        while let Ok(event) = event::read() {
            let is_idle_mouse = matches!(event, Event::Mouse(mouse) if !view::is_mouse_action(mouse.kind));
            if !is_idle_mouse && sender.send(Wake::Input(event)).is_err() {
                return;
            }
        }
        _ = sender.send(Wake::End(1));
    });
    Ok(receiver)
}

/// Runs the workbench until it is quit, and gives the exit code. Unsaved work is kept however it ends.
pub fn run(mut app: App) -> io::Result<u8> {
    // Under NO_COLOR crossterm would drop bold and reverse too. The theme leaves out the colours itself.
    crossterm::style::force_color_output(true);
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        give_back();
        report_panic(panic);
    }));
    let wakes = listen()?;
    let _give_back = GiveBack;
    take_over()?;
    let ended = serve(&mut app, &wakes);
    app.keep_copy();
    ended
}

fn serve(app: &mut App, wakes: &Receiver<Wake>) -> io::Result<u8> {
    // Dropping a ratatui terminal prints to standard error if it cannot show the cursor, which panics once both are closed.
    let mut screen = std::mem::ManuallyDrop::new(Terminal::new(CrosstermBackend::new(stdout()))?);
    loop {
        app.size = screen.size()?;
        screen.draw(|frame| view::draw(app, frame))?;
        let mut wake = match app.deadline() {
            Some(deadline) => wakes.recv_timeout(deadline.saturating_duration_since(Instant::now())),
            None => wakes.recv().map_err(RecvTimeoutError::from),
        };
        let start = Instant::now();
        if matches!(wake, Err(RecvTimeoutError::Timeout)) || app.job.is_some() {
            app.tick(start);
        }
        loop {
            match wake {
                Ok(Wake::Input(event)) => app.handle(event),
                Ok(Wake::Suspend) => app.request = Some(Request::Suspend),
                Ok(Wake::End(code)) => return Ok(code),
                Err(RecvTimeoutError::Disconnected) => return Ok(1),
                Err(RecvTimeoutError::Timeout) => break,
            }
            if app.request.is_some() || start.elapsed() > CATCH_UP {
                break;
            }
            wake = wakes.recv_timeout(Duration::ZERO);
        }
        match app.request.take() {
            None => continue,
            Some(Request::Quit) => return Ok(0),
            Some(Request::Suspend) => {
                app.keep_copy();
                give_back();
                signals::stop()?;
                take_over()?;
            }
            Some(Request::Redraw) => execute!(stdout(), terminal::Clear(terminal::ClearType::All))?,
        }
        // The screen is blank now, so the last frame is forgotten and all of the next is drawn.
        screen.swap_buffers();
    }
}
