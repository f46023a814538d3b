//! Saturates a conversion from a float to an integer, as WGSL requires and no target does.

use umber_program::{BuiltinFunction, ExpressionId, Number, Scalar};

use crate::rewriter::Rewriter;

/// Clamps the operand of the conversion `id`, if it is a float, to the extreme values that both
/// types hold.
pub(super) fn saturate(rewriter: &mut Rewriter<'_, '_>, id: ExpressionId, value: ExpressionId) {
    let from = rewriter.ty(value);
    let bounds = match (from.scalar(), rewriter.ty(id).scalar()) {
        (Some(Scalar::F32), Some(Scalar::I32)) => [-2_147_483_648.0, 2_147_483_520.0],
        (Some(Scalar::F32), _) => [0.0, 4_294_967_040.0],
        (Some(Scalar::F16), Some(Scalar::I32)) => [-65_504.0, 65_504.0],
        (Some(Scalar::F16), _) => [0.0, 65_504.0],
        _ => return,
    };
    let clamped = clamp_float(rewriter, value, bounds);
    rewriter.set_operand(id, 0, clamped);
}

/// `clamp(value, low, high)`, for a float scalar or vector.
pub(super) fn clamp_float(
    rewriter: &mut Rewriter<'_, '_>,
    value: ExpressionId,
    bounds: [f64; 2],
) -> ExpressionId {
    let ty = rewriter.ty(value);
    let [low, high] = bounds.map(|bound| rewriter.filled(ty, Number::Float(bound)));
    rewriter.builtin(BuiltinFunction::Clamp, [value, low, high])
}
