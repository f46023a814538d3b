//! Where sources come from, and the record of what a link looked at.

use std::io;
use std::path::{Component, Path, PathBuf};

use rustc_hash::FxHashSet;

/// A tree of files.
pub trait Files: Send + Sync {
    /// The contents of a file.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;
    /// The one name of the file or folder at `path`, with every symbolic link followed.
    fn real_path(&self, path: &Path) -> io::Result<PathBuf>;
}

/// The paths that the outcome of a link depends on, in the order of their first use.
#[derive(Debug, Default)]
pub struct Reads {
    /// The files that were there.
    pub found: Vec<PathBuf>,
    /// The files that were looked for in vain.
    pub absent: Vec<PathBuf>,
    seen: FxHashSet<PathBuf>,
}

impl Reads {
    pub(crate) fn add(&mut self, path: &Path, is_found: bool) {
        if self.seen.insert(path.to_owned()) {
            if is_found { &mut self.found } else { &mut self.absent }.push(path.to_owned());
        }
    }
}

/// `path` without `.`, and without each `..` that cancels a name. It takes no heed of links.
pub fn normalize(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => _ = plain.pop(),
            other => plain.push(other),
        }
    }
    plain
}

/// The folder that holds `path`, in the same style of spelling.
pub(crate) fn folder_of(path: &Path) -> PathBuf {
    match path.parent() {
        Some(parent) if path.file_name().is_some() => parent.to_owned(),
        _ => path.join(".."),
    }
}

/// `relative` in `folder`, with no `.` in between.
pub(crate) fn joined(folder: &Path, relative: &Path) -> PathBuf {
    folder.components().chain(relative.components().filter(|it| *it != Component::CurDir)).collect()
}
