//! Catches Ctrl-C and SIGTERM, so that a long command can print and save its partial result.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

/// Holds the number of the signal that asked the command to stop, or 0.
#[derive(Clone, Debug, Default)]
pub(super) struct Interrupt(Arc<AtomicUsize>);

impl Interrupt {
    /// Installs the handlers: a first signal is only recorded, and a second ends the process.
    pub(super) fn watch(&self) -> io::Result<()> {
        let is_second = Arc::new(AtomicBool::new(false));
        for signal in [SIGINT, SIGTERM] {
            flag::register_conditional_default(signal, is_second.clone())?;
            flag::register(signal, is_second.clone())?;
            flag::register_usize(signal, self.0.clone(), signal as usize)?;
        }
        Ok(())
    }

    /// Simulates a Ctrl-C.
    #[cfg(test)]
    pub(super) fn raise(&self) {
        self.0.store(SIGINT as usize, Ordering::Relaxed);
    }

    pub(super) fn signal(&self) -> Option<i32> {
        match self.0.load(Ordering::Relaxed) {
            0 => None,
            signal => Some(signal as i32),
        }
    }

    /// Kills the process with the recorded signal, if any. A shell breaks out of a loop only when
    /// its child dies of the signal, and not for an exit code.
    pub(super) fn reraise(&self) {
        if let Some(signal) = self.signal() {
            _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    }
}

/// What each command prints when it is interrupted. Its job is paused, so it cannot end first.
#[cfg(test)]
mod tests {
    use std::fs;
    use std::io::Write;

    use serde_json::{Value, json};
    use tempfile::TempDir;

    use super::*;
    use crate::cli::output::Output;
    use crate::cli::{command, dispatch, length};
    use crate::job::pause::{Pause, Point};
    use crate::text::plain::Charset;

    /// A writer that interrupts the command once `cue` has been written.
    struct Interrupter<'a> {
        text: Vec<u8>,
        cue: Option<&'a str>,
        interrupt: Interrupt,
    }

    impl Write for Interrupter<'_> {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.text.extend_from_slice(bytes);
            let text = String::from_utf8_lossy(&self.text);
            if self.cue.is_some_and(|cue| text.contains(cue)) {
                self.interrupt.raise();
            }
            Ok(bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    struct Shell(TempDir);

    impl Shell {
        fn new() -> Self {
            Self(tempfile::tempdir().unwrap())
        }

        /// Returns the output of a command line, in which `a.ron` names a file in the folder.
        fn output(&self, line: &str, cue: Option<&str>) -> String {
            let words = line.split(' ').map(|word| match word {
                "a.ron" => self.0.path().join(word).into_os_string(),
                _ => word.into(),
            });
            let matches = command().get_matches_from(["gosper".into()].into_iter().chain(words));
            let interrupt = Interrupt::default();
            let mut writer = Interrupter {
                text: Vec::new(),
                cue,
                interrupt: interrupt.clone(),
            };
            let mut output = Output::new(&mut writer, Charset::Unicode, length(&matches));
            output.interrupt = interrupt;
            dispatch(&matches, &mut output).unwrap();
            String::from_utf8(writer.text).unwrap()
        }

        fn run(&self, line: &str) -> String {
            self.output(line, None)
        }

        /// Lets the command's jobs send this many updates, and interrupts it once it prints `cue`.
        fn interrupt(&self, line: &str, updates: usize, cue: &str) -> String {
            let _pause = Pause::after(updates, Point::Send);
            self.output(line, Some(cue))
        }
    }

    fn parse(text: &str) -> Value {
        serde_json::from_str(text).unwrap()
    }

    #[test]
    fn a_run_prints_and_saves_what_it_has() {
        let shell = Shell::new();
        let line = "run x*y+x -x sqrt(6) -y sqrt(11) --terms 1000 --save a.ron --format json";
        let found = parse(&shell.interrupt(line, 100, r#""11/5""#));
        assert_eq!(found["status"], "interrupted");

        let replayed = parse(&shell.run("replay a.ron --format json"));
        assert_eq!(replayed["terms"], found["terms"]);
        assert_eq!(replayed["moves"], found["moves"]);

        let count = found["terms"].as_array().unwrap().len();
        let direct = format!("expand sqrt(6)*sqrt(11)+sqrt(6) --terms {count} --format json");
        assert_eq!(parse(&shell.run(&direct))["terms"], found["terms"]);
    }

    #[test]
    fn a_web_page_has_one_ending() {
        let shell = Shell::new();
        let problem = r#"(expression: "x*y+x", x: "sqrt(6)", y: "sqrt(11)")"#;
        let text = format!(r#"(version: 1, problem: {problem}, moves: "oxyoxyo")"#);
        fs::write(shell.0.path().join("a.ron"), text).unwrap();
        let line = "replay a.ron --format html";
        // The check sends the outline and seven moves, and the page its opening and two positions.
        let cut = shell.interrupt(line, 1 + 7 + 3, "<html");
        for (page, is_whole) in [(cut, false), (shell.run(line), true)] {
            assert!(page.ends_with("</html>\n"));
            assert_eq!(page.matches("</main>").count(), 1);
            assert_eq!(page.contains("A digit that is known"), is_whole);
            assert_eq!(page.contains("Interrupted: the later moves"), !is_whole);
        }
    }

    #[test]
    fn an_expansion_ends_its_list() {
        let shell = Shell::new();
        let text = shell.interrupt("expand pi --system regular", 5, "292");
        let end = "[3; 7, 15, 1, 292, ...]\n  Interrupted after 5 terms";
        assert!(text.contains(end), "{text}");

        let line = "expand sqrt(6) --system digits --format json";
        let found = parse(&shell.interrupt(line, 5, r#""1""#));
        assert_eq!(found["status"], "interrupted");
        assert_eq!(found["period"], Value::Null);
    }

    #[test]
    fn a_command_is_interrupted_within_one_step() {
        let _pause = Pause::at(Point::CancellationCheck);
        assert_eq!(
            Shell::new().output("expand sqrt(6)/5^1000 --format json", Some("{")),
            "{\"terms\":[],\"status\":\"interrupted\",\"preperiod\":null,\"period\":null,\
             \"periodic\":null,\"stall\":null,\"value\":null,\"decimal\":null}\n"
        );
    }

    #[test]
    fn a_replay_gives_the_terms_that_were_checked() {
        let shell = Shell::new();
        let problem = r#"(expression: "x*y", x: "sqrt(6)", y: "sqrt(19)")"#;
        let text = format!(r#"(version: 1, problem: {problem}, moves: "oxyxyxyxyo")"#);
        fs::write(shell.0.path().join("a.ron"), text).unwrap();
        let found = parse(&shell.interrupt("replay a.ron --format json", 5, r#""2""#));
        assert_eq!(found["status"], "interrupted");
        assert_eq!(found["terms"], json!(["2"]));
    }
}
