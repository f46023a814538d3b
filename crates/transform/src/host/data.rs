//! Declares the block of values that a host passes, in a uniform buffer or the immediate data.

use std::cell::Cell;

use umber_host::{BindingPoint, HostData};
use umber_program::{
    AddressSpace, Builder, Expression, ExpressionId, ExpressionKind, Global, GlobalId, Member,
    Program, StructName, TypeId,
};
use umber_source::{Diagnostic, Span, error};

use super::{binding, check_distinct};
use crate::{Constructs, Order, Transform};

const WORD: u32 = 4;
/// The size of a uniform buffer that every WebGPU device can bind.
const MOST_BYTES: u32 = 1 << 16;

/// One scalar of the block.
#[derive(Clone, Copy, Debug)]
struct Field {
    offset: u32,
    name: &'static str,
    ty: TypeId,
}

/// The layout of the block. Each value is a scalar, so that any multiple of 4 can be its offset.
pub(super) struct Block<'a> {
    pub offsets: &'a HostData,
    /// By offset.
    fields: Vec<Field>,
    /// Once it is declared: its variable, and the number of members before the fields.
    variable: Cell<Option<(GlobalId, u32)>>,
}

impl<'a> Block<'a> {
    pub(super) fn new(offsets: &'a HostData) -> Result<Self, Diagnostic> {
        check_distinct("buffer_sizes", offsets.buffer_sizes.iter().map(|size| size.buffer))?;
        let values: [(Option<u32>, &[&str], TypeId); 4] = [
            (offsets.first_vertex, &["first_vertex"], TypeId::U32),
            (offsets.first_instance, &["first_instance"], TypeId::U32),
            (
                offsets.num_workgroups,
                &["workgroups_x", "workgroups_y", "workgroups_z"],
                TypeId::U32,
            ),
            (offsets.depth_range, &["least_depth", "greatest_depth"], TypeId::F32),
        ];
        let sizes = offsets.buffer_sizes.iter();
        let sizes = sizes.map(|size| (Some(size.offset), &["buffer_size"][..], TypeId::U32));
        let mut fields = Vec::new();
        for (start, names, ty) in values.into_iter().chain(sizes) {
            let Some(start) = start else { continue };
            if start % WORD != 0 || start > MOST_BYTES - WORD * names.len() as u32 {
                return Err(error!(
                    Span::NONE,
                    "the host data cannot have `{}` at byte {start}", names[0]
                )
                .note("an offset is a multiple of 4, and the block has at most 65,536 bytes"));
            }
            let offsets = (start..).step_by(WORD as usize);
            fields.extend(offsets.zip(names).map(|(offset, &name)| Field { offset, name, ty }));
        }
        fields.sort_by_key(|field| field.offset);
        if let Some([first, second]) = fields.array_windows().find(|[a, b]| a.offset == b.offset) {
            let (offset, first, second) = (first.offset, first.name, second.name);
            return Err(error!(
                Span::NONE,
                "the host data has both `{first}` and `{second}` at byte {offset}"
            ));
        }
        Ok(Self { offsets, fields, variable: Cell::new(None) })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.fields.is_empty()
    }

    /// Scalar number `index` of the value at `offset`.
    pub(super) fn load(&self, builder: &mut Builder<'_>, offset: u32, index: u32) -> ExpressionId {
        let (variable, skipped) = self.variable.get().expect("the block is declared first");
        let position = self.fields.partition_point(|field| field.offset < offset + index * WORD);
        let whole = builder.global(variable);
        let place = builder.member(whole, skipped + position as u32);
        builder.load(place)
    }

    /// The struct with `first`, if there is one, and then the fields.
    fn add_struct(&self, program: &mut Program, first: Option<Member>) -> TypeId {
        let mut members: Vec<Member> = first.into_iter().collect();
        let mut start = 0;
        for field in &self.fields {
            if let Some(previous) = members.last_mut() {
                let size = field.offset - start;
                previous.size = (size != program.types.layout(previous.ty).size).then_some(size);
            }
            members.push(Member::new(program.names.intern(field.name), field.ty));
            start = field.offset;
        }
        let name = StructName::Declared(program.names.intern("HostData"));
        program.types.add_struct(name, Span::NONE, members)
    }

    fn declare(&self, program: &mut Program, buffer: Option<BindingPoint>) {
        let name = program.names.intern("unused");
        let padding = (self.fields[0].offset > 0).then(|| Member::new(name, TypeId::U32));
        let ty = self.add_struct(program, padding);
        let space = if buffer.is_some() { AddressSpace::Uniform } else { AddressSpace::Immediate };
        let variable = program.add_global("host_data", ty, space, buffer.map(binding));
        self.variable.set(Some((variable, padding.is_some().into())));
    }

    /// Makes the author's immediate data the first member of the block.
    fn append_to(&self, program: &mut Program, variable: GlobalId) -> Result<(), Diagnostic> {
        let Global { name, ty: own, span, .. } = program.globals[variable];
        let (size, first) = (program.types.layout(own).size, self.fields[0]);
        if first.offset < size {
            return Err(error!(span, "the host data overlaps the shader's own immediate data")
                .label(format!("this takes {size} bytes"))
                .note(format!("the options put `{}` at byte {}", first.name, first.offset)));
        }
        let ty = self.add_struct(program, Some(Member::new(name, own)));
        program.globals[variable].ty = ty;
        program.globals[variable].name = program.names.intern("host_data");
        for function in program.functions.values_mut() {
            let uses = function.body.global_uses().filter(|&(_, used)| used == variable);
            for id in uses.map(|(id, _)| id).collect::<Vec<_>>() {
                let place = function.body[id];
                let base = function.body.add(Expression { ty, ..place });
                let kind = ExpressionKind::Member { base, index: 0 };
                function.body.set(id, Expression { kind, ..place });
            }
        }
        self.variable.set(Some((variable, 1)));
        Ok(())
    }
}

pub(super) struct AddHostData<'a>(pub &'a Block<'a>);

impl Transform for AddHostData<'_> {
    fn order(&self) -> Order {
        Order::removes(Constructs::empty())
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let buffer = self.0.offsets.buffer;
        let shares = |global: &Global| buffer.is_none() && global.space == AddressSpace::Immediate;
        let own: Vec<_> =
            program.globals.ids().filter(|&id| shares(&program.globals[id])).collect();
        match *own {
            [] => self.0.declare(program, buffer),
            [only] => self.0.append_to(program, only)?,
            [first, second, ..] => {
                return Err(error!(
                    program.globals[second].span,
                    "the host data can follow only one `var<immediate>`"
                )
                .related(program.globals[first].span, "this is another")
                .help("write one entry point at a time"));
            }
        }
        Ok(())
    }
}
