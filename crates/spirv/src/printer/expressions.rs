//! Prints expressions that give values.

use spirv::{Op, Word};
use umber_program::{Expression, ExpressionId, ExpressionKind, FunctionId, Swizzle, TypeId};
use umber_source::List;

use super::types::columns_of;
use super::{Printer, Words};
use crate::module::UNWRITTEN;

impl Printer<'_> {
    /// Evaluates an expression.
    pub(super) fn value(&mut self, id: ExpressionId) -> Word {
        let Expression { kind, ty, .. } = self.body[id];
        match kind {
            ExpressionKind::Constant(constant) => self.constant(constant),
            ExpressionKind::Local(local) => match self.frame.locals[local].value {
                // A `continuing` block can name a `let` that no path reaches.
                UNWRITTEN => self.null(ty),
                value => value,
            },
            ExpressionKind::Load(place) => {
                let pointer = self.pointer(place);
                self.emit(Op::Load, ty, [pointer])
            }
            ExpressionKind::AddressOf(place) => self.pointer(place),
            ExpressionKind::Member { .. } | ExpressionKind::Index { .. } => self.part(id),
            ExpressionKind::Swizzle { base, swizzle } => {
                let vector = self.value(base);
                self.swizzle(vector, swizzle, ty)
            }
            ExpressionKind::Unary { op, operand } => self.unary(op, operand, ty),
            ExpressionKind::Binary { op, left, right } if op.short_circuits() => {
                self.short_circuit(op, left, right)
            }
            ExpressionKind::Binary { op, left, right } => {
                let (left, right) = (self.operand(left), self.operand(right));
                self.binary(op, left, right, ty)
            }
            ExpressionKind::Construct(parts) => self.construct(parts, ty),
            ExpressionKind::Convert(operand) => self.value_as(operand, ty),
            ExpressionKind::Builtin { function, arguments } => {
                self.builtin(function, &self.body[arguments], ty)
            }
            ExpressionKind::Call { function, arguments } => self.call(function, arguments, ty),
            ExpressionKind::Global(_) | ExpressionKind::Indirection(_) => {
                unreachable!("a place is loaded")
            }
            ExpressionKind::Override(_) | ExpressionKind::Invalid => {
                unreachable!("a selected program has no override and no mistake")
            }
        }
    }

    /// Evaluates an expression, and converts it to `ty` if it has another type.
    pub(super) fn value_as(&mut self, id: ExpressionId, ty: TypeId) -> Word {
        let value = self.value(id);
        self.convert(value, self.body[id].ty, ty)
    }

    /// Evaluates expressions in order.
    pub(super) fn values(&mut self, ids: &[ExpressionId]) -> Words {
        let mut values = Words::new();
        ids.iter().for_each(|&id| values.push(self.value(id)));
        values
    }

    /// The bits of an integer expression that is a constant.
    pub(super) fn integer(&self, id: ExpressionId) -> Option<Word> {
        Some(self.program.constants.number(self.body.constant(id)?).int() as Word)
    }

    /// Picks components of a vector.
    pub(super) fn swizzle(&mut self, vector: Word, swizzle: Swizzle, ty: TypeId) -> Word {
        let (ty, start) = (self.ty(ty), self.stack.len());
        self.stack.extend([vector, vector]);
        self.stack.extend(swizzle.components().iter().map(|&component| Word::from(component)));
        self.emit_stacked(Op::VectorShuffle, ty, start)
    }

    #[inline(never)]
    fn construct(&mut self, parts: List<ExpressionId>, ty: TypeId) -> Word {
        let parts = &self.body[parts];
        if let (&[part], true) = (parts, ty.is_vector()) {
            let part = self.operand(part);
            return self.splat(part, ty);
        }
        let mut values = self.values(parts);
        if ty.is_matrix() && self.body[parts[0]].ty.is_scalar() {
            let (count, column) = columns_of(ty);
            let columns = values.chunks(values.len() / count as usize);
            values =
                columns.map(|part| self.emit_list(Op::CompositeConstruct, column, part)).collect();
        }
        self.emit_list(Op::CompositeConstruct, ty, &values)
    }

    fn call(&mut self, function: FunctionId, arguments: List<ExpressionId>, ty: TypeId) -> Word {
        let (ty, function, start) = (self.ty(ty), self.function_id(function), self.stack.len());
        self.stack.push(function);
        for &argument in &self.body[arguments] {
            let value = self.value(argument);
            self.stack.push(value);
        }
        self.emit_stacked(Op::FunctionCall, ty, start)
    }
}
