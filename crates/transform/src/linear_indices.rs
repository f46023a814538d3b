//! Computes `global_invocation_index` and `workgroup_index`, which no target provides.

use umber_program::BuiltinValue::{
    GlobalInvocationId, GlobalInvocationIndex, NumWorkgroups, WorkgroupId, WorkgroupIndex,
};
use umber_program::{BinaryOp, ExpressionId, Io, Program, Scalar, TypeId};
use umber_source::Diagnostic;

use crate::entry_inputs::{builtin_input, known_workgroup_size, replace_inputs};
use crate::rewriter::Rewriter;
use crate::{Constructs, Order, Transform};

const POSITION: TypeId = TypeId::vector(3, Scalar::U32);

/// Replaces each parameter that is or holds a linear index with a `let`. The other members of such
/// a struct become parameters. It may add `num_workgroups` to an entry point's inputs.
#[derive(Clone, Copy, Debug, Default)]
pub struct LinearIndices;

impl Transform for LinearIndices {
    fn order(&self) -> Order {
        Order::removes(Constructs::LINEAR_INDICES).after(Constructs::OVERRIDES)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let is_linear =
            |_, io: Io| matches!(io.builtin, Some(GlobalInvocationIndex | WorkgroupIndex));
        replace_inputs(program, is_linear, |rewriter, input| Ok(linear_index(rewriter, input.io)))
    }
}

fn linear_index(rewriter: &mut Rewriter<'_, '_>, io: Io) -> ExpressionId {
    let (position, scale) = match io.builtin {
        Some(GlobalInvocationIndex) => (GlobalInvocationId, known_workgroup_size(rewriter)),
        _ => (WorkgroupId, [1; 3]),
    };
    let component = |rewriter: &mut Rewriter<'_, '_>, builtin, axis| {
        let vector = builtin_input(rewriter, builtin, POSITION);
        rewriter.member(vector, axis)
    };
    // x + width * (y + height * z)
    let mut index = component(rewriter, position, 2);
    for axis in [1, 0] {
        let mut extent = component(rewriter, NumWorkgroups, axis);
        if let scale @ 2.. = scale[axis as usize] {
            extent = rewriter.binary(BinaryOp::Multiply, extent, scale);
        }
        let skipped = rewriter.binary(BinaryOp::Multiply, extent, index);
        let offset = component(rewriter, position, axis);
        index = rewriter.binary(BinaryOp::Add, offset, skipped);
    }
    index
}
