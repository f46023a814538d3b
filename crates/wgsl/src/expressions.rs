//! Expressions.

use umber_program::{
    BinaryOp, BuiltinFunction, ExpressionId, ExpressionKind, Type, TypeId, UnaryOp,
};
use umber_source::List;
use umber_transform::text::{Print, binds_within, infix, operator};

use crate::precedence::{exposes_greater, leaves_less_open};
use crate::printer::Printer;

impl Printer<'_> {
    pub(crate) fn expression(&mut self, id: ExpressionId) {
        let (naming, expression) = (self.naming, &self.body[id]);
        match expression.kind {
            ExpressionKind::Constant(constant) => self.constant(constant),
            ExpressionKind::Override(id) => self.text.name(naming.override_(id)),
            ExpressionKind::Global(id) => self.text.name(naming.global(id)),
            ExpressionKind::Local(id) => self.text.name(naming.local(self.function, id)),
            ExpressionKind::Load(place) => self.expression(place),
            ExpressionKind::AddressOf(place) => self.prefixed("&", place),
            ExpressionKind::Indirection(pointer) => self.prefixed("*", pointer),
            ExpressionKind::Member { base, index } => self.member(base, index as usize),
            ExpressionKind::Index { base, index } => self.index(base, index),
            ExpressionKind::Swizzle { base, swizzle } => {
                self.base(base);
                self.text.components(swizzle.components());
            }
            ExpressionKind::Unary { op, operand } => self.prefixed(op.as_str(), operand),
            ExpressionKind::Binary { op, left, right } => self.binary(op, left, right),
            ExpressionKind::Construct(parts) => {
                self.constructor(expression.ty);
                self.arguments(parts, Self::unsuffixed);
            }
            ExpressionKind::Convert(value) => {
                self.ty(expression.ty);
                self.parenthesized(value);
            }
            ExpressionKind::Builtin { function, arguments } => {
                self.builtin_name(function, expression.ty);
                self.arguments(arguments, Self::expression);
            }
            ExpressionKind::Call { function, arguments } => {
                self.text.name(naming.function(function));
                self.arguments(arguments, Self::unsuffixed);
            }
            ExpressionKind::Invalid => self.text.push("{invalid}"),
        }
    }

    /// An expression in a place that gives a literal its type.
    pub(crate) fn unsuffixed(&mut self, id: ExpressionId) {
        match self.body.constant(id) {
            Some(constant) => self.unsuffixed_constant(constant),
            None => self.expression(id),
        }
    }

    /// An integer in a place that takes either type, where a bare literal would be an `i32`.
    pub(crate) fn bare_if_i32(&mut self, id: ExpressionId) {
        let value = self.body.constant(id).map(|it| self.program.constants.number(it).int());
        match value.map(i32::try_from) {
            Some(Ok(_)) => self.unsuffixed(id),
            _ => self.expression(id),
        }
    }

    /// `!condition`.
    pub(crate) fn negated(&mut self, condition: ExpressionId) {
        match self.body[condition].kind {
            ExpressionKind::Unary { op: UnaryOp::Not, operand } => self.expression(operand),
            _ => self.prefixed(UnaryOp::Not.as_str(), condition),
        }
    }

    fn prefixed(&mut self, prefix: &str, operand: ExpressionId) {
        self.text.prefix(prefix);
        self.parenthesized_if(operator(self.body, operand).is_some(), operand);
    }

    /// What stands before `.` or `[`.
    fn base(&mut self, id: ExpressionId) {
        use ExpressionKind::*;
        match self.body[id].kind {
            Load(place) => self.base(place),
            Indirection(_) | Unary { .. } | Binary { .. } => self.parenthesized(id),
            _ => self.expression(id),
        }
    }

    fn member(&mut self, base: ExpressionId, index: usize) {
        self.base(base);
        let Type::Struct(id) = self.program.types[self.body[base].ty] else {
            return self.text.components(&[index as u8]);
        };
        self.text.push(".");
        self.text.name(self.naming.member(id, index));
    }

    fn index(&mut self, base: ExpressionId, index: ExpressionId) {
        self.base(base);
        self.text.push("[");
        // A bare index is an `i32`.
        match self.body[index].ty {
            TypeId::I32 => self.unsuffixed(index),
            _ => self.expression(index),
        }
        self.text.push("]");
    }

    fn binary(&mut self, op: BinaryOp, left: ExpressionId, right: ExpressionId) {
        let body = self.body;
        let needs_parentheses =
            |id, is_left| operator(body, id).is_some_and(|inner| !binds_within(inner, op, is_left));
        self.parenthesized_if(needs_parentheses(left, true), left);
        match self.text.is_minified {
            true => self.text.push(op.as_str()),
            false => self.text.word(infix(op)),
        }
        self.parenthesized_if(needs_parentheses(right, false), right);
    }

    fn builtin_name(&mut self, function: BuiltinFunction, result: TypeId) {
        self.text.push(function.as_str());
        let template = match self.program.types[result] {
            Type::Pointer { store, .. } => store,
            _ if function == BuiltinFunction::Bitcast => result,
            _ => return,
        };
        self.text.push("<");
        self.ty(template);
        self.text.push(">");
    }

    fn arguments(&mut self, list: List<ExpressionId>, print: fn(&mut Self, ExpressionId)) {
        let (body, arguments) = (self.body, &self.body[list]);
        let last_greater = arguments.iter().rposition(|&id| exposes_greater(body, id)).unwrap_or(0);
        self.text.push("(");
        self.separated(arguments.iter().enumerate(), |this, (position, &id)| {
            if position < last_greater && leaves_less_open(body, id) {
                this.parenthesized(id);
            } else {
                print(this, id);
            }
        });
        self.text.push(")");
    }
}
