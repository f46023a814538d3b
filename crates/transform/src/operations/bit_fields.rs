//! `extractBits` and `insertBits`, whose field WGSL cuts off at the last bit.

use umber_program::BinaryOp::{And, Equal, Or, ShiftLeft, ShiftRight, Subtract};
use umber_program::BuiltinFunction::{self, ExtractBits, Min};
use umber_program::{ExpressionId, LocalId, Operand, Scalar, StatementId, TypeId, UnaryOp};

use crate::analysis::Ranges;
use crate::rewriter::{Arguments, Rewriter};

/// A field that lies within the word.
#[derive(Clone, Copy)]
struct Field {
    start: LocalId,
    width: LocalId,
}

/// The builtin with its field cut off, unless the field provably fits.
pub(super) fn guarded(
    rewriter: &mut Rewriter<'_, '_>,
    function: BuiltinFunction,
    ty: TypeId,
    arguments: &[ExpressionId],
) -> Option<ExpressionId> {
    let &[.., offset, count] = arguments else { return None };
    let ranges = Ranges::without_counters(rewriter);
    if ranges.of(offset).high + ranges.of(count).high <= u32::BITS.into() {
        return None;
    }
    Some(call_helper(rewriter, function, ty, arguments, |helper, values, field, _| {
        let locals = values.iter().chain([&field.start, &field.width]);
        let arguments: Arguments = locals.map(|&local| helper.local(local)).collect();
        helper.builtin(function, arguments.as_slice())
    }))
}

/// The builtin as shifts and masks.
pub(super) fn as_shifts(
    rewriter: &mut Rewriter<'_, '_>,
    function: BuiltinFunction,
    ty: TypeId,
    arguments: &[ExpressionId],
) -> ExpressionId {
    call_helper(rewriter, function, ty, arguments, |helper, values, field, statements| {
        // With no empty field, every shift is by less than 32.
        let is_empty = helper.binary(Equal, field.width, 0_u32);
        let unchanged =
            if function == ExtractBits { helper.zero(ty) } else { helper.local(values[0]) };
        let early_return = helper.return_(unchanged);
        statements.push(helper.if_(is_empty, &[early_return], &[]));
        match *values {
            [value, inserted] => insert(helper, ty, value, inserted, field, statements),
            _ => extract(helper, ty, values[0], field),
        }
    })
}

/// Calls a helper that cuts the field off, and returns what `finish` makes of it.
fn call_helper(
    rewriter: &mut Rewriter<'_, '_>,
    function: BuiltinFunction,
    ty: TypeId,
    arguments: &[ExpressionId],
    finish: impl FnOnce(&mut Rewriter<'_, '_>, &[LocalId], Field, &mut Vec<StatementId>) -> ExpressionId,
) -> ExpressionId {
    let (name, names): (_, &[&str]) = match function {
        ExtractBits => ("extract_bits", &["value", "offset", "count"]),
        _ => ("insert_bits", &["value", "inserted", "offset", "count"]),
    };
    rewriter.call_helper(name, ty, names, arguments, |helper, given| {
        let (values, field) = given.split_at(given.len() - 2);
        let start = helper.builtin(Min, (field[0], u32::BITS));
        let (start, declare_start) = helper.let_("start", start);
        let room = helper.binary(Subtract, u32::BITS, start);
        let width = helper.builtin(Min, (field[1], room));
        let (width, declare_width) = helper.let_("width", width);
        let mut statements = vec![declare_start, declare_width];
        let result = finish(helper, values, Field { start, width }, &mut statements);
        statements.push(helper.return_(result));
        statements
    })
}

/// Moves the field to the top and back down, which extends its sign.
fn extract(
    helper: &mut Rewriter<'_, '_>,
    ty: TypeId,
    value: LocalId,
    field: Field,
) -> ExpressionId {
    let spare = helper.binary(Subtract, u32::BITS, field.width);
    let above = helper.binary(Subtract, spare, field.start);
    let above = counts(helper, ty, above);
    let raised = helper.binary(ShiftLeft, value, above);
    let spare = helper.binary(Subtract, u32::BITS, field.width);
    let spare = counts(helper, ty, spare);
    helper.binary(ShiftRight, raised, spare)
}

fn insert(
    helper: &mut Rewriter<'_, '_>,
    ty: TypeId,
    value: LocalId,
    inserted: LocalId,
    field: Field,
    statements: &mut Vec<StatementId>,
) -> ExpressionId {
    let spare = helper.binary(Subtract, u32::BITS, field.width);
    let ones = helper.binary(ShiftRight, u32::MAX, spare);
    let mask = helper.binary(ShiftLeft, ones, field.start);
    let mask = counts(helper, ty, mask);
    let mask = helper.convert(ty, mask);
    let (mask, declaration) = helper.let_("mask", mask);
    statements.push(declaration);

    let outside = helper.unary(UnaryOp::Complement, mask);
    let kept = helper.binary(And, value, outside);
    let start = counts(helper, ty, field.start);
    let moved = helper.binary(ShiftLeft, inserted, start);
    let new = helper.binary(And, moved, mask);
    helper.binary(Or, kept, new)
}

/// A `u32` for each component of `ty`.
fn counts(helper: &mut Rewriter<'_, '_>, ty: TypeId, value: impl Operand) -> ExpressionId {
    helper.splat(ty.with_scalar(Scalar::U32), value)
}
