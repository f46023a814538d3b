//! Gives each resource of an entry point a slot.
//!
//! What the host chose comes first. Then each table is filled from its lowest free slot, by group
//! and then by binding, with the resources that the entry point uses. The immediate data takes the
//! next buffer slot, and the buffer sizes the one after.

use smallvec::SmallVec;
use umber_program::{AddressSpace, Function, GlobalId, Program, Type};
use umber_source::{Diagnostic, Span, error};

use crate::uses::Use;
use crate::{ChosenSlots, Table};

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

/// An entry point binds a few things.
type Few<T> = SmallVec<[T; 8]>;

/// The slots of one entry point.
pub(crate) struct Slots {
    /// The resources, and then any immediate data.
    pub variables: Few<Slot>,
    /// The buffer slot of the sizes of `sized`.
    pub sizes: Option<u32>,
    pub sized: Few<GlobalId>,
}

impl Slots {
    pub(crate) fn of(
        program: &Program,
        entry: &Function,
        uses: &[Use],
        chosen: &ChosenSlots,
    ) -> Result<Self, Diagnostic> {
        let (mut bound, mut sized) = (Few::new(), Few::new());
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

        let mut requests: Few<_> =
            bound.iter().map(|&id| Request::of_variable(program, id, chosen)).collect();
        requests.extend(sized.first().map(|&first| Request {
            table: Table::Buffer,
            index: chosen.sizes,
            span: program.globals[first].span,
            what: "the size of this buffer",
        }));
        let indices = assign(&requests, &program.names[entry.name], entry.span)?;
        let slot = |(position, &variable): (usize, _)| Slot {
            variable,
            table: requests[position].table,
            index: indices[position],
        };
        let variables = bound.iter().enumerate().map(slot).collect();
        Ok(Self { variables, sizes: indices.get(bound.len()).copied(), sized })
    }
}

fn is_bound(space: AddressSpace) -> bool {
    space.is_host_shared() || space == AddressSpace::Handle
}

/// Something that needs a slot.
struct Request {
    table: Table,
    /// The host's choice.
    index: Option<u32>,
    span: Span,
    /// What a label at `span` calls it.
    what: &'static str,
}

impl Request {
    fn of_variable(program: &Program, variable: GlobalId, chosen: &ChosenSlots) -> Self {
        let global = &program.globals[variable];
        let table = match program.types[global.ty] {
            Type::Texture { .. } => Table::Texture,
            Type::Sampler { .. } => Table::Sampler,
            _ => Table::Buffer,
        };
        let index = match global.binding {
            Some(binding) => chosen.resources.get(&binding).copied(),
            None => chosen.immediates,
        };
        Self { table, index, span: global.span, what: "this" }
    }

    fn capacity_note(&self) -> String {
        let (count, kind) = (self.table.capacity(), self.table.as_str());
        format!("Metal has {count} {kind} slots for each stage, from 0 to {}", count - 1)
    }
}

/// The slot of each request of the entry point `name`.
fn assign(requests: &[Request], name: &str, entry: Span) -> Result<Few<u32>, Diagnostic> {
    let mut taken = check_choices(requests)?;
    let index = |request: &Request| {
        let (table, taken) = (request.table, &mut taken[request.table as usize]);
        let index = request.index.unwrap_or(taken.trailing_ones());
        if index >= table.capacity() {
            return Err(error!(
                request.span,
                "`{name}` uses more {}s than Metal can bind",
                table.as_str()
            )
            .label(format!("no slot is left for {}", request.what))
            .related(entry, "the entry point")
            .note(request.capacity_note()));
        }
        *taken |= 1 << index;
        Ok(index)
    };
    requests.iter().map(index).collect()
}

/// The slots of each table that the host chose, as bits.
fn check_choices(requests: &[Request]) -> Result<[u128; 3], Diagnostic> {
    let mut taken = [0; 3];
    for request in requests {
        let Request { table, index: Some(index), span, what } = *request else { continue };
        let kind = table.as_str();
        if index >= table.capacity() {
            return Err(error!(span, "Metal has no {kind} slot {index}")
                .label(format!("it was chosen for {what}"))
                .note(request.capacity_note()));
        }
        if taken[table as usize] & 1 << index != 0 {
            let first = requests.iter().find(|it| (it.table, it.index) == (table, Some(index)));
            let first = first.unwrap_or(request);
            return Err(error!(span, "{kind} slot {index} was chosen twice")
                .label(format!("for {what}"))
                .related(first.span, "and for this"));
        }
        taken[table as usize] |= 1 << index;
    }
    Ok(taken)
}
