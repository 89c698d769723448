//! What only a real terminal shows: raw keys, signals, and that the terminal is given back.
#![cfg(unix)]

#[path = "support/pty.rs"]
mod pty;

use portable_pty::{MasterPty, PtySize, native_pty_system};
use pty::Terminal;
use rustix::process::{Pid, Signal, kill_process};

const STALL: [&str; 6] = ["trace", "x/2", "-x", "sqrt(24)", "--rule", "valuation"];

fn modes(master: &dyn MasterPty) -> String {
    format!("{:?}", master.get_termios().unwrap().local_flags)
}

impl Terminal {
    #[track_caller]
    fn is_given_back(&mut self) -> &mut Self {
        let usual = modes(&*native_pty_system().openpty(PtySize::default()).unwrap().master);
        self.until(|terminal| {
            let screen = terminal.parser.screen();
            let is_plain = !screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste();
            is_plain
                && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
                && modes(&*terminal.master) == usual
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
    terminal.resize(140, 40);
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
