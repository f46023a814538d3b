//! The builtins through which invocations work together: atomics, barriers and subgroups.

use spirv::{Capability, GroupOperation, MemorySemantics, Op, Scope, Word};
use umber_program::{AddressSpace, BuiltinFunction, ExpressionId, Scalar, Type, TypeId};

use super::operators::by_kind;
use super::{Printer, Words};
use crate::module::UNWRITTEN;

/// What a subgroup instruction takes besides its scope and the builtin's arguments.
#[derive(Clone, Copy)]
enum Extra {
    None,
    /// Which invocations are combined. It goes before the value.
    Operation(GroupOperation),
    /// The direction of a swap in a quad. It goes after the value.
    Direction(Word),
}

impl Printer<'_> {
    /// Prints an atomic builtin. All of them are relaxed.
    pub(super) fn atomic(
        &mut self,
        function: BuiltinFunction,
        arguments: &[ExpressionId],
        ty: TypeId,
    ) -> Word {
        use BuiltinFunction::*;
        let scope = match self.program.types[self.body[arguments[0]].ty] {
            Type::Pointer { space: AddressSpace::Workgroup, .. } => Scope::Workgroup,
            _ => Scope::Device,
        };
        let values = self.values(arguments);
        let relaxed = self.unsigned(MemorySemantics::RELAXED.bits());
        let (pointer, scope) = (values[0], self.unsigned(scope as Word));
        let is_signed = ty.scalar() == Some(Scalar::I32);
        let op = match function {
            AtomicLoad => return self.emit(Op::AtomicLoad, ty, [pointer, scope, relaxed]),
            AtomicStore => {
                self.module.code.add(Op::AtomicStore, [pointer, scope, relaxed, values[1]]);
                return UNWRITTEN;
            }
            AtomicCompareExchangeWeak => {
                let (expected, new) = (values[1], values[2]);
                let operands = [pointer, scope, relaxed, relaxed, new, expected];
                let old =
                    self.emit(Op::AtomicCompareExchange, self.body[arguments[1]].ty, operands);
                let exchanged = self.emit(Op::IEqual, TypeId::BOOL, [old, expected]);
                return self.emit(Op::CompositeConstruct, ty, [old, exchanged]);
            }
            AtomicAdd => Op::AtomicIAdd,
            AtomicSub => Op::AtomicISub,
            AtomicMax if is_signed => Op::AtomicSMax,
            AtomicMax => Op::AtomicUMax,
            AtomicMin if is_signed => Op::AtomicSMin,
            AtomicMin => Op::AtomicUMin,
            AtomicAnd => Op::AtomicAnd,
            AtomicOr => Op::AtomicOr,
            AtomicXor => Op::AtomicXor,
            _ => Op::AtomicExchange,
        };
        self.emit(op, ty, [pointer, scope, relaxed, values[1]])
    }

    /// Prints a barrier, which has no result.
    pub(super) fn barrier(&mut self, function: BuiltinFunction) -> Word {
        let memory = match function {
            BuiltinFunction::StorageBarrier => MemorySemantics::UNIFORM_MEMORY,
            BuiltinFunction::TextureBarrier => MemorySemantics::IMAGE_MEMORY,
            _ => MemorySemantics::WORKGROUP_MEMORY,
        };
        let scope = self.unsigned(Scope::Workgroup as Word);
        let semantics = self.unsigned((memory | MemorySemantics::ACQUIRE_RELEASE).bits());
        self.module.code.add(Op::ControlBarrier, [scope, scope, semantics]);
        UNWRITTEN
    }

    /// Prints a subgroup or quad builtin.
    pub(super) fn subgroup_operation(
        &mut self,
        function: BuiltinFunction,
        arguments: &[ExpressionId],
        ty: TypeId,
    ) -> Word {
        let (op, capability, extra) = subgroup_instruction(function, ty);
        self.module.require(capability);
        let mut operands = Words::from_slice(&[self.unsigned(Scope::Subgroup as Word)]);
        if let Extra::Operation(operation) = extra {
            operands.push(operation as Word);
        }
        operands.extend(arguments.first().map(|&value| self.value(value)));
        // An invocation is named by an unsigned number, and a broadcast's must stay a constant.
        operands.extend(arguments.get(1).map(|&invocation| match self.integer(invocation) {
            Some(invocation) => self.unsigned(invocation),
            None => self.value_as(invocation, TypeId::U32),
        }));
        if let Extra::Direction(direction) = extra {
            operands.push(self.unsigned(direction));
        }
        self.emit_list(op, ty, &operands)
    }
}

fn subgroup_instruction(function: BuiltinFunction, ty: TypeId) -> (Op, Capability, Extra) {
    use BuiltinFunction::*;
    use Capability::{
        GroupNonUniformArithmetic as Arithmetic, GroupNonUniformBallot as Ballot,
        GroupNonUniformQuad as Quad, GroupNonUniformShuffle as Shuffle,
        GroupNonUniformShuffleRelative as Relative, GroupNonUniformVote as Vote,
    };
    let swap = |direction| (Op::GroupNonUniformQuadSwap, Quad, Extra::Direction(direction));
    let (op, capability) = match function {
        SubgroupElect => (Op::GroupNonUniformElect, Capability::GroupNonUniform),
        SubgroupAll => (Op::GroupNonUniformAll, Vote),
        SubgroupAny => (Op::GroupNonUniformAny, Vote),
        SubgroupBallot => (Op::GroupNonUniformBallot, Ballot),
        SubgroupBroadcast => (Op::GroupNonUniformBroadcast, Ballot),
        SubgroupBroadcastFirst => (Op::GroupNonUniformBroadcastFirst, Ballot),
        SubgroupShuffle => (Op::GroupNonUniformShuffle, Shuffle),
        SubgroupShuffleXor => (Op::GroupNonUniformShuffleXor, Shuffle),
        SubgroupShuffleDown => (Op::GroupNonUniformShuffleDown, Relative),
        SubgroupShuffleUp => (Op::GroupNonUniformShuffleUp, Relative),
        QuadBroadcast => (Op::GroupNonUniformQuadBroadcast, Quad),
        QuadSwapX => return swap(0),
        QuadSwapY => return swap(1),
        QuadSwapDiagonal => return swap(2),
        _ => {
            let operation = match function {
                SubgroupExclusiveAdd | SubgroupExclusiveMul => GroupOperation::ExclusiveScan,
                SubgroupInclusiveAdd | SubgroupInclusiveMul => GroupOperation::InclusiveScan,
                _ => GroupOperation::Reduce,
            };
            return (combining_instruction(function, ty), Arithmetic, Extra::Operation(operation));
        }
    };
    (op, capability, Extra::None)
}

fn combining_instruction(function: BuiltinFunction, ty: TypeId) -> Op {
    use BuiltinFunction::*;
    use Op::*;
    match function {
        SubgroupAdd | SubgroupExclusiveAdd | SubgroupInclusiveAdd => {
            by_kind(ty, GroupNonUniformFAdd, GroupNonUniformIAdd, GroupNonUniformIAdd)
        }
        SubgroupMul | SubgroupExclusiveMul | SubgroupInclusiveMul => {
            by_kind(ty, GroupNonUniformFMul, GroupNonUniformIMul, GroupNonUniformIMul)
        }
        SubgroupMin => by_kind(ty, GroupNonUniformFMin, GroupNonUniformSMin, GroupNonUniformUMin),
        SubgroupMax => by_kind(ty, GroupNonUniformFMax, GroupNonUniformSMax, GroupNonUniformUMax),
        SubgroupAnd => GroupNonUniformBitwiseAnd,
        SubgroupOr => GroupNonUniformBitwiseOr,
        SubgroupXor => GroupNonUniformBitwiseXor,
        _ => unreachable!("{function:?} is lowered"),
    }
}
