//! Sends each instruction of a block to what translates it.

use spirv::Op;
use umber_program::{ExpressionId, StatementKind, TypeId};
use umber_source::warning;

use super::blocks::is_transparent;
use super::values::Traits;
use crate::module::Instruction;
use crate::usage::is_atomic;
use crate::{Read, Reader};

impl<'a> Reader<'a> {
    pub(super) fn instructions(&mut self, mut rest: &'a [Instruction<'a>]) -> Read {
        while let [instruction, after @ ..] = rest {
            (self.build.span, self.function.traits) = (instruction.span, Traits::default());
            if instruction.op == Op::ControlBarrier && self.uniform_load(rest)? {
                rest = &rest[3..];
                continue;
            }
            if !self.function.blocks.is_dead(self.module, instruction) {
                self.instruction(instruction)?;
            }
            rest = after;
        }
        self.drop_fence();
        Ok(())
    }

    #[inline]
    fn instruction(&mut self, instruction: &'a Instruction<'a>) -> Read {
        use Op::*;
        match instruction.op {
            _ if is_transparent(self.module, instruction) => Ok(()),
            Store => {
                let [pointer, value] = instruction.first()?;
                let value = self.value(value)?;
                self.store(pointer, value)
            }
            CopyMemory => {
                let [target, source] = instruction.first()?;
                let value = self.load(source)?;
                self.store(target, value)
            }
            Variable => self.local_variable(instruction),
            Phi => self.phi(instruction),
            FunctionCall => self.call(instruction),
            ImageWrite => self.image_write(instruction),
            ControlBarrier | MemoryBarrier => self.barrier(instruction),
            DemoteToHelperInvocation => {
                self.flush();
                self.emit(StatementKind::Discard);
                Ok(())
            }
            ExtInst
                if Self::is_import(self.module, instruction.first::<1>()?[0], "NonSemantic.") =>
            {
                if Self::is_import(self.module, instruction.operands[0], "NonSemantic.DebugPrintf")
                {
                    self.warn(warning!(instruction.span, "a call of `debugPrintfEXT` is dropped"));
                }
                Ok(())
            }
            op if is_atomic(op) => self.atomic(instruction),
            _ if instruction.ty == 0 => Err(instruction.unsupported()),
            _ => {
                let value = self.result(instruction)?;

                self.define(instruction, value);
                Ok(())
            }
        }
    }

    #[inline]
    fn result(&mut self, instruction: &'a Instruction<'a>) -> Read<ExpressionId> {
        let ty = match self.local_type(instruction.ty) {
            Ok(ty) => ty,
            Err(_) if !is_known(instruction.op) => return Err(instruction.unsupported()),
            Err(error) => return Err(error),
        };
        let value = match instruction.op {
            Op::Load => self.load(instruction.first::<1>()?[0])?,
            Op::ArrayLength => self.array_length(instruction, ty)?,
            Op::ExtInst => self.extended(instruction, ty)?,
            op if is_image(op) => self.image_operation(instruction, ty)?,
            op if is_subgroup(op) => self.subgroup_operation(instruction, ty)?,
            _ => self.operation(instruction, ty)?,
        };
        self.expect(value, ty)
    }

    /// An operation on values alone, which may also define a specialization constant.
    pub(crate) fn operation(
        &mut self,
        instruction: &Instruction<'_>,
        ty: TypeId,
    ) -> Read<ExpressionId> {
        match self.composite_operation(instruction, ty)? {
            Some(value) => Ok(value),
            None => self.arithmetic(instruction, ty),
        }
    }
}

fn is_within(op: Op, first: Op, last: Op) -> bool {
    (first as u32..=last as u32).contains(&(op as u32))
}

fn is_image(op: Op) -> bool {
    is_within(op, Op::ImageSampleImplicitLod, Op::ImageQuerySamples)
}

fn is_subgroup(op: Op) -> bool {
    is_within(op, Op::GroupNonUniformElect, Op::GroupNonUniformQuadSwap)
}

/// Whether WGSL may have a form of `op`, so that only the type of its result can be at fault.
fn is_known(op: Op) -> bool {
    let is_core = is_within(op, Op::Undef, Op::FwidthCoarse);
    is_core && !matches!(op, Op::ImageTexelPointer | Op::PtrAccessChain) || is_subgroup(op)
}
