//! Rebuilds the author's parameters from Direct3D's.

use smallvec::SmallVec;
use umber_program::BuiltinValue::{
    InstanceIndex, NumSubgroups, NumWorkgroups, Position, SubgroupId, VertexIndex,
};
use umber_program::{
    BinaryOp, Builder, EntryPoint, ExpressionId, Function, Io, Local, LocalId, LocalKind, Member,
    Parameter, StatementId, StatementKind, TypeId,
};

use super::{FlattenStageIo, passed_type, signature_order};
use crate::host_data::HostValue;

pub(super) struct Inputs<'a, 'program> {
    pub builder: &'a mut Builder<'program>,
    pub entry: EntryPoint,
    /// What runs before the author's first statement.
    pub prologue: SmallVec<[StatementId; 4]>,
    options: FlattenStageIo,
}

/// Turns each parameter that is a struct, or that Direct3D does not give as it is, into a `let`.
pub(super) fn flatten(builder: &mut Builder<'_>, entry: EntryPoint, options: FlattenStageIo) {
    let function = builder.function;
    let mut rebuilt = SmallVec::<[Parameter; 4]>::new();
    builder.program.functions[function].parameters.retain(|&mut parameter| {
        let stays = is_direct(builder.body[parameter.local].ty, parameter.io);
        rebuilt.extend((!stays).then_some(parameter));
        stays
    });

    let mut inputs = Inputs { builder, entry, prologue: SmallVec::new(), options };
    rebuilt.into_iter().for_each(|parameter| inputs.rebuild(parameter));
    inputs.builder.body.extend_block(Function::BLOCK, &inputs.prologue, &[]);
    builder.program.functions[function].parameters.sort_by_key(|it| signature_order(it.io));
}

fn is_direct(ty: TypeId, io: Io) -> bool {
    match io.builtin {
        Some(Position | VertexIndex | InstanceIndex) => false,
        Some(NumWorkgroups | SubgroupId | NumSubgroups) => false,
        builtin => builtin.is_some() || io.location.is_some() && passed_type(ty) == ty,
    }
}

impl Inputs<'_, '_> {
    fn rebuild(&mut self, Parameter { local, io }: Parameter) {
        let Local { name, ty, span, .. } = self.builder.body[local];
        self.builder.span = span;
        let count = self.builder.program.types.members(ty).len();
        let mut text = String::with_capacity(64);
        let value = if count == 0 {
            text.extend(["system_", &self.builder.program.names[name]]);
            self.value(&text, ty, io)
        } else {
            text.extend([&self.builder.program.names[name], "_"]);
            let stem = text.len();
            let part = |index| {
                let Member { name, ty, io, .. } = self.builder.program.types.members(ty)[index];
                text.truncate(stem);
                text.push_str(&self.builder.program.names[name]);
                self.value(&text, ty, io)
            };
            let parts: SmallVec<[_; 8]> = (0..count).map(part).collect();
            self.builder.construct(ty, parts.as_slice())
        };
        let parameter = &mut self.builder.body.locals[local];
        (parameter.kind, parameter.initializer) = (LocalKind::Let, Some(value));
        self.prologue.push(self.builder.statement(StatementKind::Declare(local)));
    }

    /// What WGSL means by one input.
    fn value(&mut self, name: &str, ty: TypeId, io: Io) -> ExpressionId {
        match io.builtin {
            Some(NumWorkgroups) => self.host_value(HostValue::NumWorkgroups),
            Some(SubgroupId) => self.subgroup_id(),
            Some(NumSubgroups) => self.num_subgroups(),
            Some(index @ (VertexIndex | InstanceIndex))
                if !self.options.has_first_indices[usize::from(index == InstanceIndex)] =>
            {
                let from_zero = self.parameter(name, ty, io);
                let firsts = self.host_value(HostValue::FirstVertexAndInstance);
                let first = self.builder.member(firsts, (index == InstanceIndex).into());
                self.builder.binary(BinaryOp::Add, from_zero, first)
            }
            Some(Position) => {
                let position = self.parameter(name, ty, io);
                let builder = &mut *self.builder;
                let (xyz, w) = (builder.swizzle(position, &[0, 1, 2]), builder.member(position, 3));
                let inverse = builder.binary(BinaryOp::Divide, 1.0, w);
                builder.construct(ty, [xyz, inverse])
            }
            _ => {
                let parameter = self.parameter(name, passed_type(ty), io);
                self.builder.convert(ty, parameter)
            }
        }
    }

    /// A new parameter, or the one that already has this builtin.
    pub(super) fn parameter(&mut self, name: &str, ty: TypeId, io: Io) -> LocalId {
        let parameters = &self.builder.program.functions[self.builder.function].parameters;
        let known =
            io.builtin.and_then(|_| parameters.iter().find(|it| it.io.builtin == io.builtin));
        known.map(|it| it.local).unwrap_or_else(|| self.builder.input(name, ty, io))
    }

    fn host_value(&mut self, value: HostValue) -> ExpressionId {
        let variable = value.variable(self.builder.program, self.options.host_space);
        let place = self.builder.global(variable);
        self.builder.load(place)
    }
}
