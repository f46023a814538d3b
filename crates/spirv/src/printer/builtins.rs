//! Prints calls of builtins. Most are one instruction, which a table names.

use spirv::{Capability, GlslStd450Op as Glsl, Op, Word};
use umber_program::{BuiltinFunction, ExpressionId, Scalar, TypeId};

use super::Printer;
use super::operators::by_kind;

/// The instruction of a builtin that takes its arguments as they are.
enum Instruction {
    Core(Op),
    Extended(Glsl),
    /// A derivative that chooses its precision.
    ControlledDerivative(Op),
    /// None: the result is the argument.
    Identity,
}

impl Printer<'_> {
    /// Prints a call of a builtin whose result has type `ty`.
    #[inline(never)]
    pub(super) fn builtin(
        &mut self,
        function: BuiltinFunction,
        arguments: &[ExpressionId],
        ty: TypeId,
    ) -> Word {
        let first = arguments.first().map_or(TypeId::VOID, |&id| self.body[id].ty);
        let Some(instruction) = instruction(function, first, ty) else {
            return self.irregular_builtin(function, arguments, ty);
        };
        let values = self.values(arguments);
        match instruction {
            Instruction::Core(op) => self.emit_list(op, ty, &values),
            Instruction::Extended(op) => self.emit_extended(op, ty, &values),
            Instruction::ControlledDerivative(op) => {
                self.module.require(Capability::DerivativeControl);
                self.emit_list(op, ty, &values)
            }
            Instruction::Identity => values[0],
        }
    }

    fn irregular_builtin(
        &mut self,
        function: BuiltinFunction,
        arguments: &[ExpressionId],
        ty: TypeId,
    ) -> Word {
        use BuiltinFunction::*;
        match function {
            Select | Mix => {
                let [first, second] = [self.value(arguments[0]), self.value(arguments[1])];
                let third = self.operand(arguments[2]);
                let third = self.splat(third, ty);
                match function {
                    Select => self.emit(Op::Select, ty, [third, second, first]),
                    _ => self.emit_extended(Glsl::FMix, ty, &[first, second, third]),
                }
            }
            Clamp => self.clamp(arguments, ty),
            ArrayLength => self.array_length(arguments[0]),
            TextureDimensions | TextureNumLayers | TextureNumLevels | TextureNumSamples => {
                self.texture_query(function, arguments, ty)
            }
            TextureLoad | TextureStore => self.texel_access(function, arguments, ty),
            TextureSample
            | TextureSampleBias
            | TextureSampleGrad
            | TextureSampleLevel
            | TextureSampleCompare
            | TextureSampleCompareLevel
            | TextureGather
            | TextureGatherCompare => self.sample(function, arguments, ty),
            AtomicLoad
            | AtomicStore
            | AtomicAdd
            | AtomicSub
            | AtomicMax
            | AtomicMin
            | AtomicAnd
            | AtomicOr
            | AtomicXor
            | AtomicExchange
            | AtomicCompareExchangeWeak => self.atomic(function, arguments, ty),
            StorageBarrier | WorkgroupBarrier | TextureBarrier => self.barrier(function),
            _ => self.subgroup_operation(function, arguments, ty),
        }
    }

    /// SPIR-V's `clamp` is undefined if its bounds cross, which only constants are known not to.
    fn clamp(&mut self, arguments: &[ExpressionId], ty: TypeId) -> Word {
        let values = self.values(arguments);
        let are_ordered = arguments[1..].iter().all(|&id| self.body.constant(id).is_some());
        if are_ordered || ty.is_integer() {
            let op = by_kind(ty, Glsl::NClamp, Glsl::SClamp, Glsl::UClamp);
            return self.emit_extended(op, ty, &values);
        }
        let raised = self.emit_extended(Glsl::NMax, ty, &values[..2]);
        self.emit_extended(Glsl::NMin, ty, &[raised, values[2]])
    }
}

/// The instruction for `function`, given the types of its first argument and its result.
fn instruction(function: BuiltinFunction, first: TypeId, result: TypeId) -> Option<Instruction> {
    use BuiltinFunction::*;
    use Instruction::{ControlledDerivative, Core, Extended, Identity};
    Some(match function {
        All | Any | Bitcast if first == result => Identity,
        Abs if first.scalar() == Some(Scalar::U32) => Identity,
        All => Core(Op::All),
        Any => Core(Op::Any),
        Bitcast => Core(Op::Bitcast),
        Dot => Core(Op::Dot),
        Transpose => Core(Op::Transpose),
        QuantizeToF16 => Core(Op::QuantizeToF16),
        CountOneBits => Core(Op::BitCount),
        ReverseBits => Core(Op::BitReverse),
        ExtractBits if first.scalar() == Some(Scalar::I32) => Core(Op::BitFieldSExtract),
        ExtractBits => Core(Op::BitFieldUExtract),
        InsertBits => Core(Op::BitFieldInsert),
        Dpdx => Core(Op::DPdx),
        Dpdy => Core(Op::DPdy),
        Fwidth => Core(Op::Fwidth),
        DpdxCoarse => ControlledDerivative(Op::DPdxCoarse),
        DpdxFine => ControlledDerivative(Op::DPdxFine),
        DpdyCoarse => ControlledDerivative(Op::DPdyCoarse),
        DpdyFine => ControlledDerivative(Op::DPdyFine),
        FwidthCoarse => ControlledDerivative(Op::FwidthCoarse),
        FwidthFine => ControlledDerivative(Op::FwidthFine),
        _ => Extended(extended_instruction(function, first)?),
    })
}

fn extended_instruction(function: BuiltinFunction, first: TypeId) -> Option<Glsl> {
    use BuiltinFunction::*;
    Some(match function {
        Abs if first.is_float() => Glsl::FAbs,
        Abs => Glsl::SAbs,
        Sign if first.is_float() => Glsl::FSign,
        Sign => Glsl::SSign,
        Min => by_kind(first, Glsl::FMin, Glsl::SMin, Glsl::UMin),
        Max => by_kind(first, Glsl::FMax, Glsl::SMax, Glsl::UMax),
        FirstLeadingBit if first.scalar() == Some(Scalar::I32) => Glsl::FindSMsb,
        FirstLeadingBit => Glsl::FindUMsb,
        FirstTrailingBit => Glsl::FindILsb,
        Round => Glsl::RoundEven,
        Modf => Glsl::ModfStruct,
        Frexp => Glsl::FrexpStruct,
        Smoothstep => Glsl::SmoothStep,
        Ceil => Glsl::Ceil,
        Floor => Glsl::Floor,
        Trunc => Glsl::Trunc,
        Fract => Glsl::Fract,
        Ldexp => Glsl::Ldexp,
        Degrees => Glsl::Degrees,
        Radians => Glsl::Radians,
        Sin => Glsl::Sin,
        Cos => Glsl::Cos,
        Tan => Glsl::Tan,
        Asin => Glsl::Asin,
        Acos => Glsl::Acos,
        Atan => Glsl::Atan,
        Atan2 => Glsl::Atan2,
        Sinh => Glsl::Sinh,
        Cosh => Glsl::Cosh,
        Tanh => Glsl::Tanh,
        Asinh => Glsl::Asinh,
        Acosh => Glsl::Acosh,
        Atanh => Glsl::Atanh,
        Exp => Glsl::Exp,
        Exp2 => Glsl::Exp2,
        Log => Glsl::Log,
        Log2 => Glsl::Log2,
        Sqrt => Glsl::Sqrt,
        InverseSqrt => Glsl::InverseSqrt,
        Pow => Glsl::Pow,
        Fma => Glsl::Fma,
        Step => Glsl::Step,
        Length => Glsl::Length,
        Distance => Glsl::Distance,
        Cross => Glsl::Cross,
        Normalize => Glsl::Normalize,
        FaceForward => Glsl::FaceForward,
        Reflect => Glsl::Reflect,
        Refract => Glsl::Refract,
        Determinant => Glsl::Determinant,
        Pack4x8snorm => Glsl::PackSnorm4x8,
        Pack4x8unorm => Glsl::PackUnorm4x8,
        Pack2x16snorm => Glsl::PackSnorm2x16,
        Pack2x16unorm => Glsl::PackUnorm2x16,
        Pack2x16float => Glsl::PackHalf2x16,
        Unpack4x8snorm => Glsl::UnpackSnorm4x8,
        Unpack4x8unorm => Glsl::UnpackUnorm4x8,
        Unpack2x16snorm => Glsl::UnpackSnorm2x16,
        Unpack2x16unorm => Glsl::UnpackUnorm2x16,
        Unpack2x16float => Glsl::UnpackHalf2x16,
        _ => return None,
    })
}
