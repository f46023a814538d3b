//! Does signed arithmetic in unsigned. WGSL's wraps, and in C an overflow is undefined.

use umber_program::{
    BinaryOp, Body, Category, Expression, ExpressionId, ExpressionKind, Facts, Function, Number,
    Program, Scalar, StatementId, StatementKind, TypeId, UnaryOp,
};
use umber_source::Diagnostic;

use crate::analysis::{Range, Ranges};
use crate::rewriter::{Rewriter, rewrite};
use crate::{Constructs, Order, Transform};

/// Rewrites `+`, `-`, `*`, `<<` and negation of `i32`s, unless they provably cannot overflow. So
/// the step of a `for` loop mostly stays as it is. A chain of them is converted once, at its ends.
#[derive(Clone, Copy, Debug, Default)]
pub struct WrapSignedArithmetic;

impl Transform for WrapSignedArithmetic {
    fn order(&self) -> Order {
        Order::removes(Constructs::SIGNED_OVERFLOW)
            .after(Constructs::OVERRIDES)
            .adding(Constructs::ORDERED_OPERANDS | Constructs::CONTINUING_BLOCKS)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let concerns =
            |_, function: &Function| function.body.facts.contains(Facts::SIGNED_OPERATORS);
        rewrite(program, concerns, |rewriter| {
            let (mut operations, updates) = unproven(rewriter);
            operations.extend(updates.into_iter().map(|id| rewriter.expand_assignment(id)));
            if !operations.is_empty() {
                operations.into_iter().for_each(|id| wrap(rewriter, id));
                fold_round_trips(&mut rewriter.body);
            }
        });
        Ok(())
    }
}

#[inline]
fn can_overflow(op: BinaryOp, ty: TypeId) -> bool {
    use BinaryOp::{Add, Multiply, ShiftLeft, Subtract};
    matches!(op, Add | Subtract | Multiply | ShiftLeft) && ty.scalar() == Some(Scalar::I32)
}

#[inline]
fn is_arithmetic(expression: &Expression) -> bool {
    match expression.kind {
        ExpressionKind::Binary { op, .. } => can_overflow(op, expression.ty),
        ExpressionKind::Unary { op: UnaryOp::Negate, .. } => expression.ty.is_integer(),
        _ => false,
    }
}

#[inline]
fn is_update(body: &Body, id: StatementId) -> bool {
    matches!(
        body[id].kind,
        StatementKind::Assign { target, op: Some(op), .. } if can_overflow(op, body[target].ty)
    )
}

/// The operations and the compound assignments that may overflow.
fn unproven(rewriter: &Rewriter<'_, '_>) -> (Vec<ExpressionId>, Vec<StatementId>) {
    let (body, ranges) = (&rewriter.body, Ranges::new(rewriter));
    let all = Range::of_type(TypeId::I32);
    let may_overflow = |id: ExpressionId| match body[id].kind {
        ExpressionKind::Unary { operand, .. } => ranges.of(operand).contains(all.low),
        // In C, even a small negative number may not be shifted.
        ExpressionKind::Binary { op: BinaryOp::ShiftLeft, .. } => ranges.of(id).low < 0,
        _ => ranges.of(id) == all,
    };
    let operations =
        body.expressions().iter().filter(|&(id, it)| is_arithmetic(it) && may_overflow(id));
    let mut updates: Vec<_> = body.statements().ids().filter(|&id| is_update(body, id)).collect();
    if !updates.is_empty() && body.facts.contains(Facts::LOOPS) {
        let mut steps: Vec<_> = ranges.steps_that_fit().collect();
        steps.sort_unstable();
        updates.retain(|id| steps.binary_search(id).is_err());
    }
    (operations.map(|(id, _)| id).collect(), updates)
}

fn wrap(rewriter: &mut Rewriter<'_, '_>, id: ExpressionId) {
    let Expression { kind, ty, span, .. } = rewriter.body[id];
    let unsigned_ty = ty.with_scalar(Scalar::U32);
    rewriter.span = span;
    let kind = match kind {
        ExpressionKind::Binary { op, left, right } => {
            let (left, right) = (unsigned(rewriter, left), unsigned(rewriter, right));
            ExpressionKind::Binary { op, left, right }
        }
        ExpressionKind::Unary { operand, .. } => {
            let (left, right) = (rewriter.value(0_u32), unsigned(rewriter, operand));
            ExpressionKind::Binary { op: BinaryOp::Subtract, left, right }
        }
        _ => unreachable!("only operators overflow"),
    };
    let category = Category::Runtime;
    let operation = rewriter.body.add(Expression { kind, ty: unsigned_ty, category, span });
    let kind = ExpressionKind::Convert(operation);
    rewriter.body.set(id, Expression { kind, ty, category, span });
}

fn unsigned(rewriter: &mut Rewriter<'_, '_>, operand: ExpressionId) -> ExpressionId {
    let ty = rewriter.ty(operand).with_scalar(Scalar::U32);
    let Some(constant) = rewriter.body.constant(operand) else {
        return rewriter.convert(ty, operand);
    };
    let mut numbers = rewriter.program.constants.numbers(constant);
    numbers.iter_mut().for_each(|number| *number = Number::Int((number.int() as u32).into()));
    let constant = rewriter.program.constants.from_numbers(ty, &numbers);
    rewriter.constant(constant)
}

/// Folds `u32(i32(unsigned))`.
fn fold_round_trips(body: &mut Body) {
    for id in body.expressions().ids() {
        while let ExpressionKind::Convert(signed) = body[id].kind
            && let ExpressionKind::Convert(inner) = body[signed].kind
            && body[signed].ty.scalar() == Some(Scalar::I32)
            && body[id].ty.scalar() == Some(Scalar::U32)
            && body[inner].ty == body[id].ty
        {
            body.blank(signed);
            body.replace(id, inner);
        }
    }
}
