//! Leaves the resolver what it needs to explain an unknown name, since it knows of no modules.

use umber_source::{Span, Symbol, closest, limits};
use umber_syntax::ast::Hint;

use crate::Linker;
use crate::modules::ModuleId;
use crate::paths::Member;

impl Linker<'_> {
    pub(crate) fn add_hints(&mut self) {
        let unknown = std::mem::take(&mut self.items.unknown);
        for (module, first_use) in unknown.into_iter().take(limits::MESSAGES) {
            let name = first_use.symbol;
            let hint = Hint {
                name: first_use,
                module: self.span_in(module, Span::new(0, self.parsed(module).text.len() as u32)),
                near: self.near_name(module, name).map(str::to_owned),
                removed: self.removed_name(module, name),
                path: self.path_to(module, name),
            };
            self.ast.wesl.hints.push(hint);
        }
    }

    fn near_name(&self, module: ModuleId, name: Symbol) -> Option<&str> {
        let owner = &self.modules.all[module];
        let sources = owner.wildcards.iter().map(|&(source, _)| &self.modules.all[source].declared);
        let tables = [&owner.declared, &owner.imported].into_iter().chain(sources);
        closest(&self.names[name], tables.flat_map(|table| self.in_order(table)))
    }

    fn removed_name(&self, module: ModuleId, name: Symbol) -> Option<Span> {
        let (text, parsed) = (&self.names[name], self.parsed(module));
        let mut imported = parsed.ast.wesl.imports.iter().filter_map(|import| import.name);
        let import = imported.find(|name| &parsed.names[name.symbol] == text);
        import
            .map(|it| self.span_in(module, it.span))
            .or_else(|| self.removed_declaration(module, text))
    }

    /// The path of a declaration of `name` that `user` could import.
    fn path_to(&self, user: ModuleId, name: Symbol) -> Option<String> {
        let is_usable = |&module: &ModuleId| matches!(self.member(module, name), Some(Member::Declaration(index)) if self.is_visible(user, module, index));
        let provider = self.modules.providers.get(&name)?.iter().copied().find(is_usable)?;
        let (owner, name) = (&self.modules.all[provider], &self.names[name]);
        let inner = &owner.path[owner.path.find(':').unwrap_or(owner.path.len())..];
        match owner.package == self.modules.all[user].package {
            true if Some(provider) != self.modules.constants => {
                Some(format!("package{inner}::{name}"))
            }
            _ if owner.path.starts_with("package::") => None,
            _ => Some(format!("{}::{name}", owner.path)),
        }
    }
}
