//! The statements that hold no other.

use umber_program::{
    AddressSpace, BinaryOp, Body, ExpressionId, ExpressionKind, Local, LocalKind, Number, Scalar,
    StatementId, StatementKind,
};
use umber_transform::text::{CStatements, assignment, step_operator};

use super::Printer;
use crate::layout::is_vec3;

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
            StatementKind::Declare(local) => {
                let Local { kind, ty, initializer, .. } = self.body[local];
                if kind == LocalKind::Let {
                    self.text.push("const ");
                }
                self.typed_name(ty, self.naming.local(self.function, local));
                self.text.push(" = ");
                match initializer {
                    Some(value) => self.expression(value),
                    None => self.zero_initializer(ty),
                }
            }
            StatementKind::Assign { target, op, value } => self.assignment(target, op, value),
            StatementKind::Evaluate(value) => match self.body[value].kind {
                ExpressionKind::Call { .. } => self.expression(value),
                ExpressionKind::Builtin { function, .. } if function.has_side_effects() => {
                    self.expression(value);
                }
                _ => self.dropped(value),
            },
            StatementKind::Discard => self.text.push("discard_fragment()"),
            StatementKind::Return(Some(value)) => {
                self.text.push("return ");
                match self.program.functions[self.function].entry {
                    Some(_) => self.stage_result(value),
                    None => self.expression(value),
                }
            }
            _ => unreachable!("it holds other statements, or is a bare jump"),
        }
    }
}

impl Printer<'_> {
    /// Evaluates `value` for its side effects.
    pub(super) fn dropped(&mut self, value: ExpressionId) {
        self.text.push("static_cast<void>(");
        self.expression(value);
        self.text.push(")");
    }

    fn assignment(&mut self, target: ExpressionId, op: Option<BinaryOp>, value: ExpressionId) {
        let (body, ty) = (self.body, self.body[target].ty);
        self.target(target);
        // `*p++` would step the pointer.
        let is_pointee = matches!(body[target].kind, ExpressionKind::Indirection(_));
        match step_operator(self.program, body, target, op, value) {
            Some(step) if !is_pointee => self.text.push(step),
            _ => {
                self.text.word(assignment(op));
                let is_packed = self.is_packed(target) || self.has_host_padding(target);
                self.packed_if(is_packed, ty, |this| this.expression(value));
            }
        }
    }

    /// Whether a plain store to `place` could write the padding after its third component.
    #[inline]
    fn has_host_padding(&self, place: ExpressionId) -> bool {
        let expression = &self.body[place];
        is_vec3(expression.ty)
            && expression.category.space() == Some(AddressSpace::Storage)
            && !self.is_packed(place)
    }

    fn target(&mut self, target: ExpressionId) {
        match self.body[target].kind {
            _ if self.has_host_padding(target) => self.packed_view(target),
            ExpressionKind::Member { base, index } if self.has_host_padding(base) => {
                self.packed_view(base);
                self.packed_component(index as usize);
            }
            ExpressionKind::Index { base, index } if self.has_host_padding(base) => {
                self.packed_view(base);
                self.subscript(index);
            }
            _ => self.expression(target),
        }
    }

    fn packed_view(&mut self, place: ExpressionId) {
        self.text.push("(*reinterpret_cast<device ");
        self.stored_type(self.body[place].ty, true);
        self.text.push("*>(&");
        self.expression(place);
        self.text.push("))");
    }
}
