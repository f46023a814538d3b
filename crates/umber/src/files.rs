//! Where WESL modules come from.

use std::collections::HashMap;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, PoisonError, RwLock};

/// A tree of files, from which a [`Workspace`](crate::Workspace) reads modules and `wesl.toml`.
pub trait Files: Send + Sync {
    /// The contents of the file at a path that [`real_path`](Self::real_path) gave. If there is no
    /// such file, the error is of the kind [`ErrorKind::NotFound`].
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// The one name of a file or a folder, which tells whether two paths are the same module and
    /// whether a module is inside its package. By default it only resolves `.` and `..`, so a tree
    /// that has symbolic links must follow them here.
    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(umber_link::normalize(path))
    }
}

/// Lets a host keep a handle on the files that it gives to a workspace.
impl<T: Files + ?Sized> Files for Arc<T> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        T::read(self, path)
    }

    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        T::real_path(self, path)
    }
}

/// The file system.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct DiskFiles;

impl DiskFiles {
    /// The file system, where a relative path starts at the current folder.
    pub fn new() -> Self {
        Self
    }
}

impl Files for DiskFiles {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        // Enough to see that a file is too large, even in UTF-16.
        const MOST_BYTES: u64 = 2 * umber_source::limits::SOURCE_BYTES as u64 + 4;
        // A pipe or a device might never end.
        let metadata = std::fs::metadata(path)?;
        if !metadata.is_file() {
            return Err(io::Error::other("it is not a regular file"));
        }
        let mut bytes = Vec::with_capacity(metadata.len().min(MOST_BYTES) as usize);
        std::fs::File::open(path)?.take(MOST_BYTES).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        std::fs::canonicalize(path)
    }
}

/// Files that are held in memory. They may change while a workspace has them.
#[derive(Debug, Default)]
pub struct MemoryFiles(RwLock<HashMap<PathBuf, Vec<u8>>>);

impl MemoryFiles {
    /// No files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds or replaces a file.
    pub fn insert(&self, path: impl AsRef<Path>, contents: impl Into<Vec<u8>>) {
        let mut files = self.0.write().unwrap_or_else(PoisonError::into_inner);
        files.insert(umber_link::normalize(path.as_ref()), contents.into());
    }

    /// Removes a file, if it is there.
    pub fn remove(&self, path: impl AsRef<Path>) {
        let mut files = self.0.write().unwrap_or_else(PoisonError::into_inner);
        files.remove(&umber_link::normalize(path.as_ref()));
    }
}

impl<P: AsRef<Path>, C: Into<Vec<u8>>> FromIterator<(P, C)> for MemoryFiles {
    fn from_iter<I: IntoIterator<Item = (P, C)>>(entries: I) -> Self {
        let files = Self::new();
        entries.into_iter().for_each(|(path, contents)| files.insert(path, contents));
        files
    }
}

impl Files for MemoryFiles {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let files = self.0.read().unwrap_or_else(PoisonError::into_inner);
        files.get(path).cloned().ok_or_else(|| ErrorKind::NotFound.into())
    }
}

/// The public trait as the linker's own.
pub(crate) struct Adapter<F>(pub(crate) F);

impl<F: Files> umber_link::Files for Adapter<F> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.0.read(path)
    }

    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        self.0.real_path(path)
    }
}
