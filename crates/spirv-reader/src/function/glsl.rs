//! The extended instructions of `GLSL.std.450`.

use smallvec::SmallVec;
use spirv::GlslStd450Op as Glsl;
use umber_program::{BuiltinFunction, ExpressionId, Scalar, TypeId};

use crate::annotations::string_bytes;
use crate::errors::spelled;
use crate::module::Instruction;
use crate::{Read, Reader};

/// The builtin that does what `op` does, and the signedness that it must read integers with.
fn builtin_for(op: Glsl) -> Option<(BuiltinFunction, Option<Scalar>)> {
    macro_rules! table {
        (same: $($same:ident)+; $($scalar:expr => $($($from:ident)|+: $to:ident),+;)+) => {
            match op {
                $(Glsl::$same => Some((BuiltinFunction::$same, None)),)+
                $($($(Glsl::$from)|+ => Some((BuiltinFunction::$to, $scalar)),)+)+
                _ => None,
            }
        };
    }
    table! {
        same: Trunc Floor Ceil Fract Radians Degrees Sin Cos Tan Asin Acos Atan Sinh Cosh Tanh Asinh
            Acosh Atanh Atan2 Pow Exp Log Exp2 Log2 Sqrt InverseSqrt Determinant Step Fma Length
            Distance Cross Normalize FaceForward Reflect Refract;
        None => Round | RoundEven: Round, FAbs: Abs, FSign: Sign, FMin | NMin: Min, FMax | NMax: Max,
            FClamp | NClamp: Clamp, FMix: Mix, SmoothStep: Smoothstep, FindILsb: FirstTrailingBit,
            PackSnorm4x8: Pack4x8snorm, PackUnorm4x8: Pack4x8unorm, PackSnorm2x16: Pack2x16snorm,
            PackUnorm2x16: Pack2x16unorm, PackHalf2x16: Pack2x16float;
        Some(Scalar::I32) => SAbs: Abs, SSign: Sign, SMin: Min, SMax: Max, SClamp: Clamp,
            FindSMsb: FirstLeadingBit, Ldexp: Ldexp;
        Some(Scalar::U32) => UMin: Min, UMax: Max, UClamp: Clamp, FindUMsb: FirstLeadingBit,
            UnpackSnorm4x8: Unpack4x8snorm, UnpackUnorm4x8: Unpack4x8unorm,
            UnpackSnorm2x16: Unpack2x16snorm, UnpackUnorm2x16: Unpack2x16unorm,
            UnpackHalf2x16: Unpack2x16float;
    }
}

impl Reader<'_> {
    pub(super) fn extended(
        &mut self,
        instruction: &Instruction<'_>,
        ty: TypeId,
    ) -> Read<ExpressionId> {
        let ([set, number], ids) = instruction.split()?;
        if !Self::is_import(self.module, set, "GLSL.std.450") {
            let name: Vec<u8> = string_bytes(self.definition(set)?.operands).take(64).collect();
            return self
                .lacks(format_args!("form of the instructions of `{}`", name.escape_ascii()));
        }
        let op = Glsl::from_u32(number);
        if let Some((function, signedness)) = op.and_then(builtin_for) {
            let mut arguments: SmallVec<[_; 3]> = self.all_values(ids)?;
            for argument in &mut arguments {
                if let Some(scalar) = signedness.filter(|_| self.build.ty(*argument).is_integer()) {
                    *argument = self.integer(scalar, *argument)?;
                }
            }
            let value = self.glsl_builtin(function, &arguments, ty)?;
            return self.with_signedness_of(ty, value);
        }
        match (op, ids) {
            (Some(Glsl::MatrixInverse), &[matrix]) => {
                let matrix = self.value(matrix)?;
                self.inverse(matrix)
            }
            (Some(op @ (Glsl::ModfStruct | Glsl::FrexpStruct)), &[value]) => {
                let second = self.types().part(ty, 1).unwrap_or(ty);
                let parts = self.split_float(op == Glsl::ModfStruct, value, second)?;
                self.construct(ty, &parts)
            }
            (Some(op @ (Glsl::Modf | Glsl::Frexp)), &[value, pointer]) => {
                let second = self.held_type(self.definition(pointer)?)?;
                let second = self.value_type(second.result)?;
                let [fraction, other] = self.split_float(op == Glsl::Modf, value, second)?;
                self.store(pointer, other)?;
                Ok(fraction)
            }
            _ => self.lacks(format_args!("form of GLSL's {}", spelled(Glsl::from_u32, number))),
        }
    }

    /// The two parts of `modf` or `frexp`, the second as a `second`.
    fn split_float(
        &mut self,
        is_modf: bool,
        value: u32,
        second: TypeId,
    ) -> Read<[ExpressionId; 2]> {
        let function = if is_modf { BuiltinFunction::Modf } else { BuiltinFunction::Frexp };
        let value = self.value(value)?;
        let both = self.builtin(function, [value])?;
        let both = self.atom(both)?;
        let (fraction, other) = (self.member(both, 0)?, self.member(both, 1)?);
        Ok([fraction, self.convert(second, other)?])
    }

    /// Calls a builtin. Some take scalars in GLSL and only vectors in WGSL.
    fn glsl_builtin(
        &mut self,
        function: BuiltinFunction,
        arguments: &[ExpressionId],
        ty: TypeId,
    ) -> Read<ExpressionId> {
        use BuiltinFunction::*;
        match (function, ty.scalar().filter(|_| ty.is_scalar())) {
            (Normalize, Some(_)) => self.builtin(Sign, arguments),
            (FaceForward | Reflect | Refract, Some(scalar)) => {
                let mut widened = SmallVec::<[_; 3]>::from_slice(arguments);
                for argument in widened.iter_mut().take(if function == Refract { 2 } else { 3 }) {
                    let parts = [*argument, self.build.zero(ty)];
                    *argument = self.construct(TypeId::vector(2, scalar), &parts)?;
                }
                let vector = self.builtin(function, &widened[..])?;
                self.member(vector, 0)
            }
            _ if let (Refract, &[incident, normal, ratio], Some(scalar)) =
                (function, arguments, ty.scalar()) =>
            {
                let ratio = self.convert(TypeId::of(scalar), ratio)?;
                self.builtin(function, [incident, normal, ratio])
            }
            _ => self.builtin(function, arguments),
        }
    }
}
