//! Finds the root folder of each package.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;
use umber_source::{Arena, Diagnostic, Span, error};

use crate::cache::Unread;
use crate::defines::CONSTANTS;
use crate::files::{folder_of, joined};
use crate::manifest::{Dependency, MANIFEST, Manifest};
use crate::{Found, Linker};

umber_source::id! {
    /// A [`Package`].
    pub(crate) struct PackageId;
}

impl PackageId {
    /// The package of the root module.
    pub(crate) const ROOT: Self = Self::new(0);
}

pub(crate) struct Package {
    /// The name by which it was first reached.
    pub(crate) name: String,
    /// Its root, as the host spelled it.
    pub(crate) folder: PathBuf,
    /// Its root, with links followed.
    pub(crate) real: Arc<Path>,
    described: Option<Described>,
}

/// A manifest, its folder, and where its text is among the sources.
#[derive(Clone)]
struct Described {
    manifest: Arc<Manifest>,
    folder: PathBuf,
    base: u32,
}

impl Described {
    fn root(&self) -> PathBuf {
        joined(&self.folder, &self.manifest.root)
    }
}

impl Package {
    /// Whether a declaration must be `public` to leave it, even in a module with no such word.
    pub(crate) fn has_visibility(&self) -> bool {
        self.described.as_ref().is_some_and(|it| it.manifest.has_visibility)
    }
}

#[derive(Default)]
pub(crate) struct Packages {
    pub(crate) all: Arena<PackageId, Package>,
    /// Whether the root module's folder is its package's root only for want of another.
    pub(crate) is_root_guessed: bool,
    by_folder: FxHashMap<Arc<Path>, PackageId>,
    by_name: FxHashMap<(PackageId, String), PackageId>,
    manifest_bases: FxHashMap<Arc<Path>, u32>,
}

pub(crate) fn unreadable(span: Span, path: &Path, why: &Unread) -> Diagnostic {
    let why = match why {
        Unread::Absent => "it does not exist",
        Unread::Failed(why) => why,
    };
    error!(span, "cannot read `{}`: {why}", path.display())
}

impl Linker<'_> {
    /// Adds the package of the root module at `file`. Its root is the host's choice, or else that
    /// of the nearest manifest, if the module is under it, or else the module's own folder.
    pub(crate) fn root_package(&mut self, file: &Path) {
        let beside = folder_of(file);
        let described = self.nearest_manifest(self.options.root.unwrap_or(&beside));
        let real = |folder: &Path| self.cache.real_path(folder).ok();
        let holds_file = |root: &PathBuf| {
            real(root).zip(real(&beside)).is_some_and(|(root, file)| file.starts_with(root))
        };
        let chosen = self.options.root.map(Path::to_owned);
        let folder = chosen.or_else(|| described.as_ref().map(Described::root).filter(holds_file));
        self.packages.is_root_guessed = folder.is_none();
        self.add_package("package", folder.unwrap_or(beside), described);
    }

    fn nearest_manifest(&mut self, start: &Path) -> Option<Described> {
        let mut folder = start.to_owned();
        let mut levels = self.cache.real_path(start).map_or(1, |real| real.ancestors().count());
        loop {
            levels -= 1;
            match self.manifest_in(&folder) {
                None if levels > 0 => folder = folder_of(&folder),
                found => return found,
            }
        }
    }

    fn manifest_in(&mut self, folder: &Path) -> Option<Described> {
        let path = folder.join(MANIFEST);
        let read =
            self.cache.real_path(&path).and_then(|real| Ok((self.cache.manifest(&real)?, real)));
        self.reads.add(path.clone(), !matches!(read, Err(Unread::Absent)));
        let (manifest, real) = match read {
            Ok(read) => read,
            Err(Unread::Absent) => return None,
            Err(why) => {
                self.report(unreadable(Span::NONE, &path, &why));
                return None;
            }
        };
        let base = self.packages.manifest_bases.get(&real).copied().unwrap_or_else(|| {
            self.add_source(&path.display().to_string(), &manifest.text, &manifest.errors)
        });
        self.packages.manifest_bases.insert(real, base);
        Some(Described { manifest, folder: folder.to_owned(), base })
    }

    /// One folder is one package, whatever it is called.
    fn add_package(
        &mut self,
        name: &str,
        folder: PathBuf,
        described: Option<Described>,
    ) -> PackageId {
        let real = self.cache.real_path(&folder).unwrap_or_else(|_| folder.as_path().into());
        let Packages { all, by_folder, .. } = &mut self.packages;
        *by_folder
            .entry(real.clone())
            .or_insert_with(|| all.add(Package { name: name.into(), folder, real, described }))
    }

    /// The package that the modules of `from` call `name`, or `None` if there is no such package.
    pub(crate) fn package_named(
        &mut self,
        from: PackageId,
        name: &str,
    ) -> Found<Option<PackageId>> {
        let key = (from, name.to_owned());
        if let Some(&known) = self.packages.by_name.get(&key) {
            return Ok(Some(known));
        }
        let Some(folder) = self.package_folder(from, name)? else { return Ok(None) };
        let package = match self.manifest_in(&folder) {
            Some(described) => self.add_package(name, described.root(), Some(described)),
            None => self.add_package(name, folder, None),
        };
        self.packages.by_name.insert(key, package);
        Ok(Some(package))
    }

    /// The host's word comes before the manifest's.
    fn package_folder(&self, from: PackageId, name: &str) -> Found<Option<PathBuf>> {
        let given = |name: &str| self.options.packages.get(name).cloned();
        let described = self.packages.all[from].described.as_ref();
        let listed = described.and_then(|it| Some((it, it.manifest.dependencies.get(name)?)));
        match (given(name), listed) {
            (None, Some((it, (Dependency::Path(path), _)))) => Ok(Some(joined(&it.folder, path))),
            (None, Some((it, (Dependency::Installed(installed), span)))) => {
                let error = || {
                    error!(
                        span.shifted(it.base),
                        "the folder of the package `{installed}` is not known"
                    )
                    .note("umber does not ask a package manager")
                    .help(format!("give it a `path`, or pass `--package {name}=DIR`"))
                };
                Ok(Some(given(installed).ok_or_else(error)?))
            }
            (folder, _) => Ok(folder),
        }
    }

    /// The names that can start a path in the modules of `from`.
    pub(crate) fn package_names(&self, from: PackageId) -> impl Iterator<Item = &str> {
        let described = self.packages.all[from].described.iter();
        let listed = described.flat_map(|it| it.manifest.dependencies.keys());
        let named = self.options.packages.keys().chain(listed).map(String::as_str);
        named.chain(["package", "super", CONSTANTS])
    }
}
