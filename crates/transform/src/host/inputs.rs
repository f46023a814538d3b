//! Builtin inputs that a target lacks, or counts from zero: the host's data makes up for that.

use umber_program::BuiltinValue::{InstanceIndex, NumWorkgroups, VertexIndex};
use umber_program::{BinaryOp, Io, Program};
use umber_source::Diagnostic;

use super::data::Block;
use crate::entry_inputs::{builtin_input, replace_inputs};
use crate::{Constructs, Order, Transform};

pub(super) struct HostInputs<'a>(pub &'a Block<'a>);

impl HostInputs<'_> {
    /// Where the host has what an input needs.
    fn offset(&self, io: Io) -> Option<u32> {
        match io.builtin? {
            VertexIndex => self.0.offsets.first_vertex,
            InstanceIndex => self.0.offsets.first_instance,
            NumWorkgroups => self.0.offsets.num_workgroups,
            _ => None,
        }
    }
}

impl Transform for HostInputs<'_> {
    fn order(&self) -> Order {
        Order::removes(Constructs::empty())
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let is_replaced = |_, io| self.offset(io).is_some();
        replace_inputs(program, is_replaced, |rewriter, input| {
            let offset = self.offset(input.io).expect("only these are replaced");
            let Some(index @ (VertexIndex | InstanceIndex)) = input.io.builtin else {
                let counts = [0, 1, 2].map(|axis| self.0.load(rewriter, offset, axis));
                return Ok(rewriter.construct(input.ty, counts));
            };
            let from_zero = builtin_input(rewriter, index, input.ty);
            let first = self.0.load(rewriter, offset, 0);
            Ok(rewriter.binary(BinaryOp::Add, from_zero, first))
        })
    }
}
