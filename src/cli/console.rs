//! Following a long command's job: its output as it comes, a progress bar, and Ctrl-C.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::interrupt::Interrupt;
use super::{Failure, Output};
use crate::job::{Alarm, Feed, Job, Standing};
use crate::text::Length;

/// How often the job is looked at: at first, and later.
const FIRST_TICK: Duration = Duration::from_millis(1);
const TICK: Duration = Duration::from_millis(25);

/// The longest that news is taken in at a time, in case it comes faster than it can be written.
const LONGEST_READING: Duration = Duration::from_millis(100);

/// How many pieces of news are taken in between two looks at the clock.
const READ_AT_ONCE: usize = 16;

/// Nothing is shown for this long, so that a quick command has no bar, and prints nothing if it
/// fails.
const QUIET_START: Duration = Duration::from_millis(250);

/// How much of an unfinished line is shown above the bar.
const UNFINISHED_BYTES: usize = 76;

/// The look of a progress bar, in ASCII.
pub(super) fn bar_style(template: &'static str) -> ProgressStyle {
    let style = ProgressStyle::with_template(template).expect("the template is well formed");
    style.progress_chars("#>-")
}

/// Standard output for a long command. What is written to it is passed on at the next tick.
pub(super) struct Console<'a> {
    out: &'a mut dyn Write,
    interrupt: Interrupt,
    started: Instant,
    bar: ProgressBar,
    /// How many steps are done. The bar is told at each tick.
    steps: u64,
    /// Whether the output and the bar go to the same screen.
    is_shared: bool,
    held: Vec<u8>,
    /// Whether a part of a line has been passed on.
    is_in_line: bool,
    /// The first error in writing. Nothing is written after it.
    failure: Option<io::Error>,
    /// Whether the work is still worth finishing when nobody reads its output.
    pub has_other_use: bool,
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
            is_shared: io::stdout().is_terminal() && io::stderr().is_terminal(),
            held: Vec::new(),
            is_in_line: false,
            failure: None,
            has_other_use: false,
            length: output.length,
        })
    }

    /// Begins the bar anew, for `total` steps of what `doing` names.
    pub(super) fn begin(&mut self, doing: &'static str, total: usize) {
        self.bar.set_prefix(doing);
        self.bar.set_length(total as u64);
        self.steps = 0;
    }

    pub(super) fn advance(&mut self) {
        self.steps += 1;
    }

    pub(super) fn print(&mut self, text: &str) {
        self.held.extend_from_slice(text.as_bytes());
    }

    /// A line on standard error.
    pub(super) fn remark(&self, line: &str) {
        self.bar.suspend(|| _ = writeln!(io::stderr(), "{line}"));
    }

    /// Runs `work` in a job, and hands its news to `take`. Gives `None` if a signal came first.
    pub(super) fn follow<T: Send + 'static, News: Send + 'static>(
        &mut self,
        work: impl FnOnce(&Feed<News>) -> Result<T, Failure> + Send + 'static,
        mut take: impl FnMut(News, &mut Self),
    ) -> Result<Option<T>, Failure> {
        let job = Job::start(&Alarm::silent(), work);
        let mut unread = VecDeque::new();
        loop {
            // At first it is looked at more often, so that little is left to write when it ends.
            let pause = (self.started.elapsed() / 8).clamp(FIRST_TICK, TICK);
            let standing = job.wait(if unread.is_empty() {
                pause
            } else {
                Duration::ZERO
            });
            unread.append(&mut job.news());
            match standing {
                Standing::Working => self.read_for_a_while(&mut unread, &mut take),
                _ => unread.drain(..).for_each(|news| take(news, self)),
            }
            match standing {
                Standing::Done(result) => return result.map(Some),
                Standing::Lost => return Err(Failure::Crash),
                Standing::Working if self.interrupt.signal().is_some() => return Ok(None),
                Standing::Working => self.tick()?,
            }
        }
    }

    fn read_for_a_while<News>(
        &mut self,
        unread: &mut VecDeque<News>,
        take: &mut impl FnMut(News, &mut Self),
    ) {
        let end = Instant::now() + LONGEST_READING;
        while !unread.is_empty() && Instant::now() < end {
            let count = unread.len().min(READ_AT_ONCE);
            unread.drain(..count).for_each(|news| take(news, self));
        }
    }

    fn tick(&mut self) -> io::Result<()> {
        if self.started.elapsed() < QUIET_START {
            return Ok(());
        }
        if self.bar.is_hidden() && io::stderr().is_terminal() {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        if self.is_shared {
            self.pass_on_whole_lines();
        } else {
            self.pass_on(self.held.len());
        }
        self.bar.set_position(self.steps);
        self.bar.tick();
        if self.has_other_use {
            return Ok(());
        }
        self.take_failure()
    }

    fn take_failure(&mut self) -> io::Result<()> {
        self.failure.take().map_or(Ok(()), Err)
    }

    /// The bar would erase an unfinished line, so the end of that is drawn with the bar.
    fn pass_on_whole_lines(&mut self) {
        if let Some(last_break) = self.held.iter().rposition(|&byte| byte == b'\n') {
            self.bar.clone().suspend(|| self.pass_on(last_break + 1));
        }
        self.bar.set_message(self.unfinished_line());
    }

    fn unfinished_line(&self) -> String {
        if self.held.is_empty() {
            return String::new();
        }
        let first = self.held.len().saturating_sub(UNFINISHED_BYTES);
        let end = String::from_utf8_lossy(&self.held[first..]);
        if first == 0 {
            return format!("{end}\n");
        }
        // The first term in view may have lost its beginning.
        format!(
            "  ...{}\n",
            end.trim_start_matches(|c| c != ',' && c != ' ')
        )
    }

    /// Writes the first `length` bytes that are held.
    fn pass_on(&mut self, length: usize) {
        let bytes = &self.held[..length];
        if self.failure.is_none() && !bytes.is_empty() {
            self.is_in_line = !bytes.ends_with(b"\n");
            let written = self.out.write_all(bytes).and_then(|()| self.out.flush());
            self.failure = written.err();
        }
        self.held.drain(..length);
    }

    /// Passes on all that is left.
    pub(super) fn finish(mut self) -> io::Result<()> {
        self.bar.finish_and_clear();
        self.pass_on(self.held.len());
        self.take_failure()
    }
}

impl Write for Console<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.held.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// After a failure, what was still held is dropped, and the error gets a line of its own.
impl Drop for Console<'_> {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
        if self.is_in_line {
            _ = writeln!(self.out);
        }
    }
}
