//! Writes an export atomically: to a temporary file, which is renamed once it is complete.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::job::{UpdateQueue, check_cancelled};
use crate::session::{self, Destination};
use crate::text::grouped;
use crate::tui::jobs::progress::{JobUpdate, Throttle};

/// Resolves an export's path. Refuses a dangling link and any session file, even if confirmed.
pub fn destination(path: &Path) -> io::Result<Destination> {
    let place = Destination::at(path)?;
    if path.is_symlink() && !place.is_taken() {
        return Err(io::Error::other("it is a link to nothing"));
    }
    let is_named_as_session = place.path().extension().is_some_and(|end| end == "ron");
    if is_named_as_session || session::open(place.path()).is_ok() {
        return Err(io::Error::other("that name is a session's"));
    }
    Ok(place)
}

/// A temporary file beside the destination. Each write reports progress and checks for
/// cancellation.
pub struct PendingFile<'a> {
    file: BufWriter<File>,
    path: PathBuf,
    place: Destination,
    bytes: u64,
    throttle: Throttle,
    feed: &'a UpdateQueue<JobUpdate>,
}

impl<'a> PendingFile<'a> {
    pub fn begin(place: Destination, feed: &'a UpdateQueue<JobUpdate>) -> io::Result<Self> {
        let (file, scratch) = place.file_beside()?.into_parts();
        let path = scratch.to_path_buf();
        feed.send(JobUpdate::Scratch(scratch));
        Ok(Self {
            file: BufWriter::new(file),
            path,
            place,
            bytes: 0,
            throttle: Throttle::start(),
            feed,
        })
    }

    pub fn finish(self) -> io::Result<()> {
        self.file.into_inner()?.sync_all()?;
        check_cancelled();
        fs::rename(self.path, self.place.path())?;
        self.place.sync_folder();
        Ok(())
    }
}

impl Write for PendingFile<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        check_cancelled();
        if self.throttle.is_due() {
            let doing = format!("Exporting: {} kB", grouped(self.bytes / 1000));
            self.feed.send(JobUpdate::Doing(doing));
        }
        let count = self.file.write(bytes)?;
        self.bytes += count as u64;
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
