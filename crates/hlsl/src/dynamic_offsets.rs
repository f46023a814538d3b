//! Adds dynamic offsets to storage buffer accesses. A descriptor in a table cannot be moved when
//! a bind group is set, and a root descriptor has no size to check against.

use umber_program::BuiltinFunction::{BufferLength, BufferView};
use umber_program::{
    BinaryOp, Binding, Builder, Expression, ExpressionId, ExpressionKind, Program,
};
use umber_source::Diagnostic;
use umber_transform::{Constructs, Order, Transform};

use crate::host_data::HostValue;

/// Runs once each access to a storage buffer is a view at a byte offset.
pub(crate) struct DynamicOffsets<'a> {
    /// The buffers, in the order of their offsets in the host's data.
    pub buffers: &'a [Binding],
    pub host_space: u32,
}

impl Transform for DynamicOffsets<'_> {
    fn order(&self) -> Order {
        Order::removes(Constructs::empty()).after(Constructs::WHOLE_BUFFER_COPIES)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        for function in program.functions.ids() {
            program.edit(function, |builder| {
                builder.body.expressions().ids().for_each(|id| self.shift(builder, id));
            });
        }
        Ok(())
    }
}

impl DynamicOffsets<'_> {
    fn shift(&self, builder: &mut Builder<'_>, id: ExpressionId) {
        let Expression { kind: ExpressionKind::Builtin { function, arguments }, .. } =
            builder.body[id]
        else {
            return;
        };
        let (op, shifted) = match (function, &builder.body[arguments]) {
            (BufferView, &[_, offset]) => (BinaryOp::Add, offset),
            (BufferLength, _) => (BinaryOp::Subtract, id),
            _ => return,
        };
        if let Some(offset) = self.offset_of(builder, builder.body[arguments][0]) {
            let plain = builder.body.take(shifted);
            let value = builder.binary(op, plain, offset);
            builder.body.replace(shifted, value);
        }
    }

    /// The dynamic offset of the buffer that `pointer` points at, if it has one.
    fn offset_of(&self, builder: &mut Builder<'_>, pointer: ExpressionId) -> Option<ExpressionId> {
        let ExpressionKind::Global(buffer) = builder.body[builder.body.towards_root(pointer)?].kind
        else {
            return None;
        };
        let binding = builder.program.globals[buffer].binding?;
        let position = self.buffers.iter().position(|&known| known == binding)? as u32;
        let offsets = HostValue::DynamicOffsets(self.buffers.len() as u32);
        let variable = offsets.variable(builder.program, self.host_space);
        let offsets = builder.global(variable);
        let four = builder.member(offsets, position / 4);
        let place = builder.member(four, position % 4);
        Some(builder.load(place))
    }
}
