//! Expressions. A pointer parameter is a copy of what it points at, so `&` and `*` are not spelled.

use umber_program::{
    BinaryOp, BuiltinFunction, ExpressionId, ExpressionKind, Scalar, Type, TypeId,
};
use umber_transform::text::{Print, binds_within, infix};

use super::Printer;
use super::library::REMAINDER;
use crate::lower::is_spelled_as_call;

/// The arguments of a `bufferView`.
#[derive(Clone, Copy)]
pub(super) struct View {
    pub buffer: ExpressionId,
    pub offset: ExpressionId,
}

impl Printer<'_> {
    /// Most expressions are names, so those take a short way.
    #[inline(never)]
    pub(super) fn expression(&mut self, mut id: ExpressionId) {
        if let ExpressionKind::Load(place) = self.body[id].kind {
            id = place;
        }
        match self.body[id].kind {
            ExpressionKind::Local(local) => self.local_name(local),
            ExpressionKind::Global(global) => self.text.name(self.naming.global(global)),
            ExpressionKind::Constant(constant) => self.constant(constant),
            ExpressionKind::Member { base, index } => self.member(base, index as usize),
            ExpressionKind::Binary { op, left, right } => self.binary(id, op, left, right),
            _ => self.operation(id),
        }
    }

    #[inline(never)]
    fn operation(&mut self, id: ExpressionId) {
        let (body, expression) = (self.body, &self.body[id]);
        match expression.kind {
            ExpressionKind::Indirection(pointer) if let Some(view) = self.view(pointer) => {
                self.buffer_access(view, ".Load<", expression.ty);
                self.text.push(")");
            }
            ExpressionKind::AddressOf(inner) | ExpressionKind::Indirection(inner) => {
                self.expression(inner);
            }
            ExpressionKind::Index { base, index } => {
                self.base(base);
                self.text.push("[");
                self.bare(index);
                self.text.push("]");
            }
            ExpressionKind::Swizzle { base, swizzle } => {
                self.base(base);
                self.text.components(swizzle.components());
            }
            ExpressionKind::Unary { op, operand } => {
                self.text.prefix(op.as_str());
                self.operand(operand);
            }
            ExpressionKind::Construct(parts) => self.construct(expression.ty, &body[parts]),
            ExpressionKind::Convert(value) => self.convert(expression.ty, value),
            ExpressionKind::Builtin { function, arguments } => {
                self.builtin(function, expression.ty, &body[arguments]);
            }
            ExpressionKind::Call { function, arguments } => {
                self.text.name(self.naming.function(function));
                self.arguments(&body[arguments], Self::bare);
            }
            _ => unreachable!("the program is valid, and its overrides have their values"),
        }
    }

    /// An expression in a place that gives an integer literal its type.
    #[inline]
    pub(super) fn bare(&mut self, id: ExpressionId) {
        match self.body.constant(id) {
            Some(constant) => self.bare_constant(constant),
            None => self.expression(id),
        }
    }

    pub(super) fn arguments(
        &mut self,
        arguments: &[ExpressionId],
        print: fn(&mut Self, ExpressionId),
    ) {
        self.text.push("(");
        self.separated(arguments, |this, &argument| print(this, argument));
        self.text.push(")");
    }

    /// The operator at the top of an expression, if it is spelled between its operands.
    #[inline(always)]
    fn infix(&self, id: ExpressionId) -> Option<BinaryOp> {
        let ExpressionKind::Binary { op, left, right } = self.body[id].kind else { return None };
        (!is_spelled_as_call(op, self.body[left].ty, self.body[right].ty)).then_some(op)
    }

    /// What follows a prefix operator or a cast.
    pub(super) fn operand(&mut self, id: ExpressionId) {
        self.parenthesized_if(self.infix(id).is_some(), id);
    }

    /// What stands before `.` or `[`.
    fn base(&mut self, id: ExpressionId) {
        let needs_parentheses = match self.body[id].kind {
            ExpressionKind::Constant(constant) => self.is_prefixed(constant),
            ExpressionKind::Construct(parts) => parts.len() == 1 && self.body[id].ty.is_vector(),
            ExpressionKind::Unary { .. } | ExpressionKind::Convert(_) => true,
            _ => self.infix(id).is_some(),
        };
        self.parenthesized_if(needs_parentheses, id);
    }

    #[inline(never)]
    fn member(&mut self, base: ExpressionId, index: usize) {
        self.base(base);
        let Type::Struct(id) = self.program.types[self.body[base].ty] else {
            return self.text.components(&[index as u8]);
        };
        self.text.push(".");
        self.text.name(self.naming.member(id, index));
    }

    #[inline(never)]
    fn binary(&mut self, id: ExpressionId, op: BinaryOp, left: ExpressionId, right: ExpressionId) {
        if is_spelled_as_call(op, self.body[left].ty, self.body[right].ty) {
            let mut operands = [left, right];
            match op {
                BinaryOp::Multiply => {
                    operands.reverse();
                    self.text.push("mul");
                }
                BinaryOp::And => self.text.push("and"),
                BinaryOp::Or => self.text.push("or"),
                _ => self.library(&REMAINDER, self.body[id].ty, self.body[id].ty),
            }
            return self.arguments(&operands, Self::expression);
        }
        self.side(left, op, right, true);
        self.text.word(infix(op));
        self.side(right, op, left, false);
    }

    /// One operand of an infix operator.
    #[inline(always)]
    fn side(&mut self, id: ExpressionId, op: BinaryOp, other: ExpressionId, is_left: bool) {
        match self.body[id].kind {
            ExpressionKind::Binary { op: inner, .. }
                if !binds_within(inner, op, is_left) && self.infix(id).is_some() =>
            {
                self.parenthesized(id);
            }
            ExpressionKind::Constant(constant)
                if !op.is_shift() && self.body.constant(other).is_none() =>
            {
                self.bare_constant(constant);
            }
            _ => self.expression(id),
        }
    }

    /// DXC's SPIR-V is wrong for two plainer spellings: it skips the inner of two nested vector
    /// constructors, and it cuts an integer to 16 bits on its way to a half.
    fn convert(&mut self, ty: TypeId, value: ExpressionId) {
        let via_float = ty.scalar() == Some(Scalar::F16) && self.body[value].ty.is_integer();
        let pattern = match (ty.is_scalar(), via_float) {
            (true, false) => {
                self.element_type(ty);
                return self.parenthesized(value);
            }
            (true, true) => "$T($F($0))",
            (false, false) => "($T)#0",
            (false, true) => "($T)($F)#0",
        };
        self.pattern(pattern, ty, &[value]);
    }

    fn construct(&mut self, ty: TypeId, parts: &[ExpressionId]) {
        match *parts {
            _ if ty.scalar().is_none() => self.constructor(ty),
            [all] => {
                self.cast(ty);
                return self.operand(all);
            }
            _ => self.element_type(ty),
        }
        self.arguments(parts, Self::bare);
    }

    /// The view that a pointer is, if it points into a storage buffer.
    #[inline]
    pub(super) fn view(&self, pointer: ExpressionId) -> Option<View> {
        match self.body[pointer].kind {
            ExpressionKind::Builtin { function: BuiltinFunction::BufferView, arguments } => {
                Some(View { buffer: self.body[arguments][0], offset: self.body[arguments][1] })
            }
            _ => None,
        }
    }

    /// `buffer.Load<type>(offset`, or the same for another method.
    #[inline(always)]
    pub(super) fn buffer_access(&mut self, view: View, method: &str, ty: TypeId) {
        self.expression(view.buffer);
        self.text.push(method);
        self.element_type(ty);
        self.text.push(">(");
        self.expression(view.offset);
    }
}
