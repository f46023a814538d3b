//! What the host sees of a program, and the rules of visibility that span declarations.

use rustc_hash::FxHashMap;
use umber_intrinsics::AttributeName;
use umber_source::{List, error};
use umber_syntax::ast::{Attributes, DeclarationKind, ExpressionKind, VariableKind, Visibility};

use crate::Linker;
use crate::items::ItemId;
use crate::modules::ModuleId;

/// The declarations that matter to a host.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    EntryPoint,
    Resource,
    Override { has_default: bool },
}

impl Linker<'_> {
    pub(crate) fn role(&self, item: ItemId) -> Option<Role> {
        use AttributeName::*;
        let has = |list: Attributes, names: &[AttributeName]| {
            self.ast.attributes[list].iter().any(|attribute| names.contains(&attribute.name))
        };
        match self.ast.declarations[item.index()].kind {
            DeclarationKind::Function(function) => {
                has(function.attributes, &[Vertex, Fragment, Compute]).then_some(Role::EntryPoint)
            }
            DeclarationKind::Variable(id) => match self.ast.variables[id] {
                it if it.kind == VariableKind::Override => {
                    Some(Role::Override { has_default: it.initializer.is_some() })
                }
                it => has(it.attributes, &[Group, Binding]).then_some(Role::Resource),
            },
            _ => None,
        }
    }

    pub(crate) fn module_of(&self, item: ItemId) -> ModuleId {
        self.instances.all[self.items.all[item].target.instance].module
    }

    fn visibility_of(&self, item: ItemId) -> Visibility {
        self.visibility(self.module_of(item), self.items.all[item].target.index)
    }

    /// Whether the root declares or re-exports it.
    pub(crate) fn is_in_root(&self, item: ItemId) -> bool {
        let item = &self.items.all[item];
        item.target.instance == self.modules.all[ModuleId::ROOT].plain
            || item.root_name.is_some_and(|(_, is_public)| is_public)
    }

    /// Whether the host may know of it, if it has a role.
    pub(crate) fn is_exposed(&self, item: ItemId) -> bool {
        self.visibility_of(item) != Visibility::Private
            && (self.is_in_root(item) || self.modules.all[self.module_of(item)].is_unmarked)
    }

    pub(crate) fn check_interface(&mut self) {
        let mut aliased = FxHashMap::default();
        for item in self.items.all.ids() {
            match self.role(item) {
                Some(role) if !self.is_exposed(item) => self.check_hidden(item, role),
                Some(_) => {}
                None => self.check_alias(item, &mut aliased),
            }
        }
    }

    fn check_hidden(&mut self, id: ItemId, role: Role) {
        let item = &self.items.all[id];
        let Some(name) = item.name else { return };
        let text = &self.names[name.symbol];
        let what = match role {
            Role::EntryPoint => "entry point",
            Role::Resource => "resource",
            Role::Override { has_default: false } => "`override` with no default",
            Role::Override { has_default: true } => return self.drop_id(id),
        };
        if self.visibility_of(id) == Visibility::Private {
            let error = error!(name.span, "`{text}` is `private`, so the host cannot reach it");
            self.report(error.note(format!("the host must know of each {what}")));
        } else if role != Role::EntryPoint {
            let path = &self.modules.all[self.module_of(id)].path;
            let mark = if self.visibility_of(id) == Visibility::Public {
                ""
            } else {
                "declare it `public`, and "
            };
            self.report(
                error!(
                    item.first_use,
                    "`{text}` is used, but the root module does not show it to the host"
                )
                .related(name.span, format!("the host must know of this {what}"))
                .help(format!("{mark}add `public import {path}::{text};` to the root module")),
            );
        }
    }

    /// Keeps the host from setting a hidden override by its number.
    fn drop_id(&mut self, item: ItemId) {
        if let DeclarationKind::Variable(id) = self.ast.declarations[item.index()].kind {
            let attributes = &mut self.ast.variables[id].attributes;
            if self.ast.attributes[*attributes].iter().all(|it| it.name == AttributeName::Id) {
                *attributes = List::EMPTY;
            }
        }
    }

    fn check_alias(&mut self, alias: ItemId, aliased: &mut FxHashMap<ItemId, Option<ItemId>>) {
        let Some(target) = self.aliased_struct(alias, aliased) else { return };
        if self.visibility_of(alias) > self.visibility_of(target)
            && !self.modules.all[self.module_of(target)].is_unmarked
            && let (Some(alias), Some(target)) =
                (self.items.all[alias].name, self.items.all[target].name)
        {
            let [name, other] = [alias, target].map(|name| &self.names[name.symbol]);
            self.report(
                error!(alias.span, "the alias `{name}` is more visible than its struct `{other}`")
                    .related(target.span, "the struct")
                    .help("give the two the same visibility"),
            );
        }
    }

    /// The struct at the end of a chain of aliases, none of which has been replaced.
    fn aliased_struct(
        &self,
        start: ItemId,
        known: &mut FxHashMap<ItemId, Option<ItemId>>,
    ) -> Option<ItemId> {
        let (mut chain, mut next) = (Vec::new(), Some(start));
        let end = loop {
            let Some(item) = next else { break None };
            match self.ast.declarations[item.index()].kind {
                DeclarationKind::Struct { .. } => break Some(item),
                _ if let Some(&end) = known.get(&item) => break end,
                DeclarationKind::Alias { ty, .. }
                    if self.replacement(self.items.all[item].target).is_none() =>
                {
                    known.insert(item, None);
                    chain.push(item);
                    next = match self.ast.expressions[ty].kind {
                        ExpressionKind::Name { symbol, .. } => {
                            self.items.by_symbol.get(&symbol).copied()
                        }
                        _ => None,
                    };
                }
                _ => break None,
            }
        };
        known.extend(chain.into_iter().map(|item| (item, end)));
        end
    }
}
