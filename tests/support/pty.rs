//! A program in a pseudo-terminal, for tests and benchmarks.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// Far longer than anything here takes. It only keeps a failure from hanging.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Terminal {
    pub child: Box<dyn Child + Send + Sync>,
    pub master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    pub parser: vt100::Parser,
}

#[cfg(unix)]
fn modes(master: &dyn MasterPty) -> String {
    format!("{:?}", master.get_termios().unwrap().local_flags)
}

impl Terminal {
    pub fn run(program: &Path, folder: &Path, args: &[&str], environment: &[(&str, &str)]) -> Self {
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(program);
        command.args(args);
        command.cwd(folder);
        command.env_clear();
        command.env("XDG_STATE_HOME", folder);
        environment
            .iter()
            .for_each(|(name, value)| command.env(name, value));
        let ((sender, output), mut reader) =
            (mpsc::channel(), pair.master.try_clone_reader().unwrap());
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut bytes) {
                _ = sender.send(bytes[..count].to_vec());
            }
        });
        let (child, keyboard) = (
            pair.slave.spawn_command(command).unwrap(),
            pair.master.take_writer().unwrap(),
        );
        Self {
            child,
            master: pair.master,
            keyboard,
            output,
            parser: vt100::Parser::new(24.try_into().unwrap(), 80.try_into().unwrap(), 0),
        }
    }

    pub fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.parser
            .screen_mut()
            .set_size(rows.try_into().unwrap(), columns.try_into().unwrap());
        self.master
            .resize(PtySize {
                rows,
                cols: columns,
                ..PtySize::default()
            })
            .unwrap();
        self
    }

    pub fn keys(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    #[track_caller]
    pub fn until(&mut self, is_ready: impl Fn(&Self) -> bool) -> &mut Self {
        let start = Instant::now();
        while !is_ready(self) {
            assert!(
                start.elapsed() < PATIENCE,
                "the screen stayed:\n{}",
                self.parser.screen().contents()
            );
            self.output
                .recv_timeout(Duration::from_millis(20))
                .into_iter()
                .for_each(|bytes| self.parser.process(&bytes));
        }
        self
    }

    /// Waits until every mode is as a shell expects it.
    #[cfg(unix)]
    #[track_caller]
    pub fn is_given_back(&mut self) -> &mut Self {
        let usual = modes(
            &*native_pty_system()
                .openpty(PtySize::default())
                .unwrap()
                .master,
        );
        self.until(|terminal| {
            let screen = terminal.parser.screen();
            let is_plain =
                !screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste();
            is_plain
                && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
                && modes(&*terminal.master) == usual
        })
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        self.until(|terminal| terminal.parser.screen().contents().contains(text))
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
    }
}
