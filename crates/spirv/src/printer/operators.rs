//! Operators and conversions. SPIR-V's take operands of one shape, and few take matrices.

use spirv::{Op, Word};
use umber_program::{BinaryOp, Category, ExpressionId, Scalar, TypeId, UnaryOp};

use super::types::{columns_of, scalar_of, width_of};
use super::{Printer, Words};

/// A value that has been evaluated.
#[derive(Clone, Copy)]
pub(super) struct Operand {
    id: Word,
    ty: TypeId,
    is_constant: bool,
}

impl Operand {
    /// The result of an instruction.
    pub(super) fn computed(id: Word, ty: TypeId) -> Self {
        Self { id, ty, is_constant: false }
    }
}

/// Picks by the element of `ty`. A `bool` counts as unsigned.
#[inline]
pub(super) fn by_kind<T>(ty: TypeId, float: T, signed: T, unsigned: T) -> T {
    match scalar_of(ty) {
        Scalar::F32 | Scalar::F16 => float,
        Scalar::I32 => signed,
        _ => unsigned,
    }
}

/// The instruction that applies `op` to each component of two operands of type `ty`.
fn componentwise(op: BinaryOp, ty: TypeId) -> Op {
    use Op::*;
    let is_bool = ty.scalar() == Some(Scalar::Bool);
    match op {
        BinaryOp::Add => by_kind(ty, FAdd, IAdd, IAdd),
        BinaryOp::Subtract => by_kind(ty, FSub, ISub, ISub),
        BinaryOp::Multiply => by_kind(ty, FMul, IMul, IMul),
        BinaryOp::Divide => by_kind(ty, FDiv, SDiv, UDiv),
        BinaryOp::Remainder => by_kind(ty, FRem, SRem, UMod),
        BinaryOp::And | BinaryOp::LogicalAnd if is_bool => LogicalAnd,
        BinaryOp::Or | BinaryOp::LogicalOr if is_bool => LogicalOr,
        BinaryOp::And | BinaryOp::LogicalAnd => BitwiseAnd,
        BinaryOp::Or | BinaryOp::LogicalOr => BitwiseOr,
        BinaryOp::Xor => BitwiseXor,
        BinaryOp::ShiftLeft => ShiftLeftLogical,
        BinaryOp::ShiftRight if scalar_of(ty) == Scalar::I32 => ShiftRightArithmetic,
        BinaryOp::ShiftRight => ShiftRightLogical,
        BinaryOp::Equal if is_bool => LogicalEqual,
        BinaryOp::NotEqual if is_bool => LogicalNotEqual,
        BinaryOp::Equal => by_kind(ty, FOrdEqual, IEqual, IEqual),
        BinaryOp::NotEqual => by_kind(ty, FUnordNotEqual, INotEqual, INotEqual),
        BinaryOp::Less => by_kind(ty, FOrdLessThan, SLessThan, ULessThan),
        BinaryOp::LessEqual => by_kind(ty, FOrdLessThanEqual, SLessThanEqual, ULessThanEqual),
        BinaryOp::Greater => by_kind(ty, FOrdGreaterThan, SGreaterThan, UGreaterThan),
        BinaryOp::GreaterEqual => {
            by_kind(ty, FOrdGreaterThanEqual, SGreaterThanEqual, UGreaterThanEqual)
        }
    }
}

/// The instruction for a product of floats whose operands are not of one vector or scalar type.
fn product(left: TypeId, right: TypeId) -> Op {
    match (left.is_matrix(), right.is_matrix()) {
        (true, true) => Op::MatrixTimesMatrix,
        (true, false) if right.is_scalar() => Op::MatrixTimesScalar,
        (true, false) => Op::MatrixTimesVector,
        (false, true) => Op::VectorTimesMatrix,
        (false, false) => Op::VectorTimesScalar,
    }
}

impl Printer<'_> {
    /// Evaluates an expression.
    #[inline]
    pub(super) fn operand(&mut self, id: ExpressionId) -> Operand {
        let expression = &self.body[id];
        let is_constant = expression.category == Category::Constant;
        Operand { id: self.value(id), ty: expression.ty, is_constant }
    }

    /// Gives a scalar as many components as `shape` has. Anything else stays as it is.
    #[inline]
    pub(super) fn splat(&mut self, operand: Operand, shape: TypeId) -> Word {
        if !operand.ty.is_scalar() || shape.is_scalar() {
            return operand.id;
        }
        let ty = shape.with_scalar(scalar_of(operand.ty));
        let parts = &[operand.id; 4][..width_of(ty).into()];
        match operand.is_constant {
            true => self.composite_constant(ty, parts),
            false => self.emit_list(Op::CompositeConstruct, ty, parts),
        }
    }

    /// Prints a unary operator.
    pub(super) fn unary(&mut self, op: UnaryOp, operand: ExpressionId, ty: TypeId) -> Word {
        let op = match op {
            UnaryOp::Negate if ty.is_float() => Op::FNegate,
            UnaryOp::Negate => Op::SNegate,
            UnaryOp::Not => Op::LogicalNot,
            UnaryOp::Complement => Op::Not,
        };
        let operand = self.value(operand);
        self.emit(op, ty, [operand])
    }

    /// Applies a binary operator whose result has type `ty`.
    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        left: Operand,
        right: Operand,
        ty: TypeId,
    ) -> Word {
        if op == BinaryOp::Multiply && ty.is_float() && (left.ty != right.ty || ty.is_matrix()) {
            let (left, right) = if left.ty.is_scalar() { (right, left) } else { (left, right) };
            return self.emit(product(left.ty, right.ty), ty, [left.id, right.id]);
        }
        let op = componentwise(op, left.ty);
        if ty.is_matrix() {
            return self.by_column(op, [left.id, right.id], ty, ty);
        }
        let operands = [self.splat(left, ty), self.splat(right, ty)];
        self.emit(op, ty, operands)
    }

    /// Applies `op` to the columns of matrices of type `from`, which gives a matrix of type `to`.
    #[inline(never)]
    fn by_column<const N: usize>(
        &mut self,
        op: Op,
        matrices: [Word; N],
        from: TypeId,
        to: TypeId,
    ) -> Word {
        let ((count, old), (_, new)) = (columns_of(from), columns_of(to));
        let column = |index| {
            let operands = matrices.map(|id| self.emit(Op::CompositeExtract, old, [id, index]));
            self.emit(op, new, operands)
        };
        let columns: Words = (0..count).map(column).collect();
        self.emit_list(Op::CompositeConstruct, to, &columns)
    }

    /// Gives a scalar, vector or matrix another element type. The same type needs nothing.
    pub(super) fn convert(&mut self, value: Word, from: TypeId, to: TypeId) -> Word {
        if from == to {
            return value;
        }
        if to.is_matrix() {
            return self.by_column(Op::FConvert, [value], from, to);
        }
        let op = match (scalar_of(from), scalar_of(to)) {
            (Scalar::Bool, _) => {
                let operands = [value, self.one(to), self.null(to)];
                return self.emit(Op::Select, to, operands);
            }
            (_, Scalar::Bool) => {
                let zero = self.null(from);
                return self.emit(componentwise(BinaryOp::NotEqual, from), to, [value, zero]);
            }
            _ if from.is_float() => by_kind(to, Op::FConvert, Op::ConvertFToS, Op::ConvertFToU),
            _ if to.is_integer() => Op::Bitcast,
            (Scalar::I32, _) => Op::ConvertSToF,
            _ => Op::ConvertUToF,
        };
        self.emit(op, to, [value])
    }
}
