//! The declarations that the root reaches. Each is copied once, and its names are then followed.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};
use umber_source::{Arena, IdRange, Names, Span, Symbol};
use umber_syntax::ast::{
    Declaration, DeclarationKind, ExpressionId, ExpressionKind, InstanceOrigin, Name,
};

use crate::copy::{Copier, Scratch};
use crate::modules::ModuleId;
use crate::paths::Target;
use crate::specialize::{InstanceId, State};
use crate::texts::TextId;
use crate::{Linker, Stop};

umber_source::id! {
    /// An [`Item`]. Its copy is the declaration with the same index in the linked tree.
    pub(crate) struct ItemId;
}

pub(crate) struct Item {
    pub(crate) target: Target,
    /// Its name in its module, unless it is a `const_assert`.
    pub(crate) name: Option<Name>,
    /// Its name in the linked tree.
    pub(crate) symbol: Symbol,
    /// The name under which the root imports it, and whether that is a `public import`.
    pub(crate) root_name: Option<(Symbol, bool)>,
    pub(crate) first_use: Span,
}

/// An expression that stands in for the value of a `const` or the type of an `alias`.
#[derive(Clone, Copy)]
pub(crate) struct Replacement {
    pub(crate) text: TextId,
    pub(crate) value: ExpressionId,
    /// Whose names it uses. `None` is the module of the declaration.
    pub(crate) scope: Option<InstanceId>,
}

/// Replacements by the index of their declaration.
pub(crate) type Replacements = FxHashMap<usize, Replacement>;

/// A name that is not a local one.
#[derive(Clone, Copy)]
pub(crate) struct Reference {
    pub(crate) from: InstanceId,
    pub(crate) name: Name,
    /// Where it stands in the linked tree, or `None` for a `public import` of the root.
    pub(crate) expression: Option<ExpressionId>,
}

pub(crate) struct Items {
    pub(crate) all: Arena<ItemId, Item>,
    pub(crate) by_symbol: FxHashMap<Symbol, ItemId>,
    /// The names that mean nothing in their modules, and that WGSL does not define.
    pub(crate) unknown: Vec<(ModuleId, Name)>,
    by_target: FxHashMap<Target, ItemId>,
    /// The symbol in the linked tree of each name that has been followed.
    meanings: FxHashMap<(InstanceId, Symbol), Symbol>,
    /// The names that messages already show for some item.
    shown: FxHashSet<Symbol>,
    /// What a name becomes that leads nowhere. The resolver fails on it in silence.
    invalid: Symbol,
    blocked: Vec<Reference>,
    scratch: Scratch,
}

impl Items {
    pub(crate) fn new(names: &mut Names) -> Self {
        Self {
            all: Arena::default(),
            by_symbol: FxHashMap::default(),
            unknown: Vec::new(),
            by_target: FxHashMap::default(),
            meanings: FxHashMap::default(),
            shown: FxHashSet::default(),
            invalid: names.unique(""),
            blocked: Vec::new(),
            scratch: Scratch::default(),
        }
    }
}

impl Linker<'_> {
    /// Reaches all that the root declares or re-exports.
    pub(crate) fn reach_root(&mut self, root: ModuleId) {
        let (parsed, instance) = (self.parsed(root).clone(), self.modules.all[root].plain);
        self.ast.wesl.invalid = Some(self.items.invalid);
        self.instances.all[instance].is_used = true;
        for (index, declaration) in parsed.ast.declarations.iter().enumerate() {
            if self.keeps(root, declaration.span.start) {
                self.reach(Target { instance, index }, Span::NONE);
            }
        }
        self.use_module(root);
        for import in parsed.ast.wesl.imports.iter().filter(|import| import.is_public) {
            if let Some(name) = import.name.filter(|_| self.keeps(root, import.statement)) {
                let name = self.name_in(root, name);
                self.items.blocked.push(Reference { from: instance, name, expression: None });
            }
        }
    }

    /// The item of a declaration, which is copied in due course.
    pub(crate) fn reach(&mut self, target: Target, first_use: Span) -> ItemId {
        let instance = &mut self.instances.all[target.instance];
        let module = instance.module;
        if instance.state == State::Real && !std::mem::replace(&mut instance.is_used, true) {
            self.reach_assertions(target.instance, module);
        }
        let id = ItemId::new(self.items.all.len());
        match self.items.by_target.entry(target) {
            Entry::Occupied(known) => return *known.get(),
            Entry::Vacant(slot) => slot.insert(id),
        };
        let ast = &self.parsed(module).ast;
        let name = ast.name_of(&ast.declarations[target.index]).map(|it| self.name_in(module, it));
        let symbol =
            name.map_or(self.items.invalid, |name| self.new_symbol(target.instance, name.symbol));
        self.items.by_symbol.extend(name.map(|_| (symbol, id)));
        self.items.all.add(Item { target, name, symbol, root_name: None, first_use })
    }

    fn reach_assertions(&mut self, instance: InstanceId, module: ModuleId) {
        let parsed = self.parsed(module).clone();
        for (index, declaration) in parsed.ast.declarations.iter().enumerate() {
            if matches!(declaration.kind, DeclarationKind::ConstAssert(_))
                && self.keeps(module, declaration.span.start)
            {
                self.reach(Target { instance, index }, Span::NONE);
            }
        }
    }

    /// Messages show the name as it is written, or with its module if it would be unclear.
    fn new_symbol(&mut self, instance: InstanceId, name: Symbol) -> Symbol {
        let instance = &self.instances.all[instance];
        let text = &self.names[name];
        let shown = match instance.origin.and_then(|origin| origin.label) {
            Some(label) => format!("{}::{text}", &self.names[label]),
            None if self.items.shown.insert(name) => text.to_owned(),
            None => format!("{}::{text}", self.modules.all[instance.module].path),
        };
        self.names.unique(&shown)
    }

    /// What is done once for a module, before any of its names is looked up.
    fn use_module(&mut self, module: ModuleId) {
        if !std::mem::replace(&mut self.modules.all[module].is_used, true) {
            self.adopt_directives(module);
            self.open_wildcards(module);
            self.check_clashes(module);
        }
    }

    /// Links all that has been reached, and all that it leads to and that is not blocked.
    pub(crate) fn link_reached(&mut self) {
        let mut references = std::mem::take(&mut self.items.blocked);
        loop {
            references.drain(..).for_each(|reference| self.follow(reference));
            let Some(item) = self.items.all.get(ItemId::new(self.ast.declarations.len())) else {
                return;
            };
            let (target, name) =
                (item.target, item.name.map(|it| Name { symbol: item.symbol, ..it }));
            self.copy_item(target, name, &mut references);
        }
    }

    fn copy_item(
        &mut self,
        Target { instance, index }: Target,
        name: Option<Name>,
        references: &mut Vec<Reference>,
    ) {
        let module = self.instances.all[instance].module;
        self.use_module(module);
        let parsed = self.parsed(module).clone();
        let written = &parsed.ast.declarations[index];
        let (first, mut span) = (self.ast.expressions.len(), self.span_in(module, written.span));
        let replacement = self.replacement(Target { instance, index });
        let value_span =
            replacement.map(|it| self.texts[it.text].parsed.ast.expressions[it.value].span);
        let bytes = [written.span]
            .into_iter()
            .chain(value_span)
            .map(|it| (it.end - it.start) as usize)
            .sum();
        let name = name.unwrap_or(Name { symbol: self.items.invalid, span });
        let kind = if self.may_copy(instance, bytes) {
            let value = replacement.map(|Replacement { text, value, scope }| {
                // The copy has parts from two files.
                span = Span::new(0, u32::MAX);
                self.copy(text, scope.unwrap_or(instance), references, |copier| {
                    copier.expression(value)
                })
            });
            let (text, filters) =
                (self.modules.all[module].text, self.modules.all[module].filters.clone());
            self.copy(text, instance, references, |copier| {
                copier.declaration(written.kind, name, value, &filters)
            })
        } else {
            DeclarationKind::Invalid(name)
        };
        self.note_origin(instance);
        let expressions = IdRange::new(first, self.ast.expressions.len());
        self.ast.declarations.push(Declaration { kind, expressions, span });
    }

    /// An import's argument comes before the host's define.
    pub(crate) fn replacement(&self, Target { instance, index }: Target) -> Option<Replacement> {
        let instance = &self.instances.all[instance];
        instance
            .arguments
            .get(&index)
            .or(self.modules.all[instance.module].defines.get(&index))
            .copied()
    }

    /// Lets a message about the next declaration say which imports made its instance.
    fn note_origin(&mut self, instance: InstanceId) {
        const SHOWN_IMPORTS: usize = 4;
        let origin = |instance: InstanceId| self.instances.all[instance].origin;
        let imports = std::iter::successors(origin(instance), |inner| origin(inner.importer));
        let imports: Vec<Span> = imports.take(SHOWN_IMPORTS).map(|origin| origin.span).collect();
        if !imports.is_empty() {
            self.ast
                .wesl
                .origins
                .push(InstanceOrigin { declaration: self.ast.declarations.len(), imports });
        }
    }

    fn copy<T>(
        &mut self,
        text: TextId,
        scope: InstanceId,
        references: &mut Vec<Reference>,
        copy: impl FnOnce(&mut Copier<'_>) -> T,
    ) -> T {
        let parsed = self.texts[text].parsed.clone();
        let copied = copy(&mut Copier {
            from: &parsed.ast,
            text: &mut self.texts[text],
            to: &mut self.ast,
            names: &mut self.names,
            scope,
            references,
            scratch: &mut self.items.scratch,
        });
        std::mem::take(&mut self.items.scratch.errors).into_iter().for_each(|it| self.report(it));
        copied
    }

    /// Gives a reference the symbol of what it means.
    fn follow(&mut self, reference: Reference) {
        let key = (reference.from, reference.name.symbol);
        let meaning = match self.items.meanings.get(&key) {
            Some(&known) => known,
            None => match self.meaning(reference) {
                Some(meaning) => *self.items.meanings.entry(key).or_insert(meaning),
                None => {
                    self.items.blocked.push(reference);
                    self.items.invalid
                }
            },
        };
        if let Some(id) = reference.expression
            && let ExpressionKind::Name { symbol, .. } = &mut self.ast.expressions[id].kind
        {
            *symbol = meaning;
        }
    }

    /// `None` if it is blocked.
    fn meaning(&mut self, Reference { from, name, .. }: Reference) -> Option<Symbol> {
        let module = self.instances.all[from].module;
        Some(match self.look_up(from, name) {
            Ok(Some(target)) => {
                let item = self.reach(target, name.span);
                if from == self.modules.all[ModuleId::ROOT].plain {
                    self.note_root_name(item, name.symbol);
                }
                self.items.all[item].symbol
            }
            Ok(None) if umber_resolve::is_predeclared(name.symbol) => name.symbol,
            Ok(None) if umber_resolve::is_constraint(&self.names[name.symbol]) => name.symbol,
            Ok(None) if self.modules.all[module].is_lossy => self.items.invalid,
            Ok(None) => {
                self.items.unknown.push((module, name));
                name.symbol
            }
            Err(Stop::Blocked) => return None,
            Err(stop) => {
                self.report_stop(stop);
                self.items.invalid
            }
        })
    }

    fn note_root_name(&mut self, item: ItemId, name: Symbol) {
        let Some(&index) = self.modules.all[ModuleId::ROOT].imported.get(&name) else { return };
        let is_public = self.import(ModuleId::ROOT, index).is_public;
        let known = &mut self.items.all[item].root_name;
        if known.is_none_or(|(_, was_public)| is_public && !was_public) {
            *known = Some((name, is_public));
        }
    }
}
