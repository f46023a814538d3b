//! Expressions.

use umber_program::{BinaryOp, ExpressionId, ExpressionKind, Scalar, Type, TypeId};
use umber_transform::text::{Print, binds_within, infix, operator};

use super::Printer;
use crate::layout::{is_packed_variable, is_vec3};

impl Printer<'_> {
    /// Most expressions are names, so those take a short way.
    #[inline(never)]
    pub(super) fn expression(&mut self, mut id: ExpressionId) {
        if let ExpressionKind::Load(place) = self.body[id].kind
            && !self.is_packed(place)
        {
            id = place;
        }
        match self.body[id].kind {
            ExpressionKind::Local(id) => self.text.name(self.naming.local(self.function, id)),
            ExpressionKind::Global(id) => self.text.name(self.naming.global(id)),
            ExpressionKind::Constant(constant) => self.constant(constant),
            _ => self.compound(id),
        }
    }

    #[inline(never)]
    fn compound(&mut self, id: ExpressionId) {
        let (body, expression) = (self.body, &self.body[id]);
        match expression.kind {
            ExpressionKind::Load(packed) => {
                self.converted(expression.ty, |this| this.expression(packed));
            }
            ExpressionKind::AddressOf(place) => self.prefixed("&", place),
            ExpressionKind::Indirection(pointer) => self.prefixed("*", pointer),
            ExpressionKind::Member { base, index } => {
                if !expression.category.is_place() && self.is_packed(id) {
                    return self.converted(expression.ty, |this| this.member(base, index as usize));
                }
                self.member(base, index as usize);
            }
            ExpressionKind::Index { base, index } => {
                self.base(base);
                self.subscript(index);
            }
            ExpressionKind::Swizzle { base, swizzle } => {
                self.base(base);
                self.text.components(swizzle.components());
            }
            ExpressionKind::Unary { op, operand } => self.prefixed(op.as_str(), operand),
            ExpressionKind::Binary { op, left, right } => {
                self.binary(expression.ty, op, left, right);
            }
            ExpressionKind::Construct(parts) => self.construct(expression.ty, &body[parts]),
            ExpressionKind::Convert(value) => {
                self.converted(expression.ty, |this| this.expression(value));
            }
            ExpressionKind::Builtin { function, arguments } => {
                self.builtin(function, expression.ty, &body[arguments]);
            }
            ExpressionKind::Call { function, arguments } => self.call(function, &body[arguments]),
            _ => unreachable!("the program is valid, and its overrides have their values"),
        }
    }

    /// Whether `id` names a variable or a member that is declared as a packed vector.
    #[inline]
    pub(super) fn is_packed(&self, id: ExpressionId) -> bool {
        is_vec3(self.body[id].ty)
            && match self.body[id].kind {
                ExpressionKind::Global(global) => is_packed_variable(&self.program.globals[global]),
                ExpressionKind::Member { base, index } => matches!(
                    self.program.types[self.body[base].ty],
                    Type::Struct(id) if self.layouts.field(id, index as usize).is_packed
                ),
                _ => false,
            }
    }

    pub(super) fn expressions(&mut self, list: &[ExpressionId]) {
        self.separated(list, |this, &id| this.expression(id));
    }

    /// `value` as a `ty`, which may splat it.
    pub(super) fn coerced(&mut self, ty: TypeId, value: ExpressionId) {
        match self.body[value].ty == ty {
            true => self.expression(value),
            false => self.converted(ty, |this| this.expression(value)),
        }
    }

    /// The operator that stands between the operands of `id`, if it is not spelled as a call.
    #[inline]
    fn infix(&self, id: ExpressionId) -> Option<BinaryOp> {
        operator(self.body, id).filter(|&op| is_infix(op, self.body[id].ty))
    }

    fn prefixed(&mut self, prefix: &str, operand: ExpressionId) {
        self.text.prefix(prefix);
        self.parenthesized_if(self.infix(operand).is_some(), operand);
    }

    /// What stands before `.` or `[`.
    fn base(&mut self, id: ExpressionId) {
        use ExpressionKind::*;
        match self.body[id].kind {
            Load(place) if !self.is_packed(place) => self.base(place),
            Indirection(_) | Unary { .. } => self.parenthesized(id),
            _ => self.parenthesized_if(self.infix(id).is_some(), id),
        }
    }

    fn member(&mut self, base: ExpressionId, index: usize) {
        let Type::Struct(id) = self.program.types[self.body[base].ty] else {
            self.base(base);
            return match self.body[base].category.is_place() && self.is_packed(base) {
                true => self.packed_component(index),
                false => self.text.components(&[index as u8]),
            };
        };
        if let ExpressionKind::Indirection(pointer) = self.body[base].kind
            && let ExpressionKind::Local(_) = self.body[pointer].kind
        {
            self.expression(pointer);
            self.text.push("->");
        } else {
            self.base(base);
            self.text.push(".");
        }
        self.text.name(self.naming.member(id, index));
    }

    pub(super) fn packed_component(&mut self, index: usize) {
        self.text.push(["[0]", "[1]", "[2]"][index]);
    }

    pub(super) fn subscript(&mut self, index: ExpressionId) {
        self.text.push("[");
        self.expression(index);
        self.text.push("]");
    }

    fn binary(&mut self, ty: TypeId, op: BinaryOp, left: ExpressionId, right: ExpressionId) {
        if is_infix(op, ty) {
            self.operation(op, left, right);
        } else if op == BinaryOp::Remainder {
            self.text.push("fmod(");
            self.separated([left, right], |this, operand| this.coerced(ty, operand));
            self.text.push(")");
        } else {
            self.converted(ty, |this| this.operation(op, left, right));
        }
    }

    #[inline]
    fn operation(&mut self, op: BinaryOp, left: ExpressionId, right: ExpressionId) {
        let needs_parentheses = |this: &Self, id, is_left| {
            this.infix(id).is_some_and(|inner| !binds_within(inner, op, is_left))
        };
        self.parenthesized_if(needs_parentheses(self, left, true), left);
        self.text.word(infix(op));
        self.parenthesized_if(needs_parentheses(self, right, false), right);
    }

    fn construct(&mut self, ty: TypeId, parts: &[ExpressionId]) {
        match ty.fixed() {
            Some(Type::Matrix { columns, rows, scalar }) if parts.len() > columns.into() => {
                self.converted(ty, |this| {
                    this.separated(parts.chunks(rows.into()), |this, column| {
                        this.construct(TypeId::vector(rows, scalar), column);
                    });
                });
            }
            Some(_) => self.converted(ty, |this| this.expressions(parts)),
            None => self.aggregate(ty, parts.len(), |this, index| this.expression(parts[index])),
        }
    }
}

/// Floats have no `%`, and `&` and `|` make an `int` of two `bool`s.
#[inline]
fn is_infix(op: BinaryOp, result: TypeId) -> bool {
    match op {
        BinaryOp::Remainder => !result.is_float(),
        BinaryOp::And | BinaryOp::Or => result.scalar() != Some(Scalar::Bool),
        _ => true,
    }
}
