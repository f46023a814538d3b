//! Finds the file of a module, and lists the names that it declares and imports.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use umber_source::{Arena, Diagnostic, Span, Symbol, error, list_of};
use umber_syntax::ast::{DiagnosticControl, Import, Name, Visibility};

use crate::cache::{Parsed, Unread};
use crate::defines::CONSTANTS;
use crate::files::folder_of;
use crate::items::Replacements;
use crate::packages::{PackageId, unreadable};
use crate::specialize::InstanceId;
use crate::texts::TextId;
use crate::{Found, Linker, OrderedMap, Root};

umber_source::id! {
    /// A [`Module`].
    pub(crate) struct ModuleId;
}

impl ModuleId {
    pub(crate) const ROOT: Self = Self::new(0);
}

pub(crate) struct Module {
    pub(crate) text: TextId,
    pub(crate) package: PackageId,
    /// Its whole path, such as `package::lights::point`.
    pub(crate) path: String,
    /// The instance that has no arguments.
    pub(crate) plain: InstanceId,
    /// The index of the declaration of each name.
    pub(crate) declared: FxHashMap<Symbol, usize>,
    /// The index of the first import of each name.
    pub(crate) imported: FxHashMap<Symbol, usize>,
    /// The module of each wildcard import, and the index of that import, in the order of the former.
    pub(crate) wildcards: Vec<(ModuleId, usize)>,
    /// What the host has defined.
    pub(crate) defines: Replacements,
    /// Its `diagnostic` directives: those that its functions inherit, and those of WESL's rules.
    pub(crate) filters: Vec<DiagnosticControl>,
    pub(crate) controls: Vec<DiagnosticControl>,
    /// Whether it has no `public` and no `private`, like all WESL from before those words.
    pub(crate) is_unmarked: bool,
    /// Whether a mistake may hide some of its names.
    pub(crate) is_lossy: bool,
    /// Whether one of its declarations has been reached.
    pub(crate) is_used: bool,
}

#[derive(Default)]
pub(crate) struct Modules {
    pub(crate) all: Arena<ModuleId, Module>,
    /// The modules that declare or re-export each name.
    pub(crate) providers: OrderedMap<Symbol, SmallVec<[ModuleId; 4]>>,
    /// The module of the host's constants.
    pub(crate) constants: Option<ModuleId>,
    by_path: OrderedMap<(PackageId, String), ModuleId>,
    by_file: OrderedMap<Arc<Path>, ModuleId>,
}

impl Linker<'_> {
    pub(crate) fn load_root(&mut self, Root { path, contents }: Root<'_>) -> Option<ModuleId> {
        let real = self.cache.real_path(path);
        let parsed = match contents {
            Some(contents) => Ok(Arc::new(Parsed::module(contents))),
            None => real.clone().and_then(|real| self.cache.module(&real)),
        };
        if contents.is_none() {
            self.reads.add(path.to_owned(), !matches!(parsed, Err(Unread::Absent)));
        }
        let parsed = parsed.map_err(|why| self.report(unreadable(Span::NONE, path, &why))).ok()?;
        let text = self.add_text(&path.to_string_lossy(), parsed, Span::NONE).ok()?;
        self.root_package(path);
        let module = self.add_module(text, PackageId::ROOT, self.path_of_root(path));
        self.modules.by_file.extend(real.ok().map(|real| (real, module)));
        Some(module)
    }

    /// A root module outside its package's root is taken to lie directly in it.
    fn path_of_root(&self, file: &Path) -> String {
        let folder = self.cache.real_path(&folder_of(file)).ok();
        let root = &self.packages.all[PackageId::ROOT].real;
        let inside = folder.as_ref().and_then(|folder| folder.strip_prefix(root).ok());
        let segments = inside.into_iter().flatten().chain(file.file_stem());
        let segments: Vec<_> = segments.map(|segment| segment.to_string_lossy()).collect();
        match segments.join("::") {
            path if path == "package" => path,
            path => format!("package::{path}"),
        }
    }

    /// The module that `from` calls `path`, where the first segment is no imported name.
    pub(crate) fn module_at(&mut self, from: ModuleId, path: &str, span: Span) -> Found<ModuleId> {
        let Module { package, path: own, .. } = &self.modules.all[from];
        let mut segments = path.split("::").peekable();
        let (own, mut package) = (own.clone(), *package);
        let mut inner = SmallVec::<[&str; 8]>::new();
        match segments.peek().copied().unwrap_or_default() {
            "package" => _ = segments.next(),
            "super" => inner.extend(own.split("::").skip(1)),
            name => match self.package_named(package, name)? {
                Some(named) => (package, _) = (named, segments.next()),
                None if path == CONSTANTS => return self.constants_module(),
                None => return Err(self.unknown_package(from, name, span).into()),
            },
        }
        while segments.next_if_eq(&"super").is_some() {
            if inner.pop().is_none() {
                let error = error!(span, "this `super` leads out of the package");
                return Err(error.note(format!("this module is `{own}`")).into());
            }
        }
        inner.extend(segments);
        let key = (package, inner.join("::"));
        if let Some(&known) = self.modules.by_path.get(&key) {
            return Ok(known);
        }
        let module = self.load_module(package, &inner, span)?;
        self.modules.by_path.insert(key, module);
        Ok(module)
    }

    fn unknown_package(&self, from: ModuleId, name: &str, span: Span) -> Diagnostic {
        let error = error!(span, "there is no package `{name}`");
        if !self.wants_messages() {
            return error;
        }
        let module = &self.modules.all[from];
        let imported = self.in_order(&module.imported);
        error.suggest(name, imported.chain(self.package_names(module.package))).help(format!(
            "write `package::{name}` for a module of this package; list another package in `wesl.toml`, or pass `--package {name}=DIR`"
        ))
    }

    fn load_module(&mut self, package: PackageId, inner: &[&str], span: Span) -> Found<ModuleId> {
        let owner = &self.packages.all[package];
        let path = inner.iter().fold(owner.name.clone(), |path, segment| path + "::" + segment);
        let mut stem: PathBuf = owner.folder.clone();
        stem.extend(if inner.is_empty() { &["package"] } else { inner });
        let files = || ["wesl", "wgsl"].into_iter().map(|extension| stem.with_extension(extension));
        for file in files() {
            let found = self.load_file(package, &path, &file, span).transpose();
            self.reads.add(file, found.is_some());
            if let Some(found) = found {
                return found;
            }
        }
        let tried = list_of(files().map(|file| file.display().to_string()), "and");
        let is_guessed = package == PackageId::ROOT && self.packages.is_root_guessed;
        let help = "if the package's root is not the input's folder, name it in `wesl.toml` or with `--root`";
        let error = error!(span, "there is no module `{path}`").note(format!("looked for {tried}"));
        Err(error.maybe_help(is_guessed.then(|| help.to_owned())).into())
    }

    /// The module in `file`, or `None` if there is no such file.
    fn load_file(
        &mut self,
        package: PackageId,
        path: &str,
        file: &Path,
        span: Span,
    ) -> Found<Option<ModuleId>> {
        let absent = |why| match why {
            Unread::Absent => Ok(None),
            why => Err(unreadable(span, file, &why).into()),
        };
        let real = match self.cache.real_path(file) {
            Ok(real) => real,
            Err(why) => return absent(why),
        };
        let known = self.modules.by_file.get(&real).copied();
        if known.is_some_and(|it| self.modules.all[it].package == package) {
            return Ok(known);
        }
        if !real.starts_with(&self.packages.all[package].real) {
            let error =
                error!(span, "`{}` is a link that leads out of its package", file.display());
            return Err(error.help("make the folder that it leads to a package of its own").into());
        }
        if known.is_some() {
            return Ok(known);
        }
        let parsed = match self.cache.module(&real) {
            Ok(parsed) => parsed,
            Err(why) => return absent(why),
        };
        let text = self.add_text(&file.to_string_lossy(), parsed, span)?;
        let module = self.add_module(text, package, path.to_owned());
        self.modules.by_file.insert(real, module);
        Ok(Some(module))
    }

    pub(crate) fn add_module(
        &mut self,
        text: TextId,
        package: PackageId,
        path: String,
    ) -> ModuleId {
        let id = ModuleId::new(self.modules.all.len());
        let parsed = self.texts[text].parsed.clone();
        let wesl = &parsed.ast.wesl;
        let mut module = Module {
            text,
            package,
            path,
            plain: self.instances.add_plain(id),
            declared: FxHashMap::default(),
            imported: FxHashMap::default(),
            wildcards: Vec::new(),
            defines: Replacements::default(),
            filters: Vec::new(),
            controls: Vec::new(),
            is_unmarked: wesl.visibilities.is_empty()
                && wesl.imports.iter().all(|it| !it.is_public),
            is_lossy: parsed.ast.lost_declarations,
            is_used: false,
        };
        let text = &mut self.texts[text];
        for (index, declaration) in parsed.ast.declarations.iter().enumerate() {
            if let Some(name) =
                parsed.ast.name_of(declaration).filter(|_| text.keeps(declaration.span.start))
            {
                let symbol = text.symbol(name.symbol, &mut self.names);
                module.declared.entry(symbol).or_insert(index);
                self.modules.providers.entry(symbol).or_default().push(id);
            }
        }
        for (index, import) in wesl.imports.iter().enumerate() {
            let Some(name) = import.name.filter(|_| text.keeps(import.statement)) else { continue };
            let symbol = text.symbol(name.symbol, &mut self.names);
            let first = module.imported.entry(symbol).or_insert(index);
            if import.is_public {
                *first = index;
                self.modules.providers.entry(symbol).or_default().push(id);
            }
        }
        self.modules.all.add(module)
    }

    pub(crate) fn parsed(&self, module: ModuleId) -> &Arc<Parsed> {
        &self.texts[self.modules.all[module].text].parsed
    }

    /// A span of the text of `module`, among the link's sources.
    pub(crate) fn span_in(&self, module: ModuleId, span: Span) -> Span {
        self.texts[self.modules.all[module].text].span(span)
    }

    pub(crate) fn name_in(&mut self, module: ModuleId, name: Name) -> Name {
        self.texts[self.modules.all[module].text].name(name, &mut self.names)
    }

    pub(crate) fn keeps(&self, module: ModuleId, offset: u32) -> bool {
        self.texts[self.modules.all[module].text].keeps(offset)
    }

    pub(crate) fn import(&self, module: ModuleId, index: usize) -> Import {
        self.parsed(module).ast.wesl.imports[index]
    }

    /// Where the name of a declaration stands.
    pub(crate) fn declared_at(&self, module: ModuleId, index: usize) -> Span {
        let ast = &self.parsed(module).ast;
        ast.name_of(&ast.declarations[index]).map_or(Span::NONE, |it| self.span_in(module, it.span))
    }

    pub(crate) fn visibility(&self, module: ModuleId, index: usize) -> Visibility {
        let marked = &self.parsed(module).ast.wesl.visibilities;
        let found = marked.binary_search_by_key(&index, |&(index, _)| index);
        found.map_or(Visibility::Package, |found| marked[found].1)
    }

    /// The names of a table in the order of the text, so that no message depends on their hashes.
    pub(crate) fn in_order(
        &self,
        table: &FxHashMap<Symbol, usize>,
    ) -> impl Iterator<Item = &str> + use<'_> {
        let mut entries: Vec<_> = table.iter().map(|(&symbol, &index)| (index, symbol)).collect();
        entries.sort_unstable();
        entries.into_iter().map(|(_, symbol)| &self.names[symbol])
    }
}
