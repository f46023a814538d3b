//! The builtins on four 8-bit integers in a word, as shifts and masks.

use umber_program::BinaryOp::{And, Or, ShiftLeft, ShiftRight};
use umber_program::BuiltinFunction::{self, Max, Min, Pack4xI8Clamp, Pack4xU8Clamp};
use umber_program::{ExpressionId, Number, Scalar, TypeId};

use super::polyfills::{fold_components, sum_of_products};
use crate::rewriter::Rewriter;

const WORDS: TypeId = TypeId::vector(4, Scalar::U32);

/// `pack4xI8`, `pack4xU8`, or the clamping form of one.
pub(super) fn pack(
    rewriter: &mut Rewriter<'_, '_>,
    function: BuiltinFunction,
    mut value: ExpressionId,
) -> ExpressionId {
    let limits: &[_] = match function {
        Pack4xI8Clamp => &[(Max, -128), (Min, 127)],
        Pack4xU8Clamp => &[(Min, 255)],
        _ => &[],
    };
    let ty = rewriter.ty(value);
    for &(limiter, limit) in limits {
        let limit = rewriter.whole(ty, limit);
        value = rewriter.builtin(limiter, [value, limit]);
    }
    let value = rewriter.unsigned(value);
    rewriter.call_helper("pack_bytes", TypeId::U32, &["value"], &[value], |helper, given| {
        let (mask, shifts) = (helper.whole(WORDS, 0xff), shifts(helper, [0, 8, 16, 24]));
        let bytes = helper.binary(And, given[0], mask);
        let placed = helper.binary(ShiftLeft, bytes, shifts);
        let (placed, declaration) = helper.let_("placed", placed);
        let word = fold_components(helper, Or, placed);
        [declaration, helper.return_(word)]
    })
}

/// `unpack4xI8` or `unpack4xU8`. Each byte goes to the top and back, which extends its sign.
pub(super) fn unpack(
    rewriter: &mut Rewriter<'_, '_>,
    ty: TypeId,
    word: ExpressionId,
) -> ExpressionId {
    let (words, up) = (rewriter.splat(WORDS, word), shifts(rewriter, [24, 16, 8, 0]));
    let raised = rewriter.binary(ShiftLeft, words, up);
    let (raised, down) = (rewriter.convert(ty, raised), rewriter.whole(WORDS, 24));
    rewriter.binary(ShiftRight, raised, down)
}

/// `dot4I8Packed` or `dot4U8Packed`.
pub(super) fn dot(
    rewriter: &mut Rewriter<'_, '_>,
    result: TypeId,
    words: [ExpressionId; 2],
) -> ExpressionId {
    let ty = TypeId::vector(4, if result == TypeId::I32 { Scalar::I32 } else { Scalar::U32 });
    let vectors = words.map(|word| unpack(rewriter, ty, word));
    sum_of_products(rewriter, result, &vectors)
}

fn shifts(rewriter: &mut Rewriter<'_, '_>, counts: [i64; 4]) -> ExpressionId {
    let constant = rewriter.program.constants.from_numbers(WORDS, &counts.map(Number::Int));
    rewriter.constant(constant)
}
