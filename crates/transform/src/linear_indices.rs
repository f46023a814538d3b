//! Computes `global_invocation_index` and `workgroup_index`, which no target provides.

use umber_program::BuiltinValue::{
    GlobalInvocationId, GlobalInvocationIndex, NumWorkgroups, WorkgroupId, WorkgroupIndex,
};
use umber_program::{
    BinaryOp, ExpressionId, Function, Io, Local, LocalId, LocalKind, Member, Parameter, Program,
    Scalar, StatementKind, TypeId, Types,
};
use umber_source::Diagnostic;

use crate::entry_inputs::{builtin_input, known_workgroup_size};
use crate::rewriter::{Rewriter, rewrite};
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
        let has_linear_input = |function: &Function| {
            let holds = |it: &Parameter| holds_linear(&program.types, function.body[it.local], it);
            function.parameters.iter().any(holds)
        };
        let entries: Vec<_> = (program.entry_points())
            .filter_map(|(id, function, _)| has_linear_input(function).then_some(id))
            .collect();
        rewrite(program, |id, _| entries.binary_search(&id).is_ok(), replace_inputs);
        Ok(())
    }
}

fn is_linear(io: Io) -> bool {
    matches!(io.builtin, Some(GlobalInvocationIndex | WorkgroupIndex))
}

fn holds_linear(types: &Types, local: Local, parameter: &Parameter) -> bool {
    is_linear(parameter.io) || types.members(local.ty).iter().any(|member| is_linear(member.io))
}

fn replace_inputs(rewriter: &mut Rewriter<'_, '_>) {
    let function = rewriter.function;
    let parameters = std::mem::take(&mut rewriter.program.functions[function].parameters);
    let (replaced, kept): (Vec<_>, Vec<_>) = parameters
        .into_iter()
        .partition(|it| holds_linear(&rewriter.program.types, rewriter.body[it.local], it));
    rewriter.program.functions[function].parameters = kept;

    for Parameter { local, io } in replaced {
        let Local { ty, span, .. } = rewriter.body[local];
        rewriter.span = span;
        let value = if is_linear(io) {
            input(rewriter, io, ty)
        } else {
            let members: Vec<Member> = rewriter.program.types.members(ty).into();
            let parts: Vec<_> = members.iter().map(|it| input(rewriter, it.io, it.ty)).collect();
            rewriter.construct(ty, parts.as_slice())
        };
        make_let(rewriter, local, value);
    }
}

fn make_let(rewriter: &mut Rewriter<'_, '_>, local: LocalId, value: ExpressionId) {
    let parameter = &mut rewriter.body.locals[local];
    (parameter.kind, parameter.initializer) = (LocalKind::Let, Some(value));
    let declaration = rewriter.statement(StatementKind::Declare(local));
    rewriter.prologue.push(declaration);
}

/// The value of an input of a compute shader, all of which are builtins.
fn input(rewriter: &mut Rewriter<'_, '_>, io: Io, ty: TypeId) -> ExpressionId {
    let (position, scale) = match io.builtin.expect("a compute input is a builtin") {
        GlobalInvocationIndex => (GlobalInvocationId, known_workgroup_size(rewriter)),
        WorkgroupIndex => (WorkgroupId, [1; 3]),
        other => return builtin_input(rewriter, other, ty),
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
