//! Finds everything that a function does with a decomposed variable, and rewrites it.

use smallvec::{SmallVec, smallvec};
use umber_program::{
    AddressSpace, BinaryOp, Body, BuiltinFunction, Expression, ExpressionId, ExpressionKind,
    StatementId, StatementKind, Swizzle, TypeId,
};

use super::memory::{Form, Memories};
use super::offset::{Address, Offset, view_length};
use super::values::{Accessors, Operation, Values};
use crate::access_path::{AccessPath, global_of};
use crate::rewriter::Rewriter;

pub(super) fn rewrite_all(
    rewriter: &mut Rewriter<'_, '_>,
    memories: &Memories,
    accessors: &mut Accessors,
) {
    use BuiltinFunction::{ArrayLength, BufferLength, WorkgroupUniformLoad};
    let (spaces, memories) = (memories.spaces, &memories.of);
    let take_apart = |rewriter: &mut Rewriter<'_, '_>, place| {
        let memory = memories[global_of(&rewriter.body, place)?]?;
        let path = AccessPath::dismantle(&mut rewriter.body, place);
        rewriter.body.blank(path.root);
        Some((memory, path))
    };
    let may_be_buffer =
        |place: &Expression| place.category.space().is_some_and(|space| spaces.contains(space));
    let read_of = |body: &Body, expression: &Expression| match expression.kind {
        ExpressionKind::Load(place) if may_be_buffer(&body[place]) => Some((None, place)),
        ExpressionKind::Builtin {
            function: function @ (ArrayLength | BufferLength | WorkgroupUniformLoad),
            arguments,
        } => Some((Some(function), body[arguments][0])),
        _ => None,
    };
    let mut ids = rewriter.body.expressions().ids();
    while let Some((id, (function, place))) = rewriter.body.find_next(&mut ids, read_of) {
        if let Some((memory, path)) = take_apart(rewriter, place) {
            rewriter.span = rewriter.body[id].span;
            let value =
                read(rewriter, Values { memory, accessors }, function, &path, rewriter.ty(id));
            rewriter.body.replace(id, value);
        }
    }
    if !spaces.contains(AddressSpace::Storage) && !spaces.contains(AddressSpace::Workgroup) {
        return;
    }
    for id in rewriter.body.statements().ids() {
        if let StatementKind::Assign { target, op, value } = rewriter.body[id].kind
            && may_be_buffer(&rewriter.body[target])
            && let Some((memory, path)) = take_apart(rewriter, target)
        {
            rewriter.span = rewriter.body[id].span;
            let assignment = Assignment { ty: rewriter.ty(target), op, value };
            let statements = assignment.lower(rewriter, Values { memory, accessors }, &path);
            rewriter.body.replace_statement(id, &statements);
        }
    }
}

/// What `function` gives for `path`, or what a plain load does.
fn read(
    rewriter: &mut Rewriter<'_, '_>,
    mut values: Values<'_>,
    function: Option<BuiltinFunction>,
    path: &AccessPath,
    ty: TypeId,
) -> ExpressionId {
    let memory = values.memory;
    let operation = match function {
        Some(BuiltinFunction::BufferLength) => return memory.length(rewriter),
        Some(BuiltinFunction::ArrayLength)
            if let Form::Bytes { tail: Some(tail) } = memory.form =>
        {
            return memory.tail_length(rewriter, tail);
        }
        Some(BuiltinFunction::ArrayLength) => {
            return view_length(rewriter, path, |builder| memory.length(builder));
        }
        Some(_) => Operation::UniformLoad,
        None => Operation::Load,
    };
    let (offset, _) = Offset::of(rewriter, path);
    if let (Some(at), Operation::Load) = (offset.known(), operation) {
        return values.load(rewriter, ty, at);
    }
    let offset = offset.value(rewriter);
    if memory.views(ty) {
        return memory.load_view(rewriter, ty, offset);
    }
    values.call(rewriter, operation, ty, &[offset])
}

type Statements = SmallVec<[StatementId; 4]>;

struct Assignment {
    /// The type of the target.
    ty: TypeId,
    op: Option<BinaryOp>,
    value: ExpressionId,
}

impl Assignment {
    fn lower(
        self,
        rewriter: &mut Rewriter<'_, '_>,
        mut values: Values<'_>,
        target: &AccessPath,
    ) -> Statements {
        let (offset, swizzle) = Offset::of(rewriter, target);
        if self.op.is_none() && swizzle.is_none() && offset.known().is_none() {
            let arguments = [offset.value(rewriter), self.value];
            if values.memory.views(self.ty) {
                return smallvec![values.memory.store_view(rewriter, arguments[0], self.value)];
            }
            let call = values.call(rewriter, Operation::Store, self.ty, &arguments);
            return smallvec![rewriter.evaluate(call)];
        }
        let mut statements = Vec::new();
        let at = offset.known().unwrap_or_else(|| {
            let offset = offset.value(rewriter);
            let (offset, declaration) = rewriter.let_("offset", offset);
            statements.push(declaration);
            Address::of(offset)
        });
        let pieces = self.pieces(rewriter, at, swizzle);
        let mut value = self.value;
        if let Some(op) = self.op {
            let old: SmallVec<[_; 4]> =
                pieces.iter().map(|&(at, ty)| values.load(rewriter, ty, at)).collect();
            let old =
                if swizzle.is_some() { rewriter.construct(self.ty, &old[..]) } else { old[0] };
            value = rewriter.binary(op, old, value);
        }
        // Only a value that fills one word or one view is used once, and in one statement.
        let is_one_view = swizzle.is_none() && values.memory.views(self.ty);
        if !is_one_view
            && self.ty.scalar().is_some()
            && (!self.ty.is_scalar() || self.ty == TypeId::F16)
        {
            value = rewriter.settle("value", value, &mut statements);
        }
        if swizzle.is_none() {
            values.store(rewriter, at, value, &mut statements);
            return statements.into();
        }
        for (index, &(at, _)) in (0..).zip(&pieces) {
            let vector = rewriter.body.copy_tree(value);
            let component = rewriter.member(vector, index);
            values.store(rewriter, at, component, &mut statements);
        }
        rewriter.body.drop_tree(value);
        statements.into()
    }

    /// What the target covers: one value, or each component of a swizzle.
    fn pieces(
        &self,
        rewriter: &Rewriter<'_, '_>,
        at: Address,
        swizzle: Option<Swizzle>,
    ) -> SmallVec<[(Address, TypeId); 4]> {
        let types = &rewriter.program.types;
        let (Some(swizzle), Some((scalar, _))) = (swizzle, types.elements(self.ty)) else {
            return SmallVec::from_slice(&[(at, self.ty)]);
        };
        let size = types.layout(scalar).size;
        swizzle.components().iter().map(|&it| (at.plus(u32::from(it) * size), scalar)).collect()
    }
}
