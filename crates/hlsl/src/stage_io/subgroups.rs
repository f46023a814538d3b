//! Works out `subgroup_id` and `num_subgroups`, for which HLSL has no intrinsic.

use umber_program::BuiltinFunction::{
    AtomicAdd, AtomicStore, SubgroupBroadcastFirst, SubgroupElect, WorkgroupBarrier,
};
use umber_program::BuiltinValue::{self, LocalInvocationIndex, SubgroupSize};
use umber_program::{AddressSpace, BinaryOp, ExpressionId, Io, LocalId, Scalar, Type, TypeId};
use umber_transform::workgroup_size;

use super::inputs::Inputs;

impl Inputs<'_, '_> {
    fn workgroup_size(&self) -> [u32; 3] {
        workgroup_size(self.builder.program, &self.entry).expect("overrides have their values")
    }

    fn system_value(&mut self, builtin: BuiltinValue) -> LocalId {
        self.parameter(builtin.as_str(), TypeId::U32, Io::builtin(builtin))
    }

    pub(super) fn num_subgroups(&mut self) -> ExpressionId {
        let size = self.system_value(SubgroupSize);
        let invocations: u32 = self.workgroup_size().into_iter().product();
        let rounded_up = self.builder.binary(BinaryOp::Add, invocations - 1, size);
        self.builder.binary(BinaryOp::Divide, rounded_up, size)
    }

    /// A row of invocations is cut into subgroups in order. A device may tile any other shape.
    pub(super) fn subgroup_id(&mut self) -> ExpressionId {
        let index = self.system_value(LocalInvocationIndex);
        if self.workgroup_size()[1..] != [1, 1] {
            return self.draw_ticket(index);
        }
        let size = self.system_value(SubgroupSize);
        self.builder.binary(BinaryOp::Divide, index, size)
    }

    /// Lets one invocation of each subgroup take the next number from a counter.
    fn draw_ticket(&mut self, index: LocalId) -> ExpressionId {
        let builder = &mut *self.builder;
        let ty = builder.program.types.intern(Type::Atomic(Scalar::U32));
        let counter =
            builder.program.add_global("next_subgroup", ty, AddressSpace::Workgroup, None);
        let [reset, next] = [(AtomicStore, 0_u32), (AtomicAdd, 1)].map(|(function, value)| {
            let place = builder.global(counter);
            let pointer = builder.address_of(place);
            builder.builtin(function, (pointer, value))
        });
        let (is_first, reset) =
            (builder.binary(BinaryOp::Equal, index, 0_u32), builder.evaluate(reset));
        let barrier = builder.builtin(WorkgroupBarrier, ());
        let (ticket, declaration) = builder.var("ticket", TypeId::U32, None);
        let (is_elected, target) = (builder.builtin(SubgroupElect, ()), builder.local(ticket));
        let draw = builder.assign(target, next);
        self.prologue.extend([
            builder.if_(is_first, &[reset], &[]),
            builder.evaluate(barrier),
            declaration,
            builder.if_(is_elected, &[draw], &[]),
        ]);
        builder.builtin(SubgroupBroadcastFirst, [ticket])
    }
}
