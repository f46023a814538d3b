//! The way from a variable or a parameter to the memory that a place or a pointer names.

use smallvec::SmallVec;
use umber_program::{
    Body, Expression, ExpressionId, ExpressionKind, Facts, GlobalId, Swizzle, TypeId,
};

/// One step into memory.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    /// A member of a struct, or a component of a vector, of type `of`.
    Member { of: TypeId, index: u32 },
    /// An element of type `element`.
    Index { element: TypeId, index: ExpressionId },
    /// Components of a vector, at the end of an assignment's target.
    Swizzle(Swizzle),
    /// A `bufferView` or a `bufferArrayView` that gives the pointer type `pointer`.
    View { pointer: TypeId, offset: ExpressionId, size: Option<ExpressionId> },
}

/// A place, a pointer or a handle, taken apart.
pub(crate) struct AccessPath {
    /// The node that names the variable, the `let` or the parameter.
    pub root: ExpressionId,
    /// The steps, from the root on. Their operands run in this order.
    pub steps: SmallVec<[Step; 4]>,
}

impl AccessPath {
    /// Takes `id` apart, and blanks the nodes above the root. The caller must reuse or drop the
    /// root and the operands of the steps.
    pub(crate) fn dismantle(body: &mut Body, mut id: ExpressionId) -> Self {
        let mut steps = SmallVec::new();
        while let Some(base) = base_of(body, id) {
            let node = body.blank(id);
            steps.extend(match node.kind {
                ExpressionKind::Member { index, .. } => {
                    Some(Step::Member { of: body[base].ty, index })
                }
                ExpressionKind::Index { index, .. } => {
                    Some(Step::Index { element: node.ty, index })
                }
                ExpressionKind::Swizzle { swizzle, .. } => Some(Step::Swizzle(swizzle)),
                ExpressionKind::Builtin { arguments, .. } => {
                    let (offset, size) = (body[arguments][1], body[arguments].get(2).copied());
                    Some(Step::View { pointer: node.ty, offset, size })
                }
                _ => None,
            });
            id = base;
        }
        steps.reverse();
        Self { root: id, steps }
    }

    /// The indices, offsets and sizes, in the order in which they run.
    pub(crate) fn operands(&self) -> impl Iterator<Item = ExpressionId> {
        let of_step = |step: &Step| match *step {
            Step::Index { index, .. } => [Some(index), None],
            Step::View { offset, size, .. } => [Some(offset), size],
            Step::Member { .. } | Step::Swizzle(_) => [None, None],
        };
        self.steps.iter().flat_map(of_step).flatten()
    }
}

/// The next node from a place, a pointer or a handle towards its root. A `let` is a root.
#[inline]
fn base_of(body: &Body, id: ExpressionId) -> Option<ExpressionId> {
    match body[id].kind {
        ExpressionKind::Local(_) => None,
        ExpressionKind::Load(handle) => Some(handle),
        _ => body.towards_root(id),
    }
}

/// The node that names the variable, the `let` or the parameter of a place, a pointer or a handle.
pub(crate) fn root_of(body: &Body, mut id: ExpressionId) -> ExpressionId {
    while let Some(base) = base_of(body, id) {
        id = base;
    }
    id
}

/// The [root](root_of), if it is a module-scope variable.
pub(crate) fn global_of(body: &Body, id: ExpressionId) -> Option<GlobalId> {
    match body[root_of(body, id)].kind {
        ExpressionKind::Global(global) => Some(global),
        _ => None,
    }
}

/// Whether evaluating an expression may do more than give a value.
pub(crate) fn has_side_effects(body: &Body, id: ExpressionId) -> bool {
    body.any(id, &mut |expression| match expression.kind {
        ExpressionKind::Call { .. } => true,
        ExpressionKind::Builtin { function, .. } => function.has_side_effects(),
        _ => false,
    })
}

/// Folds `*&place` and `&*pointer` everywhere in a body.
pub(crate) fn fold_all_pairs(body: &mut Body) {
    use ExpressionKind::{AddressOf, Indirection};
    let is_operator =
        |_: &Body, it: &Expression| matches!(it.kind, AddressOf(_) | Indirection(_)).then_some(());
    if body.facts.contains(Facts::INDIRECTIONS) {
        let mut ids = body.expressions().ids();
        while let Some((id, ())) = body.find_next(&mut ids, is_operator) {
            fold_pairs(body, id);
        }
    }
}

/// Folds `*&place` and `&*pointer` all the way from `id` to its root.
pub(crate) fn fold_pairs_to_root(body: &mut Body, id: ExpressionId) {
    let mut next = Some(id);
    while let Some(id) = next {
        fold_pairs(body, id);
        next = base_of(body, id);
    }
}

#[inline]
fn fold_pairs(body: &mut Body, id: ExpressionId) {
    use ExpressionKind::{AddressOf, Indirection};
    // The types see to it that the two operators differ.
    while let AddressOf(middle) | Indirection(middle) = body[id].kind
        && let AddressOf(inner) | Indirection(inner) = body[middle].kind
    {
        body.blank(middle);
        body.replace(id, inner);
    }
}
