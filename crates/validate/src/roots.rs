//! The variable or parameter that a place or a pointer comes from.

use umber_program::{
    Body, ExpressionId, ExpressionKind, GlobalId, LocalId, LocalKind, Type, Types,
};
use umber_source::Arena;

/// What the specification calls a root identifier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Root {
    Global(GlobalId),
    /// A `var` or a pointer parameter.
    Local(LocalId),
}

/// Some memory.
#[derive(Clone, Copy)]
pub(crate) struct View {
    pub(crate) root: Root,
    /// Whether it is all of the root, and not a member or an element.
    pub(crate) is_whole: bool,
}

/// What the pointer `let`s of one function point at.
#[derive(Default)]
pub(crate) struct Roots(Arena<LocalId, Option<View>>);

impl Roots {
    pub(crate) fn find(&mut self, body: &Body, types: &Types) {
        self.0.refill(body.locals.len(), None);
        for (id, local) in
            body.locals.iter().filter(|(_, local)| matches!(types[local.ty], Type::Pointer { .. }))
        {
            self.0[id] = local.initializer.and_then(|pointer| self.view(body, pointer));
        }
    }

    /// `None` only in a function with mistakes.
    pub(crate) fn view(&self, body: &Body, mut id: ExpressionId) -> Option<View> {
        let mut is_whole = true;
        loop {
            let root = match body[id].kind {
                ExpressionKind::Global(global) => Root::Global(global),
                ExpressionKind::Local(local) if body[local].kind != LocalKind::Let => {
                    Root::Local(local)
                }
                ExpressionKind::Local(local) => {
                    let view = (*self.0.get(local)?)?;
                    is_whole &= view.is_whole;
                    view.root
                }
                kind => {
                    is_whole &= match kind {
                        ExpressionKind::AddressOf(_) | ExpressionKind::Indirection(_) => true,
                        ExpressionKind::Swizzle { base, .. } => body[base].ty == body[id].ty,
                        _ => false,
                    };
                    id = body.towards_root(id)?;
                    continue;
                }
            };
            return Some(View { root, is_whole });
        }
    }

    pub(crate) fn root(&self, body: &Body, id: ExpressionId) -> Option<Root> {
        self.view(body, id).map(|view| view.root)
    }
}
