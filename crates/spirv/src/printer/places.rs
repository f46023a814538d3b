//! Chains of members and indices, each of which becomes one instruction.
//!
//! Only memory can be indexed at run time, so a value that is indexed so is first given some: a
//! constant in a private variable, a local where it is declared, and anything else on the spot.

use spirv::{Op, Word};
use umber_program::{
    AddressSpace, ConstantId, Expression, ExpressionId, ExpressionKind, Facts, LocalKind, Scalar,
    Swizzle, TypeId,
};

use super::globals::is_wrapped;
use super::{Printer, Words};

impl Printer<'_> {
    /// Makes a variable for each `let` and parameter that is indexed at run time.
    pub(super) fn reserve_copies(&mut self) {
        let body = self.body;
        if !body.facts.contains(Facts::INDEXING) {
            return;
        }
        for expression in body.expressions().values() {
            if let ExpressionKind::Index { base, index } = expression.kind
                && !expression.category.is_place()
                && self.needs_memory(base, index)
                && let root = self.root(base)
                && let ExpressionKind::Local(local) = body[root].kind
                && self.known_value(root).is_none()
            {
                self.local_variable(local);
            }
        }
    }

    fn needs_memory(&self, base: ExpressionId, index: ExpressionId) -> bool {
        self.body.constant(index).is_none() && !self.body[base].ty.is_vector()
    }

    /// What a chain starts from.
    fn root(&self, mut id: ExpressionId) -> ExpressionId {
        while let ExpressionKind::Member { base, .. } | ExpressionKind::Index { base, .. } =
            self.body[id].kind
        {
            id = base;
        }
        id
    }

    /// The value of a constant, or of a `let` that holds one.
    fn known_value(&self, id: ExpressionId) -> Option<ConstantId> {
        match self.body[id].kind {
            ExpressionKind::Local(local) if self.body[local].kind == LocalKind::Let => {
                self.body.constant(self.body[local].initializer?)
            }
            _ => self.body.constant(id),
        }
    }

    /// A pointer to a place, or to a copy of a part of a value.
    #[inline]
    pub(super) fn pointer(&mut self, id: ExpressionId) -> Word {
        let start = self.stack.len();
        let space = self.push_chain(id);
        if self.stack.len() == start + 1 {
            return self.stack.swap_remove(start);
        }
        let ty = self.pointer_type(space, self.body[id].ty);
        self.emit_stacked(Op::AccessChain, ty, start)
    }

    /// The pointer that an assignment stores through. If the target is a swizzle, that points at
    /// the whole vector, whose type comes with the components.
    pub(super) fn target(&mut self, id: ExpressionId) -> (Word, Option<(TypeId, Swizzle)>) {
        match self.swizzled(id) {
            Some((vector, swizzle)) => {
                (self.pointer(vector), Some((self.body[vector].ty, swizzle)))
            }
            None => (self.pointer(id), None),
        }
    }

    /// The vector under a place that is one or more swizzles, and the components that they pick.
    #[inline]
    fn swizzled(&self, id: ExpressionId) -> Option<(ExpressionId, Swizzle)> {
        let ExpressionKind::Swizzle { base, swizzle } = self.body[id].kind else { return None };
        Some(self.swizzled(base).map_or((base, swizzle), |(vector, inner)| {
            let picked = swizzle.components().iter();
            (vector, Swizzle::new(picked.map(|&index| inner.components()[usize::from(index)])))
        }))
    }

    /// Pushes the variable that a chain starts from, then its indices.
    fn push_chain(&mut self, id: ExpressionId) -> AddressSpace {
        let Expression { kind, category, .. } = self.body[id];
        let (space, word) = match kind {
            ExpressionKind::Member { base, index } => match self.swizzled(base) {
                Some((vector, swizzle)) if category.is_place() => {
                    let component = swizzle.components()[index as usize];
                    (self.push_chain(vector), self.unsigned(component.into()))
                }
                _ => (self.push_chain(base), self.unsigned(index)),
            },
            ExpressionKind::Index { base, index } => match self.swizzled(base) {
                Some((vector, swizzle)) if category.is_place() => {
                    (self.push_chain(vector), self.picked_component(swizzle, index))
                }
                _ => (self.push_chain(base), self.value(index)),
            },
            ExpressionKind::Global(global) => {
                let (declaration, variable) = (&self.program.globals[global], self.global(global));
                if !is_wrapped(self.program, declaration) {
                    (declaration.space, variable)
                } else {
                    self.stack.push(variable);
                    (declaration.space, self.unsigned(0))
                }
            }
            ExpressionKind::Local(local) if category.is_place() => {
                (AddressSpace::Function, self.local_variable(local))
            }
            ExpressionKind::Indirection(pointer) => match self.body[pointer].kind {
                ExpressionKind::AddressOf(place) => return self.push_chain(place),
                _ => (category.space().expect("it is a place"), self.value(pointer)),
            },
            _ => self.copy_in_memory(id),
        };
        self.stack.push(word);
        space
    }

    /// The component of a vector that is at `index` in a swizzle of it.
    #[cold]
    fn picked_component(&mut self, swizzle: Swizzle, index: ExpressionId) -> Word {
        let picked = swizzle.components().iter();
        let picked: Words = picked.map(|&component| self.unsigned(component.into())).collect();
        let ty = TypeId::vector(swizzle.size(), Scalar::U32);
        let operands = [self.composite_constant(ty, &picked), self.value(index)];
        self.emit(Op::VectorExtractDynamic, TypeId::U32, operands)
    }

    fn copy_in_memory(&mut self, id: ExpressionId) -> (AddressSpace, Word) {
        if let Some(constant) = self.known_value(id) {
            return (AddressSpace::Private, self.constant_variable(constant));
        }
        if let ExpressionKind::Local(local) = self.body[id].kind {
            return (AddressSpace::Function, self.local_variable(local));
        }
        let (value, variable) = (self.value(id), self.function_variable(self.body[id].ty));
        self.module.code.add(Op::Store, [variable, value]);
        (AddressSpace::Function, variable)
    }

    /// A member or an element of a value.
    pub(super) fn part(&mut self, id: ExpressionId) -> Word {
        let ty = self.body[id].ty;
        if self.chain_needs_memory(id) {
            let pointer = self.pointer(id);
            return self.emit(Op::Load, ty, [pointer]);
        }
        if let ExpressionKind::Index { base, index } = self.body[id].kind
            && self.body.constant(index).is_none()
        {
            let operands = [self.value(base), self.value(index)];
            return self.emit(Op::VectorExtractDynamic, ty, operands);
        }
        let start = self.stack.len();
        self.push_literal_chain(id);
        let ty = self.ty(ty);
        self.emit_stacked(Op::CompositeExtract, ty, start)
    }

    fn chain_needs_memory(&self, mut id: ExpressionId) -> bool {
        loop {
            id = match self.body[id].kind {
                ExpressionKind::Index { base, index } if self.needs_memory(base, index) => {
                    return true;
                }
                ExpressionKind::Member { base, .. } | ExpressionKind::Index { base, .. } => base,
                _ => return false,
            };
        }
    }

    /// Pushes the value that a chain of constant indices starts from, then the indices.
    fn push_literal_chain(&mut self, id: ExpressionId) {
        let step = match self.body[id].kind {
            ExpressionKind::Member { base, index } => Some((base, index)),
            ExpressionKind::Index { base, index } => self.integer(index).map(|index| (base, index)),
            _ => None,
        };
        let word = match step {
            Some((base, index)) => {
                self.push_literal_chain(base);
                index
            }
            None => self.value(id),
        };
        self.stack.push(word);
    }

    /// `arrayLength`, whose argument points at the last member of a block.
    pub(super) fn array_length(&mut self, mut id: ExpressionId) -> Word {
        while let Some(next) = self.body.towards_root(id) {
            id = next;
        }
        let ExpressionKind::Global(global) = self.body[id].kind else {
            unreachable!("pointers into buffers are lowered")
        };
        let last = self.program.types.members(self.body[id].ty).len().saturating_sub(1);
        let block = self.global(global);
        self.emit(Op::ArrayLength, TypeId::U32, [block, last as Word])
    }
}
