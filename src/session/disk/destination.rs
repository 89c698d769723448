//! The target of an atomic write, which fills a temporary file in the same folder and renames it.

use std::fs::{self, Permissions};
use std::io;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

#[derive(Debug)]
pub struct Destination {
    /// The path with symbolic links followed, so that saving keeps a link and replaces its target.
    path: PathBuf,
    /// The permissions of the existing file, if there is one.
    permissions: Option<Permissions>,
}

impl Destination {
    /// Refuses a read-only file, and anything that is not a regular file.
    pub fn at(path: &Path) -> io::Result<Self> {
        Ok(Self {
            permissions: old_permissions(path)?,
            path: follow_links(path)?,
        })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn is_taken(&self) -> bool {
        self.permissions.is_some()
    }

    /// Creates an empty temporary file in the same folder, with the permissions of the old file.
    pub fn file_beside(&self) -> io::Result<NamedTempFile> {
        let file = tempfile::Builder::new()
            .prefix(".gosper-")
            .make_in(folder_of(&self.path), |path| {
                create(path, self.permissions.as_ref())
            })?;
        if let Some(permissions) = &self.permissions {
            // The umask may have taken some away.
            file.as_file().set_permissions(permissions.clone())?;
        }
        Ok(file)
    }

    /// Makes a rename durable. Errors are ignored, since not every system can sync a folder.
    pub fn sync_folder(&self) {
        _ = fs::File::open(folder_of(&self.path)).and_then(|folder| folder.sync_all());
    }
}

/// Returns the end of a chain of symbolic links, whether or not that file exists.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    const MAX_LINKS: usize = 40;
    let mut path = path.to_path_buf();
    for _ in 0..=MAX_LINKS {
        if !path.is_symlink() {
            return Ok(path);
        }
        path = folder_of(&path).join(fs::read_link(&path)?);
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
}

fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    }
}

/// Returns the permissions of the file that is to be replaced, if there is one.
fn old_permissions(path: &Path) -> io::Result<Option<Permissions>> {
    match fs::metadata(path) {
        Ok(old) if !old.is_file() => Err(io::Error::other("it is not a regular file")),
        Ok(old) if old.permissions().readonly() => Err(io::Error::other("the file is read-only")),
        Ok(old) => Ok(Some(old.permissions())),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(cause) => Err(cause),
    }
}

/// Creates a file that is never more open than `permissions`, or by default than the umask allows.
#[cfg(unix)]
fn create(path: &Path, permissions: Option<&Permissions>) -> io::Result<fs::File> {
    use std::os::unix::fs::{OpenOptionsExt, PermissionsExt};
    let mode = permissions.map_or(0o666, |permissions| permissions.mode() & 0o777);
    fs::File::options()
        .write(true)
        .create_new(true)
        .mode(mode)
        .open(path)
}

#[cfg(not(unix))]
fn create(path: &Path, _permissions: Option<&Permissions>) -> io::Result<fs::File> {
    fs::File::create_new(path)
}
