//! What each name means at the current place. A look-up is two array reads.

use std::ops::Range;

use umber_program::{ConstantId, FunctionId, GlobalId, LocalId, LocalKind, OverrideId, TypeId};
use umber_source::{Span, Symbol, error};
use umber_syntax::ast::Name;

use crate::generics::GenericId;
use crate::{Resolved, Resolver};

/// What a declared name stands for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Meaning {
    /// The module-scope declaration with this index, which has not been resolved yet.
    Pending(u32),
    /// A declaration whose mistake has been reported.
    Invalid,
    Type(TypeId),
    Constant(ConstantId),
    Override(OverrideId),
    Global(GlobalId),
    Function(FunctionId),
    Generic(GenericId),
    /// The `struct` or `alias` with this index, which is abstract and so can only be a constraint.
    Constraint(u32),
    Local(LocalId, LocalKind, TypeId),
}

impl Meaning {
    /// The meaning of a declaration that may have failed.
    pub(crate) fn of(resolved: Resolved<Meaning>) -> Self {
        resolved.unwrap_or(Self::Invalid)
    }

    /// What messages call it.
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Pending(_) | Self::Invalid => "a declaration",
            Self::Type(_) => "a type",
            Self::Constant(_) => "a `const`",
            Self::Override(_) => "an `override`",
            Self::Function(_) | Self::Generic(_) => "a function",
            Self::Constraint(_) => "a constraint with an abstract part",
            Self::Global(_) | Self::Local(_, LocalKind::Var, _) => "a variable",
            Self::Local(_, LocalKind::Let, _) => "a `let`",
            Self::Local(_, LocalKind::Parameter, _) => "a parameter",
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Declared {
    pub(crate) name: Name,
    pub(crate) meaning: Meaning,
    /// What `nearest` held for this name before.
    shadowed: u32,
}

pub(crate) struct Scopes {
    /// For each symbol, its position in `stack` plus one, or zero.
    nearest: Vec<u32>,
    /// A second `nearest`, which knows only the module scope. See [`Scopes::swap_view`].
    module_view: Vec<u32>,
    /// The declarations that are in scope, outermost first.
    stack: Vec<Declared>,
    /// Where the innermost scope starts in `stack`.
    start: usize,
    /// The parts of `stack` that a `continue` may have jumped over, and that `continue`.
    pub(crate) bypassed: Vec<(Range<usize>, Span)>,
}

/// Closes a scope. See [`Scopes::open`].
#[must_use]
pub(crate) struct Outer(usize);

impl Scopes {
    pub(crate) fn new(symbols: usize) -> Self {
        Self {
            nearest: vec![0; symbols],
            module_view: Vec::new(),
            stack: Vec::with_capacity(32),
            start: 0,
            bypassed: Vec::new(),
        }
    }

    pub(crate) fn open(&mut self) -> Outer {
        Outer(std::mem::replace(&mut self.start, self.stack.len()))
    }

    pub(crate) fn close(&mut self, outer: Outer) {
        for declared in self.stack.drain(self.start..).rev() {
            self.nearest[declared.name.symbol.index()] = declared.shadowed;
        }
        self.start = outer.0;
    }

    /// Remembers the names that are in scope now, which must be just those of the module.
    pub(crate) fn save_module_view(&mut self) {
        self.module_view.clone_from(&self.nearest);
    }

    /// Hides every local at once, or shows them again. Scopes opened in between must be closed.
    pub(crate) fn swap_view(&mut self) {
        std::mem::swap(&mut self.nearest, &mut self.module_view);
    }

    /// The number of declarations in scope.
    pub(crate) fn height(&self) -> usize {
        self.stack.len()
    }

    #[inline]
    fn position(&self, symbol: Symbol) -> Option<usize> {
        (self.nearest[symbol.index()] as usize).checked_sub(1)
    }

    #[inline]
    pub(crate) fn get(&self, symbol: Symbol) -> Option<&Declared> {
        Some(&self.stack[self.position(symbol)?])
    }

    /// The declaration that the nearest one of this name hides.
    pub(crate) fn hidden(&self, symbol: Symbol) -> Option<&Declared> {
        Some(&self.stack[(self.get(symbol)?.shadowed as usize).checked_sub(1)?])
    }

    /// The names in scope, innermost first.
    pub(crate) fn visible(&self) -> impl Iterator<Item = &Declared> {
        self.stack.iter().rev()
    }

    /// Gives the pending declaration `name` its meaning, unless an earlier one took the name.
    pub(crate) fn define(&mut self, name: Name, meaning: Meaning) {
        if let Some(position) = self.position(name.symbol)
            && self.stack[position].name.span == name.span
        {
            self.stack[position].meaning = meaning;
        }
    }
}

impl Resolver<'_> {
    /// Adds a name to the innermost scope.
    #[inline(always)]
    pub(crate) fn declare(&mut self, name: Name, meaning: Meaning) {
        let scopes = &mut self.scopes;
        if let Some(position) =
            scopes.position(name.symbol).filter(|&position| position >= scopes.start)
        {
            return self.declared_twice(name, position);
        }
        let nearest = &mut scopes.nearest[name.symbol.index()];
        scopes.stack.push(Declared { name, meaning, shadowed: *nearest });
        *nearest = scopes.stack.len() as u32;
    }

    #[cold]
    fn declared_twice(&mut self, name: Name, position: usize) {
        // Later uses may mean either one, so they are not checked.
        self.scopes.stack[position].meaning = Meaning::Invalid;
        let first = self.scopes.stack[position].name.span;
        let error = error!(name.span, "`{}` is declared twice", self.name(name.symbol));
        self.report(error.related(first, "first declared here"));
    }

    /// What a name that is used at `span` means, or `None` if the module does not declare it.
    #[inline(always)]
    pub(crate) fn look_up(&mut self, symbol: Symbol, span: Span) -> Resolved<Option<Meaning>> {
        let Some(position) = self.scopes.position(symbol) else { return Ok(None) };
        if !self.scopes.bypassed.is_empty() {
            self.forbid_bypassed(position, span)?;
        }
        match self.scopes.stack[position].meaning {
            Meaning::Pending(_) | Meaning::Invalid => self.poisoned(),
            meaning => Ok(Some(meaning)),
        }
    }

    #[cold]
    fn forbid_bypassed(&mut self, position: usize, used: Span) -> Resolved<()> {
        let skips = |(range, _): &&(Range<usize>, Span)| range.contains(&position);
        let Some(&(_, jump)) = self.scopes.bypassed.iter().find(skips) else { return Ok(()) };
        let Declared { name, meaning, .. } = &mut self.scopes.stack[position];
        if matches!(std::mem::replace(meaning, Meaning::Invalid), Meaning::Invalid) {
            return Ok(());
        }
        let name = *name;
        let text = self.name(name.symbol);
        let error = error!(
            jump,
            "this `continue` skips the declaration of `{text}`, which `continuing` uses"
        )
        .related(name.span, "declared here")
        .related(used, "used here")
        .help(format!("declare `{text}` before the `continue`"));
        self.fail(error)
    }
}
