//! Arithmetic, comparisons and conversions.
//!
//! In SPIR-V the instruction decides whether an integer is signed, and in WGSL the type does. So
//! operands are converted to the signedness of the instruction, and the result to that of its type.

use smallvec::SmallVec;
use spirv::Op;
use umber_program::{BinaryOp, BuiltinFunction, ExpressionId, Operand, Scalar, TypeId, UnaryOp};

use crate::module::Instruction;
use crate::nodes::Atom;
use crate::{Read, Reader};

/// How an instruction reads its operands.
#[derive(Clone, Copy)]
enum Reading {
    AsTheyAre,
    /// As integers with the signedness of the first.
    Alike,
    As(Scalar),
    /// As floats, with a comparison that is true of a NaN. The operator is the opposite one.
    Unordered,
}

const SIGNED: Reading = Reading::As(Scalar::I32);
const UNSIGNED: Reading = Reading::As(Scalar::U32);

fn operator(op: Op) -> Option<(BinaryOp, Reading)> {
    use BinaryOp::*;
    use Reading::*;
    Some(match op {
        Op::FAdd => (Add, AsTheyAre),
        Op::FSub => (Subtract, AsTheyAre),
        Op::FMul | Op::VectorTimesScalar | Op::MatrixTimesScalar => (Multiply, AsTheyAre),
        Op::FDiv => (Divide, AsTheyAre),
        Op::FRem => (Remainder, AsTheyAre),
        Op::IAdd => (Add, Alike),
        Op::ISub => (Subtract, Alike),
        Op::IMul => (Multiply, Alike),
        Op::SDiv => (Divide, SIGNED),
        Op::UDiv => (Divide, UNSIGNED),
        Op::SRem => (Remainder, SIGNED),
        Op::UMod => (Remainder, UNSIGNED),
        Op::BitwiseAnd => (And, Alike),
        Op::BitwiseOr => (Or, Alike),
        Op::BitwiseXor => (Xor, Alike),
        Op::ShiftLeftLogical => (ShiftLeft, AsTheyAre),
        Op::ShiftRightLogical => (ShiftRight, UNSIGNED),
        Op::ShiftRightArithmetic => (ShiftRight, SIGNED),
        // `&&` would put a derivative in its right operand under a condition.
        Op::LogicalAnd => (And, AsTheyAre),
        Op::LogicalOr => (Or, AsTheyAre),
        Op::LogicalEqual | Op::FOrdEqual | Op::FUnordEqual => (Equal, AsTheyAre),
        Op::LogicalNotEqual | Op::FOrdNotEqual | Op::FUnordNotEqual => (NotEqual, AsTheyAre),
        Op::IEqual => (Equal, Alike),
        Op::INotEqual => (NotEqual, Alike),
        Op::SLessThan => (Less, SIGNED),
        Op::SLessThanEqual => (LessEqual, SIGNED),
        Op::SGreaterThan => (Greater, SIGNED),
        Op::SGreaterThanEqual => (GreaterEqual, SIGNED),
        Op::ULessThan => (Less, UNSIGNED),
        Op::ULessThanEqual => (LessEqual, UNSIGNED),
        Op::UGreaterThan => (Greater, UNSIGNED),
        Op::UGreaterThanEqual => (GreaterEqual, UNSIGNED),
        Op::FOrdLessThan => (Less, AsTheyAre),
        Op::FOrdLessThanEqual => (LessEqual, AsTheyAre),
        Op::FOrdGreaterThan => (Greater, AsTheyAre),
        Op::FOrdGreaterThanEqual => (GreaterEqual, AsTheyAre),
        Op::FUnordLessThan => (GreaterEqual, Unordered),
        Op::FUnordLessThanEqual => (Greater, Unordered),
        Op::FUnordGreaterThan => (LessEqual, Unordered),
        Op::FUnordGreaterThanEqual => (Less, Unordered),
        _ => return None,
    })
}

/// The builtin that does just what `op` does.
fn same_builtin(op: Op) -> Option<BuiltinFunction> {
    use BuiltinFunction::*;
    Some(match op {
        Op::Dot => Dot,
        Op::Any => Any,
        Op::All => All,
        Op::BitReverse => ReverseBits,
        Op::BitCount => CountOneBits,
        Op::QuantizeToF16 => QuantizeToF16,
        Op::DPdx => Dpdx,
        Op::DPdy => Dpdy,
        Op::Fwidth => Fwidth,
        Op::DPdxFine => DpdxFine,
        Op::DPdyFine => DpdyFine,
        Op::FwidthFine => FwidthFine,
        Op::DPdxCoarse => DpdxCoarse,
        Op::DPdyCoarse => DpdyCoarse,
        Op::FwidthCoarse => FwidthCoarse,
        _ => return None,
    })
}

impl Reader<'_> {
    pub(super) fn arithmetic(
        &mut self,
        instruction: &Instruction<'_>,
        ty: TypeId,
    ) -> Read<ExpressionId> {
        let value = if let Some((op, reading)) = operator(instruction.op) {
            let [left, right] = self.operands(instruction)?;
            self.operator(op, reading, left, right)?
        } else if let Some(function) = same_builtin(instruction.op) {
            let arguments: SmallVec<[_; 2]> = self.all_values(instruction.operands)?;
            self.builtin(function, &arguments[..])?
        } else {
            self.other_arithmetic(instruction, ty)?
        };
        self.with_signedness_of(ty, value)
    }

    /// `value`, with the signedness of `ty` if that is an integer.
    #[inline]
    pub(super) fn with_signedness_of(
        &mut self,
        ty: TypeId,
        value: ExpressionId,
    ) -> Read<ExpressionId> {
        match ty.scalar() {
            Some(scalar) if scalar.is_integer() => self.integer(scalar, value),
            _ => Ok(value),
        }
    }

    #[inline]
    fn operator(
        &mut self,
        op: BinaryOp,
        reading: Reading,
        mut left: ExpressionId,
        mut right: ExpressionId,
    ) -> Read<ExpressionId> {
        if let Reading::As(scalar) = reading {
            left = self.integer(scalar, left)?;
        }
        if op.is_shift() {
            right = self.integer(Scalar::U32, right)?;
        } else if let Reading::As(_) | Reading::Alike = reading {
            right = self.with_signedness_of(self.build.ty(left), right)?;
        }
        let value = self.binary(op, left, right)?;
        if let Reading::Unordered = reading { self.negated(value) } else { Ok(value) }
    }

    /// The first `N` operands, as integers with the signedness of `scalar`.
    fn integers<const N: usize>(
        &mut self,
        of: &Instruction<'_>,
        scalar: Scalar,
    ) -> Read<[ExpressionId; N]> {
        let mut values = self.operands(of)?;
        for value in &mut values {
            *value = self.integer(scalar, *value)?;
        }
        Ok(values)
    }

    pub(super) fn atoms<const N: usize>(&mut self, values: [ExpressionId; N]) -> Read<[Atom; N]> {
        let mut atoms = [Atom::Local(umber_program::LocalId::new(0)); N];
        for (atom, value) in atoms.iter_mut().zip(values) {
            *atom = self.atom(value)?;
        }
        Ok(atoms)
    }

    fn other_arithmetic(
        &mut self,
        instruction: &Instruction<'_>,
        ty: TypeId,
    ) -> Read<ExpressionId> {
        use Op::*;
        let op = instruction.op;
        let signedness = match op {
            SNegate | ConvertSToF | SConvert | SMod | BitFieldSExtract | SMulExtended => {
                Scalar::I32
            }
            _ => Scalar::U32,
        };
        match op {
            VectorTimesMatrix | MatrixTimesVector | MatrixTimesMatrix => {
                let [left, right] = self.operands(instruction)?;
                self.product(left, right)
            }
            FNegate | Not | LogicalNot | Bitcast | FConvert | ConvertFToS | ConvertFToU | IsNan
            | IsInf => {
                let [value] = self.operands(instruction)?;
                self.unary_arithmetic(op, value, ty)
            }
            SNegate | ConvertSToF | ConvertUToF | SConvert | UConvert => {
                let [value] = self.integers(instruction, signedness)?;
                if op == SNegate {
                    self.unary(UnaryOp::Negate, value)
                } else {
                    self.convert(ty, value)
                }
            }
            FMod => {
                let operands = self.operands(instruction)?;
                let [x, y] = self.atoms(operands)?;
                let quotient = self.binary(BinaryOp::Divide, x, y)?;
                let whole = self.builtin(BuiltinFunction::Floor, [quotient])?;
                let multiple = self.binary(BinaryOp::Multiply, y, whole)?;
                self.binary(BinaryOp::Subtract, x, multiple)
            }
            SMod => {
                let [x, y] = self.integers(instruction, signedness)?;
                self.floored_remainder(x, y)
            }
            OuterProduct => {
                let operands = self.operands(instruction)?;
                let ([column, row], mut columns) = (self.atoms(operands)?, Vec::new());
                for index in 0..self.types().part_count(ty).unwrap_or(0).min(4) {
                    let factor = self.member(row, index)?;
                    columns.push(self.binary(BinaryOp::Multiply, column, factor)?);
                }
                self.construct(ty, &columns)
            }
            BitFieldSExtract | BitFieldUExtract => {
                let [value, offset, count] = self.integers(instruction, Scalar::U32)?;
                let value = self.integer(signedness, value)?;
                self.builtin(BuiltinFunction::ExtractBits, [value, offset, count])
            }
            BitFieldInsert => {
                let operands = self.integers::<4>(instruction, Scalar::U32)?;
                self.builtin(BuiltinFunction::InsertBits, operands)
            }
            IAddCarry | ISubBorrow | UMulExtended | SMulExtended => {
                let operands = self.integers(instruction, Scalar::U32)?;
                let operands = self.atoms(operands)?;
                self.wide_operation(op, operands, ty)
            }
            SDot | UDot => {
                let (scalar, packed) = match op {
                    SDot => (Scalar::I32, BuiltinFunction::Dot4I8Packed),
                    _ => (Scalar::U32, BuiltinFunction::Dot4U8Packed),
                };
                let is_packed = instruction.operands.len() > 2;
                let operands =
                    self.integers::<2>(instruction, if is_packed { Scalar::U32 } else { scalar })?;
                self.builtin(if is_packed { packed } else { BuiltinFunction::Dot }, operands)
            }
            _ => Err(instruction.unsupported()),
        }
    }

    fn unary_arithmetic(&mut self, op: Op, value: ExpressionId, ty: TypeId) -> Read<ExpressionId> {
        match op {
            _ if ty.width().is_none() => self.mistyped(),
            Op::FNegate => self.unary(UnaryOp::Negate, value),
            Op::Not => self.unary(UnaryOp::Complement, value),
            Op::LogicalNot => self.negated(value),
            Op::Bitcast => self.bitcast(ty, value),
            Op::ConvertFToS => self.convert(ty.with_scalar(Scalar::I32), value),
            Op::ConvertFToU => self.convert(ty.with_scalar(Scalar::U32), value),
            Op::FConvert => self.convert(ty, value),
            _ => {
                // WGSL may assume that there are no such floats, but not that there are no such bits.
                let (value, words) = (
                    self.convert(ty.with_scalar(Scalar::F32), value)?,
                    ty.with_scalar(Scalar::U32),
                );
                let (bits, mask) =
                    (self.bitcast(words, value)?, self.build.whole(words, 0x7fff_ffff));
                let magnitude = self.binary(BinaryOp::And, bits, mask)?;
                let infinity = self.build.whole(words, 0x7f80_0000);
                let test = if op == Op::IsNan { BinaryOp::Greater } else { BinaryOp::Equal };
                self.binary(test, magnitude, infinity)
            }
        }
    }

    /// `left op right`, where all components of `right` are one number.
    pub(super) fn with_number(
        &mut self,
        op: BinaryOp,
        left: impl Operand,
        right: i64,
    ) -> Read<ExpressionId> {
        let left = self.build.value(left);
        let ty = self.build.ty(left);
        if ty.width().is_none() {
            return self.mistyped();
        }
        let right =
            self.build.whole(if op.is_shift() { ty.with_scalar(Scalar::U32) } else { ty }, right);
        self.binary(op, left, right)
    }

    /// The remainder that has the sign of the divisor.
    fn floored_remainder(&mut self, x: ExpressionId, y: ExpressionId) -> Read<ExpressionId> {
        let y = self.atom(y)?;
        let remainder = self.binary(BinaryOp::Remainder, x, y)?;
        let remainder = self.atom(remainder)?;
        let signs = self.binary(BinaryOp::Xor, remainder, y)?;
        let differ = self.with_number(BinaryOp::Less, signs, 0)?;
        let is_inexact = self.with_number(BinaryOp::NotEqual, remainder, 0)?;
        let wraps = self.binary(BinaryOp::And, is_inexact, differ)?;
        let wrapped = self.binary(BinaryOp::Add, remainder, y)?;
        self.builtin(BuiltinFunction::Select, (remainder, wrapped, wraps))
    }

    /// An operation whose result is a struct of a low word and a high one.
    fn wide_operation(&mut self, op: Op, [x, y]: [Atom; 2], ty: TypeId) -> Read<ExpressionId> {
        let (low, high) = match op {
            Op::IAddCarry => {
                let sum = self.binary(BinaryOp::Add, x, y)?;
                let sum = self.atom(sum)?;
                (self.build.value(sum), self.binary(BinaryOp::Less, sum, x)?)
            }
            Op::ISubBorrow => {
                (self.binary(BinaryOp::Subtract, x, y)?, self.binary(BinaryOp::Less, x, y)?)
            }
            _ => (
                self.binary(BinaryOp::Multiply, x, y)?,
                self.high_product(x, y, op == Op::SMulExtended)?,
            ),
        };
        let Some(part) = self.types().part(ty, 0) else { return self.mistyped() };
        let parts = [self.convert(part, low)?, self.convert(part, high)?];
        self.construct(ty, &parts)
    }

    /// The high word of a product, from the products of the halves of its factors.
    fn high_product(&mut self, x: Atom, y: Atom, is_signed: bool) -> Read<ExpressionId> {
        use BinaryOp::{Add, And, Multiply, ShiftRight, Subtract};
        let low = |this: &mut Self, word: Atom| this.with_number(And, word, 0xffff);
        let high = |this: &mut Self, word: Atom| this.with_number(ShiftRight, word, 16);
        let multiply_add =
            |this: &mut Self, a: ExpressionId, b: ExpressionId, carry: ExpressionId| {
                let product = this.binary(Multiply, a, b)?;
                let sum = this.binary(Add, product, carry)?;
                this.atom(sum)
            };
        let (a, b) = (low(self, x)?, low(self, y)?);
        let lowest = self.binary(Multiply, a, b)?;
        let (a, b, carry) =
            (high(self, x)?, low(self, y)?, self.with_number(ShiftRight, lowest, 16)?);
        let first = multiply_add(self, a, b, carry)?;
        let (a, b, carry) = (low(self, x)?, high(self, y)?, low(self, first)?);
        let second = multiply_add(self, a, b, carry)?;
        let (a, b, carry) = (high(self, x)?, high(self, y)?, high(self, first)?);
        let (third, carry) = (multiply_add(self, a, b, carry)?, high(self, second)?);
        let mut result = self.binary(Add, third, carry)?;
        // Read as unsigned, a negative factor adds 2^32 times the other.
        for (factor, other) in [(x, y), (y, x)].into_iter().filter(|_| is_signed) {
            let sign = self.with_number(ShiftRight, factor, 31)?;
            let excess = self.binary(Multiply, sign, other)?;
            result = self.binary(Subtract, result, excess)?;
        }
        Ok(result)
    }
}
