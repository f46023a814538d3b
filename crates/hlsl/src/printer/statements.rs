//! The statements that hold no other.

use umber_program::{
    BinaryOp, Body, BuiltinFunction, ExpressionId, ExpressionKind, Local, LocalId, Number, Scalar,
    StatementId, StatementKind, TypeId,
};
use umber_transform::text::{CStatements, Print, assignment, step_operator};

use super::Printer;

impl<'a> CStatements<'a> for Printer<'a> {
    #[inline]
    fn body(&self) -> &'a Body {
        self.body
    }

    fn selector(&mut self, value: i64, scalar: Scalar) {
        self.literal(Number::Int(value), scalar);
    }

    fn simple_statement(&mut self, id: StatementId) {
        match self.body[id].kind {
            StatementKind::Declare(local) => self.declaration(local),
            StatementKind::Assign { target, op, value } => self.assignment(target, op, value),
            StatementKind::Evaluate(value) => self.evaluation(value),
            StatementKind::Discard => self.text.push("discard"),
            StatementKind::Return(Some(value)) => {
                self.text.push("return ");
                self.bare(value);
            }
            _ => unreachable!("it holds other statements, or is a bare jump"),
        }
    }
}

impl Printer<'_> {
    /// The type and the name of a parameter, a `let` or a `var`.
    pub(super) fn local(&mut self, local: LocalId) {
        self.typed(self.body[local].ty, |this| this.local_name(local));
    }

    #[inline]
    pub(super) fn local_name(&mut self, local: LocalId) {
        self.text.name(self.naming.local(self.function, local));
    }

    fn declaration(&mut self, local: LocalId) {
        let (body, Local { ty, initializer, .. }) = (self.body, self.body[local]);
        self.local(local);
        if let Some(value) = initializer
            && let ExpressionKind::Builtin { function, arguments } = body[value].kind
            && BuiltinFunction::ATOMIC.contains(function)
        {
            self.text.push(";");
            self.text.line();
            return self.atomic(function, &body[arguments], Some(local));
        }
        self.initializer(ty, initializer);
    }

    /// ` = value` in a declaration. With no value, it is zero.
    pub(super) fn initializer(&mut self, ty: TypeId, value: Option<ExpressionId>) {
        self.text.push(" = ");
        match (value, ty.scalar()) {
            (Some(value), _) => self.initial_value(value),
            (None, Some(scalar)) if ty.is_scalar() => self.literal(Number::of(scalar, 0), scalar),
            (None, _) => {
                self.cast(ty);
                self.text.push("0");
            }
        }
    }

    fn initial_value(&mut self, value: ExpressionId) {
        let body = self.body;
        match body[value].kind {
            ExpressionKind::Constant(constant) => self.constant_initializer(constant),
            ExpressionKind::Construct(parts) if body[value].ty.scalar().is_none() => {
                self.text.push("{");
                self.separated(&body[parts], |this, &part| this.initial_value(part));
                self.text.push("}");
            }
            _ => self.expression(value),
        }
    }

    fn assignment(&mut self, target: ExpressionId, op: Option<BinaryOp>, value: ExpressionId) {
        if let ExpressionKind::Indirection(pointer) = self.body[target].kind
            && let Some(view) = self.view(pointer)
        {
            self.buffer_access(view, ".Store<", self.body[target].ty);
            self.text.push(", ");
            self.expression(value);
            return self.text.push(")");
        }
        self.expression(target);
        match step_operator(self.program, self.body, target, op, value) {
            Some(step) => self.text.push(step),
            None => {
                self.text.word(assignment(op));
                self.bare(value);
            }
        }
    }

    fn evaluation(&mut self, value: ExpressionId) {
        let body = self.body;
        match body[value].kind {
            ExpressionKind::Builtin { function, arguments }
                if BuiltinFunction::ATOMIC.contains(function) =>
            {
                self.atomic(function, &body[arguments], None);
            }
            _ => self.expression(value),
        }
    }
}
