//! Keeps the size that a buffer has in a function: the smallest along the calls that led there.
//! Once a parameter is gone its type no longer says so, and the builtins must.

use rustc_hash::FxHashMap;
use umber_program::{
    BinaryOp, Builder, BuiltinFunction, Count, Expression, ExpressionId, ExpressionKind, Type,
    TypeId, Types,
};

use crate::rewriter::Rewriter;

/// The pointers in one function that see fewer bytes than their variable has, with that number.
pub(super) type ShrunkBuffers = FxHashMap<ExpressionId, u32>;

fn buffer_size(types: &Types, pointer: TypeId) -> Option<u32> {
    match types[types.pointee(pointer)?] {
        Type::Buffer(Count::Constant(bytes)) => Some(bytes),
        _ => None,
    }
}

/// How many bytes a parameter of type `ty` sees of `argument`, if that is less than its variable.
pub(super) fn shrunk_size(
    rewriter: &Rewriter<'_, '_>,
    argument: ExpressionId,
    ty: TypeId,
    shrunk: &ShrunkBuffers,
) -> Option<u32> {
    let types = &rewriter.program.types;
    let whole = buffer_size(types, rewriter.ty(argument))?;
    let sizes = [shrunk.get(&argument).copied(), buffer_size(types, ty)];
    sizes.into_iter().flatten().min().filter(|&bytes| bytes < whole)
}

/// Makes the lengths of shrunk buffers, and of their runtime-sized views, explicit.
pub(super) fn apply_sizes(rewriter: &mut Rewriter<'_, '_>, shrunk: &ShrunkBuffers) {
    use BuiltinFunction::{BufferLength, BufferView};
    if shrunk.is_empty() {
        return;
    }
    let wanted = |function| matches!(function, BufferLength | BufferView);
    rewriter.for_each_builtin(wanted, |rewriter, id, function, arguments| {
        let Some(&bytes) = shrunk.get(&arguments[0]) else { return };
        if function == BufferView {
            return end_view_at(rewriter, id, |it| it.value(bytes));
        }
        rewriter.body.drop_tree(id);
        let length = rewriter.value(bytes);
        rewriter.body.replace(id, length);
    });
}

/// Makes a runtime-sized `bufferView` a `bufferArrayView` that ends at the byte that `end` gives.
pub(crate) fn end_view_at(
    rewriter: &mut Rewriter<'_, '_>,
    id: ExpressionId,
    end: impl FnOnce(&mut Builder<'_>) -> ExpressionId,
) {
    let (view, types) = (rewriter.body[id], &rewriter.program.types);
    let Some(store) = types.pointee(view.ty) else { return };
    let Some((head, stride)) = types.runtime_tail(store) else { return };
    let mask = !(types.layout(store).align - 1);
    let end = end(rewriter);
    let size = if let Some(offset) = rewriter.integer(rewriter.body.operands(id)[1])
        && let Some(end) = rewriter.integer(end)
    {
        let count = (end as u32).saturating_sub(offset as u32 & mask).saturating_sub(head) / stride;
        rewriter.value(head.saturating_add(count.max(1) * stride))
    } else {
        let offset = rewriter.recall(id, 1);
        let offset = rewriter.unsigned(offset);
        let start = rewriter.binary(BinaryOp::And, offset, mask);
        let limit = rewriter.body.copy_tree(end);
        let start = rewriter.builtin(BuiltinFunction::Min, (start, limit));
        rewriter.binary(BinaryOp::Subtract, end, start)
    };
    let operands = rewriter.body.operands(id);
    let arguments = rewriter.body.expression_lists.add(operands.into_iter().chain([size]));
    let kind = ExpressionKind::Builtin { function: BuiltinFunction::BufferArrayView, arguments };
    rewriter.body.set(id, Expression { kind, ..view });
}
