//! A file that is written beside its place, and takes that place only when it is whole.

use std::fs::{self, File, Permissions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::job::{Feed, leave_if_abandoned};
use crate::report::numbers::grouped;
use crate::session;
use crate::tui::work::{News, Pace};

/// Where an export may go.
#[derive(Debug)]
pub struct Place {
    /// A symbolic link stays one: this is the file behind it.
    path: PathBuf,
    /// Those of the file that is there, if one is.
    permissions: Option<Permissions>,
}

impl Place {
    /// Refuses what no answer to a question should replace.
    pub fn at(path: &Path) -> io::Result<Self> {
        let place = Self::behind_links(path)?;
        let is_named_as_session = place.path.extension().is_some_and(|end| end == "ron");
        if is_named_as_session || session::open(&place.path).is_ok() {
            return Err(io::Error::other("that name is a session's"));
        }
        Ok(place)
    }

    fn behind_links(path: &Path) -> io::Result<Self> {
        match fs::metadata(path) {
            Ok(old) if !old.is_file() => Err(io::Error::other("it is not a regular file")),
            Ok(old) if old.permissions().readonly() => {
                Err(io::Error::other("the file is read-only"))
            }
            Ok(old) => Ok(Self {
                path: fs::canonicalize(path)?,
                permissions: Some(old.permissions()),
            }),
            Err(cause) if cause.kind() != io::ErrorKind::NotFound => Err(cause),
            Err(_) if path.is_symlink() => Err(io::Error::other("it is a link to nothing")),
            Err(_) => Ok(Self {
                path: std::path::absolute(path)?,
                permissions: None,
            }),
        }
    }

    pub fn is_taken(&self) -> bool {
        self.permissions.is_some()
    }

    /// A new file that is at no moment open to more people than the old one.
    fn file_beside(&self) -> io::Result<NamedTempFile> {
        let folder = self.path.parent().unwrap_or(&self.path);
        let mut builder = tempfile::Builder::new();
        builder.prefix(".gosper-");
        let Some(permissions) = &self.permissions else {
            return builder.make_in(folder, |path| File::create_new(path));
        };
        let file = builder.tempfile_in(folder)?;
        file.as_file().set_permissions(permissions.clone())?;
        Ok(file)
    }
}

pub struct Draft<'a> {
    file: BufWriter<File>,
    path: PathBuf,
    place: Place,
    bytes: u64,
    pace: Pace,
    feed: &'a Feed<News>,
}

impl<'a> Draft<'a> {
    pub fn begin(place: Place, feed: &'a Feed<News>) -> io::Result<Self> {
        let (file, scratch) = place.file_beside()?.into_parts();
        let path = scratch.to_path_buf();
        feed.send(News::Scratch(scratch));
        Ok(Self {
            file: BufWriter::new(file),
            path,
            place,
            bytes: 0,
            pace: Pace::start(),
            feed,
        })
    }

    pub fn finish(self) -> io::Result<()> {
        self.file.into_inner()?.sync_all()?;
        leave_if_abandoned();
        fs::rename(self.path, self.place.path)
    }
}

impl Write for Draft<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        leave_if_abandoned();
        if self.pace.is_due() {
            let doing = format!("Exporting: {} kB", grouped(self.bytes / 1000));
            self.feed.send(News::Doing(doing));
        }
        let count = self.file.write(bytes)?;
        self.bytes += count as u64;
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
