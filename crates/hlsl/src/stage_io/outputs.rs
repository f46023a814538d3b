//! Passes what an entry point returns through a function that gives Direct3D's outputs.

use std::ops::Range;

use smallvec::SmallVec;
use umber_program::{
    Builder, BuiltinValue, ExpressionId, Function, FunctionId, Io, LocalId, Member, Program,
    Scalar, StatementKind, StructName, TypeId,
};

use super::{passed_type, signature_order};

/// How many clip distances one semantic holds.
const DISTANCES: u32 = 4;

/// One member of the new struct.
struct Output {
    member: Member,
    /// The member of the author's result that it comes from, if that is a struct.
    source: Option<u32>,
    /// The elements that it has, if that is an array.
    elements: Range<u32>,
}

pub(super) fn flatten(builder: &mut Builder<'_>) {
    let Function { name, result, result_io, span, .. } =
        builder.program.functions[builder.function];
    let mut outputs = members_of(builder.program, result);
    // Only a variable or a member can be `precise`.
    if result_io.invariant || passed_type(result) != result {
        let name = builder.program.names.intern("value");
        let member = Member { io: result_io, ..Member::new(name, passed_type(result)) };
        outputs.push(Output { member, source: None, elements: 0..0 });
    }
    if outputs.is_empty() {
        return;
    }
    outputs.sort_by_key(|output| signature_order(output.member.io));

    let name = [&builder.program.names[name], "_outputs"].concat();
    builder.span = span;
    let (ty, converter) = add_converter(builder, &name, result, &outputs);
    let function = &mut builder.program.functions[builder.function];
    (function.result, function.result_io) = (ty, Io::NONE);
    for id in builder.body.statements().ids() {
        if let StatementKind::Return(Some(value)) = builder.body[id].kind {
            let converted = builder.call(converter, [value]);
            builder.body.set_statement(id, StatementKind::Return(Some(converted)));
        }
    }
}

fn members_of(program: &Program, result: TypeId) -> Vec<Output> {
    let mut outputs = Vec::with_capacity(program.types.members(result).len());
    for (index, &Member { name, ty, io, .. }) in (0..).zip(program.types.members(result)) {
        let mut add = |ty, io, elements| {
            let member = Member { io, ..Member::new(name, ty) };
            outputs.push(Output { member, source: Some(index), elements });
        };
        if io.builtin != Some(BuiltinValue::ClipDistances) {
            add(passed_type(ty), io, 0..0);
            continue;
        }
        let count = program.types.part_count(ty).unwrap_or(0);
        for semantic in 0..count.div_ceil(DISTANCES) {
            let elements = semantic * DISTANCES..count.min((semantic + 1) * DISTANCES);
            let ty = match elements.len() {
                1 => TypeId::F32,
                size => TypeId::vector(size as u8, Scalar::F32),
            };
            add(ty, Io { location: Some(semantic), ..io }, elements);
        }
    }
    outputs
}

/// Declares the struct `name`, and the function that makes one from a `result`.
fn add_converter(
    builder: &mut Builder<'_>,
    name: &str,
    result: TypeId,
    outputs: &[Output],
) -> (TypeId, FunctionId) {
    let struct_name = StructName::Declared(builder.program.new_name(name));
    let members = outputs.iter().map(|it| it.member);
    let ty = builder.program.types.add_struct(struct_name, builder.span, members);
    let converter = builder.add_helper(&["to_", name].concat(), ty, |builder| {
        let result = builder.parameter("result", result);
        let parts: SmallVec<[_; 8]> =
            outputs.iter().map(|output| output.value(builder, result)).collect();
        let value = builder.construct(ty, parts.as_slice());
        let (value, declaration) = builder.let_("outputs", value);
        [declaration, builder.return_(value)]
    });
    (ty, converter)
}

impl Output {
    fn value(&self, builder: &mut Builder<'_>, result: LocalId) -> ExpressionId {
        let source = |builder: &mut Builder<'_>| match self.source {
            Some(index) => builder.member(result, index),
            None => builder.value(result),
        };
        let element = |index| {
            let array = source(builder);
            builder.member(array, index)
        };
        match *self.elements.clone().map(element).collect::<Vec<_>>() {
            [] => {
                let value = source(builder);
                builder.convert(self.member.ty, value)
            }
            [only] => only,
            ref several => builder.construct(self.member.ty, several),
        }
    }
}
