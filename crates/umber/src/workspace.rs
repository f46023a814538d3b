//! Reading WESL: modules, conditions, specialization and generics.

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Deserialize;
use umber_link::{Cache, Root};

use crate::files::Adapter;
use crate::module::Syntax;
use crate::{Error, Files, Message, Module, ReadOptions};

/// Links WESL modules. It reads and parses each file once, however many links need it, on however
/// many threads, and keeps nothing else from one link to the next.
///
/// ```
/// use umber::{LinkOptions, MemoryFiles, Workspace};
///
/// let workspace = Workspace::new(MemoryFiles::from_iter([
///     ("tint.wesl", "@if(WARM) const TINT = vec4(1, 0.8, 0.6, 1); @else const TINT = vec4(1);"),
///     ("main.wesl", "@fragment fn main() -> @location(0) vec4f { return super::tint::TINT; }"),
/// ]));
/// let mut options = LinkOptions::default();
/// options.features.insert("WARM".into(), true);
/// let linked = workspace.link("main.wesl", &options);
/// assert_eq!(linked.files, ["main.wesl", "tint.wesl"].map(std::path::PathBuf::from));
/// assert_eq!(linked.module?.entry_points().count(), 1);
/// # Ok::<(), umber::Error>(())
/// ```
pub struct Workspace(Cache);

/// What a host chooses for one link. It deserializes from the names of its fields.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct LinkOptions {
    /// The flags that `@if` and `@elif` test.
    pub features: BTreeMap<String, bool>,
    /// Takes a flag that is not among `features` as false. Otherwise testing it is an error.
    pub unset_features_false: bool,
    /// The text that replaces the value of a `const` or the type of an `alias`, by its path:
    /// `package::scan::SIZE`, or just `SIZE` in the root module. `constants::NAME` declares one.
    pub defines: BTreeMap<String, String>,
    /// Passes over a define that names no `const` or `alias`, as when many roots share options.
    pub ignore_unknown_defines: bool,
    /// Other packages, by the names that every module knows them by. Each folder has a `wesl.toml`,
    /// or is its package's root.
    pub packages: BTreeMap<String, PathBuf>,
    /// The folder that `package::` stands for. `None` is the root that the nearest `wesl.toml`
    /// names, if the root module is under it, and otherwise the root module's folder.
    pub root: Option<PathBuf>,
    /// What applies to WGSL too. Its `name` is not used: messages show paths.
    pub read: ReadOptions,
}

/// What came of a link, and what that depends on.
#[derive(Debug)]
#[non_exhaustive]
pub struct Linked {
    /// The module, checked as [`Module::from_wgsl`] checks one.
    pub module: Result<Module, Error>,
    /// Every file that was read, `wesl.toml` too, even if the link failed.
    pub files: Vec<PathBuf>,
    /// The files that were looked for and not found. If one appears, the outcome may change.
    pub absent_files: Vec<PathBuf>,
}

impl Workspace {
    /// A workspace that reads from `files`.
    pub fn new(files: impl Files + 'static) -> Self {
        Self(Cache::new(Box::new(Adapter(files))))
    }

    /// Links the root module at `path` with all that it uses. The root is WESL, whatever its name.
    pub fn link(&self, path: impl AsRef<Path>, options: &LinkOptions) -> Linked {
        self.link_root(Root { path: path.as_ref(), contents: None }, options)
    }

    /// Links a root module that has these `contents`, as if it were at `path`. It is not kept.
    pub fn link_source(
        &self,
        path: impl AsRef<Path>,
        contents: &[u8],
        options: &LinkOptions,
    ) -> Linked {
        self.link_root(Root { path: path.as_ref(), contents: Some(contents) }, options)
    }

    /// Drops what is known of a file, or of all in a folder, once it has changed, come or gone.
    pub fn forget(&self, path: impl AsRef<Path>) {
        self.0.forget(path.as_ref());
    }

    fn link_root(&self, root: Root<'_>, options: &LinkOptions) -> Linked {
        let chosen = umber_link::Options {
            features: &options.features,
            unset_features_are_false: options.unset_features_false,
            defines: &options.defines,
            ignore_unknown_defines: options.ignore_unknown_defines,
            packages: &options.packages,
            root: options.root.as_deref(),
        };
        let umber_link::Linked { ast, names, sources, diagnostics, from_parser, renames, reads } =
            umber_link::link(&self.0, root, chosen);
        let syntax = Syntax { ast, names, diagnostics, from_parser };
        let mut module = Module::check(syntax, Arc::new(sources), &options.read);
        if let Ok(module) = &mut module {
            renames.apply(&mut module.program);
        }
        let (files, absent_files) = reads.found_and_absent();
        Linked { module, files, absent_files }
    }
}

impl fmt::Debug for Workspace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Workspace").finish_non_exhaustive()
    }
}

impl Module {
    /// Checks only the syntax of the contents of one WESL file, and returns any warnings.
    pub fn check_wesl_syntax(bytes: &[u8], options: &ReadOptions) -> Result<Vec<Message>, Error> {
        Self::check_syntax(bytes, options, umber_syntax::parse_wesl)
    }
}
