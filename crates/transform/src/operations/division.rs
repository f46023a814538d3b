//! Guards integer `/` and `%`. Where a target would trap or give anything, WGSL gives what a
//! divisor of 1 gives.

use umber_program::{
    BinaryOp, BuiltinFunction, ExpressionId, LocalId, Scalar, StatementId, StatementKind, TypeId,
};

use crate::analysis::Ranges;
use crate::rewriter::Rewriter;

const LOWEST: i64 = i32::MIN as i64;

/// What a division needs.
enum Need {
    Nothing,
    /// It is unsigned, and the divisor may be zero.
    NonzeroDivisor,
    /// It is signed, so a helper must see both operands. `is_risky` says if the quotient may be
    /// undefined; otherwise it is a remainder whose operands may be negative.
    Helper {
        is_risky: bool,
    },
}

fn need(
    rewriter: &Rewriter<'_, '_>,
    op: BinaryOp,
    left: ExpressionId,
    right: ExpressionId,
) -> Need {
    let ranges = Ranges::without_counters(rewriter);
    let divisor = ranges.of(right);
    if rewriter.ty(right).scalar() == Some(Scalar::U32) {
        return if divisor.contains(0) { Need::NonzeroDivisor } else { Need::Nothing };
    }
    let is_place = rewriter.body[left].category.is_place();
    let lowest_dividend = || if is_place { LOWEST } else { ranges.of(left).low };
    let is_risky = divisor.contains(0) || (divisor.contains(-1) && lowest_dividend() == LOWEST);
    if is_risky || (op == BinaryOp::Remainder && (divisor.low < 0 || lowest_dividend() < 0)) {
        Need::Helper { is_risky }
    } else {
        Need::Nothing
    }
}

/// Guards `left op right`.
pub(super) fn guard_expression(
    rewriter: &mut Rewriter<'_, '_>,
    id: ExpressionId,
    op: BinaryOp,
    left: ExpressionId,
    right: ExpressionId,
) {
    match need(rewriter, op, left, right) {
        Need::Nothing => {}
        Need::NonzeroDivisor => {
            let divisor = at_least_one(rewriter, right);
            rewriter.set_operand(id, 1, divisor);
        }
        Need::Helper { is_risky } => {
            let call = call_helper(rewriter, op, is_risky, [left, right]);
            rewriter.body.replace(id, call);
        }
    }
}

/// Guards `target op= value`.
pub(super) fn guard_assignment(
    rewriter: &mut Rewriter<'_, '_>,
    id: StatementId,
    op: BinaryOp,
    target: ExpressionId,
    value: ExpressionId,
) {
    let mut before = Vec::new();
    let (op, value) = match need(rewriter, op, target, value) {
        Need::Nothing => return,
        Need::NonzeroDivisor => (Some(op), at_least_one(rewriter, value)),
        Need::Helper { is_risky } => {
            rewriter.settle_place(target, &mut before);
            let old = rewriter.load_target(target);
            (None, call_helper(rewriter, op, is_risky, [old, value]))
        }
    };
    rewriter.body.set_statement(id, StatementKind::Assign { target, op, value });
    if !before.is_empty() {
        before.push(rewriter.body.take_statement(id));
        rewriter.body.replace_statement(id, &before);
    }
}

fn at_least_one(rewriter: &mut Rewriter<'_, '_>, divisor: ExpressionId) -> ExpressionId {
    let ty = rewriter.ty(divisor);
    let one = rewriter.whole(ty, 1);
    rewriter.builtin(BuiltinFunction::Max, [divisor, one])
}

fn call_helper(
    rewriter: &mut Rewriter<'_, '_>,
    op: BinaryOp,
    is_risky: bool,
    operands: [ExpressionId; 2],
) -> ExpressionId {
    let [left, right] = operands.map(|operand| rewriter.ty(operand));
    let ty = if left.is_vector() { left } else { right };
    let operands = operands.map(|operand| rewriter.splat(ty, operand));
    let name = match (op, is_risky) {
        (BinaryOp::Divide, _) => "divide",
        (_, true) => "remainder",
        (_, false) => "nonzero_remainder",
    };
    rewriter.call_helper(name, ty, &["left", "right"], &operands, |helper, given| {
        let (left, mut divisor, mut statements) = (given[0], given[1], Vec::new());
        if is_risky {
            let safe = safe_divisor(helper, ty, left, divisor);
            let (local, declaration) = helper.let_("divisor", safe);
            divisor = local;
            statements.push(declaration);
        }
        let mut result = helper.binary(BinaryOp::Divide, left, divisor);
        if op == BinaryOp::Remainder {
            let multiple = helper.binary(BinaryOp::Multiply, result, divisor);
            result = helper.binary(BinaryOp::Subtract, left, multiple);
        }
        statements.push(helper.return_(result));
        statements
    })
}

/// `select(right, 1, (right == 0) | ((left == LOWEST) & (right == -1)))`.
fn safe_divisor(
    helper: &mut Rewriter<'_, '_>,
    ty: TypeId,
    left: LocalId,
    right: LocalId,
) -> ExpressionId {
    let [by_zero, of_lowest, by_minus_one] =
        [(right, 0), (left, LOWEST), (right, -1)].map(|(operand, value)| {
            let value = helper.whole(ty, value);
            helper.binary(BinaryOp::Equal, operand, value)
        });
    let overflows = helper.binary(BinaryOp::And, of_lowest, by_minus_one);
    let is_undefined = helper.binary(BinaryOp::Or, by_zero, overflows);
    let one = helper.whole(ty, 1);
    helper.builtin(BuiltinFunction::Select, (right, one, is_undefined))
}
