//! The threads that wait for keys and signals, and do nothing else.

use std::io::{self, IsTerminal};
use std::sync::mpsc::Sender;
use std::thread;
use std::time::Duration;

use crossterm::event::{self, Event};

use crate::tui::app::events::is_of_interest;

/// SIGHUP, which is how a closed terminal is reported on every system.
const HANG_UP: i32 = 1;

/// A terminal can close without any signal, so it is looked at this often while no key comes.
const LOOK_EVERY: Duration = Duration::from_secs(2);

/// What the workbench wakes for.
pub(super) enum Wake {
    Input(Event),
    JobDone,
    /// The process was stopped and goes on. Whatever ran meanwhile has had the terminal.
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
    // crossterm hears of a resize only from its first poll on, so that must come before the first
    // frame. If it fails, so does the thread's.
    _ = event::poll(Duration::ZERO);
    let wake = wake.clone();
    thread::spawn(move || {
        _ = read_events(&wake);
        _ = wake.send(Wake::Signal(HANG_UP));
    });
    Ok(())
}

/// Returns when the terminal has gone.
fn read_events(wake: &Sender<Wake>) -> io::Result<()> {
    while io::stdin().is_terminal() {
        if event::poll(LOOK_EVERY)? {
            let event = event::read()?;
            if is_of_interest(&event) {
                _ = wake.send(Wake::Input(event));
            }
        }
    }
    Ok(())
}

#[cfg(unix)]
fn watch_signals(wake: Sender<Wake>) -> io::Result<()> {
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    /// If the workbench is held up by a terminal that takes no output, the process ends without it
    /// after this long.
    const TIME_TO_END: Duration = Duration::from_secs(2);

    let mut signals =
        signal_hook::iterator::Signals::new([SIGTERM, SIGHUP, SIGINT, SIGQUIT, SIGCONT])?;
    thread::spawn(move || {
        for signal in &mut signals {
            if signal == SIGCONT {
                _ = wake.send(Wake::Continued);
                continue;
            }
            _ = wake.send(Wake::Signal(signal));
            thread::sleep(TIME_TO_END);
            _ = crossterm::terminal::disable_raw_mode();
            std::process::exit(128 + signal);
        }
    });
    Ok(())
}
