//! Unary and binary operators.

use umber_program::{BinaryOp, ConstantId, Number, Type, TypeId, UnaryOp};

use crate::arithmetic::{Arithmetic, wrap};
use crate::{Evaluated, Evaluator, Numbers};

impl Evaluator<'_> {
    /// Arithmetic in the element type of `id`.
    pub(crate) fn arithmetic(&self, id: ConstantId) -> Arithmetic {
        Arithmetic { scalar: self.scalar_of(id), span: self.span }
    }

    /// `op operand`.
    pub fn unary(&mut self, op: UnaryOp, operand: ConstantId) -> Evaluated {
        let scalar = self.scalar_of(operand);
        self.each([operand], self.constants[operand].ty, &|[number]| {
            Ok(match number {
                Number::Bool(value) => Number::Bool(!value),
                Number::Float(value) => Number::Float(-value),
                Number::Int(value) if op == UnaryOp::Negate => wrap(scalar, value.wrapping_neg()),
                Number::Int(value) => wrap(scalar, !value),
            })
        })
    }

    /// `left op right`, which has the type `result`.
    pub fn binary(
        &mut self,
        op: BinaryOp,
        left: ConstantId,
        right: ConstantId,
        result: TypeId,
    ) -> Evaluated {
        let (left_ty, right_ty) = (self.constants[left].ty, self.constants[right].ty);
        let is_product = op == BinaryOp::Multiply
            && (left_ty.is_matrix() || right_ty.is_matrix())
            && !(left_ty.is_scalar() || right_ty.is_scalar());
        if is_product {
            return self.matrix_product(left, right, result);
        }
        let arithmetic = self.arithmetic(left);
        self.each([left, right], result, &|[a, b]| {
            Ok(Number::Bool(match op {
                BinaryOp::Equal => a == b,
                BinaryOp::NotEqual => a != b,
                BinaryOp::Less => a < b,
                BinaryOp::LessEqual => a <= b,
                BinaryOp::Greater => a > b,
                BinaryOp::GreaterEqual => a >= b,
                _ => return arithmetic.apply(op, a, b),
            }))
        })
    }

    /// A vector on the left is a matrix of one row, and on the right one of one column.
    fn matrix_product(&mut self, left: ConstantId, right: ConstantId, result: TypeId) -> Evaluated {
        let rows = match self.types[self.constants[left].ty] {
            Type::Matrix { rows, .. } => rows.into(),
            _ => 1,
        };
        let arithmetic = self.arithmetic(left);
        let (left, right) = (self.constants.numbers(left), self.constants.numbers(right));
        let mut numbers = Numbers::new();
        for column in right.chunks(left.len() / rows) {
            for row in 0..rows {
                let row = left[row..].iter().step_by(rows).copied();
                numbers.push(arithmetic.dot(row.zip(column.iter().copied()))?);
            }
        }
        Ok(self.constants.from_numbers(result, &numbers))
    }
}
