//! Guards the operations that need only an operand kept in range.

use umber_program::{BinaryOp, BuiltinFunction, ExpressionId, Type, TypeId};

use super::bit_fields;
use super::conversion::clamp_float;
use crate::analysis::Ranges;
use crate::rewriter::{Arguments, Rewriter};

const BIAS_BOUNDS: [f64; 2] = [-16.0, 15.99_f32 as f64];
const LARGEST_SUBGROUP: u32 = 128;

/// A shift count modulo the bit width, which is how WGSL takes it.
pub(super) fn mask_shift_count(
    rewriter: &mut Rewriter<'_, '_>,
    count: ExpressionId,
) -> ExpressionId {
    mask(rewriter, count, u32::BITS).unwrap_or(count)
}

/// The guarded form of a builtin call, unless it is safe as it is.
pub(super) fn guarded_call(
    rewriter: &mut Rewriter<'_, '_>,
    function: BuiltinFunction,
    result: TypeId,
    mut arguments: Arguments,
) -> Option<ExpressionId> {
    match function {
        BuiltinFunction::ExtractBits | BuiltinFunction::InsertBits => {
            return bit_fields::guarded(rewriter, function, result, &arguments);
        }
        BuiltinFunction::Clamp => {
            let &[value, low, high] = arguments.as_slice() else { return None };
            let ranges = Ranges::without_counters(rewriter);
            let may_cross = result.is_integer() && ranges.of(low).high > ranges.of(high).low;
            return may_cross.then(|| min_of_max(rewriter, value, low, high));
        }
        BuiltinFunction::TextureSampleBias => {
            let texture = rewriter.program.types[rewriter.ty(arguments[0])];
            let has_layer =
                matches!(texture, Type::Texture { dimension, .. } if dimension.is_array());
            let bias = &mut arguments[3 + usize::from(has_layer)];
            *bias = clamp_bias(rewriter, *bias)?;
        }
        _subgroup_shuffle => arguments[1] = mask(rewriter, arguments[1], LARGEST_SUBGROUP)?,
    }
    Some(rewriter.builtin(function, arguments.as_slice()))
}

fn min_of_max(
    rewriter: &mut Rewriter<'_, '_>,
    value: ExpressionId,
    low: ExpressionId,
    high: ExpressionId,
) -> ExpressionId {
    let raised = rewriter.builtin(BuiltinFunction::Max, [value, low]);
    rewriter.builtin(BuiltinFunction::Min, [raised, high])
}

fn clamp_bias(rewriter: &mut Rewriter<'_, '_>, bias: ExpressionId) -> Option<ExpressionId> {
    let [low, high] = BIAS_BOUNDS;
    let constant = rewriter.body.constant(bias).map(|id| rewriter.program.constants.number(id));
    let is_in_range = constant.is_some_and(|number| (low..=high).contains(&number.float()));
    (!is_in_range).then(|| clamp_float(rewriter, bias, BIAS_BOUNDS))
}

/// `value` modulo the power of two `limit`, unless it is provably below that.
fn mask(rewriter: &mut Rewriter<'_, '_>, value: ExpressionId, limit: u32) -> Option<ExpressionId> {
    if Ranges::without_counters(rewriter).of(value).is_below(limit) {
        return None;
    }
    let ty = rewriter.ty(value);
    let mask = rewriter.whole(ty, i64::from(limit) - 1);
    Some(rewriter.binary(BinaryOp::And, value, mask))
}
