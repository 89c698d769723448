//! `--output FILE`: the result goes to a file in UTF-8, which `>` does not promise in PowerShell.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::{Arg, ArgMatches, Command, ValueHint, value_parser};
use tempfile::NamedTempFile;

use super::error::CliError;
use crate::session::Destination;

const OUTPUT: &str = "output";

/// Adds the flag to each command that prints a result.
pub(super) fn with_flag(mut command: Command) -> Command {
    let has = |id: &str| command.get_arguments().any(|arg| arg.get_id() == id);
    if has("format") || has("shell") {
        let mut flag = Arg::new(OUTPUT).long(OUTPUT).short('o').value_name("FILE");
        if has("step") {
            flag = flag.conflicts_with("step");
        }
        command = command.arg(
            flag.value_parser(value_parser!(PathBuf))
                .value_hint(ValueHint::FilePath)
                .help("Write the result to this file, in UTF-8"),
        );
    }
    command.mut_subcommands(with_flag)
}

/// A file that replaces the old one only once the command has succeeded.
pub(super) struct OutputFile {
    destination: Destination,
    pub writer: BufWriter<NamedTempFile<File>>,
}

fn cannot_write(path: &Path, cause: io::Error) -> CliError {
    CliError::File(format!("cannot write {}: {cause}", path.display()))
}

impl OutputFile {
    pub fn of(mut matches: &ArgMatches) -> Result<Option<Self>, CliError> {
        while let Some((_, inner)) = matches.subcommand() {
            matches = inner;
        }
        let Ok(Some(path)) = matches.try_get_one::<PathBuf>(OUTPUT) else {
            return Ok(None);
        };
        let is_session = |path: &Path| {
            path.extension()
                .is_some_and(|it| it.eq_ignore_ascii_case("ron"))
        };
        let destination = Destination::at(path).map_err(|cause| cannot_write(path, cause))?;
        if is_session(path) || is_session(destination.path()) {
            return Err(CliError::input(
                "--output writes no session, so its name cannot end in .ron: use --save for that",
            ));
        }
        let file = destination
            .file_beside()
            .map_err(|cause| cannot_write(path, cause))?;
        let writer = BufWriter::new(file);
        Ok(Some(Self {
            destination,
            writer,
        }))
    }

    pub fn keep(mut self) -> Result<(), CliError> {
        let path = self.destination.path();
        let kept = self.writer.flush().and_then(|()| {
            let (file, _) = self.writer.into_parts();
            file.persist(path).map_err(|failure| failure.error)
        });
        kept.map(drop).map_err(|cause| cannot_write(path, cause))
    }
}
