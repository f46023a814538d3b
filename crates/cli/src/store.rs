//! Writes each output whole or not at all, and never over a file that the run reads.

use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use tempfile::TempPath;

use crate::arguments::InputFormat;
use crate::files;
use crate::plan::Plan;

pub(crate) struct Store<'a> {
    /// The identities of the inputs.
    protected: &'a HashSet<PathBuf>,
    has_imports: bool,
    /// What would replace a file that a later shader may turn out to import. It waits for the end.
    held: Mutex<Vec<Held>>,
}

struct Held {
    contents: TempPath,
    path: PathBuf,
    identity: PathBuf,
}

impl<'a> Store<'a> {
    pub(crate) fn new(plan: &'a Plan) -> Self {
        let has_imports = plan.jobs.iter().any(|job| job.language == InputFormat::Wesl);
        Self { protected: &plan.protected, has_imports, held: Mutex::default() }
    }

    /// Replaces a file in one step. Returns false, and leaves it untouched, if it has these bytes.
    pub(crate) fn write(&self, path: &Path, bytes: &[u8]) -> Result<bool, String> {
        self.try_write(path, bytes).map_err(|error| cannot_write(path, &error))
    }

    fn try_write(&self, path: &Path, bytes: &[u8]) -> io::Result<bool> {
        let Ok(old) = fs::metadata(path) else {
            if create_unnamed(path, bytes).is_err() {
                stage(path, bytes)?.persist(path)?;
            }
            return Ok(true);
        };
        if !old.is_file() {
            // A device or a pipe is written to, and not replaced.
            return fs::write(path, bytes).map(|()| true);
        }
        if old.len() == bytes.len() as u64 && fs::read(path).is_ok_and(|old| old == bytes) {
            return Ok(false);
        }
        let identity = files::identity(path);
        if self.protected.contains(&identity) {
            return Err(io::Error::other("it is an input, and would be overwritten"));
        }
        let contents = stage(&identity, bytes)?;
        if self.has_imports && (can_be_imported(path) || can_be_imported(&identity)) {
            let mut held = self.held.lock().unwrap_or_else(PoisonError::into_inner);
            held.push(Held { contents, path: path.into(), identity });
        } else {
            contents.persist(identity)?;
        }
        Ok(true)
    }

    /// Puts the outputs that have waited in their places, unless those are `imported`. Returns a
    /// message for each that is not written.
    pub(crate) fn finish(self, imported: &BTreeSet<PathBuf>) -> Vec<String> {
        let mut held = self.held.into_inner().unwrap_or_else(PoisonError::into_inner);
        if held.is_empty() {
            return Vec::new();
        }
        held.sort_by(|first, second| first.path.cmp(&second.path));
        let imported: HashSet<_> = imported.iter().map(|path| files::identity(path)).collect();
        let place = |Held { contents, path, identity }| {
            if imported.contains(&identity) {
                return Some(cannot_write(&path, &"it is imported, and would be overwritten"));
            }
            contents.persist(identity).err().map(|failure| cannot_write(&path, &failure.error))
        };
        held.into_iter().filter_map(place).collect()
    }
}

pub(crate) fn cannot_write(path: &Path, why: &dyn std::fmt::Display) -> String {
    format!("cannot write {}: {why}", path.display())
}

fn can_be_imported(path: &Path) -> bool {
    matches!(InputFormat::of(path), Some(InputFormat::Wgsl | InputFormat::Wesl))
        || path.ends_with("wesl.toml")
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|it| *it != "").unwrap_or(Path::new("."))
}

/// Makes a new file that gets its name only once it is whole. Threads that fill one folder wait for
/// each other less than with [`stage`], and a killed run leaves nothing behind.
#[cfg(target_os = "linux")]
fn create_unnamed(path: &Path, bytes: &[u8]) -> io::Result<()> {
    use rustix::fs::{AtFlags, CWD, OFlags, linkat, open};
    use std::os::fd::AsRawFd;

    let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
    let mut file = fs::File::from(open(folder_of(path), flags, 0o666.into())?);
    file.write_all(bytes)?;
    let unnamed = format!("/proc/self/fd/{}", file.as_raw_fd());
    Ok(linkat(CWD, unnamed, CWD, path, AtFlags::SYMLINK_FOLLOW)?)
}

#[cfg(not(target_os = "linux"))]
fn create_unnamed(_: &Path, _: &[u8]) -> io::Result<()> {
    Err(ErrorKind::Unsupported.into())
}

/// Writes `bytes` beside `path`, under a name that no output has.
fn stage(path: &Path, bytes: &[u8]) -> io::Result<TempPath> {
    let folder = folder_of(path);
    // Creating the file ourselves gives it the usual permissions, and not a temporary file's.
    let create = || {
        tempfile::Builder::new()
            .prefix(".umber-")
            .make_in(folder, |path| fs::File::create_new(path))
    };
    let mut temporary = create().or_else(|error| match error.kind() {
        ErrorKind::NotFound => fs::create_dir_all(folder).and_then(|()| create()),
        _ => Err(error),
    })?;
    temporary.as_file_mut().write_all(bytes)?;
    Ok(temporary.into_temp_path())
}
