//! Storage buffers as bytes, for a target that loads a scalar or a vector at any byte offset.

use smallvec::SmallVec;
use umber_program::{
    AddressSpace, BinaryOp, Builder, BuiltinFunction, ExpressionId, Function, GlobalId, Program,
    StatementId, Type, TypeId,
};
use umber_source::Diagnostic;

use super::accesses::rewrite_all;
use super::memory::{Form, Memories, Memory};
use super::offset::Offset;
use super::values::Accessors;
use crate::access_path::{AccessPath, global_of};
use crate::rewriter::{Rewriter, rewrite};
use crate::{Constructs, Order, Transform};

/// Makes each storage variable a `buffer`. What is left of its uses is `bufferLength`, and a
/// `bufferView` of a scalar, a vector or an atomic that is at once loaded, stored or updated.
#[derive(Clone, Copy, Debug, Default)]
pub struct ByteAddressBuffers;

impl Transform for ByteAddressBuffers {
    fn order(&self) -> Order {
        let aliases = Constructs::POINTER_LETS | Constructs::POINTER_PARAMETERS;
        Order::removes(Constructs::WHOLE_BUFFER_COPIES)
            .after(aliases | Constructs::OVERRIDES | Constructs::UNDECLARABLE_BUFFERS)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let stored = program.globals.iter().filter(|(_, it)| it.space == AddressSpace::Storage);
        let chosen: SmallVec<[GlobalId; 8]> = stored.map(|(id, _)| id).collect();
        if chosen.is_empty() {
            return Ok(());
        }
        let memories = Memories::new(program, &chosen, Memory::as_bytes);
        let concerns = |_, function: &Function| memories.are_used_by(function);
        let mut accessors = Accessors::default();
        rewrite(program, concerns, |rewriter| {
            rewrite_all(rewriter, &memories, &mut accessors);
            if rewriter.body.builtins.intersects(BuiltinFunction::ATOMIC) {
                view_atomics(rewriter, &memories);
            }
        });
        accessors.finish(program)
    }
}

fn view_atomics(rewriter: &mut Rewriter<'_, '_>, memories: &Memories) {
    let is_atomic = |function| BuiltinFunction::ATOMIC.contains(function);
    rewriter.for_each_builtin(is_atomic, |rewriter, id, _, arguments| {
        if let Some(&pointer) = arguments.first()
            && let Type::Pointer { store, .. } = rewriter.program.types[rewriter.ty(pointer)]
            && let Some(memory) = global_of(&rewriter.body, pointer).and_then(|it| memories.of[it])
        {
            let path = AccessPath::dismantle(&mut rewriter.body, pointer);
            rewriter.body.blank(path.root);
            let offset = Offset::of(rewriter, &path).0.value(rewriter);
            let place = memory.view(rewriter, store, offset);
            let view = rewriter.body.operands(place)[0];
            rewriter.body.blank(place);
            rewriter.set_operand(id, 0, view);
        }
    });
}

impl Memory {
    /// Makes the storage variable `variable` a `buffer`.
    fn as_bytes(program: &mut Program, variable: GlobalId) -> Self {
        let form = Form::Bytes { tail: program.types.runtime_tail(program.globals[variable].ty) };
        let memory = Self { variable, bytes: None, is_viewed: false, form };
        program.globals[variable].ty = memory.raw_type(program);
        memory
    }

    /// Whether one view takes a value of type `ty`.
    pub(super) fn views(self, ty: TypeId) -> bool {
        matches!(self.form, Form::Bytes { .. }) && ty.width().is_some()
    }

    fn view(self, builder: &mut Builder<'_>, ty: TypeId, offset: ExpressionId) -> ExpressionId {
        let buffer = builder.global(self.variable);
        builder.view(buffer, ty, offset, None)
    }

    pub(super) fn load_view(
        self,
        builder: &mut Builder<'_>,
        ty: TypeId,
        offset: ExpressionId,
    ) -> ExpressionId {
        let place = self.view(builder, ty, offset);
        builder.load(place)
    }

    pub(super) fn store_view(
        self,
        builder: &mut Builder<'_>,
        offset: ExpressionId,
        value: ExpressionId,
    ) -> StatementId {
        let place = self.view(builder, builder.ty(value), offset);
        builder.assign(place, value)
    }

    /// What `arrayLength` gave.
    pub(super) fn tail_length(
        self,
        rewriter: &mut Rewriter<'_, '_>,
        (head, stride): (u32, u32),
    ) -> ExpressionId {
        let buffer = rewriter.global(self.variable);
        let pointer = rewriter.address_of(buffer);
        let mut bytes =
            rewriter.typed_builtin(TypeId::U32, BuiltinFunction::BufferLength, [pointer]);
        if head > 0 {
            bytes = rewriter.binary(BinaryOp::Subtract, bytes, head);
        }
        rewriter.binary(BinaryOp::Divide, bytes, stride)
    }
}
