//! The threads that wait for terminal events and signals, and forward them to the event loop.

use std::io::{self, IsTerminal};
use std::sync::mpsc::Sender;
use std::thread;
use std::time::Duration;

use crossterm::event::{self, Event};

use crate::tui::app::events::is_relevant;

/// The number of SIGHUP. A closed terminal is reported as this signal on every platform.
const HANG_UP: i32 = 1;

/// How often to check, while no key comes, that the terminal has not closed without a signal.
const HANG_UP_POLL_INTERVAL: Duration = Duration::from_secs(2);

/// What wakes the event loop.
pub(super) enum Wake {
    Input(Event),
    JobDone,
    /// SIGCONT: the process was suspended, and another program may have changed the terminal.
    #[cfg(unix)]
    Continued,
    /// The process must end.
    Signal(i32),
    /// Some thread has panicked.
    Panic,
}

pub(super) fn start(wake: &Sender<Wake>) -> io::Result<()> {
    #[cfg(unix)]
    watch_signals(wake.clone())?;
    // crossterm sees resizes only from its first poll on, so poll before the first frame. An error
    // here recurs in the thread's own poll, and is handled there.
    _ = event::poll(Duration::ZERO);
    let wake = wake.clone();
    thread::spawn(move || {
        _ = read_events(&wake);
        _ = wake.send(Wake::Signal(HANG_UP));
    });
    Ok(())
}

/// Forwards events until the terminal closes.
fn read_events(wake: &Sender<Wake>) -> io::Result<()> {
    while io::stdin().is_terminal() {
        if event::poll(HANG_UP_POLL_INTERVAL)? {
            let event = event::read()?;
            if is_relevant(&event) {
                _ = wake.send(Wake::Input(event));
            }
        }
    }
    Ok(())
}

#[cfg(unix)]
fn watch_signals(wake: Sender<Wake>) -> io::Result<()> {
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    /// How long the event loop has to end by itself. It can be blocked by a terminal that takes no
    /// output, and then this thread exits the process.
    const EXIT_TIMEOUT: Duration = Duration::from_secs(2);

    let mut signals =
        signal_hook::iterator::Signals::new([SIGTERM, SIGHUP, SIGINT, SIGQUIT, SIGCONT])?;
    thread::spawn(move || {
        for signal in &mut signals {
            if signal == SIGCONT {
                _ = wake.send(Wake::Continued);
                continue;
            }
            _ = wake.send(Wake::Signal(signal));
            thread::sleep(EXIT_TIMEOUT);
            _ = crossterm::terminal::disable_raw_mode();
            std::process::exit(128 + signal);
        }
    });
    Ok(())
}
