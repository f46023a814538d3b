//! Answers the most common calls with a few comparisons, where the tables would take a walk through
//! cold memory. Each gives the tables' answer or none, and a test holds them to that.

use crate::{BinaryOp, Scalar, TypeId};

/// The types of the result and of the two parameters of an operator on scalars and vectors, of which
/// at least one is concrete.
#[inline]
pub fn common_operation(op: BinaryOp, left: TypeId, right: TypeId) -> Option<[TypeId; 3]> {
    use BinaryOp::*;
    let (widths, [first, second]) =
        ([left.width()?, right.width()?], [left.scalar()?, right.scalar()?]);
    let scalar = if first.is_abstract() { second } else { first };
    let right_scalar = if op.is_shift() { Scalar::U32 } else { scalar };
    if scalar.is_abstract() || !converts(first, scalar) || !converts(second, right_scalar) {
        return None;
    }
    let (is_even, is_number) = (widths[0] == widths[1], scalar != Scalar::Bool);
    let fits = match op {
        Add | Subtract | Multiply | Divide | Remainder => {
            is_number && (is_even || widths.contains(&1))
        }
        And | Or | Xor => is_even && scalar.is_integer(),
        ShiftLeft | ShiftRight => is_even && scalar.is_integer() && !first.is_abstract(),
        Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual => is_even && is_number,
        LogicalAnd | LogicalOr => widths == [1, 1] && !is_number,
    };
    let element = if op.is_comparison() { Scalar::Bool } else { scalar };
    let result = TypeId::vector(widths[0].max(widths[1]), element);
    fits.then(|| [result, left.with_scalar(scalar), right.with_scalar(right_scalar)])
}

/// Whether the scalar or vector type `ty` is made from `arguments` once each abstract one has the
/// element of `ty`. That holds for a list of parts, a splat and a conversion of a concrete value.
#[inline]
pub fn common_construction(ty: TypeId, arguments: impl ExactSizeIterator<Item = TypeId>) -> bool {
    let (Some(width), Some(scalar), count) = (ty.width(), ty.scalar(), arguments.len()) else {
        return false;
    };
    let mut total = 0;
    for argument in arguments {
        let (Some(part), Some(from)) = (argument.width(), argument.scalar()) else { return false };
        if count == 1 && part == width {
            return !from.is_abstract();
        } else if !converts(from, scalar) {
            return false;
        }
        total += usize::from(part);
    }
    total == usize::from(width) || total == 1
}

#[inline]
fn converts(from: Scalar, to: Scalar) -> bool {
    from.conversion_rank(to).is_some()
}
