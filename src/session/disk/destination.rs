//! Where a file goes that is first written beside its place, and renamed when it is whole.

use std::fs::{self, Permissions};
use std::io;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

#[derive(Debug)]
pub struct Destination {
    /// A symbolic link stays one: this is the file behind it.
    path: PathBuf,
    /// Those of the file that is there, if one is.
    permissions: Option<Permissions>,
}

impl Destination {
    /// Refuses a read-only file, and anything that is no regular file.
    pub fn at(path: &Path) -> io::Result<Self> {
        Ok(Self {
            permissions: old_permissions(path)?,
            path: behind_links(path)?,
        })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn is_taken(&self) -> bool {
        self.permissions.is_some()
    }

    /// An empty file in the same folder, with the permissions of the old one.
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

    /// A new name is on the disk only once its folder is. Not every system can sync one, and the
    /// file is there all the same.
    pub fn sync_folder(&self) {
        _ = fs::File::open(folder_of(&self.path)).and_then(|folder| folder.sync_all());
    }
}

/// The file that a chain of symbolic links ends at, whether or not it exists yet.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_path_buf();
    for _ in 0..=MOST_LINKS {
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

/// The permissions of the file that is to be replaced, if there is one.
fn old_permissions(path: &Path) -> io::Result<Option<Permissions>> {
    match fs::metadata(path) {
        Ok(old) if !old.is_file() => Err(io::Error::other("it is not a regular file")),
        Ok(old) if old.permissions().readonly() => Err(io::Error::other("the file is read-only")),
        Ok(old) => Ok(Some(old.permissions())),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(cause) => Err(cause),
    }
}

/// A new file that is at no moment open to more people than `permissions` allow. Without them it
/// gets the usual ones.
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
