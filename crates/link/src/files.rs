//! Where sources come from, and the record of what a link looked at.

use std::io;
use std::path::{Component, Path, PathBuf};

use crate::OrderedMap;

/// A tree of files.
pub trait Files: Send + Sync {
    /// The contents of a file.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;
    /// The one name of the file or folder at `path`, with every symbolic link followed.
    fn real_path(&self, path: &Path) -> io::Result<PathBuf>;
}

/// The paths that the outcome of a link depends on, in the order of their first use.
#[derive(Debug, Default)]
pub struct Reads(OrderedMap<PathBuf, bool>);

impl Reads {
    pub(crate) fn add(&mut self, path: PathBuf, is_found: bool) {
        self.0.entry(path).or_insert(is_found);
    }

    /// The files that were there, and those that were looked for in vain.
    pub fn found_and_absent(self) -> (Vec<PathBuf>, Vec<PathBuf>) {
        let (mut found, mut absent) = (Vec::with_capacity(self.0.len()), Vec::new());
        for (path, is_found) in self.0 {
            if is_found { &mut found } else { &mut absent }.push(path);
        }
        (found, absent)
    }
}

/// `path` without `.`, and without each `..` that cancels a name. It takes no heed of links.
pub fn normalize(path: &Path) -> PathBuf {
    let mut plain = PathBuf::with_capacity(path.as_os_str().len());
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
