//! Wildcard imports: the names that they bring, and the rules on who may use them.

use umber_source::{Span, Symbol, error, warning};
use umber_syntax::ast::{Import, Name, Visibility};

use crate::modules::ModuleId;
use crate::packages::PackageId;
use crate::paths::{Member, Target};
use crate::specialize::InstanceId;
use crate::{Found, Linker};

impl Linker<'_> {
    /// Reads the modules that `module` imports with a wildcard.
    pub(crate) fn open_wildcards(&mut self, module: ModuleId) {
        let parsed = self.parsed(module).clone();
        let mut wildcards = Vec::new();
        for (index, import) in parsed.ast.wesl.imports.iter().enumerate() {
            if import.name.is_some() || !self.keeps(module, import.statement) {
                continue;
            }
            let span = self.span_in(module, import.span);
            match self.module_at(module, &parsed.names[import.path], span) {
                Ok(source) => {
                    self.check_wildcard(module, import, source, span);
                    self.modules.all[module].is_lossy |= self.modules.all[source].is_lossy;
                    wildcards.push((source, index));
                }
                Err(stop) => {
                    self.modules.all[module].is_lossy = true;
                    self.report_stop(stop);
                }
            }
        }
        wildcards.sort_unstable();
        self.modules.all[module].wildcards = wildcards;
        if !self.modules.all[module].wildcards.is_empty() || self.is_wildcardable(module) {
            self.check_shadowing(module);
        }
    }

    fn is_wildcardable(&self, module: ModuleId) -> bool {
        let marks = &self.parsed(module).ast.wesl.wildcardable;
        marks.iter().any(|mark| self.keeps(module, mark.start))
    }

    fn check_wildcard(&mut self, module: ModuleId, import: &Import, source: ModuleId, span: Span) {
        let package = self.modules.all[module].package;
        if package == self.modules.all[source].package || Some(source) == self.modules.constants {
            return;
        }
        let why = "a later version of that package may add a name that clashes";
        if !self.is_wildcardable(source) {
            let error = error!(span, "`{}` is not `@!wildcardable`", self.modules.all[source].path);
            self.lint(module, "unsupported_wildcard", import.statement, error.note(why));
        }
        if package != PackageId::ROOT {
            let error = error!(span, "a library imports from another package with a wildcard");
            self.lint(module, "cross_package_wildcard", import.statement, error.note(why));
        }
    }

    fn check_shadowing(&mut self, module: ModuleId) {
        let parsed = self.parsed(module).clone();
        let (ast, is_wildcardable) = (&parsed.ast, self.is_wildcardable(module));
        let declared = ast.declarations.iter().enumerate();
        let declared = declared.filter_map(|(index, it)| {
            Some((ast.name_of(it)?, it.span.start, Member::Declaration(index)))
        });
        let imported = ast.wesl.imports.iter().enumerate();
        let imported = imported
            .filter_map(|(index, it)| Some((it.name?, it.statement, Member::ReExport(index))));
        for (name, owner, own) in declared.chain(imported) {
            if !self.keeps(module, owner) {
                continue;
            }
            let (text, name) = (&parsed.names[name.symbol], self.name_in(module, name));
            if let Some(hidden) = self.hidden_wildcard(module, name, &own) {
                let warning = warning!(name.span, "`{text}` hides a name from a wildcard import");
                let place = self.span_in(module, self.import(module, hidden).span);
                self.lint(
                    module,
                    "wildcard_shadow",
                    owner,
                    warning.related(place, format!("this has another `{text}`")),
                );
            }
            let is_exported = match own {
                Member::Declaration(index) => self.visibility(module, index) != Visibility::Private,
                Member::ReExport(index) => self.import(module, index).is_public,
            };
            if is_wildcardable && is_exported && umber_resolve::is_predeclared(name.symbol) {
                let warning = warning!(
                    name.span,
                    "`{text}` hides a builtin wherever this module is imported with a wildcard"
                );
                self.lint(module, "builtin_shadow", owner, warning);
            }
        }
    }

    /// The wildcard import that has something else under the name of the module's `own` member.
    fn hidden_wildcard(&mut self, module: ModuleId, name: Name, own: &Member) -> Option<usize> {
        let instance = self.modules.all[module].plain;
        let offers = self.offers(module, name.symbol);
        offers.into_iter().find_map(|(source, import)| {
            let theirs = self.offered(self.modules.all[source].plain, name.symbol).ok()?;
            let own = match *own {
                Member::Declaration(index) => Some(Target { instance, index }),
                Member::ReExport(index) => self.follow_import(instance, index).ok(),
            };
            (own.is_some() && own != theirs).then_some(import)
        })
    }

    /// The wildcards of `module` that bring `name`, found from whichever list is shorter.
    fn offers(&self, module: ModuleId, name: Symbol) -> Vec<(ModuleId, usize)> {
        let wildcards = &self.modules.all[module].wildcards;
        let providers = self.modules.providers.get(&name).map_or(&[][..], |it| it);
        let from = |&provider: &ModuleId| {
            let first = wildcards.partition_point(|&(source, _)| source < provider);
            wildcards[first..].iter().take_while(move |&&(source, _)| source == provider)
        };
        let mut offers: Vec<_> = match providers.len() < wildcards.len() {
            true => providers.iter().flat_map(from).copied().collect(),
            false => wildcards.clone(),
        };
        offers.retain(|&(source, _)| match self.member(source, name) {
            Some(Member::Declaration(index)) => self.is_visible(module, source, index),
            member => member.is_some(),
        });
        offers
    }

    fn offered(&mut self, instance: InstanceId, name: Symbol) -> Found<Option<Target>> {
        match self.member(self.instances.all[instance].module, name) {
            Some(Member::Declaration(index)) => Ok(Some(Target { instance, index })),
            Some(Member::ReExport(index)) => self.follow_import(instance, index).map(Some),
            None => Ok(None),
        }
    }

    /// What the wildcard imports of `from` bring under a name.
    pub(crate) fn through_wildcards(
        &mut self,
        from: InstanceId,
        name: Name,
    ) -> Found<Option<Target>> {
        let module = self.instances.all[from].module;
        if self.modules.all[module].wildcards.is_empty() {
            return Ok(None);
        }
        let mut found: Option<(Target, usize)> = None;
        for (source, import) in self.offers(module, name.symbol) {
            let instance = self.instance_for(from, import, source, false)?;
            let Some(target) = self.offered(instance, name.symbol)? else { continue };
            let (first, first_import) = *found.get_or_insert((target, import));
            if first != target {
                let text = &self.names[name.symbol];
                let [one, other] = [first_import, import]
                    .map(|it| self.span_in(module, self.import(module, it).span));
                return Err(error!(
                    name.span,
                    "two wildcard imports bring different things named `{text}`"
                )
                .related(one, "one is from here")
                .related(other, "another is from here")
                .help("import the one that you mean by its name")
                .into());
            }
        }
        Ok(found.map(|(target, _)| target))
    }
}
