//! Where an expression needs parentheses.

use umber_program::{BinaryOp, Body, ExpressionId, ExpressionKind};

/// The operator at the top of an expression, if it is a binary one.
#[inline]
pub(crate) fn operator(body: &Body, id: ExpressionId) -> Option<BinaryOp> {
    match body[id].kind {
        ExpressionKind::Binary { op, .. } => Some(op),
        _ => None,
    }
}

/// Whether an operand with the operator `inner` may stand bare beside `outer`. WGSL has no full
/// order of precedence: bitwise operators and shifts mix with no other, nor `&&` with `||`.
pub(crate) fn binds_within(inner: BinaryOp, outer: BinaryOp, is_left: bool) -> bool {
    use BinaryOp::*;
    let is_product = matches!(inner, Multiply | Divide | Remainder);
    let is_sum = matches!(inner, Add | Subtract);
    let is_comparable = is_product || is_sum || inner.is_shift();
    match outer {
        Multiply | Divide | Remainder => is_left && is_product,
        Add | Subtract => is_product || is_left && is_sum,
        ShiftLeft | ShiftRight => false,
        And | Or | Xor => is_left && inner == outer,
        // `a < b >> c` would start with the template list `<b>`.
        Less if !is_left && inner == ShiftRight => false,
        Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual => is_comparable,
        LogicalAnd | LogicalOr => inner.is_comparison() || is_left && inner == outer,
    }
}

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
