//! Writes a builtin that a target lacks in terms of other WGSL.

use umber_program::BinaryOp::{self, Add, Divide, Multiply, Subtract};
use umber_program::{BuiltinFunction, ExpressionId, LocalId, Type, TypeId};

use super::conversion::clamp_float;
use super::{bit_fields, packing};
use crate::rewriter::Rewriter;

/// What stands in for a call, unless this overload needs nothing.
pub(super) fn replacement(
    rewriter: &mut Rewriter<'_, '_>,
    function: BuiltinFunction,
    result: TypeId,
    arguments: &[ExpressionId],
) -> Option<ExpressionId> {
    use BuiltinFunction::*;
    let first = *arguments.first()?;
    Some(match function {
        CountLeadingZeros => leading_zeros(rewriter, result, first),
        CountTrailingZeros => trailing_zeros(rewriter, result, first),
        Dot if result.is_integer() => sum_of_products(rewriter, result, arguments),
        Dot4I8Packed | Dot4U8Packed => packing::dot(rewriter, result, [first, arguments[1]]),
        ExtractBits | InsertBits => bit_fields::as_shifts(rewriter, function, result, arguments),
        Pack4xI8 | Pack4xU8 | Pack4xI8Clamp | Pack4xU8Clamp => {
            packing::pack(rewriter, function, first)
        }
        Saturate => clamp_float(rewriter, first, [0.0, 1.0]),
        Smoothstep if !rises(rewriter, first, arguments[1]) => {
            smoothstep(rewriter, result, arguments)
        }
        Unpack4xI8 | Unpack4xU8 => packing::unpack(rewriter, result, first),
        WorkgroupUniformLoad => uniform_load(rewriter, result, first),
        _ => return None,
    })
}

/// `31 - firstLeadingBit(value)`, which wraps to 32 when no bit is set.
fn leading_zeros(rewriter: &mut Rewriter<'_, '_>, ty: TypeId, value: ExpressionId) -> ExpressionId {
    let bits = rewriter.unsigned(value);
    let position = rewriter.builtin(BuiltinFunction::FirstLeadingBit, [bits]);
    let zeros = rewriter.binary(Subtract, 31_u32, position);
    rewriter.convert(ty, zeros)
}

/// `min(firstTrailingBit(value), 32)`.
fn trailing_zeros(
    rewriter: &mut Rewriter<'_, '_>,
    ty: TypeId,
    value: ExpressionId,
) -> ExpressionId {
    let bits = rewriter.unsigned(value);
    let unsigned = rewriter.ty(bits);
    let position = rewriter.builtin(BuiltinFunction::FirstTrailingBit, [bits]);
    let all = rewriter.whole(unsigned, 32);
    let zeros = rewriter.builtin(BuiltinFunction::Min, [position, all]);
    rewriter.convert(ty, zeros)
}

/// The dot product of two integer vectors.
pub(super) fn sum_of_products(
    rewriter: &mut Rewriter<'_, '_>,
    result: TypeId,
    vectors: &[ExpressionId],
) -> ExpressionId {
    rewriter.call_helper("dot", result, &["left", "right"], vectors, |helper, given| {
        let products = helper.binary(Multiply, given[0], given[1]);
        let (products, declaration) = helper.let_("products", products);
        let sum = fold_components(helper, Add, products);
        [declaration, helper.return_(sum)]
    })
}

/// `vector.x op vector.y op ...`
pub(super) fn fold_components(
    rewriter: &mut Rewriter<'_, '_>,
    op: BinaryOp,
    vector: LocalId,
) -> ExpressionId {
    let first = rewriter.member(vector, 0);
    (1..rewriter.body[vector].ty.width().unwrap_or(1)).fold(first, |folded, index| {
        let component = rewriter.member(vector, index.into());
        rewriter.binary(op, folded, component)
    })
}

/// Whether both edges are constants, and each low one is below its high one.
fn rises(rewriter: &Rewriter<'_, '_>, low: ExpressionId, high: ExpressionId) -> bool {
    let numbers = |edge| Some(rewriter.program.constants.numbers(rewriter.body.constant(edge)?));
    let edges = numbers(low).zip(numbers(high));
    edges.is_some_and(|(low, high)| low.iter().zip(&high).all(|(low, high)| low < high))
}

fn smoothstep(
    rewriter: &mut Rewriter<'_, '_>,
    ty: TypeId,
    arguments: &[ExpressionId],
) -> ExpressionId {
    rewriter.call_helper("smoothstep", ty, &["edge0", "edge1", "x"], arguments, |helper, given| {
        let distance = helper.binary(Subtract, given[2], given[0]);
        let width = helper.binary(Subtract, given[1], given[0]);
        let fraction = helper.binary(Divide, distance, width);
        let fraction = clamp_float(helper, fraction, [0.0, 1.0]);
        let (t, declaration) = helper.let_("t", fraction);

        let (two, three) = (helper.whole(ty, 2), helper.whole(ty, 3));
        let (square, double) = (helper.binary(Multiply, t, t), helper.binary(Multiply, two, t));
        let slope = helper.binary(Subtract, three, double);
        let result = helper.binary(Multiply, square, slope);
        [declaration, helper.return_(result)]
    })
}

/// A load between two barriers: the first ends earlier writes, and the second holds back later ones.
fn uniform_load(
    rewriter: &mut Rewriter<'_, '_>,
    ty: TypeId,
    pointer: ExpressionId,
) -> ExpressionId {
    let types = &rewriter.program.types;
    let is_atomic = matches!(
        types[rewriter.ty(pointer)],
        Type::Pointer { store, .. } if matches!(types[store], Type::Atomic(_))
    );
    rewriter.call_helper("uniform_load", ty, &["pointer"], &[pointer], |helper, given| {
        let [first, second] = [(); 2].map(|()| {
            let barrier = helper.builtin(BuiltinFunction::WorkgroupBarrier, ());
            helper.evaluate(barrier)
        });
        let value = if is_atomic {
            helper.builtin(BuiltinFunction::AtomicLoad, [given[0]])
        } else {
            let place = helper.indirection(given[0]);
            helper.load(place)
        };
        let (value, declaration) = helper.let_("value", value);
        [first, declaration, second, helper.return_(value)]
    })
}
