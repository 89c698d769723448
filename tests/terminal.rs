//! The real program in a pseudo-terminal.
#![cfg(unix)]

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use rustix::process::{Pid, Signal, kill_process};

/// Far longer than anything here takes. It only keeps a failure from hanging.
const PATIENCE: Duration = Duration::from_secs(60);

const STALL: [&str; 6] = ["trace", "x/2", "-x", "sqrt(24)", "--rule", "valuation"];

struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    parser: vt100::Parser,
    /// The terminal's modes before the program started.
    modes: String,
}

fn modes(master: &dyn MasterPty) -> String {
    format!("{:?}", master.get_termios().unwrap().local_flags)
}

impl Terminal {
    fn start(folder: &Path, args: &[&str], environment: &[(&str, &str)]) -> Self {
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_gosper"));
        command.args(args);
        command.cwd(folder);
        command.env_clear();
        command.env("XDG_STATE_HOME", folder);
        environment.iter().for_each(|(name, value)| command.env(name, value));
        let (modes, (sender, output), mut reader) =
            (modes(&*pair.master), mpsc::channel(), pair.master.try_clone_reader().unwrap());
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut bytes) {
                _ = sender.send(bytes[..count].to_vec());
            }
        });
        let (child, keyboard) = (pair.slave.spawn_command(command).unwrap(), pair.master.take_writer().unwrap());
        Self {
            child,
            master: pair.master,
            keyboard,
            output,
            parser: vt100::Parser::new(24.try_into().unwrap(), 80.try_into().unwrap(), 0),
            modes,
        }
    }

    fn keys(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    #[track_caller]
    fn until(&mut self, is_ready: impl Fn(&Self) -> bool) -> &mut Self {
        let start = Instant::now();
        while !is_ready(self) {
            assert!(start.elapsed() < PATIENCE, "the screen stayed:\n{}", self.parser.screen().contents());
            self.output
                .recv_timeout(Duration::from_millis(20))
                .into_iter()
                .for_each(|bytes| self.parser.process(&bytes));
        }
        self
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        self.until(|terminal| terminal.parser.screen().contents().contains(text))
    }

    #[track_caller]
    fn is_given_back(&mut self) -> &mut Self {
        self.until(|terminal| {
            let screen = terminal.parser.screen();
            let is_plain = !screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste();
            is_plain
                && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
                && modes(&*terminal.master) == terminal.modes
        })
    }

    fn signal(&mut self, signal: Signal) -> &mut Self {
        kill_process(Pid::from_raw(self.child.process_id().unwrap() as i32).unwrap(), signal).unwrap();
        self
    }

    fn exit_code(&mut self) -> u32 {
        self.child.wait().unwrap().exit_code()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
    }
}

#[test]
fn a_stall_is_stepped_into_saved_and_opened_again() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::start(folder.path(), &[], &[]);
    terminal.shows("New problem").keys("nx/2\t\x1b[200~√24\x1b[201~\t\t\t\t\tvaluation\r").shows("move 0 of 0");
    terminal
        .keys("\x1b[C")
        .shows("GOOD case")
        .keys("c")
        .shows("STALL, proven: short digits")
        .keys("q")
        .shows("unsaved work");
    assert_eq!(terminal.keys("sstall\r").is_given_back().exit_code(), 0);

    let mut terminal = Terminal::start(folder.path(), &["stall.ron"], &[]);
    terminal.shows("move 9 of 9").keys("\x1b[<0;13;23M").shows("move 3 of 9");
    terminal.parser.screen_mut().set_size(40.try_into().unwrap(), 140.try_into().unwrap());
    terminal.master.resize(PtySize { rows: 40, cols: 140, ..PtySize::default() }).unwrap();
    assert_eq!(terminal.shows("Digits needed and known").keys("q").is_given_back().exit_code(), 0);
}

#[test]
fn a_signal_restores_the_terminal_and_keeps_the_work() {
    for (signal, code) in [(Signal::TERM, 143), (Signal::HUP, 129)] {
        let folder = tempfile::tempdir().unwrap();
        let mut terminal = Terminal::start(folder.path(), &STALL, &[]);
        assert_eq!(terminal.shows("move 0").keys("c").shows("STALL").signal(signal).is_given_back().exit_code(), code);
        Terminal::start(folder.path(), &[], &[]).shows("Recovered work").keys("\r").shows("move 9 of 9");
    }
}

#[test]
fn work_outlives_a_kill() {
    let folder = tempfile::tempdir().unwrap();
    let copies =
        || std::fs::read_dir(folder.path().join("gosper")).into_iter().flatten().flatten().map(|entry| entry.path());
    let is_kept = |_: &Terminal| copies().any(|path| path.extension().is_some_and(|end| end == "ron"));
    Terminal::start(folder.path(), &STALL, &[])
        .shows("move 0")
        .keys("l")
        .until(is_kept)
        .signal(Signal::KILL)
        .exit_code();
    Terminal::start(folder.path(), &STALL, &[]).shows("Unsaved work was recovered").keys("O\r").shows("move 1 of 1");
}

#[test]
fn control_z_gives_the_terminal_back_until_the_program_goes_on() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::start(folder.path(), &STALL, &[]);
    let pid = Pid::from_raw(terminal.child.process_id().unwrap() as i32);
    terminal.shows("move 0").keys("\x1a").is_given_back();
    assert!(rustix::process::waitpid(pid, rustix::process::WaitOptions::UNTRACED).unwrap().unwrap().1.stopped());
    terminal.signal(Signal::CONT).shows("Conditions").keys("l").shows("move 1 of 1");
}

#[test]
fn no_color_keeps_bold_and_reverse() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::start(folder.path(), &STALL, &[("NO_COLOR", "1"), ("GOSPER_ASCII", "1")]);
    let screen = terminal.shows("q quit").parser.screen();
    let cells = || (0..24).flat_map(|row| (0..80).filter_map(move |column| screen.cell(row, column)));
    assert!(cells().all(|cell| cell.fgcolor() == vt100::Color::Default) && screen.contents().is_ascii());
    assert!(cells().any(vt100::Cell::bold) && cells().any(vt100::Cell::inverse));
}
