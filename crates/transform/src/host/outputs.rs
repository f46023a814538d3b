//! Changes what a stage returns: drops the outputs that nothing reads, clamps the depth, and masks
//! the samples. Each `return` passes its value through one new function.

use umber_host::Transforms;
use umber_program::BuiltinValue::{FragDepth, SampleMask};
use umber_program::{
    BinaryOp, Builder, BuiltinFunction, ExpressionId, Function, FunctionId, Io, LocalId, Member,
    Program, Stage, StatementKind, StructName, TypeId,
};
use umber_source::{Diagnostic, Span};

use super::data::Block;
use crate::{Constructs, Order, Transform};

pub(super) struct HostOutputs<'a> {
    pub transforms: &'a Transforms,
    pub block: &'a Block<'a>,
}

/// Where a new output's value comes from.
#[derive(Clone, Copy)]
enum Origin {
    /// The author's whole result.
    Result,
    /// A member of that.
    Member(u32),
    /// Nowhere: the author has no such output.
    Host,
}

type Output = (Member, Origin);

impl Transform for HostOutputs<'_> {
    fn order(&self) -> Order {
        Order::removes(Constructs::empty())
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        for id in program.functions.ids() {
            if let Some(entry) = program.functions[id].entry
                && let Some(outputs) = self.new_outputs(program, id, entry.stage)
            {
                let converter = self.add_converter(program, id, &outputs);
                program.edit(id, |builder| convert_returns(builder, converter));
            }
        }
        Ok(())
    }
}

impl HostOutputs<'_> {
    /// The outputs of an entry point, if any of them changes.
    fn new_outputs(
        &self,
        program: &mut Program,
        id: FunctionId,
        stage: Stage,
    ) -> Option<Vec<Output>> {
        let mut outputs = own_outputs(program, id);
        let has =
            |outputs: &[Output], builtin| outputs.iter().any(|it| it.0.io.builtin == Some(builtin));
        let Transforms { fragment_inputs, sample_mask, host_data, .. } = self.transforms;
        let is_changed = match (stage, fragment_inputs) {
            (Stage::Vertex, Some(read)) => {
                let count = outputs.len();
                outputs
                    .retain(|(member, _)| member.io.location.is_none_or(|it| read.contains(&it)));
                outputs.len() < count
            }
            (Stage::Fragment, _) => {
                if sample_mask.is_some() && !has(&outputs, SampleMask) {
                    let member = Member::new(program.names.intern("sample_mask"), TypeId::U32);
                    outputs.push((Member { io: Io::builtin(SampleMask), ..member }, Origin::Host));
                }
                sample_mask.is_some() || host_data.depth_range.is_some() && has(&outputs, FragDepth)
            }
            _ => false,
        };
        is_changed.then_some(outputs)
    }

    /// Declares the struct of `outputs`, and the function that makes one from the author's result.
    fn add_converter(
        &self,
        program: &mut Program,
        id: FunctionId,
        outputs: &[Output],
    ) -> FunctionId {
        let Function { name, result, .. } = program.functions[id];
        let name = [&program.names[name], "_result"].concat();
        let struct_name = StructName::Declared(program.new_name(&name));
        let ty = program.types.add_struct(struct_name, Span::NONE, outputs.iter().map(|it| it.0));
        program.add_function(&["to_", &name].concat(), ty, |builder| {
            let result = (result != TypeId::VOID).then(|| builder.parameter("result", result));
            let parts: Vec<_> = outputs.iter().map(|it| self.value(builder, result, it)).collect();
            let value = builder.construct(ty, parts.as_slice());
            [builder.return_(value)]
        })
    }

    fn value(
        &self,
        builder: &mut Builder<'_>,
        result: Option<LocalId>,
        &(member, origin): &Output,
    ) -> ExpressionId {
        let Transforms { sample_mask, host_data, .. } = self.transforms;
        let own = match (origin, result) {
            (Origin::Result, Some(result)) => builder.value(result),
            (Origin::Member(index), Some(result)) => builder.member(result, index),
            _ => return builder.value(sample_mask.unwrap_or(u32::MAX)),
        };
        match (member.io.builtin, *sample_mask, host_data.depth_range) {
            (Some(SampleMask), Some(mask), _) => builder.binary(BinaryOp::And, own, mask),
            (Some(FragDepth), _, Some(offset)) => {
                let [least, greatest] = [0, 1].map(|index| self.block.load(builder, offset, index));
                builder.builtin(BuiltinFunction::Clamp, [own, least, greatest])
            }
            _ => own,
        }
    }
}

fn own_outputs(program: &mut Program, id: FunctionId) -> Vec<Output> {
    let Function { result, result_io, .. } = program.functions[id];
    let output = |name, ty, io| Member { io, ..Member::new(name, ty) };
    match program.types.members(result) {
        [] if result == TypeId::VOID => Vec::new(),
        [] => vec![(output(program.names.intern("value"), result, result_io), Origin::Result)],
        members => (members.iter().zip(0..))
            .map(|(it, index)| (output(it.name, it.ty, it.io), Origin::Member(index)))
            .collect(),
    }
}

fn convert_returns(builder: &mut Builder<'_>, converter: FunctionId) {
    let ty = builder.program.functions[converter].result;
    let function = &mut builder.program.functions[builder.function];
    let may_fall_off_the_end = function.result == TypeId::VOID;
    (function.result, function.result_io) = (ty, Io::NONE);
    let last = builder.body[builder.body[Function::BLOCK].statements].last();
    if may_fall_off_the_end
        && !last.is_some_and(|&id| matches!(builder.body[id].kind, StatementKind::Return(_)))
    {
        let last = builder.statement(StatementKind::Return(None));
        builder.body.extend_block(Function::BLOCK, &[], &[last]);
    }
    for id in builder.body.statements().ids() {
        if let StatementKind::Return(value) = builder.body[id].kind {
            let converted = builder.call(converter, value.as_slice());
            builder.body.set_statement(id, StatementKind::Return(Some(converted)));
        }
    }
}
