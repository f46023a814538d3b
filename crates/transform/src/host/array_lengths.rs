//! Works lengths out from the sizes that a host passes. A target may not know a buffer's size, or
//! know only that of a larger range than WebGPU has bound.

use umber_program::BuiltinFunction::{ArrayLength, BufferLength, BufferView};
use umber_program::{AddressSpace, BinaryOp, Function, GlobalId, Program, Traits, Type};
use umber_source::{Arena, Diagnostic};

use super::SourceBindings;
use super::data::Block;
use crate::access_path::global_of;
use crate::rewriter::rewrite;
use crate::specialize_pointers::end_view_at;
use crate::{Constructs, Order, Transform};

pub(super) struct HostLengths<'a> {
    pub block: &'a Block<'a>,
    pub source: &'a SourceBindings,
}

impl Transform for HostLengths<'_> {
    fn order(&self) -> Order {
        Order::removes(Constructs::empty())
            .after(Constructs::POINTER_LETS | Constructs::POINTER_PARAMETERS)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let mut offsets: Arena<GlobalId, _> = Arena::filled(program.globals.len(), None);
        for size in &self.block.offsets.buffer_sizes {
            for id in self.source.at(size.buffer) {
                let global = &program.globals[id];
                let is_sized_by_host = global.space == AddressSpace::Storage
                    && !program.types.has(global.ty, Traits::FIXED_FOOTPRINT);
                offsets[id] = is_sized_by_host.then_some(size.offset);
            }
        }
        let needs_size = |builtin| matches!(builtin, ArrayLength | BufferLength | BufferView);
        let concerns = |_, function: &Function| function.body.builtins.iter().any(needs_size);
        rewrite(program, concerns, |rewriter| {
            rewriter.for_each_builtin(needs_size, |rewriter, id, builtin, arguments| {
                let Some(global) = global_of(&rewriter.body, arguments[0]) else { return };
                let Some(offset) = offsets[global] else { return };
                let (ty, types) = (rewriter.program.globals[global].ty, &rewriter.program.types);
                let (head, stride) = match (builtin, types[ty]) {
                    (BufferView, _) => {
                        return end_view_at(rewriter, id, |it| self.block.load(it, offset, 0));
                    }
                    // The view that it measures has an end of its own.
                    (ArrayLength, Type::Buffer(_)) => return,
                    _ => types.runtime_tail(ty).unwrap_or((0, 1)),
                };
                let mut length = self.block.load(rewriter, offset, 0);
                if head > 0 {
                    length = rewriter.binary(BinaryOp::Subtract, length, head);
                }
                if stride > 1 {
                    length = rewriter.binary(BinaryOp::Divide, length, stride);
                }
                rewriter.body.drop_tree(id);
                rewriter.body.replace(id, length);
            });
        });
        Ok(())
    }
}
