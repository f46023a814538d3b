//! Where an operand needs parentheses, and whether statements fit where only one may stand.

use umber_program::{
    BinaryOp, BlockId, Body, ExpressionId, ExpressionKind, StatementId, StatementKind,
};

/// The operator at the top of an expression, if it is a binary one.
#[inline]
pub fn operator(body: &Body, id: ExpressionId) -> Option<BinaryOp> {
    match body[id].kind {
        ExpressionKind::Binary { op, .. } => Some(op),
        _ => None,
    }
}

/// Whether an operand with the operator `inner` may stand bare beside `outer`. WGSL has no full
/// order of precedence: bitwise operators and shifts mix with no other, nor `&&` with `||`.
/// What may stand bare in WGSL may in C too.
#[inline]
pub fn binds_within(inner: BinaryOp, outer: BinaryOp, is_left: bool) -> bool {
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

/// How many statements some statements come to, once sequences are spread out.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub enum Content {
    Nothing,
    One(StatementId),
    Several,
}

impl Content {
    /// What `statements` come to.
    pub fn of(body: &Body, statements: &[StatementId]) -> Self {
        let mut content = Self::Nothing;
        for &id in statements {
            let next = match body[id].kind {
                StatementKind::Sequence(list) => Self::of(body, &body[list]),
                _ => Self::One(id),
            };
            content = match (content, next) {
                (only, Self::Nothing) | (Self::Nothing, only) => only,
                _ => return Self::Several,
            };
        }
        content
    }

    /// What a block comes to.
    pub fn of_block(body: &Body, block: BlockId) -> Self {
        Self::of(body, &body[body[block].statements])
    }
}
