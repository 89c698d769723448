//! Entering raw mode and the alternate screen, and restoring the terminal however the program ends.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::io::{self, Write, stdout};
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc;

use crossterm::{cursor, event, execute, terminal};

/// Sets the terminal's modes. May be called again after another program has changed them.
pub(super) fn set_up() -> io::Result<()> {
    // crossterm sets raw mode only if it believes that the terminal is not in it.
    terminal::disable_raw_mode()?;
    terminal::enable_raw_mode()?;
    execute!(
        stdout(),
        terminal::EnterAlternateScreen,
        terminal::Clear(terminal::ClearType::All)
    )?;
    // Both are optional, and a legacy Windows console lacks them.
    _ = execute!(stdout(), event::EnableBracketedPaste);
    _ = execute!(stdout(), event::EnableMouseCapture);
    Ok(())
}

/// Restores the terminal's modes. Every step is tried, even if another fails.
fn restore() {
    _ = execute!(stdout(), event::DisableMouseCapture);
    _ = execute!(stdout(), event::DisableBracketedPaste);
    _ = execute!(stdout(), terminal::LeaveAlternateScreen);
    _ = execute!(stdout(), cursor::Show);
    _ = terminal::disable_raw_mode();
}

/// Restores the terminal and suspends the process group, as Ctrl-Z would outside raw mode, so a
/// script around the workbench stops too. Returns when the shell resumes the group, or at once if
/// there is no such shell.
pub(super) fn suspend() -> io::Result<()> {
    #[cfg(unix)]
    {
        restore();
        rustix::process::kill_current_process_group(rustix::process::Signal::TSTP)?;
    }
    Ok(())
}

/// Runs `body` with the terminal set up.
///
/// A panic on any thread calls `on_panic`, which should make `body` return. The result is then
/// `None`, and the panic's message is printed after the terminal is restored, so that it stays.
pub(super) fn with_terminal<T>(
    on_panic: impl Fn() + Send + Sync + 'static,
    body: impl FnOnce() -> io::Result<T>,
) -> io::Result<Option<T>> {
    // Under NO_COLOR crossterm would drop bold and reverse too. The theme leaves out the colours
    // itself.
    crossterm::style::force_color_output(true);
    let (reporter, reports) = mpsc::channel();
    let previous_hook = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        let trace = Backtrace::capture();
        let has_trace = trace.status() == BacktraceStatus::Captured;
        _ = reporter.send(if has_trace {
            format!("{info}\n{trace}")
        } else {
            info.to_string()
        });
        on_panic();
    }));
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| set_up().and_then(|()| body())));
    restore();
    panic::set_hook(previous_hook);
    match (outcome, reports.try_recv()) {
        (Ok(result), Err(_)) => result.map(Some),
        (_, report) => {
            _ = writeln!(
                io::stderr(),
                "gosper has a fault of its own: it {}",
                report.unwrap_or_default()
            );
            Ok(None)
        }
    }
}
