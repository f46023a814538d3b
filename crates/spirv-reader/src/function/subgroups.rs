//! The `OpGroupNonUniform` instructions.

use spirv::{GroupOperation, Op, Scope};
use umber_program::{
    BinaryOp, BuiltinFunction, DiagnosticRule, DiagnosticSeverity, ExpressionId, Filter,
    FilterTarget, Scalar, TypeId,
};
use umber_source::Span;

use super::values::Effect;
use crate::errors::spelled;
use crate::module::Instruction;
use crate::{Read, Reader};

impl Reader<'_> {
    pub(super) fn subgroup_operation(
        &mut self,
        instruction: &Instruction<'_>,
        ty: TypeId,
    ) -> Read<ExpressionId> {
        use BuiltinFunction::*;
        let ([scope], rest) = instruction.split()?;
        if self.known_word(scope)? != Scope::Subgroup as u32 {
            return self.invalid("the scope of a group operation must be a subgroup");
        }
        // It must not move past a `discard`.
        self.note(Effect::Reads);
        self.allow_non_uniform_subgroups();
        let function = match (instruction.op, rest) {
            (Op::GroupNonUniformElect, _) => return self.builtin(SubgroupElect, ()),
            (Op::GroupNonUniformAllEqual, &[value]) => return self.all_equal(value),
            (Op::GroupNonUniformAll, _) => SubgroupAll,
            (Op::GroupNonUniformAny, _) => SubgroupAny,
            (Op::GroupNonUniformBallot, _) => SubgroupBallot,
            (Op::GroupNonUniformBroadcastFirst, _) => SubgroupBroadcastFirst,
            (Op::GroupNonUniformBroadcast, &[_, id]) if self.module.literal(id).is_some() => {
                SubgroupBroadcast
            }
            (Op::GroupNonUniformBroadcast | Op::GroupNonUniformShuffle, _) => SubgroupShuffle,
            (Op::GroupNonUniformShuffleXor, _) => SubgroupShuffleXor,
            (Op::GroupNonUniformShuffleUp, _) => SubgroupShuffleUp,
            (Op::GroupNonUniformShuffleDown, _) => SubgroupShuffleDown,
            (Op::GroupNonUniformQuadBroadcast, _) => QuadBroadcast,
            (Op::GroupNonUniformQuadSwap, &[value, direction]) => {
                let swaps = [QuadSwapX, QuadSwapY, QuadSwapDiagonal];
                let Some(&swap) = swaps.get(self.known_word(direction)? as usize) else {
                    return self.mistyped();
                };
                return self.collective(swap, value, None, ty);
            }
            (Op::GroupNonUniformBallotBitCount, &[operation, ballot])
                if operation == GroupOperation::Reduce as u32 =>
            {
                let ballot = self.value(ballot)?;
                let counts = self.builtin(CountOneBits, [ballot])?;
                let ones = self.build.whole(TypeId::vector(4, Scalar::U32), 1);
                let sum = self.builtin(Dot, [counts, ones])?;
                return self.convert(ty, sum);
            }
            (_, &[operation, value, ..]) => {
                return self.reduction(instruction, operation, value, ty);
            }
            _ => return Err(instruction.unsupported()),
        };
        let [_, value] = instruction.first()?;
        self.collective(function, value, rest.get(1).copied(), ty)
    }

    /// SPIR-V lets any invocations of a subgroup take part, as the instructions' names say.
    fn allow_non_uniform_subgroups(&mut self) {
        if self.build.program.filters.is_empty() {
            self.build.program.filters.push(Filter {
                rule: DiagnosticRule::SubgroupUniformity,
                severity: DiagnosticSeverity::Off,
                range: Span::new(0, u32::MAX),
                target: FilterTarget::Owner,
            });
        }
    }

    /// Calls a builtin on a value, and perhaps on the number of an invocation.
    fn collective(
        &mut self,
        function: BuiltinFunction,
        value: u32,
        invocation: Option<u32>,
        ty: TypeId,
    ) -> Read<ExpressionId> {
        use BuiltinFunction::{SubgroupAll, SubgroupAny, SubgroupBallot};
        let mut arguments = vec![self.value(value)?];
        // WGSL passes only numbers between invocations.
        if ty.scalar() == Some(Scalar::Bool)
            && !matches!(function, SubgroupAll | SubgroupAny | SubgroupBallot)
        {
            arguments[0] = self.convert(ty.with_scalar(Scalar::U32), arguments[0])?;
        }
        if let Some(invocation) = invocation {
            let invocation = self.value(invocation)?;
            arguments.push(self.integer(Scalar::U32, invocation)?);
        }
        let result = self.builtin(function, &arguments[..])?;
        self.convert(ty, result)
    }

    fn all_equal(&mut self, value: u32) -> Read<ExpressionId> {
        let mut value = self.value(value)?;
        let ty = self.build.ty(value);
        if ty.scalar() == Some(Scalar::Bool) {
            value = self.convert(ty.with_scalar(Scalar::U32), value)?;
        }
        let value = self.atom(value)?;
        let first = self.builtin(BuiltinFunction::SubgroupBroadcastFirst, [value])?;
        let same = self.binary(BinaryOp::Equal, value, first)?;
        let all_same = self.builtin(BuiltinFunction::All, [same])?;
        self.builtin(BuiltinFunction::SubgroupAll, [all_same])
    }

    fn reduction(
        &mut self,
        instruction: &Instruction<'_>,
        operation: u32,
        value: u32,
        ty: TypeId,
    ) -> Read<ExpressionId> {
        use BuiltinFunction::*;
        use Op::*;
        // By `GroupOperation`: the whole, an inclusive scan, an exclusive one.
        let forms: &[BuiltinFunction] = match instruction.op {
            GroupNonUniformIAdd | GroupNonUniformFAdd => {
                &[SubgroupAdd, SubgroupInclusiveAdd, SubgroupExclusiveAdd]
            }
            GroupNonUniformIMul | GroupNonUniformFMul => {
                &[SubgroupMul, SubgroupInclusiveMul, SubgroupExclusiveMul]
            }
            GroupNonUniformSMin | GroupNonUniformUMin | GroupNonUniformFMin => &[SubgroupMin],
            GroupNonUniformSMax | GroupNonUniformUMax | GroupNonUniformFMax => &[SubgroupMax],
            GroupNonUniformBitwiseAnd | GroupNonUniformLogicalAnd => &[SubgroupAnd],
            GroupNonUniformBitwiseOr | GroupNonUniformLogicalOr => &[SubgroupOr],
            GroupNonUniformBitwiseXor | GroupNonUniformLogicalXor => &[SubgroupXor],
            _ => return Err(instruction.unsupported()),
        };
        let Some(&function) = forms.get(operation as usize) else {
            let operation = spelled(GroupOperation::from_u32, operation);
            return self.lacks(format_args!("form of `Op{:?}` with {operation}", instruction.op));
        };
        let scalar = match instruction.op {
            GroupNonUniformSMin | GroupNonUniformSMax => Scalar::I32,
            GroupNonUniformUMin | GroupNonUniformUMax => Scalar::U32,
            _ => return self.collective(function, value, None, ty),
        };
        let value = self.value(value)?;
        let value = self.integer(scalar, value)?;
        let result = self.builtin(function, [value])?;
        self.convert(ty, result)
    }
}
