//! Joins WESL modules into one syntax tree: imports, conditions, packages and specialization.
//!
//! Each file is parsed once, into a [`Cache`]. A link copies the declarations that the root reaches
//! into a new tree, without what their conditions remove, and with spans that still point into the
//! author's files. Every declaration gets a symbol that no text can spell, so no name captures
//! another, and messages show the names as they were written. Names fit for output come last, from
//! [`Renames`].

mod cache;
mod conditions;
mod copy;
mod defines;
mod directives;
mod files;
mod hints;
mod interface;
mod items;
mod manifest;
mod modules;
mod naming;
mod packages;
mod paths;
mod specialize;
mod texts;
mod wildcards;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rustc_hash::{FxBuildHasher, FxHashSet};
use umber_source::{Diagnostic, Names, Sources, Span, limits};
use umber_syntax::Ast;

pub use cache::Cache;
pub use files::{Files, Reads, normalize};
pub use naming::Renames;

/// What a host chooses for one link.
#[derive(Clone, Copy)]
pub struct Options<'a> {
    /// The flags that conditions test.
    pub features: &'a BTreeMap<String, bool>,
    /// Whether a flag that is not among `features` is false, and not an error.
    pub unset_features_are_false: bool,
    /// The text that replaces the value of a `const` or the type of an `alias`, by its path.
    pub defines: &'a BTreeMap<String, String>,
    /// Whether a define may name nothing.
    pub ignore_unknown_defines: bool,
    /// The folders of packages, by the names that every module knows them by.
    pub packages: &'a BTreeMap<String, PathBuf>,
    /// The folder that `package::` stands for in the root module.
    pub root: Option<&'a Path>,
}

/// The module that a link starts from.
#[derive(Clone, Copy)]
pub struct Root<'a> {
    /// Where it is, or is taken to be.
    pub path: &'a Path,
    /// Its contents, if they are not to be read from `path`.
    pub contents: Option<&'a [u8]>,
}

/// A tree that can be resolved, even if there are errors.
#[allow(missing_docs)]
pub struct Linked {
    pub ast: Ast,
    pub names: Names,
    /// The root's file is the first, if it could be read.
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    /// How many of the first `diagnostics` are syntax errors.
    pub from_parser: usize,
    pub renames: Renames,
    pub reads: Reads,
}

/// Links what `root` reaches.
pub fn link(cache: &Cache, root: Root<'_>, options: Options<'_>) -> Linked {
    let mut linker = Linker::new(cache, options);
    if let Some(root) = linker.load_root(root) {
        linker.apply_defines(root);
        linker.reach_root(root);
        linker.link_reached();
        while linker.settle_specializations() {
            linker.link_reached();
        }
        linker.check_interface();
        linker.add_hints();
    }
    linker.finish()
}

/// A map whose entries own memory. It frees them in the order of their making, which for thousands of
/// modules is several times as fast as the order of their hashes.
type OrderedMap<K, V> = indexmap::IndexMap<K, V, FxBuildHasher>;

/// Why a name has led to no declaration.
#[derive(Clone)]
enum Stop {
    /// A mistake, which is still to be reported.
    Error(Diagnostic),
    /// A mistake that has been reported.
    Reported,
    /// It lies in a specialized module whose arguments have no values yet.
    Blocked,
}

type Found<T> = Result<T, Stop>;

impl From<Diagnostic> for Stop {
    fn from(error: Diagnostic) -> Self {
        Self::Error(error)
    }
}

struct Linker<'a> {
    cache: &'a Cache,
    options: Options<'a>,
    reads: Reads,

    ast: Ast,
    names: Names,
    sources: Sources,
    syntax_errors: Vec<Diagnostic>,
    diagnostics: Vec<Diagnostic>,
    /// A declaration is copied for each instance of its module, and its mistakes are said once.
    reported: FxHashSet<(Span, String)>,
    unset_flags: FxHashSet<String>,

    texts: texts::Texts,
    packages: packages::Packages,
    modules: modules::Modules,
    instances: specialize::Instances,
    items: items::Items,
    paths: paths::Paths,
}

impl<'a> Linker<'a> {
    fn new(cache: &'a Cache, options: Options<'a>) -> Self {
        let mut names = Names::new(&umber_intrinsics::NAMES, 256);
        Self {
            cache,
            options,
            reads: Reads::default(),
            ast: Ast::default(),
            items: items::Items::new(&mut names),
            names,
            sources: Sources::default(),
            syntax_errors: Vec::new(),
            diagnostics: Vec::new(),
            reported: FxHashSet::default(),
            unset_flags: FxHashSet::default(),
            texts: Default::default(),
            packages: Default::default(),
            modules: Default::default(),
            instances: Default::default(),
            paths: Default::default(),
        }
    }

    fn finish(mut self) -> Linked {
        let renames = self.output_names();
        let (mut diagnostics, from_parser) = (self.diagnostics, self.syntax_errors.len());
        diagnostics.splice(..0, self.syntax_errors);
        let Self { ast, names, sources, reads, .. } = self;
        Linked { ast, names, sources, diagnostics, from_parser, renames, reads }
    }

    #[cold]
    fn report(&mut self, diagnostic: Diagnostic) {
        let is_first_error = diagnostic.is_error() && !self.has_errors();
        if (self.wants_messages() || is_first_error)
            && self.reported.insert((diagnostic.span, diagnostic.message.clone()))
        {
            self.diagnostics.push(diagnostic);
        }
    }

    fn report_stop(&mut self, stop: Stop) {
        if let Stop::Error(error) = stop {
            self.report(error);
        }
    }

    fn wants_messages(&self) -> bool {
        self.diagnostics.len() <= limits::MESSAGES
    }

    fn has_errors(&self) -> bool {
        self.diagnostics.iter().chain(&self.syntax_errors).any(Diagnostic::is_error)
    }
}
