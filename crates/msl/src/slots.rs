//! Gives each resource of an entry point a slot.
//!
//! Each table is filled from slot 0, by group and then by binding, with the resources that the entry
//! point uses. The immediate data takes the next buffer slot, and the buffer sizes the one after.

use umber_program::{AddressSpace, Function, GlobalId, Program, Type};
use umber_source::{Diagnostic, Span, error};

use crate::Table;
use crate::uses::Use;

impl Table {
    /// The attribute that binds a parameter.
    pub(crate) fn as_str(self) -> &'static str {
        ["buffer", "texture", "sampler"][self as usize]
    }

    fn capacity(self) -> u32 {
        [31, 128, 16][self as usize]
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Slot {
    pub variable: GlobalId,
    pub table: Table,
    pub index: u32,
}

/// The slots of one entry point.
pub(crate) struct Slots {
    /// The resources, and then any immediate data.
    pub variables: Vec<Slot>,
    /// The buffer slot of the sizes of `sized`.
    pub sizes: Option<u32>,
    pub sized: Vec<GlobalId>,
}

impl Slots {
    pub(crate) fn of(
        program: &Program,
        entry: &Function,
        uses: &[Use],
    ) -> Result<Self, Diagnostic> {
        let (mut bound, mut sized) = (Vec::new(), Vec::new());
        for &item in uses {
            match item {
                Use::Variable(id) if is_bound(program.globals[id].space) => bound.push(id),
                Use::Variable(_) => {}
                Use::Length(id) => sized.push(id),
            }
        }
        let position = |&id: &GlobalId| {
            let binding = program.globals[id].binding;
            (binding.is_none(), binding)
        };
        bound.sort_by_key(position);
        sized.sort_by_key(position);

        let mut tables = Tables { program, entry, used: [0; 3] };
        let variables = bound.into_iter().map(|variable| tables.bind(variable));
        let variables = variables.collect::<Result<_, _>>()?;
        let sizes = sized.first().map(|&first| {
            tables.take(Table::Buffer, program.globals[first].span, "the size of this buffer")
        });
        Ok(Self { variables, sizes: sizes.transpose()?, sized })
    }
}

fn is_bound(space: AddressSpace) -> bool {
    space.is_host_shared() || space == AddressSpace::Handle
}

struct Tables<'a> {
    program: &'a Program,
    entry: &'a Function,
    used: [u32; 3],
}

impl Tables<'_> {
    fn bind(&mut self, variable: GlobalId) -> Result<Slot, Diagnostic> {
        let global = &self.program.globals[variable];
        let table = match self.program.types[global.ty] {
            Type::Texture { .. } => Table::Texture,
            Type::Sampler { .. } => Table::Sampler,
            _ => Table::Buffer,
        };
        Ok(Slot { variable, table, index: self.take(table, global.span, "this")? })
    }

    fn take(&mut self, table: Table, span: Span, what: &str) -> Result<u32, Diagnostic> {
        let index = self.used[table as usize];
        self.used[table as usize] += 1;
        if index < table.capacity() {
            return Ok(index);
        }
        let (name, kind) = (&self.program.names[self.entry.name], table.as_str());
        Err(error!(span, "`{name}` uses more {kind}s than Metal can bind")
            .label(format!("no slot is left for {what}"))
            .related(self.entry.span, "the entry point")
            .note(format!("Metal has {index} {kind} slots for each stage")))
    }
}
