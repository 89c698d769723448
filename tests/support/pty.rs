//! A program in a pseudo-terminal. A unit test of `tui` includes this file too, so it stands alone.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtyPair, PtySize, native_pty_system};
#[cfg(unix)]
use rustix::process::{Pid, Signal, kill_process};
use vt100::{MouseProtocolMode, Parser, Screen};

/// Far longer than anything here takes. It only keeps a failure from hanging.
const PATIENCE: Duration = Duration::from_secs(60);

/// How often a condition is tried while the program prints nothing.
const POLL: Duration = Duration::from_millis(20);

/// A terminal, 80×24 at first. Dropping it kills its program.
pub struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    parser: Parser,
}

fn open_pty() -> PtyPair {
    native_pty_system().openpty(PtySize::default()).unwrap()
}

/// All that `reader` gives, as it comes.
fn read_in_background(mut reader: Box<dyn Read + Send>) -> Receiver<Vec<u8>> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut bytes = [0; 4096];
        while let Ok(count @ 1..) = reader.read(&mut bytes) {
            _ = sender.send(bytes[..count].to_vec());
        }
    });
    receiver
}

impl Terminal {
    /// Starts a program that inherits no environment, and keeps its state where it runs.
    pub fn run(program: &Path, folder: &Path, args: &[&str], environment: &[(&str, &str)]) -> Self {
        let mut command = CommandBuilder::new(program);
        command.args(args);
        command.cwd(folder);
        command.env_clear();
        command.env("XDG_STATE_HOME", folder);
        for (name, value) in environment {
            command.env(name, value);
        }
        let PtyPair { master, slave } = open_pty();
        let PtySize { rows, cols, .. } = master.get_size().unwrap();
        Self {
            output: read_in_background(master.try_clone_reader().unwrap()),
            child: slave.spawn_command(command).unwrap(),
            keyboard: master.take_writer().unwrap(),
            master,
            parser: Parser::new(rows.try_into().unwrap(), cols.try_into().unwrap(), 0),
        }
    }

    pub fn screen(&self) -> &Screen {
        self.parser.screen()
    }

    pub fn process_id(&self) -> u32 {
        self.child.process_id().unwrap()
    }

    /// Waits for the program to end.
    pub fn exit_code(&mut self) -> u32 {
        self.child.wait().unwrap().exit_code()
    }

    pub fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        let screen = self.parser.screen_mut();
        screen.set_size(rows.try_into().unwrap(), columns.try_into().unwrap());
        let size = PtySize {
            rows,
            cols: columns,
            ..PtySize::default()
        };
        self.master.resize(size).unwrap();
        self
    }

    pub fn keys(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Takes in the program's output until a condition holds.
    #[track_caller]
    pub fn until(&mut self, is_ready: impl Fn(&Self) -> bool) -> &mut Self {
        let start = Instant::now();
        while !is_ready(self) {
            assert!(
                start.elapsed() < PATIENCE,
                "the screen stayed:\n{}",
                self.screen().contents()
            );
            if let Ok(bytes) = self.output.recv_timeout(POLL) {
                self.parser.process(&bytes);
            }
        }
        self
    }

    /// Waits until the screen has this text.
    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        self.until(|terminal| terminal.screen().contents().contains(text))
    }
}

#[cfg(unix)]
impl Terminal {
    pub fn signal(&mut self, signal: Signal) -> &mut Self {
        let process = Pid::from_raw(self.process_id() as i32).unwrap();
        kill_process(process, signal).unwrap();
        self
    }

    /// Waits until every mode is as a shell expects it.
    #[track_caller]
    pub fn is_given_back(&mut self) -> &mut Self {
        let modes = |master: &dyn MasterPty| master.get_termios().unwrap().local_flags;
        let usual = modes(&*open_pty().master);
        self.until(|terminal| is_plain(terminal.screen()) && modes(&*terminal.master) == usual)
    }
}

/// Whether all that a full-screen program turns on is off.
fn is_plain(screen: &Screen) -> bool {
    !screen.alternate_screen()
        && !screen.hide_cursor()
        && !screen.bracketed_paste()
        && screen.mouse_protocol_mode() == MouseProtocolMode::None
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
    }
}
