//! Clamps the indices of vectors, matrices and arrays.

use smallvec::SmallVec;
use umber_program::{
    AddressSpace, BinaryOp, BuiltinFunction, Count, Expression, ExpressionId, ExpressionKind,
    Facts, TypeId,
};

use crate::analysis::Ranges;
use crate::rewriter::Rewriter;

/// An indexing expression that may be out of bounds.
struct Access {
    id: ExpressionId,
    base: ExpressionId,
    index: ExpressionId,
    /// `None` for a runtime-sized array.
    count: Option<u32>,
}

/// Clamps each index that is not provably in bounds. Those into buffers only if `buffers`.
pub(super) fn clamp_all(rewriter: &mut Rewriter<'_, '_>, buffers: bool) {
    for access in unproven(rewriter, buffers) {
        rewriter.span = rewriter.body[access.index].span;
        let last = match access.count {
            Some(count) => rewriter.value(count - 1),
            None => last_index(rewriter, access.base),
        };
        let index = rewriter.unsigned(access.index);
        let clamped = rewriter.typed_builtin(TypeId::U32, BuiltinFunction::Min, [index, last]);
        rewriter.set_operand(access.id, 1, clamped);
    }
}

fn unproven(rewriter: &Rewriter<'_, '_>, buffers: bool) -> SmallVec<[Access; 16]> {
    let ranges = Ranges::new(rewriter);
    let accesses = rewriter.body.scan(Facts::INDEXING).filter_map(|(id, expression)| {
        let ExpressionKind::Index { base, index } = expression.kind else { return None };
        let count = match rewriter.program.types.elements(rewriter.ty(base))?.1 {
            Count::Constant(count) => Some(count),
            Count::Runtime => None,
            Count::Override(_) => unreachable!("overrides have their values"),
        };
        let space = expression.category.space();
        let is_ours =
            buffers || !matches!(space, Some(AddressSpace::Storage | AddressSpace::Uniform));
        let is_in_bounds = || match count {
            Some(count) => ranges.of(index).is_below(count),
            // A runtime-sized array has at least one element.
            None => rewriter.integer(index) == Some(0),
        };
        (is_ours && !is_in_bounds()).then_some(Access { id, base, index, count })
    });
    accesses.collect()
}

/// `arrayLength(&array) - 1`.
fn last_index(rewriter: &mut Rewriter<'_, '_>, array: ExpressionId) -> ExpressionId {
    let pointer = match rewriter.body[array].kind {
        ExpressionKind::Indirection(pointer) => repeat(rewriter, pointer),
        _ => {
            let place = repeat(rewriter, array);
            rewriter.address_of(place)
        }
    };
    let length = rewriter.typed_builtin(TypeId::U32, BuiltinFunction::ArrayLength, [pointer]);
    rewriter.binary(BinaryOp::Subtract, length, 1_u32)
}

/// Names a place or a pointer again. A buffer view's offset and size are not evaluated again.
fn repeat(rewriter: &mut Rewriter<'_, '_>, id: ExpressionId) -> ExpressionId {
    let mut operands = rewriter.body.operands(id);
    for (position, operand) in operands.iter_mut().enumerate() {
        *operand =
            if position == 0 { repeat(rewriter, *operand) } else { rewriter.recall(id, position) };
    }
    let expression = rewriter.body[id];
    let kind = rewriter.body.with_operands(expression.kind, &operands);
    rewriter.body.add(Expression { kind, ..expression })
}
