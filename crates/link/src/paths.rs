//! Follows names and paths to the declarations that they mean.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use umber_source::{Diagnostic, Span, Symbol, error};
use umber_syntax::ast::{Name, Visibility};

use crate::defines::CONSTANTS;
use crate::modules::ModuleId;
use crate::specialize::InstanceId;
use crate::{Found, Linker, Stop};

/// A declaration, by its index in its module, in one instance of that module.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Target {
    pub(crate) instance: InstanceId,
    pub(crate) index: usize,
}

/// What a module has under a name.
pub(crate) enum Member {
    Declaration(usize),
    ReExport(usize),
}

#[derive(Default)]
pub(crate) struct Paths {
    /// Where each import leads. It is `None` while a chain of re-exports through it is followed.
    imports: FxHashMap<(InstanceId, usize), Option<Found<Target>>>,
}

impl Linker<'_> {
    /// What a name or a path means in `from`, or `None` for a name that the module does not have.
    pub(crate) fn look_up(&mut self, from: InstanceId, name: Name) -> Found<Option<Target>> {
        let module = &self.modules.all[self.instances.all[from].module];
        if let Some(&index) = module.declared.get(&name.symbol) {
            Ok(Some(Target { instance: from, index }))
        } else if let Some(&index) = module.imported.get(&name.symbol) {
            self.follow_import(from, index).map(Some)
        } else if self.names[name.symbol].contains(':') {
            self.follow_path(from, name).map(Some)
        } else {
            self.through_wildcards(from, name)
        }
    }

    fn follow_path(&mut self, from: InstanceId, Name { symbol, span }: Name) -> Found<Target> {
        let importer = self.instances.all[from].module;
        let written = self.names[symbol].to_owned();
        let (path, last) = written.rsplit_once("::").unwrap_or_default();
        let (first, between) = path.split_at(path.find(':').unwrap_or(path.len()));
        let bound =
            self.names.get(first).and_then(|it| self.modules.all[importer].imported.get(&it));
        let instance = match bound.copied() {
            None => {
                let module = self.module_at(importer, path, span)?;
                self.modules.all[module].plain
            }
            Some(index) => {
                let import = self.import(importer, index);
                let place = self.span_in(importer, import.span);
                let path = format!("{}{between}", &self.parsed(importer).names[import.path]);
                let module =
                    self.module_at(importer, &path, if between.is_empty() { place } else { span })?;
                if !between.is_empty() && !import.arguments.is_empty() {
                    let error = error!(span, "a specialized module has no submodules");
                    return Err(error
                        .related(place, format!("`{first}` is specialized here"))
                        .into());
                }
                self.instance_for(from, index, module, true)?
            }
        };
        match self.member_for(importer, instance, last, span)? {
            Member::Declaration(index) => Ok(Target { instance, index }),
            Member::ReExport(index) => self.follow_import(instance, index),
        }
    }

    /// The declaration that an import names, through any number of re-exports.
    pub(crate) fn follow_import(&mut self, from: InstanceId, index: usize) -> Found<Target> {
        let mut chain = SmallVec::<[_; 4]>::new();
        let mut step = (from, index);
        let outcome = loop {
            match self.paths.imports.get(&step) {
                Some(Some(known)) => break known.clone(),
                Some(None) => break Err(self.endless_re_export(step).into()),
                None => self.paths.imports.insert(step, None),
            };
            chain.push(step);
            match self.import_step(step.0, step.1) {
                Ok((instance, Member::ReExport(index))) => step = (instance, index),
                Ok((instance, Member::Declaration(index))) => break Ok(Target { instance, index }),
                Err(stop) => break Err(stop),
            }
        };
        for step in chain {
            match outcome {
                Err(Stop::Blocked) => self.paths.imports.remove(&step),
                _ => self.paths.imports.insert(step, Some(outcome.clone())),
            };
        }
        outcome
    }

    fn endless_re_export(&self, (instance, index): (InstanceId, usize)) -> Diagnostic {
        let module = self.instances.all[instance].module;
        error!(
            self.span_in(module, self.import(module, index).span),
            "this import leads back to itself"
        )
        .note("each module on the way re-exports the name, and none declares it")
    }

    fn import_step(&mut self, from: InstanceId, index: usize) -> Found<(InstanceId, Member)> {
        let importer = self.instances.all[from].module;
        let (parsed, import) = (self.parsed(importer).clone(), self.import(importer, index));
        let (written, span) = (&parsed.names[import.path], self.span_in(importer, import.span));
        let Some((path, last)) = written.rsplit_once("::") else {
            let error =
                error!(span, "`{written}` is used as a declaration, but can only be a package");
            return Err(error
                .help("import a declaration with its module, as in `package::module::name`")
                .into());
        };
        let module = self.module_at(importer, path, span)?;
        let instance = self.instance_for(from, index, module, false)?;
        let member = self.member_for(importer, instance, last, span)?;
        if let Member::Declaration(index) = member
            && import.is_public
            && self.visibility(module, index) != Visibility::Public
        {
            let error = error!(span, "`{last}` is not `public`, so it cannot be re-exported");
            return Err(error
                .related(self.declared_at(module, index), "add `public` to this declaration")
                .into());
        }
        Ok((instance, member))
    }

    /// What `module` has under `name`, whoever may see it.
    pub(crate) fn member(&self, module: ModuleId, name: Symbol) -> Option<Member> {
        let owner = &self.modules.all[module];
        let re_export = || {
            let index = *owner.imported.get(&name)?;
            self.import(module, index).is_public.then_some(Member::ReExport(index))
        };
        owner.declared.get(&name).map(|&index| Member::Declaration(index)).or_else(re_export)
    }

    /// Whether `user` may name the declaration with this index in `module`.
    pub(crate) fn is_visible(&self, user: ModuleId, module: ModuleId, index: usize) -> bool {
        let owner = &self.modules.all[module];
        match self.visibility(module, index) {
            Visibility::Public => true,
            Visibility::Private => user == module,
            Visibility::Package => {
                self.modules.all[user].package == owner.package
                    || owner.is_unmarked && !self.packages.all[owner.package].has_visibility()
            }
        }
    }

    /// What `instance` has under `name`, which `user` asks for at `span`.
    pub(crate) fn member_for(
        &self,
        user: ModuleId,
        instance: InstanceId,
        name: &str,
        span: Span,
    ) -> Found<Member> {
        let module = self.instances.all[instance].module;
        match self.names.get(name).and_then(|symbol| self.member(module, symbol)) {
            Some(Member::Declaration(index)) if !self.is_visible(user, module, index) => {
                let (scope, change) = match self.visibility(module, index) {
                    Visibility::Private => ("module", "this declaration is `private`"),
                    _ => ("package", "this declaration is not `public`"),
                };
                let error = error!(span, "`{name}` is visible only in its own {scope}");
                Err(error.related(self.declared_at(module, index), change).into())
            }
            Some(member) => Ok(member),
            None => Err(self.no_member(module, name, span)),
        }
    }

    #[cold]
    pub(crate) fn no_member(&self, module: ModuleId, name: &str, span: Span) -> Stop {
        let owner = &self.modules.all[module];
        if owner.is_lossy || !self.wants_messages() && self.has_errors() {
            return Stop::Reported;
        }
        let known = self.in_order(&owner.declared);
        if Some(module) == self.modules.constants {
            return error!(span, "the host has not defined `{CONSTANTS}::{name}`")
                .suggest(name, known)
                .help(format!("pass `--define {CONSTANTS}::{name}=VALUE`"))
                .into();
        }
        let error = error!(span, "`{}` has no `{name}`", owner.path);
        let imported = self.names.get(name).and_then(|symbol| owner.imported.get(&symbol));
        Stop::Error(if let Some(&index) = imported {
            let place = self.span_in(module, self.import(module, index).span);
            error.related(place, "it is imported here, but only a `public import` passes a name on")
        } else if let Some(place) = self.removed_declaration(module, name) {
            error.related(place, "a condition removes this one")
        } else {
            let is_public = |name: &&str| {
                self.names.get(name).is_some_and(|it| self.member(module, it).is_some())
            };
            error.suggest(name, known.chain(self.in_order(&owner.imported).filter(is_public)))
        })
    }

    /// The place of a declaration of `name` that the conditions of `module` remove.
    pub(crate) fn removed_declaration(&self, module: ModuleId, name: &str) -> Option<Span> {
        let parsed = self.parsed(module);
        let symbol = parsed.names.get(name)?;
        let mut names = parsed.ast.declarations.iter().filter_map(|it| parsed.ast.name_of(it));
        let name = names.find(|it| it.symbol == symbol && !self.keeps(module, it.span.start))?;
        Some(self.span_in(module, name.span))
    }

    /// Reports each name that a module declares or imports twice.
    pub(crate) fn check_clashes(&mut self, module: ModuleId) {
        let parsed = self.parsed(module).clone();
        for (index, declaration) in parsed.ast.declarations.iter().enumerate() {
            let kept =
                parsed.ast.name_of(declaration).filter(|it| self.keeps(module, it.span.start));
            let Some(name) = kept.map(|name| self.name_in(module, name)) else { continue };
            let first = self.modules.all[module].declared[&name.symbol];
            if first != index {
                self.clash(name, "declared twice", self.declared_at(module, first));
            }
        }
        for (index, import) in parsed.ast.wesl.imports.iter().enumerate() {
            let kept = import.name.filter(|_| self.keeps(module, import.statement));
            let Some(name) = kept.map(|name| self.name_in(module, name)) else { continue };
            let owner = &self.modules.all[module];
            let (first, declared) =
                (owner.imported[&name.symbol], owner.declared.get(&name.symbol));
            if let Some(&declared) = declared {
                self.clash(name, "both imported and declared", self.declared_at(module, declared));
            } else if first != index && !self.imports_agree(module, [first, index]) {
                self.clash(
                    name,
                    "imported twice",
                    self.span_in(module, self.import(module, first).span),
                );
            }
        }
    }

    fn imports_agree(&mut self, module: ModuleId, indices: [usize; 2]) -> bool {
        let [first, second] = indices.map(|index| self.import(module, index));
        if !first.arguments.is_empty() || !second.arguments.is_empty() {
            return false;
        }
        let instance = self.modules.all[module].plain;
        first.path == second.path
            || matches!(indices.map(|it| self.follow_import(instance, it)), [Ok(a), Ok(b)] if a == b)
    }

    fn clash(&mut self, name: Name, how: &str, other: Span) {
        let error = error!(name.span, "`{}` is {how}", &self.names[name.symbol]);
        let help = how.contains("imported").then(|| "rename an import with `as`".to_owned());
        self.report(error.related(other, "the other one").maybe_help(help));
    }
}
