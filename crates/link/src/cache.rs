//! The parsed files, which any number of links share, on any number of threads.

use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::path::Path;
use std::sync::{Arc, OnceLock, PoisonError, RwLock};

use umber_source::{Decoded, Diagnostic, File, Names, Sources};
use umber_syntax::Ast;

use crate::OrderedMap;
use crate::files::Files;
use crate::manifest::Manifest;

/// Holds each file that has been asked for. Nothing in it depends on the options of a link.
pub struct Cache {
    files: Box<dyn Files>,
    real_paths: Memo<Arc<Path>>,
    /// These two go by real paths.
    modules: Memo<Arc<Parsed>>,
    manifests: Memo<Arc<Manifest>>,
}

/// Why a file could not be had.
#[derive(Clone)]
pub(crate) enum Unread {
    Absent,
    Failed(Arc<str>),
}

pub(crate) type Read<T> = Result<T, Unread>;

impl From<io::Error> for Unread {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            ErrorKind::NotFound | ErrorKind::NotADirectory => Self::Absent,
            _ => Self::Failed(error.to_string().into()),
        }
    }
}

/// A text and its tree. It has names of its own, and its spans start at zero.
pub(crate) struct Parsed {
    pub(crate) text: Arc<String>,
    pub(crate) ast: Ast,
    pub(crate) names: Names,
    pub(crate) errors: Vec<Diagnostic>,
}

impl Parsed {
    pub(crate) fn module(bytes: &[u8]) -> Self {
        let Decoded { text, error } = umber_source::decode(bytes);
        match error {
            None => Self::new(text, umber_syntax::parse_wesl),
            Some(error) => Self::new(text, |_, _, errors| {
                errors.push(error);
                Ast { lost_declarations: true, ..Ast::default() }
            }),
        }
    }

    pub(crate) fn new(
        text: String,
        parse: impl FnOnce(&File, &mut Names, &mut Vec<Diagnostic>) -> Ast,
    ) -> Self {
        let (text, mut errors) = (Arc::new(text), Vec::new());
        let mut names = Names::new(&umber_intrinsics::NAMES, (text.len() / 64).min(1 << 12));
        let ast = parse(Sources::default().add_shared("", text.clone()), &mut names, &mut errors);
        debug_assert_eq!(ast.is_valid(), Ok(()));
        Self { text, ast, names, errors }
    }
}

impl Cache {
    /// An empty cache of `files`.
    pub fn new(files: Box<dyn Files>) -> Self {
        Self { files, real_paths: Memo::new(), modules: Memo::new(), manifests: Memo::new() }
    }

    /// Drops what is known of the file or folder at `path`, which has changed, come or gone.
    pub fn forget(&self, path: &Path) {
        // The path may have led elsewhere before, and a file that is gone has no real path.
        let beside = path
            .file_name()
            .and_then(|name| Some(self.ask_real_path(path.parent()?).ok()?.join(name).into()));
        let known = [self.real_path(path).ok(), self.ask_real_path(path).ok(), beside];
        self.real_paths.retain(|_| false);
        let stays = |file: &Path| !known.iter().flatten().any(|real| file.starts_with(real));
        self.modules.retain(stays);
        self.manifests.retain(stays);
    }

    fn ask_real_path(&self, path: &Path) -> Read<Arc<Path>> {
        let path = if path.as_os_str().is_empty() { Path::new(".") } else { path };
        Ok(self.files.real_path(path)?.into())
    }

    pub(crate) fn real_path(&self, path: &Path) -> Read<Arc<Path>> {
        self.real_paths.get(path, || self.ask_real_path(path))
    }

    pub(crate) fn module(&self, real: &Path) -> Read<Arc<Parsed>> {
        self.modules.get(real, || Ok(Arc::new(Parsed::module(&self.files.read(real)?))))
    }

    pub(crate) fn manifest(&self, real: &Path) -> Read<Arc<Manifest>> {
        self.manifests.get(real, || Ok(Arc::new(Manifest::parse(&self.files.read(real)?))))
    }
}

/// A value for each spelling of a path. Threads that want the same one wait for the first, and others
/// do not.
struct Memo<T>(RwLock<OrderedMap<OsString, Slot<T>>>);

type Slot<T> = Arc<OnceLock<Read<T>>>;

impl<T: Clone> Memo<T> {
    fn new() -> Self {
        Self(RwLock::default())
    }

    fn get(&self, path: &Path, make: impl FnOnce() -> Read<T>) -> Read<T> {
        let path = path.as_os_str();
        let known = self.0.read().unwrap_or_else(PoisonError::into_inner).get(path).cloned();
        let slot = known.unwrap_or_else(|| {
            let mut slots = self.0.write().unwrap_or_else(PoisonError::into_inner);
            slots.entry(path.to_owned()).or_default().clone()
        });
        slot.get_or_init(make).clone()
    }

    fn retain(&self, stays: impl Fn(&Path) -> bool) {
        self.0
            .write()
            .unwrap_or_else(PoisonError::into_inner)
            .retain(|path, _| stays(path.as_ref()));
    }
}
