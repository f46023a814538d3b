//! Where an argument needs parentheses, so that it is not read as a template list.

use umber_program::{BinaryOp, Body, ExpressionId, ExpressionKind};
use umber_transform::text::{binds_within, operator};

/// Whether a bare expression ends with a `<` that a later `>` would turn into a template list.
pub(crate) fn leaves_less_open(body: &Body, id: ExpressionId) -> bool {
    match body[id].kind {
        ExpressionKind::Binary { op, right, .. } if op.short_circuits() => {
            operator(body, right) == Some(BinaryOp::Less)
        }
        _ => operator(body, id) == Some(BinaryOp::Less),
    }
}

/// Whether a bare expression has a `>` that would close a template list which is open before it.
pub(crate) fn exposes_greater(body: &Body, id: ExpressionId) -> bool {
    use BinaryOp::*;
    let ExpressionKind::Binary { op, left, right } = body[id].kind else { return false };
    let exposes = |operand, is_left| {
        operator(body, operand).is_some_and(|inner| binds_within(inner, op, is_left))
            && exposes_greater(body, operand)
    };
    matches!(op, Greater | GreaterEqual | ShiftRight)
        || exposes(left, true)
        || !op.short_circuits() && exposes(right, false)
}
