//! How the tests and the benchmark run the real program: through pipes, or in a pseudo-terminal.
#![allow(dead_code, reason = "each test program uses only a part of this")]

pub mod browser;
mod folder;
pub mod pty;

use std::ffi::OsStr;
use std::path::Path;
use std::process::{Child, Command, Output, Stdio};

use serde_json::Value;

pub use folder::Folder;
use pty::Terminal;

pub const GOSPER: &str = env!("CARGO_BIN_EXE_gosper");

/// The words of a command line. They are split at spaces, outside double quotes.
pub fn words(line: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for (index, piece) in line.split('"').enumerate() {
        let is_quoted = index % 2 == 1;
        if is_quoted {
            words.push(piece);
        } else {
            words.extend(piece.split_whitespace());
        }
    }
    words
}

/// Runs a command line to its end, in the project's folder.
pub fn gosper(line: &str) -> Ran {
    Gosper::line(line).run()
}

/// The program with its arguments, ready to start in the project's folder.
pub struct Gosper(Command);

impl Gosper {
    pub fn line(line: &str) -> Self {
        Self::args(words(line))
    }

    pub fn args(args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        let mut command = Command::new(GOSPER);
        command
            .args(args)
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .env_remove("GOSPER_ASCII")
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        Self(command)
    }

    pub fn in_folder(mut self, folder: &Path) -> Self {
        self.0.current_dir(folder);
        self
    }

    pub fn env(mut self, name: &str, value: &str) -> Self {
        self.0.env(name, value);
        self
    }

    /// Starts it, with a pipe for each of its two outputs.
    pub fn spawn(mut self) -> Child {
        self.0.spawn().unwrap()
    }

    pub fn run(self) -> Ran {
        self.spawn().wait_with_output().unwrap().into()
    }
}

impl Terminal {
    /// Starts `gosper` with a command line.
    pub fn gosper(folder: &Folder, line: &str) -> Self {
        Self::gosper_with(folder, line, &[])
    }

    pub fn gosper_with(folder: &Folder, line: &str, environment: &[(&str, &str)]) -> Self {
        Self::run(Path::new(GOSPER), folder.path(), &words(line), environment)
    }

    /// Starts a shell script, in which `$0` is `gosper`.
    pub fn shell(folder: &Folder, script: &str) -> Self {
        Self::run(
            Path::new("/bin/sh"),
            folder.path(),
            &["-c", script, GOSPER],
            &[],
        )
    }
}

/// What a program left that ended by itself.
#[derive(Debug)]
pub struct Ran {
    pub exit: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    /// The standard output as one JSON value.
    #[track_caller]
    pub fn json(&self) -> Value {
        match serde_json::from_str(&self.out) {
            Ok(value) => value,
            Err(error) => panic!("{error}: {self:?}"),
        }
    }

    /// The JSON value on each line of the standard output.
    pub fn json_lines(&self) -> Vec<Value> {
        let parse = |line| serde_json::from_str(line).unwrap();
        self.out.lines().map(parse).collect()
    }

    /// Asserts this exit code, and a message that has `text` in it.
    #[track_caller]
    pub fn assert_fails(&self, exit: i32, text: &str) {
        assert_eq!(self.exit, exit, "{self:?}");
        assert!(self.err.contains(text), "no {text:?} in {self:?}");
    }
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        Self {
            exit: output.status.code().expect("a signal ended the program"),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }
}
