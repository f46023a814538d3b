//! Atomics and barriers.

use spirv::{MemorySemantics, Op, Scope, StorageClass};
use umber_program::{
    BinaryOp, BuiltinFunction, ExpressionId, LocalKind, Loop, LoopForm, StatementKind, Traits, Type,
};
use umber_source::{Span, warning};

use super::values::Effect;
use crate::errors::lacks;
use crate::module::Instruction;
use crate::{Read, Reader};

/// Memory barriers, which WGSL has only as a part of a control barrier.
#[derive(Clone, Copy)]
pub(super) struct Fence {
    semantics: MemorySemantics,
    span: Span,
}

impl<'a> Reader<'a> {
    pub(super) fn atomic(&mut self, instruction: &Instruction<'_>) -> Read {
        use BuiltinFunction::*;
        let [pointer] = instruction.first()?;
        if self.definition(pointer)?.op == Op::ImageTexelPointer {
            return self.lacks("atomics on the texels of a texture (`OpImageTexelPointer`)");
        }
        let place = self.place(pointer)?.expression;
        let Type::Atomic(scalar) = self.types()[self.build.ty(place)] else {
            return self.lacks("atomics that are reached through a parameter");
        };
        let (function, is_signed) = match instruction.op {
            Op::AtomicLoad => (AtomicLoad, None),
            Op::AtomicStore => (AtomicStore, None),
            Op::AtomicExchange => (AtomicExchange, None),
            Op::AtomicIIncrement | Op::AtomicIAdd => (AtomicAdd, None),
            Op::AtomicIDecrement | Op::AtomicISub => (AtomicSub, None),
            Op::AtomicSMin | Op::AtomicUMin => (AtomicMin, Some(instruction.op == Op::AtomicSMin)),
            Op::AtomicSMax | Op::AtomicUMax => (AtomicMax, Some(instruction.op == Op::AtomicSMax)),
            Op::AtomicAnd => (AtomicAnd, None),
            Op::AtomicOr => (AtomicOr, None),
            Op::AtomicXor => (AtomicXor, None),
            _ => (AtomicCompareExchangeWeak, None),
        };
        if is_signed.is_some_and(|it| it != (scalar == umber_program::Scalar::I32)) {
            return self.lacks(format_args!(
                "`Op{:?}` on an atomic `{}`",
                instruction.op,
                scalar.as_str()
            ));
        }
        let mut arguments = vec![self.build.address_of(place)];
        match instruction.op {
            Op::AtomicLoad => {}
            Op::AtomicIIncrement | Op::AtomicIDecrement => {
                arguments.push(self.build.whole(umber_program::TypeId::of(scalar), 1));
            }
            _ if function == AtomicCompareExchangeWeak => {
                let [_, _, _, _, new, expected] = instruction.first()?;
                arguments.extend([self.value(expected)?, self.value(new)?]);
            }
            _ => arguments.push(self.value(instruction.first::<4>()?[3])?),
        }
        self.flush();
        let value = match arguments[..] {
            [pointer, expected, new] => self.compare_exchange([pointer, place], expected, new)?,
            _ => self.builtin(function, &arguments[..])?,
        };
        if function == AtomicStore {
            self.emit(StatementKind::Evaluate(value));
            return Ok(());
        }
        let ty = self.value_type(instruction.ty)?;
        let value = self.bitcast(ty, value)?;
        self.note(if function == AtomicCompareExchangeWeak {
            Effect::Reads
        } else {
            Effect::Writes
        });
        self.define(instruction, value);
        Ok(())
    }

    /// WGSL's exchange may fail for no reason, and SPIR-V's may not, so it is tried until it counts.
    fn compare_exchange(
        &mut self,
        [pointer, place]: [ExpressionId; 2],
        expected: ExpressionId,
        new: ExpressionId,
    ) -> Read<ExpressionId> {
        self.fix_indices(place)?;
        let [expected, new] = self.atoms([expected, new])?;
        let (name, start) = (self.symbol("old_value"), self.build.value(expected));
        let old = self.declare(name, LocalKind::Var, start);
        let (body, is_done) = self.scoped(|this| {
            let result =
                this.builtin(BuiltinFunction::AtomicCompareExchangeWeak, (pointer, expected, new))?;
            let result = this.atom(result)?;
            let (target, found) = (this.build.local(old), this.member(result, 0)?);
            this.assign(target, found)?;
            let (exchanged, differs) =
                (this.member(result, 1)?, this.binary(BinaryOp::NotEqual, old, expected)?);
            this.binary(BinaryOp::Or, exchanged, differs)
        })?;
        let (form, break_if) = (LoopForm::Loop, Some(is_done));
        self.emit(StatementKind::Loop(Loop {
            form,
            init: None,
            condition: None,
            body,
            continuing: None,
            break_if,
        }));
        Ok(self.build.value(old))
    }

    /// The value of a scope or of memory semantics.
    pub(super) fn known_word(&self, id: u32) -> Read<u32> {
        self.module
            .literal(id)
            .map_or_else(|| self.invalid("a scope and semantics must be constants"), Ok)
    }

    pub(super) fn barrier(&mut self, instruction: &Instruction<'_>) -> Read {
        let semantics = instruction.operands.last().ok_or_else(|| instruction.too_short())?;
        let mut semantics = MemorySemantics::from_bits_retain(self.known_word(*semantics)?);
        semantics |= self.function.fence.take().map_or(MemorySemantics::empty(), |it| it.semantics);
        if instruction.op == Op::MemoryBarrier {
            self.function.fence = Some(Fence { semantics, span: instruction.span });
            return Ok(());
        } else if self.known_word(instruction.operands[0])? != Scope::Workgroup as u32 {
            return Err(lacks(instruction.span, "barrier for less than a whole workgroup"));
        }
        self.flush();
        let others = MemorySemantics::UNIFORM_MEMORY | MemorySemantics::IMAGE_MEMORY;
        semantics.set(
            MemorySemantics::WORKGROUP_MEMORY,
            semantics.contains(MemorySemantics::WORKGROUP_MEMORY) || !semantics.intersects(others),
        );
        for (memory, function) in [
            (MemorySemantics::WORKGROUP_MEMORY, BuiltinFunction::WorkgroupBarrier),
            (MemorySemantics::UNIFORM_MEMORY, BuiltinFunction::StorageBarrier),
            (MemorySemantics::IMAGE_MEMORY, BuiltinFunction::TextureBarrier),
        ] {
            if semantics.contains(memory) {
                let call = self.builtin(function, ())?;
                self.emit(StatementKind::Evaluate(call));
            }
        }
        Ok(())
    }

    /// Ends a block. A memory barrier that no control barrier has followed has no form in WGSL.
    pub(super) fn drop_fence(&mut self) {
        if let Some(Fence { span, .. }) = self.function.fence.take() {
            let warning =
                warning!(span, "a memory barrier with no control barrier after it is dropped");
            self.warn(warning.note("WGSL has no barrier that orders memory without waiting"));
        }
    }

    /// Translates a load between two barriers as `workgroupUniformLoad`, if `instructions` start
    /// with one. WGSL then knows what it cannot otherwise: that all invocations get one value.
    pub(super) fn uniform_load(&mut self, instructions: &'a [Instruction<'a>]) -> Read<bool> {
        let [before, load, after, ..] = instructions else { return Ok(false) };
        let is_plain_barrier = |barrier: &Instruction<'_>| {
            let memory = MemorySemantics::WORKGROUP_MEMORY | MemorySemantics::ACQUIRE_RELEASE;
            let words = barrier.operands.iter().map(|&id| self.module.literal(id));
            let workgroup = Scope::Workgroup as u32;
            barrier.op == Op::ControlBarrier
                && words.eq([workgroup, workgroup, memory.bits()].map(Some))
        };
        let is_load = matches!(load.op, Op::Load | Op::AtomicLoad);
        if !(is_load && is_plain_barrier(before) && is_plain_barrier(after))
            || self.function.fence.is_some()
            || self.function.blocks.is_dead(self.module, load)
        {
            return Ok(false);
        }
        let [pointer] = load.first()?;
        let (root, indices) = self.module.chain(pointer, load.span)?;
        let is_fixed = indices.iter().all(|&index| self.module.literal(index).is_some());
        if !is_fixed || root.op != Op::Variable || root.first()? != [StorageClass::Workgroup as u32]
        {
            return Ok(false);
        }
        let place = self.place(pointer)?.expression;
        let (ty, body) = (self.build.ty(place), &self.build.body);
        let is_component = body.towards_root(place).is_some_and(|base| body[base].ty.is_vector());
        let is_atomic = matches!(self.types()[ty], Type::Atomic(_));
        if is_component || !(is_atomic || self.types().has(ty, Traits::CONSTRUCTIBLE)) {
            self.build.body.drop_tree(place);
            return Ok(false);
        }
        self.flush();
        let (pointer, ty) = (self.build.address_of(place), self.local_type(load.ty)?);
        let value = self.builtin(BuiltinFunction::WorkgroupUniformLoad, [pointer])?;
        self.note(Effect::Writes);
        self.define(load, self.expect(value, ty)?);
        Ok(true)
    }
}
