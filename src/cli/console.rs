//! Runs a long command's job, with streamed output, a progress bar and Ctrl-C.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::error::CliError;
use super::interrupt::Interrupt;
use super::output::Output;
use crate::job::{Job, JobState, UpdateQueue, Waker};
use crate::text::Length;

/// The interval at which the job is polled grows from `FIRST_TICK` to `TICK`.
const FIRST_TICK: Duration = Duration::from_millis(1);
const TICK: Duration = Duration::from_millis(25);

/// The longest time spent on updates between two ticks, in case they come faster than they can be
/// written.
const MAX_HANDLING_TIME: Duration = Duration::from_millis(100);

/// How many updates are handled between two readings of the clock.
const UPDATES_PER_CHECK: usize = 16;

/// Output is held back for this long, so that a quick command shows no bar, and prints nothing if
/// it fails.
const QUIET_START: Duration = Duration::from_millis(250);

/// How much of an unfinished line is shown above the bar.
const UNFINISHED_BYTES: usize = 76;

/// Returns the style of a progress bar, in ASCII.
pub(super) fn bar_style(template: &'static str) -> ProgressStyle {
    let style = ProgressStyle::with_template(template).expect("the template is well formed");
    style.progress_chars("#>-")
}

/// Buffered standard output for a long command. The buffer is written out at each tick.
pub(super) struct Console<'a> {
    out: &'a mut dyn Write,
    interrupt: Interrupt,
    started: Instant,
    bar: ProgressBar,
    /// How many steps are done. Copied to the bar at each tick.
    steps: u64,
    /// Whether the output and the bar go to the same screen.
    shares_screen: bool,
    buffer: Vec<u8>,
    /// Whether the output written so far ends in the middle of a line.
    is_mid_line: bool,
    /// The first error in writing. Nothing is written after it.
    write_error: Option<io::Error>,
    /// Whether the work goes on after a write fails, as it must if it has a file to save.
    pub survives_write_error: bool,
    pub length: Length,
}

impl<'a> Console<'a> {
    pub(super) fn new(output: &'a mut Output) -> io::Result<Self> {
        output.interrupt.watch()?;
        let template = "{msg}{prefix} {wide_bar} {human_pos} of {human_len}; Ctrl-C stops";
        Ok(Self {
            out: output.out,
            interrupt: output.interrupt.clone(),
            started: Instant::now(),
            bar: ProgressBar::hidden().with_style(bar_style(template)),
            steps: 0,
            shares_screen: output.is_terminal && io::stderr().is_terminal(),
            buffer: Vec::new(),
            is_mid_line: false,
            write_error: None,
            survives_write_error: false,
            length: output.length,
        })
    }

    /// Resets the progress bar to `total` steps, with a new label.
    pub(super) fn begin(&mut self, label: &'static str, total: usize) {
        self.bar.set_prefix(label);
        self.bar.set_length(total as u64);
        self.steps = 0;
    }

    pub(super) fn advance(&mut self) {
        self.steps += 1;
    }

    pub(super) fn print(&mut self, text: &str) {
        self.buffer.extend_from_slice(text.as_bytes());
    }

    /// Prints a line on standard error without disturbing the bar.
    pub(super) fn print_stderr(&self, line: &str) {
        self.bar.suspend(|| _ = writeln!(io::stderr(), "{line}"));
    }

    /// Runs `work` in a job and calls `handle` on each update. Returns `None` if a signal came
    /// first.
    pub(super) fn run_job<T: Send + 'static, Update: Send + 'static>(
        &mut self,
        work: impl FnOnce(&UpdateQueue<Update>) -> Result<T, CliError> + Send + 'static,
        mut handle: impl FnMut(Update, &mut Self),
    ) -> Result<Option<T>, CliError> {
        let job = Job::start(&Waker::silent(), work);
        let mut pending = VecDeque::new();
        loop {
            // A young job is polled more often, so that little is left to write when it ends.
            let timeout = (self.started.elapsed() / 8).clamp(FIRST_TICK, TICK);
            let status = job.wait(if pending.is_empty() {
                timeout
            } else {
                Duration::ZERO
            });
            pending.append(&mut job.updates());
            match status {
                JobState::Working => self.handle_pending(&mut pending, &mut handle),
                _ => pending.drain(..).for_each(|update| handle(update, self)),
            }
            match status {
                JobState::Done(result) => return result.map(Some),
                JobState::Lost => return Err(CliError::Crash),
                JobState::Working if self.interrupt.signal().is_some() => return Ok(None),
                JobState::Working => self.tick()?,
            }
        }
    }

    fn handle_pending<Update>(
        &mut self,
        pending: &mut VecDeque<Update>,
        handle: &mut impl FnMut(Update, &mut Self),
    ) {
        let end = Instant::now() + MAX_HANDLING_TIME;
        while !pending.is_empty() && Instant::now() < end {
            let count = pending.len().min(UPDATES_PER_CHECK);
            for update in pending.drain(..count) {
                handle(update, self);
            }
        }
    }

    fn tick(&mut self) -> io::Result<()> {
        if self.started.elapsed() < QUIET_START {
            return Ok(());
        }
        if self.bar.is_hidden() && io::stderr().is_terminal() {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        if self.shares_screen {
            self.write_whole_lines();
        } else {
            self.write_out(self.buffer.len());
        }
        self.bar.set_position(self.steps);
        self.bar.tick();
        if !self.bar.is_hidden() {
            // The bar fills its line. A `^C` echoed after it would begin a new line, which would
            // then be cleared in place of the bar.
            _ = write!(io::stderr(), "\r");
        }
        if self.survives_write_error {
            return Ok(());
        }
        self.take_write_error()
    }

    fn take_write_error(&mut self) -> io::Result<()> {
        self.write_error.take().map_or(Ok(()), Err)
    }

    /// Writes the complete lines. The bar would erase an unfinished line, so the end of that line
    /// is drawn as the bar's message.
    fn write_whole_lines(&mut self) {
        if let Some(last_break) = self.buffer.iter().rposition(|&byte| byte == b'\n') {
            self.bar.clone().suspend(|| self.write_out(last_break + 1));
        }
        self.bar.set_message(self.unfinished_line());
    }

    fn unfinished_line(&self) -> String {
        if self.buffer.is_empty() {
            return String::new();
        }
        let first = self.buffer.len().saturating_sub(UNFINISHED_BYTES);
        let end = String::from_utf8_lossy(&self.buffer[first..]);
        if first == 0 {
            return format!("{end}\n");
        }
        // Skip the first term in view, which may be cut.
        format!(
            "  ...{}\n",
            end.trim_start_matches(|c| c != ',' && c != ' ')
        )
    }

    /// Writes the first `length` bytes of the buffer.
    fn write_out(&mut self, length: usize) {
        let bytes = &self.buffer[..length];
        if self.write_error.is_none() && !bytes.is_empty() {
            self.is_mid_line = !bytes.ends_with(b"\n");
            let written = self.out.write_all(bytes).and_then(|()| self.out.flush());
            self.write_error = written.err();
        }
        self.buffer.drain(..length);
    }

    /// Writes the rest of the buffer, and returns the first error in writing.
    pub(super) fn finish(mut self) -> io::Result<()> {
        self.bar.finish_and_clear();
        self.write_out(self.buffer.len());
        self.take_write_error()
    }
}

impl Write for Console<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.buffer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// After an error, discards the buffer and ends the line, so that the message starts on its own.
impl Drop for Console<'_> {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
        if self.is_mid_line {
            _ = writeln!(self.out);
        }
    }
}
